from itertools import combinations, product

import pytest

from data.market import at, dataset, rows, symbol
from semcode.code.calendar import DAY, HOUR
from semcode.data.relations import Coverage, Inputs, Use, Window

T0, T1, T2 = at("00:00"), at("00:30"), at("01:00")
METERS = "unit,period,Q;A,@00:00,1;B,@00:30,1"
PRICES = "period,Price;@00:00,1;@00:30,1"
UNITS = "unit,Cap,Home;A,1,S;B,1,"
EVENTS = "unit,time,Order;A,@00:10,GO;A,@01:00,STOP"


def test_a_unit_period_exists_when_any_table_has_it():
    data = dataset(METERS, "unit,period,band,Offer;C,@01:00,1,1", PRICES, window=Window(T1, T2))
    assert rows(data, "uh") == {("A", T0), ("B", T1), ("C", T2)}
    assert rows(data, "h") == {T0, T1, T2}


def test_the_same_rows_are_one_domain_whichever_inputs_cover_them():
    data = dataset("unit,period,q;B,@00:30,1;A,@00:00,1", METERS, UNITS)
    for name in ("Q", "q"):
        read = frozenset([symbol(name).key])
        assert data.covered("uh", Coverage(Inputs(read, bounding=read), Use.WITHIN)) is data.domain("uh")


def test_smaller_domains_are_crossed():
    data = dataset(UNITS, PRICES)
    assert rows(data, "uh") == set(product("AB", (T0, T1)))
    assert rows(data, "Ωh") == {("S", T0), ("S", T1)}
    assert rows(data, "uwp") == set(product("AB", ("Hot", "Cold"), (1, 2, 3)))
    assert data.domain(()).size == 1


def test_days_come_from_periods_if_there_are_any():
    days = "unit,day,Daily;A,2024-10-27,1"
    assert rows(dataset(METERS, days), "ud") == {("A", T0), ("B", T0)}
    assert rows(dataset(METERS), "t") == {at("2023-12-31T06:00")}
    assert rows(dataset(days), "ub") == {("A", at("2024-10-26T23:00"))}
    assert len(rows(dataset(days), "uh")) == 50


def test_a_complete_index_has_all_its_slots():
    data = dataset("tick,Spot;@00:40,1")
    assert (rows(data, "h"), rows(data, "φ")) == ({T1}, {T1, at("00:40"), at("00:50")})


@pytest.mark.parametrize(
    ("others", "window", "periods"),
    [
        ([], Window(), [T0, T1, T2]),
        ([], Window(T1, at("01:30")), [T1, T2]),
        ([], Window(end=at("02:00")), [T0, T1, T2, at("01:30")]),
        ([PRICES], Window(), [T0, T1]),
    ],
)
def test_periods_where_there_are_only_events(others, window, periods):
    assert rows(dataset(EVENTS, UNITS, *others, window=window), "uh") == set(product("AB", periods))


def test_events_add_no_periods_to_those_of_a_table():
    assert rows(dataset(EVENTS, METERS), "uh") == {("A", T0), ("B", T1)}


def test_a_signal_gives_the_whole_periods_that_it_covers():
    data = dataset("unit,time,Output;A,@00:00,0;A,@01:00,0;B,@00:01,0;B,@01:29,0")
    assert rows(data, "uh") == {("A", T0), ("A", T1), ("B", T1)}


def test_bands_exist_where_they_have_rows_or_hold():
    offers = "unit,period,band,Offer;A,@00:00,1,1", "unit,day,band,Offer;B,2024-01-01,2,1;B,2024-01-02,3,1"
    assert rows(dataset(METERS, *offers), "uhi") == {("A", T0, 1), ("B", T1, 2)}
    assert rows(dataset(METERS, "unit,band,Size;A,1,1"), "uhi") == {("A", T0, 1)}
    assert rows(dataset("unit,band,Size;A,1,1"), "uwi") == {("A", "Hot", 1), ("A", "Cold", 1)}
    assert rows(dataset(METERS), "uhi") == set()


def test_a_timeless_fact_does_not_put_a_band_in_every_period():
    data = dataset("unit,period,Q;A,@00:30,1", "unit,period,band,Offer;A,@00:00,1,1", "unit,band,Size;A,1,1")
    assert rows(data, "uhi") == {("A", T0, 1)}


def test_a_signal_with_bands_counts_in_the_periods_that_it_overlaps():
    data = dataset("unit,time,band,Accepted;A,@00:10,1,0;A,@01:00,1,5", window=Window(T0, at("03:00")))
    assert rows(data, "uhi") == {("A", T0, 1), ("A", T1, 1)}


@pytest.mark.parametrize(
    "sources",
    [
        [],
        [METERS, UNITS, "unit,trading_day,band,Offer;A,2023-12-31,1,1;C,2024-05-01,2,1"],
        [EVENTS, PRICES, "site,day;S,2024-02-02"],
    ],
)
def test_a_domain_projects_into_the_smaller_ones(sources):
    data = dataset(*sources)
    for indices in ("uΩh", "uti", "uhi", "uhd", "uφ", "uen"):
        for kept in combinations(range(len(indices)), len(indices) - 1):
            projected = {tuple(row[n] for n in kept) for row in rows(data, indices)}
            smaller = rows(data, [indices[n] for n in kept])
            assert projected <= {row if len(kept) > 1 else (row,) for row in smaller}, (indices, kept)


def test_calendar_tables_agree_with_the_calendar():
    data = dataset(METERS)
    assert data.span() == Window(T0, T2)
    for name in "tdb":
        tables, calendar = data.domain(("u", "h")).timeline.tables(name), data.calendar
        slots = dict(data.connection.execute(f"FROM {tables.slots}").fetchall())
        for time in range(T0 - 400 * DAY, T0 + 400 * DAY, 7 * HOUR + 1):
            assert slots[(time - calendar.origin) // tables.slot_length] == calendar.containing(name, time)
        members = data.connection.execute(
            f'SELECT member, n, "end" FROM {tables.members} ORDER BY n'
        ).fetchall()
        assert [(end, n + 1) for _, n, end in members[:-1]] == [(member, n) for member, n, _ in members[1:]]


def test_partly_covered_days_are_summarised():
    read = frozenset([symbol("Q").key, symbol("Daily").key])
    coverage = Coverage(Inputs(read, bounding=read), Use.WITHIN)
    [note] = dataset(METERS).partly_covered(("u", "h"), coverage, "d")
    assert note.text == "the data covers only part of 1 Day: 2024-01-01 (1 of 48 Periods for A)"
    assert dataset("unit,day,Daily;A,2024-03-31,1").partly_covered(("u", "h"), coverage, "d") == ()
