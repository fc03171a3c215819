"""Imported clauses as a topic file, which loads beside its Code's code.yaml."""

from __future__ import annotations

from datetime import UTC, datetime, timedelta
from typing import Any

from semcode.code.model import Sort, Symbol
from semcode.code.yaml_writing import dumped, plain
from semcode.importing.reading import Imported, Reading


def as_yaml(reading: Reading) -> str:
    """Empty where no formula could be read."""
    sound = [clause for clause in reading.clauses if clause.rule]
    symbols = {symbol.key: declaration(symbol) for clause in sound for symbol in clause.symbols}
    clauses: dict[str, dict[str, str]] = {}
    for clause in sound:
        wording = {"text": clause.text} if clause.text else {}
        clauses[_free_number(clause, clauses)] = {**wording, "rule": clause.rule or ""}
    return dumped({"symbols": symbols, "clauses": clauses}) if sound else ""


def _free_number(clause: Imported, taken: dict[str, Any]) -> str:
    """A formula with no number of its own goes by the name of its symbol."""
    name = clause.defines.partition("[")[0]
    choices = [clause.number, name, *(f"{name}_{count}" for count in range(2, len(taken) + 3))]
    return next(choice for choice in choices if choice and choice not in taken)


def declaration(symbol: Symbol) -> dict[str, Any]:
    entries = {
        "name": symbol.title,
        "unit": symbol.unit,
        **_type(symbol),
        "shape": "step" if symbol.step else None,
        **{key: _value(getattr(symbol, key)) for key in ("value", "default", "at_least", "at_most")},
    }
    return {key: entry for key, entry in entries.items() if entry is not None}


def _type(symbol: Symbol) -> dict[str, Any]:
    type = symbol.type
    if type.index or not type.values:
        return {"type": type.index or (None if type.sort is Sort.NUMBER else type.sort.value)}
    return {"values": list(type.values)}


def _value(value: object) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int):
        return (datetime(1970, 1, 1, tzinfo=UTC) + timedelta(microseconds=value)).isoformat()
    return plain(value)
