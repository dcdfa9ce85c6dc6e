//! A service that keeps each document that it has read in a struct of its own, with serde.
#![allow(clippy::print_stdout)]

use std::error::Error;
use std::fs;
use std::path::Path;
use std::time::SystemTime;

use spdx_model::Document;

#[derive(serde::Serialize, serde::Deserialize)]
struct Cached {
    modified: SystemTime,
    document: Document,
}

/// The document at `path`. It comes from the file `cache`, unless it has changed since that was written.
pub(crate) fn load(path: &Path, cache: &Path) -> Result<Document, Box<dyn Error>> {
    let modified = fs::metadata(path)?.modified()?;
    let known = fs::read(cache).ok().and_then(|bytes| serde_json::from_slice::<Cached>(&bytes).ok());
    if let Some(cached) = known.filter(|cached| cached.modified == modified) {
        return Ok(cached.document);
    }
    let cached = Cached { modified, document: spdx_tagvalue::from_path(path)?.document };
    fs::write(cache, serde_json::to_vec(&cached)?)?;
    Ok(cached.document)
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("give the path of a document in tag-value")?;
    let document = load(path.as_ref(), format!("{path}.cache").as_ref())?;
    println!("{} packages and files ship", document.shipped().count());
    Ok(())
}
