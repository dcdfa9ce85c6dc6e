//! Between 2.3 and 3.0.1.

mod archives;
mod down;
mod manifests;
mod tables;
mod up;

pub(crate) use archives::archives;
pub use down::{downgrade, downgrade_with_ids, outline};
pub use manifests::manifests;
pub use up::{UpgradeStart, upgrade};
