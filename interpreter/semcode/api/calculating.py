"""Calculating under one version of a Code, or under several side by side."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from semcode.analysis.program import Program
from semcode.api import arguments
from semcode.api.arguments import Folder, Moment, Names
from semcode.api.calls import wrong_call
from semcode.api.result import Result
from semcode.code.model import Code, Value
from semcode.data.connection import connect
from semcode.data.dataset import Dataset
from semcode.data.moments import DateOrder
from semcode.evaluate.evaluation import Evaluation, Side
from semcode.impact.comparison import comparison
from semcode.messages import did_you_mean, listed, refusal
from semcode.render.sheet import sheet_of


def run(
    version: str,
    *,
    data: Any = (),
    target: Names,
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> Result:
    """Calculates symbols under one version of a Code.

    Args:
        version: A Code and any Modifications, such as "code+Modification".
        data: A file, a folder, or a pandas, Polars or Arrow frame; or a list of them.
        target: The symbol to calculate, or a list of them.
        settings: Values that hold everywhere, by symbol, in place of the Code's or the data's.
        start: The start of the time to settle.
        end: The end of the time to settle, which is not included.
        timezone: The zone of times that have no offset.
        date_order: "day-first" or "month-first", for dates such as 01/02/2024. Without it, day first.
        allow_missing: Leave out what lacks an input, and say so in the notes, instead of refusing.
        root: The workspace. Without it, the nearest one is used, or else the built-in library.

    Raises:
        Refusal: With every fault found in the call, the rules or the data.
    """
    sides, targets = _prepared(
        [version], data, target, settings or {}, start, end, timezone, date_order, root
    )
    table = Evaluation(sides, targets, allow_missing=allow_missing).rows()
    return Result(sheet_of(table, _code(sides)), table.notes)


def compare(
    *versions: str,
    data: Any = (),
    target: Names,
    by: Names = (),
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> Result:
    """Totals a symbol under each version, with the difference between the last and the first.

    `by` names the columns to total by, such as "unit" or "day". The other arguments are those of `run`.
    """
    if len(versions) < 2 or not all(isinstance(version, str) for version in versions):
        raise wrong_call(
            "a comparison needs two or more versions", "Name each, as in: CODE CODE+Modification"
        )
    sides, targets = _prepared(versions, data, target, settings or {}, start, end, timezone, date_order, root)
    code = _code(sides)
    groups = [_group(column, sides) for column in arguments.names_in(by)]
    totals = Evaluation(sides, targets, allow_missing=allow_missing).totals(list(dict.fromkeys(groups)))
    table = comparison(totals, [version.strip() for version in versions])
    return Result(sheet_of(table, code, adds_up=len(targets) == 1), table.notes)


def _prepared(
    names: Sequence[str],
    data: Any,
    target: Names,
    settings: Mapping[str, object],
    start: Moment | None,
    end: Moment | None,
    timezone: str,
    date_order: DateOrder | None,
    root: Folder | None,
) -> tuple[list[Side], tuple[str, ...]]:
    programs = arguments.analysed(arguments.workspace_at(root), names)
    targets = arguments.targets_in(target, programs)
    window = arguments.window_of(start, end, programs[0], timezone, date_order)
    values = arguments.settings_of(settings, programs, timezone, date_order)
    sources = arguments.sources_in(data)
    read = partial(
        Dataset,
        sources=sources,
        connection=connect(),
        timezone=timezone,
        date_order=date_order,
        window=window,
    )
    return list(_sides(programs, values, read)), targets


def _sides(
    programs: Sequence[Program], settings: Sequence[Mapping[str, Value]], read: Callable[..., Dataset]
) -> Iterator[Side]:
    """Versions that would read the data alike share one Dataset, so that it is read once."""
    readings: list[object] = []
    datasets: list[Dataset] = []
    for program, own in zip(programs, settings, strict=True):
        code, unapplied = program.code, program.version.unapplied
        reading = (code.timezone, code.indices, code.symbols, unapplied, own)
        if reading not in readings:
            readings.append(reading)
            datasets.append(read(code, settings=own, unapplied=unapplied))
        yield Side(program, datasets[readings.index(reading)])


def _code(sides: Sequence[Side]) -> Code:
    return sides[-1].program.code


def _group(column: str, sides: Sequence[Side]) -> str:
    """The index, or the key of the symbol, that a column to total by stands for."""
    code = _code(sides)
    indices = {index.column: index.name for index in code.indices.values()}
    if column in indices or column in code.indices:
        return indices.get(column, column)
    if code.named(column.partition("[")[0]):
        return sides[-1].program.symbol(column).key
    mend = did_you_mean(column, [*indices, *(symbol.name for symbol in code.symbols.values())])
    known = f"Total by {listed(indices, 'or')}, or by a symbol that describes one of them."
    raise refusal("unknown-column", f"there is no column {column} to total by", mend=mend or known)
