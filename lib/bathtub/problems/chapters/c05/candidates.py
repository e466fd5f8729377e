"""Problems for chapter 5: which law to try first."""

from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Task,
    problem,
    stated,
    wrong_options,
)
from bathtub.problems.chapters.c05._series import equal_intervals, mean_of, series_table, std_of

_LAWS = {
    "exponential": "the exponential law",
    "normal": "the normal law",
    "weibull": "a Weibull law with a rising failure rate",
}
_WHY_NOT = {
    "exponential": "The exponential law needs v near 1, and a density that falls from the start.",
    "normal": "The normal law needs a symmetric bell, with v below about ⅓.",
    "weibull": "Look at v again. A simpler law accounts for these lives.",
}


def _law_for(variation: float) -> str:
    return "normal" if variation < 1 / 3 else "exponential" if variation > 0.85 else "weibull"


def _valve_numbers(draw: Draw) -> Given:
    offset, typical = draw.pick(
        [(0, [29, 11, 5, 2, 2, 1]), (3, [4, 11, 16, 12, 5, 2]), (0, [8, 17, 12, 7, 4, 2])]
    )
    width, moved = draw.between(200, 1000, 100), draw.between(-1, 1)
    counts = [typical[0], typical[1] + moved, typical[2] - moved, *typical[3:]]
    return {"start": offset * width, "width": width, "counts": counts}


@problem(
    "which-law",
    "Which law to try first",
    section="Three periods, and a law for each",
    printed={"start": 0, "width": 400, "counts": [8, 17, 12, 7, 4, 2]},
    draw=_valve_numbers,
    level="routine",
)
def which_law(start: float, width: float, counts: list[int]) -> Task:
    series = equal_intervals(start, width, counts)
    variation = series.std() / series.mean()
    return Task(
        stated("The lives of {n} valves were grouped as follows.", n=series.n)
        + series_table(series),
        [
            mean_of(series),
            std_of(series),
            Number(
                "variation",
                "What is the coefficient of variation $v$?",
                variation,
                tolerance=0.015,
                mistakes=[
                    Mistake(1 / variation, "The ratio is upside down. The mean goes below."),
                    Mistake(variation**2, "This is the square of v. Take its root."),
                    Mistake(100 * variation, "This is in percent. Give the plain ratio."),
                ],
                hint="$v = S/T_0$.",
                follows=lambda mean, std: std / mean,
            ),
            Choose(
                "law",
                "Which is the first of these laws, in their order, that suits this $v$ and the "
                "shape of the series?",
                _law_for(variation),
                options=_LAWS,
                mistakes=wrong_options(_law_for(variation), _WHY_NOT),
                hint="The chapter's table of candidates gives the shape and the $v$ of each law.",
                follows=_law_for,
            ),
        ],
        [
            "Let each interval's failures stand at its midpoint, weighted by its frequency.",
            "Sketch the histogram. Its shape and the value of $v$ should point to the same law.",
        ],
    )
