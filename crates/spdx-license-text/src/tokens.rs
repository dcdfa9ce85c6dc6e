//! A text as words and signs, without what the matching guidelines say makes no difference.

use std::ops::Range;

/// Each spelling with the one that it is equal to, in order.
#[rustfmt::skip]
const SPELLINGS: [(&str, &str); 40] = [
    ("acknowledgment", "acknowledgement"), ("analogue", "analog"), ("analyse", "analyze"),
    ("artefact", "artifact"), ("authorisation", "authorization"), ("authorised", "authorized"),
    ("calibre", "caliber"), ("cancelled", "canceled"), ("capitalisations", "capitalizations"),
    ("catalogue", "catalog"), ("categorise", "categorize"), ("centre", "center"),
    ("emphasised", "emphasized"), ("favour", "favor"), ("favourite", "favorite"),
    ("fulfil", "fulfill"), ("fulfilment", "fulfillment"), ("https", "http"),
    ("initialise", "initialize"), ("judgment", "judgement"), ("labelling", "labeling"),
    ("labour", "labor"), ("licence", "license"), ("maximise", "maximize"),
    ("merchantibility", "merchantability"), ("modelled", "modeled"), ("modelling", "modeling"),
    ("offence", "offense"), ("optimise", "optimize"), ("organisation", "organization"),
    ("organise", "organize"), ("practise", "practice"), ("programme", "program"),
    ("realise", "realize"), ("recognise", "recognize"), ("signalling", "signaling"),
    ("sublicence", "sublicense"), ("utilisation", "utilization"), ("whilst", "while"),
    ("wilful", "wilfull"),
];

/// Two words that are equal to one, with or without a hyphen between them.
const COMPOUNDS: [(&str, &str); 3] = [("non", "commercial"), ("per", "cent"), ("sub", "license")];
/// The signs that may start a comment, with no space after them.
const COMMENT_SIGNS: &str = "/*#;%!<>-";

#[derive(Clone, Debug)]
pub(crate) struct Token {
    form: Range<usize>,
    /// Its bytes in the text.
    pub(crate) source: Range<usize>,
    /// Whether it may count for nothing: a comment mark, a bullet, a rule, or a doubled sign.
    pub(crate) is_soft: bool,
    pub(crate) is_word: bool,
    /// Whether an empty line stands before it.
    pub(crate) starts_paragraph: bool,
    pub(crate) starts_line: bool,
}

pub(crate) struct Tokens<'t> {
    pub(crate) text: &'t str,
    /// The normal forms of all tokens, one after the other.
    forms: String,
    pub(crate) all: Vec<Token>,
}

/// Whether a text starts a line of its own, or goes on after a part of a template.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    OfLine,
    WithinLine,
}

fn normal_sign(sign: char) -> char {
    match sign {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{ad}' => '-',
        '\'' | '`' | '´' | '«' | '»' | '\u{2018}'..='\u{201f}' => '"',
        other => other,
    }
}

/// Whether `word` may number an item of a list.
pub(crate) fn is_numeral(word: &str) -> bool {
    let is_all = |signs: &str| word.chars().all(|c| signs.contains(c));
    !word.is_empty()
        && ((word.len() <= 2 && is_all("0123456789"))
            || word.len() == 1
            || (word.len() <= 5 && (is_all("ivx") || is_all("IVX"))))
}

/// Whether `chunk` is such as `1.`, `2.3`, `(iv)` or `b)`.
fn is_bullet(chunk: &str) -> bool {
    let bare = chunk.trim_start_matches(['(', '[']).trim_end_matches(['.', ')', ']', ':']);
    (bare.len() < chunk.len() || bare.contains('.')) && bare.split('.').all(is_numeral)
}

/// Whether each line starts with a comment mark. Any short word is one if it starts several lines in a row.
fn marked_lines(lines: &[&str]) -> Vec<bool> {
    let starts: Vec<Option<&str>> = lines.iter().map(|line| line.split_whitespace().next()).collect();
    let is_mark = |run: &[Option<&str>]| run.len() > 3 && run[0].is_some_and(|word| word.len() <= 5);
    starts.chunk_by(|a, b| a == b).flat_map(|run| std::iter::repeat_n(is_mark(run), run.len())).collect()
}

impl<'t> Tokens<'t> {
    pub(crate) fn new(text: &'t str, start: Start) -> Self {
        let mut tokens =
            Self { text, forms: String::with_capacity(text.len()), all: Vec::with_capacity(text.len() / 5) };
        let (mut is_after_gap, mut is_line_start) = (false, start == Start::OfLine);
        let lines: Vec<&str> = text.split(if text.contains('\n') { '\n' } else { '\r' }).collect();
        for (line, has_mark) in lines.iter().zip(marked_lines(&lines)) {
            let (first, mut may_be_mark, mut bullets) = (tokens.all.len(), is_line_start, 0);
            let mut chunks = line
                .split(|c: char| c.is_whitespace() || c == '\u{feff}')
                .filter(|chunk| !chunk.is_empty())
                .peekable();
            while let Some(chunk) = chunks.next() {
                let (is_signs, is_last) = (!chunk.contains(char::is_alphanumeric), chunks.peek().is_none());
                let is_mark = is_signs || (tokens.all.len() == first && has_mark);
                let is_bullet = may_be_mark && !is_mark && bullets == 0 && is_bullet(chunk);
                bullets += usize::from(is_bullet);
                let soft_bytes = match may_be_mark {
                    true if is_mark || is_bullet => chunk.len(),
                    true => chunk.len() - chunk.trim_start_matches(|c| COMMENT_SIGNS.contains(c)).len(),
                    // The right side of a box, or the end of a comment.
                    false if is_signs && is_last && chunk.contains(['*', '#', '|', '>', '}']) => chunk.len(),
                    false => 0,
                };
                may_be_mark &= soft_bytes == chunk.len();
                tokens.add_chunk(chunk, soft_bytes);
            }
            if let Some(token) = tokens.all.get_mut(first) {
                token.starts_line = true;
            }
            let word = tokens.all.iter_mut().skip(first + usize::from(has_mark)).find(|token| token.is_word);
            is_after_gap = word.map(|word| word.starts_paragraph = is_after_gap).is_none();
            is_line_start = true;
        }
        tokens
    }

    fn add_chunk(&mut self, chunk: &str, soft_bytes: usize) {
        let (base, mut at) = (chunk.as_ptr().addr() - self.text.as_ptr().addr(), 0);
        while let Some(first) = chunk[at..].chars().next() {
            let (rest, mut is_soft, from) = (&chunk[at..], at < soft_bytes, self.forms.len());
            let mut length = first.len_utf8();
            if first.is_alphanumeric() {
                length = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
                self.add_word(&rest[..length]);
            } else if first == '©' || rest.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("(c)")) {
                length = if first == '©' { length } else { 3 };
                self.forms.push_str("copyright");
            } else if first == '&' {
                self.forms.push_str("and");
            } else {
                let run = rest.len() - rest.trim_start_matches(first).len();
                if run >= 3 * length {
                    (length, is_soft) = (run, true);
                }
                // Markdown puts these around words and addresses.
                is_soft |= matches!(first, '*' | '_' | '<' | '>');
                self.forms.push(normal_sign(first));
            }
            let (form, source) = (from..self.forms.len(), base + at..base + at + length);
            let is_word = self.forms[from..].starts_with(char::is_alphanumeric);
            self.push(Token { form, source, is_soft, is_word, starts_paragraph: false, starts_line: false });
            at += length;
        }
    }

    fn add_word(&mut self, word: &str) {
        let from = self.forms.len();
        if word.is_ascii() {
            self.forms.push_str(word);
            self.forms[from..].make_ascii_lowercase();
        } else {
            self.forms.extend(word.chars().flat_map(char::to_lowercase));
        }
        if word.len() > 4
            && let Ok(place) = SPELLINGS.binary_search_by_key(&&self.forms[from..], |(other, _)| other)
        {
            self.forms.replace_range(from.., SPELLINGS[place].1);
        }
    }

    /// Adds a token, which may change with the one before it.
    fn push(&mut self, mut token: Token) {
        let form = &self.forms[token.form.clone()];
        let is_skipped = |place: &usize| {
            !self.all[*place].is_word
                && (self.all[*place].is_soft || (token.is_word && self.form(*place) == "-"))
        };
        let before =
            (self.all.len().saturating_sub(6)..self.all.len()).rev().find(|place| !is_skipped(place));
        let Some(place) = before else { return self.all.push(token) };
        if ["-", "\"", "copyright"].contains(&form) && self.form(place) == form {
            token.is_soft = true;
        } else if (self.form(place), form) == ("copyright", "owner") {
            self.forms.replace_range(token.form.clone(), "holder");
            token.form.end = self.forms.len();
        } else if COMPOUNDS.contains(&(self.form(place), form)) {
            let first = &self.all[place];
            self.forms.replace_range(first.form.end..token.form.start, "");
            token = Token {
                form: first.form.start..self.forms.len(),
                source: first.source.start..token.source.end,
                ..first.clone()
            };
            self.all.truncate(place);
        }
        self.all.push(token);
    }

    pub(crate) fn len(&self) -> usize {
        self.all.len()
    }

    pub(crate) fn form(&self, place: usize) -> &str {
        &self.forms[self.all[place].form.clone()]
    }

    /// The token at `place` as it is written.
    pub(crate) fn written(&self, place: usize) -> &'t str {
        &self.text[self.all[place].source.clone()]
    }

    /// Whether white space follows the token at `place`.
    pub(crate) fn is_spaced(&self, place: usize) -> bool {
        self.all.get(place + 1).is_none_or(|next| next.source.start > self.all[place].source.end)
    }

    /// The place after the last token of the line that has the one at `place`.
    pub(crate) fn end_of_line(&self, place: usize) -> usize {
        (place + 1..self.len()).find(|&next| self.all[next].starts_line).unwrap_or(self.len())
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).filter(|&place| self.all[place].is_word).map(|place| self.form(place))
    }

    /// The places of the tokens that always count.
    pub(crate) fn firm(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&place| !self.all[place].is_soft)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn firm(text: &str) -> String {
        let tokens = Tokens::new(text, Start::OfLine);
        Vec::from_iter(tokens.firm().map(|place| tokens.form(place))).join(" ")
    }

    #[test]
    fn what_makes_no_difference_is_gone() {
        assert!(SPELLINGS.is_sorted());
        let text = "/* =====\n * (a) © Copyright\n * Owner may sub-\n * licence ``A–B'' & C */";
        assert_eq!(firm(text), "holder may sublicense \" a - b \" and c");
        assert_eq!(firm("within\n30 days"), "within 30 days");
    }
}
