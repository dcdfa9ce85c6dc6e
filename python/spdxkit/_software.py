"""The jobs that look at software: its digests, and whether it fits a document."""

import json
import os
from collections.abc import Iterable

from . import _native
from ._document import Document, read_first
from ._errors import SkippedWarning, report_losses, warn
from ._jobs import document_of
from ._options import Path, Reading, names
from ._reports import Verification


def verify(
    document: Document | Path,
    path: Path | None = None,
    *,
    package: str | None = None,
    accept: Iterable[str] = (),
    exclude: Iterable[Path] = (),
    follow_symlinks: bool | None = None,
) -> Verification:
    """Check software against a document, as `Document.verify` does."""
    claims = document if isinstance(document, Document) else read_first(document, Reading())
    return claims.verify(
        path, package=package, accept=accept, exclude=exclude, follow_symlinks=follow_symlinks
    )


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


def digest(path: Path, *, algorithm: Iterable[str] = (), follow_symlinks: bool = False) -> dict[str, str]:
    """Return the in-toto DigestSet of a file, a folder or an archive.

    Without `algorithm`, that is "sha256" for a file and "dirHash" for a folder.
    """
    digests: dict[str, str] = json.loads(_native.digest(os.fspath(path), names(algorithm), follow_symlinks))
    return digests


def attest(
    document: Document | Path,
    *,
    subject: Iterable[Path] | Path,
    predicate_type: str | None = None,
    follow_symlinks: bool = False,
) -> bytes:
    """Return an in-toto v1 Statement about the paths in `subject`, as JSON that is ready to be signed."""
    subjects = names(subject)
    if not subjects:
        raise ValueError("a Statement needs a subject")
    statement, remarks = document_of(document)._native.attest(subjects, predicate_type, follow_symlinks)
    report_losses(remarks)
    return statement
