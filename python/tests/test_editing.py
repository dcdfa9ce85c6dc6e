from pathlib import Path

import pytest

import spdxkit

TESTDATA = Path(__file__).parents[2] / "testdata"
SUPPLIED = TESTDATA / "supplied.spdx"


def test_an_edit_meets_the_profile_that_named_the_column():
    first, second = spdxkit.validate(SUPPLIED, profile=["ntia", "telco"]).profiles
    (missed,) = [own for own in first.profiles[0].requirements if not own.met]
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
