"""A problem for chapter 17 on the best order of phases."""

from itertools import permutations

from bathtub.laws.life_laws import Exponential
from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Order,
    Task,
    problem,
    stated,
)


def _tour_numbers(draw: Draw) -> Given:
    rates = [
        draw.between(4, 6) / 10_000,
        draw.between(15, 25, 5) / 10_000,
        draw.between(5, 8) / 1000,
    ]
    durations = [draw.between(200, 400, 50), draw.between(100, 200, 50), draw.between(40, 80, 20)]
    sites = draw.shuffled([list(site) for site in zip(rates, durations, strict=True)])
    return {"sites": dict(zip(["north", "east", "south"], sites, strict=True))}


@problem(
    "survey-tour",
    "A survey of three sites",
    section="The best order of phases",
    printed={"sites": {"north": [0.006, 60], "east": [0.0005, 300], "south": [0.002, 150]}},
    draw=_tour_numbers,
    level="hard",
)
def survey_tour(sites: dict[str, list[float]]) -> Task:
    gentle, middle, harsh = sorted(sites, key=lambda name: sites[name][0])

    def mean_life(*names: str) -> float:
        life, alive = 0.0, 1.0
        for rate, duration in (sites[name] for name in names[:-1]):
            life += alive * Exponential(rate).mean_useful_life(duration)
            alive *= Exponential(rate).reliability(duration)
        return life + alive / sites[names[-1]][0]

    options = {
        name: stated(
            "the {name} site, for {duration} h at a failure rate of {rate} per hour",
            name=name,
            duration=duration,
            rate=rate,
        )
        for name, (rate, duration) in sites.items()
    }
    best = (middle, harsh, gentle)
    wrong_end = "The survivors stay at the last site for good. Another site would keep them longer."
    worked = [Exponential(sites[name][0]).mean_useful_life(sites[name][1]) for name in best]
    lives_on = 1 / sites[gentle][0]
    reaches = [Exponential(sites[name][0]).reliability(sites[name][1]) for name in best]
    return Task(
        "A recorder that cannot be repaired must spend a set time at each of three sites. Its "
        "failure rate is constant at each, and travel takes no time.",
        [
            Order(
                "most_data",
                "Which order gives the greatest mean time worked within the survey?",
                [gentle, middle, harsh],
                options=options,
                hint="Of two neighbouring phases of fixed length, the one with the lower rate "
                "should come first.",
                mistakes=[
                    *(
                        Mistake(
                            list(order),
                            "Somewhere a harsher site comes just before a gentler one. Exchange "
                            "them, and less work is lost. Compare the rates, and not the times.",
                        )
                        for order in permutations(sites)
                        if order != (gentle, middle, harsh)
                    )
                ],
            ),
            Order(
                "longest_life",
                "Suppose instead that the recorder stays at its last site until it fails. Which "
                "order gives the greatest mean life?",
                [middle, harsh, gentle],
                options={name: stated("the {name} site", name=name) for name in sites},
                hint="Try each site in the last place, with the other two in the best order for a "
                "survey.",
                mistakes=[
                    Mistake(
                        [gentle, middle, harsh],
                        "This leaves the survivors at the harshest site for the rest of their "
                        "lives.",
                    ),
                    Mistake(
                        [harsh, middle, gentle],
                        "The last site is right. Now try exchanging the first two.",
                    ),
                    *(
                        Mistake(list(order), wrong_end)
                        for order in (
                            [gentle, harsh, middle],
                            [harsh, gentle, middle],
                            [middle, gentle, harsh],
                        )
                    ),
                ],
            ),
            Number(
                "mean_life",
                "What is that greatest mean life?",
                mean_life(middle, harsh, gentle),
                unit="h",
                tolerance=0.003,
                hint=r"A site adds $q/\lambda$ times the probability of reaching it. The last adds "
                r"$1/\lambda$ times that probability.",
                follows=lambda longest_life: mean_life(*longest_life),
                formerly={"tolerance": 0.005},
                mistakes=[
                    Mistake(
                        mean_life(gentle, middle, harsh),
                        "This is the mean life with the rates in rising order. Another is longer.",
                    ),
                    Mistake(
                        mean_life(harsh, middle, gentle),
                        "The last site is right. Now try exchanging the first two.",
                    ),
                    *(
                        Mistake(mean_life(*order), wrong_end)
                        for order in (
                            [gentle, harsh, middle],
                            [harsh, gentle, middle],
                            [middle, gentle, harsh],
                        )
                    ),
                    Mistake(
                        worked[0] + reaches[0] * (worked[1] + reaches[1] * worked[2]),
                        "This stops at the end of the survey. The recorder stays at its last site "
                        "until it fails.",
                    ),
                    Mistake(
                        worked[0] + worked[1] + lives_on,
                        "Each site's time must be weighted by the probability of reaching it.",
                    ),
                    Mistake(
                        sites[middle][1] + sites[harsh][1] + lives_on,
                        "The recorder may fail before it reaches the last site.",
                    ),
                    Mistake(
                        sites[middle][1] + reaches[0] * (sites[harsh][1] + reaches[1] * lives_on),
                        "A recorder that fails at a site does not work there for the whole time.",
                    ),
                    Mistake(
                        reaches[0] * reaches[1] * lives_on,
                        "The time worked at the first two sites counts too.",
                    ),
                    Mistake(
                        lives_on,
                        "This is the mean life at one site alone. The other two must be visited "
                        "first.",
                    ),
                ],
            ),
        ],
        [
            "The chance of completing the survey is the same in any order, but the time worked is "
            "not.",
            r"A recorder that enters a site works there for $q/\lambda$ on average, where "
            r"$q = 1 - e^{-\lambda\tau}$.",
        ],
    )
