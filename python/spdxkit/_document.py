"""Reading a document, and all that can be done with one."""

import io
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import IO, Any

from . import _native
from ._answers import Reason, reasons_of
from ._elements import File, License, Package, Relationship, elements_of
from ._errors import VersionWarning, public_errors, report_losses, warn
from ._files import read_up_to, write_all
from ._lazy import collection_paused
from ._options import (
    Editing,
    Path,
    Provenance,
    Reading,
    Validating,
    Values,
    Verifying,
    Writing,
    content_of,
    names,
    settings,
)
from ._reports import (
    Change,
    Diagnostic,
    Validation,
    Verification,
    diagnostics_of,
    lazy_diagnostics,
    validation_of,
    verification_of,
)


class Document:
    """A document of any version and syntax, as `load`, `loads` and `from_dict` give it.

    It never changes, so threads may share it. `edit` and `repair` return a new one. The packages, files
    and relationships of SPDX 3 and CycloneDX are given as SPDX 2.3 has them.
    """

    def __init__(self, native: _native.Input, reading: Reading, provenance: Provenance | None = None) -> None:
        self._native = native
        self._reading = reading
        self._provenance = provenance or Provenance()

    def __repr__(self) -> str:
        return f"<Document {self._native.name()!r}: SPDX {self.spec}, {self.format}>"

    def __getstate__(self) -> dict[str, Any]:
        native = self._native
        return {
            "data": native.original(),
            "name": native.name(),
            **vars(self._provenance),
            **vars(self._reading),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._reading = Reading(format=state["format"], max_size=state["max_size"], threads=state["threads"])
        with public_errors():
            native = _native.Input.from_bytes(state["data"], state["name"], self._reading)
            # A pickle may hold a file with several documents, and then stands for the first.
            self._native = native.first(self._reading) or native
        self._provenance = Provenance(**{key: state[key] for key in vars(Provenance()) if key in state})

    def _changed(self, data: bytes, first_loss: str | None, table: Path | bytes | None = None) -> "Document":
        """The result of an edit or a repair, which remembers the files that it came from."""
        earlier = self._provenance
        tables = () if table is None or isinstance(table, bytes) else (os.path.abspath(table),)
        provenance = Provenance(
            path=earlier.path,
            first_loss=earlier.first_loss or first_loss,
            other_inputs=earlier.other_inputs + tables,
            keeps_form=True,
        )
        return read_bytes(data, self._native.name(), replace(self._reading, format=None), provenance)

    @property
    def spec(self) -> str:
        """The version of SPDX, such as "2.3"."""
        return self._native.spec()

    @property
    def format(self) -> str:
        """The syntax that it was read from, by the name that `dumps` takes."""
        return self._native.format()

    @cached_property
    def _overview(self) -> dict[str, Any]:
        overview: dict[str, Any] = json.loads(self._native.show())
        return overview

    @property
    def name(self) -> str | None:
        """The name that the document gives itself."""
        name: str | None = self._overview["name"]
        return name

    @property
    def namespace(self) -> str | None:
        """The URI that makes its ids unique."""
        namespace: str | None = self._overview["namespace"]
        return namespace

    @property
    def created(self) -> str | None:
        """When it was made, as the document states it."""
        created: str | None = self._overview["created"]
        return created

    @property
    def creators(self) -> tuple[str, ...]:
        """Who and what made it, such as "Tool: syft-1.0"."""
        return tuple(self._overview["creators"])

    @cached_property
    def diagnostics(self) -> Sequence[Diagnostic]:
        """What reading had to mend, skip or doubt."""
        return lazy_diagnostics(self._native.diagnostics())

    @cached_property
    def packages(self) -> Sequence[Package]:
        """Every package."""
        return elements_of(self._native, "packages", Package)

    @cached_property
    def files(self) -> Sequence[File]:
        """Every file."""
        return elements_of(self._native, "files", File)

    @cached_property
    def licenses(self) -> Sequence[License]:
        """Every licence that is used or defined, the most used first."""
        return elements_of(self._native, "licenses", License)

    @cached_property
    def relationships(self) -> Sequence[Relationship]:
        """Every relationship, with those that say which package contains which file."""
        return elements_of(self._native, "relationships", Relationship)

    def rows(
        self, of: str = "packages", columns: Iterable[str] = (), *, where: Iterable[str] = ()
    ) -> list[dict[str, Any]]:
        """Return the rows of `spdx list`, ready for a data frame.

        `of` is "packages", "files", "licenses", "relationships" or "document". Every field is a column, under
        its name in SPDX JSON. Without `columns` you get the usual ones. `where` has conditions that must all
        hold, such as "name=log4j*" or "version<2.17". A version that cannot be compared is listed too, with a
        `VersionWarning`.
        """
        text, doubts = self._native.list(of, names(columns), names(where))
        if doubts:
            warn(VersionWarning(doubts.rstrip()))
        rows: list[dict[str, Any]] = json.loads(text)
        return rows

    def why(self, pattern: str) -> list[Reason]:
        """Return the shortest paths to each package whose name, id or purl matches the glob `pattern`."""
        return reasons_of(json.loads(_native.why([self._native], pattern)))

    def validate(
        self,
        *,
        profile: Iterable[str] | None = None,
        allow: Iterable[str] = (),
        strict: bool = False,
        match_licenses: bool = False,
    ) -> Validation:
        """Check the rules of its version.

        `profile` is one or more of "ntia", "cisa-2026", "fsct3", "bsi", "telco" and "lite". `allow` has the
        codes of findings that are accepted. With `strict` a warning makes it invalid. `match_licenses` notes
        each custom licence whose text is a listed one.
        """
        profiles = () if profile is None else names(profile)
        validating = Validating(
            profiles=profiles, allow=names(allow), strict=strict, match_licenses=match_licenses
        )
        return validation_of(json.loads(self._native.validate(validating)))

    def edit(
        self,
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
    ) -> "Edit":
        """Return an edited copy, and each change.

        `of` is "packages", "files" or "document", and `where` selects as in `rows`. `set` and `fill` map
        columns to values, and `fill` leaves a stated value alone. `table` is CSV or a workbook, and
        `overwrite` lets a row that matches by a pattern replace a stated value. `redact` has texts to take
        out of the whole document. `license_texts` maps each `LicenseRef-` to its text. `ValueError` is raised
        for a wrong column or value, and if `where` selects nothing.
        """
        editing = Editing(
            of=of,
            conditions=names(where),
            set=settings(set),
            fill=settings(fill),
            unset=names(unset),
            remove=remove,
            table=None if table is None else content_of(table),
            overwrite=overwrite,
            redact=names(redact),
            license_texts=list((license_texts or {}).items()),
        )
        writing = Writing(
            format=format, spec=spec, packages_only=packages_only, cyclonedx_version=cyclonedx_version
        )
        with public_errors():
            data, text, remarks, first_loss = self._native.edit(editing, writing)
        outcome = json.loads(text)
        report = outcome["data"]
        return Edit(
            document=self._changed(data, first_loss, table),
            selected=report["selected"],
            changes=tuple(Change(**item) for item in report["changes"]),
            warnings=diagnostics_of(report["warnings"] + report["tableWarnings"]),
            diagnostics=report_losses(remarks),
            text=outcome["text"].rstrip(),
        )

    def repair(
        self,
        *,
        format: str | None = None,
        spec: str | None = None,
        packages_only: bool = False,
        cyclonedx_version: str | None = None,
        update_licenses: bool = False,
    ) -> "Repair":
        """Return a mended copy, and each change. The syntax and the version stay, unless you name others.

        `update_licenses` also replaces the deprecated licence ids that have one sure successor.
        """
        writing = Writing(
            format=format,
            spec=spec,
            packages_only=packages_only,
            cyclonedx_version=cyclonedx_version,
            update_licenses=update_licenses,
        )
        data, text, remarks, first_loss = self._native.repair(writing)
        outcome = json.loads(text)
        report = outcome["data"]
        return Repair(
            document=self._changed(data, first_loss),
            valid=report["valid"],
            changes=tuple(Change(**item) for item in report["changes"]),
            remaining=diagnostics_of(report["remaining"]),
            diagnostics=report_losses(remarks),
            text=outcome["text"].rstrip(),
        )

    def verify(
        self,
        path: Path | None = None,
        *,
        package: str | None = None,
        accept: Iterable[str] = (),
        exclude: Iterable[Path] = (),
        follow_symlinks: bool | None = None,
    ) -> Verification:
        """Check a folder, an archive or a file against the document. No signature is checked.

        Without `path`, each verification code is checked against the checksums in the document. `package` is
        an id or a name, `accept` has the only algorithms to trust, and `exclude` has paths within `path`.
        A symbolic link that nothing vouches for makes it incomplete, unless you give `follow_symlinks`.
        """
        verifying = Verifying(
            path=None if path is None else os.fspath(path),
            package=package,
            accept=names(accept),
            exclude=names(exclude),
            follow_symlinks=follow_symlinks,
            document_path=self._provenance.path,
        )
        with public_errors():
            return verification_of(json.loads(self._native.verify(verifying)))

    def dumps(
        self,
        format: str | None = None,
        *,
        spec: str | None = None,
        lossless: bool = False,
        packages_only: bool = False,
        cyclonedx_version: str | None = None,
    ) -> str:
        """Return the document as text.

        `format` is "tag", "rdf", "ttl", "nt", "json", "yaml", "xml", "jsonld" or "cdx", and by default its
        own. `spec` is the version to move to. `packages_only` leaves out files and snippets. If something is
        lost you get a `LossWarning`, or with `lossless` a `LossError`.
        """
        if (format or self.format).lower() == "xlsx":
            raise ValueError("a spreadsheet is not text: name another format, or use dump()")
        output = io.BytesIO()
        self.dump(
            output,
            format,
            spec=spec,
            lossless=lossless,
            packages_only=packages_only,
            cyclonedx_version=cyclonedx_version,
        )
        return output.getvalue().decode()

    def dump(
        self,
        destination: Path | IO[bytes],
        format: str | None = None,
        *,
        spec: str | None = None,
        lossless: bool = False,
        packages_only: bool = False,
        cyclonedx_version: str | None = None,
    ) -> Sequence[Diagnostic]:
        """Write to a path or a binary file, and return the diagnostics of reading, migrating and writing.

        The options are those of `dumps`, and `format` may also be "xlsx". The ending of a path gives the
        format, and `.gz` after it compresses. A path gets the whole document, or stays as it was. The file
        that the document came from is replaced only if it loses nothing by that.
        """
        writing = Writing(
            format=format,
            spec=spec,
            lossless=lossless,
            packages_only=packages_only,
            cyclonedx_version=cyclonedx_version,
        )
        if isinstance(destination, str | os.PathLike):
            return self._native.write_path(os.fspath(destination), writing, self._provenance, report_losses)
        if isinstance(destination, io.TextIOBase):
            raise TypeError("open the file in binary mode, with 'wb'")
        data, remarks, refused = self._native.write_bytes(writing)
        diagnostics = report_losses(remarks, refused)
        write_all(destination, data)
        return diagnostics

    def to_dict(self, *, spec: str | None = None) -> dict[str, Any]:
        """Return the document in the shape of SPDX JSON, to edit and hand to `from_dict`.

        That shape is JSON-LD for SPDX 3, unless you ask for `spec="2.3"`. A version that is older than JSON
        moves to one that has it.
        """
        data, remarks, _ = self._native.write_bytes(Writing(format="json", spec=spec))
        report_losses(remarks)
        with collection_paused():
            content: dict[str, Any] = _native.parse_json(data)
        return content


@dataclass(frozen=True, kw_only=True)
class Repair:
    """A mended document. It is true if that is valid, and `print` shows the changes.

    `remaining` has the errors for which data is missing, and `diagnostics` what reading and writing said.
    """

    document: Document
    valid: bool
    changes: tuple[Change, ...] = field(repr=False)
    remaining: tuple[Diagnostic, ...] = field(repr=False)
    diagnostics: Sequence[Diagnostic] = field(repr=False)
    text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, kw_only=True)
class Edit:
    """An edited document. `print` shows the changes.

    `warnings` has what was left undone, such as a row of the table that matches nothing.
    """

    document: Document
    selected: int
    changes: tuple[Change, ...] = field(repr=False)
    warnings: tuple[Diagnostic, ...] = field(repr=False)
    diagnostics: Sequence[Diagnostic] = field(repr=False)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


def read_bytes(data: bytes, name: str, reading: Reading, provenance: Provenance | None = None) -> Document:
    with public_errors():
        native = _native.Input.from_bytes(data, name, reading)
        native.require_one()
    return Document(native, reading, provenance)


def read_first(path: Path, reading: Reading) -> Document:
    """Read a file that may hold further documents, as a bundle of attestations does."""
    with public_errors():
        native = _native.Input.from_path(os.fspath(path), reading)
    return Document(native, reading, Provenance(path=os.path.abspath(path)))


def load(
    source: Path | IO[bytes],
    *,
    format: str | None = None,
    max_size: int | None = None,
    threads: int | None = None,
) -> Document:
    """Read a path or a binary file, of any version, syntax, encoding and compression.

    The content tells the format, unless you give `format`. `max_size` is the most bytes after decompression,
    and by default 2 GiB. `threads` limits all work on the document, which by default uses every core.

    An invalid document is read too. `ReadError` is raised only if no document can be made of the input, or
    it holds several. `load_all` reads those.
    """
    reading = Reading(format=format, max_size=max_size, threads=threads)
    if isinstance(source, str | os.PathLike):
        document = read_first(source, reading)
        with public_errors():
            document._native.require_one()
        return document
    if not hasattr(source, "read"):
        raise TypeError(f"load() takes a path or a file, not {type(source).__name__}; loads() takes content")
    if isinstance(source, io.TextIOBase):
        raise TypeError("open the file in binary mode, with 'rb'")
    name = getattr(source, "name", None)
    data = read_up_to(source, _native.MAX_SIZE if max_size is None else max_size)
    return read_bytes(data, name if isinstance(name, str) else "<file>", reading)


def load_all(path: Path, *, max_size: int | None = None, threads: int | None = None) -> list[Document]:
    """Read every document in a file, in a folder or in a tar or zip archive. Other files are skipped.

    A document that is broken raises `ReadError`.
    """
    reading = Reading(max_size=max_size, threads=threads)
    with public_errors():
        natives = _native.load_all(os.fspath(path), reading)
    whole = (os.path.abspath(path),)
    return [
        Document(native, reading, Provenance(path=os.path.abspath(native.name()), other_inputs=whole))
        for native in natives
    ]


def loads(
    content: str | bytes | bytearray | memoryview,
    *,
    format: str | None = None,
    max_size: int | None = None,
    threads: int | None = None,
) -> Document:
    """Read text or bytes, with the options of `load`."""
    if not isinstance(content, str | bytes | bytearray | memoryview):
        raise TypeError(f"loads() takes text or bytes, not {type(content).__name__}")
    data = content.encode() if isinstance(content, str) else bytes(content)
    return read_bytes(data, "<string>", Reading(format=format, max_size=max_size, threads=threads))


def from_dict(content: Mapping[str, Any]) -> Document:
    """Read a dictionary in the shape of SPDX JSON, such as `Document.to_dict` gives."""
    return read_bytes(json.dumps(dict(content), allow_nan=False).encode(), "<dict>", Reading())
