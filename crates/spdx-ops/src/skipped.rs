//! What reading had to skip, as far as a notice or a check of licences needs it.

use spdx_io::Input;
use spdx_model::{Diagnostic, Text, codes};
use spdx_sbom::{ElementId, Key, View};
use spdx_support::HashMap;
use spdx_support::text::{plural, quote};

/// The values that an input has beside those of its view.
#[derive(Default)]
pub(crate) struct Skipped {
    repeats: HashMap<(ElementId, Key), Vec<Text>>,
    /// The copyrights of which it is not known whose they are.
    pub(crate) loose: Vec<Text>,
    /// A gap for each other thing that may belong into the answer.
    pub(crate) gaps: Vec<Diagnostic>,
}

fn key_of(field: &str) -> Option<Key> {
    Some(match field {
        "copyrightText" => Key::Copyright,
        "licenseConcluded" => Key::LicenseConcluded,
        "licenseDeclared" => Key::LicenseDeclared,
        "noticeText" => Key::Notice,
        _ => return None,
    })
}

fn mentions(text: &str, words: &[&str]) -> bool {
    let start = spdx_support::text::start_of(text, 200).to_lowercase();
    words.iter().any(|word| start.contains(word))
}

impl Skipped {
    /// A skipped field counts as a gap if its name has one of the `topics` in it.
    pub(crate) fn of(input: &Input, view: &View<'_>, topics: &[&str]) -> Self {
        let (mut skipped, mut uncounted) = (Self::default(), 0);
        let unknowns = input.document.unknowns();
        for part in input.diagnostics.skipped().chain(unknowns.skipped()) {
            let Some(text) = part.text else { continue };
            let Some(found) = part.diagnostic else {
                // Beyond the limit on diagnostics, only the text is known.
                if mentions(text, &["copyright", "©", "(c)"]) {
                    skipped.loose.push(text.clone());
                } else {
                    uncounted += usize::from(part.code == codes::SECOND_VALUE);
                }
                continue;
            };
            let key = found.field.and_then(key_of).filter(|_| part.code == codes::SECOND_VALUE);
            let element = found.element.as_ref().and_then(|id| view.find(id));
            if let (Some(element), Some(key)) = (element, &key) {
                skipped.repeats.entry((element, key.clone())).or_default().push(text.clone());
                continue;
            }
            let subject = found.field.or(found.value.as_deref()).unwrap_or(text);
            let is_legal =
                mentions(subject, topics) && !mentions(subject, &["comment", "datalicense", "listversion"]);
            let may_be_package = found.field == Some("packages") || part.code == codes::UNKNOWN_CLASS;
            if (is_legal || may_be_package) && element.is_none_or(|element| view.ships(element)) {
                let gap = Diagnostic::new(
                    codes::UNREAD_STATEMENT,
                    format!("{} could not be read: {}", quote(text), found.message),
                );
                skipped.gaps.push(gap.with_value(text).at(found.position.clone()));
            }
        }
        if uncounted > 0 {
            let message = format!(
                "reading skipped {} more, which may be licences",
                plural(uncounted, "repeated value")
            );
            skipped.gaps.push(Diagnostic::new(codes::UNREAD_STATEMENT, message));
        }
        skipped
    }

    /// All that the input says of `key`, without NONE and NOASSERTION.
    pub(crate) fn with_stated(&self, view: &View<'_>, element: ElementId, key: &Key) -> Vec<Text> {
        let mut values = view.get(element, key).into_texts();
        if !self.repeats.is_empty() {
            values.extend(self.repeats.get(&(element, key.clone())).into_iter().flatten().cloned());
        }
        values.retain(|text| text.keyword().is_none());
        values
    }
}
