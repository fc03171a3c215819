"""A sheet as JSON: a list of rows, or an object with the receipt, the notes and that list."""

from __future__ import annotations

import json
from typing import BinaryIO

from semcode.code.model import Sort
from semcode.data.relations import quoted
from semcode.render.results.provenance import Provenance
from semcode.render.results.sheet import Field, Sheet


def write(sheet: Sheet, file: BinaryIO, provenance: Provenance | None = None) -> None:
    if provenance is None:
        _write_rows(sheet, file)
        return
    notes = list(dict.fromkeys(map(str, provenance.notes)))
    head = json.dumps(
        {"receipt": provenance.receipt().as_data(), "notes": notes}, ensure_ascii=False, indent=2
    )
    file.write(head.removesuffix("\n}").encode(errors="backslashreplace") + b',\n  "rows": ')
    _write_rows(sheet, file)
    file.write(b"}\n")


def _write_rows(sheet: Sheet, file: BinaryIO) -> None:
    labels = (quoted(f"{json.dumps(heading, ensure_ascii=False)}: ") for heading in sheet.headings)
    cells = (f"coalesce({_cell_sql(field)}, 'null')" for field in sheet.fields)
    members = ", ".join(f"{label} || {cell}" for label, cell in zip(labels, cells, strict=True))
    file.write(b"[")
    for position, block in enumerate(
        sheet.text_blocks(f"'  {{' || concat_ws(', ', {members}) || '}}'", ",\n")
    ):
        file.writelines([b",\n" if position else b"\n", block])
    file.write(b"\n]\n")


def _cell_sql(field: Field) -> str:
    return f"to_json({field.text})::VARCHAR" if field.sort in (Sort.NAME, Sort.TIME) else field.text
