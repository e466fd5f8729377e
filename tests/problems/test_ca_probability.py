from math import ceil, comb, sqrt
from statistics import NormalDist
from types import SimpleNamespace

import pytest
from scipy.stats import binom

from bathtub.problems.catalogue import problems_of
from printed import assert_printed_answers_earn_marks

STANDARD = NormalDist()


def test_the_printed_answer_earns_marks_and_its_misprint_none():
    assert_printed_answers_earn_marks("word-of-32-bits", ["no_error", "one_error"])
    part = problems_of("A")["word-of-32-bits"].task().parts[1]
    verdict = part.judge(part.record(0.969))
    assert (verdict.score, "no error" in verdict.message) == (0, True)


def word_to_six_decimals(g):
    none = round((1 - g.error) ** g.bits, 6)
    one = round(g.bits * g.error * (1 - g.error) ** (g.bits - 1), 6)
    return [none, one, 1 - none - one]


def lamps_by_table(g):
    mean, spread = g.count * g.risk, sqrt(g.count * g.risk * (1 - g.risk))
    return [
        round(STANDARD.pdf(round((g.exact - mean) / spread, 2)), 4) / spread,
        round(STANDARD.cdf(round((g.stock + 0.5 - mean) / spread, 2)), 4),
        ceil(mean - 0.5 + round(STANDARD.inv_cdf(g.confidence), 2) * spread),
    ]


def lamps_by_the_exact_sum(g):
    n, p = g.count, g.risk
    return [binom.pmf(g.exact, n, p), binom.cdf(g.stock, n, p), binom.ppf(g.confidence, n, p)]


def returns_by_table(g):
    mean, spread = g.sold * g.risk, round(sqrt(g.sold * g.risk * (1 - g.risk)), 3)
    ends = (g.fewest - 0.5, g.most + 0.5)
    low, high = (round(STANDARD.cdf(round((end - mean) / spread, 2)), 4) for end in ends)
    return [spread, high - low, low]


def generators_to_five_decimals(g):
    def shortage(n):
        terms = (comb(n, i) * (1 - g.risk) ** i * g.risk ** (n - i) for i in range(g.needed, n + 1))
        return 1 - sum(round(term, 5) for term in terms)

    fewest = next(n for n in range(g.needed, 30) if shortage(n) <= g.allowed)
    return [shortage(g.needed + 1), fewest]


@pytest.mark.parametrize(
    ("id", "route"),
    [
        ("word-of-32-bits", word_to_six_decimals),
        ("street-lamps", lamps_by_table),
        ("street-lamps", lamps_by_the_exact_sum),
        ("warranty-returns", returns_by_table),
        ("enough-generators", generators_to_five_decimals),
    ],
)
def test_a_sound_route_earns_full_marks(id, route):
    problem = problems_of("A")[id]
    for student in ["", *map(str, range(200))]:
        answers = route(SimpleNamespace(**problem.given(student)))
        for part, answer in zip(problem.task(student).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)


def test_a_tail_found_by_subtraction_passes():
    def by_subtraction(n, m, p):
        return 1 - sum(comb(n, i) * p**i * (1 - p) ** (n - i) for i in range(m))

    (part,) = problems_of("A")["at-least-m"].task().parts
    assert part.judge(part.record(by_subtraction)).status == "right"
