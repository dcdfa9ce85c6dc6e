//! `spdx show`

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;
use spdx_format::text::plural;
use spdx_io::{Input, Sbom};
use spdx_model::{Document, Package, Summary, TreeRow};

use crate::render::{self, BOLD, DIM, Detail, fit, line_to};
use crate::session::{Session, Status};

const TREE_ROWS: usize = 16;
const LIST_ROWS: usize = 6;

/// Say on one screen what a document is
///
/// Shows its version, format, creators, described packages, counts, licences by frequency and dependency
/// tree. With -v, nothing is cut.
#[derive(Args)]
#[command(after_help = "\
Example:
  spdx show sbom.spdx.json

Exit status:
  0  shown
  2  it could not be read")]
pub(crate) struct Show {
    /// The document; - is standard input
    input: PathBuf,
    /// Print all of it as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Overview<'a> {
    name: Option<&'a str>,
    version: &'a str,
    format: &'a str,
    attested: bool,
    namespace: Option<&'a str>,
    created: Option<&'a str>,
    creators: Vec<&'a str>,
    described: Vec<Named<'a>>,
    counts: BTreeMap<&'a str, usize>,
    licenses: Vec<License<'a>>,
    tree: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Named<'a> {
    id: &'a str,
    name: Option<&'a str>,
    version: Option<&'a str>,
}

#[derive(Serialize)]
struct License<'a> {
    license: &'a str,
    count: usize,
}

#[derive(Serialize)]
struct Row<'a> {
    #[serde(flatten)]
    package: Named<'a>,
    depth: usize,
    repeat: bool,
}

impl<'a> Named<'a> {
    fn new(package: &'a Package) -> Self {
        Self { id: &package.id, name: package.name.as_deref(), version: package.version.as_deref() }
    }

    fn title(&self) -> String {
        [self.name.unwrap_or(self.id)].into_iter().chain(self.version).collect::<Vec<_>>().join(" ")
    }
}

impl Show {
    pub(crate) fn run(&self, session: &Session) -> anyhow::Result<Status> {
        let input = session.read(&self.input)?;
        let mut lowered = None;
        let document: &Document = match &input.document {
            Sbom::Document(document) => document,
            Sbom::Graph(graph) => &*lowered.insert(spdx_migrate::downgrade(graph).document),
            _ => anyhow::bail!("this version cannot be shown"),
        };
        let summary = document.summary();
        let overview = Overview::new(input, document, &summary);
        if self.json {
            session.print_json(&overview)?;
        } else {
            session.print(&overview.screen(input, &summary.tree, session.detail() == Detail::All))?;
        }
        Ok(Status::Done)
    }
}

impl<'a> Overview<'a> {
    fn new(input: &Input, document: &'a Document, summary: &'a Summary<'a>) -> Self {
        let mut counts = BTreeMap::from([
            ("packages", document.packages.len()),
            ("files", document.files.len()),
            ("snippets", document.snippets.len()),
            ("extractedLicenses", document.extracted_licenses.len()),
            ("relationships", document.relationships.len()),
            ("annotations", document.annotations.len() + document.reviews.len()),
        ]);
        // A graph is counted as it is, and not as 2.3 would have it.
        if let Sbom::Graph(graph) = &input.document {
            let classes = [
                ("elements", "Element"),
                ("files", "software_File"),
                ("relationships", "Relationship"),
                ("annotations", "Annotation"),
                ("vulnerabilities", "security_Vulnerability"),
            ];
            counts.extend(classes.map(|(name, class)| (name, graph.nodes_of(class).count())));
        }
        Self {
            name: document.name.as_deref(),
            version: input.document.version().as_str(),
            format: input.format.as_str(),
            attested: input.attestation.is_some(),
            namespace: document.namespace.as_deref(),
            created: document.creation_info.created.as_deref(),
            creators: document.creation_info.creators.iter().map(|agent| agent.as_str()).collect(),
            described: summary.described.iter().map(|package| Named::new(package)).collect(),
            counts,
            licenses: summary
                .licenses
                .iter()
                .map(|(license, count)| License { license, count: *count })
                .collect(),
            tree: summary
                .tree
                .iter()
                .map(|row| Row { package: Named::new(row.package), depth: row.depth, repeat: row.is_repeat })
                .collect(),
        }
    }

    fn screen(&self, input: &Input, tree: &[TreeRow<'_>], is_whole: bool) -> String {
        let (mut text, width) = (String::new(), if is_whole { 10_000 } else { render::width() });
        let mut field = |label: &str, values: Vec<String>| {
            let shown = if is_whole || values.len() <= LIST_ROWS + 1 { values.len() } else { LIST_ROWS };
            let rest = (shown < values.len()).then(|| format!("… and {} more", values.len() - shown));
            for (index, value) in values.into_iter().take(shown).chain(rest).enumerate() {
                line_to!(
                    text,
                    "{BOLD}{:<10}{BOLD:#} {}",
                    if index == 0 { label } else { "" },
                    fit(&value, width - 11)
                );
            }
        };
        let wrapping = if self.attested { ", in an attestation" } else { "" };
        let nouns = [
            ("packages", "package"),
            ("files", "file"),
            ("snippets", "snippet"),
            ("extractedLicenses", "extracted licence"),
            ("relationships", "relationship"),
            ("annotations", "annotation"),
            ("vulnerabilities", "vulnerability record"),
        ];
        let counts: Vec<String> = nouns
            .iter()
            .enumerate()
            .filter_map(|(index, (key, noun))| {
                self.counts
                    .get(key)
                    .filter(|count| **count > 0 || index < 2)
                    .map(|count| plural(*count, noun))
            })
            .collect();
        let digits = self.licenses.first().map_or(0, |first| first.count.to_string().len());
        field("Name", self.name.into_iter().map(Into::into).collect());
        field("Version", vec![format!("SPDX {} in {}{wrapping}", self.version, input.format.title())]);
        field("Namespace", self.namespace.into_iter().map(Into::into).collect());
        field("Created", self.created.into_iter().map(Into::into).collect());
        field("Creators", self.creators.iter().map(|&creator| creator.into()).collect());
        field("Describes", self.described.iter().map(Named::title).collect());
        field("Holds", counts.chunks(((width - 11) / 20).max(1)).map(|row| row.join(", ")).collect());
        field(
            "Licences",
            self.licenses
                .iter()
                .map(|entry| format!("{:>digits$}  {}", entry.count, entry.license))
                .collect(),
        );
        draw_tree(&mut text, tree, if is_whole { usize::MAX } else { TREE_ROWS }, width);
        text
    }
}

/// Shows as many levels as fit in `most` rows, and at least two.
fn draw_tree(text: &mut String, tree: &[TreeRow<'_>], most: usize, width: usize) {
    const DEEPEST: usize = 40;
    let rows_within = |depth: usize| tree.iter().filter(move |row| row.depth <= depth);
    let depth = (2..DEEPEST).take_while(|&depth| rows_within(depth).count() <= most).last().unwrap_or(1);
    let (mut rails, mut shown) = (Vec::new(), 0);
    for row in rows_within(depth).take(most) {
        rails.truncate(row.depth.saturating_sub(1));
        let (branch, rail) = if row.is_last { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        let lead = rails.concat() + if row.depth == 0 { "" } else { branch };
        let title = Named::new(row.package).title() + if row.is_repeat { " (repeated)" } else { "" };
        line_to!(
            text,
            "{}{DIM}{lead}{DIM:#}{}",
            if shown == 0 { "\n" } else { "" },
            fit(&title, width.saturating_sub(3 * row.depth).max(10))
        );
        rails.extend((row.depth > 0).then_some(rail));
        shown += 1;
    }
    if shown < tree.len() {
        line_to!(
            text,
            "{DIM}… and {} more; {} shows them{DIM:#}",
            tree.len() - shown,
            if most == usize::MAX { "--json" } else { "-v" }
        );
    }
}
