"""No name of a column or folder means anything to the database that reads it."""

import json
import sys
import tempfile

import pyarrow as pa
import pytest
import xlsxwriter
from pyarrow import csv, parquet

from data.market import CODE, dataset, refused, values
from semcode.data.dataset import Dataset
from semcode.data.formats import csv_file

COLUMNS = ["file_row_number", "FILE_ROW_NUMBER", "filename", "file_index", "rowid", "record", "c1", "slot"]
FOLDERS = ["owner=x", "c0=x", "t0=1", "o'b", "a[1]", "{row}", "{i} 100%", "é"]
if sys.platform != "win32":
    FOLDERS += ["a*", "a?", 'a"b', "a\\[b]"]
ENDINGS = ("csv", "tsv", "parquet", "json", "xml", "xlsx")


def written(folder, ending, columns):
    table, path = pa.table(columns), folder / f"data.{ending}"
    rows = table.to_pylist()
    if ending == "parquet":
        with path.open("wb") as file:
            parquet.write_table(table, file, row_group_size=1)
    elif ending in ("csv", "tsv"):
        with path.open("wb") as file:
            # A title makes the reader go by way of a temporary copy.
            file.write(b"Title\n" if ending == "tsv" else b"")
            csv.write_csv(table, file, csv.WriteOptions(delimiter="\t" if ending == "tsv" else ","))
    elif ending == "json":
        path.write_text(json.dumps(rows))
    elif ending == "xml":
        elements = (" ".join(f'{name}="{cell}"' for name, cell in row.items()) for row in rows)
        path.write_text("<Data>" + "".join(f"<R {each}/>" for each in elements) + "</Data>")
    else:
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for line, cells in enumerate([list(columns), *(row.values() for row in rows)]):
                sheet.write_row(line, 0, cells)
    return path


@pytest.mark.parametrize("name", COLUMNS)
@pytest.mark.parametrize("ending", [*ENDINGS, "frame"])
def test_a_column(tmp_path, ending, name):
    columns = {name: [70, 70], "unit": ["A", "B"], "Cap": [3, 4], "Share": [1, 2]}
    source = pa.table(columns) if ending == "frame" else written(tmp_path, ending, columns)
    assert values(dataset(source), "Cap") == {"A": 3, "B": 4}
    if ending in ("parquet", "frame"):
        assert refused(source, needing="Share")[0].location.line == 2


@pytest.fixture(params=FOLDERS)
def folder(request, tmp_path, monkeypatch):
    """It is the temporary folder too. Beside it lies one that its name would match as a pattern."""
    for name in (request.param, "a1"):
        (tmp_path / name).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / request.param))
    return tmp_path / request.param


def test_a_folder(folder, monkeypatch):
    for ending in ENDINGS:
        written(folder.with_name("a1"), ending, {"unit": ["A"], "Cap": [9]})
        path = written(folder, ending, {"unit": ["A"], "Cap": [3]})
        assert values(Dataset(CODE, [path]), "Cap") == {"A": 3}
    monkeypatch.setattr(csv_file, "_LARGE_BYTES", 0)
    assert values(Dataset(CODE, [folder / "data.csv"]), "Cap") == {"A": 3}
