"""Write the problems as a Moodle question bank or as an nbgrader source notebook."""

import argparse
from pathlib import Path

from bathtub.cli import _choosing
from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.output.language import LANGUAGES, say

MOST_VARIANTS = 200


def configure(parser: argparse.ArgumentParser) -> None:
    systems = parser.add_subparsers(dest="system", required=True)
    moodle = systems.add_parser("moodle", help=say("Write a question bank in Moodle XML."))
    moodle.add_argument("--out", type=Path, default=Path("bathtub-moodle.xml"), metavar="FILE")
    moodle.add_argument(
        "--variants", type=int, default=10, metavar="N", help=say("The default is %(default)s.")
    )
    nbgrader = systems.add_parser(
        "nbgrader", help=say("Write source notebooks, one for each chapter.")
    )
    nbgrader.add_argument(
        "--out",
        type=Path,
        default=Path("source/bathtub"),
        metavar="FOLDER",
        help=say("The assignment's folder in your nbgrader course. The default is %(default)s."),
    )
    for system in (moodle, nbgrader):
        _choosing.add_problem_options(system)
        # Without a default, the option may stand before the system's name or after it.
        system.add_argument(
            "--language",
            choices=list(LANGUAGES),
            default=argparse.SUPPRESS,
            help=say("English or Russian."),
        )


def _write_new(files: dict[Path, bytes]) -> None:
    for path, content in files.items():
        if path.exists() and (path.is_dir() or path.read_bytes() != content):
            raise UserError(
                say("{path} already exists and is left as it is. Choose another --out.", path=path)
            )
    for path, content in files.items():
        write_whole(path, content)


def _moodle(options: argparse.Namespace) -> None:
    from bathtub.handouts.moodle import mark_factor, question_bank

    if not 1 <= options.variants <= MOST_VARIANTS:
        raise UserError(say("--variants must be from 1 to {most}.", most=MOST_VARIANTS))
    assignment = _choosing.chosen_assignment(options, everything_by_default=True)
    xml, count, with_functions = question_bank(assignment, options.variants)
    if with_functions:
        print(
            say(
                "Moodle cannot run the functions of these problems: {ids}.",
                ids=", ".join(with_functions),
            )
        )
    for id, problem in assignment.problems().items():
        if (factor := mark_factor(problem.task())) > 1:
            print(
                say(
                    "Moodle takes only whole marks, so those of {id} are multiplied by "
                    "{factor}. Set its maximum mark in the quiz.",
                    id=id,
                    factor=factor,
                )
            )
    if not count:
        raise UserError(say("That leaves no question to export."))
    _write_new({options.out: xml})
    print(
        say(
            "Import {out} as Moodle XML. The number of questions in it is {count}.",
            out=options.out,
            count=count,
        )
    )


def _nbgrader(options: argparse.Namespace) -> None:
    from bathtub.handouts.nbgrader import source_notebooks
    from bathtub.publishing.notebooks import as_json

    notebooks = source_notebooks(_choosing.chosen_assignment(options, everything_by_default=True))
    _write_new({options.out / name: as_json(found).encode() for name, found in notebooks.items()})
    print(
        say(
            "The notebooks are ready. Next, run nbgrader generate_assignment {name}.",
            name=options.out.name,
        )
    )


def run(options: argparse.Namespace) -> int:
    (_moodle if options.system == "moodle" else _nbgrader)(options)
    return 0
