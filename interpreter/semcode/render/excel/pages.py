"""Results, notes and receipts as the pages of a workbook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal

import pyarrow as pa

from semcode.code.model import Sort
from semcode.impact.receipt import HEADINGS, Receipt
from semcode.messages import Message, refusal
from semcode.render.excel.workbook import DAY, GENERAL, MINUTE, MOST_ROWS, SECOND, Cell, Column, Page
from semcode.render.results.sheet import Field, Sheet

_WIDEST = 80
# Room for a filter's button beside the heading.
_MARGIN = 4


def sheet_page(name: str, sheet: Sheet) -> Page:
    if sheet.size >= MOST_ROWS:
        text = f"there are {sheet.size:,} rows, and a sheet in Excel holds {MOST_ROWS - 1:,} under its header"
        mend = "Write a .csv or .parquet file, or ask for less with --from and --to."
        raise refusal("too-many-rows", text, mend=mend)
    types = sheet.batches(field.value for field in sheet.fields).schema.types
    columns = [_sheet_column(sheet, *each) for each in zip(sheet.fields, sheet.headings, types, strict=True)]
    return Page(name, columns, _rows(sheet), fixed_columns=len(sheet.keys), size=sheet.size)


def listing_page(name: str, headings: Sequence[str], rows: Iterable[Sequence[Cell]], places: int = 2) -> Page:
    """A short table, in which long text wraps and amounts show so many places."""
    body = list(rows)
    columns = [
        _listing_column(heading, [row[n] for row in body], places) for n, heading in enumerate(headings)
    ]
    return Page(name, columns, body, size=len(body))


def notes_pages(name: str, notes: Iterable[Message]) -> list[Page]:
    """A page, if there is anything to say."""
    rows = [(note.severity, "\n".join([_note_text(note), *note.details])) for note in dict.fromkeys(notes)]
    return [listing_page(name, ("Kind", "Note"), rows)] if rows else []


def receipt_page(name: str, receipt: Receipt) -> Page:
    return listing_page(name, HEADINGS, receipt.lines())


def _note_text(note: Message) -> str:
    return ": ".join(
        str(part) for part in (note.location, note.clause and f"clause {note.clause}", note.text) if part
    )


def _number_format(places: int) -> str:
    return "#,##0" + ("." + "0" * places if places else "")


def _rows(sheet: Sheet) -> Iterator[Sequence[Cell]]:
    for batch in sheet.batches(field.value for field in sheet.fields):
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def _sheet_column(sheet: Sheet, field: Field, heading: str, type: pa.DataType) -> Column:
    longest = int(sheet.aggregated([f"coalesce(max(length({field.text})), 0)"])[0])
    format = GENERAL
    if field.sort is Sort.NUMBER:
        format, longest = _number_format_and_width(sheet, field)
    elif field.sort is Sort.TIME:
        format = _time_format(sheet, field) if pa.types.is_timestamp(type) else DAY
        longest = len(format)
    # The heading stays bare, as in CSV, so that the sheet can be read back as data.
    unit = "UTC" if pa.types.is_timestamp(type) else field.unit
    return Column(heading, min(_WIDEST, max(longest + 2, len(heading) + _MARGIN)), format, hint=unit or "")


def _number_format_and_width(sheet: Sheet, field: Field) -> tuple[str, int]:
    used, largest = sheet.aggregated(
        [
            f"coalesce(max(length(split_part({field.text}, '.', 2))), 0)",
            f"coalesce(max(abs({field.value})), 0)",
        ]
    )
    places = sheet.places(field, int(used))
    return _number_format(places), len(f"-{Decimal(largest):,.{places}f}")


def _time_format(sheet: Sheet, field: Field) -> str:
    [has_seconds] = sheet.aggregated([f"bool_or(second({field.value}) != 0)"])
    return SECOND if has_seconds == "true" else MINUTE


def _listing_column(heading: str, cells: Sequence[Cell], places: int) -> Column:
    texts = (f"{cell:,.{places}f}" if isinstance(cell, Decimal) else str(cell or "") for cell in cells)
    longest = max((len(line) for text in texts for line in text.splitlines()), default=0)
    width = min(_WIDEST, max(longest + longest // 10 + 2, len(heading) + _MARGIN))
    formats = {Decimal: _number_format(places), datetime: MINUTE, date: DAY, int: _number_format(0)}
    kinds = set(map(type, cells))
    format = next((format for kind, format in formats.items() if kind in kinds), GENERAL)
    return Column(heading, width, format, wraps=True, hint="UTC" if format == MINUTE else "")
