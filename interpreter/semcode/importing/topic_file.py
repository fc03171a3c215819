"""Imported clauses as a topic file for the Code by which they were read."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from semcode import decimals
from semcode.code.model import NUMBER, Symbol
from semcode.code.yaml.writer import dump_yaml
from semcode.importing.clauses import ImportedText


def as_yaml(reading: ImportedText) -> str:
    """Empty where no formula could be read."""
    readable = [clause for clause in reading.clauses if clause.rule]
    clauses: dict[str, dict[str, str]] = {}
    for clause in readable:
        wording = {"text": clause.text} if clause.text else {}
        clauses[clause.free_number(clauses)] = {**wording, "rule": clause.rule or ""}
    symbols = {symbol.key: symbol for clause in readable for symbol in clause.symbols}
    new = {key: declaration(symbol) for key, symbol in symbols.items() if key not in reading.code.symbols}
    known = [
        replace(symbol, location=reading.code.symbols[key].location)
        for key, symbol in symbols.items()
        if key not in new
    ]
    return topic_yaml(new, clauses, known)


def topic_yaml(symbols: Mapping[str, Any], clauses: Mapping[str, Any], known: Collection[Symbol]) -> str:
    sections = {name: entries for name, entries in (("symbols", symbols), ("clauses", clauses)) if entries}
    return _already_declared(known) + dump_yaml(sections)


def declaration(symbol: Symbol) -> dict[str, Any]:
    type_ = symbol.type
    sort = type_.index or (None if type_.values or type_ == NUMBER else str(type_.sort))
    entry = {"name": symbol.title, "unit": symbol.unit, "type": sort, "values": list(type_.values)}
    stated = {key: value for key, value in entry.items() if value and not (key == "values" and sort)}
    return stated | value_entry(symbol)


def value_entry(symbol: Symbol) -> dict[str, str]:
    return {"value": decimals.written(symbol.value)} if isinstance(symbol.value, Fraction) else {}


def _already_declared(known: Collection[Symbol]) -> str:
    """A comment that lists the known symbols, since a Code refuses one that is declared twice."""
    lines = [
        f"#   {symbol.key}: {' '.join(symbol.title.split())}{_file_suffix(symbol)}\n" for symbol in known
    ]
    return "".join(["# Already declared:\n", *lines, "\n"]) if lines else ""


def _file_suffix(symbol: Symbol) -> str:
    return f" ({Path(symbol.location.file).name})" if symbol.location else ""
