"""Problems for chapter 21 that use a fitted model, or plan the next test."""

import math

from bathtub.laws.normal import laplace, standard_quantile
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
from bathtub.problems.chapters.c21.arrhenius import (
    AXIS_HINT,
    CELSIUS,
    CONSTANT,
    PER_BOLTZMANN,
    factor_slips,
    gap,
)
from bathtub.problems.chapters.normal_slips import quantile_slips, table_slips
from bathtub.problems.mistakes import under_each, wrong_options
from bathtub.problems.numeric import table_slack


def _cabinet_numbers(draw: Draw) -> Given:
    energy, use = draw.between(0.6, 0.8, 0.05), draw.between(45, 60, 5)
    sigma, time = draw.pick([0.6, 0.7, 0.8]), draw.between(20_000, 50_000, 10_000)
    mu = math.log(time) + draw.between(0.9, 1.1, 0.1) * sigma
    intercept = round(mu - energy * PER_BOLTZMANN / (use + 273.15), 2)
    return {"intercept": intercept, "energy": energy, "sigma": sigma, "use": use, "time": time}


@problem(
    "hottest-cabinet",
    "How hot may the cabinet be?",
    section="Back to the working temperature",
    printed={"intercept": -14.1, "energy": 0.7, "sigma": 0.7, "use": 50, "time": 30_000},
    draw=_cabinet_numbers,
    level="hard",
)
def hottest_cabinet(intercept: float, energy: float, sigma: float, use: int, time: int) -> Task:
    mu = intercept + energy * PER_BOLTZMANN / (use + 273.15)
    z, quantile = (math.log(time) - mu) / sigma, standard_quantile(0.95)

    def allowed(quantile: float) -> float:
        return energy * PER_BOLTZMANN / (math.log(time) + quantile * sigma - intercept) - 273.15

    return Task(
        stated(
            "A forced test of optical couplers gave a lognormal law with $\\sigma = {sigma}$ and "
            "$\\mu = a + Ex$, where $a = {intercept}$, $E = {energy}$ eV and the lives are in "
            "hours. They work in a cabinet at {use} °C, and 95% must last {time} h. Treat the "
            "parameters as exact. {constant}",
            sigma=sigma,
            intercept=intercept,
            energy=energy,
            use=use,
            time=time,
            constant=CONSTANT,
        ),
        [
            Number(
                "median",
                "What is the median life in the cabinet?",
                math.exp(mu),
                unit="h",
                tolerance=0.02,
                hint=r"The median of a lognormal law is $e^\mu$.",
                mistakes=[
                    Mistake(mu, "This is μ, the logarithm of the median."),
                    Mistake(math.exp(mu + sigma**2 / 2), "This is the mean, and not the median."),
                    Mistake(10**mu, "This raises 10 to the power. The base is e."),
                    Mistake(math.exp(mu - intercept), "The intercept is missing."),
                    Mistake(math.exp(intercept + energy * PER_BOLTZMANN / use), CELSIUS),
                ],
            ),
            Probability(
                "fails",
                stated("What share fails within {time} h there?", time=time),
                0.5 + laplace(z),
                slack=table_slack(z) + 0.006,
                hint=r"$Q = \frac12 + \Phi(z)$, with $z = (\ln t - \mu)/\sigma$.",
                follows=lambda median: 0.5 + laplace(math.log(time / median) / sigma),
                mistakes=[
                    *table_slips(z),
                    Mistake(0.5 + laplace(z * sigma), "The difference must be divided by σ."),
                    Mistake(0.5 + laplace(z / sigma), "Divide by σ, and not by its square."),
                    Mistake(0.5 + laplace(z / math.log(10)), "The logarithms must be natural."),
                    Mistake(
                        -math.expm1(-time / math.exp(mu)),
                        "This is the exponential law. These lives are lognormal.",
                    ),
                ],
            ),
            Number(
                "hottest",
                "What is the highest temperature at which the requirement is met?",
                allowed(quantile),
                unit="°C",
                tolerance=0,
                slack=0.3,
                points=2,
                hint=r"The requirement needs $\mu = \ln t + z_p\sigma$. Find $x$, then $\Theta$.",
                mistakes=[
                    *quantile_slips(allowed, 0.95),
                    Mistake(allowed(quantile) + 273.15, "This is in kelvins. Convert it to °C."),
                    Mistake(allowed(quantile / sigma), "The quantile must be multiplied by σ."),
                ],
            ),
        ],
        [AXIS_HINT, r"The temperature moves $\mu$, and $\sigma$ stays as it is."],
        digits=5,
    )


def _booking_numbers(draw: Draw) -> Given:
    low, use, oven = (
        draw.between(0.5, 0.65, 0.05),
        draw.between(35, 50, 5),
        draw.between(85, 105, 5),
    )
    years = draw.pick([5, 8, 10, 12])
    needed = years * 8760 / math.exp(low * gap(use, oven))
    return {
        "low": low,
        "best": round(low + 0.12, 2),
        "high": round(low + 0.26, 2),
        "use": use,
        "oven": oven,
        "years": years,
        "booked": 100 * round(needed * draw.pick([0.75, 1.25]) / 100),
    }


@problem(
    "oven-booking",
    "Is the oven booked for long enough?",
    section="One likelihood for all the ovens",
    printed={
        "low": 0.55,
        "best": 0.67,
        "high": 0.81,
        "use": 40,
        "oven": 100,
        "years": 10,
        "booked": 2500,
    },
    draw=_booking_numbers,
    level="routine",
)
def oven_booking(
    low: float, best: float, high: float, use: int, oven: int, years: int, booked: int
) -> Task:
    least, likeliest, most = (math.exp(energy * gap(use, oven)) for energy in (low, best, high))
    service = years * 8760
    verdict = "yes" if booked >= service / least else "no"
    return Task(
        stated(
            "Earlier tests of a sensor gave an activation energy of {best} eV, with bounds of "
            "{low} and {high} eV. A new batch must go through the equivalent of {years} years at "
            "{use} °C, whichever energy within the bounds is the true one. An oven at {oven} °C "
            "is booked for {booked} h. A year has 8,760 h. {constant}",
            best=best,
            low=low,
            high=high,
            years=years,
            use=use,
            oven=oven,
            booked=booked,
            constant=CONSTANT,
        ),
        [
            Number(
                "factor",
                "What is the best estimate of the acceleration factor?",
                likeliest,
                tolerance=0.02,
                hint=r"$K = e^{E(x_\text{use} - x_\text{test})}$.",
                mistakes=[
                    *under_each(factor_slips(best, use, oven), float),
                    Mistake(least, "This is the lower bound on the factor."),
                    Mistake(most, "This is the upper bound on the factor."),
                ],
            ),
            Number(
                "hours",
                "How long must the batch stay in the oven?",
                service / least,
                unit="h",
                tolerance=0.02,
                hint="Divide the hours of service by the smallest factor that the bounds allow.",
                mistakes=[
                    *under_each(factor_slips(low, use, oven), lambda k: service / k),
                    Mistake(service / likeliest, "This is too short if the energy is lower."),
                    Mistake(service / most, "The upper bound is the hopeful one for this purpose."),
                    Mistake(years / least, "This is in years. Convert it to hours."),
                    Mistake(
                        service / likeliest * best / low,
                        "The factor is not proportional to the energy. Compute it afresh.",
                    ),
                ],
            ),
            Choose(
                "enough",
                "Is the booking long enough?",
                verdict,
                options={"yes": "it is long enough", "no": "it must be extended"},
                hint="Compare the booking with the time that the cautious energy calls for.",
                follows=lambda hours: "yes" if booked >= hours else "no",
                mistakes=wrong_options(
                    verdict,
                    {
                        "yes": "The booking must suffice even at the least favourable energy.",
                        "no": "Compare again. The lower bound already holds the margin for doubt.",
                    },
                ),
            ),
        ],
        [AXIS_HINT, "The lower the energy, the less an hour in the oven is worth."],
        digits=5,
    )


def _plan_numbers(draw: Draw) -> Given:
    use = draw.between(40, 70, 10)
    cool = use + draw.pick([20, 25])
    return {
        "use": use,
        "cool": cool,
        "hot": cool + draw.between(40, 50, 5),
        "units": draw.between(30, 80, 10),
        "sigma": draw.between(0.5, 0.8, 0.1),
    }


@problem(
    "share-the-specimens",
    "Sharing out the specimens",
    section="Where to put the test units",
    printed={"use": 60, "cool": 85, "hot": 130, "units": 40, "sigma": 0.6},
    draw=_plan_numbers,
    level="hard",
)
def share_the_specimens(use: int, cool: int, hot: int, units: int, sigma: float) -> Task:
    reach = gap(use, cool) / gap(cool, hot)
    share, best = (1 + reach) / (1 + 2 * reach), sigma * (1 + 2 * reach) / math.sqrt(units)

    def deviation(reach: float, share: float) -> float:
        return sigma * math.sqrt(((1 + reach) ** 2 / share + reach**2 / (1 - share)) / units)

    def needed(reach: float, quantile: float = 1.645, margin: float = math.log(1.2)) -> float:
        return (quantile * sigma * (1 + 2 * reach) / margin) ** 2

    return Task(
        stated(
            "A seal is to work at {use} °C. You have {units} specimens and two ovens, at {cool} "
            "and {hot} °C, and can run every specimen to failure. The lives are lognormal with a "
            "known $\\sigma = {sigma}$, and follow Arrhenius's law. {constant}",
            use=use,
            units=units,
            cool=cool,
            hot=hot,
            sigma=sigma,
            constant=CONSTANT,
        ),
        [
            Number(
                "reach",
                r"What is the reach $\xi$ of this plan?",
                reach,
                hint="Divide the way in $x$ from the cool oven to service by that between ovens.",
                mistakes=[
                    Mistake((cool - use) / (hot - cool), "Measure both ways in x, not in degrees."),
                    Mistake(gap(use, cool, 0) / gap(cool, hot, 0), CELSIUS),
                    Mistake(1 / reach, "The ratio is upside down. The ovens' gap is the unit."),
                    Mistake(1 + reach, "This is measured from the hot oven. Start at the cool."),
                    Mistake(reach / (1 + reach), "Divide by the gap between the two ovens."),
                ],
            ),
            Number(
                "share",
                "What share of the specimens, as a fraction, is best put in the cool oven?",
                share,
                hint=r"The two ovens' numbers should be as $1 + \xi$ to $\xi$.",
                follows=lambda reach: (1 + reach) / (1 + 2 * reach),
                mistakes=[
                    Mistake(1 - share, "This is the share of the hot oven."),
                    Mistake(0.5, "The cool oven weighs more in the forecast, and needs more."),
                    Mistake(share * units, "This is the number of specimens. Give their share."),
                    Mistake(share / (1 - share), "This is the ratio of the two ovens' numbers."),
                    Mistake(
                        (1 + reach) ** 2 / ((1 + reach) ** 2 + reach**2),
                        "The numbers go as the two weights, and not as their squares.",
                    ),
                ],
            ),
            Number(
                "deviation",
                r"With that share, what is the deviation $S$ of the estimate of $\mu$ in service?",
                best,
                hint=r"At the best share, $S = \sigma(1 + 2\xi)/\sqrt N$.",
                follows=lambda reach: sigma * (1 + 2 * reach) / math.sqrt(units),
                mistakes=[
                    Mistake(best**2, "This is the variance. Take its root."),
                    Mistake(sigma / math.sqrt(units), "This is for a test at the working stress."),
                    Mistake(best / math.sqrt(units), "Divide by the root of N, and not by N."),
                    Mistake(best * share, "The hot oven's error counts too."),
                    Mistake(deviation(reach, 0.5), "This is for equal numbers in the two ovens."),
                    Mistake(deviation(reach, 1 - share), "The two ovens' shares are swapped."),
                ],
            ),
            Number(
                "needed",
                "The 90% bounds on the median in service are to lie within a factor of 1.2 of the "
                "estimate. About how many specimens would that take, shared in the best way?",
                needed(reach),
                tolerance=0.03,
                hint=r"Solve $e^{1.645S} = 1.2$ for $S$, and then find $N$.",
                follows=lambda reach: needed(reach),
                mistakes=[
                    Mistake(needed(reach, quantile=1.282), "Bounds on both sides leave 5% each."),
                    Mistake(needed(reach, quantile=1.96), "This is for 95% bounds."),
                    Mistake(needed(reach, quantile=1), "The bounds lie more than one S away."),
                    Mistake(needed(reach, margin=0.2), "Take the logarithm of the factor."),
                    Mistake(needed(reach, margin=1.2), "Take the logarithm of the factor."),
                    Mistake(math.sqrt(needed(reach)), "This is the root of N. Square it."),
                    Mistake(needed(0), "This is for a test at the working stress."),
                ],
            ),
        ],
        [
            AXIS_HINT,
            r"The forecast is $(1 + \xi)\hat\mu_\text{cool} - \xi\hat\mu_\text{hot}$, so an error "
            "in the cool oven counts for more.",
        ],
        digits=5,
    )
