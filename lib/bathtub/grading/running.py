"""Runs a submission's cells under limits, and collects the records that they display."""

import contextlib
import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import IO, Any

import psutil

from bathtub.grading import sandbox
from bathtub.grading.worker import JOB_FILE
from bathtub.output.errors import UserError
from bathtub.output.language import phrase, say

_MOST_ATTEMPTS = 4
_CELL_LIMITS_PER_NOTEBOOK = 6
_SECONDS_TO_START = 120
_MOST_REPORTED_BYTES = 10**7
_MOST_PROCESSES = 32
_MOST_SCRATCH_BYTES = 200 * 10**6
_SECONDS_BETWEEN_CHECKS = 0.2
_ACCIDENTS = {
    "death": phrase("Code cell {number} made the kernel die, and was skipped."),
    "data": phrase("Code cell {number} handed in too much data, and was skipped."),
    "processes": phrase("Code cell {number} started too many processes, and was skipped."),
    "memory": phrase("Code cell {number} used too much memory, and was skipped."),
    "disk": phrase("Code cell {number} wrote too much to the disk, and was skipped."),
    "time": phrase("Code cell {number} ran out of time, and was skipped."),
}


@dataclass(frozen=True)
class Job:
    """`student` and `course_key`, unless None, replace whatever the notebook sets.

    `language` is set before the first cell, so its option words are accepted in any case.
    """

    code: list[str]
    student: str | None = None
    course_key: str | None = None
    seconds_per_cell: float = 30
    memory_bytes: int = 2 * 10**9
    sandboxed: bool = False
    language: str = "en"


@dataclass(frozen=True)
class Run:
    records: list[dict[str, Any]]
    accidents: list[str]


class Cancelled(Exception):
    """Grading was interrupted, so this run says nothing about the submission."""


@dataclass
class _Log:
    """What the cells have done. A cell that runs again replaces its earlier entry."""

    records: dict[int, list[dict[str, Any]]] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)
    cell: int = -1
    flooded: bool = False

    def note(self, event: dict[str, Any]) -> None:
        if isinstance(event.get("cell"), int):
            self.cell = event["cell"]
            self.records[self.cell] = []
            self.errors.pop(self.cell, None)
        elif isinstance(event.get("record"), dict):
            self.records.setdefault(self.cell, []).append(event["record"])
        elif "error" in event:
            self.errors[self.cell] = str(event["error"])[:60]
        self.flooded |= "flood" in event


def _read_events(pipe: IO[bytes], events: "queue.Queue[dict[str, Any]]") -> None:
    left = _MOST_REPORTED_BYTES
    with pipe:
        while left > 0 and (line := pipe.readline(left)):
            left -= len(line)
            with contextlib.suppress(ValueError, RecursionError, TypeError):
                events.put(dict(json.loads(line)))
    events.put({"ended": "death" if left > 0 else "data"})


@cache
def _font_lists() -> list[Path]:
    """Matplotlib's list of fonts, which would take seconds to make again for each student."""
    import matplotlib.font_manager

    return list(Path(matplotlib.get_cachedir()).glob("fontlist-*.json"))


def _family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    try:
        leader = psutil.Process(process.pid)
        return [leader, *leader.children(recursive=True)]
    except psutil.Error:
        return []


@contextlib.contextmanager
def _worker(job: Job, scratch: Path) -> Iterator[subprocess.Popen[bytes]]:
    command = [sys.executable, "-P", "-m", "bathtub.grading.worker"]
    process = subprocess.Popen(
        sandbox.confined(command, scratch) if job.sandboxed else command,
        cwd=scratch,
        env=sandbox.clean_environment(scratch),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        # Ctrl+C is for the grader. In a worker it would pass for the student's error.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )
    try:
        yield process
    finally:
        family = _family(process)
        if sys.platform != "win32":
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
        for member in family:
            with contextlib.suppress(psutil.Error):
                member.kill()
        process.wait()


def _excess(process: subprocess.Popen[bytes], job: Job, scratch: Path) -> str | None:
    """Which limit, other than time, the worker has broken."""
    family = _family(process)
    if len(family) > _MOST_PROCESSES:
        return "processes"
    # Processes and files may vanish while they are counted.
    with contextlib.suppress(psutil.Error, OSError):
        if sum(member.memory_info().rss for member in family) > job.memory_bytes:
            return "memory"
        paths = (Path(top, name) for top, dirs, files in os.walk(scratch) for name in dirs + files)
        if sum(max(path.lstat().st_size, 4096) for path in paths) > _MOST_SCRATCH_BYTES:
            return "disk"
    return None


def _attempt(
    job: Job, cells: dict[int, str], log: _Log, stop: threading.Event, deadline: float
) -> str | None:
    """Run the cells in a new worker. Return the name of the accident that ended it, if one did."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        scratch = Path(folder).resolve()
        (scratch / JOB_FILE).write_text(json.dumps(vars(job) | {"code": cells}))
        for fonts in _font_lists():
            shutil.copy(fonts, scratch)
        events: queue.Queue[dict[str, Any]] = queue.Queue()
        with _worker(job, scratch) as process:
            threading.Thread(
                target=_read_events, args=(process.stdout, events), daemon=True
            ).start()
            log.cell, checked = -1, time.monotonic()
            due = checked + _SECONDS_TO_START
            while not stop.is_set():
                event: dict[str, Any] = {}
                with contextlib.suppress(queue.Empty):
                    event = events.get(timeout=_SECONDS_BETWEEN_CHECKS)
                log.note(event)
                now = time.monotonic()
                if "done" in event or "ended" in event:
                    return str(event.get("ended", ""))[:60] or None
                if "cell" in event:
                    due = min(now + job.seconds_per_cell, deadline)
                elif now > due and events.empty():
                    return "time"
                if now - checked > _SECONDS_BETWEEN_CHECKS:
                    checked = now
                    if excess := _excess(process, job, scratch):
                        return excess
    raise Cancelled


def run_job(job: Job, stop: threading.Event | None = None) -> Run:
    """Run every cell. After a fatal one, start again without it, so that later answers count."""
    cells, log, fatal = dict(enumerate(job.code)), _Log(), []
    deadline = time.monotonic() + max(_CELL_LIMITS_PER_NOTEBOOK * job.seconds_per_cell, 60)
    for attempt in range(1, _MOST_ATTEMPTS + 1):
        accident = _attempt(job, cells, log, stop or threading.Event(), deadline)
        if accident is None:
            break
        if not log.records:
            # No cell had begun, so the fault is not the student's and must not become a mark.
            raise UserError(say("Python could not be started to run the notebooks. Try --no-run."))
        fatal.append(say(_ACCIDENTS.get(accident, _ACCIDENTS["death"]), number=log.cell + 1))
        cells.pop(log.cell, None)
        if attempt == _MOST_ATTEMPTS or time.monotonic() > deadline:
            fatal.append(say("The cells after it were not run."))
            break
    raised = [
        say("Code cell {number} asked for keyboard input.", number=index + 1)
        if name == "EOFError"
        else say("Code cell {number} raised {name}.", number=index + 1, name=name)
        for index, name in sorted(log.errors.items())
    ]
    if len(raised) > 3:
        raised[3:] = [say("The number of cells with errors is {count}.", count=len(raised))]
    flood = [say("The notebook printed a flood of output, which was discarded.")] * log.flooded
    records = [record for _, shown in sorted(log.records.items()) for record in shown]
    return Run(records, fatal + raised + flood)
