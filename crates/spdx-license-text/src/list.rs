//! The entries of the list.

use std::fmt;

use crate::data::{Kind, WORDINGS, Wording};
use crate::template::notice_in;

fn entries() -> &'static [Wording] {
    &WORDINGS[..WORDINGS.partition_point(|wording| wording.kind != Kind::Header)]
}

/// A licence or an exception on the SPDX License List.
///
/// ```
/// let zlib = spdx_license_text::Listed::get("Zlib").unwrap();
/// assert!(zlib.text().contains("This software is provided 'as-is'"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Listed(usize);

impl Listed {
    /// Every licence and exception, in the order of their ids.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..entries().len()).map(Self)
    }

    /// The one that has `id`, in any case.
    pub fn get(id: &str) -> Option<Self> {
        let id = id.to_ascii_lowercase();
        entries()
            .binary_search_by(|entry| entry.id.bytes().map(|byte| byte.to_ascii_lowercase()).cmp(id.bytes()))
            .ok()
            .map(Self)
    }

    pub(crate) fn entry(self) -> &'static Wording {
        &WORDINGS[self.0]
    }

    /// Its id, such as `MIT`.
    pub fn id(self) -> &'static str {
        self.entry().id
    }

    /// Its full name.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// Whether it is an exception, and no licence.
    pub fn is_exception(self) -> bool {
        self.entry().kind == Kind::Exception
    }

    /// Whether the list has deprecated its id.
    pub fn is_deprecated(self) -> bool {
        self.entry().is_deprecated
    }

    /// Its text.
    pub fn text(self) -> &'static str {
        self.entry().text()
    }

    /// Its text with the marks that say what may be left out or replaced.
    pub fn template(self) -> &'static str {
        self.entry().template()
    }

    /// Its text without the copyright notice that each user replaces, such as `Copyright (c) <year> <owner>`.
    pub fn text_without_notice(self) -> String {
        let (text, notice) = (self.text(), notice_in(self.text(), self.template()).unwrap_or_default());
        // That of the Free Software Foundation is on the licence itself, which has to be copied verbatim.
        if notice.is_empty() || text[notice.clone()].contains("Free Software Foundation") {
            return text.into();
        }
        let (before, after) =
            (text[..notice.start].trim_end(), text[notice.end..].trim_start_matches(['\n', '\r']));
        if before.is_empty() { after.into() } else { format!("{before}\n\n{after}") }
    }

    /// Whether the two ids share one text, as `GPL-2.0-only` and `GPL-2.0-or-later` do.
    pub fn has_text_of(self, other: Self) -> bool {
        self.entry().twin == other.entry().twin
    }
}

impl fmt::Debug for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl fmt::Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}
