import csv
import json
from decimal import Decimal

import pyarrow.parquet
import pytest

RUN = ("run", "shop", "--data", "data")
PAY = (*RUN, "--target", "PAY")

pytestmark = pytest.mark.usefixtures("shop")


def test_csv_is_sorted_and_has_full_values(cli):
    call = cli(*PAY, "--target", "pay", "--target", "Exports", "--format", "csv")
    assert call.code == 0
    assert call.out == (
        "unit,period,PAY,pay,Exports\n"
        "A,2024-06-01T22:30:00Z,1999.5,666.5,true\n"
        "A,2024-06-01T23:00:00Z,2.005,0.668333333333,true\n"
        "B,2024-06-01T22:30:00Z,39.5,39.5,true\n"
        "B,2024-06-01T23:00:00Z,-10.52,-10.52,false\n"
    )


def test_a_table_shows_cents_and_local_days(cli):
    call = cli(*RUN, "--target", "NET")
    assert [line.split() for line in call.out.splitlines()[-4:]] == [
        ["A", "2024-06-01", "1,999.50"],
        ["A", "2024-06-02", "2.01"],
        ["B", "2024-06-01", "39.50"],
        ["B", "2024-06-02", "-10.52"],
    ]
    assert "note" in call.err
    assert "note" not in call.out


def test_a_narrow_terminal_cuts_no_figure(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "10")
    assert "1,999.50" in cli(*PAY).out


def test_json_holds_exact_numbers(cli):
    call = cli(*RUN, "--target", "pay", "--target", "Exports", "--format", "json")
    row = {"unit": "A", "period": "2024-06-01T23:00:00Z", "pay": Decimal("0.668333333333"), "Exports": True}
    assert json.loads(call.out, parse_float=Decimal)[1] == row


@pytest.mark.parametrize("style", ["csv", "json"])
def test_a_file_holds_what_would_be_printed(style, cli, shop):
    assert cli(*PAY, "--out", f"pay.{style}").out == ""
    assert cli(*PAY, "--format", style).out in (shop / f"pay.{style}").read_text()


def test_parquet_holds_decimals(cli, shop):
    cli(*PAY, "--out", "pay.PARQUET")
    written = pyarrow.parquet.read_table(shop / "pay.PARQUET")
    assert written["PAY"].to_pylist() == [Decimal(text) for text in ("1999.5", "2.005", "39.5", "-10.52")]


def test_set_overrides_a_parameter_and_the_data(cli):
    call = cli(*PAY, "--set", "FEE=0", "--set", "P=1", "--format", "csv")
    assert [line.split(",")[-1] for line in call.out.splitlines()] == ["PAY", "100", "0.25", "2", "-1"]


@pytest.mark.parametrize(
    "window",
    [
        ("--from", "2024-06-01T22:30Z", "--to", "2024-06-01T23:00Z"),
        ("--to", "2024-06-02", "--timezone", "Europe/Dublin"),
        ("--to", "01/06/2024 23:00"),
        ("--to", "06/01/2024 23:00", "--date-order", "month-first"),
    ],
)
def test_the_end_of_a_window_is_left_out(window, cli):
    call = cli(*PAY, *window, "--format", "csv")
    assert call.out.splitlines()[1:] == ["A,2024-06-01T22:30:00Z,1999.5", "B,2024-06-01T22:30:00Z,39.5"]


def test_month_first_data_is_read_when_asked_for(cli, shop):
    (shop / "prices.csv").write_text("period,P\n06/13/2024 22:30,7\n")
    call = ("run", "shop", "--data", "prices.csv", "--target", "P", "--format", "csv")
    assert cli(*call).code == 1
    assert cli(*call, "--date-order", "month-first").out == "period,P\n2024-06-13T22:30:00Z,7\n"
    assert cli(*call, "--date-order", "american").code == 2


def test_allow_missing_gives_the_rest_and_says_what_is_left_out(cli, shop):
    (shop / "data" / "units.csv").write_text("unit,SHARE\nB,1\n")
    call = cli(*RUN, "--target", "pay", "--allow-missing", "--format", "csv")
    assert [line[0] for line in call.out.splitlines()[1:]] == ["B", "B"]
    assert "SHARE" in call.err


@pytest.mark.parametrize("name", ["[bold]x[/bold] :smile:", 'say "a, b"', "x'); DROP TABLE y; --", "Ó Sé\\n"])
def test_a_name_stays_text(name, cli, shop):
    cell = '"' + name.replace('"', '""') + '"'
    (shop / "odd.csv").write_text(f"unit,period,Q,P\n{cell},2024-06-01T22:30Z,1,1\n", encoding="utf-8")
    run = ("run", "shop", "--data", "odd.csv", "--target", "PAY")
    assert name in cli(*run).out
    assert json.loads(cli(*run, "--format", "json").out)[0]["unit"] == name
    assert next(csv.DictReader(cli(*run, "--format", "csv").out.splitlines()))["unit"] == name


def test_root_names_the_workspace(cli, shop, monkeypatch):
    monkeypatch.chdir(shop.parent)
    assert "1,999.50" in cli("run", "shop", "--root", shop, "--data", shop / "data", "--target", "PAY").out


def test_inputs_lists_what_must_be_given_first(cli):
    assert cli("inputs", "shop", "--target", "NET", "--format", "csv").out.splitlines() == [
        "symbol,name,indices,unit,default,allowed,need",
        "P,Price,period,EUR/MWh,,,required",
        'Q,Quantity,"unit, period",MWh,,,required',
        "FEE,Fee,,EUR,0.5,at least 0,has default",
    ]


def test_a_setting_that_the_target_does_not_need_is_noted(cli):
    call = cli(*RUN, "--target", "Exports", "--set", "FEE=1")
    assert call.code == 0
    assert "does not depend on FEE, which you set" in call.err


def test_a_result_never_replaces_the_data(cli, shop):
    file = next((shop / "data").glob("*.csv"))
    before = file.read_bytes()
    call = cli(*PAY, "--out", file)
    assert (call.code, file.read_bytes()) == (2, before)
    assert "is part of the data" in call.err
