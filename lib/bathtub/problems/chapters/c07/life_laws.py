"""Problems for chapter 7: the Weibull, lognormal and gamma laws, and their causes."""

import math

from bathtub.laws.life_laws import Erlang, Lognormal, Weibull
from bathtub.laws.normal import laplace
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import normal_survival_slips
from bathtub.problems.mistakes import (
    NearMiss,
    alike,
    wrong_options,
)

_CAUSES = {
    "exponential": "The exponential law is for one accident, which is as likely at any age.",
    "weibull": "The Weibull law is for the shortest of many lives, as of an item's weak spots.",
    "lognormal": "The lognormal law is for many influences whose effects multiply.",
    "gamma": "The gamma law is for a sum of waits, when damage adds up blow by blow.",
}


@problem(
    "cause-and-law",
    "From the cause to the law",
    section="Same mean, same scatter, different promises",
    level="routine",
)
def cause_and_law() -> Task:
    options = {
        "exponential": "the exponential law",
        "weibull": "the Weibull law",
        "lognormal": "the lognormal law",
        "gamma": "the gamma law",
    }
    return Task(
        "Which law does each cause of failure suggest most directly?",
        [
            Choose(
                "chain",
                "A long chain corrodes, and breaks when its worst link does.",
                "weibull",
                options=options,
                mistakes=wrong_options(
                    "weibull",
                    _CAUSES | {"gamma": "The links' lives do not add up. The shortest decides."},
                ),
                hint="The chain's life is the least of its links' lives.",
            ),
            Choose(
                "windscreen",
                "A windscreen is broken by the first large stone that hits it.",
                "exponential",
                options=options,
                mistakes=wrong_options("exponential", _CAUSES),
                hint="Ask whether an old windscreen is more likely to meet a stone than a new one.",
            ),
            Choose(
                "arrester",
                "A lightning arrester absorbs four strikes and is destroyed by the fifth.",
                "gamma",
                options=options,
                mistakes=wrong_options(
                    "gamma",
                    _CAUSES
                    | {"exponential": "Each wait for a strike is exponential, but not their sum."},
                ),
                hint="Its life is made of several waits, one after another.",
            ),
            Choose(
                "insulation",
                "Each of many independent influences changes the life of some insulation by a "
                "few per cent.",
                "lognormal",
                options=options,
                mistakes=wrong_options("lognormal", _CAUSES),
                hint="Percentages multiply. Think what turns a product into a sum.",
            ),
        ],
        [
            "Is the life one wait, a sum of waits, the least of many lives, or a product?",
            "The last table of the chapter has a column of causes.",
        ],
    )


def _weibull_numbers(draw: Draw) -> Given:
    shape, coefficient = draw.pick([(1.5, 1e-6), (2, 1e-8), (2.5, 1e-10), (3, 1e-12)])
    return {
        "shape": shape,
        "coefficient": float(f"{coefficient * draw.between(2, 8):.1g}"),
        "time": draw.between(1500, 3000, 250),
    }


@problem(
    "handbook-weibull",
    "A Weibull law from a handbook",
    section="The weakest spot: the Weibull law",
    printed={"shape": 2, "coefficient": 4e-8, "time": 2000},
    draw=_weibull_numbers,
    level="routine",
)
def handbook_weibull(shape: float, coefficient: float, time: float) -> Task:
    law = Weibull.from_rate(shape, coefficient)
    factor = math.gamma(1 + 1 / shape)
    return Task(
        stated(
            r"A handbook gives a hose's reliability as $P = \exp(-\lambda_0 t^\alpha)$, with "
            r"$t$ in hours, $\alpha$ = {shape} and $\lambda_0$ = {coefficient}.",
            shape=shape,
            coefficient=coefficient,
        ),
        [
            Number(
                "scale",
                r"What is the scale $\beta$?",
                law.scale,
                unit="h",
                mistakes=[
                    Mistake(1 / coefficient, "The coefficient is β to the power −α, not 1/β."),
                    Mistake(
                        1 / law.scale, "This is 1/β. The power of the coefficient is negative."
                    ),
                    *alike(
                        "The shape gives a root of 1/λ₀. It does not multiply it, divide it or "
                        "raise it to a power.",
                        1 / (shape * coefficient),
                        shape / coefficient,
                        coefficient**-shape,
                    ),
                    Mistake(
                        law.mean(), "This is the mean life. The scale has no gamma function in it."
                    ),
                ],
                hint=r"The two exponents agree if $\beta = \lambda_0^{-1/\alpha}$.",
            ),
            Number(
                "rate",
                stated("What is the failure rate at {time} h?", time=time),
                law.hazard(time),
                unit="1/h",
                tolerance=0.003,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(
                        law.hazard(time) / shape,
                        "This is the average rate so far. Differentiating brings down a factor α.",
                    ),
                    Mistake(
                        coefficient, "The coefficient is the failure rate only when the shape is 1."
                    ),
                    Mistake(
                        law.cumulative_hazard(time),
                        "This is the exponent itself. The rate is its derivative.",
                    ),
                    Mistake(
                        law.hazard(time) * time, "Differentiating lowers the power of t by one."
                    ),
                    Mistake(
                        law.hazard(time) * law.scale,
                        "The formula with β has α/β in front, not α alone.",
                    ),
                    NearMiss(
                        law.density(time),
                        "This is the density. The failure rate is not multiplied by P.",
                    ),
                    *(
                        NearMiss(1 / life, "The rate is not constant here. It grows with age.")
                        for life in (law.scale, law.mean())
                    ),
                ],
                hint=r"Differentiate the exponent: $\lambda(t) = \alpha\lambda_0 t^{\alpha - 1}$.",
                follows=lambda scale: shape / scale * (time / scale) ** (shape - 1),
            ),
            Number(
                "mean",
                r"What is the mean life? Take $\Gamma$ from the chapter's table.",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(law.scale, "The scale is the age at which P = 0.37, not the mean."),
                    Mistake(
                        law.scale * math.gamma(1 / shape),
                        "This takes Γ(1/α). The argument is 1 + 1/α.",
                    ),
                    *alike(
                        "The argument of Γ is 1 + 1/α, with the shape below the line.",
                        law.scale * math.gamma(1 + shape),
                        law.scale * math.gamma(shape),
                    ),
                    NearMiss(
                        law.scale * math.gamma(1 + 2 / shape),
                        "The argument 1 + 2/α is for the variance. The mean has 1 + 1/α.",
                    ),
                    Mistake(
                        law.scale * (1 + 1 / shape),
                        "This multiplies by the argument. Look up Γ of it.",
                    ),
                    Mistake(law.scale / factor, "The scale is multiplied by Γ, not divided by it."),
                    *alike(
                        "The mean is in proportion to the scale β, not to 1/λ₀.",
                        1 / coefficient,
                        factor / coefficient,
                    ),
                ],
                hint=r"The mean is $\beta\,\Gamma(1 + 1/\alpha)$. The table is under “From five "
                "bearings to a replacement age”.",
                follows=lambda scale: scale * factor,
            ),
        ],
        [
            r"Compare the exponents: $\lambda_0 t^\alpha = (t/\beta)^\alpha$.",
            r"The exponent is $\Lambda(t)$, and the rate is its derivative.",
        ],
    )


def _erlang(t: float, stages: int, rate: float) -> float:
    return Erlang(stages, rate).reliability(t)


@problem("erlang-sum", "Write the Erlang law", section="A count of blows: the gamma law")
def erlang_sum() -> Task:
    return Task(
        "Blows arrive at a constant `rate`, and an item fails at blow number `stages`. Write "
        "`erlang_reliability(t, stages, rate)` from the sum in the chapter, without `bt.Erlang` or "
        "`bt.Gamma`. It must work at $t = 0$, for one stage, and for as many as 400 stages.",
        [
            Function(
                "erlang_reliability",
                "Hand in the function.",
                _erlang,
                arguments="t, stages, rate",
                cases=[
                    *((t, stages, 0.002) for stages in (1, 2, 5) for t in (0.0, 300.0, 4000.0)),
                    (3900.0, 400, 0.1),
                ],
                points=3,
                mistakes=[
                    Mistake(
                        lambda t, stages, rate: _erlang(t, stages + 1, rate),
                        "The sum has one term too many. The last blow is not survived.",
                    ),
                    Mistake(
                        lambda t, stages, rate: _erlang(t, stages - 1, rate) if stages > 1 else 0,
                        "The sum stops one term early. Every blow but the last is survived.",
                    ),
                    Mistake(
                        lambda t, stages, rate: _erlang(t, stages, rate) - math.exp(-rate * t),
                        "The sum lacks its first term, for no blow at all.",
                    ),
                    Mistake(
                        lambda t, stages, rate: 1 - _erlang(t, stages, rate),
                        "The function returns Q. The sum itself is P.",
                    ),
                ],
                hint=r"Add $e^{-\lambda t}(\lambda t)^i/i!$ for $i$ from 0 to one less than the "
                "number of stages.",
            )
        ],
        [
            "Add the probabilities of 0, 1, … blows, up to the most that the item survives.",
            "$400!$ is too large for a float. Get each term from the last, by multiplying by "
            r"$\lambda t/i$.",
        ],
    )


def _fatigue_numbers(draw: Draw) -> Given:
    return {
        "log_mean": draw.between(4.0, 4.3, 0.05),
        "log_std": draw.between(0.25, 0.4, 0.05),
        "time": draw.between(5000, 8000, 500),
    }


@problem(
    "decimal-fatigue",
    "Fatigue in decimal logarithms",
    section="Damage that multiplies: the lognormal law",
    printed={"log_mean": 4.2, "log_std": 0.3, "time": 6000},
    draw=_fatigue_numbers,
    level="hard",
)
def decimal_fatigue(log_mean: float, log_std: float, time: float) -> Task:
    law = Lognormal.from_decimal(log_mean, log_std)
    x, sigma = (math.log10(time) - log_mean) / log_std, log_std * math.log(10)
    shape = 1 / math.expm1(sigma**2)
    return Task(
        stated(
            "The life of a spring, in hours, is lognormal. Its *decimal* logarithm has the "
            "mean $U$ = {log_mean} and the standard deviation $V$ = {log_std}.",
            log_mean=log_mean,
            log_std=log_std,
        ),
        [
            Probability(
                "survives",
                stated("What is the probability that a spring works through {time} h?", time=time),
                law.reliability(time),
                slack=table_slack(x),
                mistakes=[
                    *normal_survival_slips(x),
                    Mistake(
                        0,
                        "This comes of putting the time itself, or its natural logarithm, against "
                        "U. Take lg t.",
                    ),
                    Mistake(
                        0.5 - laplace(x / math.log(10)),
                        "This mixes the two bases. Keep the time, U and V all in one.",
                    ),
                    NearMiss(
                        0.5 - laplace(x / log_std),
                        "To find x, divide by the deviation, not by its square.",
                    ),
                ],
                hint=r"Find $x = (\lg t - U)/V$, and then $P = \frac12 - \Phi(x)$.",
            ),
            Number(
                "mean",
                "What is the mean life?",
                law.mean(),
                unit="h",
                mistakes=[
                    Mistake(
                        10**log_mean, "This is the median. The long tail puts the mean higher."
                    ),
                    Mistake(
                        10 ** (log_mean + log_std**2 / 2),
                        "The formula for the mean holds for natural logarithms. Convert first.",
                    ),
                    *alike(
                        "U and V are decimal logarithms. Multiply both by ln 10 before you raise "
                        "e to them.",
                        math.exp(log_mean + log_std**2 / 2),
                        math.exp(log_mean),
                        10**log_mean * math.exp(log_std**2 / 2),
                    ),
                    *alike(
                        "The exponent gains half of the square of σ.",
                        10**log_mean * math.exp(sigma**2),
                        10**log_mean * math.exp(-(sigma**2) / 2),
                    ),
                    NearMiss(
                        10**log_mean * math.exp(sigma / 2),
                        "The deviation σ must be squared in the exponent.",
                    ),
                ],
                hint=r"Multiply $U$ and $V$ by $\ln 10$ to get $\mu$ and $\sigma$. The mean is "
                r"$e^{\mu + \sigma^2/2}$.",
            ),
            Number(
                "gamma_shape",
                "What is the shape of the gamma law that has the same mean and variance?",
                shape,
                mistakes=[
                    Mistake(
                        1 / math.expm1(log_std**2),
                        "The formula for the variance holds for natural logarithms. Convert first.",
                    ),
                    NearMiss(
                        1 / shape, "The ratio is upside down. The variance goes below the line."
                    ),
                    NearMiss(
                        shape**0.5, "This is the mean over the deviation. The shape is its square."
                    ),
                    Mistake(
                        shape / law.mean(),
                        "This is the gamma law's rate. The shape has the square of the mean.",
                    ),
                    Mistake(math.exp(-(sigma**2)), "The bracket in the variance has lost its −1."),
                    *alike(
                        "These are the moments of the logarithm. Take those of the life itself.",
                        (log_mean / log_std) ** 2,
                        1 / sigma**2,
                    ),
                ],
                hint="The shape is $T_0^2/D$, and the lognormal law has "
                r"$D = T_0^2(e^{\sigma^2} - 1)$.",
            ),
        ],
        [
            r"For $P$, standardise in the base that you were given: $x = (\lg t - U)/V$.",
            r"For the moments, use $\mu = U \ln 10$ and $\sigma = V \ln 10$.",
            r"A gamma law has $\alpha = T_0^2/D$.",
        ],
    )
