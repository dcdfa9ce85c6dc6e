//! What an input is, by its content.

use std::fmt;

use serde::de::{Deserializer, Error, IgnoredAny, MapAccess, Visitor};
use spdx_model::internal::{codes, quote, same_name};
use spdx_model::{Diagnostic, ReadError, Source};

use crate::Format;

#[derive(Clone, Copy)]
pub(crate) enum Content {
    Document(Format),
    Attestation,
    Other(&'static str),
}
use Content::{Attestation, Document, Other};

const CYCLONEDX: &str = "a CycloneDX document";
const SPREADSHEET: &str = "a spreadsheet";

/// The first of these keys at the top of a JSON object decides.
const JSON_KEYS: [(&[&str], Content); 5] = [
    (
        &["spdxVersion", "SPDXID", "documentNamespace", "documentDescribes", "Document"],
        Document(Format::Json),
    ),
    (&["@context", "@graph", "spdxId"], Document(Format::JsonLd)),
    (&["_type", "predicateType", "predicate", "payloadType", "dsseEnvelope"], Attestation),
    (&["bomFormat", "serialNumber"], Other(CYCLONEDX)),
    (&["artifactRelationships"], Other("Syft's own JSON")),
];

/// The first of these at the start of a line decides. The two syntaxes share other names, but for case.
const LINE_KEYS: [(&[&str], Content); 3] = [
    (
        &[
            "Creator",
            "Created",
            "DocumentName",
            "PackageName",
            "FileName",
            "Relationship",
            "CreatedBy",
            "DeclaredName",
        ],
        Document(Format::TagValue),
    ),
    (
        &[
            "creationInfo",
            "packages",
            "files",
            "relationships",
            "documentDescribes",
            "hasExtractedLicensingInfos",
            "Document",
        ],
        Document(Format::Yaml),
    ),
    (&["bomFormat"], Other(CYCLONEDX)),
];

const XML_ROOTS: [(&[&str], Content); 6] = [
    (&["RDF", "SpdxDocument", "SPDXDoc", "Description"], Document(Format::RdfXml)),
    (&["Document"], Document(Format::Xml)),
    (&["html", "HTML", "head", "body", "div"], Other("an HTML page")),
    (&["bom"], Other(CYCLONEDX)),
    (&["Workbook"], Other(SPREADSHEET)),
    (&["SoftwareIdentity"], Other("a SWID tag")),
];

const MAGIC: [(usize, &[u8], &str); 5] = [
    (0, b"\xd0\xcf\x11\xe0", "a spreadsheet or another Microsoft Office file"),
    (0, b"PK\x03\x04", "a zip archive"),
    (0, b"PK\x05\x06", "a zip archive"),
    (0, b"%PDF-", "a PDF file"),
    (257, b"ustar", "a tar archive"),
];

pub(crate) fn other_binary(bytes: &[u8]) -> Option<&'static str> {
    let (.., what) =
        MAGIC.iter().find(|(at, magic, _)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(magic)))?;
    let has = |name: &[u8]| memchr::memmem::find(bytes, name).is_some();
    let is_sheet = bytes.starts_with(b"PK") && (has(b"xl/workbook") || has(b"opendocument.spreadsheet"));
    Some(if is_sheet { SPREADSHEET } else { what })
        .filter(|what| *what != "a tar archive" || bytes[..257].contains(&0))
}

pub(crate) fn not_spdx(what: &str) -> Diagnostic {
    let hint = match what {
        _ if what.starts_with(SPREADSHEET) => {
            "spreadsheets are not read; export the document as JSON or tag-value with the tool that made it"
        }
        _ if what.contains("archive") => "unpack it first",
        "an HTML page" => "if this was a download, fetch the raw file; RDFa within HTML is not read",
        _ => "SPDX is read as tag-value, RDF/XML, Turtle, N-Triples, JSON, JSON-LD, YAML or XML",
    };
    Diagnostic::new(codes::NOT_SPDX, format!("this is {what}, and not an SPDX document that can be read"))
        .with_hint(hint)
}

/// `text` without the blank lines and comments at its top.
pub(crate) fn body(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = [("#", "\n"), ("//", "\n"), ("/*", "*/"), ("<!--", "-->")]
            .into_iter()
            .find(|marks| text.starts_with(marks.0));
        text = match end
            .map(|(_, end)| if end == "\n" { text.split_once(['\n', '\r']) } else { text.split_once(end) })
        {
            None => return text,
            Some(parts) => parts.map_or("", |parts| parts.1),
        };
    }
}

pub(crate) fn detect(source: &Source) -> Result<Content, ReadError> {
    source.require_content()?;
    let text = body(source.as_str());
    let refuse = |diagnostic: Diagnostic| Err(diagnostic.at(source.position_of(text)).into());
    let starts_with =
        |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let content = match text.bytes().next() {
        None => return Err(Diagnostic::new(codes::EMPTY_INPUT, "the input is empty but for comments").into()),
        Some(b'{') => json(text),
        Some(b'[') if text[1..].trim_start().starts_with(['{', '"', '[']) || text.trim_end() == "[]" => {
            Other("a JSON list")
        }
        _ if ["@prefix", "@base", "prefix ", "base <", "_:"].into_iter().any(starts_with)
            || starts_with_iri(text) =>
        {
            Document(rdf_text(text))
        }
        Some(b'<') => match xml_root(text) {
            None => Document(Format::RdfXml),
            Some(root) => match XML_ROOTS.iter().find(|row| row.0.contains(&root)) {
                Some(row) => row.1,
                None => return refuse(not_spdx(&format!("XML with the root {}", quote(root)))),
            },
        },
        _ => lines(source.as_str()),
    };
    if let Other(what) = content { refuse(not_spdx(what)) } else { Ok(content) }
}

fn starts_with_iri(text: &str) -> bool {
    let iri = text.strip_prefix('<').and_then(|rest| rest.split_once('>')).map(|parts| parts.0);
    iri.is_some_and(|iri| {
        !iri.contains(char::is_whitespace)
            && (iri.is_empty() || iri.starts_with('#') || iri.contains("://") || iri.starts_with("urn:"))
    })
}

fn rdf_text(text: &str) -> Format {
    let is_triple = |line: &str| line.is_empty() || (line.starts_with(['<', '_']) && line.ends_with('.'));
    if text.lines().take(20).map(str::trim).all(is_triple) { Format::NTriples } else { Format::Turtle }
}

/// The local name of the first element.
fn xml_root(mut text: &str) -> Option<&str> {
    loop {
        text = body(text.split_once('<').map(|(before, _)| &text[before.len()..])?).strip_prefix('<')?;
        if text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let (name, _) = text.split_once(|c: char| c.is_whitespace() || c == '>' || c == '/')?;
            return name.rsplit(':').next();
        }
    }
}

fn lines(text: &str) -> Content {
    // A long value may hold lines that look like keys: in YAML they are indented, in tag-value within `<text>`.
    let keys = || {
        let mut in_text = false;
        let outer = text.split(['\n', '\r']).filter(move |line| {
            let is_outer = !in_text && !line.starts_with([' ', '\t']);
            in_text = (in_text || (is_outer && line.contains("<text>"))) && !line.contains("</text>");
            is_outer
        });
        outer
            .chain(text.split(['\n', '\r']))
            .filter_map(|line| Some(line.split_once(':')?.0.trim().trim_matches(['"', '\''])))
    };
    if let Some(row) =
        keys().find_map(|key| LINE_KEYS.iter().find(|row| row.0.iter().any(|name| same_name(name, key))))
    {
        return row.1;
    }
    let first = body(text).lines().next().unwrap_or_default();
    match keys().find(|key| same_name(key, "SPDXVersion")) {
        Some("spdxVersion") => Document(Format::Yaml),
        Some(_) => Document(Format::TagValue),
        _ if first.starts_with("version https://git-lfs") => Other("a Git LFS pointer"),
        _ if first.contains('\0') => Other("binary data"),
        _ if [',', ';', '\t'].into_iter().any(|separator| first.matches(separator).count() >= 2) => {
            Other("a spreadsheet saved as text")
        }
        _ => Other("text without an `SPDXVersion`"),
    }
}

/// Looks at the keys until one decides. The JSON reader has the words for all that is left.
fn json(text: &str) -> Content {
    struct Keys<'a>(&'a mut Option<Content>);

    impl<'de> Visitor<'de> for Keys<'_> {
        type Value = ();

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("an object")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
            while let Some(key) = map.next_key::<String>()? {
                if let Some(row) = JSON_KEYS.iter().find(|row| row.0.contains(&key.as_str())) {
                    *self.0 = Some(row.1);
                    return Err(A::Error::custom("decided"));
                }
                map.next_value::<IgnoredAny>()?;
            }
            Ok(())
        }
    }

    let mut found = None;
    drop(serde_json::Deserializer::from_str(text).deserialize_map(Keys(&mut found)));
    found.unwrap_or(Document(Format::Json))
}

/// Whether RDF is that of SPDX 3, by the first namespace of SPDX that it mentions.
pub(crate) fn is_version_3(text: &str) -> bool {
    const STEM: &str = "spdx.org/rdf/";
    let mut rests = memchr::memmem::find_iter(text.as_bytes(), STEM).map(|at| &text[at + STEM.len()..]);
    rests
        .find(|rest| rest.starts_with("terms") || rest.starts_with("3."))
        .is_some_and(|rest| rest.starts_with("3."))
}
