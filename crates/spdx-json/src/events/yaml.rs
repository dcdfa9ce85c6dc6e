//! YAML events, with aliases expanded. Every scalar stays its source text.

use std::ops::Range;

use granit_parser::{ErrorKind, Event as Raw, Parser, ScalarStyle, StrInput};
use spdx_model::{Diagnostic, Diagnostics, ReadError, Source, codes, limits};
use spdx_support::HashMap;
use spdx_support::text::quote;

use super::{Event, Events};

pub(crate) struct Yaml<'a> {
    source: &'a Source,
    parser: Parser<'a, StrInput<'a>>,
    /// The events within anchored nodes.
    recorded: Vec<(Event<'a>, usize)>,
    anchors: HashMap<usize, Range<usize>>,
    /// Each open collection, with its anchor and where its recording starts.
    open: Vec<Option<(usize, usize)>>,
    open_anchors: usize,
    replay: Range<usize>,
    /// What aliases may still expand to.
    room: usize,
    diagnostics: Diagnostics,
}

impl<'a> Yaml<'a> {
    pub(crate) fn new(source: &'a Source) -> Self {
        Self {
            source,
            parser: Parser::new_from_str(source.as_str()),
            recorded: Vec::new(),
            anchors: HashMap::default(),
            open: Vec::new(),
            open_anchors: 0,
            replay: 0..0,
            diagnostics: Diagnostics::new(),
            room: limits::expanded_bytes(source.as_str().len()),
        }
    }

    fn replayed(&mut self, index: usize) -> Result<(Event<'a>, usize), ReadError> {
        let (event, offset) = self.recorded[index].clone();
        let size = 32 + if let Event::Scalar(text) = &event { text.len() } else { 0 };
        self.room = self.room.checked_sub(size).ok_or_else(|| {
            let message = "the aliases of this value expand to far more than the size of the input";
            Diagnostic::new(codes::LIMIT_EXCEEDED, message).at(self.source.position(offset))
        })?;
        if self.open_anchors > 0 {
            self.recorded.push((event.clone(), offset));
        }
        Ok((event, offset))
    }

    fn record(&mut self, event: &Event<'a>, anchor: usize, offset: usize) {
        let start = self.recorded.len();
        if anchor != 0 || self.open_anchors > 0 {
            self.recorded.push((event.clone(), offset));
        }
        let anchored = (anchor != 0).then_some((anchor, start));
        let finished = match event {
            Event::Map | Event::List => {
                if anchored.is_some() {
                    self.open_anchors += 1;
                }
                self.open.push(anchored);
                None
            }
            Event::End => {
                let closed = self.open.pop().flatten();
                if closed.is_some() {
                    self.open_anchors -= 1;
                }
                closed
            }
            _ => anchored,
        };
        if let Some((anchor, start)) = finished {
            self.anchors.insert(anchor, start..self.recorded.len());
        }
    }

    /// The tags of YAML itself, such as `!!str`, say nothing that the field does not.
    fn check_tag(&mut self, raw: &Raw<'_>, offset: usize) {
        let (Raw::Scalar { tag: Some(tag), .. }
        | Raw::SequenceStart { tag: Some(tag), .. }
        | Raw::MappingStart { tag: Some(tag), .. }) = raw
        else {
            return;
        };
        if !tag.is_yaml_core_schema() {
            let message = format!("the tag {} is left out", quote(&tag.to_string()));
            self.diagnostics
                .push(Diagnostic::new(codes::IGNORED_NOTATION, message).at(self.source.position(offset)));
        }
    }
}

impl<'a> Events<'a> for Yaml<'a> {
    fn source(&self) -> &'a Source {
        self.source
    }

    fn into_diagnostics(mut self) -> Diagnostics {
        // Block style has no end mark, so a missing line end is the only sign that a value was cut short.
        let last = self.source.as_str().rsplit('\n').next().unwrap_or_default().trim();
        if !last.is_empty() && !last.ends_with(['}', ']', '"', '\'']) {
            let message = "the last line has no line end, so the input may have been cut off";
            self.diagnostics
                .push(Diagnostic::new(codes::NO_FINAL_LINE_END, message).at(self.source.position_of(last)));
        }
        self.diagnostics
    }

    fn next(&mut self) -> Result<Option<(Event<'a>, usize)>, ReadError> {
        loop {
            if let Some(index) = self.replay.next() {
                return self.replayed(index).map(Some);
            }
            let Some(outcome) = self.parser.next_event() else { return Ok(None) };
            let (raw, span) = outcome.map_err(|error| {
                let code = match error.kind() {
                    ErrorKind::InputByteLimitExceeded { .. }
                    | ErrorKind::DirectiveByteLimitExceeded { .. }
                    | ErrorKind::RecursionLimitExceeded => codes::LIMIT_EXCEEDED,
                    _ => codes::SYNTAX_ERROR,
                };
                let position =
                    self.source.position(error.marker().byte_offset().unwrap_or(error.marker().index()));
                ReadError::from(
                    Diagnostic::new(code, format!("this YAML cannot be read: {}", error.info())).at(position),
                )
            })?;
            let offset = span.start.byte_offset().unwrap_or(span.start.index());
            self.check_tag(&raw, offset);
            let (event, anchor) = match raw {
                Raw::Scalar { value, style: ScalarStyle::Plain { .. }, anchor_id, .. } if value == "<<" => {
                    (Event::Merge, anchor_id)
                }
                Raw::Scalar { value, style, anchor_id, tag, .. } => {
                    let is_null = matches!(style, ScalarStyle::Plain { .. })
                        && tag.is_none()
                        && matches!(&*value, "" | "~" | "null" | "Null" | "NULL");
                    // A `---` at the very end starts an empty document, which is no second one.
                    if is_null && self.open.is_empty() {
                        continue;
                    }
                    (if is_null { Event::Null } else { Event::Scalar(value) }, anchor_id)
                }
                Raw::SequenceStart { anchor_id, .. } => (Event::List, anchor_id),
                Raw::MappingStart { anchor_id, .. } => (Event::Map, anchor_id),
                Raw::SequenceEnd { .. } | Raw::MappingEnd { .. } => (Event::End, 0),
                Raw::Alias { anchor_id, .. } => {
                    let within_itself = || {
                        Diagnostic::new(codes::LIMIT_EXCEEDED, "this alias stands within its own anchor")
                            .at(self.source.position(offset))
                    };
                    self.replay = self.anchors.get(&anchor_id).cloned().ok_or_else(within_itself)?;
                    continue;
                }
                _ => continue,
            };
            self.record(&event, anchor, offset);
            return Ok(Some((event, offset)));
        }
    }
}
