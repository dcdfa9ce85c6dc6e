//! The change log. It is the one way to remove or replace a value of a document, and it records each time.
//!
//! `clippy.toml` refuses the plain ways everywhere else in this crate.
#![expect(clippy::disallowed_methods, reason = "here each use is recorded")]

mod document;
mod graph;
mod unite;

use spdx_format::report::Report;
use spdx_format::tables::{Item, Record, Slot, Storage};
use spdx_model::{Change, Code, Diagnostics, Text, hide_passwords};
use spdx_support::HashMap;
use spdx_support::text::add_paragraph;

pub(crate) use self::document::Renaming;
pub(crate) use self::graph::{Revision, SingleValues, add_comment};

/// Why something changes. That also decides how it is reported.
#[derive(Clone, Copy)]
pub(crate) enum Reason {
    /// It mends a finding with this code, and is listed by itself.
    Mends(Code),
    /// It is one of many alike, which are counted in one line.
    Counted(Cause),
}

/// A kind of change that is counted.
#[derive(Clone, Copy)]
pub(crate) struct Cause {
    pub(crate) code: Code,
    pub(crate) noun: &'static str,
    pub(crate) message: &'static str,
}

impl From<Code> for Reason {
    fn from(code: Code) -> Self {
        Self::Mends(code)
    }
}

impl Reason {
    /// A change that loses nothing which a user would miss.
    pub(crate) const fn changed(noun: &'static str, message: &'static str) -> Self {
        Self::Counted(Cause { code: spdx_model::codes::CHANGED, noun, message })
    }

    /// A loss.
    pub(crate) const fn dropped(noun: &'static str, message: &'static str) -> Self {
        Self::Counted(Cause { code: spdx_model::codes::DROPPED, noun, message })
    }
}

/// What becomes of one item of a list.
#[derive(Clone, Copy)]
pub(crate) enum Retention {
    Stays,
    /// It goes into the comment of its element.
    Evicted(Reason),
    /// It goes, and only the report has it.
    Discarded(Reason),
}

impl Retention {
    pub(crate) fn evicted(reason: impl Into<Reason>) -> Self {
        Self::Evicted(reason.into())
    }

    pub(crate) fn discarded(reason: impl Into<Reason>) -> Self {
        Self::Discarded(reason.into())
    }
}

/// Makes changes and records them.
#[derive(Default)]
pub(crate) struct Changes {
    listed: Vec<Change>,
    counted: Report,
    /// The disagreements between records that were united.
    conflicts: Diagnostics,
    element: Text,
    /// The lines for the comment of each element.
    kept: HashMap<Text, Vec<String>>,
}

impl Changes {
    /// Later changes are about `element`.
    pub(crate) fn about(&mut self, element: &Text) {
        self.element = element.clone();
    }

    /// The changes that are listed one by one.
    pub(crate) fn into_repairs(self) -> Vec<Change> {
        self.listed
    }

    /// The conflicts, and the changes that are counted.
    pub(crate) fn into_diagnostics(mut self) -> Diagnostics {
        self.conflicts.append(self.counted.finish());
        self.conflicts
    }

    /// Gives `place` another spelling of what it says.
    pub(crate) fn restate<T: Item>(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        place: &mut T,
        new: &str,
    ) {
        if let Some(new) = T::from_text(place.value().spell().replaced_by(new)) {
            self.replace(reason, field, place, new);
        }
    }

    /// As [`Self::restate`], for a value that is made already.
    pub(crate) fn replace<T: Item>(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        place: &mut T,
        new: T,
    ) {
        let old = std::mem::replace(place, new);
        self.record(reason.into(), field, Some(old.value().spell()), Some(place.value().spell()));
    }

    /// Gives each text of `slot` the spelling that `respell` has for it, if any.
    pub(crate) fn respell(
        &mut self,
        code: Code,
        field: &'static str,
        slot: &mut dyn Slot,
        mut respell: impl FnMut(&str) -> Option<String>,
    ) {
        slot.rewrite(&mut |old| {
            let new = old.replaced_by(respell(old)?);
            self.record(code.into(), field, Some(old.clone()), Some(new.clone()));
            Some(new)
        });
    }

    /// Puts `new` in the place of a value, which goes into the comment.
    pub(crate) fn displace<T: Item>(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        place: &mut T,
        new: &str,
    ) {
        let old = place.value().spell();
        if let Some(item) = T::from_text(old.replaced_by(new)) {
            *place = item;
            self.record_kept(reason.into(), field, &old, Some(new.into()));
        }
    }

    /// As [`Self::displace`], within a statement that has a comment of its own.
    pub(crate) fn displace_into<T: Item>(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        place: &mut T,
        new: &str,
        comment: &mut Option<Text>,
    ) {
        let old = place.value().spell();
        self.restate(reason, field, place, new);
        self.mark_kept();
        add_paragraph(comment, &format!("Original {field}: {old}"));
    }

    /// Moves all values of `place` into the comment.
    pub(crate) fn evict(&mut self, reason: impl Into<Reason>, field: &'static str, place: &mut impl Storage) {
        self.cut(reason, field, place, 0, None);
    }

    /// Moves the values of `slot` after the first `room` into the comment. What only says `default` is not kept.
    pub(crate) fn cut(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        slot: &mut dyn Slot,
        room: usize,
        default: Option<&str>,
    ) {
        let reason = reason.into();
        for old in (&*slot as &dyn Slot).values().skip(room).map(|value| value.spell()) {
            if default == Some(&old) {
                self.record(reason, field, Some(old), None);
            } else {
                self.record_kept(reason, field, &old, None);
            }
        }
        slot.truncate(room);
    }

    /// Keeps the items of `list` that `judge` lets stay. It may also change them.
    pub(crate) fn sift<T: Item>(
        &mut self,
        field: &'static str,
        list: &mut Vec<T>,
        mut judge: impl FnMut(&mut T, &mut Self) -> Retention,
    ) {
        list.retain_mut(|item| {
            match judge(item, self) {
                Retention::Stays => return true,
                Retention::Evicted(reason) => self.record_kept(reason, field, &item.value().spell(), None),
                Retention::Discarded(reason @ Reason::Counted(_)) => self.count(reason, 1),
                Retention::Discarded(reason) => {
                    let name = item.value().record().and_then(Record::label).cloned();
                    self.record(reason, field, Some(name.unwrap_or_else(|| item.value().spell())), None);
                }
            }
            false
        });
    }

    /// Gives a value to a field that has none, or adds one to a list.
    pub(crate) fn supply(
        &mut self,
        reason: impl Into<Reason>,
        field: &'static str,
        slot: &mut dyn Slot,
        new: impl Into<Text>,
    ) {
        let new = new.into();
        self.added(reason, field, &new);
        slot.push(new);
    }

    /// Records something new that the caller adds.
    pub(crate) fn added(&mut self, reason: impl Into<Reason>, field: &'static str, new: &Text) {
        self.record(reason.into(), field, None, Some(new.clone()));
    }

    /// Records `count` changes that were made in bulk, and lose nothing.
    pub(crate) fn count(&mut self, reason: Reason, count: usize) {
        if let Reason::Counted(cause) = reason {
            self.counted.count(cause.code, cause.noun, count, cause.message);
        }
    }

    /// Takes the credentials out of a URL. They are the one thing that is kept nowhere.
    pub(crate) fn conceal(&mut self, code: Code, field: &'static str, url: &mut Text) {
        let hidden = spdx_values::locations::without_credentials(url);
        if *url != hidden.as_str() {
            *url = url.replaced_by(hidden);
            self.record(code.into(), field, None, Some(url.clone()));
        }
    }

    fn record_kept(&mut self, reason: Reason, field: &'static str, old: &Text, new: Option<Text>) {
        let old = old.replaced_by(hide_passwords(old));
        self.kept.entry(self.element.clone()).or_default().push(format!("Original {field}: {old}"));
        self.record(reason, field, Some(old), new);
        self.mark_kept();
    }

    /// A job lists all its changes or none, so the last one listed is the last one made.
    fn mark_kept(&mut self) {
        if let Some(last) = self.listed.last_mut() {
            last.is_displaced = true;
        }
    }

    fn record(&mut self, reason: Reason, field: &'static str, old: Option<Text>, new: Option<Text>) {
        let Reason::Mends(code) = reason else { return self.count(reason, 1) };
        let element = Some(self.element.clone()).filter(|id| !id.is_empty());
        self.listed.push(Change::new(element, field, old, new).mending(code));
    }

    /// What has been kept for the comment of `element`.
    fn take_kept(&mut self, element: &str) -> Option<String> {
        self.kept.remove(element).map(|lines| lines.join("\n"))
    }
}
