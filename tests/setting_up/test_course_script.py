"""The real course.py, venv and pip, on a toy course whose one library lies in a folder."""

import ast
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from bathtub_setup import ROOT
from bathtub_setup.environment import FIRST_IMPORTS, interpreter

PROJECT = """
[project]
version = "1"
dependencies = ["toy"]
scripts = {bathtub = "bathtub:main"}
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="It runs a shell script.")


def write_wheel(folder, version):
    info = f"toy-{version}.dist-info"
    with zipfile.ZipFile(folder / f"toy-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr("toy.py", f"VERSION = {version}")
        wheel.writestr(f"{info}/METADATA", f"Metadata-Version: 2.1\nName: toy\nVersion: {version}")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        wheel.writestr(f"{info}/RECORD", "toy.py,,")


def write_library(root, word):
    code = f"import toy\ndef main(): print({word!r}, toy.VERSION)"
    (root / "lib/bathtub/__init__.py").write_text(code)


@pytest.fixture
def course(tmp_path, monkeypatch):
    root = tmp_path / "Иван Петров"
    shutil.copytree(ROOT / "lib/bathtub_setup", root / "lib/bathtub_setup")
    for name in ("course.py", "start-mac.command"):
        shutil.copy(ROOT / name, root)
    module = root / "lib/bathtub_setup/environment.py"
    module.write_text(module.read_text("utf-8").replace(FIRST_IMPORTS, "import toy"), "utf-8")
    (root / "lib/bathtub").mkdir()
    (root / "lib/bathtub/__main__.py").write_text("import bathtub; bathtub.main()")
    write_library(root, "first")
    (root / "pyproject.toml").write_text(PROJECT)
    (root / "requirements.txt").write_text("toy==1")
    for version in (1, 2):
        write_wheel(tmp_path, version)
    offline = {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1"}
    # As in CP1251, the folder's name then reads wrongly from a file in UTF-8.
    legacy = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONPATH": ""}
    for name, value in (offline | legacy | {"PIP_FIND_LINKS": tmp_path.as_uri()}).items():
        monkeypatch.setenv(name, value)
    return root


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, errors="replace")


def start(root):
    return run(sys.executable, root / "course.py")


def test_the_life_of_an_installation(course):
    first = start(course)
    assert first.stdout == "first 1\n"
    assert len(first.stderr.splitlines()) <= 4
    # macOS may hide a .pth file, and Python then skips it.
    for path in list(course.rglob("*.pth")):
        path.unlink()

    write_library(course, "edited")
    again = start(course)
    assert (again.stdout, again.stderr) == ("edited 1\n", "")
    assert run(interpreter(course).with_name("bathtub")).stdout == "edited 1\n"

    (course / ".venv/kept").touch()
    (course / "requirements.txt").write_text("toy==2")
    assert start(course).stdout == "edited 2\n"
    assert (course / ".venv/kept").exists()

    next(course.glob(".venv/**/toy.py")).unlink()
    mended = start(course)
    assert mended.stdout == "edited 2\n"
    assert "made anew" in mended.stderr


def test_a_missing_wheel_is_named_and_a_later_start_recovers(course):
    (course / "requirements.txt").write_text("toy==3")
    (course / "pyproject.toml").write_text(PROJECT.replace('"toy"', '"toy>2"'))
    failed = start(course)
    assert failed.returncode == 1
    assert "toy==3" in failed.stderr
    assert "no ready-made version" in failed.stderr
    assert "internet connection" not in failed.stderr
    assert "toy==3" in (course / "build/setup.log").read_text(errors="replace")

    # So it goes on a Python that is later than the pins.
    (course / "pyproject.toml").write_text(PROJECT)
    assert start(course).stdout == "first 2\n"


def test_an_old_python_is_told_what_to_install():
    ast.parse((ROOT / "course.py").read_bytes(), feature_version=(3, 4))
    old = "import runpy, sys; sys.version_info = 3, 10; runpy.run_path(sys.argv[1], {}, '__main__')"
    assert "needs Python 3.11 or later" in run(sys.executable, "-c", old, ROOT / "course.py").stderr


def test_a_script_that_is_opened_inside_its_zip_says_so(tmp_path):
    shutil.copy(ROOT / "course.py", tmp_path)
    assert "Unpack the whole zip" in start(tmp_path).stderr


@posix_only
def test_the_mac_launcher_works_from_another_folder(course, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}")
    (course / "course.py").write_text("import sys; print(sys.argv)")
    assert run(course / "start-mac.command", "a b").stdout == "['course.py', 'a b']\n"


def test_set_up_needs_only_the_standard_library():
    code = "import sys; sys.path.append(sys.argv[1]); import bathtub_setup"
    assert run(sys.executable, "-I", "-S", "-c", code, ROOT / "lib").returncode == 0
