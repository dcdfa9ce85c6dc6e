//! The documents that use every field, in every syntax and version.
#![allow(clippy::unwrap_used)]

mod common;

use common::{formats, read, text, write};
use spdx_format::tables::Record;
use spdx_io::model::{Diagnostics, Version};
use spdx_io::{Format, Writer};

fn messages(diagnostics: &Diagnostics) -> String {
    diagnostics.iter().map(|found| format!("{found}\n")).collect()
}

#[test]
fn the_document_does_use_every_field_that_has_a_tag() {
    fn tags(record: &dyn Record, found: &mut Vec<&'static str>) {
        found.extend(record.class().fields.iter().map(|field| field.tag).filter(|tag| !tag.is_empty()));
        record.for_each(&mut |_, value| {
            if let Some(inner) = value.record() {
                tags(inner, found);
            }
        });
    }
    let (source, mut found) = (text("every-field-2.3.spdx"), Vec::new());
    tags(&read(&source), &mut found);
    assert_eq!(found.into_iter().find(|tag| !source.contains(&format!("\n{tag}: "))), None);
}

#[test]
fn it_comes_back_equal_from_every_syntax() {
    let source = text("every-field-2.3.spdx");
    let document = read(&source);
    assert_eq!(write(document.clone(), Format::TagValue).text, source);
    for format in formats() {
        let written = write(document.clone(), format);
        let back = spdx_io::from_bytes(written.text.clone()).unwrap();
        assert_eq!(
            (back.format, messages(&written.diagnostics), messages(&back.diagnostics)),
            (format, "".into(), "".into())
        );
        assert_eq!(back.document.into_document().document, document, "{format}");
        insta::assert_snapshot!(format!("2.3-{format}"), written.text);
    }
}

#[test]
fn a_spreadsheet_loses_only_what_it_reports() {
    let document = read(&text("every-field-2.3.spdx"));
    let mut book = Vec::new();
    let losses = Writer::new(Format::Xlsx).write(document.clone(), &mut book).unwrap();
    let back = spdx_io::from_bytes(book).unwrap();
    assert_eq!((back.format, messages(&back.diagnostics)), (Format::Xlsx, String::new()));
    let differences = document.diff(&back.document.as_document());
    let changed: Vec<_> = differences.iter().map(|found| found.field.as_deref()).collect();
    let reported: Vec<_> = losses.iter().map(|found| found.field).collect();
    assert_eq!((&changed, &reported), (&vec![Some("attributionTexts")], &changed));
}

#[test]
fn a_1_x_document_stays_in_its_own_terms() {
    for version in ["1.0", "1.1", "1.2"] {
        let source = text(&format!("every-field-{version}.spdx"));
        for format in [Format::RdfXml, Format::Turtle] {
            let written = write(read(&source), format);
            assert!(
                written.diagnostics.is_empty()
                    && !written.text.contains("SPDXRef")
                    && !written.text.contains("elationship")
            );
            assert_eq!(write(read(&written.text), Format::TagValue).text, source);
        }
        insta::assert_snapshot!(format!("{version}-rdf"), write(read(&source), Format::RdfXml).text);
    }
}

#[test]
fn the_rdf_of_1_0_uses_only_its_vocabulary() {
    const VOCABULARY: &str = "SpdxDocument CreationInfo Package ExtractedLicensingInfo Checksum PackageVerificationCode File Review License \
        ConjunctiveLicenseSet DisjunctiveLicenseSet algorithm artifactOf checksum checksumValue copyrightText created creationInfo creator dataLicense \
        describesPackage description downloadLocation extractedText fileName fileType hasExtractedLicensingInfo hasFile licenseComments \
        licenseConcluded licenseDeclared licenseId licenseText licenseInfoFromFiles licenseInfoInFile member name originator packageFileName \
        packageVerificationCode packageVerificationCodeExcludedFile packageVerificationCodeValue referencesFile reviewDate reviewed reviewer sourceInfo \
        specVersion summary supplier versionInfo checksumAlgorithm_sha1 fileType_archive fileType_binary fileType_other fileType_source noassertion none";
    let triples = write(read(&text("every-field-1.0.spdx")), Format::NTriples).text;
    let used: Vec<&str> = triples
        .split("<http://spdx.org/rdf/terms#")
        .skip(1)
        .map(|rest| rest.split('>').next().unwrap())
        .collect();
    assert_eq!(used.iter().find(|term| !VOCABULARY.split(' ').any(|known| known == **term)), None);
    let unused: Vec<&str> = VOCABULARY.split(' ').filter(|term| !used.contains(term)).collect();
    assert_eq!(unused, ["License", "licenseText", "fileType_archive", "fileType_binary"]);
}

#[test]
fn both_syntaxes_of_the_draft_give_one_document() {
    let document = read(&text("draft.spdx"));
    assert_eq!((document.version, &document), (Version::Draft, &read(&text("draft.rdf.xml"))));
    let written = write(document, Format::TagValue);
    insta::assert_snapshot!("draft-to-2.3", messages(&written.diagnostics) + "\n" + &written.text);
}

#[test]
fn migration_reports_what_it_does() {
    for (name, target) in [("1.0", Version::V2_3), ("2.3", Version::V2_1), ("2.3", Version::V1_0)] {
        let written = Writer::new(Format::TagValue)
            .version(target)
            .write_string(read(&text(&format!("every-field-{name}.spdx"))))
            .unwrap();
        insta::assert_snapshot!(
            format!("{name}-to-{target}"),
            messages(&written.diagnostics) + "\n" + &written.text
        );
    }
}

#[test]
fn it_goes_up_to_3_0_1_and_down_again() {
    let document = read(&text("every-field-2.3.spdx"));
    let up = write(document.clone(), Format::JsonLd);
    insta::assert_snapshot!("2.3-to-3.0.1", messages(&up.diagnostics) + "\n" + &up.text);
    let graph = spdx_io::from_bytes(up.text).unwrap().document;
    let down = write(graph.clone(), Format::TagValue);
    insta::assert_snapshot!("3.0.1-to-2.3", messages(&down.diagnostics) + "\n" + &down.text);

    // Each of these is named in the report of the way up.
    let differences = document.diff(&read(&down.text));
    let mut changed: Vec<&str> =
        differences.iter().map(|found| found.field.as_deref().unwrap_or(&found.kind)).collect();
    changed.sort_unstable();
    changed.dedup();
    insta::assert_snapshot!("3.0.1-differences", changed.join("\n"));
    for format in [Format::RdfXml, Format::Turtle, Format::NTriples] {
        let back = spdx_io::from_bytes(write(graph.clone(), format).text).unwrap().document;
        assert_eq!((back.version(), graph.diff(&back)), (Version::V3_0_1, vec![]), "{format}");
    }
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let mut document = read(&text("example.spdx"));
    for number in 0..5000 {
        document.add_file(
            "SPDXRef-greeter",
            spdx_io::model::File::new(format!("SPDXRef_{number}"), format!("./{number}\u{c}")),
        );
    }
    for format in common::text_formats() {
        let [one, many] = [1, 5]
            .map(|threads| Writer::new(format).threads(threads).write_string(document.clone()).unwrap());
        assert!(
            one.text == many.text && messages(&one.diagnostics) == messages(&many.diagnostics),
            "{format}"
        );
        let [one, many] = [1, 5]
            .map(|threads| spdx_io::Reader::new().threads(threads).read_bytes(one.text.clone()).unwrap());
        assert!(messages(&one.diagnostics) == messages(&many.diagnostics), "{format}");
        let [down_on_one, down_on_many] = [1, 5].map(|threads| {
            Writer::new(Format::TagValue).threads(threads).write_string(one.document.clone()).unwrap()
        });
        assert!(down_on_one.text == down_on_many.text, "{format}");
        assert_eq!(messages(&down_on_one.diagnostics), messages(&down_on_many.diagnostics));
        assert!(one.document.into_document().document == many.document.into_document().document, "{format}");
    }
}
