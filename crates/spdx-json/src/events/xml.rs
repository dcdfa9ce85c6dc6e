//! XML events. An element is a key, and its value is its text or an object of its children.

use std::borrow::Cow;
use std::collections::VecDeque;

use quick_xml::events::{BytesStart, Event as Raw};
use spdx_format::codes;
use spdx_format::text::quote;
use spdx_model::{Code, Diagnostic, Diagnostics, ReadError, Source};

use super::{Event, Events};

pub(crate) struct Xml<'a> {
    source: &'a Source,
    reader: quick_xml::Reader<&'a [u8]>,
    ready: VecDeque<(Event<'a>, usize)>,
    open: Vec<Open<'a>>,
    diagnostics: Diagnostics,
    /// The text of the innermost element and where it starts, while that has no child.
    leaf: Option<(Cow<'a, str>, usize)>,
}

/// An element whose end tag is still to come.
struct Open<'a> {
    name: &'a str,
    offset: usize,
    /// Each name with its value.
    attributes: Vec<(String, String)>,
}

impl<'a> Xml<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let mut reader = quick_xml::Reader::from_str(source.as_str());
        reader.config_mut().expand_empty_elements = true;
        Self {
            source,
            reader,
            ready: VecDeque::new(),
            open: Vec::new(),
            diagnostics: Diagnostics::new(),
            leaf: None,
        }
    }

    fn error(&self, code: Code, offset: usize, cause: impl std::fmt::Display) -> ReadError {
        let cause = cause.to_string();
        let message = format!("this is not well-formed XML: {}", &cause[..cause.floor_char_boundary(200)]);
        Diagnostic::new(code, message).at(self.source.position(offset)).into()
    }

    fn text(&mut self, text: Cow<'a, str>, offset: usize) -> Result<(), ReadError> {
        match &mut self.leaf {
            Some((sofar, _)) if sofar.is_empty() => *sofar = text,
            Some((sofar, _)) => sofar.to_mut().push_str(&text),
            None if text.trim().is_empty() => {}
            None => {
                return Err(self.error(
                    codes::SYNTAX_ERROR,
                    offset,
                    "text cannot stand between elements here",
                ));
            }
        }
        Ok(())
    }

    fn start(&mut self, tag: &BytesStart<'_>, offset: usize) -> Result<(), ReadError> {
        if let Some((text, start)) = self.leaf.take() {
            self.text(text, start)?;
            self.ready.push_back((Event::Map, start));
        }
        let name =
            self.source.as_str().get(offset + 1..offset + 1 + tag.name().as_ref().len()).unwrap_or_default();
        if let Some(root) = self.open.first() {
            // Another prefix than the root's is another vocabulary, whose `name` is not that of SPDX.
            let prefix = root.name.split_inclusive(':').next().filter(|prefix| prefix.ends_with(':'));
            let key = name.strip_prefix(prefix.unwrap_or_default()).unwrap_or(name);
            self.ready.push_back((Event::Scalar(key.into()), offset));
        }
        self.open.push(Open { name, offset, attributes: self.attributes(tag, offset)? });
        self.leaf = Some(("".into(), self.reader.buffer_position() as usize));
        Ok(())
    }

    /// The attributes that are not only about XML itself.
    fn attributes(&self, tag: &BytesStart<'_>, offset: usize) -> Result<Vec<(String, String)>, ReadError> {
        let mut found = Vec::new();
        // Checking for repeats would take quadratic time, and the visitor reports them.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?;
            let name = String::from_utf8_lossy(attribute.key.as_ref()).into_owned();
            if !name.starts_with("xmlns") {
                let value = attribute
                    .unescape_value()
                    .map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?;
                found.push((name, value.into_owned()));
            }
        }
        Ok(found)
    }

    /// Attributes come last, so that an element wins over an attribute of its name.
    fn end(&mut self, offset: usize) {
        let Some(element) = self.open.pop() else { return };
        let has_text = self.leaf.as_ref().is_some_and(|(text, _)| !text.trim().is_empty());
        for (name, value) in element.attributes {
            let is_notation = name.starts_with("xml:") || name.starts_with("xsi:");
            let (code, fate) = if is_notation {
                (codes::IGNORED_NOTATION, "is left out")
            } else if has_text {
                (codes::UNKNOWN_FIELD, "has no place beside a text, and is skipped")
            } else {
                (codes::REPAIRED_SYNTAX, "is read as an element")
            };
            let message = format!("the attribute {} {fate}", quote(&name));
            self.diagnostics.push(Diagnostic::new(code, message).at(self.source.position(element.offset)));
            if !is_notation && !has_text {
                if self.leaf.take().is_some() {
                    self.ready.push_back((Event::Map, element.offset));
                }
                self.ready.extend([name, value].map(|text| (Event::Scalar(text.into()), element.offset)));
            }
        }
        self.ready.push_back(match self.leaf.take() {
            Some((text, start)) => (Event::Scalar(text), start),
            None => (Event::End, offset),
        });
    }
}

impl<'a> Events<'a> for Xml<'a> {
    fn source(&self) -> &'a Source {
        self.source
    }

    fn into_diagnostics(self) -> Diagnostics {
        self.diagnostics
    }

    fn next(&mut self) -> Result<Option<(Event<'a>, usize)>, ReadError> {
        while self.ready.is_empty() {
            let offset = self.reader.buffer_position() as usize;
            match self.reader.read_event().map_err(|error| {
                self.error(codes::SYNTAX_ERROR, self.reader.error_position() as usize, error)
            })? {
                Raw::Start(tag) => self.start(&tag, offset)?,
                Raw::End(_) => self.end(offset),
                // Only the five entities that XML itself defines are known, so none can expand or be external.
                Raw::Text(text) => self.text(
                    text.unescape().map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?,
                    offset,
                )?,
                Raw::CData(text) => self.text(String::from_utf8_lossy(&text).into_owned().into(), offset)?,
                Raw::Eof => {
                    let unclosed = |open: &Open<'_>| {
                        self.error(
                            codes::CUT_OFF,
                            self.source.as_str().trim_end().len(),
                            format!("the input ends before {} is closed", quote(open.name)),
                        )
                    };
                    return self.open.last().map(unclosed).map_or(Ok(None), Err);
                }
                _ => {}
            }
        }
        Ok(self.ready.pop_front())
    }
}
