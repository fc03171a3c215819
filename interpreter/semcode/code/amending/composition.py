"""A Code with Modifications applied. The order in which they are named makes no difference."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from semcode.code.amending.dangling_references import check_repeals, check_symbol_names
from semcode.code.amending.dependencies import Register, check_exclusions
from semcode.code.amending.patches import Patch, TrackedClause, make_patches
from semcode.code.amending.symbol_changes import apply_symbol_changes, conflicting_keys
from semcode.code.loading.clauses import legal_rank
from semcode.code.loading.code_files import LoadedCode
from semcode.code.loading.indices import merge_indices
from semcode.code.loading.modifications import Modification
from semcode.code.loading.symbols import resolve_symbols
from semcode.code.model import Clause, Code, Index, Symbol
from semcode.language.parser import MAX_DEPTH, parse_rule
from semcode.language.precedence import add_brackets
from semcode.language.printer import unparse
from semcode.language.tree import Node
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Location, Message, Problems, Refusal, listed

_RECONCILE = "Redraft one against the other, and name that one under `requires`; or apply only one."


class Composer:
    """Applies sets of Modifications to one Code, and caches the results."""

    def __init__(self, source: LoadedCode, register: Register, lenient: bool = False) -> None:
        self._lenient = lenient
        self.base = source.code
        self.register = register
        self._declarations = source.declarations
        self._patch_cache: dict[str, tuple[list[Patch], list[Message]]] = {}
        self._composed: dict[tuple[str, ...], Code] = {}
        self._base_clauses = {
            number: _tracked(clause, place)
            for place, (number, clause) in enumerate(self.base.clauses.items())
        }

    def compose(self, names: Iterable[str]) -> Code:
        """The Code with these Modifications and all that they require."""
        modifications = self.register.closed(names)
        key = tuple(modification.name for modification in modifications)
        if key not in self._composed:
            parts = tuple(map(Identity, (self.base, *modifications))), self._lenient
            self._composed[key] = memoised("composition", parts, lambda: self._compose(modifications))
        return self._composed[key]

    def _compose(self, modifications: tuple[Modification, ...]) -> Code:
        if not modifications:
            return self.base
        check_exclusions(modifications)
        problems = Problems()
        problems.add(*self.base.faults, *(fault for one in modifications for fault in one.faults))
        problems.add(*self._symbol_conflicts(modifications))
        current, repealed = self._apply_edits(modifications, problems)
        self._refuse_if_strict(problems)
        indices, symbols = self._resolve_declarations(modifications, problems)
        clauses = _finish_clauses(current, problems)
        self._refuse_if_strict(problems)
        not_held = (*self.base.not_held, *(n for m in modifications for n in m.fields.get("not_held", ())))
        code = replace(self.base, indices=indices, symbols=symbols, clauses=clauses, not_held=not_held)
        problems.add(*check_repeals(code, modifications, repealed))
        problems.add(*check_symbol_names(code, self.base, modifications))
        self._refuse_if_strict(problems)
        return replace(code, faults=tuple(dict.fromkeys(problems.messages)))

    def _refuse_if_strict(self, problems: Problems) -> None:
        if not self._lenient:
            problems.refuse_if_any()

    def symbols_under(self, modifications: Sequence[Modification]) -> dict[str, Symbol]:
        """The symbols under some Modifications, which are in the register's order."""
        problems = Problems()
        _, symbols = self._resolve_declarations(modifications, problems)
        self._refuse_if_strict(problems)
        return symbols

    def _resolve_declarations(
        self, modifications: Sequence[Modification], problems: Problems
    ) -> tuple[dict[str, Index], dict[str, Symbol]]:
        added = [index for modification in modifications for index in modification.indices]
        indices = merge_indices([*self.base.indices.values(), *added], problems)
        self._refuse_if_strict(problems)
        declarations = apply_symbol_changes(self._declarations, modifications, problems)
        return indices, resolve_symbols(declarations, indices, problems)

    def _apply_edits(
        self, modifications: Sequence[Modification], problems: Problems
    ) -> tuple[dict[str, TrackedClause], dict[tuple[str, str], Clause]]:
        """The remaining clauses by number, and the repealed ones by Modification and number."""
        patches: list[Patch] = []
        for modification in modifications:
            with problems.gathering():
                patches += self._patches(modification, problems)
        conflicts = list(self._conflicts(patches))
        problems.add(*conflicts)
        self._refuse_if_strict(problems)
        current, repealed = dict(self._base_clauses), {}
        disputed = {conflict.clause for conflict in conflicts}
        for patch in (patch for patch in patches if patch.number not in disputed):
            change = patch.change
            if change is None:
                repealed[patch.modification, patch.number] = _untrack(current.pop(patch.number))
            else:
                tracked = change if isinstance(change, TrackedClause) else change(current[patch.number])
                _check_depth(tracked, patch)
                current[patch.number] = _record_author(tracked, patch.modification)
        return current, repealed

    def _patches(self, modification: Modification, problems: Problems) -> list[Patch]:
        if modification.name not in self._patch_cache:
            own = Problems()
            drafted_against, _ = self._apply_edits(self.register.closed(modification.requires), own)
            patches = make_patches(modification, drafted_against, own)
            self._refuse_if_strict(own)
            self._patch_cache[modification.name] = patches, own.messages
        patches, faults = self._patch_cache[modification.name]
        problems.add(*faults)
        return patches

    def _conflicts(self, patches: Sequence[Patch]) -> Iterator[Message]:
        for earlier, later in combinations(patches, 2):
            if earlier.touches(later) and not self._builds_on(later.modification, earlier.modification):
                yield _conflict(earlier, later, self._base_clauses.get(later.number))

    def _symbol_conflicts(self, modifications: Sequence[Modification]) -> Iterator[Message]:
        for earlier, later in combinations(modifications, 2):
            for key in (key for key in later.symbols if key in earlier.symbols):
                if self._builds_on(later.name, earlier.name):
                    break
                ours, theirs = later.symbols[key], earlier.symbols[key]
                if not (self._inherits(earlier, key) and self._inherits(later, key)):
                    action, here, there = f"declare {key}", ours.location, theirs.location
                elif keys := conflicting_keys(ours, theirs):
                    action = f"change {listed(f'`{name}`' for name in keys)} of {key}"
                    here, there = ours.fields.at(keys[0]), theirs.fields.at(keys[0])
                else:
                    continue
                text = f"{earlier.name} and {later.name} conflict: both {action}"
                yield Message("conflict", text, here, mend=_RECONCILE, details=(_quote_line(there),))

    def _builds_on(self, later: str, earlier: str) -> bool:
        return earlier in self.register.required_by(later)

    def _inherits(self, modification: Modification, key: str) -> bool:
        """Whether a symbol is in the text that a Modification was drafted against."""
        required = self.register.closed(modification.requires)
        return key in self._declarations or any(key in other.symbols for other in required)


def _tracked(clause: Clause, place: int) -> TrackedClause:
    position, part = ((0, legal_rank(clause.number, "", place)),), ("", clause.number)
    return memoised(
        "tracked", (Identity(clause), place), lambda: TrackedClause.of(clause, position, part), MANY
    )


def _quote_line(location: Location) -> str:
    return f"{location}: {location.text.strip()}"


def _conflict(earlier: Patch, later: Patch, original: TrackedClause | None) -> Message:
    if earlier.modification == later.modification:
        text, mend = f"two edits of {later.modification} touch the same text", "Make them into one edit."
    else:
        text = f"{earlier.modification} and {later.modification} conflict: they edit the same text"
        mend = _RECONCILE
    details = [f"{patch.modification} {patch.action} ({patch.location})" for patch in (earlier, later)]
    if original and original.quoted_lines():
        details += [
            "Before any Modification, the clause reads:",
            *(f"  {line}" for line in original.quoted_lines()),
        ]
    return Message("conflict", text, later.location, later.number, mend, details=tuple(details))


def _check_depth(tracked: TrackedClause, patch: Patch) -> None:
    if tracked.rule and tracked.rule.depth() > MAX_DEPTH:
        text = (
            f"{patch.modification} gives it more than {MAX_DEPTH} operations in a row or inside one another"
        )
        mend = "Give part of it a symbol and a clause of its own."
        raise Refusal(Message("bad-edit", text, patch.location, patch.number, mend))


def _record_author(tracked: TrackedClause, modification: str) -> TrackedClause:
    authors = tuple(dict.fromkeys([*tracked.clause.modified_by, modification]))
    return replace(tracked, clause=replace(tracked.clause, modified_by=authors))


def _untrack(tracked: TrackedClause) -> Clause:
    if not tracked.clause.modified_by:
        return tracked.clause
    return replace(tracked.clause, rule=tracked.rule.node() if tracked.rule else None, text=tracked.text.text)


def _finish_clauses(current: Mapping[str, TrackedClause], problems: Problems) -> dict[str, Clause]:
    """The clauses in legal order, with the brackets that their new parts need."""
    clauses = {}
    # The final 0 sorts a clause between those inserted before it (-1) and after it (1).
    for tracked in sorted(current.values(), key=lambda tracked: (*tracked.position, (0, ()))):
        clause = _untrack(tracked)
        clauses[clause.number] = replace(clause, rule=None)
        with problems.gathering(clause.number):
            if clause.rule and clause.modified_by:
                clause = replace(clause, rule=_check_well_formed(add_brackets(clause.rule), clause))
            clauses[clause.number] = clause
    return clauses


def _reads_back(rule: Node) -> bool:
    return parse_rule(unparse(rule)).structure() == rule.structure()


def _check_well_formed(rule: Node, clause: Clause) -> Node:
    """A valid replacement can still make an invalid rule, as a sum does on the left of `=`."""
    with Problems().gathering():
        if memoised("well formed", rule, lambda: _reads_back(rule), MANY):
            return rule
    text = f"as amended by {listed(clause.modified_by)}, this is no longer a rule"
    place = next((node.location for _, node in rule.walk() if node.written_by), clause.location)
    mend = "Replace a part with one of the same kind, or give the whole `rule`."
    raise Refusal(Message("bad-edit", text, place, mend=mend, details=(unparse(rule),)))
