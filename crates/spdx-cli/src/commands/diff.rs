//! `spdx diff`

use std::path::PathBuf;

use anyhow::ensure;
use clap::Args;
use serde::Serialize;
use spdx_format::text::plural;
use spdx_model::{Change, Difference, Version};

use crate::progress;
use crate::render::{self, GREEN, RED, YELLOW, fit, line_to};
use crate::session::{Session, Status, is_standard};

/// Show what differs in meaning between two documents
///
/// Syntax, order, ids, a relationship stated in reverse and other spellings of one value are no
/// difference. Elements are matched by id, package URL, name or path.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx diff release-1.spdx.json release-2.spdx

Exit status:
  0  they mean the same
  1  they differ
  2  one could not be read")]
pub(crate) struct Diff {
    /// The old document; - is standard input
    a: PathBuf,
    /// The new document
    b: PathBuf,
    /// Print the differences as JSON, with whole values
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct JsonReport<'a> {
    same: bool,
    differences: Vec<JsonDifference<'a>>,
}

#[derive(Serialize)]
struct JsonDifference<'a> {
    change: &'a str,
    kind: &'a str,
    name: &'a str,
    id: Option<&'a str>,
    field: Option<&'a str>,
    old: Option<&'a str>,
    new: Option<&'a str>,
}

impl Diff {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        ensure!(
            !(is_standard(&self.a) && is_standard(&self.b)),
            "only one document can come from standard input"
        );
        let (old, new) = (&session.read(&self.a)?.document, &session.read(&self.b)?.document);
        if (old.version() >= Version::V3_0_1) != (new.version() >= Version::V3_0_1) {
            session.remark("note: only one document is SPDX 3, so what 2.3 can say of it is compared\n");
        }
        let differences = progress::spin(session, "comparing", || old.diff(new));
        if self.json {
            let differences = differences.iter().map(|difference| JsonDifference {
                change: difference.change.as_str(),
                kind: &difference.kind,
                name: &difference.name,
                id: difference.id.as_deref(),
                field: difference.field.as_deref(),
                old: difference.old.as_deref(),
                new: difference.new.as_deref(),
            });
            session.print_json(&JsonReport {
                same: differences.len() == 0,
                differences: differences.collect(),
            })?;
        } else {
            session.print(&listing(&differences))?;
            session.remark(&if differences.is_empty() {
                "no differences\n".into()
            } else {
                plural(differences.len(), "difference") + "\n"
            });
        }
        Ok(if differences.is_empty() { Status::Done } else { Status::No })
    }
}

fn listing(differences: &[Difference]) -> String {
    let (mut text, width) = (String::new(), render::width());
    for group in differences.chunk_by(|a, b| {
        a.change == Change::Changed
            && (a.change, &a.kind, &a.name, &a.id) == (b.change, &b.kind, &b.name, &b.id)
    }) {
        let (style, sign) = match group[0].change {
            Change::Added => (GREEN, '+'),
            Change::Removed => (RED, '-'),
            _ => (YELLOW, '~'),
        };
        line_to!(
            text,
            "{style}{sign} {}{style:#}{}",
            fit(&group[0].kind, 60),
            format!(" {}", fit(&group[0].name, 400)).trim_end()
        );
        for difference in group {
            let Some(field) = difference.field.as_deref().map(|field| fit(field, 60)) else { continue };
            let [old, new] = values(difference);
            if field.len() + old.chars().count() + new.chars().count() + 10 <= width {
                line_to!(text, "    {field}: {old} -> {new}");
            } else {
                line_to!(text, "    {field}:");
                if difference.old.is_some() {
                    line_to!(text, "      {RED}-{RED:#} {old}");
                }
                if difference.new.is_some() {
                    line_to!(text, "      {GREEN}+{GREEN:#} {new}");
                }
            }
        }
    }
    text
}

/// The two values. Long ones start shortly before they first differ.
fn values(difference: &Difference) -> [String; 2] {
    const SHOWN: usize = 160;
    let sides = [difference.old.as_deref(), difference.new.as_deref()];
    let shared = sides[0]
        .unwrap_or_default()
        .bytes()
        .zip(sides[1].unwrap_or_default().bytes())
        .take_while(|(a, b)| a == b)
        .count();
    let skip = if shared > SHOWN - 40 { shared - 30 } else { 0 };
    sides.map(|side| {
        side.map_or("(absent)".into(), |text| {
            format!(
                "{}{}",
                if skip > 0 { "…" } else { "" },
                fit(&text[text.floor_char_boundary(skip)..], SHOWN)
            )
        })
    })
}
