"""Cuts a page into the pieces that are translated, and puts their translations in their place.

A piece is a paragraph, a caption, a comment or a string in a cell. Code and displayed formulas are
never copied into a catalogue, so both editions run the same cells.
"""

import ast
import io
import itertools
import re
import tokenize
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from nbformat import NotebookNode

from bathtub.output.language import FORMULA, decimal_marks, translation, with_local_formulas

Translate = Callable[[str], str]

_PARAGRAPH = re.compile(r"(?ms)^```.*?^```$|^\$\$$.*?^\$\$$|^[^\n]+(?:\n(?!\$\$$|```)[^\n]+)*")
_NOT_WORDS = re.compile(rf"(?s){FORMULA.pattern}|```.*?```|`[^`]*`|<[^<>]*>|\]\([^)]*\)")
_PROBLEM_HEADING = re.compile(r"## Problem \w+\.\d+\. ")
_STYLE = re.compile(r"[Ck]?\d?[-.:osdD^vx+]*|log|linear|off|left|right|center|top|bottom|none")
_STYLE_ARGUMENTS = ("color", "loc", "where", "histtype", "linestyle", "marker", "textcoords")


def domain_of_page(path: Path) -> str:
    return f"{path.parent.name}/{path.stem}"


def has_words(markdown: str) -> bool:
    return bool(re.search("[a-z]|[A-Z]{2}", _NOT_WORDS.sub("", markdown)))


def is_code(segment: str) -> bool:
    """Whether a piece is from a cell. A string keeps its quotes, and a comment has two spaces."""
    return bool(re.fullmatch(r"""(?s)#  .*|[rf]{0,2}["'].*["']""", segment))


def _strings(node: ast.AST) -> Iterator[ast.expr]:
    if isinstance(node, ast.JoinedStr | ast.Constant):
        pieces = [getattr(piece, "value", None) for piece in getattr(node, "values", [node])]
        text = "".join(piece for piece in pieces if isinstance(piece, str))
        if has_words(text) and not _STYLE.fullmatch(text):
            yield node
    elif not (
        (isinstance(node, ast.keyword) and node.arg in _STYLE_ARGUMENTS)
        or (isinstance(node, ast.Call) and ast.unparse(node.func) == "workbook.problem")
    ):
        for child in ast.iter_child_nodes(node):
            yield from _strings(child)


def _with_strings(code: str, translate: Translate) -> str:
    # The parser counts its columns in bytes.
    raw, pieces, done = code.encode(), [], 0
    starts = [0, 0, *itertools.accumulate(map(len, raw.splitlines(keepends=True)))]
    for node in sorted(_strings(ast.parse(code)), key=lambda n: (n.lineno, n.col_offset)):
        start = starts[node.lineno] + node.col_offset
        end = starts[node.end_lineno or 0] + (node.end_col_offset or 0)
        pieces += [raw[done:start].decode(), translate(raw[start:end].decode())]
        done = end
    return "".join(pieces) + raw[done:].decode()


def _with_comments(code: str, translate: Translate) -> str:
    lines = code.split("\n")
    for token in tokenize.generate_tokens(io.StringIO(code).readline):
        if token.type == tokenize.COMMENT and has_words(words := token.string.lstrip("# ")):
            row, column = token.start
            # The second space tells a comment from a page's title.
            lines[row - 1] = f"{lines[row - 1][:column]}# {translate(f'#  {words}').lstrip('# ')}"
    return "\n".join(lines)


def _with_paragraphs(markdown: str, translate: Translate) -> str:
    def paragraph(found: re.Match[str]) -> str:
        text = found[0]
        if text.startswith("```") or _PROBLEM_HEADING.match(text):
            return text
        if not has_words(text):
            return text if "$" in text else decimal_marks(text)
        # Lines are joined, so that wrapping a paragraph anew does not make its translation stale.
        return translate(re.sub(r"(?<!\|)\n(?! *(?:[-|>]|\d+\.) |\|) *", " ", text))

    return _PARAGRAPH.sub(paragraph, markdown)


def _replace(cell: NotebookNode, translate: Translate) -> None:
    if cell.cell_type == "code":
        cell.source = _with_comments(_with_strings(cell.source, translate), translate)
    else:
        cell.source = _with_paragraphs(cell.source, translate)
    if "caption" in cell.metadata:
        cell.metadata["caption"] = translate(cell.metadata["caption"])


def segments(cells: Iterable[NotebookNode]) -> list[str]:
    found: list[str] = []

    def note(segment: str) -> str:
        found.append(segment)
        return segment

    for cell in cells:
        _replace(cell, note)
    return found


def translate_cell(cell: NotebookNode, path: Path) -> None:
    """Put a cell of the page at `path` into the reader's language."""
    _replace(cell, lambda segment: translation(segment, domain_of_page(path)))
    if cell.cell_type == "markdown":
        cell.source = with_local_formulas(cell.source)
    if "caption" in cell.metadata:
        cell.metadata["caption"] = with_local_formulas(cell.metadata["caption"])
