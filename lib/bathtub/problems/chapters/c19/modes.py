"""Problems for chapter 19, multi-mode systems."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from bathtub.conditions.modes import mode_shares
from bathtub.conditions.multimode import MultiMode
from bathtub.problems import (
    ChooseAll,
    Count,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    tex,
)

_PER_MILLION = "failures per million hours"
_REST_COUNTS = "A resting unit still fails, at its load factor times its working rate."
_ALL_AT_WORK = "This is the plain parts count, in which every unit works all the time."


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n\n" + "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines) + "\n\n"


_WASHER_MODES = ["fill", "wash", "rinse", "spin"]
_WASHER_PARTS = ["timer", "lock", "valve", "sensor", "heater", "motor", "belt", "pump"]


def _washer(choices: Sequence[str]) -> Given:
    always = " ".join(_WASHER_MODES)
    lists = [always, *choices[:5], choices[4], choices[5]]
    return {"serves": {p: modes.split() for p, modes in zip(_WASHER_PARTS, lists, strict=True)}}


def _washer_numbers(draw: Draw) -> Given:
    options = [
        ["fill wash rinse spin", "wash rinse spin", "spin"],
        ["fill", "fill rinse"],
        ["fill", "fill rinse", "fill wash rinse", "wash"],
        ["wash", "fill wash"],
        ["wash rinse spin", "wash spin"],
        ["spin", "rinse spin", "rinse"],
    ]
    choices = [draw.pick(option) for option in options]
    return _washer(choices)


@problem(
    "washing-machine-units",
    "Find the units",
    section="Who works when",
    printed=_washer(["fill wash rinse spin", "fill", "fill", "wash", "wash rinse spin", "spin"]),
    draw=_washer_numbers,
)
def washing_machine_units(serves: dict[str, list[str]]) -> Task:
    system = MultiMode({part: (1, 1, modes) for part, modes in serves.items()}, _WASHER_MODES)
    marks = [[p, *("×" * (m in modes) for m in _WASHER_MODES)] for p, modes in serves.items()]
    return Task(
        "A cross shows that an element of an invented washing machine works in a mode."
        + _table(["Element", *_WASHER_MODES], marks),
        [
            Count(
                "units",
                "How many mode units are there?",
                len(system.units),
                mistakes=[
                    Mistake(len(serves), "Elements that serve the same modes form a single unit.")
                ],
            ),
            ChooseAll(
                "core",
                "Which elements belong to core units?",
                [part for unit in system.core_units for part in unit.elements],
                options=dict.fromkeys(serves, ""),
                mistakes=[
                    Mistake(
                        [part for part, modes in serves.items() if len(modes) == 4],
                        "A core unit need not serve every mode. Two are enough.",
                    )
                ],
            ),
            ChooseAll(
                "fatal",
                "The machine is spinning. Which elements' failure at this moment counts as a "
                "failure of the machine?",
                list(serves),
                options=dict.fromkeys(serves, ""),
                mistakes=[
                    Mistake(
                        [part for part, modes in serves.items() if "spin" in modes],
                        "A machine that can finish this spin but can never fill again has failed.",
                    )
                ],
            ),
        ],
        [
            "Compare the rows. Rows with the same pattern of crosses belong to one unit.",
            "A system is operable only while it can work in every one of its modes.",
        ],
    )


_RADAR = {
    "processor": ["survey", "doppler", "calibration"],
    "transmitter": ["survey", "doppler"],
    "coherent channel": ["doppler"],
    "noise source": ["calibration"],
}


def _radar_numbers(draw: Draw) -> Given:
    rates = [(40, 100, 10), (300, 600, 50), (150, 300, 25), (300, 500, 50)]
    return {
        "rates": [draw.between(*span) for span in rates],
        "load_factors": [1, *(draw.pick([0.1, 0.15, 0.2, 0.25]) for _ in range(3))],
        "minutes": [draw.between(8, 12), draw.between(3, 5), draw.between(1, 2)],
        "mission": draw.between(400, 800, 100),
    }


@problem(
    "weather-radar",
    "A weather radar",
    section="The mean rate, unit by unit",
    printed={
        "rates": [60, 400, 200, 300],
        "load_factors": [1, 0.2, 0.1, 0.1],
        "minutes": [10, 4, 1],
        "mission": 500,
    },
    draw=_radar_numbers,
)
def weather_radar(
    rates: list[float], load_factors: list[float], minutes: list[float], mission: float
) -> Task:
    rows = dict(zip(_RADAR, zip(rates, load_factors, _RADAR.values(), strict=True), strict=True))
    radar = MultiMode(rows)
    no_rest = MultiMode({name: (rate, 0, modes) for name, (rate, _, modes) in rows.items()})
    shares = mode_shares(zip(radar.modes, minutes, strict=True))
    by_mode, mean = list(radar.rates_by_mode().values()), radar.mean_rate(shares)
    return Task(
        f"An invented weather radar repeats a cycle: {tex(minutes[0])} min of survey, "
        f"{tex(minutes[1])} min of Doppler measurement and {tex(minutes[2])} min of calibration."
        + _table(
            ["Unit", "λ, per million hours", "k", "Modes"],
            [[name, rate, k, ", ".join(modes)] for name, (rate, k, modes) in rows.items()],
        ),
        [
            Number(
                "by_mode",
                "List the radar's failure rates in survey, Doppler and calibration.",
                by_mode,
                unit=_PER_MILLION,
                mistakes=[Mistake(list(no_rest.rates_by_mode().values()), _REST_COUNTS)],
            ),
            Number(
                "mean_rate",
                "What is its mean failure rate?",
                mean,
                unit=_PER_MILLION,
                mistakes=[
                    Mistake(sum(rates), _ALL_AT_WORK),
                    Mistake(no_rest.mean_rate(shares), _REST_COUNTS),
                ],
            ),
            Number(
                "noise_source",
                "How much of that does the noise source contribute?",
                radar.contributions(shares)["M4"],
                unit=_PER_MILLION,
                mistakes=[Mistake(no_rest.contributions(shares)["M4"], _REST_COUNTS)],
            ),
            Probability(
                "survives",
                f"What is the probability of {tex(mission)} h without a failure?",
                float(np.exp(-1e-6 * mean * mission)),
            ),
        ],
        [
            r"In each mode add $\lambda$ for the units at work and $k\lambda$ for the others.",
            "Weight each mode's rate by its minutes, over the minutes of the whole cycle.",
            r"A unit that works for a share $d$ of the time contributes $\lambda[d + k(1 - d)]$.",
        ],
    )


def _mean_rate(rates: Any, load_factors: Any, serves: Any, durations: Any) -> float:
    gamma = np.where(serves, 1, np.array(load_factors)[:, None])
    return float(rates @ gamma @ durations / np.sum(durations))


@problem("write-the-mean-rate", "Write the mean rate", section="The mean rate, unit by unit")
def write_the_mean_rate() -> Task:
    cases = [
        ([4e-4], [0.1], [[1, 0]], [1, 3]),
        ([1e-4, 5e-4], [1, 0], [[1, 1], [0, 1]], [0.8, 0.2]),
        ([2e-5, 3e-4, 7e-5], [0.3, 0.05, 0.5], [[1, 0, 1], [0, 1, 0], [1, 1, 0]], [6, 1, 13]),
        ([1e-3, 2e-3], [0.2, 0.4], [[1, 0, 0, 0], [1, 1, 0, 0]], [2, 0, 5, 17]),
    ]
    return Task(
        "Write `mean_rate(rates, load_factors, serves, durations)`, which returns $M[\\Lambda]$. "
        "All four are NumPy arrays. The first two have an entry for each unit. `serves[i, j]` is 1 "
        "if unit `i` serves mode `j`, and 0 if not. `durations` holds the time that each mode "
        "takes in a cycle. Do not use `bt.MultiMode`.",
        [
            Function(
                "mean_rate",
                "Hand in the function.",
                _mean_rate,
                arguments="rates, load_factors, serves, durations",
                cases=[tuple(map(np.array, case)) for case in cases],
                points=3,
                mistakes=[
                    Mistake(lambda r, k, s, d: _mean_rate(r, 0 * k, s, d), _REST_COUNTS),
                    Mistake(
                        lambda r, k, s, d: _mean_rate(r, k, s, d) * d.sum(),
                        "The durations are not shares yet. Divide them by their sum.",
                    ),
                ],
            )
        ],
        [
            "`serves @ shares` is the share of the time for which each unit works.",
            r"Turn that into the exposure $d + k(1 - d)$, multiply by the rates, and add.",
        ],
    )


def _copier_numbers(draw: Draw) -> Given:
    hours = [(3, 5), (1, 2), (4, 6), (2, 3), (1, 2), (3, 5)]
    modes = ["print", "scan", "sleep", "print", "scan", "sleep"]
    return {
        "log": [[mode, draw.between(*span)] for mode, span in zip(modes, hours, strict=True)],
        "printer": [draw.between(300, 400, 20), draw.pick([0.05, 0.1])],
        "scanner": [draw.between(450, 600, 50), draw.pick([0.02, 0.05])],
    }


@problem(
    "two-upgrades",
    "Which upgrade?",
    section="Choosing between designs",
    printed={
        "log": [["print", 5], ["scan", 1], ["sleep", 6], ["print", 3], ["scan", 2], ["sleep", 3]],
        "printer": [300, 0.1],
        "scanner": [500, 0.02],
    },
    draw=_copier_numbers,
)
def two_upgrades(log: list[list[Any]], printer: list[float], scanner: list[float]) -> Task:
    copier = MultiMode(
        {"printer": (printer[0], printer[1], "print"), "scanner": (scanner[0], scanner[1], "scan")},
        ["print", "scan", "sleep"],
    )
    shares = mode_shares((mode, time) for mode, time in log)
    awake = 1 - shares["sleep"]

    def savings(scanning: float) -> list[float]:
        use = shares | {"scan": scanning, "print": awake - scanning}
        return [part / 2 for part in copier.contributions(use).values()]

    lead_at_0, lead_at_end = (first - second for first, second in map(savings, (0, awake)))
    return Task(
        "An invented office copier has a printer unit, which works only while it prints, with "
        f"λ = {tex(printer[0])} per million hours and $k$ = {tex(printer[1])}. Its scanner unit "
        f"works only while it scans, with λ = {tex(scanner[0])} and $k$ = {tex(scanner[1])}. There "
        "is money to halve the failure rate of one of them. This log is typical of its use."
        + _table(["Mode", *(mode for mode, _ in log)], [["Hours", *(time for _, time in log)]]),
        [
            Number(
                "shares",
                "List the shares of printing, scanning and sleep.",
                list(shares.values()),
                slack=0.005,
                mistakes=[Mistake([1 / 3] * 3, "Add up the hours, not the entries of the log.")],
            ),
            Number(
                "savings",
                "List by how much the mean rate falls with the better printer, and with the "
                "better scanner.",
                savings(shares["scan"]),
                unit=_PER_MILLION,
                tolerance=0.02,
                mistakes=[Mistake([printer[0] / 2, scanner[0] / 2], _ALL_AT_WORK)],
            ),
            Number(
                "break_even",
                "Another office lets the copier sleep for the same share, but scans more and "
                "prints less. At what share of scanning, out of the whole time, are the two "
                "upgrades equally good?",
                awake * lead_at_0 / (lead_at_0 - lead_at_end),
                tolerance=0.02,
                points=2,
            ),
        ],
        [
            "Halving a unit's rate halves its contribution, at work and at rest alike.",
            "Call the share of scanning $x$. Printing then has $1 - x$ less the share of sleep. "
            "Set the two contributions equal.",
        ],
    )
