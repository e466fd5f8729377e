"""The search for the columns' roles: what the options have settled, and what is still open."""

from collections.abc import Mapping, Sequence

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.reading.messages import listed
from bathtub.reading.shapes import role
from bathtub.reading.table import Column, DataTable

Layout = dict[str, Column]
"""The columns in use, by role: the options of `read_life_data`, and a few that it finds itself."""

TALLIES = {"failures", "totals", "survivors"}
_RIVALS = [
    ({"time", "interval"}, {"start", "end"}),
    ({"time", "start", "end"}, {"installed", "removed"}),
    ({"event"}, {"censored"}),
    ({"event", "censored", "count"}, {"suspensions", "inspected", *TALLIES}),
    *(({name}, TALLIES - {name}) for name in sorted(TALLIES)),
]


class Search:
    """`choices` are the user's options, by role. The `ignored` columns can play none."""

    def __init__(
        self,
        table: DataTable,
        choices: Mapping[str, str | int | None],
        ignored: Sequence[Column] = (),
    ) -> None:
        self.table = table
        self.columns = [column for column in table.columns if column not in ignored]
        self.settled = {name for name, choice in choices.items() if choice is not None}
        self.layout: Layout = {
            name: table.require(name, choice)
            for name, choice in choices.items()
            if choice is not None and (choice != "none" or name in ("time", "start", "end"))
            if not (choice == "all" and name in ("time", "unit"))
        }
        # The status may name the modes too.
        places = [column.place for name, column in self.layout.items() if name != "mode"]
        if len(set(places)) < len(places):
            raise UserError(
                say("Two options name the same column. A column can play only one role.")
            )
        self.closed = set(self.settled)
        for one, other in _RIVALS:
            if one & self.layout.keys() and other & self.layout.keys():
                names = listed(sorted((one | other) & self.layout.keys()))
                raise UserError(say("The options {names} cannot be used together.", names=names))
            if one & self.layout.keys():
                self.closed |= other
            if other & self.layout.keys():
                self.closed |= one
        if self.settled & {"event", "censored"}:
            self.closed |= {"event", "censored"}

    @property
    def free(self) -> list[Column]:
        taken = {column.place for column in self.layout.values()}
        return [column for column in self.columns if column.place not in taken]

    def named(self, *roles: str) -> list[Column]:
        """The free columns whose headings give them one of these roles."""
        return [column for column in self.free if role(column) in roles]

    def counted(self, *roles: str) -> bool:
        return bool(self.layout.keys() & set(roles) or self.named(*roles))

    def one(self, option: str, columns: list[Column]) -> Layout:
        if len(columns) > 1:
            labels = listed(column.label for column in columns)
            raise self.table.ask(
                say("Only one of the columns {labels} can be used.", labels=labels), option, columns
            )
        return {option: columns[0]} if columns else {}
