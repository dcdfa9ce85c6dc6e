//! Python's arguments as the options of each job.

use std::fmt::Display;
use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::LazyLock;

use pyo3::prelude::*;
use spdx_ops::files::{Scanner, Symlinks};
use spdx_ops::io::Reader;
use spdx_ops::{ConvertOptions, Destination, VerifyOptions};

use crate::errors::{from_write, value_error};

/// Asking for it reads several files of the system, which takes longer than reading a small document.
static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));

pub(crate) fn threads_or_all(threads: Option<usize>) -> usize {
    threads.unwrap_or(*CORES)
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> PyResult<T> {
    text.parse().map_err(|error| value_error(format!("cannot use {text:?}: {error}")))
}

pub(crate) fn scanner(follow_symlinks: bool, threads: Option<usize>) -> Scanner {
    let symlinks = if follow_symlinks { Symlinks::Follow } else { Symlinks::Skip };
    Scanner::new().symlinks(symlinks).threads(threads_or_all(threads))
}

/// `spdxkit._options.Reading`
#[derive(FromPyObject)]
pub(crate) struct Reading {
    format: Option<String>,
    max_size: Option<u64>,
    pub(crate) threads: Option<usize>,
}

impl Reading {
    pub(crate) fn reader(&self) -> PyResult<Reader> {
        let mut reader = Reader::new().threads(threads_or_all(self.threads));
        if let Some(format) = &self.format {
            reader = reader.format(parse(format)?);
        }
        if let Some(bytes) = self.max_size {
            reader = reader.max_size(bytes);
        }
        Ok(reader)
    }
}

/// `spdxkit._options.Writing`
#[derive(FromPyObject)]
pub(crate) struct Writing {
    format: Option<String>,
    spec: Option<String>,
    cyclonedx_version: Option<String>,
    lossless: bool,
    packages_only: bool,
}

impl Writing {
    pub(crate) fn options(&self, threads: usize) -> PyResult<ConvertOptions> {
        self.options_for(&Destination::standard_output(), threads)
    }

    /// Without a format, the name of `destination` decides.
    pub(crate) fn options_for(&self, destination: &Destination, threads: usize) -> PyResult<ConvertOptions> {
        let mut options = ConvertOptions::default();
        options.format = self.format.as_deref().map(parse).transpose()?.or(destination.format());
        options.version = self.spec.as_deref().map(parse).transpose()?;
        if let Some(version) = &self.cyclonedx_version {
            options.set_cyclonedx_version(parse(version)?).map_err(value_error)?;
        }
        options.lossless = self.lossless;
        options.packages_only = self.packages_only;
        options.threads = threads;
        options.check().map_err(from_write)?;
        Ok(options)
    }
}

/// `spdxkit._options.Verifying`
#[derive(FromPyObject)]
pub(crate) struct Verifying {
    path: Option<PathBuf>,
    package: Option<String>,
    accept: Vec<String>,
    exclude: Vec<String>,
    follow_symlinks: bool,
    document_path: Option<PathBuf>,
}

impl Verifying {
    pub(crate) fn into_options(self, threads: usize) -> PyResult<VerifyOptions> {
        let mut options = VerifyOptions::default();
        options.path = self.path;
        options.package = self.package;
        options.accept = self.accept;
        options.exclude = self.exclude;
        options.document_path = self.document_path;
        options.scanner = scanner(self.follow_symlinks, Some(threads));
        options.check().map_err(value_error)?;
        Ok(options)
    }
}
