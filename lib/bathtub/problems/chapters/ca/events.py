"""Problems for appendix A: events as sets."""

from bathtub.foundations.events import SampleSpace
from bathtub.problems import Choose, ChooseAll, Draw, Given, Mistake, Probability, Task, problem


@problem("say-it-in-events", "Say it in events", section="De Morgan's laws")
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
                mistakes=[
                    Mistake(["a", "c"], "A bar that is split must turn the sum into a product."),
                    Mistake(["b", "c"], "These say only that something still works."),
                ],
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
)
def scratched_and_bent(total: int, scratched: int, bent: int, both: int) -> Task:
    box = SampleSpace(range(total))
    with_scratch = set(range(scratched))
    with_bend = set(range(scratched - both, scratched - both + bent))
    return Task(
        f"Of the {total} shafts in a box, {scratched} are scratched and {bent} are bent. These "
        f"figures include {both} that are both. One shaft is taken at random.",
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
                    Mistake(1 - both / total, "This is “not both”, which is wider than “neither”."),
                ],
            ),
            Probability(
                "one_fault",
                "What is the probability that it has exactly one of the faults?",
                box.probability(with_scratch ^ with_bend),
                mistakes=[
                    Mistake(
                        box.probability(with_scratch | with_bend),
                        "A sum of events includes the outcomes in which both happen.",
                    )
                ],
            ),
            Probability(
                "bent_if_unscratched",
                "You see that it has no scratch. What is now the probability that it is bent?",
                box.probability(with_bend, given=box.opposite(with_scratch)),
                slack=0.0005,
                mistakes=[
                    Mistake(
                        (bent - both) / total,
                        "The condition shrinks the sample space to the unscratched shafts.",
                    )
                ],
            ),
        ],
        [
            "Draw two overlapping circles, and write the number of shafts in all four regions.",
            "Start from the overlap. Each answer is then one count divided by another.",
        ],
    )
