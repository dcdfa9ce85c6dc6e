//! One quick pass over RDF/XML before oxrdfxml reads it.
//!
//! The pass finds what oxrdfxml lets through: input that is cut off, and input beyond the limits. It
//! also rewrites the legal XML that oxrdfxml misreads or is slow on. Each rewrite keeps line numbers.

use std::ops::Range;

use memchr::memmem;
use spdx_format::text::quote;
use spdx_format::threads::PART_BYTES;
use spdx_format::{HashMap, codes};
use spdx_model::{Code, Diagnostic, ReadError, Source, limits};

use crate::iri;

/// oxrdfxml looks for the base and the language by walking up all open elements. Restating both at
/// intervals keeps that walk short in deeply nested input.
const RESTATE_EVERY: usize = 255;
/// The base that is restated when the input has none.
const NO_BASE: &str = "x-no-base:/";

/// An IRI as it was before [`NO_BASE`] was put in.
#[inline]
pub(crate) fn without_base(iri: &str) -> &str {
    iri.strip_prefix(NO_BASE).unwrap_or(iri)
}

/// Where a long, flat document can be cut into parts.
pub(crate) struct Outline {
    /// Where each part starts, which is where a node of the top level does.
    pub(crate) cuts: Vec<usize>,
    pub(crate) closing_tag: String,
}

pub(crate) fn prepare(source: Source) -> Result<(Source, Option<Outline>), ReadError> {
    let source = source.with_line_feeds();
    let mut scan = Scan::new(&source);
    scan.run()?;
    if scan.edits.is_empty() {
        let outline = scan.outline();
        return Ok((source, outline));
    }
    let (mut edited, mut done) = (String::with_capacity(scan.text.len()), 0);
    for (range, replacement) in &scan.edits {
        edited.extend([&scan.text[done..range.start], replacement]);
        done = range.end;
    }
    edited.push_str(&scan.text[done..]);
    Ok((edited.into(), None))
}

struct Open<'a> {
    start: usize,
    base: &'a str,
    declarations: usize,
}

struct Scan<'a> {
    source: &'a Source,
    text: &'a str,
    open: Vec<Open<'a>>,
    edits: Vec<(Range<usize>, String)>,
    restated: usize,
    root: &'a str,
    cuts: Vec<usize>,
    /// Where `xml` stands next. Only a tag that holds it can declare a base or a namespace.
    next_xml: usize,
}

impl<'a> Scan<'a> {
    fn new(source: &'a Source) -> Self {
        Self {
            source,
            text: source.as_str(),
            open: Vec::new(),
            edits: Vec::new(),
            restated: 0,
            root: "",
            cuts: Vec::new(),
            next_xml: 0,
        }
    }

    /// Each part repeats what stands before the first node, so that has to be short.
    fn outline(self) -> Option<Outline> {
        let is_worth_it = self.cuts.len() > 2 && self.cuts[0] < 4096 && self.root.ends_with("RDF");
        let is_safe = || !self.text[..self.cuts[0]].contains("<!DOCTYPE");
        (is_worth_it && is_safe())
            .then(|| Outline { closing_tag: format!("</{}>", self.root), cuts: self.cuts })
    }

    fn run(&mut self) -> Result<(), ReadError> {
        let bytes = self.text.as_bytes();
        let (mut at, mut has_root) = (0, false);
        while let Some(start) = memchr::memchr(b'<', &bytes[at..]).map(|found| at + found) {
            at = match bytes.get(start + 1) {
                Some(b'/') => {
                    self.open.pop();
                    self.end_of(start, ">")?
                }
                Some(b'?') => self.instruction(start)?,
                Some(b'!') if bytes[start..].starts_with(b"<!--") => self.comment(start)?,
                Some(b'!') if bytes[start..].starts_with(b"<![CDATA[") => self.cdata(start)?,
                Some(b'!') if !has_root => self.doctype(start)?,
                _ if self.open.is_empty() && std::mem::replace(&mut has_root, true) => {
                    return Err(self.error(
                        codes::SYNTAX_ERROR,
                        start,
                        "XML has one root element, and this is a second",
                    ));
                }
                Some(b'!') => {
                    return Err(self.error(
                        codes::SYNTAX_ERROR,
                        start,
                        "a declaration cannot stand within an element",
                    ));
                }
                _ => self.element(start)?,
            };
        }
        let Some(last) = self.open.last() else { return Ok(()) };
        let name = self.text[last.start + 1..]
            .split(|c: char| c.is_whitespace() || c == '>')
            .next()
            .unwrap_or_default();
        let message = format!(
            "the input ends before {} from line {} is closed",
            quote(name),
            self.source.position(last.start).line()
        );
        Err(self.error(codes::CUT_OFF, self.text.trim_end().len(), message))
    }

    #[inline]
    fn element(&mut self, start: usize) -> Result<usize, ReadError> {
        let bytes = self.text.as_bytes();
        let (mut end, mut attributes) = (start, 0);
        loop {
            end += memchr::memchr3(b'>', b'"', b'\'', &bytes[end..]).ok_or_else(|| self.cut_off(start))?;
            if bytes[end] == b'>' {
                break;
            }
            end += 2 + memchr::memchr(bytes[end], &bytes[end + 1..]).ok_or_else(|| self.cut_off(start))?;
            attributes += 1;
        }
        let tag = &self.text[start..end];
        let (mut base, mut declarations) =
            self.open.last().map_or((NO_BASE, 0), |open| (open.base, open.declarations));
        if self.next_xml < start {
            self.next_xml = memmem::find(&bytes[start..], b"xml").map_or(usize::MAX, |at| start + at);
        }
        if self.next_xml < end {
            declarations += tag.matches("xmlns").count();
            base = attribute(tag, "xml:base").unwrap_or(base);
        }
        if attributes.max(declarations) > limits::XML_ATTRIBUTES {
            let message = format!("more than {} attributes or namespaces apply here", limits::XML_ATTRIBUTES);
            return Err(self.error(codes::LIMIT_EXCEEDED, start, message));
        }
        match self.open.len() {
            0 => self.root = tag[1..].split(char::is_whitespace).next().unwrap_or_default(),
            1 if self.cuts.last().is_none_or(|cut| start - cut > 4 * PART_BYTES) => self.cuts.push(start),
            _ => {}
        }
        if tag.ends_with('/') {
            return Ok(end + 1);
        }
        self.open.push(Open { start, base, declarations });
        if self.open.len() == 1
            && attribute(tag, "xmlns").is_none()
            && memmem::find(bytes, b"<SpdxDocument").is_some()
            && !self.text.contains("xmlns=")
        {
            // Early FOSSology left the SPDX namespace out.
            self.edits.push((end..end, format!(" xmlns=\"{}\"", iri::TERMS)));
        } else if self.open.len().is_multiple_of(RESTATE_EVERY) {
            self.restate(tag, base, end)?;
        }
        Ok(end + 1)
    }

    #[cold]
    fn restate(&mut self, tag: &str, base: &str, end: usize) -> Result<(), ReadError> {
        self.restated += base.len();
        if self.open.len() > limits::RDF_XML_NESTING
            || self.restated > limits::expanded_bytes(self.text.len())
        {
            let message = format!(
                "the XML nests more than {} levels deep",
                limits::RDF_XML_NESTING.min(self.open.len() - 1)
            );
            return Err(self.error(codes::LIMIT_EXCEEDED, end, message));
        }
        for (name, value) in [("xml:base", base), ("xml:lang", "")] {
            if attribute(tag, name).is_none() {
                self.edits.push((end..end, format!(" {name}=\"{}\"", value.replace('"', "&quot;"))));
            }
        }
        Ok(())
    }

    /// The text is UTF-8 by now, whatever its declaration says.
    fn instruction(&mut self, start: usize) -> Result<usize, ReadError> {
        let end = self.end_of(start + 2, "?>")?;
        let encoding =
            attribute(&self.text[start..end], "encoding").filter(|name| !name.eq_ignore_ascii_case("utf-8"));
        if let Some((name, at)) = encoding.and_then(|name| Some((name, self.source.offset_of(name)?))) {
            self.edits.push((at..at + name.len(), "UTF-8".into()));
        }
        Ok(end)
    }

    /// oxrdfxml refuses text that a comment interrupts.
    fn comment(&mut self, start: usize) -> Result<usize, ReadError> {
        let end = self.end_of(start + 4, "-->")?;
        let (before, after) = (self.text[..start].trim_end(), self.text[end..].trim_start());
        let is_between_tags = before.ends_with('>')
            && !before.ends_with("]]>")
            && after.starts_with('<')
            && !after.starts_with("<![");
        if !self.open.is_empty() && !is_between_tags {
            self.edits.push((start..end, String::new()));
        }
        Ok(end)
    }

    /// oxrdfxml refuses or drops text that is next to a CDATA section.
    fn cdata(&mut self, start: usize) -> Result<usize, ReadError> {
        let end = self.end_of(start + 9, "]]>")?;
        self.edits.push((
            start..end,
            quick_xml::escape::partial_escape(&self.text[start + 9..end - 3]).into_owned(),
        ));
        Ok(end)
    }

    /// Refuses external entities, and internal ones that expand beyond the limit.
    fn doctype(&mut self, start: usize) -> Result<usize, ReadError> {
        let first_end = self.end_of(start, ">")?;
        if !self.text[start..first_end].contains('[') {
            return Ok(first_end);
        }
        // quick-xml finds the end by counting angle brackets, so this must too.
        let mut depth = 0_usize;
        let closes = |&at: &usize| {
            depth = if self.text.as_bytes()[start + at] == b'<' { depth + 1 } else { depth - 1 };
            depth == 0
        };
        let end = start
            + 1
            + memchr::memchr2_iter(b'<', b'>', &self.text.as_bytes()[start..])
                .find(closes)
                .ok_or_else(|| self.cut_off(start))?;
        let mut sizes: HashMap<&str, usize> = HashMap::default();
        let mut total = 0_usize;
        for declaration in self.text[start..end].split("<!ENTITY").skip(1) {
            let words = declaration.trim_start().trim_start_matches('%').trim_start();
            let (name, value) = words.split_once(|c: char| c.is_ascii_whitespace()).unwrap_or_default();
            let value = value.trim_start();
            if value.starts_with("SYSTEM") || value.starts_with("PUBLIC") {
                let message =
                    format!("the entity {} is external, and external entities are never read", quote(name));
                return Err(self.error(
                    codes::LIMIT_EXCEEDED,
                    self.source.offset_of(value).unwrap_or(start),
                    message,
                ));
            }
            let size = expanded_size(value.split('<').next().unwrap_or_default(), &sizes);
            total = total.saturating_add(size);
            sizes.insert(name, size);
        }
        if total.saturating_add(expanded_size(&self.text[end..], &sizes))
            > limits::expanded_bytes(self.text.len())
        {
            return Err(self.error(
                codes::LIMIT_EXCEEDED,
                start,
                "these entities expand to far more than the size of the input",
            ));
        }
        Ok(end)
    }

    /// The offset after the next `marker`.
    #[inline]
    fn end_of(&self, from: usize, marker: &str) -> Result<usize, ReadError> {
        let rest = &self.text.as_bytes()[from..];
        let found = if let [byte] = marker.as_bytes() {
            memchr::memchr(*byte, rest)
        } else {
            memmem::find(rest, marker.as_bytes())
        };
        found.map(|at| from + at + marker.len()).ok_or_else(|| self.cut_off(from))
    }

    fn cut_off(&self, start: usize) -> ReadError {
        self.error(codes::CUT_OFF, start, "the input ends before this markup is closed")
    }

    #[cold]
    fn error(&self, code: Code, offset: usize, message: impl Into<String>) -> ReadError {
        Diagnostic::new(code, message).at(self.source.position(offset)).into()
    }
}

fn expanded_size(text: &str, sizes: &HashMap<&str, usize>) -> usize {
    let references = text.split('&').skip(1).filter_map(|rest| sizes.get(rest.split_once(';')?.0));
    references.fold(text.len(), |total, size| total.saturating_add(*size))
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.match_indices(name).find_map(|(at, _)| {
        let value = tag[at + name.len()..].trim_start().strip_prefix('=')?.trim_start();
        let quote = value.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        value[1..].split(quote).next().filter(|_| tag[..at].ends_with(char::is_whitespace))
    })
}
