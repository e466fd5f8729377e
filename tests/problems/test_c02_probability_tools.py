from types import SimpleNamespace

import pytest

from bathtub.problems.catalogue import problems_of
from printed import assert_printed_answers_earn_marks


@pytest.mark.parametrize(
    ("id", "part"),
    [("two-modes", "fails"), ("three-blocks", "works"), ("duplicated-block", "works")],
)
def test_printed_answers(id, part):
    assert_printed_answers_earn_marks(id, [part])


def short(value):
    return float(f"{value:.3g}")


def sixteen_lamps(g):
    working, later = (sum(life > t for life in g.lives) for t in (g.start, g.end))
    p = short(working / 16)
    needed = round(4 * p * (1 - p) / g.error**2)
    return [working, working - later, round(1 - later / working, 2), needed]


def lamps_on_a_bench(g):
    return sixteen_lamps(g)


def two_modes(g):
    light, heavy = (short(share * risk) for share, risk in zip(g.shares, g.risks, strict=True))
    return [short(light + heavy), short(heavy / (light + heavy))]


def spare_from_the_same_crate(g):
    def risk(damp):
        return damp * g.bad_risk + (1 - damp) * g.good_risk

    one = short(risk(g.bad_share))
    spare = short(risk(short(g.bad_share * g.bad_risk / one)))
    damp, firings = g.bad_share, 0
    while risk(damp) > g.allowed:
        damp, firings = short(damp * (1 - g.bad_risk) / (1 - risk(damp))), firings + 1
    return [spare, short(one * spare), short(one**2), firings]


def damp_igniters(g):
    return spare_from_the_same_crate(g)


@pytest.mark.parametrize(
    "by_hand",
    [sixteen_lamps, lamps_on_a_bench, two_modes, spare_from_the_same_crate, damp_igniters],
)
def test_working_to_three_digits_earns_full_marks(by_hand):
    problem = problems_of(2, replaced=True)[by_hand.__name__.replace("_", "-")]
    for student in ["", *map(str, range(400))]:
        answers = by_hand(SimpleNamespace(**problem.given(student)))
        for part, answer in zip(problem.task(student).parts, answers, strict=True):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)
