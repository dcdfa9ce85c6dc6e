"""The jobs as functions, each of which takes a path wherever it takes a document."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import IO, Any

from . import _native
from ._answers import (
    LicenseCheck,
    LicenseMatch,
    Notice,
    PackageDiff,
    Reason,
    license_check_of,
    license_match_of,
    notice_of,
    package_diff_of,
    reasons_of,
)
from ._document import Document, Edit, Repair, load, load_all, read_bytes
from ._errors import public_errors, report_losses
from ._options import (
    Judging,
    Merging,
    Path,
    Provenance,
    Reading,
    Validating,
    Values,
    Writing,
    content_of,
    names,
)
from ._reports import Diagnostic, Difference, Validation, diagnostics_by_name, validation_of


def document_of(source: Document | Path) -> Document:
    return source if isinstance(source, Document) else load(source)


def natives_of(inputs: Iterable[Document | Path] | Document | Path) -> list[_native.Input]:
    documents: list[Document] = []
    for part in [inputs] if isinstance(inputs, Document | str | os.PathLike) else inputs:
        documents.extend([part] if isinstance(part, Document) else load_all(part))
    return [document._native for document in documents]


def parts_of(inputs: Iterable[Document | Path] | Path) -> list[_native.Input | str]:
    if isinstance(inputs, str | os.PathLike):
        inputs = [inputs]
    return [part._native if isinstance(part, Document) else os.fspath(part) for part in inputs]


def convert(
    document: Document | Path,
    destination: Path | IO[bytes],
    *,
    format: str | None = None,
    spec: str | None = None,
    lossless: bool = False,
    packages_only: bool = False,
    cyclonedx_version: str | None = None,
) -> Sequence[Diagnostic]:
    """Write a document in another syntax or version, as `Document.dump` does."""
    return document_of(document).dump(
        destination,
        format,
        spec=spec,
        lossless=lossless,
        packages_only=packages_only,
        cyclonedx_version=cyclonedx_version,
    )


def show(document: Document | Path) -> dict[str, Any]:
    """Return the makers, counts, licences and dependency tree of a document, as `spdx show --json` does."""
    overview: dict[str, Any] = json.loads(document_of(document)._native.show())
    return overview


def validate(
    document: Document | Path,
    *,
    profile: Iterable[str] | None = None,
    allow: Iterable[str] = (),
    strict: bool = False,
    match_licenses: bool = False,
) -> Validation:
    """Check the rules of a document's version, as `Document.validate` does."""
    return document_of(document).validate(
        profile=profile, allow=allow, strict=strict, match_licenses=match_licenses
    )


def validate_set(
    inputs: Iterable[Document | Path] | Path,
    *,
    profile: Iterable[str] = (),
    allow: Iterable[str] = (),
    strict: bool = False,
) -> list[tuple[str, Validation]]:
    """Check several documents and the links between them, and return each name with its verdict."""
    validating = Validating(profiles=names(profile), allow=names(allow), strict=strict)
    with public_errors():
        reports = json.loads(_native.validate_set(parts_of(inputs), validating, Reading()))
    return [(report["data"]["file"], validation_of(report)) for report in reports]


def sarif(
    inputs: Iterable[Document | Path] | Document | Path,
    *,
    profile: Iterable[str] = (),
    allow: Iterable[str] = (),
) -> dict[str, Any]:
    """Validate documents, files, folders and archives, and return the findings as SARIF 2.1.0."""
    validating = Validating(profiles=names(profile), allow=names(allow))
    log: dict[str, Any] = json.loads(_native.sarif(natives_of(inputs), validating, os.getcwd()))
    return log


def repair(
    document: Document | Path,
    *,
    format: str | None = None,
    spec: str | None = None,
    packages_only: bool = False,
    cyclonedx_version: str | None = None,
    update_licenses: bool = False,
) -> Repair:
    """Return a mended copy of a document, as `Document.repair` does."""
    return document_of(document).repair(
        format=format,
        spec=spec,
        packages_only=packages_only,
        cyclonedx_version=cyclonedx_version,
        update_licenses=update_licenses,
    )


def edit(
    document: Document | Path,
    *,
    of: str = "packages",
    where: Iterable[str] = (),
    set: Values | None = None,
    fill: Values | None = None,
    unset: Iterable[str] = (),
    remove: bool = False,
    table: Path | bytes | None = None,
    overwrite: bool = False,
    redact: Iterable[str] = (),
    license_texts: Mapping[str, str] | None = None,
    format: str | None = None,
    spec: str | None = None,
    packages_only: bool = False,
    cyclonedx_version: str | None = None,
) -> Edit:
    """Return an edited copy of a document, as `Document.edit` does."""
    return document_of(document).edit(
        of=of,
        where=where,
        set=set,
        fill=fill,
        unset=unset,
        remove=remove,
        table=table,
        overwrite=overwrite,
        redact=redact,
        license_texts=license_texts,
        format=format,
        spec=spec,
        packages_only=packages_only,
        cyclonedx_version=cyclonedx_version,
    )


def notice(
    inputs: Iterable[Document | Path] | Document | Path,
    *,
    format: str = "text",
    where: Iterable[str] = (),
    title: str | None = None,
    sources: Iterable[Path] | Path = (),
) -> Notice:
    """Return the open-source notice for documents, files, folders and archives.

    `format` is "text", "markdown" or "html". `where` selects packages, as in `Document.rows`. `sources` has
    folders in which the packages are installed, whose own licence files are then taken.
    """
    return notice_of(
        json.loads(_native.notice(natives_of(inputs), format, names(where), title, names(sources)))
    )


def check_licenses(
    inputs: Iterable[Document | Path] | Document | Path,
    *,
    allow: Iterable[str] = (),
    deny: Iterable[str] = (),
    allow_unknown: bool = False,
    policy: Path | bytes | None = None,
    where: Iterable[str] = (),
) -> LicenseCheck:
    """Judge the licences of all that ships in documents, files, folders and archives.

    `allow` and `deny` have ids or globs, and `policy` is a file in TOML with such lists and with exceptions.
    A licence that is missing or not known fails, unless you give `allow_unknown`.
    """
    judging = Judging(
        allow=names(allow),
        deny=names(deny),
        allow_unknown=allow_unknown,
        policy=None if policy is None else content_of(policy),
        conditions=names(where),
    )
    with public_errors():
        report, log = _native.check_licenses(natives_of(inputs), judging, os.getcwd())
    return license_check_of(json.loads(report), log)


def why(inputs: Iterable[Document | Path] | Document | Path, pattern: str) -> list[Reason]:
    """Return what `Document.why` does, for documents that may refer to each other."""
    return reasons_of(json.loads(_native.why(natives_of(inputs), pattern)))


def match_license(text: str | bytes | os.PathLike[str]) -> LicenseMatch:
    """Say which listed licence or exception a text is. A string is the text itself, and a `Path` its file."""
    name, data = ("<string>", text.encode()) if isinstance(text, str) else content_of(text)
    with public_errors():
        return license_match_of(json.loads(_native.match_license(data, name)))


def diff(old: Document | Path, new: Document | Path) -> list[Difference]:
    """Return what differs in meaning. Syntax, order and ids are no difference.

    If only one of the two is SPDX 3, what 2.3 can say of it is compared.
    """
    comparison = json.loads(document_of(old)._native.diff(document_of(new)._native))
    return [Difference(**item) for item in comparison["differences"]]


def diff_markdown(old: Document | Path, new: Document | Path) -> str:
    """Return what `diff` finds as a table in Markdown."""
    return document_of(old)._native.diff_markdown(document_of(new)._native)


def diff_packages(old: Document | Path, new: Document | Path) -> PackageDiff:
    """Return the packages that came, went, or have another version or licence, in any pair of formats."""
    return package_diff_of(json.loads(document_of(old)._native.diff_packages(document_of(new)._native)))


@dataclass(frozen=True, kw_only=True)
class Merge:
    """A merged document. `diagnostics` has the remarks on each input and on the result, under their names."""

    document: Document
    diagnostics: dict[str, tuple[Diagnostic, ...]] = field(repr=False)


def merge(
    inputs: Iterable[Document | Path] | Path,
    *,
    name: str,
    namespace: str | None = None,
    root: str | None = None,
    supplier: str | None = None,
    dedupe: bool = False,
    format: str | None = None,
    spec: str | None = None,
    packages_only: bool = False,
    cyclonedx_version: str | None = None,
    max_size: int | None = None,
) -> Merge:
    """Merge documents, files, folders and archives into one document, and resolve the links between them.

    `root`, such as "product@1.0", adds a package that contains what the inputs describe, with `supplier`
    as its supplier. `dedupe` unites packages that are the same thing. The result is JSON of the highest
    version among the inputs, and CycloneDX if they all are, unless you give `format` or `spec`. A broken
    input raises `ReadError`.
    """
    merging = Merging(name=name, namespace=namespace, root=root, supplier=supplier, dedupe=dedupe)
    reading = Reading(max_size=max_size)
    writing = Writing(
        format=format, spec=spec, packages_only=packages_only, cyclonedx_version=cyclonedx_version
    )
    parts = [inputs] if isinstance(inputs, str | os.PathLike) else list(inputs)
    with public_errors():
        data, steps = _native.merge(parts_of(parts), merging, reading, writing)
    diagnostics = diagnostics_by_name((remarks.name, report_losses(remarks)) for remarks in steps)
    provenance = Provenance(other_inputs=files_of(parts))
    return Merge(document=read_bytes(data, name, reading, provenance), diagnostics=diagnostics)


def files_of(parts: Iterable[Document | Path]) -> tuple[str, ...]:
    """The files and the folders that these came from."""
    files: list[str] = []
    for part in parts:
        if isinstance(part, Document):
            files.extend(filter(None, (part._provenance.path, *part._provenance.other_inputs)))
        else:
            files.append(os.path.abspath(part))
    return tuple(files)
