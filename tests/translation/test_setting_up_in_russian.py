"""What course.py says and starts on a Russian system, before anything is installed."""

import pytest

import bathtub_setup
from bathtub.output.language import catalogue
from bathtub_setup import russian


@pytest.fixture(autouse=True)
def english_afterwards():
    yield
    russian.speak_russian(False)


def test_set_up_reads_its_catalogue_as_babel_does():
    russian.speak_russian(True)
    entries = catalogue("ru", "setup")
    assert len(entries) > 10
    assert {english: russian.translated(english) for english in entries} == entries


@pytest.mark.parametrize(
    ("system", "arguments", "has_folder", "command"),
    [
        ("ru_RU.UTF-8", [], False, "start --language ru"),
        ("ru_RU.UTF-8", [], True, "start"),
        ("ru_RU.UTF-8", ["book"], False, "book"),
        ("en_GB.UTF-8", [], False, "start"),
        ("en_GB.UTF-8", ["--language", "ru"], True, "start --language ru"),
    ],
)
def test_only_a_first_start_follows_the_system(
    system, arguments, has_folder, command, tmp_path, monkeypatch
):
    monkeypatch.setattr("os.environ", {"LC_ALL": system})
    monkeypatch.setattr(bathtub_setup, "set_up", lambda *_: None)
    monkeypatch.setattr(bathtub_setup, "_hand_over", lambda given: " ".join(given[4:]))
    monkeypatch.chdir(tmp_path)
    if has_folder:
        (tmp_path / "bathtub-work").mkdir()
    assert bathtub_setup.main(arguments) == command
