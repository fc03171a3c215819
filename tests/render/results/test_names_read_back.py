"""A name in a result is the same name when the result is given as data."""

import csv
import io

import pyarrow as pa
import pytest

import semcode
from semcode.data.formats import csv_file

NAMES = [
    *("+North", "=x", "-a", "@b", "-1", "'+North", "''=x", "'t Zand", "'", "'\tx", "' =x", "O'-Neill"),
    *("#1", "# name", "#N/A", "007", "1e3", "true", "NULL", "null", "MAR1", "2024-01-01", "Ó Sé γ"),
    *('say "a, b"', '"', "a;b", "a|b", "a\tb", "a\nb", "a\r\nb", "a\rb", "_x0041_", "<r>x</r>", "{=x}"),
]


def shares(data):
    table = semcode.run("shop", data=data, target="SHARE").to_arrow()
    return {row["unit"]: row["SHARE"] for row in table.to_pylist()}


def result_of(given):
    frame = pa.table({"unit": list(given), "SHARE": list(given.values())})
    return semcode.run("shop", data=frame, target="SHARE")


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json", "parquet"])
def test_every_format_gives_each_name_back(ending, shop):
    given = {name: number for number, name in enumerate(NAMES, 1)}
    result_of(given).write(f"shares.{ending}")
    assert shares(f"shares.{ending}") == given


def test_csv_has_no_formula_and_no_byte_order_mark(shop):
    written = io.BytesIO()
    result_of({"+North": 1, "'+North": 2, "'t Zand": 3, "\t=x": 4, "É": 5}).write(written)
    cells = {row[0] for row in csv.reader(written.getvalue().decode("utf-8").splitlines())}
    assert cells == {"unit", "'+North", "''+North", "'t Zand", "'=x", "É"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("large_bytes", [0, 2**22])
def test_a_name_with_its_apostrophe_and_without_is_one_unit(encoding, large_bytes, shop, monkeypatch):
    monkeypatch.setattr(csv_file, "_LARGE_BYTES", large_bytes)
    (shop / "a.csv").write_text("unit,SHARE\n'+North,3\n't Zand,1\n", encoding=encoding)
    (shop / "b.csv").write_text("unit,SHARE\n+North,3\n", encoding=encoding)
    assert shares(["a.csv", "b.csv"]) == {"+North": 3, "'t Zand": 1}
