//! Why a package is there: the shortest paths to it from what the document describes.

use serde::Serialize;
use spdx_format::text::{plural, printable, quote};
use spdx_io::Sbom;
use spdx_model::{Edge, Walk};

use crate::layout::{BOLD, DIM, YELLOW, fit, line_to};
use crate::list::condition::Pattern;
use crate::overview::Named;
use crate::{Detail, Layout};

/// A package may have more shortest paths than anyone can read.
const MOST_PATHS: usize = 10;
/// The paths of all packages have at most about this many edges. Those of a long chain would grow with its square.
const MOST_EDGES: usize = 500_000;
const PATHS_SHOWN: usize = 3;
/// Of a longer path, only the ends are shown.
const EDGES_SHOWN: usize = 24;

/// The result of [`why`].
#[derive(Clone, Debug, Serialize)]
pub struct Reasons {
    pattern: String,
    packages: Vec<Reason>,
}

#[derive(Clone, Debug, Serialize)]
struct Reason {
    #[serde(flatten)]
    package: Named,
    /// The fewest edges that lead to it, if any path does.
    depth: Option<usize>,
    paths: Vec<Vec<Hop>>,
    /// Whether it has shortest paths that are left out.
    more: bool,
}

#[derive(Clone, Debug, Serialize)]
struct Hop {
    #[serde(flatten)]
    element: Named,
    /// How the hop before leads here. A root has none.
    edge: Option<&'static str>,
    relationship: Option<String>,
}

/// The shortest paths from what a document describes to each package whose name, id, purl or `name@version` matches
/// `pattern`. That is a glob, as in a [`Condition`](crate::Condition).
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")?;
/// assert!(!spdx_ops::why(&input.document, "z*").is_empty());
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
pub fn why(sbom: &Sbom, pattern: &str) -> Reasons {
    let (document, glob) = (sbom.as_document(), Pattern::new(pattern.trim()));
    let (walk, mut room, mut packages) = (document.walk(), MOST_EDGES, Vec::new());
    for package in &document.packages {
        let name = package.name.as_deref().unwrap_or_default();
        let with_version =
            || package.version.as_ref().is_some_and(|version| glob.matches(&format!("{name}@{version}")));
        let purl = package.purl().map(|purl| purl.as_str());
        let names = [name, &package.id]
            .into_iter()
            .chain(purl)
            .chain(purl.map(spdx_format::compare::purl_without_version));
        let is_meant =
            names.into_iter().any(|own| glob.matches(own)) || (pattern.contains('@') && with_version());
        if !is_meant {
            continue;
        }
        let depth = walk.get(&package.id).map(|step| step.depth);
        let most = (room / depth.unwrap_or(1).max(1)).min(MOST_PATHS);
        let mut paths = walk.paths_to(&package.id, if most == 0 { 0 } else { most + 1 });
        let more = depth.is_some() && (most == 0 || paths.len() > most);
        paths.truncate(most);
        room -= paths.iter().map(Vec::len).sum::<usize>();
        let paths = paths.iter().map(|path| hops(&walk, path, &package.id)).collect();
        packages.push(Reason { package: Named::new(package), depth, paths, more });
    }
    Reasons { pattern: pattern.into(), packages }
}

fn hops(walk: &Walk<'_>, path: &[Edge<'_>], end: &str) -> Vec<Hop> {
    let hop = |id: &str, edge: Option<&Edge<'_>>| {
        let element = Named::of_element(walk.get(id)?.element);
        Some(Hop {
            element,
            edge: edge.map(|edge| edge.kind.as_str()),
            relationship: edge.map(|edge| edge.relationship.kind.to_string()),
        })
    };
    let root = hop(path.first().map_or(end, |first| first.from), None);
    root.into_iter().chain(path.iter().filter_map(|edge| hop(edge.to, Some(edge)))).collect()
}

impl Reasons {
    /// Whether no package matches.
    pub fn is_empty(&self) -> bool {
        self.packages.is_empty()
    }

    /// Each package, with its paths below it.
    pub fn render(&self, layout: &Layout) -> String {
        let mut text = String::new();
        if self.is_empty() {
            line_to!(text, "no package matches {}; `*` stands for any text", quote(&self.pattern));
        }
        for reason in &self.packages {
            line_to!(
                text,
                "{BOLD}{}{BOLD:#} {DIM}({}){DIM:#}",
                fit(&reason.package.title(), 200),
                fit(&reason.package.id, 200)
            );
            add_paths(&mut text, reason, layout);
        }
        layout.finish(text)
    }
}

fn add_paths(text: &mut String, reason: &Reason, layout: &Layout) {
    let most = if layout.detail == Detail::All { MOST_PATHS } else { PATHS_SHOWN };
    match reason.depth {
        None => {
            return line_to!(
                text,
                "  {YELLOW}no path leads to it from what the document describes{YELLOW:#}"
            );
        }
        Some(0) => return line_to!(text, "  the document describes it"),
        Some(depth) if reason.paths.is_empty() => {
            return line_to!(
                text,
                "  it is {} away; ask for fewer packages to see them",
                plural(depth, "edge")
            );
        }
        Some(_) => {}
    }
    for path in reason.paths.iter().take(most) {
        let hidden = if layout.detail == Detail::All {
            0..0
        } else {
            EDGES_SHOWN / 2..path.len().saturating_sub(EDGES_SHOWN / 2)
        };
        for (place, hop) in path.iter().enumerate() {
            let title = fit(&hop.element.title(), 200);
            match hop.relationship.as_ref().zip(hop.edge) {
                _ if place == hidden.start && !hidden.is_empty() => {
                    line_to!(text, "    … {} more", hidden.len())
                }
                _ if hidden.contains(&place) => {}
                Some((relationship, edge)) => {
                    line_to!(text, "    {DIM}{edge}{DIM:#} {title} {DIM}({}){DIM:#}", printable(relationship))
                }
                None => line_to!(text, "  {title}"),
            }
        }
    }
    if reason.more || reason.paths.len() > most {
        line_to!(text, "  {DIM}… and further paths of the same length{DIM:#}");
    }
}
