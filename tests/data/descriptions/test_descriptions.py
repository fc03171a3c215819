"""A described table gives what the clean one would. All the data is made up."""

import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest
import yaml
from jsonschema import Draft7Validator

import semcode

T0, T1, T2 = "2024-07-01T00:00:00Z", "2024-07-01T00:30:00Z", "2024-07-01T01:00:00Z"
KEYS = "unit: Site, period: At"
METER = f"format: 1\ncolumns: {{{KEYS}, MG: Out}}\n"
CODE = """
format: 1
timezone: Europe/Dublin
indices:
  u: {column: unit}
  h: {column: period, every: 30 minutes}
  d: {column: day, every: day}
  τ: {kind: signal}
"""
TOPIC = """
symbols:
  MG[u,h]: {unit: MWh}
  DQ[u,h]: {unit: MW}
  TLAF[u,h]: {}
  P[u,h]: {unit: EUR/MWh}
  UnderTest[u,h]: {type: boolean}
  qD[u,τ]: {unit: MW}
  QD[u,h]: {unit: MWh}
clauses:
  1:
    rule: QD[u,h] = integral(qD[u,τ] for τ in h)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(cli):
    code = Path("market/clause_library/market")
    code.mkdir(parents=True)
    (code / "code.yaml").write_text(CODE, encoding="utf-8")
    (code / "topic.yaml").write_text(TOPIC, encoding="utf-8")

    def call(description, table, *options, target="MG"):
        text = description if "format" in description else f"format: 1\n{description}"
        Path("d.yaml").write_text(text, encoding="utf-8")
        Path("t.csv").write_text(table, encoding="utf-8")
        command = f"run market --root market --data t.csv --target {target} --format csv"
        return cli(*command.split(), *options)

    return call


def rows(call):
    assert call.code == 0, call.err
    return call.out.splitlines()[1:]


def refused(call):
    assert call.code == 1, call.out
    return call.err


def test_the_manual(checkout, cli):
    text = (checkout / "docs/how-to/read-a-table-as-it-stands.md").read_text(encoding="utf-8")
    blocks = [re.findall(rf"```{kind}\n(.*?)```", text, re.DOTALL) for kind in ("csv", "yaml", "console")]
    assert blocks[0]
    for table, description, session in zip(*blocks, strict=True):
        command, _, shown = session.removeprefix("$ semcode ").partition("\n")
        path = Path(re.search(r"--data (\S+)", command)[1])
        path.write_text(table)
        path.with_suffix(".yaml").write_text(description)
        call = cli(*shlex.split(command))
        assert call.out == shown, call.err
        assert f"by the description {path.stem}.yaml" in call.err


@pytest.mark.parametrize(
    ("target", "keys", "cell", "expected"),
    [
        ("MG", "unit: kWh", "1234567.891", "1234.567891"),
        ("P", "unit: EUR/kWh", "€0.12", "120"),
        ("MG", "unit: MW", "7", "3.5"),
        ("DQ", "unit: kWh", "-250", "-0.5"),
        ("MG", "times: -1/3", "2", "-0.666666666667"),
        ("MG", "times: 0.5", "-0.000000000001", "-0.000000000001"),
        ("MG", "times: 1/1000", "9999999999999.123456789", "9999999999.999123456789"),
        ("TLAF", "unit: '%'", "98.5", "0.985"),
        ("MG", "unit: kWh, spellings: {nil: 0}", "nil", "0"),
        ("UnderTest", "spellings: {Testing: true}", "Testing", "true"),
    ],
)
def test_conversion(run, target, keys, cell, expected):
    call = run(
        f"columns: {{{KEYS}, {target}: {{from: V, {keys}}}}}", f"Site,At,V\nA,{T0},{cell}", target=target
    )
    assert rows(call) == [f"A,{T0},{expected}"]


def test_a_stated_decimal_mark_does_not_touch_a_constant(run):
    description = f"decimal_mark: ','\ncolumns: {{{KEYS}, MG: {{from: V, times: 2}}, TLAF: {{value: 1.025}}}}"
    assert rows(run(description, f"Site;At;V\nA;{T0};1.200", "--target", "TLAF")) == [f"A,{T0},2400,1.025"]


@pytest.mark.parametrize("at", ["07/01/2024 01:30", "07/01/2024 01:29:59"])
def test_zone_date_order_and_end(run, at):
    description = (
        METER.replace("At", "{from: At, marks: end}") + "timezone: Europe/Dublin\ndates: month-first"
    )
    assert rows(run(description, f"Site,At,Out\nA,{at},1", "--timezone", "Asia/Tokyo")) == [f"A,{T0},1"]


@pytest.mark.parametrize(
    ("repeats", "kept"), [("first", 1), ("last", 3), ("{highest: Run}", 2), ("{highest: Issued}", 1)]
)
def test_repeats(run, repeats, kept):
    table = f"Site,At,Out,Run,Issued\nA,{T0},1,2,02/08/2024\n"
    table += f"A,2024-07-01T01:00+01:00,2,10,30/07/2024\nA,{T0},3,9,03/07/2024"
    call = run(f"{METER}repeats: {repeats}", table)
    assert rows(call) == [f"A,{T0},{kept}"]
    assert "dropped 2 repeated rows" in call.err


def test_a_tie_for_the_highest_is_refused_with_both_lines(run):
    table = f"Site,At,Out,Run\nA,{T0},1,1\nA,{T0},2,2\nA,{T0},3,2"
    assert re.search(r"t.csv:4:24: .* t.csv:3:24", refused(run(METER + "repeats: {highest: Run}", table)))


def test_rows_left_out_are_counted_and_the_rest_keep_their_lines(run):
    description = METER + "keep: {Kind: [x, y]}\nskip: [{Site: ''}, {Site: B, Kind: y}]"
    table = f"Kind,Site,At,Out\nz,A,junk,junk\nx,,,\ny,B,{T0},2\nX,B,{T0},3\ny,A,{T0},"
    call = run(description, table + "4")
    assert rows(call) == [f"A,{T0},4", f"B,{T0},3"]
    assert "3 of 5 rows left out" in call.err
    assert "t.csv:6:26: error" in refused(run(description, table + "oops"))


def test_a_column_for_each_period(run):
    description = "columns: {unit: Site, day: Date}\nacross: {headings: period, cells: MG, unit: kWh}"
    table = "Site,Date,3,4,49\nA,2024-07-01,1000,2000,"
    assert rows(run(description, table)) == [f"A,{T0},1", f"A,{T1},2"]
    assert "t.csv:2:19: error" in refused(run(description, table.replace("2000", "x")))
    assert "t.csv:1:15: error" in refused(run(description, table + "5"))


def test_a_blank_under_a_unit_is_missing(run):
    description = "columns: {period: At}\nacross: {headings: unit, cells: MG}"
    assert "unit B" in refused(run(description, f"At,A,B\n{T0},1,"))


def test_a_row_holds_for_each_period_that_it_touches(run):
    description = "columns: {unit: Site, period: {from: At, until: To}, MG: {value: 1}}"
    table = f"Site,At,To\nA,2024-07-01T00:29Z,{T2}"
    assert rows(run(description, table)) == [f"A,{T0},1", f"A,{T1},1"]
    assert "does not end after it starts" in refused(run(description, table.replace("00:29", "01:29")))


def lasting(length, more="", value="P: V"):
    return f"columns: {{unit: Site, period: {{from: At, lasts: {length}}}, {value}}}\n{more}"


def readings(*cells):
    return "Site,At,V\n" + "".join(f"A,{cell}\n" for cell in cells)


@pytest.mark.parametrize(
    ("length", "at"),
    [
        ("1 hour", T0),
        ("hour", T0),
        ("60 minutes", T0),
        ("1 hour, marks: end", T2),
        ("1 hour, marks: end", "2024-07-01T00:59:59Z"),
    ],
)
def test_an_hourly_price_holds_for_both_half_hours(run, length, at):
    assert rows(run(lasting(length), readings(f"{at},7"), target="P")) == [f"A,{T0},7", f"A,{T1},7"]


def test_an_hour_is_an_hour_when_the_clocks_go_back(run):
    description = lasting("1 hour", "timezone: Europe/Dublin", "utc_offset: Z, P: V")
    table = "Site,At,Z,V\nA,2024-10-27 01:00,+01:00,1\nA,2024-10-27 01:00,+00:00,2"
    expected = ["00:00:00Z,1", "00:30:00Z,1", "01:00:00Z,2", "01:30:00Z,2"]
    assert rows(run(description, table, target="P")) == [f"A,2024-10-27T{each}" for each in expected]


def test_an_offset_in_its_own_column_holds_for_a_start_and_an_end(run):
    description = "columns: {unit: Site, period: {from: At, until: To}, utc_offset: Z, P: V}"
    table = "Site,At,To,Z,V\nA,2024-07-01 01:00,2024-07-01 01:30,+01:00,7"
    assert rows(run(description, table, target="P")) == [f"A,{T0},7"]


@pytest.mark.parametrize(
    ("length", "zone", "at", "first", "periods"),
    [
        ("1 day", "Europe/Dublin", "2024-03-31", "2024-03-31T00", 46),
        ("1 day", "Europe/Dublin", "2024-10-27", "2024-10-26T23", 50),
        ("1 day", None, "2024-10-26T23:00Z", "2024-10-26T23", 50),
        ("1 day", None, "2024-07-01", "2024-07-01T00", 48),
        ("1 day", "UTC", "2024-10-27", "2024-10-27T00", 48),
        ("24 hours", "Europe/Dublin", "2024-10-27", "2024-10-26T23", 48),
        ("1 day, marks: end", "Europe/Dublin", "2024-10-27 24:00", "2024-10-26T23", 50),
        ("1 week", "Europe/Dublin", "2024-03-25", "2024-03-25T00", 7 * 48 - 2),
        ("1 month", "Europe/Dublin", "2024-02-01", "2024-02-01T00", 29 * 48),
        ("3 months", None, "2024-09-30T23:00Z", "2024-09-30T23", 92 * 48 + 2),
    ],
)
def test_days_follow_the_clock(run, length, zone, at, first, periods):
    found = rows(run(lasting(length, f"timezone: {zone}" if zone else ""), readings(f"{at},7"), target="P"))
    assert (found[0], len(found)) == (f"A,{first}:00:00Z,7", periods)


def test_a_day_of_doubtful_length_is_refused(run):
    assert "t.csv:2:3: error" in (err := refused(run(lasting("day"), readings("2024-10-27,7"), target="P")))
    assert "`timezone`" in err


@pytest.mark.parametrize(
    ("length", "date", "at"),
    [("1 hour", "day", "25"), ("1 hour, marks: end", "day", "25"), ("1 hour", "date", "23:00")],
)
def test_an_hour_beside_a_date(run, length, date, at):
    call = run(lasting(length, value=f"{date}: D, P: V"), f"Site,D,At,V\nA,2024-10-27,{at},7", target="P")
    assert rows(call) == ["A,2024-10-27T23:00:00Z,7", "A,2024-10-27T23:30:00Z,7"]
    assert "ignored" not in call.err


def test_hours_that_seem_to_mark_ends_draw_a_warning(run):
    assert (
        "24:00 is read as the start" in run(lasting("hour"), readings("2024-07-01 24:00,7"), target="P").err
    )


def test_a_column_for_each_hour(run):
    description = "columns: {unit: Site, day: Date}\nacross: {headings: period, cells: P, lasts: 1 hour}"
    table = "Site,Date,2,25\nA,2024-07-01,7,"
    assert rows(run(description, table, target="P")) == [f"A,{T0},7", f"A,{T1},7"]
    assert "no period 25" in refused(run(description, table + "8", target="P"))


def test_rows_that_share_a_period_must_agree_and_fill_it(run):
    first, second = f"{T0},7", "2024-07-01T00:15Z,7"
    assert rows(run(lasting("15 minutes"), readings(second, first, first), target="P")) == [f"A,{T0},7"]
    for description, cells in [
        (lasting("15 minutes"), [first, first]),
        (lasting("15 minutes"), [first, second + "1"]),
        (lasting("15 minutes", "repeats: last"), [first, second + "1"]),
        (lasting("10 minutes"), [first, "2024-07-01T00:20Z,7"]),
        (lasting("45 minutes"), [first]),
        (lasting("1 hour"), [second]),
    ]:
        assert "covers only part of" in refused(run(description, readings(*cells), target="P"))


def test_rows_that_overlap_must_agree(run):
    err = refused(run(lasting("1 hour"), readings(f"{T0},7", f"{T1},8"), target="P"))
    assert re.search(r"t.csv:3:.* t.csv:2:", err)


@pytest.mark.parametrize(
    ("target", "keys", "expected"),
    [
        ("MG", "times: 1/2", 5),
        ("MG", "times: 1", 10),
        ("MG", "unit: MW", 5),
        ("DQ", "unit: MWh, times: 1/2", 10),
    ],
)
def test_an_hours_energy_is_shared_as_stated(run, target, keys, expected):
    call = run(lasting("1 hour", value=f"{target}: {{from: V, {keys}}}"), readings(f"{T0},10"), target=target)
    assert rows(call) == [f"A,{T0},{expected}", f"A,{T1},{expected}"]


def test_a_signal_is_level_while_its_row_lasts(run):
    description = "columns: {unit: Site, time: {from: At, lasts: 15 minutes}, qD: V}"
    assert rows(run(description, readings(f"{T0},4", "2024-07-01T00:15Z,8"), target="QD")) == [f"A,{T0},3"]


PIECES = "columns: {unit: Site, time: {from: At, until: To}, 'qD[u,τ]': {from: A, until: B, unit: kW}}"


def test_pieces_may_jump_but_not_overlap(run):
    table = f"Site,At,To,A,B\nU,{T1},{T2},8000,8000\nU,{T0},{T1},0,4000\n"
    assert rows(run(PIECES, table, target="QD")) == [f"U,{T0},1", f"U,{T1},4"]
    overlap = run(PIECES, f"{table}U,2024-07-01T00:45Z,{T2},1,1", target="QD")
    assert re.search(r"t.csv:4:.* t.csv:2:", refused(overlap))


def test_a_gap_between_pieces_is_not_filled(run):
    table = f"Site,At,To,A,B\nU,{T0},2024-07-01T00:10Z,1,1\nU,2024-07-01T00:20Z,{T1},1,1"
    assert "qD" in refused(run(PIECES, table, target="QD"))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format: 1", "format: 2", "is in format 2"),
        ("MG:", "MGG:", "has no symbol or index MGG"),
        ("Out}", "{from: Out, unit: EUR}}", "EUR cannot be turned into MWh"),
        ("Out}", "{from: Out, times: 1/0}}", "`times` must be"),
        ("Out}", "{unit: kWh}}", "needs either `from` or `value`"),
        ("Out}", "{from: Out, until: At}}", "cannot have `until`"),
        ("Out}", "{from: Out, marks: end}}", "`marks` is only for"),
        ("At", "{from: At, lasts: 1 hour}", "MG is given in MWh, and its rows do not last one"),
        ("At", "{from: At, lasts: 0 hours}", "`lasts` must be a length"),
        ("At", "{from: At, lasts: 1 hour, until: At}", "`until` cannot go with `lasts`"),
        ("Out}", "{from: Out, lasts: 1 hour}}", "cannot have `lasts`"),
        ("period: At", "time: {from: At, lasts: 1 hour}", "in a table with no signal"),
        ("Site", "{from: Site, times: 2}", "is not an amount"),
        ("Out}", "Out}\nrepeat: last", "Did you mean repeats?"),
    ],
)
def test_a_faulty_description_is_named(run, old, new, said):
    err = refused(run(METER.replace(old, new), f"Site,At,Out\nA,{T0},1"))
    assert err.startswith("d.yaml:")
    assert said in err


def test_two_that_fit_equally_are_refused_until_one_is_given_or_names_the_file(run):
    table, doubled = f"Site,At,Out\nA,{T0},1", METER.replace("Out", "{from: Out, times: 2}")
    Path("e.yaml").write_text(doubled)
    Path("other.yaml").write_text("unrelated: [")
    assert "d.yaml and e.yaml fit this table equally" in refused(run(METER, table))
    assert rows(run(METER, table, "--data", "e.yaml")) == [f"A,{T0},2"]
    assert rows(run(METER + "file: t.*", table)) == [f"A,{T0},1"]


def test_one_that_is_given_must_fit(run):
    assert "no column Out. Did you mean Outt?" in refused(
        run(METER, "Site,At,Outt\nA,B,1", "--data", "d.yaml")
    )


def test_a_frame():
    Path("d.yaml").write_text(METER.replace("Out", "{from: Out, times: 3}"))
    frame = pd.DataFrame({"Site": ["A"], "At": [pd.Timestamp(T0)], "Out": [4321.1]})
    [row] = semcode.run("part-a", data=[frame, "d.yaml"], target="MG").to_arrow().to_pylist()
    assert str(row["MG"].normalize()) == "12963.3"


def test_a_report_with_more_columns_is_not_taken_for_units_under_test(cli):
    Path("t.csv").write_text(f"ParticipantName,ResourceName,TradeDate,StartTime,EndTime,X\nP,A,,{T0},{T1},1")
    assert "this table is ignored" in cli("run", "part-b", "--data", "t.csv", "--target", "UnderTest").err


def test_a_dataset_may_leave_out_a_blank_column_but_not_an_index(cli):
    row = '<R StartTime="2024-07-01T00:{:02}:00" DefaultPriceUsage="Y" MarketBackupPrice="60"/>'
    text = f'<Data DatasetName="PUB_5MinImbalPrc">{"".join(map(row.format, range(0, 30, 5)))}</Data>'
    command = "run", "part-b", "--data", "t.xml", "--target", "PIMB", "--format", "csv"
    Path("t.xml").write_text(text)
    assert rows(cli(*command)) == [f"{T0},60"]
    Path("t.xml").write_text(text.replace("StartTime", "Start"))
    assert "no column StartTime" in refused(cli(*command))


def test_init_copies_the_librarys_with_their_schema():
    semcode.init(".")
    paths = list(Path().glob("clause_library/*/descriptions/*.yaml"))
    assert paths
    for path in paths:
        text = path.read_text(encoding="utf-8")
        schema = path.parent / re.match(r"# yaml-language-server: \$schema=(.*)", text)[1]
        Draft7Validator(json.loads(schema.read_text(encoding="utf-8"))).validate(yaml.safe_load(text))


def test_check_reads_the_librarys(cli):
    semcode.init(".", empty=True)
    path = Path("clause_library/starter/descriptions/meters.yaml")
    path.parent.mkdir()
    path.write_text("format: 1\ncolumns: {Nonesuch: Out}")
    call = cli("check")
    assert call.code == 1
    assert "meters.yaml:2:11: error: starter has no symbol or index Nonesuch" in call.out + call.err


def test_a_stated_encoding_reads_a_file_that_is_refused_without_it(run, cli):
    run(METER, "")
    Path("t.csv").write_text(f"Site,At,Out\nВолга,{T0},1\n", encoding="windows-1251")
    command = ["run", "market", "--root", "market", "--data", "t.csv", "--target", "MG", "--format", "csv"]
    assert "give its `encoding`" in refused(cli(*command))
    Path("d.yaml").write_text(f"{METER}encoding: windows-1251\nfile: other.csv")
    assert "give its `encoding`" in refused(cli(*command))
    Path("d.yaml").write_text(f"{METER}encoding: windows-1251")
    assert rows(cli(*command)) == [f"Волга,{T0},1"]
