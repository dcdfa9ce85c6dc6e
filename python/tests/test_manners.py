"""What a Python programmer expects of any package."""

import doctest
import gzip
import os
import pickle
import re
import shutil
import subprocess
import sys
import sysconfig

import pytest

import spdxkit


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_a_pickled_document_keeps_its_findings_and_their_places(testdata):
    document = spdxkit.loads(gzip.compress((testdata / "faulty.spdx").read_text().encode("utf-16")))
    assert copied(document).validate() == document.validate()
    assert copied(document).diagnostics == document.diagnostics != ()


def test_a_stored_pickle_opens():
    state = b"(dS'data'\nC\x26SPDXVersion: SPDX-2.3\nDocumentName: a\nsS'name'\nS'a.spdx'\ns"
    state += b"S'path'\nNsS'format'\nNsS'max_size'\nNsS'threads'\nNs"
    assert pickle.loads(b"cspdxkit\nDocument\n)\x81" + state + b"b.").name == "a"


def test_values_and_exceptions_pickle(example):
    values = [example.packages, example.files, example.licenses, example.relationships, example.verify()]
    assert copied(values) == values
    assert copied(example.repair()).document.packages == example.packages
    for failing in [lambda: spdxkit.loads("{"), lambda: example.dumps(spec="1.0", lossless=True)]:
        with pytest.raises(spdxkit.Error) as caught:
            failing()
        assert (str(copied(caught.value)), vars(copied(caught.value))) == (
            str(caught.value),
            vars(caught.value),
        )


def test_a_repr_is_short_and_tells_what_it_is(example):
    assert repr(spdxkit.loads(example.dumps())) == "<Document '<string>': SPDX 2.3, tag>"
    assert (
        repr(example.packages[1])
        == "Package(id='SPDXRef-zlib', name='zlib', version='1.3.1', license='Zlib')"
    )
    assert repr(example.validate()) == "Validation(valid=True, errors=0, warnings=0, repairable=0)"


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="it needs a named pipe")
def test_another_thread_runs_during_a_load(tmp_path):
    # The load waits for the pipe. If it held the GIL, the other thread could never fill that.
    program = """
import os, threading, spdxkit
os.mkfifo("pipe")
def fill():
    with open("pipe", "w") as pipe:
        pipe.write("SPDXVersion: SPDX-2.3\\nDocumentName: piped\\n")
threading.Thread(target=fill).start()
print(spdxkit.load("pipe").name)
"""
    run = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, timeout=120)
    assert run.stdout == b"piped\n"


def test_the_command_comes_with_the_package(testdata, example):
    command = shutil.which("spdx", path=sysconfig.get_path("scripts"))
    run = subprocess.run([command, "convert", testdata / "example.spdx", "--to", "rdf"], capture_output=True)
    assert (run.returncode, run.stdout.decode()) == (0, example.dumps("rdf"))
    assert subprocess.run([command, "validate", "-q", testdata / "faulty.spdx"]).returncode == 1
    version = subprocess.run([command, "--version"], capture_output=True, text=True).stdout
    assert version.startswith(f"spdx {spdxkit.__version__} ")


def test_the_example_in_the_docstring_holds():
    assert doctest.testmod(spdxkit) == (0, 4)


@pytest.mark.parametrize("page", ["docs/python.md", "python/README.md", "README.md"])
def test_the_programs_in_the_manual_run(testdata, tmp_path, monkeypatch, page):
    programs = re.findall(r"```python\n(.*?)```", (testdata.parent / page).read_text("utf-8"), re.DOTALL)
    shutil.copytree(testdata, tmp_path / "testdata")
    shutil.copy(testdata / "example.spdx", tmp_path / "sbom.spdx")
    monkeypatch.chdir(tmp_path)
    assert programs
    exec("\n".join(programs), {})
