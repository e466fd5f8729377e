"""A chapter's code uses only the Python that the primer teaches, or that its own text explains.

A construct is a kind of syntax, a built-in, or a function of NumPy, SciPy or the standard library.
The course's own library and Matplotlib's drawing calls are not counted.
"""

import ast
import builtins
import contextlib
import re
from pathlib import Path

import numpy as np
import pytest

BOOK = Path(__file__).parents[2] / "book"
PAGES = sorted(BOOK.glob("[0-9][0-9]-*.md")) + sorted(BOOK.glob("[ad]-*.md"))
CELL = re.compile(r"```\{code-cell\} ipython3\n(?:---\n.*?\n---\n)?(.*?)```", re.DOTALL)
MODULES = {"np", "rng", "math", "itertools", "stats", "special", "linalg", "optimize", "scipy"}
# A model's `replace` belongs to the course's library, although strings have one too.
METHODS = {*dir(np.ndarray), *dir(list), *dir(dict), *dir(str)} - {"replace"}
DICTIONARY = (ast.Dict, ast.DictComp)


def constructs(code):
    nodes = list(ast.walk(ast.parse(code)))
    dictionaries = {
        ast.unparse(node.targets[0])
        for node in nodes
        if isinstance(node, ast.Assign) and isinstance(node.value, DICTIONARY)
    }
    found = {type(node).__name__ for node in nodes}
    for node in nodes:
        match node:
            case ast.Call(func=ast.Name(id=name)) if hasattr(builtins, name):
                found.add(f"{name}()")
            case ast.Call(func=ast.Attribute(attr=name) as function):
                if ast.unparse(function).split(".")[0] in MODULES or name in METHODS:
                    found.add(f"{name}()")
            case ast.Attribute(attr="T"):
                found.add(".T")
            case ast.keyword(arg=None):
                found.add("**")
            case ast.Dict(keys=keys) if None in keys:
                found.add("**")
            case ast.arguments() if node.vararg or node.kwarg:
                found.add("*args")
            case ast.Subscript(slice=index) if re.search("None|newaxis", ast.unparse(index)):
                found.add("[:, None]")
            case ast.BinOp(left, ast.BitOr(), right) if any(
                isinstance(side, DICTIONARY) or ast.unparse(side) in dictionaries
                for side in (left, right)
            ):
                found.add("| on dictionaries")
    return found


def used_in(text):
    return constructs("\n".join(CELL.findall(text)))


def explained_in(text):
    """The constructs that the text between the cells quotes in backticks."""
    found = set()
    for quoted in re.findall(r"`([^`\n]+)`", re.sub(r"```.*?```", "", text, flags=re.DOTALL)):
        if re.fullmatch(r"[\w.]+", quoted):
            found |= {quoted, f"{quoted.split('.')[-1]}()"}
        # An operator that is quoted alone parses only between two operands.
        for code in (quoted, f"a {quoted} b"):
            with contextlib.suppress(SyntaxError):
                found |= constructs(code)
    return found


def untaught(text):
    primer = (BOOK / "primer.md").read_text(encoding="utf-8")
    return used_in(text) - used_in(primer) - explained_in(primer) - explained_in(text)


def cell(code):
    return f"```{{code-cell}} ipython3\n{code}\n```\n"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_a_page_uses_only_what_has_been_taught(page):
    text = page.read_text(encoding="utf-8")
    assert used_in(text)
    assert untaught(text) == set()


@pytest.mark.parametrize(
    ("code", "construct"),
    [
        ("map(f, x)", "map()"),
        ("a @ b", "MatMult"),
        ("a = {}\nb = a | c", "| on dictionaries"),
        ("x[:, None]", "[:, None]"),
        ("np.bincount(x)", "bincount()"),
        ("np.add.reduceat(x, i)", "reduceat()"),
        ("def f(*args): return 1", "*args"),
        ("f(**settings)", "**"),
        ("print(n := 1)", "NamedExpr"),
    ],
)
def test_an_untaught_construct_is_caught(code, construct):
    assert untaught(cell(code)) == {construct}


def test_a_page_may_explain_a_construct_itself():
    assert untaught("`np.bincount` counts each value.\n\n" + cell("np.bincount(x)")) == set()
