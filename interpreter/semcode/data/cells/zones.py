"""Converts local times to instants, across clock changes."""

from __future__ import annotations

import re
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from semcode.code.calendar import HOUR, MINUTE, to_time
from semcode.data.cells.date_notation import Moment
from semcode.messages import refusal

_OFFSET = re.compile(r"(?:UTC|GMT)? ?([+-])([01]?\d)(?::?([0-5]\d))?")
_HOURS_AHEAD = {"Z": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2}
_GIVE_OFFSET = "Give the time with its offset, as in +01:00, or in UTC; or give the day and a period number."


def zone_named(name: str) -> tzinfo:
    try:
        return UTC if name == "UTC" else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        mend = "Give a name such as UTC or Europe/London."
        raise refusal("unknown-timezone", f"{name!r} is not a time zone", mend=mend) from None


def instant_of(moment: Moment, zone: tzinfo, code_zone: tzinfo, text: str) -> int:
    """A moment that names no zone is in `zone`. An abbreviation may also be one of `code_zone`'s."""
    if not moment.zone:
        return _local_instant(moment.local, zone, text)
    for clock in (
        moment.local.replace(tzinfo=each, fold=fold) for each in (zone, code_zone) for fold in (0, 1)
    ):
        if moment.zone.isalpha() and clock.tzname() == moment.zone:
            return to_time(clock)
    return to_time(moment.local.replace(tzinfo=UTC)) - _offset(moment.zone, text)


def changes_by_whole_hours(zone: tzinfo) -> bool:
    winter, summer = (datetime(2020, month, 1, tzinfo=zone).astimezone(UTC) for month in (1, 7))
    return not (summer - winter) % timedelta(hours=1)


def _offset(zone: str, text: str) -> int:
    if zone in _HOURS_AHEAD:
        return _HOURS_AHEAD[zone] * HOUR
    if re.fullmatch(r"[+-][1-8]\d\d", zone) and int(zone) % 15 == 0:
        problem = f"{text} has an offset, {zone}, that could be in minutes, or in hours and minutes"
        raise refusal("unknown-timezone", problem, mend="Write it with a colon, as in +02:00.")
    if found := _OFFSET.fullmatch(zone):
        return int(found[1] + "1") * (int(found[2]) * HOUR + int(found[3] or 0) * MINUTE)
    mend = "Give its offset instead, as in +01:00, or name its zone with --timezone."
    raise refusal("unknown-timezone", f"{text} has a zone, {zone}, that is not known at that date", mend=mend)


def _local_instant(local: datetime, zone: tzinfo, text: str) -> int:
    first, second = (to_time(local.replace(tzinfo=zone, fold=fold)) for fold in (0, 1))
    if first < second:
        problem = f"{text} came twice in {zone}, as the clocks went back"
        raise refusal("repeated-time", problem, mend=_GIVE_OFFSET)
    if first > second:
        mend = f"Remove the row if it is padding. Otherwise check that the times are those of {zone}."
        raise refusal("skipped-time", f"{text} never came in {zone}, as the clocks went forward", mend=mend)
    return first
