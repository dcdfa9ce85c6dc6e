"""The jobs as functions, each of which takes a path wherever it takes a document."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field

from . import _native
from ._document import Document, Repair, load, read_bytes
from ._errors import SkippedWarning, public_errors, report_losses, warn
from ._options import Merging, Path, Reading, Writing, names
from ._reports import Diagnostic, Difference, Validation, Verification


def document_of(source: Document | Path) -> Document:
    return source if isinstance(source, Document) else load(source)


def validate(document: Document | Path, *, profile: str | None = None, strict: bool = False) -> Validation:
    """Check the rules of a document's version, as `Document.validate` does."""
    return document_of(document).validate(profile=profile, strict=strict)


def repair(
    document: Document | Path,
    *,
    format: str | None = None,
    spec: str | None = None,
    packages_only: bool = False,
) -> Repair:
    """Return a mended copy of a document, as `Document.repair` does."""
    return document_of(document).repair(format=format, spec=spec, packages_only=packages_only)


def verify(
    document: Document | Path,
    path: Path | None = None,
    *,
    package: str | None = None,
    accept: Iterable[str] = (),
    exclude: Iterable[Path] = (),
    follow_symlinks: bool = False,
) -> Verification:
    """Check software against a document, as `Document.verify` does."""
    return document_of(document).verify(
        path, package=package, accept=accept, exclude=exclude, follow_symlinks=follow_symlinks
    )


def diff(old: Document | Path, new: Document | Path) -> list[Difference]:
    """Return what differs in meaning. Syntax, order and ids are no difference.

    If only one of the two is SPDX 3, what 2.3 can say of it is compared.
    """
    comparison = json.loads(document_of(old)._native.compare(document_of(new)._native))
    return [Difference(**item) for item in comparison["differences"]]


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
    dedupe: bool = False,
    format: str | None = None,
    spec: str | None = None,
    max_size: int | None = None,
) -> Merge:
    """Merge documents, files, folders and archives into one document, and resolve the links between them.

    `root`, such as "product@1.0", adds a package that contains what the inputs describe. `dedupe` unites
    packages that are the same thing. The result is JSON of the highest version among the inputs, unless you
    give `format` or `spec`. A broken input raises `ReadError`.
    """
    if isinstance(inputs, str | os.PathLike):
        inputs = [inputs]
    parts = [part._native if isinstance(part, Document) else os.fspath(part) for part in inputs]
    merging = Merging(name=name, namespace=namespace, root=root, dedupe=dedupe)
    reading = Reading(max_size=max_size)
    with public_errors():
        data, text = _native.merge(parts, merging, reading, Writing(format=format, spec=spec))
    diagnostics: dict[str, tuple[Diagnostic, ...]] = {}
    for remarks in json.loads(text):
        # Two documents that came from text have one name.
        diagnostics[remarks["name"]] = diagnostics.get(remarks["name"], ()) + report_losses(remarks)
    return Merge(document=read_bytes(data, name, reading), diagnostics=diagnostics)


def verification_code(
    path: Path,
    *,
    exclude: Iterable[Path] = (),
    algorithm: str = "sha1",
    spec: str = "2.3",
    follow_symlinks: bool = False,
) -> str:
    """Return the package verification code of a folder, an archive or a file.

    `exclude` has paths within `path`. `spec` is the version whose rule to follow, and only "3.0.1" allows
    another `algorithm`. Symbolic links are left out with a `SkippedWarning`, unless you follow them.
    """
    code, skipped = _native.verification_code(
        os.fspath(path), names(exclude), algorithm, spec, follow_symlinks
    )
    if skipped:
        warn(SkippedWarning(f"links and special files are left out ({len(skipped)}, such as {skipped[0]!r})"))
    return code
