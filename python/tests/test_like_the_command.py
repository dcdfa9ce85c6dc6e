import json
import subprocess
import sys
from pathlib import Path

import pytest

import spdxkit

TESTDATA = Path(__file__).parents[2] / "testdata"
EXAMPLE = TESTDATA / "example.spdx"
GREETER = TESTDATA / "greeter"


def command(*words):
    # From another folder, so that the installed package is found and not its source.
    return subprocess.check_output([sys.executable, "-m", "spdxkit", *words], cwd=TESTDATA)


def test_convert_and_show(tmp_path):
    spdxkit.convert(EXAMPLE, tmp_path / "out.rdf.xml")
    assert (tmp_path / "out.rdf.xml").read_bytes() == command("convert", EXAMPLE, "--to", "rdf")
    assert spdxkit.show(EXAMPLE) == json.loads(command("show", EXAMPLE, "--json"))


def test_digest_and_attest():
    assert spdxkit.digest(GREETER) == json.loads(command("digest", GREETER))
    assert list(spdxkit.digest(EXAMPLE, algorithm="sha512")) == ["sha512"]
    statement = spdxkit.attest(EXAMPLE, subject=GREETER, predicate_type="urn:example:own")
    assert statement == command(
        "attest", EXAMPLE, "--subject", GREETER, "--predicate-type", "urn:example:own"
    )
    with pytest.raises(FileNotFoundError):
        spdxkit.attest(EXAMPLE, subject=[TESTDATA / "absent"])


def test_a_set_is_judged_with_its_links(tmp_path):
    link = f"ExternalDocumentRef: DocumentRef-other {spdxkit.load(EXAMPLE).namespace} SHA1: {'0' * 40}"
    text = EXAMPLE.read_text().replace("DocumentNamespace: ", f"{link}\nDocumentNamespace: urn:linking:")
    (tmp_path / "linking.spdx").write_text(text)
    verdicts = dict(spdxkit.validate_set([EXAMPLE, tmp_path], strict=True))
    assert list(verdicts) == [str(EXAMPLE), str(tmp_path / "linking.spdx")]
    assert [verdict.valid for verdict in verdicts.values()] == [True, False]
    assert spdxkit.validate(tmp_path / "linking.spdx", strict=True).valid


@pytest.mark.filterwarnings("ignore::spdxkit.LossWarning")
def test_each_job_that_writes_takes_the_options_of_convert():
    options = {"format": "cdx", "cyclonedx_version": "1.4", "packages_only": True}
    results = [
        spdxkit.repair(EXAMPLE, **options),
        spdxkit.edit(EXAMPLE, set={"version": "2"}, **options),
        spdxkit.merge(EXAMPLE, name="all", **options),
    ]
    for result in results:
        assert not result.document.files
        assert b'"specVersion": "1.4"' in result.document._native.original()
