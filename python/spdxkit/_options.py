"""The arguments of each job, as the native half reads them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

Path: TypeAlias = str | os.PathLike[str]


def names(values: Iterable[Path] | Path) -> tuple[str, ...]:
    """A single name counts as one, and not as its letters."""
    if isinstance(values, str | os.PathLike):
        return (os.fspath(values),)
    return tuple(os.fspath(value) for value in values)


@dataclass(frozen=True, kw_only=True)
class Reading:
    format: str | None = None
    max_size: int | None = None
    threads: int | None = None


@dataclass(frozen=True, kw_only=True)
class Writing:
    format: str | None
    spec: str | None
    cyclonedx_version: str | None = None
    lossless: bool = False
    packages_only: bool = False
    update_licenses: bool = False


@dataclass(frozen=True, kw_only=True)
class Provenance:
    """Which files a document was made from, so that writing it destroys none of them."""

    # The file that it may replace, unless it lacks `first_loss` of that.
    path: str | None = None
    first_loss: str | None = None
    other_inputs: tuple[str, ...] = ()
    # It is the result of an edit or a repair, so CycloneDX stays that under a bare `.json`.
    keeps_form: bool = False


@dataclass(frozen=True, kw_only=True)
class Verifying:
    path: str | None
    package: str | None
    accept: tuple[str, ...]
    exclude: tuple[str, ...]
    follow_symlinks: bool | None
    document_path: str | None


@dataclass(frozen=True, kw_only=True)
class Merging:
    name: str
    namespace: str | None
    root: str | None
    supplier: str | None
    dedupe: bool


@dataclass(frozen=True, kw_only=True)
class Validating:
    profiles: tuple[str, ...]
    allow: tuple[str, ...]
    strict: bool = False
    match_licenses: bool = False


@dataclass(frozen=True, kw_only=True)
class Editing:
    of: str
    conditions: tuple[str, ...]
    set: list[tuple[str, str]]
    fill: list[tuple[str, str]]
    unset: tuple[str, ...]
    remove: bool
    table: tuple[str, bytes] | None
    overwrite: bool
    redact: tuple[str, ...]
    license_texts: list[tuple[str, str]]


@dataclass(frozen=True, kw_only=True)
class Judging:
    allow: tuple[str, ...]
    deny: tuple[str, ...]
    allow_unknown: bool
    policy: tuple[str, bytes] | None
    conditions: tuple[str, ...]


Values: TypeAlias = Mapping[str, str | bool | Iterable[str]]


def settings(values: Values | None) -> list[tuple[str, str]]:
    """Each column with each of its values."""
    pairs: list[tuple[str, str]] = []
    for column, value in (values or {}).items():
        texts = (str(value).lower(),) if isinstance(value, bool) else names(value)
        pairs.extend((column, text) for text in texts)
    return pairs


def content_of(source: Path | bytes) -> tuple[str, bytes]:
    """The name and the bytes of a file that is no document."""
    if isinstance(source, bytes):
        return "<bytes>", source
    with open(source, "rb") as file:
        return os.fspath(source), file.read()
