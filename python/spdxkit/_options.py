"""The arguments of each job, as the native half reads them."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias

Path: TypeAlias = str | os.PathLike[str]


def names(values: Iterable[Path]) -> tuple[str, ...]:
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


@dataclass(frozen=True, kw_only=True)
class Verifying:
    path: str | None
    package: str | None
    accept: tuple[str, ...]
    exclude: tuple[str, ...]
    follow_symlinks: bool
    document_path: str | None


@dataclass(frozen=True, kw_only=True)
class Merging:
    name: str
    namespace: str | None
    root: str | None
    dedupe: bool
