"""Dates and durations as people write them."""

from __future__ import annotations

import re
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np

from bathtub.numerics.validation import Array
from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.messages import NeedsOption, quoted

if TYPE_CHECKING:
    from bathtub.reading.table import Column

ORDERS = ("dmy", "mdy")
_MONTHS = (
    *("jan янв", "feb фев", "mar мар", "apr апр", "may мая май", "jun июн"),
    *("jul июл", "aug авг", "sep сен", "oct окт", "nov ноя", "dec дек"),
)
_MONTH = {name: number for number, names in enumerate(_MONTHS, 1) for name in names.split()}
_NAME = rf"(?:{'|'.join(_MONTH)})[^\W\d]*"
_CLOCK = (
    r"(?:\s?г\.?)?(?:[T ,]+(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d(?:\.\d+)?))?"
    r"\s?(?P<half>[ap]m)?(?:Z|\s?(?P<zone>[+-]\d\d):?(?P<zone_minutes>\d\d))?)?"
)
_YEAR = r"(?P<year>\d{4}|\d\d)"
_FORMS = [
    re.compile(form + _CLOCK, re.IGNORECASE)
    for form in (
        r"(?P<year>\d{4})([-/.])(?P<month>\d\d?)\2(?P<day>\d\d?)",
        rf"(?P<first>\d\d?)(?P<mark>[-/.])(?P<next>\d\d?)(?P=mark){_YEAR}",
        rf"(?P<day>\d\d?)[-/. ]*(?P<month>{_NAME})[-/., ]*{_YEAR}",
        rf"(?P<month>{_NAME})[. ]+(?P<day>\d\d?)[, ]+{_YEAR}",
        r"(?P<year>(?:19|20)\d\d)(?P<month>0[1-9]|1[0-2])(?P<day>[0-3]\d)",
    )
]
DURATION = re.compile(r"(?:(\d{1,9}) days?,? )?(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
_IN_MINUTES = re.compile(r"(?<![h:чm])\bm+:s|(?<![ч:м])\bм+:с|(?<!:)\b(?:min|мин)", re.IGNORECASE)


def _parts(text: str) -> dict[str, str] | None:
    return next((found.groupdict() for form in _FORMS if (found := form.fullmatch(text))), None)


def is_date(text: str) -> bool:
    return _parts(text[:100]) is not None


def _day_number(text: str, order: str) -> float:
    """The days since 1970, or NaN if the text is no date in this order.

    >>> _day_number("02.01.1970 12:00", "dmy"), _day_number("Feb 1, 1970", "dmy")
    (1.5, 31.0)
    """
    if not (parts := _parts(text)):
        return np.nan
    if "first" in parts:
        parts["day"], parts["month"] = (parts["first"], parts["next"])[
            :: -1 if order == "mdy" else 1
        ]
    year, hour = int(parts["year"]), int(parts["hour"] or 0)
    if year < 100:
        year += 2000 if year < 50 else 1900
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"].lower() == "pm")
    try:
        month = _MONTH.get(parts["month"][:3].lower()) or int(parts["month"])
        moment = datetime(year, month, int(parts["day"]), hour, int(parts["minute"] or 0))
    except ValueError:
        return np.nan
    seconds = float(parts["second"] or 0)
    if zone := parts["zone"]:
        seconds -= 3600 * int(zone) + 60 * int(zone[0] + parts["zone_minutes"])
    return (moment - datetime(1970, 1, 1) + timedelta(seconds=seconds)) / timedelta(days=1)


def date_order(columns: list[Column], chosen: str | None) -> str:
    """Whether 01/02/2024 has its day or its month first, by the dates that read in one way."""
    if chosen is not None:
        if chosen not in ORDERS:
            raise NeedsOption(
                say("There is no order of dates {chosen}.", chosen=quoted(chosen)), "dates", ORDERS
            )
        return chosen
    doubtful = ""
    for text in (text for column in columns for text in column.texts):
        if (parts := _parts(text)) and "first" in parts:
            first, second = int(parts["first"]), int(parts["next"])
            if max(first, second) > 12:
                return "dmy" if first > 12 else "mdy"
            # Those who write the month first do not write points.
            if first != second and parts["mark"] != ".":
                doubtful = doubtful or quoted(text)
    if doubtful:
        cause = say(
            "The date {doubtful} may have its day first or its month. No other date shows which.",
            doubtful=doubtful,
        )
        raise NeedsOption(cause, "dates", ORDERS)
    return "dmy"


def precedes(first: Column, second: Column) -> bool:
    """Whether the top dates of one column are never later than those beside them in another."""
    pairs = list(zip(first.texts[:100], second.texts[:100], strict=True))
    return any(
        not any(_day_number(a, order) > _day_number(b, order) for a, b in pairs) for order in ORDERS
    )


def read_dates(column: Column, order: str) -> Array:
    """Day numbers, with NaN for an empty cell."""
    days = {text: _day_number(text, order) for text in set(column.texts)}
    values = np.fromiter(map(days.__getitem__, column.texts), dtype=float)
    rule = say("A date such as 2024-03-31 is needed there, written like the others.")
    column.refuse(np.isnan(values) & (column.texts != ""), rule)
    return values


def one_date(text: str) -> float:
    parts = _parts(text) or {}
    day = _day_number(text, "dmy") if parts.get("mark", ".") == "." else np.nan
    if np.isnan(day):
        raise UserError(
            say("A date such as 2024-03-31 is needed in place of {text}.", text=quoted(text))
        )
    return day


def read_durations(column: Column) -> Array:
    """Cells such as 12:30 in hours, or in minutes if the heading says so. Empty ones are NaN."""
    found = [DURATION.fullmatch(text) for text in column.texts]
    wrong = np.array([match is None for match in found]) & (column.texts != "")
    column.refuse(wrong, say("A duration such as 12:30 is needed there, as in the other rows."))
    parts = np.array(
        [
            [float(part.replace(",", ".")) for part in match.groups("0")] if match else [np.nan] * 4
            for match in found
        ]
    )
    name = column.label
    if _IN_MINUTES.search(column.heading) and not any(match and match[4] for match in found):
        column.table.notes.append(
            say("In column {name}, 12:30 is read as 12.5 minutes.", name=name)
        )
    else:
        column.table.notes.append(say("In column {name}, 12:30 is read as 12.5 hours.", name=name))
    return parts @ [24, 1, 1 / 60, 1 / 3600]
