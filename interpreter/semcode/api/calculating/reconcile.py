"""Checking published figures against the rules."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import partial
from typing import Any

from semcode import decimals
from semcode.api.calculating.result import Result
from semcode.api.calls.arguments import Names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.scenario import Scenario
from semcode.impact.receipt import receipt_of
from semcode.impact.reconciliation import ReconciledRows, RowStatus, reconcile_targets
from semcode.messages import has_error
from semcode.render.reconciliation import ReconciliationReport
from semcode.render.results.writers import writers_with_provenance


class Reconciliation(Result):
    """The rows that differ, largest difference first."""

    def __init__(self, found: ReconciledRows, scenario: Scenario, allow_missing: bool) -> None:
        self._found = found
        self._statement = statement = ReconciliationReport(found, scenario.program, allow_missing)
        receipt = partial(
            receipt_of,
            [scenario],
            target=[symbol.key for symbol in found.symbols],
            tolerance=[decimals.written(tolerance) for tolerance in found.tolerances],
            allow_missing=allow_missing,
        )
        writers = writers_with_provenance(
            statement.title, [statement.tally, *statement.notes], receipt, statement.pages
        )
        super().__init__(statement.sheet(RowStatus.DIFFERS), statement.notes, writers)

    @property
    def agreeing(self) -> int:
        """How many published figures the rules reproduce."""
        return self._found.counts[RowStatus.AGREES]

    @property
    def passed(self) -> bool:
        """Whether nothing differs, and nothing went unchecked that was not allowed to."""
        return not len(self) and not has_error(self.notes)

    @property
    def summary(self) -> str:
        return self._statement.tally.text

    def __str__(self) -> str:
        return f"{super().__str__()}\n\n{self.summary}" if len(self) else self.summary

    def __repr__(self) -> str:
        return f"{super().__repr__()}\n{self.summary}"


def reconcile(
    version: str,
    *,
    data: Any,
    target: Names,
    tolerance: object = None,
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> Reconciliation:
    """Recomputes a symbol without the figures that the data gives for it, and lists those that differ.

    `tolerance` is the largest difference that counts as agreement. Without it, that is half of the last
    decimal place published, and at most 0.005. A figure that cannot be recomputed is an error among the
    notes, unless `allow_missing` is set. The other arguments are those of `run`.
    """
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, allow_missing, root)
    return reconcile_figures(version, target, request, tolerance=tolerance)


def reconcile_figures(
    version: str, target: Names, request: RunRequest, *, tolerance: object = None
) -> Reconciliation:
    allowed = None if tolerance is None else _parse_tolerance(tolerance)
    prepared = prepare([version], target, request)
    [scenario] = prepared.scenarios
    return Reconciliation(
        reconcile_targets(scenario, prepared.targets, allowed), scenario, request.allow_missing
    )


def _parse_tolerance(given: object) -> Fraction:
    number = decimals.parse(str(given).strip())
    if number is None or not 0 <= number < decimals.LIMIT:
        raise wrong_call(f"the tolerance cannot be '{given}'", "Give an amount of 0 or more, such as 0.01.")
    return number
