"""A sheet as a table for people to read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from rich.cells import cell_len

from semcode import decimals
from semcode.code.model import Sort
from semcode.messages import counted
from semcode.render.escaping import on_one_line
from semcode.render.results.sheet import Field, Sheet, places_shown

MOST_ROWS = 1000
_TOTAL = Field("", Sort.NAME, "'Total'", "'Total'")
_GAP = "  "


@dataclass(frozen=True)
class _Column:
    headings: Sequence[str]
    cells: Sequence[str]
    footers: Sequence[str]
    is_right: bool

    def padded(self) -> list[str]:
        """A cut figure would be a wrong one, so a column takes whatever width it needs."""
        texts = [*self.headings, *self.cells, *self.footers]
        widths = [cell_len(text) for text in texts]
        widest = max(widths)
        spaced = ((text, " " * (widest - width)) for text, width in zip(texts, widths, strict=True))
        return [space + text if self.is_right else text + space for text, space in spaced]


def table_text(sheet: Sheet, most_rows: int = MOST_ROWS) -> str:
    has_total = sheet.adds_up and bool(sheet.keys)
    if sheet.adds_up and not sheet.keys:
        sheet = replace(sheet, keys=(_TOTAL,))
    rows = sheet.select(field.text for field in sheet.fields).limit(most_rows).fetchall()
    total = _total(sheet) if has_total else [""] * len(sheet.fields)
    columns = []
    for position, field in enumerate(sheet.fields):
        blank = "" if position < len(sheet.keys) else "left out"
        *cells, footer = _shown(sheet, field, [*(row[position] for row in rows), total[position]], blank)
        footers = ["Total" if position == 0 else footer] if has_total else []
        columns.append(_Column(_heading(sheet, position), cells, footers, field.sort is Sort.NUMBER))
    return "\n".join([*_lines(columns), *_rest(sheet.size - len(rows))])


def text_table(keys: Sequence[str], values: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Cells that are already written, under the headings of the keys and then of the values."""
    body = list(rows)
    columns = [
        _Column([on_one_line(heading)], [on_one_line(row[place]) for row in body], [], place >= len(keys))
        for place, heading in enumerate([*keys, *values])
    ]
    return "\n".join(_lines(columns))


def amount(value: Fraction, places: int = 2) -> str:
    return f"{Decimal(decimals.written(decimals.rounded(value, places))):,.{places}f}"


def places_for(unit: str | None, numbers: Iterable[Fraction | None]) -> int:
    return places_shown(unit, _places_used(numbers))


def _places_used(numbers: Iterable[Fraction | None]) -> int:
    return max((decimals.places_of(number) for number in numbers if number), default=0)


def _heading(sheet: Sheet, position: int) -> list[str]:
    heading, unit = sheet.headings[position], sheet.fields[position].unit
    has_units = any(field.unit for field in sheet.fields)
    return [on_one_line(text) for text in ([heading, unit or ""] if has_units else [heading])]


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


def _lines(columns: Sequence[_Column]) -> list[str]:
    lines = [_GAP.join(cells) for cells in zip(*(column.padded() for column in columns), strict=True)]
    rule, head = "-" * cell_len(lines[0]), len(columns[0].headings)
    foot = head + len(columns[0].cells)
    ruled = [*lines[:head], rule, *lines[head:foot], *([rule, *lines[foot:]] if lines[foot:] else [])]
    return [line.rstrip() for line in ruled]


def _rest(count: int) -> list[str]:
    return [f"{counted(count, 'more row')} not shown. CSV, JSON and Parquet hold every row."] if count else []
