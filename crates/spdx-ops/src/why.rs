//! Why a package is there: the shortest paths to it from what the documents describe.

use serde::Serialize;
use spdx_io::Sbom;
use spdx_model::EdgeClass;
use spdx_sbom::{ElementId, Key, Located, Paths, SbomSet, SetEdge, View};
use spdx_support::text::{plural, printable, quote};

use crate::layout::{BOLD, DIM, YELLOW, fit, line_to};
use crate::list::pattern::Pattern;
use crate::show::Named;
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
pub(crate) struct Reason {
    #[serde(flatten)]
    package: Named,
    /// Its input, if there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    document: Option<String>,
    ships: bool,
    /// The fewest edges that lead to it, if any path does.
    depth: Option<usize>,
    paths: Vec<Vec<Hop>>,
    /// Whether it has shortest paths that are left out.
    more: bool,
    /// Where no path leads to it, what has an edge to it all the same.
    users: Vec<Hop>,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Hop {
    #[serde(flatten)]
    pub(crate) element: Named,
    /// How the hop before leads here. A root has none.
    edge: Option<&'static str>,
    relationship: Option<String>,
}

/// The shortest paths from what the documents describe to each package whose name, id, purl or `name@version` matches
/// `pattern`. That is a glob, as in a [`Condition`](crate::list::Condition). The documents may refer to each other, and
/// each is given with its name.
///
/// ```
/// let input = spdx_ops::io::from_bytes("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")?;
/// assert!(!spdx_ops::why(&[("app.spdx", &input.document)], "z*").is_empty());
/// # Ok::<(), spdx_ops::model::ReadError>(())
/// ```
pub fn why(documents: &[(&str, &Sbom)], pattern: &str) -> Reasons {
    let (set, glob) = (SbomSet::new(documents.iter().copied()), Pattern::new(pattern.trim()));
    let mut meant = Vec::new();
    for (input, view) in set.views().iter().enumerate() {
        let packages = view.packages().into_iter().filter(|&package| is_meant(view, package, &glob));
        meant.extend(packages.map(|element| Located { input, element }));
    }
    Reasons { pattern: pattern.into(), packages: reasons_for(&set, meant) }
}

pub(crate) fn reasons_for(set: &SbomSet<'_>, meant: impl IntoIterator<Item = Located>) -> Vec<Reason> {
    let (into_product, all) = (set.paths(EdgeClass::Needed), set.paths(EdgeClass::Aside));
    let (mut room, mut packages) = (MOST_EDGES, Vec::new());
    for at @ Located { input, element } in meant {
        let view = &set.views()[input];
        // A short path through a test does not tell why something ships.
        let network = if into_product.depth(at).is_some() { &into_product } else { &all };
        let depth = network.depth(at);
        let most = (room / depth.unwrap_or(1).max(1)).min(MOST_PATHS);
        let mut paths = paths_to(set, network, at, if most == 0 { 0 } else { most + 1 });
        let more = depth.is_some() && (most == 0 || paths.len() > most);
        paths.truncate(most);
        room = room.saturating_sub(paths.iter().map(|path| path.len() - 1).sum());
        let uses = view
            .backward(element)
            .filter(|_| depth.is_none())
            .filter_map(|link| Some((link.from.element()?, link)));
        let users = uses.filter(|(_, link)| link.edge.is_some()).take(MOST_PATHS).map(|(user, link)| Hop {
            element: Named::brief(view, user),
            edge: link.edge.map(|edge| edge.as_str()),
            relationship: Some(link.kind.to_string()),
        });
        let document = (set.views().len() > 1).then(|| set.name(input).into());
        packages.push(Reason {
            package: Named::new(view, element),
            document,
            ships: set.ships(at),
            depth,
            paths,
            more,
            users: users.collect(),
        });
    }
    packages
}

fn is_meant(view: &View<'_>, package: ElementId, glob: &Pattern) -> bool {
    let name = view.name(package);
    let has_version = || {
        view.get(package, &Key::Version)
            .first()
            .is_some_and(|version| glob.matches(&format!("{name}@{version}")))
    };
    glob.matches_name(view, package)
        || view
            .id(package)
            .is_some_and(|id| glob.matches(&id) || glob.matches(spdx_sbom::placeholders::id_of(&id)))
        || view.get(package, &Key::Purl).values().iter().any(|purl| glob.matches_purl(purl))
        || (glob.text.contains('@') && has_version())
}

/// Up to `most` of the shortest paths to an element, each with its root.
pub(crate) fn paths_to(set: &SbomSet<'_>, paths: &Paths<'_>, end: Located, most: usize) -> Vec<Vec<Hop>> {
    let hop = |at: Located, step: Option<&SetEdge>| Hop {
        element: Named::brief(&set.views()[at.input], at.element),
        edge: step.map(|step| step.edge.kind.as_str()),
        relationship: step.and_then(|step| set.relation(step)).map(|link| link.kind.to_string()),
    };
    let hops = |path: Vec<&SetEdge>| {
        let root = hop(path.first().map_or(end, |first| first.edge.from), None);
        std::iter::once(root).chain(path.iter().map(|&step| hop(step.edge.to, Some(step)))).collect()
    };
    paths.to(end, most).into_iter().map(hops).collect()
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
            let document = reason.document.as_ref().map(|name| format!(" in {name}")).unwrap_or_default();
            let (title, place) =
                (fit(&reason.package.title(), 200), fit(&format!("{}{document}", reason.package.id), 300));
            line_to!(
                text,
                "{BOLD}{title}{BOLD:#} {DIM}({place}){DIM:#}{}",
                if reason.ships { "" } else { " does not ship" }
            );
            add_paths(&mut text, reason, layout);
        }
        layout.finish(text)
    }
}

impl Hop {
    fn source(&self) -> String {
        self.relationship
            .as_ref()
            .map(|kind| format!(" {DIM}({}){DIM:#}", printable(kind)))
            .unwrap_or_default()
    }
}

fn add_paths(text: &mut String, reason: &Reason, layout: &Layout) {
    let most = if layout.detail == Detail::All { MOST_PATHS } else { PATHS_SHOWN };
    match reason.depth {
        None => line_to!(
            text,
            "  {YELLOW}the document does not link it to what it describes, which does not mean that it is unused{YELLOW:#}"
        ),
        Some(0) => return line_to!(text, "  it is what the document is about"),
        Some(depth) if reason.paths.is_empty() => {
            return line_to!(
                text,
                "  it is {} away; ask for fewer packages to see them",
                plural(depth, "edge")
            );
        }
        Some(_) => {}
    }
    for user in &reason.users {
        line_to!(
            text,
            "  {} {DIM}{}{DIM:#} it{}",
            fit(&user.element.title(), 200),
            user.edge.unwrap_or_default(),
            user.source()
        );
    }
    for path in reason.paths.iter().take(most) {
        let hidden = if layout.detail == Detail::All {
            0..0
        } else {
            EDGES_SHOWN / 2..path.len().saturating_sub(EDGES_SHOWN / 2)
        };
        for (place, hop) in path.iter().enumerate() {
            let title = fit(&hop.element.title(), 200);
            match hop.edge {
                _ if place == hidden.start && !hidden.is_empty() => {
                    line_to!(text, "    … {} more", hidden.len())
                }
                _ if hidden.contains(&place) => {}
                Some(edge) => line_to!(text, "    {DIM}{edge}{DIM:#} {title}{}", hop.source()),
                None => line_to!(text, "  {title}"),
            }
        }
    }
    if reason.more || reason.paths.len() > most {
        line_to!(text, "  {DIM}… and further paths of the same length{DIM:#}");
    }
}
