"""Fills in the grading worksheet that Moodle gives, leaving every other cell as it was."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mode

from bathtub.grading.gradebook import usual_works
from bathtub.grading.identity import ClassList
from bathtub.grading.marking import Mark
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.problems.assignment import Student
from bathtub.reading.decoding import decode

MOST_BYTES = 50 * 10**6

# Moodle writes the word for "participant" in the site's language, with the id.
_PARTICIPANT = re.compile(r"\s*[^\W\d][^\d]*?(\d+)\D*")
_NUMBER = re.compile(r"\s*\d+([.,]\d+)?\s*")


@dataclass(frozen=True)
class Worksheet:
    rows: list[list[str]]
    # By participant id: the row's place in `rows`.
    places: dict[str, int]
    grade_column: int

    @classmethod
    def read(cls, path: Path) -> "Worksheet":
        """The headers may be in any language, so the columns are found by what they hold."""
        if path.stat().st_size > MOST_BYTES:
            raise UserError(
                say(
                    "{path} is over the limit of {most} MB.",
                    path=path,
                    most=MOST_BYTES // 10**6,
                )
            )
        content = path.read_bytes()
        if content.startswith(b"PK\x03\x04"):
            raise UserError(
                say("{path} is a workbook. Give the CSV file that Moodle downloads.", path=path)
            )
        text, _ = decode(content, None)
        # A cell can hold a student's whole online text.
        csv.field_size_limit(MOST_BYTES)
        readings = {d: list(csv.reader(io.StringIO(text, newline=""), delimiter=d)) for d in ",;\t"}
        for rows in readings.values():
            # Moodle takes the first row for the header, so a title or a blank row must go.
            rows = [row for row in rows if sum(bool(cell.strip()) for cell in row) >= 4]
            ids = {place: _PARTICIPANT.fullmatch(row[0]) for place, row in enumerate(rows) if place}
            places = {match[1]: place for place, match in ids.items() if match}
            if places and (column := _maximum_column([rows[place] for place in places.values()])):
                return cls(rows, places, column - 1)
        raise UserError(
            say(
                "{path} does not look like Moodle's grading worksheet. That has a participant "
                "in the first column and the maximum grade after the grade. Scales are not "
                "supported.",
                path=path,
            )
        )

    def participants(self, roster: ClassList) -> dict[str, Student]:
        found = {
            id: roster.described_by(self.rows[place][1 : self.grade_column])
            for id, place in self.places.items()
        }
        # Two rows that point at one student are namesakes, and neither can be trusted.
        times = Counter(found.values())
        return {id: student for id, student in found.items() if student and times[student] == 1}

    def lateness(self, id: str) -> str:
        """Moodle's own words, from a status such as: Submitted - 2 days 3 hours late - Graded."""
        cells = self.rows[self.places[id]][1 : self.grade_column] if id in self.places else []
        pieces = (piece.strip() for cell in cells for piece in re.split(" [-–—] ", cell)[1:])
        # The only other piece with a number is the date of an extension, which has a year.
        spans = (p for p in pieces if re.search(r"\d \w", p) and not re.search(r"\d{4}", p))
        return next(spans, "")[:100]

    def filled(self, marks: Sequence[Mark], roster: ClassList) -> tuple[bytes, list[str]]:
        """The sheet with grades scaled to its maximum, and sentences about what was left out."""
        graded = [m for m in marks if m.counts and m.problems and m.has_mark]
        works = usual_works(mark.chapter for mark in graded)
        # A notebook of another edition is marked out of its own total.
        totals_of = {w: mode(m.max_score for m in graded if m.chapter == w) for w in works}
        most = sum(totals_of.values())
        ids = {student: id for id, student in self.participants(roster).items()}
        totals: dict[str, float] = {}
        titles, several = ", ".join(works), len({mark.chapter for mark in graded}) > 1
        notes = [say("The grades are for this work: {titles}.", titles=titles)] if several else []
        senders = {mark.platform_id for mark in marks if mark.platform_id}
        if senders and not senders & self.places.keys():
            notes.append(
                say(
                    "No file has a participant's number from the worksheet. Check that both "
                    "are from one assignment."
                )
            )
        # Work on paper has no file to say what it is, so it is taken for the class's work.
        on_paper = [m for m in marks if m.counts and m.has_mark and not m.problems]
        for mark in graded + on_paper:
            id = mark.platform_id if mark.platform_id in self.places else ids.get(mark.student)
            if id and works and (mark.chapter in works or not mark.problems):
                scale = totals_of[mark.chapter] / mark.max_score if mark.problems else 1
                totals[id] = min(totals.get(id, 0) + scale * mark.score, most)
            else:
                notes.append(
                    say("The worksheet has no place for {file}.", file=mark.file or mark.student.id)
                )
        rows = [list(row) for row in self.rows]
        for id, total in totals.items():
            row = rows[self.places[id]]
            maximum = row[self.grade_column + 1]
            grade = f"{total / most * float(maximum.replace(',', '.')):.2f}"
            row[self.grade_column] = grade.replace(".", ",") if "," in maximum else grade
        table = io.StringIO()
        # Moodle expects commas, whatever a spreadsheet has saved the sheet with since.
        csv.writer(table).writerows(rows)
        return table.getvalue().encode("utf-8-sig"), notes


def _maximum_column(rows: list[list[str]]) -> int | None:
    """The last column that holds one number throughout, between the grade and a column of words."""
    for column in reversed(range(2, min(map(len, rows)) - 1)):
        grades, maxima, after = ({row[column + step] for row in rows} for step in (-1, 0, 1))
        if (
            len(maxima) == 1
            and all(map(_NUMBER.fullmatch, maxima))
            and all(_NUMBER.fullmatch(grade) or not grade.strip() for grade in grades)
            and not any(map(_NUMBER.fullmatch, after))
        ):
            return column
    return None
