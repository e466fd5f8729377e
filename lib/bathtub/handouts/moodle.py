"""A question bank in Moodle XML. Each variant of a problem is one Cloze question."""

import base64
import itertools
import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from html import escape
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from bathtub.output.language import say
from bathtub.output.markup import markdown_html
from bathtub.problems import Choose, ChooseAll, Function, Number, Order, Problem, Task
from bathtub.problems.assignment import Assignment
from bathtub.problems.parts import Part

# A label, Moodle's name for the kind of input, and the alternatives in Cloze syntax.
Field = tuple[str, str, list[str]]

# These end an alternative or its feedback. Look-alikes survive every version of the parser.
_SAFE_IN_CLOZE = str.maketrans({"}": "｝", "{": "｛", "~": "∼", "#": "＃", "\\": "＼"})
_CELL_STYLE = "border:1px solid #999;padding:0.2em 0.7em;"
_MOST_IN_ONE_ORDER_MENU = 4


def _cloze_text(text: str) -> str:
    return escape(" ".join(text.split()), quote=False).translate(_SAFE_IN_CLOZE)


def _number_fields(part: Number) -> Iterator[Field]:
    def ranges(answer: object) -> list[tuple[float, float]]:
        values = np.broadcast_to(np.asarray(answer, dtype=float), np.shape(part.key))
        errors = np.broadcast_to(part.allowed_error(values), values.shape)
        return list(zip(values.ravel(), errors.ravel(), strict=True))

    mistakes = [(ranges(mistake.answer), mistake.message) for mistake in part.known_mistakes()]
    keys = ranges(part.key)
    for index, (key, error) in enumerate(keys):
        # Moodle takes the first alternative that fits, so the right one goes first.
        alternatives = [f"={key:.16g}:{error:.6g}"]
        for wrong, message in mistakes:
            value, margin = wrong[index]
            if math.isfinite(value) and abs(value - key) > error:
                alternatives.append(f"%0%{value:.16g}:{margin:.6g}#{_cloze_text(message)}")
        yield f"{index + 1}." if len(keys) > 1 else "", "NUMERICAL", alternatives


def _alternative(mark: str, text: str, feedback: str = "") -> str:
    return mark + _cloze_text(text) + (f"#{_cloze_text(feedback)}" if feedback else "")


def _menu(label: str, options: Iterable[str], right: str, feedback: dict[str, str]) -> Field:
    alternatives = [
        _alternative("=" if option == right else "%0%", option, feedback.get(option, ""))
        for option in options
    ]
    return label, "MULTICHOICE", alternatives


def _fields(part: Part) -> list[Field]:
    if isinstance(part, Number):
        return list(_number_fields(part))
    if not isinstance(part, Choose | ChooseAll | Order):
        return []

    def shown(words: str | Sequence[str]) -> str:
        return ", ".join(map(part.shown, [words] if isinstance(words, str) else words))

    options = list(map(shown, part.options))
    feedback = {shown(mistake.answer): mistake.message for mistake in part.mistakes}
    if isinstance(part, Choose):
        return [_menu("", options, shown(part.key), feedback)]
    if isinstance(part, Order) and len(options) <= _MOST_IN_ONE_ORDER_MENU:
        orders = map(", ".join, itertools.permutations(sorted(options)))
        return [_menu("", orders, shown(part.key), feedback)]
    if isinstance(part, Order):
        return [_menu(f"{n}.", options, shown(key), {}) for n, key in enumerate(part.key, 1)]
    # Moodle needs a right box, and a wrong tick must cost all that the right ones earn.
    ticks = {shown(option): option in part.key for option in part.options}
    ticks[say("None of these")] = not part.key
    boxes = [_alternative("=" if right else "%-100%", text) for text, right in ticks.items()]
    return [("", "MULTIRESPONSE", boxes)]


def _joint_menu(first: Part, second: Part) -> Field:
    """One menu for two choices of half a mark each."""
    assert isinstance(first, Choose) and isinstance(second, Choose)
    alternatives = []
    for pair in itertools.product(first.options, second.options):
        verdicts = [p.judge({"value": word}) for p, word in zip((first, second), pair, strict=True)]
        mark = ("%0%", "%50%", "=")[sum(verdict.status == "right" for verdict in verdicts)]
        feedback = " ".join(verdict.message for verdict in verdicts if verdict.misconception)
        text = f"{first.shown(pair[0])}; {second.shown(pair[1])}"
        alternatives.append(_alternative(mark, text, feedback))
    return say("Your answers to these two questions:"), "MULTICHOICE", alternatives


def _blocks(task: Task) -> list[tuple[list[Part], list[Field]]]:
    """The parts that Moodle can ask, with their fields."""
    blocks: list[tuple[list[Part], list[Field]]] = []
    for part in task.parts:
        pair = [*blocks[-1][0], part] if blocks else []
        if len(pair) == 2 and all(isinstance(p, Choose) and p.points == 0.5 for p in pair):
            blocks[-1] = pair, [_joint_menu(*pair)]
        elif fields := _fields(part):
            blocks.append(([part], fields))
    return blocks


def _marks(parts: list[Part]) -> Fraction:
    return Fraction(sum(part.points for part in parts)).limit_denominator(100)


def mark_factor(task: Task) -> int:
    """What Moodle's marks are multiplied by, which is 1 unless a part has a fraction of a mark.

    A Cloze question is worth the sum of its fields' weights, and those are whole numbers.
    """
    return math.lcm(*(_marks(parts).denominator for parts, _ in _blocks(task)))


def _spread(marks: int, count: int) -> list[int]:
    """Whole weights, as even as they can be.

    >>> _spread(2, 4), _spread(3, 2)
    ([0, 1, 0, 1], [1, 2])
    """
    return [marks * (n + 1) // count - marks * n // count for n in range(count)]


def _html(markdown: str) -> str:
    """Moodle's themes give a table's cells no padding, and a question has no style sheet."""
    html = str(markdown_html(markdown, mathml=False))
    return re.sub(r'<(t[hd])(?: style="([^"]*)")?>', rf'<\1 style="{_CELL_STYLE}\2">', html)


def _boxes(fields: list[Field], marks: int) -> str:
    weights = _spread(marks, len(fields))
    star = "" if all(weights) else " ★"
    lines = [
        f"{escape(label)} {{{weight}:{kind}:{'~'.join(alternatives)}}}{star if weight else ''}"
        for (label, kind, alternatives), weight in zip(fields, weights, strict=True)
    ]
    if star:
        lines.append(say("Every box is checked, and those with a star carry the marks."))
    return f"<p>{'<br>'.join(lines)}</p>"


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _question(problem: Problem, task: Task, variant: int) -> Element:
    blocks, factor = _blocks(task), mark_factor(task)
    html = [_html(task.statement)]
    picture = task.picture()
    if picture:
        alt = say("The diagram.")
        html.append(f'<p><img src="@@PLUGINFILE@@/figure.{picture[0]}" alt="{alt}"></p>')
    for parts, fields in blocks:
        html += [_html(part.question()) for part in parts]
        html.append(_boxes(fields, int(_marks(parts) * factor)))
    # A wrong list is spread over several boxes, so no one box can carry its feedback.
    afterwards = dict.fromkeys(
        f"<p>{escape(mistake.message)}</p>"
        for (part, *_), fields in blocks
        if isinstance(part, ChooseAll) or (isinstance(part, Order) and len(fields) > 1)
        for mistake in part.mistakes
    )
    comments = say("These are the comments on common wrong answers.")
    heading = f"<p>{comments}</p>" if afterwards else ""
    question = Element("question", type="cloze")
    _with_text(question, "name", f"{problem.title} ({variant})")
    text = _with_text(question, "questiontext", "\n".join(html), format="html")
    if picture:
        file = SubElement(text, "file", name=f"figure.{picture[0]}", path="/", encoding="base64")
        file.text = base64.b64encode(picture[1]).decode()
    _with_text(question, "generalfeedback", heading + "".join(afterwards), format="html")
    for hint in task.hints:
        _with_text(question, "hint", _html(hint), format="html")
    return question


def _variants(problem: Problem, count: int, course_key: str) -> list[Task]:
    """Up to `count` tasks, no two with the same numbers."""
    distinct = {}
    for number in range(1, 20 * count + 1):
        given = problem.given(f"variant {number}", course_key)
        distinct[json.dumps(given, sort_keys=True, default=repr)] = given
        if len(distinct) == count or problem.draw is None:
            break
    return [problem.pose(**given) for given in distinct.values()]


def question_bank(assignment: Assignment, variants: int) -> tuple[bytes, int, list[str]]:
    """The XML, its number of questions, and the ids of problems whose functions are left out.

    Each problem has a category, from which a quiz can draw one variant at random.
    """
    quiz, with_functions = Element("quiz"), []
    for problem in assignment.problems().values():
        tasks = _variants(problem, variants, assignment.course_key)
        is_function = [isinstance(part, Function) for part in tasks[0].parts]
        if any(is_function):
            with_functions.append(problem.id)
        if all(is_function):
            continue
        # A doubled slash is Moodle's way to have one in a category's name.
        path = "/".join(name.replace("/", "//") for name in (assignment.title, problem.id))
        _with_text(
            SubElement(quiz, "question", type="category"), "category", f"$course$/top/{path}"
        )
        quiz.extend(_question(problem, task, n) for n, task in enumerate(tasks, start=1))
    ElementTree.indent(quiz)
    xml = ElementTree.tostring(quiz, encoding="utf-8", xml_declaration=True)
    return xml, len(quiz.findall("question[@type='cloze']")), with_functions
