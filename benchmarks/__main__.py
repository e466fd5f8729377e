"""Time Bathtub beside its peers, and print the tables of docs/performance.md."""

import argparse
import compileall
import importlib
import os
import platform
from pathlib import Path

import psutil

import bathtub
from benchmarks.rows import markdown_row
from benchmarks.timing import SETTINGS

CASES = (
    *(
        "demos",
        "fitting",
        "reading",
        "field_fits",
        "structures",
        "markov",
        "nested",
        "importing",
        "grading",
        "exams",
        "setting_up",
    ),
    *("growth", "jupyterlab", "chapters", "rebuild"),
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"Any of: {', '.join(CASES)}.")
    parser.add_argument("--cpu", action="store_true", help="Count CPU time, for a busy machine.")
    parser.add_argument("--most-rounds", type=int, metavar="N", help="Repeat at most N times.")
    options = parser.parse_args()
    SETTINGS.cpu, SETTINGS.most_rounds = options.cpu, options.most_rounds or SETTINGS.most_rounds
    names = options.cases or CASES
    if unknown := set(names) - set(CASES):
        parser.error(f"There is no case {min(unknown)}. The cases are {', '.join(CASES)}.")
    try:
        cases = [importlib.import_module(f"benchmarks.{name}") for name in names]
    except ModuleNotFoundError as error:
        parser.error(f'{error.name} is missing. Install the peers: pip install -e ".[benchmarks]"')
    # pip has compiled the peers, but a checkout may have no bytecode yet.
    compileall.compile_dir(Path(bathtub.__file__).parent, quiet=1)

    system = f"{platform.system()} {platform.machine()}, Python {platform.python_version()}"
    print(f"{system}, {os.cpu_count()} cores, load average {psutil.getloadavg()[0]:.1f}.")
    header = None
    for case in cases:
        for row in case.run():
            if header != row.HEADER:
                header = row.HEADER
                print(f"\n{markdown_row(header)}\n{'|---' * len(header)}|")
            print(markdown_row(row.cells()), flush=True)


if __name__ == "__main__":
    main()
