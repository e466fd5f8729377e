"""Keeps .venv whole and up to date. It holds nothing of the student's, so it can be made anew."""

import contextlib
import csv
import functools
import hashlib
import json
import os
import shutil
import subprocess
import sys
import time
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bathtub_setup.installing import Installer, NotObtained, NoWheel, python_command
from bathtub_setup.russian import translated
from bathtub_setup.steps import Log, SetupError, say

COURSE_PINS = "requirements.txt"
TEST_PINS = "requirements-test.txt"
# Besides proving the installation, this leaves the bytecode that uv does not make. The grader's
# sandbox cannot write any, and would compile these again for each submission.
FIRST_IMPORTS = "import ipykernel.kernelapp, ipywidgets, jupyterlab, matplotlib.pyplot, scipy.stats"
# Written last and removed first, so that an interrupted installation is never trusted.
_STAMP = ".venv/bathtub.json"
_FORWARDING = Path(__file__).with_name("forwarding.py")


def interpreter(root: Path) -> Path:
    return root / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def _project(root: Path) -> dict[str, Any]:
    return tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def _fingerprint(root: Path, pins: str) -> str:
    files = (root / pins, root / "pyproject.toml", _FORWARDING)
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _identity(root: Path) -> str:
    """Where .venv is and which Python it runs. It survives a change of neither."""
    ask = "import os, sys; print(os.fsencode(sys.prefix), sys.implementation.cache_tag)"
    command = [str(interpreter(root)), "-I", "-c", ask]
    return subprocess.run(command, capture_output=True, check=True).stdout.decode()


def _whole_packages(root: Path) -> set[str]:
    """The installed packages that have lost none of their code."""
    names_in = functools.cache(lambda path: set(os.listdir(path) if os.path.isdir(path) else ()))
    whole = set()
    for pattern in ("Lib/site-packages", "lib/python*/site-packages"):
        for record in (root / ".venv").glob(f"{pattern}/*.dist-info/RECORD"):
            rows = csv.reader(record.read_text(encoding="utf-8", errors="replace").splitlines())
            code = (row[0] for row in rows if row and row[0].endswith((".py", ".so", ".pyd")))
            site = record.parents[1].as_posix()
            places = (path.rpartition("/") for path in code)
            if all(name in names_in(f"{site}/{folder}") for folder, _, name in places):
                whole.add(record.parent.name.partition("-")[0].lower())
    return whole


def _installed_pins(root: Path) -> dict[str, str] | None:
    """The fingerprint of each file of pins that is installed, or None if .venv is unusable."""
    try:
        stamp = json.loads((root / _STAMP).read_bytes())
        if stamp["identity"] == _identity(root) and set(stamp["packages"]) <= _whole_packages(root):
            return dict(stamp["pins"])
    except (OSError, ValueError, KeyError, TypeError, csv.Error, subprocess.CalledProcessError):
        pass
    return None


def _write_stamp(root: Path, pins: dict[str, str]) -> None:
    stamp = {"identity": _identity(root), "packages": sorted(_whole_packages(root)), "pins": pins}
    (root / _STAMP).write_text(json.dumps(stamp), encoding="utf-8")


@contextlib.contextmanager
def _alone(lock: Path) -> Iterator[None]:
    """Wait for a set-up in another window, as after a second double-click."""
    with lock.open("ab") as file:
        told = False
        while not _locks(file.fileno()):
            if not told:
                say("Set-up is running in another window, and this one waits for it.")
            told = True
            time.sleep(0.5)
        yield


def _locks(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error comes from a disk that has no locks.
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


def _create(root: Path, log: Log) -> None:
    folder = root / ".venv"
    # The running Python may be the one in .venv, which is about to go.
    base = getattr(sys, "_base_executable", sys.executable)
    if folder.is_symlink() or folder.is_file():
        folder.unlink()
    elif folder.exists():
        shutil.rmtree(folder)
    # Homebrew's link outlives upgrades, but a Python unpacked by hand needs its real path.
    if not any(
        log.succeeds(*python_command(python, root), "-m", "venv", "--clear", folder)
        for python in dict.fromkeys([base, os.path.realpath(base)])
    ):
        advice = translated(
            "Python could not create .venv, and the lines above give the cause. "
            "On Debian or Ubuntu, it needs the package python3-venv."
        )
        raise SetupError(log.report(advice))


def _install_libraries(root: Path, pins: str, installer: Installer) -> None:
    try:
        installer.install("--requirement", root / pins)
    except NoWheel as missing:
        say("Some tested versions do not exist for this machine, so others are tried.")
        project = _project(root)
        extras = project["optional-dependencies"]["test"] if pins == TEST_PINS else []
        try:
            installer.install(*project["dependencies"], *extras)
        except NoWheel:
            raise missing from None


def _forwarding_wheel(root: Path, folder: Path) -> Path:
    """A wheel that has Bathtub's version and commands, but takes its code from lib/."""
    project = _project(root)
    version = project["version"]
    info = f"bathtub-{version}.dist-info"
    scripts = "".join(f"{name} = {target}\n" for name, target in project["scripts"].items())
    files = {
        "bathtub/__init__.py": _FORWARDING.read_text(encoding="utf-8"),
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: bathtub\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": f"[console_scripts]\n{scripts}",
    }
    files[f"{info}/RECORD"] = "".join(f"{name},,\n" for name in [*files, f"{info}/RECORD"])
    path = folder / f"bathtub-{version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w") as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
    return path


def _quieten_jupyterlab(root: Path) -> None:
    """Spare students a question about news, and the menus of nbgrader, which only tests use."""
    settings = {
        "share/jupyter/lab/settings/overrides.json": {
            "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"}
        },
        "etc/jupyter/labconfig/page_config.json": {
            "disabledExtensions": {"@jupyter/nbgrader": True}
        },
    }
    for name, content in settings.items():
        path = root / ".venv" / name
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(content), encoding="utf-8")


def _install(root: Path, pins: str, installed: dict[str, str] | None, log: Log) -> None:
    python = interpreter(root)
    if installed is None and (root / ".venv").exists():
        say("The folder .venv is outdated, unfinished, damaged or moved, so it is made anew.")
    say("[1/3] Preparing a private Python environment in .venv.")
    if installed is None:
        _create(root, log)
    (root / _STAMP).unlink(missing_ok=True)
    try:
        installer = Installer(python, log)
        say("[2/3] Installing the libraries. Only the first start needs this, and the internet.")
        _install_libraries(root, pins, installer)
    except NotObtained:
        if installed:
            # What worked without the network still does.
            _write_stamp(root, installed)
        raise
    installer.install_file(_forwarding_wheel(root, root / ".venv"))
    _quieten_jupyterlab(root)
    say("[3/3] Checking that they work.")
    if not log.succeeds(*python_command(python, root), "-c", FIRST_IMPORTS):
        raise SetupError(
            log.report(translated("A library does not load, and the lines above give the cause."))
        )
    # The test pins include the course pins, so installing them serves both.
    _write_stamp(root, {name: _fingerprint(root, name) for name in (COURSE_PINS, pins)})


def set_up(root: Path, pins: str) -> None:
    """Bring .venv up to date. When it already is, this prints nothing and needs no network."""
    wanted = (pins, _fingerprint(root, pins))
    if wanted in (_installed_pins(root) or {}).items():
        return
    (root / "build").mkdir(exist_ok=True)
    with _alone(root / "build" / "setup.lock"):
        installed = _installed_pins(root)
        if wanted not in (installed or {}).items():
            _install(root, pins, installed, Log(root / "build" / "setup.log"))
