"""The symbols of a Code once Modifications have added and changed theirs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from semcode.code.loading.modifications import Modification
from semcode.code.loading.symbols import Declaration
from semcode.code.yaml.shapes import Fields
from semcode.messages import Problems, did_you_mean

_TYPE_KEYS = frozenset({"type", "values", "add_values"})


def apply_symbol_changes(
    declarations: Mapping[str, Declaration], modifications: Iterable[Modification], problems: Problems
) -> dict[str, Declaration]:
    found = dict(declarations)
    for modification in modifications:
        for key, change in modification.symbols.items():
            with problems.gathering():
                found[key] = _add_values(apply_change(found.get(key), change), change, found)
    return found


def conflicting_keys(one: Declaration, other: Declaration) -> list[str]:
    """The keys on which two changes to a symbol collide. Both may add values."""
    ours, theirs = set(one.fields.values), set(other.fields.values)
    shared = (ours & theirs) - {"add_values"}
    if ours & _TYPE_KEYS and theirs & _TYPE_KEYS:
        shared |= (ours | theirs) & {"type", "values"}
    return sorted(shared)


def apply_change(declaration: Declaration | None, change: Declaration) -> Declaration:
    if declaration is None:
        return change
    fields = declaration.fields
    if "type" in change.fields or "values" in change.fields:
        fields = fields.updated(Fields(fields.location, {"type": None, "values": None}))
    return replace(declaration, fields=fields.updated(change.fields))


def _add_values(
    declaration: Declaration, change: Declaration, known: Mapping[str, Declaration]
) -> Declaration:
    fields = declaration.fields
    if "add_values" not in change.fields:
        return declaration
    if not fields.get("values"):
        enumerations = [key for key, other in known.items() if other.fields.get("values")]
        mend = did_you_mean(fields.get("type", change.key), enumerations)
        raise change.fields.fault("add_values", f"{change.key} has no `values` of its own to add to", mend)
    values = tuple(dict.fromkeys([*fields["values"], *change.fields["add_values"]]))
    return replace(declaration, fields=fields.updated(Fields(fields.location, {"values": values})))
