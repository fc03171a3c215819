import csv
import io

import pytest

import semcode

FIRST, SECOND = "2024-06-01T22:30:00Z", "2024-06-01T23:00:00Z"
# Q * P - 0.5, worked by hand. A's second is 2.005.
RIGHT = {("A", FIRST): "1999.50", ("A", SECOND): "2.01", ("B", FIRST): "39.50", ("B", SECOND): "-10.52"}
CALL = ("reconcile", "shop", "--data", "data", "--target", "PAY")


def publish(shop, figures, column="PAY"):
    lines = (f"{unit},{period},{figure}\n" for (unit, period), figure in figures.items())
    (shop / "data" / f"published_{column}_{column.isupper()}.csv").write_text(
        f"unit,period,{column}\n{''.join(lines)}"
    )


def add_rules(shop, text):
    (shop / "clause_library/shop/more.yaml").write_text(text)


def rows(call):
    return list(csv.reader(io.StringIO(call.out)))[1:]


def test_figures_rounded_to_the_cent_agree(shop, cli):
    publish(shop, RIGHT)
    call = cli(*CALL)
    assert (call.code, call.out) == (0, "PAY under shop: 4 agree within 0.005, 0 differ.\n")


def test_differences_come_largest_first_whatever_their_sign(shop, cli):
    publish(shop, RIGHT | {("A", FIRST): "1999.49", ("B", FIRST): "41.50", ("B", SECOND): "-11"})
    call = cli(*CALL, "--format", "csv")
    assert call.code == 1
    assert rows(call) == [
        ["B", FIRST, "41.5", "39.5", "-2"],
        ["B", SECOND, "-11", "-10.52", "0.48"],
        ["A", FIRST, "1999.49", "1999.5", "0.01"],
    ]
    assert "1 agrees within 0.005, 3 differ" in call.err
    assert len(rows(cli(*CALL, "--format", "csv", "--tolerance", "0.48"))) == 1


def test_a_difference_of_less_than_a_cent_is_shown_in_full(shop, cli):
    publish(shop, RIGHT)
    assert "2.01 2.005 -0.005" in " ".join(cli(*CALL, "--tolerance", "0").out.split())


def test_figures_with_more_places_are_held_to_them(shop, cli):
    publish(shop, RIGHT | {("A", SECOND): "2.006"})
    assert rows(cli(*CALL, "--format", "csv")) == [["A", SECOND, "2.006", "2.005", "-0.001"]]


def test_a_published_figure_is_not_carried_into_the_next_period(shop, cli):
    add_rules(
        shop,
        "symbols:\n  RUN[u,h]: {name: Running total, unit: MWh}\n"
        "clauses:\n  5:\n    rule: RUN[u,h] = (RUN[u,h-1] otherwise 0) + Q[u,h]\n",
    )
    publish(shop, {("A", FIRST): 101, ("A", SECOND): 101.25, ("B", FIRST): 2, ("B", SECOND): 1}, "RUN")
    call = cli(*CALL[:-1], "RUN", "--format", "csv")
    assert rows(call) == [["A", FIRST, "101", "100", "-1"], ["A", SECOND, "101.25", "100.25", "-1"]], call.err


def test_an_exception_does_not_overwrite_the_published_figure(shop, cli):
    add_rules(shop, "clauses:\n  5:\n    notwithstanding: 1\n    rule: PAY[u,h] = 0 when Q[u,h] < 0\n")
    publish(shop, RIGHT)
    assert rows(cli(*CALL, "--format", "csv")) == [["B", SECOND, "-10.52", "0", "10.52"]]


def test_truths_are_reconciled(shop, cli):
    publish(shop, dict.fromkeys(RIGHT, "true"), "Exports")
    assert rows(cli(*CALL[:-1], "Exports", "--format", "csv")) == [["B", SECOND, "true", "false"]]


def test_each_target_is_recomputed_from_the_published_figures_of_the_other(shop, cli):
    publish(shop, RIGHT | {("B", FIRST): "40"})
    publish(shop, {("B", FIRST): "40", ("B", SECOND): "-10"}, "pay")
    assert rows(cli(*CALL, "--target", "pay", "--format", "csv")) == [
        ["pay", "B", SECOND, "-10", "-10.52", "-0.52"],
        ["PAY", "B", FIRST, "40", "39.5", "-0.5"],
    ]


def test_rows_that_cannot_be_compared_are_set_apart(shop, cli, book):
    publish(shop, RIGHT | {("A", FIRST): "", ("C", FIRST): "5"})
    strict, lenient = cli(*CALL), cli(*CALL, "--allow-missing", "--out", "r.xlsx")
    assert (strict.code, lenient.code) == (1, 0)
    assert "3 agree within 0.005, 0 differ, 1 cannot be recomputed, 1 has no published figure" in strict.out
    assert (
        f"error: 1 published figure cannot be recomputed, for lack of data\n    unit C, period {FIRST}"
        in strict.err
    )
    written = book(shop / "r.xlsx")
    assert [(row["unit"], row["published"]) for row in written.rows("Not recomputed")] == [("C", 5)]
    assert [(row["unit"], row["recomputed"]) for row in written.rows("Not published")] == [("A", 1999.5)]


def test_comparing_nothing_is_no_success(shop):
    publish(shop, {("C", FIRST): "5"})
    result = semcode.reconcile("shop", data="data", target="PAY", allow_missing=True)
    assert (result.agreeing, len(result), result.passed) == (0, 0, False)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["PAY"], 1, "the data has no figures for PAY[u,h]"),
        (["Q"], 1, "Q[u,h] is an input of shop"),
        (["PAY", "--set", "PAY=1"], 1, "both set and to be recomputed"),
        (["PAY", "--target", "NET"], 1, "separate runs"),
        (["PAY", "--tolerance", "-1"], 2, "the tolerance cannot be '-1'"),
        (["PAY", "--tolerance", "nan"], 2, "the tolerance cannot be 'nan'"),
    ],
)
def test_what_cannot_be_reconciled_is_refused(arguments, code, words, shop, cli):
    call = cli(*CALL[:-1], *arguments)
    assert (call.code, call.out) == (code, "")
    assert words in call.err


def test_semo_prices_agree_and_one_altered_by_a_cent_is_found(shared, tmp_path, cli):
    five, thirty = (next((shared / "data/semo").glob(f"{name}*")) for name in ("BM-025", "BM-026"))
    call = ("reconcile", "part-b", "--target", "PIMB", "--data", five, "--data")
    lenient = cli(*call, thirty, "--allow-missing")
    assert lenient.code == 0
    assert "2,058 agree within 0.005, 0 differ, 5 cannot be recomputed, 1 has no" in lenient.out

    published = list(csv.DictReader(io.StringIO(thirty.read_text())))
    row = published[1000]
    row["ImbalanceSettlementPrice"] = f"{float(row['ImbalanceSettlementPrice']) + 0.01:.2f}"
    with (tmp_path / thirty.name).open("w", newline="") as file:
        writer = csv.DictWriter(file, list(row))
        writer.writeheader()
        writer.writerows(published)
    altered = cli(*call, tmp_path / thirty.name, "--format", "csv")
    assert altered.code == 1
    assert [(found[0], found[-1]) for found in rows(altered)] == [(row["StartTime"] + "Z", "-0.01")]
