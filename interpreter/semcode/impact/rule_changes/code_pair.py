"""Two texts of a Code, with the work that the verdicts on their clauses have in common."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from semcode.code.model import Code
from semcode.impact.rule_changes.verdicts import Finding, operative_parts

if TYPE_CHECKING:
    from semcode.impact.rule_changes.whole_versions import WholeVersions
    from semcode.proof.prover import Prover


@dataclass(frozen=True)
class CodePair:
    old: Code
    new: Code
    symbol_findings: dict[str, Finding] = field(default_factory=dict)
    """Kept, since several clauses may define one symbol."""

    @cached_property
    def changed(self) -> set[str]:
        """The numbers of the clauses that differ in more than wording."""
        old, new = self.old.clauses, self.new.clauses
        edited = (number for number in {*old, *new} if old.get(number) != new.get(number))
        return {n for n in edited if operative_parts(old.get(n)) != operative_parts(new.get(n))}

    @cached_property
    def prover(self) -> Prover:
        """Holds the rules already encoded: the clauses of one Modification read much the same ones."""
        from semcode.proof.prover import Prover  # The solver is slow to load.

        return Prover()

    @cached_property
    def whole(self) -> WholeVersions:
        from semcode.impact.rule_changes.whole_versions import WholeVersions

        return WholeVersions.of(self.old, self.new)
