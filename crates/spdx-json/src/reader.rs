//! Runs the parser of the chosen syntax into the one mapping.

mod keys;

mod state;
mod visitor;

use serde::de::{DeserializeSeed, IgnoredAny};
use spdx_format::Format;
use spdx_format::json::{failure, mend_surrogates, skip_litter, too_deep};
use spdx_model::{Diagnostics, Document, Parsed, ReadError, Source};

use self::state::State;
use self::visitor::{Seed, ValueSlot};
use crate::Syntax;

/// Reads SPDX 2.x in JSON, YAML or XML, straight into the model.
///
/// ```
/// let text = r#"{"spdxVersion": "SPDX-2.3", "packages": [{"name": "zlib"}]}"#;
/// let parsed = spdx_json::Reader::new().threads(2).read_str(text)?;
/// assert_eq!(parsed.document.packages[0].name.as_deref(), Some("zlib"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    syntax: Syntax,
    pub(crate) threads: usize,
}

impl Reader {
    /// Chooses the syntax. The default is JSON.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Self {
        self.syntax = syntax;
        self
    }

    pub(crate) fn formats(&self) -> &'static [Format] {
        match self.syntax {
            Syntax::Json => &[Format::Json],
            // JSON is a part of YAML.
            #[cfg(feature = "yaml")]
            Syntax::Yaml => &[Format::Yaml, Format::Json],
            #[cfg(feature = "xml")]
            Syntax::Xml => &[Format::Xml],
        }
    }

    /// As [`Self::read_str`], but it takes the text for this format whatever that looks like.
    ///
    /// # Errors
    /// When the input is malformed, beyond a limit, or not SPDX 2. Lesser faults are diagnostics.
    pub fn read_source(&self, source: Source) -> Result<Parsed, ReadError> {
        source.require_content()?;
        let mut diagnostics = Diagnostics::new();
        let source = match self.syntax {
            Syntax::Json => mend_surrogates(source, &mut diagnostics),
            #[cfg(any(feature = "yaml", feature = "xml"))]
            _ => source.with_line_feeds(),
        };
        let (state, document) = self.read_records(&source)?;
        let mut assembly = state.into_assembly(document)?;
        assembly.diagnostics.append(diagnostics);
        Ok(assembly.finish(self.threads))
    }

    fn read_records(&self, source: &Source) -> Result<(State, Document), ReadError> {
        let mut state = State::new(source.clone(), self.syntax);
        let mut document = Document::default();
        let outcome = match self.syntax {
            Syntax::Json => read_json(source, &mut state, &mut document),
            #[cfg(feature = "yaml")]
            Syntax::Yaml => read_events(
                crate::events::Merged::new(crate::events::Yaml::new(source)),
                &mut state,
                &mut document,
            ),
            #[cfg(feature = "xml")]
            Syntax::Xml => read_events(crate::events::Xml::new(source), &mut state, &mut document),
        };
        match outcome {
            Ok(()) => Ok((state, document)),
            // serde's errors have no kinds, so the state tells this one from a fault of syntax.
            Err(error) if state.is_too_deep() => Err(too_deep().at(error.position().cloned()).into()),
            Err(error) => Err(error),
        }
    }
}

fn read_json(source: &Source, state: &mut State, document: &mut Document) -> Result<(), ReadError> {
    let mut parser = serde_json::Deserializer::from_str(source.as_str());
    Seed::new(state, ValueSlot::Record(document))
        .deserialize(&mut parser)
        .map_err(|error| failure(source, error))?;
    let end = parser.into_iter::<IgnoredAny>().byte_offset();
    skip_litter(source, end, &mut state.diagnostics)
}

#[cfg(any(feature = "yaml", feature = "xml"))]
fn read_events<'a>(
    events: impl crate::events::Events<'a>,
    state: &mut State,
    document: &mut Document,
) -> Result<(), ReadError> {
    let mut adapter = crate::events::Adapter::new(events, state.event_offset.clone());
    Seed::new(state, ValueSlot::Record(document)).deserialize(&mut adapter).map_err(|error| error.0)?;
    state.diagnostics.append(adapter.finish()?);
    Ok(())
}
