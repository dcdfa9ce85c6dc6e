//! The draft of August 2010, whose tags and RDF elements share their names.

use super::{Assembly, Record, assign, codes, quote};
use crate::{
    Algorithm, Checksum, Diagnostic, Diagnostics, ExtractedLicense, File, FileType, Keyword,
    LicenseExpression, Package, Parsed, Review, Text, Timestamp, Version,
};

/// A part of a draft document.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Section {
    /// The header.
    #[default]
    Document,
    /// The package.
    Package,
    /// The text of a licence.
    License,
    /// A file.
    File,
}

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning {
    /// A field of today's model, by its name in the table.
    Field(&'static str),
    Version,
    Creator,
    Review,
    Checksum,
    FileType,
    Detected,
    License,
    Choice,
}

/// Each name, with those of the sketches and of the first Java reader after the draft's own.
const NAMES: &[(Section, &[&str], Meaning)] = &[
    (Section::Document, &["SPDXVersion"], Meaning::Version),
    (Section::Document, &["Created"], Meaning::Field("created")),
    (Section::Document, &["CreatedBy"], Meaning::Creator),
    (Section::Document, &["ReviewedBy"], Meaning::Review),
    (Section::Package, &["DeclaredName"], Meaning::Field("name")),
    (Section::Package, &["MachineName", "FileName"], Meaning::Field("packageFileName")),
    (Section::Package, &["SHA1", "SHA256"], Meaning::Checksum),
    (Section::Package, &["URL"], Meaning::Field("downloadLocation")),
    (Section::Package, &["SourceInfo"], Meaning::Field("sourceInfo")),
    (Section::Package, &["DeclaredLicense", "hasDeclaredLicense"], Meaning::License),
    (Section::Package, &["DeclaredLicense/DisjunctiveLicense", "DisjunctiveLicense"], Meaning::Choice),
    (
        Section::Package,
        &["DetectedLicense", "hasDetectedLicense", "DetectedLicense/DisjunctiveLicense"],
        Meaning::Detected,
    ),
    (Section::Package, &["DeclaredCopyright", "Copyright", "hasCopyright"], Meaning::Field("copyrightText")),
    (Section::Package, &["ShortDesc", "ShortDescription"], Meaning::Field("summary")),
    (Section::Package, &["Description"], Meaning::Field("description")),
    (Section::License, &["LicenseID"], Meaning::Field("licenseId")),
    (Section::License, &["LicenseText"], Meaning::Field("extractedText")),
    (Section::License, &["LicenseURL"], Meaning::Field("seeAlsos")),
    (Section::File, &["Name", "FileName"], Meaning::Field("fileName")),
    (Section::File, &["Type", "FileType"], Meaning::FileType),
    (Section::File, &["License", "FileLicense", "hasFileLicense"], Meaning::License),
    (Section::File, &["License/DisjunctiveLicense", "DisjunctiveLicense"], Meaning::Choice),
    (Section::File, &["Copyright", "FileCopyright", "hasFileCopyright"], Meaning::Field("copyrightText")),
    (Section::File, &["SHA1", "SHA256"], Meaning::Checksum),
];

/// The draft's names for licences that have another id today.
const LICENSE_NAMES: [(&str, &str); 12] = [
    ("ASL-2.0", "Apache-2.0"),
    ("APL", "APL-1.0"),
    ("Frameworx", "Frameworx-1.0"),
    ("GPL+", "GPL-1.0-or-later"),
    ("Nauman", "Naumen"),
    ("Python-CNRI", "CNRI-Python"),
    ("Python", "Python-2.0"),
    ("Simple-2.0", "SimPL-2.0"),
    ("SPL", "SPL-1.0"),
    ("NotSpecified", "NONE"),
    ("Unknown", "NOASSERTION"),
    ("unknown", "NOASSERTION"),
];

fn meanings(name: &str) -> impl Iterator<Item = (Section, Meaning)> {
    let rows = NAMES.iter().filter(move |row| row.1.iter().any(|known| known.eq_ignore_ascii_case(name)));
    rows.map(|&(section, _, meaning)| (section, meaning))
}

/// Whether the draft has a field of this name.
pub fn is_name(name: &str) -> bool {
    meanings(name).next().is_some()
}

/// The licences of one package or file.
#[derive(Debug, Default)]
struct Licenses {
    all: Vec<Text>,
    choices: Vec<Text>,
}

impl Licenses {
    /// Plain values all apply, and so does one of the disjunctive ones.
    fn expression(&self) -> Option<LicenseExpression> {
        let first = self.all.iter().chain(&self.choices).next()?;
        // That no licence was found does not say that none applies, unless something else is stated.
        if self.all.iter().chain(&self.choices).all(|id| id.keyword().is_some()) {
            return Some(first.replaced_by(Keyword::NoAssertion.as_str()).into());
        }
        // An unknown licence beside a known one stays: the known one alone would say too much.
        let named = |list: &[Text]| -> Vec<String> { list.iter().map(Text::to_string).collect() };
        let (mut parts, choices) = (named(&self.all), named(&self.choices));
        match choices.len() {
            0 => {}
            count if count == 1 || parts.is_empty() => parts.push(choices.join(" OR ")),
            _ => parts.push(format!("({})", choices.join(" OR "))),
        }
        Some(first.replaced_by(parts.join(" AND ")).into())
    }
}

/// Builds a document from the fields of a draft, in either syntax.
#[derive(Debug, Default)]
pub struct Builder {
    assembly: Assembly,
    section: Section,
    package_licenses: Vec<Licenses>,
    file_licenses: Vec<Licenses>,
}

impl Builder {
    /// Where to report what the syntax had to repair or skip.
    pub fn diagnostics(&mut self) -> &mut Diagnostics {
        &mut self.assembly.diagnostics
    }

    /// Starts a section.
    pub fn open(&mut self, section: Section) {
        let document = &mut self.assembly.document;
        self.section = section;
        match section {
            Section::Document => {}
            Section::Package => {
                document.packages.push(Package::default());
                self.package_licenses.push(Licenses::default());
            }
            Section::License => document.extracted_licenses.push(ExtractedLicense::default()),
            Section::File => {
                document.files.push(File::default());
                self.file_licenses.push(Licenses::default());
            }
        }
    }

    /// Stores a field in the open section if it has one of that name, and else in the last that does.
    pub fn field(&mut self, name: &str, value: Text) {
        let found =
            meanings(name).find(|(section, _)| *section == self.section).or_else(|| meanings(name).next());
        let Some((section, meaning)) = found else {
            let message = format!("the draft has no field {}, so it is skipped", quote(name));
            return self
                .diagnostics()
                .push(Diagnostic::new(codes::UNKNOWN_FIELD, message).with_value(&value));
        };
        if self.record(section).is_none() {
            self.open(section);
        }
        let word = value.slice(value.trim());
        match meaning {
            Meaning::Field(field) => self.set(section, field, value),
            _ if word.is_empty() => {}
            Meaning::Version if word == "SPDX-1.0" => {}
            Meaning::Version => {
                let message = format!(
                    "this has the fields of the 2010 draft, and is read as that and not as {}",
                    quote(&word)
                );
                self.diagnostics()
                    .push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(&word));
            }
            Meaning::Creator => self.set(section, "creators", agent(&word)),
            Meaning::Review => self.assembly.document.reviews.push(review(&word)),
            Meaning::FileType => {
                self.set(section, "fileTypes", word.replaced_by(FileType::from(word.clone()).as_str()))
            }
            Meaning::Checksum => self.add_checksum(section, name, &word),
            Meaning::Detected => self.set(section, "licenseInfoFromFiles", license(&word)),
            Meaning::License | Meaning::Choice => {
                if section == Section::File {
                    self.set(section, "licenseInfoInFiles", license(&word));
                }
                let lists = if section == Section::File {
                    &mut self.file_licenses
                } else {
                    &mut self.package_licenses
                };
                if let Some(Licenses { all, choices }) = lists.last_mut() {
                    if matches!(meaning, Meaning::Choice) { choices } else { all }.push(license(&word));
                }
            }
        }
    }

    /// The document, whose version is [`Version::Draft`].
    pub fn finish(mut self) -> Parsed {
        let document = &mut self.assembly.document;
        document.version = Version::Draft;
        for (package, licenses) in document.packages.iter_mut().zip(&self.package_licenses) {
            package.license_declared = licenses.expression();
        }
        for (file, licenses) in document.files.iter_mut().zip(&self.file_licenses) {
            file.license_concluded = licenses.expression();
        }
        self.assembly.settle_ids();
        self.assembly.finish(1)
    }

    fn record(&mut self, section: Section) -> Option<(&mut dyn Record, &mut Diagnostics)> {
        let Assembly { document, diagnostics, .. } = &mut self.assembly;
        let record: &mut dyn Record = match section {
            Section::Document => &mut document.creation_info,
            Section::Package => document.packages.last_mut()?,
            Section::License => document.extracted_licenses.last_mut()?,
            Section::File => document.files.last_mut()?,
        };
        Some((record, diagnostics))
    }

    fn set(&mut self, section: Section, field: &str, mut value: Text) {
        let Some((record, diagnostics)) = self.record(section) else { return };
        let Some(index) = record.class().index_of(field) else { return };
        let is_unknown =
            value.trim().eq_ignore_ascii_case("unknown") || value == "http://spdx.org/rdf/unknown";
        if field == "licenseId" {
            value = license(&value.slice(value.trim()));
        } else if is_unknown && record.class().fields[index].keywords {
            value = value.replaced_by(Keyword::NoAssertion.as_str());
        }
        assign(record, index, value, diagnostics);
    }

    fn add_checksum(&mut self, section: Section, name: &str, digest: &Text) {
        let algorithm = Algorithm::from(name);
        let decoded = hex_of_base64(digest).filter(|_| algorithm == Algorithm::Sha256);
        if decoded.is_some() {
            let message = "this SHA256 is in base64, and is read as its hexadecimal form";
            self.diagnostics().push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(digest));
        }
        let checksum =
            Checksum::new(algorithm, decoded.map_or_else(|| digest.clone(), |hex| digest.replaced_by(hex)));
        let document = &mut self.assembly.document;
        let list = match section {
            Section::File => document.files.last_mut().map(|file| &mut file.checksums),
            _ => document.packages.last_mut().map(|package| &mut package.checksums),
        };
        list.into_iter().for_each(|list| list.push(checksum.clone()));
    }
}

fn license(name: &Text) -> Text {
    if let Some(number) = name.strip_prefix("FullLicense-") {
        return name.replaced_by(format!("LicenseRef-{number}"));
    }
    LICENSE_NAMES
        .iter()
        .find(|(old, _)| name == old)
        .map_or_else(|| name.clone(), |(_, id)| name.replaced_by(*id))
}

fn agent(text: &Text) -> Text {
    text.strip_prefix("Company:")
        .map_or_else(|| text.clone(), |name| text.replaced_by(format!("Organization:{name}")))
}

/// The reviewer and the time share one value.
fn review(text: &Text) -> Review {
    let is_time = |word: &str| Timestamp::from(word).unix_seconds().is_ok();
    let (who, when) = match text.rsplit_once(char::is_whitespace) {
        Some((who, when)) if is_time(when) => (who.trim_end_matches([' ', ',', '\t', '\n']), Some(when)),
        _ => (text.as_str(), None),
    };
    Review {
        reviewer: Some(agent(&text.slice(who)).into()),
        date: when.map(|when| text.slice(when).into()),
        comment: None,
    }
}

/// OpenLogic wrote SHA-256 in unpadded base64, with `.` for `+` and `_` for `/`.
fn hex_of_base64(digest: &str) -> Option<String> {
    const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._";
    let sextets: Vec<usize> = digest.chars().map(|c| ALPHABET.find(c)).collect::<Option<_>>()?;
    let triples = sextets.chunks(2).map(|pair| format!("{:03x}", pair[0] << 6 | pair.get(1).unwrap_or(&0)));
    (sextets.len() == 43).then(|| triples.collect::<String>()[..64].to_owned())
}
