"""Tables as an Excel workbook, with formats and checks on what is typed. It knows nothing of a Code."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import count
from textwrap import wrap
from typing import Any, BinaryIO, Literal

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_range_abs

from semcode.messages import refusal
from semcode.progress import Advance, stage

Cell = str | Decimal | int | bool | date | None
TEXT, GENERAL, DAY, MINUTE, SECOND = "@", "General", "yyyy-mm-dd", "yyyy-mm-dd hh:mm", "yyyy-mm-dd hh:mm:ss"

MOST_ROWS = 1_048_576

_LAST_ROW = MOST_ROWS - 1
_LONGEST_TEXT = 32_767
_LONGEST_TITLE = 255
_LONGEST_NAME = 31
_LONGEST_MESSAGE = 255
_CHOICES = "# choices"
_LINE_HEIGHT = 13
_ROW_HEIGHT, _TALLEST_ROW = 15, 409
_PROGRESS_ROWS = 1000
_WRAPPED = {"text_wrap": True, "valign": "top"}
_DAY_ZERO = datetime(1899, 12, 30)
_ANY_NUMBER = 1e300
_HEADING = {
    "bold": True,
    "font_color": "#FFFFFF",
    "bg_color": "#1F4E79",
    "border": 1,
    "border_color": "#FFFFFF",
}
_HIGHLIGHTED = _HEADING | {"font_color": "#000000", "bg_color": "#FFD966"}
_CAPTION = {
    "font_color": "#595959",
    "font_size": 9,
    "bg_color": "#F2F2F2",
    "text_wrap": True,
    "border": 1,
    "border_color": "#FFFFFF",
    "valign": "top",
}


@dataclass(frozen=True)
class Validation:
    """What may be typed in a column, and the message for anything else."""

    kind: Literal["decimal", "integer", "list"]
    message: str
    least: Decimal | None = None
    most: Decimal | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Column:
    heading: str
    width: int = 16
    format: str = GENERAL
    captions: tuple[str, ...] = ()
    """Small print above the heading, a row for each."""
    validation: Validation | None = None
    is_highlighted: bool = False
    wraps: bool = False
    hint: str = ""
    """Shown when the heading is selected."""


@dataclass(frozen=True)
class Page:
    """One worksheet."""

    name: str
    columns: Sequence[Column]
    rows: Iterable[Sequence[Cell]] = ()
    preamble: Sequence[str] = ()
    """Lines of text at the top."""
    fixed_columns: int = 0
    """How many stay in view as the page scrolls."""
    size: int = 0
    """How many rows there are, for a page that is to have filters."""


def write_workbook(pages: Sequence[Page], file: BinaryIO, title: str = "") -> None:
    # Made in memory, so that a full disk is an OSError here and not an error of the library's own.
    packed = io.BytesIO()
    book = Workbook(packed, {"in_memory": True})
    book.set_properties({"title": " ".join(title.split())[:_LONGEST_TITLE]})
    with stage("Filling the workbook", sum(page.size for page in pages) or None) as advance:
        writer = _Writer(book, advance)
        for page, name in zip(pages, _sheet_names(page.name for page in pages), strict=True):
            writer.add(page, name)
        writer.add_choices()
    book.close()
    file.write(packed.getvalue())


def _sheet_names(wanted: Iterable[str]) -> Iterator[str]:
    """Excel allows only short names, without certain signs, that differ in more than case."""
    taken = {_CHOICES, "history"}
    for name in wanted:
        plain = re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", name).strip() or "Sheet"
        endings = (f" ({number})" if number > 1 else "" for number in count(1))
        candidates = (plain[: _LONGEST_NAME - len(ending)] + ending for ending in endings)
        free = next(candidate for candidate in candidates if candidate.lower() not in taken)
        taken.add(free.lower())
        yield free


class _Writer:
    def __init__(self, book: Workbook, advance: Advance) -> None:
        self._book, self._advance = book, advance
        self._choices: list[tuple[str, ...]] = []

    def add(self, page: Page, name: str) -> None:
        sheet = self._sheet(name)
        for row, line in enumerate(page.preamble):
            sheet.write(row, 0, line, self._book.add_format({"bold": row == 0}))
        header = len(page.preamble) + max((len(column.captions) for column in page.columns), default=0)
        for place, column in enumerate(page.columns):
            self._add_column(sheet, column, place, header)
        for row, lines in enumerate(_caption_lines(page.columns), len(page.preamble)):
            sheet.set_row(row, _LINE_HEIGHT * lines + 2)
        self._add_rows(sheet, page, header)
        if page.size:
            sheet.autofilter(header, 0, header + page.size, len(page.columns) - 1)
            sheet.repeat_rows(header)
        if not page.preamble:
            sheet.freeze_panes(header + 1, page.fixed_columns)
        sheet.set_header("&L&A")
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def add_choices(self) -> None:
        """A list inside a validation is cut at 255 characters and at every comma, so lists have a sheet."""
        if self._choices:
            sheet = self._sheet(_CHOICES)
            for place, choices in enumerate(self._choices):
                sheet.write_column(0, place, choices)
            sheet.hide()

    def _sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        for kind, handler in ((str, _write_text), (date, _write_time), (datetime, _write_time)):
            sheet.add_write_handler(kind, handler)
        return sheet

    def _add_rows(self, sheet: Any, page: Page, header: int) -> None:
        wraps = any(column.wraps for column in page.columns)
        for number, cells in enumerate(page.rows, 1):
            sheet.write_row(header + number, 0, cells)
            if wraps and (lines := max(map(_line_count, cells, page.columns))) > 1:
                sheet.set_row(header + number, min(_TALLEST_ROW, _ROW_HEIGHT * lines))
            if number % _PROGRESS_ROWS == 0:
                self._advance(_PROGRESS_ROWS)

    def _add_column(self, sheet: Any, column: Column, place: int, header: int) -> None:
        style = self._book.add_format
        cells = {"num_format": column.format, **(_WRAPPED if column.wraps else {})}
        sheet.set_column(place, place, column.width, style(cells))
        for row, caption in enumerate(column.captions, header - len(column.captions)):
            sheet.write(row, place, caption, style(_CAPTION))
        if column.heading:
            sheet.write(
                header, place, column.heading, style(_HIGHLIGHTED if column.is_highlighted else _HEADING)
            )
        if column.hint:
            hint = {"validate": "any", "input_message": column.hint[:_LONGEST_MESSAGE]}
            sheet.data_validation(header, place, header, place, hint)
        if column.validation:
            sheet.data_validation(header + 1, place, _LAST_ROW, place, self._options(column.validation))

    def _options(self, validation: Validation) -> dict[str, object]:
        common = {"validate": validation.kind, "error_message": validation.message[:_LONGEST_MESSAGE]}
        if validation.kind == "list":
            return {**common, "source": self._choices_range(validation.choices)}
        least = -_ANY_NUMBER if validation.least is None else validation.least
        most = _ANY_NUMBER if validation.most is None else validation.most
        return {**common, "criteria": "between", "minimum": least, "maximum": most}

    def _choices_range(self, choices: tuple[str, ...]) -> str:
        if choices not in self._choices:
            self._choices.append(choices)
        place = self._choices.index(choices)
        return f"={quote_sheetname(_CHOICES)}!{xl_range_abs(0, place, len(choices) - 1, place)}"


def _write_text(sheet: Any, row: int, place: int, text: str, *style: Any) -> Any:
    """Left to itself, XlsxWriter takes =x and {=x} for formulas, and <r>x</r> for its own markup."""
    if len(text) > _LONGEST_TEXT:
        cause = f"a cell in Excel holds {_LONGEST_TEXT:,} characters, and '{text[:30]}…' has {len(text):,}"
        raise refusal("too-long", cause, mend="Write a .csv or .parquet file.")
    if text.startswith("<r>"):
        return sheet.write_rich_string(row, place, text[0], text[1], text[2:], *filter(None, style))
    return (
        sheet.write_string(row, place, text, *style) if text else sheet.write_blank(row, place, None, *style)
    )


def _write_time(sheet: Any, row: int, place: int, time: date, *style: Any) -> Any:
    """Excel has no dates before 1900, and miscounts that year. The column gives the format."""
    if time.year <= 1900:
        return sheet.write_string(row, place, time.isoformat(), *style)
    moment = time if isinstance(time, datetime) else datetime(time.year, time.month, time.day)
    return sheet.write_number(row, place, (moment - _DAY_ZERO) / timedelta(days=1), *style)


def _line_count(cell: Cell, column: Column) -> int:
    lines = cell.splitlines() if isinstance(cell, str) else []
    return sum(len(wrap(line, column.width)) for line in lines)


def _caption_lines(columns: Sequence[Column]) -> Iterator[int]:
    """The height of each row of captions, which not every spreadsheet works out for itself."""
    heights = ([len(wrap(text, column.width)) for text in column.captions] for column in columns)
    return (max(1, *row) for row in zip(*filter(None, heights), strict=True))
