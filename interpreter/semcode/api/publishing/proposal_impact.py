"""The impact of a proposal, on a target that is named or else chosen from what it changes."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from semcode.analysis.dependencies.inputs import needs
from semcode.api.calculating.run_and_compare import group_of
from semcode.api.calls.arguments import Moment
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import prepared
from semcode.code.model import Sort, Symbol
from semcode.code.workspace import Workspace
from semcode.data.cells.date_notation import DateOrder
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.receipt import receipt_of
from semcode.impact.rule_changes.difference import Difference
from semcode.impact.rule_changes.verdicts import Verdict
from semcode.messages import Message, Refusal, listed, refusal
from semcode.render.legal.proposal.impact import Impact
from semcode.render.number_format import is_money

_NAME_ONE = "Name what to measure with --target."


@dataclass(frozen=True)
class Measure:
    """The arguments that `compare` would take."""

    data: Any = None
    targets: tuple[str, ...] = ()
    by: tuple[str, ...] = ()
    settings: Mapping[str, object] | None = None
    start: Moment | None = None
    end: Moment | None = None
    timezone: str = "UTC"
    date_order: DateOrder | None = None
    allow_missing: bool = False

    def __post_init__(self) -> None:
        given = (getattr(self, field.name) != field.default for field in fields(self))
        if self.data is None and any(given):
            raise wrong_call("an impact cannot be measured without data", "Give some with --data.")


def impact_of(found: Difference, workspace: Workspace, measure: Measure) -> Impact:
    targets = measure.targets
    amounts = [symbol for symbol in found.downstream if symbol.type.sort is Sort.NUMBER]
    if not (targets or amounts):
        raise refusal("no-target", "the proposal can change no amount to measure", mend=_NAME_ONE)
    names = (found.old.name, found.new.name)
    call = prepared(
        names,
        data=measure.data,
        target=targets or amounts[0].key,
        settings=measure.settings,
        start=measure.start,
        end=measure.end,
        timezone=measure.timezone,
        date_order=measure.date_order,
        root=workspace.root,
    )
    groups = tuple(dict.fromkeys(group_of(column, call.scenarios) for column in measure.by))

    def assess(target: str) -> Assessment:
        return Assessment(
            names,
            call.scenarios,
            target,
            groups,
            call.workspace,
            call.readings,
            measure.allow_missing,
            in_detail=True,
        )

    if targets:
        assessments, choice = tuple(map(assess, call.targets)), ""
    else:
        chosen, choice = _first_supported(_ranked(amounts, found, call.scenarios), assess)
        assessments = (chosen,)
    columns = [key.title for key in assessments[0].table.keys]
    receipt = receipt_of(
        call.scenarios,
        target=[one.target for one in assessments],
        by=columns,
        allow_missing=measure.allow_missing,
    )
    return Impact(assessments, receipt, choice)


def _ranked(amounts: Sequence[Symbol], found: Difference, scenarios: Sequence[Scenario]) -> list[Symbol]:
    """Money first; then what takes in most of the changes; then, as they come, the nearest to them."""
    changed = {one.name for one in found.changes if one.finding and one.finding.verdict != Verdict.EQUIVALENT}

    def reach(symbol: Symbol) -> int:
        needed = (needs(scenario.program, [symbol], scenario.dataset.is_supplied) for scenario in scenarios)
        return len(changed & {clause.number for own in needed for clause in own.clauses})

    reaches = {symbol.key: reach(symbol) for symbol in amounts}
    return sorted(amounts, key=lambda one: (not reaches[one.key], not _is_payment(one), -reaches[one.key]))


def _is_payment(symbol: Symbol) -> bool:
    """A total of prices would mean nothing."""
    return is_money(symbol.unit) and "/" not in (symbol.unit or "")


def _first_supported(ranked: Sequence[Symbol], assess: Callable[[str], Assessment]) -> tuple[Assessment, str]:
    refused: dict[str, Refusal] = {}
    for symbol in ranked:
        assessment = assess(symbol.key)
        try:
            _ = assessment.totals
        except Refusal as error:
            if not any(map(_tells_of_absence, error.messages)):
                raise
            refused[symbol.key] = error
        else:
            return assessment, _choice(symbol, list(refused))
    text = f"the data supports none of the amounts that the proposal can change, such as {ranked[0].key}"
    mend = f"`semcode inputs VERSION --target {ranked[0].name}` lists what that needs."
    raise Refusal(*refused[ranked[0].key].messages, *refusal("no-target", text, mend=mend).messages)


def _tells_of_absence(message: Message) -> bool:
    """Values that a mistake spoils, such as a division by zero, come with no mend."""
    return message.code == "no-rows" or (message.code == "no-value" and message.mend is not None)


def _choice(symbol: Symbol, passed_over: Sequence[str]) -> str:
    lacking = f" The data lacks inputs for {listed(passed_over)}." if passed_over else ""
    return (
        f"{symbol.title} ({symbol.key}), as no target was named. Of the amounts that the data supports, it "
        f"rests most directly on the most changed clauses, with sums of money preferred.{lacking}"
    )
