#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod codes;
mod deprecated;
mod fields;
mod identity;
mod legacy;
mod license_ids;
mod packages_only;
#[cfg(feature = "spdx3")]
mod spdx3;
mod steps;

pub use identity::namespace_for;
pub use packages_only::keep_packages;
use spdx_format::report::Report;
pub use spdx_model as model;
use spdx_model::{Diagnostics, Document, Version};
#[cfg(feature = "spdx3")]
pub use spdx_v3 as v3;
#[cfg(feature = "spdx3")]
pub use spdx3::{
    GraphMeaning, LICENSE_COMMENTS, Nodes, UpgradeStart, agent_of, checksum_of, downgrade, downgraded_ids,
    keep_packages_of_graph, manifests, type_in_2, type_in_3, upgrade,
};

/// A [`Document`] cannot be moved to this version.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MigrateError {
    /// The draft is only read, and SPDX 3 is a graph, which [`upgrade`] makes.
    #[error("a document can be moved to 1.0, 1.1, 1.2, 2.0, 2.1, 2.2 or 2.3, and not to {0}")]
    UnsupportedTarget(Version),
}

spdx_model::debug_as_display!(MigrateError);

/// Moves a document to `target`, and reports each kind of addition, change and loss once, with a count.
///
/// ```
/// # use spdx_migrate::model::{CreationInfo, Document, Package};
/// let created = CreationInfo::new("Person: Ann", "2026-01-31T12:00:00Z");
/// let mut document = Document::new("app", "https://example.org/app-1", created);
/// document.add_package(Package::new("SPDXRef-app", "app"));
/// spdx_migrate::migrate(&mut document, spdx_migrate::model::Version::V2_2)?;
/// // 2.2 requires what 2.3 lets you leave out.
/// assert_eq!(document.packages[0].copyright_text.as_deref(), Some("NOASSERTION"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Unless `target` is from 1.0 to 2.3.
pub fn migrate(document: &mut Document, target: Version) -> Result<Diagnostics, MigrateError> {
    if !(Version::V1_0..=Version::V2_3).contains(&target) {
        return Err(MigrateError::UnsupportedTarget(target));
    }
    if document.version == target && document.unknown_version.is_none() {
        return Ok(Diagnostics::new());
    }
    let mut report = start_report(document.version, target);
    steps::run(document, target, &mut report);
    Ok(report.finish())
}

/// Restates the fields that the document's own version deprecates.
pub fn replace_deprecated(document: &mut Document) -> Diagnostics {
    let (version, mut report) = (document.version, Report::default());
    if version >= Version::V2_0 {
        deprecated::reviews_to_annotations(document, version, &mut report);
    }
    if version >= Version::V2_1 {
        deprecated::projects_to_packages(document, version, &mut report);
    }
    if version >= Version::V2_2 {
        deprecated::dependencies_to_relationships(document, version, &mut report);
    }
    report.finish()
}

fn start_report(from: Version, to: Version) -> Report {
    let source = if from == Version::Draft { "the 2010 draft".into() } else { format!("SPDX {from}") };
    let mut report = Report::default();
    report.count(
        spdx_model::codes::VERSION_CHANGED,
        "",
        1,
        format!("the document is moved from {source} to SPDX {to}"),
    );
    report
}
