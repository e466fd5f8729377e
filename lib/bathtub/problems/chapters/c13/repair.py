"""Problems for chapter 13, repairable systems."""

import math

from bathtub.markov.model import MarkovModel
from bathtub.markov.repair import repairable_group
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Function,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)
from bathtub.problems.chapters.c13.graphs import read_the_graph as read_the_graph
from bathtub.problems.mistakes import under_each, wrong_sets


def _compressor_numbers(draw: Draw) -> Given:
    repair_time = draw.between(20, 50, 5)
    return {
        "life": draw.between(300, 700, 50),
        "repair_time": repair_time,
        "time": repair_time + draw.pick([-5, 0, 5]),
        "job": draw.between(24, 72, 12),
    }


@problem(
    "one-compressor",
    "One compressor",
    section="How much of the time, and how often",
    printed={"life": 400, "repair_time": 25, "time": 20, "job": 48},
    draw=_compressor_numbers,
    level="routine",
)
def one_compressor(life: float, repair_time: float, time: float, job: float) -> Task:
    model = repairable_group(1, 1, 1 / life, 1 / repair_time)
    k, total = model.steady_availability(), 1 / life + 1 / repair_time
    working, finishes = model.availability(time), math.exp(-job / life)

    def settling(factor: float, rate: float = total) -> float:
        return factor + (1 - factor) * math.exp(-rate * time)

    both_rates = "The start is forgotten at the sum of the failure rate and the repair rate."
    whole_cycle = "Divide by the whole cycle, which is a working time and a repair."
    only_failures = "A job that has started can be stopped only by a failure, at the rate λ."
    rough = 1 - repair_time / life
    return Task(
        stated(
            "A compressor works for {life} h between failures on average, and a repair takes "
            "{repair_time} h on average. Both times are exponential, and it starts in working "
            "order.",
            life=life,
            repair_time=repair_time,
        ),
        [
            Probability(
                "factor",
                "What is its availability factor?",
                k,
                hint="It is the working share of an average cycle: $K = T_0/(T_0 + T_r)$.",
                mistakes=[
                    Mistake(rough, whole_cycle),
                    Mistake(life / repair_time, whole_cycle),
                    Mistake(repair_time / life, whole_cycle),
                ],
            ),
            Probability(
                "working",
                stated(
                    "What is the probability that it is working {time} h after the start?",
                    time=time,
                ),
                working,
                hint=r"$\Gamma(t) = K + (1 - K)\,e^{-(\lambda + \mu)t}$.",
                follows=lambda factor: settling(factor),
                tolerance=0.01,
                formerly={"tolerance": 0.02},
                mistakes=[
                    Mistake(
                        math.exp(-time / life),
                        "This is the chance of no failure at all. A compressor that has failed "
                        "and been mended is working too.",
                    ),
                    Mistake(k, "The steady state has not come yet."),
                    Mistake(settling(k, 1 / life), both_rates),
                    Mistake(settling(rough), "The availability factor in this is too low."),
                    Mistake(k * math.exp(-time / life), "This is the operational availability."),
                    Mistake(2 * k - working, "The availability starts above its steady value."),
                    Mistake(k * -math.expm1(-total * time), "The compressor starts in order."),
                    Mistake(settling(k, 1 / repair_time), both_rates),
                ],
            ),
            Number(
                "failures",
                "In the steady state, how many failures does a year of 8,760 h bring on average?",
                8760 * model.steady_failure_flow(),
                hint=r"The flow of failures is $\omega = \lambda K$ per hour.",
                follows=lambda factor: 8760 * factor / life,
                mistakes=[
                    Mistake(8760 / life, "The compressor cannot fail while under repair."),
                    Mistake(8760 / repair_time, "Failures come at the rate λ, and not μ."),
                    Mistake(k / life, "This is the flow per hour. A whole year is asked for."),
                    Mistake(8760 * (1 - k), "This counts hours of repair, and not failures."),
                    Mistake(8760 * k, "This counts hours of work, and not failures."),
                ],
            ),
            Probability(
                "ready",
                stated(
                    "A job of {job} h arrives at a random moment. What is the probability that "
                    "the compressor can start it at once, and finishes it without a failure?",
                    job=job,
                ),
                model.operational_availability(job),
                hint=r"This is the operational availability, $K P(\tau) = Ke^{-\lambda\tau}$.",
                follows=lambda factor: factor * finishes,
                mistakes=[
                    Mistake(finishes, "The job may find the compressor under repair."),
                    Mistake(k, "The compressor must also last until the job is done."),
                    Mistake(k * math.exp(-job / repair_time), only_failures),
                    Mistake(k * math.exp(-total * job), only_failures),
                    Mistake(model.availability(job), "A repair during the job does not save it."),
                    Mistake(working * finishes, "A random moment finds the steady state."),
                ],
            ),
        ],
        [
            r"The rates $\lambda$ and $\mu$ are the reciprocals of the two mean times.",
            "For each part, ask whether it is about one moment, a whole stretch or the long run.",
        ],
    )


@problem(
    "quicker-repair",
    "What quicker repair buys",
    section="The first failure, and what repair gains",
    level="standard",
)
def quicker_repair() -> Task:
    options = {
        "availability": "the availability factor",
        "reliability": "the probability of a month with no system failure",
        "between": "the mean working time between system failures",
        "flow": "the mean number of system failures in a year",
    }
    shorter_outages = {
        "availability": "Outages get shorter, so more of the year is left for work.",
        "reliability": "This change acts only once the system is already down.",
        "between": "Working times depend only on the arrows that leave up states.",
        "flow": "The system now works for more of the year. When can it fail?",
    }
    quicker_race = {
        "availability": "Outages get both shorter and rarer.",
        "reliability": "One element is mended while the other still keeps the system up.",
        "between": "The repair now wins its race with the second failure more often.",
        "flow": "Far fewer failures of an element now turn into failures of the system.",
    }
    more_cycles, longer_lives = ["availability", "flow"], ["availability", "reliability", "between"]
    return Task(
        "Each change below is made to a system with exponential times to failure and to repair. "
        "Answer from the state graph, with as little calculation as you can.",
        [
            ChooseAll(
                "single",
                "The repair time of a single element is halved. What rises?",
                more_cycles,
                options=options,
                hint="One cycle is a working time and an outage. How many cycles fit in a year?",
                mistakes=wrong_sets(more_cycles, shorter_outages),
            ),
            ChooseAll(
                "pair",
                "The repair time of both elements of a hot pair with one crew is halved, from "
                "a hundredth of an element's mean life. What rises?",
                longer_lives,
                options=options,
                hint="With one element failed, the repair races the other element's failure.",
                mistakes=wrong_sets(longer_lives, quicker_race),
            ),
            ChooseAll(
                "second_crew",
                "That pair gets a second crew. Each element can use only one. What rises, if "
                "only slightly?",
                more_cycles,
                options=options,
                hint="In which state does the second crew have anything to do?",
                mistakes=wrong_sets(more_cycles, shorter_outages),
            ),
        ],
        [
            "Draw each graph, and mark the arrows that the change affects.",
            "Does a marked arrow leave an up state, or a down one?",
        ],
    )


def _chain_down(n: int, k: int, rate: float, repair_rate: float, crews: int) -> float:
    return repairable_group(n, k, rate, repair_rate, crews).steady_unavailability()


@problem(
    "write-the-chain",
    "Any number of crews",
    section="From a block diagram to its graph",
    level="hard",
)
def write_the_chain() -> Task:
    return Task(
        "A group has `n` equal elements, and works while at least `k` do. Every sound element "
        "fails at `rate`, even while the group is down. Each of the `crews` mends one element at a "
        "time, at `repair_rate`. Write `unavailability(n, k, rate, repair_rate, crews)`, the "
        "steady probability that the group is down, without the library's Markov models. It must "
        "keep its digits when the answer is as small as $10^{-20}$.",
        [
            Function(
                "unavailability",
                "Hand in the function.",
                _chain_down,
                arguments="n, k, rate, repair_rate, crews",
                cases=[
                    (1, 1, 0.01, 0.1, 1),
                    (2, 1, 5e-4, 0.05, 1),
                    (2, 1, 5e-4, 0.05, 2),
                    (3, 2, 0.02, 0.1, 1),
                    (6, 4, 0.03, 0.1, 2),
                    (4, 1, 1e-6, 0.1, 4),
                ],
                points=3,
                hint=r"With $i$ failed, the rate forward is $(n - i)\lambda$ and the rate back is "
                r"$\min(i, \text{crews})\,\mu$.",
                mistakes=[
                    Mistake(
                        lambda n, k, rate, mu, crews: _chain_down(n, k, rate, mu, 1),
                        "Several crews can be at work at once.",
                    ),
                    Mistake(
                        lambda n, k, rate, mu, crews: _chain_down(n, k, rate, mu * crews, 1),
                        "No more crews can be at work than there are failed elements.",
                    ),
                    Mistake(
                        lambda *given: 1 - (1 - _chain_down(*given)),
                        "Taking the availability from 1 has erased a tiny answer. Add up the down "
                        "states themselves.",
                    ),
                ],
            )
        ],
        [
            "A state is the number of failed elements, so the graph is a chain.",
            "Give state 0 the weight 1, and build each weight from the one before. The group is "
            "down when more than `n - k` have failed.",
        ],
    )


def _generator_numbers(draw: Draw) -> Given:
    return {
        "life": draw.between(500, 1200, 100),
        "repair_time": draw.between(20, 50, 5),
        "load": draw.pick([0.2, 0.25, 0.4, 0.5]),
    }


@problem(
    "warm-generators",
    "A warm spare and a mechanic",
    section="The first failure, and what repair gains",
    printed={"life": 1000, "repair_time": 40, "load": 0.25},
    draw=_generator_numbers,
    level="standard",
)
def warm_generators(life: float, repair_time: float, load: float) -> Task:
    def pair(crews: int = 1, load: float = load) -> MarkovModel:
        return repairable_group(2, 1, 1 / life, 1 / repair_time, crews, load)

    def mean_of(model: MarkovModel) -> float:
        return model.time_to_failure().mean()

    one_crew, rho = pair(), repair_time / life
    mean, unrepaired = mean_of(one_crew), mean_of(pair(crews=0))
    dark = one_crew.steady_unavailability()
    cold, hot = "The idling generator can fail too.", "The idling generator fails at a lower rate."
    wrong_pairs = {cold: pair(load=0), hot: pair(load=1)}
    both_stages = "Add the time that the pair would last with no repair at all."
    wrong_means = [
        *under_each(wrong_pairs, mean_of),
        Mistake(
            one_crew.mean_time_between_failures(),
            "This is the time between blackouts, which starts with one generator still broken.",
        ),
        Mistake(mean - unrepaired, both_stages),
        Mistake(unrepaired, "The mechanic may mend one generator before the other fails."),
    ]
    too_late = "The second mechanic has work only once both generators are broken."
    return Task(
        stated(
            "A ship has one generator running, with a mean life of {life} h, and a second one "
            "idling, which fails at {load} of the running rate. The change-over is perfect, "
            "and any failure is noticed at once. One mechanic mends a generator in "
            "{repair_time} h on average. All times are exponential, and both generators are "
            "sound at the start.",
            life=life,
            load=load,
            repair_time=repair_time,
        ),
        [
            Number(
                "mean_life",
                "What is the mean time to the first blackout?",
                mean,
                unit="h",
                points=2,
                hint=r"The first-step equations are $T_0 = 1/(\lambda + \lambda_w) + T_1$ and "
                r"$(\lambda + \mu)T_1 = 1 + \mu T_0$.",
                mistakes=wrong_means,
            ),
            Number(
                "gain",
                "How many times longer is that than it would be with no mechanic?",
                mean / unrepaired,
                hint=r"Setting $\mu = 0$ removes the mechanic, and leaves chapter 12's warm pair.",
                follows=lambda mean_life: mean_life / unrepaired,
                formerly={"tolerance": 0.02},
                mistakes=[
                    Mistake(mean / life, "With no mechanic the ship still has two generators."),
                    Mistake(mean / (2 * life), cold),
                    Mistake(mean / (1.5 * life), hot),
                    Mistake(1 + 1 / (2 * rho), cold),
                    Mistake(1 + 1 / (3 * rho), hot),
                    Mistake(unrepaired / mean, "The ratio is upside down."),
                ],
            ),
            Number(
                "dark_hours",
                "In the long run, for how many hours of a year of 8,760 h is there no power?",
                8760 * dark,
                unit="h",
                tolerance=0.02,
                hint="Step along the chain: each probability is the one before, times the rate "
                "forward, over the rate back. Then scale the three to a sum of 1.",
                mistakes=[
                    *under_each(wrong_pairs, lambda wrong: 8760 * wrong.steady_unavailability()),
                    Mistake(
                        8760 * pair(crews=2).steady_unavailability(),
                        "One mechanic mends only one of the two broken generators at a time.",
                    ),
                    Mistake(dark, "This is the share of the time. Turn it into hours of a year."),
                    Mistake(8760 * (1 + load) * rho**2, "The probabilities must add up to 1."),
                    Mistake(8760 * rho / (1 + rho), "This is the downtime of one generator alone."),
                    Mistake(8760 * dark / repair_time, "This counts blackouts, and not hours."),
                    Mistake(8760 * (dark + dark / rho), "One sound generator gives power."),
                    Mistake(8760 * (1 - dark), "These are the hours with power."),
                ],
            ),
            Choose(
                "second_mechanic",
                "What would a second mechanic do to the mean time to the first blackout?",
                "nothing",
                options=dict.fromkeys(["double it", "raise it a little", "nothing"], ""),
                hint="Each generator can use one mechanic. Which arrow does a second one change?",
                mistakes=[Mistake("double it", too_late), Mistake("raise it a little", too_late)],
            ),
        ],
        [
            r"The graph is the chapter's pair, with $\lambda + \lambda_w$ on the first arrow.",
            "The first failure needs first-step equations, and the long run a balance of flows.",
        ],
    )
