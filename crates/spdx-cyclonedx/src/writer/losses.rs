//! The count of what CycloneDX has no place for.

use std::borrow::Cow;
use std::collections::BTreeMap;

use spdx_format::report::Report;
use spdx_model::{Diagnostics, codes};

/// The kinds of loss, in the order of the report.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Loss {
    Elements,
    Relationships,
    FinerDependencies,
    Values,
    Purposes,
    Unfit,
    /// Not a loss, but a note.
    Unasserted,
}

#[derive(Default)]
pub(super) struct Losses(BTreeMap<(Loss, Cow<'static, str>), usize>);

impl Losses {
    pub(super) fn add(&mut self, loss: Loss, name: impl Into<Cow<'static, str>>, count: usize) {
        if count > 0 {
            *self.0.entry((loss, name.into())).or_default() += count;
        }
    }

    pub(super) fn append(&mut self, other: Self) {
        for ((loss, name), count) in other.0 {
            self.add(loss, name, count);
        }
    }

    pub(super) fn finish(self) -> Diagnostics {
        let mut report = Report::default();
        for ((loss, name), count) in self.0 {
            let headline = match loss {
                Loss::Elements => "CycloneDX has no place for these parts of the document",
                Loss::Relationships => "CycloneDX has no place for these relationships",
                Loss::FinerDependencies => "these relationships become plain dependencies",
                Loss::Values => "CycloneDX has no place for these values",
                Loss::Unfit => "the schema of CycloneDX refuses these values, so they are left out",
                Loss::Purposes => "CycloneDX has no such types, so they become `library`",
                Loss::Unasserted => "CycloneDX says NOASSERTION by leaving a value out",
            };
            report.fold_many(
                if loss == Loss::Unasserted { codes::CHANGED } else { codes::NOT_REPRESENTABLE },
                headline,
                &name,
                count,
            );
        }
        report.finish()
    }
}
