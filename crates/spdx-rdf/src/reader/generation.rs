//! Whether RDF is that of SPDX 3, by its classes.

use memchr::memmem;
use oxrdf::TermRef;
use oxrdf::vocab::rdf;
use spdx_model::{ReadError, Source};

use super::Reader;

const OLD_TERMS: &str = "spdx.org/rdf/terms";
const NEW_TERMS: &str = "spdx.org/rdf/3";

impl Reader {
    /// Whether most classes of `source` are those of SPDX 3. Such a graph is read with [`Self::read_triples`].
    ///
    /// # Errors
    /// When the input is malformed or beyond a limit.
    pub fn is_spdx_3(&self, source: &Source) -> Result<bool, ReadError> {
        // A class cannot come from a namespace that is never named, which spares nearly every input the count.
        let mentions =
            |namespace: &str| memmem::find(source.as_str().as_bytes(), namespace.as_bytes()).is_some();
        let mentions_new = mentions(NEW_TERMS);
        if mentions_new != mentions(OLD_TERMS) {
            return Ok(mentions_new);
        }
        let (mut old, mut new) = (0_usize, 0_usize);
        self.read_triples(source.clone(), |triple, _| match triple.object {
            TermRef::NamedNode(class) if triple.predicate == rdf::TYPE => {
                if class.as_str().contains(NEW_TERMS) {
                    new += 1;
                } else if class.as_str().contains(OLD_TERMS) {
                    old += 1;
                }
            }
            _ => {}
        })?;
        Ok(new > old)
    }
}
