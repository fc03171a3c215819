"""The Modification that a text with no tracked changes makes: which clause each formula replaces or adds."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import zip_longest

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.code.drafting.rule_edits import rule_edits
from semcode.code.drafting.working_copy import clause_entry
from semcode.code.model import Clause, Code, Symbol
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.code.yaml.writer import to_plain_data
from semcode.importing.clauses import ImportedClause, ImportedText
from semcode.importing.formulas.references import condition_of
from semcode.importing.modification import Draft, ImportedModification, with_locations
from semcode.importing.passages.outline import CLAUSE_NUMBER
from semcode.importing.topic_file import declaration, value_entry
from semcode.importing.tracked_changes.rebase import Base, Entry, is_same_rule
from semcode.language.parser import parse_rule
from semcode.language.precedence import add_brackets
from semcode.language.tree import Kind, Node
from semcode.messages import Message, Refusal

_NOTWITHSTANDING = re.compile(r"\bnotwithstanding\b(.*)", re.I)
_PURPOSES = re.compile(
    r"\bfor the purposes? of (?:paragraph|clause)s? ((?:[\w.]*\d\w*(?:,? and |, )?)+)", re.I
)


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
    placer = _Placer(code)
    readable = [formula for formula in reading.clauses if formula.rule]
    # An exception must know its general rule, which the text may give after it.
    for formula in sorted(readable, key=_is_qualified):
        placer.place(formula)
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


class _Placer:
    def __init__(self, code: Code) -> None:
        self._code = code
        self._numbers: dict[tuple[str | None, str], str] = {}
        """Where the general rule for a symbol went, by the number that the text gives it and its key."""
        self.given: dict[str, list[Clause]] = {}
        """Each new text of each clause, in order. It is empty for a clause that is only quoted."""
        self.messages: list[Message] = []

    def place(self, formula: ImportedClause) -> None:
        rule = _with_kept_condition(parse_rule(formula.rule or ""), formula.number, self._code)
        is_exception = bool(rule.part(Kind.WHEN)) or self._is_exception(formula)
        rule = with_locations(_with_when(rule) if is_exception else rule, formula.tree)
        new = Clause("", rule=rule, text=formula.text, location=rule.children[0].location)
        clause = self._exception(formula, new) if is_exception else self._general(formula, new)
        texts = self.given.setdefault(clause.number, [])
        known = [*texts, self._code.clauses.get(clause.number)]
        if not any(one and is_same_rule(one.rule, rule) for one in known):
            texts.append(clause)

    def _is_exception(self, formula: ImportedClause) -> bool:
        """Wording makes it one only if there is a value for it to override, other than its own clause's."""
        general = self._general_rules(formula.defines)
        has_value = formula.number not in general and (general or formula.defines in self._code.symbols)
        return bool(has_value and _is_qualified(formula))

    def _general(self, formula: ImportedClause, new: Clause) -> Clause:
        key, ours = (formula.number, formula.defines), self._counterpart(formula, new)
        if ours and not is_general(ours):
            return self._as_clause(ours.number, new)
        if key not in self._numbers:
            self._numbers[key] = ours.number if ours else self._general_number(formula)
        return self._as_clause(self._numbers[key], new)

    def _general_number(self, formula: ImportedClause) -> str:
        rivals = self._general_rules(formula.defines)
        # Under two numbers of its own, a text gives a symbol two general rules, which is a fault.
        is_second = formula.number and any(n and key == formula.defines for n, key in self._numbers)
        if is_second or not rivals:
            return self._free_number(formula)
        if formula.number and rivals[0] in self._code.clauses:
            text = f"this replaces the rule of clause {rivals[0]}, which calculates {formula.defines}"
            self._say("replaces", text, formula, "If it is an exception, say notwithstanding in its wording.")
        return rivals[0]

    def _exception(self, formula: ImportedClause, new: Clause) -> Clause:
        ours = self._counterpart(formula, new)
        number = ours.number if ours else self._free_number(formula)
        wording = _NOTWITHSTANDING.search(formula.text)
        cited = re.findall(CLAUSE_NUMBER, wording[1]) if wording else []
        peers = {one.number for one in self._defining(formula.defines)}
        overridden = [*(ours.notwithstanding if ours else self._general_rules(formula.defines)), *cited]
        kept = tuple(dict.fromkeys(one for one in overridden if one in peers and one != number))
        self.messages += _wrong_references(cited, formula, self._code)
        clause = self._as_clause(number, new)
        if purposes := _purposes(formula):
            return replace(clause, for_purposes_of=purposes, notwithstanding=kept if wording or ours else ())
        if not ours and kept and new.rule and not new.rule.part(Kind.WHEN):
            text = f"this exception's formula has no condition, so it always takes the place of {kept[0]}"
            self._say("replaces", text, formula, "If its wording has one, add it: X = … when ….")
        return replace(clause, notwithstanding=kept)

    def _counterpart(self, formula: ImportedClause, new: Clause) -> Clause | None:
        """The version's clause with this very rule; or with this number, if it is of the same kind."""
        same = (one for one in self._code.defining(formula.defines) if is_same_rule(one.rule, new.rule))
        ours = next(same, None)
        numbered = self._code.clauses.get(formula.number or "")
        if ours or numbered is None or (numbered.rule is None and numbered.number in self.given):
            return ours
        is_alike = numbered.defines == formula.defines and not (is_general(numbered) and not is_general(new))
        return numbered if is_alike or not (numbered.rule or self._defining(formula.defines)) else None

    def _as_clause(self, number: str, new: Clause) -> Clause:
        ours = self._code.clauses.get(number, new)
        return replace(ours, number=number, rule=new.rule, location=new.location, modified_by=("draft",))

    def _defining(self, key: str) -> list[Clause]:
        drafted = (texts[-1] for texts in self.given.values() if texts and texts[-1].defines == key)
        return list({one.number: one for one in (*self._code.defining(key), *drafted)}.values())

    def _general_rules(self, key: str) -> list[str]:
        return [one.number for one in self._defining(key) if is_general(one)][:1]

    def _free_number(self, formula: ImportedClause) -> str:
        number = formula.free_number({*self._code.clauses, *self.given})
        if formula.number in self._code.clauses.keys() - self.given.keys():
            text = f"{self._code.name} has another clause with this number, so this one is added as {number}"
            mend = "Give it a number that is free."
            self.messages.append(
                Message("renumbered", text, formula.tree.location, formula.number, mend, "warning")
            )
        return number

    def _say(self, code: str, text: str, formula: ImportedClause, mend: str | None) -> None:
        self.messages.append(Message(code, text, formula.tree.location, formula.number, mend, "note"))


def _wrong_references(cited: Sequence[str], formula: ImportedClause, code: Code) -> Iterator[Message]:
    """The clause that an exception first sets aside should give the same symbol."""
    other = code.clauses[cited[0]].defines if cited and cited[0] in code.clauses else None
    if other and other != formula.defines:
        text = f"this overrides paragraph {cited[0]}, which gives {other} and not {formula.defines}"
        mend = "Give the number of the paragraph that is meant."
        yield Message("wrong-reference", text, formula.tree.location, formula.number, mend, "warning")


def _is_qualified(formula: ImportedClause) -> bool:
    return bool(formula.tree.part(Kind.WHEN) or _NOTWITHSTANDING.search(formula.text) or _purposes(formula))


def _purposes(formula: ImportedClause) -> tuple[str, ...]:
    wording = _PURPOSES.search(formula.text)
    return tuple(re.findall(CLAUSE_NUMBER, wording[1])) if wording else ()


def _with_kept_condition(rule: Node, number: str | None, code: Code) -> Node:
    """A Code gives an exception's condition in words, so a new formula under its number keeps it."""
    when = condition_of(number, rule, code)
    is_plain = not rule.part(Kind.WHEN) and rule.children[1].kind is not Kind.CASES
    return replace(rule, children=(*rule.children, when)) if when and is_plain else rule


def _with_when(rule: Node) -> Node:
    """An exception applies in the cases that it lists, and leaves the rest to the general rule."""
    target, value, *when = rule.children
    if when or value.kind is not Kind.CASES or value.part(Kind.ELSE):
        return rule
    tests = [branch.children[0] for branch in value.children]
    either = reduce(lambda left, right: Node(Kind.LOGIC, "or", (left, right)), tests)
    value = value if tests[1:] else value.children[0].children[1]
    return add_brackets(replace(rule, children=(target, value, Node(Kind.WHEN, "", (either,)))))


def _repetition_warnings(latest_first: Sequence[Sequence[Clause]]) -> Iterator[Message]:
    for last, *earlier in latest_first:
        if earlier:
            text = f"the text has {len(earlier) + 1} new formulas for {last.defines}, and the last is taken"
            mend = "Keep only the one that is proposed. If each is for some cases, say which with when."
            details = tuple(f"Another is at {one.location}." for one in reversed(earlier))
            yield Message("repeated-clause", text, last.location, last.number, mend, "warning", details)
