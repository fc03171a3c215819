"""A sheet as an Excel workbook, with further pages for the notes and the receipt."""

from __future__ import annotations

from typing import BinaryIO

from semcode.render.results.provenance import Provenance
from semcode.render.results.sheet import Sheet


def write(sheet: Sheet, file: BinaryIO, provenance: Provenance | None = None) -> None:
    from semcode.render.excel.pages import notes_pages, receipt_page, sheet_page  # Arrow is slow to load.
    from semcode.render.excel.workbook import write_workbook

    if provenance is None:
        pages = [sheet_page("Result", sheet)]
    elif provenance.pages:
        pages = [*provenance.pages(sheet), receipt_page("Receipt", provenance.receipt())]
    else:
        # A plain result may be another run's data, and a sheet whose name starts with # is not read.
        pages = [sheet_page("Result", sheet), *notes_pages("# Notes", provenance.notes)]
        pages.append(receipt_page("# Receipt", provenance.receipt()))
    write_workbook(pages, file, provenance.title if provenance else "")
