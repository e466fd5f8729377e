import re

from bathtub.cli import main
from submitting import TOTAL, right_for, text, write


def test_progress_follows_the_saved_work(tmp_path, capsys):
    assert main(["progress", str(tmp_path)]) == 1
    main(["start", str(tmp_path), "--no-launch"])
    main(["progress", str(tmp_path)])
    assert "Next, read book/01-concepts.ipynb" in capsys.readouterr().out

    work = text(right_for("7"), "normal_part.answer(survives=0.5)", student="7", saved=True)
    write(tmp_path / "exercises", {"06-normal-law.ipynb": work, "07-life-laws.ipynb": "{"})
    assert main(["progress", str(tmp_path)]) == 0
    shown = capsys.readouterr().out
    assert re.search(rf"^\+~\.+ +3/{TOTAL:g} +6. The normal law", shown, re.MULTILINE)
    assert "07-life-laws.ipynb is not a readable notebook" in shown
    assert "solve problem 6.2" in shown
