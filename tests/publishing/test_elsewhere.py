"""The course outside its own JupyterLab: another editor's Python, JupyterHub and Binder."""

import re
import subprocess
import sys

import nbformat
import pytest

from bathtub.cli import main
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
