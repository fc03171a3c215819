"""The values that a declaration gives: a parameter's, a default and bounds."""

from __future__ import annotations

from collections.abc import Mapping
from datetime import UTC, datetime
from fractions import Fraction

from semcode import decimals
from semcode.code.calendar import to_time
from semcode.code.loading.indices import check_effective
from semcode.code.model import (
    NUMBER,
    TIME,
    TIME_OF_DAY,
    Effective,
    Index,
    Sort,
    Type,
    Value,
)
from semcode.code.value_notation import TIME_OF_DAY_FORM, parse_number, parse_time_of_day
from semcode.code.yaml import scalars
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.messages import did_you_mean, listed, refusal

_BOUNDS = ("at_least", "at_most")
_WANTED = {
    Sort.NUMBER: "a number such as 1250.5, of size less than 10^13",
    Sort.BOOLEAN: "true or false",
    Sort.TIME: "a time such as 2024-01-31T06:00:00Z",
}


def read_spellings(fields: Fields) -> dict[Value, str]:
    dated = fields.get("value", ())
    values = [dated] if isinstance(dated, Scalar) else [entry["value"] for entry in dated if entry.is_valid]
    given = filter(None, [*values, *map(fields.get, ("default", *_BOUNDS))])
    spelt = (raw for raw in given if "%" in raw.text or "/" in raw.text)
    return {_number(raw, fields) or Fraction(0): "".join(raw.text.split()) for raw in spelt}


def _number(raw: Scalar | None, fields: Fields) -> Fraction | None:
    return parse_number(raw.text, fields.get("unit"), raw.location) if raw else None


def read_bounds(fields: Fields) -> list[Fraction | None]:
    return [_number(fields.get(key), fields) for key in _BOUNDS]


def check_bounds(fields: Fields, kind: Type) -> None:
    bounds = [key for key in _BOUNDS if fields.get(key) is not None]
    if bounds and kind.sort is not Sort.NUMBER:
        raise fields.fault(bounds[0], f"`{bounds[0]}` is only for a number")
    least, most = read_bounds(fields)
    if least is not None and most is not None and least > most:
        raise fields.fault("at_most", "`at_most` is less than `at_least`")


def read_values(
    fields: Fields, kind: Type, indices: Mapping[str, Index]
) -> tuple[Value | None, tuple[tuple[Effective, Value], ...]]:
    """A parameter's value before any date, and its values from each date."""
    raw = fields.get("value", ())
    if isinstance(raw, Scalar):
        return read_value(raw, fields, kind), ()
    first = None
    dated: list[tuple[Effective, Value]] = []
    for position, entry in enumerate(entry for entry in raw if entry.is_valid):
        value = read_value(entry["value"], fields, kind)
        if "by" in entry:
            check_effective(entry, indices)
        if "from" not in entry and position == 0:
            first = value
        elif "from" not in entry:
            raise entry.fault(
                "from", "only the first of the dated values may lack `from`", code="missing-key"
            )
        elif dated and entry["from"] <= dated[-1][0].day:
            raise entry.fault("from", "each dated value must be later than the one before it")
        else:
            dated.append((Effective(entry["from"], entry.get("by")), value))
    return first, tuple(dated)


def read_value(raw: Scalar, fields: Fields, kind: Type) -> Value:
    text = raw.text.strip()
    value = _parse_value(raw, fields, kind)
    if value is None:
        usual = _WANTED.get(kind.sort) or listed(kind.values, "or")
        wanted = TIME_OF_DAY_FORM if kind == TIME_OF_DAY else usual
        raise refusal("bad-value", f"this must be {wanted}, not '{text}'", raw.location, _mend(text, kind))
    if isinstance(value, Fraction):
        least, most = (value if bound is None else bound for bound in read_bounds(fields))
        if not least <= value <= most:
            words, bound = ("at least", least) if value < least else ("at most", most)
            raise refusal(
                "out-of-range", f"this must be {words} {decimals.written(bound)}, not {text}", raw.location
            )
    return value


def _mend(text: str, kind: Type) -> str | None:
    if kind in (NUMBER, TIME) and parse_time_of_day(text) is not None:
        return "Give the symbol `type: time of day`."
    if kind == NUMBER and text.isalpha():
        return "Give the symbol a `type` or `values`."
    return did_you_mean(text, kind.values)


def _parse_value(raw: Scalar, fields: Fields, kind: Type) -> Value | None:
    text = raw.text.strip()
    match kind.sort:
        case Sort.NUMBER:
            number = _number(raw, fields)
            return number if number is not None and abs(number) < decimals.LIMIT else None
        case Sort.BOOLEAN:
            return scalars.parse_boolean(text)
        case Sort.NAME:
            return text if text in kind.values or not kind.values else None
        case Sort.TIME:
            return parse_time_of_day(text) if kind == TIME_OF_DAY else _instant(text)


def _instant(text: str) -> int | None:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return to_time(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
