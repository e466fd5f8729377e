"""Runs the programs that set-up needs, showing a few lines and keeping the rest in a log."""

import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from bathtub_setup.russian import translated

_LINES_SHOWN = 8
_SECONDS_PER_DOT = 5


class SetupError(Exception):
    """Set-up cannot go on; the message says what to do."""


def say(message: str, **values: object) -> None:
    # Standard output stays clean for commands whose output is piped.
    print(translated(message, **values) if message else "", file=sys.stderr, flush=True)


def _wait(process: subprocess.Popen[bytes]) -> int:
    """Dots show someone on a slow line that the work goes on."""
    dots = False
    try:
        while True:
            try:
                return process.wait(_SECONDS_PER_DOT)
            except subprocess.TimeoutExpired:
                if sys.stderr.isatty():
                    dots = True
                    print(".", end="", file=sys.stderr, flush=True)
    finally:
        process.kill()
        if dots:
            say("")


class Log:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.last_output = ""
        path.write_bytes(b"")

    def succeeds(self, *command: str | Path, env: Mapping[str, str] | None = None) -> bool:
        with self.path.open("ab") as file:
            file.write(f"\n$ {' '.join(map(str, command))}\n".encode(errors="replace"))
            file.flush()
            start = file.tell()
            with subprocess.Popen(
                command, env=env, stdin=subprocess.DEVNULL, stdout=file, stderr=file
            ) as process:
                status = _wait(process)
        self.last_output = self.path.read_bytes()[start:].decode(errors="replace")
        return status == 0

    def report(self, advice: str) -> str:
        """The end of the last output, and then the advice, where the eye will fall on it."""
        lines = [f"    {line[:200]}" for line in self.last_output.splitlines() if line.strip()]
        return "\n".join(
            [
                *lines[-_LINES_SHOWN:],
                advice,
                translated("The details are in {path}.", path=self.path),
            ]
        )
