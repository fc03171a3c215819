"""A sheet's cells as text, with numbers rounded to the 15 digits that Excel shows."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from decimal import Decimal
from typing import Any

import fastexcel

from semcode.data.formats.excel.sheet_scan import Cell

_DIGITS = 15
"""As many as Excel shows, at most."""
_DAY_ZERO = (datetime(1899, 12, 31), datetime(1904, 1, 1))
"""The days on which fastexcel puts a time that has no date, in Excel's two systems."""
_EPOCH = datetime(1970, 1, 1)
_OPEN_DOCUMENT_TIME = re.compile(r'DurationIso\("PT(\d+)H(\d+)M([\d.]+)S')
_ERRORS = {"Div0": "#DIV/0!", "NA": "#N/A", "Name": "#NAME?"}


@dataclass(frozen=True)
class Cells:
    texts: dict[int, list[str]]
    """By column, from the sheet's first row."""
    errors: dict[Cell, str]
    has_fractions: bool
    """Whether any number cell was written with a decimal point."""


def read_cells(book: fastexcel.ExcelReader, name: str) -> Cells:
    """fastexcel gives a column one type, so each cell's own is told from which types it can take."""
    sheets = [
        book.load_sheet(name, header_row=None, skip_rows=0, dtypes=dtype, schema_sample_rows=1)
        for dtype in ("string", "boolean", "float", "datetime")
    ]
    if not sheets[0].width:
        return Cells({}, {}, False)
    texts, failures = sheets[0].to_arrow_with_errors()
    booleans, floats, moments = (sheet.to_arrow() for sheet in sheets[1:])
    columns = [column.absolute_index for column in sheets[0].selected_columns]
    found, has_fractions = {}, False
    for n, column in enumerate(columns):
        shown = [text or "" for text in texts.column(n).to_pylist()]
        numbers = _numbers(shown, booleans.column(n).to_pylist(), floats.column(n).to_pylist())
        instants = moments.column(n).cast("int64").to_pylist()
        dates = _dates(shown, instants, floats.column(n).to_pylist())
        found[column] = [numbers.get(row) or dates.get(row) or text for row, text in enumerate(shown)]
        has_fractions |= any("." in number for number in numbers.values())
    errors = {}
    for failure in failures.errors if failures else ():
        row, column = failure.position[0], columns[failure.position[1]]
        if clock := _OPEN_DOCUMENT_TIME.search(failure.detail):
            found[column][row] = ":".join(clock.groups())
        else:
            errors[row, column] = _error(failure.detail)
    return Cells(found, errors, has_fractions)


def _numbers(shown: Sequence[str], booleans: Sequence[Any], floats: Sequence[Any]) -> dict[int, str]:
    """Text that looks like a number can be a float too, but only numbers and booleans load as booleans."""
    return {
        row: _decimal(number)
        for row, number in enumerate(floats)
        if number is not None and booleans[row] is not None and shown[row] not in ("true", "false")
    }


def _decimal(number: float) -> str:
    text = f"{number + 0.0:.{_DIGITS}g}"
    return f"{Decimal(text):f}" if "e" in text else text


def _dates(shown: Sequence[str], instants: Sequence[Any], floats: Sequence[Any]) -> dict[int, str]:
    """Each to the nearest second. They have no time of day if none of the column's has."""
    moments = {
        row: moment
        for row, instant in enumerate(instants)
        if instant is not None and floats[row] is None and shown[row] and (moment := _moment(instant))
    }
    are_days = all(moment.time() == time() for moment in moments.values())
    return {row: _moment_text(moment, are_days) for row, moment in moments.items()}


def _moment(milliseconds: int) -> datetime | None:
    try:
        return _EPOCH + timedelta(seconds=(milliseconds + 500) // 1000)
    except OverflowError:
        return None


def _moment_text(moment: datetime, is_day: bool) -> str:
    for zero in _DAY_ZERO:
        if timedelta() <= moment - zero <= timedelta(days=1):
            return "24:00:00" if moment.date() > zero.date() else moment.time().isoformat()
    return moment.date().isoformat() if is_day else moment.isoformat()


def _error(detail: str) -> str:
    """As Excel shows it. What is not an error is a date out of all range."""
    named = re.search(r"Error\((\w+)\)", detail)
    return _ERRORS.get(named[1], f"#{named[1].upper()}!") if named else "#####"
