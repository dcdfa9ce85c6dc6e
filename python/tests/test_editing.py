from pathlib import Path

import pytest

import spdxkit

TESTDATA = Path(__file__).parents[2] / "testdata"
SUPPLIED = TESTDATA / "supplied.spdx"


def test_an_edit_meets_the_profile_that_named_the_column():
    first, second = spdxkit.validate(SUPPLIED, profile=["ntia", "telco"]).profiles
    (missed,) = [own for own in first.requirements if not own.met]
    assert (missed.column, len(missed.missing), second.met) == ("supplier", 4, False)
    edit = spdxkit.edit(
        SUPPLIED, table=TESTDATA / "suppliers.csv", fill={missed.column: "Organization: Acme"}
    )
    assert edit.document.validate(profile="ntia")
    assert edit.document.rows(where="supplier=degrees*", columns="name") == [{"name": "thermometer"}]
    assert [change.field for change in edit.changes[-2:]] == ["documentNamespace", "created"]


@pytest.mark.parametrize(
    "arguments",
    [{"set": {"supplier": "Acme"}}, {"unset": "colour"}, {"where": "name=kettle", "remove": True}],
)
def test_a_wrong_edit_is_a_value_error(arguments):
    with pytest.raises(ValueError, match=r"supplier|colour|nothing"):
        spdxkit.edit(SUPPLIED, **arguments)


def test_an_allowed_finding_is_counted_and_suppressed():
    codes = ["malformed-date", "unknown-license"]
    validation = spdxkit.validate(TESTDATA / "faulty.spdx", allow=codes)
    assert (validation.valid, validation.valid_spdx, validation.allowed) == (True, False, 2)
    results = spdxkit.sarif(TESTDATA / "faulty.spdx", allow=codes[0])["runs"][0]["results"]
    assert [result["level"] for result in results] == ["note", "error"]


def test_the_daily_questions():
    with pytest.warns(spdxkit.LossWarning):
        newer = spdxkit.edit(SUPPLIED, where="name=taster", set={"version": "5.2.0"}, format="cdx").document
    (change,) = spdxkit.diff_packages(SUPPLIED, newer).changes
    assert (change.change, change.old.version, change.new.version) == ("upgraded", "5.1.0", "5.2.0")
    assert "| taster | versionInfo | 5.1.0 | 5.2.0 |" in spdxkit.diff_markdown(SUPPLIED, newer)
    (reason,) = newer.why("thermo*")
    assert [hop.name for hop in reason.paths[0]] == ["teapot", "internal-heater", "thermometer"]
    assert "teapot-2.0" in [document.name for document in spdxkit.load_all(TESTDATA)]


def test_a_notice_has_texts_that_match_their_licences():
    notice = spdxkit.notice(SUPPLIED, format="markdown", where="name=teapot")
    assert (notice.packages, notice.complete) == (1, True)
    text = notice.text.split("```")[1].removeprefix("text")
    assert spdxkit.match_license(text).ids == ("MIT",)
    changed = spdxkit.match_license(text.replace("merge, ", ""))
    assert (bool(changed), changed.nearest, changed.differences[0].expected) == (False, "MIT", "merge,")
    assert not spdxkit.notice([SUPPLIED]).complete


def test_a_repair_updates_licences_and_a_merge_names_a_supplier():
    assert "GPL-2.0-or-later" in spdxkit.repair(SUPPLIED, update_licenses=True).document.dumps()
    merged = spdxkit.merge(SUPPLIED, name="all", root="all@1", supplier="Acme").document
    assert merged.packages[0].supplier == "Organization: Acme"


def test_the_gate_names_what_cannot_ship():
    check = spdxkit.check_licenses(SUPPLIED, allow=["MIT", "BSD-*"])
    assert (bool(check), check.packages, check.failed) == (False, 3, 1)
    (finding,) = check.findings[str(SUPPLIED)]
    assert finding.element == "SPDXRef-heater"
    assert [result["ruleId"] for result in check.sarif()["runs"][0]["results"]] == [finding.code]
    policy = b"[[exceptions]]\npurl = 'pkg:npm/internal-*'\nreason = 'Ours.'"
    assert spdxkit.check_licenses(SUPPLIED, allow=["MIT", "BSD-*"], policy=policy)
    with pytest.raises(ValueError, match="not on the SPDX License List"):
        spdxkit.check_licenses(SUPPLIED, deny="GLP-3.0-only")


def test_a_redacted_text_is_gone_and_a_licence_gets_its_text():
    edit = spdxkit.edit(SUPPLIED, redact="internal-*", license_texts={"LicenseRef-in-house": "Keep off."})
    text = edit.document.dumps()
    assert "internal-" not in text and "Keep off." in text


def test_a_notice_takes_a_licence_file_from_the_sources(tmp_path):
    folder = tmp_path / "internal-heater-0.3.1"
    folder.mkdir()
    (folder / "LICENSE").write_text("Copyright 2020 Heater Works\n\nHeat with care.\n")
    assert "Heater Works" in spdxkit.notice(SUPPLIED, sources=tmp_path).text


def test_a_version_that_cannot_be_compared_is_listed_with_a_warning():
    document = spdxkit.loads("SPDXVersion: SPDX-2.3\nPackageName: a\nPackageVersion: trunk\n")
    with pytest.warns(spdxkit.VersionWarning, match="trunk"):
        assert len(document.rows(where="version<2.0")) == 1
    assert [reason.ships for reason in spdxkit.why([SUPPLIED], "taster")] == [False]
