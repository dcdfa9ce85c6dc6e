"""File objects and paths that do not behave as an ordinary file does."""

import errno
import io
import subprocess
import sys

import pytest

import spdxkit

TEXT = "SPDXVersion: SPDX-2.3\nDocumentName: small\n"


class Narrow(io.RawIOBase):
    """Takes seven bytes at a time, and never stops giving."""

    def __init__(self):
        self.taken = b""
        self.given = 0

    def write(self, data):
        self.taken += data[:7]
        return len(data[:7])

    def readinto(self, buffer):
        self.given += 1
        buffer[0] = ord(" ")
        return 1


def test_a_short_write_is_continued():
    document, file = spdxkit.loads(TEXT), Narrow()
    document.dump(file)
    assert file.taken.decode() == document.dumps()


def test_max_size_stops_a_file_before_its_end():
    file = Narrow()
    with pytest.raises(spdxkit.ReadError, match="limit"):
        spdxkit.load(file, max_size=100)
    assert file.given == 101


@pytest.mark.skipif(sys.platform == "win32", reason="it has no /dev/stdout")
def test_dev_stdout_is_written_through(tmp_path):
    program = f"import spdxkit; spdxkit.loads({TEXT!r}).dump('/dev/stdout', 'tag')"
    with open(tmp_path / "log", "wb", buffering=0) as log:
        log.write(b"before\n")
        subprocess.run([sys.executable, "-c", program], stdout=log, cwd=tmp_path, check=True)
        log.write(b"after\n")
    assert (tmp_path / "log").read_text() == f"before\n{spdxkit.loads(TEXT).dumps()}after\n"


def test_every_os_error_has_its_number(tmp_path):
    with pytest.raises(FileNotFoundError) as missing:
        spdxkit.loads(TEXT).dump(tmp_path / "no" / "sbom.spdx")
    (tmp_path / "cut.zip").write_bytes(b"PK\x03\x04")
    with pytest.raises(OSError, match="cut.zip") as damaged:
        spdxkit.verification_code(tmp_path / "cut.zip")
    assert (missing.value.errno, damaged.value.errno) == (errno.ENOENT, errno.EIO)
