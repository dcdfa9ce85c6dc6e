import shutil
import subprocess
import sys
from pathlib import Path

import pyarrow.parquet as pq
from distributed import LocalCluster

import spdxkit

EXAMPLE = Path(__file__).parents[1] / "examples" / "archive_on_dask.py"


def test_an_archive_with_bad_files_on_two_workers(testdata, example, tmp_path):
    archive, output = tmp_path / "archive", tmp_path / "output"
    (archive / "deep").mkdir(parents=True)
    for number in range(250):
        shutil.copy(testdata / "example.spdx", archive / "deep" / f"{number}.spdx")
    (archive / "mendable.spdx").write_text(example.dumps().replace("SPDXRef-zlib", "SPDXRef-z_lib"))
    (archive / "nameless.spdx").write_text("SPDXVersion: SPDX-2.3\n")
    (archive / "cut.json").write_text(example.dumps("json")[:200])
    (archive / "dangling").symlink_to("absent")

    with LocalCluster(n_workers=2, threads_per_worker=1, processes=True, dashboard_address=None) as cluster:
        command = [sys.executable, EXAMPLE, archive, output, "--scheduler", cluster.scheduler_address]
        subprocess.run(command, check=True, timeout=300)

    documents = pq.read_table(output / "documents").to_pylist()
    assert len(documents) == 254
    assert {row["path"]: row["status"] for row in documents if row["status"] != "valid"} == {
        "mendable.spdx": "repaired",
        "nameless.spdx": "invalid",
        "cut.json": "failed",
        "dangling": "failed",
    }
    assert pq.read_table(output / "packages").num_rows == 251 * 2
    assert [spdxkit.validate(path).valid for path in (output / "repaired").iterdir()] == [True]
