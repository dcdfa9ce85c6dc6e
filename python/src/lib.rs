//! The native half of `spdxkit`: it turns Python's arguments into calls of `spdx-ops`.
//!
//! Reports cross the border as JSON in the shape that the command promises, and the Python half makes plain
//! values of them. Every job runs without the GIL.

mod errors;
mod input;
mod merge;
mod options;
mod reports;
mod several;

use pyo3::prelude::*;

/// A third of the time of a large conversion goes to page faults with the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;
    use spdx_ops::CodeOptions;

    #[pymodule_export]
    use crate::errors::{Ambiguous, Unreadable};
    use crate::errors::{from_verify, value_error};
    #[pymodule_export]
    use crate::input::Input;
    #[pymodule_export]
    use crate::merge::merge;
    use crate::options::{parse, parse_all, scanner};
    use crate::reports::to_json;
    #[pymodule_export]
    use crate::reports::{Items, Remarks, parse_json};
    #[pymodule_export]
    use crate::several::{check_licenses, load_all, match_license, notice, sarif, validate_set, why};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MAX_SIZE: u64 = spdx_ops::model::limits::INPUT_BYTES;

    #[pyfunction]
    fn verification_code(
        py: Python<'_>,
        path: PathBuf,
        exclude: Vec<String>,
        algorithm: &str,
        spec: &str,
        follow_symlinks: bool,
    ) -> PyResult<(String, Vec<String>)> {
        let mut options = CodeOptions::default();
        options.exclude = exclude;
        options.algorithm = parse(algorithm)?;
        options.version = parse(spec)?;
        options.scanner = scanner(Some(follow_symlinks), None);
        options.check().map_err(value_error)?;
        let found = py.detach(|| spdx_ops::verification_code(&path, &options)).map_err(from_verify)?;
        Ok((found.code, found.skipped))
    }

    #[pyfunction]
    fn digest(
        py: Python<'_>,
        path: PathBuf,
        algorithms: Vec<String>,
        follow_symlinks: bool,
    ) -> PyResult<String> {
        let (algorithms, scanner) = (parse_all(&algorithms)?, scanner(Some(follow_symlinks), None));
        to_json(&py.detach(|| spdx_ops::digest(&path, &algorithms, &scanner)).map_err(from_verify)?)
    }

    /// Runs the `spdx` command, and returns its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| spdx_cli::run(arguments))
    }
}
