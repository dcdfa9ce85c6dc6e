//! The identifiers and the external references of a component.

use spdx_format::locations::{check_download_location, check_url, encode};
use spdx_format::locators;
use spdx_format::references::listed_reference_type;
use spdx_format::text::has_white_space;
use spdx_model::{ExternalRef, Package, ReferenceCategory, Text};

use super::Reading;
use super::marked::Node;
use super::properties::Properties;
use crate::names::cpe_type;
use crate::tables::{REFERENCE_PROPERTIES, property};

/// A locator that does not have the form of its type is still valid under OTHER. A sound purl stays byte for byte.
fn reference(kind: &Text, mut locator: Text) -> ExternalRef {
    if has_white_space(&locator) {
        locator = locator.replaced_by(encode(locator.trim()));
    }
    let listed = listed_reference_type(kind).filter(|_| locators::fault(kind, &locator).is_none());
    ExternalRef::new(listed.map_or(ReferenceCategory::Other, |(category, _)| category.clone()), kind, locator)
}

impl Reading {
    /// One text for each type, shared by all its uses.
    fn word(&mut self, word: &str) -> Text {
        if let Some(known) = self.words.get(word) {
            return known.clone();
        }
        let new = Text::from(word);
        self.words.insert(new.clone());
        new
    }

    pub(super) fn references(&mut self, node: Node<'_>, properties: &Properties<'_>, package: &mut Package) {
        let list = &mut package.external_refs;
        list.extend(node.text("purl").map(|purl| reference(&self.word("purl"), purl)));
        for cpe in node.text("cpe").into_iter().chain(properties.all("syft:cpe23", Some)) {
            list.push(reference(&self.word(cpe_type(&cpe)), cpe));
        }
        if let Some(swid) = node.child("swid")
            && let Some(tag) = swid.text("tagId")
        {
            if let Some(name) = swid.child("name").filter(|name| Some(name.peek()) == package.name.as_deref())
            {
                name.take();
            }
            list.push(reference(&self.word("swid"), tag.replaced_by(format!("swid:{tag}"))));
        }
        for (key, kind) in [("swhid", "swh"), ("omniborId", "gitoid")] {
            list.extend(node.list(key).filter_map(Node::take).map(|id| reference(&self.word(kind), id)));
        }
        self.urls(node, package);
        let fits = |text: &Text, check: fn(&str) -> Result<(), _>, derived: &Option<Text>| {
            (text.keyword().is_some() || check(text).is_ok())
                && derived.as_ref().is_none_or(|derived| *derived == encode(text).as_str())
        };
        let location = properties.first(property::DOWNLOAD_LOCATION, |text| {
            fits(&text, check_download_location, &package.download_location).then_some(text)
        });
        package.download_location =
            location.or(package.download_location.take()).or_else(|| Some(self.no_assertion.clone()));
        package.homepage = properties
            .first(property::HOMEPAGE, |text| fits(&text, check_url, &package.homepage).then_some(text))
            .or(package.homepage.take());
        self.stated_references(properties, &mut package.external_refs);
    }

    fn urls(&mut self, node: Node<'_>, package: &mut Package) {
        let entries = || node.list("externalReferences");
        let has_distribution =
            entries().any(|entry| entry.child("type").is_some_and(|kind| kind.peek() == "distribution"));
        for entry in entries() {
            let kind = match entry.text("type") {
                Some(kind) => self.word(&encode(&kind)),
                None => self.word("other"),
            };
            let Some(url) = entry.text("url").filter(|url| url.keyword().is_none()) else { continue };
            let encoded = if has_white_space(&url) { url.replaced_by(encode(&url)) } else { url };
            let is_location = kind == "distribution" || (kind == "source-distribution" && !has_distribution);
            if is_location && package.download_location.is_none() && check_download_location(&encoded).is_ok()
            {
                package.download_location = Some(encoded);
            } else if kind == "website" && package.homepage.is_none() && check_url(&encoded).is_ok() {
                package.homepage = Some(encoded);
            } else {
                let kind = if kind == "advisories" { self.word("advisory") } else { kind };
                package.external_refs.push_mut(reference(&kind, encoded)).comment = entry.text("comment");
            }
        }
    }

    /// A property that has the locator of a field says more exactly what that is.
    fn stated_references(&mut self, properties: &Properties<'_>, list: &mut Vec<ExternalRef>) {
        let mut derived: Vec<usize> = (0..list.len()).collect();
        properties.each(property::REFERENCE, |name, value| {
            let listed = REFERENCE_PROPERTIES.iter().find(|(_, own)| *own == name).map(|(kind, _)| *kind);
            let Some(kind) = listed.or(name.strip_prefix("other:")).filter(|kind| !kind.is_empty()) else {
                return false;
            };
            let (locator, comment) = value.trim_start().split_once(' ').unwrap_or((value.trim(), ""));
            let mut stated = reference(&self.word(&encode(kind)), value.slice(locator));
            if listed.is_none() && REFERENCE_PROPERTIES.iter().any(|(own, _)| *own == kind) {
                stated.category = ReferenceCategory::Other;
            }
            if !comment.trim().is_empty() {
                stated.comment = Some(value.slice(comment));
            }
            let is_same = |own: &ExternalRef| {
                own.locator == stated.locator
                    && (own.kind == stated.kind || own.kind == "other")
                    && own.comment.is_none()
            };
            match derived.iter().take(64).position(|&place| is_same(&list[place])) {
                Some(rank) => list[derived.remove(rank)] = stated,
                None => list.push(stated),
            }
            true
        });
    }
}
