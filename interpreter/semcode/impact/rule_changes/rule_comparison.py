"""The verdict on two rules: proved of the rules themselves if it can be, and shown on real inputs."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, all_of, compared, negated
from semcode.code.loading.claims import Promise
from semcode.code.model import BOOLEAN, Value
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.proof.counterexamples.example import Example
from semcode.proof.equivalence.difference_example import difference_example
from semcode.proof.equivalence.effect import effect, ranges_needed
from semcode.proof.equivalence.real_examples import DifferenceSearch
from semcode.proof.equivalence.value_pair import ValuePair, upstream_symbols
from semcode.proof.prover import Outcome
from semcode.proof.questions import differ, holds, in_version
from semcode.proof.slicing import as_data


def equivalent(subject: str, contrast: ValuePair) -> Finding:
    ranges = ranges_needed(contrast)
    proviso = f" where {' and '.join(ranges)}" if ranges else ""
    return Finding(Verdict.EQUIVALENT, f"{subject} is proved unchanged{proviso}")


@dataclass(frozen=True)
class RuleComparison:
    subject: str
    local: ValuePair
    """The two rules, with what they read as data."""
    whole: ValuePair
    """The two rules, each with the new version's rules upstream."""
    original: Program
    """The old version, with its own rules upstream."""

    def finding(self) -> Finding:
        """An example with two values says more than one with a value missing."""
        outcomes = set()
        for promise in (Promise.NO_CHANGE, None):
            search = DifferenceSearch(self.whole, promise)
            answer = search.answer(self.local)
            if answer.example:
                return self._differs(self._best(answer.example, search))
            outcomes.add(answer.outcome)
        if Outcome.UNKNOWN in outcomes:
            return Finding(Verdict.UNKNOWN, f"neither a proof nor an example was found for {self.subject}")
        if self.local.is_impossible(differ(*self.local.sides)):
            return equivalent(self.subject, self.local)
        proved = equivalent(self.subject, self.whole)
        return replace(proved, reason=f"{proved.reason}, given the {self._grounds} for what it reads")

    @property
    def _grounds(self) -> str:
        rules = "new rules" if self._changed_upstream else "rules"
        return rules if self.whole.is_impossible(differ(*self.whole.sides)) else f"{rules} and requirements"

    def _differs(self, example: Example) -> Finding:
        stated = _with_flags_as_data(self.local) or self.local

        def value(term: Term, program: Program) -> Value | None:
            return example.value(term, self.whole.old if program is stated.old else self.whole.new)

        shown = difference_example(self.whole, example, self._own, self.original)
        return Finding(
            Verdict.DIFFERS, f"{self.subject} can change", effect(self.subject, stated, value, shown)
        )

    def _best(self, example: Example, search: DifferenceSearch) -> Example:
        """One that is true of the old version as it stands, if changes upstream allow of any."""
        before, old = self.whole.before, self.whole.old
        as_it_stands = replace(self.whole, old=self.original, after=before, new=old)
        alike = [
            negated(holds(compared("!=", in_version(self.original, ref), in_version(old, ref))))
            for ref in self._changed_upstream
        ]
        agreed = all_of(negated(differ(*as_it_stands.sides)), *alike)
        if example.value(all_of(agreed, *as_it_stands.requirements), old):
            return example
        return search.also(agreed, as_it_stands.requirements) or example

    @property
    def _changed_upstream(self) -> list[Term]:
        """What the rules read for their own row, and the old version calculates in another way."""
        signature, known = self.whole.prover.signatures.of_quantity, self.original.quantities
        rules = (quantity.term for _, quantity in self.whole.quantities)
        read = dict.fromkeys(part for rule in rules for part in _references(rule) if part.quantity in known)
        others = (
            ref for ref in read if (symbol := known[ref.quantity].symbol) and symbol.key not in self._own
        )
        return [
            r for r in others if signature(r.quantity, self.original) != signature(r.quantity, self.whole.old)
        ]

    @property
    def _own(self) -> Collection[str]:
        """The symbol that the rules define, and any others that are carried forward with it."""
        own = {quantity.symbol.key for _, quantity in self.whole.quantities if quantity.symbol}
        cycles = (program.recurrences.get(quantity.name) for program, quantity in self.whole.quantities)
        return own.union(*(cycle.quantities for cycle in cycles if cycle))


def _references(term: Term) -> Iterator[Ref]:
    """Those outside any range."""
    if isinstance(term, Ref):
        yield term
    for part in () if term.closed else term.args:
        yield from _references(part)


def _with_flags_as_data(contrast: ValuePair) -> ValuePair | None:
    """Treats new conditions as inputs, so that a difference is stated by their names.

    Not so where part of the rule has only moved into that condition.
    """
    pairs = (contrast.old, contrast.before), (contrast.new, contrast.after)
    for (program, row), (other_program, other_row) in (pairs, pairs[::-1]):
        if flags := _flags(row, program, other_program):
            cut = as_data(program, flags)
            if upstream_symbols(other_row, other_program).keys() <= upstream_symbols(row, cut).keys():
                return replace(contrast, old=cut) if program is contrast.old else replace(contrast, new=cut)
    return None


def _flags(row: Term, program: Program, other: Program) -> set[str]:
    """The conditions that a value rests on and that only this program calculates."""
    subject = program.quantities[row.quantity].symbol if isinstance(row, Ref) else None
    truths = (
        key for key, one in upstream_symbols(row, program).items() if one.type == BOOLEAN and one != subject
    )
    return {key for key in truths if program.code.defining(key) and not other.code.defining(key)}
