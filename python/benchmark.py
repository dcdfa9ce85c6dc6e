"""Time spdxkit beside tools-python and beside the command, and print a table in Markdown.

    python -I benchmark.py SMALL LARGE path/to/spdx

tools-python, the package `spdx-tools`, gets the small document, which must be one that it can read.
`-I` keeps the sources beside this script from hiding the installed package.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

from spdx_tools.spdx.parser.parse_anything import parse_file
from spdx_tools.spdx.validation.document_validator import validate_full_spdx_document

import spdxkit

Job = Callable[[], object]


def print_row(title: str, ours: Job, peer: str, theirs: Job, runs: int) -> None:
    """Run the two jobs in turn, and print the median time of each."""
    our_times: list[float] = []
    their_times: list[float] = []
    for _ in range(runs):
        for job, times in [(ours, our_times), (theirs, their_times)]:
            start = time.perf_counter()
            job()
            times.append(time.perf_counter() - start)
    our_time, their_time = statistics.median(our_times), statistics.median(their_times)
    cells = [title, f"{our_time * 1e3:.0f} ms", peer, f"{their_time * 1e3:.0f} ms"]
    print(f"| {' | '.join(cells)} | {our_time / their_time:.2g} |", flush=True)


def run_command(command: str, words: list[str]) -> None:
    """Run the command without its output. Status 1 is an answer, such as that a document is invalid."""
    done = subprocess.run([command, *words], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if done.returncode > 1:
        done.check_returncode()


def beside_command(command: str, path: str, folder: Path) -> None:
    """Time calls that each read the document anew, as the command has to."""
    load = partial(spdxkit.load, path)
    rdf, json = str(folder / "out.rdf.xml"), str(folder / "out.json")
    list_files = ["list", path, "--of", "files", "--json"]
    calls: list[tuple[str, Job, list[str]]] = [
        ("`dump` as RDF/XML", lambda: load().dump(rdf), ["convert", path, "-o", rdf]),
        ("`validate`", lambda: load().validate(), ["validate", path]),
        ("`notice`", lambda: spdxkit.notice(load()), ["notice", path]),
        ("the last of `files`", lambda: load().files[-1:], list_files),
        ("all of `files`", lambda: list(load().files), list_files),
        ("`to_dict`", lambda: load().to_dict(), ["convert", path, "-o", json]),
    ]
    for title, call, words in calls:
        print_row(title, call, f"`spdx {words[0]}`", partial(run_command, command, words), runs=7)


def main() -> None:
    """Time all jobs."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    for name in ["small", "large", "command"]:
        parser.add_argument(name)
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    print("| Call | Time | Against | Its time | Ours ÷ its time |\n|---|--:|---|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        beside_command(options.command, options.large, Path(folder))
    print_row(
        "`validate`, on the small document",
        lambda: spdxkit.load(options.small).validate(),
        "tools-python",
        lambda: validate_full_spdx_document(parse_file(options.small)),
        runs=3,
    )


if __name__ == "__main__":
    main()
