"""An installed copy carries the notebooks, and works away from the checkout."""

import os
import shutil
import subprocess
import sys

import pytest

from bathtub.publishing.course_text import course_root
from bathtub.publishing.workspace import course_files


def run(*command, **options):
    # git speaks in the locale's code page, which need not be Python's.
    result = subprocess.run(command, check=True, capture_output=True, errors="replace", **options)
    return result.stdout


def wheel(folder):
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=course_root())
    return str(next(folder.glob("*.whl")))


def git_url(folder):
    if not shutil.which("git"):
        pytest.skip("git is not on PATH.")
    for name in ("lib", "book", "exercises", "solutions"):
        shutil.copytree(course_root() / name, folder / name)
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", ".gitattributes"):
        shutil.copy(course_root() / name, folder)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *step, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_start_works_from_an_installed_copy(source, tmp_path):
    site = tmp_path / "site"
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
    ]
    run(*pip, "--target", site, source(tmp_path / "source"))
    there = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}}
    ask = "from bathtub.publishing.course_text import course_root; print(course_root())"
    assert run(sys.executable, "-c", ask, **there).startswith(str(site.resolve()))
    run(sys.executable, "-m", "bathtub", "start", "mine", "--no-launch", **there)
    for name, content in course_files(course_root()).items():
        assert (tmp_path / "mine" / name).read_bytes() == content
    assert (site / "bathtub_course" / "book" / "_static" / "bathtub.css").exists()
    assert (site / "bathtub" / "sources" / "printed_answers.json").exists()
