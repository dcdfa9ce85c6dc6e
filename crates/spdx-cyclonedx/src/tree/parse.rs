//! JSON into the tree.

use spdx_format::json::{Malformed, Scanner, Token};
use spdx_model::{Diagnostics, ReadError, Source};

use super::{Builder, JsonType, Span, Tree};

/// Indented JSON has a value for about so many bytes.
const BYTES_PER_VALUE: usize = 32;

pub(crate) fn parse(source: &Source, diagnostics: &mut Diagnostics) -> Result<Tree, ReadError> {
    let mut builder = Builder::new(source.clone());
    builder.tree.items.reserve(source.as_str().len() / BYTES_PER_VALUE);
    let mut json = Scanner::new(source.as_str());
    read_value(&mut json, Span::default(), &mut builder).map_err(|fault| fault.explain(source))?;
    json.finish(source, diagnostics)?;
    Ok(builder.finish())
}

/// The scanner refuses to nest beyond the limit, which bounds the recursion.
fn read_value(json: &mut Scanner<'_>, key: Span, builder: &mut Builder) -> Result<(), Malformed> {
    match json.value()? {
        Token::String(text) => builder.leaf(key, JsonType::String, &text, json.start),
        Token::Number(text) => builder.leaf(key, JsonType::Number, text, json.start),
        Token::Bool(text) => builder.leaf(key, JsonType::Bool, text, json.start),
        Token::Null => builder.leaf(key, JsonType::Null, "null", json.start),
        Token::List => {
            builder.open(key, JsonType::List, json.start);
            while json.has_item()? {
                read_value(json, key, builder)?;
            }
            builder.close();
        }
        Token::Object => {
            builder.open(key, JsonType::Object, json.start);
            while let Some(name) = json.next_key()? {
                read_value(json, builder.span(&name), builder)?;
            }
            builder.close();
        }
    }
    Ok(())
}
