//! What reading collects beside the fields themselves.

use std::cell::Cell;
use std::rc::Rc;

use spdx_format::json::Cursor;
use spdx_format::read::Assembly;
use spdx_model::{
    Annotation, Diagnostic, Diagnostics, Document, File, Package, Position, ReadError, Relationship,
    RelationshipType, Source, SpdxId, Text, codes, limits,
};

use crate::Syntax;

/// An element by its place, as its id may come later than what refers to it.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Document,
    Package(usize),
    File(usize),
    Snippet(usize),
    NestedPackage(usize),
    NestedFile(usize),
}

pub(super) struct State {
    pub(super) cursor: Cursor,
    /// For YAML and XML, where the current event starts.
    pub(super) event_offset: Rc<Cell<usize>>,
    pub(super) syntax: Syntax,
    pub(super) diagnostics: Diagnostics,
    /// The report of the key whose value is skipped next.
    pub(super) unknown_key: Option<Diagnostic>,
    pub(super) depth: usize,

    /// The element whose object is being read.
    pub(super) owner: Owner,
    pub(super) versions: Vec<Text>,
    pub(super) guessed_versions: Vec<Text>,
    /// The files that the pointers of the open snippet name.
    pub(super) pointer_references: Vec<Text>,
    pub(super) annotations: Vec<(Owner, Annotation)>,
    /// What `documentDescribes` and `hasFiles` list.
    pub(super) listed: Vec<(Owner, Text)>,
    pub(super) nested_packages: Vec<Package>,
    pub(super) nested_files: Vec<(Owner, File)>,
}

impl State {
    /// Goes one level down, unless that is too deep.
    #[inline]
    pub(super) fn descend<E: serde::de::Error>(&mut self) -> Result<(), E> {
        self.depth += 1;
        if self.is_too_deep() { Err(E::custom("too deep")) } else { Ok(()) }
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.depth > limits::NESTING
    }

    pub(super) fn new(source: Source, syntax: Syntax) -> Self {
        Self {
            cursor: Cursor::new(source),
            event_offset: Rc::default(),
            syntax,
            diagnostics: Diagnostics::new(),
            unknown_key: None,
            depth: 0,

            owner: Owner::Document,
            versions: Vec::new(),
            guessed_versions: Vec::new(),
            pointer_references: Vec::new(),
            annotations: Vec::new(),
            listed: Vec::new(),
            nested_packages: Vec::new(),
            nested_files: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn is_json(&self) -> bool {
        self.syntax == Syntax::Json
    }

    /// Whether lists are repeated elements, so that one item looks like a single value.
    pub(super) fn repeats_keys(&self) -> bool {
        #[cfg(feature = "xml")]
        return self.syntax == Syntax::Xml;
        #[cfg(not(feature = "xml"))]
        false
    }

    #[inline]
    pub(super) fn bytes_left(&self) -> usize {
        self.cursor.bytes_left().saturating_sub(self.event_offset.get())
    }

    /// Where the value that is being visited starts.
    pub(super) fn here(&self) -> Position {
        self.cursor.source.position(if self.is_json() {
            self.cursor.ahead()
        } else {
            self.event_offset.get()
        })
    }

    #[inline]
    pub(super) fn string(&mut self, text: &str) -> Text {
        if self.is_json() {
            self.cursor.string(text)
        } else if self.cursor.source.offset_of(text).is_some() {
            self.cursor.source.text(text)
        } else {
            Text::derived(text, Some(self.here()))
        }
    }

    pub(super) fn into_assembly(mut self, mut document: Document) -> Result<Assembly, ReadError> {
        self.versions.append(&mut self.guessed_versions);
        let start = self.cursor.source.position(0);
        if self.versions.is_empty()
            && document.id.is_empty()
            && document.namespace.is_none()
            && document.data_license.is_none()
        {
            let message = "this is not an SPDX document: it has no `spdxVersion` and no `SPDXID`";
            return Err(Diagnostic::new(codes::NOT_SPDX, message).at(start).into());
        }
        let (packages, files) = (document.packages.len(), document.files.len());
        let described =
            (0..self.nested_packages.len()).map(|index| (Owner::Document, Owner::NestedPackage(index)));
        let contained = self
            .nested_files
            .iter()
            .enumerate()
            .map(|(index, (owner, _))| (*owner, Owner::NestedFile(index)));
        let nesting: Vec<(Owner, Owner)> = described.chain(contained).collect();
        document.packages.extend(self.nested_packages);
        document.files.extend(self.nested_files.into_iter().map(|(_, file)| file));

        let mut assembly =
            Assembly { document, diagnostics: self.diagnostics, start: Some(start), ..Assembly::default() };
        for version in &self.versions {
            assembly.state_version(version);
        }
        assembly.settle_version();
        assembly.settle_ids();
        assembly.name_dependencies();
        let Assembly { document, implied, .. } = &mut assembly;
        let id_of = |owner: Owner| -> SpdxId {
            let id = match owner {
                Owner::Document => None,
                Owner::Package(index) => document.packages.get(index).map(|package| &package.id),
                Owner::NestedPackage(index) => {
                    document.packages.get(packages + index).map(|package| &package.id)
                }
                Owner::File(index) => document.files.get(index).map(|file| &file.id),
                Owner::NestedFile(index) => document.files.get(files + index).map(|file| &file.id),
                Owner::Snippet(index) => document.snippets.get(index).map(|snippet| &snippet.id),
            };
            id.unwrap_or(&document.id).clone()
        };
        let listed = self.listed.into_iter().map(|(owner, id)| (owner, SpdxId::from(id)));
        implied.extend(listed.chain(nesting.into_iter().map(|(owner, inner)| (owner, id_of(inner)))).map(
            |(owner, id)| {
                let kind = if matches!(owner, Owner::Document) {
                    RelationshipType::Describes
                } else {
                    RelationshipType::Contains
                };
                Relationship::new(id_of(owner), kind, id)
            },
        ));
        let targeted = self.annotations.into_iter().map(|(owner, mut annotation)| {
            if annotation.target.is_empty() {
                annotation.target = id_of(owner);
            }
            annotation
        });
        document.annotations = targeted.collect();
        Ok(assembly)
    }
}
