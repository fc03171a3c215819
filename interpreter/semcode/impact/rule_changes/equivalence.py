"""Decides whether a change alters what is computed: from the text if it can, and else by proof."""

from __future__ import annotations

from semcode.code.model import Clause, Code, Symbol
from semcode.impact.rule_changes.code_pair import CodePair
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.language.tree import Kind
from semcode.messages import Refusal

_UNCOMPARABLE = Finding(Verdict.UNKNOWN, "the two rules cannot be read with the same symbols")


def clause_finding(number: str, codes: CodePair) -> Finding:
    """Every verdict on a clause comes from here."""
    if found := _from_text(number, codes):
        return found
    from semcode.impact.rule_changes.equivalence_proofs import prove_clause  # The solver is slow to load.

    try:
        return prove_clause(number, codes)
    except Refusal:
        return _UNCOMPARABLE


def parameter_findings(before: Symbol, after: Symbol, old: Code, new: Code) -> tuple[Finding, ...]:
    """One for each symbol that reads a parameter whose value changes."""
    is_same = (before.value, before.dated_values) == (after.value, after.dated_values)
    if is_same or before.type.sort is not after.type.sort or not (before.is_parameter and after.is_parameter):
        return ()
    from semcode.impact.rule_changes.equivalence_proofs import prove_parameter

    try:
        return tuple(prove_parameter(after.key, old, new))
    except Refusal:
        return (_UNCOMPARABLE,)


def _from_text(number: str, codes: CodePair) -> Finding | None:
    if number not in codes.changed:
        return Finding(Verdict.EQUIVALENT, "only the wording changes")
    for code, other in ((codes.old, codes.new), (codes.new, codes.old)):
        clause = code.clauses.get(number)
        if clause and clause.defines and _is_alone_in_calculating(clause, clause.defines, other):
            return Finding(Verdict.DIFFERS, f"only one version calculates {clause.defines}")
    return None


def _is_alone_in_calculating(clause: Clause, key: str, other: Code) -> bool:
    symbol = other.symbols.get(key)
    if symbol is None:
        return True
    always_applies = (
        clause.rule is not None and not clause.rule.part(Kind.WHEN) and not clause.for_purposes_of
    )
    return always_applies and not (other.defining(key) or symbol.is_parameter or symbol.default is not None)
