"""Build the book as web pages that need no network, and as a PDF."""

import argparse
from pathlib import Path

from bathtub.output.language import say, use_language


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("bathtub-book"),
        metavar="FOLDER",
        help=say("Where the book goes. The default is %(default)s."),
    )
    parser.add_argument(
        "--pdf",
        action="store_true",
        help=say("Also make a PDF for printing. It needs Chrome, Edge or Chromium."),
    )
    parser.add_argument("--no-solutions", action="store_true", help=say("Leave out the solutions."))
    parser.add_argument(
        "--both-languages",
        action="store_true",
        help=say("Also build the other edition, and link each page to its twin."),
    )


def run(options: argparse.Namespace) -> int:
    from bathtub.publishing.book import PDF_NAME, build_book, language_of_book

    use_language(options.language or language_of_book(options.out))
    first_page = build_book(
        options.out,
        not options.no_solutions,
        pdf=options.pdf,
        both_languages=options.both_languages,
    )
    print(say("The book is ready. Open {path} in a browser.", path=first_page.resolve()))
    if options.pdf:
        print(
            say(
                "The copy for printing is {path}.",
                path=first_page.with_name(PDF_NAME).resolve(),
            )
        )
    return 0
