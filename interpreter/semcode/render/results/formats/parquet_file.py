"""A sheet as Parquet, with the receipt in its metadata."""

from __future__ import annotations

import json
from typing import BinaryIO

from semcode.render.results.provenance import Provenance
from semcode.render.results.sheet import Sheet

RECEIPT_KEY = "semcode.receipt"


def write(sheet: Sheet, file: BinaryIO, provenance: Provenance | None = None) -> None:
    from pyarrow.parquet import ParquetWriter  # Arrow is slow to load.

    metadata = {RECEIPT_KEY: json.dumps(provenance.receipt().as_data())} if provenance else {}
    reader = sheet.typed()
    with ParquetWriter(file, reader.schema.with_metadata(metadata)) as writer:
        for batch in reader:
            writer.write_batch(batch)
