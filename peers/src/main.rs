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
        ("oxrdfxml", []) => {
            let mut triples = oxrdfxml::RdfXmlParser::new().lenient().for_slice(&text);
            black_box(triples.try_fold(0_usize, |count, triple| triple.map(|_| count + 1))?);
        }
        // What no converter can avoid: finding each line, and writing as many bytes as `model` has.
        ("floor", [output, model]) => {
            black_box(memchr::memchr_iter(b'\n', text.as_bytes()).fold(0, |sum, at| sum ^ at));
            let (mut output, mut left) = (File::create(output)?, fs::metadata(model)?.len() as usize);
            for chunk in text.as_bytes().chunks(1 << 18).cycle() {
                left -= output.write(&chunk[..chunk.len().min(left)])?;
                if left == 0 {
                    break;
                }
            }
        }
        _ => return Err("no such peer".into()),
    }
    Ok(())
}
