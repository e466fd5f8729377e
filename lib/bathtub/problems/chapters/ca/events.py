"""Problems for appendix A: events as sets."""

from bathtub.foundations.events import SampleSpace
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Given,
    Mistake,
    NearMiss,
    Probability,
    Task,
    alike,
    problem,
    stated,
    wrong_sets,
)


@problem("say-it-in-events", "Say it in events", section="De Morgan's laws", level="standard")
def say_it_in_events() -> Task:
    return Task(
        "A lift has two motors, and one controller. Let $A$ and $B$ be the failures of the motors, "
        "and $C$ the failure of the controller. The lift runs if the controller and at least one "
        "motor work. Its warning lamp is lit if any of the three has failed.",
        [
            Choose(
                "lift_stops",
                "Which event is “the lift stops”?",
                "b",
                options={
                    "a": r"$(A \cup B) \cap C$",
                    "b": r"$(A \cap B) \cup C$",
                    "c": r"$A \cup B \cup C$",
                    "d": r"$A \cap B \cap C$",
                },
                mistakes=[
                    Mistake("a", "Passing from working to failing exchanges “and” with “or”."),
                    Mistake("c", "The failure of one motor alone does not stop the lift."),
                    Mistake("d", "The failure of the controller alone is enough to stop it."),
                ],
                hint=r"Say in words what stops the lift. “And” is $\cap$, and “or” is $\cup$.",
            ),
            ChooseAll(
                "lamp_is_dark",
                "Which of these are the event “the lamp is dark”?",
                ["a", "d"],
                options={
                    "a": r"$\overline{A \cup B \cup C}$",
                    "b": r"$\overline{A \cap B \cap C}$",
                    "c": r"$\bar A \cup \bar B \cup \bar C$",
                    "d": r"$\bar A \cap \bar B \cap \bar C$",
                },
                mistakes=wrong_sets(
                    ["a", "d"],
                    {
                        "a": "Write the event “the lamp is lit”, and put one bar over it.",
                        "b": "A bar over the product says only that something still works.",
                        "c": "A bar that is split must turn the sum into a product.",
                        "d": "De Morgan's law gives the same event a second form.",
                    },
                ),
                hint="The lamp is dark when nothing has failed. De Morgan's law writes that in two "
                "ways.",
            ),
            ChooseAll(
                "runs_with_lamp_lit",
                "In which of these outcomes does the lift run with its lamp lit?",
                ["a", "b"],
                options={
                    "none": "nothing has failed",
                    "a": "only the first motor has failed",
                    "b": "only the second motor has failed",
                    "c": "only the controller has failed",
                    "ab": "only the two motors have failed",
                },
                mistakes=wrong_sets(
                    ["a", "b"],
                    {
                        "none": "With no failure, the lamp is dark.",
                        "a": "Either motor alone can drive the lift.",
                        "b": "Either motor alone can drive the lift.",
                        "c": "The lift cannot run without its controller.",
                        "ab": "The lift needs at least one motor.",
                    },
                ),
                hint="Ask two things of each outcome: has anything failed, and does the lift still "
                "run?",
            ),
        ],
        [
            "Write “the lift runs” first, with bars over the letters, and then negate it.",
            "To negate, put a bar on each letter or take it off, and exchange sums with products.",
        ],
    )


def _batch_numbers(draw: Draw) -> Given:
    both = draw.between(4, 9)
    return {
        "total": draw.pick([100, 120, 150, 200]),
        "scratched": both + draw.between(14, 24),
        "bent": both + draw.between(5, 12),
        "both": both,
    }


@problem(
    "scratched-and-bent",
    "Scratched, bent or both",
    section="From the axioms to numbers",
    printed={"total": 200, "scratched": 30, "bent": 16, "both": 6},
    draw=_batch_numbers,
    level="routine",
)
def scratched_and_bent(total: int, scratched: int, bent: int, both: int) -> Task:
    box = SampleSpace(range(total))
    with_scratch = set(range(scratched))
    with_bend = set(range(scratched - both, scratched - both + bent))
    s, b, sb = scratched / total, bent / total, both / total
    independent = "This assumes that the faults are independent. The number with both is given."
    return Task(
        stated(
            "Of the {total} shafts in a box, {scratched} are scratched and {bent} are bent. "
            "These figures include {both} that are both. One shaft is taken at random.",
            total=total,
            scratched=scratched,
            bent=bent,
            both=both,
        ),
        [
            Probability(
                "flawless",
                "What is the probability that it has neither fault?",
                box.probability(box.opposite(with_scratch | with_bend)),
                mistakes=[
                    Mistake(
                        1 - (scratched + bent) / total,
                        "The shafts with both faults have been taken away twice.",
                    ),
                    Mistake(1 - sb, "This is “not both”, which is wider than “neither”."),
                    NearMiss((1 - s) * (1 - b), independent),
                    Mistake(
                        1 - s - b - sb, "The shafts with both faults are already in both figures."
                    ),
                    Mistake(
                        1 - s - b + 2 * sb,
                        "The shafts with both faults must be taken away too, once.",
                    ),
                    *alike("This rules out only one of the two faults.", 1 - s, 1 - b),
                ],
                hint=r"Take $\Pr(A \cup B) = \Pr(A) + \Pr(B) - \Pr(AB)$ from 1.",
            ),
            Probability(
                "one_fault",
                "What is the probability that it has exactly one of the faults?",
                box.probability(with_scratch ^ with_bend),
                mistakes=[
                    Mistake(
                        s + b - sb, "A sum of events includes the outcomes in which both happen."
                    ),
                    Mistake(s + b, "Each of the two figures includes the shafts with both faults."),
                    *alike(
                        "This is one particular fault alone. Either may be the one.", s - sb, b - sb
                    ),
                    NearMiss(s * (1 - b) + b * (1 - s), independent),
                    Mistake(1 - sb, "This is “not both”, which includes the shafts with no fault."),
                ],
                hint="Add the shafts that are only scratched to those that are only bent.",
                follows=lambda flawless: 1 - flawless - sb,
            ),
            Probability(
                "bent_if_unscratched",
                "You see that it has no scratch. What is now the probability that it is bent?",
                box.probability(with_bend, given=box.opposite(with_scratch)),
                slack=0.0005,
                mistakes=[
                    Mistake(
                        b - sb, "The condition shrinks the sample space to the unscratched shafts."
                    ),
                    Mistake(
                        b / (1 - s), "The bent shafts that are scratched too have been ruled out."
                    ),
                    NearMiss(
                        b, "This ignores what you have seen, as if the faults were independent."
                    ),
                    Mistake(
                        (b - sb) / b,
                        "This is “unscratched, given bent”. Divide by the event that is known.",
                    ),
                    NearMiss(sb / s, "This is for a shaft that does have a scratch."),
                    Mistake(
                        (b - sb) / (1 - s - b + sb),
                        "The unscratched shafts include the bent ones among them.",
                    ),
                ],
                hint="Count the unscratched shafts, and then the bent ones among them.",
            ),
        ],
        [
            "Draw two overlapping circles, and write the number of shafts in all four regions.",
            "Start from the overlap. Each answer is then one count divided by another.",
        ],
    )
