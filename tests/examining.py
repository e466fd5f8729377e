"""A small exam whose answers are easy to work out by hand, and answers files for it."""

import json
import zlib

from bathtub.cli import main
from bathtub.problems.assignment import Assignment
from submitting import write

ROSTER = "id,name\n007,Петрова Анна\n12,Sam Lee\n13,Kim Orr\n"
PROBLEMS = '''
from bathtub.problems import *

KINDS = {"wear-out": "The rate rises.", "random": "The rate is constant.", "early": "It falls."}
LONG = {word: f"{text} So says the maker's data sheet." for word, text in KINDS.items()}

SLIPS = [Mistake(0.1, "SECRET SLIP")]

@problem("pair", "A pair", "", {"spare": 1}, lambda draw: {"spare": draw.between(1, 10**6, 1)})
def pair(spare):
    """SECRET SOURCE"""
    return Task(
        f"One item in 3 fails. The store holds {spare} spares.",
        [
            Probability("q", "Q?", 1 / 3, hint="SECRET PART HINT", mistakes=SLIPS),
            Probability("both", "Q of two in parallel?", 1 / 9, follows=lambda q: q * q),
            Number("odds", "One in how many?", 9, follows=lambda both: 1 / both, points=2),
            Count("half", "Twice the spares?", 2 * spare),
        ],
        ["SECRET HINT"],
    )

@problem("kinds", "Kinds")
def kinds():
    return Task(
        "Think of the curve.",
        [
            Choose("flat", "Which is flat?", "random", options=KINDS),
            ChooseAll("sloped", "Which are not?", ["wear-out", "early"], options=KINDS),
            Order("life", "Order them.", ["early", "random", "wear-out"], options=LONG),
            Number("rates", "Two rates?", [0.000375, 1.5], unit="1/h"),
        ],
        [],
    )
'''
# Worth 8 of the 9 marks. The last one depends on the student's numbers.
RIGHT = {
    "pair": {"q": "1/3", "both": "0,111", "odds": "9"},
    "kinds": {
        "flat": "random",
        "sloped": ["wear-out", "early"],
        "life": ["early", "random", "wear-out"],
        "rates": "3,75·10^-4; 1,5",
    },
}


def set_exam(folder, *options, roster=ROSTER, name="exam"):
    write(folder, {"roster.csv": roster, "own.py": PROBLEMS})
    arguments = [folder / "roster.csv", "--own", folder / "own.py", "--out", folder / name]
    assert main(["assign", "--exam", *map(str, [*arguments, *options])]) == 0
    return Assignment.read(folder / name)


def answers_file(exam, student, answers=RIGHT, saved="2027-01-15T10:00:00.000Z"):
    """As docs/formats.md describes it."""
    content = {"bathtub": "bathtub-answers", "format": 1, "exam": exam.exam, "student": student}
    problems = [{"problem": id, "answers": own} for id, own in answers.items()]
    content |= {"saved": saved, "problems": problems}
    compact = json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode()
    return json.dumps(content | {"checksum": zlib.adler32(compact)}, ensure_ascii=False, indent=1)
