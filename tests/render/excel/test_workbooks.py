from datetime import date, datetime

import pytest

from semcode.render.excel import pages

RUN = ("run", "shop", "--data", "data", "--out", "out.xlsx", "--target")


def test_numbers_times_and_truths_are_real(shop, cli, book):
    assert cli(*RUN, "PAY", "--target", "Exports").code == 0
    written = book(shop / "out.xlsx")
    last = {"unit": "B", "period": datetime(2024, 6, 1, 23), "PAY": -10.52, "Exports": False}
    assert written.rows("Result")[-1] == last
    assert written.tags("Result", "autoFilter") == [{"ref": "A1:D5"}]
    assert written.tags("Result", "pane")[0].items() >= {"topLeftCell": "C2", "state": "frozen"}.items()
    assert float(written.tags("Result", "col")[1]["width"]) > len("2024-06-01 23:00")


def test_a_day_is_a_date(shop, cli, book):
    cli(*RUN, "NET")
    assert book(shop / "out.xlsx").rows("Result")[0]["day"].date() == date(2024, 6, 1)


@pytest.mark.parametrize(("most", "code"), [(5, 0), (4, 1)])
def test_more_rows_than_a_sheet_holds_are_refused(most, code, shop, cli, monkeypatch):
    monkeypatch.setattr(pages, "MOST_ROWS", most)
    call = cli(*RUN, "PAY")
    assert (call.code, "there are 4 rows" in call.err) == (code, bool(code))
    assert (shop / "out.xlsx").exists() != bool(code)


def test_a_comparison_has_its_finding_attribution_and_largest_changes(shop, cli, book):
    call = cli("compare", "shop", "shop+Rebate", *RUN[2:], "PAY", "--by", "unit")
    assert call.code == 0, call.err
    written = book(shop / "out.xlsx")
    assert {"Summary", "Result", "By Modification", "Largest changes", "Footing", "Receipt"} <= {
        *written.names
    }
    # Each of the four periods gets back 0.125.
    summary = {row["Item"]: (row["Amount"], row["Count"]) for row in written.rows("Summary")}
    assert (summary["Gainers"], summary["Values changed"]) == ((0.5, 2), (None, 4))
    assert [(row["Modification"], row["Share"]) for row in written.rows("By Modification")] == [
        ("Rebate", 0.5)
    ]
    largest = written.rows("Largest changes")[0]
    assert (largest["period"], largest["difference"]) == (datetime(2024, 6, 1, 22, 30), 0.125)
    versions = [row for row in written.rows("Receipt") if row["Item"] == "Version"]
    assert [row["Name"] for row in versions] == ["shop", "shop+Rebate"]
    assert versions[0]["SHA-256"] != versions[1]["SHA-256"]
