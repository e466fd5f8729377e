"""In chapters 11 to 15, work rounded at every step passes, and the usual slips are named."""

import math
import operator
from statistics import NormalDist
from types import SimpleNamespace

import pytest

from bathtub.problems.catalogue import all_problems

STUDENTS = ["", *map(str, range(40))]


def rounding_to(digits):
    """A kind of number that loses all but `digits` significant digits in every operation."""

    class Rounded(float):
        def __new__(cls, value):
            return super().__new__(cls, f"{value:.{digits}g}")

    for name in ("add", "sub", "mul", "truediv", "pow"):
        do = getattr(operator, name)
        setattr(Rounded, f"__{name}__", lambda a, b, do=do: Rounded(do(float(a), float(b))))
        setattr(Rounded, f"__r{name}__", lambda a, b, do=do: Rounded(do(float(b), float(a))))
    return Rounded


def decay(x):
    return type(x)(math.exp(-x))


def table(x):
    return round(NormalDist().cdf(round(x, 2)) - 0.5, 4)


def warm_transmitter(g):
    tau, total = (1 - decay(g.waiting_rate * g.time)) / g.waiting_rate, g.rate + g.waiting_rate
    survives = decay(g.rate * g.time) * (1 + g.rate * tau)
    return [survives, 1 / total + 1 / g.rate, g.waiting_rate / total]


def spare_or_switch(g):
    a, p = g.time / g.life, g.switch
    return [decay(a) * (1 + p * a + (p * a) ** 2 / 2), g.life * (1 + p + p**2)]


def amplifier_pool(g):
    r0, r1, r2 = ((g.working + i * g.load) / g.life for i in range(3))
    tau = (1 - decay(g.load * g.time / g.life)) * g.life / g.load
    survives = decay(r0 * g.time) * (1 + r0 * tau + r0 * r1 * tau**2 / 2)
    return [1 / r0 + 1 / r1 + 1 / r2, survives, r0 * r1 * r2 * g.early**3 / 6]


def rectifier_ceiling(g):
    a = g.working * g.time / g.life
    survives = decay(a) * sum((g.switch * a) ** i / math.factorial(i) for i in range(4))
    return [survives, decay(a * (1 - g.switch)), 1 + math.log(g.target) / a]


def one_compressor(g):
    k, total = g.life / (g.life + g.repair_time), 1 / g.life + 1 / g.repair_time
    return [k, k + (1 - k) * decay(total * g.time), 8760 * k / g.life, k * decay(g.job / g.life)]


def warm_generators(g):
    first, rho = (1 + g.load) / g.life, g.repair_time / g.life
    unrepaired = 1 / first + g.life
    mean, one = unrepaired + 1 / (first * rho), first * g.repair_time
    return [mean, mean / unrepaired, 8760 * one * rho / (1 + one + one * rho)]


def outpost_disks(g):
    lam, mu = 1 / g.life, 1 / g.repair_time

    def mean(c, nu):
        found = c + (1 - c) * nu / (lam + nu)
        one_round = 1 / (2 * lam) + (1 - c) / (lam + nu) + found / (lam + mu)
        return one_round / (1 - found * mu / (lam + mu))

    return [mean(1, 0), mean(g.noticed, 0), mean(g.noticed, 1 / g.audit_time)]


def harvest_shift(g):
    lam, total = 1 / g.life, 1 / g.life + 1 / g.repair_time
    down = lam / total * (1 - decay(total * g.shift))
    return [down, lam * (1 - down), lam * ((1 - lam / total) * g.shift + down / total)]


def two_dredge_pumps(g):
    rho = g.repair_time / g.life
    total = 1 + 2 * rho + 2 * rho**2
    down, flow = 2 * rho**2 / total, 2 * rho / total / g.life
    return [down, 8760 * flow, (1 - down) / flow, g.life * (3 + 1 / rho) / 2]


def bottling_line(g):
    rate = sum(1 / life for life in g.lives)
    k = 1 / (1 + sum(time / life for time, life in zip(g.repairs, g.lives, strict=True)))
    return [k, (1 - k) / (k * rate)]


def drifting_resistors(g):
    offset = g.start - g.nominal + g.speed * g.years
    return [
        offset,
        1 - table((g.tolerance - offset) / g.std) - table((g.tolerance + offset) / g.std),
    ]


def brake_pad_fan(g):
    speeds = [(10 * a + 20 * b) / 500 for a, b in zip(g.first, g.second, strict=True)]
    mean = sum(speeds) / 5
    std = (sum((v - mean) ** 2 for v in speeds) / 4) ** 0.5
    return [speeds, std, 0.5 - table((g.limit - 40 * mean) / (40 * std))]


def caking_doser(g):
    margin, speeds = g.nominal - g.limit, [(g.nominal - dose) / g.days for dose in g.doses]
    mean = sum(speeds) / 8
    std = (sum((v - mean) ** 2 for v in speeds) / 7) ** 0.5
    low, now, high = (table((q - mean) / std) for q in (g.slowest, margin / g.present, g.fastest))
    z = round(NormalDist().inv_cdf(0.5 + low + g.reliability * (high - low)), 2)
    return [margin / g.fastest, (now - low) / (high - low), margin / (mean + z * std)]


def cheapest_belt_age(g):
    b, rough = g.shape, g.planned / g.damage / (g.shape - 1)
    u = rough / (1 - rough / (2 * b + 2))
    age = g.scale * u ** (1 / b)
    cost = (g.planned + g.damage * (1 - decay(u))) / (age * (1 - u / (b + 1) + u**2 / (4 * b + 2)))
    return [(g.planned + g.damage) / (g.scale * math.gamma(1 + 1 / b)), age, cost]


def leaking_capacitors(g):
    tau, alpha = g.start_std / g.speed_std, g.speed / g.speed_std
    beta = (math.log(g.limit / g.start) + g.speed * tau) / g.speed_std
    return [beta, 0.5 + table(beta / (g.years + tau) - alpha), beta / (alpha + 2.33) - tau]


@pytest.mark.parametrize(
    "by_hand",
    [
        warm_transmitter,
        spare_or_switch,
        amplifier_pool,
        rectifier_ceiling,
        one_compressor,
        warm_generators,
        outpost_disks,
        harvest_shift,
        two_dredge_pumps,
        bottling_line,
        drifting_resistors,
        brake_pad_fan,
        caking_doser,
        cheapest_belt_age,
        leaking_capacitors,
    ],
)
def test_keeping_the_stated_digits_at_every_step_is_enough(by_hand):
    problem = all_problems()[by_hand.__name__.replace("_", "-")]
    for student in STUDENTS:
        task = problem.task(student)
        rounded = rounding_to(task.digits)
        given = {
            name: list(map(rounded, value)) if isinstance(value, list) else rounded(value)
            for name, value in problem.given(student).items()
        }
        for part, answer in zip(task.parts, by_hand(SimpleNamespace(**given)), strict=False):
            assert part.judge(part.record(answer)).status == "right", (student, part.name)


def quantile_with_the_wrong_sign(g, keys):
    return g.count * g.mean + NormalDist().inv_cdf(g.reliability) * g.std * math.sqrt(g.count)


@pytest.mark.parametrize(
    ("id", "name", "slip", "words"),
    [
        ("tool-magazine", "longest_job", quantile_with_the_wrong_sign, "wrong sign"),
        ("quarry-belt", "between", lambda g, keys: keys.between + 1 / g.repair, "whole cycle"),
        ("warm-generators", "dark_hours", lambda g, keys: keys.dark_hours / 8760, "share"),
        (
            "two-tank-surveys",
            "operable",
            lambda g, keys: table((g.early_mean - g.limit) / g.early_std),
            "Φ alone",
        ),
        ("brush-alpha-law", "beta", lambda g, keys: 1000 * g.length / g.speed_std, "margin"),
    ],
)
def test_a_usual_slip_is_named_for_every_id(id, name, slip, words):
    problem = all_problems()[id]
    for student in STUDENTS:
        parts = {part.name: part for part in problem.task(student).parts}
        keys = SimpleNamespace(**{part.name: part.key for part in parts.values()})
        answer = slip(SimpleNamespace(**problem.given(student)), keys)
        assert words in parts[name].judge(parts[name].record(answer)).message, student


def test_the_chapters_own_recipe_solves_the_switched_pair():
    def pair_reliability(t, first, second, switch):
        gap = second - first
        fraction = (1 - math.exp(-gap * t)) / gap if gap else t
        return math.exp(-first * t) * (1 + switch * first * fraction)

    (part,) = all_problems()["switched-pair"].task().parts
    assert part.judge(part.record(pair_reliability)).status == "right"
