"""Symbols, from their declarations.

A declaration is kept as written, because a Modification may change any one of its keys, and what the
others mean depends on its type.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from fractions import Fraction
from functools import partial

from semcode import decimals
from semcode.code.calendar import to_time
from semcode.code.loading.indices import check_declared, check_effective, distinct_names
from semcode.code.model import (
    BOOLEAN,
    NUMBER,
    TEXT,
    TIME,
    TIME_OF_DAY,
    WEEKDAY,
    Effective,
    Index,
    Sort,
    Symbol,
    Type,
    Value,
    symbol_key,
)
from semcode.code.value_notation import TIME_OF_DAY_FORM, parse_number, parse_time_of_day
from semcode.code.yaml import scalars
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.language.spelling import canonical_index
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Location, Problems, did_you_mean, listed, refusal

_KEY = re.compile(r"([^\W\d]\w*) *(?:\[([^\[\]]+)\])?")
_PLAIN_TYPES = {"number": NUMBER, "boolean": BOOLEAN, "time": TIME}
_NAMED_TYPES = {TEXT.name: TEXT, TIME_OF_DAY.name: TIME_OF_DAY, "weekday": WEEKDAY}
"""An index or a symbol of the same name comes before these."""
_BOUNDS = ("at_least", "at_most")
_WANTED = {
    Sort.NUMBER: "a number such as 1250.5, of size less than 10^13",
    Sort.BOOLEAN: "true or false",
    Sort.TIME: "a time such as 2024-01-31T06:00:00Z",
}


@dataclass(frozen=True)
class Declaration:
    name: str
    indices: tuple[str, ...]
    fields: Fields
    location: Location

    @property
    def key(self) -> str:
        return symbol_key(self.name, self.indices)


def read_declarations(entries: Iterable[tuple[Scalar, Fields]], problems: Problems) -> dict[str, Declaration]:
    found: dict[str, Declaration] = {}
    for raw, fields in entries:
        with problems.gathering():
            declaration = _declaration(raw, fields)
            if earlier := found.get(declaration.key):
                text = f"{declaration.key} is already declared, at {earlier.location}"
                raise refusal("repeated-symbol", text, raw.location, "Keep one of the two.")
            found[declaration.key] = declaration
    return found


def resolve_symbols(
    declarations: Mapping[str, Declaration], indices: Mapping[str, Index], problems: Problems
) -> dict[str, Symbol]:
    found, same_indices = {}, memoised("indices", tuple(indices.values()), object)
    for key, declaration in declarations.items():
        with problems.gathering():
            kind = _type(declaration, declarations, indices)
            parts = key, Identity(declaration.fields), Identity(declaration.location), kind, same_indices
            found[key] = memoised("symbol", parts, partial(_symbol, declaration, kind, indices), MANY)
    return found


def _split_key(raw: str) -> tuple[str, tuple[str, ...]] | None:
    match = _KEY.fullmatch(raw.strip())
    if match is None:
        return None
    return match[1], tuple(canonical_index(name.strip()) for name in match[2].split(",")) if match[2] else ()


def _declaration(raw: Scalar, fields: Fields) -> Declaration:
    parts = _split_key(raw.text)
    if parts is None:
        mend = "Write a name of letters, digits and _, then any indices, as in X[u,h]."
        raise refusal("bad-name", f"`{raw.text}` cannot be a symbol", raw.location, mend)
    if len(set(parts[1])) < len(parts[1]):
        raise refusal("bad-name", f"{raw.text} has the same index twice", raw.location)
    return Declaration(*parts, fields, raw.location)


def _type(
    declaration: Declaration,
    declarations: Mapping[str, Declaration],
    indices: Mapping[str, Index],
    seen: tuple[str, ...] = (),
) -> Type:
    fields = declaration.fields
    raw = fields.get("type")
    if values := distinct_names(fields, "values"):
        if raw:
            raise fields.fault(
                "type", f"{declaration.key} has both `type` and `values`", "Keep one of the two."
            )
        return Type(Sort.NAME, values=values)
    if raw is None or raw in _PLAIN_TYPES:
        return _PLAIN_TYPES[raw or "number"]
    if index := indices.get(canonical_index(raw)):
        return index.type
    if raw in _NAMED_TYPES and all(o.name != raw or o is declaration for o in declarations.values()):
        return _NAMED_TYPES[raw]
    source = _type_source(declaration, declarations, indices)
    if source.key in seen:
        raise fields.fault(
            "type", f"the type of {declaration.key} leads back to itself", "Give one `values`."
        )
    return _type(source, declarations, indices, (*seen, source.key))


def _type_source(
    declaration: Declaration, declarations: Mapping[str, Declaration], indices: Mapping[str, Index]
) -> Declaration:
    """The symbol that another names as its type."""
    fields = declaration.fields
    name, subscripts = _split_key(fields["type"]) or ("", ())
    if exact := declarations.get(symbol_key(name, subscripts)):
        return exact
    named = [other for other in declarations.values() if other.name == name and other is not declaration]
    if len(named) == 1 and not subscripts:
        return named[0]
    enumerations = [other.name for other in declarations.values() if "values" in other.fields]
    mend = did_you_mean(
        fields["type"],
        [other.key for other in named] or [*_PLAIN_TYPES, *_NAMED_TYPES, *indices, *enumerations],
    )
    usual = "Use number, boolean, text, time, time of day, weekday, an index, or a symbol that has `values`."
    raise fields.fault("type", f"`{fields['type']}` does not name one type", mend or usual, "unknown-type")


def _symbol(declaration: Declaration, kind: Type, indices: Mapping[str, Index]) -> Symbol:
    fields = declaration.fields
    for name in declaration.indices:
        check_declared(name, indices, declaration.location)
    _check_bounds(fields, kind)
    at_least, at_most = _bounds(fields)
    value, dated_values = _values(fields, kind, indices)
    return Symbol(
        name=declaration.name,
        indices=declaration.indices,
        title=fields.get("name", declaration.name),
        type=kind,
        unit=fields.get("unit"),
        value=value,
        dated_values=dated_values,
        default=_value(fields["default"], fields, kind) if fields.get("default") else None,
        at_least=at_least,
        at_most=at_most,
        step=fields.get("shape") == "step",
        note=fields.get("note", ""),
        location=declaration.location,
        spellings=_spellings(fields) if kind.sort is Sort.NUMBER else {},
    )


def _spellings(fields: Fields) -> dict[Value, str]:
    dated = fields.get("value", ())
    values = [dated] if isinstance(dated, Scalar) else [entry["value"] for entry in dated if entry.is_valid]
    given = filter(None, [*values, *map(fields.get, ("default", *_BOUNDS))])
    spelt = (raw for raw in given if "%" in raw.text or "/" in raw.text)
    return {_number(raw, fields) or Fraction(0): "".join(raw.text.split()) for raw in spelt}


def _number(raw: Scalar | None, fields: Fields) -> Fraction | None:
    return parse_number(raw.text, fields.get("unit"), raw.location) if raw else None


def _bounds(fields: Fields) -> list[Fraction | None]:
    return [_number(fields.get(key), fields) for key in _BOUNDS]


def _check_bounds(fields: Fields, kind: Type) -> None:
    bounds = [key for key in _BOUNDS if fields.get(key) is not None]
    if bounds and kind.sort is not Sort.NUMBER:
        raise fields.fault(bounds[0], f"`{bounds[0]}` is only for a number")
    least, most = _bounds(fields)
    if least is not None and most is not None and least > most:
        raise fields.fault("at_most", "`at_most` is less than `at_least`")


def _values(
    fields: Fields, kind: Type, indices: Mapping[str, Index]
) -> tuple[Value | None, tuple[tuple[Effective, Value], ...]]:
    """A parameter's value before any date, and its values from each date."""
    raw = fields.get("value", ())
    if isinstance(raw, Scalar):
        return _value(raw, fields, kind), ()
    first = None
    dated: list[tuple[Effective, Value]] = []
    for position, entry in enumerate(entry for entry in raw if entry.is_valid):
        value = _value(entry["value"], fields, kind)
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


def _value(raw: Scalar, fields: Fields, kind: Type) -> Value:
    text = raw.text.strip()
    value = _parse_value(raw, fields, kind)
    if value is None:
        usual = _WANTED.get(kind.sort) or listed(kind.values, "or")
        wanted = TIME_OF_DAY_FORM if kind == TIME_OF_DAY else usual
        raise refusal("bad-value", f"this must be {wanted}, not '{text}'", raw.location, _mend(text, kind))
    if isinstance(value, Fraction):
        least, most = (value if bound is None else bound for bound in _bounds(fields))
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
