"""Show which problems you have solved, and what to do next."""

import argparse
from pathlib import Path

from bathtub.cli.start import DEFAULT_FOLDER
from bathtub.output.errors import UserError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help=f"The folder that you gave to `start`. The default is {DEFAULT_FOLDER}, or this one.",
    )


def run(options: argparse.Namespace) -> int:
    from bathtub.grading.progress import next_step, progress_in

    candidates = [options.folder] if options.folder else [DEFAULT_FOLDER, Path()]
    folder = next((path for path in candidates if (path / "book" / "index.ipynb").exists()), None)
    if folder is None:
        raise UserError(
            f"There is no course in {candidates[0]}. Name your folder, or run `bathtub start`."
        )
    chapters = progress_in(folder)
    print("Each sign is a problem: + is solved, ~ is begun, and . is not tried. Saved work counts.")
    for chapter in chapters:
        signs = "".join(
            "+" if judged.score == judged.task.points else "~" if judged.answers else "."
            for judged in chapter.problems
        )
        score = sum(judged.score for judged in chapter.problems)
        most = sum(judged.task.points for judged in chapter.problems)
        print(f"{signs:<10}{score:>3g}/{most:<4g}{chapter.page.title} {chapter.trouble}".rstrip())
    print(next_step(chapters))
    return 0
