"""`bathtub fit` reaches each model, and reproduces published results through it."""

import json
import math
from importlib.resources import files

import numpy as np
import pytest

from bathtub import read_life_data
from bathtub.analysis.plots import plots
from bathtub.analysis.request import Request
from bathtub.cli import _parser, main

PUBLISHED = files("bathtub.datasets")
DEVICE_A = PUBLISHED / "device_a.csv"


@pytest.fixture
def fit(capsys, tmp_path):
    def run(source, options="", status=0):
        if isinstance(source, str):
            (tmp_path / "data.csv").write_text(source, encoding="utf-8")
            source = tmp_path / "data.csv"
        assert main(["fit", str(source), *options.split()]) == status
        out, error = capsys.readouterr()
        if "--json" in options and not status:
            return json.loads(out, parse_constant=pytest.fail)
        return " ".join((error if status else out).split())

    return run


def test_device_a(fit):
    found = fit(DEVICE_A, "--stress celsius --use 10 --at 30000 --json")
    best = found["stress"]["fits"][0]
    assert (found["n"], found["failures"], found["fits"], best["law"]) == (165, 33, [], "lognormal")
    assert best["parameters"]["energy"] == pytest.approx(0.62788, abs=1e-5)
    assert best["parameters"]["sigma"] == pytest.approx(0.97782, abs=1e-5)
    assert best["log_likelihood"] == pytest.approx(-321.7028, abs=1e-4)
    assert found["stress"]["use"]["reliability"][0]["fitted"]["value"] == pytest.approx(0.977, 1e-3)


@pytest.mark.parametrize(
    ("heading", "scale", "zero", "options"),
    [("Temp (K)", 1, 273.15, ""), ("Temp °F", 1.8, 32, ""), ("temp", 1, 273.15, "--degrees K")],
)
def test_the_unit_of_temperature_changes_nothing(fit, heading, scale, zero, options):
    rows = [line.rpartition(",") for line in DEVICE_A.read_text().split()[1:]]
    text = f"time,failed,count,{heading}\n"
    text += "".join(f"{first},{float(t) * scale + zero:.2f}\n" for first, _, t in rows)
    if options:
        assert "--degrees C, --degrees K" in fit(text, "--stress 4", status=1)
    found = fit(text, f"--stress 4 --law lognormal --use {10 * scale + zero} --json {options}")
    assert found["stress"]["fits"][0]["parameters"]["energy"] == pytest.approx(0.62788, abs=1e-5)
    assert found["stress"]["use"]["stress"] == pytest.approx(10)


def test_an_inverse_power_in_closed_form(fit):
    text = "hours,x\n300,10\n500,10\n40,20\n60,20\n"
    assert "--relation arrhenius or --relation power" in fit(text, "--stress x", status=1)
    found = fit(text, "--stress x --relation power --law exponential --json")["stress"]
    assert found["fits"][0]["parameters"]["exponent"] == pytest.approx(
        3
    )  # The means are 400 and 50.


def test_valve_seats(fit):
    found = fit(PUBLISHED / "valve_seats.csv", "--json")
    assert (found["n"], found["failures"], found["fits"]) == (41, 48, [])
    flow = found["fleet"]["flow"]["parameters"]
    assert flow == pytest.approx({"shape": 1.39958, "scale": 553.64}, rel=1e-5)
    assert "more often as the units age" in " ".join(found["verdict"])


def test_a_fixed_shape(fit):
    found = fit("time,event\n100,1\n200,1\n300,0\n", "--fix shape=3 --json")["fits"]
    assert [each["law"] for each in found] == ["weibull"]
    assert found[0]["parameters"] == pytest.approx({"shape": 3, "scale": (36e6 / 2) ** (1 / 3)})


def test_a_fixed_shape_bounds_the_scale_after_no_failures(fit):
    scale = (10 * 100**2 / math.log(10)) ** 0.5
    assert f"at least {scale:.1f}." in fit("time,event,count\n100,0,10\n", "--fix shape=2")


def test_one_sided_bounds(fit):
    text = "time,event\n1000,1\n1500,1\n2500,0\n"
    assert "the mean life is at least 1610." in fit(text, "--one-sided --confidence 0.6")
    one, two = (
        fit(text, f"--law weibull --json --confidence {c}") for c in ("0.95 --one-sided", "0.9")
    )
    assert one["fits"][0]["bounds"]["shape"] == pytest.approx(two["fits"][0]["bounds"]["shape"])


def test_ranks_and_the_life_with_no_law(fit):
    times = [12, 25, 31, 44, 52, 67, 75, 90, 118, 160]
    text = "time\n" + "\n".join(map(str, times))
    assert " 6 67 0.5483 " in fit(text, "--method ranks")
    found = fit(text, "--method ranks --json")
    heights = np.log(-np.log1p(-(np.arange(1, 11) - 0.3) / 10.4))
    slope = np.polyfit(heights, np.log(times), 1)[0]
    assert found["fits"][0]["parameters"]["shape"] == pytest.approx(1 / slope, rel=0.01)
    assert found["observed_life_50"]["value"] == 52


def test_modes_of_the_shock_absorbers(fit):
    path = PUBLISHED / "shock_absorber_modes.csv"
    fits = fit(path, "--law weibull --json")["modes"]["fits"]
    assert [each["parameters"]["shape"] for each in fits] == pytest.approx([3.38, 2.82], abs=0.005)
    assert "modes" not in fit(path, "--law weibull --mode none --json")


def test_larger_laws_and_their_refusals(fit):
    found = fit(PUBLISHED / "integrated_circuits.csv", "--law weibull --model defective --json")
    assert found["defective"]["parameters"]["share"] == pytest.approx(0.0067, abs=1e-4)
    found = fit(
        "time\n1\n3\n20\n150\n900\n", "--law weibull --model threshold --model mixture --json"
    )
    assert found["threshold"]["skipped"].startswith("No threshold can be fitted.")
    assert found["mixture"]["skipped"] in found["verdict"]


def test_late_entry_is_said_to_be_an_extrapolation(fit):
    text = fit("time,event,entry\n34,1,30\n41,1,25\n48,0,40\n", "--law exponential")
    assert "No item was watched before the age 25." in text
    assert f"rate {2 / 28:.5g}" in text


@pytest.mark.parametrize(
    ("name", "options", "plots", "words"),
    [
        ("device_a", "--stress celsius --law lognormal", 2, "activation energy"),
        ("valve_seats", "", 1, "Laplace"),
        ("shock_absorber_modes", "--law weibull", 4, "Removing the mode"),
        ("ball_bearings", "--law weibull --model threshold", 5, "The threshold is 14.88"),
    ],
)
def test_reports(fit, tmp_path, name, options, plots, words):
    fit(PUBLISHED / f"{name}.csv", f"{options} --report {tmp_path / 'report.html'}")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert (page.count("<img"), words in page) == (plots, True)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("automotive", "--fix shape", "looks like shape=3"),
        ("automotive", "--fix shape=-1", "shape"),
        ("automotive", "--fix sigma=1", "Name the law with --law"),
        ("automotive", "--fix rate=1 --law exponential", "leaves none to fit"),
        ("automotive", "--use 20", "Give --stress"),
        ("automotive", "--one-sided --confidence 0.5", "above 0.5"),
        ("device_a", "--stress celsius --use -300", "absolute zero"),
        ("device_a", "--stress celsius --use nan", "absolute zero"),
        ("device_a", "--stress celsius --law gamma", "needs the Weibull"),
        ("device_a", "--stress celsius --at 5", "--use"),
        ("device_a", "--stress celsius --model mixture", "cannot be used with --stress"),
        ("valve_seats", "--method ranks", "--unit none"),
    ],
)
def test_options_that_do_not_fit_together(fit, name, options, message):
    assert message in fit(PUBLISHED / f"{name}.csv", options, status=1)


def test_the_plots_of_a_stress_model_have_the_confidence_asked_for():
    options = _parser().parse_args(
        ["fit", "-", "--law", "lognormal", "--use", "10", "--confidence", "0.99"]
    )
    findings = Request(options).findings(read_life_data(DEVICE_A, stress="celsius"))
    paper, line = (figure.axes[0].collections[-1] for figure, _ in plots(findings))
    assert paper.get_label() == line.get_label() == "99% bounds"
    corners = line.get_paths()[0].vertices
    at_use = corners[corners[:, 0] == corners[:, 0].min(), 1]
    life = findings.studies[0].lives["life_90"]
    assert (at_use.min(), at_use.max()) == pytest.approx((life.lower, life.upper))
