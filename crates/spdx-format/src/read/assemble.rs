//! The last steps of reading, which are the same in every syntax.

use spdx_model::RelationshipType::{Contains, Describes};
use spdx_model::{
    Diagnostic, Diagnostics, Document, Keyword, Parsed, Position, Relationship, RelationshipType, SpdxId,
    Text, Version, codes,
};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};
use spdx_values::references::{REFERENCE_TYPE_BASE, listed_reference_type};

use crate::elements::{UniqueIds, generated_id};
use crate::read::check_values;
use crate::tables::{Record, Value};

/// A document that is being read.
#[derive(Debug, Default)]
pub struct Assembly {
    /// What has been read so far.
    pub document: Document,
    /// What has been repaired or skipped so far.
    pub diagnostics: Diagnostics,
    /// The version as the input states it.
    pub version: Option<Text>,
    /// Relationships that the syntax states by position or nesting.
    pub implied: Vec<Relationship>,
    /// For a syntax in which a file belongs to the nearest package above it (clause 5): the number of files
    /// before each package.
    pub files_before: Vec<usize>,
    /// Where the document starts.
    pub start: Option<Position>,
}

impl Assembly {
    /// Records the version that the input states.
    pub fn state_version(&mut self, text: &Text) {
        let text = text.slice(text.trim());
        match &self.version {
            None => self.version = Some(text).filter(|text| !text.is_empty()),
            Some(first) => {
                let code = if *first == text { codes::REPEATED_FIELD } else { codes::SECOND_VALUE };
                let repeat =
                    Diagnostic::new(code, format!("the version is stated again, as {}", quote(&text)))
                        .with_hint("a file holds one document; two that were joined are read as one");
                self.diagnostics.push(repeat.with_value(&text).with_field("spdxVersion"));
            }
        }
    }

    /// Decides the version. Call it once, before [`Self::settle_ids`].
    pub fn settle_version(&mut self) {
        let document = &mut self.document;
        let is_modern = document.namespace.is_some() || document.ids().any(|id| !id.is_empty());
        let by_content = if is_modern { Version::V2_3 } else { Version::V1_2 };
        let Some(stated) = &self.version else {
            document.version = by_content;
            let message = format!("the document states no SPDX version, and is read as {by_content}");
            let missing = Diagnostic::new(codes::MISSING_VERSION, message).with_field("spdxVersion");
            return self.diagnostics.push(missing.with_clause("6.1").at(self.start.clone()));
        };
        let known = || Version::all().filter(|version| (Version::V1_0..=Version::V2_3).contains(version));
        let number = stated.trim_start_matches(|c: char| !c.is_ascii_digit());
        let nearest = known().rfind(|version| version.as_str() <= number);
        document.version = nearest.unwrap_or(if number.is_empty() { by_content } else { Version::V1_0 });
        if stated.strip_prefix("SPDX-") != Some(document.version.as_str()) {
            document.unknown_version = Some(stated.clone());
            let message = format!(
                "{} is not a version of this syntax; it is read as SPDX-{}",
                quote(stated),
                document.version
            );
            let unknown =
                Diagnostic::new(codes::UNKNOWN_VERSION, message).with_value(stated).with_field("spdxVersion");
            self.diagnostics.push(unknown.with_clause("6.1"));
        }
    }

    /// Gives an id to each element that has none.
    pub fn settle_ids(&mut self) {
        if self.document.version.is_legacy() {
            self.report_later_syntax();
        }
        if self.document.ids().all(|id| !id.is_empty()) {
            return;
        }
        let Self { document, diagnostics, .. } = self;
        let is_required = !document.version.is_legacy();
        let mut unique = UniqueIds::new(document.ids().filter(|id| !id.is_empty()).map(SpdxId::as_str));
        let mut name = |element: &str, wanted: String, position: Option<Position>| {
            // Before 2.0 there are no ids, so one that is made up stands in for nothing.
            let make = if is_required { Text::supplied } else { Text::derived };
            let id = make(unique.claim(wanted), position);
            if is_required {
                let message = format!("this {} has no id, and is given `{id}`", element.to_lowercase());
                diagnostics.push(
                    Diagnostic::new(codes::MISSING_ID, message)
                        .with_element(&id)
                        .with_field(Document::FIELDS.id.name),
                );
            }
            SpdxId::from(id)
        };
        if document.id.is_empty() {
            let position = self.version.as_ref().and_then(Text::position).or(self.start.clone());
            document.id = name("document", SpdxId::document().to_string(), position);
        }
        macro_rules! name_all {
            ($($kind:literal: $list:ident),*) => {$(
                for (index, element) in document.$list.iter_mut().enumerate().filter(|(_, element)| element.id.is_empty()) {
                    let position = (&*element as &dyn Record).first_text().and_then(Text::position);
                    element.id = name($kind, generated_id($kind, index), position);
                }
            )*};
        }
        name_all!("Package": packages, "File": files, "Snippet": snippets);
    }

    fn report_later_syntax(&mut self) {
        let document = &self.document;
        let id = document.ids().find(|id| !id.is_empty());
        let link = document.relationships.first().map(|link| &link.from);
        for (stated, what, field) in
            [(id, "ids", Document::FIELDS.id.name), (link, "relationships", "relationships")]
        {
            if let Some(first) = stated {
                let message = format!("{what} came with SPDX 2.0, and this is {}", document.version);
                self.diagnostics.push(
                    Diagnostic::new(codes::LATER_SYNTAX, message)
                        .with_value(first.as_text())
                        .with_field(field),
                );
            }
        }
    }

    /// Folds the implied relationships in, tidies, and reports malformed values.
    pub fn finish(mut self, threads: usize) -> Parsed {
        if self.document.version.is_legacy() {
            self.imply_legacy_structure();
        }
        self.fold_implied();
        self.drop_incomplete_relationships();
        self.respell();
        check_values(&self.document, threads, &mut self.diagnostics);
        self.diagnostics.sort();
        Parsed::new(self.document, self.diagnostics)
    }

    fn drop_incomplete_relationships(&mut self) {
        self.document.relationships.retain(|link| {
            let is_whole =
                !link.from.is_empty() && !link.to.is_empty() && link.kind != RelationshipType::default();
            if !is_whole {
                let message = "a relationship needs two elements and a type, so this one is skipped";
                let place = (link as &dyn Record).first_text().and_then(Text::position);
                self.diagnostics.push(
                    Diagnostic::new(codes::UNUSABLE_VALUE, message)
                        .at(place)
                        .with_field("relationships")
                        .skipping(Value::Record(link).spell()),
                );
            }
            is_whole
        });
    }

    /// Before 2.0 a document describes its package, and every file belongs to that package.
    fn imply_legacy_structure(&mut self) {
        let document = &self.document;
        let mut implied: Vec<Relationship> = document
            .packages
            .iter()
            .map(|package| Relationship::new(&document.id, Describes, &package.id))
            .collect();
        if let [package] = &document.packages[..] {
            implied
                .extend(document.files.iter().map(|file| Relationship::new(&package.id, Contains, &file.id)));
            self.files_before.clear();
        }
        implied.append(&mut self.implied);
        self.implied = implied;
    }

    /// Adds each implied relationship that is not stated already, either way round.
    fn fold_implied(&mut self) {
        fn key(link: &Relationship) -> Option<(&str, bool, &str)> {
            let (from, kind, to) = link.forwards();
            matches!(kind, Contains | Describes).then(|| (from.as_str(), *kind == Contains, to.as_str()))
        }
        let document = &self.document;
        let ends = self.files_before.iter().copied().skip(1).chain([document.files.len()]);
        let owned = document.packages.iter().zip(&self.files_before).zip(ends).flat_map(
            |((package, &start), end)| document.files[start..end].iter().map(|file| (&package.id, &file.id)),
        );
        // Most writers that state a fact both ways keep one order, and that takes no hashing to see.
        let mut stated = document.relationships.iter().filter_map(key);
        if !owned
            .clone()
            .all(|(package, file)| stated.any(|stated| stated == (package.as_str(), true, file.as_str())))
        {
            self.implied.extend(owned.map(|(package, file)| Relationship::new(package, Contains, file)));
        }
        if self.implied.is_empty() {
            return;
        }
        let mut known: HashSet<_> = self.document.relationships.iter().filter_map(key).collect();
        let fresh: Vec<Relationship> = self
            .implied
            .iter()
            .filter(|link| key(link).is_some_and(|key| known.insert(key)))
            .cloned()
            .collect();
        self.document.relationships.extend(fresh);
        self.implied = Vec::new();
    }

    /// Replaces the spellings that stand for a value which the model has another way to say.
    fn respell(&mut self) {
        let Self { document, diagnostics, .. } = self;
        let mut note = |text: &Text, meant: &str| {
            let message = format!("{} is read as {meant}", quote(text));
            diagnostics.push(Diagnostic::new(codes::HISTORICAL_SPELLING, message).with_value(text));
        };
        for package in &mut document.packages {
            let is_unknown = |location: &&mut Text| document.version.is_legacy() && **location == "UNKNOWN";
            if let Some(location) = package.download_location.as_mut().filter(is_unknown) {
                if document.version > Version::V1_0 {
                    note(location, "NOASSERTION");
                }
                *location = location.replaced_by(Keyword::NoAssertion.as_str());
            }
            for kind in package.external_refs.iter_mut().map(|reference| &mut reference.kind) {
                if let Some(short) = kind
                    .strip_prefix(REFERENCE_TYPE_BASE)
                    .filter(|name| listed_reference_type(name).is_some())
                {
                    note(kind, &quote(short));
                    *kind = kind.slice(short);
                }
            }
        }
        for project in document.files.iter_mut().flat_map(|file| &mut file.artifact_of) {
            if let Some(uri) = project.uri.take_if(|uri| *uri == "UNKNOWN") {
                note(&uri, "absent");
            }
        }
    }

    /// Turns file dependencies that are stated by id into the names that the model holds.
    pub fn name_dependencies(&mut self) {
        let files = &mut self.document.files;
        if files.iter().all(|file| file.dependencies.is_empty()) {
            return;
        }
        let names: HashMap<Text, Text> = files
            .iter()
            .rev()
            .filter_map(|file| Some((file.id.as_text().clone(), file.name.clone()?)))
            .collect();
        for dependency in files.iter_mut().flat_map(|file| &mut file.dependencies) {
            if let Some(name) = names.get(dependency) {
                *dependency = name.clone();
            }
        }
    }
}
