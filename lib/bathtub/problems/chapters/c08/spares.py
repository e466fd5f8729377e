"""Problems for chapter 8 on the ways to keep a spare."""

from dataclasses import replace

from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_options,
    wrong_sets,
)
from bathtub.structures.fault_trees import and_gate, or_gate
from bathtub.structures.redundancy import multiplicity

_KINDS = {
    "hot": "A hot spare ages as fast as a working element does.",
    "warm": "A warm spare ages while it waits, but more slowly than a working element.",
    "cold": "A cold spare does not age at all while it waits.",
}


@problem(
    "name-the-redundancy",
    "Name the redundancy",
    section="Ways to keep a spare",
    printed={"fans": 7, "fans_needed": 5, "looms": 12},
    draw=lambda draw: {
        "fans": draw.between(7, 11),
        "fans_needed": draw.between(4, 6),
        "looms": draw.between(8, 30),
    },
    level="routine",
)
def name_the_redundancy(fans: int, fans_needed: int, looms: int) -> Task:
    kinds = {"hot": "", "warm": "", "cold": ""}
    return Task(
        stated(
            "A weaving mill has {fans} ventilation fans, all running at full speed, of which "
            "{fans_needed} are enough. Its {looms} looms have identical motors, and one more "
            "motor lies in the store. A spare boiler is kept on a low flame, so it corrodes, "
            "but more slowly than the working one.",
            fans=fans,
            fans_needed=fans_needed,
            looms=looms,
        ),
        [
            Choose(
                "fan_kind",
                "What kind of redundancy do the fans have?",
                "hot",
                options=kinds,
                mistakes=wrong_options("hot", _KINDS),
                hint="Compare the wear of a spare fan with that of a needed one.",
            ),
            Choose(
                "boiler_kind",
                "What kind does the boiler have?",
                "warm",
                options=kinds,
                mistakes=wrong_options("warm", _KINDS),
                hint="Ask whether the spare boiler ages, and how fast.",
            ),
            ChooseAll(
                "motor_kind",
                "Which words describe the motors' redundancy?",
                ["cold", "sliding", "fractional"],
                options={**kinds, "sliding": "", "whole": "", "fractional": ""},
                mistakes=wrong_sets(
                    ["cold", "sliding", "fractional"],
                    _KINDS
                    | {
                        "sliding": (
                            "A spare that can take the place of any of several elements is sliding."
                        ),
                        "whole": (
                            "The multiplicity is whole only when one working element is enough."
                        ),
                        "fractional": (
                            "The multiplicity is fractional when several working elements are "
                            "needed."
                        ),
                    },
                ),
                hint="Ask how the spare ages, where it can go, and how many motors are needed.",
            ),
            Number(
                "fan_multiplicity",
                "What is the multiplicity of the fans' redundancy, as a decimal?",
                multiplicity(fans, fans_needed),
                tolerance=0.02,
                mistakes=[
                    Mistake(fans / fans_needed, "Only the spares go on top of the fraction."),
                    Mistake(
                        (fans - fans_needed) / fans,
                        "Divide by the number of elements needed, not by the number installed.",
                    ),
                    NearMiss(
                        fans_needed / (fans - fans_needed),
                        "The fraction is upside down. The spares go on top.",
                    ),
                    Mistake(
                        fans - fans_needed,
                        "This is the number of spares. Divide it by the number needed.",
                    ),
                    NearMiss(
                        fans_needed / fans,
                        "This is the share of the fans that are needed. Compare the spares with "
                        "them.",
                    ),
                    Mistake(fans - 1, "This would hold if one fan were enough."),
                ],
                hint="With $n$ installed and $r$ needed, it is $(n - r)/r$.",
            ),
        ],
        [
            "Ask how fast each spare uses up its life while it is not needed.",
            "The multiplicity is $(n - r)/r$. It is called whole only when $r = 1$.",
        ],
    )


def _mill_numbers(draw: Draw) -> Given:
    # With as many spares as needed fans, the fraction would be the same upside down.
    needed = draw.between(4, 6)
    fans = draw.pick([count for count in range(7, 12) if count != 2 * needed])
    return {"fans": fans, "fans_needed": needed, "looms": draw.between(8, 30)}


mill_spares = replace(name_the_redundancy, id="mill-spares", draw=_mill_numbers)


@problem(
    "open-and-short",
    "Two ways for a diode to fail",
    section="What a diagram cannot say",
    printed={"opens": 0.02, "shorts": 0.06},
    draw=lambda draw: dict(
        zip(
            ["opens", "shorts"],
            draw.shuffled([draw.between(0.01, 0.03, 0.005), draw.between(0.05, 0.12, 0.01)]),
            strict=True,
        )
    ),
)
def open_and_short(opens: float, shorts: float) -> Task:
    def pair_fails(either: float, both: float) -> float:
        return or_gate(either, either).unreliability() + and_gate(both, both).unreliability()

    def slips(either: float, both: float) -> list[Mistake]:
        one_mode = 1 - (1 - either) ** 2
        return [
            *alike(wiring, 1 - (1 - either - both) ** 2, (either + both) ** 2),
            Mistake(
                pair_fails(both, either),
                "This is for the other wiring. Ask which mode a single diode can bring about.",
            ),
            Mistake(both**2, "This counts only the mode that takes both diodes. Add the other."),
            NearMiss(one_mode, "This counts only the mode that takes one diode. Add the other."),
            NearMiss(
                2 * either + both**2,
                "Doubling a probability counts twice the case in which both diodes fail.",
            ),
            Mistake(either + both**2, "Either of the two diodes can bring about the first mode."),
            Mistake(either**2 + both**2, "One of the two modes takes only one failed diode."),
        ]

    wiring = "This follows the wiring. Each failure mode needs a block diagram of its own."
    chain, abreast = pair_fails(opens, shorts), pair_fails(shorts, opens)
    risks = {"single": opens + shorts, "chain": chain, "abreast": abreast}
    best = min(risks, key=risks.__getitem__)
    return Task(
        stated(
            "During its service a diode fails open with probability {opens}, or shorts with "
            "probability {shorts}. It never does both. A rectifier made of such diodes has "
            "failed if it is open or shorted as a whole.",
            opens=opens,
            shorts=shorts,
        ),
        [
            Probability(
                "chain_fails",
                "What is the probability of failure for two diodes wired one after the other?",
                chain,
                mistakes=slips(opens, shorts),
                hint="This pair is open if either diode is open, and shorted only if both are "
                "shorted.",
            ),
            Probability(
                "abreast_fails",
                "What is it for two diodes wired side by side?",
                abreast,
                mistakes=slips(shorts, opens),
                hint="This pair is shorted if either diode is shorted, and open only if both are "
                "open.",
            ),
            Choose(
                "best",
                "Which rectifier is the most reliable?",
                best,
                options={
                    "single": "one diode",
                    "chain": "two, one after the other",
                    "abreast": "two, side by side",
                },
                mistakes=wrong_options(
                    best,
                    {
                        "single": "One of the pairs fails less often than a single diode does.",
                        "chain": (
                            "This wiring guards against shorts, and nearly doubles the open "
                            "circuits."
                        ),
                        "abreast": (
                            "This wiring guards against open circuits, and nearly doubles the "
                            "shorts."
                        ),
                    },
                ),
                hint="One diode fails with the sum of its two probabilities. Compare all three "
                "rectifiers.",
            ),
        ],
        [
            "For each wiring and each mode, ask whether it takes one such failure or two.",
            "The rectifier cannot be open and shorted at once, so the two probabilities add.",
        ],
    )


def _diode_numbers(draw: Draw) -> Given:
    # Even the rarer mode is likely enough for its square to show in the answers.
    opens, shorts = draw.shuffled([draw.between(0.06, 0.09, 0.01), draw.between(0.13, 0.2, 0.01)])
    return {"opens": opens, "shorts": shorts}


diode_pairs = replace(
    open_and_short, id="diode-pairs", printed={"opens": 0.06, "shorts": 0.15}, draw=_diode_numbers
)
