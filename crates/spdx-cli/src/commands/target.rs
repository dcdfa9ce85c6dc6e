//! The options of the commands that write documents.

use std::path::{Path, PathBuf};

use anyhow::bail;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use spdx_model::Version;
use spdx_ops::convert::CycloneDxVersion;
use spdx_ops::{ConvertOptions, Format};

use crate::input::is_standard;

#[derive(Args)]
pub(super) struct OutputOptions {
    /// The file to write, gzipped if its name ends in .gz [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The syntax to write [default: by the name of OUT]
    #[arg(long, value_name = "FORMAT", value_parser = format_parser())]
    to: Option<Format>,
    /// The version to move to
    #[arg(long, value_name = "VERSION", value_parser = version_parser())]
    spec: Option<Version>,
    /// The version of CycloneDX to write [default: that of a BOM, or else 1.6]
    #[arg(long, value_name = "VERSION", value_parser = cyclonedx_parser())]
    cyclonedx_version: Option<CycloneDxVersion>,
    /// Leave out files and snippets, and keep every package valid
    #[arg(long)]
    packages_only: bool,
}

pub(super) fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::all().map(Format::as_str)).try_map(|name| name.parse::<Format>())
}

pub(super) fn version_parser() -> impl TypedValueParser<Value = Version> {
    PossibleValuesParser::new(Version::all().skip(1).map(Version::as_str))
        .try_map(|name| name.parse::<Version>())
}

fn cyclonedx_parser() -> impl TypedValueParser<Value = CycloneDxVersion> {
    PossibleValuesParser::new(CycloneDxVersion::all().map(CycloneDxVersion::as_str))
        .try_map(|name| name.parse::<CycloneDxVersion>())
}

impl OutputOptions {
    pub(super) fn options(&self) -> anyhow::Result<ConvertOptions> {
        let mut options = ConvertOptions::default();
        options.format = self.to;
        options.file_name = self.file().map(Path::to_owned);
        options.version = self.spec;
        options.packages_only = self.packages_only;
        if let Some(version) = self.cyclonedx_version
            && options.set_cyclonedx_version(version).is_err()
        {
            bail!("--cyclonedx-version is for CycloneDX: give --to cdx, or a name that ends in .cdx.json");
        }
        options.check()?;
        Ok(options)
    }

    /// The output, unless that is standard output.
    pub(super) fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_standard(path))
    }
}
