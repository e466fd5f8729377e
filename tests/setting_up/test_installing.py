"""Choosing an installer and explaining its failure, with the installers themselves replaced."""

import shutil
import sys
import threading
from pathlib import Path

import pytest

from bathtub_setup import ROOT, environment
from bathtub_setup.environment import COURSE_PINS, TEST_PINS, set_up
from bathtub_setup.installing import Installer, NotObtained, diagnosis, pip_settings, uv_environment
from bathtub_setup.steps import Log

NO_VERSION = "ERROR: No matching distribution found for numpy==2"
NO_NETWORK = f"WARNING: Retrying after connection broken by 'NewConnectionError'\n{NO_VERSION}"


@pytest.mark.parametrize(
    ("output", "advice"),
    [
        (NO_VERSION, "no ready-made version"),
        (NO_NETWORK, "internet connection"),
        (f"[SSL: CERTIFICATE_VERIFY_FAILED]\n{NO_NETWORK}", "certificate is not trusted"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("this system does not have Windows Long Path support enabled", "too long"),
        ("Something else", "lines above give the cause"),
    ],
)
def test_a_failure_is_brief_and_blames_the_right_thing(output, advice, tmp_path):
    log = Log(tmp_path / "log")
    assert not log.succeeds(sys.executable, "-c", f"print('line\\n' * 300 + {output!r}); exit(1)")
    message = str(diagnosis(log))
    assert advice in message
    assert len(message.splitlines()) <= 10
    assert log.path.read_text().count("line\n") == 300


@pytest.mark.parametrize(("uv_works", "expected"), [(True, ["uv"]), (False, ["uv", "pip"])])
def test_pip_takes_over_only_when_uv_fails(uv_works, expected, tmp_path):
    log, used = Log(tmp_path / "log"), []

    def succeeds(program, *arguments, env=None):
        used.append("uv" if program.name == "uv" else "pip")
        return uv_works or used[-1] == "pip"

    log.succeeds = succeeds
    Installer(Path(sys.executable), log).install("numpy")
    # pip comes first in any case, to fetch uv.
    assert used == ["pip", *expected]


def test_uv_is_told_of_pips_mirror(monkeypatch):
    monkeypatch.delenv("UV_INDEX_URL", raising=False)
    listing = ":env:.index-url='https://b.example'\nglobal.index-url='https://a.example'\n"
    assert uv_environment(pip_settings(listing))["UV_INDEX_URL"] == "https://b.example"


@pytest.fixture
def steps(tmp_path, monkeypatch):
    for name in ("pyproject.toml", COURSE_PINS, TEST_PINS):
        shutil.copy(ROOT / name, tmp_path)
    done = []

    def create(root, _):
        done.append("create")
        (root / ".venv").mkdir(exist_ok=True)

    monkeypatch.setattr(environment, "_create", create)
    monkeypatch.setattr(environment, "_identity", str)
    monkeypatch.setattr(environment, "_install_libraries", lambda _, pins, __: done.append(pins))
    monkeypatch.setattr(Installer, "__init__", lambda *_: None)
    monkeypatch.setattr(Installer, "install_file", lambda *_: None)
    monkeypatch.setattr(Log, "succeeds", lambda *_: True)
    return done


def test_the_test_pins_serve_the_course_too(steps, tmp_path):
    for pins in (TEST_PINS, TEST_PINS, COURSE_PINS):
        set_up(tmp_path, pins)
    assert steps == ["create", TEST_PINS]


@pytest.mark.parametrize(("error", "again"), [(KeyboardInterrupt, True), (NotObtained, False)])
def test_only_a_half_done_update_is_distrusted(error, again, steps, tmp_path, monkeypatch):
    def fail(*_):
        raise error

    set_up(tmp_path, COURSE_PINS)
    with monkeypatch.context() as patch, pytest.raises(error):
        patch.setattr(environment, "_install_libraries", fail)
        set_up(tmp_path, TEST_PINS)
    set_up(tmp_path, COURSE_PINS)
    assert steps == ["create", COURSE_PINS] * (1 + again)


def test_a_moved_course_is_set_up_anew(steps, tmp_path, tmp_path_factory):
    set_up(tmp_path, COURSE_PINS)
    set_up(shutil.copytree(tmp_path, tmp_path_factory.mktemp("moved") / "course"), COURSE_PINS)
    assert steps == ["create", COURSE_PINS] * 2


def test_a_second_window_waits_for_the_first(steps, tmp_path, monkeypatch):
    waiting = threading.Event()
    monkeypatch.setattr(environment, "say", lambda _: waiting.set())
    (tmp_path / "build").mkdir()
    second = threading.Thread(target=set_up, args=(tmp_path, COURSE_PINS))
    with environment._alone(tmp_path / "build/setup.lock"):
        second.start()
        assert waiting.wait(60)
        assert steps == []
    second.join()
    assert steps == ["create", COURSE_PINS]
