"""A first start, from an empty cache to the first imports done. It downloads every pin."""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

from bathtub_setup import ROOT
from bathtub_setup.environment import COURSE_PINS, FIRST_IMPORTS, interpreter
from benchmarks.rows import Comparison
from benchmarks.timing import race

_VERSIONS = """
import bathtub, importlib.metadata
for package in importlib.metadata.distributions():
    if package.name not in ("uv", "bathtub"):
        print(package.name, package.version)
"""
Commands = list[list[str | Path]]


def _by_the_course(_: Path) -> Commands:
    return [[sys.executable, "course.py", "--version"]]


def _by_pip(python: Path) -> Commands:
    return [
        [sys.executable, "-m", "venv", ".venv"],
        [python, "-m", "pip", "install", "--requirement", COURSE_PINS],
        [python, "-m", "pip", "install", "--no-deps", "--editable", "."],
    ]


def _installed(way: Callable[[Path], Commands], scratch: str) -> list[str]:
    """Set up a new copy of the course, and list what it then has."""
    root = Path(tempfile.mkdtemp(dir=scratch), "course")
    shutil.copytree(ROOT, root, ignore=shutil.ignore_patterns(".*", "__pycache__", "build"))
    caches = {f"{tool}_CACHE_DIR": str(root.with_name(tool)) for tool in ("PIP", "UV")}
    cold = os.environ | caches | {"PYTHONPATH": "", "MPLCONFIGDIR": str(root.with_name("fonts"))}
    python = interpreter(root)
    commands: Commands = [*way(python), [python, "-c", FIRST_IMPORTS + _VERSIONS]]
    for command in commands:
        result = subprocess.run(command, cwd=root, env=cold, capture_output=True, text=True)
        if result.returncode:
            raise RuntimeError(result.stderr)
    return sorted(result.stdout.splitlines())


def run() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as scratch:
        yield race(
            "Set-up, from an empty cache to the first imports",
            lambda: _installed(_by_the_course, scratch),
            {"plain pip": lambda: _installed(_by_pip, scratch)},
            np.testing.assert_equal,
            rounds=3,
            target=2,
        )
