"""Worked examples: inputs, and the results that a source says they should give."""

from __future__ import annotations

import csv
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.messages import Location, Problems, counted, refusal


@dataclass(frozen=True)
class ExampleTable:
    """A table of text. `locations` has the place of each row, and `location` that of the header."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    locations: tuple[Location, ...] = field(compare=False)
    location: Location | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Example:
    title: str
    source: str
    version: str
    start: str | None = None
    end: str | None = None
    given: Mapping[str, str] = field(default_factory=dict)
    data: tuple[ExampleTable, ...] = ()
    expect: Mapping[str, str] = field(default_factory=dict)
    expect_tables: tuple[ExampleTable, ...] = ()
    places: int | None = None
    refused: str | None = None
    noted: str | None = None
    clause: str | None = None
    modification: str | None = None
    location: Location | None = field(default=None, compare=False)


def read_examples(
    owner: Fields,
    version: str,
    problems: Problems,
    clause: str | None = None,
    modification: str | None = None,
) -> list[Example]:
    """The examples of a clause, an edit or a whole file."""
    found = []
    for position, fields in enumerate(owner.get("examples", ()), start=1):
        if fields.is_valid:
            with problems.gathering(clause):
                example = _example(fields, f"Example {position}", version)
                found.append(replace(example, clause=clause, modification=modification))
    return found


def _example(fields: Fields, title: str, version: str) -> Example:
    expected = fields.get("expect", ())
    if not expected and "refused" not in fields and "noted" not in fields:
        raise fields.fault("expect", "the example tests nothing", "Add `expect:`.", "missing-key")
    return Example(
        title=fields.get("title", title),
        source=fields["source"],
        version=fields.get("version", version),
        start=fields.get("from"),
        end=fields.get("to"),
        given={name.text: value for name, value in fields.get("given", ())},
        data=tuple(map(_grid, fields.get("data", ()))),
        expect={entry[0].text: entry[1] for entry in expected if not isinstance(entry, Scalar)},
        expect_tables=tuple(_grid(entry) for entry in expected if isinstance(entry, Scalar)),
        places=fields.get("places"),
        refused=fields.get("refused"),
        noted=fields.get("noted"),
        location=fields.location,
    )


def _grid(block: Scalar) -> ExampleTable:
    (header, location), *rows = _lines(block)
    if "" in header or len(set(header)) < len(header):
        raise refusal("bad-table", "each column of the table needs a name of its own", location)
    for cells, place in rows:
        if len(cells) != len(header):
            text = f"the row has {counted(len(cells), 'cell')}, and the header has {len(header)}"
            raise refusal("bad-table", text, place, "Put quotes around a cell that has a comma in it.")
    return ExampleTable(
        header, tuple(cells for cells, _ in rows), tuple(place for _, place in rows), location
    )


def _lines(block: Scalar) -> Iterator[tuple[tuple[str, ...], Location]]:
    offset = 0
    for line in block.text.splitlines(keepends=True):
        if line.strip():
            location = block.locate(offset, len(line.rstrip()))
            if block.locate(offset + len(line.rstrip()) - 1).line != location.line:
                mend = "Put `|` before the table, and its rows on the lines below, which keeps them apart."
                raise refusal("bad-table", "the lines of this table are joined into one", location, mend)
            if len(line) > csv.field_size_limit():
                raise refusal("bad-table", "this row is too long for an example", location)
            yield _cells(line.strip()), location
        offset += len(line)


def _cells(line: str) -> tuple[str, ...]:
    """A comma between a symbol's brackets, as in X[u,h], does not end its cell."""
    cells: list[str] = []
    for piece in next(csv.reader([line], skipinitialspace=True)):
        if cells and cells[-1].count("[") > cells[-1].count("]"):
            cells[-1] += f",{piece.strip()}"
        else:
            cells.append(piece.strip())
    return tuple(cells)
