//! Runs every `spdx` command that the README and the manual show, page by page and in order.
//!
//! In a `console` block, the lines after a command are its output. A command that ends in `# exit N` is
//! expected to have that status.
#![allow(clippy::unwrap_used)]

mod common;

use common::Place;

#[test]
fn the_commands_in_the_docs_work() {
    let pages = std::fs::read_dir("../../docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain(["../../README.md".into()]);
    let mut count = 0;
    for page in pages {
        let (place, text) = (Place::new(), std::fs::read_to_string(&page).unwrap());
        for block in text
            .split("```")
            .skip(1)
            .step_by(2)
            .filter(|block| block.starts_with("sh\n") || block.starts_with("console\n"))
        {
            let mut lines = block.lines().skip(1).peekable();
            while let Some(line) = lines.next() {
                let shown: String = std::iter::from_fn(|| {
                    lines.next_if(|next| line.starts_with("$ ") && !next.starts_with("$ "))
                })
                .map(|next| format!("{next}\n"))
                .collect();
                let Some(command) =
                    ["$ spdx ", "spdx ", "cargo run -- "].iter().find_map(|start| line.strip_prefix(start))
                else {
                    continue;
                };
                let (command, status) = command
                    .split_once("# exit ")
                    .map_or((command, 0), |(command, status)| (command, status.parse().unwrap()));
                let run = place.run(&expand_star(&place, command));
                assert_eq!(run.status, status, "{}: {line}\n{}", page.display(), run.err);
                if !shown.is_empty() {
                    assert_eq!(run.out + &run.err, shown, "{}: {line}", page.display());
                }
                count += 1;
            }
        }
    }
    assert!(count > 20, "only {count} commands were found");
}

#[test]
fn the_program_in_the_manual_is_the_example_that_is_compiled() {
    let page = std::fs::read_to_string("../../docs/library.md").unwrap();
    let program = page.split("```").find_map(|block| block.strip_prefix("rust\n")).unwrap();
    let example = std::fs::read_to_string("../spdx-io/examples/first_program.rs").unwrap();
    assert!(example.ends_with(program));
}

/// Does what a shell would with `folder/start*`.
fn expand_star(place: &Place, command: &str) -> String {
    let expand = |word: &str| match word
        .strip_suffix('*')
        .filter(|_| !word.contains('='))
        .and_then(|pattern| pattern.split_once('/'))
    {
        Some((folder, start)) => place
            .names(folder)
            .iter()
            .filter(|name| name.starts_with(start))
            .map(|name| format!("{folder}/{name} "))
            .collect(),
        None => format!("{word} "),
    };
    command.split_whitespace().map(expand).collect()
}
