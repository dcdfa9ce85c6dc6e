//! XML events. An element is a key, and its value is its text or an object of its children.

use std::borrow::Cow;
use std::collections::VecDeque;

use quick_xml::events::Event as Raw;
use spdx_model::internal::{codes, quote};
use spdx_model::{Code, Diagnostic, ReadError, Source};

use super::{Event, Events};

pub(crate) struct Xml<'a> {
    source: &'a Source,
    reader: quick_xml::Reader<&'a [u8]>,
    ready: VecDeque<(Event<'a>, usize)>,
    /// The name of each open element.
    open: Vec<&'a str>,
    /// The text of the innermost element and where it starts, while that has no child.
    leaf: Option<(Cow<'a, str>, usize)>,
}

impl<'a> Xml<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        let mut reader = quick_xml::Reader::from_str(source.as_str());
        reader.config_mut().expand_empty_elements = true;
        Self { source, reader, ready: VecDeque::new(), open: Vec::new(), leaf: None }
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

    fn start(&mut self, name_length: usize, offset: usize) -> Result<(), ReadError> {
        if let Some((text, start)) = self.leaf.take() {
            self.text(text, start)?;
            self.ready.push_back((Event::Map, start));
        }
        let name = self.source.as_str().get(offset + 1..offset + 1 + name_length).unwrap_or_default();
        if !self.open.is_empty() {
            self.ready.push_back((Event::Scalar(name.rsplit(':').next().unwrap_or(name).into()), offset));
        }
        self.open.push(name);
        self.leaf = Some(("".into(), self.reader.buffer_position() as usize));
        Ok(())
    }
}

impl<'a> Events<'a> for Xml<'a> {
    fn source(&self) -> &'a Source {
        self.source
    }

    fn next(&mut self) -> Result<Option<(Event<'a>, usize)>, ReadError> {
        while self.ready.is_empty() {
            let offset = self.reader.buffer_position() as usize;
            match self.reader.read_event().map_err(|error| {
                self.error(codes::SYNTAX_ERROR, self.reader.error_position() as usize, error)
            })? {
                Raw::Start(tag) => self.start(tag.name().as_ref().len(), offset)?,
                Raw::End(_) => {
                    self.open.pop();
                    self.ready.push_back(
                        self.leaf
                            .take()
                            .map_or((Event::End, offset), |(text, start)| (Event::Scalar(text), start)),
                    );
                }
                // Only the five entities that XML itself defines are known, so none can expand or be external.
                Raw::Text(text) => self.text(
                    text.unescape().map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?,
                    offset,
                )?,
                Raw::CData(text) => self.text(String::from_utf8_lossy(&text).into_owned().into(), offset)?,
                Raw::Eof => {
                    let unclosed = |name: &&str| {
                        self.error(
                            codes::CUT_OFF,
                            self.source.as_str().trim_end().len(),
                            format!("the input ends before {} is closed", quote(name)),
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
