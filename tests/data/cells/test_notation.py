"""Numbers and headings as people write them."""

from dataclasses import replace
from fractions import Fraction

import pytest

from data.market import CODE, CONNECTION, codes, values
from semcode.code.model import Symbol
from semcode.data.dataset import Dataset
from semcode.data.formats import sources
from semcode.data.formats.csv_file import CsvFile
from semcode.messages import Refusal

CAP = Symbol("Cap", ("u",), "Price Cap", unit="EUR/MWh")
DQ = Symbol("DQ", ("u", "h"), "Dispatch Quantity", unit="MW")
TWINS = [Symbol("QD", ("u",), "Energy"), Symbol("qD", ("u",), "Power")]
PRICED = replace(CODE, symbols={**CODE.symbols, **{each.key: each for each in (CAP, DQ, *TWINS)}})


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "data.csv").write_text(text, encoding="utf-8")
        return Dataset(PRICED, [tmp_path / "data.csv"], connection=CONNECTION)

    return read


@pytest.fixture
def caps(read):
    def caps(cells, separator=";", beside=""):
        rows = [("unit", "Cap", "Other"), *((f"U{n}", f'"{c}"', f'"{beside}"') for n, c in enumerate(cells))]
        found = values(read("\n".join(map(separator.join, rows))), "Cap")
        return [found[unit] for unit in sorted(found)]

    return caps


def fault(action, *arguments):
    with pytest.raises(Refusal) as caught:
        action(*arguments)
    [message] = caught.value.messages
    return message


@pytest.mark.parametrize("separator", ",;")
@pytest.mark.parametrize(
    ("written", "clean"),
    [
        ("1,5|-0,125|1,234|1,2E+03|", "1.5|-0.125|1.234|1200|"),
        ("1,234.50|1,234|1.234|", "1234.5|1234|1.234|"),
        ("1,234,567|1,234", "1234567|1234"),
        ("1.234,50|-1.234.567|", "1234.5|-1234567|"),
        ("1 234,5|1\xa0234|1\N{NARROW NO-BREAK SPACE}234\xa0567,25", "1234.5|1234|1234567.25"),
        ("1'234.5", "1234.5"),
        ("€5|-€5.25|€-5|EUR 5|5\xa0€|€ (1,000.50)|(€7)|€.5", "5|-5.25|-5|5|5|-1000.5|-7|0.5"),
        ("\N{MINUS SIGN}5|\N{EN DASH}5.5|(5)|5-|+5|1e-2|\t5", "-5|-5.5|-5|-5|5|0.01|5"),
        ("9.999.999.999.999,123456789012", "9999999999999.123456789012"),
    ],
)
def test_each_notation_reads_as_the_clean_numbers(written, clean, separator, caps):
    assert caps(written.split("|"), separator) == [Fraction(n) if n else None for n in clean.split("|")]


@pytest.mark.parametrize(
    ("cell", "separator", "beside", "clean"),
    [
        ("1.234", ",", "", "1.234"),
        ("1.234", ",", "see 1,2", "1.234"),
        ("1.234", ";", "0.5", "1.234"),
        ("1.234", ";", "0,5", "1234"),
        ("1.000", "\t", "0,5", "1000"),
        ("1,234", ";", "0,5", "1.234"),
        ("1,234", ",", "0.5", "1234"),
    ],
)
def test_other_columns_settle_a_doubt(cell, separator, beside, clean, caps):
    assert caps([cell], separator, beside) == [Fraction(clean)]


@pytest.mark.parametrize(
    ("cells", "separator", "beside", "code"),
    [
        ("1,234|5", ",", "", "ambiguous-number"),
        ("1,234|5", ";", "", "ambiguous-number"),
        ("1.234|5", ";", "", "ambiguous-number"),
        ("1.000|5", "\t", "", "ambiguous-number"),
        ("1.234|5", ",", "0,5", "ambiguous-number"),
        ("1.234|2,5", ",", "", "ambiguous-number"),
        ("1,5|2.5", ";", "", "mixed-numbers"),
        ("1.234,5|1,234.5", ";", "", "mixed-numbers"),
        ("£5|€5", ",", "", "wrong-unit"),
        ("5%", ",", "", "wrong-unit"),
        ("12,34,567", ",", "", "not-a-number"),
        ("(5", ",", "", "not-a-number"),
        ("€-", ",", "", "not-a-number"),
        ("10.000.000.000.000", ";", "", "too-large"),
    ],
)
def test_what_cannot_be_settled_is_refused(cells, separator, beside, code, caps):
    message = fault(caps, cells.split("|"), separator, beside)
    assert (message.code, message.location.line, message.location.column) == (code, 2, 4)


@pytest.mark.parametrize(("mark", "clean"), [(",", "1234"), (".", "1.234")])
def test_a_stated_decimal_mark_is_obeyed(mark, clean, caps, monkeypatch):
    opened = CsvFile.__init__
    monkeypatch.setattr(CsvFile, "__init__", lambda table, path: opened(table, path, decimal_mark=mark))
    assert caps(["1.234"]) == [Fraction(clean)]


def test_text_cells_of_any_source_are_read_alike():
    table = sources.TextTable("t", ["unit", "Cap"], [["A", "(€1,234.50)"]])
    assert values(Dataset(PRICED, [table], connection=CONNECTION), "Cap") == {"A": Fraction("-1234.5")}


@pytest.mark.parametrize(
    "header",
    [
        "UNIT;Period;dq",
        "unit;period;dispatch\xa0 quantity",
        "unit;period;DQuh",
        "unit;period;DQ_uh",
        "unit;period;DQ (MW)",
        "unit;period;Dispatch Quantity [MW]",
        "unit;period;Dispatch Quantity (DQ)",
        "unit;period;DQ[u,h] (MWh/h)",
    ],
)
def test_each_heading_reads_as_the_clean_one(header, read):
    found = read(f"{header}\nA;2024-01-01T00:00Z;5\n")
    clean = Dataset(PRICED, [sources.TextTable("t", ["unit", "period", "DQ"], [["A", "2024-01-01", "5"]])])
    assert found.notes == ()
    assert supplied(found) == supplied(clean) != []


def supplied(data):
    [supply] = data.supplies(DQ)
    return data.connection.execute(f"FROM {supply.relation} AS r SELECT r.* EXCLUDE (c1)").fetchall()


def test_an_index_may_be_headed_by_its_full_name(read):
    assert read("Trading Day,Week,Cap\n2024-01-01,2023-12-31,5\n").notes == ()


def test_an_exact_heading_wins(read):
    data = read("unit,cap,Cap\nA,1,2\n")
    assert (values(data, "Cap"), codes(data.notes)) == ({"A": 2}, ["unknown-column"])


@pytest.mark.parametrize(
    ("heading", "code", "words"),
    [
        ("qd", "ambiguous-column", "could be QD or qD"),
        ("DQ (MWh)", "wrong-unit", "says MWh, but DQ is in MW"),
        ("Cap [£/MWh]", "wrong-unit", "Cap is in EUR/MWh"),
        ("Share (%)", "wrong-unit", "Share is a pure number"),
        ("period (local)", "ambiguous-column", "says local"),
    ],
)
def test_an_unclear_heading_is_refused(heading, code, words, read):
    message = fault(read, f"unit,{heading}\nA,1\n")
    assert (message.code, message.location.column, words in message.text) == (code, 6, True)
