"""A sheet as CSV, in which no name can pass for a formula."""

from __future__ import annotations

import csv
import io
from typing import BinaryIO

from semcode.code.model import Sort
from semcode.data.formats.formula_escape import escape_formula, escape_formula_sql
from semcode.render.results.sheet import Field, Sheet


def write(sheet: Sheet, file: BinaryIO) -> None:
    header = io.StringIO()
    csv.writer(header, lineterminator="\n").writerow(map(escape_formula, sheet.headings))
    file.write(header.getvalue().encode())
    # A line with nothing on it would be read as no row at all.
    blank = '""' if len(sheet.fields) == 1 else ""
    cells = (f"coalesce({_cell_sql(field)}, '{blank}')" for field in sheet.fields)
    for block in sheet.text_blocks(f"concat_ws(',', {', '.join(cells)})", "\n"):
        file.writelines([block, b"\n"])


def _cell_sql(field: Field) -> str:
    if field.sort is not Sort.NAME:
        return field.text
    text = escape_formula_sql(field.text)
    enclosed = f"""'"' || replace({text}, '"', '""') || '"'"""
    return f"""if(regexp_matches({field.text}, '[",;\\t\\r\\n]'), {enclosed}, {text})"""
