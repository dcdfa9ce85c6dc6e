"""Reads and writes file objects, which may take or give fewer bytes than they are asked to."""

import errno
import io
import os
from typing import IO

PIECE_BYTES = 1 << 20


def would_block() -> BlockingIOError:
    return BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN))


def read_up_to(file: IO[bytes], limit: int) -> bytes:
    """Read to the end, but stop at the first byte beyond `limit`."""
    pieces: list[bytes] = []
    room = limit + 1
    while room > 0:
        piece: bytes | None = file.read(min(room, PIECE_BYTES))
        if piece is None:
            raise would_block()
        if not piece:
            break
        pieces.append(piece)
        room -= len(piece)
    return b"".join(pieces)


def write_all(file: IO[bytes], data: bytes) -> None:
    done = 0
    while done < len(data):
        count: int | None = file.write(data[done : done + PIECE_BYTES])
        if count is None and not isinstance(file, io.RawIOBase):
            # Many objects that are not files return nothing, and take all.
            count = PIECE_BYTES
        if not count:
            raise would_block()
        done += count
