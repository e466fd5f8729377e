import json
import math
from importlib.resources import files

import numpy as np
import pytest

from bathtub.cli import main

PUBLISHED = files("bathtub.datasets")
FIELD = "time,event\n120,1\n340,1\n400,0\n610,1\n900,0\n"


def refuse_constant(name):
    raise AssertionError(f"{name} is not JSON.")


@pytest.fixture
def saved(tmp_path):
    def save(text, name="results.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@pytest.fixture
def fit(capsys):
    def run(*arguments, status=0):
        assert main(["fit", *map(str, arguments)]) == status
        out, error = capsys.readouterr()
        if "--json" in arguments and not status:
            return json.loads(out, parse_constant=refuse_constant)
        return " ".join((error if status else out).split())

    return run


@pytest.mark.parametrize(
    ("name", "n", "failures", "shape", "scale"),
    [
        ("ball_bearings", 23, 23, 2.101847, 81.8746),
        ("integrated_circuits", 4156, 28, 0.200166, 9.4757e13),
        ("automotive", 31, 10, 1.154427, 134651.04),
    ],
)
def test_published_results(fit, name, n, failures, shape, scale):
    found = fit(PUBLISHED / f"{name}.csv", "--json", "--law", "Weibull")
    assert (found["n"], found["failures"]) == (n, failures)
    (only,) = found["fits"]
    assert only["law"] == "weibull"
    assert only["parameters"] == pytest.approx({"shape": shape, "scale": scale}, rel=2e-5)


def test_laws_come_best_first_with_bounds_that_widen_with_the_confidence(fit, saved):
    found = fit(saved(FIELD), "--json", "--at", 200)
    criteria = [each["aic"] for each in found["fits"]]
    assert len(criteria) == 6 and criteria == sorted(criteria)
    best = found["fits"][0]
    assert best["parameters"] == pytest.approx({"rate": 3 / 2370})
    assert best["log_likelihood"] == pytest.approx(3 * math.log(3 / 2370) - 3)
    (row,) = found["reliability"]
    assert row["observed"]["value"] == pytest.approx(0.8)
    assert row["fitted"]["value"] == pytest.approx(math.exp(-200 * 3 / 2370))
    low, high = best["bounds"]["rate"]
    wider = fit(saved(FIELD), "--json", "--confidence", 0.99)["fits"][0]["bounds"]["rate"]
    assert wider[0] < low < 3 / 2370 < high < wider[1]


def test_an_infinite_bound_is_null(fit, saved):
    found = fit(saved(FIELD), "--json", "--law", "truncated-normal")
    assert found["fits"][0]["bounds"]["sigma"][1] is None


def test_the_text_has_what_was_read_the_laws_and_a_verdict(fit):
    text = fit(PUBLISHED / "ball_bearings.csv", "--law", "weibull", "--law", "exponential")
    assert "Items: 23; failures: 23; suspensions: 0." in text
    assert "Weibull -113.69 0.00 shape 2.1018" in text
    assert "The Weibull law fits best, clearly ahead of the exponential law." in text
    assert "The data do not contradict this law" in text
    assert "rises with age" in text


def test_the_verdict_warns_against_extrapolation(fit):
    text = fit(PUBLISHED / "integrated_circuits.csv", "--law", "weibull")
    assert "falls with age" in text and "do not rely on them" in text
    assert "90% of the items reach the age" not in text


def test_the_verdict_rejects_one_law_for_two_batches(fit, saved):
    rng = np.random.default_rng(1)
    times = np.append(rng.normal(100, 10, 50), rng.normal(900, 50, 50))
    text = fit(saved("\n".join(f"{t:.2f}" for t in times)), "--law", "normal")
    assert "The data speak against this law" in text and "negative life" in text


def test_no_failures_give_the_one_sided_bound(fit, saved):
    path = saved("time,status,count\n1000,S,10\n")
    found = fit(path, "--json")
    assert found["fits"] == []
    assert found["zero_failure_rate_bound"] == pytest.approx(math.log(10) / 10_000)
    assert "the mean life is at least 4343" in fit(path)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("time\n50\n50\n50\n", "All the failure times are equal"),
        ("time,event\n10,0\n50,1\n", "only one failure"),
        ("time\n0\n", "No law can be fitted"),
        ("time,event\n0,0\n", "No item failed"),
        ("time\n0\n4\n9\n", "failure at time 0"),
        ("from,to,count\n0,10,4\n", "No law can be fitted"),
    ],
)
def test_data_that_fix_no_law_still_get_an_answer_and_a_report(fit, saved, text, expected):
    path = saved(text)
    assert expected in fit(path, "--law", "weibull", "--report", path.with_suffix(".html"))
    assert "<img" in path.with_suffix(".html").read_text(encoding="utf-8")


def test_an_ambiguity_names_the_option_as_the_shell_spells_it(fit, saved):
    path = saved("Hours run;Cycles;Status\n5;70;F\n8;90;S\n")
    assert '--time "Hours run" or --time Cycles' in fit(path, status=1)
    assert fit(path, "--json", "--time", "cycles")["total_time"] == 160


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--law", "cauchy"], 'There is no law "cauchy"'),
        (["--confidence", "90"], "--confidence must lie"),
        (["--at", "nan"], "--at must be"),
        (["--time", "age"], 'The file has no column "age"'),
        (["--time", "1", "--event", "1"], "the same column"),
        (["--items", "2"], "from 5, which the file lists"),
        (["--encoding", "klingon"], "no text encoding"),
        (["--delimiter", "colon"], "--delimiter tab"),
        (["--decimal", "dash"], '"point" or "comma"'),
        (["--sheet", "2"], "not an xlsx workbook"),
    ],
)
def test_a_bad_option_gets_a_message(fit, saved, options, message):
    assert message in fit(saved(FIELD), *options, status=1)


def test_a_missing_file_gets_a_message(fit, tmp_path):
    assert "There is no file" in fit(tmp_path / "absent.csv", status=1)
    assert "is a folder" in fit(tmp_path, status=1)


def test_the_report_never_overwrites_data(fit, saved, tmp_path):
    path, other = saved(FIELD, "results.html"), saved(FIELD, "other.csv")
    (tmp_path / "link.html").hardlink_to(path)
    detours = [tmp_path / "absent" / ".." / name for name in (path.name, other.name)]
    for report in path, tmp_path / "link.html", other, *detours:
        assert "would overwrite" in fit(path, "--report", report, status=1)
    assert path.read_text() == other.read_text() == FIELD


def test_the_report_stands_alone_and_keeps_text_as_text(fit, saved, page):
    title = "<script>document.title='run'</script><i>{{ 7 * 7 }}</i>"
    path = saved(f"{title}\nhours;<img src=x>\n120;a\n340;b\n610;c\n900;d\n", "a&b.csv")
    fit(path, "--law", "weibull", "--report", path.with_suffix(".html"))
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.with_suffix(".html").as_uri())
    assert page.title() == "Life data: a&b.csv"
    assert title in page.inner_text("main") and "<img src=x>" in page.inner_text("main")
    widths = page.eval_on_selector_all("img", "images => images.map(each => each.naturalWidth)")
    assert len(widths) == 4 and all(widths)
    assert [url for url in requests if not url.startswith("data:")] == [page.url]


def test_a_terminal_gets_no_control_codes_from_the_file(fit, saved):
    assert "\x1b" not in fit(saved("\x1b[2JPumps\n" + FIELD), "--law", "exponential")


def test_a_status_in_codes_of_its_own_is_settled_by_the_advised_option(fit, saved):
    path = saved(FIELD.replace("event", "status").replace(",1\n", ",2\n").replace(",0\n", ",1\n"))
    assert "--failure-code 2, --failure-code 1 or --event none" in fit(path, status=1)
    found = fit(path, "--failure-code", 2, "--json", "--law", "exponential")
    assert (found["n"], found["failures"]) == (5, 3)
