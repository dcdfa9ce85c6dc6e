//! The source of the constants for the names of SPDX 3.

/// The constants of each module.
#[derive(Default)]
pub(super) struct ConstantNames {
    pub(super) classes: String,
    pub(super) properties: String,
    pub(super) individuals: String,
    words: String,
}

/// `software_packageUrl` as `software_package_url`.
fn snake_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut snake = String::new();
    for (index, &letter) in letters.iter().enumerate() {
        if letter.is_ascii_uppercase() && index > 0 && letters[index - 1] != '_' {
            let ends_acronym = letters.get(index + 1).is_some_and(char::is_ascii_lowercase);
            if !letters[index - 1].is_ascii_uppercase() || ends_acronym {
                snake.push('_');
            }
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}

pub(super) fn constant(name: &str, indent: &str) -> String {
    format!("{indent}/// `{name}`\n{indent}pub const {}: &str = {name:?};\n", snake_case(name).to_uppercase())
}

impl ConstantNames {
    pub(super) fn add_vocabulary(&mut self, name: &str, words: &[&str]) {
        let constants: String = words.iter().map(|word| constant(word, "        ")).collect();
        self.words += &format!(
            "    /// The words of `{name}`.\n    pub mod {} {{\n{constants}    }}\n",
            snake_case(name)
        );
    }

    pub(super) fn source(&self) -> String {
        let mut text = String::from(
            "//! The names of SPDX 3.0.1. `cargo xtask tables` writes this file: do not edit it.\n",
        );
        let modules = [
            ("class", "The name of each class.", &self.classes),
            ("property", "The name of each property.", &self.properties),
            ("individual", "The name of each element that SPDX itself defines.", &self.individuals),
            ("word", "The words of each vocabulary.", &self.words),
        ];
        for (name, summary, items) in modules {
            text += &format!("\n/// {summary}\n#[rustfmt::skip]\npub mod {name} {{\n{items}}}\n");
        }
        text
    }
}
