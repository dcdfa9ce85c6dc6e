//! Each peer, doing its job as its own documentation shows, with buffered output.

use std::error::Error;
use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufWriter, Write};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [peer, input, rest @ ..] = &arguments[..] else {
        return Err("usage: peers NAME INPUT [OUTPUT]".into());
    };
    let text = fs::read_to_string(input)?;
    match (peer.as_str(), rest) {
        ("spdx-rs", [output]) => {
            let mut output = BufWriter::new(File::create(output)?);
            serde_json::to_writer_pretty(&mut output, &spdx_rs::parsers::spdx_from_tag_value(&text)?)?;
            output.flush()?;
        }
        ("serde-spdx", [output]) => {
            let mut output = BufWriter::new(File::create(output)?);
            serde_json::to_writer_pretty(
                &mut output,
                &serde_json::from_str::<serde_spdx::spdx::v_2_3::Spdx>(&text)?,
            )?;
            output.flush()?;
        }
        ("cyclonedx-bom", []) => {
            // Our command does not free its document either.
            std::mem::forget(black_box(cyclonedx_bom::prelude::Bom::parse_from_json(text.as_bytes())?));
        }
        _ => return Err("no such peer".into()),
    }
    Ok(())
}
