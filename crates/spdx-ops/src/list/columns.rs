//! The columns of each kind of listing. The same names serve to look, to select and to edit.

use spdx_format::attributes::{Attribute, Native};
use spdx_format::tables::{ClassId, Field, Shape};
use spdx_format::text::{did_you_mean, quote};
use spdx_model::{
    Algorithm, CreationInfo, Document, ExtractedLicense, File, Package, Relationship, ValueError,
};

use super::ListKind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Column {
    pub(crate) name: &'static str,
    pub(crate) source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    Attribute(Attribute),
    /// The name of the input.
    Document,
    /// The concluded licence, or else the declared or the found ones.
    License,
    Owners,
    Dependencies,
    Dependents,
    FromName,
    ToName,
    Count,
    Users,
}

const fn column(name: &'static str, source: Source) -> Column {
    Column { name, source }
}

const fn attribute(name: &'static str, attribute: Attribute) -> Column {
    column(name, Source::Attribute(attribute))
}

const fn field(name: &'static str, field: &'static Field) -> Column {
    attribute(name, Attribute::Field(field))
}

const fn native(name: &'static str, native: Native) -> Column {
    attribute(name, Attribute::Native(native))
}

static SHA1: Algorithm = Algorithm::Sha1;
static SHA256: Algorithm = Algorithm::Sha256;
static SHA512: Algorithm = Algorithm::Sha512;

static OF_PACKAGES: [Column; 17] = [
    field("id", Package::FIELDS.id),
    field("version", Package::FIELDS.version),
    attribute("purl", Attribute::Purl),
    column("dependencies", Source::Dependencies),
    column("dependents", Source::Dependents),
    attribute("cpe", Attribute::Cpe),
    attribute("sha1", Attribute::Checksum(&SHA1)),
    attribute("sha256", Attribute::Checksum(&SHA256)),
    attribute("sha512", Attribute::Checksum(&SHA512)),
    native("completeness", Native::Completeness),
    native("artifactName", Native::ArtifactName),
    native("artifactSha512", Native::ArtifactSha512),
    native("executable", Native::Executable),
    native("archive", Native::Archive),
    native("structured", Native::Structured),
    native("supportLevel", Native::SupportLevel),
    column("license", Source::License),
];

static OF_FILES: [Column; 7] = [
    field("id", File::FIELDS.id),
    field("name", File::FIELDS.name),
    column("package", Source::Owners),
    attribute("sha1", Attribute::Checksum(&SHA1)),
    attribute("sha256", Attribute::Checksum(&SHA256)),
    attribute("sha512", Attribute::Checksum(&SHA512)),
    column("license", Source::License),
];

static OF_LICENSES: [Column; 3] =
    [column("count", Source::Count), column("users", Source::Users), column("license", Source::License)];

static OF_RELATIONSHIPS: [Column; 5] = [
    field("from", Relationship::FIELDS.from),
    column("fromName", Source::FromName),
    field("type", Relationship::FIELDS.kind),
    field("to", Relationship::FIELDS.to),
    column("toName", Source::ToName),
];

static OF_DOCUMENT: [Column; 9] = [
    field("namespace", Document::FIELDS.namespace),
    attribute("author", Attribute::Authors),
    attribute("tool", Attribute::Tools),
    field("creators", CreationInfo::FIELDS.creators),
    field("created", CreationInfo::FIELDS.created),
    field("creatorComment", CreationInfo::FIELDS.comment),
    field("licenseListVersion", CreationInfo::FIELDS.license_list_version),
    native("sbomType", Native::SbomType),
    attribute("describes", Attribute::Describes),
];

/// The short names come first, and then every field under its name in SPDX JSON.
pub(crate) fn columns_of(kind: ListKind) -> Vec<Column> {
    let (short, class) = match kind {
        ListKind::Packages => (&OF_PACKAGES[..], Package::CLASS),
        ListKind::Files => (&OF_FILES[..], File::CLASS),
        ListKind::Licenses => (&OF_LICENSES[..], ExtractedLicense::CLASS),
        ListKind::Relationships => (&OF_RELATIONSHIPS[..], Relationship::CLASS),
        ListKind::Document => (&OF_DOCUMENT[..], Document::CLASS),
    };
    let fields = class
        .fields
        .iter()
        .filter(|own| class.id != ClassId::Document || !matches!(own.shape, Shape::Record(_)));
    let mut columns = short.to_vec();
    columns.push(column("document", Source::Document));
    columns.extend(fields.map(|own| field(own.name, own)));
    columns
}

impl Column {
    /// The column of `kind` that is called `name`, in any case.
    pub(crate) fn named(kind: ListKind, name: &str) -> Result<Self, ValueError> {
        let name = name.trim();
        let spelt = name.to_lowercase().replace("licence", "license").replace([' ', '_', '-'], "");
        let find = |kind: ListKind| {
            columns_of(kind).into_iter().find(|column| column.name.eq_ignore_ascii_case(&spelt))
        };
        find(kind).ok_or_else(|| {
            let known = kind.columns();
            let elsewhere = (kind != ListKind::Document && find(ListKind::Document).is_some())
                .then(|| "it is one of the document".into());
            let hint = elsewhere
                .or_else(|| did_you_mean(name, known.iter().copied()))
                .map(|hint| format!(" ({hint})"));
            let message = format!(
                "there is no column {}{}; the columns are {}",
                quote(name),
                hint.unwrap_or_default(),
                known.join(", ")
            );
            ValueError::new(message, 0)
        })
    }

    pub(crate) fn field(self) -> Option<&'static Field> {
        if let Source::Attribute(Attribute::Field(field)) = self.source { Some(field) } else { None }
    }

    pub(crate) fn holds_licenses(self) -> bool {
        self.source == Source::License
            || self.field().is_some_and(|field| matches!(field.shape, Shape::License))
    }

    /// Whether a cell may have several values.
    pub(crate) fn is_list(self) -> bool {
        match self.source {
            Source::Attribute(Attribute::Field(field)) => field.many,
            Source::Attribute(attribute) => {
                matches!(
                    attribute,
                    Attribute::Authors
                        | Attribute::Tools
                        | Attribute::Describes
                        | Attribute::Native(Native::SbomType)
                )
            }
            source => {
                matches!(source, Source::Owners | Source::Dependencies | Source::Dependents | Source::Users)
            }
        }
    }
}
