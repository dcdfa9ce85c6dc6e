//! The draft of August 2010, whose tags and RDF elements share their names.

use spdx_model::{
    Algorithm, Checksum, CreationInfo, Diagnostic, Diagnostics, ExtractedLicense, File, FileType, Keyword,
    LicenseExpression, Package, Parsed, Review, Text, Timestamp, Version, codes,
};
use spdx_support::text::quote;

use crate::read::{Assembly, assign};
use crate::tables::{Field, Record};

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
    /// A field of today's model.
    Field(&'static Field),
    Version,
    Creator,
    Review,
    Checksum,
    FileType,
    Detected,
    License,
    Choice,
}

struct Name {
    section: Section,
    spellings: &'static [&'static str],
    meaning: Meaning,
}

/// Each name, with those of the sketches and of the first Java reader after the draft's own.
#[rustfmt::skip]
const NAMES: &[Name] = &[
    Name { section: Section::Document, spellings: &["SPDXVersion"], meaning: Meaning::Version },
    Name { section: Section::Document, spellings: &["Created"], meaning: Meaning::Field(CreationInfo::FIELDS.created) },
    Name { section: Section::Document, spellings: &["CreatedBy"], meaning: Meaning::Creator },
    Name { section: Section::Document, spellings: &["ReviewedBy"], meaning: Meaning::Review },
    Name { section: Section::Package, spellings: &["DeclaredName"], meaning: Meaning::Field(Package::FIELDS.name) },
    Name { section: Section::Package, spellings: &["MachineName", "FileName"], meaning: Meaning::Field(Package::FIELDS.file_name) },
    Name { section: Section::Package, spellings: &["SHA1", "SHA256"], meaning: Meaning::Checksum },
    Name { section: Section::Package, spellings: &["URL"], meaning: Meaning::Field(Package::FIELDS.download_location) },
    Name { section: Section::Package, spellings: &["SourceInfo"], meaning: Meaning::Field(Package::FIELDS.source_info) },
    Name { section: Section::Package, spellings: &["DeclaredLicense", "hasDeclaredLicense"], meaning: Meaning::License },
    Name { section: Section::Package, spellings: &["DeclaredLicense/DisjunctiveLicense", "DisjunctiveLicense"], meaning: Meaning::Choice },
    Name { section: Section::Package, spellings: &["DetectedLicense", "hasDetectedLicense", "DetectedLicense/DisjunctiveLicense"], meaning: Meaning::Detected },
    Name { section: Section::Package, spellings: &["DeclaredCopyright", "Copyright", "hasCopyright"], meaning: Meaning::Field(Package::FIELDS.copyright_text) },
    Name { section: Section::Package, spellings: &["ShortDesc", "ShortDescription"], meaning: Meaning::Field(Package::FIELDS.summary) },
    Name { section: Section::Package, spellings: &["Description"], meaning: Meaning::Field(Package::FIELDS.description) },
    Name { section: Section::License, spellings: &["LicenseID"], meaning: Meaning::Field(ExtractedLicense::FIELDS.id) },
    Name { section: Section::License, spellings: &["LicenseText"], meaning: Meaning::Field(ExtractedLicense::FIELDS.text) },
    Name { section: Section::License, spellings: &["LicenseURL"], meaning: Meaning::Field(ExtractedLicense::FIELDS.see_also) },
    Name { section: Section::File, spellings: &["Name", "FileName"], meaning: Meaning::Field(File::FIELDS.name) },
    Name { section: Section::File, spellings: &["Type", "FileType"], meaning: Meaning::FileType },
    Name { section: Section::File, spellings: &["License", "FileLicense", "hasFileLicense"], meaning: Meaning::License },
    Name { section: Section::File, spellings: &["License/DisjunctiveLicense", "DisjunctiveLicense"], meaning: Meaning::Choice },
    Name { section: Section::File, spellings: &["Copyright", "FileCopyright", "hasFileCopyright"], meaning: Meaning::Field(File::FIELDS.copyright_text) },
    Name { section: Section::File, spellings: &["SHA1", "SHA256"], meaning: Meaning::Checksum },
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
    let rows =
        NAMES.iter().filter(move |row| row.spellings.iter().any(|known| known.eq_ignore_ascii_case(name)));
    rows.map(|row| (row.section, row.meaning))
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
pub struct DraftBuilder {
    assembly: Assembly,
    section: Section,
    package_licenses: Vec<Licenses>,
    file_licenses: Vec<Licenses>,
}

impl DraftBuilder {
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
            return self.diagnostics().push(
                Diagnostic::new(codes::UNKNOWN_FIELD, message)
                    .with_value(&value)
                    .skipping(format!("{name}: {value}")),
            );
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
            Meaning::Creator => self.set(section, CreationInfo::FIELDS.creators, agent(&word)),
            Meaning::Review => self.assembly.document.reviews.push(review(&word)),
            Meaning::FileType => {
                self.set(section, File::FIELDS.types, word.replaced_by(FileType::from(word.clone()).as_str()))
            }
            Meaning::Checksum => self.add_checksum(section, name, &word),
            Meaning::Detected => self.set(section, Package::FIELDS.license_info_from_files, license(&word)),
            Meaning::License => self.licenses_of(section, &word).all.push(license(&word)),
            Meaning::Choice => self.licenses_of(section, &word).choices.push(license(&word)),
        }
    }

    /// The licences of the open package or file. A file also lists `name` as found in it.
    fn licenses_of(&mut self, section: Section, name: &Text) -> &mut Licenses {
        let lists = if section == Section::File {
            self.set(section, File::FIELDS.license_info, license(name));
            &mut self.file_licenses
        } else {
            &mut self.package_licenses
        };
        let last = lists.len() - 1;
        &mut lists[last]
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

    fn set(&mut self, section: Section, field: &'static Field, mut value: Text) {
        let Some((record, diagnostics)) = self.record(section) else { return };

        let is_unknown =
            value.trim().eq_ignore_ascii_case("unknown") || value == "http://spdx.org/rdf/unknown";
        if field == ExtractedLicense::FIELDS.id {
            value = license(&value.slice(value.trim()));
        } else if is_unknown && field.keywords {
            value = value.replaced_by(Keyword::NoAssertion.as_str());
        }
        assign(record, field.index, value, diagnostics);
    }

    fn add_checksum(&mut self, section: Section, name: &str, digest: &Text) {
        let algorithm = Algorithm::from(name);
        let mut digest = digest.clone();
        if algorithm == Algorithm::Sha256
            && let Some(hex) = hex_of_base64(&digest)
        {
            let message = "this SHA256 is in base64, and is read as its hexadecimal form";
            self.diagnostics().push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(&digest));
            digest = digest.replaced_by(hex);
        }
        let document = &mut self.assembly.document;
        let list = match section {
            Section::File => document.files.last_mut().map(|file| &mut file.checksums),
            _ => document.packages.last_mut().map(|package| &mut package.checksums),
        };
        if let Some(list) = list {
            list.push(Checksum::new(algorithm, digest));
        }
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
    let mut review = Review::default();
    review.reviewer = Some(agent(&text.slice(who)).into());
    review.date = when.map(|when| text.slice(when).into());
    review
}

/// OpenLogic wrote SHA-256 in unpadded base64, with `.` for `+` and `_` for `/`.
fn hex_of_base64(digest: &str) -> Option<String> {
    const ALPHABET: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789._";
    let sextets: Vec<usize> = digest.chars().map(|c| ALPHABET.find(c)).collect::<Option<_>>()?;
    let triples = sextets.chunks(2).map(|pair| format!("{:03x}", pair[0] << 6 | pair.get(1).unwrap_or(&0)));
    (sextets.len() == 43).then(|| triples.collect::<String>()[..64].to_owned())
}
