"""The `bathtub` command. Each module here is a subcommand, with `configure` and `run`.

A subcommand imports what it needs inside `run`, so that the others start quickly. Read
`start` first.
"""

import argparse
import importlib
import io
import pkgutil
import sys
from collections.abc import Sequence
from importlib.metadata import version

from bathtub.output.errors import UserError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bathtub", description="A course and workbook on reliability theory."
    )
    parser.add_argument("--version", action="version", version=f"bathtub {version('bathtub')}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for entry in pkgutil.iter_modules(__path__):
        if not entry.name.startswith("_"):
            module = importlib.import_module(f"{__name__}.{entry.name}")
            command = commands.add_parser(
                entry.name, help=module.__doc__, description=module.__doc__
            )
            command.set_defaults(subcommand=module.run)
            module.configure(command)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console in a legacy code page cannot show every Greek or Cyrillic letter.
            stream.reconfigure(errors="replace", line_buffering=True)
    options = _parser().parse_args(arguments)
    try:
        return options.subcommand(options)
    except UserError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        place = error.filename2 or error.filename or "a file"
        print(f"Bathtub could not use {place}: {error.strerror or error}.", file=sys.stderr)
    except KeyboardInterrupt:
        print("The command was interrupted.", file=sys.stderr)
        return 130
    return 1
