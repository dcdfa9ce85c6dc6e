//! Moves a document to the form and the version in which it will be written.

use spdx_model::{Diagnostics, Parsed, Version, WriteError, codes};

use super::{Output, Writer};
use crate::{Format, Sbom};

impl Writer {
    /// Moves a document to the version in which it will be written.
    ///
    /// # Errors
    /// When the format does not exist for the version that was asked for.
    pub fn prepare(&self, document: impl Into<Sbom>) -> Result<Output, WriteError> {
        self.check()?;
        let sbom: Sbom = document.into();
        let target = self.target(sbom.version());
        self.check_target(&sbom, target)?;
        #[cfg(all(feature = "jsonld", feature = "cyclonedx"))]
        let sbom = {
            let mut sbom = sbom;
            if let Some(carried) = self.take_what_2_3_lacks(&mut sbom, target) {
                return self.prepare_carrying(sbom, carried);
            }
            sbom
        };
        match sbom {
            #[cfg(feature = "cyclonedx")]
            Sbom::Bom(bom) if self.format == Format::CycloneDx => Ok(self.prepare_bom(*bom)),
            #[cfg(feature = "cyclonedx")]
            Sbom::Bom(bom) => {
                let converted = bom.into_document();
                self.prepare_spdx(converted.document.into(), target, converted.diagnostics)
            }
            spdx => self.prepare_spdx(spdx, target, Diagnostics::new()),
        }
    }

    fn check_target(&self, sbom: &Sbom, target: Version) -> Result<(), WriteError> {
        if self.packages_only && target.is_legacy() {
            return Err(WriteError::Unsupported(format!(
                "SPDX {target} requires files, so leaving them out takes a later version"
            )));
        }
        if self.version == Some(Version::V3_0_1)
            && let Some(later) = sbom.later_version()
        {
            return Err(WriteError::Unsupported(format!(
                "this is SPDX {later}, which cannot be moved to 3.0.1"
            )));
        }
        Ok(())
    }

    fn output(&self, document: Sbom, diagnostics: Diagnostics) -> Output {
        Output {
            document,
            diagnostics,
            #[cfg(feature = "jsonld")]
            upgrade: None,
            has_left_out_files: false,
            writer: self.clone(),
        }
    }

    #[cfg(not(feature = "migrate"))]
    fn prepare_spdx(
        &self,
        sbom: Sbom,
        target: Version,
        diagnostics: Diagnostics,
    ) -> Result<Output, WriteError> {
        let is_relabelled = self.version.is_some() && sbom.as_document().unknown_version.is_some();
        if self.packages_only || is_relabelled || target != sbom.version() {
            return Err(WriteError::Unsupported(crate::family::built_without("the feature `migrate`")));
        }
        Ok(self.output(sbom, diagnostics))
    }

    #[cfg(feature = "migrate")]
    fn prepare_spdx(
        &self,
        mut sbom: Sbom,
        target: Version,
        mut diagnostics: Diagnostics,
    ) -> Result<Output, WriteError> {
        #[cfg(feature = "jsonld")]
        if self.is_streaming
            && self.format_of(target) == Format::JsonLd
            && !self.packages_only
            && let Sbom::Document(document) = &mut sbom
        {
            let upgrade = Some(spdx_migrate::UpgradeStart::new(document));
            return Ok(Output { upgrade, ..self.output(sbom, diagnostics) });
        }
        let mut left_out = Diagnostics::new();
        // Migration must not complain of files that are left out. But older versions need theirs until it is done.
        if self.packages_only && sbom.version() != target && sbom.version().min(target) >= Version::V2_1 {
            left_out = sbom.keep_packages();
            diagnostics.append(left_out.clone());
        }
        let Parsed { mut document, diagnostics: moved, .. } = self.migrate(sbom, target)?;
        diagnostics.append(moved);
        if self.packages_only {
            let later = document.keep_packages();
            left_out.append(later.clone());
            diagnostics.append(later);
        }
        if self.format == Format::CycloneDx {
            // What SPDX 2.3 requires is no concern of CycloneDX.
            diagnostics.retain(|found| found.code != codes::STILL_MISSING);
        }
        Ok(Output { has_left_out_files: !left_out.is_empty(), ..self.output(document, diagnostics) })
    }

    #[cfg(feature = "migrate")]
    fn migrate(&self, sbom: Sbom, target: Version) -> Result<Parsed<Sbom>, WriteError> {
        #[cfg(feature = "jsonld")]
        if target == Version::V3_0_1 {
            let parsed = sbom.into_graph();
            return Ok(Parsed::new(parsed.document.into(), parsed.diagnostics));
        }
        let mut parsed = sbom.into_document();
        if self.version.is_some() || parsed.document.version != target {
            let moved = spdx_migrate::migrate(&mut parsed.document, target);
            parsed.diagnostics.append(moved.map_err(|error| WriteError::Unsupported(error.to_string()))?);
        }
        Ok(Parsed::new(parsed.document.into(), parsed.diagnostics))
    }

    #[cfg(feature = "cyclonedx")]
    fn prepare_bom(&self, mut bom: crate::Bom) -> Output {
        let mut diagnostics = if self.packages_only { bom.keep_packages() } else { Diagnostics::new() };
        let has_left_out_files = !diagnostics.is_empty();
        diagnostics.append(bom.migrate(self.cyclonedx_version.unwrap_or(bom.rules())));
        Output { has_left_out_files, ..self.output(bom.into(), diagnostics) }
    }
}

/// A conversion between SPDX 3 and CycloneDX leads through 2.3, which cannot say all that both can.
#[cfg(all(feature = "jsonld", feature = "cyclonedx"))]
impl Writer {
    fn take_what_2_3_lacks(&self, sbom: &mut Sbom, target: Version) -> Option<spdx_sbom::Carried> {
        let passes_through_2_3 = match sbom {
            Sbom::Document(_) => false,
            Sbom::Graph(_) => self.format == Format::CycloneDx,
            Sbom::Bom(_) => target == Version::V3_0_1,
        };
        passes_through_2_3.then(|| spdx_sbom::Carried::take(sbom)).filter(|carried| !carried.is_empty())
    }

    fn prepare_carrying(&self, sbom: Sbom, carried: spdx_sbom::Carried) -> Result<Output, WriteError> {
        let first_step = Self { format: Format::CycloneDx, version: None, ..self.clone() };
        let Parsed { document, mut diagnostics, .. } = sbom.into_document();
        let Output { document, diagnostics: prepared, has_left_out_files, .. } =
            first_step.prepare(document)?;
        diagnostics.append(prepared);
        let ids = Vec::from_iter(
            document.as_document().packages.iter().map(|package| package.id.as_text().clone()),
        );
        let mut converted: Sbom = if self.format == Format::CycloneDx {
            diagnostics.retain(|found| found.code != codes::STILL_MISSING);
            let written = first_step.write_string(document)?;
            diagnostics.append(written.diagnostics);
            let read = spdx_cyclonedx::Reader::new().read_bom(written.text);
            read.map_err(|error| WriteError::Unsupported(error.to_string()))?.document.into()
        } else {
            let upgraded = document.into_graph();
            diagnostics.append(upgraded.diagnostics);
            upgraded.document.into()
        };
        diagnostics.append(carried.put(&mut converted, &ids));
        Ok(Output { has_left_out_files, ..self.output(converted, diagnostics) })
    }
}
