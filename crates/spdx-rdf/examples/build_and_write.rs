//! Builds a document by hand, and writes it as RDF/XML to standard output.

use spdx_rdf::model::{
    Algorithm, CreationInfo, Document, File, Keyword, Package, RelationshipType, VerificationCode,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let created = CreationInfo::new("Tool: my-build-1.0", "2026-01-31T12:00:00Z");
    let mut document = Document::new("hello-1.0", "https://example.org/spdx/hello-1.0", created);

    let mut hello = Package::new("SPDXRef-hello", "hello")
        .with_version("1.0")
        .with_download_location(Keyword::NoAssertion);
    hello.verification_code = Some(VerificationCode::new("10a34637ad661d98ba3344717656fcc76209c2f8"));
    let hello = document.add_package(hello.with_license_declared("MIT OR Apache-2.0"));
    document.describe(&hello);

    let marker = File::new("SPDXRef-marker", "./.keep")
        .with_checksum(Algorithm::Sha1, "da39a3ee5e6b4b0d3255bfef95601890afd80709");
    document.add_file(&hello, marker);

    let zlib =
        Package::new("SPDXRef-zlib", "zlib").with_purl("pkg:generic/zlib@1.3.1").with_files_analyzed(false);
    let zlib = document.add_package(zlib.with_download_location(Keyword::NoAssertion));
    document.relate(hello, RelationshipType::DependsOn, zlib);

    let diagnostics = spdx_rdf::to_writer(&document, std::io::stdout().lock())?;
    if diagnostics.has_losses() { Err("RDF/XML could not hold all of the document".into()) } else { Ok(()) }
}
