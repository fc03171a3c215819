from dataclasses import replace
from fractions import Fraction

import pytest

from data.market import ORDERS, at, codes, dataset, pieces, refused, rows, symbol, values
from semcode.code.calendar import FOREVER
from semcode.code.model import Symbol

T0, T1, T2 = at("00:00"), at("00:30"), at("01:00")


def test_a_value_given_by_more_indices_is_reduced_where_it_agrees():
    data = dataset("unit,period,Price;A,@00:00,5;B,@00:00,5.0;A,@00:30,6;B,@00:30,")
    assert (values(data, "Price"), data.notes) == ({T0: 5, T1: 6}, ())
    assert values(dataset("unit,period,Daily;A,@00:00,5;A,@23:30,5"), "Daily") == {("A", T0): 5}


def test_a_value_given_by_more_indices_is_refused_where_it_differs():
    [message] = refused("unit,period,Price;A,@00:00,5;B,@00:00,5.5", needing="Price")
    assert message.text == "Price for period 2024-01-01T00:00:00Z is 5.5 here, but 5 at table1:2"
    assert message.location.line == 3


def test_a_one_row_table_gives_parameters():
    data = dataset("Rate,Cap;0.5,2")
    assert (values(data, "Rate"), values(data, "Cap")) == ({(): Fraction(1, 2)}, {(): 2})
    assert codes(refused("Rate;1;2", needing="Rate")) == ["conflicting-values"]


@pytest.mark.parametrize(
    "sources", [["unit,period,Q;A,@00:00,1;A,@00:00Z,1.0"], ["unit,period,Q;A,@00:00,1"] * 2]
)
def test_identical_repeats_are_dropped_with_a_note(sources):
    data = dataset(*sources)
    assert (values(data, "Q"), codes(data.notes)) == ({("A", T0): 1}, ["repeated-rows"])
    assert rows(data, "uh") == {("A", T0)}


def test_conflicts_across_files_name_both():
    [message] = refused("unit,Cap;A,1;B,2", "Cap,unit;2.25,B", needing="Cap")
    assert str(message).startswith("table2:2: error: Cap for unit B is 2.25 here, but 2 at table1:3")


def test_grains_stay_apart_finest_first_and_must_agree():
    daily, periodic = "unit,day,Q;A,2024-01-01,1", "unit,period,Q;A,@00:00,1;B,@00:00,2"
    supplies = dataset("unit,Q;C,3", daily, periodic).supplies(symbol("Q"))
    assert [supply.keys for supply in supplies] == [("u", "h"), ("u", "d"), ("u",)]
    [message] = refused(daily, periodic + ";A,@23:30,1.5", needing="Q")
    assert "is 1.5 here, but 1 at table1:2" in message.text
    assert codes(refused("Q;1", periodic, needing="Q")) == ["conflicting-values"]


@pytest.mark.parametrize("text", ["unit,trading_day,Daily;A,2024-01-01,1", "unit,time,Daily;A,@00:00,1"])
def test_a_value_given_by_the_wrong_kind_of_time(text):
    assert codes(refused(text, needing="Daily")) == ["wrong-index"]


def test_a_day_beside_a_period_must_be_its_day():
    assert values(dataset("unit,day,period,Q;A,2024-01-01,@06:00,1"), "Q") == {("A", at("06:00")): 1}
    assert codes(refused("unit,trading_day,period,Q;A,2024-01-01,@05:30,1", needing="Q")) == ["wrong-day"]


@pytest.mark.parametrize(
    ("header", "key"),
    [
        ("period,Fee", "Fee[u,h]"),
        ("day,Fee", "Fee[u,d]"),
        ("site,Fee", "Fee[u,h]"),
        ('period,"Fee[u, d]"', "Fee[u,d]"),
        ("tick,Spot[phi]", "Spot[φ]"),
    ],
)
def test_a_header_means_the_symbol_that_fits(header, key):
    assert dataset(f"unit,{header}").sources_of(symbol(key)) == ("table1",)


def test_a_setting_replaces_the_data():
    data = dataset("unit,Share;A,oops", settings={"Share[u]": Fraction(1, 4), "Mode[u]": "GO"})
    assert (values(data, "Share"), values(data, "Mode")) == ({(): Fraction(1, 4)}, {(): "GO"})
    assert codes(refused(needing="Share", settings={"Share[u]": Fraction(2)})) == ["out-of-range"]


def test_unknown_columns_are_noted():
    [note] = dataset("unit,Capp;A,1").notes
    assert (note.code, note.mend) == ("unknown-column", "Did you mean Cap?")


def test_what_only_an_unapplied_modification_declares_is_ignored():
    more = replace(ORDERS, values=(*ORDERS.values, "TRY"))
    unapplied = [Symbol("New", ("u",), ""), Symbol("Far", ("u", "z"), "")]
    unapplied += [replace(symbol(name), type=more) for name in ("Order", "Mode")]
    sources = "unit,New,Mode;A,x,TRY", "unit,zone,Far;Z,1,1", "unit,time,Order;A,@00:00,TRY;A,@00:30,GO"
    data = dataset(*sources, unapplied=unapplied)
    assert (values(data, "Mode"), rows(data, "ue"), rows(data, "u")) == ({"A": None}, {("A", T1)}, {"A"})
    assert codes(data.notes) == ["unapplied-column", "unapplied-table", "unapplied-value", "unapplied-value"]


def test_entries_are_known_by_their_values():
    one = "unit,time,Order,Level,Issued;A,@00:00,GO,10,;A,@00:00,GO,10.0,;A,@00:00,GO,,@00:00"
    other = "Level,Order,time,unit;10.00,GO,@00:00,A;0.5,STOP,@00:00,A"
    data = dataset(one, other)
    assert sorted(values(data, "Order").items()) == [
        (("A", T0, "Issued 2024-01-01 00:00:00, Order GO"), "GO"),
        (("A", T0, "Level 0.5, Order STOP"), "STOP"),
        (("A", T0, "Level 10, Order GO"), "GO"),
    ]
    assert len(rows(data, "uen")) == 3


def test_signals_become_pieces():
    data = dataset("unit,time,Output,Limit;A,@01:00,4,7;A,@00:00,0,5;A,@00:30,,6;B,@00:00,1,")
    assert pieces(data, "Output") == [("A", T0, T2, 0, 4)]
    assert pieces(data, "Limit") == [("A", T0, T1, 5, 5), ("A", T1, T2, 6, 6), ("A", T2, FOREVER, 7, 7)]


def test_signals_given_without_instants_are_level():
    assert pieces(dataset("unit,Output;A,3"), "Output") == [("A", -FOREVER, FOREVER, 3, 3)]
    assert pieces(dataset("unit,period,Output;A,@00:00,3"), "Output") == [("A", T0, T1, 3, 3)]
    assert pieces(dataset(settings={"Output[u,τ]": Fraction(3)}), "Output") == [(-FOREVER, FOREVER, 3, 3)]


def test_a_signal_has_one_value_at_an_instant():
    assert codes(refused("unit,time,Output;A,@00:00,0;A,@00:00,1", needing="Output")) == [
        "conflicting-values"
    ]


def test_a_table_with_no_known_column_is_noted_once():
    assert codes(dataset("Report,,;unit,period,Q").notes) == ["unknown-table"]


def test_a_conflict_points_to_a_missing_index_column():
    [message] = refused("start,Price;@00:00,1;@00:30,2", needing="Price")
    assert message.mend.startswith("Price goes by period")
