"""Imported clauses as a topic file for the Code by which they were read."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path

from semcode.code.model import Symbol
from semcode.code.yaml.writer import dumped
from semcode.importing.clauses import Imported, Reading


def as_yaml(reading: Reading) -> str:
    """Empty where no formula could be read."""
    sound = [clause for clause in reading.clauses if clause.rule]
    clauses: dict[str, dict[str, str]] = {}
    for clause in sound:
        wording = {"text": clause.text} if clause.text else {}
        clauses[_free_number(clause, clauses)] = {**wording, "rule": clause.rule or ""}
    symbols = {symbol.key: symbol for clause in sound for symbol in clause.symbols}
    new = {key: declaration(symbol) for key, symbol in symbols.items() if key not in reading.code.symbols}
    known = [symbol for key, symbol in symbols.items() if key not in new]
    sections = {name: entries for name, entries in (("symbols", new), ("clauses", clauses)) if entries}
    return _reminder(known) + dumped(sections)


def declaration(symbol: Symbol) -> dict[str, str]:
    return {"name": symbol.title}


def _reminder(known: Collection[Symbol]) -> str:
    """A Code refuses a symbol that is declared twice."""
    lines = [f"#   {symbol.key}: {' '.join(symbol.title.split())}{_home(symbol)}\n" for symbol in known]
    return "".join(["# Already declared:\n", *lines, "\n"]) if lines else ""


def _home(symbol: Symbol) -> str:
    return f" ({Path(symbol.location.file).name})" if symbol.location else ""


def _free_number(clause: Imported, taken: Collection[str]) -> str:
    """A formula with no number of its own goes by the name of its symbol."""
    name = clause.defines.partition("[")[0]
    choices = [clause.number, name, *(f"{name}_{count}" for count in range(2, len(taken) + 3))]
    return next(choice for choice in choices if choice and choice not in taken)
