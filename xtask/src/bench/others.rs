//! The comparisons that take inputs of their own.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use spdx_io::Format;
use spdx_license_text::Listed;
use spdx_model::Version;

use super::print_pair;
use crate::generate::Shape;
use crate::measure::{self, median_of};

/// The files have 25 kB on average, a hundred to a folder.
pub(super) fn verification_code(folder: &Path, files: usize, runs: usize) -> Result<()> {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| rng.u8(..)).take(1 << 20).collect();
    for number in 0..files {
        let (branch, start) = (folder.join(format!("tree/{}", number / 100)), rng.usize(..900_000));
        fs::create_dir_all(&branch)?;
        fs::write(branch.join(format!("{number}.bin")), &noise[start..start + rng.usize(..50_000)])?;
    }
    let lines = ["spdx verification-code tree", "sh find tree -type f | xargs sha1sum | sort"];
    let costs = median_of(folder, &lines.map(String::from), runs)?;
    print_pair("verification code", &format!("{files} files"), costs[0], "find, sha1sum and sort", costs[1]);
    Ok(fs::remove_dir_all(folder.join("tree"))?)
}

/// tools-java takes minutes, so it gets a small document, once.
pub(super) fn beside_java(folder: &Path, jar: &Path) -> Result<()> {
    fs::copy(jar, folder.join("tools-java.jar"))?;
    let name = measure::input(folder, Shape::Scan, 10_000, Format::TagValue, Version::V2_3)?;
    let mit = Listed::get("MIT").context("the list has no MIT")?.text();
    fs::write(folder.join("MIT.txt"), mit.replace("<year> <copyright holders>", "2026 Asa Lind"))?;
    let jobs = [
        ("to RDF/XML", name.as_str(), "convert IN -o out.rdf", "Convert IN out.rdf.xml TAG RDFXML"),
        ("match-license", "MIT.txt", "match-license IN", "MatchingStandardLicenses IN"),
    ];
    for (title, input, ours, theirs) in jobs {
        let java = "sh exec java -Dorg.spdx.useJARLicenseInfoOnly=true -jar tools-java.jar";
        let ours = median_of(folder, &[format!("spdx {}", ours.replace("IN", input))], 7)?[0];
        let theirs = measure::once(folder, &format!("{java} {}", theirs.replace("IN", input)))?;
        print_pair(title, input, ours, "tools-java 2.0.5", theirs);
    }
    Ok(())
}
