"""The impact of a proposal, on a target that is named or else chosen from what it changes."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from semcode.analysis.dependencies.inputs import needs
from semcode.api.calculating.compare import assess, group_by_keys
from semcode.api.calculating.comparison import comparison_receipt
from semcode.api.calculating.sweeps import ScenarioSet
from semcode.api.calls.arguments import Names, unique_names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.preparation import prepare
from semcode.api.calls.request import RunRequest
from semcode.code.model import Sort, Symbol
from semcode.evaluate.scenario import Scenario
from semcode.impact.amounts.assessment import Assessment
from semcode.impact.rule_changes.difference import Difference
from semcode.impact.rule_changes.verdicts import Verdict
from semcode.messages import Message, Refusal, listed, refusal
from semcode.render.legal.proposal.impact import Impact
from semcode.render.number_format import is_money


def impact_arguments(target: Names, by: Names, request: RunRequest) -> tuple[Sequence[str], Sequence[str]]:
    targets, columns = unique_names(target), unique_names(by)
    if request.data is None and (targets or columns or request.has_data_options):
        raise wrong_call("an impact cannot be measured without data", "Give some with --data.")
    return targets, columns


def measure_impact(
    found: Difference, targets: Sequence[str], by: Sequence[str], request: RunRequest
) -> Impact:
    """With nothing to total `by`, it totals by those who gain and lose."""
    amounts = affected_amounts(found)
    if not (targets or amounts):
        mend = "Name what to measure with --target."
        raise refusal("no-target", "the proposal can change no amount to measure", mend=mend)
    names = (found.old.name, found.new.name)
    prepared = prepare(names, targets or amounts[0].key, request)
    scenarios = prepared.scenarios
    keys = group_by_keys(by, scenarios)

    def assess_target(target: str) -> Assessment:
        plain = assess(prepared, ScenarioSet(names, scenarios), target, keys, in_detail=True)
        return plain if keys or plain.party is None else replace(plain, by=(plain.party.name,))

    if targets:
        assessments, choice = tuple(map(assess_target, prepared.targets)), ""
    else:
        chosen, choice = _first_supported(_rank_targets(amounts, found, scenarios), assess_target)
        assessments = (chosen,)
    return Impact(assessments, comparison_receipt(assessments), choice)


def affected_amounts(found: Difference) -> list[Symbol]:
    return [symbol for symbol in found.downstream if symbol.type.sort is Sort.NUMBER]


def _rank_targets(
    amounts: Sequence[Symbol], found: Difference, scenarios: Sequence[Scenario]
) -> list[Symbol]:
    """Those that read a changed clause; among them, payments first; then by how many such clauses."""
    changed = {one.name for one in found.changes if one.finding and one.finding.verdict != Verdict.EQUIVALENT}

    def reach(symbol: Symbol) -> int:
        needed = (needs(scenario.program, [symbol], scenario.dataset.is_supplied) for scenario in scenarios)
        return len(changed & {clause.number for own in needed for clause in own.clauses})

    reaches = {symbol.key: reach(symbol) for symbol in amounts}
    return sorted(amounts, key=lambda one: (not reaches[one.key], not _is_payment(one), -reaches[one.key]))


def _is_payment(symbol: Symbol) -> bool:
    """A total of prices would mean nothing."""
    return is_money(symbol.unit) and "/" not in (symbol.unit or "")


def _first_supported(
    ranked: Sequence[Symbol], assess_target: Callable[[str], Assessment]
) -> tuple[Assessment, str]:
    refused: dict[str, Refusal] = {}
    for symbol in ranked:
        assessment = assess_target(symbol.key)
        try:
            _ = assessment.totals
        except Refusal as error:
            if not any(map(_is_missing_data, error.messages)):
                raise
            refused[symbol.key] = error
        else:
            return assessment, _explain_choice(symbol, list(refused))
    text = f"the data supports none of the amounts that the proposal can change, such as {ranked[0].key}"
    mend = f"`semcode inputs VERSION --target {ranked[0].name}` lists what that needs."
    raise Refusal(*refused[ranked[0].key].messages, *refusal("no-target", text, mend=mend).messages)


def _is_missing_data(message: Message) -> bool:
    """Values that a mistake spoils, such as a division by zero, come with no mend."""
    return message.code == "no-rows" or (message.code == "no-value" and message.mend is not None)


def _explain_choice(symbol: Symbol, passed_over: Sequence[str]) -> str:
    lacking = f" The data lacks inputs for {listed(passed_over)}." if passed_over else ""
    return (
        f"{symbol.title} ({symbol.key}), as no target was named. Of the amounts that the data supports, it "
        f"rests most directly on the most changed clauses, with sums of money preferred.{lacking}"
    )
