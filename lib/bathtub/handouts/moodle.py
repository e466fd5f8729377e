"""A question bank in Moodle XML. Each variant of a problem is one Cloze question."""

import base64
import json
import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from html import escape
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from bathtub.output.markup import markdown_html
from bathtub.problems import Choose, ChooseAll, Function, Number, Order, Problem, Task
from bathtub.problems.assignment import Assignment
from bathtub.problems.parts import Part

# A label, Moodle's name for the kind of input, and the alternatives in Cloze syntax.
Field = tuple[str, str, list[str]]

# These end an alternative or its feedback. Look-alikes survive every version of the parser.
_SAFE_IN_CLOZE = str.maketrans({"}": "｝", "{": "｛", "~": "∼", "#": "＃", "\\": "＼"})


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


def _menu(label: str, options: Sequence[str], right: str, feedback: dict[str, str]) -> Field:
    alternatives = [
        ("=" if option == right else "%0%")
        + _cloze_text(option)
        + (f"#{_cloze_text(feedback[option])}" if option in feedback else "")
        for option in options
    ]
    return label, "MULTICHOICE", alternatives


def _fields(part: Part) -> list[Field]:
    if isinstance(part, Number):
        return list(_number_fields(part))
    if isinstance(part, Choose):
        feedback = {mistake.answer: mistake.message for mistake in part.mistakes}
        return [_menu("", list(part.options), part.key, feedback)]
    if isinstance(part, Order):
        return [_menu(f"{n}.", list(part.options), key, {}) for n, key in enumerate(part.key, 1)]
    if isinstance(part, ChooseAll):
        answers = {option: "yes" if option in part.key else "no" for option in part.options}
        return [_menu(f"{option}:", ["yes", "no"], right, {}) for option, right in answers.items()]
    return []


def _with_text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def _question(problem: Problem, task: Task, variant: int) -> Element:
    parts = [(part, fields) for part in task.parts if (fields := _fields(part))]
    # Cloze weights are whole numbers, so each part's marks are spread over a common denominator.
    shares = [Fraction(part.points).limit_denominator(100) / len(fields) for part, fields in parts]
    scale = math.lcm(*(share.denominator for share in shares))
    html = [str(markdown_html(task.statement, mathml=False))]
    picture = task.picture()
    if picture:
        html.append(f'<p><img src="@@PLUGINFILE@@/figure.{picture[0]}" alt="The diagram."></p>')
    for (part, fields), share in zip(parts, shares, strict=True):
        boxes = (
            f"{escape(label)} {{{share * scale}:{kind}:{'~'.join(alternatives)}}}"
            for label, kind, alternatives in fields
        )
        html += [str(markdown_html(part.question(), mathml=False)), f"<p>{'<br>'.join(boxes)}</p>"]
    # A wrong list is spread over several menus, so no one menu can carry its feedback.
    afterwards = (
        f"<p>A common wrong answer is {escape(', '.join(mistake.answer))}. "
        f"{escape(mistake.message)}</p>"
        for part, _ in parts
        if isinstance(part, Order | ChooseAll)
        for mistake in part.mistakes
    )
    question = Element("question", type="cloze")
    _with_text(question, "name", f"{problem.title} ({variant})")
    text = _with_text(question, "questiontext", "\n".join(html), format="html")
    if picture:
        file = SubElement(text, "file", name=f"figure.{picture[0]}", path="/", encoding="base64")
        file.text = base64.b64encode(picture[1]).decode()
    _with_text(question, "generalfeedback", "".join(afterwards), format="html")
    for hint in task.hints:
        _with_text(question, "hint", str(markdown_html(hint, mathml=False)), format="html")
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
