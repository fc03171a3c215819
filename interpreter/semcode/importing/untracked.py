"""The Modification that a text with no tracked changes makes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import zip_longest

from semcode.code.drafting.rule_edits import rule_edits
from semcode.code.drafting.working_copy import clause_entry
from semcode.code.model import Clause, Code, Symbol
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.code.yaml.writer import to_plain_data
from semcode.importing.clause_placer import ClausePlacer
from semcode.importing.clauses import ImportedText
from semcode.importing.modification import Draft, ImportedModification
from semcode.importing.topic_file import declaration, value_entry
from semcode.importing.tracked_changes.rebase import Base, Entry
from semcode.messages import Message, Refusal


@dataclass(frozen=True)
class Placement:
    """A text's formulas as clauses of a version."""

    drafts: tuple[Draft, ...]
    """What the text makes of the version. Any after the first hold the formulas that later ones supersede."""
    messages: tuple[Message, ...]


def base_for(reading: ImportedText, workspace: Workspace) -> Version:
    """The Code itself, unless the text builds on symbols that only one of its Modifications has."""
    own = workspace.version(reading.code.name)
    used = {symbol.key for formula in reading.clauses for symbol in formula.symbols}
    borrowed = used & reading.code.symbols.keys() - own.code.symbols.keys()
    # A text that calculates one of them is likelier that Modification's own, or a rival to it.
    if borrowed and borrowed.isdisjoint(formula.defines for formula in reading.clauses):
        for name, modification in workspace.register(own.name).sound.items():
            if borrowed <= modification.symbols.keys():
                with suppress(Refusal):
                    return workspace.version(f"{own.name}+{name}")
    return own


def place_formulas(reading: ImportedText, code: Code) -> Placement:
    """Those that could not be read, and those that the version has already, are left out."""
    placer = ClausePlacer(code)
    readable = [formula for formula in reading.clauses if formula.rule]
    placer.place(readable)
    symbols = {one.key: one for formula in readable for one in formula.symbols if one.key not in code.symbols}
    latest_first = [clauses[::-1] for clauses in placer.given.values() if clauses]
    layers = [{one.number: one for one in layer if one} for layer in zip_longest(*latest_first)]
    values = {key: one for key, one in reading.new_values.items() if key in code.symbols}
    layers = layers or ([{}] if values else [])
    drafts = tuple(_with_values(_draft(code, layers[0] | layer, symbols), values) for layer in layers)
    return Placement(drafts, (*placer.messages, *_repetition_warnings(latest_first)))


def as_modification(draft: Draft, base: Base, title: str) -> ImportedModification:
    """Refuses one that does not apply."""
    clauses = [draft.code.clauses[number] for number in draft.places if number in draft.code.clauses]
    symbols = {key: declaration(draft.code.symbols[key]) for key in draft.new_symbols}
    symbols |= {
        key: value_entry(draft.code.symbols[key])
        for key in draft.places
        if key in base.code.symbols and key not in draft.code.clauses
    }
    edits = [edit for clause in clauses for edit in _edits(base.code.clauses.get(clause.number), clause)]
    entries = {"title": title, "symbols": symbols, "edits": edits}
    base.apply(entries)
    rules = {clause.number: clause.rule for clause in clauses if clause.rule}
    return ImportedModification(base.version, base.text_of(entries), rules, draft.places)


def _edits(old: Clause | None, new: Clause) -> list[Entry]:
    if old is None:
        return [{"insert": new.number} | clause_entry(new)]
    found = rule_edits(old.rule, new.rule) if old.rule and new.rule else [{"rule": to_plain_data(new.rule)}]
    limits = ("notwithstanding", "for_purposes_of")
    found += [{key: list(getattr(new, key))} for key in limits if getattr(new, key) != getattr(old, key)]
    return [{"amend": new.number} | keys for keys in found]


def _draft(code: Code, clauses: Mapping[str, Clause], symbols: Mapping[str, Symbol]) -> Draft:
    names = {node.text for clause in clauses.values() if clause.rule for _, node in clause.rule.walk()}
    used = {key: one for key, one in symbols.items() if one.name in names and _can_be_declared(one, code)}
    amended = replace(code, symbols={**code.symbols, **used}, clauses={**code.clauses, **clauses})
    return Draft(code, amended, {number: one.location for number, one in clauses.items() if one.location})


def _with_values(draft: Draft, values: Mapping[str, Symbol]) -> Draft:
    symbols = {key: replace(one, title=draft.base.symbols[key].title) for key, one in values.items()}
    places = {key: one.location for key, one in values.items() if one.location}
    code = replace(draft.code, symbols={**draft.code.symbols, **symbols})
    return replace(draft, code=code, places={**draft.places, **places})


def _can_be_declared(symbol: Symbol, code: Code) -> bool:
    are_distinct = len(set(symbol.indices)) == len(symbol.indices)
    return are_distinct and {*symbol.indices, symbol.type.index} <= {*code.indices, None}


def _repetition_warnings(latest_first: Sequence[Sequence[Clause]]) -> Iterator[Message]:
    for last, *earlier in latest_first:
        if earlier:
            text = f"the text has {len(earlier) + 1} new formulas for {last.defines}, and the last is taken"
            mend = "Keep only the one that is proposed. If each is for some cases, say which with when."
            details = tuple(f"Another is at {one.location}." for one in reversed(earlier))
            yield Message("repeated-clause", text, last.location, last.number, mend, "warning", details)
