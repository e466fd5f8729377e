"""A problem for chapter 16 in which a mixture is one cause in a composition."""

import math

import numpy as np

from bathtub.problems import (
    Draw,
    Given,
    Mistake,
    Number,
    Probability,
    Task,
    problem,
    stated,
)


def _fan_numbers(draw: Draw) -> Given:
    return {
        "share": draw.between(0.2, 0.35, 0.05),
        "rates": [draw.between(12, 18, 3) / 100_000, draw.between(10, 20, 5) / 1_000_000],
        "scale": draw.between(14_000, 16_000, 1000),
        "time": draw.between(5000, 6000, 500),
    }


@problem(
    "two-makes-of-board",
    "Two makes of board, one bearing",
    section="Every cause at once, or one kind of item each",
    printed={"share": 0.25, "rates": [1.5e-4, 2e-5], "scale": 15_000, "time": 6000},
    draw=_fan_numbers,
    level="standard",
)
def two_makes_of_board(share: float, rates: list[float], scale: float, time: float) -> Task:
    shares = np.array([share, 1 - share])
    kinds = np.exp(-np.array(rates) * time)
    boards, bearing = shares @ kinds, math.exp(-((time / scale) ** 2))
    poor, wear_rate = share * kinds[0] / boards, 2 * time / scale**2

    def fan_rate(poor: float) -> float:
        return poor * rates[0] + (1 - poor) * rates[1] + wear_rate

    board_rate = fan_rate(poor) - wear_rate
    return Task(
        stated(
            "Each fan of a large fleet has one control board and one bearing, and needs both. "
            "Of the boards, {share:.0%} are of a poor make, with the constant failure rate "
            "{rates} per hour, and the rest have {rates_2} per hour. The bearing fails "
            "independently, by a Weibull law with shape 2 and scale {scale} h.",
            share=share,
            rates=rates[0],
            rates_2=rates[1],
            scale=scale,
        ),
        [
            Probability(
                "survives",
                stated(
                    "What is the probability that a fan picked at random lasts {time} h?", time=time
                ),
                boards * bearing,
                hint="The makes mix, $P = c_1P_1 + c_2P_2$. The board and the bearing form a "
                "composition, so their reliabilities multiply.",
                mistakes=[
                    Mistake(boards, "This is for the board alone. The bearing must survive too."),
                    Mistake(bearing, "This is for the bearing alone. The board must survive too."),
                    Mistake(
                        kinds.prod() * bearing,
                        "No fan has boards of both makes, so their laws mix.",
                    ),
                    Mistake(
                        math.exp(-time * (shares @ rates)) * bearing,
                        "Mix the reliabilities of the two makes, and not their rates.",
                    ),
                    Mistake(
                        kinds.mean() * bearing,
                        "The two makes are not equally common. Weight them by their shares.",
                    ),
                    Mistake(
                        shares[::-1] @ kinds * bearing,
                        "The two makes have each been given the other's share.",
                    ),
                    Mistake(
                        boards * math.exp(-time / scale),
                        "The bearing's law has the shape 2, so t/β must be squared.",
                    ),
                    Mistake(
                        boards + bearing - 1,
                        "Probabilities of failure do not simply add. Multiply the reliabilities.",
                    ),
                ],
            ),
            Probability(
                "poor",
                "What share of the fans that still work at that age have a poor board?",
                poor,
                hint="Among the survivors, $w_1 = c_1P_1/(c_1P_1 + c_2P_2)$. The bearing takes "
                "both makes alike.",
                mistakes=[
                    Mistake(
                        share,
                        "This is the share among new fans. Those with poor boards die off sooner.",
                    ),
                    Mistake(
                        share * kinds[0],
                        "This is a share of all the boards that began. Divide by the share that "
                        "survive.",
                    ),
                    Mistake(
                        share * kinds[0] * bearing,
                        "This is a share of all the fans that began. Divide by the share that "
                        "survive.",
                    ),
                    Mistake(
                        poor / bearing,
                        "The bearing's reliability belongs above the line as well as below it.",
                    ),
                    Mistake(
                        kinds[0] / kinds.sum(),
                        "The two makes are not equally common. Weight them by their shares.",
                    ),
                    Mistake(
                        share * (1 - kinds[0]) / (1 - boards),
                        "This is the share among the boards that have failed.",
                    ),
                ],
            ),
            Number(
                "rate",
                "What is the failure rate of the fans at that age?",
                fan_rate(poor),
                unit="1/h",
                points=2,
                hint="Average the boards' rates with their shares among the survivors. Then add "
                r"the bearing's rate, $2t/\beta^2$.",
                follows=fan_rate,
                mistakes=[
                    Mistake(
                        fan_rate(share),
                        "These weights are right for new fans only. Use the shares among the "
                        "survivors.",
                    ),
                    Mistake(
                        board_rate, "This is for the board alone. The bearing's rate adds to it."
                    ),
                    Mistake(
                        shares @ rates,
                        "This is the rate of new boards. Both the weights and the bearing change "
                        "with age.",
                    ),
                    Mistake(
                        wear_rate, "This is for the bearing alone. The board's rate adds to it."
                    ),
                    Mistake(
                        sum(rates) + wear_rate,
                        "No fan has boards of both makes, so their rates do not add.",
                    ),
                    Mistake(
                        board_rate + wear_rate / 2, "The Weibull rate has the shape as a factor."
                    ),
                    Mistake(
                        board_rate * boards + wear_rate,
                        "This uses the boards' density. Divide it by their reliability.",
                    ),
                    Mistake(
                        fan_rate(poor) * boards * bearing,
                        "This is the density. The rate concerns only the fans that still work.",
                    ),
                ],
            ),
        ],
        [
            "A fan has one make of board or the other, but every fan has a board and a bearing.",
            "Combine the two makes first, and then bring in the bearing.",
        ],
    )
