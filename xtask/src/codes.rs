//! The page of diagnostic codes.

use anyhow::Result;
use spdx_edit::Remedy;
use spdx_model::codes;

const INTRODUCTION: &str = "\
# Diagnostic codes

<!-- `cargo xtask codes` writes this page from the tables in the source. -->

A code keeps its name and its meaning from release to release. The wording of a message may change.

## Reading, writing and migration

A **loss** is a warning that makes `convert --lossless` refuse. The third column is what the code counts as
in `spdx validate`. It is empty where the code does not arise there.

| Code | In a conversion | In validation | Meaning |
|---|---|---|---|
";

const RULES: &str = "
## Validation

A few rules lower their usual severity where the official tools disagree: see [validation](validation.md).

| Code | Severity | Meaning |
|---|---|---|
";

pub(crate) fn run(check: bool) -> Result<()> {
    let mut page = String::from(INTRODUCTION);
    for &code in codes::OF_JOBS {
        let effect = if code.is_loss() { "loss" } else { code.severity().as_str() };
        // Validation finds malformed values itself, and makes errors of them.
        let is_checked_again = code.as_str().starts_with("malformed-") || code == "unknown-term";
        let finding = code
            .info()
            .finding
            .map_or(if is_checked_again { "error" } else { "" }, |severity| severity.as_str());
        page += &format!("| `{code}` | {effect} | {finding} | {} |\n", code.summary());
    }
    page += RULES;
    for code in codes::RULES {
        page += &format!("| `{code}` | {} | {} |\n", code.severity(), code.summary());
    }
    crate::publish(&crate::root().join("docs/codes.md"), &page, check)?;
    remedies(check)
}

/// The table at the end of the page on repairs.
fn remedies(check: bool) -> Result<()> {
    const HEAD: &str = "| Code | Repair |\n|---|---|\n";
    let path = crate::root().join("docs/repair.md");
    let old = std::fs::read_to_string(&path)?;
    let mut page = old.split(HEAD).next().unwrap_or_default().to_owned() + HEAD;
    for &code in codes::RULES.iter().chain(codes::OF_JOBS) {
        match spdx_edit::remedy(code) {
            Some(Remedy::Mended(how)) => page += &format!("| `{code}` | {how} |\n"),
            Some(Remedy::Left(why)) => page += &format!("| `{code}` | **None.** {why} |\n"),
            _ => {}
        }
    }
    crate::publish(&path, &page, check)
}
