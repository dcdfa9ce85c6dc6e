//! XML as elements, with the namespace of each resolved.

use std::borrow::Cow;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use spdx_format::json::too_deep;
use spdx_format::xml::{Unescaper, check_characters};
use spdx_model::{Code, Diagnostic, Diagnostics, ReadError, Source, codes, limits};
use spdx_support::text::{quote, start_of};

const NAMESPACE: &str = "http://cyclonedx.org/schema/bom/";

/// An element or an attribute.
#[derive(Default)]
pub(super) struct Element<'a> {
    /// Without its prefix, unless it is foreign.
    pub(super) name: &'a str,
    pub(super) text: Cow<'a, str>,
    /// That of its text, if it has one.
    pub(super) offset: usize,
    pub(super) is_attribute: bool,
    /// Whether it is of another vocabulary than CycloneDX.
    pub(super) is_foreign: bool,
    /// The attributes come first.
    pub(super) children: Vec<Element<'a>>,
}

/// The declaration of a prefix, which is empty for the default namespace.
struct Declaration<'a> {
    prefix: &'a str,
    uri: &'a str,
    depth: usize,
}

struct Parser<'a> {
    source: &'a Source,
    unescaper: Unescaper<'a>,
    open: Vec<Element<'a>>,
    root: Option<Element<'a>>,
    declarations: Vec<Declaration<'a>>,
    /// That of the root, or its prefix if that is not declared.
    namespace: &'a str,
}

/// The root. The version that its namespace names is its first attribute, `specVersion`.
pub(super) fn parse<'a>(source: &'a Source, diagnostics: &mut Diagnostics) -> Result<Element<'a>, ReadError> {
    let unescaper = Unescaper::new(source);
    let mut parser =
        Parser { source, unescaper, open: Vec::new(), root: None, declarations: Vec::new(), namespace: "" };
    parser.run()?;
    diagnostics.append(parser.unescaper.diagnostics);
    check_characters(source, diagnostics);
    let mut root = parser.root.unwrap_or_default();
    if let Some(version) = parser.namespace.strip_prefix(NAMESPACE) {
        let offset = source.offset_of(version).unwrap_or_default();
        let stated = Element {
            name: "specVersion",
            text: version.into(),
            offset,
            is_attribute: true,
            ..Element::default()
        };
        root.children.insert(0, stated);
    }
    Ok(root)
}

impl<'a> Parser<'a> {
    fn run(&mut self) -> Result<(), ReadError> {
        let whole = self.source.as_str();
        let mut reader = quick_xml::Reader::from_str(whole);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        // Indentation then costs no event.
        reader.config_mut().trim_text_start = true;
        let (mut text_start, mut has_text) = (0, false);
        loop {
            let offset = reader.buffer_position() as usize;
            let event = reader
                .read_event()
                .map_err(|error| self.error(codes::SYNTAX_ERROR, reader.error_position() as usize, error))?;
            // Text and references are taken as one run, when other markup ends it.
            if matches!(event, Event::Text(_) | Event::GeneralRef(_)) {
                has_text = true;
                continue;
            }
            let markup = || whole.len() - whole[offset..].trim_ascii_start().len();
            if has_text || matches!(event, Event::CData(_)) {
                let text = self.unescaper.text(&whole[text_start..markup()])?;
                self.text(text, text_start)?;
            }
            has_text = !matches!(event, Event::Start(_) | Event::End(_));
            text_start = reader.buffer_position() as usize;
            match event {
                Event::Start(tag) => {
                    let name = self.source.offset_of(tag.name().0).unwrap_or_else(|| markup() + 1);
                    self.start(&whole[name..][..tag.len()], tag.name().0.len(), name - 1)?
                }
                Event::End(_) => self.close(),
                Event::CData(text) => self.text(text.into_inner(), markup())?,
                Event::Eof => return self.end(),
                _ => {}
            }
        }
    }

    fn start(&mut self, tag: &'a str, name_length: usize, offset: usize) -> Result<(), ReadError> {
        if self.root.is_some() {
            return Err(self.error(codes::SYNTAX_ERROR, offset, "a second root starts here"));
        }
        let depth = self.open.len();
        if depth >= limits::NESTING {
            return Err(too_deep().at(self.source.position(offset)).into());
        }
        let mut children = Vec::new();
        for attribute in Attributes::new(tag, name_length).with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?;
            let (name, Cow::Borrowed(raw)) = (attribute.key.0, attribute.value) else { continue };
            if let Some(prefix) = name.strip_prefix("xmlns") {
                self.declarations.push(Declaration {
                    prefix: prefix.trim_start_matches(':'),
                    uri: raw,
                    depth,
                });
            } else if !name.starts_with("xsi:") {
                let (text, offset) =
                    (self.unescaper.attribute(raw)?, self.source.offset_of(raw).unwrap_or(offset));
                let is_foreign = name.contains(':');
                children.push(Element {
                    name,
                    text,
                    offset,
                    is_attribute: true,
                    is_foreign,
                    children: Vec::new(),
                });
            }
        }
        if self.declarations.len() > limits::XML_ATTRIBUTES {
            let message = format!("more than {} namespaces are in force here", limits::XML_ATTRIBUTES);
            return Err(Diagnostic::new(codes::LIMIT_EXCEEDED, message)
                .at(self.source.position(offset))
                .into());
        }
        let whole = &tag[..name_length];
        let colon = whole.bytes().position(|byte| byte == b':');
        let (prefix, local) = colon.map_or(("", whole), |at| (&whole[..at], &whole[at + 1..]));
        let namespace = self
            .declarations
            .iter()
            .rfind(|declared| declared.prefix == prefix)
            .map_or(prefix, |declared| declared.uri);
        if depth == 0 {
            self.namespace = namespace;
        }
        // Some programs write a part of a BOM into no namespace.
        let is_foreign =
            !(namespace.starts_with(NAMESPACE) || namespace == self.namespace || namespace.is_empty());
        let name = if is_foreign { whole } else { local };
        self.open.push(Element { name, offset, is_foreign, children, ..Element::default() });
        Ok(())
    }

    fn close(&mut self) {
        let Some(element) = self.open.pop() else { return };
        while self.declarations.pop_if(|declared| declared.depth == self.open.len()).is_some() {}
        match self.open.last_mut() {
            Some(parent) => parent.children.push(element),
            None => self.root = Some(element),
        }
    }

    fn text(&mut self, text: Cow<'a, str>, offset: usize) -> Result<(), ReadError> {
        let is_blank = text.trim_ascii().is_empty();
        match self.open.last_mut() {
            Some(element) if !element.text.is_empty() => element.text.to_mut().push_str(&text),
            _ if is_blank => {}
            Some(element) => (element.text, element.offset) = (text, offset),
            None => {
                return Err(self.error(codes::SYNTAX_ERROR, offset, "text cannot stand outside the root"));
            }
        }
        Ok(())
    }

    fn end(&self) -> Result<(), ReadError> {
        let Some(element) = self.open.last() else { return Ok(()) };
        let cause = format!("the input ends before {} is closed", quote(element.name));
        Err(self.error(codes::CUT_OFF, self.source.as_str().trim_end().len(), cause))
    }

    fn error(&self, code: Code, offset: usize, cause: impl std::fmt::Display) -> ReadError {
        let cause = cause.to_string();
        let message = format!("this is not well-formed XML: {}", start_of(&cause, 200));
        Diagnostic::new(code, message).at(self.source.position(offset)).into()
    }
}
