"""Proves or refutes what a Modification claims about the change from one version to another."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from semcode.analysis.lowering.dispatch import lower_as
from semcode.analysis.lowering.scope import Scope
from semcode.analysis.program import Program
from semcode.analysis.terms import TRUE, Term, all_of, negated
from semcode.code.loading.claims import Claim, Promise
from semcode.code.model import BOOLEAN, Sort, Symbol
from semcode.language.printer import unparse
from semcode.language.tree import Node
from semcode.messages import Message, Problems, Refusal, refusal
from semcode.proof.equivalence.difference_example import difference_example
from semcode.proof.equivalence.real_examples import DifferenceSearch
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.prover import Outcome, Prover
from semcode.proof.questions import holds, row_of
from semcode.proof.slicing import slice_program


class ClaimProver:
    def __init__(self, old: Program, new: Program) -> None:
        self._old, self._new, self._prover = old, new, Prover()

    def verdict(self, claim: Claim) -> Message:
        symbol = self._symbol(claim)
        scope = self._condition(claim.assuming, symbol)
        if claim.only_when:
            scope = all_of(scope, negated(holds(self._condition(claim.only_when, symbol))))
        row = row_of(self._new, symbol.key)
        local = ValuePair(self._prover, *self._changed_parts, row, row, scope)
        whole = replace(local, old=self._old, new=self._new)
        answer = DifferenceSearch(whole, claim.promise).answer(local)
        if claim.promise is Promise.NO_CHANGE and not answer.example:
            lopsided = DifferenceSearch(whole, None).answer(local)
            answer = answer if lopsided.outcome is Outcome.PROVED else lopsided
        if answer.outcome is Outcome.PROVED:
            return self._proved(claim, local if local.rules_out(local.moves(claim.promise)) else whole)
        if answer.example is None:
            text = f"it is unknown whether the Modification {claim.text}"
            mend = "Try a claim about the symbol that the changed clause defines."
            return Message("unknown-claim", text, claim.location, mend=mend, severity="warning")
        computed = {clause.defines or "" for one in (self._old, self._new) for clause in one.clauses.values()}
        details = (
            f"For example, {difference_example(whole, answer.example, computed).sentence(symbol.key)}.",
        )
        mend = "Correct the edits, or narrow the claim with `assuming …`."
        text = f"it is not true that the Modification {claim.text}"
        return Message("false-claim", text, claim.location, mend=mend, details=details)

    def _proved(self, claim: Claim, contrast: ValuePair) -> Message:
        if contrast.rules_out():
            text = "this claim is about no case at all, so it says nothing"
            return Message(
                "empty-claim", text, claim.location, mend="Correct its condition.", severity="warning"
            )
        is_total = claim.promise is Promise.NO_CHANGE or contrast.rules_out(contrast.lopsided)
        proviso = "" if is_total else ", wherever both versions give a value"
        text = f"proved: the Modification {claim.text}{proviso}"
        return Message("proved-claim", text, claim.location, severity="note")

    @cached_property
    def _changed_parts(self) -> tuple[Program, Program]:
        """The rules whose results can differ. What they share can then be any value, which is quicker."""
        old, new, signature = self._old, self._new, self._prover.signatures.of_quantity
        shared = old.quantities.keys() & new.quantities.keys()
        unchanged = {name for name in shared if signature(name, old) == signature(name, new)}

        def part(program: Program) -> Program:
            quantities = (*old.quantities.values(), *new.quantities.values())
            keys = {q.symbol.key for q in quantities if q.symbol and q.name not in unchanged}
            clauses = program.code.clauses.values()
            return slice_program(program.code, (c for c in clauses if c.defines in keys or c.for_purposes_of))

        try:
            return part(old), part(new)
        except Refusal:
            return old, new

    def _symbol(self, claim: Claim) -> Symbol:
        try:
            symbol = self._new.symbol(unparse(claim.symbol))
        except Refusal as refused:
            raise Refusal(*(replace(m, location=claim.symbol.location) for m in refused.messages)) from None
        earlier = self._old.code.symbols.get(symbol.key)
        if earlier is None or earlier.type.sort is not symbol.type.sort:
            text = f"{symbol.key} is new, so there is nothing to compare it with"
            raise refusal("bad-claim", text, claim.symbol.location, "Name a symbol that both versions have.")
        if claim.promise is not Promise.NO_CHANGE and symbol.type.sort not in (Sort.NUMBER, Sort.TIME):
            text = f"{symbol.key} is not an amount, so it is neither raised nor lowered"
            raise refusal(
                "bad-claim", text, claim.symbol.location, "Say when it changes, or that it does not."
            )
        return symbol

    def _condition(self, node: Node | None, symbol: Symbol) -> Term:
        if node is None:
            return TRUE
        scope = Scope(self._new.code, self._new.calendar, lambda read: read.key, Problems())
        condition = lower_as(BOOLEAN, node, scope.over(symbol.indices))
        scope.problems.refuse_if_any()
        return condition
