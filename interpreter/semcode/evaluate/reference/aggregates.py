"""Terms that look at other rows: sums and their like, and the row before."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from semcode.analysis import terms
from semcode.analysis.terms import ROW, Fold, Members, Var
from semcode.code.model import Value
from semcode.data.relations import EVERY_ROW, Coverage, Use
from semcode.evaluate.reference.facts import Key
from semcode.evaluate.reference.faults import NoValue, decided, each, fault
from semcode.evaluate.reference.interpreter import NO_ROW, Bindings, Interpreter, kept, key_of, value_of
from semcode.messages import listed


@value_of.register
def _aggregate(term: terms.Aggregate, interpreter: Interpreter, at: Bindings) -> Value:
    key = key_of(term.arguments, interpreter, at)
    if (term.fold, key) not in interpreter.made:
        interpreter.made[term.fold, key] = _folded(term, interpreter, members_of(term, interpreter, key))
    value: Value = interpreter.made[term.fold, key]
    return value


def members_of(term: terms.Aggregate, interpreter: Interpreter, arguments: Key) -> list[Bindings]:
    """The variables inside an aggregate, for each of its members in order."""
    members = term.fold.members
    outside = dict(zip(members.parameters, arguments, strict=True))
    tied = key_of([right for _, right in members.ties], interpreter, outside)
    coverage = interpreter.scenario.coverage.of_fold(term.fold)
    rows = tied_rows(members, interpreter, tied, coverage)
    # A range over all the periods of some inputs says nothing of a time beyond them.
    needed = terms.layers(members.parameters) if members.correlated and coverage.use is Use.ALL else ()
    exists = all(interpreter.exists({v.index: outside[v] for v in own}, coverage) for own in needed)
    if not exists or not (rows or members.may_be_empty):
        title = interpreter.program.code.indices[members.order[0]].title
        raise _no_members(title, term, interpreter, coverage)
    return [{**outside, **row} for row in rows]


def _no_members(title: str, term: terms.Aggregate, interpreter: Interpreter, coverage: Coverage) -> NoValue:
    symbols = interpreter.program.code.symbols
    names = listed(sorted(symbols[key].name for key in coverage.inputs.bounding), "or")
    source = f"data for {names}" if names else "data"
    return fault(NO_ROW, f"the {source} has no {title} for this {term.fold.function}", term)


def tied_rows(
    members: Members, interpreter: Interpreter, tied: Key, coverage: Coverage = EVERY_ROW
) -> list[Bindings]:
    lefts = [left for left, _ in members.ties]
    held = {left.index: value for left, value in zip(lefts, tied, strict=True) if isinstance(left, Var)}
    block = (members, coverage, *interpreter.facts.splitting(members.indices, held).values())
    if block not in interpreter.made:
        variables = [Var(index, ROW) for index in members.indices]
        keys = interpreter.rows(members.indices, held, coverage)
        rows = [dict(zip(variables, key, strict=True)) for key in keys]
        groups: dict[Key | None, list[Bindings]] = {}
        for row in sorted(rows, key=lambda row: [row[Var(index, ROW)] for index in members.order]):
            groups.setdefault(_key_if_any(lefts, interpreter, row), []).append(row)
        interpreter.made[block] = groups
    found: list[Bindings] = interpreter.made[block].get(tied, [])
    return found


def _key_if_any(subscripts: list[terms.Term], interpreter: Interpreter, row: Bindings) -> Key | None:
    try:
        return key_of(subscripts, interpreter, row)
    except NoValue:
        return None


def _folded(term: terms.Aggregate, interpreter: Interpreter, members: list[Bindings]) -> Value:
    fold = term.fold

    def at(part: terms.Term) -> Callable[[Bindings], Value]:
        return lambda member: value_of(part, interpreter, member)

    if fold.function == "any":
        return decided(at(terms.all_of(fold.condition, fold.body)), members, True)
    if fold.function == "all":
        return decided(at(terms.any_of(terms.negated(fold.condition), fold.body)), members, False)
    if fold.function in ("first", "last"):
        ordered = members if fold.function == "first" else reversed(members)
        qualifying = [member] if (member := next(filter(at(fold.condition), ordered), None)) else []
    else:
        qualifying = [m for m, holds in zip(members, each(at(fold.condition), members), strict=True) if holds]
    return _reduced(fold, each(at(fold.body), qualifying), term)


def _reduced(fold: Fold, values: list[Any], term: terms.Term) -> Value:
    if fold.function == "sum":
        return kept(Fraction(sum(values)), term)
    if fold.function == "count":
        return Fraction(sum(value is not False for value in values))
    if not values:
        raise fault("no-members", f"there is nothing here to take the {fold.function} of", term)
    if fold.function == "mean":
        return kept(kept(Fraction(sum(values)), term) / len(values), term)
    chosen: Value = max(values) if fold.function == "max" else min(values)
    return chosen


@value_of.register
def _neighbour(term: terms.Neighbour, interpreter: Interpreter, at: Bindings) -> Value:
    key, place = key_of(term.subscripts, interpreter, at), term.indices.index(term.index)
    held = {index: member for index, member in zip(term.indices, key, strict=True) if index != term.index}
    block = (term.index, term.indices, term.steps, *interpreter.facts.splitting(term.indices, held).values())
    if block not in interpreter.made:
        lines: dict[Key, list[Key]] = {}
        for row in interpreter.rows(term.indices, held):
            lines.setdefault(row[:place] + row[place + 1 :], []).append(row)
        interpreter.made[block] = {
            row: line[n + term.steps][place]
            for line in lines.values()
            for n, row in enumerate(line)
            if 0 <= n + term.steps < len(line)
        }
    if key not in interpreter.made[block]:
        title = interpreter.program.code.indices[term.index].title
        raise fault(NO_ROW, f"there is no {'later' if term.steps > 0 else 'earlier'} {title}", term)
    neighbour: Value = interpreter.made[block][key]
    return neighbour
