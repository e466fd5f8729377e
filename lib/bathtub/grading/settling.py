"""Decides, once every file is marked, which marks stand."""

from collections import Counter
from collections.abc import Sequence

from bathtub.grading.marking import Mark, is_chapter_work, judge
from bathtub.grading.overrides import Override, apply_overrides, file_key
from bathtub.output.language import say, speaking
from bathtub.problems.assignment import Assignment


def align_problem_lists(marks: Sequence[Mark]) -> None:
    """Without the instructor's list of problems, the one in most of the notebooks holds for all."""
    graded = [mark for mark in marks if mark.graded]
    sizes = Counter(mark.chapter for mark in graded)
    lists = Counter((mark.chapter, tuple(mark.problems)) for mark in graded)
    usual = {title: ids for (title, ids), count in lists.items() if 2 * count > sizes[title]}
    for mark in graded:
        ids = usual.get(mark.chapter)
        if not ids or set(ids) == set(mark.problems):
            continue
        if is_chapter_work(mark.chapter, mark.problems):
            mark.flags.append(
                say(
                    "The notebook is from another edition than most. It was marked out of its "
                    "own total."
                )
            )
        else:
            records = [{"problem": id, "answers": own.answers} for id, own in mark.problems.items()]
            work = Assignment(mark.chapter, ids, mark.course_key)
            mark.problems = judge(work, mark.typed_id or mark.student.id, records)
            mark.flags.append(
                say(
                    "The notebook lists other problems than most do. It was marked by the "
                    "usual ones."
                )
            )


def _keep_the_best(marks: Sequence[Mark]) -> None:
    """Of one person's files for one piece of work, the one with the highest score counts.

    In an exam it is the last, or a student could hand in a file for each guess.
    """
    best: dict[str, dict[str, Mark]] = {}
    ranked = sorted(marks, key=lambda mark: (not mark.problems, -mark.score, not mark.graded))
    for mark in sorted(ranked, key=lambda mark: mark.sequence, reverse=True):
        own = best.setdefault(mark.owner, {})
        # A file of no known work gives way to any other, unless the instructor has marked it.
        nameless = not (mark.problems or mark.overrides)
        winner = (
            next(iter(own.values())) if own and nameless else own.setdefault(mark.chapter, mark)
        )
        if winner is not mark:
            mark.counts = False
            with speaking(mark.language):
                mark.notes.append(
                    say("The same student's file {file} counts in its place.", file=winner.file)
                )
            if winner.sequence and mark.score > winner.score:
                file = mark.file
                winner.flags.append(
                    say("The same student's {file} scores more, but does not count.", file=file)
                )


def settle(marks: Sequence[Mark], overrides: Sequence[Override]) -> list[str]:
    """Apply the overrides and choose the files that count. Return what could not be applied.

    An override of a file can change which file is best. One of a student comes after that choice,
    so a mark that the instructor lowers is not replaced by a second file's.
    """
    files = {file_key(mark.file) for mark in marks if mark.file}
    skipped = apply_overrides([c for c in overrides if file_key(c.student) in files], marks)
    _keep_the_best(marks)
    rest = [change for change in overrides if file_key(change.student) not in files]
    return skipped + apply_overrides(rest, marks)
