//! The licences and exceptions that a graph defines or quotes.

use spdx_format::tables::{Field, Record, Value};
use spdx_model::{
    Diagnostic, Document, ExtractedLicense, ListedException, ListedLicense, ReadError, Text, codes,
};
use spdx_support::text::quote;
use spdx_support::{HashMap, HashSet};

use super::Walk;
use crate::graph::NodeId;
use crate::kind::NodeKind;

/// The fields of a quoted licence or exception that identify it.
#[derive(Clone, Copy)]
struct Identity {
    id: &'static Field,
    text: &'static Field,
}

const LICENSE: Identity = Identity { id: ListedLicense::FIELDS.id, text: ListedLicense::FIELDS.text };
const EXCEPTION: Identity = Identity { id: ListedException::FIELDS.id, text: ListedException::FIELDS.text };

impl Walk<'_> {
    /// Call it after the expressions are read.
    pub(super) fn read_definitions(&mut self, document: &mut Document) -> Result<(), ReadError> {
        document.extracted_licenses = self.extracted_licenses()?;
        document.listed_licenses = self.quoted(NodeKind::Listed, LICENSE)?;
        document.listed_exceptions = self.quoted(NodeKind::Exception, EXCEPTION)?;
        Ok(())
    }

    fn extracted_licenses(&mut self) -> Result<Vec<ExtractedLicense>, ReadError> {
        let graph = self.graph;
        let mut licenses = Vec::new();
        let mut contents: HashSet<String> = HashSet::default();
        let mut ids: HashSet<Text> = HashSet::default();
        for node in graph.of_kind(NodeKind::Extracted).filter(|&node| graph.nodes[node].has_edges()) {
            let mut license = ExtractedLicense::default();
            self.fill(node, &mut license)?;
            if license.id.is_empty() {
                license.id = self.id_of(node);
            }
            let is_copy = !ids.insert(license.id.clone());
            // Some tools write a licence out again wherever it is used.
            if !contents.insert(Value::Record(&license).content()) {
                let message = format!("{} is defined again in the same words", quote(&license.id));
                self.diagnostics
                    .push(Diagnostic::new(codes::IGNORED_NOTATION, message).with_element(&license.id));
                continue;
            }
            if is_copy && self.license_names.contains_key(&node) {
                self.report_merge(&license.id);
            }
            licenses.push(license);
        }
        Ok(licenses)
    }

    /// One record for each id that comes with more than itself.
    fn quoted<T: Record + Default>(&mut self, kind: NodeKind, fields: Identity) -> Result<Vec<T>, ReadError> {
        let graph = self.graph;
        let mut records = Vec::new();
        let mut first_of_id: HashMap<Text, Summary> = HashMap::default();
        for node in graph.of_kind(kind) {
            let mut record = T::default();
            self.fill(node, &mut record)?;
            record.slot_mut(fields.id.index).truncate(0);
            if (&record as &dyn Record).is_blank() {
                continue;
            }
            let (id, summary) = (self.id_of(node), Summary::of(&record, fields));
            match first_of_id.get(&id) {
                Some(first) if first.text != summary.text => self.report_merge(&id),
                Some(first) if first.content != summary.content => {
                    let message =
                        format!("{} is quoted again with other details, which are left out", quote(&id));
                    self.diagnostics.push(Diagnostic::new(codes::QUOTED_TEXT, message).with_element(&id));
                }
                Some(_) => {}
                None => {
                    record.slot_mut(fields.id.index).push(id.clone());
                    records.push(record);
                    first_of_id.insert(id, summary);
                }
            }
        }
        Ok(records)
    }

    fn id_of(&self, node: NodeId) -> Text {
        match self.stated_id(node) {
            Some(id) => id.slice(id.trim()),
            None => self.graph.text_at_node(&self.license_name(node).unwrap_or_default(), node),
        }
    }

    fn report_merge(&mut self, id: &Text) {
        let message = format!(
            "another licence has the id {} already, so the uses of this one now mean that one",
            quote(id)
        );
        self.diagnostics.push(
            Diagnostic::new(codes::MERGED_LICENSE, message)
                .with_element(id)
                .with_hint("give each text its own id"),
        );
    }
}

/// What tells two quotations of one id apart.
struct Summary {
    text: Option<String>,
    content: String,
}

impl Summary {
    fn of(record: &dyn Record, fields: Identity) -> Self {
        Self {
            text: record.slot(fields.text.index).get(0).map(Value::content),
            content: Value::Record(record).content(),
        }
    }
}
