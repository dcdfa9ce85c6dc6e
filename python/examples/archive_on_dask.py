"""Validate, repair and list a tree of SBOMs on a Dask cluster, and write the results as Parquet.

    python archive_on_dask.py ARCHIVE OUTPUT [--scheduler tcp://host:8786]

OUTPUT gets `documents/` with a row for each file, `packages/` with a row for each package, and `repaired/`
with each document that was invalid and could be made valid. Every worker must see both folders under the same
paths.
"""

import argparse
import os
import sys
import time
import warnings
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq
from distributed import Client, as_completed

import spdxkit

COLUMNS = ["name", "version", "license", "supplier", "purl"]
PACKAGES = pa.schema([(name, pa.string()) for name in ["path", *COLUMNS]])
DOCUMENTS = pa.schema(
    [(name, pa.string()) for name in ["path", "status", "spec", "problem"]]
    + [(name, pa.int64()) for name in ["errors", "changes", "losses"]]
)
# A task for each file would cost the scheduler more than the file costs a worker.
BATCH_SIZE = 100
TASKS_AT_ONCE = 1000

Row = dict[str, Any]


def examine(path: Path, repaired_path: Path) -> tuple[Row, list[Row]]:
    """Return the row of one document, and those of its packages."""
    document = spdxkit.load(path, threads=1)
    report = document.validate()
    row: Row = {"status": "valid", "spec": document.spec, "errors": report.errors}
    if not report.valid:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", spdxkit.LossWarning)
            # CycloneDX becomes SPDX, and every other syntax stays.
            repair = document.repair(format="json" if document.format == "cdx" else None)
            document = repair.document
            if repair.valid:
                repaired_path.parent.mkdir(parents=True, exist_ok=True)
                document.dump(f"{repaired_path}.{document.format}", document.format)
        row["status"] = "repaired" if repair.valid else "invalid"
        row["problem"] = None if repair.valid else str(repair.remaining[0])
        row["changes"] = len(repair.changes)
        row["losses"] = sum(len(getattr(warning.message, "losses", ())) for warning in caught)
    return row, document.rows("packages", COLUMNS)


def process(number: int, names: list[str], archive: Path, output: Path) -> Counter[str]:
    """Write the two Parquet files of one batch, and count its documents by status."""
    documents: list[Row] = []
    packages: list[Row] = []
    for name in names:
        # Parquet takes only UTF-8, and the name of a file may be any bytes.
        shown = os.fsencode(name).decode(errors="backslashreplace")
        try:
            row, rows = examine(archive / name, output / "repaired" / name)
        except (ValueError, OSError) as error:
            row, rows = {"status": "failed", "problem": str(error).encode(errors="replace").decode()}, []
        documents.append({"path": shown, **row})
        packages.extend({"path": shown, **package} for package in rows)
    pq.write_table(pa.Table.from_pylist(documents, DOCUMENTS), output / "documents" / f"{number}.parquet")
    pq.write_table(pa.Table.from_pylist(packages, PACKAGES), output / "packages" / f"{number}.parquet")
    return Counter(row["status"] for row in documents)


def files_in(archive: Path) -> Iterator[str]:
    """Walk the tree lazily, since a list of millions of names is slow to make and to send."""
    for folder, _, names in os.walk(archive, onerror=lambda error: print(error, file=sys.stderr)):
        for name in names:
            yield os.path.relpath(os.path.join(folder, name), archive)


def run(client: Client, archive: Path, output: Path) -> Counter[str]:
    """Process the whole tree, and count its documents by status."""
    # Parts of an earlier run would be read as parts of this one, so the folders have to be new.
    (output / "documents").mkdir(parents=True)
    (output / "packages").mkdir()
    files, running, counts = files_in(archive), as_completed(), Counter[str]()
    for number, names in enumerate(iter(lambda: list(islice(files, BATCH_SIZE)), [])):
        running.add(client.submit(process, number, names, archive, output, pure=False))
        if running.count() >= TASKS_AT_ONCE:
            counts += next(running).result()
    for task in running:
        counts += task.result()
    return counts


def main() -> None:
    """Run on the given scheduler, or on worker processes of this machine."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("archive", type=Path)
    parser.add_argument("output", type=Path)
    parser.add_argument("--scheduler", help="the address of a scheduler, whose workers have one thread each")
    parser.add_argument("--workers", type=int, help="without a scheduler, how many processes to start")
    options = parser.parse_args()
    archive, output = options.archive.resolve(), options.output.resolve()
    if not archive.is_dir() or (output / "documents").exists() or output.is_relative_to(archive):
        parser.error("give a folder of SBOMs, and a new folder outside it")
    if options.scheduler:
        client = Client(options.scheduler)
    else:
        client = Client(n_workers=options.workers, threads_per_worker=1, dashboard_address=None)
    with client:
        start = time.perf_counter()
        counts = run(client, archive, output)
        rate = counts.total() / (time.perf_counter() - start)
    print(f"{counts.total()} documents, {rate:.0f} a second: {dict(sorted(counts.items()))}")


if __name__ == "__main__":
    main()
