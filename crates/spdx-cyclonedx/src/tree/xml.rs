//! XML into the tree.

use std::borrow::Cow;

use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use spdx_format::codes;
use spdx_format::json::too_deep;
use spdx_format::text::quote;
use spdx_format::xml::{Unescaper, check_characters};
use spdx_model::{Code, Diagnostic, Diagnostics, ReadError, Source, limits};

use super::Builder;

const NAMESPACE: &str = "http://cyclonedx.org/schema/bom/";

struct Parser<'p, 'a, 'c> {
    builder: &'p mut Builder<'a, 'c>,
    source: &'a Source,
    unescaper: Unescaper<'a>,
    /// That of the root, with its colon. An element with another is of another vocabulary, and keeps it.
    prefix: Option<&'a str>,
}

pub(super) fn parse(builder: &mut Builder<'_, '_>) -> Result<Diagnostics, ReadError> {
    let source = builder.tree.source;
    let mut parser = Parser { builder, source, unescaper: Unescaper::new(source), prefix: None };
    parser.run()?;
    let mut diagnostics = parser.unescaper.diagnostics;
    check_characters(source, &mut diagnostics);
    Ok(diagnostics)
}

impl<'a> Parser<'_, 'a, '_> {
    fn run(&mut self) -> Result<(), ReadError> {
        let whole = self.source.as_str();
        let mut reader = quick_xml::Reader::from_str(whole);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        let mut text_start = 0;
        loop {
            let offset = reader.buffer_position() as usize;
            let event = reader
                .read_event()
                .map_err(|error| self.error(codes::SYNTAX_ERROR, reader.error_position() as usize, error))?;
            // Text and references are taken as one run, when other markup ends it.
            if matches!(event, Event::Text(_) | Event::GeneralRef(_)) {
                continue;
            }
            if text_start < offset {
                let text = self.unescaper.text(&whole[text_start..offset])?;
                self.text(text, text_start)?;
            }
            text_start = reader.buffer_position() as usize;
            match event {
                Event::Start(tag) => {
                    self.start(&whole[offset + 1..][..tag.len()], tag.name().0.len(), offset)?
                }
                Event::End(_) => self.builder.close(),
                Event::CData(text) => self.text(text.into_inner(), offset)?,
                Event::Eof => return self.end(),
                _ => {}
            }
        }
    }

    fn start(&mut self, tag: &'a str, name_length: usize, offset: usize) -> Result<(), ReadError> {
        let name = &tag[..name_length];
        let is_root = self.builder.open.is_empty();
        if is_root && self.prefix.is_some() {
            return Err(self.error(codes::SYNTAX_ERROR, offset, "a second root starts here"));
        }
        if self.builder.open.len() >= limits::NESTING {
            return Err(too_deep().at(self.source.position(offset)).into());
        }
        let prefix = *self.prefix.get_or_insert(&name[..name.find(':').map_or(0, |at| at + 1)]);
        self.builder.open(name.strip_prefix(prefix).unwrap_or(name).into(), offset);
        for attribute in Attributes::new(tag, name_length).with_checks(false) {
            let attribute = attribute.map_err(|error| self.error(codes::SYNTAX_ERROR, offset, error))?;
            let (key, Cow::Borrowed(raw)) = (attribute.key.0, attribute.value) else { continue };
            let at = self.source.offset_of(raw).unwrap_or(offset);
            if !key.starts_with("xmlns") && !key.starts_with("xsi:") {
                self.builder.leaf(key.into(), self.unescaper.attribute(raw)?, at);
            } else if is_root
                && key.starts_with("xmlns")
                && let Some(version) = raw.strip_prefix(NAMESPACE)
            {
                // Only the namespace names the version of the specification.
                self.builder.leaf("specVersion".into(), version.into(), at);
            }
        }
        Ok(())
    }

    fn text(&mut self, text: Cow<'a, str>, offset: usize) -> Result<(), ReadError> {
        let is_blank = text.trim().is_empty();
        let Some(&index) = self.builder.open.last() else {
            return if is_blank {
                Ok(())
            } else {
                Err(self.error(codes::SYNTAX_ERROR, offset, "text cannot stand outside the root"))
            };
        };
        let item = &mut self.builder.tree.items[index];
        if !item.text.is_empty() {
            item.text.to_mut().push_str(&text);
        } else if !is_blank {
            (item.text, item.offset) = (text, offset);
        }
        Ok(())
    }

    fn end(&self) -> Result<(), ReadError> {
        let Some(&index) = self.builder.open.last() else { return Ok(()) };
        let cause = format!("the input ends before {} is closed", quote(&self.builder.tree.items[index].key));
        Err(self.error(codes::CUT_OFF, self.source.as_str().trim_end().len(), cause))
    }

    fn error(&self, code: Code, offset: usize, cause: impl std::fmt::Display) -> ReadError {
        let cause = cause.to_string();
        let message = format!("this is not well-formed XML: {}", &cause[..cause.floor_char_boundary(200)]);
        Diagnostic::new(code, message).at(self.source.position(offset)).into()
    }
}
