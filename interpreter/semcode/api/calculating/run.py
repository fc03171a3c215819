"""Calculating symbols under one version of a Code."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

from semcode.api.calculating.result import Result
from semcode.api.calls.arguments import Names
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.evaluation import Evaluation
from semcode.impact.receipt import receipt_of
from semcode.messages import listed
from semcode.render.results.sheet import sheet_of
from semcode.render.results.writers import writers_with_provenance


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
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, allow_missing, root)
    return calculate_targets(version, target, request)


def calculate_targets(version: str, target: Names, request: RunRequest) -> Result:
    prepared = prepare([version], target, request)
    scenarios, targets = prepared.scenarios, prepared.targets
    table = Evaluation(scenarios, targets, allow_missing=request.allow_missing, engine=prepared.engine).rows()
    receipt = partial(receipt_of, scenarios, target=targets, allow_missing=request.allow_missing)
    writers = writers_with_provenance(f"{listed(targets)} under {version}", table.notes, receipt)
    return Result(sheet_of(table, scenarios[0].program.code), table.notes, writers)
