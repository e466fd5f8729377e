"""Verdicts as a student reads them."""

from html import escape

from bathtub.output.language import say
from bathtub.problems.parts import Verdict
from bathtub.problems.problem import Task

_SIGNS = {"right": "✓", "wrong": "✗", "unreadable": "?", "blank": "·"}
_COLOURS = {"right": "#009E73", "wrong": "#D55E00", "unreadable": "#E69F00", "blank": "#999999"}


def total(task: Task, verdicts: dict[str, Verdict]) -> str:
    score = sum(verdict.score for verdict in verdicts.values())
    return say("Marks for this problem: {score:g} of {points:g}.", score=score, points=task.points)


def as_text(task: Task, verdicts: dict[str, Verdict]) -> str:
    lines = [f"{_SIGNS[v.status]} {name}: {v.message}" for name, v in verdicts.items()]
    return "\n".join([*lines, total(task, verdicts)])


def verdict_html(verdict: Verdict, name: str = "") -> str:
    label = f"<code>{escape(name)}</code> " if name else ""
    return (
        f'<div style="border-left: 4px solid {_COLOURS[verdict.status]}; padding: 2px 8px">'
        f"{_SIGNS[verdict.status]} {label}{escape(verdict.message)}</div>"
    )


def as_html(task: Task, verdicts: dict[str, Verdict]) -> str:
    lines = (verdict_html(verdict, name) for name, verdict in verdicts.items())
    return f"<div>{''.join(lines)}<p><b>{total(task, verdicts)}</b></p></div>"
