"""Writes a file so that it appears whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress


@contextmanager
def replacing(path: str) -> Iterator[str]:
    """Give the path to write to. What is written there takes the place of `path` if no exception follows."""
    exists = os.path.exists(path)
    if exists and not os.path.isfile(path):
        # A device or a pipe cannot be replaced.
        yield path
        return
    if exists:
        # A rename would replace a file that its owner has made read-only.
        open(path, "ab").close()
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".spdx-{os.urandom(8).hex()}.tmp")
    try:
        open(temporary, "xb").close()
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
    try:
        yield temporary
        if exists:
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    finally:
        with suppress(FileNotFoundError):
            os.remove(temporary)
