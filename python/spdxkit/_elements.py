"""The parts of a document as plain values. Each field is one column of `spdx list`."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from . import _native
from ._lazy import LazyTuple


def column(name: str, *, shown: bool = False) -> Any:
    return dataclasses.field(metadata={"column": name}, repr=shown)


@dataclass(frozen=True, kw_only=True)
class Package:
    """A package. A field that the document lacks is None, while NOASSERTION and NONE stay as those words.

    `license` is the concluded licence, or else the declared one. `dependencies` has the names of the packages
    that it depends on. A checksum is a text such as "SHA1: 85ed…".
    """

    id: str = column("id", shown=True)
    name: str | None = column("name", shown=True)
    version: str | None = column("version", shown=True)
    purl: str | None = column("purl")
    license: str | None = column("license", shown=True)
    license_concluded: str | None = column("licenseConcluded")
    license_declared: str | None = column("licenseDeclared")
    copyright_text: str | None = column("copyrightText")
    supplier: str | None = column("supplier")
    originator: str | None = column("originator")
    download_location: str | None = column("downloadLocation")
    homepage: str | None = column("homepage")
    purpose: str | None = column("primaryPackagePurpose")
    summary: str | None = column("summary")
    description: str | None = column("description")
    comment: str | None = column("comment")
    checksums: tuple[str, ...] = column("checksums")
    external_refs: tuple[str, ...] = column("externalRefs")
    dependencies: tuple[str, ...] = column("dependencies")


@dataclass(frozen=True, kw_only=True)
class File:
    """A file. `license` is the concluded licence, or else those found in it. `packages` names its owners."""

    id: str = column("id", shown=True)
    name: str | None = column("name", shown=True)
    license: str | None = column("license", shown=True)
    license_concluded: str | None = column("licenseConcluded")
    licenses_in_file: tuple[str, ...] = column("licenseInfoInFiles")
    copyright_text: str | None = column("copyrightText")
    comment: str | None = column("comment")
    types: tuple[str, ...] = column("fileTypes")
    sha1: str | None = column("sha1")
    checksums: tuple[str, ...] = column("checksums")
    packages: tuple[str, ...] = column("package")


@dataclass(frozen=True, kw_only=True)
class License:
    """A licence that is used or defined. `text` is that in the document, and `users` names what has it."""

    id: str = column("license", shown=True)
    name: str | None = column("name", shown=True)
    text: str | None = column("extractedText")
    users: tuple[str, ...] = column("users")


@dataclass(frozen=True, kw_only=True)
class Relationship:
    """A relationship between two ids, which reads from left to right: `source` DEPENDS_ON `target`."""

    source: str = column("from", shown=True)
    type: str = column("type", shown=True)
    target: str = column("to", shown=True)
    comment: str | None = column("comment")


Element = TypeVar("Element", Package, File, License, Relationship)


def elements_of(native: _native.Input, kind: str, element: type[Element]) -> Sequence[Element]:
    fields = dataclasses.fields(element)
    names = [field.name for field in fields]

    def make(cells: list[Any]) -> Element:
        # The constructor of a frozen class is slow, as it sets each field through a call.
        made = object.__new__(element)
        vars(made).update(
            zip(names, [tuple(cell) if type(cell) is list else cell for cell in cells], strict=True)
        )
        return made

    return LazyTuple(native.cells(kind, tuple(field.metadata["column"] for field in fields)), make)
