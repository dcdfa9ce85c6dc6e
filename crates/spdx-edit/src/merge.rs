//! Merging documents into one.

mod boms;
mod documents;
mod graphs;
mod same;

use spdx_model::{
    Agent, AgentKind, Diagnostic, Diagnostics, Document, Keyword, Severity, TimeSource, Timestamp,
    ValueError, Version, codes,
};
use spdx_sbom::{ElementKind, Key, Sbom};
use spdx_support::HashSet;
use spdx_support::text::quote;
use spdx_support::threads::map_each;
use spdx_values::digest::Content;

pub use self::boms::merge_boms;
use crate::changes::{Cause, Changes, Reason};
use crate::links::{Catalog, Found, findings, into_documents, renamed_imports};
use crate::{Part, signature};

/// The options of [`merge`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MergeOptions {
    /// The name of the result.
    pub name: String,
    /// Its namespace. The default is made from the content.
    pub namespace: Option<String>,
    /// A package to add, which contains what the inputs describe, and which the result describes.
    pub root: Option<Root>,
    /// The supplier of that package: a name, which is taken as an organization, or `Person: NAME (EMAIL)`.
    pub supplier: Option<String>,
    /// Whether to unite packages that are the same thing.
    pub dedupe: bool,
    /// The most threads to use. The default is to start none. The result is the same.
    pub threads: usize,
    /// Where the time of the result comes from.
    pub time_source: TimeSource,
}

impl MergeOptions {
    /// The options for a result that is called `name`.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            namespace: None,
            root: None,
            supplier: None,
            dedupe: false,
            threads: 1,
            time_source: TimeSource::default(),
        }
    }

    fn supplier_of_root(&self) -> Option<Agent> {
        let name = self.supplier.as_deref()?.trim();
        Some(
            spdx_values::spelling::agent(name)
                .unwrap_or_else(|| Agent::new(AgentKind::Organization, name, None)),
        )
    }

    /// Checks that the options give a valid document.
    ///
    /// # Errors
    ///
    /// When a name is empty, or the namespace is no absolute URI without `#`.
    pub fn check(&self) -> Result<(), ValueError> {
        if self.name.trim().is_empty() || self.root.as_ref().is_some_and(|root| root.name.trim().is_empty()) {
            return Err(ValueError::new("a name cannot be empty", 0));
        }
        if self.supplier.is_some() && self.root.is_none() {
            return Err(ValueError::new("a supplier is that of the root package, so name a root too", 0));
        }
        if let Some(supplier) = self.supplier_of_root() {
            Key::Supplier
                .check(ElementKind::Package, &supplier)
                .map_err(|refusal| ValueError::new(refusal.reason, 0))?;
        }
        match &self.namespace {
            Some(namespace) if spdx_model::has_password(namespace) => {
                Err(ValueError::new("the namespace has a password in it", 0))
            }
            Some(namespace) if !spdx_values::url::is_namespace(namespace) => Err(ValueError::new(
                format!("the namespace {} is not an absolute URI without `#`", quote(namespace)),
                0,
            )),
            _ => Ok(()),
        }
    }
}

/// The package of [`MergeOptions::root`]. It converts from `NAME` or `NAME@VERSION`.
#[derive(Clone, Debug)]
pub struct Root {
    name: String,
    version: Option<String>,
}

impl From<&str> for Root {
    fn from(text: &str) -> Self {
        // The `@` that starts the name of an npm scope is no separator.
        match text.rsplit_once('@') {
            Some((name, version)) if !name.is_empty() && !version.is_empty() => {
                Self { name: name.into(), version: Some(version.into()) }
            }
            _ => Self { name: text.into(), version: None },
        }
    }
}

/// The result of [`merge`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merged {
    /// The one document.
    pub document: Sbom,
    /// What there is to say of each part, in their order.
    pub of_parts: Vec<Diagnostics>,
    /// What there is to say of the whole.
    pub diagnostics: Diagnostics,
}

/// What the merges of both generations share.
struct Job<'a> {
    options: &'a MergeOptions,
    namespace: String,
    time: Timestamp,
    changes: Changes,
    /// What there is to say beside the changes.
    diagnostics: Diagnostics,
}

const ROOT_ADDED: Reason =
    Reason::Counted(Cause { code: codes::ADDED, noun: "", message: "the root package is added as asked" });
const FOLLOWS_A_CHANGE: Reason =
    Reason::changed("import", "a link to what an input was before a change now leads to that input");
const UNITED: Reason =
    Reason::changed("package", "a package that is the same thing as an earlier one is united with it");
const JOINS_ONE_PACKAGE: Reason = Reason::changed(
    "relationship",
    "a relationship between two packages that are united goes into the comment",
);
const ABOUT_AN_INPUT: Reason =
    Reason::changed("annotation", "a remark on a whole input now says which input it is about");
const STANDS_FOR_ROOTS: Reason =
    Reason::changed("relationship", "a relationship with a whole input becomes one with what that describes");
const ONLY_ABOUT_AN_INPUT: Reason = Reason::changed(
    "relationship",
    "a relationship with a whole input that holds for no element of the result goes into a comment",
);

/// A relationship with a whole input may become this many for each element and relationship of all inputs.
const LINKS_PER_ELEMENT: usize = 16;

/// `comment` as one on the input that is called `name`.
fn about_input(name: &str, comment: Option<&str>) -> String {
    format!("About the input {name}: {}", comment.unwrap_or(Keyword::NoAssertion.as_str()))
}

/// A part that counts.
struct Member<D> {
    document: D,
    /// What people know it by.
    name: String,
    /// What the annotation on the result says of it.
    lines: Vec<String>,
    /// For each declaration of a 2.x document, the member that it means.
    targets: Vec<Option<usize>>,
}

/// Merges documents of any versions into one of the highest version among them. Every element is kept, ids are
/// renamed where they clash, and links between the parts are resolved. A BOM is merged as SPDX 2.3 here, and as it is by
/// [`merge_boms`].
pub fn merge(parts: Vec<Part>, options: &MergeOptions) -> Merged {
    let (mut parts, of_boms) = into_documents(parts);
    let catalog = Catalog::new(&parts);
    let mut of_parts = findings(&catalog);
    let counted: Vec<usize> = (0..parts.len()).filter(|&index| catalog.originals[index] == index).collect();
    let mut job = Job::new(&Vec::from_iter(counted.iter().map(|&index| &parts[index])), options);
    let mut targets: Vec<Vec<Option<usize>>> = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        if catalog.originals[index] != index {
            of_parts[index] = Diagnostics::from_iter([same_as(&parts[catalog.originals[index]])]);
            continue;
        }
        let declarations = match &part.document {
            Sbom::Document(document) => &document.external_document_refs[..],
            Sbom::Graph(_) => &[],
            Sbom::Bom(bom) => &bom.document().external_document_refs[..],
        };
        let member = |found: Found| {
            if let Found::Part(part) = found {
                counted.binary_search(&catalog.originals[part]).ok()
            } else {
                None
            }
        };
        targets
            .push(declarations.iter().map(|declaration| member(catalog.find(index, declaration))).collect());
    }
    let renamed: Vec<_> = parts.iter().map(|part| renamed_imports(&catalog, part)).collect();
    for (part, pairs) in parts.iter_mut().zip(renamed) {
        if let Some(graph) = part.document.as_graph_mut() {
            job.changes.rename_imports(FOLLOWS_A_CHANGE, graph, pairs);
        }
    }
    let kept = parts.into_iter().enumerate().filter(|(index, _)| counted.binary_search(index).is_ok());
    let members: Vec<Member<Sbom>> = kept
        .zip(targets)
        .map(|((_, part), targets)| Member {
            name: name_of(&part),
            lines: about(&part.document),
            document: part.document,
            targets,
        })
        .collect();

    let mut moves = Vec::new();
    let document = match members.iter().map(|member| member.document.version()).max().unwrap_or_default() {
        Version::V3_0_1 => graphs::merge(upgrade(members, &mut moves, &mut job.changes), &mut job).into(),
        // 1.x holds one package.
        version if version.is_legacy() => {
            documents::merge(migrate(members, Version::V2_3, &mut moves), Version::V2_3, &mut job).into()
        }
        version => documents::merge(migrate(members, version, &mut moves), version, &mut job).into(),
    };
    for (index, moved) in counted.into_iter().zip(moves) {
        of_parts[index].append_as(moved, |code, severity| {
            (severity > Severity::Note || code == codes::VERSION_CHANGED).then_some(severity)
        });
    }
    for (of_part, mut all) in of_parts.iter_mut().zip(of_boms) {
        all.append(std::mem::take(of_part));
        *of_part = all;
    }
    job.diagnostics.append(job.changes.into_diagnostics());
    Merged { document, of_parts, diagnostics: job.diagnostics }
}

/// The note on a part that is given twice.
fn same_as(first: &Part) -> Diagnostic {
    Diagnostic::new(
        codes::SKIPPED_INPUT,
        format!("this is the same document as {}", quote(&first.path.to_string_lossy())),
    )
}

impl<'a> Job<'a> {
    fn new(parts: &[&Part], options: &'a MergeOptions) -> Self {
        let from_content = || {
            let digest = |part: &Part| match part.source.as_str() {
                "" => spdx_migrate::namespace_for(&part.document.as_document()),
                text => Content::of(text).digest(),
            };
            let root = options
                .root
                .as_ref()
                .map(|root| format!("{}@{}", root.name, root.version.as_deref().unwrap_or_default()));
            let content: String = map_each(parts, options.threads, |part| digest(part))
                .into_iter()
                .chain([options.name.clone(), options.dedupe.to_string()])
                .chain(root)
                .chain(options.supplier.clone())
                .collect();
            Content::of(content).namespace(&options.name)
        };
        let mut diagnostics = Diagnostics::new();
        let time = signature::time_of(
            &options.time_source,
            parts.iter().map(|part| &part.document),
            &mut diagnostics,
        );
        Self {
            options,
            namespace: options.namespace.clone().unwrap_or_else(from_content),
            time,
            changes: Changes::default(),
            diagnostics,
        }
    }
}

fn name_of(part: &Part) -> String {
    let name = match &part.document {
        Sbom::Document(document) => document.name.as_ref(),
        Sbom::Bom(bom) => bom.document().name.as_ref(),
        Sbom::Graph(graph) => graph.document().and_then(|document| document.node().name()),
    };
    let names: Vec<String> = name.cloned().into_iter().chain(part.namespace()).map(String::from).collect();
    if names.is_empty() { "without a name".into() } else { names.join(", ") }
}

/// What a 2.x document says of itself. `graphs` adds the same for SPDX 3.
fn about(sbom: &Sbom) -> Vec<String> {
    let mut lines = vec![format!("Merged from a document of SPDX {}.", sbom.version_name())];
    let Sbom::Document(document) = sbom else { return lines };
    let info = &document.creation_info;
    let mut add =
        |label: &str, value: Option<&str>| lines.extend(value.map(|value| format!("{label}: {value}")));
    add("Name", document.name.as_deref());
    add("Namespace", document.namespace.as_deref());
    for creator in &info.creators {
        add("Made by", Some(creator));
    }
    add("Made at", info.created.as_deref());
    add("Data licence", document.data_license.as_deref().filter(|license| *license != "CC0-1.0"));
    add("Licence list", info.license_list_version.as_deref());
    add("Comment", document.comment.as_deref());
    add("Comment of the creators", info.comment.as_deref());
    lines
}

fn migrate(
    members: Vec<Member<Sbom>>,
    version: Version,
    moves: &mut Vec<Diagnostics>,
) -> Vec<Member<Document>> {
    let mut documents = Vec::with_capacity(members.len());
    for Member { document, name, lines, targets } in members {
        let mut document = document.into_document().document;
        moves.push(spdx_migrate::migrate(&mut document, version).unwrap_or_default());
        documents.push(Member { document, name, lines, targets });
    }
    documents
}

/// Links survive the upgrade if each 2.x document has a namespace of its own, and each declaration names that.
fn upgrade(
    mut members: Vec<Member<Sbom>>,
    moves: &mut Vec<Diagnostics>,
    changes: &mut Changes,
) -> Vec<Member<spdx_v3::Graph>> {
    const NEW_NAMESPACE: Reason =
        Reason::changed("input", "an input without a sound namespace of its own gets one from its content");
    const FOUND_BY_PATH: Reason =
        Reason::changed("declaration", "`spdxDocument` becomes the namespace of the input that it means");
    let mut taken: HashSet<String> = HashSet::default();
    let mut namespaces: Vec<Option<String>> = Vec::with_capacity(members.len());
    for member in &mut members {
        let document = match &mut member.document {
            Sbom::Document(document) => document,
            Sbom::Bom(bom) => {
                namespaces.push(bom.document().namespace.as_deref().map(String::from));
                continue;
            }
            Sbom::Graph(graph) => {
                let id = graph.document().and_then(|document| document.id());
                namespaces.push(id.and_then(|id| id.split('#').next()).map(String::from));
                continue;
            }
        };
        let stated = document
            .namespace
            .as_deref()
            .filter(|stated| spdx_values::url::is_namespace(stated) && !taken.contains(*stated));
        let namespace = stated.map_or_else(|| spdx_migrate::namespace_for(document), String::from);
        match &mut document.namespace {
            absent @ None => changes.supply(NEW_NAMESPACE, "", absent, &namespace),
            Some(old) if *old != namespace.as_str() => changes.restate(NEW_NAMESPACE, "", old, &namespace),
            Some(_) => {}
        }
        taken.insert(namespace.clone());
        namespaces.push(Some(namespace));
    }
    let mut graphs = Vec::with_capacity(members.len());
    for Member { mut document, name, lines, targets } in members {
        if let Sbom::Document(document) = &mut document {
            for (declaration, target) in document.external_document_refs.iter_mut().zip(&targets) {
                if let Some(namespace) = target.and_then(|target| namespaces[target].as_deref())
                    && let Some(old) = declaration.namespace.as_mut().filter(|old| *old != namespace)
                {
                    changes.restate(FOUND_BY_PATH, "", old, namespace);
                }
            }
        }
        let parsed = document.into_graph();
        moves.push(parsed.diagnostics);
        graphs.push(Member { document: parsed.document, name, lines, targets });
    }
    graphs
}
