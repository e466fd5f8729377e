"""Problems for chapter 19, multi-mode systems."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from bathtub.conditions.modes import mode_shares
from bathtub.conditions.multimode import MultiMode
from bathtub.numerics.validation import Array
from bathtub.output.language import phrase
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
    stated,
)
from bathtub.problems.mistakes import NearMiss, alike, wrong_sets

_PER_MILLION = "failures per million hours"
_REST_COUNTS = "A resting unit still fails, at its load factor times its working rate."
_ALL_AT_WORK = "This is the plain parts count, in which every unit works all the time."
_UNWEIGHTED = "The modes do not last equally long. Weight each by its share of the time."
_AT_REST = "The load factor applies at rest only. A unit at work has its whole rate."


def _cell(value: object) -> str:
    return stated(value) if isinstance(value, str) else stated("{value:g}", value=value)


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n\n" + "\n".join("| " + " | ".join(map(_cell, line)) + " |" for line in lines) + "\n\n"


_WASHER_MODES = [phrase("fill"), phrase("wash"), phrase("rinse"), phrase("spin")]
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
    level="routine",
)
def washing_machine_units(serves: dict[str, list[str]]) -> Task:
    system = MultiMode({part: (1, 1, modes) for part, modes in serves.items()}, _WASHER_MODES)
    marks = [[p, *("×" * (m in modes) for m in _WASHER_MODES)] for p, modes in serves.items()]
    core = [part for unit in system.core_units for part in unit.elements]
    reasons = {
        part: "An element that serves two or more modes is missing."
        if part in core
        else "An element that serves a single mode is not in a core unit, whatever shares its row."
        for part in serves
    }
    return Task(
        stated("A cross shows that an element of an invented washing machine works in a mode.")
        + _table([phrase("Element"), *_WASHER_MODES], marks),
        [
            Count(
                "units",
                "How many mode units are there?",
                len(system.units),
                hint="Count the different patterns of crosses among the rows.",
                mistakes=[
                    Mistake(len(serves), "Elements that serve the same modes form a single unit."),
                    NearMiss(
                        len(_WASHER_MODES),
                        "This is the number of modes. A unit is a group of elements.",
                    ),
                    NearMiss(
                        len(system.core_units),
                        "This counts only the core units. Those with one mode are units too.",
                    ),
                    Mistake(
                        len(system.units) + 1,
                        "Two rows that you have counted apart have the same crosses.",
                    ),
                    Mistake(
                        len(system.units) - 1,
                        "Rows form one unit only if all their crosses agree. Look for one that you "
                        "have missed.",
                    ),
                ],
            ),
            ChooseAll(
                "core",
                "Which elements belong to core units?",
                core,
                options=dict.fromkeys(serves, ""),
                hint="A core unit lies in two or more mode sets.",
                mistakes=[
                    Mistake(
                        [part for part, modes in serves.items() if len(modes) == 4],
                        "A core unit need not serve every mode. Two are enough.",
                    ),
                    *wrong_sets(core, reasons),
                ],
            ),
            ChooseAll(
                "fatal",
                "The machine is spinning. Which elements' failure at this moment counts as a "
                "failure of the machine?",
                list(serves),
                options=dict.fromkeys(serves, ""),
                hint="Ask what the machine must still be able to do after this spin.",
                mistakes=[
                    Mistake(
                        [part for part, modes in serves.items() if "spin" in modes],
                        "A machine that can finish this spin but can never fill again has failed.",
                    ),
                    NearMiss(core, "The machine needs the units that serve a single mode as well."),
                    Mistake(
                        [part for part, modes in serves.items() if len(modes) == 4],
                        "An element is needed even if it serves only some of the modes.",
                    ),
                ],
            ),
        ],
        [
            "Compare the rows. Rows with the same pattern of crosses belong to one unit.",
            "A system is operable only while it can work in every one of its modes.",
        ],
    )


def _not_all_core(draw: Draw) -> Given:
    """Some element serves a single mode, so the core units are not the whole machine."""
    while True:
        given = _washer_numbers(draw)
        if any(len(modes) == 1 for modes in given["serves"].values()):
            return given


washer_units = replace(washing_machine_units, id="washer-units", draw=_not_all_core)


_RADAR = {
    phrase("processor"): [phrase("survey"), phrase("doppler"), phrase("calibration")],
    phrase("transmitter"): ["survey", "doppler"],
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
    level="routine",
)
def weather_radar(
    rates: list[float], load_factors: list[float], minutes: list[float], mission: float
) -> Task:
    rows = dict(zip(_RADAR, zip(rates, load_factors, _RADAR.values(), strict=True), strict=True))
    radar = MultiMode(rows)
    no_rest = MultiMode({name: (rate, 0, modes) for name, (rate, _, modes) in rows.items()})
    shares = mode_shares(zip(radar.modes, minutes, strict=True))
    by_mode, mean = list(radar.rates_by_mode().values()), radar.mean_rate(shares)
    noise, k, share = rates[3], load_factors[3], shares["calibration"]
    serves = np.array([[mode in modes for mode in radar.modes] for modes in _RADAR.values()])
    at_rest = np.multiply(rates, load_factors)
    return Task(
        stated(
            "An invented weather radar repeats a cycle: {minutes} min of survey, {minutes_2} "
            "min of Doppler measurement and {minutes_3} min of calibration.",
            minutes=minutes[0],
            minutes_2=minutes[1],
            minutes_3=minutes[2],
        )
        + _table(
            [phrase("Unit"), "λ, per million hours", "k", phrase("Modes")],
            [
                [name, rate, k, ", ".join(map(_cell, modes))]
                for name, (rate, k, modes) in rows.items()
            ],
        ),
        [
            Number(
                "by_mode",
                "Give the radar's failure rates in survey, Doppler and calibration, in that order.",
                by_mode,
                unit=_PER_MILLION,
                hint=r"In each mode add $\lambda$ for the units at work and $k\lambda$ for the "
                r"others.",
                mistakes=[
                    Mistake(list(no_rest.rates_by_mode().values()), _REST_COUNTS),
                    Mistake([sum(rates)] * 3, _ALL_AT_WORK),
                    Mistake(at_rest @ serves, _AT_REST),
                    Mistake(at_rest @ serves + np.array(rates) @ ~serves, _AT_REST),
                    Mistake(
                        np.array(rates) @ serves + (rates - at_rest) @ ~serves,
                        "A resting unit keeps the share k of its rate. It does not lose that "
                        "share.",
                    ),
                    Mistake(
                        np.multiply(by_mode, list(shares.values())),
                        "The rate in a mode does not depend on how long the mode lasts.",
                    ),
                ],
            ),
            Number(
                "mean_rate",
                "What is its mean failure rate?",
                mean,
                unit=_PER_MILLION,
                hint="Weight each mode's rate by its minutes, over the minutes of the whole cycle.",
                follows=lambda by_mode: np.average(by_mode, weights=minutes),
                mistakes=[
                    Mistake(sum(rates), _ALL_AT_WORK),
                    Mistake(no_rest.mean_rate(shares), _REST_COUNTS),
                    Mistake(np.mean(by_mode), _UNWEIGHTED),
                    Mistake(
                        sum(by_mode),
                        "The radar is in one mode at a time, so the rates are averaged and not "
                        "added.",
                    ),
                    *alike(
                        "A share is a mode's minutes over those of the whole cycle.",
                        mean * sum(minutes),
                        mean * sum(minutes) / 60,
                        mean * sum(minutes) / 3,
                    ),
                ],
            ),
            Number(
                "noise_source",
                "How much of that does the noise source contribute?",
                radar.contributions(shares)["M4"],
                unit=_PER_MILLION,
                hint=r"A unit that works for a share $d$ of the time contributes "
                r"$\lambda[d + k(1 - d)]$.",
                mistakes=[
                    Mistake(no_rest.contributions(shares)["M4"], _REST_COUNTS),
                    Mistake(noise, "This is its rate at work. It rests for most of the cycle."),
                    *alike(
                        "This is for its rest alone. Add the failures during calibration.",
                        noise * k,
                        noise * k * (1 - share),
                    ),
                    Mistake(
                        noise * (share + k),
                        "It rests only while it does not work, so the load factor needs the share "
                        "of rest.",
                    ),
                    Mistake(
                        noise * (1 - share + k * share),
                        "The shares of work and of rest have changed places.",
                    ),
                    Mistake(noise * (1 + 2 * k) / 3, _UNWEIGHTED),
                    Mistake(
                        by_mode[2] * share,
                        "This is the contribution of the calibration mode, and not of one unit.",
                    ),
                ],
            ),
            Probability(
                "survives",
                stated(
                    "What is the probability of {mission} h without a failure?", mission=mission
                ),
                float(np.exp(-1e-6 * mean * mission)),
                hint=r"The modes change quickly, so $P = e^{-M[\Lambda]t}$. The rate is per "
                r"million hours.",
                follows=lambda mean_rate: np.exp(-1e-6 * mean_rate * mission),
                mistakes=[
                    Mistake(
                        1 - 1e-6 * mean * mission,
                        "The product of rate and time is too large for the linear approximation.",
                    ),
                    Mistake(
                        1e-6 * mean * mission,
                        "This is the mean number of failures. Turn it into a reliability.",
                    ),
                ],
            ),
        ],
        [
            "All four units are in series in every mode. Only their rates change.",
            "Make a table of each unit's rate in each mode. Its columns give the modes, and its "
            "rows the units.",
        ],
    )


def _quiet_calibration(draw: Draw) -> Given:
    """A gentle calibration mode sets the plain mean of the modes well apart from the true one."""
    rates = [(40, 100, 10), (500, 700, 50), (150, 250, 25), (100, 150, 25)]
    return {
        "rates": [draw.between(*span) for span in rates],
        "load_factors": [1, draw.pick([0.1, 0.2]), draw.pick([0.1, 0.2]), draw.pick([0.4, 0.5])],
        "minutes": [draw.between(8, 12), draw.between(3, 5), 1],
        "mission": draw.between(300, 600, 100),
    }


radar_cycle = replace(
    weather_radar,
    id="radar-cycle",
    printed=weather_radar.printed
    | {"rates": [60, 600, 200, 100], "load_factors": [1, 0.2, 0.1, 0.4]},
    draw=_quiet_calibration,
)


def _mean_rate(rates: Any, load_factors: Any, serves: Any, durations: Any) -> float:
    gamma = np.where(serves, 1, np.array(load_factors)[:, None])
    return float(rates @ gamma @ durations / np.sum(durations))


@problem(
    "write-the-mean-rate",
    "Write the mean rate",
    section="The mean rate, unit by unit",
    level="standard",
)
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
                hint="Unit `i` works for the share `sum(serves[i] * durations) / sum(durations)` "
                "of the time.",
                mistakes=[
                    Mistake(lambda r, k, s, d: _mean_rate(r, 0 * k, s, d), _REST_COUNTS),
                    Mistake(
                        lambda r, k, s, d: _mean_rate(r, k, s, d) * d.sum(),
                        "The durations are not shares yet. Divide them by their sum.",
                    ),
                    Mistake(lambda r, k, s, d: _mean_rate(r, k, s, np.ones(len(d))), _UNWEIGHTED),
                    Mistake(lambda r, k, s, d: r.sum(), _ALL_AT_WORK),
                    Mistake(lambda r, k, s, d: _mean_rate(r, k, 1 - s, d), _AT_REST),
                ],
            )
        ],
        [
            "Take the units one at a time, and find the share $d$ of the time for which each "
            "works.",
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
    level="standard",
)
def two_upgrades(log: list[list[Any]], printer: list[float], scanner: list[float]) -> Task:
    copier = MultiMode(
        {"printer": (printer[0], printer[1], "print"), "scanner": (scanner[0], scanner[1], "scan")},
        [phrase("print"), phrase("scan"), phrase("sleep")],
    )
    shares = mode_shares((mode, time) for mode, time in log)
    awake = 1 - shares["sleep"]

    def savings(scanning: float) -> list[float]:
        use = shares | {"scan": scanning, "print": awake - scanning}
        return [part / 2 for part in copier.contributions(use).values()]

    lead_at_0, lead_at_end = (first - second for first, second in map(savings, (0, awake)))
    times = np.array([time for _, time in log])
    rates, factors = np.transpose([printer, scanner])
    used = np.array([shares["print"], shares["scan"]])
    saved = np.array(savings(shares["scan"]))
    even = awake * lead_at_0 / (lead_at_0 - lead_at_end)

    def saved_with(shares: Array) -> Array:
        return rates * (shares[:2] + factors * (1 - shares[:2])) / 2

    def even_with(shares: Array) -> float:
        at_work = rates * (1 - factors)
        lead = at_work[0] * (1 - shares[2]) + rates[0] * factors[0] - rates[1] * factors[1]
        return float(lead / at_work.sum())

    return Task(
        stated(
            "An invented office copier has a printer unit, which works only while it prints, "
            "with λ = {printer} per million hours and $k$ = {printer_2}. Its scanner unit "
            "works only while it scans, with λ = {scanner} and $k$ = {scanner_2}. There is "
            "money to halve the failure rate of one of them. This log is typical of its use.",
            printer=printer[0],
            printer_2=printer[1],
            scanner=scanner[0],
            scanner_2=scanner[1],
        )
        + _table(
            [phrase("Mode"), *(mode for mode, _ in log)],
            [[phrase("Hours"), *(time for _, time in log)]],
        ),
        [
            Number(
                "shares",
                "Give the shares of printing, scanning and sleep, in that order.",
                list(shares.values()),
                slack=0.005,
                hint="A share is a mode's total hours over the length of the log.",
                mistakes=[
                    Mistake([1 / 3] * 3, "Add up the hours, not the entries of the log."),
                    Mistake(
                        times[:3] + times[3:],
                        "These are the hours. Divide them by the length of the log.",
                    ),
                    NearMiss(
                        (times[:3] + times[3:]) / 24,
                        "Divide by the length of this log, and not by that of a day.",
                    ),
                    *(
                        NearMiss(
                            half / half.sum(),
                            "Each mode comes twice in the log. Count both entries.",
                        )
                        for half in (times[:3], times[3:])
                    ),
                ],
            ),
            Number(
                "savings",
                "Give the amount by which the mean rate falls with the better printer, and then "
                "with the "
                "better scanner.",
                savings(shares["scan"]),
                unit=_PER_MILLION,
                tolerance=0.02,
                hint=r"Halving a unit's rate halves its contribution $\lambda[d + k(1 - d)]$.",
                follows=lambda shares: saved_with(shares),
                mistakes=[
                    Mistake([printer[0] / 2, scanner[0] / 2], _ALL_AT_WORK),
                    Mistake(
                        2 * saved, "These are the whole contributions. An upgrade removes half."
                    ),
                    Mistake(rates * used / 2, _REST_COUNTS),
                    Mistake(
                        rates * (used + factors * (awake - used)) / 2,
                        "Both units rest while the copier sleeps, and may fail then too.",
                    ),
                    Mistake(
                        saved[::-1], "The two values have changed places. The printer comes first."
                    ),
                    Mistake(
                        2 * saved.sum() - saved,
                        "These are the new mean rates. Give the amount by which each falls.",
                    ),
                ],
            ),
            Number(
                "break_even",
                "Another office lets the copier sleep for the same share, but scans more and "
                "prints less. At what share of scanning, out of the whole time, are the two "
                "upgrades equally good?",
                even,
                tolerance=0.02,
                points=2,
                hint="Call the share of scanning $x$. Printing then has $1 - x$ less the share of "
                "sleep. Set the two contributions equal.",
                follows=lambda shares: even_with(shares),
                mistakes=[
                    Mistake(
                        even / awake,
                        "This is a share of the time awake. Give a share of the whole time.",
                    ),
                    Mistake(awake - even, "This is the share of printing."),
                    Mistake(
                        even_with(np.zeros(3)),
                        "The copier still sleeps, so printing and scanning do not fill the whole "
                        "time.",
                    ),
                    Mistake(awake * rates[0] / rates.sum(), _REST_COUNTS),
                    Mistake(
                        awake / 2,
                        "The two units differ in their rates, so equal times do not give equal "
                        "contributions.",
                    ),
                ],
            ),
        ],
        [
            "Each unit rests in both of the modes that it does not serve.",
            "An upgrade halves the rate at work and the rate at rest alike.",
        ],
    )


def _busy_printer(draw: Draw) -> Given:
    """The two upgrades differ clearly, and the failures at rest move the break-even share."""
    hours = [(5, 7), (1, 2), (4, 5), (3, 4), (1, 1), (3, 4)]
    modes = ["print", "scan", "sleep"] * 2
    return {
        "log": [[mode, draw.between(*span)] for mode, span in zip(modes, hours, strict=True)],
        "printer": [draw.between(240, 300, 20), draw.pick([0.15, 0.2])],
        "scanner": [draw.between(600, 700, 50), 0.02],
    }


copier_upgrade = replace(
    two_upgrades,
    id="copier-upgrade",
    printed=two_upgrades.printed | {"printer": [300, 0.2], "scanner": [600, 0.02]},
    draw=_busy_printer,
)
