"""Build the book as web pages that need no network, and as a PDF."""

import argparse
from pathlib import Path

from bathtub.output.language import use_language


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("bathtub-book"),
        metavar="FOLDER",
        help="Where the book goes. The default is %(default)s.",
    )
    parser.add_argument(
        "--pdf",
        action="store_true",
        help="Also make a PDF for printing. It needs Chrome, Edge or Chromium.",
    )
    parser.add_argument("--no-solutions", action="store_true", help="Leave out the solutions.")
    parser.add_argument(
        "--both-languages",
        action="store_true",
        help="Also build the other edition, and link each page to its twin.",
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
    print(f"The book is ready. Open {first_page.resolve()} in a browser.")
    if options.pdf:
        print(f"The copy for printing is {first_page.with_name(PDF_NAME).resolve()}.")
    return 0
