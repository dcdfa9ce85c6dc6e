//! The grammar of licence expressions. `+` binds tightest, then WITH, AND and OR.

use super::{LicenseTerm, LicenseTree};
use crate::internal::{first_byte, first_outside_idstring, is_idstring, quote};
use crate::{ValueError, limits};

#[inline]
fn is_operator(word: &str) -> bool {
    word.eq_ignore_ascii_case("AND") || word.eq_ignore_ascii_case("OR") || word.eq_ignore_ascii_case("WITH")
}

/// Whether `word` is an id of the specification's own characters, and nothing more.
#[inline]
fn is_plain_id(word: &str) -> bool {
    !word.is_empty() && is_idstring(word.as_bytes()) && !is_operator(word)
}

/// Whether `text` is plain ids with one ` AND ` or ` OR ` between each two, as nearly every expression is. Such a
/// one is well formed, and is spelt as SPDX 2 wants it.
#[inline]
pub fn is_plain_expression(text: &str) -> bool {
    is_plain_id(text) || is_plain_chain(text)
}

fn is_plain_chain(text: &str) -> bool {
    let mut rest = text;
    while let Some(space) = first_byte(rest, |byte| byte == b' ') {
        let (id, after) = rest.split_at(space);
        match after.strip_prefix(" AND ").or_else(|| after.strip_prefix(" OR ")) {
            Some(next) if is_plain_id(id) => rest = next,
            _ => return false,
        }
    }
    is_plain_id(rest)
}

impl<'a> LicenseTree<'a> {
    /// Parses an expression, as [`LicenseExpression::parse`](crate::LicenseExpression::parse) does.
    ///
    /// # Errors
    /// When it does not follow the grammar.
    pub fn parse(text: &'a str) -> Result<Self, ValueError> {
        parse(text)
    }
}

fn parse(text: &str) -> Result<LicenseTree<'_>, ValueError> {
    // Most expressions are one id.
    if is_plain_id(text) {
        return Ok(LicenseTree::Term(LicenseTerm::new(text)));
    }
    let mut parser = Parser { text, token: "", rest: text };
    parser.advance();
    let tree = parser.either(0)?;
    if parser.token.is_empty() { Ok(tree) } else { Err(parser.expected("AND, OR or the end")) }
}

type Outcome<'a> = Result<LicenseTree<'a>, ValueError>;

struct Parser<'a> {
    text: &'a str,
    /// A word, one other character, or nothing at the end.
    token: &'a str,
    rest: &'a str,
}

/// Wider than the specification's `idstring`: real ids hold `_`, and are still worth their structure.
fn is_id_char(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '.' | '+' | ':' | '_')
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let ascii = first_outside_idstring(rest).map_or(rest.len(), |(offset, _)| offset);
        let word = rest[ascii..].find(|c| !is_id_char(c)).map_or(rest.len(), |more| ascii + more);
        let (token, rest) = rest.split_at(word.max(rest.chars().next().map_or(0, char::len_utf8)));
        self.rest = rest;
        std::mem::replace(&mut self.token, token)
    }

    fn take(&mut self, token: &str) -> bool {
        let found = self.token.eq_ignore_ascii_case(token);
        if found {
            self.advance();
        }
        found
    }

    fn either(&mut self, depth: usize) -> Outcome<'a> {
        self.chain("OR", LicenseTree::Or, |parser| {
            parser.chain("AND", LicenseTree::And, |parser| parser.operand(depth))
        })
    }

    fn chain(
        &mut self,
        operator: &str,
        join: fn(Vec<LicenseTree<'a>>) -> LicenseTree<'a>,
        operand: impl Fn(&mut Self) -> Outcome<'a>,
    ) -> Outcome<'a> {
        let first = operand(self)?;
        if !self.token.eq_ignore_ascii_case(operator) {
            return Ok(first);
        }
        let mut members = Vec::with_capacity(4);
        members.push(first);
        while self.take(operator) {
            members.push(operand(self)?);
        }
        Ok(join(members))
    }

    fn operand(&mut self, depth: usize) -> Outcome<'a> {
        if self.take("(") {
            if depth == limits::LICENSE_NESTING {
                return Err(self.fault(format!("it has more than {depth} levels of brackets")));
            }
            let inner = self.either(depth + 1)?;
            return if self.take(")") { Ok(inner) } else { Err(self.expected("AND, OR or `)`")) };
        }
        let mut term = LicenseTerm::new(self.name("a licence")?);
        // The grammar has no `+` after a LicenseRef, and 1.2 allows it within one.
        if !term.is_custom()
            && let Some(id) = term.id.strip_suffix('+')
        {
            (term.id, term.or_later) = (id, true);
        }
        if self.take("WITH") {
            term.exception = Some(self.name("an exception")?);
        }
        Ok(LicenseTree::Term(term))
    }

    fn name(&mut self, what: &str) -> Result<&'a str, ValueError> {
        let is_name = self.token.starts_with(|c| c != '+' && is_id_char(c)) && !is_operator(self.token);
        if is_name { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    fn expected(&self, what: &str) -> ValueError {
        let found = if self.token.is_empty() { "the end".into() } else { quote(self.token) };
        self.fault(format!("expected {what}, found {found}"))
    }

    fn fault(&self, reason: String) -> ValueError {
        ValueError::new(reason, self.text.len() - self.rest.len() - self.token.len())
    }
}
