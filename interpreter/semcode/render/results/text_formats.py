"""A sheet in each format. DuckDB writes each line of text, so that no Python runs per row."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterator, Mapping
from typing import BinaryIO

from semcode.code.model import Sort
from semcode.data.formats.formula_escape import escaped, escaped_sql
from semcode.data.relations import quoted
from semcode.render.results.sheet import Field, Sheet

Writer = Callable[[Sheet, BinaryIO], None]

_FEW_ROWS = 100_000
"""Python joins this many lines in less time than it takes to import Arrow."""


def write_csv(sheet: Sheet, file: BinaryIO) -> None:
    header = io.StringIO()
    csv.writer(header, lineterminator="\n").writerow(map(escaped, sheet.headings))
    file.write(header.getvalue().encode())
    # A line with nothing on it would be read as no row at all.
    blank = '""' if len(sheet.fields) == 1 else ""
    cells = (f"coalesce({_csv_cell(field)}, '{blank}')" for field in sheet.fields)
    for block in _blocks(sheet, f"concat_ws(',', {', '.join(cells)})", "\n"):
        file.writelines([block, b"\n"])


def write_json(sheet: Sheet, file: BinaryIO) -> None:
    labels = (quoted(f"{json.dumps(heading, ensure_ascii=False)}: ") for heading in sheet.headings)
    cells = (f"coalesce({_json_cell(field)}, 'null')" for field in sheet.fields)
    members = ", ".join(f"{label} || {cell}" for label, cell in zip(labels, cells, strict=True))
    file.write(b"[")
    for position, block in enumerate(_blocks(sheet, f"'  {{' || concat_ws(', ', {members}) || '}}'", ",\n")):
        file.writelines([b",\n" if position else b"\n", block])
    file.write(b"\n]\n")


def write_parquet(sheet: Sheet, file: BinaryIO, metadata: Mapping[str, str] | None = None) -> None:
    from pyarrow.parquet import ParquetWriter

    reader = sheet.typed()
    with ParquetWriter(file, reader.schema.with_metadata(metadata or {})) as writer:
        for batch in reader:
            writer.write_batch(batch)


def write_xlsx(sheet: Sheet, file: BinaryIO) -> None:
    from semcode.render.results.workbook import write_workbook
    from semcode.render.results.workbook_pages import sheet_page

    write_workbook([sheet_page("Result", sheet)], file)


WRITERS: Mapping[str, Writer] = {
    "csv": write_csv,
    "json": write_json,
    "parquet": write_parquet,
    "xlsx": write_xlsx,
}


def _csv_cell(field: Field) -> str:
    if field.sort is not Sort.NAME:
        return field.text
    text = escaped_sql(field.text)
    enclosed = f"""'"' || replace({text}, '"', '""') || '"'"""
    return f"""if(regexp_matches({field.text}, '[",;\\t\\r\\n]'), {enclosed}, {text})"""


def _json_cell(field: Field) -> str:
    return f"to_json({field.text})::VARCHAR" if field.sort in (Sort.NAME, Sort.TIME) else field.text


def _blocks(sheet: Sheet, line: str, separator: str) -> Iterator[bytes]:
    """The lines of each batch of rows, joined."""
    if sheet.size <= _FEW_ROWS:
        rows = sheet.select([line]).fetchall()
        yield from [separator.join(text for (text,) in rows).encode()] if rows else []
        return
    import pyarrow as pa
    import pyarrow.compute as pc

    for batch in sheet.batches([line]):
        if batch.num_rows:
            lines = pa.ListArray.from_arrays([0, batch.num_rows], batch.column(0).cast(pa.string()))
            yield pc.binary_join(lines, separator)[0].as_buffer().to_pybytes()
