"""Columns that tell failures from suspensions."""

import difflib
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from bathtub.output.errors import UserError
from bathtub.output.language import phrase, say
from bathtub.reading import life_words
from bathtub.reading.grid import TEXT, Texts
from bathtub.reading.headings import plain
from bathtub.reading.life_words import FAILURE, LEFT, MISSING, NO, SUSPENSION, WITHIN, YES
from bathtub.reading.messages import MOST_LISTED, SAFE_IN_A_SHELL, NeedsOption, listed, quoted
from bathtub.reading.table import Column

Codes = str | int | Sequence[str | int] | None

_KNOWN = FAILURE | SUSPENSION | YES | NO | LEFT | WITHIN
# A letter may stand for anything, but these words mean a suspension in any file.
_SURELY_SUSPENDED = {word for word in SUSPENSION if len(word) > 1}
_SAMPLE_ROWS = 2000
_STATUS_HEADING = re.compile(r"\b(?:status|states?\d*\b|outcome|статус|состояни|исход\b)")
_NAMED_FAILURE = re.compile(r"(?:failed|failure|отказ):? (?!free|no|нет|не |отсут)")
# Each scheme of codes, after those that set it apart.
_SCHEMES = [
    ({"0", "3"}, {"0": "right", "1": "exact", "2": "left", "3": "interval"}),  # R's survival
    ({"2", "4"}, {"1": "exact", "2": "right", "3": "left", "4": "interval"}),  # SMRD
    ({"-1", "0"}, {"0": "exact", "1": "right", "-1": "left", "2": "interval"}),  # SurPyval
    ({"l", "r"}, {"e": "exact", "f": "exact", "l": "left", "r": "right", "i": "interval"}),
]
_KINDS = {
    "exact": phrase("exact"),
    "right": phrase("right"),
    "left": phrase("left"),
    "interval": phrase("interval"),
}


def _word(text: str) -> str:
    word = " ".join(re.split(r"[\s_.,]+|(?<=\w)-", text.casefold())).strip()
    return re.sub(r"^(-?\d+) 0+$", r"\1", word)


def words_in(column: Column) -> set[str]:
    return {_word(text) for text in set(column.texts.tolist())}


def rows_with(column: Column, words: Iterable[str]) -> NDArray[np.bool_]:
    wanted = set(words)
    texts = {text for text in set(column.texts.tolist()) if _word(text) in wanted}
    return np.fromiter(map(texts.__contains__, column.texts.tolist()), dtype=bool)


def looks_like_status(column: Column) -> bool:
    texts = [text for text in column.texts[:_SAMPLE_ROWS].tolist() if text]
    known = {text: _word(text) in _KNOWN for text in set(texts)}
    return sum(map(known.__getitem__, texts)) > 0.7 * len(texts)


def mentions_suspensions(column: Column) -> bool:
    return any(_word(text) in _SURELY_SUSPENDED for text in set(column.texts) if text[:1].isalpha())


def ask_about_remarks(column: Column) -> NeedsOption:
    cause = say(
        "Some remarks in column {name} suggest suspensions, but the file has no status.",
        name=column.label,
    )
    return NeedsOption(cause, "event", [column.choice, "none"])


def headed_as_status(column: Column) -> bool:
    """Whether the heading promises a status, and so cannot be that of a count."""
    return bool(_STATUS_HEADING.search(plain(column.heading)))


def speaks_for_itself(column: Column) -> bool:
    """Whether the cells say "failed" or "suspended", so that the heading does not matter."""
    return words_in(column).isdisjoint(YES | NO)


def legend_disagrees(column: Column, yes_is_failure: bool) -> bool:
    """Whether a remark in the heading, as in "status (1 = censored)", says the opposite."""
    for digit, word in re.findall(r"([01])\s*[-=–—:]\s*(\w+)", column.heading[:200].casefold()):
        if word in (SUSPENSION if (digit == "1") == yes_is_failure else FAILURE):
            return True
    return False


def _several(codes: Codes) -> Sequence[str | int]:
    return [] if codes is None else codes if isinstance(codes, list | tuple | set) else [str(codes)]


def code_words(codes: Codes) -> set[str]:
    return {_word(str(code)) for code in _several(codes)}


def _translated(column: Column, meanings: dict[str, str]) -> Column:
    texts = {text: meanings.get(_word(text), text) for text in set(column.texts)}
    return replace(column, texts=np.array([texts[text] for text in column.texts], dtype=TEXT))


def _require_codes(column: Column, codes: Codes, option: str) -> None:
    if absent := [code for code in _several(codes) if _word(str(code)) not in words_in(column)]:
        cause = say(
            "Column {name} has no code {absent}.", name=column.label, absent=quoted(absent[0])
        )
        raise NeedsOption(cause, option, _codes_except(column, set()))


def in_words(column: Column, spans: NDArray[np.bool_], left_code: Codes = None) -> Column:
    """The status with a program's codes spelt out. `spans` marks the rows that are intervals."""
    if codes := code_words(left_code):
        _require_codes(column, left_code, "left_code")
        return _translated(column, dict.fromkeys(codes, "left"))
    words = words_in(column)
    for telling, scheme in _SCHEMES:
        if telling <= words <= scheme.keys():
            spelt = _translated(column, scheme)
            if ((spelt.texts == "interval") == spans)[spelt.texts != "left"].all():
                meanings = ", ".join(
                    f"{word} = {say(_KINDS[scheme[word]])}" for word in sorted(words)
                )
                column.table.notes.append(
                    say(
                        "Column {name} is read as kinds of censoring: {meanings}.",
                        name=column.label,
                        meanings=meanings,
                    )
                )
                return spelt
    return column


def _codes_except(column: Column, words: set[str]) -> list[str]:
    texts = {_word(text): text for text in dict.fromkeys(column.texts)}
    safe = [text for word, text in texts.items() if word not in words]
    return [text for text in safe if SAFE_IN_A_SHELL.fullmatch(text)][: MOST_LISTED - 1]


def _ask_codes(refusal: str, column: Column, words: set[str]) -> NeedsOption:
    """Offer only what the words that are known leave possible."""
    every = [] if words & _SURELY_SUSPENDED else [("event", "none")]
    if len(words) <= 2 and "" not in words:
        advice = say("If the file has codes of its own, name the one that marks a failure.")
        failing = words & FAILURE
        codes = _codes_except(column, words - failing if failing else _SURELY_SUSPENDED)
        return NeedsOption(f"{refusal} {advice}", "failure_code", codes, every)
    advice = say(
        "If the file has codes of its own, name each one that marks a suspension. The "
        "others will be modes of failure."
    )
    failures = {word for word in FAILURE | LEFT | WITHIN if len(word) > 1}
    codes = _codes_except(column, failures)
    return NeedsOption(f"{refusal} {advice}", "suspension_code", codes, every)


def _usual_meanings(words: set[str], yes_is_failure: bool) -> dict[str, bool]:
    meanings = (
        dict.fromkeys(FAILURE | LEFT | WITHIN, True)
        | dict.fromkeys(SUSPENSION, False)
        | dict.fromkeys(YES, yes_is_failure)
        | dict.fromkeys(NO, not yes_is_failure)
    )
    meanings |= {word: True for word in words if _NAMED_FAILURE.match(word)}
    if "t" in words:
        meanings["f"] = not yes_is_failure  # Beside T, an F means "false" and not "failed".
    if words & (FAILURE | LEFT | WITHIN):
        meanings["right"] = False
    if words & life_words.ENDS:
        meanings |= dict.fromkeys(life_words.REPAIRS, True)
    return meanings


def _are_modes(column: Column, words: set[str], unknown: set[str]) -> bool:
    """Whether the words beside "censored" can only be the ways in which the others failed."""
    headed = column.table.header and column.table.roles[column.place - 1] == "mode"
    others = words - unknown
    return (
        len(unknown) <= 100
        and bool(others)
        and others <= _SURELY_SUSPENDED | (set(MISSING) | NO if headed else set())
        and not any(life_words.UNCLEAR.search(word) or word in MISSING for word in unknown)
        and not any(difflib.get_close_matches(word, _SURELY_SUSPENDED, 1, 0.8) for word in unknown)
    )


def _meanings(
    column: Column, words: set[str], yes_is_failure: bool, failing: set[str], suspended: set[str]
) -> dict[str, bool]:
    """Whether each word marks a failure. A word that is left out has no known meaning."""
    meanings = _usual_meanings(words, yes_is_failure)
    if failing & suspended:
        raise UserError(say("One code cannot mark both a failure and a suspension."))
    if failing and suspended:
        return meanings | dict.fromkeys(failing, True) | dict.fromkeys(suspended, False)
    if failing:
        kinds = LEFT | WITHIN if words - failing <= _KNOWN | {"right"} or words & WITHIN else set()
        return {word: word in failing | kinds for word in words if word}
    if suspended:
        suspended = suspended | _SURELY_SUSPENDED
        # A blank is a failure where only the suspensions are marked.
        blanks = not words & (FAILURE | YES) - suspended
        return {word: word not in suspended for word in words if word or blanks}
    if column.table.header and column.table.roles[column.place - 1] == "mode":
        meanings |= dict.fromkeys(MISSING, False)
    unknown = words - meanings.keys()
    if unknown and _are_modes(column, words, unknown):
        names = listed(
            quoted(text) for text in dict.fromkeys(column.texts) if _word(text) in unknown
        )
        cause = say(
            "In column {name}, these are all taken for failures: {names}. If one of them "
            "is not a failure, name it.",
            name=column.label,
            names=names,
        )
        column.table.doubts.append(NeedsOption(cause, "suspension_code", [], blank=say("CODE")))
        meanings |= dict.fromkeys(unknown, True)
    return meanings


def read_status(
    column: Column, yes_is_failure: bool, failure_code: Codes = None, suspension_code: Codes = None
) -> NDArray[np.bool_]:
    """True for each failure. The table's notes gain a sentence on how the column was read."""
    _require_codes(column, failure_code, "failure_code")
    _require_codes(column, suspension_code, "suspension_code")
    cells = column.texts.tolist()
    words = {text: _word(text) for text in dict.fromkeys(cells)}
    failing, suspended, every = (
        code_words(failure_code),
        code_words(suspension_code),
        set(words.values()),
    )
    meanings = _meanings(column, every, yes_is_failure, failing, suspended)
    codes = {text: meanings.get(word, -1) for text, word in words.items()}
    status = np.fromiter(map(codes.__getitem__, cells), dtype=np.int8)
    if failing or suspended:
        column.refuse(
            status < 0, say("Every row needs a status, in one of the codes that were named.")
        )
    try:
        column.refuse(status < 0, say("A status must be 1 or 0, F or S, yes or no, or да or нет."))
    except UserError as refusal:
        if "" in every and every - {""} <= SUSPENSION:
            advice = say("If only the suspensions are marked, name their mark.")
            marks = _codes_except(column, set())
            raise NeedsOption(f"{refusal} {advice}", "suspension_code", marks) from None
        if every - {""} <= meanings.keys():
            raise
        raise _ask_codes(str(refusal), column, every) from None
    name = column.label
    if marks := [quoted(text) for text, code in codes.items() if code]:
        column.table.notes.append(
            say("In column {name}, {marks} marks a failure.", name=name, marks=listed(marks, "or"))
        )
    if marks := [quoted(text) for text, code in codes.items() if not code]:
        column.table.notes.append(
            say(
                "In column {name}, {marks} marks a suspension.",
                name=name,
                marks=listed(marks, "or"),
            )
        )
    return status == 1


def read_modes(column: Column, failed: NDArray[np.bool_]) -> Texts | None:
    """The mode of each failure, spelt in one way, if the column names two or more."""
    spellings: dict[str, str] = {}
    names = {
        text: spellings.setdefault(_word(text), text or "?")
        for text in dict.fromkeys(column.texts[failed].tolist())
    }
    if len(spellings) < 2 or spellings.keys() <= FAILURE | YES | NO | LEFT | WITHIN:
        return None
    modes = np.array([names.get(text, "") for text in column.texts], dtype=TEXT)
    return np.where(failed, modes, "")
