"""Installs packages through uv, which is quick, or else through pip."""

import ast
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

from bathtub_setup.russian import phrase, translated
from bathtub_setup.steps import Log, SetupError, say

UV = "uv==0.13.15"
# .ci/wheels checks that the pins have wheels for it. A later Python is tried all the same.
NEWEST_CHECKED = "3.15"
# Students have no compiler, so a package with no wheel must fail at once and say so.
_WHEELS_ONLY = "--only-binary=:all:"
_UV_VARIABLES = {
    "index-url": "UV_INDEX_URL",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "trusted-host": "UV_INSECURE_HOST",
    "proxy": "ALL_PROXY",
    "cert": "SSL_CERT_FILE",
    "client-cert": "SSL_CLIENT_CERT",
}


class NotObtained(SetupError):
    """The packages could not be downloaded, so nothing that is installed has changed."""


class NoWheel(NotObtained):
    """The index answered, but it has no such version for this machine."""


# What pip prints, and what it means. The first that fits counts, because pip also ends with
# "No matching distribution" when it could not reach the index.
_CAUSES = [
    (
        r"No space left|not enough space|Disk quota",
        SetupError,
        phrase("The disk is full. Free 2 GB, and run the same command again."),
    ),
    (
        r"Long Path|WinError 206",
        SetupError,
        phrase(
            "The folder's path is too long for Windows. Move the course to C:\\bathtub, and start "
            "it from there."
        ),
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED",
        NotObtained,
        phrase(
            "The package index's certificate is not trusted. Check the computer's date, or try "
            "another network. If yours inspects traffic, set PIP_CERT to the file of its "
            "certificate."
        ),
    ),
    (
        r"connection broken|ConnectionError|ProxyError|timed out|HTTP error|too many 5\d\d",
        NotObtained,
        phrase(
            "The package index could not be reached. Check the internet connection, and run the "
            "same command again."
        ),
    ),
    (
        r"No matching distribution|ResolutionImpossible",
        NoWheel,
        phrase(
            "A package that is named above has no ready-made version for Python {python} on "
            "{system}. All of them exist for 64-bit Python 3.12 to {newest} from python.org: "
            "install one of those, and start the course with it. If pip is set to use a mirror, "
            "check that too."
        ),
    ),
]


def diagnosis(log: Log) -> SetupError:
    for pattern, kind, advice in _CAUSES:
        if re.search(pattern, log.last_output):
            facts = {
                "python": platform.python_version(),
                "system": f"{platform.system()} {platform.machine()}",
                "newest": NEWEST_CHECKED,
            }
            return kind(log.report(translated(advice, **facts)))
    return SetupError(
        log.report(translated("The installation failed, and the lines above give the cause."))
    )


def utf8_mode(folder: Path) -> str:
    """The mode in which Python spells the folder's name as the disk does, whatever the locale."""
    name = os.fsencode(folder)
    return "1" if name.decode(errors="ignore").encode() == name else "0"


def python_command(python: str | Path, root: Path) -> list[str | Path]:
    """Python that ignores PYTHONPATH and the like."""
    return [python, "-I", "-X", f"utf8={utf8_mode(root)}"]


def pip_settings(listing: str) -> dict[str, str]:
    """What `pip install` obeys, from the output of `pip config list`."""
    return {
        name: ast.literal_eval(value)
        for section in ("global", "install", ":env:")
        for name, value in re.findall(rf"(?m)^{section}\.([\w-]+)=(['\"].*['\"])\s*$", listing)
    }


def uv_environment(settings: dict[str, str]) -> dict[str, str]:
    """uv reads none of pip's settings, so it is told of the same mirrors and certificates."""
    variables = {
        variable: " ".join(settings[name].split())
        for name, variable in _UV_VARIABLES.items()
        if name in settings
    }
    if "find-links" in settings:
        variables["UV_FIND_LINKS"] = ",".join(settings["find-links"].split())
    # Like pip, it should trust the system's certificates and look in every index.
    variables |= {"UV_SYSTEM_CERTS": "1", "UV_INDEX_STRATEGY": "unsafe-best-match"}
    if sys.platform == "win32":
        # OneDrive, which holds many students' folders, refuses hard links.
        variables["UV_LINK_MODE"] = "copy"
    # uv asks Python for its paths, and cannot read an answer that a legacy locale has garbled.
    return variables | dict(os.environ) | {"LC_ALL": "C.UTF-8"}


class Installer:
    def __init__(self, python: Path, log: Log) -> None:
        self._python, self._log = python, log
        self._pip = [*python_command(python, python), "-m", "pip", "--disable-pip-version-check"]
        # The listing can hold a mirror's password, so it stays out of the log.
        listing = subprocess.run([*self._pip, "config", "list"], capture_output=True).stdout
        settings = pip_settings(listing.decode(errors="replace"))
        self._uv_environment = uv_environment(settings)
        offline = settings.get("no-index", "").lower() in ("1", "true", "yes", "on")
        self._uv_options = ["--no-index"] * offline
        self._has_uv = self._by_pip(UV)
        if not self._has_uv and type(error := diagnosis(log)) is NotObtained:
            raise error

    def _by_pip(self, *arguments: str | Path) -> bool:
        options = ["--no-user", "--no-input", "--retries=2", _WHEELS_ONLY]
        return self._log.succeeds(*self._pip, "install", *options, *arguments)

    def _by_uv(self, *arguments: str | Path) -> bool:
        uv = self._python.with_name("uv")
        command = (uv, "pip", "install", "--python", self._python, _WHEELS_ONLY)
        try:
            return self._log.succeeds(
                *command, *self._uv_options, *arguments, env=self._uv_environment
            )
        except OSError:
            # An antivirus can remove or block it.
            return False

    def install(self, *arguments: str | Path) -> None:
        if self._has_uv and self._by_uv(*arguments):
            return
        say("The quick installer failed, so pip takes over. It needs a few minutes.")
        if not self._by_pip(*arguments):
            raise diagnosis(self._log)

    def install_file(self, wheel: Path) -> None:
        if not self._by_pip("--no-index", "--no-deps", "--force-reinstall", wheel):
            raise diagnosis(self._log)
