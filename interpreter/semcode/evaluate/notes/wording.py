"""Rows and faults, in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from semcode import decimals
from semcode.analysis.program import Program
from semcode.analysis.quantities import MISSING
from semcode.analysis.signal_terms import instant_of
from semcode.code.model import TIME_OF_DAY, IndexKind, Sort, Symbol, Type, Value
from semcode.code.value_notation import format_time_of_day
from semcode.evaluate.reference.faults import Fault, Place
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message

LISTED = 12
"""How many rows a message names."""


def format_value(value: Value, type_: Type, program: Program) -> str:
    if isinstance(value, Fraction):
        return decimals.written(value)
    if type_.index and program.code.indices[type_.index].kind is IndexKind.SIGNAL:
        return program.calendar.written(None, instant_of(int(value)))
    if type_ == TIME_OF_DAY:
        return format_time_of_day(int(value))
    if type_.sort is Sort.TIME:
        return program.calendar.written(type_.index, int(value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def format_row(indices: Sequence[str], key: Sequence[Value], program: Program) -> str:
    """`unit A, period 2024-01-01T00:00:00Z`. An entry has no name that a user would know."""
    pairs = zip(map(program.code.indices.__getitem__, indices), key, strict=True)
    named = ((index, member) for index, member in pairs if index.kind is not IndexKind.ENTRY)
    return ", ".join(f"{index.column} {format_value(member, index.type, program)}" for index, member in named)


def symbol_with_title(symbol: Symbol) -> str:
    return f"{symbol.key} ({symbol.title})" if symbol.title and symbol.title != symbol.name else symbol.key


def and_others(rows: Sequence[str], total: int | None = None) -> tuple[str, ...]:
    """The lines under a message that has named the first of some rows."""
    unnamed = (total or len(rows)) - min(len(rows), LISTED)
    return (*(f"also for {row}" for row in rows[1:LISTED]), *([f"and {unnamed:,} more"] if unnamed else []))


def fault_messages(faults: Iterable[Fault], scenario: Scenario) -> list[Message]:
    """One message for each cause, with the rows that it strikes."""
    causes: dict[object, dict[Place | None, Fault]] = {}
    for fault in faults:
        where = None if fault.code == MISSING else fault.location
        causes.setdefault((fault.code, fault.reason, where), {}).setdefault(fault.place, fault)
    return [_message(list(struck.values()), scenario) for struck in causes.values()]


def _message(faults: list[Fault], scenario: Scenario) -> Message:
    first, program = faults[0], scenario.program
    rows = list(dict.fromkeys(_row(fault.place, program) for fault in faults))
    needed = f", which {_value(first.reader, program)} needs" if first.reader else ""
    if first.code != MISSING:
        text = f"{first.reason}, in {_value(first.place, program)}" if first.place else first.reason
        return Message(first.code, text, first.location, first.clause, details=and_others(rows))
    symbol = program.code.symbols[first.reason]
    if not scenario.dataset.is_supplied(symbol):
        text = f"the data does not give {symbol_with_title(symbol)}{needed}"
        if symbol.dated_values:
            day = symbol.dated_values[0][0].day
            text = f"the Code gives {symbol_with_title(symbol)} no value before {day}{needed}"
        mend = f"Add a column {symbol.name}, or use --set {symbol.name}=VALUE."
        return Message(first.code, text, first.location, first.clause, mend)
    text = f"{symbol_with_title(symbol)} has no value{' for ' + rows[0] if rows[0] else ''}{needed}"
    mend = f"Add it to {' or '.join(scenario.dataset.sources_of(symbol))}."
    return Message(first.code, text, first.location, first.clause, mend, details=and_others(rows))


def _row(place: Place | None, program: Program) -> str:
    return format_row(program.quantities[place.quantity].indices, place.key, program) if place else ""


def _value(place: Place | None, program: Program) -> str:
    symbol = program.quantities[place.quantity].symbol if place else None
    row = _row(place, program)
    return (symbol.name if symbol else "the requirement") + (f" for {row}" if row else "")
