"""`bathtub fit` and the fitted models, as a reader of Russian meets them."""

import json
import re
import shlex
from importlib.resources import files
from pathlib import Path

import pytest

import bathtub as bt
from bathtub.cli import main
from bathtub.output.language import speaking

FILES = Path(__file__).parents[1] / "reading" / "files"
PUBLISHED = files("bathtub.datasets")
# Quotations from the file, options with their values, and names that Russian keeps.
NOT_WORDS = re.compile(
    r"""«[^»]*»|--[\w-]+(?: "[^"]*"| \w+)?|AIC|UTF-8|cp1251|\de[-+]\d|\b[A-Za-z]\b"""
)


@pytest.fixture
def fit(capsys):
    def run(path, options="", language="ru"):
        main(["fit", str(path), *shlex.split(options), "--language", language])
        return " ".join("".join(capsys.readouterr()).split())

    return run


def english_in(text):
    return re.findall(r"[A-Za-z]+|\d\.\d", NOT_WORDS.sub("", text))


@pytest.mark.parametrize("path", sorted(FILES.iterdir()), ids=lambda path: path.name)
def test_every_file_is_answered_in_russian(fit, path):
    text = fit(path, "--law weibull --law exponential" * (path.name != "recurrent.csv"))
    assert "Вывод" in text or "Чтобы уточнить" in text
    assert set(english_in(text)) <= set(re.findall(r"[A-Za-z]+", path.read_text("latin-1")))


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("device_a", "--stress celsius --use 10,5 --law lognormal", "При воздействии 10,5 °C"),
        ("device_a", "--where celsius=80 --method ranks --one-sided", "Медианные ранги"),
        ("integrated_circuits", "--law weibull --model defective", "способных отказать"),
        ("device_a", "--fix shape=-1,5", "а задано -1,5"),
    ],
)
def test_the_further_models(fit, name, options, words):
    text = fit(PUBLISHED / f"{name}.csv", options)
    assert words in text
    assert set(english_in(text)) <= {"shape"} if "--fix" in options else not english_in(text)


def test_a_comma_in_an_option_is_decimal_unless_it_may_part_thousands(fit):
    found = json.loads(fit(FILES / "dates.csv", "--law weibull --confidence 0,950 --at 1,5 --json"))
    assert (found["confidence"], found["reliability"][0]["time"]) == (0.95, 1.5)
    with pytest.raises(SystemExit):
        fit(FILES / "dates.csv", "--at 1,500")


def test_only_the_sentences_of_the_json_change(fit):
    english, russian = (
        json.loads(fit(FILES / "status-in-mode-column.csv", "--json", code))
        for code in ("en", "ru")
    )
    for key in "verdict", "read", "doubts":
        assert len(english.pop(key)) == len(russian.pop(key))
    assert english.pop("skipped").keys() == russian.pop("skipped").keys()
    assert english == russian


def test_an_offered_option_can_be_pasted(fit, tmp_path):
    (path := tmp_path / "a.csv").write_text("время А;время Б\n5;1\n7;30\n2;8\n", "utf-8")
    assert 'столбцов «время А» и «время Б». Чтобы уточнить, укажите --time "время А"' in fit(path)


def test_results_in_a_notebook():
    times = [12.5, 30, 45, 110, 160, 420]
    with speaking("ru"):
        ranking, steps = bt.rank_laws(times), bt.kaplan_meier(times)
        shown = f"{ranking!r} {steps!r} {ranking.best!r}"
        assert ranking.best.name == "exponential" and "at risk" in steps.columns()
    assert "На первом месте экспоненциальный закон." in shown
    assert set(english_in(shown)) <= {"rate", "shape", "scale", "mu", "sigma"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["fit"], "не заданы обязательные аргументы: FILE"),
        (["fit", "x.csv", "--items", "many"], "ошибка: аргумент --items: значение 'many'"),
        (["--help"], "Показать номер версии."),
    ],
)
def test_a_mistyped_command_is_explained_in_russian(capsys, arguments, words):
    with pytest.raises(SystemExit):
        main([*arguments, "--language", "ru"])
    said = "".join(capsys.readouterr())
    assert words in " ".join(said.split()) and "usage" not in said
    with pytest.raises(SystemExit):
        main(arguments)
    assert "usage" in "".join(capsys.readouterr())
