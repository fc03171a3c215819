"""The data that a calculation needs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter

from semcode import decimals
from semcode.analysis.needs import needs
from semcode.analysis.program import Program
from semcode.api import arguments
from semcode.api.arguments import Folder, Names
from semcode.api.result import Result
from semcode.code.model import TIME, Sort, Symbol
from semcode.data.values import written_value
from semcode.messages import Message, listed
from semcode.render.sheet import sheet_of_text

_HEADINGS = ("symbol", "name", "indices", "unit", "default", "allowed")


def inputs(version: str, *, target: Names, root: Folder | None = None) -> Result:
    """Lists what the data must hold to calculate some symbols, then what has a default or is a parameter."""
    [program] = arguments.analysed(arguments.workspace_at(root), [version])
    targets = [program.symbol(name) for name in arguments.targets_in(target, [program])]
    needed = needs(program, targets)
    symbols = sorted(needed.inputs, key=lambda symbol: (_default(symbol, program) is not None, symbol.key))
    sheet = sheet_of_text(_HEADINGS, [_row(symbol, program) for symbol in symbols])
    steps = [symbol for symbol in needed.computed if symbol not in targets]
    return Result(sheet, [*program.version.notes, *_alternatives(steps)])


def _row(symbol: Symbol, program: Program) -> tuple[str | None, ...]:
    columns = ", ".join(program.code.indices[index].column for index in symbol.indices)
    name = symbol.name if len(program.code.named(symbol.name)) == 1 else symbol.key
    return (
        name,
        symbol.title,
        columns or None,
        symbol.unit,
        _default(symbol, program),
        _allowed(symbol, program),
    )


def _default(symbol: Symbol, program: Program) -> str | None:
    """The value that needs no data, then each that follows it as dates pass and Modifications take effect."""
    eras = [
        (era.start, _values(era.code.symbols[symbol.key], program))
        for era in program.version.eras
        if symbol.key in era.code.symbols
    ]
    stages = [next(same) for _, same in groupby(eras, key=itemgetter(1))]
    if len(stages) < 2:
        return _values(symbol, program)
    moment = partial(written_value, type=TIME, calendar=program.calendar)
    later = (f"from {moment(start)}: {values or 'none'}" for start, values in stages[1:])
    return "; ".join([stages[0][1] or "none", *later])


def _values(symbol: Symbol, program: Program) -> str | None:
    written = partial(written_value, type=symbol.type, calendar=program.calendar)
    standing = symbol.default if symbol.value is None else symbol.value
    values = [] if standing is None else [written(standing)]
    values += [f"{written(value)} from {effective.day}" for effective, value in symbol.dated_values]
    return "; ".join(values) or None


def _allowed(symbol: Symbol, program: Program) -> str | None:
    if symbol.type.values:
        return listed(symbol.type.values, "or")
    if symbol.type.index:
        return f"any {program.code.indices[symbol.type.index].column}"
    if symbol.type.sort is not Sort.NUMBER:
        return "true or false" if symbol.type.sort is Sort.BOOLEAN else "any time"
    least, most = (
        None if end is None else decimals.written(end) for end in (symbol.at_least, symbol.at_most)
    )
    if least and most:
        return f"{least} to {most}"
    return f"at least {least}" if least else f"at most {most}" if most else None


def _alternatives(steps: Sequence[Symbol]) -> Iterator[Message]:
    if steps:
        text = f"calculated on the way: {listed(sorted({symbol.name for symbol in steps}))}"
        mend = "If the data gives one of these, the inputs that only it needs may be left out."
        yield Message("calculated", text, mend=mend, severity="note")
