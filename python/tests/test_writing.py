import io

import pytest

import spdxkit

UNKNOWN_TAG = "SPDXVersion: SPDX-2.3\nSPDXID: SPDXRef-DOCUMENT\nColour: red\n"


@pytest.mark.parametrize(
    ("name", "format"), [("a.rdf.xml", "rdf"), ("a.json.gz", "json"), ("a.xlsx", "xlsx")]
)
def test_the_name_gives_the_format(example, tmp_path, name, format):
    assert example.dump(tmp_path / name, lossless=True) == ()
    back = spdxkit.load(tmp_path / name)
    assert (back.format, spdxkit.diff(example, back)) == (format, [])
    assert (tmp_path / name).read_bytes().startswith(b"\x1f\x8b") == name.endswith(".gz")
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_a_loss_is_a_warning_at_the_line_of_the_caller(testdata):
    with pytest.warns(spdxkit.LossWarning, match="primaryPackagePurpose") as caught:
        text = spdxkit.load(testdata / "every-field-2.3.spdx").dumps(spec="2.2")
    assert text.startswith("SPDXVersion: SPDX-2.2")
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("job", [spdxkit.Document.dumps, spdxkit.Document.to_dict])
def test_what_reading_lost_is_lost_in_every_result(job):
    with pytest.warns(spdxkit.LossWarning, match="Colour"):
        job(spdxkit.loads(UNKNOWN_TAG))


def test_a_repair_warns_of_what_the_new_version_lacks(testdata):
    with pytest.warns(spdxkit.LossWarning, match="primaryPackagePurpose"):
        spdxkit.repair(testdata / "every-field-2.3.spdx", spec="2.2")


@pytest.mark.parametrize("name", ["a.json", "a.json.gz"])
def test_a_refusal_leaves_the_file_as_it_was(tmp_path, name):
    (tmp_path / name).write_text("before")
    with pytest.raises(spdxkit.LossError) as caught:
        spdxkit.loads(UNKNOWN_TAG).dump(tmp_path / name, lossless=True)
    assert [loss.code for loss in caught.value.losses] == ["unknown-field"]
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_a_link_and_the_permissions_stay(example, tmp_path):
    (tmp_path / "real").touch(mode=0o600)
    (tmp_path / "link.spdx").symlink_to("real")
    example.dump(tmp_path / "link.spdx")
    assert (tmp_path / "real").read_text() == example.dumps()
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


@pytest.mark.filterwarnings("ignore::spdxkit.LossWarning")
def test_the_options_reach_the_writer(example):
    assert spdxkit.loads(example.dumps(spec="3.0.1")).format == "jsonld"
    assert spdxkit.loads(example.dumps(packages_only=True)).files == ()
    assert '"specVersion": "1.5"' in example.dumps(cyclonedx_version="1.5")


def test_wrong_options_say_why(example, tmp_path):
    with pytest.raises(ValueError, match="the formats are"):
        example.dumps("pdf")
    with pytest.raises(ValueError, match="not text"):
        example.dumps("xlsx")
    with pytest.raises(ValueError, match="no version of CycloneDX"):
        example.dumps("json", cyclonedx_version="1.5")
    with pytest.raises(ValueError, match="stands for no format"):
        example.dump(tmp_path / "a.doc")
    with pytest.raises(ValueError, match="only compression"):
        example.dump(tmp_path / "a.json.xz")
    with pytest.raises(FileNotFoundError, match="a.json"):
        example.dump(tmp_path / "absent" / "a.json")
    with pytest.raises(TypeError, match="binary"):
        example.dump(io.StringIO())
    assert list(tmp_path.iterdir()) == []


def test_an_edit_through_a_dictionary_is_the_only_difference(example):
    content = example.to_dict()
    content["packages"][1]["versionInfo"] = "2.0"
    [found] = spdxkit.diff(example, spdxkit.from_dict(content))
    assert (found.change, found.field, found.old, found.new) == ("changed", "versionInfo", "1.3.1", "2.0")
