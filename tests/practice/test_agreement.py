"""The browser, with the exported rules, gives the verdicts that Python gives."""

import itertools
import json
import re

import numpy as np
import pytest
from bs4 import BeautifulSoup

from bathtub.practice import web
from bathtub.practice.forms import fields_of, form_html
from bathtub.problems.catalogue import chapter_labels
from bathtub.problems.parts import ANOTHER_SLIP, BLANK

SETS = 3
JUDGE = """text => { const {data, trials} = JSON.parse(text, (_, v) => v === "inf" ? Infinity : v);
  return JSON.stringify(trials.map(([id, set, name, answers]) => {
    const {lines, parts} = data.problems[id][set];
    document.body.innerHTML = lines.map(line => data.texts[line]).join("\\n");
    const part = one(document, `[data-name="${name}"]`);
    return answers.map(answer => {
        fillIn(part, answer);
        return judge(part, answerIn(part), parts[name].rules, data.texts);
    });
}))}"""


def answers_to(field, rng):
    part, words = field.part, list(field.options)
    if field.kind == "one":
        return words
    if field.kind == "many":
        return [list(c) for n in range(len(words)) for c in itertools.combinations(words, n + 1)]
    if field.kind == "order":
        return [part.key, part.key[::-1], *(rng.permutation(words).tolist() for _ in range(10))]
    key = part.point(part.key)
    radius = part.radius(part.key) * np.ones_like(key)
    centres = [part.point(mistake.answer) for mistake in part.known_mistakes()]
    points = [key, -key, key * 1000, key / 100, key * 0, key * 0 + 1, key + radius, *centres]
    points += [key + radius * rng.uniform(-4, 4, key.size) for _ in range(8)]
    points += [centre * rng.uniform(0.97, 1.03) for centre in centres]
    return ["; ".join(map(repr, point.tolist())) for point in points] + ["no idea"]


@pytest.mark.parametrize("chapter", chapter_labels())
def test_the_page_and_the_notebook_agree(page, chapter, monkeypatch):
    monkeypatch.setattr(web, "SETS", SETS)
    rng, trials, expected = np.random.default_rng(13), [], []
    for id, problem in web.by_hand(chapter).items():
        for number, task in enumerate(web.number_sets(problem)):
            for field in fields_of(task):
                answers = answers_to(field, rng)
                trials.append([id, number, field.part.name, answers])
                verdicts = [field.part.judge({"value": answer}) for answer in answers]
                expected.append([{"status": v.status, "message": v.message} for v in verdicts])
    words = json.dumps({"words": {"blank": BLANK, "anotherSlip": ANOTHER_SLIP}})
    scripts = [web.asset(f"{name}.js") for name in ("typed", "form", "marking")]
    page.add_script_tag(content="\n".join([f"const COURSE = {words};", *scripts]))
    sent = json.dumps({"data": web.chapter_data(chapter), "trials": trials})
    found = json.loads(page.evaluate(JUDGE, sent.replace("Infinity", '"inf"')))
    differences = [
        (trial[:3], answer, ours, theirs)
        for trial, in_python, in_page in zip(trials, expected, found, strict=True)
        for answer, ours, theirs in zip(trial[3], in_python, in_page, strict=True)
        if ours != theirs
    ]
    assert differences[:3] == []


@pytest.mark.parametrize("chapter", chapter_labels())
def test_forms_show_no_python_and_their_keys_earn_the_marks(chapter):
    for id, problem in web.by_hand(chapter).items():
        task = problem.task("practice 1")
        shown = BeautifulSoup(form_html(id, task, hints=True, mathml=False), "html.parser")
        words = re.sub(r"(?s)\\[(\[].*?\\[)\]]", "", shown.text)
        assert (shown.find("code"), re.findall(r"\w*[a-z]{2}_\w+", words)) == (None, []), id
        for field in fields_of(task):
            assert np.size(field.part.key), "a form cannot tell no option from no answer"
            if field.kind == "number":
                typed = re.sub(r"[${}]|\\,", "", field.key).replace(r"\cdot", "·")
                assert field.part.judge({"value": typed}).status == "right", (id, typed)


@pytest.mark.parametrize("chapter", chapter_labels())
def test_a_problem_with_numbers_has_twenty_more_sets(chapter):
    for id, problem in web.by_hand(chapter).items():
        if any(field.kind == "number" for field in fields_of(problem.task())):
            assert len({str(problem.given(f"practice {n}")) for n in range(100)}) > 20, id
