//! A whole format, made with the documented API of the kit alone: SPDX as sections and keys.
//!
//! ```text
//! [packages]
//! name = zlib
//! SPDXID = SPDXRef-zlib
//! ```
//!
//! It names no field, so it has them all. A record within a record has no place in it, and is reported.

use std::io::{self, Write};

use ini::{from_reader, to_writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let parsed = from_reader(io::stdin())?;
    let losses = to_writer(&parsed.document, io::stdout())?;
    for diagnostic in parsed.diagnostics.iter().chain(&losses) {
        writeln!(io::stderr(), "{diagnostic}")?;
    }
    Ok(())
}

/// What would be the crate.
#[allow(dead_code, unreachable_pub, reason = "the surface of a library is more than `main` needs")]
mod ini {
    use std::io::Write;

    use spdx_format::model::{Diagnostic, Diagnostics, Document, Parsed, ReadError, Source, WriteError};
    use spdx_format::read::{Assembly, assign};
    use spdx_format::tables::{Record, Value};
    use spdx_format::write::{Chunk, stated_version, write_chunks};
    use spdx_model::codes;
    use spdx_support::text::{did_you_mean, quote};

    spdx_format::format_surface!(Document);

    #[derive(Default)]
    pub struct Reader {
        threads: usize,
    }

    impl Reader {
        fn formats(&self) -> &'static [spdx_format::Format] {
            &[]
        }

        pub fn read_source(&self, source: Source) -> Result<Parsed, ReadError> {
            source.require_content()?;
            let mut assembly = Assembly::default();
            let mut section = None;
            for line in source.as_str().lines().filter(|line| !line.is_empty()) {
                let fault = |message: &str| {
                    Diagnostic::new(codes::SYNTAX_ERROR, message).at(source.position_of(line))
                };
                if let Some(name) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
                    let field = assembly
                        .document
                        .class()
                        .field(name)
                        .ok_or_else(|| fault("there is no such section"))?;
                    assembly.document.slot_mut(field.index).push_record();
                    section = Some(field.index);
                    continue;
                }
                match line.split_once(" = ").ok_or_else(|| fault("expected `key = value`"))? {
                    ("spdxVersion", version) => assembly.state_version(&source.text(version)),
                    (key, value) => store(&mut assembly, section, &source, key, value),
                }
            }
            assembly.settle_version();
            assembly.settle_ids();
            Ok(assembly.finish(self.threads))
        }
    }

    fn store(assembly: &mut Assembly, section: Option<usize>, source: &Source, key: &str, value: &str) {
        let record: &mut dyn Record = match section {
            None => &mut assembly.document,
            Some(index) => {
                let list = assembly.document.slot_mut(index);
                let Some(last) = list.record_mut(list.len().saturating_sub(1)) else { return };
                last
            }
        };
        match record.class().field(key) {
            Some(field) => assign(record, field.index, source.text(value), &mut assembly.diagnostics),
            None => {
                let mut unknown = Diagnostic::new(codes::UNKNOWN_FIELD, format!("{} is skipped", quote(key)));
                unknown.hint = did_you_mean(key, record.class().fields.iter().map(|field| field.name));
                assembly.diagnostics.push(unknown.with_value(&source.text(key)));
            }
        }
    }

    #[derive(Default)]
    pub struct Writer {
        threads: usize,
    }

    impl Writer {
        pub fn write(&self, document: &Document, mut output: impl Write) -> Result<Diagnostics, WriteError> {
            let mut sections = Vec::new();
            let mut head = Chunk::default();
            head.put(&format!("spdxVersion = {}\n", stated_version(document)));
            document.for_each(&mut |field, value| match value {
                Value::Record(record) => sections.push((field.name, record)),
                _ => put_value(&mut head, field.name, value),
            });
            output.write_all(&head.bytes)?;
            write_chunks(
                &mut output,
                &mut head.diagnostics,
                sections.len(),
                self.threads,
                |range, chunk| {
                    for (name, record) in &sections[range] {
                        chunk.put(&format!("\n[{name}]\n"));
                        record.for_each(&mut |field, value| put_value(chunk, field.name, value));
                    }
                },
            )?;
            Ok(head.diagnostics)
        }
    }

    fn put_value(chunk: &mut Chunk, key: &'static str, value: Value<'_>) {
        if value.record().is_some() || value.as_str().contains(['\n', '\r']) {
            let loss =
                Diagnostic::new(codes::NOT_REPRESENTABLE, format!("this `{key}` does not fit on a line"));
            chunk.diagnostics.push(loss.with_field(key));
        } else {
            chunk.put(&format!("{key} = {}\n", value.as_str()));
        }
    }
}

#[test]
fn a_document_comes_back_and_what_does_not_is_reported() {
    use spdx_format::model::{CreationInfo, Document, Package};

    let mut document =
        Document::new("d", "https://example.org/d", CreationInfo::new("Tool: t", "2026-01-01T00:00:00Z"));
    let id = document.add_package(Package::new("SPDXRef-p", "p").with_files_analyzed(false));
    document.describe(id);
    let written = ini::to_string(&document);
    assert!(written.diagnostics.is_empty());
    assert_eq!(ini::from_str(written.text).unwrap().document, document);

    document.packages[0] = Package::new("SPDXRef-p", "p").with_purl("pkg:generic/p");
    assert!(ini::to_string(&document).diagnostics.has_losses());
    let misspelt = ini::from_str("[packages]\nnmae = p\n").unwrap().diagnostics;
    assert!(misspelt.iter().any(|found| found.hint.as_deref() == Some("did you mean `name`?")));
}
