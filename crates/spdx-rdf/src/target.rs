//! Where a parser sends what it reads.

use std::borrow::Cow;

use oxrdf::vocab::rdf;
use oxrdf::{BlankNodeRef, LiteralRef, NamedNodeRef, NamedOrBlankNodeRef, TermRef, TripleRef};
use spdx_model::{Position, Source};

use crate::iri;

/// A place within the markup that states something: just after a name that stands there as it is, or else just
/// after the `<`.
pub(crate) type Offset = usize;

/// The offset of what has no place.
pub(crate) const NOWHERE: Offset = usize::MAX;

/// A literal, which is a slice of the input wherever it can be.
pub(crate) struct Literal<'t> {
    pub(crate) text: &'t str,
    pub(crate) datatype: Option<&'t str>,
    /// Empty for none.
    pub(crate) language: &'t str,
    /// Where its text starts.
    pub(crate) offset: Offset,
}

/// Takes triples. It names nodes and terms in its own way, so that a parser resolves each of them once.
pub(crate) trait TripleSink {
    type Node: Clone;
    /// A class or a property.
    type Term: Clone;

    fn term(&mut self, iri: &str) -> Self::Term;
    fn term_as_node(&mut self, term: &Self::Term, offset: Offset) -> Self::Node;
    fn named(&mut self, iri: &str, offset: Offset) -> Self::Node;
    fn labelled(&mut self, label: &str, offset: Offset) -> Self::Node;
    fn anonymous(&mut self, offset: Offset) -> Self::Node;
    fn class(&mut self, node: &Self::Node, class: &Self::Term, offset: Offset);
    fn link(&mut self, subject: &Self::Node, property: &Self::Term, object: &Self::Node, offset: Offset);
    fn literal(&mut self, subject: &Self::Node, property: &Self::Term, literal: &Literal<'_>);
}

/// Sends a triple from elsewhere to `target`.
pub(crate) fn insert<T: TripleSink>(target: &mut T, triple: TripleRef<'_>) {
    let subject = match triple.subject {
        NamedOrBlankNodeRef::NamedNode(node) => target.named(node.as_str(), NOWHERE),
        NamedOrBlankNodeRef::BlankNode(node) => target.labelled(node.as_str(), NOWHERE),
    };
    let property = target.term(triple.predicate.as_str());
    let object = match triple.object {
        TermRef::NamedNode(class) if triple.predicate == rdf::TYPE => {
            let class = target.term(class.as_str());
            return target.class(&subject, &class, NOWHERE);
        }
        TermRef::NamedNode(node) => target.named(node.as_str(), NOWHERE),
        TermRef::BlankNode(node) => target.labelled(node.as_str(), NOWHERE),
        TermRef::Literal(literal) => {
            let language = literal.language().unwrap_or_default();
            let datatype = language.is_empty().then_some(literal.datatype().as_str());
            return target.literal(
                &subject,
                &property,
                &Literal { text: literal.value(), datatype, language, offset: NOWHERE },
            );
        }
        #[allow(unreachable_patterns, reason = "another crate may turn on more kinds of term in oxrdf")]
        other => {
            let literal = Literal { text: &other.to_string(), datatype: None, language: "", offset: NOWHERE };
            return target.literal(&subject, &property, &literal);
        }
    };
    target.link(&subject, &property, &object, NOWHERE);
}

/// The place of the tag that `offset` is in.
pub(crate) fn tag_at(source: &Source, offset: Offset) -> Option<Position> {
    Some(source.position(memchr::memrchr(b'<', source.as_str().as_bytes().get(..offset)?)?))
}

/// Where the parts of a triple stand in RDF/XML. The other syntaxes give no places.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Places {
    /// The tag that names the subject.
    pub subject: Option<Position>,
    /// The literal, or the tag that names the object.
    pub object: Option<Position>,
}

/// Hands each triple to a function, as `oxrdf` has it.
pub(crate) struct Callback<'s, F> {
    pub(crate) source: &'s Source,
    pub(crate) accept: F,
    pub(crate) anonymous_nodes: usize,
}

#[derive(Clone)]
pub(crate) struct Name {
    text: String,
    is_blank: bool,
    position: Option<Position>,
}

impl Name {
    fn as_node(&self) -> NamedOrBlankNodeRef<'_> {
        if self.is_blank {
            BlankNodeRef::new_unchecked(&self.text).into()
        } else {
            NamedNodeRef::new_unchecked(&self.text).into()
        }
    }
}

impl<F: FnMut(TripleRef<'_>, Places)> Callback<'_, F> {
    fn send(&mut self, subject: &Name, property: &str, object: TermRef<'_>, position: Option<Position>) {
        let triple = TripleRef::new(subject.as_node(), NamedNodeRef::new_unchecked(property), object);
        (self.accept)(triple, Places { subject: subject.position.clone(), object: position });
    }
}

impl<F: FnMut(TripleRef<'_>, Places)> TripleSink for Callback<'_, F> {
    type Node = Name;
    type Term = std::rc::Rc<str>;

    fn term(&mut self, iri: &str) -> Self::Term {
        iri::unescape(iri).into()
    }

    fn term_as_node(&mut self, term: &Self::Term, offset: Offset) -> Name {
        self.named(term, offset)
    }

    fn named(&mut self, iri: &str, offset: Offset) -> Name {
        Name { text: iri::unescape(iri).into(), is_blank: false, position: tag_at(self.source, offset) }
    }

    fn labelled(&mut self, label: &str, offset: Offset) -> Name {
        // A label that looks like one of those below gets a longer prefix, and so stays apart.
        let text: Cow<'_, str> =
            if label.starts_with(ANONYMOUS) { format!("{ANONYMOUS}-{label}").into() } else { label.into() };
        Name { text: text.into(), is_blank: true, position: tag_at(self.source, offset) }
    }

    fn anonymous(&mut self, offset: Offset) -> Name {
        self.anonymous_nodes += 1;
        Name {
            text: format!("{ANONYMOUS}{}", self.anonymous_nodes),
            is_blank: true,
            position: tag_at(self.source, offset),
        }
    }

    fn class(&mut self, node: &Name, class: &Self::Term, offset: Offset) {
        self.send(
            node,
            rdf::TYPE.as_str(),
            NamedNodeRef::new_unchecked(class).into(),
            tag_at(self.source, offset),
        );
    }

    fn link(&mut self, subject: &Name, property: &Self::Term, object: &Name, offset: Offset) {
        self.send(subject, property, object.as_node().into(), tag_at(self.source, offset));
    }

    fn literal(&mut self, subject: &Name, property: &Self::Term, literal: &Literal<'_>) {
        let object = match (literal.datatype, literal.language) {
            (Some(datatype), _) => {
                LiteralRef::new_typed_literal(literal.text, NamedNodeRef::new_unchecked(datatype))
            }
            (None, "") => LiteralRef::new_simple_literal(literal.text),
            (None, language) => LiteralRef::new_language_tagged_literal_unchecked(literal.text, language),
        };
        let position = (literal.offset != NOWHERE).then(|| self.source.position(literal.offset));
        self.send(subject, property, object.into(), position);
    }
}

/// What starts the label of a blank node that has none in the input.
const ANONYMOUS: &str = "anonymous";
