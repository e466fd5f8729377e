"""The `bathtub` command. Each module here is a subcommand, with `configure` and `run`.

A subcommand imports what it needs inside `run`, so that the others start quickly. Read
`start` first.
"""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from importlib.metadata import version

from bathtub.cli._usage import translated_usage
from bathtub.output.errors import UserError
from bathtub.output.language import LANGUAGES, language, say, use_language


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bathtub", description=say("A course and workbook on reliability theory.")
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"bathtub {version('bathtub')}",
        help=say("show program's version number and exit"),
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for entry in pkgutil.iter_modules(__path__):
        if not entry.name.startswith("_"):
            module = importlib.import_module(f"{__name__}.{entry.name}")
            summary = say(str(module.__doc__))
            command = commands.add_parser(entry.name, help=summary, description=summary)
            command.set_defaults(subcommand=module.run)
            module.configure(command)
            command.add_argument(
                "--language",
                choices=list(LANGUAGES),
                help=say("English or Russian. A folder or an assignment remembers its language."),
            )
    return parser


def _reader_has_left(error: OSError) -> bool:
    """Whether the error means that the output's reader has had enough, as `head` soon has."""
    # Windows reports a closed pipe as an invalid argument.
    if error.errno not in (errno.EPIPE, errno.EINVAL):
        return False
    try:
        print(flush=True)
    except OSError:
        # Python flushes once more as it exits, and would complain then.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return True
    return False


def _run(arguments: Sequence[str] | None) -> int:
    # The help must be in the language that is asked for, so that is looked for first.
    given = " ".join(sys.argv[1:] if arguments is None else arguments)
    use_language(
        next((code for code in LANGUAGES if re.search(f"--language[ =]{code}", given)), "en")
    )
    try:
        with translated_usage():
            options = _parser().parse_args(arguments)
    finally:
        # argparse passes over an error in writing its help.
        print(end="", flush=True)
    use_language(options.language or "en")
    return options.subcommand(options)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console in a legacy code page cannot show every Greek or Cyrillic letter.
            stream.reconfigure(errors="replace", line_buffering=True)
    earlier = language()
    try:
        return _run(arguments)
    except UserError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        if _reader_has_left(error):
            # The status of a program that a closed pipe has stopped.
            return 141
        cause = error.strerror or error
        if place := error.filename2 or error.filename:
            print(
                say("Bathtub could not use {place}: {cause}.", place=place, cause=cause),
                file=sys.stderr,
            )
        else:
            print(say("Bathtub could not use a file: {cause}.", cause=cause), file=sys.stderr)
    except KeyboardInterrupt:
        print(say("The command was interrupted."), file=sys.stderr)
        return 130
    finally:
        use_language(earlier)
    return 1
