"""What the jobs report. The fields have the names of the keys in the command's JSON."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._lazy import LazyTuple


@dataclass(frozen=True, kw_only=True, repr=False)
class Diagnostic:
    """One thing that a step has to say of a document.

    `severity` is "error", "warning" or "note". `code` is a stable name, while the wording of `message` may
    change. Lines and columns count from 1. In a spreadsheet they are the row and the column within `sheet`.
    """

    severity: str
    code: str
    message: str
    sheet: str | None = None
    line: int | None = None
    column: int | None = None
    element: str | None = None
    field: str | None = None
    value: str | None = None
    clause: str | None = None
    hint: str | None = None

    def __str__(self) -> str:
        parts = [str(part) for part in (self.sheet, self.line, self.column) if part is not None]
        place = ":".join(parts) + ": " if parts else ""
        return f"{place}{self.severity}[{self.code}]: {self.message}"

    def __repr__(self) -> str:
        return f"<Diagnostic {self}>"


def diagnostics_of(items: Iterable[dict[str, Any]]) -> tuple[Diagnostic, ...]:
    return tuple(Diagnostic(**item) for item in items)


def lazy_diagnostics(items: _native.Items) -> Sequence[Diagnostic]:
    return LazyTuple(items, lambda item: Diagnostic(**item))


def diagnostics_by_name(
    pairs: Iterable[tuple[str, Iterable[Diagnostic]]],
) -> dict[str, tuple[Diagnostic, ...]]:
    """Two documents that came from text have one name, so their lists are joined."""
    joined: dict[str, tuple[Diagnostic, ...]] = {}
    for name, diagnostics in pairs:
        joined[name] = (*joined.get(name, ()), *diagnostics)
    return joined


@dataclass(frozen=True, kw_only=True)
class Requirement:
    """One demand of a profile. If it is made of each package, `count` of `total` packages meet it.

    `level` is "must" or "should". `missing` has the id of each element that misses it, and an edit of
    `column` would meet it. `unknown` counts the elements that declare the value unknown.
    """

    name: str
    met: bool
    count: int | None
    total: int | None
    level: str = field(default="must", compare=False)
    clause: str = field(default="", compare=False, repr=False)
    unknown: int = field(default=0, compare=False, repr=False)
    column: str | None = field(default=None, compare=False, repr=False)
    missing: tuple[str, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """How far a document meets one profile. `unchecked` names the demands that a person has to check."""

    name: str
    title: str = field(repr=False)
    met: bool
    requirements: tuple[Requirement, ...] = field(repr=False)
    unchecked: tuple[str, ...] = field(repr=False)


def assessment_of(data: dict[str, Any]) -> Assessment:
    requirements = []
    for item in data["requirements"]:
        missing = tuple(place["element"] for place in item["missing"])
        requirements.append(Requirement(**{**item, "missing": missing}))
    return Assessment(
        name=data["name"],
        title=data["title"],
        met=data["met"],
        requirements=tuple(requirements),
        unchecked=tuple(item["name"] for item in data["unchecked"]),
    )


@dataclass(frozen=True, kw_only=True)
class Validation:
    """The verdict on a document. It is true if the document is valid, and `print` shows the findings.

    `valid_spdx` is the verdict apart from the profile. `errors` and `warnings` count every finding, but of a
    very frequent code only the first are in `findings`, and `omitted` counts the rest. A repair would mend
    `repairable` of them, and `for_author` counts the others by their codes. `allowed` of them are accepted.
    `profiles` has the result of each profile.
    """

    valid: bool
    valid_spdx: bool = field(repr=False)
    errors: int
    warnings: int
    omitted: int = field(repr=False)
    repairable: int
    findings: tuple[Diagnostic, ...] = field(repr=False)
    text: str = field(repr=False)
    profiles: tuple[Assessment, ...] = field(default=(), repr=False)
    allowed: int = field(default=0, repr=False)
    for_author: dict[str, int] = field(default_factory=dict, compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.text


def validation_of(report: dict[str, Any]) -> Validation:
    data = report["data"]
    profiles = tuple(assessment_of(item) for item in data["profiles"])
    return Validation(
        valid=data["valid"],
        valid_spdx=data["validSpdx"],
        errors=data["errors"],
        warnings=data["warnings"],
        omitted=data["omitted"],
        repairable=data["repairable"],
        findings=diagnostics_of(data["findings"]),
        profiles=profiles,
        allowed=data["allowed"],
        for_author={item["code"]: item["count"] for item in data["forAuthor"]},
        text=report["text"].rstrip(),
    )


@dataclass(frozen=True, kw_only=True)
class Change:
    """One thing that a repair or an edit changed. The place is that in the original."""

    code: str
    message: str
    sheet: str | None = None
    line: int | None
    column: int | None
    element: str | None
    field: str | None
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Difference:
    """One difference in meaning.

    `change` is "added", "removed" or "changed", and `kind` is a word such as "package".
    """

    change: str
    kind: str
    name: str
    id: str | None
    field: str | None
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Check:
    """One comparison of a digest in the document with the software."""

    kind: str
    name: str
    outcome: str
    algorithm: str | None
    expected: str | None
    actual: str | None
    variant: str | None
    reason: str | None
    waived: bool = False


@dataclass(frozen=True, kw_only=True)
class Verification:
    """Whether software matches its document. It is true only if something was checked, and all of it matches.

    `skipped` has the links and special files that were left out, and `unvouched` the listed files for which
    no trusted digest speaks. `print` shows what differs.
    """

    verdict: str
    checks: tuple[Check, ...] = field(repr=False)
    skipped: tuple[str, ...] = field(repr=False)
    unvouched: tuple[str, ...] = field(repr=False)
    text: str = field(repr=False)

    @property
    def verified(self) -> bool:
        """Whether something was checked, and all of it matches."""
        return self.verdict == "match"

    def __bool__(self) -> bool:
        return self.verified

    def __str__(self) -> str:
        return self.text


def verification_of(report: dict[str, Any]) -> Verification:
    data = report["data"]
    return Verification(
        verdict=data["verdict"],
        checks=tuple(Check(**item) for item in data["checks"]),
        skipped=tuple(data["skipped"]),
        unvouched=tuple(data["unvouched"]),
        text=report["text"].rstrip(),
    )
