//! The identifiers and the external references of a component.

use spdx_model::{ExternalRef, ReferenceCategory, Text};
use spdx_support::text::has_white_space;
use spdx_values::locations::{check_download_location, check_url, encode};
use spdx_values::locators;
use spdx_values::references::{cpe_type, listed_reference_type};

use super::marked::Node;
use super::properties::Properties;
use crate::property;
use crate::tables::REFERENCE_PROPERTIES;

/// The identifiers and the URLs of a component.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct References {
    /// Where it can be had.
    pub download_location: Option<Text>,
    /// Its home page.
    pub homepage: Option<Text>,
    /// Its purl, its CPEs and all other references.
    pub others: Vec<ExternalRef>,
}

/// A locator that does not have the form of its type is still valid under OTHER. A sound purl stays byte for byte.
fn reference(kind: impl Into<Text>, mut locator: Text) -> ExternalRef {
    let kind: Text = kind.into();
    if has_white_space(&locator) {
        locator = locator.replaced_by(encode(locator.trim()));
    }
    let listed = listed_reference_type(&kind).filter(|_| locators::fault(&kind, &locator).is_none());
    ExternalRef::new(listed.map_or(ReferenceCategory::Other, |(category, _)| category.clone()), kind, locator)
}

fn identifiers(component: Node<'_>, properties: &Properties<'_>) -> Vec<ExternalRef> {
    let mut list = Vec::from_iter(component.text("purl").map(|purl| reference("purl", purl)));
    for cpe in component.text("cpe").into_iter().chain(properties.all(property::SYFT_CPE, Some)) {
        list.push(reference(cpe_type(&cpe), cpe));
    }
    if let Some(swid) = component.child("swid")
        && let Some(tag) = swid.text("tagId")
    {
        if let Some(name) = swid
            .child("name")
            .filter(|name| Some(name.peek()) == super::structure::name(component, false).as_deref())
        {
            name.mark();
        }
        list.push(reference("swid", tag.replaced_by(format!("swid:{tag}"))));
    }
    for (key, kind) in [("swhid", "swh"), ("omniborId", "gitoid")] {
        list.extend(component.list(key).filter_map(Node::take).map(|id| reference(kind, id)));
    }
    list
}

impl References {
    pub(super) fn of(component: Node<'_>, properties: &Properties<'_>) -> Self {
        let mut references = Self { others: identifiers(component, properties), ..Self::default() };
        references.add_urls(component);
        let refine = |url: &mut Option<Text>, name: &str, check: fn(&str) -> Result<(), _>| {
            let fits = |text: &Text| {
                (text.keyword().is_some() || check(text).is_ok())
                    && url.as_ref().is_none_or(|url| *url == encode(text).as_str())
            };
            *url = properties.first(name, |text| fits(&text).then_some(text)).or(url.take());
        };
        refine(&mut references.download_location, property::DOWNLOAD_LOCATION, check_download_location);
        refine(&mut references.homepage, property::HOMEPAGE, check_url);
        references.add_stated(properties);
        references
    }

    /// The kinds of reference whose field stays empty, because SPDX does not allow their URL in it.
    pub(super) fn unfit_kinds(&self) -> impl Iterator<Item = &'static str> {
        let fields = [("distribution", &self.download_location), ("website", &self.homepage)];
        let empty = fields.into_iter().filter(|(_, field)| field.is_none()).map(|(kind, _)| kind);
        empty.filter(|kind| self.others.iter().any(|other| other.kind == *kind))
    }

    fn add_urls(&mut self, component: Node<'_>) {
        let entries = || component.list("externalReferences");
        let has_distribution = entries().any(|entry| entry.value.text_of("type") == Some("distribution"));
        let without_spaces =
            |text: Text| if has_white_space(&text) { text.replaced_by(encode(&text)) } else { text };
        for entry in entries() {
            let kind = entry.text("type").map_or_else(|| "other".into(), without_spaces);
            let Some(url) = entry.text("url").filter(|url| url.keyword().is_none()).map(without_spaces)
            else {
                continue;
            };
            let is_location = kind == "distribution" || (kind == "source-distribution" && !has_distribution);
            if is_location && self.download_location.is_none() && check_download_location(&url).is_ok() {
                self.download_location = Some(url);
            } else if kind == "website" && self.homepage.is_none() && check_url(&url).is_ok() {
                self.homepage = Some(url);
            } else {
                let kind = if kind == "advisories" { "advisory".into() } else { kind };
                let mut other = reference(kind, url);
                other.comment = entry.text("comment");
                self.others.push(other);
            }
        }
    }

    /// A property that has the locator of a field says more exactly what that is.
    fn add_stated(&mut self, properties: &Properties<'_>) {
        let list = &mut self.others;
        let mut derived: Vec<usize> = (0..list.len()).collect();
        properties.each(property::REFERENCE, |name, value| {
            let listed =
                REFERENCE_PROPERTIES.iter().find(|(_, property)| *property == name).map(|(kind, _)| *kind);
            let Some(kind) = listed.or(name.strip_prefix("other:")).filter(|kind| !kind.is_empty()) else {
                return false;
            };
            let (locator, comment) = value.trim_start().split_once(' ').unwrap_or((value.trim(), ""));
            let mut stated = reference(encode(kind), value.slice(locator));
            if listed.is_none() && REFERENCE_PROPERTIES.iter().any(|(listed_kind, _)| *listed_kind == kind) {
                stated.category = ReferenceCategory::Other;
            }
            if !comment.trim().is_empty() {
                stated.comment = Some(value.slice(comment));
            }
            let is_same = |other: &ExternalRef| {
                other.locator == stated.locator
                    && (other.kind == stated.kind || other.kind == "other")
                    && other.comment.is_none()
            };
            match derived.iter().take(64).position(|&place| is_same(&list[place])) {
                Some(rank) => list[derived.remove(rank)] = stated,
                None => list.push(stated),
            }
            true
        });
    }
}
