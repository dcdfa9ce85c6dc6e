//! The rules of the versions from 1.0 to 2.3. A new rule is a function and a row in [`RULES`].

mod document;
mod fields;
mod files;
mod licenses;

mod packages;
mod references;

use std::sync::OnceLock;

use spdx_format::elements::ElementIndex;
use spdx_format::read::check_values;
use spdx_model::{Diagnostic, Diagnostics, Document, Severity, Timestamp, Version};
use spdx_support::threads::map_each;

use crate::findings::Findings;
use crate::{Validator, codes};

/// What rules look at.
pub(crate) struct Context<'a> {
    document: &'a Document,
    version: Version,
    wants_only_errors: bool,
    index: OnceLock<ElementIndex<'a>>,
}

impl<'a> Context<'a> {
    fn index(&self) -> &ElementIndex<'a> {
        self.index.get_or_init(|| ElementIndex::new(self.document))
    }
}

type Rule = fn(&Context<'_>, &mut Findings);

const RULES: [Rule; 17] = [
    fields::cardinalities,
    references::unique_ids,
    references::targets,
    references::nones,
    references::something_described,
    licenses::expressions,
    licenses::definitions,
    document::header,
    document::external_documents,
    document::legacy_structure,
    document::deprecated_fields,
    packages::values,
    packages::external_refs,
    packages::files_not_analyzed,
    packages::verification_codes,
    files::files,
    files::snippets,
];

fn malformed_values(context: &Context<'_>, findings: &mut Findings) {
    let mut malformed = Diagnostics::new();
    check_values(context.document, 1, &mut malformed);
    findings.list.append_as(malformed, |_, _| Some(Severity::Error));
}

fn draft(_: &Context<'_>, findings: &mut Findings) {
    findings
        .add_named(
            codes::DRAFT_DOCUMENT,
            "spdxVersion",
            "this follows the 2010 draft, which has no final rules",
        )
        .advise("convert it to a released version");
}

/// Whether the finding is about an `xsd:dateTime` in UTC or an `xsd:anyURI`, as the RDF of 1.0 has them.
pub(crate) fn is_sound_in_first_rdf(finding: &Diagnostic) -> bool {
    let Some(value) = &finding.value else { return false };
    if finding.code == spdx_model::codes::MALFORMED_DATE {
        let Some((seconds, fraction)) = value.strip_suffix('Z').and_then(|time| time.split_once('.')) else {
            return false;
        };
        let is_fraction = !fraction.is_empty() && fraction.bytes().all(|byte| byte.is_ascii_digit());
        return is_fraction && Timestamp::from(format!("{seconds}Z")).check().is_ok();
    }
    finding.code == codes::MALFORMED_LOCATION && spdx_values::url::is_iri(value)
}

pub(crate) fn validate(
    document: &Document,
    &Validator { threads, wants_only_errors, .. }: &Validator,
) -> Diagnostics {
    const WORTH_THREADS: usize = 2000;
    let context = Context { document, version: document.version, wants_only_errors, index: OnceLock::new() };
    let mut rules: Vec<Rule> = if document.version == Version::Draft { vec![draft] } else { RULES.into() };
    rules.insert(1, malformed_values);
    let threads =
        if document.ids().count() + document.relationships.len() < WORTH_THREADS { 1 } else { threads };
    let mut all = Diagnostics::new();
    let run = |rule: &Rule| {
        let mut findings = Findings::default();
        rule(&context, &mut findings);
        findings.finish()
    };
    for found in map_each(&rules, threads, run) {
        all.append(found);
    }
    all
}
