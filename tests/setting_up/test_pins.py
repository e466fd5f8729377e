"""The pins and environment.yml agree with pyproject.toml. `.ci/pins` makes them so."""

import re
import tomllib
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from bathtub_setup.installing import NEWEST_CHECKED

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def pins(name):
    return set((ROOT / name).read_text("utf-8").splitlines())


def test_the_pins_satisfy_pyproject():
    assert pins("requirements.txt") <= pins("requirements-test.txt")
    extras = PROJECT["optional-dependencies"]["test"]
    for name, wanted in [
        ("requirements.txt", PROJECT["dependencies"]),
        ("requirements-test.txt", extras),
    ]:
        pinned = list(map(Requirement, pins(name)))
        for need in map(Requirement, wanted):
            same = [pin for pin in pinned if pin.name == canonicalize_name(need.name)]
            versions = [next(iter(pin.specifier)).version for pin in same]
            assert versions, need
            assert all(version in need.specifier for version in versions), need


def test_the_conda_environment_is_in_step_with_pyproject():
    python, _, by_pip = yaml.safe_load((ROOT / "environment.yml").read_bytes())["dependencies"]
    # Binder understands no range of versions.
    assert re.fullmatch(r"python=3\.\d+", python)
    assert python.removeprefix("python=") in Requirement(f"p{PROJECT['requires-python']}").specifier
    assert by_pip["pip"] == ["--prefer-binary", *PROJECT["dependencies"], "."]


def test_the_oldest_and_the_newest_python_are_checked():
    ends = [PROJECT["requires-python"].removeprefix(">="), NEWEST_CHECKED]
    workflow = yaml.safe_load((ROOT / ".github/workflows/course.yml").read_bytes())
    assert workflow["jobs"]["test"]["strategy"]["matrix"]["python"] == ends
    assert re.findall(r'check "\$platform" (\S+)', (ROOT / ".ci/wheels").read_text()) == ends
