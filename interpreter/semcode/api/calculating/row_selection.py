"""The one row of a target that a caller names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from semcode.analysis.program import Program
from semcode.analysis.signal_terms import point_at
from semcode.api.calls import arguments
from semcode.api.calls.call_errors import WRONG_CALL, wrong_call
from semcode.code.model import TIME, Index, IndexKind, Symbol, Value
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.notes.wording import format_row, format_value
from semcode.evaluate.reference.facts import agreeing
from semcode.impact.explaining.reader import ValueReader
from semcode.messages import Refusal, did_you_mean, listed, refusal


def parse_row(
    given: Mapping[str, object], symbol: Symbol, program: Program, timezone: str, order: DateOrder | None
) -> dict[str, Value]:
    """A member for each of the symbol's indices. A period will do for the day or week that it is in."""
    row: dict[str, Value] = {}
    for column, text in given.items():
        index = _index_named(column, symbol, program)
        member = _parse_member(index, text, program, timezone, order)
        longer = [name for name in symbol.indices if index.span and program.calendar.nests(index.name, name)]
        if index.name in symbol.indices:
            found = {index.name: member}
        elif not (found := {name: program.calendar.containing(name, int(member)) for name in longer}):
            raise wrong_call(f"{symbol.key} does not go by {index.column}", _usage(symbol, program))
        if any(row.setdefault(name, member) != member for name, member in found.items()):
            raise wrong_call(f"{column} {text} does not agree with the rest of --at", _usage(symbol, program))
    if lacking := [index.column for index in _required_indices(symbol, program) if index.name not in row]:
        text = f"{symbol.key} has many values: say for which {listed(lacking)}"
        raise wrong_call(text, _usage(symbol, program))
    return row


def _index_named(column: str, symbol: Symbol, program: Program) -> Index:
    indices = program.code.indices
    # Events and signals share the column `time`, so the symbol's own indices come first.
    for index in (*map(indices.__getitem__, symbol.indices), *indices.values()):
        if column in (index.column, index.name):
            return index
    likely = did_you_mean(column, [indices[name].column for name in symbol.indices])
    raise wrong_call(f"there is no column {column} for --at", likely or _usage(symbol, program))


def _parse_member(
    index: Index, given: object, program: Program, timezone: str, order: DateOrder | None
) -> Value:
    is_instant = index.kind in (IndexKind.SIGNAL, IndexKind.SPELL)
    try:
        member = arguments.parse_argument(given, TIME if is_instant else index.type, program, timezone, order)
    except Refusal as refused:
        named = (replace(m, code=WRONG_CALL, text=f"--at {index.column}: {m.text}") for m in refused.messages)
        raise Refusal(*named) from None
    return point_at(int(member)) if index.kind is IndexKind.SIGNAL else member


def _required_indices(symbol: Symbol, program: Program) -> list[Index]:
    indices = map(program.code.indices.__getitem__, symbol.indices)
    return [index for index in indices if index.kind is not IndexKind.ENTRY]


def _usage(symbol: Symbol, program: Program) -> str:
    options = " ".join(f"--at {index.column}=…" for index in _required_indices(symbol, program))
    return f"Give {options}" if options else "It has one value, so leave out --at."


def refuse_if_absent(row: Mapping[str, Value], readers: Sequence[ValueReader]) -> None:
    """Names the first member that the data lacks, and what it has instead."""
    reader, held = readers[-1], dict[str, Value]()
    rowless = (IndexKind.SIGNAL, IndexKind.ENTRY)
    rows = {i: row[i] for i in reader.code.in_order(row) if reader.code.indices[i].kind not in rowless}
    if not rows or any(each.interpreter.exists(rows, None) for each in readers):
        return
    for name, member in rows.items():
        if not reader.interpreter.exists({**held, name: member}, None):
            text = f"the data has no {format_row([name], [member], reader.program)}"
            within = f" for {format_row(list(held), list(held.values()), reader.program)}" if held else ""
            raise refusal("no-rows", text + within, mend=_suggest_members(name, member, held, reader))
        held[name] = member


def with_entries(row: Mapping[str, Value], symbol: Symbol, reader: ValueReader) -> dict[str, Value]:
    """Rows that share an instant have no names, so they go by number, which a lone one does not need."""
    found = {name: m for name, m in row.items() if reader.code.indices[name].kind is not IndexKind.ENTRY}
    for name in (name for name in symbol.indices if name not in found):
        indices, column = reader.code.in_order([*found, name]), reader.code.indices[name].column
        keys = agreeing(indices, reader.interpreter.rows(indices, found), found)
        entries = {str(number): key[indices.index(name)] for number, key in enumerate(keys, 1)}
        chosen = str(row.get(name, "1" if len(entries) == 1 else ""))
        if chosen not in entries:
            choices = listed((f"--at {column}={n} ({entry})" for n, entry in entries.items()), "or")
            raise wrong_call(f"say which {column} at this time", f"Give {choices}." if entries else None)
        found[name] = entries[chosen]
    return found


def _suggest_members(name: str, member: Value, held: Mapping[str, Value], reader: ValueReader) -> str | None:
    indices, index = (*held, name), reader.code.indices[name]
    keys = agreeing(indices, reader.interpreter.rows(indices, held, None), held)
    known = [format_value(key[-1], index.type, reader.program) for key in keys]
    if isinstance(member, str) and (likely := did_you_mean(member, known)):
        return likely
    if len(known) > 6:
        return f"It has {len(known):,}, from {known[0]} to {known[-1]}."
    return f"It has {listed(known)}." if known else None
