"""What a translation must keep of its English: every formula, number, link and placeholder."""

import ast
import re
from collections import Counter
from collections.abc import Callable

from bathtub.output.language import FORMULA, WORDS_IN_FORMULA
from bathtub.publishing.segments import is_code

_CODE_SPAN = re.compile(r"(?s)```.+?```|`[^`]+`")
_LINK = re.compile(r"\]\(([^)\s]+)\)")
_TAG = re.compile(r"</?(?:details|summary|a|b|i|br|code|small|sub|sup)\b[^<>]*>")
_PLURAL = re.compile(r"\{(\w+):[^{}|]*\|[^{}]*\}")
_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{\w+(?:![rs])?(?::[^{}|]*)?\}|%\(\w+\)s")


def _prose(text: str) -> str:
    for kept in (_CODE_SPAN, FORMULA, _LINK, _TAG, _PLURAL, _PLACEHOLDER):
        text = kept.sub("·", text)
    return text


def _numbers(text: str, thousands: str) -> list[str]:
    whole = re.sub(rf"(?<=\d)[{thousands} \u00a0\u202f](?=\d{{3}}(?!\d))", "", _prose(text))
    # The 1 of the unit 1/ч is no number.
    whole = re.sub(r"(?<![\d.,])1/(?=[^\W\d])", "", whole)
    return [number.replace(",", ".") for number in re.findall(r"\d+(?:[.,]\d+)*", whole)]


def _expressions(literal: str) -> list[str]:
    """What an f-string computes. Texts inside it may be translated too, so they are left out."""
    tree = ast.parse(f"({literal})", mode="eval").body
    if not isinstance(tree, ast.JoinedStr | ast.Constant):
        raise SyntaxError
    values = (part for part in getattr(tree, "values", []) if isinstance(part, ast.FormattedValue))
    return [re.sub(r"'[^']*'", "''", ast.unparse(value.value)) for value in values]


_KEPT: dict[str, Callable[[str], list[str]]] = {
    "formulas": lambda text: ["".join(found.split()) for found in FORMULA.findall(text)],
    "pieces of code": lambda text: [" ".join(found.split()) for found in _CODE_SPAN.findall(text)],
    "links": _LINK.findall,
    "HTML tags": _TAG.findall,
    "placeholders": lambda text: list(set(_PLACEHOLDER.findall(text))),
    "headings and table rows": lambda text: re.findall(r"(?m)^(?:#+ |\|)", text),
}


def _difference(what: str, english: list[str], russian: list[str]) -> list[str]:
    lost, added = Counter(english) - Counter(russian), Counter(russian) - Counter(english)
    return [f"The {what} differ: {[*lost]} lost, {[*added]} added."] if lost or added else []


def faults_of(english: str, russian: str) -> list[str]:
    """Why this translation cannot stand, if it cannot."""
    if english == russian:
        return []
    if WORDS_IN_FORMULA.fullmatch(english):
        return [] if re.fullmatch(r"\\text\{[^{}$]+\}", russian) else ["Keep the \\text round it."]
    if is_code(english) and english.startswith("#"):
        is_comment = all(line.startswith("#") for line in russian.splitlines())
        return [] if is_comment else ["Each line of a comment must start with #."]
    if is_code(english):
        try:
            return _difference("computed values", _expressions(english), _expressions(russian))
        except SyntaxError:
            return ["This is not a Python string."]
    faults = _difference("numbers", _numbers(english, ","), _numbers(russian, ""))
    for what, find in _KEPT.items():
        faults += _difference(what, find(english), find(russian))
    for plural in _PLURAL.finditer(russian):
        if plural[0].count("|") != 2 or not re.search(rf"\{{{plural[1]}\b", english):
            faults.append(f"{plural[0]} needs three forms, and the name of a placeholder.")
    if re.search(r"(?<![\d.])0\.\d", _prose(russian)):
        faults.append("A number in the prose has a decimal point where Russian has a comma.")
    return faults
