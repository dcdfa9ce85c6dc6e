import gc
import gzip
import io
import pickle

import pytest

import spdxkit


def test_a_path_a_file_text_and_bytes_give_one_document(testdata, example):
    data = (testdata / "example.spdx").read_bytes()
    others = [
        spdxkit.load(str(testdata / "example.spdx")),
        spdxkit.load(io.BytesIO(gzip.compress(data))),
        spdxkit.loads(data.decode()),
        spdxkit.loads(data.decode().encode("utf-16")),
        spdxkit.loads(bytearray(data)),
    ]
    assert [spdxkit.diff(example, other) for other in others] == [[]] * 5


@pytest.mark.parametrize("format", ["tag", "rdf", "json", "yaml", "jsonld", "cdx", "xlsx"])
@pytest.mark.filterwarnings("ignore::spdxkit.LossWarning")
def test_every_kind_of_document_has_the_same_packages(example, format):
    file = io.BytesIO()
    example.dump(file, format)
    document = spdxkit.loads(file.getvalue())
    assert document.format == format
    assert sorted((package.name, package.version, package.purl) for package in document.packages) == [
        ("greeter", "1.4.0", "pkg:generic/greeter@1.4.0"),
        ("zlib", "1.3.1", "pkg:generic/zlib@1.3.1"),
    ]


def test_files_licences_and_relationships(example):
    assert {file.packages for file in example.files} == {("greeter",)}
    assert example.files[0].checksums[0] == f"SHA1: {example.files[0].sha1}"
    assert {license.id: license.users for license in example.licenses}["Zlib"] == ("zlib",)
    triples = [(link.source, link.type, link.target) for link in example.relationships]
    assert ("SPDXRef-greeter", "DEPENDS_ON", "SPDXRef-zlib") in triples
    assert len({*example.packages, *example.packages}) == 2


def test_rows_are_those_of_the_command(example):
    assert list(example.rows()[0]) == ["name", "version", "license", "supplier", "purl"]
    assert example.rows(columns="name") == [{"name": "greeter"}, {"name": "zlib"}]
    with pytest.raises(ValueError, match="there is no column `nme`"):
        example.rows(columns=["nme"])
    with pytest.raises(ValueError, match="packages, files"):
        example.rows("things")


def test_text_is_not_decoded_twice():
    text = "<?xml version='1.0' encoding='ISO-8859-1'?><Document><spdxVersion>SPDX-2.3</spdxVersion>"
    assert spdxkit.loads(text + "<name>Zoë</name></Document>").name == "Zoë"


def test_a_syntax_error_has_its_place():
    with pytest.raises(spdxkit.ReadError) as caught:
        spdxkit.loads('{"spdxVersion": "SPDX-2.3",\n "name": ?}')
    assert (caught.value.line, caught.value.column) == (2, 10)
    assert str(caught.value).startswith(f"<string>:2:10: error[{caught.value.code}]: ")


def test_what_reading_skips_is_a_diagnostic():
    document = spdxkit.loads("SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\nColour: red\n")
    assert [(found.code, found.line) for found in document.diagnostics] == [("unknown-field", 3)]


def test_each_wrong_input_gets_the_exception_that_python_would_give(tmp_path, testdata):
    with pytest.raises(FileNotFoundError) as caught:
        spdxkit.load(tmp_path / "absent.spdx")
    assert caught.value.filename == str(tmp_path / "absent.spdx")
    with pytest.raises(OSError):
        spdxkit.load(tmp_path)
    with pytest.raises(TypeError, match="loads"):
        spdxkit.load(b"SPDXVersion: SPDX-2.3")
    with pytest.raises(TypeError, match="binary"):
        spdxkit.load(io.StringIO())
    with pytest.raises(TypeError, match="text or bytes"):
        spdxkit.loads(5)
    with pytest.raises(spdxkit.ReadError, match="limit-exceeded"):
        spdxkit.load(testdata / "example.spdx", max_size=10)


def test_a_long_list_acts_as_the_tuple_of_its_items():
    text = "SPDXVersion: SPDX-2.3\n" + "".join(f"FileName: ./{n}\nSPDXID: SPDXRef-{n}\n" for n in range(9000))
    files = spdxkit.loads(text).files
    assert (len(files), files[-1].name, files[4096].name) == (9000, "./8999", "./4096")
    assert [file.name for file in files[4094:4098:2]] == ["./4094", "./4096"]
    assert files == tuple(files) == pickle.loads(pickle.dumps(files)) == (files + files)[:9000]
    with pytest.raises(IndexError):
        files[9000]


@pytest.mark.parametrize("is_enabled", [False, True])
def test_the_garbage_collector_is_left_as_it_was(example, is_enabled):
    (gc.enable if is_enabled else gc.disable)()
    try:
        assert len(example.to_dict()["files"]) == len(list(example.files))
        assert gc.isenabled() == is_enabled
    finally:
        gc.enable()
