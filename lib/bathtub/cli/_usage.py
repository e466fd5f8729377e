"""argparse's own words, in the reader's language."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager

from bathtub.output.language import phrase, say

# They are spelt as argparse spells them. One that a later Python rewords stays English.
_WORDS = (
    phrase("usage: "),
    phrase("positional arguments"),
    phrase("options"),
    phrase("show this help message and exit"),
    phrase("%(prog)s: error: %(message)s\n"),
    phrase("argument %(argument_name)s: %(message)s"),
    phrase("the following arguments are required: %s"),
    phrase("unrecognized arguments: %s"),
    phrase("expected one argument"),
    phrase("expected at least one argument"),
    phrase("invalid %(type)s value: %(value)r"),
    phrase("invalid choice: %(value)r (choose from %(choices)s)"),
    phrase("invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)"),
)


@contextmanager
def translated_usage() -> Iterator[None]:
    """Python ships no catalogue for argparse, so ours stands in for its call to gettext."""
    names = vars(argparse)
    gettext = names["_"]
    names["_"] = lambda text: say(text) if text in _WORDS else text
    try:
        yield
    finally:
        names["_"] = gettext
