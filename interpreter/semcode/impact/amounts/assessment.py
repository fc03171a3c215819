"""What a change does to one amount: who gains, who pays, and why. Each part is found when first asked for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from semcode.analysis.program import Program
from semcode.code.calendar import DAY
from semcode.code.model import Index, IndexKind, Symbol
from semcode.code.workspace import Workspace
from semcode.data.shared_datasets import SharedDatasets
from semcode.evaluate.engine.engine import Engine
from semcode.evaluate.evaluation import Evaluation
from semcode.evaluate.result_tables import Table
from semcode.evaluate.scenario import Scenario
from semcode.evaluate.targets import can_total_by
from semcode.impact.amounts import attribution, charges
from semcode.impact.amounts.amount_tables import (
    Amount,
    Breakdown,
    Component,
    Line,
    caption,
    fetch_breakdown,
    stack_tables,
    total_by,
    with_difference,
    with_label_column,
)
from semcode.impact.amounts.assumptions import assumption_notes
from semcode.impact.amounts.changed_rows import RowChanges, find_row_changes
from semcode.impact.amounts.intermediate_versions import IntermediateVersions
from semcode.messages import Message, Refusal

_FEW_DAYS = 3 * DAY


@dataclass(frozen=True)
class Share:
    """A Modification's part of the difference."""

    name: str
    title: str
    alone: Amount
    interaction: Amount
    share: Amount


@dataclass(frozen=True, eq=False)
class Assessment:
    names: tuple[str, ...]
    scenarios: tuple[Scenario, ...]
    target: str
    by: tuple[str, ...]
    workspace: Workspace
    readings: SharedDatasets
    allow_missing: bool = False
    in_detail: bool = False
    """Whether more than the table will be asked for. If so, one pass finds both."""
    labels: tuple[tuple[str, str | Fraction], ...] = ()
    """What distinguishes it from the others of its comparison: a heading and a value for each."""
    engine: Engine | None = None

    @property
    def label(self) -> str:
        return ", ".join(caption(heading, value) for heading, value in self.labels)

    @property
    def symbol(self) -> Symbol:
        return self._program.symbol(self.target)

    @cached_property
    def table(self) -> Table:
        """The totals by group: a column for each version, then the difference."""
        return with_difference(self._grouped, self.names)

    @cached_property
    def notes(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys([*self._grouped.notes, *self.assumptions]))

    @cached_property
    def assumptions(self) -> tuple[Message, ...]:
        return assumption_notes(self.scenarios, self._evaluation.needs, self._grouped.notes)

    @cached_property
    def totals(self) -> Line:
        return self._grand_total(self._grouped)

    @cached_property
    def groups(self) -> Breakdown:
        return fetch_breakdown(self._grouped, self.by, self._program)

    @cached_property
    def party(self) -> Index | None:
        """The index whose members gain and lose."""
        return next((index for index in self._indices if index.kind is IndexKind.NAMED), None)

    @cached_property
    def parties(self) -> Breakdown:
        by = [self.party.name] if self.party else []
        return fetch_breakdown(self._totals_from_row_changes(by), by, self._program) if by else Breakdown()

    @property
    def gainers(self) -> tuple[Line, ...]:
        return self._parties_by_change(1)

    @property
    def losers(self) -> tuple[Line, ...]:
        return self._parties_by_change(-1)

    @cached_property
    def over_time(self) -> Breakdown:
        by = [step.name] if (step := self._time_step()) else []
        return fetch_breakdown(self._evaluation.sums(by), by, self._program) if by else Breakdown()

    @property
    def rows(self) -> int:
        return self._row_changes.rows

    @property
    def changed(self) -> int:
        return self._row_changes.changed

    @property
    def largest(self) -> Breakdown:
        return self._row_changes.largest

    @cached_property
    def charge_table(self) -> Table:
        return stack_tables(
            [with_label_column(one.table, "charge", one.name, first=False) for one in self._charges]
        )

    @cached_property
    def modification_table(self) -> Table:
        return stack_tables(
            [with_label_column(one.table, "modification", one.name, first=False) for one in self._causes]
        )

    @cached_property
    def by_charge(self) -> tuple[Line, ...]:
        """Each key is a name and a title. The amounts are those of the first version and the last."""
        found = ((charge, self._grand_total(charge.table).amounts[:-1]) for charge in self._charges)
        return tuple(Line((charge.name, charge.title), (own[0], own[-1])) for charge, own in found)

    @cached_property
    def by_modification(self) -> tuple[Share, ...]:
        """Empty where there can be no such split. `modification_table` says why."""
        try:
            return tuple(
                Share(one.name, one.title, *self._grand_total(one.table).amounts) for one in self._causes
            )
        except Refusal:
            return ()

    @property
    def has_several_causes(self) -> bool:
        """Whether `by_modification` could have several shares. This makes no pass over the data."""
        try:
            return len(self._intermediates.titles) > 1
        except Refusal:
            return False

    @property
    def _program(self) -> Program:
        return self.scenarios[-1].program

    @property
    def _indices(self) -> list[Index]:
        return [self._program.code.indices[name] for name in self._evaluation.indices]

    @cached_property
    def _evaluation(self) -> Evaluation:
        return Evaluation(self.scenarios, [self.target], allow_missing=self.allow_missing, engine=self.engine)

    @cached_property
    def _grouped(self) -> Table:
        if self.in_detail and set(self.by) <= set(self._row_changes_by):
            table = self._totals_from_row_changes(self.by)
            if not self._evaluation.has_gaps(table):
                self._evaluation.check_size(table)
                return table
        return self._evaluation.totals(self.by)

    @cached_property
    def _row_changes_by(self) -> list[str]:
        """The largest changes are kept for each group, so the groups must be far fewer than the rows."""
        indices = self._program.code.indices
        timed = any(indices[name].is_period or indices[name].is_sparse for name in self.by if name in indices)
        party = [self.party.name] if self.party else []
        return list(dict.fromkeys([*(() if timed else self.by), *party]))

    @cached_property
    def _row_changes(self) -> RowChanges:
        return find_row_changes(self._evaluation, self._row_changes_by, self._program)

    @cached_property
    def _charges(self) -> list[Component]:
        return charges.by_charge(self._evaluation, self.target, self.by, self.names)

    @cached_property
    def _causes(self) -> list[Component]:
        return attribution.by_modification(self._evaluation, self._intermediates, self.target, self.by)

    @cached_property
    def _intermediates(self) -> IntermediateVersions:
        return IntermediateVersions(self.scenarios[0], self.scenarios[-1], self.workspace, self.readings)

    def _totals_from_row_changes(self, by: Sequence[str]) -> Table:
        totals = self._row_changes.totals
        return total_by(totals, [totals.keys[self._row_changes_by.index(name)] for name in by])

    def _grand_total(self, table: Table) -> Line:
        return fetch_breakdown(total_by(table, ()), (), self._program).lines[0]

    def _parties_by_change(self, sign: int) -> tuple[Line, ...]:
        lines = (line for line in self.parties.lines if sign * (line.difference or 0) > 0)
        return tuple(sorted(lines, key=lambda line: -sign * (line.difference or 0)))

    def _time_step(self) -> Index | None:
        """Days, or the target's own longer spans; but periods, where the data has only a few days."""
        scenario, own = self.scenarios[-1], self._evaluation.indices
        span, window = scenario.dataset.span(), scenario.dataset.window
        is_brief = span is not None and min(span.end, window.end) - max(span.start, window.start) <= _FEW_DAYS

        def preference(index: Index) -> tuple[object, ...]:
            length = scenario.program.calendar.length(index.name)
            return index.is_period and not is_brief, length, index.span and index.span.starts

        dated = (index for index in scenario.program.code.indices.values() if index.span)
        return min(
            (one for one in dated if can_total_by(scenario, one.name, own)), key=preference, default=None
        )
