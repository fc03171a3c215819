"""Spells, found by walking through each unit's periods in order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from semcode.analysis import spell_terms as spells
from semcode.analysis.spell_terms import Spell
from semcode.analysis.terms import Term, Var
from semcode.code.model import Value
from semcode.data.relations import EVERY_ROW
from semcode.evaluate.reference.facts import Key, agreeing
from semcode.evaluate.reference.faults import Fault, NoValue, fault
from semcode.evaluate.reference.interpreter import NO_ROW, Bindings, Interpreter, key_of, value_of


@dataclass
class _Run:
    start: int
    end: int
    unknowns: list[Fault] = field(default_factory=list)


@value_of.register
def _spell_of(term: spells.SpellOf, interpreter: Interpreter, at: Bindings) -> Value:
    return _run_at(term, term.period, interpreter, at).start


@value_of.register
def _spell_end(term: spells.SpellEnd, interpreter: Interpreter, at: Bindings) -> Value:
    return _run_at(term, term.member, interpreter, at).end


@value_of.register
def _settled(term: spells.Settled, interpreter: Interpreter, at: Bindings) -> Value:
    if unknowns := _run_at(term, term.member, interpreter, at).unknowns:
        raise NoValue(*unknowns)
    return True


def _run_at(
    term: spells.SpellOf | spells.SpellEnd | spells.Settled,
    period: Term,
    interpreter: Interpreter,
    at: Bindings,
) -> _Run:
    *owner, member = key_of((*term.subscripts, period), interpreter, at)
    run = _runs(term.spell, tuple(owner), interpreter).get(int(member))
    if run is None or (run.start != member and not isinstance(term, spells.SpellOf)):
        raise fault(
            NO_ROW, f"there is no {interpreter.program.code.indices[term.spell.index].title} here", term
        )
    return run


def spell_rows(
    interpreter: Interpreter, spell: Spell, indices: tuple[str, ...], held: Mapping[str, Value], shown: bool
) -> Mapping[Key, object]:
    """Each spell, beside its owner's rows of the other indices. It is shown if a period of it is."""
    key = (spell, indices, shown, *interpreter.facts.splitting(indices, held).items())
    if key not in interpreter.made:
        others = interpreter.program.code.in_order({*indices, *spell.per} - {spell.index})
        found = set()
        for row in interpreter.rows(
            others, {i: held[i] for i in indices if i in held}, None if shown else EVERY_ROW
        ):
            at = dict(zip(others, row, strict=True))
            owner = {index: at[index] for index in spell.per}
            for period, run in _runs(spell, tuple(owner.values()), interpreter).items():
                if not shown or interpreter.exists({**owner, spell.of: period}, None):
                    found.add(tuple(at.get(index, run.start) for index in indices))
        interpreter.made[key] = dict.fromkeys(sorted(found))
    rows: Mapping[Key, object] = interpreter.made[key]
    return rows


def _runs(spell: Spell, owner: Key, interpreter: Interpreter) -> Mapping[int, _Run]:
    """The spell that each period is in."""
    if (spell, owner) not in interpreter.made:
        interpreter.made[spell, owner] = _walked(spell, dict(zip(spell.per, owner, strict=True)), interpreter)
    runs: Mapping[int, _Run] = interpreter.made[spell, owner]
    return runs


def _walked(spell: Spell, held: Mapping[str, Value], interpreter: Interpreter) -> dict[int, _Run]:
    indices = interpreter.program.code.in_order([*held, spell.of])
    runs: dict[int, _Run] = {}
    last: _Run | None = None
    last_unknowns: tuple[Fault, ...] = ()
    coverage = interpreter.scenario.coverage
    conditions = coverage.during(spell), spell.starts
    for row in agreeing(indices, interpreter.rows(indices, held, coverage.of_spell(spell)), held):
        at, period = dict(zip(map(Var, indices), row, strict=True)), int(row[indices.index(spell.of)])
        during, starts = (_truth(term, interpreter, at) for term in conditions)
        if during is False:
            continue
        joined = last if last and last.end == period and starts is not True else None
        unknown = (during, starts) if joined else (during,)
        unknowns = tuple(f for none in unknown if isinstance(none, NoValue) for f in none.faults)
        if joined and not unknowns and not last_unknowns:
            last = joined
        else:
            last = _Run(period, period, [*unknowns, *(last_unknowns if joined else ())])
        if joined:
            joined.unknowns += unknowns
        last.end, last_unknowns = interpreter.program.calendar.end(spell.of, period), unknowns
        runs[period] = last
    return runs


def _truth(term: Term, interpreter: Interpreter, at: Bindings) -> Value | NoValue:
    try:
        return value_of(term, interpreter, at)
    except NoValue as none:
        return none
