"""Options that choose problems and read a roster, shared by several subcommands."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.output.errors import UserError
from bathtub.output.language import language, say

if TYPE_CHECKING:
    from bathtub.problems.assignment import Assignment, Student


def add_problem_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--problems",
        "--chapters",
        nargs="+",
        action="extend",
        default=[],
        metavar="CHOICE",
        help=say(
            "Chapters (6, 3-7, A), problems (6.2, supplier-part), or the selection take-home."
        ),
    )
    parser.add_argument(
        "--own", type=Path, metavar="FILE", help=say("A file of your own problems.")
    )
    parser.add_argument(
        "--key", default="", help=say("A course key, which changes everyone's numbers.")
    )
    parser.add_argument("--title", help=say("The title that students see."))


def chosen_assignment(options: argparse.Namespace, everything_by_default: bool) -> "Assignment":
    import tokenize

    from bathtub.problems.assignment import Assignment, expand
    from bathtub.problems.catalogue import all_problems
    from bathtub.problems.draw import LONGEST_ID
    from bathtub.problems.own_problems import load_problems
    from bathtub.problems.selections import SELECTIONS

    if len(options.key) > LONGEST_ID:
        raise UserError(say("A course key is at most {most} characters long.", most=LONGEST_ID))
    ids, source = expand(options.problems), ""
    if options.own:
        try:
            with tokenize.open(options.own) as file:
                source = file.read()
        except (SyntaxError, UnicodeDecodeError):
            raise UserError(
                say("{file} is not Python text in UTF-8. Save it as that.", file=options.own)
            ) from None
        # Naming some of the file's problems picks those; naming none picks them all.
        if not set(ids) & set(load_problems(source)):
            ids += load_problems(source)
    if not ids and not everything_by_default:
        raise UserError(say("Choose the work with --problems, such as --problems 6 or take-home."))
    ready = [SELECTIONS[word].title for word in options.problems if word in SELECTIONS]
    title = options.title or (say(ready[0]) if ready else say("Reliability theory"))
    assignment = Assignment(
        title, tuple(ids or all_problems()), options.key, source, language=language()
    )
    assignment.problems()
    return assignment


def add_roster_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(say("if the roster can be read in several ways"))
    group.add_argument(
        "--id", metavar="COLUMN", help=say("The column of ids, by heading or number.")
    )
    group.add_argument("--name", metavar="COLUMN", help=say("The column of names."))
    group.add_argument("--sheet", help=say("The sheet of a workbook."))
    group.add_argument("--encoding", help=say("The encoding of a text file, such as cp1251."))
    group.add_argument("--delimiter", help=say("comma, semicolon, tab or space."))


def roster_students(path: Path, options: argparse.Namespace) -> "tuple[Student, ...]":
    """Read the roster, and say what was read."""
    from bathtub.handouts.roster import read_roster
    from bathtub.reading import NeedsOption

    names = ("id", "name", "sheet", "encoding", "delimiter")
    try:
        roster = read_roster(path, **{name: getattr(options, name) for name in names})
    except NeedsOption as error:
        raise UserError(error.for_command_line()) from None
    print(" ".join(roster.notes))
    return roster.students
