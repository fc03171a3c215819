"""`inputs`: what a target needs, what the data lacks, and the workbook to fill in."""

import csv
import re
import zipfile
from datetime import datetime

import pytest
import xlsxwriter

import semcode

EXTRAS = """
symbols:
  CAP[u]: {unit: MWh}
  FINE[u]: {unit: EUR}
  Late[u]: {type: boolean, default: false}
  OWED[u,h]: {unit: EUR}
  LEVY[u]: {unit: EUR}
clauses:
  5:
    rule: OWED[u,h] = (CAP[u] otherwise Q[u,h]) * P[h] + (if Late[u] then FINE[u] else 0)
  6:
    rule: LEVY[u] = SHARE[u] * FEE
"""


@pytest.fixture
def listed(shop, cli):
    (shop / "clause_library/shop/extras.yaml").write_text(EXTRAS)

    def rows(*arguments, version="shop"):
        call = cli("inputs", version, "--format", "csv", *arguments)
        assert call.code == 0, call.err
        return {row["symbol"]: row for row in csv.DictReader(call.out.splitlines())}, call.err

    return rows


def column(rows, name):
    return {symbol: row[name] for symbol, row in rows.items()}


def test_inputs_are_told_apart_by_how_far_they_are_needed(listed):
    assert list(column(listed("--target", "OWED")[0], "need").items()) == [
        ("P", "required"),
        ("FINE", "conditional"),
        ("Q", "conditional"),
        ("CAP", "optional"),
        ("Late", "has default"),
    ]


def test_the_data_is_set_against_what_is_needed(listed):
    rows, notes = listed("--target", "pay", "--data", "data/meters.csv", "--data", "data/units.csv")
    assert column(rows, "status") == {"P": "missing", "Q": "given", "SHARE": "given", "FEE": "default (0.5)"}
    assert (rows["Q"]["first"], rows["Q"]["last"]) == ("2024-06-01T22:30:00Z", "2024-06-01T23:00:00Z")
    assert rows["SHARE"]["source"] == "data/units.csv"
    assert "the data runs from 2024-06-01T22:30:00Z to 2024-06-01T23:30:00Z" in notes
    assert "required, but not given in full: P" in notes


def test_blanks_are_counted_and_are_not_part_of_the_span(shop, listed):
    (shop / "data/prices.csv").write_text("period,P\n2024-06-01T22:30Z,20\n2024-06-01T23:00Z,\n")
    (shop / "data/units.csv").write_text("unit,SHARE\nA,\nB,\n")
    rows, _ = listed("--target", "pay", "--data", "data")
    assert (rows["P"]["status"], rows["P"]["last"]) == ("missing in 1 row", "2024-06-01T22:30:00Z")
    assert rows["SHARE"]["status"] == "missing"


def test_a_computed_symbol_in_the_data_cuts_off_its_own_inputs(shop, listed):
    (shop / "paid.csv").write_text("unit,period,PAY\nA,2024-06-01T22:30Z,7\n")
    rows, _ = listed("--target", "pay", "--data", "paid.csv")
    assert column(rows, "status") == {"PAY": "given", "SHARE": "missing"}


def test_a_target_with_no_time_has_the_inputs_of_every_era(shop, listed):
    edit = "title: T\neffective: 2024-01-02\nedits: [{amend: 6, replace: FEE, with: 'FINE[u]'}]"
    (shop / "rules/shop/Fine.yaml").write_text(edit)
    rows, notes = listed("--target", "LEVY", version="shop@in-force")
    assert set(rows) == {"SHARE", "FEE", "FINE"}
    assert "CODE@DATE" in notes


def parts_of(path):
    with zipfile.ZipFile(path) as book:
        return {name: book.read(name).decode() for name in book.namelist()}


def test_the_workbook_has_a_sheet_for_each_set_of_indices(shop, cli):
    assert cli("inputs", "shop", "--target", "pay", "--target", "Region", "--out", "form.xlsx").code == 0
    parts = parts_of("form.xlsx")
    sheets = re.findall(r'<sheet name="([^"]+)"', parts["xl/workbook.xml"])
    assert sheets == ["# guide", "period", "unit, period", "unit", "constants", "# choices"]
    assert all(f">{word}<" in parts["xl/sharedStrings.xml"] for word in ("Price", "EUR/MWh", "0.5", "South"))
    assert "'# choices'!$A$1:$A$2" in parts["xl/worksheets/sheet4.xml"]
    assert "<formula1>0</formula1>" in parts["xl/worksheets/sheet5.xml"]


@pytest.fixture
def filled(shop, monkeypatch):
    """Writes the workbook for a target, with rows typed under the headings of some sheets."""

    def fill(target, typed):
        close = xlsxwriter.Workbook.close

        def type_then_close(book):
            moment = book.add_format({"num_format": "yyyy-mm-dd hh:mm"})
            for name, rows in typed.items():
                for row, cells in enumerate(rows, 5):
                    for place, cell in enumerate(cells, 1):
                        style = moment if isinstance(cell, datetime) else None
                        book.get_worksheet_by_name(name).write(row, place, cell, style)
            close(book)

        monkeypatch.setattr(xlsxwriter.Workbook, "close", type_then_close)
        semcode.inputs("shop", target=target).write("form.xlsx")
        return "form.xlsx"

    return fill


def test_a_filled_workbook_reads_back_and_what_is_left_empty_does_no_harm(filled, cli):
    noon = datetime(2024, 6, 1, 12)
    book = filled(
        ["pay", "Region"],
        {"period": [[noon, 10.1]], "unit, period": [["007", noon, 3]], "unit": [["007", 2]]},
    )
    call = cli("run", "shop", "--data", book, "--target", "pay", "--format", "csv")
    assert (call.out, call.err) == ("unit,period,pay\n007,2024-06-01T12:00:00Z,14.9\n", "")


def test_with_data_the_workbook_asks_only_for_the_rest(shop, cli):
    cli("inputs", "shop", "--target", "PAY", "--data", "data/meters.csv", "--out", "form.xlsx")
    sheets = re.findall(r'<sheet name="([^"]+)"', parts_of("form.xlsx")["xl/workbook.xml"])
    assert sheets == ["# guide", "period", "constants"]


def test_a_filled_workbook_that_is_being_read_is_not_written_over(filled, cli):
    book = filled("PAY", {"constants": [[1]]})
    call = cli("inputs", "shop", "--target", "PAY", "--data", book, "--out", book)
    assert call.code == 2
    assert "would be lost" in call.err
