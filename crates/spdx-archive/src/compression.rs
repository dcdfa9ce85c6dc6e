//! Reading gzip, Zstandard, xz and bzip2. Each needs the feature of its name.

use std::io::{self, BufRead, Read};

use spdx_model::limits::COMPRESSION_WINDOW_BYTES;

/// A way to compress a stream of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    /// gzip.
    Gzip,
    /// Zstandard.
    Zstd,
    /// xz.
    Xz,
    /// bzip2.
    Bzip2,
}

impl Compression {
    /// The compression of the data that starts with `head`, if it has one.
    pub fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Some(Self::Zstd),
            _ if is_skippable_frame(head) => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    /// The name for people.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "Zstandard",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
        }
    }

    /// Decompresses `input`. It may hold several streams in a row, and zeros after any of them. A stream that asks
    /// for too much memory gives an error of the kind [`io::ErrorKind::QuotaExceeded`].
    pub fn decoder<'a, R: BufRead + 'a>(self, input: R) -> impl Read + 'a {
        Decoder { compression: self, state: State::Between(input) }
    }
}

/// Zstandard lets a writer put frames of its own data between those of the content.
fn is_skippable_frame(head: &[u8]) -> bool {
    matches!(head, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

struct Decoder<'a, R> {
    compression: Compression,
    state: State<'a, R>,
}

enum State<'a, R> {
    Between(R),
    Within(Box<dyn Stream<R> + 'a>),
    Ended,
}

impl<'a, R: BufRead + 'a> Read for Decoder<'a, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let State::Within(stream) = &mut self.state {
                let count = stream.read(buffer).map_err(|error| match error.kind() {
                    io::ErrorKind::OutOfMemory if self.compression == Compression::Xz => {
                        window_too_large(self.compression)
                    }
                    _ => error,
                })?;
                if count > 0 || buffer.is_empty() {
                    return Ok(count);
                }
            }
            self.state = match std::mem::replace(&mut self.state, State::Ended) {
                State::Ended => return Ok(0),
                State::Within(stream) => State::Between(stream.finish()?),
                State::Between(input) => next_stream(self.compression, input)?,
            };
        }
    }
}

fn window_too_large(compression: Compression) -> io::Error {
    let (name, most) = (compression.name(), COMPRESSION_WINDOW_BYTES >> 20);
    let message =
        format!("the {name} data asks for a window above the limit of {most} MiB; decompress it first");
    io::Error::new(io::ErrorKind::QuotaExceeded, message)
}

/// Moves past padding, such as a tape's or `dd`'s, to the next stream or the end.
fn next_stream<'a, R: BufRead + 'a>(compression: Compression, mut input: R) -> io::Result<State<'a, R>> {
    let head = input.fill_buf()?;
    match head.first() {
        None => Ok(State::Ended),
        Some(0) => {
            let zeros = head.iter().take_while(|&&byte| byte == 0).count();
            input.consume(zeros);
            Ok(State::Between(input))
        }
        Some(0x50..=0x5f) if compression == Compression::Zstd => {
            skip_frame(&mut input)?;
            Ok(State::Between(input))
        }
        Some(_) => Ok(State::Within(open(compression, input)?)),
    }
}

fn skip_frame(input: &mut impl BufRead) -> io::Result<()> {
    let (mut magic, mut length) = ([0; 4], [0; 4]);
    input.read_exact(&mut magic)?;
    input.read_exact(&mut length)?;
    let length = u64::from(u32::from_le_bytes(length));
    if !is_skippable_frame(&magic) || io::copy(&mut input.take(length), &mut io::sink())? < length {
        return Err(io::Error::other("what follows a frame is no whole frame"));
    }
    Ok(())
}

/// One compressed stream.
trait Stream<R>: Read {
    /// The input that follows the stream.
    fn finish(self: Box<Self>) -> io::Result<R>;
}

fn open<'a, R: BufRead + 'a>(compression: Compression, input: R) -> io::Result<Box<dyn Stream<R> + 'a>> {
    match compression {
        #[cfg(feature = "gzip")]
        Compression::Gzip => Ok(Box::new(flate2::bufread::GzDecoder::new(input))),
        #[cfg(feature = "zstd")]
        Compression::Zstd => {
            use ruzstd::decoding::{StreamingDecoder, errors::FrameDecoderError};
            match StreamingDecoder::new_with_max_window_size(input, COMPRESSION_WINDOW_BYTES.into()) {
                Ok(decoder) => Ok(Box::new(decoder)),
                Err(FrameDecoderError::WindowSizeTooBig { .. }) => Err(window_too_large(compression)),
                Err(error) => Err(io::Error::other(error)),
            }
        }
        #[cfg(feature = "xz")]
        Compression::Xz => {
            Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(input, false, COMPRESSION_WINDOW_BYTES >> 10)))
        }
        #[cfg(feature = "bzip2")]
        Compression::Bzip2 => Ok(Box::new(bzip2::bufread::BzDecoder::new(input))),
        #[allow(unreachable_patterns, reason = "with every feature, no compression is left")]
        _ => {
            drop(input);
            Err(io::Error::new(
                io::ErrorKind::Unsupported,
                format!("this program was built without {}", compression.name()),
            ))
        }
    }
}

#[cfg(feature = "gzip")]
impl<R: BufRead> Stream<R> for flate2::bufread::GzDecoder<R> {
    fn finish(self: Box<Self>) -> io::Result<R> {
        Ok(self.into_inner())
    }
}

#[cfg(feature = "zstd")]
impl<R: BufRead> Stream<R> for ruzstd::decoding::StreamingDecoder<R, ruzstd::decoding::FrameDecoder> {
    /// ruzstd computes the checksum, and leaves the comparison to its caller.
    fn finish(self: Box<Self>) -> io::Result<R> {
        let (input, frame) = self.into_parts();
        let stated = frame.get_checksum_from_data();
        if stated.is_some() && stated != frame.get_calculated_checksum() {
            return Err(io::Error::other("its checksum is wrong"));
        }
        Ok(input)
    }
}

#[cfg(feature = "xz")]
impl<R: BufRead> Stream<R> for lzma_rust2::XzReader<R> {
    fn finish(self: Box<Self>) -> io::Result<R> {
        Ok(self.into_inner())
    }
}

#[cfg(feature = "bzip2")]
impl<R: BufRead> Stream<R> for bzip2::bufread::BzDecoder<R> {
    fn finish(self: Box<Self>) -> io::Result<R> {
        Ok(self.into_inner())
    }
}

#[cfg(test)]
#[cfg(all(feature = "gzip", feature = "zstd", feature = "xz", feature = "bzip2"))]
mod tests {
    use super::*;

    /// `hello` and a line feed, from each tool.
    const SAMPLES: [&str; 4] = [
        "1f8b0800000000000003cb48cdc9c9e7020020303a3606000000",
        "28b52ffd045831000068656c6c6f0a5388bd91",
        "fd377a585a0000016922de360200210116000000742fe5a301000568656c6c6f0a00000020303a3600011a06c5eac8799042990d010000000001595a",
        "425a6839314159265359c1c080e2000001410000100244a00030cd00c3462997177245385090c1c080e2",
    ];

    fn unpack(packed: &[u8]) -> io::Result<String> {
        io::read_to_string(Compression::of(packed).unwrap().decoder(packed))
    }

    #[test]
    fn streams_in_a_row_are_joined_and_zeros_are_padding() {
        for sample in SAMPLES {
            let packed = hex::decode(format!("{sample}000000{sample}00")).unwrap();
            assert_eq!(unpack(&packed).unwrap(), "hello\nhello\n", "{sample}");
        }
    }

    #[test]
    fn a_stream_that_is_cut_off_damaged_or_followed_by_litter_is_an_error() {
        for sample in SAMPLES {
            let whole = hex::decode(sample).unwrap();
            for end in 6..whole.len() {
                assert!(unpack(&whole[..end]).is_err(), "{sample} at {end}");
            }
            let mut damaged = whole.clone();
            damaged[whole.len() - 3] ^= 1;
            assert!(unpack(&damaged).is_err(), "{sample}");
            assert!(unpack(&[&whole[..], b"Something else"].concat()).is_err(), "{sample}");
        }
    }

    #[test]
    fn a_long_window_is_read_up_to_a_limit() {
        let frame = |window: &str| hex::decode(format!("28b52ffd00{window}1100006869")).unwrap();
        assert_eq!(unpack(&frame("88")).unwrap(), "hi");
        assert_eq!(unpack(&frame("a8")).unwrap_err().kind(), io::ErrorKind::QuotaExceeded);
    }

    #[test]
    fn a_skippable_frame_is_skipped() {
        let packed = hex::decode(format!("502a4d1802000000abcd{}", SAMPLES[1])).unwrap();
        assert_eq!(unpack(&packed).unwrap(), "hello\n");
    }
}
