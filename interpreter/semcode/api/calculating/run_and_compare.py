"""Calculating under one version of a Code, or under several side by side."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, Literal

from semcode.api.calculating.comparison import TABLES, Comparison
from semcode.api.calculating.result import Result
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Folder, Moment, Names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import prepared
from semcode.api.calls.sweeps import Sweep, lineups
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.evaluation import Evaluation, Scenario
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.receipt import receipt_of
from semcode.messages import did_you_mean, listed, refusal
from semcode.render.results.sheet import sheet_of
from semcode.render.results.writers import exports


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
    call = prepared(
        [version],
        data=data,
        target=target,
        settings=settings,
        start=start,
        end=end,
        timezone=timezone,
        date_order=date_order,
        root=root,
    )
    table = Evaluation(call.scenarios, call.targets, allow_missing=allow_missing).rows()
    receipt = partial(receipt_of, call.scenarios, target=call.targets, allow_missing=allow_missing)
    writers = exports(f"{listed(call.targets)} under {version}", table.notes, receipt)
    return Result(sheet_of(table, call.scenarios[0].program.code), table.notes, writers)


def compare(
    *versions: str,
    data: Any = (),
    target: Names,
    by: Names = (),
    sweep: Sweep | None = None,
    split: Literal["charge", "modification"] | None = None,
    summary: bool = False,
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> Result:
    """Totals a symbol under each version, with the difference between the last and the first.

    Args:
        by: The columns to total by, such as "unit" or "day".
        sweep: A symbol and the values to try for it. One version is then enough.
        split: Gives a row for each charge, or each Modification, with its part of the difference.
        summary: Makes `print` add who gains and loses, how many values change, and which change most.

    The other arguments are those of `run`.
    """
    if len(versions) < (1 if sweep else 2) or not all(isinstance(version, str) for version in versions):
        mend = "Name each, as in: CODE CODE+Modification. Or sweep a parameter of one."
        raise wrong_call("a comparison needs two or more versions", mend)
    if split not in TABLES:
        raise wrong_call(f"a difference cannot be split by '{split}'", "Use charge or modification.")
    call = prepared(
        versions,
        data=data,
        target=target,
        settings=settings,
        start=start,
        end=end,
        timezone=timezone,
        date_order=date_order,
        root=root,
    )
    assess = partial(
        Assessment,
        by=tuple(dict.fromkeys(group_of(column, call.scenarios) for column in arguments.names_in(by))),
        workspace=call.workspace,
        readings=call.readings,
        allow_missing=allow_missing,
        in_detail=summary,
    )
    lined_up = list(lineups(call, versions, sweep or {}))
    assessments = [
        assess(one.names, one.scenarios, name, labels=(*_target_label(name, call.targets), *one.labels))
        for name in call.targets
        for one in lined_up
    ]
    return Comparison(assessments, split, summary)


def _target_label(name: str, targets: Sequence[str]) -> list[tuple[str, str]]:
    """Several targets are told apart by their bare names, where those differ."""
    bare = [target.partition("[")[0].strip() for target in targets]
    label = bare[targets.index(name)] if len(set(bare)) == len(bare) else name
    return [("target", label)] if len(targets) > 1 else []


def group_of(column: str, scenarios: Sequence[Scenario]) -> str:
    """The index, or the key of the symbol, that a column to total by stands for."""
    code = scenarios[-1].program.code
    indices = {index.column: index.name for index in code.indices.values()}
    if column in indices or column in code.indices:
        return indices.get(column, column)
    if code.named(column.partition("[")[0]):
        return scenarios[-1].program.symbol(column).key
    mend = did_you_mean(column, [*indices, *(symbol.name for symbol in code.symbols.values())])
    if column.lower() in TABLES:
        mend = f"Use --split {column.lower()}."
    known = f"Total by {listed(indices, 'or')}, or by a symbol that describes one of them."
    raise refusal("unknown-column", f"there is no column {column} to total by", mend=mend or known)
