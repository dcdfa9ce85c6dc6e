//! The extracted licences: one for each licence text, and one for each `LicenseRef-` that has none.

use spdx_format::elements::UniqueIds;
use spdx_model::{ExtractedLicense, Keyword, Text};
use spdx_support::HashMap;
use spdx_support::text::idstring;
use spdx_v3::{Node, class, property};
use spdx_values::locations::check_url;
use spdx_values::url::last_part;

use super::Downgrade;
use super::packages::Address;

const PREFIX: &str = "LicenseRef-";
const SEE_ALSO: Address =
    Address { property: property::EXPANDEDLICENSING_SEE_ALSO, label: "See also", check: check_url };

pub(super) struct Definitions {
    unique: UniqueIds,
    /// The id of each text by the [`folded`] end of its IRI and by its name, unless two texts share that.
    by_name: HashMap<String, Option<Text>>,
    /// The id of each licence that was made here, by what it stands for.
    made: HashMap<String, Text>,
}

impl Default for Definitions {
    fn default() -> Self {
        Self { unique: UniqueIds::ignoring_case([]), by_name: HashMap::default(), made: HashMap::default() }
    }
}

fn folded(name: &str) -> String {
    name.trim_start_matches(PREFIX).to_lowercase().replace([' ', '_'], "-")
}

impl Definitions {
    fn claim(&mut self, name: &str) -> Text {
        let name = name.strip_prefix(PREFIX).unwrap_or(name);
        self.unique
            .claim(format!("{PREFIX}{}", idstring(if name.is_empty() { "unnamed" } else { name })))
            .into()
    }

    /// The one text that goes by the name of `id`.
    pub(super) fn named(&self, id: &str) -> Option<Text> {
        self.by_name.get(&folded(id)).cloned().flatten()
    }
}

impl<'g> Downgrade<'g> {
    pub(super) fn define_licenses(&mut self, licenses: &[Node<'g>], texts: &[Node<'g>]) {
        // What some expression calls a text is the best id for it.
        let mut keys: HashMap<&Text, &Text> = HashMap::default();
        for entry in licenses.iter().flat_map(|node| node.nodes(property::SIMPLELICENSING_CUSTOM_ID_TO_URI)) {
            if let Some(iri) = entry.text(property::VALUE)
                && let Some(key) = entry.text(property::KEY)
            {
                keys.entry(iri).or_insert(key);
            }
        }
        let custom = licenses.iter().filter(|node| node.is_a(class::EXPANDEDLICENSING_CUSTOM_LICENSE));
        for &node in texts.iter().chain(custom) {
            let fragment = node.id().map_or("", |id| last_part(id));
            let name = node.name().map_or(fragment, Text::as_str);
            let key = node.id().and_then(|id| keys.get(id)).map_or("", |key| key.as_str());
            let wanted = [key, fragment, name]
                .into_iter()
                .find(|name| name.starts_with(PREFIX) && !name.contains(' '));
            let id = self.definitions.claim(wanted.unwrap_or(name));
            for name in [fragment, name] {
                let known = self.definitions.by_name.entry(folded(name)).or_insert_with(|| Some(id.clone()));
                known.take_if(|other| *other != id);
            }
            self.define(node, id);
        }
    }

    fn define(&mut self, node: Node<'g>, id: Text) {
        self.expressions.insert(node.index(), Some(id.clone()));
        let text =
            self.taken.text(node, property::SIMPLELICENSING_LICENSE_TEXT).unwrap_or_else(|| self.no_text());
        let mut license = ExtractedLicense::new(id, text);
        license.name = self.taken.text(node, property::NAME);
        license.comment = self.comment(node);
        let mut urls = self.taken.texts(node, property::EXPANDEDLICENSING_SEE_ALSO);
        for reference in self.taken.nodes(node, property::EXTERNAL_REF) {
            self.taken.text(reference, property::EXTERNAL_REF_TYPE);
            urls.extend(self.taken.texts(reference, property::LOCATOR));
        }
        for url in urls {
            license.see_also.extend(self.address(&SEE_ALSO, url, &mut license.comment));
        }
        self.document.extracted_licenses.push(license);
    }

    fn no_text(&mut self) -> Text {
        self.report.added(
            "licence",
            "SPDX 2.3 requires the text of each LicenseRef, so one that has none gets NOASSERTION",
        );
        Keyword::NoAssertion.into()
    }

    /// The id of the one licence that stands for `meaning`, which is called after `name`.
    pub(super) fn stand_in(&mut self, meaning: &str, name: &str, text: Option<Text>) -> Text {
        if let Some(id) = self.definitions.made.get(meaning) {
            return id.clone();
        }
        let id = self.definitions.claim(name);
        let text = text.unwrap_or_else(|| self.no_text());
        let license = self.document.extracted_licenses.push_mut(ExtractedLicense::new(&id, text));
        if meaning.contains("://") || meaning.starts_with("urn:") {
            license.comment = Some(format!("In SPDX 3 this is {meaning}").into());
        }
        self.definitions.made.insert(meaning.into(), id.clone());
        id
    }
}
