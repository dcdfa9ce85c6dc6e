//! Keeps what a parser sends, so that one thread can parse a part and another can take its triples.

use std::borrow::Cow;

use spdx_model::Source;

use crate::target::{Literal, Offset, Target};

/// Nodes and terms are numbered in the order in which they come up.
enum Step<'a> {
    Term(Box<str>),
    TermAsNode { term: u32, offset: Offset },
    Named { iri: Cow<'a, str>, offset: Offset },
    Labelled { label: Cow<'a, str>, offset: Offset },
    Anonymous { offset: Offset },
    Class { node: u32, class: u32, offset: Offset },
    Link { subject: u32, property: u32, object: u32, offset: Offset },
    Literal { subject: u32, property: u32, text: Cow<'a, str>, offset: Offset, marks: Option<Box<Marks>> },
}

/// What few literals have.
struct Marks {
    datatype: Option<String>,
    language: String,
}

pub(super) struct Recording<'a> {
    source: &'a Source,
    steps: Vec<Step<'a>>,
    nodes: u32,
    terms: u32,
}

impl<'a> Recording<'a> {
    pub(super) fn new(source: &'a Source, likely_steps: usize) -> Self {
        Self { source, steps: Vec::with_capacity(likely_steps), nodes: 0, terms: 0 }
    }

    /// Sends to `target` just what it would have got from the parser.
    pub(super) fn play<T: Target>(&self, target: &mut T) {
        let mut nodes: Vec<T::Node> = Vec::with_capacity(self.nodes as usize);
        let mut terms: Vec<T::Term> = Vec::with_capacity(self.terms as usize);
        for step in &self.steps {
            match *step {
                Step::Term(ref iri) => terms.push(target.term(iri)),
                Step::TermAsNode { term, offset } => {
                    nodes.push(target.term_as_node(&terms[term as usize], offset))
                }
                Step::Named { ref iri, offset } => nodes.push(target.named(iri, offset)),
                Step::Labelled { ref label, offset } => nodes.push(target.labelled(label, offset)),
                Step::Anonymous { offset } => nodes.push(target.anonymous(offset)),
                Step::Class { node, class, offset } => {
                    target.class(&nodes[node as usize], &terms[class as usize], offset);
                }
                Step::Link { subject, property, object, offset } => {
                    let (subject, object) = (&nodes[subject as usize], &nodes[object as usize]);
                    target.link(subject, &terms[property as usize], object, offset);
                }
                Step::Literal { subject, property, ref text, offset, ref marks } => {
                    let datatype = marks.as_ref().and_then(|marks| marks.datatype.as_deref());
                    let language = marks.as_ref().map_or("", |marks| &marks.language);
                    let literal = Literal { text, datatype, language, offset };
                    target.literal(&nodes[subject as usize], &terms[property as usize], &literal);
                }
            }
        }
    }

    /// A slice of the input stays one.
    #[inline]
    fn keep(&self, text: &str) -> Cow<'a, str> {
        match self.source.offset_of(text) {
            Some(start) => self.source.as_str()[start..start + text.len()].into(),
            None => text.to_owned().into(),
        }
    }

    #[inline]
    fn add_node(&mut self, step: Step<'a>) -> u32 {
        self.steps.push(step);
        self.nodes += 1;
        self.nodes - 1
    }
}

impl Target for Recording<'_> {
    type Node = u32;
    type Term = u32;

    fn term(&mut self, iri: &str) -> u32 {
        self.steps.push(Step::Term(iri.into()));
        self.terms += 1;
        self.terms - 1
    }

    fn term_as_node(&mut self, &term: &u32, offset: Offset) -> u32 {
        self.add_node(Step::TermAsNode { term, offset })
    }

    fn named(&mut self, iri: &str, offset: Offset) -> u32 {
        self.add_node(Step::Named { iri: self.keep(iri), offset })
    }

    fn labelled(&mut self, label: &str, offset: Offset) -> u32 {
        self.add_node(Step::Labelled { label: self.keep(label), offset })
    }

    fn anonymous(&mut self, offset: Offset) -> u32 {
        self.add_node(Step::Anonymous { offset })
    }

    fn class(&mut self, &node: &u32, &class: &u32, offset: Offset) {
        self.steps.push(Step::Class { node, class, offset });
    }

    fn link(&mut self, &subject: &u32, &property: &u32, &object: &u32, offset: Offset) {
        self.steps.push(Step::Link { subject, property, object, offset });
    }

    fn literal(&mut self, &subject: &u32, &property: &u32, literal: &Literal<'_>) {
        let Literal { text, datatype, language, offset } = *literal;
        let marks = (datatype.is_some() || !language.is_empty())
            .then(|| Box::new(Marks { datatype: datatype.map(String::from), language: language.into() }));
        self.steps.push(Step::Literal { subject, property, text: self.keep(text), offset, marks });
    }
}
