"""A design problem for chapter 13: a failure that nobody notices."""

from dataclasses import replace

from bathtub.markov.model import MarkovModel
from bathtub.problems import Draw, Given, Mistake, Number, Task, problem, stated


def _mirror_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(20_000, 50_000, 5000),
        "repair_time": draw.pick([24, 48, 72]),
        "noticed": draw.pick([0.8, 0.85, 0.9, 0.95]),
        "audit_time": draw.pick([1000, 1500, 2000]),
    }


def _mean_life(
    life: float, repair_time: float, noticed: float, audit_rate: float, found_to: str = "noticed"
) -> float:
    model = MarkovModel(
        {
            ("both", "noticed"): 2 * noticed / life,
            ("both", "unnoticed"): 2 * (1 - noticed) / life,
            ("unnoticed", found_to): audit_rate,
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
    section="What the graph leaves out",
    printed={"life": 30_000, "repair_time": 48, "noticed": 0.9, "audit_time": 2000},
    draw=_mirror_numbers,
    level="hard",
)
def mirrored_disks(life: float, repair_time: float, noticed: float, audit_time: float) -> Task:
    def mean(share: float, audit_rate: float = 0, repair_time: float = repair_time) -> float:
        return _mean_life(life, repair_time, share, audit_rate)

    ideal, actual, audited = mean(1), mean(noticed), mean(noticed, 1 / audit_time)
    gain, until_missed = life**2 / (2 * repair_time), life / (2 * (1 - noticed))
    own_state = "A missed failure does not merely slow the repair. It needs a state of its own."
    either_disk = "Either of the two disks can be the first to fail."
    every_time = (
        "The monitor is tried afresh at every failure, so the two cases cannot be averaged."
    )
    swapped = "The shares of noticed and missed failures are swapped."
    return Task(
        stated(
            "A recorder writes to two disks, each with a mean life of {life} h, and loses its "
            "data if both are dead at once. A monitor notices {noticed:.0%} of disk failures "
            "at once, and a noticed failure is put right in {repair_time} h on average. All "
            "times are exponential. Draw the graph before you calculate.",
            life=life,
            noticed=noticed,
            repair_time=repair_time,
        ),
        [
            Number(
                "ideal",
                "What would the mean time to a loss of data be, if every failure were noticed?",
                ideal,
                unit="h",
                hint=r"This is the chapter's repaired pair: $T_0 = (3\lambda + \mu)/(2\lambda^2)$.",
                mistakes=[
                    Mistake(1.5 * life, "This pair is never repaired."),
                    Mistake(gain, "This is only the gain from repair. Add the unrepaired life."),
                    Mistake(
                        gain + life,
                        "This is the time between losses, which starts with one disk dead.",
                    ),
                    Mistake(2 * gain + 2 * life, either_disk),
                    Mistake(2 * gain, either_disk),
                    Mistake(2 * ideal, either_disk),
                ],
            ),
            Number(
                "actual",
                "What is it, if a failure that the monitor misses is never found?",
                actual,
                unit="h",
                points=2,
                hint=r"With $c$ for the share noticed, $T_0 = 1/(2\lambda) + cT_n + (1 - c)T_u$. "
                r"Here $T_n = (1 + \mu T_0)/(\lambda + \mu)$, and $T_u = 1/\lambda$.",
                mistakes=[
                    Mistake(mean(1, repair_time=repair_time / noticed), own_state),
                    Mistake(noticed * ideal, every_time),
                    Mistake(noticed * ideal + (1 - noticed) * 1.5 * life, every_time),
                    Mistake(1.5 * life, "The failures that are noticed are still repaired."),
                    Mistake(mean(1 - noticed), swapped),
                    Mistake(
                        until_missed,
                        "This is about the time to the first missed failure. "
                        "One disk is still alive then.",
                    ),
                    Mistake(until_missed + life, "The second disk can also die during a repair."),
                ],
            ),
            Number(
                "audited",
                stated(
                    "Audits now come at random, {audit_time} h apart on average. An audit "
                    "finds any missed failure, and its repair then begins. What is the mean "
                    "time now?",
                    audit_time=audit_time,
                ),
                audited,
                unit="h",
                points=2,
                hint=r"An audit is an arrow of rate $\nu$ from the unnoticed state to the noticed "
                r"one, so $T_u = (1 + \nu T_n)/(\lambda + \nu)$.",
                mistakes=[
                    Mistake(ideal, "The second disk can still die before the next audit."),
                    Mistake(actual, "An audit gives the unnoticed state a way back."),
                    Mistake(
                        mean(1, repair_time=audit_time), "Only missed failures wait for audits."
                    ),
                    Mistake(mean(0, 1 / audit_time), "Only missed failures wait for audits."),
                    Mistake(
                        mean(noticed, 2 / audit_time),
                        "Random audits have no memory, so the wait is a whole mean gap, not half.",
                    ),
                    Mistake(
                        _mean_life(life, repair_time, noticed, 1 / audit_time, found_to="both"),
                        "An audit only starts the repair, which then takes its time.",
                    ),
                    Mistake(
                        mean(1, repair_time=repair_time + (1 - noticed) * audit_time), own_state
                    ),
                    Mistake(mean(1 - noticed, 1 / audit_time), swapped),
                ],
            ),
        ],
        [
            "There are three up states: both sound, one failed and noticed, one failed unnoticed.",
            "Write a first-step equation for each of them, and solve the three together.",
        ],
        # Solving the equations takes a number close to 1 from 1.
        digits=6,
    )


def _outpost_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(8000, 14_000, 1000),
        "repair_time": draw.pick([400, 450, 500]),
        "noticed": draw.pick([0.7, 0.75, 0.8]),
        "audit_time": draw.pick([2000, 2500, 3000]),
    }


# Repairs are slow enough here for every term of the mean life to show in the answer.
outpost_disks = replace(
    mirrored_disks,
    id="outpost-disks",
    printed={"life": 10_000, "repair_time": 400, "noticed": 0.8, "audit_time": 2000},
    draw=_outpost_numbers,
)
