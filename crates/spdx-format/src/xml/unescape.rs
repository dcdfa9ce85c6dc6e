//! Replacing the references in text and in attributes.

use std::borrow::Cow;
use std::rc::Rc;

use spdx_model::{Code, Diagnostic, Diagnostics, Position, ReadError, Source, codes, limits};
use spdx_support::HashMap;
use spdx_support::text::{any_byte, quote};

use super::{doctype, forbidden_character, is_forbidden};

const PREDEFINED: [(&str, char); 5] = [("amp", '&'), ("lt", '<'), ("gt", '>'), ("quot", '"'), ("apos", '\'')];

/// What each use of an entity costs beyond its text, so that empty ones cannot multiply for free.
const BYTES_PER_USE: usize = 8;

/// Where text stands, which decides what becomes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Content,
    /// A line end or a tab is a space here (XML 3.3.3).
    Attribute,
    /// The value of an entity. Only references to characters are replaced, and the others when it is used.
    Declaration,
}

/// Replaces references to characters and entities, within the limit on expansion.
#[derive(Debug)]
pub struct Unescaper<'a> {
    source: &'a Source,
    entities: HashMap<&'a str, Rc<str>>,
    room: usize,
    /// The place of the outermost reference that is being replaced.
    place: Option<Position>,
    /// What had to be repaired.
    pub diagnostics: Diagnostics,
}

impl<'a> Unescaper<'a> {
    /// Starts with the five entities that XML itself defines.
    pub fn new(source: &'a Source) -> Self {
        let room = limits::expanded_bytes(source.as_str().len());
        Self { source, entities: HashMap::default(), room, place: None, diagnostics: Diagnostics::new() }
    }

    /// Learns the entities of a DOCTYPE. `doctype` is what follows that word in the source.
    ///
    /// # Errors
    /// When an entity is external or malformed.
    pub fn declare(&mut self, doctype: &'a str) -> Result<(), ReadError> {
        for entity in doctype::entities(self.source, doctype, &mut self.diagnostics)? {
            let value = self.unescape(entity.value, Context::Declaration)?;
            // The first declaration counts (XML 4.2).
            self.entities.entry(entity.name).or_insert(value.into());
        }
        Ok(())
    }

    /// The text that the content `raw` stands for.
    ///
    /// # Errors
    /// When an entity is unknown, holds markup, or expands beyond the limit.
    #[inline]
    pub fn text(&mut self, raw: &'a str) -> Result<Cow<'a, str>, ReadError> {
        if !any_byte(raw, |byte| byte == b'&') {
            return Ok(raw.into());
        }
        self.unescape(raw, Context::Content).map(Cow::Owned)
    }

    /// As [`Self::text`], for the value of an attribute.
    ///
    /// # Errors
    /// The same.
    #[inline]
    pub fn attribute(&mut self, raw: &'a str) -> Result<Cow<'a, str>, ReadError> {
        if !any_byte(raw, |byte| (byte == b'&') | (byte < b' ')) {
            return Ok(raw.into());
        }
        self.unescape(raw, Context::Attribute).map(Cow::Owned)
    }

    fn unescape(&mut self, raw: &str, context: Context) -> Result<String, ReadError> {
        let mut text = String::with_capacity(raw.len());
        self.append(&mut text, raw, context, 0)?;
        Ok(text)
    }

    fn append(
        &mut self,
        text: &mut String,
        mut rest: &str,
        context: Context,
        depth: usize,
    ) -> Result<(), ReadError> {
        loop {
            let (plain, reference) = rest.split_at(rest.find('&').unwrap_or(rest.len()));
            if context == Context::Attribute {
                text.push_str(&plain.replace(['\n', '\r', '\t'], " "));
            } else {
                text.push_str(plain);
            }
            if reference.is_empty() {
                return Ok(());
            }
            if depth == 0 {
                self.place = self.source.position_of(reference);
            }
            rest = match split_reference(reference) {
                Some((name, after)) if name.starts_with('#') => self.append_character(text, name, after)?,
                Some((name, after)) if context != Context::Declaration => {
                    self.append_entity(text, name, context, depth)?;
                    after
                }
                other => {
                    if other.is_none() {
                        self.report(
                            codes::REPAIRED_SYNTAX,
                            "this `&` starts no reference, and is read as itself".into(),
                        );
                    }
                    text.push('&');
                    &reference[1..]
                }
            };
        }
    }

    fn append_entity(
        &mut self,
        text: &mut String,
        name: &str,
        context: Context,
        depth: usize,
    ) -> Result<(), ReadError> {
        if let Some((_, c)) = PREDEFINED.iter().find(|(predefined, _)| *predefined == name) {
            text.push(*c);
            return Ok(());
        }
        let Some(value) = self.entities.get(name).cloned() else {
            return Err(
                self.error(codes::SYNTAX_ERROR, format!("the entity {} is not declared", quote(name)))
            );
        };
        if value.contains('<') {
            let message =
                format!("the entity {} holds markup, and only entities of text are read", quote(name));
            return Err(self.error(codes::SYNTAX_ERROR, message));
        }
        let cost = value.len() + BYTES_PER_USE;
        if cost > self.room || depth >= limits::NESTING {
            let message = "the entities expand to far more than the size of the input";
            return Err(self.error(codes::LIMIT_EXCEEDED, message.into()));
        }
        self.room -= cost;
        self.append(text, &value, context, depth + 1)
    }

    /// Returns what follows the character, which may have taken a second reference.
    fn append_character<'r>(
        &mut self,
        text: &mut String,
        name: &str,
        after: &'r str,
    ) -> Result<&'r str, ReadError> {
        let Some(number) = code_point(name) else {
            return Err(
                self.error(codes::SYNTAX_ERROR, format!("{} is the number of no character", quote(name)))
            );
        };
        if let Some(c) = char::from_u32(number) {
            if is_forbidden(c) {
                self.diagnostics.push(forbidden_character(c).at(self.place.clone()));
            }
            text.push(c);
            return Ok(after);
        }
        // Old Java libraries write the two halves of UTF-16 as references of their own.
        if let Some((second, rest)) = split_reference(after)
            && let Some(low @ 0xDC00..=0xDFFF) = code_point(second)
            && let Some(Ok(c)) = char::decode_utf16([number as u16, low as u16]).next()
        {
            self.report(
                codes::REPAIRED_SYNTAX,
                format!("this surrogate pair is read as U+{:X}", u32::from(c)),
            );
            text.push(c);
            return Ok(rest);
        }
        self.report(
            codes::UNDECODABLE,
            format!("`&{name};` is half a surrogate pair, and is read as U+FFFD"),
        );
        text.push(char::REPLACEMENT_CHARACTER);
        Ok(after)
    }

    fn report(&mut self, code: Code, message: String) {
        self.diagnostics.push(Diagnostic::new(code, message).at(self.place.clone()));
    }

    fn error(&self, code: Code, message: String) -> ReadError {
        Diagnostic::new(code, message).at(self.place.clone()).into()
    }
}

/// The name of the reference that `text` starts with, and what follows it.
fn split_reference(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('&')?;
    let end = rest.find(|c: char| !c.is_alphanumeric() && !"#_-.:".contains(c))?;
    let after = rest[end..].strip_prefix(';')?;
    (end > 0).then_some((&rest[..end], after))
}

fn code_point(name: &str) -> Option<u32> {
    let number = match name.strip_prefix("#x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => name.strip_prefix('#')?.parse().ok()?,
    };
    (number <= u32::from(char::MAX)).then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unescape(doctype: &str, raw: &str) -> Result<(String, usize), String> {
        let source = Source::from([doctype, raw].concat());
        let (doctype, raw) = source.as_str().split_at(doctype.len());
        let mut unescaper = Unescaper::new(&source);
        let text = unescaper.declare(doctype).and_then(|()| unescaper.attribute(raw));
        text.map(|text| (text.into(), unescaper.diagnostics.len()))
            .map_err(|error| error.diagnostic().code.to_string())
    }

    #[test]
    fn references_follow_the_rules_of_xml() {
        let doctype =
            r#"r [<!-- <!ENTITY a "no"> --><!ENTITY a '&b;>&#38;#60;'><!ENTITY a "no"><!ENTITY b "x	y">]"#;
        assert_eq!(unescape(doctype, "&a;\n&#10;&quot;"), Ok(("x y>< \n\"".into(), 0)));
    }

    #[test]
    fn slips_are_mended_and_reported() {
        assert_eq!(unescape("", "a & b&#55357;&#xDE00;&#55357;"), Ok(("a & b😀\u{fffd}".into(), 3)));
    }

    #[test]
    fn what_has_no_plain_meaning_is_refused() {
        assert_eq!(unescape(r#"[<!ENTITY a "&a;&a;">]"#, "&a;"), Err("limit-exceeded".into()));
        assert_eq!(unescape(r#"[<!ENTITY a SYSTEM "file">]"#, ""), Err("limit-exceeded".into()));
        assert_eq!(unescape(r#"[<!ENTITY a "<b/>">]"#, "&a;"), Err("syntax-error".into()));
        assert_eq!(unescape("", "&nbsp;"), Err("syntax-error".into()));
    }
}
