"""Reading large files of test results: a workbook beside an earlier release, and text by itself."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import openpyxl

import bathtub as bt
from benchmarks.release import LIBRARY, RELEASE, answer_and_seconds, released_library
from benchmarks.rows import Comparison, Wait
from benchmarks.timing import timed

_ROWS = 1_000_000
_WORKBOOK_ROWS = 100_000
_PROGRAM = """
import json, statistics, sys, timeit, bathtub
read = lambda: bathtub.read_life_data(sys.argv[1])
seconds = statistics.median(timeit.repeat(read, "gc.enable()", number=1))
print(json.dumps([read().times.tolist(), seconds]))
"""


def _write_files(folder: Path) -> None:
    rng = np.random.default_rng(0)
    times, failed = (1 + 1000 * rng.weibull(2, _ROWS)).round(2), rng.random(_ROWS) < 0.7
    rows = list(zip(times.tolist(), failed.astype(int).tolist(), strict=True))
    (folder / "plain.csv").write_text("time,event\n" + "".join(f"{t},{f}\n" for t, f in rows))
    with (folder / "russian.csv").open("w", encoding="cp1251") as file:
        file.write("№;Наработка, ч;Отказ;Примечание\n")
        for place, (t, f) in enumerate(rows, 1):
            number = f"{t:,.2f}".replace(",", " ").replace(".", ",")
            file.write(f"{place};{number};{'да' if f else 'нет'};стенд 3\n")
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in [("time", "event"), *rows[:_WORKBOOK_ROWS]]:
        sheet.append(row)
    workbook.save(folder / "workbook.xlsx")


def run() -> Iterator[Comparison | Wait]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_files(folder)
        workbook = folder / "workbook.xlsx"
        times, ours = answer_and_seconds(LIBRARY, _PROGRAM, workbook)
        expected, theirs = answer_and_seconds(released_library(folder), _PROGRAM, workbook)
        np.testing.assert_allclose(times, expected)
        work = "Read an xlsx workbook of 100,000 rows"
        yield Comparison(work, f"release {RELEASE}", ours, theirs, 5)
        for file, detail in (
            ("plain.csv", "Two columns"),
            ("russian.csv", "Four columns in cp1251, numbers like `1 234,5`"),
        ):
            seconds, _ = timed(lambda: bt.read_life_data(folder / file))  # noqa: B023
            yield Wait("Reading a CSV of 1,000,000 rows", seconds, detail)
