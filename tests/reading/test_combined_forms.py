"""Habits of saving a file, in every combination. A question is allowed; a wrong reading is not."""

import contextlib
import csv
import io
import itertools
import random

import pytest

import bathtub as bt
from bathtub.output.errors import UserError
from bathtub.reading import NeedsOption

pytestmark = pytest.mark.filterwarnings("ignore::bathtub.reading.life_file.DoubtfulReading")

FAILED = [True, False, True, True, False, True, True]
SAMPLES = {
    "whole": [70, 12, 340, 95, 410, 56, 230],
    "fractions": [17.88, 28.92, 33.0, 41.5, 142.12, 45.6, 8.4],
    "thousands": [1200, 980, 15400, 2050, 3725, 640, 7000],
    "both": [1200.5, 980.25, 15400.0, 2050.75, 3725.1, 640.0, 7000.3],
}
STYLES = {
    "point": lambda t: f"{t:.10g}",
    "comma": lambda t: f"{t:.10g}".replace(".", ","),
    "spaced": lambda t: f"{t:,.10g}".replace(",", " ").replace(".", ","),
    "grouped": lambda t: f"{t:,.2f}",
}
HEADERS = {
    "English": {"i": "id", "t": "hours", "s": "status", "r": "remark"},
    "Russian": {"i": "№ п/п", "t": "Наработка до отказа, ч", "s": "Отказ", "r": "Примечание"},
    "none": None,
}
TITLES = ["", "Life test 3 of pumps, May 2024\n", "Время работы насосов\n\n"]
LAYOUTS = ["t", "it", "ts", "st", "its", "tsr", "tr"]


def saved(times, style, header, title, layout, delimiter, words):
    text = io.StringIO(title)
    text.seek(len(title))
    writer = csv.writer(text, delimiter=delimiter)
    if header:
        writer.writerow(header[role] for role in layout)
    for place, (time, failed) in enumerate(zip(times, FAILED, strict=True), 1):
        cells = {
            "i": place,
            "t": style(time),
            "s": words[not failed],
            "r": "seal leak" * (place == 3),
        }
        writer.writerow(cells[role] for role in layout)
    return text.getvalue()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_no_combination_is_misread(tmp_path, layout, delimiter):
    path = tmp_path / "results.csv"
    statuses = ["10", "FS"] if "s" in layout else ["10"]
    failed = FAILED if "s" in layout else [True] * len(FAILED)
    habits = itertools.product(
        SAMPLES.values(), STYLES.values(), HEADERS.values(), TITLES, statuses
    )
    # The stride shares no factor with any number of habits, so every habit is still met.
    for times, style, header, title, words in itertools.islice(habits, 0, None, 5):
        text = saved(times, style, header, title, layout, delimiter, words)
        path.write_bytes(text.encode())
        try:
            data = bt.read_life_data(path)
        except NeedsOption:
            assert (header, delimiter, len(layout)) == (None, ",", 2), text
            data = bt.read_life_data(path, delimiter="comma")
        assert (data.times.tolist(), data.failed.tolist()) == (times, failed), text


def test_a_jumble_of_cells_is_read_or_refused_but_never_crashes(tmp_path):
    cells = [
        *("time", "event", "censored", "count", "from", "to", "failures", "suspensions", "N(t)"),
        *("interval", "total", "h", "F", "S", "", "", "0", "1", "1", "2", "15", "7,5", "1,234"),
        *("3.5", "1 200", "-4", "10-20", ">20", "9+", "inf", '"', "5 h", "²", "\u00a0", "."),
    ]
    rng, path, read = random.Random(0), tmp_path / "jumble.csv", 0
    for _ in range(1000):
        width, delimiter = rng.randint(1, 5), rng.choice([",", ";", "\t", " ", ", "])
        pools = [cells[:12]] * rng.randint(0, 1) + [rng.sample(cells, 3)] * rng.randint(0, 4)
        lines = [delimiter.join(rng.choices(pool, k=width)) for pool in pools]
        path.write_bytes("\n".join(lines).encode())
        with contextlib.suppress(UserError):
            read += bt.read_life_data(path).n > 0
    assert read > 10
