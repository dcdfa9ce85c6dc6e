//! JSON into the tree.

use std::borrow::Cow;

use spdx_format::json::{Malformed, Token, Tokens};
use spdx_model::{Diagnostics, ReadError, Source};
use spdx_support::names::NameMap;

use super::{Builder, JsonType, Span, Tree, key_bit};

/// Indented JSON has a value for about so many bytes.
const BYTES_PER_VALUE: usize = 32;

pub(crate) fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Result<Tree, ReadError> {
    let mut builder = Builder::new(source.clone());
    builder.tree.items.reserve(source.as_str().len() / BYTES_PER_VALUE);
    let mut json = Tokens::new(source.as_str());
    read_value(&mut json, Span::default(), &mut builder, &mut Keys::default())
        .map_err(|fault| fault.explain(source))?;
    json.finish(source, diagnostics)?;
    Ok(builder.finish())
}

/// The first use of each key. All other uses point there, so that looking for a key touches little memory.
#[derive(Default)]
struct Keys<'s> {
    spans: NameMap<'s, Span>,
    count: usize,
}

impl<'s> Keys<'s> {
    /// CycloneDX has fewer.
    const MOST: usize = 1000;

    #[inline(always)]
    fn span(&mut self, key: Cow<'s, str>, builder: &mut Builder) -> Span {
        if let Some(&known) = self.spans.get(&key) {
            return known;
        }
        let span = builder.span(&key);
        if let Cow::Borrowed(key) = key
            && self.count < Self::MOST
        {
            self.spans.insert(key, span);
            self.count += 1;
        }
        span
    }
}

/// The tokens never nest beyond the limit, which bounds the recursion.
fn read_value<'s>(
    json: &mut Tokens<'s>,
    key: Span,
    builder: &mut Builder,
    keys: &mut Keys<'s>,
) -> Result<(), Malformed> {
    match json.value()? {
        Token::String(text) => builder.leaf(key, JsonType::String, &text, json.start()),
        Token::Number(text) => builder.leaf(key, JsonType::Number, text, json.start()),
        Token::Bool(text) => builder.leaf(key, JsonType::Bool, text, json.start()),
        Token::Null => builder.leaf(key, JsonType::Null, "null", json.start()),
        Token::List => {
            builder.open(key, JsonType::List, json.start());
            while json.has_item()? {
                read_value(json, key, builder, keys)?;
            }
            builder.close();
        }
        Token::Object => {
            builder.open(key, JsonType::Object, json.start());
            let mut key_bits = 0;
            while let Some(name) = json.next_key()? {
                key_bits |= key_bit(&name);
                read_value(json, keys.span(name, builder), builder, keys)?;
            }
            builder.close_object(key_bits);
        }
    }
    Ok(())
}
