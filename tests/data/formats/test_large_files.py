"""The short cuts taken for large files give what the long way gives: the same values, notes and refusals."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from random import Random

import pyarrow as pa
import pytest
from pyarrow import parquet

from data.market import at, codes, dataset, refused, rows, symbol, values
from semcode.data.cells import number_columns
from semcode.data.database.sql_log import transcript
from semcode.data.formats import csv_file, csv_to_parquet
from semcode.messages import Refusal

HEAD = "unit,period,Q,q\n007,2024-01-01T00:00Z,1.234,2\n007,2024-01-01T00:30Z,,3\n"


@pytest.fixture(autouse=True)
def small_samples(monkeypatch):
    monkeypatch.setattr(number_columns, "_SAMPLE", 2)
    monkeypatch.setattr(csv_to_parquet, "_SAMPLE", 2)


@pytest.fixture
def both_ways(tmp_path, monkeypatch):
    """Reads a text table as a small one and as a large one. Says whether the second was converted."""

    def read(**options):
        try:
            data = dataset(tmp_path / "data.csv", **options)
            data.prepare([symbol("Q"), symbol("q")])
            return values(data, "Q"), values(data, "q"), rows(data, "h"), data.notes
        except Refusal as refusal:
            return [(message.code, message.location) for message in refusal.messages]

    def compare(text, **options):
        (tmp_path / "data.csv").write_text(text, encoding="utf-8")
        expected = read(**options)
        monkeypatch.setattr(csv_file, "_LARGE_BYTES", 0)
        with transcript() as statements:
            assert read(**options) == expected
        return not any("read_csv" in statement for statement in statements)

    return compare


@pytest.mark.parametrize(
    "cell",
    [
        *("-0.5", "1e-05", "999999999999.99", "0.30000000000000004", "9999999999999.999999999999"),
        *(
            "1234567.123456789012",
            "10000000000000",
            "+-1",
            "1_0",
            "1e",
            "1e+",
            "nan",
            "inf",
            "-",
            " 2",
            "(3)",
        ),
    ],
)
def test_an_odd_number_after_the_first_rows(both_ways, cell):
    assert both_ways(f"{HEAD}7,2024-01-01T00:00Z,{cell},4\n")


@pytest.mark.parametrize(
    "time",
    ["2024-01-01T24:00Z", "2024-01-01T01:10Z", "2024-02-30T00:00Z", "2024-01-01T02:00+01:00", "", "infinity"],
)
def test_an_odd_time_after_the_first_rows(both_ways, time):
    assert both_ways(f"{HEAD}\n,,,\n7,{time},1,4\n")


@pytest.mark.parametrize("time", ["2024-07-01 12:00", "2024-03-31 01:30", "2024-10-27 01:30"])
def test_local_times(both_ways, time):
    assert both_ways(f"unit,period,Q,q\nA,{time},1,2\n", timezone="Europe/Dublin")


@pytest.mark.parametrize("cell", ['"1,5"', '"1,234"', "1.234.567"])
def test_a_sign_of_decimal_commas_in_one_column_keeps_all_as_text(both_ways, cell):
    assert not both_ways(f"{HEAD}7,2024-01-01T00:00Z,5.678,{cell}\n")


def caps(tmp_path, cells, type):
    table = pa.table({"unit": [str(n) for n in range(len(cells))], "Cap": pa.array(cells, type)})
    parquet.write_table(table, tmp_path / "caps.parquet", row_group_size=2)
    return tmp_path / "caps.parquet"


@pytest.mark.parametrize(("digits", "places"), [(4, 0), (9, 3), (14, 2), (18, 6), (18, 9), (19, 6), (38, 12)])
def test_decimals_up_to_the_edge_of_their_type(tmp_path, digits, places):
    random, most = Random(digits), min(digits, 13 + places)
    for size in sorted({most, min(most, 17 - places), min(most, 18 - places), random.randint(1, most)}):
        first = random.choice([0, 1])  # The first rows may use every place, or none.
        counts = [first, first, 10**size - 1, None, 1 - 10**size, random.randrange(10**size)]
        cells = [count and Decimal(f"{count}e-{places}") for count in counts]
        found = values(dataset(caps(tmp_path, cells, pa.decimal128(digits, places))), "Cap")
        assert found == {str(n): cell and Fraction(cell) for n, cell in enumerate(cells)}


@pytest.mark.parametrize(
    ("cell", "type", "code"),
    [
        (float("nan"), pa.float64(), "not-a-number"),
        (float("-inf"), pa.float64(), "too-large"),
        (10**13, pa.int64(), "too-large"),
        (Decimal(-(10**13)), pa.decimal128(18, 2), "too-large"),
    ],
)
def test_what_a_files_statistics_must_not_hide(tmp_path, cell, type, code):
    assert codes(refused(caps(tmp_path, [1, 2, 3, cell], type), needing="Cap")) == [code]


def test_a_nested_column_does_not_displace_the_others(tmp_path):
    table = pa.table({"unit": ["A"], "more": [{"Cap": [1], "unit": {"x": 2}}], "Cap": [5]})
    parquet.write_table(table, tmp_path / "nested.parquet")
    assert values(dataset(tmp_path / "nested.parquet"), "Cap") == {"A": 5}


@pytest.mark.parametrize("cell", ["5", ""])
def test_a_value_may_repeat_on_every_row_or_be_blank_on_some(cell):
    assert values(dataset(f"unit,period,Price;A,@00:00,5;B,@00:00,{cell}"), "Price") == {at("00:00"): 5}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this limit")
def test_duckdb_keeps_within_a_limit_on_the_process():
    script = """
import resource
resource.setrlimit(resource.RLIMIT_DATA, (2**29, resource.RLIM_INFINITY))
from semcode.data.database.connection import connect
print(*connect().execute("SELECT current_setting('memory_limit')").fetchone())"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "256.0 MiB\n"


@pytest.mark.parametrize("few", [0, 1000], ids=["by bits", "by lists"])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("A0 A3 B0 B3", "B3 B0 A3 A0"),
        ("A0 A3 B0 B3", "A0 B3"),
        ("A0 A3 B0 B3", "A0 A3 C0 C3"),
        ("A0 A3 B0", "A0 A3 B3"),
        ("A0 A3 B0", "B0 A0 A3"),
    ],
)
def test_the_rows_of_two_tables_are_put_together(monkeypatch, few, first, second):
    monkeypatch.setattr("semcode.data.rows.table_times._FEW_ROWS", few)
    keys = {"Q": first.split(), "q": second.split()}
    lines = ([f"unit,period,{name}", *(f"{u},@00:{m}0,1" for u, m in own)] for name, own in keys.items())
    data = dataset(*map(";".join, lines))
    assert rows(data, "uh") == {(u, at(f"00:{m}0")) for u, m in keys["Q"] + keys["q"]}
