//! Reports as JSON that is safe to show on a terminal.

use std::io::{self, BufWriter, Write};

use spdx_support::text::escape_with;

/// JSON lets DEL and the C1 controls stand as they are, and a terminal would obey them.
struct WithoutControls<W>(W);

impl<W: Write> Write for WithoutControls<W> {
    /// The serializer hands over whole characters, and a buffer splits none of its pieces.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let escape = |c: char, escaped: &mut String| {
            if c.is_control() {
                escaped.push_str(&format!("\\u{:04x}", u32::from(c)))
            } else {
                escaped.push(c)
            }
        };
        // 0xC2 starts each of C1.
        let text = str::from_utf8(bytes).map_err(io::Error::other)?;
        self.0.write_all(escape_with(text, |byte| (byte == 0x7F) | (byte == 0xC2), escape).as_bytes())?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(crate) fn write(report: &impl serde::Serialize, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(64 << 10, WithoutControls(output));
    serde_json::to_writer_pretty(&mut output, report)?;
    output.write_all(b"\n")?;
    output.flush()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_report_has_no_control_character_and_keeps_all_others() {
        let (report, mut bytes) = (vec!["é\u{9b}°\u{7f}"; 20_000], Vec::new());
        super::write(&report, &mut bytes).unwrap();
        let text = String::from_utf8(bytes).unwrap();
        assert!(!text.contains(['\u{9b}', '\u{7f}']));
        assert_eq!(serde_json::from_str::<Vec<String>>(&text).unwrap(), report);
    }
}
