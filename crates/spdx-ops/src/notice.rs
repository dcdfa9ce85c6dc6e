//! The open-source notice that ships with a product.

mod collect;
mod html;
mod licenses;
mod plain;

use std::path::Path;
use std::str::FromStr;

use spdx_io::Sbom;
use spdx_model::{Diagnostic, Diagnostics, Text, ValueError, WriteError, codes};
use spdx_sbom::{ElementId, Key, SbomSet};
use spdx_support::HashSet;
use spdx_support::text::{plural, printable, quote};

use self::collect::Collector;
use crate::Layout;
use crate::layout::line_to;
use crate::list::condition::Filter;
use crate::list::rows::Rows;
use crate::list::{Condition, ListKind};

/// The options of [`notice`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NoticeOptions {
    /// Only the packages that meet all of these stand in the notice.
    pub conditions: Vec<Condition>,
    /// What the heading calls the product. The default is the name of the document, if there is only one.
    pub title: Option<String>,
}

/// The syntax of a notice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoticeFormat {
    /// Plain text.
    #[default]
    Text,
    /// Markdown.
    Markdown,
    /// One page of HTML that needs no other file.
    Html,
}

impl NoticeFormat {
    /// The format that the ending of `path` stands for. Without such an ending it is text.
    pub fn from_path(path: &Path) -> Self {
        let is_gzipped = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        let plain = if is_gzipped { path.with_extension("") } else { path.into() };
        plain.extension().and_then(|ending| ending.to_str()?.parse().ok()).unwrap_or_default()
    }

    /// Checks that a file of this name may hold a notice in this format.
    ///
    /// # Errors
    /// When its ending denies that.
    pub fn check_name(self, name: &Path) -> Result<(), WriteError> {
        let (title, usual) = match self {
            Self::Text => ("a notice in plain text", ".txt"),
            Self::Markdown => ("a notice in Markdown", ".md"),
            Self::Html => ("a notice in HTML", ".html"),
        };
        let is_fit = match Self::from_path(name) {
            Self::Text => !crate::ending::is_telling(name),
            named => named == self,
        };
        if is_fit { Ok(()) } else { Err(crate::ending::denial(name, title, usual)) }
    }
}

impl FromStr for NoticeFormat {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        match name.to_lowercase().as_str() {
            "text" | "txt" => Ok(Self::Text),
            "markdown" | "md" => Ok(Self::Markdown),
            "html" | "htm" => Ok(Self::Html),
            _ => Err(ValueError::new("a notice is text, markdown or html", 0)),
        }
    }
}

/// Texts in the order in which they came, each once.
#[derive(Clone, Debug, Default)]
struct Distinct {
    texts: Vec<Text>,
    /// Filled only when there are many.
    seen: HashSet<Text>,
}

impl Distinct {
    fn add(&mut self, text: &Text) {
        const FEW: usize = 8;
        if self.texts.len() == FEW && self.seen.is_empty() {
            self.seen.extend(self.texts.iter().cloned());
        }
        let is_known =
            if self.texts.len() < FEW { self.texts.contains(text) } else { self.seen.contains(text) };
        if !is_known {
            self.seen.extend((self.texts.len() >= FEW).then(|| text.clone()));
            self.texts.push(text.clone());
        }
    }
}

/// One package of a notice, from however many inputs.
#[derive(Clone, Debug, Default)]
struct Entry {
    name: Text,
    version: Option<Text>,
    purl: Option<Text>,
    licenses: Distinct,
    licenses_of_files: Distinct,
    copyrights: Distinct,
    /// Whether an input says that it has no copyright.
    has_no_copyright: bool,
    attributions: Distinct,
    sources: Distinct,
    /// The places among the sections of the texts that it needs.
    sections: Vec<usize>,
    /// The first input that has it, and its id there.
    input: usize,
    id: Text,
}

/// One line of what a notice says of a package, before its copyrights.
struct Fact<'e> {
    label: &'static str,
    value: &'e str,
    is_license: bool,
}

impl Entry {
    fn title(&self) -> String {
        Vec::from_iter([Some(self.name.as_str()), self.version.as_deref()].into_iter().flatten()).join(" ")
    }

    fn facts(&self) -> Vec<Fact<'_>> {
        let mut facts = Vec::new();
        for value in &self.licenses.texts {
            facts.push(Fact { label: "Licence", value, is_license: true });
        }
        for value in self.licenses_of_files.texts.iter().filter(|text| !self.licenses.texts.contains(text)) {
            facts.push(Fact { label: "Licence of some files", value, is_license: true });
        }
        if facts.is_empty() {
            facts.push(Fact { label: "Licence", value: "not stated", is_license: false });
        }
        facts.extend(self.sources.texts.iter().map(|value| Fact {
            label: "Source",
            value,
            is_license: false,
        }));
        facts.extend(self.purl.iter().map(|value| Fact { label: "Package URL", value, is_license: false }));
        facts
    }
}

impl Fact<'_> {
    /// What follows the value.
    fn remark(&self) -> &'static str {
        if self.is_license && self.value.contains(" OR ") { " (OR is a choice of licences)" } else { "" }
    }
}

/// One licence text, with all ids that stand for it.
#[derive(Clone, Debug)]
struct Section {
    ids: Vec<String>,
    name: Option<String>,
    /// `None` if neither the list nor an input has it.
    text: Option<String>,
    /// The places of its users among the entries.
    users: Vec<usize>,
    /// The first input that needs it, and the expression there.
    input: usize,
    source: Text,
}

impl Section {
    fn title(&self) -> String {
        match (&self.name, &self.ids[..]) {
            (Some(name), [id]) if name != id => format!("{name} ({id})"),
            (_, ids) => ids.join(", "),
        }
    }
}

const INTRODUCTION: &str = "This product includes the software that is listed below. The text of each licence follows the list. \
    Where a text refers to a copyright notice, that notice stands with each package.";
const NO_TEXT: &str = "The text of this licence is not stated.";

/// The result of [`notice`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Notice {
    /// How many packages stand in it.
    pub packages: usize,
    /// How many are left out because they are there only to build, test or develop others.
    pub left_out: usize,
    /// What a lawyer must still supply, for each input by its name.
    pub gaps: Vec<(String, Diagnostics)>,
    heading: String,
    entries: Vec<Entry>,
    sections: Vec<Section>,
}

/// Makes the notice for documents of any versions, each given with its name.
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
/// When a condition names a column that does not exist.
pub fn notice(documents: &[(&str, &Sbom)], options: &NoticeOptions) -> Result<Notice, ValueError> {
    let filter = Filter::new(ListKind::Packages, &options.conditions)?;
    let set = SbomSet::new(documents.iter().copied());
    let (mut collector, mut title) = (Collector::new(&set), options.title.clone());
    for input in 0..documents.len() {
        let rows = Rows::new(&set, input, ListKind::Packages);
        let selected = || filter.select(&rows).into_iter().map(|row| rows.elements[row]).collect();
        collector.add(input, (!options.conditions.is_empty()).then(selected));
        if documents.len() == 1 && title.is_none() {
            title = rows.view().get(ElementId::DOCUMENT, &Key::Name).first().map(Text::to_string);
        }
    }
    let (entries, sections, left_out) = collector.finish();
    let mut gaps: Vec<(String, Diagnostics)> =
        documents.iter().map(|(name, _)| (name.to_string(), Diagnostics::new())).collect();
    for entry in &entries {
        let gap = |code, what: &str| {
            Diagnostic::new(code, format!("{} has no {what}", quote(&entry.title()))).with_element(&entry.id)
        };
        if entry.licenses.texts.len() + entry.licenses_of_files.texts.len() == 0 {
            gaps[entry.input]
                .1
                .push(gap(codes::NO_LICENSE, "licence").with_hint("edit the column `license`"));
        }
        if entry.copyrights.texts.is_empty() && !entry.has_no_copyright {
            gaps[entry.input].1.push(
                gap(codes::NO_COPYRIGHT, "copyright line")
                    .with_hint("edit the column `copyrightText`; NONE says that there is none"),
            );
        }
    }
    for section in sections.iter().filter(|section| section.text.is_none()) {
        let message = format!("neither the list nor the document has a text for {}", quote(&section.title()));
        gaps[section.input]
            .1
            .push(Diagnostic::new(codes::NO_LICENSE_TEXT, message).with_value(&section.source));
    }
    let heading =
        title.map_or("Open-source notice".into(), |title| format!("Open-source notice for {title}"));
    Ok(Notice { packages: entries.len(), left_out, gaps, heading, entries, sections })
}

impl Notice {
    /// Whether each package has a licence and a copyright line, and each licence a text.
    pub fn is_complete(&self) -> bool {
        self.gaps.iter().all(|(_, gaps)| gaps.is_empty())
    }

    /// The notice itself.
    pub fn write(&self, format: NoticeFormat) -> String {
        match format {
            NoticeFormat::Text => plain::text(self),
            NoticeFormat::Markdown => plain::markdown(self),
            NoticeFormat::Html => html::page(self),
        }
    }

    /// What is still to be supplied, and then the totals.
    pub fn render(&self, layout: &Layout) -> String {
        let mut layout = layout.clone();
        // The line of an id says nothing here.
        layout.shows_source = false;
        let mut text: String = self.gaps.iter().map(|(name, gaps)| layout.diagnostics(name, gaps)).collect();
        let texts =
            plural(self.sections.iter().filter(|section| section.text.is_some()).count(), "licence text");
        line_to!(text, "the notice has {} and {texts}", plural(self.packages, "package"));
        if self.left_out > 0 {
            line_to!(
                text,
                "left out, as only for building, testing or development: {}",
                plural(self.left_out, "package")
            );
        }
        if !self.is_complete() {
            let count = |code| self.gaps.iter().map(|(_, gaps)| gaps.count_of(code)).sum::<usize>();
            let (licenses, copyrights) = (
                plural(count(codes::NO_LICENSE), "licence"),
                plural(count(codes::NO_COPYRIGHT), "copyright line"),
            );
            line_to!(
                text,
                "still to be supplied: {licenses}, {copyrights}, {}",
                plural(count(codes::NO_LICENSE_TEXT), "licence text")
            );
        }
        text
    }

    fn users(&self, section: &Section) -> impl Iterator<Item = (usize, String)> {
        section.users.iter().map(|&user| (user, self.entries[user].title()))
    }
}

/// The lines of a user's text, with nothing in them that could steer a terminal.
fn lines(text: &str) -> impl Iterator<Item = String> {
    text.trim_matches(['\n', '\r'])
        .lines()
        .map(|line| printable(line.replace('\t', "    ").replace('\u{c}', "").trim_end()).into_owned())
}
