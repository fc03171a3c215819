"""Reads paragraphs as clauses, and collects their drafting faults."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from semcode.code.model import Code, Symbol
from semcode.importing.faults.cross_references import reference_faults
from semcode.importing.faults.descriptions import Term
from semcode.importing.faults.list_of_terms import given_elsewhere, read_term, term_faults, title_in
from semcode.importing.faults.opening_words import opening_faults
from semcode.importing.faults.subscripts import look_alike_letters, respell_indices, subscript_faults
from semcode.importing.formulas.cursor import Cursor
from semcode.importing.formulas.definitions import parse_definitions
from semcode.importing.formulas.references import fits, indices_of, key_of, symbols_in
from semcode.importing.formulas.tokens import tokenise
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.inference.declarations import infer_declarations
from semcode.importing.passages.outline import Section, outline
from semcode.importing.passages.passage import Paragraph, Passage, Span
from semcode.language.parser import parse_rule
from semcode.language.printer import format_wrapped
from semcode.language.spelling import canonical_index
from semcode.language.tree import Node
from semcode.messages import Location, Message, Refusal


@dataclass(frozen=True)
class ImportedClause:
    number: str | None
    text: str
    rule: str | None
    """None where the formula has an error: what was meant is for its author to say."""
    defines: str
    symbols: tuple[Symbol, ...]
    tree: Node
    """The formula as it was read, with each node located in the document."""

    def free_number(self, taken: Collection[str]) -> str:
        """Its number or, if it has none or that is taken, one made from the name of its symbol."""
        name = self.defines.partition("[")[0]
        choices = [self.number, name, *(f"{name}_{count}" for count in range(2, len(taken) + 3))]
        return next(choice for choice in choices if choice and choice not in taken)


@dataclass(frozen=True)
class ImportedText:
    clauses: tuple[ImportedClause, ...]
    messages: tuple[Message, ...]
    code: Code

    @property
    def new_values(self) -> dict[str, Symbol]:
        """The Code's parameters to which a list of terms gives another value."""
        listed = (symbol for clause in self.clauses for symbol in clause.symbols)
        return {one.key: one for one in listed if one.value != self.code.symbols.get(one.key, one).value}


@dataclass(frozen=True)
class _Formula:
    rule: Node
    is_valid: bool


def read_clauses(paragraphs: Sequence[Paragraph], codes: Sequence[Code]) -> ImportedText:
    """Reads by whichever Code knows most of the symbols; of equals, the one that finds least wrong."""
    passage = Passage(tuple(paragraphs))
    sections = outline(passage)
    return _with_new_symbols(max((_read(passage, sections, code) for code in codes), key=_score))


def _with_new_symbols(reading: ImportedText) -> ImportedText:
    """What one clause says of a new symbol holds for all of them."""
    symbols = [symbol for clause in reading.clauses for symbol in clause.symbols]
    new, notes = infer_declarations(symbols, [one.tree for one in reading.clauses if one.rule], reading.code)
    clauses = [replace(c, symbols=tuple(new.get(one.key, one) for one in c.symbols)) for c in reading.clauses]
    defined = {one.defines for one in clauses}
    given = {key for key, one in new.items() if key in defined or one.title != one.name}
    uses = [use for one in clauses for at, use in one.tree.walk() if at > (0,) and key_of(use) in given]
    messages = [left for message in reading.messages for left in given_elsewhere(message, uses)]
    faulty = {message.location for message in messages if message.severity == "error"}
    messages += [note for note in notes if note.location not in faulty]
    return replace(reading, clauses=tuple(clauses), messages=tuple(sorted(messages, key=_source_order)))


def _score(reading: ImportedText) -> tuple[int, int]:
    known = sum(one.key in reading.code.symbols for clause in reading.clauses for one in clause.symbols)
    unknown = sum(message.code == "unknown-index" for message in reading.messages)
    return known - unknown, -len(reading.messages)


def _read(passage: Passage, sections: Sequence[Section], code: Code) -> ImportedText:
    clauses: list[ImportedClause] = []
    messages = list(reference_faults(passage, (one.number for one in sections if one.number), code))
    for before, section in zip([Section(), *sections], sections, strict=False):
        found = list(_wording_warnings(passage, section))
        if section.formulas:
            # A clause that only lists terms serves the one after it.
            entries = section.entries or ([] if before.formulas else before.entries)
            clauses += _clauses(passage, replace(section, entries=entries), code, found)
        messages += [replace(message, clause=section.number) for message in found]
    return ImportedText(tuple(clauses), tuple(sorted(dict.fromkeys(messages), key=_source_order)), code)


def _source_order(message: Message) -> tuple[int, int]:
    location = message.location or Location("")
    return location.line, location.column


def _wording_warnings(passage: Passage, section: Section) -> Iterator[Message]:
    for span in section.inline_equations:
        text, mend = "this formula is inside a sentence, and is left out", "Put it on a line of its own."
        yield Message("formula-in-wording", text, passage.locate(span), mend=mend, severity="warning")
    for span in section.provisos:
        text, mend = "these words qualify the formula, and are left out", "Add what they say to the rule."
        yield Message("formula-in-wording", text, passage.locate(span), mend=mend, severity="warning")


def _clauses(passage: Passage, section: Section, code: Code, messages: list[Message]) -> list[ImportedClause]:
    terms = [read_term(passage, entry, Vocabulary(code)) for entry in section.entries]
    listed = {term.name: tuple(index or "" for index in indices_of(term.symbol)) for term in terms}
    vocabulary = Vocabulary(code, listed)
    formulas = [one for span in section.formulas for one in _formulas(passage, span, vocabulary, messages)]
    letters = look_alike_letters([formula.rule for formula in formulas], code)
    formulas = [replace(one, rule=respell_indices(one.rule, letters, messages)) for one in formulas]
    terms = [replace(term, symbol=respell_indices(term.symbol, letters, messages)) for term in terms]
    rules = [formula.rule for formula in formulas]
    messages += term_faults(rules, terms, vocabulary) if rules else ()
    messages += [fault for rule in rules for fault in subscript_faults(rule, terms, vocabulary)]
    words = wording(passage, section)
    messages += opening_faults(section.number, words, rules, vocabulary)
    return [
        ImportedClause(
            section.number,
            words,
            _rule_text(formula.rule, messages) if formula.is_valid else None,
            key_of(formula.rule.children[0]),
            _symbols(formula.rule, terms, vocabulary, words),
            formula.rule,
        )
        for formula in formulas
    ]


def _formulas(
    passage: Passage, span: Span, vocabulary: Vocabulary, messages: list[Message]
) -> list[_Formula]:
    cursor = Cursor(passage, vocabulary, tokenise(passage, span))
    try:
        rules = parse_definitions(cursor)
        for rule in rules:
            format_wrapped(rule)
    except RecursionError:
        cursor.error("unreadable-formula", "this formula is too long or too deeply nested", cursor.tokens[0])
        rules = []
    messages += cursor.errors + cursor.warnings
    return [_Formula(rule, not cursor.errors) for rule in rules if rule.children[0].text]


def _rule_text(rule: Node, messages: list[Message]) -> str | None:
    """The rule's text, or None if the rule language cannot parse it."""
    text = format_wrapped(rule)
    try:
        parse_rule(text)
    except Refusal as refused:
        messages += [Message("unreadable-formula", one.text, rule.location) for one in refused.messages]
        return None
    return text


def wording(passage: Passage, section: Section) -> str:
    text = " ".join(word for span in section.own_wording for word in passage.at(span).split())
    text = re.sub(r" ?_\{ ?([^{}]*?) ?\}", r"\1", re.sub(r"\\([a-zA-Z]+)", _letter, text))
    text = re.sub(r"(?<=[A-Z])_(?:\(([^()]*)\)|(?=[a-zα-ω]{1,4}\b))", r"\1", text)
    return re.sub(r"(?<=\() | (?=[,.;:)])", "", text)


def _letter(command: re.Match[str]) -> str:
    letter = canonical_index(command[1])
    return letter if len(letter) == 1 else command[0]


def _symbols(rule: Node, terms: Sequence[Term], vocabulary: Vocabulary, wording: str) -> tuple[Symbol, ...]:
    found: dict[str, Symbol] = {}
    for use in symbols_in(rule, vocabulary):
        own = [term for term in terms if term.name == use.text]
        fitting = [term for term in own if fits(use, indices_of(term.symbol))]
        declared = vocabulary.code.named(use.text)
        symbol = next((one for one in declared if fits(use, one.indices)), None)
        if symbol is None and (fitting or not found or not (declared or own)):
            indices = indices_of(fitting[0].symbol if fitting else use)
            symbol = Symbol(use.text, tuple(filter(None, indices)), title_in(wording, use.text) or use.text)
            symbol = replace(symbol, unit=next((term.unit for term in fitting if term.unit), None))
        if symbol is not None:
            title = next((term.title for term in fitting if term.title), symbol.title)
            symbol = fitting[0].described(symbol, vocabulary.code) if fitting else symbol
            found.setdefault(symbol.key, replace(symbol, title=title))
    return tuple(found.values())
