"""Demos, figures and the displays of models, as a Russian reader meets them."""

import re

import matplotlib.pyplot as plt
import pytest
from matplotlib.text import Text

import bathtub as bt
from bathtub import figures
from bathtub.demos import all_demos
from bathtub.demos.canvas import Canvas
from bathtub.demos.views import live_view
from bathtub.figures import concepts, degradation, life_laws, repair, statistical_series, systems
from bathtub.figures.sketch import label
from bathtub.foundations.concepts import Failure
from bathtub.output.language import say, speaking
from bathtub.sources.comparison import comparison

SYMBOLS = {"npq", "exp"}


@pytest.fixture(autouse=True)
def in_russian():
    with speaking("ru"):
        yield
    plt.close("all")


def english_in(texts):
    prose = re.sub(r"\$.*?\$", "", " ".join(texts))
    return set(re.findall(r"[A-Za-z]{3,}|\bh\b", prose)) - SYMBOLS


def texts_of(figure):
    return [text.get_text() for text in figure.findobj(Text)]


@pytest.mark.parametrize("name", all_demos())
def test_a_demo_shows_no_english(name):
    demo = all_demos()[name]
    canvas, controls = Canvas(demo.panels), demo.controls
    start = {key: control.start for key, control in controls.items()}
    shown = [say(demo.description), canvas.compose(lambda axes: demo.draw(axes, **start))]
    for control in controls.values():
        shown += [control.widget(20).description, *map(control.text, control.values)]
    assert not english_in(shown + texts_of(canvas.figure))


def test_a_list_shows_russian_and_gives_the_demo_english():
    demo = all_demos()["life_laws.law_explorer"]
    knobs, _, readout, _ = live_view(demo.renderer(), demo.controls, demo.description).children
    knobs.children[1].label = "гамма"
    assert knobs.children[1].value == "gamma"
    assert "гамма" in readout.value
    assert "Вейбулла" not in readout.value


@pytest.mark.parametrize(
    "draw",
    [
        concepts.levels,
        concepts.states,
        concepts.failure_shapes,
        lambda: concepts.log_summary([Failure("Обрыв", 2, cause="design"), Failure("")], "cause"),
        degradation.three_periods,
        life_laws.mechanisms,
        repair.standard_graphs,
        statistical_series.three_causes,
        lambda: systems.two_of_three_diagram(0.9),
        lambda: figures.indicators({"насос": bt.Weibull(2, 100)}, [1, 2, 3]),
    ],
)
def test_a_figure_shows_no_english(draw):
    draw()
    assert not english_in(texts_of(plt.gcf()))


def test_ticks_have_the_decimal_mark_of_the_language():
    _, axes = plt.subplots()
    axes.set_yticks([0.125, 0.5])
    axes.set_xticks([0], ["узел 1.2"])
    assert [tick.get_text() for tick in axes.get_yticklabels()] == ["0,125", "0,500"]
    assert axes.get_xticklabels()[0].get_text() == "узел 1.2"
    with speaking("en"):
        assert axes.get_yticklabels()[0].get_text() == "0.125"


def test_a_box_keeps_a_long_word_whole():
    assert label("резервный электродвигатель").text == "резервный\nэлектродвигатель"


def test_models_display_themselves_in_russian():
    pump = bt.Element("насос", bt.Exponential(0.002))
    equations = bt.repairable(pump, bt.Exponential(0.5)).equations()._repr_latex_()
    assert r"0{,}002\,P_{\text{все работают}}" in equations
    assert "при заданной" in bt.from_hazard(lambda t: 0.1 + t)._repr_latex_()


def test_the_table_of_printed_answers_is_in_russian():
    table = comparison()
    assert not english_in([*table, *(str(cell) for column in table.values() for cell in column)])
