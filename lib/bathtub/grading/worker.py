"""The process in which a student's cells run. It reports events to the grader as lines of JSON.

It is IPython with no kernel around it, which starts several times faster. Nothing that it
reports is trusted: the grader judges the answers itself.
"""

import contextlib
import io
import json
import os
import sys
import time
from typing import Any

from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from bathtub.output.language import use_language
from bathtub.problems import Workbook
from bathtub.problems.records import MIME_TYPE
from bathtub.problems.workbook import Exercise

JOB_FILE = "job.json"
_MOST_FILE_BYTES = 50 * 10**6
_MUCH_OUTPUT = 10**7
_events = sys.stdout


def _report(**event: Any) -> None:
    print(json.dumps(event), file=_events, flush=True)


class _Discarded(io.TextIOBase):
    written = 0

    def write(self, text: str) -> int:
        if self.written <= _MUCH_OUTPUT < self.written + len(text):
            _report(flood=True)
        self.written += len(text)
        return len(text)


class _Publisher(DisplayPublisher):
    def publish(self, data: Any, *_: Any, **__: Any) -> None:
        if MIME_TYPE in data:
            _report(record=data[MIME_TYPE])


class _Shell(InteractiveShell):
    def enable_matplotlib(self, gui: Any = None) -> tuple[None, str]:
        """There is no screen, but a cell that starts with %matplotlib must still run."""
        return None, "agg"

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """Nobody would read it, and formatting one is slow."""

    @contextlib.contextmanager
    def _tee(self, channel: Any) -> Any:
        """IPython would keep a copy of everything that is printed."""
        yield


def _limit_resources(memory_bytes: int) -> None:
    """The grader watches memory too, but only the system can refuse one vast request."""
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_FSIZE: _MOST_FILE_BYTES, resource.RLIMIT_CORE: 0}
        for kind, most in (limits | {resource.RLIMIT_DATA: memory_bytes}).items():
            # macOS does not accept every limit.
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))


def _impose(student: str | None, course_key: str | None) -> None:
    """Have every workbook use the instructor's id and key, whatever the notebook says."""
    opening = Workbook.__init__

    def imposed(self: Workbook, *given: Any, **named: Any) -> None:
        own = named.pop("student", given[0] if given else "")
        if course_key is not None:
            named["course_key"] = course_key
        opening(self, own if student is None else student, *given[1:], **named)

    Workbook.__init__ = imposed  # type: ignore[method-assign]


def _run_cells(cells: dict[int, str]) -> None:
    settings = Config({"HistoryManager": {"enabled": False}})
    shell: Any = _Shell.instance(config=settings, display_pub_class=_Publisher, cache_size=0)
    shell.display_formatter.active_types = []
    waiting = list(cells)
    while waiting:
        too_early = []
        for index in waiting:
            _report(cell=index)
            outcome = shell.run_cell(cells[index], silent=True)
            if error := outcome.error_before_exec or outcome.error_in_exec:
                _report(error=type(error).__name__)
                if isinstance(error, NameError):
                    too_early.append(index)
        # A cell that was moved above one that it needs gets another turn.
        waiting = too_early if len(too_early) < len(waiting) else []


def main() -> None:
    global _events
    with open(JOB_FILE, encoding="utf-8") as file:
        job = json.load(file)
    _events = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    sys.stdout = sys.stderr = _Discarded()
    _limit_resources(job["memory_bytes"])
    # Nobody reads the statements here, and drawing their diagrams is slow.
    Exercise.show = lambda self: None  # type: ignore[method-assign]
    use_language(job["language"])
    _impose(job["student"], job["course_key"])
    _run_cells({int(index): source for index, source in job["code"].items()})
    _report(done=True)
    # The grader ends this process. Until then, it can still find the process's children.
    time.sleep(60)


if __name__ == "__main__":
    main()
