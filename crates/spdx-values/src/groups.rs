//! The group of a package, which SPDX has within the name and CycloneDX beside it.

use spdx_model::Purl;

/// What stands between the group and the name. `None` where the group is only a distribution or a vendor.
fn separator(group: &str, purl: Option<&str>) -> Option<char> {
    match purl.and_then(Purl::split).map(|purl| purl.kind) {
        Some("deb" | "rpm" | "apk" | "generic") => None,
        Some("npm" | "composer" | "golang") => Some('/'),
        _ => Some(if group.starts_with('@') { '/' } else { ':' }),
    }
}

/// The name of a package in SPDX. Without its group, `@types/node` would be `node`.
pub fn join_group(group: &str, name: &str, purl: Option<&str>) -> Option<String> {
    let start = format!("{group}{}", separator(group, purl)?);
    Some(if name.starts_with(&start) { name.into() } else { start + name })
}

/// Takes off the start of `name` if that is the namespace of `purl`.
pub fn split_group<'a>(name: &'a str, purl: &str) -> Option<(&'a str, &'a str)> {
    let at = name.rfind(['/', ':'])?;
    let (group, rest) = (&name[..at], &name[at + 1..]);
    let namespace = percent_encoding::percent_decode_str(Purl::split(purl)?.namespace).decode_utf8().ok()?;
    (namespace == group && !rest.is_empty() && join_group(group, rest, Some(purl))? == name)
        .then_some((group, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_namespace_of_the_purl_is_a_group() {
        assert_eq!(split_group("@types/node", "pkg:npm/%40types/node@1"), Some(("@types", "node")));
        assert_eq!(split_group("org.a:b", "pkg:maven/org.a/b@1?x=y/z"), Some(("org.a", "b")));
        assert_eq!(split_group("debian/apt", "pkg:deb/debian/apt"), None);
        assert_eq!(split_group("a/b", "pkg:npm/c/b"), None);
    }
}
