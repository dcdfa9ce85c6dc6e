//! XML events. An element is a key, and its value is its text or an object of its children.

use std::borrow::Cow;
use std::collections::VecDeque;

use quick_xml::events::attributes::Attributes;
use quick_xml::events::{BytesStart, Event as Raw};
use spdx_format::xml::{Unescaper, check_characters};
use spdx_model::{Code, Diagnostic, Diagnostics, ReadError, Source, codes};
use spdx_support::text::{quote, start_of};

use super::{Event, Events};

pub(crate) struct Xml<'a> {
    source: &'a Source,
    reader: quick_xml::Reader<&'a [u8]>,
    ready: VecDeque<(Event<'a>, usize)>,
    open: Vec<Open<'a>>,
    diagnostics: Diagnostics,
    unescaper: Unescaper<'a>,
    /// Where the text that is not yet taken starts.
    text_start: usize,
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
        reader.config_mut().allow_dangling_amp = true;
        Self {
            source,
            reader,
            ready: VecDeque::new(),
            open: Vec::new(),
            diagnostics: Diagnostics::new(),
            unescaper: Unescaper::new(source),
            text_start: 0,
            leaf: None,
        }
    }

    fn error(&self, code: Code, offset: usize, cause: impl std::fmt::Display) -> ReadError {
        let cause = cause.to_string();
        let message = format!("this is not well-formed XML: {}", start_of(&cause, 200));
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
        let name = self.source.as_str().get(offset + 1..offset + 1 + tag.name().0.len()).unwrap_or_default();
        if let Some(root) = self.open.first() {
            // Another prefix than the root's is another vocabulary, whose `name` is not that of SPDX.
            let prefix = root.name.split_inclusive(':').next().filter(|prefix| prefix.ends_with(':'));
            let key = name.strip_prefix(prefix.unwrap_or_default()).unwrap_or(name);
            self.ready.push_back((Event::Scalar(key.into()), offset));
        }
        let attributes = self.attributes(tag, offset)?;
        self.open.push(Open { name, offset, attributes });
        self.leaf = Some(("".into(), self.reader.buffer_position() as usize));
        Ok(())
    }

    /// The attributes that are not only about XML itself.
    fn attributes(
        &mut self,
        tag: &BytesStart<'_>,
        offset: usize,
    ) -> Result<Vec<(String, String)>, ReadError> {
        let mut found = Vec::new();
        // Checking for repeats would take quadratic time, and the visitor reports them.
        let content = &self.source.as_str()[offset + 1..][..tag.len()];
        for attribute in Attributes::new(content, tag.name().0.len()).with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?;
            if let Cow::Borrowed(raw) = attribute.value
                && !attribute.key.0.starts_with("xmlns")
            {
                found.push((attribute.key.0.to_owned(), self.unescaper.attribute(raw)?.into_owned()));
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
            let report = Diagnostic::new(code, message).at(self.source.position(element.offset));
            self.diagnostics.push(report.skipping(format!("{name}: {value}")));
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

    fn into_diagnostics(mut self) -> Diagnostics {
        self.diagnostics.append(self.unescaper.diagnostics);
        check_characters(self.source, &mut self.diagnostics);
        self.diagnostics
    }

    fn next(&mut self) -> Result<Option<(Event<'a>, usize)>, ReadError> {
        while self.ready.is_empty() {
            let offset = self.reader.buffer_position() as usize;
            let event = self.reader.read_event().map_err(|error| {
                self.error(codes::SYNTAX_ERROR, self.reader.error_position() as usize, error)
            })?;
            // Text and references are taken as one run, when other markup ends it.
            if matches!(event, Raw::Text(_) | Raw::GeneralRef(_)) {
                continue;
            }
            if self.text_start < offset {
                // No DOCTYPE is declared to it, so no entity can expand or be external.
                let text = self.unescaper.text(&self.source.as_str()[self.text_start..offset])?;
                self.text(text, self.text_start)?;
            }
            self.text_start = self.reader.buffer_position() as usize;
            match event {
                Raw::Start(tag) => self.start(&tag, offset)?,
                Raw::End(_) => self.end(offset),
                Raw::CData(text) => self.text(text.into_inner(), offset)?,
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
