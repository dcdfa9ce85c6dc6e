//! The form of a package URL.

use crate::HashSet;
use crate::text::quote;

use crate::locations::starts_with_escape;

/// The error says what is wrong.
pub(crate) fn check(purl: &str) -> Result<(), String> {
    let (rest, _subpath) = purl.split_once('#').unwrap_or((purl, ""));
    let (path, qualifiers) = rest.split_once('?').unwrap_or((rest, ""));
    check_path(path).ok_or("expected pkg:type/namespace/name@version")?;
    check_qualifiers(qualifiers)?;
    if purl.match_indices('%').any(|(at, _)| !starts_with_escape(&purl[at..])) {
        return Err("`%` is followed by two hexadecimal digits; write `%25` for the sign itself".into());
    }
    Ok(())
}

fn check_path(path: &str) -> Option<()> {
    let (kind, rest) = path.strip_prefix("pkg:")?.trim_start_matches('/').split_once('/')?;
    let name = rest.trim_end_matches('/').rsplit('/').next()?;
    (is_word(kind, ".+-") && !name.is_empty() && !name.starts_with('@')).then_some(())
}

fn check_qualifiers(qualifiers: &str) -> Result<(), String> {
    let mut keys = HashSet::default();
    for pair in qualifiers.split('&').filter(|pair| !pair.is_empty()) {
        let Some((key, _)) = pair.split_once('=') else {
            return Err(format!("the qualifier {} is not of the form key=value", quote(pair)));
        };
        if !is_word(key, "._-") {
            return Err(format!(
                "the key of the qualifier {} is not a letter followed by letters, digits, `.`, `_` and `-`",
                quote(pair)
            ));
        }
        if !keys.insert(key.to_ascii_lowercase()) {
            return Err(format!("the qualifier {} stands twice", quote(key)));
        }
    }
    Ok(())
}

fn is_word(text: &str, marks: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}
