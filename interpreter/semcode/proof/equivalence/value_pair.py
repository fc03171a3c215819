"""One value as two versions give it, and what can be proved of the two."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from semcode.analysis.operators import OPPOSITES
from semcode.analysis.program import Program
from semcode.analysis.quantities import Quantity
from semcode.analysis.terms import (
    TRUE,
    Aggregate,
    Ref,
    Term,
    all_of,
    any_of,
    compared,
    either,
    negated,
    number,
)
from semcode.code.loading.claims import Promise
from semcode.code.model import Sort, Symbol
from semcode.proof.prover import Prover
from semcode.proof.questions import (
    LEMMA_COPY,
    binding_requirements,
    differ,
    has_value,
    holds,
    in_version,
    met_on_every_row,
    requirements_met,
    symbolic_member,
)

_MAX_NESTING = 3


@dataclass(frozen=True)
class ValuePair:
    prover: Prover
    old: Program
    new: Program
    before: Term
    after: Term
    assuming: Term = TRUE
    nesting: int = 0

    @cached_property
    def sides(self) -> tuple[Term, Term]:
        return in_version(self.old, self.before), in_version(self.new, self.after)

    @cached_property
    def symbols(self) -> list[Symbol]:
        """All that either value rests on."""
        return list(
            {**upstream_symbols(self.before, self.old), **upstream_symbols(self.after, self.new)}.values()
        )

    @property
    def lopsided(self) -> Term:
        """Only one version gives a value."""
        return compared("!=", *map(has_value, self.sides))

    def moves(self, promise: Promise) -> Term:
        """Both versions give a value, and the new one is not as promised."""
        return compared(OPPOSITES[promise.value], *self.sides[::-1])

    def breach(self, promise: Promise) -> Term:
        return any_of(self.lopsided, self.moves(promise))

    def rules_out(self, *conditions: Term) -> bool:
        """Whether it is proved that the conditions never hold together."""
        question = all_of(self.assuming, *conditions, *self._lemmas)
        return self.prover.may_hold(question, self.new) is False

    def is_impossible(self, *conditions: Term) -> bool:
        """As `rules_out`, trying harder."""
        return self.rules_out(*conditions) or self.prover.is_impossible(
            all_of(self.assuming, *conditions), self.new
        )

    @cached_property
    def requirements(self) -> tuple[Term, ...]:
        """True if no `require` stops a run of either value."""
        found = {
            self.prover.signatures.of_quantity(one.name, program): in_version(
                program, met_on_every_row(program, one)
            )
            for program, quantity in self.quantities
            for one in binding_requirements(program, quantity)
        }
        return tuple(found.values())

    @property
    def requirements_of_row(self) -> Term:
        """As much of `requirements` as a proof can use."""
        return all_of(
            *(in_version(one, requirements_met(one, quantity)) for one, quantity in self.quantities)
        )

    @property
    def quantities(self) -> list[tuple[Program, Quantity]]:
        rows = (self.old, self.before), (self.new, self.after)
        return [(program, program.quantities[row.quantity]) for program, row in rows if isinstance(row, Ref)]

    def changed(self, change: Callable[[Program], Program]) -> ValuePair:
        return replace(self, old=change(self.old), new=change(self.new))

    def is_shared(self, term: Term) -> bool:
        """Whether a term of both versions means the same in each."""
        signature = self.prover.signatures.of_term
        return signature(term, self.old) == signature(term, self.new)

    @cached_property
    def _lemmas(self) -> tuple[Term, ...]:
        """The solver takes two sums for unrelated. But if no member's share falls, neither does the sum."""
        if self.nesting == _MAX_NESTING:
            return ()
        olds = self._ranges(self.before, self.old)
        news = self._ranges(self.after, self.new) if olds else []
        pairs = ((old, new) for old in olds for new in news if self._have_same_members(old, new))
        return tuple(lemma for pair in pairs for lemma in self._lemmas_from_members(*pair))

    def _ranges(self, term: Term, program: Program) -> list[Aggregate]:
        """Those that a term rests on, outside any other, and that the other version does not have."""
        if isinstance(term, Ref) and term.quantity not in program.recurrences and not self._in_both(term):
            return self._ranges(program.quantities[term.quantity].term_at(term.subscripts), program)
        if isinstance(term, Aggregate):
            return [term]
        parts = () if term.closed else term.args
        return list(dict.fromkeys(found for part in parts for found in self._ranges(part, program)))

    def _in_both(self, term: Term) -> bool:
        names = {part.quantity for part in term.walk() if isinstance(part, Ref)}
        return names <= self.old.quantities.keys() & self.new.quantities.keys() and self.is_shared(term)

    def _have_same_members(self, old: Aggregate, new: Aggregate) -> bool:
        ours, theirs = ((one.fold.function, one.fold.members, one.arguments) for one in (old, new))
        if ours != theirs or (old == new and self.is_shared(old)):
            return False
        has_spells = any(self.new.code.indices[index].spells for index in old.fold.members.indices)
        return not has_spells and all(map(self.is_shared, (old.fold.members, *old.arguments)))

    def _lemmas_from_members(self, old: Aggregate, new: Aggregate) -> Iterator[Term]:
        copy = LEMMA_COPY + self.nesting
        belongs, counted, before = symbolic_member(old, copy, self.old.code)
        _, counts, after = symbolic_member(new, copy, self.new.code)
        member = replace(self, assuming=all_of(self.assuming, belongs), nesting=self.nesting + 1)
        if old.fold.function == "sum":
            shares = either(counted, before, number(0)), either(counts, after, number(0))
            member = replace(member, before=shares[0], after=shares[1])
        elif replace(member, before=counted, after=counts).is_unchanged():
            qualifying = all_of(member.assuming, negated(holds(negated(counts))))
            member = replace(member, before=before, after=after, assuming=qualifying)
        else:
            return
        whole = replace(self, before=old, after=new)
        is_ordered = old.fold.function != "count" and before.type.sort is Sort.NUMBER
        if member.rules_out(member.lopsided):
            yield negated(whole.lopsided)
            promises = (Promise.NEVER_LOWERS, Promise.NEVER_RAISES) if is_ordered else (Promise.NO_CHANGE,)
            for promise in promises:
                if member.rules_out(member.moves(promise)):
                    yield negated(holds(whole.moves(promise)))

    def is_unchanged(self) -> bool:
        return self.rules_out(differ(*self.sides))


def upstream_symbols(term: Term, program: Program) -> dict[str, Symbol]:
    names = list(dict.fromkeys(part.quantity for part in term.walk() if isinstance(part, Ref)))
    for name in names:
        names += [read for read in program.quantities[name].reads if read not in names]
    return {symbol.key: symbol for name in names if (symbol := program.quantities[name].symbol)}
