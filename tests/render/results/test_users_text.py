import csv
import io

import pytest

from semcode.api.calculating.result import Result
from semcode.render.results.sheet import sheet_of_text

FORMULAS = ["=1+1", "+A1", "-A1", "@x", '=HYPERLINK("a","b")']
MARKUP = ["<b>x</b>", "<r><t>x</t></r>", "[red]x", "[/x]", "{=1+1}", "mailto:x", ":smile:", "a-b"]
RUN = ("run", "shop", "--data", "odd.csv", "--target", "Q")


def name_units(shop, names):
    with (shop / "odd.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("unit", "period", "Q"), *((n, "2024-06-01T00:00", -1.5) for n in names)])


def test_csv_has_no_formula_and_its_negative_numbers_are_untouched(shop, cli):
    name_units(shop, FORMULAS + MARKUP)
    rows = list(csv.DictReader(io.StringIO(cli(*RUN, "--format", "csv").out)))
    assert {row["unit"] for row in rows} == {*(f"'{name}" for name in FORMULAS), *MARKUP}
    assert {row["Q"] for row in rows} == {"-1.5"}


def test_a_workbook_holds_each_name_as_it_is(shop, cli, book):
    name_units(shop, FORMULAS + MARKUP)
    cli(*RUN, "--out", "out.xlsx")
    written = book(shop / "out.xlsx")
    assert {row["unit"] for row in written.rows("Result")} == {*FORMULAS, *MARKUP}
    assert written.tags("Result", "f") == written.tags("Result", "hyperlink") == []


def test_the_terminal_shows_each_name_and_obeys_none(shop, cli):
    name_units(shop, [*FORMULAS, *MARKUP, "\x1b[31mx", "a\u202eb"])
    shown = {line.split()[0] for line in cli(*RUN).out.splitlines() if "2024" in line}
    assert shown == {*FORMULAS, *MARKUP, r"\x1b[31mx", r"a\u202eb"}


@pytest.mark.parametrize(("heading", "mark"), [("=1+1", "'"), ("{=1+1}", ""), ("[red]x", "")])
def test_headings_are_text_too(heading, mark, tmp_path, book):
    result = Result(sheet_of_text([heading], [["a\nb"]]), ())
    result.write(tmp_path / "out.csv")
    result.write(tmp_path / "out.xlsx")
    assert (tmp_path / "out.csv").read_text().splitlines()[0] == mark + heading
    assert book(tmp_path / "out.xlsx").rows("Result") == [{heading: "a\nb"}]
    assert str(result).splitlines()[::2] == [heading, r"a\nb"]
