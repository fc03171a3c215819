"""Symbols, from their declarations.

A declaration is kept as written, because a Modification may change any one of its keys, and what the
others mean depends on its type.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from semcode.code.loading.indices import check_declared, distinct_names
from semcode.code.loading.symbol_values import (
    check_bounds,
    read_bounds,
    read_spellings,
    read_value,
    read_values,
)
from semcode.code.model import (
    BOOLEAN,
    NUMBER,
    TEXT,
    TIME,
    TIME_OF_DAY,
    WEEKDAY,
    Index,
    Sort,
    Symbol,
    Type,
    symbol_key,
)
from semcode.code.yaml.nodes import Scalar
from semcode.code.yaml.shapes import Fields
from semcode.language.spelling import canonical_index
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Location, Problems, did_you_mean, refusal

_KEY = re.compile(r"([^\W\d]\w*) *(?:\[([^\[\]]+)\])?")
_PLAIN_TYPES = {"number": NUMBER, "boolean": BOOLEAN, "time": TIME}
_NAMED_TYPES = {TEXT.name: TEXT, TIME_OF_DAY.name: TIME_OF_DAY, "weekday": WEEKDAY}
"""An index or a symbol of the same name comes before these."""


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
    check_bounds(fields, kind)
    at_least, at_most = read_bounds(fields)
    value, dated_values = read_values(fields, kind, indices)
    return Symbol(
        name=declaration.name,
        indices=declaration.indices,
        title=fields.get("name", declaration.name),
        type=kind,
        unit=fields.get("unit"),
        value=value,
        dated_values=dated_values,
        default=read_value(fields["default"], fields, kind) if fields.get("default") else None,
        at_least=at_least,
        at_most=at_most,
        step=fields.get("shape") == "step",
        note=fields.get("note", ""),
        location=declaration.location,
        spellings=read_spellings(fields) if kind.sort is Sort.NUMBER else {},
    )
