//! The ways in which a value can break a rule.

use super::{Form, Member, Rule};
use crate::json_type::JsonType;

#[derive(Clone, Copy)]
pub(crate) enum Cause {
    Type(JsonType),
    Fraction,
    /// The object lacks this key.
    Missing(&'static str),
    /// The object around the value may have only these members.
    Unknown(&'static [Member]),
    Word(&'static [&'static str]),
    Form(Form),
    Shorter(usize),
    Longer(usize),
    Below(f64),
    Above(f64),
    Fewer(usize),
    /// The value is an item beyond the most that its list may have.
    Surplus(usize),
    /// The value equals an earlier item.
    Repeat,
    /// The value may not stand beside another member of its object.
    Excluded,
}

/// The breaches of a whole tree against `rule`, each with the index of its value.
#[derive(Clone)]
pub(crate) struct LastCheck {
    pub(crate) rule: &'static Rule,
    pub(crate) found: Vec<(usize, Cause, &'static Rule)>,
}
