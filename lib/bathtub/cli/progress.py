"""Show which problems you have solved, and what to do next."""

import argparse
from pathlib import Path

from bathtub.cli.start import DEFAULT_FOLDER
from bathtub.output.errors import UserError
from bathtub.output.language import decimal_marks, say, use_language


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help=say(
            "The folder that you gave to `start`. The default is {folder}, or this one.",
            folder=DEFAULT_FOLDER,
        ),
    )


def run(options: argparse.Namespace) -> int:
    from bathtub.grading.progress import next_step, progress_in
    from bathtub.publishing.workspace import language_of_workspace

    candidates = [options.folder] if options.folder else [DEFAULT_FOLDER, Path()]
    folder = next((path for path in candidates if (path / "book" / "index.ipynb").exists()), None)
    if folder is None:
        raise UserError(
            say(
                "There is no course in {folder}. Name your folder, or run `bathtub start`.",
                folder=candidates[0],
            )
        )
    use_language(options.language or language_of_workspace(folder))
    chapters = progress_in(folder)
    print(
        say(
            "Each sign is a problem: + is solved, ~ is begun, and . is not tried. Saved work "
            "counts."
        )
    )
    for chapter in chapters:
        signs = "".join(
            "+" if judged.score == judged.task.points else "~" if judged.answers else "."
            for judged in chapter.problems
        )
        score = sum(judged.score for judged in chapter.problems)
        most = sum(judged.task.points for judged in chapter.problems)
        marks = decimal_marks(f"{score:>3g}/{most:<4g}")
        print(f"{signs:<10}{marks}{chapter.page.title} {chapter.trouble}".rstrip())
    print(next_step(chapters))
    return 0
