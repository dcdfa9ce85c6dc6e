//! From licence elements, simple or expanded, to expressions.

use spdx_model::{Keyword, LicenseExpression, LicenseTerm, LicenseTree, Text, codes, limits};
use spdx_support::{HashMap, HashSet};
use spdx_v3::{Node, Value, class, individual, property};
use spdx_values::expressions::{Operator, join, rewrite, with_id};
use spdx_values::license_list;
use spdx_values::url::last_part;

use super::Downgrade;

/// The IRI of each custom id of one expression, by the id in lower case.
type CustomIds<'g> = HashMap<String, &'g Text>;

/// The keyword or the listed id that needs no node.
fn well_known(iri: &Text) -> Option<Text> {
    let individual = iri.rsplit_once("/terms/Licensing/").map_or(iri.as_str(), |(_, name)| name);
    match individual {
        individual::EXPANDEDLICENSING_NONE_LICENSE | individual::NONE_ELEMENT | "None" => {
            Some(Keyword::None.into())
        }
        individual::EXPANDEDLICENSING_NO_ASSERTION_LICENSE
        | individual::NO_ASSERTION_ELEMENT
        | "NoAssertion" => Some(Keyword::NoAssertion.into()),
        _ => Some(
            iri.slice(iri.split_once("://")?.1.strip_prefix("spdx.org/licenses/")?.trim_end_matches(".html")),
        ),
    }
}

impl<'g> Downgrade<'g> {
    /// The expression for a value that is a licence.
    pub(super) fn license(&mut self, owner: Node<'g>, value: Value<'g>) -> Option<Text> {
        let expression = self.expression(owner, value, 0);
        if expression.is_none() {
            self.report.dropped(
                "reference",
                "a licence that is incomplete, contains itself or is too large has no expression",
            );
        }
        expression
    }

    /// One expression for a field that takes one.
    pub(super) fn all_of(&mut self, mut licenses: Vec<Text>) -> Option<LicenseExpression> {
        if licenses.len() < 2 {
            return licenses.pop().map(Into::into);
        }
        self.report.changed("element", "several licences for one field are joined by AND");
        Some(self.set(Operator::And, licenses).into())
    }

    /// False unless `list` is licences with commas between them.
    pub(super) fn licenses_from_files(&mut self, package: Node<'g>, list: &str) -> bool {
        let Ok(trees) = list.split(',').map(LicenseTree::parse).collect::<Result<Vec<_>, _>>() else {
            return false;
        };
        let licenses: Vec<Text> =
            trees.iter().map(|tree| self.restate(tree, &CustomIds::default())).collect();
        self.facts_of(package).from_files.extend(licenses);
        true
    }

    fn expression(&mut self, owner: Node<'g>, value: Value<'g>, depth: usize) -> Option<Text> {
        let Some(node) = owner.resolve(value) else { return Some(self.undefined(value.text()?, None)) };
        if let Some(known) = self.expressions.get(&node.index()) {
            return known.clone();
        }
        if depth > limits::LICENSE_NESTING {
            return None;
        }
        self.expressions.insert(node.index(), None);
        let expression = self.spell(node, depth + 1);
        self.expressions.insert(node.index(), expression.clone());
        expression
    }

    /// The id for a licence that has no node. `name` is what an expression calls it.
    fn undefined(&mut self, iri: &Text, name: Option<&str>) -> Text {
        if let Some(id) = well_known(iri) {
            return id;
        }
        if let Some(id) = self.externals.get(iri.as_str()).filter(|id| id.contains(":LicenseRef-")) {
            return id.as_text().clone();
        }
        self.stand_in(iri, name.unwrap_or(last_part(iri)), None)
    }

    fn spell(&mut self, node: Node<'g>, depth: usize) -> Option<Text> {
        match node.class()? {
            class::SIMPLELICENSING_LICENSE_EXPRESSION => self.simple(node),
            class::EXPANDEDLICENSING_CONJUNCTIVE_LICENSE_SET => self.members(node, Operator::And, depth),
            class::EXPANDEDLICENSING_DISJUNCTIVE_LICENSE_SET => self.members(node, Operator::Or, depth),
            class::EXPANDEDLICENSING_OR_LATER_OPERATOR => {
                let license = self.operand(node, property::EXPANDEDLICENSING_SUBJECT_LICENSE, depth)?;
                let later = format!("{license}+");
                Some(if license_list::license(&license).is_some() {
                    later.into()
                } else {
                    self.quoted(&later, None)
                })
            }
            class::EXPANDEDLICENSING_WITH_ADDITION_OPERATOR => {
                let license =
                    self.operand(node, property::EXPANDEDLICENSING_SUBJECT_EXTENDABLE_LICENSE, depth)?;
                let addition = self.taken.first(node, property::EXPANDEDLICENSING_SUBJECT_ADDITION)?;
                Some(self.with_addition(&license, addition.text()?, node.resolve(addition)))
            }
            _ => self.named(node),
        }
    }

    fn operand(&mut self, node: Node<'g>, property: &str, depth: usize) -> Option<Text> {
        let value = self.taken.first(node, property)?;
        let expression = self.expression(node, value, depth)?;
        Some(self.as_operand(expression))
    }

    fn members(&mut self, node: Node<'g>, operator: Operator, depth: usize) -> Option<Text> {
        self.taken.all(node, &[property::EXPANDEDLICENSING_MEMBER]);
        let (mut members, mut bytes) = (Vec::new(), 0);
        for value in node.values(property::EXPANDEDLICENSING_MEMBER) {
            let member = self.expression(node, value, depth)?;
            bytes += member.len();
            if bytes > limits::LICENSE_BYTES {
                return None;
            }
            members.push(member);
        }
        (!members.is_empty()).then(|| self.set(operator, members))
    }

    fn set(&mut self, operator: Operator, mut members: Vec<Text>) -> Text {
        let mut seen = HashSet::default();
        members.retain(|member| seen.insert(member.clone()));
        if members.len() > 1 {
            members = members.into_iter().map(|member| self.as_operand(member)).collect();
        }
        join(operator, &members).into()
    }

    /// "MIT and something unknown" is not MIT, and the grammar has no keywords.
    fn as_operand(&mut self, expression: Text) -> Text {
        if expression.keyword().is_none() {
            return expression;
        }
        self.report.changed("use", "NONE or NOASSERTION beside a licence becomes a LicenseRef of that name");
        self.stand_in(&expression, &expression, Some(expression.clone()))
    }

    /// A listed licence is known by its IRI. sbom-tool names a licence by a bare element.
    fn named(&mut self, node: Node<'g>) -> Option<Text> {
        let Some(id) = node.id().and_then(well_known) else {
            let is_license =
                node.is_a(class::SIMPLELICENSING_ANY_LICENSE_INFO) || node.class() == Some(class::ELEMENT);
            if !is_license {
                return None;
            }
            let name = node.name()?;
            self.taken.text(node, property::NAME);
            let is_known = |term: LicenseTerm<'_>| {
                term.is_custom() || Keyword::of(term.id).is_some() || license_list::license(term.id).is_some()
            };
            if let Ok(tree) = LicenseTree::parse(name)
                && tree.terms().all(is_known)
            {
                return Some(self.restate(&tree, &CustomIds::default()));
            }
            let text = self.taken.text(node, property::SIMPLELICENSING_LICENSE_TEXT);
            return Some(self.stand_in(node.id().unwrap_or(name), name, text));
        };
        if id.keyword().is_none() && license_list::license(&id).is_none() {
            let text = self.taken.text(node, property::SIMPLELICENSING_LICENSE_TEXT);
            return Some(self.stand_in(node.id()?, &id, text));
        }
        self.take_quoted(node);
        Some(id)
    }

    /// The list itself has all that a node says of one of its entries.
    fn take_quoted(&mut self, node: Node<'g>) {
        self.taken.whole(node);
        self.report.count(
            codes::QUOTED_TEXT,
            "id",
            1,
            "what is quoted from the SPDX License List is left out, and the ids are kept",
        );
    }

    fn with_addition(&mut self, license: &str, iri: &Text, addition: Option<Node<'g>>) -> Text {
        if let Some(id) = well_known(iri).filter(|id| license_list::exception(id).is_some())
            && matches!(LicenseTree::parse(license), Ok(LicenseTree::Term(term)) if term.exception.is_none())
        {
            if let Some(node) = addition {
                self.take_quoted(node);
            }
            return format!("{license} WITH {id}").into();
        }
        self.quoted(&format!("{license} WITH {}", last_part(iri)), addition)
    }

    /// A `LicenseRef-` whose text is `term`, and then that of its addition.
    fn quoted(&mut self, term: &str, addition: Option<Node<'g>>) -> Text {
        self.report.dropped("reference", "SPDX 2.3 has no AdditionRef, and no `+` after a LicenseRef, so such a licence becomes a LicenseRef that quotes it");
        let mut text = term.to_owned();
        if let Some(node) = addition {
            for property in [property::NAME, property::EXPANDEDLICENSING_ADDITION_TEXT] {
                if let Some(part) = self.taken.text(node, property) {
                    text = format!("{text}\n\n{part}");
                }
            }
        }
        self.stand_in(&text.replace(':', " "), &term.replace('+', "-or-later"), Some(text.into()))
    }

    fn simple(&mut self, node: Node<'g>) -> Option<Text> {
        if let Some(version) = node.text(property::SIMPLELICENSING_LICENSE_LIST_VERSION) {
            let short = version.strip_suffix(".0").filter(|rest| rest.contains('.')).unwrap_or(version);
            if self.document.creation_info.license_list_version.get_or_insert_with(|| version.slice(short))
                == short
            {
                self.taken.text(node, property::SIMPLELICENSING_LICENSE_LIST_VERSION);
            }
        }
        let text = self.taken.text(node, property::SIMPLELICENSING_LICENSE_EXPRESSION)?;
        let Ok(tree) = LicenseTree::parse(&text) else { return Some(text) };
        let used: HashSet<String> = tree
            .terms()
            .flat_map(|term| [Some(term.id), term.exception])
            .flatten()
            .map(str::to_lowercase)
            .collect();
        let mut ids = CustomIds::default();
        for entry in self.taken.nodes(node, property::SIMPLELICENSING_CUSTOM_ID_TO_URI) {
            if let Some(key) = entry.text(property::KEY).map(|key| key.to_lowercase())
                && used.contains(&key)
                && !ids.contains_key(&key)
                && let Some(iri) = entry.text(property::VALUE)
            {
                self.taken.text(entry, property::KEY);
                self.taken.text(entry, property::VALUE);
                ids.insert(key, iri);
            }
        }
        Some(text.replaced_by(self.restate(&tree, &ids).as_str()))
    }

    fn restate(&mut self, tree: &LicenseTree<'_>, ids: &CustomIds<'g>) -> Text {
        if let LicenseTree::Term(term) = tree
            && Keyword::of(&term.to_string()).is_some()
        {
            return term.id.into();
        }
        rewrite(tree, &mut |term| self.term(term, ids).into()).into()
    }

    fn term(&mut self, mut term: LicenseTerm<'_>, ids: &CustomIds<'g>) -> Text {
        let id = self.id_in_expression(term.id, ids);
        let id = self.as_operand(id);
        let Some(addition) = term.exception.take_if(|exception| exception.contains("AdditionRef-")) else {
            return with_id(term, &id).into();
        };
        let node = ids.get(&addition.to_lowercase()).and_then(|iri| self.graph.get(iri));
        self.quoted(&format!("{} WITH {addition}", with_id(term, &id)), node)
    }

    fn id_in_expression(&mut self, id: &str, ids: &CustomIds<'g>) -> Text {
        let iri = ids.get(&id.to_lowercase()).copied();
        let node = match iri {
            Some(iri) => self.graph.get(iri),
            None if id.starts_with("LicenseRef-") => {
                self.graph.get(&format!("{}#{id}", self.document.namespace.as_deref().unwrap_or_default()))
            }
            None => None,
        };
        if let Some(node) = node {
            let is_text = node.is_a(class::SIMPLELICENSING_SIMPLE_LICENSING_TEXT)
                || node.is_a(class::EXPANDEDLICENSING_CUSTOM_LICENSE);
            return match self.expressions.get(&node.index()) {
                Some(Some(defined)) if is_text => defined.clone(),
                _ => self.undefined(&node.id().cloned().unwrap_or_default(), Some(id)),
            };
        }
        if !LicenseTerm::new(id).is_custom() {
            return id.into();
        }
        if let Some(iri) = iri
            && (well_known(iri).is_some() || self.externals.contains_key(iri.as_str()))
        {
            return self.undefined(iri, Some(id));
        }
        if iri.is_none()
            && let Some((name, _)) = id.split_once(':')
            && self.document.external_document_refs.iter().any(|other| other.id == name)
        {
            return id.into();
        }
        // The Java tools map an id to an IRI that they then do not use. Only the name shows what is meant.
        if let Some(named) = self.definitions.named(id) {
            self.report
                .changed("use", "an id that is mapped to no text is taken for the only text of that name");
            return named;
        }
        match iri {
            Some(iri) => self.undefined(iri, Some(id)),
            None => self.stand_in(&id.to_lowercase(), id, None),
        }
    }
}
