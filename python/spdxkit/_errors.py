"""Exceptions and warnings. Each hands all its arguments to its base class, so that it pickles."""

import inspect
import json
import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from . import _native
from ._reports import Diagnostic, lazy_diagnostics


class Error(ValueError):
    """The base of this package's exceptions. A file that cannot be opened raises `OSError` instead."""


class ReadError(Error):
    """No document can be made of the input. `line` and `column` are None if the fault has no place."""

    def __init__(self, name: str, diagnostic: Diagnostic) -> None:
        super().__init__(name, diagnostic)
        self.name = name
        self.diagnostic = diagnostic
        self.code = diagnostic.code
        self.line = diagnostic.line
        self.column = diagnostic.column

    def __str__(self) -> str:
        gap = " " if self.line is None else ""
        hint = f" ({self.diagnostic.hint})" if self.diagnostic.hint else ""
        return f"{self.name}:{gap}{self.diagnostic}{hint}"


class AmbiguousPackageError(Error):
    """Several packages could be meant. `packages` gives each by its id and name."""

    def __init__(self, packages: list[str]) -> None:
        super().__init__(packages)
        self.packages = packages

    def __str__(self) -> str:
        return f"{len(self.packages)} packages could be meant, such as {self.packages[0]}: give `package`"


class LossError(Error):
    """A lossless write would lose something, so nothing was written. `losses` says what."""

    def __init__(self, text: str, losses: Sequence[Diagnostic]) -> None:
        super().__init__(text, losses)
        self.losses = losses

    def __str__(self) -> str:
        return f"the document cannot be written without loss\n{self.args[0]}"


class LossWarning(UserWarning):
    """The result lacks something that the input had. `losses` says what."""

    def __init__(self, text: str, losses: Sequence[Diagnostic] = ()) -> None:
        super().__init__(text, losses)
        self.losses = losses

    def __str__(self) -> str:
        return f"the result lacks something that the input had\n{self.args[0]}"


class SkippedWarning(UserWarning):
    """Symbolic links or special files were left out of a verification code."""


class VersionWarning(UserWarning):
    """A row is listed because its version cannot be compared with the one in a condition."""


@contextmanager
def public_errors() -> Iterator[None]:
    """Turn the exceptions of the native half into those above."""
    try:
        yield
    except _native.Unreadable as error:
        name, diagnostic = error.args
        raise ReadError(name, Diagnostic(**json.loads(diagnostic))) from None
    except _native.Ambiguous as error:
        raise AmbiguousPackageError(error.args[0]) from None


def warn(warning: Warning) -> None:
    """Blame the first caller outside this package, however deep within it the warning arises."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def report_losses(remarks: _native.Remarks, refused: bool = False) -> Sequence[Diagnostic]:
    """Raise or warn if a step lost something, and return all that it has to say."""
    text, losses = remarks.text_of_losses.rstrip(), lazy_diagnostics(remarks.losses)
    if refused:
        raise LossError(text, losses)
    if losses:
        warn(LossWarning(text, losses))
    return lazy_diagnostics(remarks.diagnostics)
