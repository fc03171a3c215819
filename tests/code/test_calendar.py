from datetime import date, datetime
from itertools import pairwise

import pytest

from semcode.code.calendar import HOUR, Calendar, format_instant, to_time
from semcode.code.model import Effective

MORE = (
    'e: {every: day, from: "23:00", named_by: end}',
    'g: {every: day, from: "01:30"}',
    "m: {every: month}",
    "f: {every: 5 minutes}",
    "o: {kind: event}",
    "s: {spells: {of: h, while: On}}",
)


def at(text):
    return to_time(datetime.fromisoformat(text))


@pytest.fixture
def calendar(workspace):
    return Calendar(workspace(indices=MORE).code("c"))


@pytest.mark.parametrize(
    ("index", "day", "start", "periods"),
    [
        ("d", "2024-03-30", "2024-03-30T00:00:00Z", 48),
        ("d", "2024-03-31", "2024-03-31T00:00:00Z", 46),
        ("d", "2024-04-01", "2024-03-31T23:00:00Z", 48),
        ("d", "2024-10-27", "2024-10-26T23:00:00Z", 50),
        ("t", "2024-03-30", "2024-03-30T06:00:00Z", 46),
        ("t", "2024-10-26", "2024-10-26T05:00:00Z", 50),
        ("e", "2024-03-31", "2024-03-30T23:00:00Z", 46),
        ("e", "2024-10-27", "2024-10-26T22:00:00Z", 50),
        ("w", "2024-03-31", "2024-03-31T00:00:00Z", 334),
        ("w", "2024-10-27", "2024-10-26T23:00:00Z", 338),
        ("m", "2024-02-01", "2024-02-01T00:00:00Z", 29 * 48),
        ("m", "2024-10-01", "2024-09-30T23:00:00Z", 31 * 48 + 2),
    ],
)
def test_members_follow_the_local_clock(calendar, index, day, start, periods):
    member = calendar.member_named(index, date.fromisoformat(day))
    assert format_instant(member) == start
    assert len(list(calendar.members("h", member, calendar.end(index, member)))) == periods
    assert calendar.written(index, member) == day


@pytest.mark.parametrize("index", ["h", "d", "t", "e", "g", "w", "m"])
@pytest.mark.parametrize("start", ["2024-03-20T00:00Z", "2024-10-20T00:00Z"])
def test_members_tile_time_across_a_clock_change(calendar, index, start):
    members = list(calendar.members(index, at(start), at(start) + 20 * 24 * HOUR))
    assert len(members) > 1
    for earlier, later in pairwise(members):
        assert calendar.containing(index, earlier) == calendar.containing(index, later - 1) == earlier
        assert calendar.shifted(index, later, -1) == earlier


def test_a_date_that_starts_no_week_names_none(calendar):
    assert calendar.member_named("w", date(2024, 4, 2)) is None


@pytest.mark.parametrize(
    ("by", "instant"),
    [
        (None, "2024-07-01T23:00Z"),
        ("h", "2024-07-01T23:00Z"),
        ("t", "2024-07-02T05:00Z"),
        ("e", "2024-07-01T22:00Z"),
        ("w", "2024-07-06T23:00Z"),
        ("m", "2024-07-31T23:00Z"),
    ],
)
def test_a_date_takes_effect_at_the_start_of_its_own_kind_of_day(calendar, by, instant):
    assert calendar.instant(Effective(date(2024, 7, 2), by)) == at(instant)


def test_nesting(calendar):
    assert all(calendar.nests(*pair) for pair in ["fh", "hd", "ht", "dw", "dm", "od"])
    assert not any(calendar.nests(*pair) for pair in ["hf", "td", "tw", "wm", "ud", "du"])


def test_lengths_put_every_index_of_time_in_order(calendar):
    assert "".join(sorted("mwdshfo", key=calendar.length)) == "ofhsdwm"


def test_periods_keep_to_the_local_hour(workspace):
    head = "format: 1\ntimezone: Asia/Kolkata\nindices:\n  h: {every: hour}\n"
    calendar = Calendar(workspace(head=head).code("c"))
    assert calendar.containing("h", at("2024-01-01T10:00Z")) == at("2024-01-01T09:30Z")
