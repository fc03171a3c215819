"""A Code with Modifications applied. The order in which they are named makes no difference."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from semcode.code.amending.dangling_references import misnamed, still_used
from semcode.code.amending.dependencies import Register, check_exclusions
from semcode.code.amending.patches import Draft, Patch, locate
from semcode.code.amending.symbol_changes import contested, redeclared
from semcode.code.loading.clauses import legal_rank
from semcode.code.loading.code_files import Source
from semcode.code.loading.indices import gather_indices
from semcode.code.loading.modifications import Modification
from semcode.code.loading.symbols import resolve_symbols
from semcode.code.model import Clause, Code, Index, Symbol
from semcode.language.parser import MAX_DEPTH, parse_rule
from semcode.language.printer import bracketed, written
from semcode.language.tree import Node
from semcode.messages import Location, Message, Problems, Refusal, listed

_RECONCILE = "Redraft one against the other, and name that one under `requires`; or apply only one."


class Composer:
    def __init__(self, source: Source, register: Register, lenient: bool = False) -> None:
        self._lenient = lenient
        self.base = source.code
        self.register = register
        self._declarations = source.declarations
        self._located: dict[str, tuple[list[Patch], list[Message]]] = {}
        self._composed: dict[tuple[str, ...], Code] = {}
        self._drafts = {
            number: Draft.of(clause, ((0, legal_rank(number, "", place)),), ("", number))
            for place, (number, clause) in enumerate(self.base.clauses.items())
        }

    def compose(self, names: Iterable[str]) -> Code:
        """The Code with these Modifications and all that they require."""
        modifications = self.register.closed(names)
        key = tuple(modification.name for modification in modifications)
        if key not in self._composed:
            self._composed[key] = self._compose(modifications)
        return self._composed[key]

    def _compose(self, modifications: tuple[Modification, ...]) -> Code:
        if not modifications:
            return self.base
        check_exclusions(modifications)
        problems = Problems()
        problems.add(*self.base.faults, *(fault for one in modifications for fault in one.faults))
        problems.add(*self._symbol_conflicts(modifications))
        drafts, repealed = self._amended(modifications, problems)
        self._refuse_if_strict(problems)
        indices, symbols = self._declared(modifications, problems)
        clauses = _finished(drafts, problems)
        self._refuse_if_strict(problems)
        not_held = (*self.base.not_held, *(n for m in modifications for n in m.fields.get("not_held", ())))
        code = replace(self.base, indices=indices, symbols=symbols, clauses=clauses, not_held=not_held)
        problems.add(*still_used(code, modifications, repealed), *misnamed(code, self.base, modifications))
        self._refuse_if_strict(problems)
        return replace(code, faults=tuple(dict.fromkeys(problems.messages)))

    def _refuse_if_strict(self, problems: Problems) -> None:
        if not self._lenient:
            problems.refuse_if_any()

    def declared(self, modifications: Sequence[Modification]) -> tuple[dict[str, Index], dict[str, Symbol]]:
        """The indices and symbols under some Modifications, which are in the register's order."""
        problems = Problems()
        found = self._declared(modifications, problems)
        self._refuse_if_strict(problems)
        return found

    def _declared(
        self, modifications: Sequence[Modification], problems: Problems
    ) -> tuple[dict[str, Index], dict[str, Symbol]]:
        added = [index for modification in modifications for index in modification.indices]
        indices = gather_indices([*self.base.indices.values(), *added], problems)
        self._refuse_if_strict(problems)
        symbols = resolve_symbols(redeclared(self._declarations, modifications, problems), indices, problems)
        return indices, symbols

    def _amended(
        self, modifications: Sequence[Modification], problems: Problems
    ) -> tuple[dict[str, Draft], dict[tuple[str, str], Clause]]:
        """The clauses that stand, and those that were repealed."""
        patches: list[Patch] = []
        for modification in modifications:
            with problems.gathering():
                patches += self._patches(modification, problems)
        conflicts = list(self._conflicts(patches))
        problems.add(*conflicts)
        self._refuse_if_strict(problems)
        drafts, repealed = dict(self._drafts), {}
        disputed = {conflict.clause for conflict in conflicts}
        for patch in (patch for patch in patches if patch.number not in disputed):
            if patch.change is None:
                repealed[patch.modification, patch.number] = _clause(drafts.pop(patch.number))
            else:
                draft = (
                    patch.change if isinstance(patch.change, Draft) else patch.change(drafts[patch.number])
                )
                _check_depth(draft, patch)
                drafts[patch.number] = _signed(draft, patch.modification)
        return drafts, repealed

    def _patches(self, modification: Modification, problems: Problems) -> list[Patch]:
        if modification.name not in self._located:
            own = Problems()
            drafted_against, _ = self._amended(self.register.closed(modification.requires), own)
            patches = locate(modification, drafted_against, own)
            self._refuse_if_strict(own)
            self._located[modification.name] = patches, own.messages
        patches, faults = self._located[modification.name]
        problems.add(*faults)
        return patches

    def _conflicts(self, patches: Sequence[Patch]) -> Iterator[Message]:
        for earlier, later in combinations(patches, 2):
            if earlier.touches(later) and not self._builds_on(later.modification, earlier.modification):
                yield _conflict(earlier, later, self._drafts.get(later.number))

    def _symbol_conflicts(self, modifications: Sequence[Modification]) -> Iterator[Message]:
        for earlier, later in combinations(modifications, 2):
            for key in (key for key in later.symbols if key in earlier.symbols):
                if self._builds_on(later.name, earlier.name):
                    break
                ours, theirs = later.symbols[key], earlier.symbols[key]
                if not (self._inherits(earlier, key) and self._inherits(later, key)):
                    deed, here, there = f"declare {key}", ours.location, theirs.location
                elif keys := contested(ours, theirs):
                    deed = f"change {listed(f'`{name}`' for name in keys)} of {key}"
                    here, there = ours.fields.at(keys[0]), theirs.fields.at(keys[0])
                else:
                    continue
                text = f"{earlier.name} and {later.name} conflict: both {deed}"
                yield Message("conflict", text, here, mend=_RECONCILE, details=(_quoted(there),))

    def _builds_on(self, later: str, earlier: str) -> bool:
        return earlier in self.register.required_by(later)

    def _inherits(self, modification: Modification, key: str) -> bool:
        """Whether a symbol is in the text that a Modification was drafted against."""
        required = self.register.closed(modification.requires)
        return key in self._declarations or any(key in other.symbols for other in required)


def _quoted(location: Location) -> str:
    return f"{location}: {location.text.strip()}"


def _conflict(earlier: Patch, later: Patch, original: Draft | None) -> Message:
    if earlier.modification == later.modification:
        text, mend = f"two edits of {later.modification} touch the same text", "Make them into one edit."
    else:
        text = f"{earlier.modification} and {later.modification} conflict: they edit the same text"
        mend = _RECONCILE
    details = [f"{patch.modification} {patch.deed} ({patch.location})" for patch in (earlier, later)]
    if original and original.shown():
        details += ["Before any Modification, the clause reads:", *(f"  {line}" for line in original.shown())]
    return Message("conflict", text, later.location, later.number, mend, details=tuple(details))


def _check_depth(draft: Draft, patch: Patch) -> None:
    if draft.rule and draft.rule.depth() > MAX_DEPTH:
        text = (
            f"{patch.modification} gives it more than {MAX_DEPTH} operations in a row or inside one another"
        )
        mend = "Give part of it a symbol and a clause of its own."
        raise Refusal(Message("bad-edit", text, patch.location, patch.number, mend))


def _signed(draft: Draft, modification: str) -> Draft:
    authors = tuple(dict.fromkeys([*draft.clause.modified_by, modification]))
    return replace(draft, clause=replace(draft.clause, modified_by=authors))


def _clause(draft: Draft) -> Clause:
    if not draft.clause.modified_by:
        return draft.clause
    return replace(draft.clause, rule=draft.rule.node() if draft.rule else None, text=draft.text.text)


def _finished(drafts: Mapping[str, Draft], problems: Problems) -> dict[str, Clause]:
    """The clauses in legal order, with the brackets that their new parts need."""
    clauses = {}
    # The last step, which goes neither before nor after, sets a clause among those inserted around it.
    for draft in sorted(drafts.values(), key=lambda draft: (*draft.position, (0, ()))):
        clause = _clause(draft)
        clauses[clause.number] = replace(clause, rule=None)
        with problems.gathering(clause.number):
            if clause.rule and clause.modified_by:
                clause = replace(clause, rule=_well_formed(bracketed(clause.rule), clause))
            clauses[clause.number] = clause
    return clauses


def _well_formed(rule: Node, clause: Clause) -> Node:
    """A part may be sound in itself and out of place, as a sum is on the left of a rule."""
    with Problems().gathering():
        if parse_rule(written(rule)).structure() == rule.structure():
            return rule
    text = f"as amended by {listed(clause.modified_by)}, this is no longer a rule"
    place = next((node.location for _, node in rule.walk() if node.written_by), clause.location)
    mend = "Replace a part with one of the same kind, or give the whole `rule`."
    raise Refusal(Message("bad-edit", text, place, mend=mend, details=(written(rule),)))
