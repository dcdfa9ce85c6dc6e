"""The answers to the daily questions: what changed, why a package is there, and which licence a text is."""

import json
from dataclasses import dataclass, field
from typing import Any

from ._reports import Diagnostic, diagnostics_by_name, diagnostics_of


@dataclass(frozen=True, kw_only=True)
class Hop:
    """One element on a path. `edge` says how the hop before leads to it, such as "depends on"."""

    id: str
    name: str | None
    version: str | None
    edge: str | None
    relationship: str | None = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Reason:
    """Why one package is there. Without `paths`, nothing that the document describes leads to it.

    `depth` is the length of the shortest paths, and `more` says that some of them are left out. Where no
    path leads to it, `users` has what uses it all the same. `document` names its input, if there are several.
    """

    id: str
    name: str | None
    version: str | None
    depth: int | None
    paths: tuple[tuple[Hop, ...], ...] = field(repr=False)
    more: bool = field(repr=False)
    ships: bool = True
    users: tuple[Hop, ...] = field(default=(), repr=False)
    document: str | None = field(default=None, repr=False)


def reasons_of(report: dict[str, Any]) -> list[Reason]:
    def hops(items: list[dict[str, Any]]) -> tuple[Hop, ...]:
        return tuple(Hop(**item) for item in items)

    return [
        Reason(**{**item, "paths": tuple(map(hops, item["paths"])), "users": hops(item["users"])})
        for item in report["packages"]
    ]


@dataclass(frozen=True, kw_only=True)
class LicenseCheck:
    """Whether the licences of all that ships are acceptable. It is true if so. `print` says why not.

    `failed` of the `packages` that were judged cannot pass. `findings` has those of each input, by its name.
    """

    passed: bool
    packages: int
    failed: int
    findings: dict[str, tuple[Diagnostic, ...]] = field(repr=False)
    text: str = field(repr=False)
    _sarif: str = field(repr=False)

    def sarif(self) -> dict[str, Any]:
        """Return the findings as SARIF 2.1.0."""
        log: dict[str, Any] = json.loads(self._sarif)
        return log

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self.text


def license_check_of(report: dict[str, Any], sarif: str) -> LicenseCheck:
    documents = report["data"]["documents"]
    return LicenseCheck(
        passed=report["data"]["valid"],
        packages=report["packages"],
        failed=report["failed"],
        findings=diagnostics_by_name((item["file"], diagnostics_of(item["findings"])) for item in documents),
        text=report["text"].rstrip(),
        _sarif=sarif,
    )


@dataclass(frozen=True, kw_only=True)
class PackageState:
    """A package as one release has it."""

    id: str = field(repr=False)
    version: str | None
    license: str | None
    purl: str | None = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class PackageChange:
    """One package that differs between two releases.

    `change` is "added", "removed", "upgraded", "downgraded", "changed" for a version that is neither later
    nor earlier, or "relicensed". A package with another version may have another licence too.
    """

    change: str
    name: str
    old: PackageState | None
    new: PackageState | None
    license_changed: bool


@dataclass(frozen=True, kw_only=True)
class PackageDiff:
    """The packages that differ. `print` shows them, and `markdown` is the same for a pull request."""

    changes: tuple[PackageChange, ...]
    text: str = field(repr=False)
    markdown: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


def package_diff_of(report: dict[str, Any]) -> PackageDiff:
    changes = []
    for item in report["data"]["packages"]:
        old, new = (PackageState(**state) if state else None for state in (item["old"], item["new"]))
        changes.append(
            PackageChange(
                change=item["change"],
                name=item["name"],
                old=old,
                new=new,
                license_changed=item["licenseChanged"],
            )
        )
    return PackageDiff(changes=tuple(changes), text=report["text"].rstrip(), markdown=report["markdown"])


@dataclass(frozen=True, kw_only=True)
class Notice:
    """An open-source notice. `text` is the notice itself, and `gaps` has what each input still lacks.

    `left_out` counts the packages that are there only to build, test or develop others. `lacks_documents`
    says that something ships whose document is not among the inputs. `remarks` has what is worth a look and
    is no gap.
    """

    text: str = field(repr=False)
    packages: int
    left_out: int
    gaps: dict[str, tuple[Diagnostic, ...]] = field(repr=False)
    lacks_documents: bool = False
    remarks: dict[str, tuple[Diagnostic, ...]] = field(default_factory=dict, repr=False)

    @property
    def complete(self) -> bool:
        """Whether each package has a licence and a copyright line, and each licence a text."""
        return not any(self.gaps.values())

    def __str__(self) -> str:
        return self.text


def notice_of(report: dict[str, Any]) -> Notice:
    gaps, remarks = (
        diagnostics_by_name((name, diagnostics_of(items)) for name, items in report[key])
        for key in ("gaps", "remarks")
    )
    return Notice(
        text=report["text"],
        packages=report["packages"],
        left_out=report["leftOut"],
        gaps=gaps,
        lacks_documents=report["lacksDocuments"],
        remarks=remarks,
    )


@dataclass(frozen=True, kw_only=True)
class WordDifference:
    """Words that only one of two texts has, at a line of the given text. Either side may be empty."""

    line: int
    expected: str
    found: str


@dataclass(frozen=True, kw_only=True)
class LicenseMatch:
    """Which listed licence or exception a text is. It is true if `ids` has any, and several may share a text.

    Otherwise `nearest` is the id that is most like it, and `differences` has the words that differ.
    `set_aside` has the passages that do not count, such as a copyright notice.
    """

    ids: tuple[str, ...]
    nearest: str | None
    differences: tuple[WordDifference, ...] = field(repr=False)
    text: str = field(repr=False)
    set_aside: tuple[str, ...] = field(default=(), repr=False)

    def __bool__(self) -> bool:
        return bool(self.ids)

    def __str__(self) -> str:
        return self.text


def license_match_of(report: dict[str, Any]) -> LicenseMatch:
    nearest = report["data"]["nearest"] or {"id": None, "differences": []}
    return LicenseMatch(
        ids=tuple(item["id"] for item in report["data"]["matches"]),
        nearest=nearest["id"],
        differences=tuple(WordDifference(**item) for item in nearest["differences"]),
        set_aside=tuple(item["text"] for item in report["data"]["setAside"]),
        text=report["text"].rstrip(),
    )
