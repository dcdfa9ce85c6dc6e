//! The passwords in the URLs of a document.

use spdx_format::tables::{Equivalence, Field, Shape, Table, Value, Visitor};
use spdx_model::{Change, codes, has_password, hide_passwords};
use spdx_sbom::Sbom;

/// Whether any value of `sbom` holds a URL with a password.
pub fn has_passwords(sbom: &Sbom) -> bool {
    match sbom {
        Sbom::Document(document) => {
            let mut search = Search { is_found: document.legacy_uri.as_deref().is_some_and(has_password) };
            document.visit(&mut search);
            search.is_found
        }
        Sbom::Graph(graph) => graph.any_text(has_password),
        Sbom::Bom(bom) => bom.root().all().any(|value| has_password(value.text())),
    }
}

/// Takes the password out of every URL of `sbom`, and returns each change. No change holds the old value.
pub fn remove_passwords(sbom: &mut Sbom) -> Vec<Change> {
    if !has_passwords(sbom) {
        return Vec::new();
    }
    let hide = |text: &str| has_password(text).then(|| hide_passwords(text).into_owned());
    let mut changes = sbom.rewrite_texts(&hide);
    for change in changes.iter_mut().filter(|change| change.code != codes::SIGNATURE_REMOVED) {
        change.code = codes::PASSWORD_REMOVED;
        change.old = None;
        change.element = change.element.as_ref().map(|id| id.replaced_by(hide_passwords(id)));
    }
    changes
}

/// Every conversion searches its whole document, so this goes by the tables, for which the compiler makes quick code.
struct Search {
    is_found: bool,
}

impl<'a> Visitor<'a> for Search {
    #[inline(always)]
    fn value(&mut self, field: &'static Field, value: Value<'a>) {
        let may_hold_url =
            !matches!(field.shape, Shape::Id | Shape::Reference) && field.sense != Equivalence::Digest;
        if let Value::Text(text) = value
            && may_hold_url
            && text.keyword().is_none()
        {
            self.is_found |= has_password(text);
        }
    }

    fn record<R: Table>(&mut self, _: &'static Field, record: &'a R) {
        record.visit(self);
    }
}
