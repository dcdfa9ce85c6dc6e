//! Python's arguments as the options of each job.

use std::fmt::Display;
use std::num::NonZero;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::LazyLock;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use spdx_ops::check_licenses::Policy;
use spdx_ops::editing::Table;
use spdx_ops::files::{Scanner, Symlinks};
use spdx_ops::io::Reader;
use spdx_ops::{CheckLicensesOptions, ConvertOptions, EditOptions, Setting, ValidateOptions, VerifyOptions};

use crate::errors::{from_read, from_write, value_error};

/// Asking for it reads several files of the system, which takes longer than reading a small document.
static CORES: LazyLock<usize> =
    LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));

pub(crate) fn threads_or_all(threads: Option<usize>) -> usize {
    threads.unwrap_or(*CORES)
}

pub(crate) fn parse<T: FromStr<Err: Display>>(text: &str) -> PyResult<T> {
    text.parse().map_err(|error| value_error(format!("cannot use {text:?}: {error}")))
}

pub(crate) fn parse_all<T: FromStr<Err: Display>>(texts: &[String]) -> PyResult<Vec<T>> {
    texts.iter().map(|text| parse(text)).collect()
}

pub(crate) fn scanner(follow_symlinks: Option<bool>, threads: Option<usize>) -> Scanner {
    let symlinks = match follow_symlinks {
        None => Symlinks::Doubt,
        Some(true) => Symlinks::Follow,
        Some(false) => Symlinks::Skip,
    };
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
    update_licenses: bool,
}

impl Writing {
    pub(crate) fn options(&self, threads: usize) -> PyResult<ConvertOptions> {
        self.options_for(None, threads)
    }

    /// Without a format, the name of the file decides.
    pub(crate) fn options_for(
        &self,
        file_name: Option<&PathBuf>,
        threads: usize,
    ) -> PyResult<ConvertOptions> {
        let mut options = ConvertOptions::default();
        options.format = self.format.as_deref().map(parse).transpose()?;
        options.file_name = file_name.cloned();
        options.version = self.spec.as_deref().map(parse).transpose()?;
        if let Some(version) = &self.cyclonedx_version {
            options.set_cyclonedx_version(parse(version)?).map_err(value_error)?;
        }
        options.lossless = self.lossless;
        options.packages_only = self.packages_only;
        options.update_licenses = self.update_licenses;
        options.threads = threads;
        options.check().map_err(from_write)?;
        Ok(options)
    }
}

/// `spdxkit._options.Provenance`
#[derive(FromPyObject)]
pub(crate) struct Provenance {
    pub(crate) path: Option<PathBuf>,
    pub(crate) other_inputs: Vec<PathBuf>,
    pub(crate) first_loss: Option<String>,
    pub(crate) keeps_form: bool,
}

/// `spdxkit._options.Verifying`
#[derive(FromPyObject)]
pub(crate) struct Verifying {
    path: Option<PathBuf>,
    package: Option<String>,
    accept: Vec<String>,
    exclude: Vec<String>,
    follow_symlinks: Option<bool>,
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

/// `spdxkit._options.Validating`
#[derive(FromPyObject)]
pub(crate) struct Validating {
    profiles: Vec<String>,
    allow: Vec<String>,
    strict: bool,
    match_licenses: bool,
}

impl Validating {
    pub(crate) fn options(&self) -> PyResult<ValidateOptions> {
        let mut options = ValidateOptions::default();
        options.profiles = parse_all(&self.profiles)?;
        options.allow = self
            .allow
            .iter()
            .map(|name| spdx_ops::validate::code_named(name))
            .collect::<Result<_, _>>()
            .map_err(value_error)?;
        options.strict = self.strict;
        options.match_licenses = self.match_licenses;
        Ok(options)
    }
}

/// `spdxkit._options.Judging`
#[derive(FromPyObject)]
pub(crate) struct Judging {
    allow: Vec<String>,
    deny: Vec<String>,
    allow_unknown: bool,
    /// Its name and its content.
    policy: Option<(String, PyBackedBytes)>,
    conditions: Vec<String>,
}

impl Judging {
    pub(crate) fn options(self) -> PyResult<CheckLicensesOptions> {
        let mut options = CheckLicensesOptions::default();
        if let Some((name, bytes)) = self.policy {
            options.policy = Policy::read(&*bytes).map_err(|error| from_read(&error, name.as_ref()))?;
        }
        options.policy.allow.extend(self.allow);
        options.policy.deny.extend(self.deny);
        options.policy.allow_unknown |= self.allow_unknown;
        options.conditions = parse_all(&self.conditions)?;
        Ok(options)
    }
}

/// `spdxkit._options.Editing`
#[derive(FromPyObject)]
pub(crate) struct Editing {
    of: String,
    conditions: Vec<String>,
    set: Vec<(String, String)>,
    fill: Vec<(String, String)>,
    unset: Vec<String>,
    remove: bool,
    /// Its name and its content.
    table: Option<(String, PyBackedBytes)>,
    overwrite: bool,
    redact: Vec<String>,
    license_texts: Vec<(String, String)>,
}

impl Editing {
    pub(crate) fn options(self) -> PyResult<EditOptions> {
        let settings = |pairs: Vec<(String, String)>| {
            pairs.into_iter().map(|(column, value)| Setting::new(column, value)).collect()
        };
        let mut options = EditOptions::default();
        options.kind = parse(&self.of)?;
        options.conditions = parse_all(&self.conditions)?;
        options.set = settings(self.set);
        options.fill = settings(self.fill);
        options.unset = self.unset;
        options.remove = self.remove;
        options.overwrite = self.overwrite;
        options.redact = self.redact;
        options.license_texts = self.license_texts;
        if let Some((name, bytes)) = self.table {
            options.table =
                Some(Table::read(&name, &*bytes).map_err(|error| from_read(&error, name.as_ref()))?);
        }
        Ok(options)
    }
}
