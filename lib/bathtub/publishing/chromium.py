"""Finds a browser of the Chromium family, and has it print a page."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil

from bathtub.output.errors import UserError
from bathtub.output.language import say

LOCATION_VARIABLE = "BATHTUB_CHROMIUM"
QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# The first version that prints page numbers and running heads from a style sheet.
_OLDEST_VERSION = 131
_SECONDS_TO_PRINT = 1800
_COMMANDS = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge", "msedge")
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Google/Chrome/Application/chrome.exe",
    "Microsoft/Edge/Application/msedge.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_PROGRAMS = ("Google Chrome", "Microsoft Edge", "Chromium")


def _usual_places() -> list[Path]:
    """Where the installers for Windows and macOS put a browser, neither of them on PATH."""
    windows = [Path(os.environ[name]) for name in _WINDOWS_FOLDERS if name in os.environ]
    mac = [Path("/Applications"), Path.home() / "Applications"]
    return [
        *(folder / program for program in _WINDOWS_PROGRAMS for folder in windows),
        *(folder / f"{app}.app/Contents/MacOS/{app}" for app in _MAC_PROGRAMS for folder in mac),
    ]


def find_chromium() -> str | None:
    """The browser that BATHTUB_CHROMIUM names or, if that is not set, the first one found."""
    named = os.environ.get(LOCATION_VARIABLE)
    candidates = [named] if named else [*_COMMANDS, *map(str, _usual_places())]
    return next(filter(None, map(shutil.which, candidates)), None)


def _version(chromium: str) -> int | None:
    # On Windows the question opens a window and gets no answer.
    if sys.platform == "win32":
        return None
    try:
        answer = subprocess.run([chromium, "--version"], capture_output=True, timeout=60).stdout
    except (OSError, subprocess.TimeoutExpired):
        answer = b""
    if found := re.search(rb"(\d+)\.\d+\.\d+\.\d+", answer):
        return int(found[1])
    raise UserError(
        say(
            "{chromium} does not answer as Chrome, Edge or Chromium would. Install one of "
            "them, and set {location_variable} to the path of its program.",
            chromium=chromium,
            location_variable=LOCATION_VARIABLE,
        )
    )


def require_chromium() -> str:
    """A browser that can print the book, or an error that says what to install."""
    chromium = find_chromium()
    if chromium is None and (named := os.environ.get(LOCATION_VARIABLE)):
        raise UserError(
            say(
                "{location_variable} is set to {named}, which is not a program. Set it to the "
                "path of Chrome, Edge or Chromium.",
                location_variable=LOCATION_VARIABLE,
                named=named,
            )
        )
    if chromium is None:
        raise UserError(
            say(
                "The PDF is printed by Google Chrome, Microsoft Edge or Chromium, and none was "
                "found. Install one of them; on Debian, the command is `sudo apt install "
                "chromium`. If you have one already, set {location_variable} to the path of "
                "its program.",
                location_variable=LOCATION_VARIABLE,
            )
        )
    version = _version(chromium)
    if version is not None and version < _OLDEST_VERSION:
        raise UserError(
            say(
                "{chromium} is version {version}, which cannot number pages. Update it to "
                "version {oldest_version} or later.",
                chromium=chromium,
                version=version,
                oldest_version=_OLDEST_VERSION,
            )
        )
    return chromium


def _stop(browser: psutil.Popen) -> None:
    with suppress(psutil.NoSuchProcess):
        for process in [*browser.children(recursive=True), browser]:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def print_page(chromium: str, page: Path) -> Path:
    """Print an HTML file, once its scripts have finished, to a PDF beside it."""
    pdf, log = page.with_suffix(".pdf"), page.with_suffix(".log")
    # Chromium refuses to start as root with its sandbox. Everyone else keeps the protection.
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    command = [
        chromium,
        "--headless",
        *QUIET_FLAGS,
        *(["--no-sandbox"] if as_root else []),
        f"--user-data-dir={page.with_suffix('.profile')}",
        # Virtual time stands still while the page works or loads, and leaps when it is idle.
        "--virtual-time-budget=600000",
        "--no-pdf-header-footer",
        "--disable-pdf-tagging",
        f"--print-to-pdf={pdf}",
        page.as_uri(),
    ]
    with log.open("wb") as output:
        browser = psutil.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        browser.wait(_SECONDS_TO_PRINT)
    except psutil.TimeoutExpired:
        raise UserError(
            say(
                "{chromium} had not printed the book after {seconds_to_print} minutes.",
                chromium=chromium,
                seconds_to_print=_SECONDS_TO_PRINT // 60,
            )
        ) from None
    finally:
        _stop(browser)
    if not pdf.exists():
        last_words = log.read_text(encoding="utf-8", errors="replace")[-1000:]
        raise UserError(
            say(
                "{chromium} could not print the book.\n{last_words}",
                chromium=chromium,
                last_words=last_words,
            )
        )
    return pdf
