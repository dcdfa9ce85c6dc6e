//! The identifiers and the URLs of a package.

use spdx_model::{ExternalRef, Package, ReferenceCategory};
use spdx_values::locators;
use spdx_values::references::listed_reference_type;

use super::output::Output;
use super::values::iri;
use crate::tables::{REFERENCE_PROPERTIES, is_reference_type};
use crate::{SpecVersion, property};

/// An item of `externalReferences`.
struct Url<'a> {
    kind: &'a str,
    address: String,
    comment: Option<&'a str>,
}

/// The identifiers that have fields of their own.
#[derive(Default)]
struct Identifiers<'a> {
    purl: Option<&'a str>,
    cpe: Option<&'a str>,
    swid: Option<&'a str>,
    swhids: Vec<&'a str>,
    gitoids: Vec<&'a str>,
}

impl<'a> Identifiers<'a> {
    /// False if there is no room for `reference`.
    fn take(&mut self, reference: &'a ExternalRef, version: SpecVersion) -> bool {
        let locator = reference.locator.as_str();
        match reference.kind.as_str() {
            "purl" if self.purl.is_none() && locator.starts_with("pkg:") => self.purl = Some(locator),
            "cpe22Type" if self.cpe.is_none() && locator.starts_with("cpe:/") => self.cpe = Some(locator),
            "cpe23Type" if self.cpe.is_none() && locator.starts_with("cpe:2.3:") => self.cpe = Some(locator),
            "swid" if self.swid.is_none() && locator.starts_with("swid:") => {
                self.swid = locator.strip_prefix("swid:")
            }
            "swh" if version >= SpecVersion::V1_6 => self.swhids.push(locator),
            "gitoid" if version >= SpecVersion::V1_6 => self.gitoids.push(locator),
            _ => return false,
        }
        true
    }
}

impl<'a> Output<'a> {
    pub(super) fn references(&mut self, package: &'a Package) {
        let (fields, version) = (Package::FIELDS, self.plan.version);
        let mut urls = Vec::new();
        for (field, value, kind, name) in [
            (
                fields.download_location,
                self.taken.take(&package.download_location),
                "distribution",
                property::DOWNLOAD_LOCATION,
            ),
            (fields.homepage, self.taken.take(&package.homepage), "website", property::HOMEPAGE),
        ] {
            let Some(text) = self.asserted(field, value.as_deref(), Some(name)) else { continue };
            let address = iri(text);
            if address.as_deref() != Some(text) {
                self.property(name, text);
            }
            urls.extend(address.map(|address| Url { kind, address, comment: None }));
        }
        let mut identifiers = Identifiers::default();
        for reference in &package.external_refs {
            let is_whole = if identifiers.take(reference, version) {
                reference.comment.is_none()
            } else {
                add_url(reference, version, &mut urls)
            };
            self.taken.take(&reference.kind);
            self.taken.take(&reference.locator);
            self.taken.take(&reference.comment);
            if comes_back_in_category(reference) {
                self.taken.take(&reference.category);
            }
            if !is_whole {
                self.carry_reference(reference);
            }
        }
        for (key, value) in [("cpe", identifiers.cpe), ("purl", identifiers.purl)] {
            if let Some(value) = value {
                self.text(key, value);
            }
        }
        if let Some(tag) = identifiers.swid {
            self.object(Some("swid"), |out| {
                out.text("tagId", tag);
                out.text("name", package.name.as_deref().unwrap_or(tag));
            });
        }
        for (key, values) in [("swhid", identifiers.swhids), ("omniborId", identifiers.gitoids)] {
            if !values.is_empty() {
                self.strings(key, values);
            }
        }
        self.objects("externalReferences", urls, |out, url| {
            out.text("type", url.kind);
            out.text("url", &url.address);
            if let Some(comment) = url.comment {
                out.text("comment", comment);
            }
        });
    }

    fn carry_reference(&mut self, reference: &'a ExternalRef) {
        let listed = REFERENCE_PROPERTIES
            .iter()
            .find(|(kind, _)| reference.kind == *kind && reference.category != ReferenceCategory::Other);
        let name = listed.map_or_else(|| format!("other:{}", reference.kind), |(_, name)| name.to_string());
        // A space ends the locator.
        let locator = reference.locator.replace(' ', "%20");
        let value =
            reference.comment.as_ref().map_or(locator.clone(), |comment| format!("{locator} {comment}"));
        self.property(format!("{}{name}", property::REFERENCE), value);
    }
}

/// CycloneDX has no categories. Reading gives a listed type its own, and any other type OTHER.
fn comes_back_in_category(reference: &ExternalRef) -> bool {
    match listed_reference_type(&reference.kind) {
        Some((category, _)) if *category == reference.category => true,
        Some(_) => {
            reference.category == ReferenceCategory::Other
                && locators::fault(&reference.kind, &reference.locator).is_some()
        }
        None => reference.category == ReferenceCategory::Other,
    }
}

/// Adds the reference if its locator is a URL. True if nothing of it is lost that way.
fn add_url<'a>(reference: &'a ExternalRef, version: SpecVersion, urls: &mut Vec<Url<'a>>) -> bool {
    let native = match reference.kind.as_str() {
        "advisory" => Some("advisories"),
        kind => is_reference_type(kind, version).then_some(kind),
    };
    if native.is_none() && !reference.locator.contains("://") {
        return false;
    }
    let Some(address) = iri(&reference.locator) else { return false };
    let is_whole = native.is_some() && reference.locator == address.as_str();
    let comment = if is_whole { reference.comment.as_deref() } else { None };
    urls.push(Url { kind: native.unwrap_or("other"), address, comment });
    is_whole
}
