"""How far a student has got, judged from the answers saved in their own notebooks."""

from dataclasses import dataclass
from pathlib import Path

from bathtub.grading.marking import Judged, chapter_work, id_in, judge
from bathtub.grading.notebook_file import read_notebook
from bathtub.grading.submissions import Ungradable
from bathtub.output.language import say
from bathtub.problems.catalogue import chapter_labels
from bathtub.publishing.course_text import Page, course_root, pages


@dataclass(frozen=True)
class Progress:
    """`trouble` says why the notebook could not be read, if it could not."""

    page: Page
    problems: list[Judged]
    trouble: str = ""

    @property
    def started(self) -> bool:
        return any(judged.answers for judged in self.problems)

    @property
    def unsolved(self) -> list[int]:
        """The numbers of the problems that lack some of their marks."""
        return [n for n, judged in enumerate(self.problems, 1) if judged.score < judged.task.points]


def _progress(page: Page, folder: Path) -> Progress:
    path, records, trouble = folder / "exercises" / page.exercises.name, [], ""
    work = chapter_work(page.label)
    try:
        notebook = read_notebook(path.read_bytes())
        records = notebook.saved_records
        work = chapter_work(page.label, claims=[*records, notebook.description])
    except FileNotFoundError:
        trouble = say("{name} is missing. `bathtub start` writes it again.", name=path.name)
    except Ungradable:
        trouble = say("{name} is not a readable notebook.", name=path.name)
    student = id_in(records[0]) if records else ""
    return Progress(page, list(judge(work, student, records).values()), trouble)


def progress_in(folder: Path) -> list[Progress]:
    return [
        _progress(page, folder) for page in pages(course_root()) if page.label in chapter_labels()
    ]


def next_step(chapters: list[Progress]) -> str:
    """Go on from the furthest chapter begun, since a reader may have skipped some on purpose."""
    begun = [n for n, c in enumerate(chapters) if c.started and c.page.label.isdigit()]
    start = max(begun, default=0)
    following = next((c for c in chapters[start:] + chapters[:start] if c.unsolved), None)
    if following is None:
        return say("You have solved every problem in the course.")
    page, number = following.page, following.unsolved[0]
    if not following.started:
        return say(
            "Next, read book/{name}.ipynb, and then open exercises/{name}.ipynb.", name=page.name
        )
    return say(
        "Next, solve problem {label}.{number} in exercises/{name}.ipynb. It draws on the "
        "section “{section}”.",
        label=page.label,
        number=number,
        name=page.name,
        section=following.problems[number - 1].problem.section,
    )
