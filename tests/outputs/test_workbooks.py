from datetime import date, datetime

import pytest

from semcode.render import pages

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
