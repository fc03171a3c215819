"""Per cent, powers, years, clock readings and text, in the stages that worked examples do not reach."""

from datetime import UTC, datetime
from zipfile import ZipFile

import pytest
import xlsxwriter

import semcode
from semcode.code.calendar import Calendar, to_time
from semcode.code.workspace import Workspace

CODE = """\
format: 1
timezone: Europe/Dublin
indices:
  u: {column: unit}
  h: {column: period, every: 30 minutes}
  d: {column: day, every: day, from: "23:00", named_by: end}
  y: {name: Year, column: year, every: year, from: "%s"}
"""
SYMBOLS = """\
symbols:
  A[h]: {}
  X: {}
  Q: {unit: MWh}
  TAX: {unit: "%"}
  Site[u]: {type: text}
  FEE[u]: {}
"""


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a made-up Code `m` of one clause, and perhaps a Modification `M` that replaces part of it."""
    monkeypatch.chdir(tmp_path)

    def written(rule="A[h] = X", symbol="", year="30 September 23:00", edit=None):
        files = {
            "clause_library/m/code.yaml": CODE % year,
            "clause_library/m/rules.yaml": f"{SYMBOLS}  {symbol}\nclauses:\n  1:\n    rule: {rule}\n",
        }
        if edit:
            old, new = edit
            files["rules/m/M.yaml"] = f"title: M\nedits: [{{amend: 1, replace: '{old}', with: '{new}'}}]"
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text, encoding="utf-8")
        return Workspace(tmp_path)

    return written


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("X^0.5", "a power must be a whole number"),
        ("X^(1/2)", "a power must be a whole number"),
        ("X^1001", "a power must be a whole number"),
        ("if Q^2 > Q then 1 else 0", r"Q is in MWh, but Q\^2 is in MWh\^2"),
        ("if Q^X > 0 then 1 else 0", "Q is in MWh, but what is raised to a varying power is a pure number"),
        ("if TAX > 5% then 1 else 0", "5% is a pure number, but TAX is in %"),
        ("if time_of_day(h) > 17 then 1 else 0", "this is a number, where a time of day is needed"),
        ('if time_of_day(h) > "5pm" then 1 else 0', '"5pm" is not a time of day'),
        ("hours(time_of_day(h), end(h))", "this is a time of day, where a time is needed"),
        ("if weekday(y) = Monday then 1 else 0", "a Year has more than one weekday"),
        ('FEE[Site["G1"]]', "this is text, where a member of u is needed"),
        ('if Site["G1"] = North then 1 else 0', "Put text in double quotes"),
    ],
)
def test_a_rule_with_no_clear_meaning_is_refused(write, value, said):
    write(f"A[h] = {value}")
    with pytest.raises(semcode.Refusal, match=said):
        semcode.run("m", target="A")


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ({"symbol": "P: {value: 1/0}"}, "this must be a number"),
        ({"symbol": "P: {value: 5%, unit: EUR}"}, "5% is a pure number, but the symbol is in EUR"),
        ({"symbol": "P: {value: 3/2, at_most: 100%}"}, "this must be at most 1, not 3/2"),
        ({"symbol": 'P: {value: "17:00"}'}, "type: time of day"),
        ({"symbol": "P: {value: [{from: 2024-10-01, by: y, value: 1}]}"}, "Write 2024-09-30 for that one"),
        ({"year": "29 February"}, "not every year has a 29 February"),
        ({"year": "31 September"}, "must be a date such as"),
        ({"year": "23:00"}, "must be a date such as"),
    ],
)
def test_a_declaration_with_no_clear_meaning_is_refused(write, written, said):
    with pytest.raises(semcode.Refusal, match=said):
        write(**written).version("m")


def test_a_year_starts_at_its_own_time_and_holds_the_days_that_start_then(write):
    calendar = Calendar(write().code("m"))
    before, start = (to_time(datetime(year, 9, 30, 22, tzinfo=UTC)) for year in (2023, 2024))
    assert [calendar.containing("y", time) for time in (start - 1, start)] == [before, start]
    assert calendar.nests("d", "y")


@pytest.mark.parametrize(
    ("rule", "symbol", "row"),
    [
        ("B[d] = weekday(d)", "B[d]: {type: weekday}", "2024-07-06,Saturday"),
        ("B[d] = weekday(start(d))", "B[d]: {type: text}", "2024-07-06,Friday"),
        ("B[d] = time_of_day(d)", "B[d]: {type: time of day}", "2024-07-06,23:00"),
        ("B[d] = floor² * 2", "B[d]: {}\n  floor²: {value: 1/8}", "2024-07-06,0.25"),
    ],
)
def test_results_are_written_as_users_write_them(write, cli, tmp_path, rule, symbol, row):
    write(rule, symbol)
    (tmp_path / "data.csv").write_text("period,A\n2024-07-05T22:00Z,1\n")
    call = cli("run", "m", "--data", "data.csv", "--target", "B", "--format", "csv")
    assert call.out.splitlines() == ["day,B", row]


@pytest.mark.parametrize(
    ("value", "edit", "verdict"),
    [
        ("5% * X^2", ("0.05 * X²", "X * X / 20"), "equivalent"),
        ("floor(X)", ("floor(X)", "-ceiling(-X)"), "equivalent"),
        ("floor(X)", ("floor(X)", "round(X, 0)"), "differs"),
        ("floor(X / 3 * 3)", ("X / 3 * 3", "X"), "differs"),
        ("2 * floor(X / 3)", ("2 * floor(X / 3)", "floor(X / 3) * 2"), "equivalent"),
        ("hours(start(d), end(d))", ("hours(start(d), end(d))", "24"), "differs"),
        ("2^X", ("2", "3"), "differs"),
        ('if time_of_day(h) < "19:00" then 1 else 0', ('"19:00"', '"20:00"'), "differs"),
        ("if weekday(d) = Sunday then 1 else 0", ("Sunday", "Saturday"), "differs"),
    ],
)
def test_a_change_gets_its_verdict(write, cli, value, edit, verdict):
    write(f"A[h] = {value}", edit=edit)
    assert f'"verdict": "{verdict}"' in cli("diff", "m", "m+M", "--format", "json").out


def test_legal_text_has_superscripts_brackets_and_values_as_written(write, cli, tmp_path):
    write("A[h] = 5% * floor(X)^2 * P", "P: {value: 1/3}")
    for name in ("m.tex", "m.html", "m.docx"):
        assert cli("render", "m", "--out", name).code == 0
    latex, page = ((tmp_path / name).read_text(encoding="utf-8") for name in ("m.tex", "m.html"))
    with ZipFile(tmp_path / "m.docx") as archive:
        word = archive.read("word/document.xml").decode()

    assert r"5\%" in latex
    assert r"\right\rfloor }^{2}" in latex
    assert "<mn>2</mn></msup>" in page
    assert "set at 1/3" in page
    assert "<m:sSup>" in word
    assert '<m:begChr m:val="⌊"/>' in word


@pytest.mark.parametrize(("cell", "is_warned"), [(0.09, True), (9, False)])
def test_a_workbook_of_fractions_for_a_percentage_is_warned_of(write, cli, tmp_path, cell, is_warned):
    write("A[h] = P * 1%", 'P: {unit: "%"}')
    with xlsxwriter.Workbook(tmp_path / "data.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["period", "P"])
        sheet.write_row(1, 0, ["2024-07-05T22:00Z", cell])
    call = cli("run", "m", "--data", "data.xlsx", "--target", "A")
    assert (call.code, "a cell that shows 9% is read as 0.09" in call.err) == (0, is_warned)
