"""What is asked for, as terms on the rows of one set of indices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from semcode.analysis.dependencies.inputs import Needs
from semcode.analysis.lowering.scope import Scope
from semcode.analysis.terms import Ref, Term
from semcode.code.model import Symbol
from semcode.data.relations import key_column
from semcode.data.rows.domain import DenseDomain
from semcode.evaluate.result_tables import Column
from semcode.evaluate.scenario import Scenario
from semcode.messages import Message, Problems, listed, refusal


@dataclass(frozen=True)
class Target:
    scenario: Scenario
    term: Term
    column: Column


def _scope(scenario: Scenario, indices: tuple[str, ...]) -> Scope:
    program = scenario.program
    return Scope(program.code, program.calendar, lambda symbol: symbol.key, Problems()).over(indices)


def shared_indices(scenarios: Sequence[Scenario], symbols: Sequence[Sequence[Symbol]]) -> tuple[str, ...]:
    """The indices of the finest target. The others must be known on each of its rows."""
    code = scenarios[0].program.code
    for scenario, own in zip(scenarios, symbols, strict=True):
        if signal := next(filter(scenario.program.code.is_signal, own), None):
            mend = "Ask for a symbol that is computed from it for each period."
            raise refusal("bad-target", f"{signal.key} varies continuously, so it has no rows", mend=mend)
        for first, other in zip(symbols[0], own, strict=True):
            if first.indices != other.indices:
                raise refusal("bad-target", f"{first.key} in one version is {other.key} in another")
    for finest in symbols[0]:
        scope = _scope(scenarios[0], finest.indices)
        if all(scope.find(index) for symbol in symbols[0] for index in symbol.indices):
            return code.in_order(finest.indices)
    text = f"{listed(symbol.key for symbol in symbols[0])} have different rows, and cannot share a table"
    raise refusal("bad-target", text, mend="Ask for them in separate runs.")


def target_of(scenario: Scenario, symbol: Symbol, indices: tuple[str, ...]) -> Target:
    scope = _scope(scenario, indices)
    subscripts = tuple(member for index in symbol.indices if (member := scope.find(index)))
    if len(subscripts) < len(symbol.indices):
        raise refusal("bad-grouping", f"{symbol.key} does not have one value on each row of the target")
    column = Column("", symbol.name, symbol.type, unit=symbol.unit)
    return Target(scenario, Ref(symbol.key, subscripts, type=symbol.type), column)


def grouping(scenario: Scenario, name: str, indices: tuple[str, ...]) -> Target:
    """An index, or an attribute, by which totals are taken."""
    code = scenario.program.code
    if name not in code.indices:
        return target_of(scenario, scenario.program.symbol(name), indices)
    index, scope = code.indices[name], _scope(scenario, indices)
    member = scope.find(name)
    if member is None:
        columns = listed((other.column for other in code.indices.values() if scope.find(other.name)), "or")
        text = f"the target cannot be totalled by {index.column}"
        raise refusal("bad-grouping", text, mend=f"Use {columns}." if columns else None)
    return Target(scenario, member, Column(key_column(name), index.column, index.type))


def no_rows(scenario: Scenario, indices: tuple[str, ...], needed: Needs) -> list[Message]:
    """An empty result is an answer for bands or spells, but for units and periods it is a mistake."""
    code, dataset = scenario.program.code, scenario.dataset
    dense = tuple(index for index in indices if not code.indices[index].is_sparse)
    columns = listed(code.indices[index].column for index in dense)
    domain = dataset.domain(dense)
    assert isinstance(domain, DenseDomain)
    if not domain.times:
        names = ", ".join(s.name for s in needed.inputs if not s.is_parameter and s.default is None)
        mend = f"A table needs such columns, beside the inputs: {names}." if names else None
        return [Message("no-rows", f"the data has no rows by {columns}", mend=mend)]
    for index, span in scenario.bounds(dense, dataset.window).items():
        starts = (domain.starts([owner])[0] for owner in domain.times)
        if not any(((own >= span.start) & (own < span.end)).any() for own in starts):
            text = f"the data has no {code.indices[index].column} between --from and --to"
            return [Message("no-rows", text)]
    return []


def member_on(scenario: Scenario, indices: tuple[str, ...], index: str) -> Term | None:
    """The member of an index that each row of some others settles, if they do."""
    return _scope(scenario, indices).find(index)


def can_total_by(scenario: Scenario, index: str, indices: tuple[str, ...]) -> bool:
    return member_on(scenario, indices, index) is not None
