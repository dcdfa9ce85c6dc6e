//! Documents of any size for benchmarks. The same arguments give the same document.

use fastrand::Rng;
use spdx_model::{
    Algorithm, Checksum, CreationInfo, Document, ExtractedLicense, File, FileType, LicenseExpression,
    Package, RelationshipType, SpdxId, VerificationCode,
};
use spdx_verify::CodeRule;

const LICENSES: [&str; 10] = [
    "MIT",
    "Apache-2.0",
    "BSD-3-Clause",
    "BSD-2-Clause",
    "GPL-2.0-only",
    "GPL-3.0-or-later",
    "LGPL-2.1-only",
    "ISC",
    "MPL-2.0",
    "Zlib",
];
const WORDS: [&str; 12] = [
    "alloc", "build", "client", "decode", "event", "filter", "graph", "io", "kernel", "loader", "matrix",
    "queue",
];
const HOLDERS: [&str; 5] = [
    "Sample Group",
    "Åberg & Döttrar AB",
    "The <gadget> development team",
    "有限会社テスト工房",
    "Initech, LLC",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[value(rename_all = "PascalCase")]
pub(crate) enum Shape {
    /// A licence scan of a distribution: a package for every 20 files, and three dependencies for each.
    Scan,
    OnePackage,
    /// Packages without files, each depending on the next.
    Chain,
    /// Ten relationships for each of `size`.
    Relationships,
    /// As a scan, with a malformed value on nearly every line.
    Warnings,
}

pub(crate) fn document(shape: Shape, size: usize) -> Document {
    let mut maker = Maker(Rng::with_seed(size as u64));
    let info = CreationInfo::new("Tool: xtask-1", "2026-01-01T00:00:00Z");
    let mut document =
        Document::new(format!("bench-{size}"), format!("https://example.org/spdx/bench-{size}"), info);
    for number in 0..=size / 500 {
        let license = document
            .extracted_licenses
            .push_mut(ExtractedLicense::new(format!("LicenseRef-{number}"), maker.prose(20)));
        license.name = Some(format!("Custom {number}").into());
    }
    document.describe("SPDXRef-Package-0");
    let (packages, files, dependencies) = match shape {
        Shape::Scan | Shape::Warnings => (size / 20, 20, 3),
        Shape::OnePackage => (1, size, 0),
        Shape::Chain => (size, 0, 0),
        Shape::Relationships => (size / 10, 0, 100),
    };
    for number in 0..packages {
        let id = maker.package(&mut document, files);
        for _ in 0..dependencies.min(number) {
            document.relate(
                &id,
                RelationshipType::DependsOn,
                format!("SPDXRef-Package-{}", maker.0.usize(..number)),
            );
        }
        if shape == Shape::Chain && number + 1 < packages {
            document.relate(&id, RelationshipType::DependsOn, format!("SPDXRef-Package-{}", number + 1));
        }
    }
    for file in document.files.iter_mut().filter(|_| shape == Shape::Warnings) {
        file.id = file.id.replace('-', "_").into();
        file.types = vec!["SAUCE".into()];
        file.checksums = vec![Checksum::new(Algorithm::Sha1, "xyz"), Checksum::new(Algorithm::Sha256, "abc")];
        (file.license_concluded, file.license_info) = (Some("MIT AND".into()), vec!["(ISC".into()]);
    }
    document
}

struct Maker(Rng);

impl Maker {
    fn word(&mut self) -> &'static str {
        WORDS[self.0.usize(..WORDS.len())]
    }

    fn prose(&mut self, lines: usize) -> String {
        (0..lines).map(|_| [(); 10].map(|()| self.word()).join(" ")).collect::<Vec<_>>().join("\n")
    }

    fn copyright(&mut self) -> String {
        let count = [0, 1, 1, 3][self.0.usize(..4)];
        let lines: Vec<String> = (0..count)
            .map(|_| format!("Copyright (c) {} {}", self.0.u32(1995..2027), HOLDERS[self.0.usize(..5)]))
            .collect();
        if lines.is_empty() { "NOASSERTION".into() } else { lines.join("\n") }
    }

    fn checksums(&mut self) -> Vec<Checksum> {
        let mut hex = |digits: usize| (0..digits).map(|_| self.0.digit(16)).collect::<String>();
        vec![Checksum::new(Algorithm::Sha1, hex(40)), Checksum::new(Algorithm::Sha256, hex(64))]
    }

    fn file(&mut self, number: usize, licenses: &mut [String]) -> File {
        let mut file = File::new(
            format!("SPDXRef-File-{number}"),
            format!("./{}/{}/{}_{number}.c", self.word(), self.word(), self.word()),
        );
        self.0.shuffle(licenses);
        let found = &licenses[..if self.0.u8(..4) == 0 { 2 } else { 1 }];
        (file.types, file.checksums) = (vec![FileType::Source], self.checksums());
        file.license_info = found.iter().map(|id| id.as_str().into()).collect();
        file.with_license_concluded(found.join(if self.0.bool() { " AND " } else { " OR " }))
            .with_copyright_text(self.copyright())
    }

    fn package(&mut self, document: &mut Document, files: usize) -> SpdxId {
        let (number, first) = (document.packages.len(), document.files.len());
        let (name, version) = (
            format!("{}-{number}", self.word()),
            format!("{}.{}.{}", self.0.u8(..20), self.0.u8(..20), self.0.u8(..20)),
        );
        let mut licenses: Vec<String> =
            self.0.choose_multiple(LICENSES, 3).into_iter().map(String::from).collect();
        licenses.push(format!("LicenseRef-{}", self.0.usize(..document.extracted_licenses.len())));
        let mut package = Package::new(format!("SPDXRef-Package-{number}"), &*name)
            .with_version(&*version)
            .with_supplier("Organization: Sample Group (sbom@example.org)")
            .with_download_location(format!("https://example.org/{name}-{version}.tar.gz"))
            .with_files_analyzed(files > 0)
            .with_license_concluded(licenses.join(" AND "))
            .with_license_declared(&*licenses[0])
            .with_copyright_text(self.copyright())
            .with_purl(format!("pkg:generic/{name}@{version}"));
        (package.checksums, package.description) = (self.checksums(), Some(self.prose(3).into()));
        package.homepage = Some(format!("https://example.org/{name}").into());
        for index in first..first + files {
            document.add_file(&package.id, self.file(index, &mut licenses));
        }
        if files > 0 {
            let digests: Vec<(&str, &str)> =
                document.files[first..].iter().map(|file| ("", file.checksums[0].value().as_str())).collect();
            package.verification_code = CodeRule::Spdx2.compute(&digests).ok().map(VerificationCode::new);
            package.license_info_from_files = licenses.into_iter().map(LicenseExpression::from).collect();
        }
        document.add_package(package)
    }
}
