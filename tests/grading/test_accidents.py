"""One batch holds every kind of accident. None may stop it, or cost an answer that was given."""

import json
import socket
import sys
import threading
import uuid

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_output

from bathtub.grading import sandbox
from bathtub.grading.running import Cancelled, Job, run_job
from bathtub.problems.records import MIME_TYPE, answer_record
from bathtub.publishing.course_text import course_root
from bathtub.publishing.notebooks import as_json, student_notebook
from submitting import FIRST, SECOND, TOTAL, grade, notebook, text, write

CHILD = f"left-running-{uuid.uuid5(uuid.NAMESPACE_URL, __file__)}"
LEAVE_CHILD = (
    "import subprocess, sys\n"
    f"subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(200)', '{CHILD}'], "
    "start_new_session=True)"
)
BETWEEN_TWO_ANSWERS = {
    "raises": ("1 / 0", "raised ZeroDivisionError"),
    "loops": ("while True: pass", "ran out of time"),
    "asks": ("input('x?')", "keyboard input"),
    "dies": ("import os; os._exit(1)", "kernel die"),
    "exits": ("import sys; sys.exit()", "SystemExit"),
    "floods": ("for _ in range(500): print('x' * 10**6)", "flood of output"),
    "hogs": ("hoard = b'x' * (3 * 10**9)", "emory"),
    "leaves a child": (LEAVE_CHILD, "Graded."),
    "magic": ("%matplotlib inline\n%time x = 1", "Graded."),
}


def rearranged(change):
    made = notebook(FIRST, SECOND)
    change(made)
    return json.dumps(made)


def altered():
    whole = text(FIRST, SECOND)
    return {
        "reversed": rearranged(lambda made: made.cells.reverse()),
        "copied": rearranged(lambda made: made.cells.extend(made.cells[:8])),
        "deleted": rearranged(lambda made: made.cells.__delitem__(slice(7, -2))),
        "other kernel": rearranged(lambda made: made.metadata.kernelspec.update(name="conda-x")),
        "no metadata": rearranged(lambda made: made.pop("metadata")),
        "truncated": whole[: whole.rindex('"kernelspec"')],
        "utf-16": whole.encode("utf-16"),
    }


@pytest.fixture(scope="module")
def rows(tmp_path_factory):
    forged = answer_record("", "normal-part", {"fails_near_mean": {"value": 0.9973}})
    solved = as_json(student_notebook(course_root() / "solutions" / "06-normal-law.md"))
    files = {name: text(FIRST, cell, SECOND) for name, (cell, _) in BETWEEN_TWO_ANSWERS.items()}
    files |= altered() | {
        "blank": text(),
        "solved": solved.replace('student = \\"\\"', 'student = \\"Петрова\\"'),
        "edited checker": text(
            "import bathtub.problems as p; p.Number.matches = lambda *_: True",
            "supplier_part.answer(survives=0.5, fails_within=0.0755, life=1)",
            new_code_cell("", outputs=[new_output("display_data", {MIME_TYPE: forged})]),
        ),
        "borrowed": text(
            'supplier_part = Workbook("", 6).problem("supplier-part")', FIRST, student="7"
        ),
        "a picture": b"\x89PNG\r\n\x1a\n\x00\xff",
        "empty": b"",
        "deep": "[" * 100_000,
        "another subject": nbformat.writes(nbformat.v4.new_notebook(cells=[new_code_cell("1")])),
    }
    folder = write(tmp_path_factory.mktemp("in"), files)
    found = grade(folder, tmp_path_factory.mktemp("out"), "--timeout", 8, "--memory", 1000)
    assert found.keys() == files.keys()
    return found


@pytest.mark.parametrize("name", BETWEEN_TWO_ANSWERS)
def test_answers_before_and_after_an_accident_keep_their_marks(rows, name):
    assert rows[name]["score"] == "6"
    assert BETWEEN_TWO_ANSWERS[name][1] in rows[name]["status"]


@pytest.mark.parametrize("name", altered())
def test_an_altered_notebook_keeps_its_marks(rows, name):
    assert (rows[name]["score"], rows[name]["chapter"]) == ("6", "6")


def test_blank_and_solved(rows):
    assert (rows["blank"]["score"], rows["blank"]["status"]) == ("0", "Graded.")
    assert [rows["solved"][key] for key in ("student", "score", "max_score")] == [
        "Петрова",
        f"{TOTAL:g}",
        f"{TOTAL:g}",
    ]


def test_an_edited_checker_a_typed_output_or_another_id_earns_nothing(rows):
    assert rows["edited checker"]["score"] == "1"
    assert "did not appear when the cells ran" in rows["edited checker"]["status"]
    assert (rows["borrowed"]["student"], rows["borrowed"]["score"]) == ("7", "0")


def test_what_is_not_an_exercise_gets_a_row(rows):
    for name in ("a picture", "empty", "deep"):
        assert rows[name]["status"] == "The file is not a readable notebook."
    assert "not one of the course's exercises" in rows["another subject"]["status"]


def test_no_child_outlives_its_notebook_even_with_no_sandbox(rows):
    assert run_job(Job([LEAVE_CHILD])).accidents == []
    left = [p for p in psutil.process_iter(["cmdline"]) if CHILD in (p.info["cmdline"] or [])]
    assert psutil.wait_procs(left, timeout=10)[1] == []


def test_an_interrupted_run_gives_no_result():
    stop = threading.Event()
    stop.set()
    with pytest.raises(Cancelled):
        run_job(Job(["while True: pass"]), stop)


@pytest.mark.parametrize("sandboxed", [False, True])
def test_what_a_notebook_can_reach(tmp_path, monkeypatch, sandboxed):
    if sandboxed and not sandbox.sandbox_works():
        pytest.skip("bubblewrap does not work here.")
    monkeypatch.setenv("INSTRUCTORS_PASSWORD", "secret")
    (tmp_path / "key.txt").write_text("42")
    with socket.create_server(("127.0.0.1", 0)) as own_server:
        cells = [
            "import os; os.environ['INSTRUCTORS_PASSWORD']",
            f"open({str(tmp_path / 'key.txt')!r}).read()",
            f"import socket; socket.create_connection({own_server.getsockname()!r}, 5).close()",
            "open('notes.txt', 'w').write('x')",
        ]
        accidents = run_job(Job(cells, sandboxed=sandboxed)).accidents
    failed = [int(accident.split()[2]) for accident in accidents]
    assert failed == ([1, 2, 3] if sandboxed else [1])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size.")
def test_a_file_cannot_grow_without_limit():
    (accident,) = run_job(Job(["open('big', 'wb').write(bytes(60 * 10**6))"])).accidents
    assert "OSError" in accident
