"""Problems for chapter 14, degradation models."""

import math

import numpy as np

from bathtub.laws.normal import Normal, standard_cdf, standard_quantile
from bathtub.numerics.validation import Array
from bathtub.problems import (
    Choose,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Order,
    Probability,
    Task,
    listed,
    problem,
    stated,
    table_slack,
)
from bathtub.problems.chapters.normal_slips import quantile_slips, table_slips
from bathtub.problems.mistakes import NearMiss, under_each, wrong_options, wrong_orders
from bathtub.wear.degradation import Degradation
from bathtub.wear.load_strength import overload_probability, safety_index
from bathtub.wear.measured_paths import MeasuredPaths, fit_degradation

_PARTS_OF_A_READING = {
    "wear": "wear",
    "reversible": "reversible change",
    "error": "measuring error",
}


@problem(
    "parts-of-a-reading",
    "Reading a logbook",
    section="What the gauge really shows",
    level="routine",
)
def parts_of_a_reading() -> Task:
    return Task(
        "A fitter logs the backlash of a gearbox. Say which part of the reading each remark "
        "describes: wear, reversible change or measuring error.",
        [
            Choose(
                "mornings",
                "The backlash is larger on cold mornings, with either of the workshop's gauges.",
                "reversible",
                options=_PARTS_OF_A_READING,
                hint="Is the change real? And does it go away again?",
                mistakes=[
                    Mistake("error", "Both gauges agree, so the gearbox itself changes."),
                    Mistake(
                        "wear", "Wear never goes away, and this change does when the day warms up."
                    ),
                ],
            ),
            Choose(
                "repeats",
                "Three readings taken within a minute differ by 0.01 mm.",
                "error",
                options=_PARTS_OF_A_READING,
                hint="What can change within one minute: "
                "the gearbox, its surroundings or the reading?",
                mistakes=[
                    Mistake("reversible", "The gearbox has had no time to change."),
                    Mistake(
                        "wear", "Wear takes months to show, and moves the readings one way only."
                    ),
                ],
            ),
            Choose(
                "years",
                "Each year's average is 0.03 mm above that of the year before.",
                "wear",
                options=_PARTS_OF_A_READING,
                hint="Which of the three parts is left when a year of readings is averaged?",
                mistakes=[
                    Mistake(
                        "reversible",
                        "Reversible change has no trend, and averages out over a year.",
                    ),
                    Mistake("error", "Measuring error has no trend, and averages out over a year."),
                ],
            ),
            Order(
                "periods",
                "The log covers three periods of the gearbox's life. Put the earliest first.",
                ["slowing", "even", "quickening"],
                options={
                    "even": "the backlash grows by the same amount each month",
                    "quickening": "it grows faster each month",
                    "slowing": "it grows more slowly each month",
                },
                hint="The three periods are running-in, steady wear and ageing.",
                mistakes=wrong_orders(
                    ["slowing", "even", "quickening"],
                    [
                        "The high spots of new surfaces rub off before the wear settles down.",
                        "Damage begins to feed itself only when the gearbox is badly worn.",
                    ],
                ),
            ),
        ],
        [
            "Ask whether the change belongs to the item or to the gauge, and whether it goes away.",
            "New surfaces have high spots to lose. Badly worn ones damage each other.",
        ],
    )


def _survey_numbers(draw: Draw) -> Given:
    start, step, spread = draw.between(40, 80, 20), draw.pick([20, 30, 40]), draw.between(3, 5)
    ratios = [start, start * 3 // 2, start * 9 // 4, start * 27 // 8]
    line = [start + step * i for i in range(4)]
    surveys = [
        [line, [0, spread, 2 * spread, 3 * spread]],
        [line, [spread] * 4],
        [line, [spread + 2 * i for i in range(4)]],
        [ratios, [mean / 10 for mean in ratios]],
    ]
    return {"surveys": dict(zip("abcd", draw.shuffled(surveys), strict=True))}


def _model_of(means: list[float], stds: list[float]) -> str:
    if np.ptp(np.diff(means)) > 0:
        return "exponential"
    return Degradation(means[0], means[1] - means[0], stds[0], stds[1] - stds[0]).kind


@problem(
    "name-the-wear-model",
    "Four sets of sections",
    section="Three types: where the scatter comes from",
    printed={
        "surveys": {
            "a": [[40, 60, 80, 100], [4, 4, 4, 4]],
            "b": [[40, 60, 90, 135], [4, 6, 9, 13.5]],
            "c": [[40, 60, 80, 100], [0, 4, 8, 12]],
            "d": [[40, 60, 80, 100], [4, 6, 8, 10]],
        }
    },
    draw=_survey_numbers,
    level="routine",
)
def name_the_wear_model(surveys: dict[str, list[list[float]]]) -> Task:
    options = {
        "fan": "a plain fan",
        "pole": "a fan with a pole",
        "uniform": "a uniform model",
        "exponential": "the exponential class",
    }
    reasons = {
        "fan": "A plain fan has means in equal steps, and no scatter at the start.",
        "pole": "A fan with a pole has means in equal steps, and a growing scatter that is there "
        "from the start.",
        "uniform": "A uniform model has means in equal steps, and a scatter that never changes.",
        "exponential": "In the exponential class the means have equal ratios. Compare the steps.",
    }
    return Task(
        "Four kinds of part were measured when new and after one, two and three years. Three "
        "follow linear models: a plain fan, a fan with a pole and a uniform model. The fourth is "
        "of the exponential class. Which is which?",
        [
            Choose(
                f"part_{name}",
                stated(
                    "The means are {means}, and the deviations are {stds}.",
                    means=listed(means),
                    stds=listed(stds),
                ),
                _model_of(means, stds),
                options=options,
                hint=r"Check the steps of the means first. In a linear model $S(t) = S_0 + S_V t$: "
                r"is either term zero?",
                mistakes=wrong_options(_model_of(means, stds), reasons),
            )
            for name, (means, stds) in surveys.items()
        ],
        [
            "The means give the class: look for equal differences or equal ratios.",
            "The deviations give the type. Do they grow? Do they start from zero?",
        ],
    )


def _liner_numbers(draw: Draw) -> Given:
    start, start_std = draw.between(90, 120, 10), draw.between(6, 9)
    gain, widening = draw.between(40, 50, 5), draw.between(10, 12)
    time = draw.between(1000, 3000, 500)
    final_std = start_std + 3 * widening
    return {
        "start": start,
        "start_std": start_std,
        "time": time,
        "mean": start + gain,
        "std": start_std + widening,
        "horizon": 3 * time,
        "limit": (start + 3 * gain + final_std * draw.between(13, 18) // 10) // 5 * 5,
    }


@problem(
    "liner-pole",
    "Two sections and a forecast",
    section="Three types: where the scatter comes from",
    printed={
        "start": 100,
        "start_std": 8,
        "time": 2000,
        "mean": 150,
        "std": 18,
        "horizon": 6000,
        "limit": 310,
    },
    draw=_liner_numbers,
)
def liner_pole(
    start: float,
    start_std: float,
    time: float,
    mean: float,
    std: float,
    horizon: float,
    limit: float,
) -> Task:
    model = Degradation(start, (mean - start) / time, start_std, (std - start_std) / time)
    speed, tau, z = model.speed, -model.pole[0], (limit - model.mean(horizon)) / model.std(horizon)
    own_speed = "The mean speed is the growth of the mean gap, divided by the time."
    wrong_deviations = {
        "This keeps the deviation of the last inspection. A fan goes on widening.": std,
        "This keeps the deviation of new engines. A fan widens.": start_std,
        "This leaves out the initial deviation.": model.speed_std * horizon,
        "The deviation is proportional to the time since the pole, not since the start.": std
        * horizon
        / time,
        "With a pole, the start fixes the speed. "
        "So the deviations add, and not the variances.": math.hypot(
            start_std, model.speed_std * horizon
        ),
        "The forecast time is counted from the start, not from the last inspection.": std
        + model.speed_std * horizon,
    }

    def beyond(deviation: float, gap: float = start + speed * horizon) -> float:
        return standard_cdf((gap - limit) / deviation)

    return Task(
        stated(
            "The gap between a piston and its liner has a mean of {start} µm and a deviation "
            "of {start_std} µm in new engines. After {time} h these are {mean} µm and {std} "
            "µm. The wear follows a linear fan with a pole.",
            start=start,
            start_std=start_std,
            time=time,
            mean=mean,
            std=std,
        ),
        [
            Number(
                "tau",
                "How long before the start do the paths meet?",
                -model.pole[0],
                unit="h",
                hint=r"The deviation grows by $S_V$ an hour. "
                r"Carried backwards it is zero after $\tau = S_0/S_V$.",
                mistakes=[
                    Mistake(
                        start_std * time / std,
                        "Only the growth of the deviation comes from the scatter of the speed. "
                        "Take away the initial deviation first.",
                    ),
                    Mistake(model.pole[0], "The pole is at the time −τ. Give τ itself."),
                    Mistake(
                        tau + time, "This is counted from the inspection. Count from the start."
                    ),
                    Mistake(
                        start / speed,
                        "The paths meet where the deviation is zero, and not where the mean is.",
                    ),
                    Mistake(
                        start_std / speed,
                        "Divide by the growth of the deviation, and not of the mean.",
                    ),
                    Mistake(1 / tau, "The fraction is upside down."),
                    NearMiss(
                        start_std * time / math.sqrt(std**2 - start_std**2),
                        "With a pole it is the deviation that grows in a straight line. "
                        "Do not subtract variances.",
                    ),
                ],
            ),
            Number(
                "pole_gap",
                "What is the gap at the pole?",
                model.pole[1],
                unit="µm",
                hint=r"Go back along the mean path: $X_{\text{pole}} = m_0 - m_V\tau$.",
                follows=lambda tau: start - speed * tau,
                mistakes=[
                    Mistake(2 * start - model.pole[1], "The pole lies back along the mean path."),
                    Mistake(start, "This is the mean gap at the start. The pole lies earlier."),
                    Mistake(
                        start - start_std,
                        "Go back at the speed of the mean, and not that of the deviation.",
                    ),
                    Mistake(
                        mean - speed * tau,
                        "τ is counted back from the start, so begin with the gap of new engines.",
                    ),
                    Mistake(start - mean / time * tau, own_speed),
                    NearMiss(
                        speed * tau,
                        "This is the change of the gap since the pole. "
                        "Take it from the initial gap.",
                    ),
                ],
            ),
            Probability(
                "worn_out",
                stated(
                    "What share of engines have a gap above {limit} µm at {horizon} h?",
                    limit=limit,
                    horizon=horizon,
                ),
                model.share_outside(horizon, upper=limit),
                slack=table_slack(z),
                hint=r"Carry $m$ and $S$ forward in straight lines. "
                r"Then $Q = \frac12 - \Phi\big((X_{\lim} - m)/S\big)$.",
                mistakes=[
                    *under_each(wrong_deviations, beyond),
                    *table_slips(z),
                    Mistake(
                        beyond(model.std(horizon), speed * horizon),
                        "The mean gap includes the gap of a new engine.",
                    ),
                    Mistake(beyond(model.std(horizon), start + mean / time * horizon), own_speed),
                    Mistake(
                        2 * standard_cdf(-z),
                        "Only a gap that is too large counts, so take one tail.",
                    ),
                ],
            ),
        ],
        [
            "Both $m(t)$ and $S(t)$ are straight lines, and you know two points of each.",
            r"The pole is where $S(t)$, carried backwards, reaches zero: $\tau = S_0/S_V$.",
        ],
    )


def _laser_numbers(draw: Draw) -> Given:
    power, (speed, speed_std) = draw.between(20, 100, 10), draw.pick([(20, 5), (20, 4), (25, 6)])
    return {
        "power": power,
        "speed": speed / 1e6,
        "speed_std": speed_std / 1e6,
        "limit": power // 2,
        "time": draw.between(480, 560, 20) * 1000 // speed // 100 * 100,
    }


@problem(
    "fading-laser",
    "A laser that fades",
    section="Two classes: equal steps or equal percentages",
    printed={"power": 50, "speed": 2e-5, "speed_std": 5e-6, "limit": 25, "time": 25000},
    draw=_laser_numbers,
)
def fading_laser(power: float, speed: float, speed_std: float, limit: float, time: float) -> Task:
    model = Degradation(math.log(power), -speed, speed_std=speed_std, exponential=True)
    z = (model.mean(time) - math.log(limit)) / model.std(time)
    straight = Degradation(power, -speed * power, speed_std=speed_std * power)
    natural = "The model has the base e, so it needs natural logarithms."
    not_linear = "This takes the loss to be linear. Each hour takes a share of what is left."
    return Task(
        stated(
            "Every new laser of a certain make gives {power} mW. Its power then falls as $X_0 "
            "e^{{-V't}}$, where $V'$ is normal with a mean of {speed} per hour and a deviation "
            "of {speed_std} per hour. It has failed once it gives less than {limit} mW.",
            power=power,
            speed=speed,
            speed_std=speed_std,
            limit=limit,
        ),
        [
            Number(
                "median_power",
                stated("What is the median power at {time} h?", time=time),
                model.path(time),
                unit="mW",
                hint=r"The median laser has the mean speed, so its power is $X_0 e^{-m_V t}$.",
                tolerance=0.0045,
                formerly={"tolerance": 0.01},
                mistakes=[
                    Mistake(straight.path(time), not_linear),
                    Mistake(
                        power * math.exp(speed * time),
                        "The power falls, so the exponent is negative.",
                    ),
                    Mistake(model.mean(time), "This is the logarithm of the power. Turn it back."),
                    Mistake(power - model.path(time), "This is the power lost. What is left?"),
                    Mistake(
                        math.exp(-speed * time), "This is the share of the power that is left."
                    ),
                    Mistake(
                        power * math.exp(-speed_std * time),
                        "The median path has the mean speed, and not its deviation.",
                    ),
                    Mistake(
                        model.path(time) * math.exp((speed_std * time) ** 2 / 2),
                        "This is the mean power, which lies above the median.",
                    ),
                ],
            ),
            Probability(
                "failed",
                "What share of the lasers have failed by then?",
                model.share_outside(time, lower=limit),
                slack=table_slack(z),
                points=2,
                hint=r"$Q = \frac12 - \Phi(z)$, with $z = [\ln(X_0/X_{\lim}) - m_V t]/(S_V t)$.",
                mistakes=[
                    Mistake(straight.share_outside(time, lower=limit), not_linear),
                    *table_slips(z),
                    Mistake(
                        standard_cdf((speed - math.log10(power / limit) / time) / speed_std),
                        natural,
                    ),
                    Mistake(
                        standard_cdf((limit - model.path(time)) / (power * speed_std * time)),
                        "The power is not normal. Its logarithm is.",
                    ),
                    Mistake(
                        2 * standard_cdf(-z),
                        "Only a power that is too low counts, so take one tail.",
                    ),
                    Mistake(
                        0,
                        "The median laser still works, but the fastest ones do not. "
                        "Use the scatter of ln X.",
                    ),
                ],
            ),
        ],
        [
            r"Work with $Y = \ln X$, which is a plain fan. Take the logarithm of the limit too.",
            "The parameter falls, so the failures are in the lower tail of the section.",
        ],
    )


def _pole_from_readings(times: Array, readings: Array) -> list[float]:
    time, value = fit_degradation(MeasuredPaths.from_rows(times, readings), "pole").model.pole
    return [-time, value]


def _pole_from_ends(times: Array, readings: Array) -> list[float]:
    return _pole_from_readings(times[[0, -1]], readings[:, [0, -1]])


@problem("find-the-pole", "Write the estimator", section="From readings to a model", level="hard")
def find_the_pole() -> Task:
    rising = [[44, 51, 58, 73], [58, 74, 85, 115], [50, 62, 69, 91], [47, 55, 66, 80]]
    falling = [[11.6, 10.9, 9.5], [11.1, 9.9, 8.3], [11.9, 11.1, 10.3]]
    return Task(
        "Write `find_pole(times, readings)`. `times` is a NumPy array, which need not start at 0. "
        "`readings` is an array with a row for each item and a column for each time. Fit a "
        r"least-squares line to each row, and return the list `[tau, x_pole]`. Use $N - 1$ in the "
        "deviations. The parameter may rise or fall.",
        [
            Function(
                "find_pole",
                "Hand in the function.",
                _pole_from_readings,
                arguments="times, readings",
                cases=[
                    (np.array([0.0, 500, 1000, 2000]), np.array(rising, dtype=float)),
                    (np.array([100.0, 400, 900, 1500]), np.array(rising, dtype=float)),
                    (np.array([5.0, 15, 30]), np.array(falling)),
                ],
                points=3,
                hint=r"`np.polyfit(times, row, 1)` returns the speed and the start of one row.",
                mistakes=[
                    Mistake(
                        _pole_from_ends,
                        "These lines use only the end readings. Least squares uses them all.",
                    ),
                    Mistake(
                        lambda times, readings: _pole_from_readings(times - times[0], readings),
                        "The start is the value at time 0, which need not be the first time given.",
                    ),
                    Mistake(
                        lambda times, readings: np.multiply(
                            _pole_from_readings(times, readings), [-1, 1]
                        ),
                        "The pole is at the time −τ. Return τ itself.",
                    ),
                    Mistake(
                        lambda times, readings: _pole_from_readings(times, readings)[::-1],
                        "Return τ first, and the value at the pole second.",
                    ),
                ],
            )
        ],
        [
            "Each row gives a speed, and a start at $t = 0$, which need not be its first reading.",
            r"Then $\tau = S_0/S_V$ and $X_{\text{pole}} = m_0 - m_V\tau$.",
        ],
    )


def _rod_numbers(draw: Draw) -> Given:
    load, load_std = draw.between(100, 160, 10), draw.pick([15, 18, 20])
    strength_std = draw.pick([20, 22, 24])
    return {
        "load": load,
        "load_std": load_std,
        "strength": load + (load_std + strength_std) * draw.between(22, 24) // 10,
        "strength_std": strength_std,
        "loss": draw.pick([1.5, 2, 2.5]),
        "allowed": draw.pick([0.05, 0.1]),
    }


@problem(
    "corroding-rod",
    "A tie rod that corrodes",
    section="When the limit is random too",
    printed={
        "load": 120,
        "load_std": 15,
        "strength": 200,
        "strength_std": 20,
        "loss": 2,
        "allowed": 0.05,
    },
    draw=_rod_numbers,
)
def corroding_rod(
    load: float, load_std: float, strength: float, strength_std: float, loss: float, allowed: float
) -> Task:
    laws = Normal(load, load_std), Normal(strength, strength_std)
    index, spread = safety_index(*laws), math.hypot(load_std, strength_std)
    margin, quantile = strength - load, standard_quantile(1 - allowed)
    wrong_spreads = {
        "Variances add, not deviations.": load_std + strength_std,
        "This leaves out the scatter of the load.": strength_std,
        "This leaves out the scatter of the strength.": load_std,
        "Variances add, even in a difference.": math.sqrt(abs(strength_std**2 - load_std**2)),
        "This uses the variance where its square root belongs.": spread**2,
    }
    wrong_spreads = {message: wrong for message, wrong in wrong_spreads.items() if wrong}
    return Task(
        stated(
            "Each tie rod of a roof carries a steady load. Across the rods it is normal, with "
            "a mean of {load} kN and a deviation of {load_std} kN. The strength of new rods is "
            "normal and independent of the load, with a mean of {strength} kN and a deviation "
            "of {strength_std} kN. Corrosion takes {loss} kN a year from every rod.",
            load=load,
            load_std=load_std,
            strength=strength,
            strength_std=strength_std,
            loss=loss,
        ),
        [
            Number(
                "index",
                "What is the safety index of a new rod?",
                index,
                hint=r"$z = (m_R - m_L)/\sqrt{S_R^2 + S_L^2}$.",
                mistakes=[
                    *under_each(wrong_spreads, lambda wrong: margin / wrong),
                    Mistake(strength / load, "This is the safety factor, which ignores scatter."),
                    Mistake(-index, "The margin is the strength minus the load."),
                    Mistake(strength / spread, "Take the mean load from the mean strength first."),
                ],
            ),
            Probability(
                "breaks_new",
                "What is the probability that a new rod breaks?",
                overload_probability(*laws),
                slack=table_slack(index),
                hint=r"A rod breaks if its margin is negative: $Q = \frac12 - \Phi(z)$.",
                follows=lambda index: standard_cdf(-index),
                mistakes=[
                    *table_slips(index),
                    Mistake(
                        2 * standard_cdf(-index),
                        "Only a negative margin breaks a rod, so take one tail.",
                    ),
                ],
            ),
            Number(
                "years",
                stated("At what age will {allowed:.0%} of the rods have broken?", allowed=allowed),
                (margin - quantile * spread) / loss,
                unit="years",
                points=2,
                hint="The mean margin falls each year, and its deviation stays. Find when it is "
                "only $x_p$ deviations above zero, where $p$ is the share that survives.",
                follows=lambda index: margin * (1 - quantile / index) / loss,
                mistakes=[
                    *quantile_slips(lambda x: (margin - x * spread) / loss, 1 - allowed),
                    *under_each(wrong_spreads, lambda wrong: (margin - quantile * wrong) / loss),
                    Mistake(
                        margin - quantile * spread,
                        "This is the strength that may be lost. How long does that take?",
                    ),
                    Mistake(
                        (strength - quantile * spread) / loss,
                        "A rod breaks when its strength falls to its load, and not to zero.",
                    ),
                ],
            ),
        ],
        [
            "Strength minus load is normal. Find its mean and its deviation.",
            "That margin is a defining parameter with a limit of zero. Which type of model is it?",
            "Find the age at which the safety index has fallen to the quantile of the share that "
            "must survive.",
        ],
    )
