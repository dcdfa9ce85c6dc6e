//! The IRI of each element.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use spdx_format::elements::UniqueIds;
use spdx_format::report::Report;
use spdx_model::{Keyword, SpdxId, Text};
use spdx_support::names::NameMap;
use spdx_support::text::{is_idstring, quote};
use spdx_v3::individual;
use spdx_values::digest::fingerprint;
use spdx_values::url::is_iri;

use super::Upgrade;

/// Each word of a vocabulary as a value, so that its many uses share one text.
#[derive(Default)]
pub(super) struct Words(NameMap<'static, Text>);

impl Words {
    #[inline]
    pub(super) fn get(&mut self, word: &'static str) -> Text {
        if let Some(known) = self.0.get(word) {
            return known.clone();
        }
        let text = Text::from(word);
        self.0.insert(word, text.clone());
        text
    }
}

/// What every IRI of the document starts with.
pub(super) fn base(namespace: Text, report: &mut Report) -> String {
    if is_iri(&namespace) && !namespace.contains('#') {
        return format!("{namespace}#");
    }
    let base = format!("urn:x-spdx:{}#", escape(&namespace));
    report.changed(
        "",
        format!("the namespace is no IRI without a fragment, so ids start with {}", quote(&base)),
    );
    base
}

/// `text` as a fragment.
fn escape(text: &str) -> Cow<'_, str> {
    const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'-')
        .remove(b'.')
        .remove(b'_')
        .remove(b'~')
        .remove(b'+')
        .remove(b':')
        .remove(b'@')
        .remove(b'/');
    if is_idstring(text.as_bytes()) {
        return text.into();
    }
    utf8_percent_encode(text, UNSAFE).into()
}

/// The id of an element that 2.3 has no id for.
pub(super) struct NewId {
    pub(super) iri: Text,
    /// False if an element with the same content has it already.
    pub(super) is_first: bool,
}

impl<'a> Upgrade<'a> {
    /// The IRI of an element that is defined here. A second element with one id gets another.
    pub(super) fn define(&mut self, id: &'a SpdxId) -> Text {
        if self.defined.insert(id) {
            return self.own_iri(id);
        }
        self.report.dropped(
            "element",
            "an id names one element in SPDX 3, so a later element with the same id is renamed",
        );
        let unique =
            self.unique.get_or_insert_with(|| UniqueIds::new(self.document.ids().map(SpdxId::as_str)));
        format!("{}{}", self.base, escape(&unique.claim(id.to_string()))).into()
    }

    /// An element that is called NONE is not that individual.
    pub(super) fn own_iri(&mut self, id: &'a str) -> Text {
        if Keyword::of(id).is_some() {
            return format!("{}{id}", self.base).into();
        }
        self.iri(id)
    }

    /// The IRI of whatever `id` refers to.
    pub(super) fn iri(&mut self, id: &'a str) -> Text {
        let make = || -> Text {
            if let Some((name, inner)) = id.split_once(':')
                && let Some(namespace) = self.externals.get(name)
            {
                return self.imports.push_mut(format!("{namespace}#{}", escape(inner)).into()).clone();
            }
            match Keyword::of(id) {
                Some(Keyword::None) => individual::NONE_ELEMENT.into(),
                Some(_) => individual::NO_ASSERTION_ELEMENT.into(),
                None => [self.base.as_str(), &escape(id)].concat().into(),
            }
        };
        self.iris.entry(id).or_insert_with(make).clone()
    }

    /// The id of the element that `content` identifies.
    #[inline]
    pub(super) fn new_id(&mut self, label: &str, content: &[&str]) -> NewId {
        let number = fingerprint(content)
            ^ label.bytes().fold(0, |sum: u64, byte| sum.rotate_left(8) ^ u64::from(byte));
        let mut iri = String::with_capacity(self.base.len() + label.len() + "-".len() + 16);
        iri.extend([self.base.as_str(), label, "-"]);
        let mut digits = [0; 16];
        _ = hex::encode_to_slice(number.to_be_bytes(), &mut digits);
        iri.push_str(str::from_utf8(&digits).unwrap_or_default());
        NewId { iri: iri.into(), is_first: self.made.insert(number) }
    }
}
