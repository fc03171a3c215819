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
from semcode.code.loading.indices import check_calendar, check_declared, distinct_names
from semcode.code.model import BOOLEAN, NUMBER, TIME, Effective, Index, Sort, Symbol, Type, Value, symbol_key
from semcode.code.yaml import scalars
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.language.spelling import canonical_index
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Location, Problems, did_you_mean, listed, refusal

_KEY = re.compile(r"([^\W\d]\w*) *(?:\[([^\[\]]+)\])?")
_PLAIN_TYPES = {"number": NUMBER, "boolean": BOOLEAN, "time": TIME}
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
        fields["type"], [other.key for other in named] or [*_PLAIN_TYPES, *indices, *enumerations]
    )
    usual = "Use number, boolean, time, an index, or a symbol that has `values`."
    raise fields.fault("type", f"`{fields['type']}` does not name one type", mend or usual, "unknown-type")


def _symbol(declaration: Declaration, kind: Type, indices: Mapping[str, Index]) -> Symbol:
    fields = declaration.fields
    for name in declaration.indices:
        check_declared(name, indices, declaration.location)
    _check_bounds(fields, kind)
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
        at_least=fields.get("at_least"),
        at_most=fields.get("at_most"),
        step=fields.get("shape") == "step",
        note=fields.get("note", ""),
        location=declaration.location,
    )


def _check_bounds(fields: Fields, kind: Type) -> None:
    bounds = [key for key in ("at_least", "at_most") if fields.get(key) is not None]
    if bounds and kind.sort is not Sort.NUMBER:
        raise fields.fault(bounds[0], f"`{bounds[0]}` is only for a number")
    if len(bounds) == 2 and fields["at_least"] > fields["at_most"]:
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
            check_calendar(entry["by"], indices, entry.at("by"))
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
    value = _parse_value(text, kind)
    if value is None:
        wanted = _WANTED.get(kind.sort) or listed(kind.values, "or")
        untyped = kind == NUMBER and text.isalpha()
        mend = "Give the symbol a `type` or `values`." if untyped else did_you_mean(text, kind.values)
        raise refusal("bad-value", f"this must be {wanted}, not '{text}'", raw.location, mend)
    least, most = fields.get("at_least", value), fields.get("at_most", value)
    if isinstance(value, Fraction) and not least <= value <= most:
        bound = (
            f"at least {decimals.written(least)}" if value < least else f"at most {decimals.written(most)}"
        )
        raise refusal("out-of-range", f"this must be {bound}, not {text}", raw.location)
    return value


def _parse_value(text: str, kind: Type) -> Value | None:
    match kind.sort:
        case Sort.NUMBER:
            number = decimals.parse(text)
            return number if number is not None and abs(number) < decimals.LIMIT else None
        case Sort.BOOLEAN:
            return scalars.parse_boolean(text)
        case Sort.NAME:
            return text if text in kind.values or not kind.values else None
        case Sort.TIME:
            return _instant(text)


def _instant(text: str) -> int | None:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return None
    return to_time(moment if moment.tzinfo else moment.replace(tzinfo=UTC))
