"""XML reports: under the root, an element for each row, with its values as attributes or as elements."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from semcode.data.formats.raw_table import RawTable, cut_off
from semcode.data.formats.records import Records, read_decoded, span_location
from semcode.data.formats.safe_xml import BadMarkup, Parser, local_name
from semcode.messages import Location, Refusal, refusal

_ROOT, _ROW, _CELL = 1, 2, 3
_SHAPE = "Give each row an element directly under the root, with its values as attributes."


@dataclass(slots=True)
class _Row:
    place: tuple[int, int]
    values: dict[str, str]
    elements: dict[str, tuple[int, int]] = field(default_factory=dict)
    """The places of the values that are elements."""


def read_xml(path: Path) -> list[RawTable]:
    """A table for each kind of row."""
    return _Report(path).tables()


class _Report:
    def __init__(self, path: Path) -> None:
        self._name, self._text = str(path), read_decoded(path)
        self._parser = Parser(self._start, lambda _: None, self._characters)
        self._rows: dict[str, list[_Row]] = {}
        self._row, self._cell = _Row((1, 1), {}), ""
        self._dataset: str | None = None

    def tables(self) -> list[RawTable]:
        try:
            self._parser.parse(self._text)
        except BadMarkup as fault:
            raise self._malformed(fault) from None
        kinds = {tag: rows for tag, rows in self._rows.items() if any(row.values for row in rows)}
        if not kinds:
            raise refusal("empty-data", "this file has no rows", Location(self._name))
        dataset = self._dataset if len(kinds) == 1 else None
        return [
            Records(
                self._name, [row.values for row in rows], partial(self._cell_location, rows), dataset or tag
            )
            for tag, rows in kinds.items()
        ]

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        depth, place = self._parser.depth, self._parser.place
        # Attributes in a namespace, such as xsi:nil, are about the markup.
        values = {key: value for key, value in attributes.items() if " " not in key}
        if depth == _ROOT:
            self._dataset = values.get("DatasetName")
        elif depth == _ROW:
            self._row = _Row(place, values)
            self._rows.setdefault(local_name(name), []).append(self._row)
        elif depth > _CELL or values:
            raise self._not_a_table(f"{local_name(name)} is nested too deep to be a row or a value")
        elif local_name(name) in self._row.values:
            raise self._not_a_table(f"this row gives {local_name(name)} twice")
        else:
            self._cell = local_name(name)
            self._row.values[self._cell], self._row.elements[self._cell] = "", place

    def _characters(self, text: str) -> None:
        if self._parser.depth == _CELL:
            self._row.values[self._cell] += text
        elif text.strip():
            raise self._not_a_table(f"the text {text.strip()[:40]!r} is not a named value of a row")

    def _not_a_table(self, text: str) -> Refusal:
        return refusal("not-a-table", text, self._at(self._parser.place), _SHAPE)

    def _malformed(self, fault: BadMarkup) -> Refusal:
        place = self._at(self._parser.place)
        if self._parser.depth and re.search("no element found|unclosed|partial character", str(fault)):
            return cut_off(place)
        return refusal("unreadable-data", f"this file {fault}", place)

    def _cell_location(self, rows: list[_Row], record: int, key: str) -> Location:
        row = rows[record]
        if key in row.elements or key not in row.values:
            return self._at(row.elements.get(key, row.place))
        attributes = re.compile(r"""([^\s=<]+)\s*=\s*("[^"]*"|'[^']*')""")
        found = (each for each in attributes.finditer(self._text, self._offset(row.place)) if each[1] == key)
        return span_location(self._name, self._text, *next(found).span(2))

    def _at(self, place: tuple[int, int]) -> Location:
        return span_location(self._name, self._text, self._offset(place), self._offset(place) + 1)

    def _offset(self, place: tuple[int, int]) -> int:
        return self._line_starts[place[0] - 1] + place[1] - 1

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(end.end() for end in re.finditer("\n", self._text))]
