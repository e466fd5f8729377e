"""Adjustments to Sphinx and its theme: no network, no console errors, and tidy type."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

from bathtub.output.language import LANGUAGES


def _drop_thebe(_app: Sphinx, _page: str, _template: str, context: dict[str, Any], _: Any) -> None:
    # The theme adds this snippet twice, and the second copy throws. The book has no use for it.
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename} {script.attributes}".lower()
    ]


def _link_to_twin(_app: Sphinx, page: str, _template: str, context: dict[str, Any], _: Any) -> None:
    if "twin" in context and "body" in context:
        code, folder = context["twin"]
        address = f"{'../' * page.count('/')}{folder}/{page}.html"
        link = f'<a href="{address}" lang="{code}" hreflang="{code}">{LANGUAGES[code]}</a>'
        context["body"] = f'<p class="bt-twin">{link}</p>{context["body"]}'


def _drop_figure_numbers(_app: Sphinx, config: Config) -> None:
    # Captions are numbered by chapter already. An extension overrides this setting in _config.yml.
    config.numfig = False


def _keep_punctuation_with_formulas(_app: Sphinx, page: nodes.document, _name: str) -> None:
    # A browser may break the line after any formula, and start the next with its comma.
    for formula in list(page.findall(nodes.math)):
        parent = formula.parent
        index = parent.index(formula)
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[.,;:?!)]+", after)):
            joined = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["unbroken"])
            parent[index : index + 2] = [joined, nodes.Text(after[marks.end() :])]


def setup(app: Sphinx) -> dict[str, bool]:
    # Sphinx does not see the formulas in a problem's form, and would leave MathJax out.
    app.set_html_assets_policy("always")
    app.connect("config-inited", _drop_figure_numbers, priority=900)
    app.connect("doctree-resolved", _keep_punctuation_with_formulas)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.connect("html-page-context", _link_to_twin, priority=900)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
