//! The syntaxes of a notice.

use std::path::Path;
use std::str::FromStr;

use spdx_model::{ValueError, WriteError};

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

    /// The usual name of a notice in this format.
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Text => "NOTICE.txt",
            Self::Markdown => "NOTICE.md",
            Self::Html => "NOTICE.html",
        }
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
