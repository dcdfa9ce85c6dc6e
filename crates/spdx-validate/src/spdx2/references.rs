//! Ids, and everything that refers to one.

use spdx_format::elements::{Element, contradicted_nones};
use spdx_format::tables::Field;
use spdx_model::{Annotation, Document, Package, Relationship, Severity, Snippet, SpdxId, Version};
use spdx_support::HashSet;
use spdx_support::text::{did_you_mean, quote};

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn unique_ids(context: &Context<'_>, findings: &mut Findings) {
    let index = context.index();
    for id in index.duplicates.iter().filter_map(|&number| index.record(number).label()) {
        let first = index.number_of(id).and_then(|number| index.record(number).label()?.position());
        findings.about(Some(id));
        let hint = first.map_or("give each element its own id".into(), |first| match first.sheet() {
            Some(_) => format!("the first is in {first}"),
            None => format!("the first is on line {}", first.line()),
        });
        findings
            .add(
                codes::DUPLICATE_ID,
                Package::FIELDS.id,
                format!("{} is already the id of another element", quote(id)),
            )
            .value(id)
            .hint(hint);
    }
}

pub(super) fn targets(context: &Context<'_>, findings: &mut Findings) {
    const FEW_ENOUGH_TO_SUGGEST: usize = 2000;
    let (document, index) = (context.document, context.index());
    let externals: HashSet<&str> =
        document.external_document_refs.iter().map(|reference| reference.id.as_str()).collect();
    let suggestions_left = if index.count() < FEW_ENOUGH_TO_SUGGEST { 99 } else { 0 };
    let mut resolver = Resolver { context, externals, suggestions_left };
    for link in &document.relationships {
        resolver.check(&link.from, &link.from, Relationship::FIELDS.from, findings);
        if link.to.keyword().is_none() {
            resolver.check(&link.to, &link.from, Relationship::FIELDS.to, findings);
        } else if context.version < Version::V2_2 {
            findings.about(Some(link.from.as_text()));
            let message =
                format!("a relationship to {} came with SPDX 2.2, and this is {}", link.to, context.version);
            findings
                .add(codes::NOT_IN_VERSION, Relationship::FIELDS.to, message)
                .value(link.to.as_text())
                .advise("declare a later version");
        }
    }
    for annotation in &document.annotations {
        resolver.check(&annotation.target, &annotation.target, Annotation::FIELDS.target, findings);
    }
    for snippet in &document.snippets {
        let Some(file) = &snippet.file else { continue };
        resolver.check(file, &snippet.id, Snippet::FIELDS.file, findings);
        if index.find(file).is_some_and(|element| !matches!(element, Element::File(_))) {
            findings.about(Some(snippet.id.as_text()));
            findings
                .add(codes::WRONG_TARGET, Snippet::FIELDS.file, format!("{} is not a file", quote(file)))
                .value(file.as_text())
                .advise("a snippet is part of a file");
        }
    }
}

struct Resolver<'c, 'a> {
    context: &'c Context<'a>,
    externals: HashSet<&'a str>,
    /// Looking for a near miss is slow, so it is done only for the first few.
    suggestions_left: usize,
}

impl Resolver<'_, '_> {
    #[inline]
    fn check(&mut self, id: &SpdxId, owner: &SpdxId, field: &'static Field, findings: &mut Findings) {
        if self.context.index().number_of(id).is_some() {
            return;
        }
        let (message, hint) = match id.external() {
            Some((name, _)) if !self.externals.contains(name) => (
                format!("no external document is named {}", quote(name)),
                Some("declare it with `ExternalDocumentRef`".into()),
            ),
            Some((_, inner)) if SpdxId::from(inner).check().is_ok() => return,
            Some(_) => (format!("{} names no `SPDXRef-` id in that document", quote(id)), None),
            None => (format!("no element has the id {}", quote(id)), Some(self.hint_for(id))),
        };
        findings.about(Some(owner.as_text()));
        findings.add(codes::UNRESOLVED_REFERENCE, field, message).value(id.as_text()).hint(hint);
    }

    fn hint_for(&mut self, id: &str) -> String {
        if self.suggestions_left > 0 {
            self.suggestions_left -= 1;
            if let Some(hint) = did_you_mean(id, self.context.document.ids().map(SpdxId::as_str)) {
                return hint;
            }
        }
        "define the element, or remove what refers to it".into()
    }
}

pub(super) fn nones(&Context { document, .. }: &Context<'_>, findings: &mut Findings) {
    for index in contradicted_nones(document) {
        let link = &document.relationships[index];
        findings.about(Some(link.from.as_text()));
        let message = format!(
            "NONE says that there is no {} for this element, yet another relationship states one",
            link.kind
        );
        findings
            .add(codes::CONTRADICTED_NONE, Relationship::FIELDS.to, message)
            .value(link.to.as_text())
            .advise("remove this one, or write NOASSERTION if there may be more");
    }
}

pub(super) fn something_described(context: &Context<'_>, findings: &mut Findings) {
    let &Context { document, version, .. } = context;
    // A document whose id is wrong is still meant by the right one.
    let describes = |(from, _): (&SpdxId, &SpdxId)| *from == document.id || *from == "SPDXRef-DOCUMENT";
    if version.is_legacy() || document.related(spdx_model::RelationshipType::Describes).any(describes) {
        return;
    }
    // 11.1 does not demand it of a document that is one package and that package's files.
    let owned: HashSet<usize> = context.index().contained_files().into_iter().map(|(_, file)| file).collect();
    let is_evident = document.packages.len() == 1 && owned.len() == document.files.len();
    findings.about(Some(document.id.as_text()));
    findings
        .add(
            codes::NOTHING_DESCRIBED,
            Document::FIELDS.relationships,
            "the document does not say what it describes",
        )
        .clause("11.1")
        .advise("add the relationship `SPDXRef-DOCUMENT DESCRIBES` with the id of a package or file")
        .severity(if is_evident { Severity::Warning } else { Severity::Error });
}
