"""The sheets of a workbook that hold tables."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import fastexcel

from semcode.data.formats.excel.archive_checks import SAVE_AS, scan_workbook
from semcode.data.formats.excel.cells import read_cells
from semcode.data.formats.excel.sheet import COMMENT, Sheet, grid_of
from semcode.data.formats.excel.sheet_scan import SheetScan
from semcode.data.formats.raw_table import RawTable, unreadable
from semcode.messages import Location, Message, refusal


def read_workbook(path: Path, notes: list[Message]) -> list[RawTable]:
    file, tables = str(path), list[RawTable]()
    with _refuse_on_error(file):
        content = path.read_bytes()
        workbook_scan = scan_workbook(file, content)
        book = fastexcel.read_excel(content)
    for name in (name for name in book.sheet_names if not name.startswith(COMMENT)):
        scan = (workbook_scan.scans or {}).get(name, SheetScan())
        with _refuse_on_error(f"{file}[{name}]"):
            if workbook_scan.scans and not scan.height:
                continue
            if book.load_sheet(name, header_row=None, n_rows=0, dtypes="string").visible != "visible":
                notes.append(_hidden_sheet_warning(f"{file}[{name}]"))
                continue
            cells = read_cells(book, name)
        if (grid := grid_of(file, name, cells, scan, workbook_scan.counts_from_1904)).rows:
            tables.append(Sheet(grid))
    if not tables:
        raise refusal("empty-data", "this workbook has no visible sheet with data", Location(file))
    if workbook_scan.scans is None:
        text = "in the format of Excel 97 to 2003, all but the first of merged cells are read as blank"
        notes.append(Message("old-workbook", text, Location(file), mend=SAVE_AS, severity="note"))
    return tables


def _hidden_sheet_warning(sheet: str) -> Message:
    text, mend = "this sheet is hidden, so it is not read", "Unhide it if it is meant to be."
    return Message("hidden-sheet", text, Location(sheet), mend=mend, severity="warning")


@contextmanager
def _refuse_on_error(name: str) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in fastexcel's Rust is no Exception, and has no class that can be imported.
        if isinstance(error, OSError | fastexcel.FastExcelError) or type(error).__name__ == "PanicException":
            raise unreadable(name, error, SAVE_AS) from None
        raise
