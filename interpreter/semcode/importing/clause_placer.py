"""Decides which clause of a Code each formula of a text replaces, adds or is an exception to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import reduce

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.code.model import Clause, Code
from semcode.importing.clauses import ImportedClause
from semcode.importing.formulas.references import condition_of
from semcode.importing.modification import with_locations
from semcode.importing.passages.outline import CLAUSE_NUMBER
from semcode.importing.tracked_changes.rebase import is_same_rule
from semcode.language.parser import parse_rule
from semcode.language.precedence import add_brackets
from semcode.language.tree import Kind, Node
from semcode.messages import Message

_NOTWITHSTANDING = re.compile(r"\bnotwithstanding\b(.*)", re.I)
_PURPOSES = re.compile(
    r"\bfor the purposes? of (?:paragraph|clause)s? ((?:[\w.]*\d\w*(?:,? and |, )?)+)", re.I
)


class ClausePlacer:
    def __init__(self, code: Code) -> None:
        self._code = code
        self._numbers: dict[tuple[str | None, str], str] = {}
        """Where the general rule for a symbol went, by the number that the text gives it and its key."""
        self.given: dict[str, list[Clause]] = {}
        """Each new text of each clause, in order. It is empty for a clause that is only quoted."""
        self.messages: list[Message] = []

    def place(self, formulas: Iterable[ImportedClause]) -> None:
        # An exception must know its general rule, which the text may give after it.
        for formula in sorted(formulas, key=_is_qualified):
            self._place(formula)

    def _place(self, formula: ImportedClause) -> None:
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
