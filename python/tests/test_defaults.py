"""The safe defaults of the command hold in Python too."""

import json
import pickle

import pytest

import spdxkit

BOM = {
    "bomFormat": "CycloneDX",
    "specVersion": "1.7",
    "components": [{"type": "library", "bom-ref": "seal", "name": "seal"}],
    "vulnerabilities": [{"id": "LEAK-1", "affects": [{"ref": "seal"}]}],
}


def test_a_bom_is_replaced_only_by_what_keeps_all_of_it(tmp_path):
    path = tmp_path / "bom.json"
    path.write_text(json.dumps(BOM))
    with pytest.raises(ValueError, match="write to another file"):
        spdxkit.convert(path, path)
    with pytest.raises(ValueError, match="would destroy the input"):
        spdxkit.merge([path], name="all").document.dump(path)
    spdxkit.edit(path, set={"version": "2"}).document.dump(path)
    assert json.loads(path.read_text())["vulnerabilities"] == BOM["vulnerabilities"]


def test_a_password_is_not_written():
    document = spdxkit.loads(
        "SPDXVersion: SPDX-2.3\nPackageName: a\nPackageHomePage: https://a:secret@b.org\n"
    )
    with pytest.warns(spdxkit.LossWarning):
        assert "secret" not in document.dumps("json")
    assert document.rows(columns="homepage") == [{"homepage": "https://b.org"}]


def test_a_file_with_several_documents_counts_as_all(tmp_path):
    path = tmp_path / "both.json"
    path.write_text(json.dumps({name: {"spdxVersion": "SPDX-2.3", "name": name} for name in ("arm", "x86")}))
    with pytest.raises(spdxkit.ReadError, match="2 documents"):
        spdxkit.load(path)
    assert [pickle.loads(pickle.dumps(each)).name for each in spdxkit.load_all(path)] == ["arm", "x86"]


def test_a_pickle_without_provenance_opens(tmp_path):
    data = json.dumps([{"spdxVersion": "SPDX-2.3", "name": name} for name in ("arm", "x86")]).encode()
    document = spdxkit.Document.__new__(spdxkit.Document)
    state = {"data": data, "name": "both", "path": None, "format": None, "max_size": None, "threads": None}
    document.__setstate__(state)
    assert json.loads(document.dumps("json"))["name"] == "arm"
