"""Write personal homework or an exam for each student on a roster, and the answer key."""

import argparse
from dataclasses import replace
from pathlib import Path

from bathtub.cli import _choosing
from bathtub.output.language import say, use_language


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("roster", type=Path, help=say("A CSV or xlsx file with the students' ids."))
    parser.add_argument(
        "--out", type=Path, required=True, metavar="FOLDER", help=say("Where to write.")
    )
    parser.add_argument(
        "--exam",
        action="store_true",
        help=say("Write pages that hold no answers, and no notebooks."),
    )
    _choosing.add_problem_options(parser)
    _choosing.add_roster_options(parser)


def run(options: argparse.Namespace) -> int:
    from bathtub.handouts import answers_table
    from bathtub.handouts.assigning import write_assignment
    from bathtub.handouts.exam import as_exam
    from bathtub.problems.assignment import FILE_NAME, Assignment

    out = options.out
    if not options.language and (out / FILE_NAME).exists():
        use_language(Assignment.read(out).language)
    work = _choosing.chosen_assignment(options, everything_by_default=False)
    work = replace(work, students=_choosing.roster_students(options.roster, options))
    work, notes = as_exam(work, out) if options.exam else (work, [])
    kept = len(work.students) - write_assignment(work, out)
    table, sheets = out / answers_table.FILE_NAME, out / "all-sheets.html"
    if not answers_table.write_answers_table(work, out):
        notes.append(
            say(
                "{table} has been typed in, so it is kept. Add a row for any new student.",
                table=table,
            )
        )
    if work.exam:
        pages = out / "students"
        notes += [
            say(
                "Each student gets a page from {pages}. Nothing in that folder gives an answer "
                "away.",
                pages=pages,
            ),
            say("The public solutions still show the methods, so only supervision closes an exam."),
            say("Keep a copy of assignment.json. It holds the secret key, and marking needs it."),
        ]
    else:
        if kept:
            notes.append(
                say("Notebooks that were there already are kept: {kept} in all.", kept=kept)
            )
        notebooks, pages = out / "notebooks", out / "sheets"
        notes.append(
            say(
                "Each student gets a file from {notebooks} or {pages}.",
                notebooks=notebooks,
                pages=pages,
            )
        )
    notes += [
        say(
            "To print every sheet at once, open {sheets}. Type answers from paper into {table}.",
            sheets=sheets,
            table=table,
        ),
        say("Keep the rest. To mark the work, run bathtub grade with --assignment {out}.", out=out),
    ]
    print(*notes, sep="\n")
    return 0
