"""Columns that tell failures from suspensions."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from bathtub.output.errors import UserError
from bathtub.reading.headings import plain
from bathtub.reading.life_words import FAILURE, NO, SUSPENSION, YES
from bathtub.reading.messages import MOST_LISTED, NeedsOption, listed, quoted
from bathtub.reading.table import Column

_KNOWN = FAILURE | SUSPENSION | YES | NO
_SAMPLE_ROWS = 2000
_STATUS_HEADING = re.compile(r"\b(?:status|states?\d*\b|outcome|статус|состояни|исход\b)")
_SAFE_IN_A_SHELL = re.compile(r"\w[\w ,./-]{0,40}")


def _word(text: str) -> str:
    return " ".join(re.split(r"[\s_.,]+|(?<=\w)-", text.casefold())).strip()


def looks_like_status(column: Column) -> bool:
    words = [_word(text) for text in column.texts[:_SAMPLE_ROWS] if text]
    return sum(word in _KNOWN for word in words) > 0.7 * len(words)


def headed_as_status(column: Column) -> bool:
    """Whether the heading promises a status, and so cannot be that of a count."""
    return bool(_STATUS_HEADING.search(plain(column.heading)))


def speaks_for_itself(column: Column) -> bool:
    """Whether the cells say "failed" or "suspended", so that the heading does not matter."""
    words = {_word(text) for text in set(column.texts)}
    return words.isdisjoint(YES | NO)


def legend_disagrees(column: Column, yes_is_failure: bool) -> bool:
    """Whether a remark in the heading, as in "status (1 = censored)", says the opposite."""
    for digit, word in re.findall(r"([01])\s*[-=–—:]\s*(\w+)", column.heading[:200].casefold()):
        if word in (SUSPENSION if (digit == "1") == yes_is_failure else FAILURE):
            return True
    return False


def _ask_code(cause: str, column: Column, others: Sequence[tuple[str, str]] = ()) -> NeedsOption:
    codes = [text for text in dict.fromkeys(column.texts) if _SAFE_IN_A_SHELL.fullmatch(text)]
    # Leave room in the message for the other options.
    return NeedsOption(cause, "failure_code", codes[: MOST_LISTED - len(others)], others)


def _usual_meanings(words: set[str], yes_is_failure: bool) -> dict[str, bool]:
    meanings = (
        dict.fromkeys(FAILURE, True)
        | dict.fromkeys(SUSPENSION, False)
        | dict.fromkeys(YES, yes_is_failure)
        | dict.fromkeys(NO, not yes_is_failure)
    )
    if "t" in words:
        meanings["f"] = not yes_is_failure  # Beside T, an F means "false" and not "failed".
    return meanings


def read_status(
    column: Column, yes_is_failure: bool, failure_code: str | int | None = None
) -> NDArray[np.bool_]:
    """True for each failure. The table's notes gain a sentence on how the column was read."""
    words = {text: _word(text) for text in dict.fromkeys(column.texts)}
    if failure_code is None:
        meanings = _usual_meanings(set(words.values()), yes_is_failure)
    else:
        code = _word(str(failure_code))
        meanings = {word: word == code for word in words.values() if word}
        if code not in meanings:
            raise _ask_code(f"Column {column.label} has no code {quoted(failure_code)}.", column)
    codes = {text: meanings.get(word, -1) for text, word in words.items()}
    status = np.fromiter(map(codes.__getitem__, column.texts), dtype=np.int8)
    if failure_code is not None:
        column.refuse(status < 0, "Every row needs a status.")
    try:
        column.refuse(status < 0, "A status must be 1 or 0, F or S, yes or no, or да or нет.")
    except UserError as refusal:
        if not any(word and word not in meanings for word in words.values()):
            raise
        cause = (
            f"{refusal} If the file has codes of its own, name the one that marks a failure, "
            "or say that every item failed."
        )
        raise _ask_code(cause, column, [("event", "none")]) from None
    for failed, name in (True, "failure"), (False, "suspension"):
        if texts := [quoted(text) for text, code in codes.items() if code == failed]:
            column.table.notes.append(
                f"In column {column.label}, {listed(texts, 'or')} marks a {name}."
            )
    return status == 1
