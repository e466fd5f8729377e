"""Self-contained HTML pages, for hand-outs and feedback."""

import base64
import re
from functools import cache, lru_cache
from html import escape
from numbers import Real
from typing import Any

import jinja2
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from bathtub.output.language import decimal_marks, filled, language, say, translation

# A class's statements differ, but most of their formulas recur.
_converted = lru_cache(maxsize=4096)(convert)


def _mathml(latex: str, options: dict[str, Any]) -> str:
    # The converter takes a decimal comma for a list's, and a browser then puts a space after it.
    pointed = latex if language() == "en" else re.sub(r"(?<=\d)\{,\}(?=\d)", ".", latex)
    mathml = _converted(pointed, display="block" if options["display_mode"] else "inline")
    return mathml if pointed == latex else re.sub(r"(<mn>\d+)\.", r"\1,", mathml)


def _delimited(latex: str, options: dict[str, Any]) -> str:
    return rf"\[{escape(latex)}\]" if options["display_mode"] else rf"\({escape(latex)}\)"


@cache
def _renderer(mathml: bool) -> MarkdownIt:
    formulas = _mathml if mathml else _delimited
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    return parser.use(dollarmath_plugin, renderer=formulas, double_inline=True)


@lru_cache(maxsize=4096)
def _rendered(text: str, mathml: bool, language: str) -> Markup:
    # The decimal mark follows the language, so the cache must keep the editions apart.
    return Markup(_renderer(mathml).render(text))


def markdown_html(text: str, mathml: bool = True) -> Markup:
    """A problem's Markdown as HTML. Formulas become MathML, or stay LaTeX for a site's MathJax."""
    return _rendered(text, mathml, language())


def inline_html(text: str, mathml: bool = True) -> Markup:
    """The same for a phrase, which gets no paragraph round it."""
    return Markup(_renderer(mathml).renderInline(text))


def figure_html(picture: tuple[str, bytes]) -> Markup:
    suffix, content = picture
    kind = "svg+xml" if suffix == "svg" else suffix
    source = f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
    alt = say("The diagram for this problem.")
    return Markup(f'<img src="{source}" alt="{alt}">')


def _say(message: str, **values: Any) -> Markup:
    """A template's message may hold HTML. The values that go into it may not."""
    safe = {name: v if isinstance(v, Real) else Markup.escape(v) for name, v in values.items()}
    return Markup(filled(translation(message, "library/templates"), safe))


TEMPLATE_NAMES = {"say": _say, "language": language}


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("bathtub.output"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"markdown": markdown_html, "inline": inline_html, "figure": figure_html}
    environment.filters["number"] = lambda value: decimal_marks(f"{value:g}")
    environment.globals |= TEMPLATE_NAMES
    return environment


def render_page(template: str, **values: Any) -> str:
    """Fill in a file of `templates/`. Every value is escaped, so users' text stays text."""
    return _templates().get_template(template).render(values)
