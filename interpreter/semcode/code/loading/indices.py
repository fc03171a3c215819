"""Indices, from their entries in code.yaml or in a Modification."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import date, time, timedelta
from typing import Literal

from semcode.code.model import MONTHS, WEEKDAYS, Index, IndexKind, Span, Spells
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.language.spelling import canonical_index
from semcode.messages import Location, Problems, did_you_mean, listed, refusal

_KINDS = {
    "every": IndexKind.CALENDAR,
    "values": IndexKind.LISTED,
    "count": IndexKind.COUNTED,
    "spells": IndexKind.SPELL,
}
_INSTANTS = (IndexKind.EVENT, IndexKind.SIGNAL)
_LONG_UNITS: tuple[Literal["day", "week", "month", "year"], ...] = ("day", "week", "month", "year")
_PERIOD = re.compile(r"(?:([1-9][0-9]?) *)?(minute|hour)s?")
_START = re.compile(r"(.*?),? *(?:(?<![0-9])([01]?[0-9]|2[0-3]):([0-5][0-9]))?$")
_STARTS = {"week": 'a day and a time, such as "Sunday 00:00"', "year": 'a date such as "1 October 23:00"'}
_DATES = {
    f"{day.day} {name}": day
    for day in (date(2001, 1, 1) + timedelta(count) for count in range(365))
    for name in (MONTHS[day.month - 1], MONTHS[day.month - 1][:3])
}
"""The days that every year has."""


def read_indices(entries: Iterable[tuple[Scalar, Fields]], problems: Problems) -> tuple[Index, ...]:
    found = []
    for name, fields in entries:
        with problems.gathering():
            index = _index(name, fields)
            if _kind_is_known(index, fields):
                found.append(index)
    return tuple(found)


def _kind_is_known(index: Index, fields: Fields) -> bool:
    """False if a fault, already reported, may have made it another kind of index than was meant."""
    is_incomplete = index.kind is IndexKind.SPELL and index.spells is None
    return not (is_incomplete or fields.unreadable_keys & {*_KINDS, "kind", "from"})


def merge_indices(indices: Iterable[Index], problems: Problems) -> dict[str, Index]:
    """Indices by name, checked against each other."""
    by_name: dict[str, Index] = {}
    for index in indices:
        with problems.gathering():
            _check_distinct(index, by_name.values())
        by_name.setdefault(index.name, index)
    valid = {}
    for index in by_name.values():
        with problems.gathering():
            if index.spells:
                check_calendar(index.spells.of, by_name, index.location)
                for name in index.spells.per:
                    check_declared(name, by_name, index.location)
            valid[index.name] = index
    return valid


def check_declared(name: str, indices: Mapping[str, Index], location: Location | None) -> None:
    if name not in indices:
        mend = did_you_mean(name, indices) or f"The indices of code.yaml are {listed(indices) or 'none'}."
        raise refusal("unknown-index", f"there is no index `{name}`", location, mend)


def check_calendar(name: str, indices: Mapping[str, Index], location: Location | None) -> None:
    calendars = [index.name for index in indices.values() if index.span]
    if name not in calendars:
        mend = f"Use {listed(calendars, 'or')}." if calendars else "Declare one with `every:` in code.yaml."
        raise refusal("unknown-index", f"`{name}` is not a calendar index", location, mend)


def check_effective(fields: Fields, indices: Mapping[str, Index]) -> None:
    """A year that starts on the eve of a date is named by that eve, so the date would put it off a year."""
    check_calendar(fields["by"], indices, fields.at("by"))
    index = indices[fields["by"]]
    span, eve = index.span, fields.get("from", date.max) - timedelta(1)
    is_late = span and span.unit == "year" and span.starts != time() and not span.named_by_end
    if span and is_late and "from" in fields and (eve.month, eve.day) == (span.month, span.day):
        text = f"{fields['from']} is just after a {index.title} starts, and may mean that one or the next"
        mend = f"Write {eve} for that one, or {eve.replace(year=eve.year + 1)} for the next."
        raise fields.fault("from", text, mend)


def distinct_names(fields: Fields, key: str) -> tuple[str, ...]:
    names: tuple[str, ...] = fields.get(key, ())
    for position, name in enumerate(names):
        if name in names[:position]:
            raise fields.fault(key, f"`{key}` has {name} twice")
    return names


def _check_distinct(index: Index, others: Iterable[Index]) -> None:
    for other in others:
        if other.name == index.name:
            text = f"the index `{index.name}` is already declared, at {other.location}"
            raise refusal("repeated-index", text, index.location)
        share_time = index.kind in _INSTANTS and other.kind in _INSTANTS
        if other.column.casefold() == index.column.casefold() and not share_time:
            text = f"the indices `{other.name}` and `{index.name}` both have the column `{index.column}`"
            raise refusal("repeated-column", text, index.location, "Give each a `column` of its own.")


def _index(key: Scalar, fields: Fields) -> Index:
    name = canonical_index(key.text.strip())
    if not name.isidentifier():
        mend = "Use a letter, or a word with no spaces."
        raise refusal("bad-name", f"`{name}` cannot be the name of an index", key.location, mend)
    kind = _kind(fields)
    return Index(
        name=name,
        title=fields.get("name", name),
        column=fields.get("column", "time" if kind in _INSTANTS else name),
        kind=kind,
        span=_span(fields) if kind is IndexKind.CALENDAR else None,
        complete=fields.get("complete", False),
        values=distinct_names(fields, "values"),
        count=fields.get("count", 0),
        spells=_spells(fields["spells"]) if kind is IndexKind.SPELL else None,
        location=key.location,
    )


def _kind(fields: Fields) -> IndexKind:
    given = [key for key in (*_KINDS, "kind") if key in fields]
    if len(given) > 1:
        raise fields.fault(given[1], f"an index cannot have both `{given[0]}` and `{given[1]}`")
    for key in ("from", "named_by", "complete"):
        if key in fields and "every" not in fields.places:
            raise fields.fault(key, f"`{key}` is only for a calendar index", "Add `every:`, or remove it.")
    if not given:
        return IndexKind.NAMED
    if not fields[given[0]]:
        raise fields.fault(given[0], f"`{given[0]}` leaves the index with no members")
    return _KINDS.get(given[0]) or IndexKind(fields["kind"])


def _spells(fields: Fields) -> Spells | None:
    if not fields.is_valid:
        return None
    return Spells(fields["of"], distinct_names(fields, "per"), fields["while"], fields.get("starts"))


def _span(fields: Fields) -> Span:
    every = fields["every"].casefold()
    for unit in _LONG_UNITS:
        if every in (unit, f"1 {unit}"):
            span = Span(unit, named_by_end=fields.get("named_by") == "end")
            return _with_start(span, fields) if "from" in fields else span
    period = _PERIOD.fullmatch(every)
    minutes = int(period[1] or 1) * (60 if period[2] == "hour" else 1) if period else 0
    if not minutes or 60 % minutes:
        mend = "Use day, week, month, year, or a period that divides an hour, such as `30 minutes`."
        raise fields.fault("every", f"an index cannot run every '{fields['every']}'", mend)
    if "from" in fields or fields.get("named_by") == "end":
        text = "periods keep to the hour, and are named by their start"
        raise fields.fault("from" if "from" in fields else "named_by", text, "Remove this key.")
    return Span("minutes", minutes)


def _with_start(span: Span, fields: Fields) -> Span:
    [(words, hour, minute), *_] = _START.findall(" ".join(fields["from"].title().split()))
    day, span = words.removeprefix("0"), replace(span, starts=time(int(hour or 0), int(minute or 0)))
    if span.unit == "week" and day in WEEKDAYS:
        return replace(span, weekday=WEEKDAYS.index(day))
    if span.unit == "year" and day in _DATES:
        return replace(span, month=_DATES[day].month, day=_DATES[day].day)
    if span.unit == "year" and day.startswith("29 Feb"):
        raise fields.fault("from", "not every year has a 29 February", "Start on 28 February or 1 March.")
    if words or span.unit in _STARTS:
        wanted = _STARTS.get(span.unit, 'a time such as "06:00"')
        raise fields.fault("from", f"`from` must be {wanted}, not '{fields['from']}'")
    return span
