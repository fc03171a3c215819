"""A sheet as a table for people to read."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from rich.box import Box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from semcode import decimals
from semcode.code.model import Sort
from semcode.messages import counted
from semcode.render.sheet import Field, Sheet, places_shown
from semcode.render.text import on_one_line

MOST_ROWS = 1000
_RULED = Box("    \n    \n -- \n    \n    \n -- \n    \n    \n", ascii=True)
_TOTAL = Field("", Sort.NAME, "'Total'", "'Total'")
# A cut figure would be a wrong one, so a table takes whatever width it needs.
_ANY_WIDTH = 100_000


def table_text(sheet: Sheet, most_rows: int = MOST_ROWS) -> str:
    has_total = sheet.adds_up and bool(sheet.keys)
    if sheet.adds_up and not sheet.keys:
        sheet = replace(sheet, keys=(_TOTAL,))
    rows = sheet.select(field.text for field in sheet.fields).limit(most_rows).fetchall()
    table = Table(box=_RULED, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0), show_footer=has_total)
    total = _total(sheet) if has_total else [""] * len(sheet.fields)
    columns = []
    for position, field in enumerate(sheet.fields):
        blank = "" if position < len(sheet.keys) else "left out"
        *cells, footer = _shown(sheet, field, [*(row[position] for row in rows), total[position]], blank)
        footer = "Total" if position == 0 else footer
        heading = _heading(sheet, position)
        table.add_column(heading, Text(footer), justify="right" if field.sort is Sort.NUMBER else "left")
        columns.append(cells)
    for row in zip(*columns, strict=True):
        table.add_row(*map(Text, row))
    return "\n".join([*_lines(table), *_rest(sheet.size - len(rows))])


def text_table(keys: Sequence[str], values: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Cells that are already written, under the headings of the keys and then of the values."""
    table = Table(box=_RULED, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for position, heading in enumerate([*keys, *values]):
        table.add_column(Text(on_one_line(heading)), justify="left" if position < len(keys) else "right")
    for row in rows:
        table.add_row(*(Text(on_one_line(cell)) for cell in row))
    return "\n".join(_lines(table))


def amount(value: Fraction, places: int = 2) -> str:
    return f"{Decimal(decimals.written(decimals.rounded(value, places))):,.{places}f}"


def places_for(unit: str | None, numbers: Iterable[Fraction | None]) -> int:
    return places_shown(unit, _places_used(numbers))


def _places_used(numbers: Iterable[Fraction | None]) -> int:
    return max((decimals.places_of(number) for number in numbers if number), default=0)


def _heading(sheet: Sheet, position: int) -> Text:
    heading, unit = sheet.headings[position], sheet.fields[position].unit
    has_units = any(field.unit for field in sheet.fields)
    return Text("\n".join(map(on_one_line, [heading, unit or ""] if has_units else [heading])))


def _total(sheet: Sheet) -> Sequence[str | None]:
    sums = (
        f"if(count({field.value}) = count(*), coalesce(sum({field.value}), 0), NULL)"
        for field in sheet.values
    )
    return [*[None] * len(sheet.keys), *sheet.aggregated(sums)]


def _shown(sheet: Sheet, field: Field, cells: Sequence[str | None], blank: str) -> list[str]:
    if field.sort is not Sort.NUMBER:
        return [on_one_line(cell) if cell else blank for cell in cells]
    numbers = [Fraction(cell) if cell else None for cell in cells]
    places = sheet.places(field, _places_used(numbers))
    return [blank if number is None else amount(number, places) for number in numbers]


def _lines(table: Table) -> list[str]:
    page = io.StringIO()
    plain = Console(file=page, width=_ANY_WIDTH, color_system=None, force_jupyter=False, legacy_windows=False)
    plain.print(table)
    return [line.rstrip() for line in page.getvalue().splitlines()]


def _rest(count: int) -> list[str]:
    return [f"{counted(count, 'more row')} not shown. CSV, JSON and Parquet hold every row."] if count else []
