//! Inputs of odd shapes, on which a plain implementation of a job does work that grows with the square of their size.

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::measure;

/// A job on a document `IN`, with a table `IN.csv`.
pub(super) struct Trap {
    pub(super) title: &'static str,
    line: &'static str,
    ending: &'static str,
    /// The document in tag-value without its head, and the table, for a size.
    inputs: fn(usize) -> (String, String),
}

const HEAD: &str = "SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\nDocumentName: trap\n\
    DocumentNamespace: https://example.org/trap\nRelationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-root\n";

const BY_TABLE: &str = "edit IN --table IN.csv -o out.spdx";

pub(super) const TRAPS: [Trap; 6] = [
    Trap {
        title: "A row with a pattern for each package",
        line: BY_TABLE,
        ending: "spdx",
        inputs: |size| {
            let rows = each(size, |n| format!("pkg:*/p{n}@*,Person: A\n"));
            (star("root", size), format!("purl,supplier\n{rows}"))
        },
    },
    Trap {
        title: "One row of many quoted cells",
        line: BY_TABLE,
        ending: "spdx",
        inputs: |size| {
            let (head, cells) = (each(size, |n| format!(",mine{n}")), ",\"a\"\"b\"".repeat(size));
            (star("root", 0), format!("name,supplier{head}\nroot,Person: A{cells}\n"))
        },
    },
    Trap {
        title: "An edit of SPDX 3 with a long expression",
        line: "edit IN --set license=MIT -o out.jsonld",
        ending: "jsonld",
        inputs: many_licenses,
    },
    Trap {
        title: "A notice of many licences",
        line: "notice IN -o out.html",
        ending: "spdx",
        inputs: many_licenses,
    },
    Trap {
        title: "A check of many licences",
        line: "check-licenses IN --allow MIT",
        ending: "spdx",
        inputs: many_licenses,
    },
    Trap {
        title: "Paths from a root with a long name",
        line: "show IN --why p* --json",
        ending: "spdx",
        inputs: |size| (star(&"root".repeat(size), size), String::new()),
    },
];

fn each(size: usize, text: impl Fn(usize) -> String) -> String {
    (0..size).map(text).collect()
}

/// A package that depends on `size` others.
fn star(name: &str, size: usize) -> String {
    let others = each(size, |n| {
        format!(
            "PackageName: p{n}\nSPDXID: SPDXRef-{n}\nExternalRef: PACKAGE-MANAGER purl pkg:npm/p{n}@1\n\
             Relationship: SPDXRef-root DEPENDS_ON SPDXRef-{n}\n"
        )
    });
    format!("PackageName: {name}\nSPDXID: SPDXRef-root\n{others}")
}

fn many_licenses(size: usize) -> (String, String) {
    let terms = each(size, |n| format!(" AND LicenseRef-{n}"));
    let texts =
        each(size, |n| format!("LicenseID: LicenseRef-{n}\nExtractedText: <text>Use it.\nPay {n}.</text>\n"));
    (format!("{}PackageLicenseConcluded: MIT{terms}\n{texts}", star("root", 0)), String::new())
}

impl Trap {
    /// Writes its inputs of `size`, and returns the command line.
    pub(super) fn set(&self, folder: &Path, size: usize) -> Result<String> {
        let ((document, table), name) = ((self.inputs)(size), format!("trap-{size}.{}", self.ending));
        fs::write(folder.join("trap.spdx"), HEAD.to_owned() + &document)?;
        measure::once(folder, &format!("spdx convert trap.spdx -o {name}"))?;
        fs::write(folder.join(format!("{name}.csv")), table)?;
        Ok(format!("spdx {}", self.line.replace("IN", &name)))
    }
}
