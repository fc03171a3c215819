"""The file formats in which a result can be written, by file ending."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

from semcode.render.results.formats import csv_file, json_file, parquet_file, xlsx_file
from semcode.render.results.provenance import Provenance
from semcode.render.results.sheet import Sheet

if TYPE_CHECKING:
    from semcode.impact.receipt import Receipt
    from semcode.messages import Message
    from semcode.render.excel.workbook import Page

Writer = Callable[[Sheet, BinaryIO], None]

_WITH_PROVENANCE = {"json": json_file.write, "parquet": parquet_file.write, "xlsx": xlsx_file.write}
WRITERS: Mapping[str, Writer] = {"csv": csv_file.write, **_WITH_PROVENANCE}


def writers_with_provenance(
    title: str,
    notes: Sequence[Message],
    receipt: Callable[[], Receipt],
    pages: Callable[[Sheet], Sequence[Page]] | None = None,
) -> Mapping[str, Writer]:
    """The same writers, with a result's `Provenance` for each format that has room for it."""
    provenance = Provenance(title, notes, receipt, pages)
    bound = {ending: partial(write, provenance=provenance) for ending, write in _WITH_PROVENANCE.items()}
    return {**WRITERS, **bound}
