"""Time spdxkit beside tools-python and beside the command, and print a table in Markdown.

    python benchmark.py SMALL.spdx LARGE.spdx path/to/spdx

Both documents are 2.3 in tag-value. tools-python, the package `spdx-tools`, gets the small one.
"""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from spdx_tools.spdx.parser.parse_anything import parse_file
from spdx_tools.spdx.validation.document_validator import validate_full_spdx_document

import spdxkit


def print_row(
    title: str, ours: Callable[[], object], peer: str, theirs: Callable[[], object], runs: int
) -> None:
    """Run the two jobs in turn, and print the best time of each."""
    our_times: list[float] = []
    their_times: list[float] = []
    for _ in range(runs):
        for job, times in [(ours, our_times), (theirs, their_times)]:
            start = time.perf_counter()
            job()
            times.append(time.perf_counter() - start)
    our_best, their_best = min(our_times), min(their_times)
    ratio = their_best / our_best
    print(f"| {title} | {our_best * 1e3:.0f} ms | {peer} | {their_best * 1e3:.0f} ms | {ratio:.2f} |")


def main() -> None:
    """Time both jobs."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    for name in ["small", "large", "command"]:
        parser.add_argument(name)
    options = parser.parse_args()
    print("| Job | Time | Against | Its time | Its time ÷ ours |\n|---|--:|---|--:|--:|")
    print_row(
        "load and validate",
        lambda: spdxkit.load(options.small).validate(),
        "tools-python",
        lambda: validate_full_spdx_document(parse_file(options.small)),
        runs=3,
    )
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "out.rdf.xml")
        print_row(
            "tag-value → RDF/XML",
            lambda: spdxkit.load(options.large).dump(output),
            "the command",
            lambda: subprocess.run([options.command, "convert", options.large, "-o", output], check=True),
            runs=9,
        )


if __name__ == "__main__":
    main()
