"""Finds every English text that a reader sees, under the name of the PO file that translates it."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

import jinja2
from jinja2 import nodes

import bathtub
from bathtub.output.language import WORDS_IN_FORMULA, domain_of, speaking
from bathtub.problems.catalogue import all_problems
from bathtub.publishing.course_text import english_cells, pages, parts
from bathtub.publishing.segments import domain_of_page, has_words, segments
from bathtub.sources.printed_answers import examples

_PACKAGE = Path(bathtub.__file__).parent
_MARKS = ("say", "stated", "phrase", "words.say", "translated")
# A chapter's heading is translated with the chapter, and the others are Python.
_NOT_PROSE = ("section", "arguments")


def _marked(tree: ast.Module) -> Iterator[ast.expr]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and ast.unparse(node.func) in _MARKS:
            yield node.args[0]


def _is_prose(value: object) -> bool:
    return isinstance(value, str) and " " in value.strip()


def _sentences(tree: ast.Module) -> Iterator[ast.expr]:
    """In a problem's file any text of two words or more is for the reader, and needs no mark."""
    passed_over: set[ast.AST] = set()
    for node in ast.walk(tree):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        is_python = isinstance(node, ast.keyword) and node.arg in _NOT_PROSE
        if is_docstring or is_python or isinstance(node, ast.JoinedStr | ast.Raise):
            passed_over.update(ast.walk(node))
        elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "problem":
            yield node.args[1]
        elif isinstance(node, ast.Constant) and node not in passed_over and _is_prose(node.value):
            yield node


def _in_module(path: Path) -> Iterator[str]:
    tree = ast.parse(path.read_bytes())
    texts = {*_marked(tree)}
    if "chapters" in path.relative_to(_PACKAGE.parent).parts and path.stem != "__init__":
        texts |= {*_sentences(tree)}
    if path.parent.name == "cli" and not path.stem.startswith("_"):
        yield str(ast.get_docstring(tree))
    for node in sorted(texts, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(node, ast.JoinedStr):
            raise ValueError(f"{path}:{node.lineno} marks an f-string. Pass its values by name.")
        if isinstance(node, ast.Constant):
            yield str(node.value)


def _in_library() -> Iterator[tuple[str, str]]:
    for path in sorted(_PACKAGE.rglob("*.py")):
        domain = domain_of(".".join(path.relative_to(_PACKAGE.parent).with_suffix("").parts))
        yield from ((domain, text) for text in _in_module(path))
    for path in sorted(_PACKAGE.with_name("bathtub_setup").glob("*.py")):
        yield from (("setup", text) for text in _in_module(path))
    for path in sorted(_PACKAGE.rglob("*.html")):
        tree = jinja2.Environment().parse(path.read_text(encoding="utf-8"))
        for call in tree.find_all(nodes.Call):
            if getattr(call.node, "name", "") == "say" and isinstance(call.args[0], nodes.Const):
                yield "library/templates", call.args[0].value
    for example in examples().values():
        yield "library/sources", example.source
        # An answer named by its symbols alone, such as P(100), has no words to translate.
        texts = (text for answer in example.answers for text in (answer.ask, answer.note))
        yield from (("library/sources", text) for text in texts if re.search("[a-z]{2}", text))
    for problem in all_problems(replaced=True).values():
        domain = domain_of(problem.pose.__module__)
        for part in problem.task().parts:
            if unit := getattr(part, "unit", ""):
                yield "library/problems", unit
            for word, meaning in getattr(part, "options", {}).items():
                shown = [word] * (len(word) > 1) + [meaning] * (" " not in meaning)
                yield from ((domain, text) for text in shown)


def _single_braces(template: str) -> str:
    return re.sub(r"([{}])\1", r"\1", template)


def _is_for_a_reader(message: str) -> bool:
    """Whether it has words or a unit, and not only placeholders and signs."""
    return message.isalpha() or has_words(re.sub(r"\{[^{}]*\}", "", message))


def english_texts(root: Path) -> dict[str, list[str]]:
    """The texts of each PO file, in the order in which a translator should meet them."""
    with speaking("en"):
        found, formulas = list(_in_library()), []
        found += [("book/index", caption) for caption in parts(root)]
        for page in pages(root):
            for path in filter(Path.exists, (page.path, page.solutions)):
                found += [(domain_of_page(path), text) for text in segments(english_cells(path))]
                formulas += WORDS_IN_FORMULA.findall(path.read_text(encoding="utf-8"))
    for path in (_PACKAGE / "laws").glob("*.py"):
        formulas += WORDS_IN_FORMULA.findall(_single_braces(path.read_text(encoding="utf-8")))
    texts: dict[str, dict[str, None]] = {}
    for domain, text in found:
        formulas += WORDS_IN_FORMULA.findall(_single_braces(text))
        if domain.startswith(("book/", "solutions/")) or _is_for_a_reader(text):
            texts.setdefault(domain, {})[text] = None
    return {domain: list(listed) for domain, listed in texts.items()} | {
        "formulas": sorted(set(formulas))
    }
