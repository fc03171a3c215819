"""A formula's list of terms, and where the two disagree."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from semcode.importing.faults.descriptions import Term, description_faults, unit_in
from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.expressions import parse_symbol
from semcode.importing.formulas.references import fits, indices_of, key_of, symbols_in
from semcode.importing.formulas.tokens import tokenise
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.passages.outline import Entry
from semcode.importing.passages.passage import Passage
from semcode.language.tree import Node
from semcode.messages import Message, did_you_mean

_NEAR = 0.85
_TITLE = re.compile(
    r"(?:(?:the|an?)\s+)?(.*?)(?:\s+(?:for|in|from|at|calculated|determined|expressed|measured)\b"
    r"|\s+of (?:[A-Z]\w+ )+[b-zα-ωΩ]\b|\s*[,.;(]|$)"
)
_QUOTED_TITLE = re.compile(r'the condition ["“](.+?)["”]')
_STATEMENT = re.compile(r"true exactly when (.+?)(?:, (?:for|in|at|calculated|otherwise|taken|set)\b|[.;]|$)")


def read_term(passage: Passage, entry: Entry, vocabulary: Vocabulary) -> Term:
    mentioned = frozenset(re.findall(r"(?<![\w'.(])[b-zα-ωΩ](?![\w'])", entry.meaning))
    meaning = " ".join(entry.meaning.split())
    cursor = Cursor(passage, vocabulary, tokenise(passage, entry.symbol))
    return Term(parse_symbol(cursor, mentioned), _title(meaning), meaning, unit_in(meaning, vocabulary.code))


def _title(meaning: str) -> str:
    if statement := _STATEMENT.match(meaning):
        return f"Whether {statement[1]}"
    title = _QUOTED_TITLE.match(meaning) or _TITLE.match(meaning)
    return title[1].strip('"“”') if title else ""


def title_in(wording: str, name: str) -> str | None:
    """What an opening sentence calls a symbol: the words in capitals before `(NAME`."""
    found = re.search(
        rf"\b[Tt]he (?:[a-z]+ )*((?:[A-Z][\w-]* (?:(?:or|of|for) )?)+)\({re.escape(name)}", wording
    )
    return found[1].strip() if found else None


def term_faults(rules: Sequence[Node], terms: Sequence[Term], vocabulary: Vocabulary) -> Iterator[Message]:
    uses = [use for rule in rules for use in symbols_in(rule, vocabulary)]
    targets = {rule.children[0].text for rule in rules}
    names, listed = {use.text for use in uses}, {term.name for term in terms}
    explained = set()
    for use in {use.text: use for use in reversed(uses) if use.text not in listed | targets}.values():
        if near := _nearest(use.text, listed - names) or _nearest(use.text, listed, exactly=True):
            explained.add(near)
            text = f"the formula has {use.text}, but its list of terms has {near}"
            yield Message("misspelt-term", text, use.location, mend="Spell them alike.")
        elif not vocabulary.code.named(use.text):
            yield _unknown_symbol(use, bool(terms), vocabulary)
        elif terms:
            yield _unlisted(use)
    yield from _list_faults(terms, uses, names | explained)
    misspelt = list(_look_alikes([term for term in terms if term.name in names], vocabulary))
    yield from misspelt
    places = {message.location for message in misspelt}
    spelt = [term for term in terms if term.symbol.location not in places and term.name not in explained]
    yield from description_faults(spelt, vocabulary.code)


def given_elsewhere(message: Message, uses: Sequence[Node]) -> list[Message]:
    """What is left of a finding, given the uses of new symbols that another clause calculates or lists."""
    use = next((use for use in uses if use.location == message.location), None)
    if use and message.code == "unlisted-term":
        return [replace(_unlisted(use), clause=message.clause)]
    is_answered = message.code in ("unknown-symbol", "wrong-subscript") and message.severity == "error"
    return [] if use and is_answered else [message]


def _unlisted(use: Node) -> Message:
    return _warning("unlisted-term", f"{use.text} is not in the list of terms", use)


def _look_alikes(terms: Sequence[Term], vocabulary: Vocabulary) -> Iterator[Message]:
    """A formula and its list may agree on a spelling that is not the Code's."""
    code = vocabulary.code
    unlisted = {symbol.name for symbol in code.symbols.values()} - vocabulary.listed.keys()
    for term in terms:
        if not code.named(term.name) and (near := _nearest(term.name, unlisted)):
            yield _warning(
                "misspelt-term", f"{term.name} is new, and is very like {code.name}'s {near}", term.symbol
            )


def _unknown_symbol(use: Node, has_list: bool, vocabulary: Vocabulary) -> Message:
    code = vocabulary.code
    known = [*vocabulary.listed, *vocabulary.values, *(one.name for one in code.symbols.values())]
    mend = did_you_mean(use.text, known) or "Say what it is in a list of terms below the formula."
    if has_list:
        return Message(
            "unlisted-term",
            f"{use.text} is not in the list of terms, nor in {code.name}",
            use.location,
            mend=mend,
        )
    return Message("unknown-symbol", f"{code.name} has no symbol {use.text}", use.location, mend=mend)


def _list_faults(terms: Sequence[Term], uses: Sequence[Node], used: set[str]) -> Iterator[Message]:
    seen: set[Node] = set()
    for term in terms:
        key, own = key_of(term.symbol), [use for use in uses if use.text == term.name]
        if term.symbol in seen:
            yield _warning("repeated-term", f"{term.name} is listed twice", term.symbol)
        elif term.name not in used:
            yield _warning(
                "unused-term", f"{term.name} is listed, but the formula does not use it", term.symbol
            )
        elif own and not any(fits(use, indices_of(term.symbol)) for use in own):
            text = f"the list has {key}, but the formula has {key_of(own[-1])}"
            yield _warning("listed-subscripts", text, term.symbol)
        seen.add(term.symbol)


def _nearest(name: str, others: set[str], exactly: bool = False) -> str | None:
    """`exactly` allows a difference of capitals only."""
    similarity = {
        other: SequenceMatcher(None, name.casefold(), other.casefold()).ratio() for other in sorted(others)
    }
    best = max(similarity, key=similarity.__getitem__, default=None)
    return best if best and similarity[best] >= (1 if exactly else _NEAR) else None


def _warning(code: str, text: str, node: Node) -> Message:
    return Message(code, text, node.location, severity="warning")
