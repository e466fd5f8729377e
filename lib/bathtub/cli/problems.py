"""List the problems, with their numbers, ids and marks."""

import argparse

from bathtub.output.language import decimal_marks, say


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "choices", nargs="*", metavar="CHOICE", help=say("Chapters or a selection.")
    )


def run(options: argparse.Namespace) -> int:
    from bathtub.problems.assignment import expand, find_problems
    from bathtub.problems.catalogue import chapter_labels, problems_of

    chosen = find_problems(expand(options.choices or chapter_labels()))
    columns = "{:<7}{:<32}{:<7}{}"
    print(columns.format(say("Number"), say("Id"), say("Marks"), say("Title")))
    for label in chapter_labels():
        for number, problem in enumerate(problems_of(label).values(), start=1):
            if problem.id in chosen:
                marks = decimal_marks(f"{problem.task().points:g}")
                print(columns.format(f"{label}.{number}", problem.id, marks, problem.title))
    return 0
