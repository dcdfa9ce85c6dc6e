//! Finds documents and attestations within other JSON, such as what GitHub's API, `docker buildx` and
//! `gh attestation` print.

use std::fmt;

use serde::de::{Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use spdx_format::detect::{Content, Other, detect_json};
use spdx_format::json;
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};
use spdx_support::HashSet;
use spdx_support::text::quote;

use crate::Format;
use crate::several::Further;

/// Each level is parsed again, so the search stops here. `gh attestation` needs three.
const LEVELS: usize = 5;

/// The text of a document, and the attestation that it was in.
pub(crate) struct Unwrapped {
    pub(crate) source: Source,
    #[cfg(feature = "attestations")]
    pub(crate) attestation: Option<spdx_intoto::Attestation>,
    pub(crate) further: Vec<Further>,
}

/// A JSON value, and the keys that lead to it.
struct Member<'a> {
    path: String,
    text: &'a str,
}

#[derive(Default)]
struct Search<'a> {
    documents: Vec<Member<'a>>,
    attestations: Vec<Member<'a>>,

    boms: Vec<Member<'a>>,
}

/// `None` for one object that holds neither: the reader of JSON can say best what is wrong with that.
pub(crate) fn unwrap(source: &Source, diagnostics: &mut Diagnostics) -> Result<Option<Unwrapped>, ReadError> {
    let mut remarks = Diagnostics::new();
    let mut search = Search::default();
    for value in json::values(source, &mut remarks)? {
        let before = search.count();
        search.visit(Member { path: String::new(), text: value }, 0);
        if search.count() == before {
            let message = "this JSON holds no SPDX document, and is skipped";
            remarks.push(Diagnostic::new(codes::IGNORED_NOTATION, message).at(source.position_of(value)));
        }
    }
    // SPDX comes first, for a caller that takes one document.
    search.documents.append(&mut search.boms);
    let unwrapped = if let [first, others @ ..] = &search.documents[..] {
        let further = report_others(source, first, others.iter().chain(&search.attestations), &mut remarks);
        Unwrapped {
            source: source.narrow(first.text),
            #[cfg(feature = "attestations")]
            attestation: None,
            further,
        }
    } else if !search.attestations.is_empty() {
        read_attestations(source, &search.attestations, diagnostics)?
    } else if source.as_str().starts_with('[') {
        return Err(Other::named("a JSON list").refusal().at(source.position(0)).into());
    } else {
        return Ok(None);
    };
    diagnostics.append(remarks);
    Ok(Some(unwrapped))
}

#[cfg(feature = "attestations")]
fn read_attestations(
    source: &Source,
    members: &[Member<'_>],
    diagnostics: &mut Diagnostics,
) -> Result<Unwrapped, ReadError> {
    let read = |predicate: &str| {
        spdx_intoto::Attestation::read_all(members.iter().map(|member| source.narrow(member.text)), predicate)
    };
    let read_boms = || read("https://cyclonedx.org/bom");
    let is_other = |error: &ReadError| error.kind() == spdx_model::ReadErrorKind::NotSpdx;
    let mut boms = Vec::new();
    let parsed = match read(spdx_intoto::SPDX_PREDICATE) {
        Err(error) if is_other(&error) => {
            read_boms().map_err(|second| if is_other(&second) { error } else { second })?
        }
        Ok(parsed) if members.len() > 1 => {
            if let Ok(mut beside) = read_boms() {
                boms = std::mem::take(&mut beside.document.others);
                boms.insert(0, beside.document);
            }
            parsed
        }
        outcome => outcome?,
    };
    diagnostics.append(parsed.diagnostics);
    diagnostics.extend(boms.iter().map(|bom| crate::several::skipped(&bom.predicate)));
    let others = parsed.document.others.iter().cloned().chain(boms);
    let further =
        others.map(|other| Further { source: other.predicate.clone(), attestation: Some(other) }).collect();
    Ok(Unwrapped { source: parsed.document.predicate.clone(), attestation: Some(parsed.document), further })
}

#[cfg(not(feature = "attestations"))]
fn read_attestations(_: &Source, _: &[Member<'_>], _: &mut Diagnostics) -> Result<Unwrapped, ReadError> {
    Err(Diagnostic::new(codes::NOT_SPDX, crate::family::built_without("attestations")).into())
}

/// Returns the documents among `others` that are no repeat.
fn report_others<'a>(
    source: &Source,
    first: &Member<'a>,
    others: impl Iterator<Item = &'a Member<'a>>,
    diagnostics: &mut Diagnostics,
) -> Vec<Further> {
    let mut further = Vec::new();
    let message = format!("the document is read from {}, and the JSON around it is left out", first.place());
    diagnostics.push(Diagnostic::new(codes::UNWRAPPED, message).at(source.position_of(first.text)));
    let mut seen = HashSet::default();
    for other in others {
        if seen.is_empty() {
            seen.insert(json::canonical(first.text));
        }
        let diagnostic = if seen.insert(json::canonical(other.text)) {
            further.push(source.narrow(other.text).into());
            Diagnostic::new(
                codes::STRAY_TEXT,
                format!("{} holds another document, which is skipped", other.place()),
            )
            .skipping(source.text(other.text))
        } else {
            Diagnostic::new(
                codes::IGNORED_NOTATION,
                format!("{} holds the same document again", other.place()),
            )
        };
        diagnostics.push(diagnostic.at(source.position_of(other.text)));
    }
    further
}

impl Member<'_> {
    fn place(&self) -> String {
        match self.path.strip_prefix('.') {
            Some(keys) => quote(keys),
            None if self.path.is_empty() => "a value of its own".into(),
            None => quote(&self.path),
        }
    }
}

impl<'a> Search<'a> {
    fn count(&self) -> usize {
        self.documents.len() + self.attestations.len() + self.boms.len()
    }
    fn visit(&mut self, member: Member<'a>, level: usize) {
        if !member.text.starts_with(['{', '[']) {
            return;
        }
        let content = detect_json(member.text);
        if content == Content::Attestation {
            return self.attestations.push(member);
        }
        let inner = members(&member);
        let has = |key: &str| inner.iter().any(|child| child.path.rsplit('.').next() == Some(key));
        // A package has an id too, so it takes more than that to be a document.
        match content {
            Content::Document(Format::Json) if has("spdxVersion") => self.documents.push(member),
            Content::Document(Format::JsonLd) if has("@context") => self.documents.push(member),
            Content::Document(Format::CycloneDx) if has("bomFormat") => self.boms.push(member),
            Content::Wrapper if level < LEVELS => {
                for child in inner {
                    self.visit(child, level + 1);
                }
            }
            _ => {}
        }
    }
}

/// The values directly within an object or a list.
fn members<'a>(parent: &Member<'a>) -> Vec<Member<'a>> {
    // A long key must not be repeated in the path of all that it holds.
    let path = &parent.path[..parent.path.floor_char_boundary(200)];
    serde_json::Deserializer::from_str(parent.text).deserialize_any(Members { path }).unwrap_or_default()
}

struct Members<'p> {
    path: &'p str,
}

impl<'a> Visitor<'a> for Members<'_> {
    type Value = Vec<Member<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((key, value)) = map.next_entry::<String, &RawValue>()? {
            members.push(Member { path: format!("{}.{key}", self.path), text: value.get() });
        }
        Ok(members)
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some(value) = items.next_element::<&RawValue>()? {
            members.push(Member { path: format!("{}[{}]", self.path, members.len()), text: value.get() });
        }
        Ok(members)
    }
}
