//! The open-source notice that ships with a product.

mod collect;
mod copyrights;
mod entry;
mod format;
mod gaps;
mod html;
mod licenses;
mod plain;

mod section;
mod sources;

use std::path::PathBuf;

use spdx_io::{Input, Sbom};
use spdx_model::{Diagnostics, ValueError, codes};
use spdx_sbom::SbomSet;
use spdx_support::text::printable;

use self::collect::Collector;
use self::entry::Entry;
pub use self::format::NoticeFormat;
use self::section::Section;
use self::sources::Sources;
use crate::list::condition::Filter;
use crate::list::rows::Rows;
use crate::list::{Condition, ListKind};

/// The options of [`notice`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NoticeOptions {
    /// Only the packages that meet all of these stand in the notice.
    pub conditions: Vec<Condition>,
    /// What the heading calls the product. The default is the one package that the documents describe, or else the name
    /// of the one document.
    pub title: Option<String>,
    /// Folders in which the packages are installed or vendored. Their own licence files take the place of the texts of the
    /// list. Nothing outside these folders is read.
    pub sources: Vec<PathBuf>,
}

const INTRODUCTION: &str = "This product includes the software that is listed below. The text of each licence follows the list. \
    Where a text refers to a copyright notice, that notice stands with each package.";

/// The result of [`notice`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Notice {
    /// How many packages stand in it.
    pub packages: usize,
    /// How many are left out because they are there only to build, test or develop others.
    pub left_out: usize,
    /// What a lawyer must still supply or settle, for each input by its name.
    pub gaps: Vec<(String, Diagnostics)>,
    /// What is worth a look and is no gap, for each input by its name.
    pub remarks: Vec<(String, Diagnostics)>,
    heading: String,
    entries: Vec<Entry>,
    sections: Vec<Section>,
}

/// Makes the notice for documents of any versions, each given with its name. For documents that were read from files,
/// [`notice_of_inputs`] has more.
///
/// ```
/// use spdx_ops::{NoticeFormat, NoticeOptions, notice};
///
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nPackageLicenseDeclared: Zlib\n")?;
/// let notice = notice(&[("in.spdx", &input.document)], &NoticeOptions::default())?;
/// assert!(notice.write(NoticeFormat::Text).contains("This software is provided 'as-is'"));
/// assert!(!notice.is_complete(), "zlib has no copyright line");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// When a condition names a column that does not exist, or one of the sources is no folder.
pub fn notice(documents: &[(&str, &Sbom)], options: &NoticeOptions) -> Result<Notice, ValueError> {
    make(documents, &[], options)
}

/// As [`notice`], with the copyrights and the licences that reading had to skip, such as a second one where SPDX has room
/// for one.
///
/// # Errors
/// As for [`notice`].
pub fn notice_of_inputs(inputs: &[(&str, &Input)], options: &NoticeOptions) -> Result<Notice, ValueError> {
    let documents: Vec<_> = inputs.iter().map(|(name, input)| (*name, &input.document)).collect();
    make(&documents, &Vec::from_iter(inputs.iter().map(|(_, input)| *input)), options)
}

fn make(documents: &[(&str, &Sbom)], read: &[&Input], options: &NoticeOptions) -> Result<Notice, ValueError> {
    let filter = Filter::new(ListKind::Packages, &options.conditions)?;
    let sources = Sources::new(&options.sources)?;
    let set = SbomSet::new(documents.iter().copied());
    let mut collector = Collector::new(&set);
    for input in 0..documents.len() {
        let rows = Rows::new(&set, input, ListKind::Packages);
        let selected = || filter.select(&rows).into_iter().map(|row| rows.elements[row]).collect();
        collector.add(input, (!options.conditions.is_empty()).then(selected), read.get(input).copied());
    }
    let title = options.title.clone().or_else(|| collect::product(&set));
    let heading =
        title.map_or("Open-source notice".into(), |title| format!("Open-source notice for {title}"));
    Ok(collector.finish(heading, &sources))
}

impl Notice {
    /// Whether it has no gap: each package has a licence and a copyright line, and each licence a text.
    pub fn is_complete(&self) -> bool {
        self.gaps.iter().all(|(_, gaps)| gaps.is_empty())
    }

    /// Whether something ships whose document is not among the inputs, so that whole packages may be lacking.
    pub fn lacks_documents(&self) -> bool {
        self.count(codes::MISSING_DOCUMENT) > 0
    }

    /// The notice itself.
    pub fn write(&self, format: NoticeFormat) -> String {
        match format {
            NoticeFormat::Text => plain::text(self),
            NoticeFormat::Markdown => plain::markdown(self),
            NoticeFormat::Html => html::page(self),
        }
    }

    fn users(&self, section: &Section) -> impl Iterator<Item = (usize, String)> {
        section.users.iter().map(|&user| (user, self.entries[user].title()))
    }
}

/// The lines of a user's text, with nothing in them that could steer a terminal.
fn lines(text: &str) -> impl Iterator<Item = std::borrow::Cow<'_, str>> {
    text.trim_matches(['\n', '\r']).lines().map(|line| {
        if spdx_support::text::any_byte(line, |byte| byte < b' ') {
            printable(line.replace('\t', "    ").replace('\u{c}', "").replace('\r', " ").trim_end())
                .into_owned()
                .into()
        } else {
            printable(line.trim_end())
        }
    })
}

/// Whether `word` is an address that a reader can follow.
fn is_link(word: &str) -> bool {
    (word.starts_with("https://") || word.starts_with("http://")) && !word.contains(char::is_whitespace)
}
