//! Makes a stream of YAML or XML events look like JSON to serde.

#[cfg(feature = "yaml")]
mod merged;
#[cfg(feature = "xml")]
mod xml;
#[cfg(feature = "yaml")]
mod yaml;

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes};
#[cfg(feature = "xml")]
pub(crate) use xml::Xml;
#[cfg(feature = "yaml")]
pub(crate) use {merged::Merged, yaml::Yaml};

#[derive(Clone)]
#[cfg_attr(not(feature = "yaml"), expect(dead_code, reason = "XML has no null, no list and no merge"))]
pub(crate) enum Event<'a> {
    Scalar(Cow<'a, str>),
    Null,
    /// YAML's `<<`.
    Merge,
    Map,
    List,
    End,
}

pub(crate) trait Events<'a> {
    fn source(&self) -> &'a Source;
    /// The next event and its offset, or `None` after the document.
    fn next(&mut self) -> Result<Option<(Event<'a>, usize)>, ReadError>;
    /// What no event could carry.
    fn into_diagnostics(self) -> Diagnostics;
}

#[derive(Debug)]
pub(crate) struct Error(pub(crate) ReadError);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self(Diagnostic::new(codes::SYNTAX_ERROR, message.to_string()).into())
    }
}

pub(crate) struct Adapter<'a, E> {
    events: E,
    peeked: Option<Event<'a>>,
    /// Shared with the visitor, which serde gives no positions.
    offset: Rc<Cell<usize>>,
}

impl<'a, E: Events<'a>> Adapter<'a, E> {
    pub(crate) fn new(events: E, offset: Rc<Cell<usize>>) -> Self {
        Self { events, peeked: None, offset }
    }

    /// Reads what follows the document, for its errors.
    pub(crate) fn finish(mut self) -> Result<Diagnostics, ReadError> {
        let Some((_, offset)) = self.events.next()? else { return Ok(self.events.into_diagnostics()) };
        let message = "a file holds one document, and a second starts here";
        Err(Diagnostic::new(codes::SYNTAX_ERROR, message).at(self.events.source().position(offset)).into())
    }

    fn take(&mut self) -> Result<Event<'a>, Error> {
        if let Some(event) = self.peeked.take() {
            return Ok(event);
        }
        let (event, offset) = self.events.next().map_err(Error)?.ok_or_else(|| {
            Error(Diagnostic::new(codes::EMPTY_INPUT, "the input holds no document").into())
        })?;
        self.offset.set(offset);
        Ok(event)
    }

    fn next_in_collection<T: DeserializeSeed<'a>>(&mut self, seed: T) -> Result<Option<T::Value>, Error> {
        self.peeked = Some(self.take()?).filter(|event| !matches!(event, Event::End));
        if self.peeked.is_some() { seed.deserialize(self).map(Some) } else { Ok(None) }
    }
}

impl<'a, E: Events<'a>> Deserializer<'a> for &mut Adapter<'a, E> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        let outcome = match self.take()? {
            Event::Scalar(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
            Event::Scalar(Cow::Owned(text)) => visitor.visit_str(&text),
            Event::Merge => visitor.visit_borrowed_str("<<"),
            Event::Null | Event::End => visitor.visit_unit(),
            Event::Map => visitor.visit_map(&mut *self),
            Event::List => visitor.visit_seq(&mut *self),
        };
        outcome.map_err(|error: Error| match error.0.position() {
            Some(_) => error,
            None => Error(
                error.0.diagnostic().clone().at(self.events.source().position(self.offset.get())).into(),
            ),
        })
    }

    serde::forward_to_deserialize_any! {
        <W: Visitor<'a>>
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

impl<'a, E: Events<'a>> SeqAccess<'a> for Adapter<'a, E> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'a>>(&mut self, seed: T) -> Result<Option<T::Value>, Error> {
        self.next_in_collection(seed)
    }
}

impl<'a, E: Events<'a>> MapAccess<'a> for Adapter<'a, E> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, seed: K) -> Result<Option<K::Value>, Error> {
        self.next_in_collection(seed)
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, seed: V) -> Result<V::Value, Error> {
        seed.deserialize(self)
    }
}
