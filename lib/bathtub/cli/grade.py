"""Grade a notebook, a folder of notebooks, or a zip from Moodle or Canvas."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.cli import _choosing
from bathtub.output.errors import UserError

if TYPE_CHECKING:
    from bathtub.grading.marking import Mark
    from bathtub.grading.running import Job

_MOST_LISTED = 10
# The worksheet as it was last given, so that a regrading fills it in again.
_KEPT_WORKSHEET = ".bathtub-worksheet"
_SUPERSEDED = ("moodle-worksheet.csv", "moodle-feedback.zip", "feedback/*.html")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("path", type=Path, help="A notebook, a folder or a zip.")
    add("--out", type=Path, required=True, metavar="FOLDER", help="Where the marks go.")
    add("--assignment", type=Path, metavar="FOLDER", help="The folder that `assign` wrote.")
    add("--roster", type=Path, metavar="FILE", help="The class list, if not the assignment's.")
    add("--worksheet", type=Path, metavar="FILE", help="Moodle's grading worksheet, to fill in.")
    add("--no-run", action="store_true", help="Mark the saved answers, and execute nothing.")
    add("--timeout", type=float, default=30, metavar="SECONDS", help="For a cell; 30 by default.")
    add("--memory", type=int, default=2000, metavar="MB", help="For a notebook; 2000 by default.")
    _choosing.add_roster_options(parser)


def _limits(options: argparse.Namespace) -> "Job | None":
    from bathtub.grading.running import Job
    from bathtub.grading.sandbox import sandbox_works

    if not 0 < options.timeout <= 3600 or not 500 <= options.memory <= 10**6:
        raise UserError("--timeout must be above 0 and at most 3600, and --memory at least 500.")
    if options.no_run:
        return None
    print(
        "The notebooks run in a sandbox, with no network and no view of your files."
        if sandbox_works()
        else "Warning: there is no sandbox, because bubblewrap does not work here. The notebooks "
        "can read and change your files and use the network. --no-run executes nothing."
    )
    return Job([], None, None, options.timeout, options.memory * 10**6, sandbox_works())


def _summarise(marks: "list[Mark]") -> None:
    from bathtub.reading.messages import printable

    if len(marks) <= _MOST_LISTED:
        for mark in marks:
            name = mark.file or mark.student.id
            score = f"{name} scores {mark.score:g} of {mark.max_score:g}."
            print(printable(" ".join([score, mark.status, *mark.flags]), 600))
    else:
        print(f"Graded files: {sum(mark.graded for mark in marks)}.")
        print(
            f"Files that could not be graded: {sum(bool(m.file) and not m.graded for m in marks)}."
        )
        print(f"Students with no file: {sum(not mark.file for mark in marks)}.")
        print(f"Files flagged for you to look at: {sum(bool(mark.flags) for mark in marks)}.")


def run(options: argparse.Namespace) -> int:
    from tqdm import tqdm

    from bathtub.grading import gradebook, overrides, reports
    from bathtub.grading.batch import Batch
    from bathtub.grading.identity import ClassList
    from bathtub.grading.replacing import other_marks, write_keeping_edits
    from bathtub.grading.settling import settle
    from bathtub.grading.submissions import find_submissions
    from bathtub.grading.worksheet import Worksheet
    from bathtub.problems.assignment import Assignment

    out = options.out
    if options.path.is_dir() and out.resolve() == options.path.resolve():
        raise UserError("--out must not be the folder of submissions itself. Name a new folder.")
    own_files = [
        path for path in (out, options.roster, options.worksheet, options.assignment) if path
    ]
    submissions = find_submissions(options.path, ignored=own_files)
    assignment = Assignment.read(options.assignment) if options.assignment else None
    students = assignment.students if assignment else ()
    roster = ClassList(
        _choosing.roster_students(options.roster, options) if options.roster else students
    )
    sheet = options.worksheet
    if not sheet and (out / _KEPT_WORKSHEET).exists():
        print("The worksheet that you gave last time is filled in again.")
        sheet = out / _KEPT_WORKSHEET
    worksheet = Worksheet.read(sheet) if sheet else None
    participants = worksheet.participants(roster) if worksheet else {}
    changes = overrides.read_overrides(out)
    files = {overrides.APPLIED: (out / overrides.FILE_NAME).read_bytes()}

    batch = Batch(out / ".bathtub-runs", _limits(options), assignment, roster, participants)
    with tqdm(total=len(submissions), unit="file", disable=len(submissions) == 1) as bar:
        marks = batch.grade(submissions, bar.update)
    notes = settle(marks, changes)

    feedback = reports.feedback_pages(marks)
    if worksheet:
        for mark in marks:
            mark.late = mark.late or worksheet.lateness(mark.platform_id)
        files[_KEPT_WORKSHEET] = sheet.read_bytes()
        files["moodle-worksheet.csv"], left_out = worksheet.filled(marks, roster)
        returned = [page for page in feedback if page.platform_id in worksheet.places]
        files["moodle-feedback.zip"] = reports.moodle_feedback_zip(returned)
        notes += left_out
    pages = {f"feedback/{page.file_name}": page.html for page in feedback}
    pages["report.html"] = reports.class_report(marks)
    files |= {name: page.encode(errors="replace") for name, page in pages.items()}
    copies = write_keeping_edits(out, gradebook.gradebook_files(marks) | files, _SUPERSEDED)
    if any(".edited-" in copy.name for copy in copies):
        notes.append("A file that you edited was replaced. Put lasting changes in overrides.csv.")
    _summarise(marks)
    table, filled = out / gradebook.FILE_NAME, out / "moodle-worksheet.csv"
    notes += [*other_marks(out), f"The marks are in {table}, with report.html beside it."]
    if worksheet:
        notes += [
            f"Upload {filled} and moodle-feedback.zip to Moodle.",
            "With the worksheet, tick “Allow updating records that have been modified more "
            "recently in Moodle than in the spreadsheet”, or Moodle may update no grades.",
        ]
    print(*notes, sep="\n")
    return 0
