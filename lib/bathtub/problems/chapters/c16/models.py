"""Problems for chapter 16: naming a model, and inspecting a lot."""

import math
from dataclasses import replace

from bathtub.foundations.counts import hypergeometric_probability, poisson_probability
from bathtub.problems import (
    Choose,
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.c16.physics import ageing_contact as ageing_contact
from bathtub.problems.chapters.c16.physics import capacitor_bank as capacitor_bank

_COUNT_LAWS = {
    "binomial": "the binomial law",
    "poisson": "Poisson's law",
    "pascal": "Pascal's law",
    "hypergeometric": "the hypergeometric law",
}
_COMBINATIONS = {"composition": "as a composition", "mixture": "as a mixture"}


@problem(
    "name-the-model", "Name the model", section="Let the cause choose the law", level="routine"
)
def name_the_model() -> Task:
    return Task(
        "A maker of water meters has five questions. Choose the model that suits each.",
        [
            Choose(
                "box",
                "How many of 30 meters, taken from a box of 50 that holds 4 faulty ones, are "
                "faulty?",
                "hypergeometric",
                options=_COUNT_LAWS,
                hint="The size of the sample is fixed. Does drawing one meter change the chance "
                "that the next is faulty?",
                mistakes=[
                    Mistake(
                        "binomial",
                        "That law needs independent draws. This sample is most of the box.",
                    ),
                    Mistake(
                        "poisson",
                        "That law needs many independent trials. Each meter drawn here changes "
                        "what is left.",
                    ),
                    Mistake(
                        "pascal",
                        "That law fixes the number of successes. Here the number of meters drawn "
                        "is fixed.",
                    ),
                ],
            ),
            Choose(
                "castings",
                "How many castings are scrapped before the hundredth good one is made?",
                "pascal",
                options=_COUNT_LAWS,
                hint="Which is fixed in advance, the number of castings made or the number of good "
                "ones?",
                mistakes=[
                    Mistake("binomial", "That law fixes the number of trials, which is open here."),
                    Mistake(
                        "poisson",
                        "That law counts events in a fixed time. This count stops at a set number "
                        "of successes.",
                    ),
                    Mistake(
                        "hypergeometric",
                        "That law draws from a lot of known make-up. Castings are made "
                        "independently.",
                    ),
                ],
            ),
            Choose(
                "surges",
                "How many pressure surges, which come at random, hit a meter in a year?",
                "poisson",
                options=_COUNT_LAWS,
                hint="A year holds very many moments, each with a tiny chance of a surge.",
                mistakes=[
                    Mistake(
                        "binomial",
                        "That law needs a set number of trials. Surges have only a rate.",
                    ),
                    Mistake(
                        "pascal",
                        "That law stops at a set number of successes. This count stops at a set "
                        "time.",
                    ),
                    Mistake(
                        "hypergeometric",
                        "That law draws from a finite lot. One surge does not use up the others.",
                    ),
                ],
            ),
            Choose(
                "suppliers",
                "A meter has one battery, from either of two suppliers. How do the suppliers' "
                "laws combine into the law of a meter's battery?",
                "mixture",
                options=_COMBINATIONS,
                hint="Does one battery follow both laws, or only one of them?",
                mistakes=[
                    Mistake("composition", "No battery is exposed to both laws at the same time.")
                ],
            ),
            Choose(
                "causes",
                "Any meter may be burst by frost or may wear out. How do those two laws combine?",
                "composition",
                options=_COMBINATIONS,
                hint="Is one meter exposed to both dangers, or only to one of them?",
                mistakes=[
                    Mistake("mixture", "These are not two kinds of meter. Each one faces both.")
                ],
            ),
        ],
        [
            "For a count, ask what is fixed in advance, and whether the trials are independent.",
            "For two laws, ask whether a single item is exposed to both.",
        ],
    )


def _lot_numbers(draw: Draw) -> Given:
    return {
        "lot": draw.between(40, 60, 5),
        "defective": draw.between(4, 5),
        "sample": draw.between(14, 20, 2),
        "large_sample": draw.between(100, 200, 25),
        "share": draw.pick([0.01, 0.012, 0.015]),
    }


@problem(
    "incoming-inspection",
    "Incoming inspection",
    section="Accepting a lot from a sample",
    printed={"lot": 50, "defective": 4, "sample": 16, "large_sample": 150, "share": 0.01},
    draw=_lot_numbers,
    level="standard",
)
def incoming_inspection(
    lot: int, defective: int, sample: int, large_sample: int, share: float
) -> Task:
    mean = large_sample * share
    none, one, two, three = poisson_probability([0, 1, 2, 3], mean)
    return Task(
        stated(
            "Valves come in lots of {lot}. You test {sample} from each lot, and accept it only "
            "if all of them are good. Gaskets come by the hundred thousand. You test "
            "{large_sample}, and accept the delivery if at most 2 are defective.",
            lot=lot,
            sample=sample,
            large_sample=large_sample,
        ),
        [
            Probability(
                "consumer_risk",
                stated(
                    "What is the probability of accepting a lot with {defective} defective valves?",
                    defective=defective,
                ),
                hypergeometric_probability(0, sample, lot, defective),
                hint="The whole sample must come from the good valves: "
                r"$\binom{N-M}{n}/\binom Nn$. As a product, this is "
                r"$\frac{N-n}{N}\cdot\frac{N-n-1}{N-1}\cdots$, with $M$ factors.",
                mistakes=[
                    Mistake(
                        (1 - defective / lot) ** sample,
                        "The binomial law puts each valve back before the next is drawn. "
                        "That matters when the sample is so large a part of the lot.",
                    ),
                    Mistake(
                        math.exp(-sample * defective / lot),
                        "Poisson's law needs independent draws. This sample is a large part of the "
                        "lot.",
                    ),
                    Mistake(
                        (1 - sample / lot) ** defective,
                        "The fractions change from one valve to the next, since none is put back.",
                    ),
                    Mistake(
                        1 - defective / lot,
                        "This is for a sample of one valve. All those tested must be good.",
                    ),
                    Mistake(
                        1 - (1 - defective / lot) ** sample,
                        "This is the chance of rejection, and with each valve put back after its "
                        "test.",
                    ),
                ],
            ),
            Probability(
                "producer_risk",
                stated(
                    "By Poisson's law, what is the probability of rejecting a delivery in "
                    "which {share:.1%} of the gaskets are defective?",
                    share=share,
                ),
                1 - math.fsum(poisson_probability([0, 1, 2], mean)),
                hint="With $a = np$, add $a^k e^{-a}/k!$ over the counts that are accepted, and "
                "subtract the sum from 1.",
                mistakes=[
                    Mistake(
                        1 - math.fsum(poisson_probability([0, 1], mean)),
                        "A delivery with exactly 2 defectives in the sample is accepted.",
                    ),
                    Mistake(1 - none, "The rule for gaskets allows some defectives in the sample."),
                    Mistake(1 - one - two, "A sample with no defectives is accepted too."),
                    Mistake(
                        1 - none - one - two - three,
                        "A sample with exactly 3 defectives is rejected.",
                    ),
                    Mistake(
                        two,
                        "This is the chance of exactly 2 defectives. Rejection needs more than 2.",
                    ),
                    Mistake(1 - two, "Samples with fewer than 2 defectives are accepted too."),
                    Mistake(
                        three,
                        "This is the chance of exactly 3 defectives. Any larger count is rejected "
                        "too.",
                    ),
                    Mistake(1 - none - one - 2 * two, "Each Poisson term is divided by k!."),
                ],
            ),
            Number(
                "error_bound",
                "At most how far can that Poisson probability be from the binomial one, by the "
                "chapter's bound?",
                large_sample * share**2,
                hint="For any event, the Poisson approximation is in error by at most $np^2$.",
                mistakes=[
                    Mistake(mean**2, "The square of the mean must be divided by n."),
                    Mistake(
                        mean,
                        "This is the mean number of defectives. The bound has the square of p.",
                    ),
                    Mistake(
                        share**2, "The square of p must be multiplied by the size of the sample."
                    ),
                    Mistake(
                        share,
                        "This is the share of defectives itself. The bound depends on n as well.",
                    ),
                    Mistake(
                        mean * (1 - share),
                        "This is the variance of the count, and not the error of the "
                        "approximation.",
                    ),
                ],
            ),
        ],
        [
            "Ask of each sample whether it is a large part of its lot. That decides the law.",
            "Write down which counts of defectives lead to acceptance, before any arithmetic.",
        ],
    )


def _more_gaskets(draw: Draw) -> Given:
    """From a mean of 2 on, "exactly 2" and "more than 2" have clearly different chances."""
    return _lot_numbers(draw) | {"large_sample": draw.between(200, 250, 25)}


valves_and_gaskets = replace(incoming_inspection, id="valves-and-gaskets", draw=_more_gaskets)
