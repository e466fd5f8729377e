"""Fit life laws to a file of test results: CSV, text, xlsx, xls or ods."""

import argparse
import math
import re
import warnings
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.output.language import phrase, say

_COLUMN_OPTIONS = {
    "time": phrase('The times. "all" takes every cell for a time.'),
    "event": phrase('The status, where 1 or yes is a failure. "none" if there is no status.'),
    "censored": phrase("The status, where 1 or yes is a suspension."),
    "count": phrase('The number of items in each row. "none" if each row is one item.'),
    "start": phrase("The starts of the intervals of grouped data."),
    "end": phrase("Their ends. Without --start, each starts where the one above it ends."),
    "failures": phrase("The number of failures in each row."),
    "suspensions": phrase("The number of suspensions in each row."),
    "totals": phrase("The running total of the failures."),
    "survivors": phrase("The number of items that still worked at each time."),
    "inspected": phrase("The number of items that were inspected, once each, at each age."),
    "installed": phrase("The date, or a clock's reading, when each item began to work."),
    "removed": phrase("The date or the reading when it failed or was last seen."),
    "entry": phrase('The age at which watching began. "none" if every item was watched from new.'),
    "stress": phrase("The stress of a forced test, such as the temperature. It is given a model."),
    "mode": phrase('The mode of each failure. "none" leaves the modes together.'),
    "unit": phrase('The repaired machine that each row belongs to. "all" if there is only one.'),
}
_REPEATED_OPTIONS = {
    "failure_code": (
        "CODE",
        phrase("A status that marks a failure, if the codes are the file's own."),
    ),
    "suspension_code": ("CODE", phrase("A status that marks a suspension.")),
    "left_code": (
        "CODE",
        phrase("A status that marks a failure at some age before the row's time."),
    ),
    "where": ("COLUMN=VALUE", phrase("Read only the rows that have this value.")),
    "ignore": (
        "COLUMN",
        phrase('A column that does not matter. "rest" is every one that is not used.'),
    ),
}
_READING_OPTIONS = (
    *_COLUMN_OPTIONS,
    *_REPEATED_OPTIONS,
    *("items", "until", "dates", "sheet", "decimal", "delimiter", "encoding"),
)


def number(text: str) -> float:
    """With either decimal mark. 1,500 is refused, since it may be thousands."""
    return float(
        text if re.fullmatch(r"\W*[1-9]\d{0,2},\d{3}\s*", text) else text.replace(",", ".")
    )


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=say("The times of failures and suspensions."))
    add(
        "--law",
        action="append",
        metavar="NAME",
        help=say(
            "Fit only this law: exponential, weibull, normal, truncated_normal, lognormal "
            "or gamma. It may be repeated."
        ),
    )
    add("--json", action="store_true", help=say("Print the results as JSON."))
    add("--report", type=Path, metavar="FILE", help=say("Also write one HTML page with the plots."))
    add(
        "--at",
        type=number,
        action="append",
        metavar="TIME",
        help=say("Give the reliability at this age. It may be repeated."),
    )
    add(
        "--confidence",
        type=number,
        default=0.9,
        metavar="LEVEL",
        help=say("The confidence of the bounds. The default is %(default)s."),
    )
    add(
        "--one-sided",
        action="store_true",
        help=say("Let each bound hold alone with that confidence."),
    )
    add = parser.add_argument_group(say("models")).add_argument
    add("--fix", metavar="NAME=VALUE", help=say("Take one parameter as known, such as shape=3."))
    add(
        "--method",
        choices=("likelihood", "ranks", "ranks-on-time"),
        default="likelihood",
        help=say("Maximum likelihood, or a line through the median ranks."),
    )
    add(
        "--model",
        action="append",
        choices=("threshold", "mixture", "defective"),
        help=say(
            "Also fit a Weibull law with a threshold, two kinds of item, or a share of "
            "items that can fail. It may be repeated."
        ),
    )
    add("--use", type=number, metavar="STRESS", help=say("With --stress: the working stress."))
    add("--relation", choices=("arrhenius", "power"), help=say("How the life follows the stress."))
    add(
        "--degrees", choices=("C", "K", "F"), help=say("The unit of the temperatures and of --use.")
    )
    add = parser.add_argument_group(
        say("columns"),
        say("Needed only if a message asks. Give a heading, or a place counted from 1."),
    ).add_argument
    for name, meaning in _COLUMN_OPTIONS.items():
        add(f"--{name}", metavar="COLUMN", help=say(meaning))
    add = parser.add_argument_group(say("the file")).add_argument
    for name, (value, meaning) in _REPEATED_OPTIONS.items():
        flag = "--" + name.replace("_", "-")
        add(
            flag,
            action="append",
            metavar=value,
            help=f"{say(meaning)} {say('It may be repeated.')}",
        )
    add(
        "--until",
        metavar="DATE",
        help=say("When the records end, for items with no date of removal."),
    )
    add("--dates", metavar="ORDER", help=say("dmy or mdy: whether 01/02/2024 has its day first."))
    add(
        "--items",
        type=int,
        metavar="N",
        help=say("The number of items on test. Those not in the file outlived its latest time."),
    )
    add("--sheet", metavar="NAME", help=say("The sheet of a workbook, by name or by place."))
    add("--decimal", metavar="MARK", help=say("The decimal mark: point or comma."))
    add(
        "--delimiter",
        metavar="NAME",
        help=say("comma, semicolon, tab, bar, space, gap, list or none."),
    )
    add("--encoding", metavar="NAME", help=say("The encoding of a text file, such as cp866."))


def _check(options: argparse.Namespace) -> None:
    if not 0.5 <= options.confidence <= 0.9999:
        raise UserError(
            say(
                "--confidence must lie from 0.5 to 0.9999, but it is {confidence:g}.",
                confidence=options.confidence,
            )
        )
    if options.one_sided and options.confidence == 0.5:
        raise UserError(say("With --one-sided, --confidence must be above 0.5."))
    if (
        options.stress in (None, "none")
        and (options.use, options.relation, options.degrees) != (None,) * 3
    ):
        raise UserError(
            say("--use, --relation and --degrees need a column of stresses. Give --stress.")
        )
    if options.fix and (options.method != "likelihood" or options.model):
        raise UserError(say("--fix cannot be used with --method or --model."))
    for age in options.at or ():
        if not 0 <= age < math.inf:
            raise UserError(
                say("--at must be a finite time, 0 or greater, but it is {age:g}.", age=age)
            )
    if options.report:
        _protect(options.file, options.report.resolve())


def _protect(data: Path, report: Path) -> None:
    """A report may replace an earlier report, but never anyone's data."""
    if not report.exists():
        return
    if data.exists() and report.samefile(data):
        raise UserError(
            say(
                "The report would overwrite the data in {report}. Give it another name.",
                report=report,
            )
        )
    if not report.is_file():
        raise UserError(
            say(
                "--report must name a file, such as report.html, but {report} is not one.",
                report=report,
            )
        )
    if report.suffix.lower() not in (".html", ".htm") and report.stat().st_size:
        with report.open("rb") as file:
            if not file.readline(100).lower().startswith(b"<!doctype html"):
                raise UserError(
                    say(
                        "The report would overwrite {report}, which is not a web page. Give it "
                        "another name.",
                        report=report,
                    )
                )


def run(options: argparse.Namespace) -> int:
    from bathtub.analysis.as_json import as_json
    from bathtub.analysis.request import Request
    from bathtub.reading.life_file import DoubtfulReading, read_life_data
    from bathtub.reading.messages import NeedsOption

    options.file = options.file.expanduser()
    options.report = options.report and options.report.expanduser()
    _check(options)
    request = Request(options)
    try:
        # The doubts lead the verdict, so they need no warning besides.
        with warnings.catch_warnings(action="ignore", category=DoubtfulReading):
            data = read_life_data(
                options.file, **{name: getattr(options, name) for name in _READING_OPTIONS}
            )
        findings = request.findings(data)
    except NeedsOption as error:
        raise UserError(error.for_command_line()) from None
    if options.report:
        from bathtub.analysis.report import as_html

        write_whole(options.report.resolve(), as_html(findings, options.file.name))
    if options.json:
        print(as_json(findings))
        return 0
    from bathtub.analysis.sections import as_text

    print(as_text(findings))
    if options.report:
        print("\n" + say("The report is in {report}.", report=options.report))
    return 0
