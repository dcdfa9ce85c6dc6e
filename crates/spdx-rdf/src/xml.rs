//! A parser of RDF/XML, after the grammar of the W3C's "RDF 1.1 XML Syntax". It makes one pass, and keeps the
//! open elements in a list, so that nesting costs no stack.
//!
//! This file follows the XML, `markup` has quick-xml cut it into tags, and `grammar` says what each element means.

mod attributes;
mod grammar;
mod markup;
mod names;

mod scope;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use spdx_format::xml::{Unescaper, check_characters};
use spdx_model::{Code, Diagnostic, Diagnostics, ReadError, Source, codes, limits};
use spdx_support::HashSet;
use spdx_support::names::NameMap;
use spdx_support::text::{quote, start_of};

use self::grammar::Open;
use self::names::Name;
pub(crate) use self::names::{is_name_character, is_name_start, is_ncname, is_syntax_term};
use self::scope::Scopes;
use crate::expansion::ExpansionBudget;
use crate::target::TripleSink;

struct Parser<'a, 't, T: TripleSink> {
    source: &'a Source,
    input: &'a str,

    target: &'t mut T,
    unescaper: Unescaper<'a>,
    diagnostics: Diagnostics,
    budget: ExpansionBudget,
    scopes: Scopes<'a>,
    /// The meaning of each name as it is written, under the namespaces in force.
    element_names: NameMap<'a, Name<T::Term>>,
    attribute_names: NameMap<'a, Name<T::Term>>,
    open: Vec<Element<T>>,
    has_root: bool,

    /// The prefixes that are used without a declaration.
    assumed_prefixes: HashSet<&'a str>,
    /// The attributes of the current tag, kept here so that their memory is used again.
    attributes: Vec<attributes::Attribute<'a>>,
    /// The IRIs that `rdf:ID` has made.
    ids: HashSet<String>,
    content: PendingText,
}

struct Element<T: TripleSink> {
    /// The offset of its `<`.
    start: usize,
    name_bytes: usize,
    state: Open<T>,
}

/// The text since the last tag.
#[derive(Default)]
struct PendingText {
    /// Where the last tag ends.
    start: usize,
    /// The text before the last comment, instruction or CDATA section, and that of the section.
    pieces: String,
    /// Where the text after those starts.
    rest: usize,
    /// Whether it may be more than white space.
    is_filled: bool,
}

/// A start tag.
#[derive(Clone, Copy)]
struct Tag<'a> {
    start: usize,
    /// What stands between its brackets.
    content: &'a str,
    name: &'a str,
    /// Just after its `>`.
    end: usize,
}

pub(crate) fn parse<T: TripleSink>(source: &Source, target: &mut T) -> Result<Diagnostics, ReadError> {
    let mut parser = Parser::new(source, target);
    parser.read_markup()?;
    parser.finish()?;
    let mut diagnostics = parser.diagnostics;
    diagnostics.append(parser.unescaper.diagnostics);
    check_characters(source, &mut diagnostics);
    Ok(diagnostics)
}

impl<'a, 't, T: TripleSink> Parser<'a, 't, T> {
    fn new(source: &'a Source, target: &'t mut T) -> Self {
        Self {
            source,
            input: source.as_str(),

            target,
            unescaper: Unescaper::new(source),
            diagnostics: Diagnostics::new(),
            budget: ExpansionBudget::for_input(source),
            scopes: Scopes::default(),
            element_names: NameMap::default(),
            attribute_names: NameMap::default(),
            open: Vec::new(),
            has_root: false,

            assumed_prefixes: HashSet::default(),
            attributes: Vec::new(),
            ids: HashSet::default(),
            content: PendingText::default(),
        }
    }

    #[inline]
    fn start_tag(&mut self, tag: Tag<'a>) -> Result<(), ReadError> {
        if self.open.len() >= limits::RDF_XML_NESTING {
            let message = format!("the XML nests more than {} levels deep", limits::RDF_XML_NESTING);
            return Err(self.error(codes::LIMIT_EXCEEDED, tag.start, message));
        }
        if self.open.is_empty() && self.has_root {
            return Err(self.error(
                codes::SYNTAX_ERROR,
                tag.start,
                "XML has one root element, and this is a second",
            ));
        }
        self.has_root = true;
        let state = self.enter(tag)?;
        self.open.push(Element { start: tag.start, name_bytes: tag.name.len(), state });
        self.restart_text(tag.end);
        Ok(())
    }

    #[inline]
    fn end_tag(&mut self, start: usize, end: usize) -> Result<(), ReadError> {
        if let Some(element) = self.open.pop() {
            self.leave(element, start)?;
        }
        if self.scopes.leave(self.open.len()) {
            self.forget_names();
        }
        self.restart_text(end);
        Ok(())
    }

    #[inline]
    fn restart_text(&mut self, start: usize) {
        self.content.start = start;
        self.content.rest = start;
        self.content.pieces.clear();
        self.content.is_filled = false;
    }

    /// Keeps the text before markup that may stand within text, from `start` to `end`.
    fn interrupt_text(&mut self, start: usize, end: usize) -> Result<(), ReadError> {
        let before = self.unescaper.text(&self.input[self.content.rest..start])?;
        self.content.pieces.push_str(&before);
        self.content.rest = end;

        Ok(())
    }

    /// The text from the last tag to `end`.
    #[inline]
    fn take_text(&mut self, end: usize) -> Result<Cow<'a, str>, ReadError> {
        let last = self.unescaper.text(&self.input[self.content.rest..end])?;
        if self.content.pieces.is_empty() {
            return Ok(last);
        }
        Ok((std::mem::take(&mut self.content.pieces) + &last).into())
    }

    /// Reports the text before `end`, where only elements may stand.
    #[inline(always)]
    fn skip_text(&mut self, end: usize) -> Result<(), ReadError> {
        if self.content.is_filled { self.skip_filled_text(end) } else { Ok(()) }
    }

    #[cold]
    fn skip_filled_text(&mut self, end: usize) -> Result<(), ReadError> {
        let text = self.take_text(end)?;
        if !text.trim_ascii().is_empty() {
            let offset = end - self.input[self.content.start..end].trim_ascii_start().len();
            let message =
                format!("the text {} stands where only elements may, and is skipped", quote(text.trim()));
            self.skip(codes::STRAY_TEXT, offset, message, text.trim());
        }
        Ok(())
    }

    fn doctype(&mut self, start: usize, end: usize) -> Result<(), ReadError> {
        let opening = memchr::memrchr(b'<', &self.input.as_bytes()[..start]).unwrap_or(start);
        if self.has_root {
            return Err(self.error(
                codes::SYNTAX_ERROR,
                opening,
                "a DOCTYPE cannot stand after the root element opens",
            ));
        }

        self.interrupt_text(opening, end)?;
        self.unescaper.declare(&self.input[start..end])
    }

    fn finish(&mut self) -> Result<(), ReadError> {
        if !self.has_root {
            let start = self.input.len() - self.input.trim_start().len();
            return Err(self.error(codes::SYNTAX_ERROR, start, "this is not RDF/XML: it has no element"));
        }
        let Some(last) = self.open.last() else { return self.skip_text(self.input.len()) };
        let name = self.input[last.start + 1..].split(|c: char| c.is_whitespace() || c == '>').next();
        let line = self.source.position(last.start).line();
        let message =
            format!("the input ends before {} from line {line} is closed", quote(name.unwrap_or_default()));
        Err(self.error(codes::CUT_OFF, self.input.trim_end().len(), message))
    }

    #[cold]
    fn report(&mut self, code: Code, offset: usize, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(code, message).at(self.source.position(offset)));
    }

    #[cold]
    fn skip(&mut self, code: Code, offset: usize, message: String, skipped: &str) {
        self.diagnostics
            .push(Diagnostic::new(code, message).at(self.source.position(offset)).skipping(skipped));
    }

    #[cold]
    fn error(&self, code: Code, offset: usize, message: impl Into<String>) -> ReadError {
        Diagnostic::new(code, message).at(self.source.position(start_of(self.input, offset).len())).into()
    }
}
