"""Chooses the old and new rules to compare for a change, and asks the prover whether they agree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.analysis.lowering.references import exception_quantity_name
from semcode.analysis.program import Program
from semcode.analysis.terms import TRUE, Ref, Term
from semcode.code.loading.claims import Promise
from semcode.code.model import BOOLEAN, Clause, Code
from semcode.impact.rule_changes.code_pair import CodePair
from semcode.impact.rule_changes.verdicts import Finding, Verdict
from semcode.messages import listed
from semcode.proof.equivalence.effect import effect, ranges_needed
from semcode.proof.equivalence.value_pair import ValuePair, upstream_symbols
from semcode.proof.prover import Answer, Outcome, Prover
from semcode.proof.questions import row_of
from semcode.proof.slicing import (
    as_data,
    slice_program,
    symbols_named_in,
    with_symbols_for,
    with_upstream,
    without_data_for,
)

_UPSTREAM = 3
"""How many rules back to look for a reason why a change makes no difference."""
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
                return _equivalent(subject, contrast)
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
    for target in dict.fromkeys(clause.defines for clause in readers):
        if target and target != key:
            rules = _with_purposes(new.defining(target), new)
            before, after = (without_data_for(slice_program(code, rules), {key}) for code in codes)
            row = row_of(after, target)
            yield _finding(target, ValuePair(Prover(), before, after, row, row))


def _prove_requirement(number: str, codes: CodePair) -> Finding:
    rules = [[c] if (c := code.clauses.get(number)) and c.rule else [] for code in (codes.old, codes.new)]
    programs, name = _programs((rules[0], rules[1]), codes), f"require {number}"
    rows = (row_of(program, name) if name in program.quantities else TRUE for program in programs)
    before, after = rows
    found = _finding(
        "whether the requirement is met", ValuePair(Prover(codes.prover), *programs, before, after)
    )
    if found.verdict is Verdict.EQUIVALENT and len({c.on_failure for clauses in rules for c in clauses}) > 1:
        return Finding(Verdict.UNKNOWN, "the requirement is the same, but not what follows a breach of it")
    return found


def _prove_symbol(key: str, rules: _Rules, codes: CodePair) -> Finding:
    found = []
    for place, (subject, contrast) in enumerate(_contrasts(key, rules, codes)):
        if contrast.is_unchanged():
            found.append(_equivalent(subject, contrast))
            continue
        wider = list(_contrasts(key, rules, codes, _UPSTREAM))[place][1]
        if wider.new.code.clauses != contrast.new.code.clauses and wider.is_unchanged():
            proved = _equivalent(subject, wider)
            found.append(replace(proved, reason=f"{proved.reason}, given the rules for what it reads"))
        else:
            found.append(_finding(subject, contrast))
    worst_first = (Verdict.DIFFERS, Verdict.UNKNOWN, Verdict.EQUIVALENT)
    return min(found, key=lambda finding: worst_first.index(finding.verdict))


def _finding(subject: str, contrast: ValuePair) -> Finding:
    simpler = _with_flags_as_data(contrast)
    if simpler and _can_differ(contrast) and _find_difference(simpler).example:
        contrast = simpler
    answer = _find_difference(contrast)
    if answer.outcome is Outcome.PROVED:
        return _equivalent(subject, contrast)
    if answer.example is None:
        return Finding(Verdict.UNKNOWN, f"neither a proof nor an example was found for {subject}")
    return Finding(Verdict.DIFFERS, f"{subject} can change", effect(subject, contrast, answer.example))


def _can_differ(contrast: ValuePair) -> bool:
    is_seen = contrast.prover.is_seen_to_hold(contrast.moves(Promise.NO_CHANGE), contrast.new)
    return is_seen or _find_difference(contrast).example is not None


def _find_difference(contrast: ValuePair) -> Answer:
    """An example with two values says more than one with a value missing."""
    moved = contrast.never(contrast.moves(Promise.NO_CHANGE))
    if moved.example:
        return moved
    lopsided = contrast.never(contrast.lopsided)
    return moved if lopsided.outcome is Outcome.PROVED else lopsided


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


def _equivalent(subject: str, contrast: ValuePair) -> Finding:
    ranges = ranges_needed(contrast)
    proviso = f" where {' and '.join(ranges)}" if ranges else ""
    return Finding(Verdict.EQUIVALENT, f"{subject} is proved unchanged{proviso}")


def _contrasts(key: str, rules: _Rules, codes: CodePair, depth: int = 0) -> Iterator[tuple[str, ValuePair]]:
    """For a symbol, and for each clause within which it has a value of its own."""
    before, after = _programs(rules, codes, depth)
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


def _programs(rules: _Rules, codes: CodePair, depth: int = 0) -> tuple[Program, Program]:
    """Both read the same values, as the new version declares them. Each calculates its own new symbols."""
    old, new = codes.old, codes.new
    both = replace(new, symbols={**old.symbols, **new.symbols}, indices={**old.indices, **new.indices})
    touched = {c.defines for code in (old, new) for n, c in code.clauses.items() if n in codes.changed}
    unchanged = both.symbols.keys() - touched

    def needed(clauses: Sequence[Clause], code: Code, other: Code) -> list[Clause]:
        own = code.symbols.keys() - other.symbols.keys()
        kept = with_upstream(with_upstream(clauses, code, own, len(own)), code, unchanged | own, depth)
        return _with_purposes(kept, new)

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
