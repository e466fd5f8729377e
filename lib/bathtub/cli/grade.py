"""Grade notebooks, exam answers or a table of answers from paper: a file, a folder or a zip."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from bathtub.cli import _choosing
from bathtub.output.errors import UserError
from bathtub.output.language import language, say, use_language

if TYPE_CHECKING:
    from bathtub.grading.marking import Mark
    from bathtub.grading.running import Job
    from bathtub.grading.submissions import Submission
    from bathtub.grading.typed_work import TypedWork
    from bathtub.problems.assignment import Assignment

_MOST_LISTED = 10
# The worksheet as it was last given, so that a regrading fills it in again.
_KEPT_WORKSHEET = ".bathtub-worksheet"
_SUPERSEDED = ("moodle-worksheet.csv", "moodle-feedback.zip", "feedback/*.html")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("path", type=Path, help=say("A file, a folder, or a zip from Moodle or Canvas."))
    add("--out", type=Path, required=True, metavar="FOLDER", help=say("Where the marks go."))
    add("--assignment", type=Path, metavar="FOLDER", help=say("The folder that `assign` wrote."))
    add("--roster", type=Path, metavar="FILE", help=say("The class list, if not the assignment's."))
    add(
        "--worksheet",
        type=Path,
        metavar="FILE",
        help=say("Moodle's grading worksheet, to fill in."),
    )
    add("--no-run", action="store_true", help=say("Mark the saved answers, and execute nothing."))
    add(
        "--timeout",
        type=float,
        default=30,
        metavar="SECONDS",
        help=say("For a cell; 30 by default."),
    )
    add(
        "--memory",
        type=int,
        default=2000,
        metavar="MB",
        help=say("For a notebook; 2000 by default."),
    )
    _choosing.add_roster_options(parser)


def _limits(options: argparse.Namespace, runs: bool) -> "Job | None":
    from bathtub.grading.running import Job
    from bathtub.grading.sandbox import sandbox_works

    if not 0 < options.timeout <= 3600 or not 500 <= options.memory <= 10**6:
        raise UserError(
            say("--timeout must be above 0 and at most 3600, and --memory at least 500.")
        )
    if options.no_run or not runs:
        return None
    print(
        say("The notebooks run in a sandbox, with no network and no view of your files.")
        if sandbox_works()
        else say(
            "Warning: there is no sandbox, because bubblewrap does not work here. The "
            "notebooks can read and change your files and use the network. --no-run "
            "executes nothing."
        )
    )
    return Job([], None, None, options.timeout, options.memory * 10**6, sandbox_works())


def _home(options: argparse.Namespace) -> Path:
    """The assignment's folder, though the option may name the file in it."""
    return options.assignment if options.assignment.is_dir() else options.assignment.parent


def _work(
    options: argparse.Namespace, assignment: "Assignment | None"
) -> "tuple[list[Submission], dict[str, TypedWork]]":
    """The files that were handed in, and the rows of answers from paper."""
    from bathtub.grading.paper import is_table, read_paper, split_off_tables
    from bathtub.grading.submissions import find_submissions

    path = options.path
    named = path.is_file() and path.suffix.lower() != ".zip"
    own = [
        own for own in (options.out, options.roster, options.worksheet, options.assignment) if own
    ]
    if assignment is None:
        files = find_submissions(path, ignored=own)
        if named and is_table(files[0]):
            raise UserError(say("To grade a table of answers, give its folder as --assignment."))
        return files, {}
    only_paper = assignment.exam and path.resolve() == _home(options).resolve()
    files = [] if only_paper else find_submissions(path, ignored=own)
    files, tables = split_off_tables(files, _home(options), named)
    names = () if options.roster else ("sheet", "encoding", "delimiter")
    reading = {name: getattr(options, name) for name in names}
    paper = {
        row: typed
        for one in tables
        for row, typed in read_paper(one, assignment, **reading).items()
    }
    if not (files or paper):
        raise UserError(say("The table holds no answers. Type them in, and save it."))
    if count := len(paper):
        print(say("Rows of answers from paper: {count}.", count=count))
    return files, paper


def _summarise(marks: "list[Mark]") -> None:
    from bathtub.reading.messages import printable

    if len(marks) <= _MOST_LISTED:
        for mark in marks:
            name = mark.file or mark.student.id
            score = say(
                "{name} scores {score:g} of {max_score:g}.",
                name=name,
                score=mark.score,
                max_score=mark.max_score,
            )
            print(printable(" ".join([score, mark.status, *mark.flags]), 600))
    else:
        graded, flagged = sum(mark.graded for mark in marks), sum(bool(m.flags) for m in marks)
        failed = sum(bool(mark.file) and not mark.graded for mark in marks)
        print(say("Graded files: {count}.", count=graded))
        print(say("Files that could not be graded: {count}.", count=failed))
        print(say("Students with no file: {count}.", count=sum(not mark.file for mark in marks)))
        print(say("Files flagged for you to look at: {count}.", count=flagged))


def run(options: argparse.Namespace) -> int:
    from tqdm import tqdm

    from bathtub.grading import gradebook, overrides, reports
    from bathtub.grading.batch import Batch
    from bathtub.grading.identity import ClassList
    from bathtub.grading.languages import FolderLanguage, chosen_language, usual_language
    from bathtub.grading.replacing import other_marks, write_keeping_edits
    from bathtub.grading.settling import settle
    from bathtub.grading.worksheet import Worksheet
    from bathtub.handouts.diagrams import read_diagrams
    from bathtub.problems.assignment import Assignment

    out = options.out
    chosen = chosen_language(options.language, out)
    use_language(chosen or "en")
    if options.path.is_dir() and out.resolve() == options.path.resolve():
        raise UserError(
            say("--out must not be the folder of submissions itself. Name a new folder.")
        )
    assignment = Assignment.read(options.assignment) if options.assignment else None
    use_language(chosen or (assignment.language if assignment else "en"))
    submissions, paper = _work(options, assignment)
    if not (chosen or assignment):
        use_language(usual_language(submissions))
    students = assignment.students if assignment else ()
    roster = ClassList(
        _choosing.roster_students(options.roster, options) if options.roster else students
    )
    sheet = options.worksheet
    if not sheet and (out / _KEPT_WORKSHEET).exists():
        print(say("The worksheet that you gave last time is filled in again."))
        sheet = out / _KEPT_WORKSHEET
    worksheet = Worksheet.read(sheet) if sheet else None
    participants = worksheet.participants(roster) if worksheet else {}
    changes = overrides.read_overrides(out)
    files = {overrides.APPLIED: (out / overrides.FILE_NAME).read_bytes()}
    files |= FolderLanguage(language(), bool(chosen)).files()

    limits = _limits(options, runs=bool(submissions) and not (assignment and assignment.exam))
    count = len(submissions) + len(paper)
    batch = Batch(out / ".bathtub-runs", limits, assignment, roster, participants, paper=paper)
    batch.own_languages = not chosen
    with tqdm(total=count, unit=say("file"), disable=count == 1) as bar:
        marks = batch.grade(submissions, bar.update)
    notes = settle(marks, changes)

    # The diagrams that were handed out are labelled in the assignment's language.
    fitting = assignment and all(mark.language == assignment.language for mark in marks)
    feedback = reports.feedback_pages(marks, read_diagrams(_home(options)) if fitting else None)
    if worksheet:
        # Moodle calls a student overdue who wrote on paper.
        for mark in (mark for mark in marks if mark.file not in paper):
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
        notes.append(
            say("A file that you edited was replaced. Put lasting changes in overrides.csv.")
        )
    _summarise(marks)
    table, filled = out / gradebook.FILE_NAME, out / "moodle-worksheet.csv"
    notes += [
        *other_marks(out),
        say("The marks are in {table}, with report.html beside it.", table=table),
    ]
    if worksheet:
        notes += [
            say("Upload {filled} and moodle-feedback.zip to Moodle.", filled=filled),
            say(
                "With the worksheet, tick “Allow updating records that have been modified more "
                "recently in Moodle than in the spreadsheet”, or Moodle may update no grades."
            ),
        ]
    print(*notes, sep="\n")
    return 0
