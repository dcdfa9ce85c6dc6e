//! Where each ecosystem keeps a package, and where it states the name and the version of that.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use spdx_model::Purl;
use spdx_support::HashMap;

use super::{Entry, Sources, loosely};

/// The most bytes of a manifest, or of a list of installed packages.
const MOST_BYTES: u64 = 64 << 20;

/// What tells the name and the version of the package in a folder.
#[derive(Clone, Copy)]
enum Witness {
    /// The name of the folder has both.
    Folder,
    PackageJson,
    CargoToml,
    GoModules,
    DpkgStatus,
}

/// Where the packages of one purl type lie.
pub(super) struct Layout {
    /// The purl type. `*` is any.
    kind: &'static str,
    /// The end of the path of a package's folder. PATH is its namespace and its name.
    folder: &'static str,
    witness: Witness,
}

#[rustfmt::skip]
const LAYOUTS: [Layout; 9] = [
    Layout { kind: "npm",    folder: "node_modules/PATH",      witness: Witness::PackageJson },
    Layout { kind: "pypi",   folder: "NAME-VERSION.dist-info", witness: Witness::Folder },
    Layout { kind: "pypi",   folder: "NAME-VERSION.egg-info",  witness: Witness::Folder },
    Layout { kind: "cargo",  folder: "NAME",                   witness: Witness::CargoToml },
    Layout { kind: "golang", folder: "PATH@VERSION",           witness: Witness::Folder },
    Layout { kind: "golang", folder: "vendor/PATH",            witness: Witness::GoModules },
    Layout { kind: "deb",    folder: "doc/NAME",               witness: Witness::DpkgStatus },
    Layout { kind: "npm",    folder: "NAME",                   witness: Witness::PackageJson },
    Layout { kind: "*",      folder: "NAME-VERSION",           witness: Witness::Folder },
];

/// A package as its purl names it, or else its document.
pub(super) struct Package {
    kind: String,
    name: String,
    path: String,
    version: Option<String>,
}

impl Package {
    pub(super) fn of(entry: &Entry) -> Self {
        let decoded = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        let version = entry.version.as_deref().map(String::from);
        let Some(purl) = entry.purl.as_deref().and_then(Purl::split) else {
            return Self {
                kind: String::new(),
                name: entry.name.to_string(),
                path: entry.name.to_string(),
                version,
            };
        };
        // Some scanners put the later parts of a Go module into the subpath.
        let parts = [purl.namespace, purl.name, if purl.kind == "golang" { purl.subpath } else { "" }];
        let path = decoded(&Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join("/"));
        Self {
            kind: purl.kind.to_lowercase(),
            name: decoded(purl.name),
            path,
            version: purl.version.map(decoded).or(version),
        }
    }

    /// A version that only one side states is no contradiction. Scanners may leave out Debian's epoch.
    fn has_version(&self, stated: Option<&str>) -> bool {
        let bare =
            |version: &str| version.rsplit(':').next().unwrap_or(version).trim_start_matches('v').to_owned();
        self.version.as_deref().zip(stated).is_none_or(|(version, stated)| bare(version) == bare(stated))
    }
}

/// Each layout that may have `package`, after the end of the path that its folder would have there.
pub(super) fn layouts_of(package: &Package) -> impl Iterator<Item = (String, &'static Layout)> {
    let fitting = LAYOUTS.iter().filter(|layout| layout.kind == package.kind || layout.kind == "*");
    fitting.filter_map(|layout| {
        let (start, end) = layout
            .folder
            .split_once("VERSION")
            .map_or((layout.folder, None), |(start, end)| (start, Some(end)));
        let start = if start.contains("PATH") {
            start.replace("PATH", &package.path)
        } else {
            start.replace("NAME", &package.name)
        };
        Some((if let Some(end) = end { start + package.version.as_deref()? + end } else { start }, layout))
    })
}

/// The versions in each list of installed packages that has been read, by their names.
#[derive(Default)]
pub(super) struct Records(RefCell<HashMap<PathBuf, HashMap<String, Vec<String>>>>);

impl Records {
    /// Whether the list at `path` has `package` under `name`, or says nothing of that name.
    fn agree(&self, sources: &Sources, path: PathBuf, name: &str, package: &Package) -> bool {
        let mut lists = self.0.borrow_mut();
        let list = lists.entry(path).or_insert_with_key(|path| {
            let (text, mut list, mut last) =
                (sources.read(path, MOST_BYTES).unwrap_or_default(), HashMap::<_, Vec<_>>::default(), "");
            for line in text.lines() {
                match Vec::from_iter(line.split(' ').take(3))[..] {
                    ["#", module, version] => {
                        list.entry(loosely(module)).or_default().push(version.to_owned())
                    }
                    ["Package:", name] => last = name,
                    ["Version:", version] => list.entry(loosely(last)).or_default().push(version.to_owned()),
                    _ => {}
                }
            }
            list
        });
        list.get(&loosely(name))
            .is_none_or(|versions| versions.iter().any(|version| package.has_version(Some(version))))
    }
}

impl Layout {
    /// Whether the top of a tree may be the package, whatever it is called. A manifest has to say so.
    pub(super) fn may_be_top(&self) -> bool {
        matches!(self.witness, Witness::PackageJson | Witness::CargoToml)
    }

    /// Whether the tree agrees that `folder` holds `package`.
    pub(super) fn holds(&self, sources: &Sources, folder: &Path, package: &Package) -> bool {
        let manifest = |name: &str| sources.read(&folder.join(name), MOST_BYTES).unwrap_or_default();
        match self.witness {
            Witness::Folder => true,
            Witness::PackageJson => {
                let json: serde_json::Value =
                    serde_json::from_str(&manifest("package.json")).unwrap_or_default();
                let is_installed = || {
                    self.folder.starts_with("node_modules")
                        && !sources.roots.iter().any(|root| root == folder)
                };
                json["name"]
                    .as_str()
                    .map_or_else(is_installed, |name| name.eq_ignore_ascii_case(&package.path))
                    && package.has_version(json["version"].as_str())
            }
            Witness::CargoToml => {
                let table: toml::Table = manifest("Cargo.toml").parse().unwrap_or_default();
                let stated = |key: &str| table.get("package")?.get(key)?.as_str();
                stated("name") == Some(&package.name) && package.has_version(stated("version"))
            }
            Witness::GoModules => {
                let vendor = folder.ancestors().nth(package.path.split('/').count()).unwrap_or(folder);
                sources.records.agree(sources, vendor.join("modules.txt"), &package.path, package)
            }
            Witness::DpkgStatus => {
                let root = folder
                    .ancestors()
                    .nth(4)
                    .filter(|_| folder.parent().is_some_and(|parent| parent.ends_with("share/doc")));
                root.is_some_and(|root| {
                    sources.records.agree(sources, root.join("var/lib/dpkg/status"), &package.name, package)
                })
            }
        }
    }
}

/// The files that Debian's `copyright` at `path` refers to, in the place of the texts that many packages share.
pub(super) fn common_licenses(path: &Path, text: &str) -> BTreeSet<PathBuf> {
    let Some(share) = path.ancestors().nth(3).filter(|_| path.ends_with("copyright")) else {
        return BTreeSet::new();
    };
    let names = text.split("/usr/share/common-licenses/").skip(1).filter_map(|rest| {
        rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '.')
            .next()
            .map(|name| name.trim_end_matches('.'))
    });
    names.map(|name| share.join("common-licenses").join(name)).collect()
}
