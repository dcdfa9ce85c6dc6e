//! The marks of a template, as its data has them.

use std::ops::Range;

use crate::tokens::{Start, Tokens};
use crate::vocabulary::has_terms;

/// One part of a template.
pub(crate) enum Piece<'t> {
    Text(&'t str),
    Variable(Variable<'t>),
    BeginOptional,
    EndOptional,
}

/// Text that may be replaced.
pub(crate) struct Variable<'t> {
    pub(crate) name: &'t str,
    pub(crate) original: &'t str,
    pub(crate) pattern: &'t str,
}

/// The pattern of the variable for a copyright notice.
pub(crate) const NOTICE: &str = ".{0,5000}";
/// The pattern of the variable for a bullet.
pub(crate) const BULLET: &str = ".{0,20}";

impl<'t> Piece<'t> {
    /// The original of a copyright notice.
    fn notice(&self) -> Option<&'t str> {
        match self {
            Self::Variable(variable) if variable.pattern == NOTICE => Some(variable.original),
            _ => None,
        }
    }
}

/// The mark that `text` starts with, and what follows it.
fn mark(text: &str) -> Option<(Piece<'_>, &str)> {
    if let Some(rest) = text.strip_prefix("<<beginOptional>>") {
        return Some((Piece::BeginOptional, rest));
    }
    if let Some(rest) = text.strip_prefix("<<endOptional>>") {
        return Some((Piece::EndOptional, rest));
    }
    let (name, rest) = text.strip_prefix("<<var;name=\"")?.split_once("\";original=\"")?;
    let (original, rest) = rest.split_once("\";match=\"")?;
    let (pattern, rest) = rest.split_once("\">>")?;
    Some((Piece::Variable(Variable { name, original, pattern }), rest))
}

pub(crate) fn parse(template: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest, mut from) = (Vec::new(), template, 0);
    while let Some(at) = rest[from..].find("<<").map(|at| from + at) {
        from = at + 1;
        if let Some((piece, after)) = mark(&rest[at..]) {
            pieces.extend([Piece::Text(&rest[..at]), piece]);
            (rest, from) = (after, 0);
        }
    }
    pieces.push(Piece::Text(rest));
    pieces
}

/// The text that every match has, in the runs in which it stands.
pub(crate) fn required<'t>(pieces: &[Piece<'t>]) -> Vec<&'t str> {
    let (mut runs, mut depth) = (Vec::new(), 0_usize);
    for piece in pieces {
        match piece {
            Piece::Text(text) if depth == 0 => runs.push(*text),
            Piece::BeginOptional => depth += 1,
            Piece::EndOptional => depth = depth.saturating_sub(1),
            Piece::Text(_) | Piece::Variable(_) => {}
        }
    }
    runs
}

/// The lines of `text` that its `template` has as a copyright notice.
pub(crate) fn notice_in(text: &str, template: &str) -> Option<Range<usize>> {
    let squashed = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
    let original = parse(template).iter().find_map(Piece::notice)?;
    let original =
        Some(squashed(original)).filter(|_| !has_terms(&Tokens::new(original, Start::WithinLine)))?;
    let (mut rest, mut found, mut end) = (original.as_str(), None::<Range<usize>>, 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        if line.trim().is_empty() {
            continue;
        }
        // A line that is far longer than the notice need not be looked at.
        match (line.len() < 2 * rest.len() + 80).then(|| rest.strip_prefix(&squashed(line))).flatten() {
            Some(after) => {
                found = Some(found.map_or(end - line.len(), |earlier| earlier.start)..end);
                rest = after;
            }
            None if found.is_some() => break,
            None => {}
        }
    }
    found
}
