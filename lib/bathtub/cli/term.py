"""Join several folders of marks into one gradebook for the term."""

import argparse
import math
from pathlib import Path
from statistics import mode
from typing import TYPE_CHECKING

from bathtub.cli import _choosing
from bathtub.output.errors import UserError
from bathtub.output.language import language, say, use_language

if TYPE_CHECKING:
    from bathtub.grading.term import Rules, Work


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "folders",
        type=Path,
        nargs="+",
        metavar="MARKS",
        help=say("The folders that `grade` wrote."),
    )
    add("--out", type=Path, required=True, metavar="FOLDER", help=say("Where the gradebook goes."))
    add(
        "--weights", nargs="+", metavar="WEIGHT", help=say("One for each folder; equal by default.")
    )
    add(
        "--pass",
        default="50",
        dest="to_pass",
        metavar="PERCENT",
        help=say("For the term; 50 by default."),
    )
    add("--pass-each", default="0", metavar="PERCENT", help=say("The least for every single work."))
    add(
        "--grades",
        nargs="+",
        default=[],
        metavar="GRADE=PERCENT",
        help=say("Such as 5=85 4=70 3=50."),
    )
    add(
        "--retake",
        type=Path,
        nargs=2,
        action="append",
        default=[],
        metavar=("MARKS", "RETAKE"),
        help=say("The marks of a second sitting. The better one counts."),
    )
    add(
        "--roster",
        type=Path,
        metavar="FILE",
        help=say("The class list, if not everyone with a row."),
    )
    _choosing.add_roster_options(parser)


def _number(text: str, option: str, most: float) -> float:
    try:
        number = float(text.strip("%,; ").replace(",", "."))
    except ValueError:
        number = math.nan
    if not 0 <= number <= most:
        raise UserError(
            say(
                "{option} takes numbers from 0 to {most:g}, but it has {text}.",
                option=option,
                most=most,
                text=text,
            )
        )
    return number


def _rules(options: argparse.Namespace) -> "Rules":
    from bathtub.grading.term import Rules

    grades = {}
    for text in options.grades:
        grade, _, least = text.rpartition("=")
        if not grade or grade in grades or "=" in grade:
            raise UserError(say("Give each grade once, as in --grades 5=85 4=70 3=50."))
        grades[grade] = _number(least, "--grades", 100)
    to_pass = _number(options.to_pass, "--pass", 100)
    if 0 < to_pass < 1:
        raise UserError(say("--pass takes a percentage, such as 60."))
    return Rules(to_pass, _number(options.pass_each, "--pass-each", 100), grades)


def _works(options: argparse.Namespace) -> "list[Work]":
    from bathtub.grading.term import Work

    folders = [folder.resolve() for folder in options.folders]
    count = len(folders)
    if len(set(folders)) < count:
        raise UserError(say("A folder of marks is named twice."))
    weights = [_number(text, "--weights", 10_000) for text in options.weights or ["1"] * count]
    if len(weights) != count or not any(weights):
        raise UserError(
            say(
                "--weights needs a number for each folder, {count} in all, and not all 0.",
                count=count,
            )
        )
    for first, _ in options.retake:
        if first.resolve() not in folders:
            raise UserError(
                say("--retake names {first}, which is not among the term's folders.", first=first)
            )
    # Folders such as week6/marks and week7/marks are told apart by their parents.
    depth = next(
        n for n in range(1, 10_000) if len({folder.parts[-n:] for folder in folders}) == count
    )
    return [
        Work(
            "/".join(folder.parts[-depth:]),
            [given, *(again for first, again in options.retake if first.resolve() == folder)],
            weight,
        )
        for given, folder, weight in zip(options.folders, folders, weights, strict=True)
    ]


def run(options: argparse.Namespace) -> int:
    from bathtub.grading.languages import FolderLanguage, chosen_language
    from bathtub.grading.replacing import other_marks, write_keeping_edits
    from bathtub.grading.term import ABSENCES, term_table
    from bathtub.output.spreadsheets import table_files
    from bathtub.reading.messages import printable

    chosen = chosen_language(options.language, options.out)
    use_language(chosen or mode(FolderLanguage.read(folder).code for folder in options.folders))
    out, works, rules = options.out, _works(options), _rules(options)
    roster = _choosing.roster_students(options.roster, options) if options.roster else ()
    rows, notes = term_table(works, rules, roster, out)
    remembered = FolderLanguage(language(), bool(chosen)).files()
    write_keeping_edits(out, table_files("term", rows, say("Term")) | remembered)
    for note in notes + other_marks(out):
        print(printable(note, 600))
    for work in works:
        name, share = work.name, 100 * work.weight / sum(work.weight for work in works)
        print(say("{name} counts for {share:.3g}% of the term.", name=name, share=share))
    count, passed = len(rows) - 1, sum(row[-4] == "yes" for row in rows[1:])
    table, absences = out / "term.xlsx", out / ABSENCES
    print(say("Students who have passed: {passed} of {count}.", passed=passed, count=count))
    print(
        say(
            "The gradebook is {table}. To excuse an absence, add a row to {absences}.",
            table=table,
            absences=absences,
        )
    )
    return 0
