"""Numbers in appendix A that no cell beside them prints."""

from math import comb
from statistics import NormalDist


def bar(n, p, m):
    return comb(n, m) * p**m * (1 - p) ** (n - m)


def more_than(m, p):
    return sum(bar(400, p, i) for i in range(m + 1, 401))


def test_the_greenhouse():
    assert more_than(50, 0.1) < 0.05 < more_than(49, 0.1)
    assert 8 < more_than(70, 0.1) / NormalDist().cdf(-30.5 / 6) < 9
    assert round(1 - 0.99**100, 3) == 0.634


def test_twenty_even_trials_fit_the_bell_better_than_a_thousand_rare_ones():
    def worst(n, p):
        bell = NormalDist(n * p, (n * p * (1 - p)) ** 0.5)
        return max(abs(bell.pdf(m) - bar(n, p, m)) for m in range(21)) / bar(n, p, round(n * p))

    assert worst(20, 0.5) < worst(1000, 0.001) / 10
