//! Every hash function of SPDX and in-toto, behind one type.

use std::fmt;
#[cfg(feature = "files")]
use std::io::{self, Read};
use std::marker::PhantomData;
use std::str::FromStr;

use digest::{Digest, ExtendableOutput, Update};
use spdx_model::{Algorithm, ValueError};
use spdx_support::text::{quote, same_name};

trait Hasher {
    fn feed(&mut self, bytes: &[u8]);
    fn finish(self: Box<Self>) -> String;
}

struct Fixed<D>(D);

impl<D: Digest> Hasher for Fixed<D> {
    fn feed(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self: Box<Self>) -> String {
        hex::encode(self.0.finalize())
    }
}

struct Extendable<D, const BYTES: usize>(D, PhantomData<[u8; BYTES]>);

impl<D: ExtendableOutput + Update, const BYTES: usize> Hasher for Extendable<D, BYTES> {
    fn feed(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(self: Box<Self>) -> String {
        let mut digest = [0; BYTES];
        self.0.finalize_xof_into(&mut digest);
        hex::encode(digest)
    }
}

impl Hasher for blake3::Hasher {
    fn feed(&mut self, bytes: &[u8]) {
        self.update(bytes);
    }

    fn finish(self: Box<Self>) -> String {
        hex::encode(self.finalize().as_bytes())
    }
}

impl Hasher for adler2::Adler32 {
    fn feed(&mut self, bytes: &[u8]) {
        self.write_slice(bytes);
    }

    fn finish(self: Box<Self>) -> String {
        format!("{:08x}", self.checksum())
    }
}

fn fixed<D: Digest + 'static>() -> Box<dyn Hasher> {
    Box::new(Fixed(D::new()))
}

fn extendable<D: ExtendableOutput + Update + Default + 'static, const BYTES: usize>() -> Box<dyn Hasher> {
    Box::new(Extendable::<D, BYTES>(D::default(), PhantomData))
}

/// Each function by its name in in-toto or, where it has none there, in SPDX 3.
type Row = (&'static str, fn() -> Box<dyn Hasher>);

static FUNCTIONS: [Row; 25] = [
    ("sha1", fixed::<sha1::Sha1>),
    ("sha256", fixed::<sha2::Sha256>),
    ("sha224", fixed::<sha2::Sha224>),
    ("sha384", fixed::<sha2::Sha384>),
    ("sha512", fixed::<sha2::Sha512>),
    ("sha512_224", fixed::<sha2::Sha512_224>),
    ("sha512_256", fixed::<sha2::Sha512_256>),
    ("sha3_224", fixed::<sha3::Sha3_224>),
    ("sha3_256", fixed::<sha3::Sha3_256>),
    ("sha3_384", fixed::<sha3::Sha3_384>),
    ("sha3_512", fixed::<sha3::Sha3_512>),
    ("shake128", extendable::<shake::Shake128, 32>),
    ("shake256", extendable::<shake::Shake256, 64>),
    ("blake2b", fixed::<blake2::Blake2b512>),
    ("blake2s", fixed::<blake2::Blake2s256>),
    ("ripemd160", fixed::<ripemd::Ripemd160>),
    ("sm3", fixed::<sm3::Sm3>),
    ("gost", fixed::<streebog::Streebog256>),
    ("md5", fixed::<md5::Md5>),
    ("md2", fixed::<md2::Md2>),
    ("md4", fixed::<md4::Md4>),
    ("blake2b256", fixed::<blake2::Blake2b256>),
    ("blake2b384", fixed::<blake2::Blake2b<digest::consts::U48>>),
    ("blake3", || Box::new(blake3::Hasher::new())),
    ("adler32", || Box::new(adler2::Adler32::new())),
];

/// A hash function that can be computed. It parses from its name in SPDX or in-toto, in any case.
///
/// `blake2b` and `shake256` give 64 bytes. `blake2s`, `shake128`, `blake3` and `gost`, which is Streebog,
/// give 32.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct HashFunction(usize);

impl HashFunction {
    /// SHA-1.
    pub const SHA1: Self = Self(0);
    /// SHA-256.
    pub const SHA256: Self = Self(1);

    /// Every function.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..FUNCTIONS.len()).map(Self)
    }

    /// The function for an SPDX algorithm. MD6 has none.
    pub fn of(algorithm: &Algorithm) -> Option<Self> {
        Self::named(algorithm.as_str())
    }

    fn named(name: &str) -> Option<Self> {
        let name = if same_name(name, "blake2b512") { "blake2b" } else { name };
        Self::all().find(|function| same_name(function.as_str(), name))
    }

    /// The name in lower case, as in-toto has it.
    pub fn as_str(self) -> &'static str {
        FUNCTIONS[self.0].0
    }

    /// The digest of `bytes`, in lower-case hexadecimal.
    pub fn digest(self, bytes: &[u8]) -> String {
        let mut hasher = FUNCTIONS[self.0].1();
        hasher.feed(bytes);
        hasher.finish()
    }
}

/// The digests of all that `input` gives, from one pass.
#[cfg(feature = "files")]
pub(crate) fn digest_all(
    functions: &[HashFunction],
    mut input: impl Read,
    buffer: &mut [u8],
    mut on_bytes: impl FnMut(u64),
) -> io::Result<Vec<String>> {
    let mut hashers: Vec<Box<dyn Hasher>> =
        functions.iter().map(|function| FUNCTIONS[function.0].1()).collect();
    loop {
        match input.read(buffer) {
            Ok(0) => return Ok(hashers.into_iter().map(Hasher::finish).collect()),
            Ok(count) => {
                for hasher in &mut hashers {
                    hasher.feed(&buffer[..count]);
                }
                on_bytes(count as u64);
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
}

impl FromStr for HashFunction {
    type Err = ValueError;

    fn from_str(name: &str) -> Result<Self, ValueError> {
        Self::named(name).ok_or_else(|| {
            let names: Vec<&str> = Self::all().map(Self::as_str).collect();
            ValueError::new(
                format!("{} is not among the hash functions: {}", quote(name), names.join(", ")),
                0,
            )
        })
    }
}

spdx_model::display_as_str!(HashFunction);

impl fmt::Debug for HashFunction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
