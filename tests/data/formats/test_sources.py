import gc
from datetime import UTC, datetime
from pathlib import Path

import pyarrow as pa
import pytest
from pyarrow import parquet

from data.market import at, codes, dataset, refused, rows, values
from semcode.data.database.connection import connect

COLUMNS = {"unit": ["A"], "period": [datetime(2024, 1, 1, tzinfo=UTC)], "Q": [1.0], "q": [2]}


@pytest.fixture
def write(tmp_path):
    def write(content, name="data.csv"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


@pytest.mark.parametrize("form", ["csv", "parquet", "arrow", "pandas", "pandas index", "polars"])
def test_every_form_keeps_apart_names_that_differ_in_case(form, write, tmp_path):
    source = pa.table(COLUMNS)
    if form == "csv":
        source = write("unit,period,Q,q\nA,2024-01-01T00:00Z,1,2\n")
    elif form == "parquet":
        parquet.write_table(source, source := tmp_path / "data.parquet")
    elif form != "arrow":
        source = pytest.importorskip(form.split()[0]).DataFrame(COLUMNS)
    data = dataset(source.set_index(["unit", "period"]) if form == "pandas index" else source)
    assert (values(data, "Q"), values(data, "q")) == ({("A", at("00:00")): 1}, {("A", at("00:00")): 2})
    assert data.domain(("u", "h")).size == 1


def test_an_odd_cell_in_a_pandas_column_is_named():
    frame = pytest.importorskip("pandas").DataFrame({"unit": ["A", "B", "C"], "Cap": [1, "x", None]})
    [message] = refused(frame, needing="Cap")
    assert (message.text, message.location.line) == ("column Cap: 'x' is not a number (unit B)", 2)


@pytest.mark.parametrize(
    "content",
    [
        "\ufeffunit,Cap\r\nA,1\r\nB,2",
        "\n\nunit,Cap\n\nA,1\n,\nB,2\n\n",
        ",\nunit,Cap\nA,1\nB,2\n",
        ' Unit , Cap ,\n"A ", 1 ,\nB,"2",\n',
        "unit,Cap\rA,1\rB,2\r",
        "unit,Cap\nA,1\n  \n , \nB,2\n",
        "unit,Cap\r\nA,1\nB,2\r\n",
    ],
)
def test_harmless_untidiness(content, write):
    assert values(dataset(write(content)), "Cap") == {"A": 1, "B": 2}


def test_a_fault_is_placed_by_line_and_column(write):
    [message] = refused(write('unit,Cap\n\n"A\nB",1\n,\n"C,D",oops\n'), needing="Cap")
    place = message.location
    assert (place.line, place.column, place.excerpt()) == (6, 7, ['"C,D",oops', "      ^^^^"])


@pytest.mark.parametrize(
    ("content", "code", "line"),
    [
        ("", "empty-data", 0),
        ("unit,Cap\n", "empty-data", 0),
        ("unit,Cap\nA,1\nB,1,5\n", "ragged-row", 3),
        ("unit,Cap\nA,1\nB\n", "ragged-row", 3),
        ('unit,Cap\nA,1\n"B,2\nC,3\n', "unreadable-data", 3),
        ("unit,Cap,Cap[u]\nA,1,1\n", "repeated-column", 1),
    ],
)
def test_bad_files(content, code, line, write):
    [message] = refused(write(content), needing="Cap")
    assert (message.code, message.location.line) == (code, line)


def test_every_bad_source_is_named(write, tmp_path):
    (tmp_path / "empty").mkdir()
    sources = [tmp_path / "dta.csv", write("", "a.doc"), tmp_path / "empty", write("x", "b.parquet"), 7]
    expected = ["no-such-data", "unknown-format", "empty-data", "unreadable-data", "unreadable-data"]
    assert codes(refused(*sources, needing="Cap")) == expected


def test_a_file_of_bands_may_have_no_rows(write):
    data = dataset(write("unit,band,Size\n"))
    assert (rows(data, "ui"), values(data, "Size"), codes(data.notes)) == (set(), {}, ["no-rows"])


def test_a_folder_gives_its_data_files_once(write, tmp_path):
    first = write("unit,Cap\nA,1\n", "it's [1].csv")
    write("unit,Cap\nB,2\n", "it's 1.CSV")
    write("", "notes.txt")
    data = dataset(tmp_path, first)
    assert (values(data, "Cap"), codes(data.notes)) == ({"A": 1, "B": 2}, ["ignored-file"])


def test_the_spill_folder_goes_with_its_connection():
    connection = connect()
    [(spill,)] = connection.execute("SELECT current_setting('temp_directory')").fetchall()
    assert Path(spill).is_dir()
    del connection
    gc.collect()
    assert not Path(spill).exists()
