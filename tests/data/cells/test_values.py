import random
import struct
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import pyarrow as pa
import pytest

from data.market import CODE, at, codes, dataset, refused, symbol, values
from semcode.code.calendar import Calendar
from semcode.code.model import BOOLEAN, NUMBER, TIME
from semcode.data.cells.values import parse_value
from semcode.messages import Refusal


def kept(text):
    return Fraction(Decimal(text).quantize(Decimal("1e-12"), ROUND_HALF_UP, Context(prec=60)))


def caps(cells, type=None):
    return pa.table({"unit": [str(n) for n in range(len(cells))], "Cap": pa.array(cells, type)})


def assert_read_as(frame, texts):
    data, expected = dataset(frame), [kept(text) for text in texts]
    assert values(data, "Cap") == {str(n): number for n, number in enumerate(expected)}
    [supply] = data.supplies(symbol("Cap"))
    assert supply.bound == max(map(abs, expected))
    assert supply.scale == next(n for n in range(13) if all((x * 10**n).denominator == 1 for x in expected))


@pytest.mark.parametrize("places", [0, 1, 3, 7, 11, 12, 13, 20])
@pytest.mark.parametrize("digits", [2, 12])
def test_numbers_are_exact_as_text_doubles_and_decimals(digits, places):
    chance = random.Random(places)
    size = 10 ** (digits + places)
    texts = [format(Decimal(f"{chance.randrange(-size, size)}e-{places}"), "f") for _ in range(200)]
    assert_read_as(caps(texts), texts)
    assert_read_as(caps([float(text) for text in texts]), [repr(float(text)) for text in texts])
    assert_read_as(caps([Decimal(text) for text in texts]), texts)


def test_spellings_and_ties():
    texts = [
        "+1.",
        ".5",
        "1E3",
        "2.5e-12",
        "-0.0000000000005",
        "4.99e-13",
        "9999999999999.999999999999",
        "-0",
    ]
    assert_read_as(caps(texts), texts)
    assert_read_as(caps(["1.50000", " 2 ", "1e-99"]), ["1.5", "2", "0"])


def test_a_float_is_its_shortest_decimal():
    single = struct.unpack("f", struct.pack("f", 4321.1))[0]
    assert_read_as(caps([single], pa.float32()), ["4321.1"])
    assert_read_as(caps([4321.1, 0.1 + 0.2]), ["4321.1", "0.3"])


@pytest.mark.parametrize(
    "cell", ["1_000", "inf", "NaN", "0x10", "1,5,0", "1 00", "--1", "(-5)", "1e", float("nan")]
)
def test_what_is_not_a_number(cell):
    assert codes(refused(caps([cell]), needing="Cap")) == ["not-a-number"]


@pytest.mark.parametrize("cell", ["1e13", "-1e999", "9999999999999.9999999999995", 10**13, float("inf")])
def test_what_is_too_large(cell):
    assert codes(refused(caps([cell]), needing="Cap")) == ["too-large"]


def test_a_range_includes_its_ends_and_no_more():
    assert values(dataset("unit,Share;A,0;B,1;C,"), "Share") == {"A": 0, "B": 1, "C": None}
    [message] = refused("unit,Share;A,0;B,1.000000000001;C,-0.1", needing="Share")
    assert (message.location.line, message.mend) == (3, "Share must be at least 0 and at most 1.")
    assert message.details == ("also table1:4: -0.1 is out of range (unit C)",)


def test_truths():
    found = values(dataset("unit,Exempt;A,TRUE;B,n;C,1;D,0;E,Y;F,"), "Exempt")
    assert found == {"A": True, "B": False, "C": True, "D": False, "E": True, "F": None}


def test_all_faults_come_at_once_and_only_for_what_is_needed():
    text = "unit,Cap,Exempt,Mode,Share;A,x,maybe,GOO,7;,1,Y,GO,1"
    messages = refused(text, needing="Cap Exempt Mode")
    assert codes(messages) == ["blank-key", "not-a-number", "not-a-boolean", "unknown-value"]
    assert messages[-1].mend == "Did you mean GO?"


def test_times_with_and_without_offsets():
    text = "period,Price;2024-07-01T01:00+01:00,1;2024-07-01 01:30:00,2;2024-07-01T01:00Z,3"
    found = values(dataset(text, timezone="Europe/Dublin"), "Price")
    assert found == {at("2024-07-01T00:00"): 1, at("2024-07-01T00:30"): 2, at("2024-07-01T01:00"): 3}


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("2024-10-27T01:30", "repeated-time"),
        ("2024-03-31T01:30", "skipped-time"),
        ("2024-01-01T00:10Z", "off-grid"),
        ("0024-01-01T00:00Z", "year-out-of-range"),
        ("2024-02-30T00:00Z", "not-a-time"),
    ],
)
def test_bad_times(cell, code):
    assert codes(refused(f"period,Price;{cell},1", needing="Price", timezone="Europe/Dublin")) == [code]


@pytest.mark.parametrize("cell", ["2024-07-01", date(2024, 7, 1), datetime(2024, 7, 1), "2024-06-30T23:00Z"])
def test_a_day_is_named_by_its_date(cell):
    frame = pa.table({"unit": ["A"], "day": [cell], "Daily": [1]})
    assert values(dataset(frame), "Daily") == {("A", at("2024-06-30T23:00")): 1}


def test_a_week_is_named_by_its_first_date():
    [message] = refused("unit,week,Daily;A,2024-01-01,1", needing="Daily")
    assert message.mend == "That day is in the one named 2023-12-31."


@pytest.mark.parametrize(
    ("zone", "expected"), [(None, "2024-06-30T23:00"), ("Asia/Tokyo", "2024-07-01T00:00")]
)
def test_only_a_timestamp_with_no_zone_follows_the_timezone(zone, expected):
    frame = pa.table({"period": pa.array([datetime(2024, 7, 1)], pa.timestamp("ns", zone)), "Price": [1]})
    assert values(dataset(frame, timezone="Europe/Dublin"), "Price") == {at(expected): 1}


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("unit,band,Size;A,1.5,1", "not-whole"),
        ("unit,warmth,Size;A,Tepid,1", "unknown-value"),
        ("position,unit,Size;4,A,1", "out-of-range"),
    ],
)
def test_bad_members(text, code):
    assert codes(refused(text, needing="Size")) == [code]


def test_parse_value():
    calendar = Calendar(CODE)
    assert parse_value(" 0.1 ", NUMBER, CODE, calendar, "UTC") == Fraction(1, 10)
    assert parse_value("N", BOOLEAN, CODE, calendar, "UTC") is False
    assert parse_value("2024-07-01", TIME, CODE, calendar, "Europe/Dublin") == at("2024-06-30T23:00")
    assert parse_value("2024-01-01", CODE.indices["t"].type, CODE, calendar, "UTC") == at("06:00")
    with pytest.raises(Refusal, match="not a time zone"):
        parse_value("2024-07-01", TIME, CODE, calendar, "Europe")
