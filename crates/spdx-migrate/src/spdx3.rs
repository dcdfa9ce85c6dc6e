//! Between 2.3 and 3.0.1.

mod archives;
mod down;
mod manifests;
mod packages_only;
mod tables;
mod up;

pub use down::{GraphMeaning, Nodes, agent_of, downgrade, downgraded_ids};
pub use manifests::{checksum_of, manifests};
pub use packages_only::keep_packages_of_graph;
pub use tables::{LICENSE_COMMENTS, type_in_2, type_in_3};
pub use up::{UpgradeStart, upgrade};
