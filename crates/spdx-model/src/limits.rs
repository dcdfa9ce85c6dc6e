//! Every limit on input, in one place. Each is far above real use, and a later release may raise it.

/// Bytes of input, after decompression, unless the caller asks for more.
pub const INPUT_BYTES: u64 = 2 << 30;

/// Bytes of memory that an xz or a Zstandard stream may ask for. `xz -9` needs 65 MiB, and `zstd --long` 128 MiB.
pub const COMPRESSION_WINDOW_BYTES: u32 = 512 << 20;

/// Diagnostics kept for each code. Further ones are only counted.
pub const DIAGNOSTICS_PER_CODE: usize = 100_000;

/// Levels of nesting in JSON, JSON-LD, YAML and plain XML.
pub const NESTING: usize = 100;

/// Levels of XML elements in RDF/XML. The Java tools use four for each link of a dependency chain.
pub const RDF_XML_NESTING: usize = 200_000;

/// Attributes on one XML element, and namespace declarations in force at one place.
pub const XML_ATTRIBUTES: usize = 1_000;

/// Levels of brackets in a licence expression, and of licence sets in RDF.
pub const LICENSE_NESTING: usize = 100;

/// Bytes of an expression that is made of SPDX 3 licence sets, which can double at each level.
pub const LICENSE_BYTES: usize = 16 << 10;

/// Times that symbolic links may lead to one folder. Links without a loop can still double the paths at each
/// level.
pub const VISITS_OF_ONE_FOLDER: usize = 1_000;

/// The bytes that XML entities, YAML aliases, prefixes or shared RDF nodes may expand an input to.
pub const fn expanded_bytes(input_bytes: usize) -> usize {
    input_bytes.saturating_mul(10).saturating_add(16 << 20)
}

/// The bytes that the copies of values may come to, which an input states once and uses many times: the shared
/// texts of a workbook, a namespace, or an agent or a licence of SPDX 3.
pub const fn shared_bytes(input_bytes: u64) -> u64 {
    input_bytes.saturating_mul(10).saturating_add(64 << 20)
}

/// The bytes that a workbook may unpack to. Real ones shrink to about a twentieth.
pub const fn workbook_bytes(input_bytes: u64) -> u64 {
    input_bytes.saturating_mul(500).saturating_add(64 << 20)
}

/// Cells of an xls workbook, counting the empty ones between those that are filled.
pub const XLS_CELLS: usize = 8_000_000;
