"""Problems for chapter 1: states, failures and properties."""

from bathtub.foundations.concepts import FAILURE_CLASSES, Specification, at_least, at_most
from bathtub.problems import (
    Choose,
    ChooseAll,
    Draw,
    Given,
    Task,
    problem,
    stated,
    wrong_options,
    wrong_sets,
)
from bathtub.problems.chapters.c01.lives import Periods as Periods
from bathtub.problems.chapters.c01.lives import excavator_logbook as excavator_logbook
from bathtub.problems.chapters.c01.lives import hour_meter as hour_meter
from bathtub.problems.chapters.c01.lives import whichever_comes_first as whichever_comes_first

_STATES = dict.fromkeys(["fault-free", "faulty but operable", "inoperable", "limiting"], "")
_WHY_NOT_STATE = {
    "fault-free": "Fault-free means that every requirement is met. Check all three readings.",
    "faulty but operable": "This needs the main parameter within its limit and another one "
    "outside. A value on its limit still meets it.",
    "inoperable": "Only a main parameter outside its limit makes an object inoperable. A value on "
    "its limit still meets it.",
    "limiting": "A limiting state forbids further use for good. A fault that can be mended does "
    "not.",
}
_MAY_IT_BE_USED = "It can still do its job, but may it be used? Ask that first."


def _inspection_numbers(draw: Draw) -> Given:
    pressure, noise, wall = draw.between(7, 12), draw.between(70, 85, 5), draw.between(4, 7)
    readings = [
        [pressure + draw.between(0, 2), noise, wall + draw.between(1, 2)],
        [pressure + draw.between(1, 2), noise + draw.between(3, 9), wall + 1],
        [pressure - draw.between(1, 3), noise + draw.pick([-6, -3, 4]), wall + 2],
        [pressure + 1, noise - draw.between(1, 5), wall - 1],
    ]
    named = dict(zip("abcd", draw.shuffled(readings), strict=True))
    return {"pressure": pressure, "noise": noise, "wall": wall, "readings": named}


@problem(
    "four-compressors",
    "Four compressors",
    section="Four states of a machine",
    printed={
        "pressure": 8,
        "noise": 80,
        "wall": 5,
        "readings": {"a": [9, 86, 6], "b": [9, 77, 4], "c": [8, 80, 7], "d": [6, 74, 7]},
    },
    draw=_inspection_numbers,
    level="routine",
)
def four_compressors(
    pressure: float, noise: float, wall: float, readings: dict[str, list[float]]
) -> Task:
    rules = Specification(
        {"pressure": at_least(pressure)}, {"noise": at_most(noise)}, {"wall": at_least(wall)}
    )
    states = {
        name: rules.state(pressure=p, noise=n, wall=w) for name, (p, n, w) in readings.items()
    }
    rows = "\n".join(f"| {name} | {p} | {n} | {w} |" for name, (p, n, w) in readings.items())
    return Task(
        stated(
            "A compressor's job is to supply air at {pressure} bar or more. Its documents also "
            "limit its noise to {noise} dB, which does not affect the job. If the wall of its "
            "tank is thinner than {wall} mm, the tank is unsafe and cannot be mended. An "
            "inspection finds:\n\n"
            "| Compressor | Pressure, bar | Noise, dB | Wall, mm |\n"
            "|---|---|---|---|\n"
            "{rows}",
            pressure=pressure,
            noise=noise,
            wall=wall,
            rows=rows,
        ),
        [
            Choose(
                f"state_{name}",
                stated("Which state best describes compressor {name}?", name=name),
                state,
                options=_STATES,
                mistakes=wrong_options(
                    state,
                    dict.fromkeys(_STATES, _MAY_IT_BE_USED)
                    if state == "limiting"
                    else _WHY_NOT_STATE,
                ),
                hint="Ask in this order: may it be used, does it do its job, does it meet all the "
                "rest? The first “no” names the state.",
            )
            for name, state in states.items()
        ],
        [
            "Decide which parameter is the main one, and which sets the limiting state.",
            "Mark every reading that is outside its limit before you name any state.",
        ],
    )


_QUESTIONS = {
    "scale_type": "Classify the scale's failure by type.",
    "scale_nature": "Classify the scale's failure by nature.",
    "scale_onset": "Classify the scale's failure by onset.",
    "scale_detectability": "Classify the scale's failure by detectability.",
    "display_cause": "Classify the display's failure by cause.",
    "display_persistence": "Classify the display's failure by persistence.",
    "display_period": "Classify the display's failure by period.",
    "crane_cause": "Classify the crane's failure by cause.",
    "crane_consequence": "Classify the crane's failure by consequence.",
    "crane_further_use": "Classify the crane's failure by further use.",
}
_WHAT_TO_ASK = {
    "type": "Did the work stop, or does it go on with a parameter out of limits?",
    "nature": "Was it bad luck, or does every such item come to this in the end?",
    "onset": "Did the parameter jump or drift? How fast people learnt of it does not matter.",
    "detectability": "Was it noticed in normal use, or did it take a special check?",
    "cause": "Was the mistake made in the drawings, in the making, in use, or nowhere?",
    "persistence": "Does the failure stay until a repair, or come and go by itself?",
    "period": "Where on the bathtub curve was the item when it failed?",
    "consequence": "Was it easily put right? Did it break other parts or endanger people?",
    "further_use": "Can the object do any of its work before it is repaired?",
}


def _classify(case: str, question: str, key: str, why_not: dict[str, str]) -> Choose:
    return Choose(
        f"{case}_{question}",
        _QUESTIONS[f"{case}_{question}"],
        key,
        options=dict.fromkeys(FAILURE_CLASSES[question], ""),
        mistakes=wrong_options(key, why_not),
        points=0.5,
        hint=_WHAT_TO_ASK[question],
    )


@problem(
    "three-failure-reports",
    "Three failure reports",
    section="Nine questions about a failure",
    level="standard",
)
def three_failure_reports() -> Task:
    questions = [
        ("scale", "type", "parametric", {"functional": "The scale still weighs, only not well."}),
        (
            "scale",
            "nature",
            "systematic",
            {"random": "Every spring of this kind tires in the end."},
        ),
        ("scale", "onset", "gradual", {"sudden": "The news came suddenly, but the error did not."}),
        ("scale", "detectability", "hidden", {"evident": "Did anyone notice it in normal use?"}),
        (
            "display",
            "cause",
            "manufacturing",
            {
                "design": "The drawings were right.",
                "misuse": "Rough roads break no rule of a bus's use. They only reveal the flaw.",
                "ageing": "The display is a week old, and somebody did make a mistake.",
            },
        ),
        ("display", "persistence", "intermittent", {"permanent": "It comes back with no repair."}),
        (
            "display",
            "period",
            "running-in",
            {
                "wear-out": "Nothing has had time to wear out.",
                "normal": "The period is about the item's age, not about the conditions of use.",
            },
        ),
        (
            "crane",
            "cause",
            "misuse",
            {
                "design": "The gear was strong enough for its rated load.",
                "manufacturing": "Nothing in the report says that the gear was badly made.",
                "ageing": "Ageing is the cause only when nobody did anything wrong.",
            },
        ),
        (
            "crane",
            "consequence",
            "severe",
            {
                "moderate": "Look at what else was put in danger.",
                "minor": "Nobody was hurt, but danger counts too, and so do other broken parts.",
            },
        ),
        (
            "crane",
            "further_use",
            "complete",
            {"partial": "Can it lift anything before the repair?"},
        ),
    ]
    return Task(
        "**The scale.** A warehouse scale must be accurate to 0.5 kg. Over ten years its spring "
        "weakens, as all such springs do. The staff go on using it and suspect nothing, until a "
        "check with test weights shows an error of 2 kg.\n\n"
        "**The display.** In its first week, a bus's route display goes dark on rough roads, and "
        "lights up again by itself. One joint was left unsoldered, although the drawing shows it "
        "soldered.\n\n"
        "**The crane.** A driver lifts twice the rated load. A gear of the only hoist loses its "
        "teeth, and the load drops beside a worker and tears the brake apart.",
        [_classify(*question) for question in questions],
        [
            "Take one question at a time, and find the words in the report that answer it.",
            "The questions are separate: the answer to one does not settle another.",
        ],
    )


@problem(
    "four-complaints",
    "What is the customer missing?",
    section="Four properties in one word",
    level="routine",
)
def four_complaints() -> Task:
    complaints = [
        (
            "batteries",
            "“After a year in our warehouse, the new batteries hold no charge.”",
            "storability",
            "Had the batteries begun their service when they went bad?",
        ),
        (
            "printer",
            "“The printer jams daily, though we clear it in seconds.”",
            "failure-free operation",
            "Is the trouble how often it stops, or how long each stop lasts?",
        ),
        (
            "van",
            "“The van never let us down, but rust sent it for scrap after four years.”",
            "durability",
            "Did the van have failures, or did it reach its limiting state?",
        ),
        (
            "lamp",
            "“The lamp rarely fails, but changing it takes a day and a scaffold.”",
            "maintainability",
            "Is the trouble how often it fails, or what each failure takes?",
        ),
    ]
    why_not = {
        "failure-free operation": "That is about how often it fails in service, which is not the "
        "complaint here.",
        "durability": "That is about how long it serves before it is scrapped, which is not the "
        "complaint here.",
        "maintainability": "That is about how hard it is to put right, which is not the complaint "
        "here.",
        "storability": "That is about harm done in storage or transport, which is not the "
        "complaint here.",
    }
    for_the_flare = {
        "failure-free operation": "It is not enough for the flare to keep. It must not go out once "
        "it is lit.",
        "durability": "Durability is about a long service. Years in a depot are not service.",
        "maintainability": "A sealed flare is never repaired.",
        "storability": "Think of where the flare spends nearly all of its life.",
    }
    options = dict.fromkeys(why_not, "")
    return Task(
        "Each of four customers calls a product unreliable. Name the property that it lacks.",
        [
            *(
                Choose(
                    name,
                    words,
                    key,
                    options=options,
                    mistakes=wrong_options(key, why_not),
                    hint=hint,
                )
                for name, words, key, hint in complaints
            ),
            ChooseAll(
                "flare",
                "A sealed signal flare lies in a depot for years, must then burn for one minute "
                "without going out, and is thrown away. Which two properties matter most?",
                ["failure-free operation", "storability"],
                options=options,
                mistakes=wrong_sets(["failure-free operation", "storability"], for_the_flare),
                hint="A thing that is never repaired and works only once has no use for two of the "
                "four.",
            ),
        ],
        [
            "Ask whether the trouble is how often it fails, how soon it is scrapped, how hard it "
            "is to mend, or how it keeps.",
            "Most of the complaints also say what is good. That rules out one property.",
        ],
    )
