"""The verdict on two rules: proved of the rules themselves if it can be, and shown on real inputs."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

from semcode.analysis.program import Program
from semcode.analysis.terms import Ref, Term, negated
from semcode.code.loading.claims import Promise
from semcode.code.model import BOOLEAN, Value
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.impact.rule_changes.whole_versions import WholeVersions
from semcode.proof.counterexamples.example import Example
from semcode.proof.equivalence.difference_example import difference_example
from semcode.proof.equivalence.effect import effect, ranges_needed
from semcode.proof.equivalence.real_examples import DifferenceSearch
from semcode.proof.equivalence.value_pair import ValuePair, upstream_symbols
from semcode.proof.prover import Outcome
from semcode.proof.questions import binding_requirements, differ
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
    versions: WholeVersions
    on_old: ValuePair | None = None
    """The two rules, each with the old version's rules upstream."""

    def finding(self) -> Finding:
        """An example with two values says more than one with a value missing."""
        if self.on_old and self._differs_upstream and (example := self._true_of_both(self.on_old)):
            return self._differs(example, self.on_old)
        outcomes = set()
        for promise in (Promise.NO_CHANGE, None):
            answer = DifferenceSearch(self.whole, promise).answer(self.local)
            if answer.example:
                return self._differs(answer.example, self.whole)
            outcomes.add(answer.outcome)
        if Outcome.UNKNOWN in outcomes:
            return Finding(Verdict.UNKNOWN, f"neither a proof nor an example was found for {self.subject}")
        if self.local.is_impossible(differ(*self.local.sides)):
            return equivalent(self.subject, self.local)
        proved = equivalent(self.subject, self.whole)
        return replace(proved, reason=f"{proved.reason}, given the {self._grounds} for what it reads")

    @property
    def _grounds(self) -> str:
        rules = "new rules" if self._differs_upstream else "rules"
        return rules if self.whole.is_impossible(differ(*self.whole.sides)) else f"{rules} and requirements"

    def _differs(self, example: Example, pair: ValuePair) -> Finding:
        stated = _with_flags_as_data(self.local) or self.local

        def value(term: Term, program: Program) -> Value | None:
            return example.value(term, pair.old if program is stated.old else pair.new)

        shown = difference_example(pair, example, self._own, (self.versions.old, self.versions.new))
        return Finding(
            Verdict.DIFFERS, f"{self.subject} can change", effect(self.subject, stated, value, shown)
        )

    def _true_of_both(self, on_old: ValuePair) -> Example | None:
        """An example whose two results are those of the two versions as they stand."""
        after = replace(self.whole, old=on_old.new, before=on_old.after)
        agreed = replace(on_old, assuming=negated(differ(*after.sides)))
        return DifferenceSearch(agreed, Promise.NO_CHANGE, after.requirements).soon_found()

    @property
    def _differs_upstream(self) -> bool:
        """Whether the old rule has other figures to read in the old version, or other tests to pass."""
        row, signature = self.whole.before, self.whole.prover.signatures.of_quantity
        if not (isinstance(row, Ref) and row.quantity in self.versions.old.quantities):
            return False

        def grounds(program: Program) -> set[int]:
            tests = binding_requirements(program, program.quantities[row.quantity])
            return {signature(name, program) for name in (row.quantity, *(one.name for one in tests))}

        return not grounds(self.versions.old) <= grounds(self.whole.old)

    @property
    def _own(self) -> Collection[str]:
        """The symbol that the rules define, and any others that are carried forward with it."""
        own = {quantity.symbol.key for _, quantity in self.whole.quantities if quantity.symbol}
        cycles = (program.recurrences.get(quantity.name) for program, quantity in self.whole.quantities)
        return own.union(*(cycle.quantities for cycle in cycles if cycle))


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
