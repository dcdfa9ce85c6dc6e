//! Lists the files of a folder, in SPDX 2.3 and in SPDX 3.

use std::error::Error;
use std::path::Path;
use std::time::SystemTime;

use spdx_model::{Algorithm, CreationInfo, Document, File, IdMaker, Package, make_namespace};
use spdx_verify::{CodeRule, HashFunction, Scanner};

/// Writes `NAME.spdx.json` and `NAME.spdx3.json` into `output`.
pub(crate) fn describe(folder: &Path, name: &str, output: &Path) -> Result<(), Box<dyn Error>> {
    let mut ids = IdMaker::new();
    let mut package = Package::new(ids.make(name), name);
    let mut files = Vec::new();
    for found in Scanner::new().scan(folder, &[HashFunction::SHA1])?.files() {
        let file = File::new(ids.make(&found.path()), format!("./{}", found.path()));
        files.push(file.with_checksum(Algorithm::Sha1, &found.digests()[0]));
    }
    let code = CodeRule::Spdx2.code_of(&files)?;
    let namespace = make_namespace("https://example.org/spdx", name, &code.value)?;
    package.verification_code = Some(code);

    let creation = CreationInfo::new("Organization: Example", SystemTime::now());
    let mut document = Document::new(name, namespace, creation);
    let package = document.add_package(package);
    document.describe(&package);
    for file in files {
        document.add_file(&package, file);
    }
    spdx_io::to_path(&document, output.join(format!("{name}.spdx.json")))?;
    spdx_io::to_path(&document, output.join(format!("{name}.spdx3.json")))?;
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args().nth(1).ok_or("give the path of a folder")?;
    describe(folder.as_ref(), "app", ".".as_ref())
}
