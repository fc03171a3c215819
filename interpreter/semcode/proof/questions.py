"""The terms in which questions are put, beyond those of the rules. They know nothing of the solver."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from semcode.analysis.dependencies.inputs import needs_of_quantities
from semcode.analysis.lowering.scope import containing, variable
from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.analysis.signal_terms import Over
from semcode.analysis.terms import (
    ROW,
    Aggregate,
    Const,
    Fold,
    Logic,
    Members,
    Ref,
    Term,
    Undefined,
    all_of,
    any_of,
    compared,
    negated,
    term,
)
from semcode.code.model import BOOLEAN, Code, Symbol, Value

OBLIGATION_COPY, LEMMA_COPY, WITNESS_COPY = 100, 500, 1000
"""The first `Var.copy` for each use of a range's members, clear of each other and of any rule's."""


@term
class InVersion(Term):
    """A term as one version reads it. All the versions in a question share their data."""

    program: Program
    value: Term


@term
class HasValue(Term):
    operand: Term


@term
class LacksInput(Term):
    """The operand has no value for want of an input that is not `optional`. Only for the reference."""

    operand: Term
    optional: frozenset[str]


def in_version(program: Program, value: Term) -> Term:
    return InVersion(program, value, type=value.type)


def has_value(operand: Term) -> Term:
    return HasValue(operand, type=BOOLEAN)


def no_value(like: Term) -> Term:
    """An undefined term of the same type as another."""
    return Undefined("", "", type=like.type)


def holds(condition: Term) -> Term:
    """True where a condition has a value and is true; false everywhere else."""
    return all_of(has_value(condition), condition)


def differ(one: Term, other: Term) -> Term:
    """The values are not equal, or only one of the two has a value."""
    return any_of(compared("!=", has_value(one), has_value(other)), compared("!=", one, other))


def operands(condition: Term, operator: str) -> list[Term]:
    """The parts of a chain of `and`s or of `or`s."""
    if isinstance(condition, Logic) and condition.operator == operator:
        return [*operands(condition.left, operator), *operands(condition.right, operator)]
    return [condition]


def programs_in(term: Term, program: Program) -> tuple[Program, ...]:
    """The program that a question is put to, and every other that it names."""
    return tuple(
        dict.fromkeys([program, *(part.program for part in term.walk() if isinstance(part, InVersion))])
    )


def row_of(program: Program, name: str) -> Term:
    """A quantity, for any one of its rows."""
    quantity = program.quantities[name]
    subscripts = tuple(variable(program.code, index) for index in quantity.indices)
    return Ref(name, subscripts, type=quantity.term.type)


def row_at(program: Program, name: str, key: Sequence[Value]) -> Term:
    quantity = program.quantities[name]
    types = (program.code.indices[index].type for index in quantity.indices)
    subscripts = tuple(Const(member, type=type_) for member, type_ in zip(key, types, strict=True))
    return Ref(name, subscripts, type=quantity.term.type)


def bind_member(
    members: Members, arguments: tuple[Term, ...], copy: int, code: Code
) -> tuple[Mapping[Term, Term], Term]:
    """A substitution that puts fresh variables for the row of a range, and the condition of membership."""
    row = {variable(code, index, ROW): variable(code, index, copy) for index in members.indices}
    new: dict[Term, Term] = dict(zip((*members.parameters, *row), (*arguments, *row.values()), strict=True))
    return new, all_of(*(compared("=", a.substituted(new), b.substituted(new)) for a, b in members.ties))


def symbolic_member(range_: Aggregate | Over, copy: int, code: Code) -> tuple[Term, Term, Term]:
    """For an arbitrary member, whose variables have this `copy`: membership, the `where` and the body."""
    if isinstance(range_, Aggregate):
        fold = range_.fold
        new, belongs = bind_member(fold.members, range_.arguments, copy, code)
        return belongs, fold.condition.substituted(new), fold.body.substituted(new)
    sweep, point = range_.sweep, variable(code, range_.sweep.point.index, copy)
    new = dict(zip((*sweep.parameters, sweep.point), (*range_.arguments, point), strict=True))
    container = sweep.container.substituted(new)
    belongs = compared("=", containing(code, container.type.index or "", point), container)
    return belongs, all_of(), sweep.body.substituted(new)


def requirements_met(program: Program, quantity: Quantity) -> Term:
    """No breach, on a quantity's own row, of a `require` that would stop any run of that quantity."""
    read = _inputs(program, quantity)
    own = (
        other
        for other in binding_requirements(program, quantity)
        if set(other.indices) <= set(quantity.indices)
        and all(symbol in read or symbol.is_parameter for symbol in _inputs(program, other))
    )
    return all_of(*(_unbroken(row_of(program, other.name)) for other in own))


def met_on_every_row(program: Program, requirement: Quantity) -> Term:
    row = tuple(variable(program.code, index, ROW) for index in requirement.indices)
    members = Members(requirement.indices, (), (), (), correlated=False, may_be_empty=True)
    test = _unbroken(Ref(requirement.name, row, type=BOOLEAN))
    return Aggregate(Fold("all", members, all_of(), test, type=BOOLEAN), (), type=BOOLEAN) if row else test


def _unbroken(test: Term) -> Term:
    return negated(holds(negated(test)))


def binding_requirements(program: Program, quantity: Quantity) -> Iterator[Quantity]:
    """Those that can stop a run of a quantity, because it needs the data that they test."""
    read = _inputs(program, quantity)
    for other in program.quantities.values():
        if other.tests and other.tests.on_failure == "refuse" and other.name != quantity.name:
            tested = _inputs(program, other)
            if tested & read and all(s in read or s.is_parameter or s.default is not None for s in tested):
                yield other


def _inputs(program: Program, quantity: Quantity) -> set[Symbol]:
    return set(needs_of_quantities(program, [quantity.name], lambda _: False).inputs)
