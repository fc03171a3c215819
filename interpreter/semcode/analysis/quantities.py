"""From clauses to quantities: one term for each value that a Code gives or tests."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TypeVar

from semcode.analysis.lowering import (  # noqa: F401 (importing them registers their constructs)
    aggregates,
    expressions,
    functions,
    references,
    trajectories,
)
from semcode.analysis.lowering.clause_precedence import (
    Definition,
    asked_after,
    check_citations,
    is_general,
    with_exceptions,
)
from semcode.analysis.lowering.dispatch import lower_as
from semcode.analysis.lowering.scope import Scope, variable
from semcode.analysis.spell_terms import check_subscripts, guard_unsettled, spell_among
from semcode.analysis.terms import (
    TRUE,
    Cases,
    Const,
    Provision,
    Ref,
    Supplied,
    Term,
    Undefined,
    Var,
    any_of,
    either,
)
from semcode.code.calendar import Calendar
from semcode.code.model import BOOLEAN, Clause, Code, IndexKind, Symbol, declarations_key
from semcode.language.tree import Kind, Node
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Problems, refusal

MISSING = "missing-value"
_T = TypeVar("_T")


@dataclass(frozen=True)
class Quantity:
    """`term` gives the value, with a variable for each of the indices."""

    name: str
    indices: tuple[str, ...]
    term: Term
    symbol: Symbol | None = None
    tests: Clause | None = None
    """Set for a `require` clause."""
    is_signal: bool = False

    @cached_property
    def reads(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part.quantity for part in self.term.walk() if isinstance(part, Ref)))

    @cached_property
    def variables(self) -> tuple[Var, ...]:
        return tuple(map(Var, self.indices))

    def term_at(self, subscripts: Sequence[Term]) -> Term:
        """The term, with these subscripts in place of its variables."""
        return self.term.substituted(dict(zip(self.variables, subscripts, strict=True)))


def quantities_of(code: Code) -> dict[str, Quantity]:
    return _CodeLowering(code).quantities()


class _CodeLowering:
    def __init__(self, code: Code) -> None:
        self.code, self.calendar, self.problems = code, Calendar(code), Problems()
        # Lowering one clause looks at no more of the others than this.
        defining = (clause for clause in code.clauses.values() if clause.defines)
        others = {(c.defines, is_general(c), c.for_purposes_of, asked_after(c)) for c in defining}
        self._context = memoised("lowering context", (declarations_key(code), frozenset(others)), object)

    def quantities(self) -> dict[str, Quantity]:
        self._check_declarations()
        definitions: dict[str, Definition] = {}
        found: list[Quantity] = []
        for clause in self.code.clauses.values():
            citations = Problems()
            with citations.gathering():
                check_citations(clause, self.code)
            self.problems.add(*citations.messages)
            with self.problems.gathering(clause.number):
                if clause.rule and clause.rule.kind is Kind.DEFINITION:
                    definitions[clause.number] = self._once(self._definition, clause, clause.rule)
                elif clause.rule:
                    found.append(self._once(self._requirement, clause, clause.rule))
            if citations.messages:  # Its place among the clauses for its symbol is not known.
                definitions.pop(clause.number, None)
        for symbol in self.code.symbols.values():
            with self.problems.gathering():
                own = [
                    definitions[c.number] for c in self.code.defining(symbol.key) if c.number in definitions
                ]
                place = symbol.location, symbol.location and symbol.location.text
                found += self._kept(
                    (symbol, place, *map(Identity, own)), partial(self._quantities, symbol, own)
                )
        self.problems.refuse_if_any()
        return {quantity.name: quantity for quantity in found}

    def _kept(self, key: Hashable, make: Callable[[], _T]) -> _T:
        return memoised("lowered", (self._context, key), make, 2 * MANY)

    def _once(self, lower: Callable[[Clause, Node], _T], clause: Clause, rule: Node) -> _T:
        return self._kept(Identity(clause), partial(lower, clause, rule))

    def _quantities(self, symbol: Symbol, own: Sequence[Definition]) -> list[Quantity]:
        return list(map(self._guarded, self._variants(symbol, own)))

    def _guarded(self, quantity: Quantity) -> Quantity:
        return replace(quantity, term=guard_unsettled(quantity.indices, quantity.term, self.code))

    def _check_declarations(self) -> None:
        for index in self.code.indices:
            with self.problems.gathering():
                spell_among([index], self.code)
        for symbol in self.code.symbols.values():
            with self.problems.gathering():
                check_subscripts(symbol, self.code)
        self.problems.refuse_if_any()

    def _scope(self, clause: Clause) -> Scope:
        def quantity_for(symbol: Symbol) -> str:
            special = any(clause.number in other.for_purposes_of for other in self.code.defining(symbol.key))
            return _variant_name(symbol, clause.number) if special else symbol.key

        return Scope(self.code, self.calendar, quantity_for, Problems(), defining=clause.defines)

    def _definition(self, clause: Clause, rule: Node) -> Definition:
        symbol = self.code.symbols.get(clause.defines or "")
        if symbol is None:
            raise references.undeclared_target(rule, self.code)
        scope = self._scope(clause).over(symbol.indices)
        value = lower_as(symbol.type, rule.children[1], scope)
        when = rule.part(Kind.WHEN)
        condition = lower_as(BOOLEAN, when.children[0], scope) if when else TRUE
        practice = None
        if clause.practice:
            used = lower_as(symbol.type, clause.practice.value, scope)
            practice = Provision(clause.number, used, by_practice=True, type=symbol.type)
            value = _fill_gaps(value, practice)
        scope.problems.refuse_if_any()
        marked = Provision(clause.number, condition, type=BOOLEAN, drafted=when) if when else TRUE
        provision = Provision(clause.number, value, type=symbol.type, drafted=rule)
        return Definition(clause, marked, provision, practice)

    def _requirement(self, clause: Clause, rule: Node) -> Quantity:
        scope, range_ = self._scope(clause), rule.children[1]
        for binder in range_.parts(Kind.BINDER):
            if binder.children or binder.text not in self.code.indices:
                scope.declared(binder)
                text = "a requirement is for whole indices, with no `in` and no prime"
                mend = "Name the index alone, as in `for h`, and narrow it with `where`."
                raise refusal("wrong-subscript", text, binder.location, mend)
        named = [binder.text for binder in range_.parts(Kind.BINDER)] or self._implied_indices(rule)
        spell = spell_among(named, self.code)
        indices = self.code.in_order({*named, *(spell.per if spell else ())})
        if any(self.code.indices[index].kind is IndexKind.SIGNAL for index in indices):
            text, mend = "a requirement is for rows, and continuous time has none", "Use all(... for τ in h)."
            raise refusal("wrong-subscript", text, rule.location, mend)
        scope, where = scope.over(indices), range_.part(Kind.WHERE)
        applies = lower_as(BOOLEAN, where.children[0], scope) if where else TRUE
        holds = either(applies, lower_as(BOOLEAN, rule.children[0], scope), TRUE)
        scope.problems.refuse_if_any()
        term = Provision(clause.number, holds, type=BOOLEAN, drafted=rule)
        return self._guarded(Quantity(f"require {clause.number}", indices, term, tests=clause))

    def _implied_indices(self, rule: Node) -> list[str]:
        """The indices of a requirement that names none: those it uses, less any that they imply."""
        used = set(self._free_indices(rule))
        return [a for a in used if not any(b != a and self._implies(b, a) for b in used)]

    def _implies(self, inner: str, outer: str) -> bool:
        within, around = (self.code.indices[index].spells for index in (inner, outer))
        if within:
            return within.of != outer and self.calendar.nests(within.of, outer)
        return self.calendar.nests(inner, around.of if around else outer)

    def _free_indices(self, node: Node) -> Iterator[str]:
        if node.kind is Kind.NAME and node.text in self.code.indices:
            yield node.text
        inside = {name for child in node.children for name in self._free_indices(child)}
        if node.kind is Kind.AGGREGATE:
            inside -= {binder.text for binder in node.children[1].parts(Kind.BINDER)}
        yield from inside

    def _variants(self, symbol: Symbol, own: Sequence[Definition]) -> Iterator[Quantity]:
        """The quantity of a symbol, and one more for each clause for whose purposes it has an exception."""
        ruled = next((d.value for d in own if is_general(d.clause)), None)
        general = ruled or next((d.practice for d in own if d.practice), None) or _default_term(symbol)
        subscripts = tuple(variable(self.code, index) for index in symbol.indices)
        supplied = Supplied(symbol.key, subscripts, general, type=symbol.type)
        for purpose in (None, *dict.fromkeys(n for d in own for n in d.clause.for_purposes_of)):
            held = [d for d in own if not d.clause.for_purposes_of or purpose in d.clause.for_purposes_of]
            name = _variant_name(symbol, purpose) if purpose else symbol.key
            term = with_exceptions(supplied, held)
            quantity = Quantity(name, symbol.indices, term, symbol, is_signal=self.code.is_signal(symbol))
            yield quantity
            if own and not ruled:
                applies = any_of(*(definition.condition for definition in held))
                yield replace(quantity, name=references.exception_quantity_name(name), term=applies)


def _variant_name(symbol: Symbol, purpose: str) -> str:
    return f"{symbol.key} for {purpose}"


def _default_term(symbol: Symbol) -> Term:
    value = symbol.default if symbol.value is None else symbol.value
    return (
        Undefined(MISSING, symbol.key, type=symbol.type) if value is None else Const(value, type=symbol.type)
    )


def _fill_gaps(value: Term, practice: Term) -> Term:
    """The value, with practice wherever no branch gives one."""
    if isinstance(value, Undefined) and value.code == expressions.UNCOVERED:
        return practice
    if not isinstance(value, Cases):
        return value
    branches = tuple((condition, _fill_gaps(result, practice)) for condition, result in value.branches)
    return replace(value, branches=branches, otherwise=_fill_gaps(value.otherwise, practice))
