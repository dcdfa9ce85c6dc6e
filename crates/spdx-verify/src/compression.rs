//! Reading gzip, Zstandard, xz and bzip2.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

/// The most memory that an xz stream may ask for. `xz -9` needs 65 MiB.
const XZ_MEMORY_KIB: u32 = 512 << 10;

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

    /// Decompresses `input`. It may hold several streams in a row, and zeros after any of them.
    pub fn decoder<R: BufRead>(self, input: R) -> impl Read {
        Decoder { compression: self, state: State::Between(input) }
    }
}

/// Zstandard lets a writer put frames of its own data between those of the content.
fn is_skippable_frame(head: &[u8]) -> bool {
    matches!(head, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

struct Decoder<R: BufRead> {
    compression: Compression,
    state: State<R>,
}

enum State<R: BufRead> {
    Between(R),
    Within(Box<Stream<R>>),
    Ended,
}

impl<R: BufRead> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let State::Within(stream) = &mut self.state {
                let count = stream.read(buffer)?;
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

/// Moves past padding, such as a tape's or `dd`'s, to the next stream or the end.
fn next_stream<R: BufRead>(compression: Compression, mut input: R) -> io::Result<State<R>> {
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
        Some(_) => Ok(State::Within(Box::new(Stream::open(compression, input)?))),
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
#[expect(clippy::large_enum_variant, reason = "there is one at a time, in a box")]
enum Stream<R: BufRead> {
    Gzip(flate2::bufread::GzDecoder<R>),
    Zstd(StreamingDecoder<R, FrameDecoder>),
    Xz(lzma_rust2::XzReader<R>),
    Bzip2(bzip2::bufread::BzDecoder<R>),
}

impl<R: BufRead> Stream<R> {
    fn open(compression: Compression, input: R) -> io::Result<Self> {
        Ok(match compression {
            Compression::Gzip => Self::Gzip(flate2::bufread::GzDecoder::new(input)),
            Compression::Zstd => Self::Zstd(StreamingDecoder::new(input).map_err(io::Error::other)?),
            Compression::Xz => Self::Xz(lzma_rust2::XzReader::new_mem_limit(input, false, XZ_MEMORY_KIB)),
            Compression::Bzip2 => Self::Bzip2(bzip2::bufread::BzDecoder::new(input)),
        })
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Gzip(decoder) => decoder.read(buffer),
            Self::Zstd(decoder) => decoder.read(buffer),
            Self::Xz(decoder) => decoder.read(buffer),
            Self::Bzip2(decoder) => decoder.read(buffer),
        }
    }

    /// The input that follows the stream.
    fn finish(self) -> io::Result<R> {
        match self {
            Self::Gzip(decoder) => Ok(decoder.into_inner()),
            Self::Xz(decoder) => Ok(decoder.into_inner()),
            Self::Bzip2(decoder) => Ok(decoder.into_inner()),
            // ruzstd computes the checksum, and leaves the comparison to its caller.
            Self::Zstd(decoder) => {
                let (input, frame) = decoder.into_parts();
                let stated = frame.get_checksum_from_data();
                if stated.is_some() && stated != frame.get_calculated_checksum() {
                    return Err(io::Error::other("its checksum is wrong"));
                }
                Ok(input)
            }
        }
    }
}

#[cfg(test)]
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
    fn a_skippable_frame_is_skipped() {
        let packed = hex::decode(format!("502a4d1802000000abcd{}", SAMPLES[1])).unwrap();
        assert_eq!(unpack(&packed).unwrap(), "hello\n");
    }
}
