"""How the build behaves, shown on a book of two short pages."""

import shutil

import pytest

from bathtub.output.errors import UserError
from bathtub.publishing.book import build_book
from bathtub.publishing.course_text import course_root
from small_book import small_course, write_page


@pytest.fixture
def root(tmp_path):
    return small_course(tmp_path / "course")


def test_a_rebuild_runs_only_what_changed_and_can_drop_the_solutions(root, tmp_path):
    (root / "exercises").mkdir()
    shutil.copy(course_root() / "exercises" / "06-normal-law.ipynb", root / "exercises")
    write_page(root, "solutions/06-normal-law.md", "'xyzzy'", "The answer is xyzzy.")
    out, said = tmp_path / "out", []
    build_book(out, root=root)
    assert "xyzzy" in (out / "solutions" / "06-normal-law.html").read_text("utf-8")
    assert "Show the answer" in (out / "exercises" / "06-normal-law.html").read_text("utf-8")
    assert '"key":' in (out / "practice" / "06-normal-law.js").read_text("utf-8")
    (out / "mine.txt").write_text("my notes")
    write_page(root, "book/06-normal-law.md", "6 * 8")
    build_book(out, solutions=False, say=said.append, root=root)
    assert [line for line in said if "Running" in line] == ["Running book/06-normal-law."]
    assert [p for p in out.rglob("*") if p.is_file() and b"xyzzy" in p.read_bytes()] == []
    assert (out / "mine.txt").read_text() == "my notes"
    for page in ("exercises/06-normal-law.html", "practice/review.html"):
        assert "Show the answer" not in (out / page).read_text("utf-8")
    assert '"key":' not in (out / "practice" / "06-normal-law.js").read_text("utf-8")


@pytest.mark.parametrize(
    ("code", "prose", "message"),
    [
        ("1 / 0", "", "ZeroDivisionError"),
        ("import warnings; warnings.warn('careful')", "", "careful"),
        ("1", "[A link](nowhere.md)", "nowhere"),
    ],
)
def test_an_error_or_a_warning_fails_the_build(root, tmp_path, code, prose, message):
    write_page(root, "book/06-normal-law.md", code, prose)
    with pytest.raises(UserError, match=message) as failure:
        build_book(tmp_path / "out", root=root)
    assert "\x1b" not in str(failure.value)


def test_a_folder_of_other_files_is_left_alone(root):
    with pytest.raises(UserError, match="already holds"):
        build_book(root, root=root)
