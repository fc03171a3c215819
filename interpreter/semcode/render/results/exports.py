"""A calculation's result in each format that programs and spreadsheets read, with its receipt."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, BinaryIO

from semcode.impact.receipt import Receipt
from semcode.messages import Message
from semcode.render.results.sheet import Sheet
from semcode.render.results.text_formats import WRITERS, Writer, write_json, write_parquet

if TYPE_CHECKING:
    from semcode.render.results.workbook import Page

RECEIPT_KEY = "semcode.receipt"


def exports(
    title: str,
    notes: Sequence[Message],
    receipt: Callable[[], Receipt],
    pages: Callable[[Sheet], Sequence[Page]] | None = None,
) -> Mapping[str, Writer]:
    """`pages` gives a workbook's sheets before the receipt, where the result and its notes are not all."""

    def as_json(sheet: Sheet, file: BinaryIO) -> None:
        said = list(dict.fromkeys(map(str, notes)))
        head = json.dumps({"receipt": receipt().as_data(), "notes": said}, ensure_ascii=False, indent=2)
        file.write(head.removesuffix("\n}").encode(errors="backslashreplace") + b',\n  "rows": ')
        write_json(sheet, file)
        file.write(b"}\n")

    def as_parquet(sheet: Sheet, file: BinaryIO) -> None:
        write_parquet(sheet, file, {RECEIPT_KEY: json.dumps(receipt().as_data())})

    def as_workbook(sheet: Sheet, file: BinaryIO) -> None:
        from semcode.render.results.workbook import write_workbook
        from semcode.render.results.workbook_pages import notes_pages, receipt_page, sheet_page

        if pages:
            every = [*pages(sheet), receipt_page("Receipt", receipt())]
        else:
            # A plain result may be another run's data, and a sheet whose name starts with # is not read.
            every = [sheet_page("Result", sheet), *notes_pages("# Notes", notes)]
            every.append(receipt_page("# Receipt", receipt()))
        write_workbook(every, file, title)

    return {**WRITERS, "json": as_json, "parquet": as_parquet, "xlsx": as_workbook}
