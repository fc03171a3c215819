"""The report as a file. Rebate adds 0.125 to each of the shop's four payments."""

import io
import re
from fractions import Fraction
from html import unescape

import semcode
from semcode.code.calendar import HOUR
from semcode.impact.explaining.model import Step
from semcode.render.report import charts, exhibits
from semcode.render.report.figures import Figures
from semcode.render.report.page import _templates
from semcode.render.report.signal_chart import widest_divergence


def report(*versions, target="PAY", **options):
    file = io.BytesIO()
    semcode.compare(*versions, data="data", target=target, **options).write(file, format="html")
    return file.getvalue().decode()


def words(page):
    bare = re.sub(r"<(style|script)>.*?</\1>|<wbr>", "", page, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", bare)).split())


def test_it_gives_the_finding_the_redline_the_proof_and_the_receipt(cli, shop):
    call = cli("compare", "shop", "shop+Rebate", "--data", "data", "--target", "PAY", "--out", "report.html")
    assert call.code == 0, call.err
    page = (shop / "report.html").read_text(encoding="utf-8")
    assert "Rebate raises Payment by 0.50 EUR." in words(page)
    assert "Of 4 values of PAY[u,h], 4 differ." in words(page)
    assert re.search(r"<ins>[^<]*REBATE", page)
    assert "It computes differently" in page
    assert "meters.csv" in words(page).partition("Receipt")[2]
    assert report("shop", "shop+Rebate") == page, "the same input must give the same bytes"


def test_it_says_plainly_when_nothing_differs(shop):
    page = report("shop", "shop+Rebate", target="Exports")
    assert "Nothing differs on this data" in page
    assert "<svg" not in page


def test_a_sweep_has_a_figure_for_each_value(shop):
    text = words(report("shop", sweep={"FEE": [0, 1, 2]}))
    # 102 MWh at 20 and -0.75 MWh at 10.02 make 2,032.485, before four fees.
    assert all(total in text for total in ("2,032.49", "2,028.49", "2,024.49"))
    assert "lowers Payment by 8.00 EUR." in text


def test_one_modification_is_split_from_a_dated_parameter(shop):
    [file] = (path for path in shop.glob("clause_library/shop/*.yaml") if "value: 0.5" in path.read_text())
    dated = "value: [{value: 0.5}, {from: 2024-03-01, by: d, value: 1}]"
    file.write_text(file.read_text().replace("value: 0.5", dated))
    text = words(report("shop@2024-01-01", "shop@2024-04-01+Rebate"))
    assert "By Modification" in text
    assert "dated parameters" in text


def test_a_total_with_a_gap_is_not_given(shop):
    (shop / "data/prices.csv").write_text("period,P\n2024-06-01T22:30:00Z,20\n")
    assert "cannot be totalled" in report("shop", "shop+Rebate", allow_missing=True)


def test_many_units_make_a_small_file(shop):
    rows = "".join(f"Unit {n},2024-06-01T22:30:00Z,{n}\n" for n in range(1200))
    (shop / "data/meters.csv").write_text("unit,period,Q\n" + rows)
    (shop / "data/units.csv").unlink()
    (shop / "data/prices.csv").write_text("period,P\n2024-06-01T22:30:00Z,20\n")
    page = report("shop", "shop+Rebate")
    assert "raises Payment by 150.00 EUR." in words(page)
    assert f"the {exhibits.MOST_BARS} largest of 1,200" in page
    assert "the 1,000 largest changes of 1,200 rows" in page
    assert len(page.encode()) < 400_000


def test_any_name_can_be_drawn(recwarn):
    names = ["$x$", r"$\frac$", "<b>x</b>", "_a", "发电机"]
    chart = charts.bars([(name, Fraction(1)) for name in [*names, "\x01\uffff"]], Figures("EUR", 2), "Names")
    assert set(names) <= set(words(chart).split())
    assert not recwarn.list


def test_a_change_below_a_cent_is_not_shown_as_none():
    figures, change = Figures("EUR", 2), Fraction(-1, 1000)
    assert (figures.signed(change), figures.size(change)) == ("−0.00", "less than 0.01\xa0EUR")


def pieces(*rows):
    return [(t0 * HOUR, t1 * HOUR, Fraction(v0), Fraction(v1)) for t0, t1, v0, v1 in rows]


def test_signals_part_most_where_the_area_between_them_is_greatest():
    level = pieces((0, 9, 5, 5))
    other = pieces((0, 1, 9, 9), (1, 4, 5, 5), (4, 5, 5, 7), (5, 8, 7, 7), (8, 9, 5, 5))
    assert widest_divergence(level, other) == (4 * HOUR, 8 * HOUR)


def test_one_slope_cut_in_two_places_is_one_signal():
    assert widest_divergence(pieces((0, 4, 0, 8)), pieces((0, 1, 0, 2), (1, 4, 2, 8))) is None


def test_an_explanation_says_what_it_leaves_out():
    total = Step("sum", "the total", "9", steps=(Step("term", "first", "4"),), folded="5 other terms")
    shown = _templates().get_template("parts.html").module.step(total)
    assert words(str(shown)) == "the total = 9 first = 4 and 5 other terms"
