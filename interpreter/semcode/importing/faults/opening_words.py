"""Where a formula's opening sentence announces a symbol, an operation or a condition that it lacks."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from semcode import decimals
from semcode.code.model import BOOLEAN, Code
from semcode.importing.faults.descriptions import Term, description_faults
from semcode.importing.faults.list_of_terms import title_in
from semcode.importing.formulas.references import condition_of, fits, key_of
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Message

_BRACKETED = re.compile(r"\((\w+)\)")
_EXTREMES = {
    "max": re.compile(r"\bthe (?:greater|greatest|higher|highest|larger|(?<=be the )maximum) of\b"),
    "min": re.compile(r"\bthe (?:lesser|least|lower|lowest|smaller|(?<=be the )minimum) of\b"),
}
_CONDITION = re.compile(
    r"(?:^|, )(?:if|where|when|whenever|while)(?: [^,: ]+){2,}|\b(?:unless|except)\b[^,:]+", re.I
)
_PERCENTAGE = re.compile(r"\b(\d{1,6}(?:\.\d{1,6})?) ?(?:%|per ?cent\b)")
_TESTS = (Kind.CASES, Kind.WHEN, Kind.WHERE, Kind.OTHERWISE, Kind.COMPARISON, Kind.LOGIC, Kind.MEMBERSHIP)


def opening_faults(
    number: str | None, wording: str, rules: Sequence[Node], vocabulary: Vocabulary
) -> Iterator[Message]:
    """A clause that is copied from another may keep that one's words."""
    sentence = re.split(r"(?<=[a-z)])\. ", wording)[-1]
    for target in (rule.children[0] for rule in rules):
        if title := title_in(sentence, target.text):
            yield from description_faults([Term(target, title, title, None)], vocabulary.code, "the wording")
    yield from _opposite_extremes(sentence, rules)
    yield from _other_percentage(sentence, rules)
    if not any(condition_of(number, rule, vocabulary.code) for rule in rules):
        yield from _unwritten_condition(sentence, rules, vocabulary.code)
    yield from _other_subject(sentence, rules, vocabulary)


def _other_subject(sentence: str, rules: Sequence[Node], vocabulary: Vocabulary) -> Iterator[Message]:
    """The sentence names symbols of the Code, and the formula neither gives nor reads any of them."""
    named = [vocabulary.split_subscripts(word) for word in _BRACKETED.findall(sentence)]
    announced = [one for one in named if vocabulary.has_symbol(one[0]) and title_in(sentence, one[0])]
    nodes = [node for rule in rules for _, node in rule.walk()]
    is_read = any(n.text == name and (not own or fits(n, own)) for name, own in announced for n in nodes)
    if (
        announced
        and rules
        and not is_read
        and not any(rule.children[0].text in dict(named) for rule in rules)
    ):
        target = rules[0].children[0]
        text = f"the wording speaks of {announced[0][0]}, but the formula gives {target.text}"
        yield Message("misnamed-term", text, target.location, mend="Correct one.", severity="warning")


def _opposite_extremes(sentence: str, rules: Sequence[Node]) -> Iterator[Message]:
    """The words ask for the greater, say, and the formula has a Min but no Max."""
    said = {name: found[0] for name, words in _EXTREMES.items() if (found := words.search(sentence))}
    calls = [node for rule in rules for _, node in rule.walk() if node.kind in (Kind.CALL, Kind.AGGREGATE)]
    extremes = [call for call in calls if call.text in _EXTREMES]
    if said and extremes and not any(call.text in said for call in extremes):
        [words], call = said.values(), extremes[0]
        text = f'the wording says "{words}", but the formula has {call.text.title()}'
        yield Message("contrary-wording", text, call.location, mend="Correct one.", severity="warning")


def _other_percentage(sentence: str, rules: Sequence[Node]) -> Iterator[Message]:
    """The words give a percentage, and the formula has other numbers but not that one, however written."""
    nodes = (node for rule in rules for _, node in rule.walk() if node.kind in (Kind.NUMBER, Kind.PERCENT))
    numbers = {decimals.parse(node.structure().text) or Fraction(): node for node in nodes}
    others = [node for value, node in numbers.items() if value.denominator > 1]
    for stated in _PERCENTAGE.finditer(sentence) if others else ():
        share = Fraction(stated[1]) / 100
        if (
            numbers.keys().isdisjoint({share, 1 + share, 1 - share})
            and not {share * 100, 100} <= numbers.keys()
        ):
            text = f'the wording says "{stated[0]}", but the formula has {unparse(others[0])}'
            yield Message(
                "contrary-wording", text, others[0].location, mend="Correct one.", severity="warning"
            )


def _unwritten_condition(sentence: str, rules: Sequence[Node], code: Code) -> Iterator[Message]:
    """A formula that is meant for some cases, and tests for none, would be applied to them all."""
    if not rules or any(node.kind in _TESTS for rule in rules for _, node in rule.walk()):
        return
    flags = {one.title for one in code.symbols.values() if one.type == BOOLEAN and " " in one.title}
    stated = [found[0].strip(", ") for found in _CONDITION.finditer(sentence)]
    stated += sorted(title for title in flags if re.search(rf"(?<![Tt]he) {re.escape(title)}\b", sentence))
    target = rules[0].children[0]
    if stated and not any(_is_quoted(rule, code) for rule in rules):
        text = f'the wording says "{stated[0]}", but the formula has no condition, and holds in every case'
        mend = f"If it is only for those cases, end it with one: {target.text} = … when …."
        yield Message("condition-in-wording", text, target.location, mend=mend, severity="warning")


def _is_quoted(rule: Node, code: Code) -> bool:
    known = code.defining(key_of(rule.children[0]))
    return any(clause.rule and clause.rule.structure() == rule.structure() for clause in known)
