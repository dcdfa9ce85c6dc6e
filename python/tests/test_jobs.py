import hashlib
import shutil

import pytest

import spdxkit


def changed(example, **values):
    content = example.to_dict()
    content["packages"][1].update(values)
    return spdxkit.from_dict(content)


def test_a_finding_has_its_place(testdata, example):
    report = spdxkit.validate(testdata / "faulty.spdx")
    assert not report and report.errors > 0
    first = next(found for found in report.findings if found.line)
    assert f"faulty.spdx:{first}" in str(report)
    assert example.validate() and example.validate().findings == ()


def test_a_profile_and_strictness_ask_for_more(example):
    report = changed(example, supplier="NOASSERTION").validate(profile="ntia")
    assert (report.valid, report.valid_spdx) == (False, True)
    assert [(demand.count, demand.total) for demand in report.profiles[0].requirements if not demand.met] == [
        (1, 2)
    ]
    doubtful = changed(example, licenseConcluded="GPL-2.0")
    assert doubtful.validate().valid and not doubtful.validate(strict=True).valid
    with pytest.raises(ValueError, match="cisa-2026"):
        example.validate(profile="strictest")


def test_a_repair_gives_a_new_document(example):
    faulty = changed(example, releaseDate="2024-01-22T10:00:00.5+01:00")
    repair = spdxkit.repair(faulty, format="tag")
    assert [(change.code, change.new) for change in repair.changes[:-1]] == [
        ("malformed-date", "2024-01-22T09:00:00Z")
    ]
    assert repair and repair.document.validate() and repair.document.format == "tag"
    assert not faulty.validate()


def test_a_repair_says_what_needs_data(example):
    content = example.to_dict()
    del content["packages"][1]["name"]
    repair = spdxkit.from_dict(content).repair()
    assert not repair and [found.field for found in repair.remaining] == ["name"]


def test_merge_takes_documents_and_folders(example, tmp_path):
    content = example.to_dict()
    content["documentNamespace"] += "-other"
    spdxkit.from_dict(content).dump(tmp_path / "other.spdx")
    (tmp_path / "notes.txt").write_text("nothing")
    merge = spdxkit.merge([example, tmp_path], name="all", root="product@2")
    names = sorted(package.name for package in merge.document.packages)
    assert names == ["greeter", "greeter", "product", "zlib", "zlib"]
    assert merge.document.name == "all" and merge.document.validate()
    assert [found.code for found in merge.diagnostics[str(tmp_path / "notes.txt")]] == ["skipped-input"]
    assert len(spdxkit.merge([example, tmp_path], name="all", dedupe=True).document.packages) == 2


def test_merge_refuses_a_broken_input_and_no_input(example, tmp_path):
    with pytest.raises(ValueError, match="no SPDX document"):
        spdxkit.merge(tmp_path, name="all")
    (tmp_path / "cut.spdx.json").write_text('{"spdxVersion": "SPDX-2.3", "na')
    with pytest.raises(spdxkit.ReadError, match="cut.spdx.json:1:"):
        spdxkit.merge([example, tmp_path], name="all")


def test_verify_names_the_changed_file(example, testdata, tmp_path):
    assert example.verify() and example.verify(testdata / "greeter")
    copy = shutil.copytree(testdata / "greeter", tmp_path / "greeter")
    (copy / example.files[0].name).write_text("changed")
    report = spdxkit.verify(testdata / "example.spdx", copy)
    assert (report.verified, report.verdict) == (False, "mismatch")
    differing = [check.name for check in report.checks if check.kind == "file" and check.outcome == "changed"]
    assert differing == [example.files[0].name]


def test_verify_refuses_wrong_options(example, testdata):
    with pytest.raises(ValueError, match="no package"):
        example.verify(testdata / "greeter", package="other")
    with pytest.raises(ValueError):
        example.verify(accept=["sha7"])
    with pytest.raises(FileNotFoundError):
        example.verify(testdata / "absent")


def test_verify_does_not_guess_the_package(testdata):
    package = "PackageName: {0}\nSPDXID: SPDXRef-{0}\nPackageVerificationCode: " + "0" * 40 + "\n"
    document = spdxkit.loads("SPDXVersion: SPDX-2.3\n" + package.format("a") + package.format("b"))
    with pytest.raises(spdxkit.AmbiguousPackageError) as caught:
        document.verify(testdata / "greeter")
    assert len(caught.value.packages) == 2


def test_the_verification_code_follows_the_specification(tmp_path):
    (tmp_path / "a").write_bytes(b"a")
    (tmp_path / "sbom.spdx").write_bytes(b"left out")
    expected = hashlib.sha1(hashlib.sha1(b"a").hexdigest().encode()).hexdigest()
    assert spdxkit.verification_code(tmp_path, exclude="sbom.spdx") == expected
    (tmp_path / "link").symlink_to("a")
    with pytest.warns(spdxkit.SkippedWarning, match="link"):
        assert spdxkit.verification_code(tmp_path, exclude=["sbom.spdx"]) == expected
    with pytest.raises(ValueError, match="SHA-1 only"):
        spdxkit.verification_code(tmp_path, algorithm="sha256")
