//! YAML's merge key. `<<` adds the entries of other mappings, but not those whose key a mapping has itself.

use std::borrow::Cow;
use std::collections::VecDeque;

use spdx_model::{Diagnostics, ReadError, Source};
use spdx_support::HashSet;

use super::{Event, Events, Yaml};

type Placed<'a> = (Event<'a>, usize);

pub(crate) struct Merged<'a> {
    inner: Yaml<'a>,
    open: Vec<Collection<'a>>,
    /// The own keys of all open mappings.
    keys: Vec<Cow<'a, str>>,
    /// The events of each value of `<<` that is being read, the innermost last.
    held_back: Vec<Vec<Placed<'a>>>,
    ready: VecDeque<Placed<'a>>,
}

struct Collection<'a> {
    expects: Next,
    /// Where its keys start in [`Merged::keys`].
    first_key: usize,
    /// The values of its merge keys.
    merges: Vec<Vec<Placed<'a>>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Next {
    Item,
    Key,
    Value,
    ValueToMerge,
}

impl<'a> Merged<'a> {
    pub(crate) fn new(inner: Yaml<'a>) -> Self {
        Self { inner, open: Vec::new(), keys: Vec::new(), held_back: Vec::new(), ready: VecDeque::new() }
    }

    fn accept(&mut self, event: Event<'a>, offset: usize) {
        let mapping = self.open.last_mut().filter(|open| open.expects == Next::Key);
        match (&event, mapping) {
            (Event::Merge, Some(mapping)) => {
                mapping.expects = Next::ValueToMerge;
                return self.held_back.push(Vec::new());
            }
            (Event::Map | Event::List, _) => {
                let expects = if matches!(event, Event::Map) { Next::Key } else { Next::Item };
                self.open.push(Collection { expects, first_key: self.keys.len(), merges: Vec::new() });
                return self.emit((event, offset));
            }
            (Event::End, _) => self.close(),
            (Event::Scalar(key), Some(_)) => self.keys.push(key.clone()),
            _ => {}
        }
        self.emit((event, offset));
        self.end_node();
    }

    fn emit(&mut self, event: Placed<'a>) {
        match self.held_back.last_mut() {
            Some(events) => events.push(event),
            None => self.ready.push_back(event),
        }
    }

    fn end_node(&mut self) {
        let Some(open) = self.open.last_mut() else { return };
        if open.expects == Next::ValueToMerge {
            open.merges.extend(self.held_back.pop());
        }
        open.expects = match open.expects {
            Next::Item => Next::Item,
            Next::Key => Next::Value,
            Next::Value | Next::ValueToMerge => Next::Key,
        };
    }

    /// Only at its end are all of a mapping's own keys known.
    fn close(&mut self) {
        let Some(closed) = self.open.pop() else { return };
        if closed.merges.is_empty() {
            return self.keys.truncate(closed.first_key);
        }
        let mut taken: HashSet<Cow<'a, str>> = self.keys.drain(closed.first_key..).collect();
        for value in &closed.merges {
            let sources = if matches!(value[0].0, Event::List) { children(value) } else { vec![&value[..]] };
            for source in sources {
                self.merge(source, &mut taken);
            }
        }
    }

    fn merge(&mut self, source: &[Placed<'a>], taken: &mut HashSet<Cow<'a, str>>) {
        let mut events = Vec::new();
        if matches!(source[0].0, Event::Map) {
            for entry in children(source).chunks(2) {
                if !matches!(&entry[0][0].0, Event::Scalar(key) if !taken.insert(key.clone())) {
                    events.extend(entry.concat());
                }
            }
        } else {
            // Only a mapping can be merged. Anything else is the value of a key that SPDX does not have.
            events.push((Event::Merge, source[0].1));
            events.extend_from_slice(source);
        }
        for event in events {
            self.emit(event);
        }
    }
}

/// The events of each node directly within a collection.
fn children<'e, 'a>(collection: &'e [Placed<'a>]) -> Vec<&'e [Placed<'a>]> {
    let inner = &collection[1..collection.len() - 1];
    let (mut nodes, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (index, (event, _)) in inner.iter().enumerate() {
        match event {
            Event::Map | Event::List => depth += 1,
            Event::End => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            nodes.push(&inner[start..=index]);
            start = index + 1;
        }
    }
    nodes
}

impl<'a> Events<'a> for Merged<'a> {
    fn source(&self) -> &'a Source {
        self.inner.source()
    }

    fn next(&mut self) -> Result<Option<Placed<'a>>, ReadError> {
        while self.ready.is_empty()
            && let Some((event, offset)) = self.inner.next()?
        {
            self.accept(event, offset);
        }
        Ok(self.ready.pop_front())
    }

    fn into_diagnostics(self) -> Diagnostics {
        self.inner.into_diagnostics()
    }
}
