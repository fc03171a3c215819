"""Data descriptions: files that say how someone else's table maps onto a Code's indices and symbols."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Literal, NamedTuple

from semcode import decimals
from semcode.code.loading.keys import FORMAT, read_file
from semcode.code.yaml import scalars
from semcode.code.yaml.nodes import MapNode, Scalar
from semcode.code.yaml.scalars import NAME, TEXT, WHOLE, WORDING
from semcode.code.yaml.shapes import Choice, Either, Fields, Key, ListOf, MapOf, OneValue, Record
from semcode.messages import Location, Problems, listed, refusal

FOLDER = "descriptions"

_LENGTH = re.compile(r"(?:([1-9][0-9]{0,2}) *)?(minute|hour|day|week|month|year)s?")


class Length(NamedTuple):
    """How long a row lasts. Just one part is not 0, and days and months vary with the calendar."""

    minutes: int = 0
    days: int = 0
    months: int = 0


def _length(node: Scalar) -> Length | None:
    if not (found := _LENGTH.fullmatch(node.text.strip().casefold())):
        return None
    count = int(found[1] or 1)
    return {
        "minute": Length(minutes=count),
        "hour": Length(minutes=60 * count),
        "day": Length(days=count),
        "week": Length(days=7 * count),
        "month": Length(months=count),
        "year": Length(months=12 * count),
    }[found[2]]


def _factor(node: Scalar) -> Fraction | None:
    return decimals.parse_ratio(node.text) or None


def _encoding(node: Scalar) -> str | None:
    try:
        "a".encode(node.text.strip())
    except (LookupError, ValueError):
        return None
    return node.text.strip()


_CELL = OneValue("a cell's text", lambda node: node.text.strip(), may_be_blank=True)
_ROWS = ListOf(MapOf(ListOf(_CELL), "Currency: EUR"))

COLUMN = Record(
    "a column",
    (
        Key("from", NAME, "The heading of the table's column."),
        Key("value", TEXT, "The value for every row, where the table has no column for it."),
        Key("unit", TEXT, "The unit that the table uses, which is converted to the symbol's."),
        Key("times", OneValue("a number such as -1, 0.5 or 1/3, but not 0", _factor), "An exact multiplier."),
        Key("spellings", MapOf(_CELL, "On: true"), "What the table writes, and the value that each means."),
        Key("marks", Choice(("start", "end")), "Which end of its period a time is."),
        Key("until", NAME, "The column that has the time at which each row ends, or a signal's value then."),
        Key(
            "lasts",
            OneValue("a length such as 15 minutes, 1 hour, 1 day, 1 week or 1 month", _length),
            "How long each row lasts, such as 1 hour, where no column has its end.",
        ),
    ),
)

ACROSS = Record(
    "a table with a column for each member",
    (
        Key("headings", NAME, "The index that the remaining columns' headings give.", required=True),
        Key("cells", NAME, "The symbol that their cells give.", required=True),
        Key("except", ListOf(NAME), "Columns to leave out, such as a total."),
        *(key for key in COLUMN.keys if key.name in ("unit", "times", "spellings", "marks", "lasts")),
    ),
)

_HIGHEST = Record(
    "a choice among repeats",
    (Key("highest", NAME, "The column whose highest number or latest time wins.", required=True),),
)

DESCRIPTION_FILE = Record(
    "a data description",
    (
        Key("format", WHOLE, f"The format of this file, which is {FORMAT}.", required=True),
        Key("title", TEXT, "What the table is. A run that uses the description says so."),
        Key("note", WORDING, "A remark for readers."),
        Key("dataset", ListOf(NAME), "Names by which a file may call its own table."),
        Key("file", ListOf(NAME), "It is only for files or sheets so named; * stands for anything."),
        Key("header", ListOf(NAME), "It is only for tables with exactly these headings."),
        Key("timezone", scalars.ZONE, "The zone of the table's times that have no offset."),
        Key("dates", Choice(("day-first", "month-first")), "The order of dates such as 01/02/2024."),
        Key("decimal_mark", Choice((".", ",")), "The decimal mark of a CSV file."),
        Key(
            "encoding", OneValue("an encoding such as windows-1250", _encoding), "The encoding of a CSV file."
        ),
        Key(
            "columns",
            MapOf(Either(NAME, MapNode, COLUMN), "unit: Resource"),
            "Each index or symbol, and the column that gives it.",
            required=True,
        ),
        Key("across", ACROSS, "For a table with a column for each unit or period."),
        Key("keep", _ROWS, "Only rows with these cells are read."),
        Key("skip", _ROWS, "Rows with these cells are not read."),
        Key(
            "repeats",
            Either(Choice(("refuse", "first", "last")), MapNode, _HIGHEST),
            "Which row counts, of those that have the same indices.",
        ),
    ),
)

RowFilter = Mapping[str, tuple[str, ...]]
"""A row filter: the values allowed in each of some columns. A blank cell is an empty text."""


@dataclass(frozen=True)
class ColumnMapping:
    """Where a table gives an index or symbol. With no `source` or `value`, it is part of an Across."""

    name: str
    location: Location
    source: str | None = None
    value: str | None = None
    unit: str | None = None
    times: Fraction | None = None
    spellings: tuple[tuple[str, str], ...] = ()
    marks_end: bool = False
    until: str | None = None
    lasts: Length | None = None


@dataclass(frozen=True)
class Across:
    headings: ColumnMapping
    cells: ColumnMapping
    left_out: tuple[str, ...]


@dataclass(frozen=True)
class Description:
    location: Location
    title: str
    columns: tuple[ColumnMapping, ...]
    across: Across | None
    datasets: tuple[str, ...]
    files: tuple[str, ...]
    header: tuple[str, ...]
    timezone: str | None
    dates: Literal["day-first", "month-first"] | None
    decimal_mark: str | None
    encoding: str | None
    keep: tuple[RowFilter, ...]
    skip: tuple[RowFilter, ...]
    repeats: str
    """refuse, first, last or highest."""
    ranked_by: str | None

    @property
    def mapped(self) -> tuple[ColumnMapping, ...]:
        return (*self.columns, *((self.across.headings, self.across.cells) if self.across else ()))

    @property
    def headings(self) -> tuple[str, ...]:
        """The table's columns that it reads."""
        read = [heading for column in self.columns for heading in (column.source, column.until)]
        tested = [heading for pattern in (*self.keep, *self.skip) for heading in pattern]
        return tuple(dict.fromkeys(filter(None, [*read, *tested, self.ranked_by])))


def load_description(path: Path) -> Description:
    problems = Problems()
    fields = read_file(path, DESCRIPTION_FILE, problems)
    if fields.get("format", FORMAT) != FORMAT:
        text = f"this file is in format {fields['format']}, and this release of semcode reads {FORMAT}"
        raise fields.fault("format", text, "Upgrade semcode if a later release made it.", "unknown-format")
    problems.refuse_if_any()
    columns = []
    for name, given in fields["columns"]:
        with problems.gathering():
            columns.append(_column(name, given))
    problems.refuse_if_any()
    repeats = fields.get("repeats", "refuse")
    description = Description(
        location=Location(str(path)),
        title=fields.get("title", ""),
        columns=tuple(columns),
        across=_across(fields["across"]) if "across" in fields else None,
        datasets=fields.get("dataset", ()),
        files=fields.get("file", ()),
        header=fields.get("header", ()),
        timezone=fields.get("timezone"),
        dates=fields.get("dates"),
        decimal_mark=fields.get("decimal_mark"),
        encoding=fields.get("encoding"),
        keep=_patterns(fields, "keep"),
        skip=_patterns(fields, "skip"),
        repeats=repeats if isinstance(repeats, str) else "highest",
        ranked_by=None if isinstance(repeats, str) else repeats["highest"],
    )
    if not (description.headings or description.files or description.header):
        mend = "Name a column of the table, as in `unit: Resource`, or give `file:`."
        raise fields.fault("columns", "this description would fit every table", mend)
    return description


def _column(name: Scalar, given: str | Fields) -> ColumnMapping:
    if isinstance(given, str):
        return ColumnMapping(name.text.strip(), name.location, given)
    if ("from" in given) == ("value" in given):
        text = f"{name.text} needs either `from` or `value`"
        raise refusal("bad-description", text, name.location, "Give one of them.")
    if "until" in given and (
        conflicting := [f"`{key}`" for key in ("value", "marks", "lasts") if key in given]
    ):
        raise given.fault("until", f"`until` cannot go with {listed(conflicting)}", code="bad-description")
    return _mapped(name.text.strip(), name.location, given)


def _mapped(name: str, location: Location, given: Fields) -> ColumnMapping:
    return ColumnMapping(
        name,
        location,
        source=given.get("from"),
        value=given.get("value"),
        unit=given.get("unit"),
        times=given.get("times"),
        spellings=tuple((cell.text.strip(), meant or "") for cell, meant in given.get("spellings", ())),
        marks_end=given.get("marks") == "end",
        until=given.get("until"),
        lasts=given.get("lasts"),
    )


def _across(given: Fields) -> Across:
    of_headings = {key: value for key, value in given.values.items() if key in ("marks", "lasts")}
    of_cells = {key: value for key, value in given.values.items() if key not in of_headings}
    return Across(
        _mapped(given["headings"], given.at("headings"), Fields(given.location, of_headings)),
        _mapped(given["cells"], given.at("cells"), Fields(given.location, of_cells)),
        given.get("except", ()),
    )


def _patterns(fields: Fields, key: str) -> tuple[RowFilter, ...]:
    return tuple(
        {heading.text.strip(): tuple(cell or "" for cell in cells) or ("",) for heading, cells in pattern}
        for pattern in fields.get(key, ())
        if pattern
    )
