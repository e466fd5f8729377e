"""Practice in JupyterLab: a form with endless sets of numbers. It saves and hands in nothing."""

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import Markdown, display

from bathtub.output.language import say
from bathtub.output.markup import figure_html, inline_html, markdown_html
from bathtub.practice.forms import Field, fields_of
from bathtub.practice.web import by_hand
from bathtub.practice.worked import show_solution
from bathtub.problems import Draw, feedback
from bathtub.problems.catalogue import problems_of
from bathtub.problems.parts import Verdict
from bathtub.publishing.course_text import course_root, pages

_WHOLE_LABEL = {"description_width": "initial"}


def _html(content: str) -> widgets.HTML:
    # A widget's own line height is made for one-line labels.
    style = "line-height: 1.5; max-width: 52em"
    return widgets.HTML(f'<div class="jp-RenderedHTMLCommon" style="{style}">{content}</div>')


def _hint(summary: str, text: str, inner: str = "") -> str:
    return f"<details><summary>{escape(summary)}</summary>{markdown_html(text)}{inner}</details>"


def _button(label: str, action: Callable[[], object]) -> widgets.Button:
    button = widgets.Button(description=label, layout={"width": "auto"})
    button.on_click(lambda _: action())
    return button


class PartBox(widgets.VBox):
    """One part: its question, its boxes, its verdict and its hint."""

    def __init__(self, field: Field, check: Callable[[], object]) -> None:
        self.field, self.verdict, letter = field, widgets.HTML(), field.letter
        question = str(markdown_html(f"**({letter})** {field.part.ask}"))
        if field.menu != field.options:
            question += "".join(f"<div>{inline_html(line)}</div>" for line in field.legend)
        self.boxes = self._boxes([(label, word) for word, label in field.menu.items()])
        if field.kind == "number":
            # The value then changes on Enter, and not at every key.
            self.boxes[0].observe(lambda _: check(), "value")
        answer = (
            [widgets.HBox([*self.boxes, widgets.Label(field.unit)])] if field.unit else self.boxes
        )
        hint = (
            _hint(say("Hint for part ({letter})", letter=letter), field.part.hint)
            if field.part.hint
            else ""
        )
        super().__init__([_html(question), *answer, self.verdict, _html(hint)])

    def _boxes(self, menu: list[tuple[str, str]]) -> list[Any]:
        if self.field.kind == "number":
            advice = say("Put a semicolon between the numbers.") if self.field.count > 1 else ""
            return [widgets.Text(placeholder=advice, continuous_update=False)]
        if self.field.kind == "one":
            return [widgets.RadioButtons(options=menu, value=None)]
        if self.field.kind == "many":
            return [widgets.Checkbox(description=label, indent=False) for label, _ in menu]
        places = range(1, len(menu) + 1)
        return [widgets.Dropdown(options=menu, value=None, description=f"{n}.") for n in places]

    def judge(self) -> Verdict:
        field, values = self.field, [box.value for box in self.boxes]
        if field.kind == "many":
            values = [word for word, chosen in zip(field.options, values, strict=True) if chosen]
        answer = values if field.kind in ("many", "order") else values[0]
        verdict = field.part.judge({"value": answer} if any(values) else None)
        if verdict.status == "unreadable":
            verdict = Verdict("unreadable", field.unreadable)
        self.verdict.value = feedback.verdict_html(verdict)
        return verdict


class Practice(widgets.VBox):
    """The form. Set 0 is the standard numbers, and any other number is a set of its own."""

    def __init__(self) -> None:
        self._pages = {page.label: page for page in pages(course_root()) if page.solutions.exists()}
        self._missed: dict[str, bool] = {}
        titles = [(page.title, label) for label, page in self._pages.items()]
        wide = {"style": _WHOLE_LABEL, "layout": {"width": "26em"}}
        self.chapter = widgets.Dropdown(options=titles, description=say("Chapter:"), **wide)
        self.problem = widgets.Dropdown(description=say("Problem:"), **wide)
        self.set = widgets.BoundedIntText(
            max=10**9, description=say("Set:"), layout={"width": "13em"}
        )
        self.sheet, self.status, self.solution = widgets.VBox(), widgets.HTML(), widgets.Output()
        buttons = [
            _button(say("Check"), self.check),
            _button(say("New numbers"), self.new_numbers),
            _button(say("Show the solution"), self.show_solution),
        ]
        choices = widgets.HBox([self.chapter, self.problem, self.set], layout={"flex_flow": "wrap"})
        super().__init__([choices, self.sheet, widgets.HBox(buttons), self.status, self.solution])
        self.chapter.observe(lambda _: self._list_problems(), "value")
        for choice in (self.problem, self.set):
            choice.observe(lambda _: self._pose(), "value")
        self._list_problems()

    @property
    def student(self) -> str:
        return f"practice {self.set.value}" if self.set.value else ""

    def new_numbers(self) -> None:
        self.set.value += 1

    def check(self) -> None:
        verdicts = {box.field.part.name: box.judge() for box in self.parts}
        self.status.value = f"<b>{feedback.total(self._task, verdicts)}</b>"
        self._missed[self._problem.id] = any(v.status != "right" for v in verdicts.values())

    def show_solution(self) -> None:
        self._missed.setdefault(self._problem.id, True)
        self.solution.clear_output()
        with self.solution:
            keys = (f"- **({box.field.letter})** {box.field.key}" for box in self.parts)
            display(Markdown("\n".join(keys)))
            show_solution(self._page, self._problem, self.student)

    def _list_problems(self) -> None:
        label = self.chapter.value
        self.problem.options = [
            (say("Mixed review, up to this chapter"), ""),
            *(
                (f"{label}.{number}. {problem.title}", id)
                for number, (id, problem) in enumerate(problems_of(label).items(), start=1)
                if id in by_hand(label)
            ),
        ]
        self.problem.index = 1

    def _deal(self) -> tuple[str, str]:
        """Another problem from the chapters so far: a missed one, or else one not yet tried."""
        labels = list(self._pages)[: self.chapter.index + 1]
        deck = [(label, id) for label in labels for id in by_hand(label) if id != self._problem.id]
        due = {True: 0, None: 1, False: 2}
        shuffled = Draw("review", self.student).shuffled(deck)
        return min(shuffled, key=lambda card: due[self._missed.get(card[1])])

    def _pose(self) -> None:
        if self.problem.value is None:
            return
        label, id = (self.chapter.value, self.problem.value) if self.problem.value else self._deal()
        self._page, self._problem = self._pages[label], problems_of(label)[id]
        task = self._task = self._problem.task(self.student)
        picture, hints, count = task.picture(), "", len(task.hints)
        for number, hint in reversed(list(enumerate(task.hints, start=1))):
            hints = _hint(
                say("Hint {number} of {count} for the whole problem", number=number, count=count),
                hint,
                hints,
            )
        self.parts = [PartBox(field, self.check) for field in fields_of(task)]
        statement = markdown_html(task.statement) + (figure_html(picture) if picture else "")
        self.sheet.children = [_html(statement), *self.parts, _html(task.precision() + hints)]
        self.status.value = ""
        self.solution.clear_output()
