"""Comparing the totals of a symbol under several versions, or several values of a parameter."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from semcode.api.calculating.comparison import TABLES, Comparison
from semcode.api.calculating.result import Result
from semcode.api.calculating.sweeps import ScenarioSet, Sweep, scenario_sets
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.preparation import PreparedRun, prepare
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.assessment import Assessment
from semcode.messages import did_you_mean, listed, refusal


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
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, allow_missing, root)
    return compare_versions(versions, target, request, by=by, sweep=sweep, split=split, summary=summary)


def compare_versions(
    versions: Sequence[str],
    target: Names,
    request: RunRequest,
    *,
    by: Names = (),
    sweep: Sweep | None = None,
    split: str | None = None,
    summary: bool = False,
) -> Comparison:
    if len(versions) < (1 if sweep else 2) or not all(isinstance(version, str) for version in versions):
        mend = "Name each, as in: CODE CODE+Modification. Or sweep a parameter of one."
        raise wrong_call("a comparison needs two or more versions", mend)
    if split not in TABLES:
        raise wrong_call(f"a difference cannot be split by '{split}'", "Use charge or modification.")
    prepared = prepare(versions, target, request)
    keys = group_by_keys(by, prepared.scenarios)
    sets = list(scenario_sets(prepared, versions, sweep or {}))
    assessments = [
        assess(prepared, one, name, keys, in_detail=summary, labels=_target_label(name, prepared.targets))
        for name in prepared.targets
        for one in sets
    ]
    return Comparison(assessments, split, summary)


def assess(
    prepared: PreparedRun,
    compared: ScenarioSet,
    target: str,
    by: tuple[str, ...],
    *,
    in_detail: bool,
    labels: Sequence[tuple[str, str]] = (),
) -> Assessment:
    return Assessment(
        compared.names,
        compared.scenarios,
        target,
        by,
        prepared.workspace,
        prepared.datasets,
        prepared.request.allow_missing,
        in_detail=in_detail,
        labels=(*labels, *compared.labels),
        engine=prepared.engine,
    )


def group_by_keys(by: Names, scenarios: Sequence[Scenario]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_group_by_key(column, scenarios) for column in arguments.unique_names(by)))


def _target_label(name: str, targets: Sequence[str]) -> list[tuple[str, str]]:
    """Several targets are told apart by their bare names, where those differ."""
    bare = [target.partition("[")[0].strip() for target in targets]
    label = bare[targets.index(name)] if len(set(bare)) == len(bare) else name
    return [("target", label)] if len(targets) > 1 else []


def _group_by_key(column: str, scenarios: Sequence[Scenario]) -> str:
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
