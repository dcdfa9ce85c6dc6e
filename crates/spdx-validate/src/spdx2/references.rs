//! Ids, and everything that refers to one.

use spdx_model::internal::{Element, HashSet, did_you_mean, quote};
use spdx_model::{Severity, SpdxId, Version};

use super::Context;
use crate::codes;
use crate::findings::Findings;

pub(super) fn unique_ids(context: &Context<'_>, findings: &mut Findings) {
    let index = context.index();
    for id in index.duplicates.iter().filter_map(|&number| index.record(number).label()) {
        let first = index.number_of(id).and_then(|number| index.record(number).label()?.position());
        findings.about(Some(id));
        let hint = first.map_or("give each element its own id".into(), |first| {
            format!("the first is on line {}", first.line())
        });
        findings
            .add(
                codes::DUPLICATE_ID,
                "SPDXID",
                "7.2",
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
    let mut suggestions_left = if index.count() < FEW_ENOUGH_TO_SUGGEST { 100 } else { 0 };
    let mut check =
        |id: &SpdxId, owner: &SpdxId, field: &'static str, clause: &'static str, findings: &mut Findings| {
            let (message, hint) = match id.external() {
                _ if index.number_of(id).is_some() => return,
                Some((name, inner)) if externals.contains(name) && SpdxId::from(inner).check().is_ok() => {
                    return;
                }
                Some((name, _)) if externals.contains(name) => {
                    (format!("{} names no `SPDXRef-` id in that document", quote(id)), None)
                }
                Some((name, _)) => (
                    format!("no external document is named {}", quote(name)),
                    Some("declare it with `ExternalDocumentRef`".into()),
                ),
                None => {
                    suggestions_left -= 1;
                    let hint = (suggestions_left > 0)
                        .then(|| did_you_mean(id, document.ids().map(SpdxId::as_str)))
                        .flatten();
                    (
                        format!("no element has the id {}", quote(id)),
                        hint.or_else(|| Some("define the element, or remove what refers to it".into())),
                    )
                }
            };
            findings.about(Some(owner.as_text()));
            findings.add(codes::UNRESOLVED_REFERENCE, field, clause, message).value(id.as_text()).hint(hint);
        };
    for link in &document.relationships {
        check(&link.from, &link.from, "spdxElementId", "11.1", findings);
        if link.to.keyword().is_none() {
            check(&link.to, &link.from, "relatedSpdxElement", "11.1", findings);
        } else if context.version < Version::V2_2 {
            findings.about(Some(link.from.as_text()));
            let message =
                format!("a relationship to {} came with SPDX 2.2, and this is {}", link.to, context.version);
            findings
                .add(codes::NOT_IN_VERSION, "relatedSpdxElement", "11.1", message)
                .value(link.to.as_text())
                .advise("declare a later version");
        }
    }
    document
        .annotations
        .iter()
        .for_each(|annotation| check(&annotation.target, &annotation.target, "SPDXREF", "12.4", findings));
    for (snippet, file) in
        document.snippets.iter().filter_map(|snippet| Some((snippet, snippet.file.as_ref()?)))
    {
        check(file, &snippet.id, "snippetFromFile", "9.2", findings);
        if index.find(file).is_some_and(|element| !matches!(element, Element::File(_))) {
            findings.about(Some(snippet.id.as_text()));
            findings
                .add(codes::WRONG_TARGET, "snippetFromFile", "9.2", format!("{} is not a file", quote(file)))
                .value(file.as_text())
                .advise("a snippet is part of a file");
        }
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
        .add(codes::NOTHING_DESCRIBED, "relationships", "11.1", "the document does not say what it describes")
        .advise("add the relationship `SPDXRef-DOCUMENT DESCRIBES` with the id of a package or file")
        .severity(if is_evident { Severity::Warning } else { Severity::Error });
}
