//! Fills long lists of records in runs, on several threads.
//!
//! A run is first filled as if nothing came before it. That counts only if it needs no remark, as a fault of a
//! shared node is reported once. Otherwise the run is filled again in its turn.

use spdx_format::threads::map_each_mut;
use spdx_model::ReadError;

use super::Walk;

const RECORDS_PER_RUN: usize = if cfg!(fuzzing) { 2 } else { 1000 };

/// Records, each with the place in the graph that it is filled from.
struct Run<'a, P, T> {
    places: &'a [P],
    records: &'a mut [T],
}

impl<'g> Walk<'g> {
    /// Calls `fill` with each of `places` and its record.
    pub(super) fn fill_in_runs<P: Copy + Sync, T: Clone + Send>(
        &mut self,
        places: &[P],
        records: &mut [T],
        threads: usize,
        fill: impl Fn(&mut Self, P, &mut T) -> Result<(), ReadError> + Sync,
    ) -> Result<(), ReadError> {
        let fill_run = |walk: &mut Self, run: &mut Run<'_, P, T>| {
            for (&place, record) in run.places.iter().zip(run.records.iter_mut()) {
                fill(walk, place, record)?;
            }
            Ok(())
        };
        if threads < 2 || places.len() <= RECORDS_PER_RUN {
            return fill_run(self, &mut Run { places, records });
        }
        let chunks = places.chunks(RECORDS_PER_RUN).zip(records.chunks_mut(RECORDS_PER_RUN));
        let mut runs: Vec<Run<'_, P, T>> = chunks.map(|(places, records)| Run { places, records }).collect();
        let share = self.room / runs.len();
        let walks = map_each_mut(&mut runs, threads, |_, run| {
            let before = run.records.to_vec();
            let mut walk = Self { room: share, ..Self::new(self.graph, self.names, self.version) };
            if fill_run(&mut walk, run).is_ok() && walk.diagnostics.is_empty() {
                return Some(walk);
            }
            run.records.clone_from_slice(&before);
            None
        });
        for (run, walk) in runs.iter_mut().zip(walks) {
            match walk {
                Some(mut walk) if share - walk.room <= self.room => {
                    self.room -= share - walk.room;
                    self.relationships.append(&mut walk.relationships);
                    self.annotations.append(&mut walk.annotations);
                    self.implied.append(&mut walk.implied);
                }
                // Beyond the limit, this only finds the place for the error.
                Some(_) | None => fill_run(self, run)?,
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::Reader;

    fn document(odd: &str) -> String {
        let file = |number: usize| {
            let odd = if number % 1700 == 1500 { odd } else { "" };
            let link = format!(
                "<relationship><Relationship><relationshipType>OTHER</relationshipType>{odd}\
                 <relatedSpdxElement rdf:resource='urn:d#SPDXRef-0'/></Relationship></relationship>"
            );
            let note = format!("<annotation><Annotation rdfs:comment='{number}'/></annotation>");
            format!("<File rdf:about='urn:d#SPDXRef-{number}'><fileName>f</fileName>{link}{note}{odd}</File>")
        };
        let root = "<SpdxDocument rdf:about='urn:d#SPDXRef-DOCUMENT'><specVersion>SPDX-2.3</specVersion></SpdxDocument>";
        let lone_set = "<ConjunctiveLicenseSet rdf:nodeID='set'><member>MIT</member></ConjunctiveLicenseSet>";
        format!(
            "<rdf:RDF xmlns:rdf='{}' xmlns:rdfs='{}' xmlns='{}'>{root}{lone_set}{}</rdf:RDF>",
            crate::iri::RDF,
            "http://www.w3.org/2000/01/rdf-schema#",
            crate::iri::TERMS,
            String::from_iter((0..3500).map(file))
        )
    }

    #[test]
    fn whatever_stands_in_a_run_the_result_is_that_of_one_pass() {
        let oddities = [
            "",
            "<licenseConcluded rdf:nodeID='set'/>",
            "<fileName>second</fileName><unknown>value</unknown>",
            "<hasFile rdf:resource='urn:d#SPDXRef-1'/>",
            "<fileType rdf:resource='fileType_source'/>",
        ];
        for odd in oddities {
            let read = |threads: usize| Reader::new().threads(threads).read_str(document(odd)).unwrap();
            let (alone, together) = (read(1), read(3));
            assert!(alone.document == together.document, "{odd}");
            assert_eq!(alone.document.annotations.len(), 3500);
            let reports =
                [&alone, &together].map(|parsed| format!("{:?}", Vec::from_iter(&parsed.diagnostics)));
            assert_eq!(reports[0], reports[1]);
        }
    }
}
