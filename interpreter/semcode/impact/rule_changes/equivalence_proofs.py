"""Chooses the old and new rules to compare for a change, and asks the prover whether they agree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.program import Program
from semcode.analysis.terms import TRUE, Term
from semcode.code.model import Clause, Code
from semcode.impact.rule_changes.code_pair import CodePair
from semcode.impact.rule_changes.rule_comparison import RuleComparison, equivalent
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.impact.rule_changes.whole_versions import WholeVersions
from semcode.messages import listed
from semcode.proof.equivalence.value_pair import ValuePair
from semcode.proof.prover import Prover
from semcode.proof.questions import row_of
from semcode.proof.slicing import (
    slice_program,
    symbols_named_in,
    with_symbols_for,
    with_upstream,
    without_data_for,
)

_Rules = tuple[Sequence[Clause], Sequence[Clause]]


def prove_clause(number: str, codes: CodePair) -> Finding:
    """The clauses that define one symbol are judged together, unless this one is the same by itself."""
    old, new = codes.old, codes.new
    before, after = old.clauses.get(number), new.clauses.get(number)
    keys = list(dict.fromkeys(clause.defines for clause in (before, after) if clause and clause.rule))
    if len(keys) != 1:
        return Finding(Verdict.UNKNOWN, "the clause is about something else in each version")
    if keys[0] is None:
        return _prove_requirement(number, codes)
    rules = old.defining(keys[0]), new.defining(keys[0])
    changed = {c.number for clauses in rules for c in clauses if c.number in codes.changed} - {number}
    if changed and before and after and _precedence(before) == _precedence(after):
        alone = [replace(clause, notwithstanding=(), for_purposes_of=()) for clause in (before, after)]
        for subject, contrast in _contrasts(keys[0], (alone[:1], alone[1:]), codes):
            if contrast.is_unchanged():
                return equivalent(subject, contrast)
    if keys[0] not in codes.symbol_findings:
        codes.symbol_findings[keys[0]] = _prove_symbol(keys[0], rules, codes)
    found = codes.symbol_findings[keys[0]]
    together = f", taken together with {listed(sorted(changed))}" if changed else ""
    in_practice = any(clause.practice for clauses in rules for clause in clauses)
    return replace(
        found, reason=found.reason + together + ", with practice where the rule is silent" * in_practice
    )


def prove_parameter(key: str, old: Code, new: Code) -> Iterator[Finding]:
    """For each symbol that reads a parameter, what its new value does under the new rules."""
    earlier = replace(
        new.symbols[key], value=old.symbols[key].value, dated_values=old.symbols[key].dated_values
    )
    codes = replace(new, symbols={**new.symbols, key: earlier}), new
    readers = (
        clause for clause in new.clauses.values() if new.symbols[key] in symbols_named_in([clause], new)
    )
    versions = WholeVersions.of(*codes)
    for target in dict.fromkeys(clause.defines for clause in readers):
        if target and target != key:
            rules = _with_purposes(new.defining(target), new)
            before, after = (without_data_for(slice_program(code, rules), {key}) for code in codes)
            row = row_of(after, target)
            whole = versions.with_old_value(key, target), versions.after
            yield _compare(target, ValuePair(Prover(), before, after, row, row), whole, versions)


def _prove_requirement(number: str, codes: CodePair) -> Finding:
    rules = [[c] if (c := code.clauses.get(number)) and c.rule else [] for code in (codes.old, codes.new)]
    programs, name = _programs((rules[0], rules[1]), codes), f"require {number}"
    rows = (row_of(program, name) if name in program.quantities else TRUE for program in programs)
    before, after = rows
    local = ValuePair(Prover(codes.prover), *programs, before, after)
    whole = codes.whole.with_old_requirement(name), codes.whole.after
    found = _compare("whether the requirement is met", local, whole, codes.whole)
    if found.verdict is Verdict.EQUIVALENT and len({c.on_failure for clauses in rules for c in clauses}) > 1:
        return Finding(Verdict.UNKNOWN, "the requirement is the same, but not what follows a breach of it")
    return found


def _prove_symbol(key: str, rules: _Rules, codes: CodePair) -> Finding:
    found = []
    for subject, contrast in _contrasts(key, rules, codes):
        if contrast.is_unchanged():
            found.append(equivalent(subject, contrast))
            continue
        versions = codes.whole
        on_new = replace(contrast, old=versions.with_old_rules(key), new=versions.after)
        on_old = replace(contrast, old=versions.reversed.after, new=versions.reversed.with_old_rules(key))
        if len({any(map(is_general, clauses)) for clauses in rules}) > 1:
            on_new, on_old = (one.changed(partial(without_data_for, keys={key})) for one in (on_new, on_old))
        found.append(RuleComparison(subject, contrast, on_new, versions, on_old).finding())
    worst_first = (Verdict.DIFFERS, Verdict.UNKNOWN, Verdict.EQUIVALENT)
    return min(found, key=lambda finding: worst_first.index(finding.verdict))


def _compare(
    subject: str, local: ValuePair, whole: tuple[Program, Program], versions: WholeVersions
) -> Finding:
    return RuleComparison(subject, local, replace(local, old=whole[0], new=whole[1]), versions).finding()


def _contrasts(key: str, rules: _Rules, codes: CodePair) -> Iterator[tuple[str, ValuePair]]:
    """For a symbol, and for each clause within which it has a value of its own."""
    before, after = _programs(rules, codes)
    if any(is_general(clause) for clauses in rules for clause in clauses):
        before, after = without_data_for(before, {key}), without_data_for(after, {key})
    quantities = {**after.quantities, **before.quantities}.values()
    prover = Prover(codes.prover)
    for name in (one.name for one in quantities if one.symbol and one.symbol.key == key):
        if not name.startswith(exception_quantity_name("")):
            subject = name.replace(" for ", " within clause ")
            yield subject, ValuePair(prover, before, after, _row(before, name, key), _row(after, name, key))


def _row(program: Program, name: str, key: str) -> Term:
    return row_of(program, name if name in program.quantities else key)


def _programs(rules: _Rules, codes: CodePair) -> tuple[Program, Program]:
    """Both read the same values, as the new version declares them. Each calculates its own new symbols."""
    old, new = codes.old, codes.new
    both = replace(new, symbols={**old.symbols, **new.symbols}, indices={**old.indices, **new.indices})

    def needed(clauses: Sequence[Clause], code: Code, other: Code) -> list[Clause]:
        return _with_purposes(with_upstream(clauses, code, code.symbols.keys() - other.symbols.keys()), new)

    before, after = needed(rules[0], old, new), needed(rules[1], new, old)
    both = with_symbols_for([*before, *after], both)
    return slice_program(both, before), slice_program(both, after)


def _with_purposes(clauses: Sequence[Clause], code: Code) -> list[Clause]:
    """Within some clauses, a symbol may not be what it is in the others."""
    numbers, keys = {clause.number for clause in clauses}, {clause.defines for clause in clauses}
    special = (c for c in code.clauses.values() if numbers.intersection(c.for_purposes_of))
    return [*clauses, *(clause for clause in special if clause.defines not in keys)]


def _precedence(clause: Clause) -> object:
    return set(clause.notwithstanding), set(clause.for_purposes_of), is_general(clause)
