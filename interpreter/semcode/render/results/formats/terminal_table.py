"""A sheet as a table for people to read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from rich.cells import cell_len

from semcode.code.model import Sort
from semcode.messages import counted
from semcode.render.escaping import on_one_line
from semcode.render.number_format import LEFT_OUT, amount, places_used
from semcode.render.results.sheet import Field, Sheet

MOST_ROWS = 1000
_TOTAL = Field("", Sort.NAME, "'Total'", "'Total'")
_GAP = "  "


def table_text(sheet: Sheet, most_rows: int = MOST_ROWS) -> str:
    has_total = sheet.adds_up and bool(sheet.keys)
    if sheet.adds_up and not sheet.keys:
        sheet = replace(sheet, keys=(_TOTAL,))
    rows = sheet.select(field.text for field in sheet.fields).limit(most_rows).fetchall()
    total = _total(sheet) if has_total else [""] * len(sheet.fields)
    columns = []
    for position, field in enumerate(sheet.fields):
        blank = "" if position < len(sheet.keys) else LEFT_OUT
        columns.append(_cell_texts(sheet, field, [*(row[position] for row in rows), total[position]], blank))
    *body, footer = zip(*columns, strict=True)
    units = [field.unit or "" for field in sheet.fields]
    head = [sheet.headings, units] if any(units) else [sheet.headings]
    sections = [head, body, [("Total", *footer[1:])]] if has_total else [head, body]
    text = aligned_table(sections, [field.sort is Sort.NUMBER for field in sheet.fields])
    if more := sheet.size - len(rows):
        text += f"\n{counted(more, 'more row')} not shown. CSV, JSON and Parquet hold every row."
    return text


def aligned_table(sections: Sequence[Sequence[Sequence[str]]], is_right: Sequence[bool]) -> str:
    """Sections of rows with a rule between them. A cut figure would be a wrong one, so no cell is cut."""
    escaped = [[list(map(on_one_line, row)) for row in section] for section in sections]
    widths = [max(map(cell_len, column)) for column in zip(*chain(*escaped), strict=True)]
    rule = "-" * (sum(widths) + len(_GAP) * (len(widths) - 1))
    lines = []
    for section in escaped:
        lines += [rule, *(_GAP.join(map(_pad, row, widths, is_right)).rstrip() for row in section)]
    return "\n".join(lines[1:])


def _pad(text: str, width: int, is_right: bool) -> str:
    space = " " * (width - cell_len(text))
    return space + text if is_right else text + space


def _total(sheet: Sheet) -> Sequence[str | None]:
    sums = (
        f"if(count({field.value}) = count(*), coalesce(sum({field.value}), 0), NULL)"
        for field in sheet.values
    )
    return [*[None] * len(sheet.keys), *sheet.aggregated(sums)]


def _cell_texts(sheet: Sheet, field: Field, cells: Sequence[str | None], blank: str) -> list[str]:
    if field.sort is not Sort.NUMBER:
        return [cell or blank for cell in cells]
    numbers = [Fraction(cell) if cell else None for cell in cells]
    places = sheet.places(field, places_used(numbers))
    return [blank if number is None else amount(number, places) for number in numbers]
