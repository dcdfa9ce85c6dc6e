//! Mending licence expressions, for every version.

use std::ops::Range;

use spdx_format::elements::UniqueIds;
use spdx_model::{Code, ExtractedLicense, Keyword, LicenseTerm, LicenseTree, Text, Version, codes};
use spdx_support::HashMap;
use spdx_values::expressions::{id_for_name, rewrite, with_id};
use spdx_values::license_list;
use spdx_values::spelling::keyword;

use crate::values::with_prefix;

pub(super) const PREFIX: &str = "LicenseRef-";

/// An expression after its repair.
#[derive(Clone)]
pub(super) struct Mended {
    pub(super) code: Code,
    pub(super) text: Text,
}

pub(super) struct LicenseMender {
    version: Version,
    pub(super) unique: UniqueIds,
    /// The id of each defined licence, by its old id as written and in lower case.
    pub(super) defined: HashMap<String, Text>,
    /// The name of each external document, by its old name.
    pub(super) documents: HashMap<Text, Text>,
    /// The licences that had to be defined.
    pub(super) made: Vec<ExtractedLicense>,
    quoted: HashMap<String, Text>,
    verdicts: HashMap<Text, Option<Mended>>,
}

/// What stands between the operators AND and OR, without the brackets that group it with its neighbours.
fn operands(text: &str) -> Vec<Range<usize>> {
    let mut operators: Vec<(usize, &str)> =
        text.match_indices(" AND ").chain(text.match_indices(" OR ")).collect();
    operators.sort_unstable();
    let (mut operands, mut start) = (Vec::new(), 0);
    for (end, operator) in operators.into_iter().chain([(text.len(), "")]) {
        let piece = text.get(start..end).unwrap_or_default();
        let (opening, closing) = (piece.matches('(').count(), piece.matches(')').count());
        let mut inner = piece.trim();
        for _ in closing..opening {
            inner = inner.strip_prefix('(').unwrap_or(inner).trim_start();
        }
        for _ in opening..closing {
            inner = inner.strip_suffix(')').unwrap_or(inner).trim_end();
        }
        let offset = start + piece.find(inner).unwrap_or_default();
        operands.push(offset..offset + inner.len());
        start = end + operator.len();
    }
    operands
}

impl LicenseMender {
    pub(super) fn new(version: Version, unique: UniqueIds) -> Self {
        Self {
            version,
            unique,
            defined: HashMap::default(),
            documents: HashMap::default(),
            made: Vec::new(),
            quoted: HashMap::default(),
            verdicts: HashMap::default(),
        }
    }

    /// `None` if nothing is wrong with `text`.
    pub(super) fn mend(&mut self, text: &Text) -> Option<Mended> {
        if let Some(known) = self.verdicts.get(text) {
            return known.clone();
        }
        let verdict = self.judge(text).filter(|mended| mended.text != *text);
        self.verdicts.insert(text.clone(), verdict.clone());
        verdict
    }

    fn judge(&mut self, text: &str) -> Option<Mended> {
        if let Some(keyword) = keyword(text) {
            return Some(Mended { code: codes::UNKNOWN_LICENSE, text: keyword.into() });
        }
        let Ok(tree) = LicenseTree::parse(text) else {
            let bare = text
                .trim()
                .strip_prefix('(')
                .and_then(|inner| inner.strip_suffix(')'))
                .unwrap_or(text.trim());
            let new = self.known(text).or_else(|| self.known(bare)).or_else(|| self.mend_operands(text));
            return Some(Mended {
                code: codes::MALFORMED_LICENSE,
                text: new.unwrap_or_else(|| self.quote(text)),
            });
        };
        if let LicenseTree::Term(term) = tree
            && let Some(keyword) = keyword(&term.to_string())
        {
            return Some(Mended { code: codes::KEYWORD_IN_EXPRESSION, text: keyword.into() });
        }
        let mut code = None;
        let new = rewrite(&tree, &mut |term| match self.term(term) {
            Some(mended) => {
                code.get_or_insert(mended.code);
                mended.text.into()
            }
            None => term.to_string(),
        });
        let is_misspelt = (Version::V2_0..=Version::V2_3).contains(&self.version)
            && spdx_format::write::spell_license(text, self.version) != text;
        Some(Mended { code: code.or(is_misspelt.then_some(codes::OPERATOR_SPELLING))?, text: new.into() })
    }

    /// Mends an expression of which only some operands are malformed. One operand has to be a known licence, or it
    /// could be prose in capitals.
    fn mend_operands(&mut self, text: &str) -> Option<Text> {
        let operands = operands(text);
        let with = |name: &mut dyn FnMut(&str) -> Text| {
            let (mut joined, mut rest) = (String::new(), text);
            for operand in &operands {
                let (before, after) = rest.split_at(operand.start - (text.len() - rest.len()));
                joined.extend([before, &name(&text[operand.clone()])]);
                rest = &after[operand.len()..];
            }
            joined + rest
        };
        let has_known = operands.iter().any(|operand| self.known(&text[operand.clone()]).is_some());
        if !has_known
            || operands.iter().any(Range::is_empty)
            || LicenseTree::parse(&with(&mut |_| "a".into())).is_err()
        {
            return None;
        }
        let mended = with(&mut |operand| match LicenseTree::parse(operand) {
            Ok(LicenseTree::Term(term)) => {
                self.term(term).map_or_else(|| term.to_string().into(), |mended| mended.text)
            }
            _ => self.known(operand).unwrap_or_else(|| self.quote(operand)),
        });
        Some(LicenseTree::parse(&mended).ok()?.to_string().into())
    }

    fn term(&mut self, mut term: LicenseTerm<'_>) -> Option<Mended> {
        let before = term.to_string();
        if let Some(exception) = term.exception {
            match license_list::exception(exception) {
                Some(entry) if !self.version.is_legacy() => term.exception = Some(entry.id),
                None if self.version >= Version::V3_0_1 && exception.contains("AdditionRef-") => {}
                _ => return Some(Mended { code: codes::UNKNOWN_LICENSE, text: self.quote(&before) }),
            }
        }
        // An extracted licence may have `+` in its id, and a LicenseRef takes no such operator.
        let mut id = term.id.to_owned();
        let with_plus = format!("{id}+");
        if term.or_later
            && (self.defined_id(&with_plus).is_some()
                || self.defined_id(&id).is_some()
                || license_list::license(&id).is_none())
        {
            (id, term.or_later) = (with_plus, false);
        }
        let Mended { code, text } = self.license(&id);
        let after = with_id(term, &text);
        (after != before).then(|| Mended { code, text: after.into() })
    }

    fn license(&mut self, id: &str) -> Mended {
        if let Some(known) = self.known(id) {
            let code =
                if known.starts_with(PREFIX) { codes::MALFORMED_LICENSE_ID } else { codes::UNKNOWN_LICENSE };
            return Mended { code, text: known };
        }
        if let Some((document, inner)) = id.split_once(':')
            && inner.starts_with(PREFIX)
        {
            let name = self
                .documents
                .get(document)
                .map(Text::as_str)
                .or((self.version >= Version::V3_0_1).then_some(document));
            let text = match name {
                Some(name) => format!("{name}:{}", with_prefix(PREFIX, inner)).into(),
                None => self.quote(id),
            };
            return Mended { code: codes::UNRESOLVED_REFERENCE, text };
        }
        if id.get(..PREFIX.len()).is_some_and(|start| start.eq_ignore_ascii_case(PREFIX)) {
            let new = Text::from(self.unique.claim(with_prefix(PREFIX, id)));
            self.defined.insert(id.to_lowercase(), new.clone());
            self.made.push(ExtractedLicense::new(&new, Keyword::NoAssertion));
            return Mended { code: codes::UNDEFINED_LICENSE, text: new };
        }
        let code = if keyword(id).is_some() { codes::KEYWORD_IN_EXPRESSION } else { codes::UNKNOWN_LICENSE };
        Mended { code, text: self.quote(id) }
    }

    fn defined_id(&self, id: &str) -> Option<Text> {
        self.defined.get(id).or_else(|| self.defined.get(&id.to_lowercase())).cloned()
    }

    /// The id of a licence that the document defines, or that the list has under this id or this full name.
    fn known(&self, name: &str) -> Option<Text> {
        self.defined_id(name).or_else(|| {
            Some(license_list::license(name).or_else(|| license_list::license_named(name))?.id.into())
        })
    }

    /// The id of a new licence whose name and text are `text`.
    fn quote(&mut self, text: &str) -> Text {
        if let Some(id) = self.quoted.get(text) {
            return id.clone();
        }
        let id = Text::from(self.unique.claim(id_for_name(text)));
        let license = self.made.push_mut(ExtractedLicense::new(&id, text));
        if self.version >= Version::V1_1 {
            license.name = text.lines().find(|line| !line.trim().is_empty()).map(Text::from);
        }
        self.quoted.insert(text.into(), id.clone());
        id
    }
}
