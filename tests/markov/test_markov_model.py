import math

import numpy as np
import pytest
from pytest import approx

import bathtub as bt
from bathtub.markov import sojourn as markov_sojourn
from bathtub.markov import transient as markov_transient
from bathtub.markov import varying as markov_varying
from law_contract import LawContract

ELEMENT = {("ok", "down"): 0.01, ("down", "ok"): 0.1}
PAIR = {(0, 1): 0.02, (1, 0): 0.1, (1, 2): 0.01, (2, 1): 0.1}


class TestFirstFailure(LawContract):
    @pytest.fixture(scope="class", params=["repaired", "stiff", "may never fail", "ageing"])
    @staticmethod
    def law(request):
        changes = {
            "repaired": {},
            "stiff": {(0, 1): 2e-9, (1, 2): 1e-9},
            "may never fail": {(1, 3): 0.005},
            "ageing": {(0, 1): lambda t: 2e-4 * t},
        }
        model = bt.MarkovModel(PAIR | {(2, 3): 0} | changes[request.param], up=[0, 1, 3])
        return model.time_to_failure()


def test_one_element_has_the_textbook_indicators():
    model, t = bt.MarkovModel(ELEMENT, up=["ok"]), np.array([[0.5, 10], [100, 1e7]])
    k, fading = 10 / 11, np.exp(-0.11 * t)
    worked = k * t + (1 - k) * (1 - fading) / 0.11
    assert model.availability(t) == approx(k + (1 - k) * fading, rel=1e-12)
    assert model.failure_flow(t) == approx(0.01 * (k + (1 - k) * fading), rel=1e-12)
    assert model.expected_failures(t) == approx(0.01 * worked, rel=1e-12)
    assert model.mean_time_between_failures([0, 5, 1e7]) == approx(100, rel=1e-12)
    assert (model.mean_time_between_failures(), model.mean_down_time()) == approx((100, 10))
    assert model.operational_availability(50) == approx(k * math.exp(-0.5), rel=1e-12)
    assert (model.availability(0), model.unavailability([]).shape) == (1, (0,))


def test_a_start_in_the_steady_state_stays_there():
    steady = bt.MarkovModel(PAIR, up=[0, 1]).steady_state()
    assert steady == approx({0: 1 / 1.22, 1: 0.2 / 1.22, 2: 0.02 / 1.22})
    assert bt.MarkovModel(PAIR, up=[0, 1], start=steady).probabilities(7) == approx(steady)


def test_a_system_found_working_may_have_lost_its_spare():
    model = bt.MarkovModel(PAIR, up=[0, 1])
    lives = [bt.MarkovModel(PAIR, [0, 1], start).time_to_failure() for start in (0, 1)]
    survives = (lives[0].reliability(20) + 0.2 * lives[1].reliability(20)) / 1.22
    assert model.operational_availability(20) == approx(survives, rel=1e-12)


def test_absorbing_states():
    model = bt.MarkovModel({("ok", "down"): 3, ("ok", "stored"): 1}, up=["ok", "stored"])
    law = model.time_to_failure()
    assert (law.never_failing_share, law.mean()) == (approx(0.25), math.inf)
    assert model.availability(1e9) == approx(0.25)
    assert bt.MarkovModel({("ok", "down"): 3}, up="ok").steady_availability() == 0
    assert bt.MarkovModel({("ok", "down"): 0}, up="ok").time_to_failure().life(0.5) == math.inf


def test_the_generator():
    generator = bt.MarkovModel(ELEMENT | {("ok", "down"): lambda t: t}, up=["ok"]).generator(3)
    assert generator.tolist() == [[-3, 3], [0.1, -0.1]]


def test_equations_are_formulas_and_names_stay_text():
    assert (
        r"\frac{dP_{\text{ok}}}{dt} &= -0.01\,P_{\text{ok}} + 0.1\,P_{\text{down}}"
        in bt.MarkovModel(ELEMENT, up=["ok"]).equations()._repr_latex_()
    )
    odd = bt.MarkovModel({("a}$", "b"): lambda t: t}, up=["b"]).equations()
    assert r"\frac{dP_{1}}{dt} &= \lambda_{0 \to 1}(t)\,P_{0}" in odd._repr_latex_()
    assert "dP[b]/dt = λ[a}$ → b](t) P[a}$]" in repr(odd)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"rates": {("ok", "down"): -1.0}}, "rate from 'ok' to 'down' must be .* 0 or greater"),
        ({"rates": {("ok", "down"): math.nan}}, "rate from 'ok' to 'down'"),
        ({"rates": {("ok", "ok"): 1}}, "from 'ok' to itself"),
        ({"rates": {"ok": 1}}, "must be a pair"),
        ({"rates": {}}, "rates must be a dictionary"),
        ({"rates": {(i, i + 1): abs for i in range(200)}}, "at most 200 states"),
        ({"up": ["fine"]}, "up names the unknown state 'fine'. The states are 'ok', 'down'"),
        ({"up": []}, "up must list"),
        ({"start": "new"}, "start names the unknown state 'new'"),
        ({"start": ["ok"]}, "start names the unknown state"),
        ({"start": {"ok": 0.5}}, "add up to 1"),
        ({"breakpoints": [-1]}, "breakpoints must lie"),
    ],
)
def test_a_bad_model_is_named(changes, message):
    with pytest.raises(ValueError, match=message):
        bt.MarkovModel(**{"rates": ELEMENT, "up": ["ok"]} | changes)


def test_a_question_with_no_answer_is_explained():
    forked = bt.MarkovModel({("ok", "open"): 1, ("ok", "short"): 1}, up=["ok"])
    falling = bt.MarkovModel({("ok", "down"): lambda t: 1 - t}, up=["ok"])
    questions = {
        "not unique: no path leads from 'open' to 'short'": forked.steady_availability,
        "t must lie between 0": lambda: forked.availability(-1),
        "t must be finite": lambda: forked.availability(math.inf),
        "from 'ok' to 'down' depends on time": falling.steady_state,
        "from 'ok' to 'down' at t = 1": lambda: falling.availability(2),
        "'down' is down": bt.MarkovModel(ELEMENT, ["ok"], "down").time_to_failure,
        "do not recur": bt.MarkovModel({(0, 1): 1}, [0]).mean_time_between_failures,
    }
    for message, question in questions.items():
        with pytest.raises(ValueError, match=message):
            question()


def test_work_past_the_limits_is_refused(monkeypatch):
    monkeypatch.setattr(markov_transient, "_TICKS_TO_SETTLE", 600)
    monkeypatch.setattr(markov_varying, "_MOST_EVALUATIONS", 5000)
    monkeypatch.setattr(markov_sojourn, "MOST_DENSE_STATES", 10)
    monkeypatch.setattr(markov_sojourn, "_MOST_SWEEPS", 100)
    ring = bt.MarkovModel({(i, (i + 1) % 3000): 1 + i % 2 for i in range(3000)}, up=[0])
    with pytest.raises(ValueError, match=r"t must be at most 9\.41e\+04"):
        ring.availability(1e7)
    with pytest.raises(ValueError, match="has not settled"):
        bt.MarkovModel({(i, i + 1): 1 for i in range(300)}, range(300)).time_to_failure().mean()
    with pytest.raises(ValueError, match="at most 64 states"):
        ring.equations()
    with pytest.raises(ValueError, match="at most 2,500 states"):
        ring.generator()
    restless = bt.MarkovModel({(0, 1): lambda t: 1 + math.sin(t), (1, 0): 1}, up=[0])
    with pytest.raises(ValueError, match="change too often"):
        restless.availability(1e7)
