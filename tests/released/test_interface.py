"""A program that was written against a release keeps working."""

import functools
import importlib
import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import bathtub as bt
from bathtub.moved import MOVED
from released.interface import arguments, flags

RELEASES = [json.loads(path.read_bytes()) for path in Path(__file__).parent.glob("*.json")]


def accepts(now, then):
    """Whether every call that fitted the parameters `then` fits the parameters `now`."""

    def by_place(listed):
        return [name.rstrip("=") for name in listed if not name.startswith("*")]

    def required(listed):
        return {
            name.lstrip("*")
            for name in listed
            if not name.endswith("=") and name[:2] not in ("..", "**")
        }

    def names(listed):
        return {name.strip("*=") for name in listed}

    return (
        by_place(now)[: len(by_place(then))] == by_place(then)
        and names(then) <= names(now)
        and required(now) <= required(then)
    )


@pytest.mark.parametrize("release", RELEASES)
def test_released_names_keep_their_arguments(release):
    broken = []
    for module, names in release["modules"].items():
        for name, then in names.items():
            try:
                member = functools.reduce(getattr, name.split("."), importlib.import_module(module))
            except AttributeError:
                broken.append(f"{module}.{name} is gone")
            else:
                if then and not accepts(arguments(member), then.split()):
                    broken.append(f"{module}.{name} took {then}")
    assert broken == []


@pytest.mark.parametrize("release", RELEASES)
def test_released_flags_remain(release):
    assert set(release["flags"]) <= set(flags())


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_earlier_name_gives_the_same_module(old, new):
    module = importlib.import_module(f"bathtub.{old}")
    assert module is importlib.import_module(f"bathtub.{new}")
    assert module.__spec__.name == f"bathtub.{new}"


@pytest.mark.parametrize(
    "code",
    [
        "import bathtub as bt; bt.normal.Normal",
        "import bathtub.concepts; bathtub.concepts.Failure",
        "from bathtub import splicing, flows; splicing.Splice",
        "from bathtub.markov import *; MarkovModel",
    ],
)
def test_every_form_of_import_works_in_a_new_interpreter(code):
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).stderr == b""


def test_a_pickle_that_names_an_earlier_module_loads():
    assert pickle.loads(b"cbathtub.normal\nNormal\n.") is bt.Normal
