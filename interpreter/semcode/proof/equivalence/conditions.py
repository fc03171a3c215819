"""When a value differs between two versions, and by how much in each branch."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from semcode.analysis.program import Program
from semcode.analysis.terms import (
    Arithmetic,
    Call,
    Cases,
    Compare,
    Const,
    Not,
    Provision,
    Ref,
    Supplied,
    Term,
    Undefined,
    all_of,
    compared,
    negated,
    number,
)
from semcode.code.loading.claims import Promise
from semcode.code.model import Sort, Value
from semcode.language.printer import unparse
from semcode.language.tree import Kind
from semcode.proof.equivalence.closed_forms import closed_form
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.questions import InVersion, holds, in_version, operands
from semcode.proof.term_printer import join_nodes, node_of, opposite, print_term, symbol_node

_MAX_BRANCHES = 6
_MAX_CANDIDATES = 24
_MAX_SPLITS = 40
Evaluation = Callable[[Term, Program], Value | None]
"""What a term of either version comes to, in an example of their difference."""


@dataclass(frozen=True)
class Branch:
    """In the rule language. `before` or `after` is None where that version gives no value."""

    when: str | None
    before: str | None
    after: str | None
    difference: str | None


@dataclass(frozen=True)
class ChangeConditions:
    condition: str | None = None
    """The value differs only where this holds."""
    is_exact: bool = False
    """It differs wherever the condition holds; or always, if there is none."""
    branches: tuple[Branch, ...] = ()


def _rule_of(term: Term, program: Program, other: Program) -> Term:
    """The formula behind a quantity's own row, with a value for each parameter on which versions differ."""

    def plain(part: Term) -> Term:
        match part:
            case Provision(value=value) | Supplied(fallback=Provision(value=value)):
                return plain(value)
            case Supplied(symbol=key):
                return replace(part, drafted=symbol_node(program.code.symbols[key]))
            case Ref(quantity=name) if name in other.quantities:
                own, others = program.quantities[name].term, other.quantities[name].term
                return own if isinstance(own, Const) and own != others else part
        return part if part.closed else part.mapped(plain)

    return plain(program.quantities[term.quantity].term if isinstance(term, Ref) else term)


class ConditionSearch:
    """Each condition here is an `InVersion`, since some can be read in only one of the versions."""

    def __init__(self, contrast: ValuePair, value: Evaluation) -> None:
        self._contrast, self._value = contrast, value
        self._old, self._new = contrast.old, contrast.new
        self._before = _rule_of(contrast.before, self._old, self._new)
        self._after = _rule_of(contrast.after, self._new, self._old)
        self._differs = contrast.breach(Promise.NO_CHANGE)
        self._splits = 0

    def result(self) -> ChangeConditions:
        needed = self._necessary_conditions()
        is_exact = self._contrast.rules_out(*needed, negated(holds(self._differs)))
        paths = list(islice(self._paths(self._before, self._after, needed, ()), _MAX_BRANCHES + 1))
        branches = [self._branch(*path, needed) for path in paths]
        is_whole = len(paths) <= _MAX_BRANCHES and self._splits <= _MAX_SPLITS and None not in branches
        return ChangeConditions(
            _print_conjunction(needed), is_exact, tuple(filter(None, branches)) if is_whole else ()
        )

    def _necessary_conditions(self) -> list[Term]:
        """The tests, of those that the rules make, that come out the same wherever the value differs."""
        tests = [(self._new, test) for test in _replacement_tests(self._before, self._after)]
        tests += [(self._old, test) for test in _tests(self._before, self._old)]
        tests += [(self._new, test) for test in _tests(self._after, self._new)]
        printable = {_test_key(test): (own, test) for own, test in tests if self._is_printable(test, own)}
        found: list[Term] = []
        for program, test in sorted(printable.values(), key=lambda one: one[1].size)[:_MAX_CANDIDATES]:
            if outcome := self._constant_outcome(test, program, found):
                found.append(in_version(program, outcome))
        return self._minimise(found, ())

    def _is_printable(self, test: Term, program: Program) -> bool:
        """Whether a test can be printed, and means the same whichever version it is read in."""
        other = self._old if program is self._new else self._new
        reads = [part for part in test.walk() if isinstance(part, Ref)]
        in_both = (ref for ref in reads if ref.quantity in other.quantities)
        is_known = all(ref.quantity in program.quantities for ref in reads)
        return is_known and print_term(test) is not None and all(map(self._contrast.is_shared, in_both))

    def _constant_outcome(self, test: Term, program: Program, known: list[Term]) -> Term | None:
        """The example says which way the test goes, if it always goes one way."""
        options = [test, opposite(test)]
        if _compares_magnitudes(test):
            options = [compared(sign, *test.args) for sign in (">=", "<=", "!=")]
        met = (option for option in options if self._value(option, program) is True)
        always = [one for one in met if self._follows(in_version(program, one), [self._differs, *known])]
        if len(always) == 2:
            signs = {one.operator for one in always if isinstance(one, Compare)}
            return _oriented_comparison(
                "=" if "!=" not in signs else ">" if ">=" in signs else "<", *test.args
            )
        return next(iter(always), None)

    def _follows(self, condition: Term, premises: Sequence[Term]) -> bool:
        return self._contrast.rules_out(*premises, negated(holds(condition)))

    def _minimise(self, conditions: Sequence[Term], known: Sequence[Term]) -> list[Term]:
        kept = list(dict.fromkeys(conditions))
        for condition in sorted(kept, key=lambda one: one.size, reverse=True):
            others = [other for other in kept if other != condition]
            if self._follows(condition, [*known, *others]):
                kept = others
        return kept

    def _paths(
        self, before: Term, after: Term, known: Sequence[Term], path: tuple[Term, ...]
    ) -> Iterator[tuple[tuple[Term, ...], Term, Term]]:
        """Each way through the branches of both rules on which the value can differ."""
        if before == after and self._contrast.is_shared(before):
            return
        cases, program = _first_cases(after), self._new
        if cases is None:
            cases, program = _first_cases(before), self._old
        if cases is None:
            if not self._contrast.rules_out(self._differs, *known, *path):
                yield path, before, after
            return
        self._splits += 1
        if self._splits > _MAX_SPLITS:
            return
        test, value, rest = _split_first(cases)
        for conditions, taken in ((operands(test, "and"), value), ([opposite(test)], rest)):
            further = (*path, *(in_version(program, condition) for condition in conditions))
            if not self._contrast.rules_out(*known, *further):
                sides = (
                    (before, _take_branch(after, cases, taken))
                    if program is self._new
                    else (_take_branch(before, cases, taken), after)
                )
                yield from self._paths(*self._take_same_branch(*sides, test, taken is value), known, further)

    def _take_same_branch(self, before: Term, after: Term, test: Term, outcome: bool) -> tuple[Term, Term]:
        """Where the old rule next makes the test that has just been decided, it goes the same way."""
        cases = _first_cases(before)
        if cases is None or cases.branches[0][0] != test or not self._is_printable(test, self._old):
            return before, after
        _, value, rest = _split_first(cases)
        return _take_branch(before, cases, value if outcome else rest), after

    def _branch(self, path: tuple[Term, ...], before: Term, after: Term, known: list[Term]) -> Branch | None:
        conditions = self._minimise(path, known)
        sides = (self._old, before), (self._new, after)
        shown = [*sides, *((one.program, one.value) for one in conditions if isinstance(one, InVersion))]
        if not all(isinstance(term, Undefined) or self._is_printable(term, own) for own, term in shown):
            return None
        before, after = (self._resolve_min_max(term, own, [*known, *conditions]) for own, term in sides)
        texts = [None if isinstance(term, Undefined) else print_term(term) for term in (before, after)]
        is_amount = None not in texts and before.type.sort is Sort.NUMBER
        return Branch(
            _print_conjunction(conditions),
            texts[0],
            texts[1],
            closed_form(before, after) if is_amount else None,
        )

    def _resolve_min_max(self, term: Term, program: Program, known: Sequence[Term]) -> Term:
        """The term with each min and max replaced by the side that it is known to take."""
        if not isinstance(term, Arithmetic | Call):
            return term
        if isinstance(term, Call) and term.function in ("min", "max"):
            sign = "<=" if term.function == "min" else ">="
            for side in term.arguments:
                wins = all_of(*(compared(sign, side, other) for other in term.arguments if other is not side))
                if self._follows(in_version(program, wins), known):
                    return self._resolve_min_max(side, program, known)
        return term.mapped(lambda part: self._resolve_min_max(part, program, known))


def _print_conjunction(conditions: Sequence[Term]) -> str | None:
    nodes = [node_of(one.value) for one in conditions if isinstance(one, InVersion)]
    return unparse(join_nodes(Kind.LOGIC, "and", nodes)) if nodes else None


def _oriented_comparison(sign: str, left: Term, right: Term) -> Term:
    """The greater side first, unless that is a plain number."""
    if sign == "<" and not isinstance(right, Const):
        return compared(">", right, left)
    return compared(sign, left, right)


def _compares_magnitudes(test: Term) -> bool:
    return isinstance(test, Compare) and test.left.type.sort in (Sort.NUMBER, Sort.TIME)


def _test_key(test: Term) -> object:
    """Equal for all comparisons of the same two numbers or times."""
    return frozenset(test.args) if _compares_magnitudes(test) else test


def _tests(term: Term, program: Program) -> Iterator[Term]:
    """The conditions in a term, with those implied by min, max, abs and a factor that may be zero."""
    match term:
        case Call(function="min" | "max", arguments=arguments):
            yield from (compared("<", *pair) for pair in combinations(arguments, 2))
        case Call(function="abs", arguments=(operand,)):
            yield compared("<", operand, number(0))
        case Arithmetic(operator="*"):
            for factor in term.args:
                symbol = program.quantities[factor.quantity].symbol if isinstance(factor, Ref) else None
                if symbol and not symbol.is_parameter:
                    yield compared("=", factor, number(0))
        case _ if term.type.sort is Sort.BOOLEAN and not isinstance(term, Const | Not | Cases | Undefined):
            yield term
    for part in () if term.closed or isinstance(term, Supplied) else term.args:
        yield from _tests(part, program)


def _replacement_tests(before: Term, after: Term) -> Iterator[Term]:
    """Whether each value that was replaced equals the one in its place."""
    if before == after:
        return
    old_shape, new_shape = (side.mapped(lambda _: number(0)) for side in (before, after))
    if isinstance(before, Arithmetic | Call | Cases) and old_shape == new_shape:
        for pair in zip(before.args, after.args, strict=True):
            yield from _replacement_tests(*pair)
    elif before.type.sort is Sort.NUMBER and all(isinstance(side, Ref | Const) for side in (before, after)):
        yield compared("=", *((after, before) if isinstance(before, Const) else (before, after)))


def _first_cases(term: Term) -> Cases | None:
    if isinstance(term, Cases):
        return term
    parts = term.args if isinstance(term, Arithmetic | Call) else ()
    return next(filter(None, map(_first_cases, parts)), None)


def _split_first(cases: Cases) -> tuple[Term, Term, Term]:
    """The first condition, its value, and the value where it fails."""
    (test, value), *others = cases.branches
    return test, value, replace(cases, branches=tuple(others), drafted=None) if others else cases.otherwise


def _take_branch(term: Term, cases: Cases, value: Term) -> Term:
    """The term with one branch taken. Arithmetic on no value has none."""
    if term == cases:
        return value
    if not isinstance(term, Arithmetic | Call):
        return term
    taken = term.mapped(lambda part: _take_branch(part, cases, value))
    return next((part for part in taken.args if isinstance(part, Undefined)), taken)
