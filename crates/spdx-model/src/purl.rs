//! The parts of a package URL.

/// A package URL in its parts, each as it is written. Splitting checks nothing but the scheme.
///
/// ```
/// let purl = spdx_model::Purl::try_from("pkg:maven/org.example/lib@1.0?type=jar")?;
/// assert_eq!((purl.kind, purl.namespace, purl.name, purl.version), ("maven", "org.example", "lib", Some("1.0")));
/// # Ok::<(), spdx_model::ValueError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Purl<'a> {
    /// The type, such as `npm`.
    pub kind: &'a str,
    /// All between the type and the name. It may be empty.
    pub namespace: &'a str,
    /// The name.
    pub name: &'a str,
    /// What follows `@`.
    pub version: Option<&'a str>,
    /// What follows `?`.
    pub qualifiers: &'a str,
    /// What follows `#`.
    pub subpath: &'a str,
    /// All before the version, which names the same package in every release.
    pub without_version: &'a str,
}

impl<'a> Purl<'a> {
    /// `None` unless `text` starts with `pkg:type/`.
    pub fn split(text: &'a str) -> Option<Self> {
        let (rest, subpath) = cut(text, b'#').unwrap_or((text, ""));
        let (path, qualifiers) = cut(rest, b'?').unwrap_or((rest, ""));
        let path = path.trim_end_matches('/');
        // The `@` that starts an npm scope is often left unencoded.
        let (without_version, version) = match path.rsplit_once('@') {
            Some((before, version)) if !before.ends_with('/') || !version.contains('/') => {
                (before, Some(version))
            }
            _ => (path, None),
        };
        let (kind, names) = cut(without_version.strip_prefix("pkg:")?.trim_start_matches('/'), b'/')?;
        let (namespace, name) = names.rsplit_once('/').unwrap_or(("", names));
        Some(Self { kind, namespace, name, version, qualifiers, subpath, without_version })
    }

    /// Each qualifier as `key=value`.
    pub fn pairs(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.qualifiers.split('&').filter(|pair| !pair.is_empty())
    }
}

/// As `str::split_once`, which takes longer to start than a short text takes to search.
#[inline]
fn cut(text: &str, mark: u8) -> Option<(&str, &str)> {
    let at = crate::internal::first_byte(text, |byte| byte == mark)?;
    Some((&text[..at], &text[at + 1..]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scope_is_no_version() {
        let purl = Purl::split("pkg:npm/@a/b@1.0?x=y/@z#src").unwrap();
        assert_eq!((purl.kind, purl.namespace, purl.name, purl.version), ("npm", "@a", "b", Some("1.0")));
        assert_eq!((purl.qualifiers, purl.subpath, purl.without_version), ("x=y/@z", "src", "pkg:npm/@a/b"));
        assert_eq!(Purl::split("pkg:npm/@a/b").unwrap().version, None);
        assert_eq!(Purl::split("npm/b"), None);
    }
}
