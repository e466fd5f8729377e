"""A design problem for chapter 13: a failure that nobody notices."""

from bathtub.markov.model import MarkovModel
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, tex


def _mirror_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(20_000, 50_000, 5000),
        "repair_time": draw.pick([24, 48, 72]),
        "noticed": draw.pick([0.8, 0.85, 0.9, 0.95]),
        "audit_time": draw.pick([1000, 1500, 2000]),
    }


def _mean_life(life: float, repair_time: float, noticed: float, audit_rate: float) -> float:
    model = MarkovModel(
        {
            ("both", "noticed"): 2 * noticed / life,
            ("both", "unnoticed"): 2 * (1 - noticed) / life,
            ("unnoticed", "noticed"): audit_rate,
            ("noticed", "both"): 1 / repair_time,
            ("noticed", "lost"): 1 / life,
            ("unnoticed", "lost"): 1 / life,
        },
        up=["both", "noticed", "unnoticed"],
    )
    return model.time_to_failure().mean()


@problem(
    "mirrored-disks",
    "The failure that nobody saw",
    section="Where the graph misleads",
    printed={"life": 30_000, "repair_time": 48, "noticed": 0.9, "audit_time": 2000},
    draw=_mirror_numbers,
)
def mirrored_disks(life: float, repair_time: float, noticed: float, audit_time: float) -> Task:
    ideal = _mean_life(life, repair_time, 1, 0)
    return Task(
        f"A recorder writes to two disks, each with a mean life of {tex(life)} h, and loses its "
        f"data if both are dead at once. A monitor notices {noticed:.0%} of disk failures at once, "
        f"and a noticed failure is put right in {tex(repair_time)} h on average. All times are "
        "exponential. Draw the graph before you calculate.",
        [
            Number(
                "ideal",
                "What would the mean time to a loss of data be, if every failure were noticed?",
                ideal,
                unit="h",
            ),
            Number(
                "actual",
                "What is it, if a failure that the monitor misses is never found?",
                _mean_life(life, repair_time, noticed, 0),
                unit="h",
                points=2,
                mistakes=[
                    Mistake(
                        _mean_life(life, repair_time / noticed, 1, 0),
                        "A missed failure does not merely slow the repair. It needs a state of "
                        "its own, with no way back.",
                    )
                ],
            ),
            Number(
                "audited",
                f"Audits now come at random, {tex(audit_time)} h apart on average. An audit finds "
                "any missed failure, and its repair then begins. What is the mean time now?",
                _mean_life(life, repair_time, noticed, 1 / audit_time),
                unit="h",
                points=2,
                mistakes=[Mistake(ideal, "The second disk can still die before the next audit.")],
            ),
        ],
        [
            "There are three up states: both sound, one failed and noticed, one failed unnoticed.",
            "Write a first-step equation for each. An audit is one more arrow, from the unnoticed "
            "state to the noticed one.",
        ],
    )
