"""Each way of writing a time gives what the clean table gives, or is refused by name."""

import random
from datetime import UTC, date, datetime, time, timedelta

import pyarrow as pa
import pytest

from data.market import at, codes, dataset, pieces, refused, rows, values
from semcode.data.cells import instants

DUBLIN = {"timezone": "Europe/Dublin"}


def prices(*sources, **options):
    return values(dataset(*sources, **options), "Price")


def clean(*instants):
    return prices("period,Price;" + ";".join(f"{instant}Z,{n}" for n, instant in enumerate(instants)))


def column(*cells):
    return pa.table({"period": cells, "Price": range(len(cells))})


def notes(source, **options):
    data = dataset(source, **options)
    values(data, "Price")
    return codes(data.notes)


@pytest.mark.parametrize(
    "cell",
    [
        "2024-07-03t13:30:00.000z",
        "2024-07-03 14:30+01",
        "2024-07-03T08:00 -0530",
        "2024-07-03 13:30 UTC",
        "2024-07-03 14:30 IST",
        "2024-07-03 14:30 BST",
        "2024-07-03 14:30 GMT+1",
        "2024/7/3 13:30",
        "20240703 13:30",
        "03/07/2024 13:30",
        "3/7/24 13:30:00",
        "03.07.2024 13.30",
        "03\N{EN DASH}07\N{EN DASH}2024\N{NO-BREAK SPACE} 13:30",
        "03-Jul-24 13:30",
        "03JUL2024 13:30",
        "Wednesday, 3rd July 2024 at 1:30 p.m.",
        "Jul 3, 2024, 1:30 PM",
        "45476.5625",
        "45476,5625",
        45476.562499999993,
    ],
)
def test_spellings(cell):
    assert prices(column(cell)) == clean("2024-07-03T13:30")


def test_midnight_and_noon():
    found = prices(column("13/01/2024 12:00 AM", "13/01/2024 12 pm", "13/01/2024 24:00", "15/01/2024"))
    assert found == clean("2024-01-13T00:00", "2024-01-13T12:00", "2024-01-14T00:00", "2024-01-15T00:00")
    assert notes(column("13/01/2024 24:00")) == ["assumed-starts"]


@pytest.mark.parametrize("places", [5, 6, 9, 11, 15])
def test_serial_dates_lose_their_noise(places):
    cells = [f"{45292 + n / 48:.{places}f}" for n in range(48)]
    assert prices(column(*cells)) == clean(*(f"2024-01-01T{n // 2:02}:{n % 2 * 30:02}" for n in range(48)))


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("13/01/2024 24:30", "not-a-time"),
        ("13/01/2024 13:00 PM", "not-a-time"),
        ("31/02/2024", "not-a-time"),
        ("13/13/2024", "not-a-time"),
        ("3 Smarch 2024", "not-a-time"),
        ("00:30", "not-a-time"),
        ("7", "not-a-time"),
        ("45292.02", "off-grid"),
        ("13/01/2024 00:30 IST", "unknown-timezone"),
        ("13/01/2024 00:30 +120", "unknown-timezone"),
        ("13/01/2024 00:30 +0180", "not-a-time"),
        ("01/13/2024", "date-order"),
    ],
)
def test_what_is_not_a_period(cell, code):
    assert codes(refused(column(cell), needing="Price")) == [code]


def test_month_first_must_be_asked_for():
    american = column("01/02/2024", "01/13/2024")
    assert "--date-order month-first" in refused(american, needing="Price")[0].mend
    assert prices(american, date_order="month-first") == clean("2024-01-02T00:00", "2024-01-13T00:00")


@pytest.mark.parametrize("order", [None, "day-first", "month-first"])
def test_orders_cannot_be_mixed(order):
    [message] = refused(column("13/01/2024", "01/14/2024"), needing="Price", date_order=order)
    assert message.code == "mixed-dates"
    assert "13/01/2024" in message.text
    assert "01/14/2024" in message.text


def test_dates_that_a_spreadsheet_half_swapped():
    assert codes(refused(column("2024-12-03", "13/03/2024"), needing="Price")) == ["mixed-dates"]
    assert prices(column("2024-03-12", "13/03/2024")) == clean("2024-03-12T00:00", "2024-03-13T00:00")


def test_an_order_that_no_date_shows_is_noted():
    assert notes(column("01/02/2024")) == notes(column("24-01-31")) == ["assumed-day-first"]
    assert notes(column("01/02/2024"), date_order="day-first") == []
    assert notes(column("01/02/2024", "13/02/2024")) == []


@pytest.mark.parametrize(
    "text",
    [
        "date,time,Price;13/07/2024,00:30,0",
        "Date,Time,Price;45486,0.0208333333,0",
        "date,period,Price;2024-07-13 00:00:00,1899-12-31 00:30:00,0",
        "day,time,Price;13 July 2024,12:30 am,0",
        "trading_day,period,Price;2024-07-12,00:30,0",
        "day,period,Price;13/07/2024,2,0",
        "trading_day,period,Price;12/07/2024,38,0",
        "date,hour,interval,Price;13/07/24,1,2,0",
        "trading_day,day,Hour,Interval,Price;2024-07-12,2024-07-13,1,2,0",
        "trading_day,hour,interval,Price;2024-07-12,1,2,0",
    ],
)
def test_a_time_in_several_columns(text):
    assert prices(text, **DUBLIN) == clean("2024-07-12T23:30")
    assert "unknown-column" not in notes(text, **DUBLIN)


def test_parts_with_types_of_their_own():
    for period in (time(0, 30), 2, 2.0):
        frame = pa.table({"day": [date(2024, 1, 1)], "period": [period], "Price": [0]})
        assert prices(frame) == clean("2024-01-01T00:30")


@pytest.mark.parametrize("header", ["date", "day"])
def test_events_and_signals_by_date_and_time(header):
    parted = dataset(f"unit,{header},time,Output;A,13/01/2024,23:10:05,1;A,14/01/2024,01:00,2")
    whole = dataset("unit,time,Output;A,2024-01-13T23:10:05Z,1;A,2024-01-14T01:00Z,2")
    assert pieces(parted, "Output") == pieces(whole, "Output")
    assert rows(parted, "uh") == rows(whole, "uh")


@pytest.mark.parametrize(
    ("header", "day", "start", "periods"),
    [
        ("day", "2024-03-31", "2024-03-31T00:00", 46),
        ("day", "2024-10-27", "2024-10-26T23:00", 50),
        ("trading_day", "2024-03-30", "2024-03-30T06:00", 46),
        ("trading_day", "2024-10-26", "2024-10-26T05:00", 50),
        ("trading_day", "2024-10-27", "2024-10-27T06:00", 48),
    ],
)
def test_periods_are_counted_from_the_start_of_their_day(header, day, start, periods):
    text = f"{header},period,Price;" + ";".join(f"{day},{n + 1},{n}" for n in range(periods))
    assert prices(text) == {at(start) + n * 1_800_000_000: n for n in range(periods)}
    [message] = refused(f"{text};{day},{periods + 1},0;{day},0,0", needing="Price")
    assert (message.code, len(message.details)) == ("no-such-period", 1)


@pytest.mark.parametrize(
    "text",
    [
        "period,Price;27/10/2024 01:30 GMT,1;27/10/2024 01:30 IST,0",
        "period,Price;27/10/2024 01:30+00:00,1;27/10/2024 01:30+01:00,0",
        "period,UTC offset,Price;27/10/2024 01:30,0,1;27/10/2024 01:30,1,0",
        "date,time,timezone,Price;27/10/2024,01:30,GMT,1;27/10/2024,01:30,BST,0",
        "day,period,Price;27/10/2024,6,1;27/10/2024,4,0",
    ],
)
def test_the_file_tells_the_repeated_hours_apart(text):
    assert prices(text, **DUBLIN) == clean("2024-10-27T00:30", "2024-10-27T01:30")


@pytest.mark.parametrize(
    ("text", "code", "header"),
    [
        ("date,time,Price;27/10/2024,01:30,0;27/10/2024,01:30,1", "repeated-time", "time"),
        ("date,hour,interval,Price;27/03/2011,2,1,0", "skipped-time", "hour"),
        ("day,hour,interval,Price;27/10/2024,25,1,0", "no-such-period", "hour"),
        ("day,hour,interval,Price;20/10/2024,0,1,0", "no-such-period", "hour"),
        ("day,hour,interval,Price;20/10/2024,1,3,0", "no-such-period", "hour"),
        ("date,period,Price;20/10/2024,1,0", "ambiguous-day", "period"),
        ("day,trading_day,period,Price;20/10/2024,20/10/2024,20,0", "ambiguous-day", "period"),
        ("date,time,Price;10/20/2024,00:30,0", "date-order", "date"),
        ("date,time,Price;,00:30,0", "blank-key", "date"),
        ("day,period,Price;soon,1,0", "not-a-time", "day"),
    ],
)
def test_parts_that_name_no_single_period(text, code, header):
    [message] = refused(text, needing="Price", **DUBLIN)
    assert (message.code, message.text.partition(":")[0]) == (code, f"column {header}")


def test_a_date_beside_whole_times_is_noted_as_ignored():
    assert notes("date,period,Price;whenever,2024-01-01T00:00Z,1") == ["unknown-column"]


@pytest.mark.parametrize("spelling", ["%Y-%m-%dT%H:%M:%S.%fZ", "%d/%m/%Y %I:%M:%S.%f %p", None])
def test_python_reads_only_the_hours_of_a_signal(spelling, monkeypatch):
    steps = sorted(random.Random(7).sample(range(3 * 3600 * 10**6), 500))
    moments = [datetime(2024, 1, 13, 11, tzinfo=UTC) + timedelta(microseconds=step) for step in steps]
    cells = [moment.strftime(spelling) for moment in moments] if spelling else moments
    read, checked = [], instants.TimeReader.member_at
    monkeypatch.setattr(
        instants.TimeReader, "member_at", lambda self, at: read.append(at) or checked(self, at)
    )
    data = dataset(pa.table({"unit": ["A"] * 500, "time": cells, "Limit": range(500)}))
    start = at("2024-01-13T11:00")
    assert [piece[1] for piece in pieces(data, "Limit")] == [start + step for step in steps]
    assert (data.span().start, data.span().end, len(read)) == (start + steps[0], start + steps[-1] + 1, 3)


def test_a_fault_in_a_signal_shows_the_whole_cell_and_its_row():
    frame = pa.table({"unit": ["A"], "time": ["2024-10-27 01:17:05"], "Output": [1]})
    [message] = refused(frame, needing="Output", **DUBLIN)
    assert "2024-10-27 01:17:05 came twice" in message.text
    assert message.text.endswith("(unit A)")


def test_a_frame_has_no_line_to_show_so_the_row_is_named():
    frame = pa.table({"unit": ["A", "B"], "period": [datetime(2024, 1, 1)] * 2, "Share": [2, 3]})
    [message] = refused(frame, needing="Share")
    assert message.text == "column Share: 2 is out of range (unit A, period 2024-01-01 00:00:00)"
    assert message.details == ("also frame 1:2:3: 3 is out of range (unit B, period 2024-01-01 00:00:00)",)


def test_events_by_trading_day_and_time_of_day():
    parted = dataset("unit,trading_day,time,Order;A,13/01/2024,23:10,GO;A,13/01/2024,01:05,STOP")
    whole = dataset("unit,time,Order;A,2024-01-13T23:10Z,GO;A,2024-01-14T01:05Z,STOP")
    assert values(parted, "Order") == values(whole, "Order")
    assert rows(parted, "uh") == rows(whole, "uh")


def test_one_time_in_two_spellings_is_a_repeat():
    text = "period,Price;2024-01-13T00:30Z,1;13/01/2024 00:30,{}"
    assert notes(text.format(1)) == ["repeated-rows"]
    [message] = refused(text.format(2), needing="Price")
    assert message.location.line == 3
    assert message.text.endswith("is 2 here, but 1 at table1:2")
