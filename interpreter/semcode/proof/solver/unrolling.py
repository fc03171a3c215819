"""A term that looks at other rows, written out over the few rows of a sample."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import singledispatch

from semcode.analysis import signal_terms, spell_terms, terms
from semcode.analysis.terms import ROW, TRUE, Cases, Const, Term, Var, all_of, any_of, compared, negated
from semcode.code.model import TIME, Code, Sort, Value
from semcode.proof.questions import holds, no_value
from semcode.proof.solver.encoder import Unmodelled
from semcode.proof.solver.sample_market import SampleMarket


@singledispatch
def unroll(term: Term, sample: SampleMarket, code: Code) -> Term:
    raise Unmodelled


def first_of(branches: Sequence[tuple[Term, Term]], like: Term) -> Term:
    return Cases(tuple(branches), no_value(like), type=like.type)


def rows(indices: Sequence[str], sample: SampleMarket, code: Code) -> Iterator[tuple[tuple[Term, ...], Term]]:
    """Each row that there may be, and whether there is."""
    spell = spell_terms.spell_among(indices, code)
    for row in sample.rows(indices):
        at = {index: _member(index, member, code) for index, member in zip(indices, row, strict=True)}
        if spell is None:
            yield tuple(at.values()), TRUE
        else:
            owners = [at.get(i) or _member(i, sample.members[i][0], code) for i in spell.per]
            yield tuple(at.values()), _spell_begins(spell, owners, at[spell.index], sample, code)


def same_row(one: Sequence[Term], other: Sequence[Term]) -> Term:
    return all_of(*(compared("=", a, b) for a, b in zip(one, other, strict=True)))


def _member(index: str, value: Value, code: Code) -> Term:
    return Const(value, type=code.indices[index].type)


def _members(index: str, sample: SampleMarket, code: Code) -> list[Term]:
    return [_member(index, value, code) for value in sample.members[index]]


@unroll.register
def _power(term: terms.Call, sample: SampleMarket, code: Code) -> Term:
    """An exponent that varies is tried at a few small values."""
    base, exponent = term.arguments
    if isinstance(exponent, Const):
        raise Unmodelled
    options = map(terms.number, range(-1, 4))
    return first_of([(compared("=", exponent, n), terms.Call("power", (base, n))) for n in options], term)


@unroll.register
def _exists(term: terms.Exists, sample: SampleMarket, code: Code) -> Term:
    found = (all_of(same_row(term.subscripts, row), there) for row, there in rows(term.indices, sample, code))
    return holds(any_of(*found))


@unroll.register
def _neighbour(term: terms.Neighbour, sample: SampleMarket, code: Code) -> Term:
    own, line = term.subscripts[term.indices.index(term.index)], _members(term.index, sample, code)
    places = (n for n in range(len(line)) if 0 <= n + term.steps < len(line))
    return first_of([(compared("=", own, line[n]), line[n + term.steps]) for n in places], term)


@unroll.register
def _latest(term: signal_terms.Latest, sample: SampleMarket, code: Code) -> Term:
    events = reversed(_members(term.event, sample, code))
    return first_of([(compared("<=", event, term.time), event) for event in events], term)


@unroll.register
def _over(term: signal_terms.Over, sample: SampleMarket, code: Code) -> Term:
    """The signals of a sample are level, so one instant speaks for the period."""
    sweep = term.sweep
    outside: dict[Term, Term] = dict(zip(sweep.parameters, term.arguments, strict=True))
    start = sweep.container.substituted(outside)
    point = signal_terms.Point(start, False, type=sweep.point.type)
    level = sweep.body.substituted({**outside, sweep.point: point})
    if sweep.function != "integral":
        return level
    end = terms.Shift(sweep.container.type.index or "", start, terms.number(1), type=TIME)
    return terms.Arithmetic("*", level, terms.Call("hours", (start, end)))


@unroll.register
def _trajectory(term: signal_terms.Trajectory, sample: SampleMarket, code: Code) -> Term:
    """Only a guess, that the level is at its latest target. Trials then find rates that bear it out."""
    course, time = term.course, signal_terms.TimeOf(term.point, type=TIME)
    at: dict[Term, Term] = dict(zip(course.per, term.subscripts, strict=True))
    if course.clock:
        at[course.clock] = terms.Containing(course.clock.index, time, type=course.clock.type)
    events = reversed(_members(course.event.index, sample, code))
    targets = ((compared("<=", e, time), course.target.substituted({**at, course.event: e})) for e in events)
    return Cases(tuple(targets), course.initial.substituted(at), type=term.type)


@unroll.register
def _aggregate(term: terms.Aggregate, sample: SampleMarket, code: Code) -> Term:
    fold, members = term.fold, term.fold.members
    variables = (*members.parameters, *(Var(index, ROW) for index in members.indices))
    belonging, qualifying = list[Term](), list[tuple[Term, Term]]()
    for row, there in rows(members.indices, sample, code):
        new: dict[Term, Term] = dict(zip(variables, (*term.arguments, *row), strict=True))
        ties = (compared("=", left.substituted(new), right.substituted(new)) for left, right in members.ties)
        belonging.append(all_of(*ties, there))
        qualifying.append(
            (all_of(belonging[-1], fold.condition.substituted(new)), fold.body.substituted(new))
        )
    value = _fold(fold, qualifying)
    return value if members.may_be_empty else first_of([(any_of(*belonging), value)], term)


def _fold(fold: terms.Fold, members: list[tuple[Term, Term]]) -> Term:
    one = terms.number(1)
    match fold.function:
        case "any":
            return any_of(*(all_of(*member) for member in members))
        case "all":
            return all_of(*(any_of(negated(counts), body) for counts, body in members))
        case "sum":
            return _total(members)
        case "count":
            return _total([(all_of(c, b) if b.type.sort is Sort.BOOLEAN else c, one) for c, b in members])
        case "mean":
            return terms.Arithmetic("/", _total(members), _total([(counts, one) for counts, _ in members]))
        case "first" | "last":
            return first_of(members if fold.function == "first" else members[::-1], fold)
    first = first_of(members, fold)
    values = (terms.either(counts, body, first) for counts, body in members)
    return terms.Call(fold.function, (first, *values), type=fold.type)


def _total(members: list[tuple[Term, Term]]) -> Term:
    if len(members) <= 1:
        return terms.either(*members[0], terms.number(0)) if members else terms.number(0)
    half = len(members) // 2
    return terms.Arithmetic("+", _total(members[:half]), _total(members[half:]))


def _at(condition: Term, spell: spell_terms.Spell, owners: Sequence[Term], period: Term) -> Term:
    return condition.substituted(dict(zip(map(Var, (*spell.per, spell.of)), (*owners, period), strict=True)))


def _spell_begins(
    spell: spell_terms.Spell, owners: Sequence[Term], period: Term, sample: SampleMarket, code: Code
) -> Term:
    first = compared("=", period, _members(spell.of, sample, code)[0])
    before = terms.Shift(spell.of, period, terms.number(-1), type=period.type)
    fresh = first, negated(_at(spell.during, spell, owners, before)), _at(spell.starts, spell, owners, period)
    return all_of(_at(spell.during, spell, owners, period), any_of(*fresh))


@unroll.register
def _spell_of(term: spell_terms.SpellOf, sample: SampleMarket, code: Code) -> Term:
    spell, owners = term.spell, term.subscripts
    starts = [
        (
            all_of(compared("<=", period, term.period), _spell_begins(spell, owners, period, sample, code)),
            period,
        )
        for period in reversed(_members(spell.of, sample, code))
    ]
    return first_of([(_at(spell.during, spell, owners, term.period), first_of(starts, term))], term)


@unroll.register
def _spell_end(term: spell_terms.SpellEnd, sample: SampleMarket, code: Code) -> Term:
    spell, owners, periods = term.spell, term.subscripts, _members(term.spell.of, sample, code)
    ends = []
    for period in periods:
        over = negated(_at(spell.during, spell, owners, period)), _at(spell.starts, spell, owners, period)
        ends.append((all_of(compared(">", period, term.member), any_of(*over)), period))
    return Cases(tuple(ends), terms.Shift(spell.of, periods[-1], terms.number(1), type=TIME), type=TIME)


@unroll.register
def _settled(term: spell_terms.Settled, sample: SampleMarket, code: Code) -> Term:
    return first_of([(_spell_begins(term.spell, term.subscripts, term.member, sample, code), TRUE)], term)
