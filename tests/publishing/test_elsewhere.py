"""The course outside its own JupyterLab: another editor's Python, JupyterHub and Binder."""

import json
import re
import subprocess
import sys

import nbformat
import pytest

from bathtub.cli import main, start
from bathtub.publishing.course_text import course_root, pages, read_myst
from bathtub.publishing.notebooks import assemble, student_notebook

ROOT = course_root()


def chapter(_):
    return student_notebook(ROOT / "book" / "06-normal-law.md")


def exercises(_):
    return nbformat.read(ROOT / "exercises" / "06-normal-law.ipynb", as_version=4)


def personal_work(folder):
    (folder / "class.csv").write_text("id,name\n240117,Student A\n")
    options = ["--problems", "6", "--out", str(folder / "week")]
    assert main(["assign", str(folder / "class.csv"), *options]) == 0
    return nbformat.read(next((folder / "week").rglob("*.ipynb")), as_version=4)


@pytest.mark.parametrize("notebook", [chapter, exercises, personal_work])
def test_a_python_without_the_library_is_told_which_page_to_read(notebook, tmp_path):
    code = [cell.source for cell in notebook(tmp_path).cells if cell.cell_type == "code"]
    bare = [sys.executable, "-I", "-S", "-X", "utf8", "-c", "\n".join(code[:2])]
    error = subprocess.run(bare, capture_output=True, encoding="utf-8").stderr.splitlines()[-1]
    assert "Bathtub is not installed" in error
    assert (ROOT / re.search(r"docs/\S+\.md", error)[0]).exists()


def test_the_web_book_has_no_such_check():
    for page in pages(ROOT)[:4]:
        assert "find_spec" not in str(assemble(read_myst(page.path).cells))


@pytest.mark.parametrize("in_the_hubs_python", [True, False])
def test_on_a_hub_no_second_server_starts(in_the_hubs_python, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("JUPYTERHUB_SERVICE_PREFIX", "/user/student/")
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setattr(start, "find_spec", lambda _: in_the_hubs_python)
    monkeypatch.setattr(start, "lab_command", lambda _: pytest.fail("A server was started."))
    assert main(["start", str(tmp_path / "work")]) == 0
    assert (tmp_path / "work/book/06-normal-law.ipynb").exists()
    assert "index.ipynb" in capsys.readouterr().out
    offered = [json.loads(path.read_bytes()) for path in tmp_path.glob("kernels/*/kernel.json")]
    assert [kernel["argv"][0] for kernel in offered] == [sys.executable] * (not in_the_hubs_python)
