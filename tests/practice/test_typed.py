"""One table of typed forms, which Python and the browser must both read alike."""

import json
from pathlib import Path

import pytest

from bathtub.practice.web import asset
from bathtub.problems import Choose, Mistake, Number, Order
from bathtub.problems.typed import spellings, typed_numbers

FORMS = json.loads(Path(__file__).with_name("typed_forms.json").read_text("utf-8"))


def verdict(part, answer):
    return part.judge(part.record(answer))


@pytest.mark.parametrize(("text", "unit", "sizes", "numbers"), FORMS)
def test_python_reads_the_table(text, unit, sizes, numbers):
    assert typed_numbers(text, sizes, unit) == (numbers and pytest.approx(numbers, rel=1e-15))


def test_the_browser_reads_the_table_to_the_same_bits(page):
    page.add_script_tag(content=asset("typed.js"))
    calls = [[text, sizes, spellings(unit)] for text, unit, sizes, _ in FORMS]
    found = page.evaluate("calls => calls.map(call => typedNumbers(...call))", calls)
    assert found == [typed_numbers(text, sizes, unit) for text, unit, sizes, _ in FORMS]


def test_a_part_takes_its_own_unit_and_either_reading_of_a_comma():
    for answer in ("6000 h", "6000 ч", "6,000", "6·10³"):
        assert verdict(Number("t", "", 6000, unit="h"), answer).status == "right"
    assert verdict(Number("t", "", 6), "6,000").status == "right"
    assert verdict(Number("t", "", [0.5, 6000]), "1/2; 6,000").status == "right"
    assert "unit asked for" in verdict(Number("t", "", 6000, unit="h"), "6000 km").message
    assert verdict(Number("t", "", 1), "1" * 10**6).status == "unreadable"


def test_options_are_read_without_regard_to_case_spaces_or_hyphens():
    options = {"running-in": "", "wear": "Ageing of the parts"}
    for answer in ("Running in", "running_in", "RUNNING–IN."):
        assert verdict(Choose("x", "", "running-in", options=options), answer).status == "right"
    assert verdict(Choose("x", "", "wear", options=options), "ageing of the parts").score == 1
    assert verdict(Order("x", "", list("ba"), options={"a": "", "b": ""}), "B A").score == 1


def test_two_slips_that_give_one_number_are_both_named():
    part = Number("r", "", 4, mistakes=[Mistake(5, "First."), Mistake(5, "Second.")])
    assert verdict(part, 5).message == "First. Another slip leads to the same answer. Second."
