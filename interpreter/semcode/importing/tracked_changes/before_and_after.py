"""A document's clauses as they stand before, or after, its tracked changes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.code.model import Clause, Code, Symbol
from semcode.importing.clauses import read_clauses, wording
from semcode.importing.passages.outline import Section, outline
from semcode.importing.passages.passage import Passage, Span
from semcode.importing.word.paragraphs import GAP, Text
from semcode.language.parser import parse_rule
from semcode.language.tree import Node
from semcode.messages import Location, Message

_EQUATION = re.compile(r"\$[^$]*[-−+×=<>≤≥\\][^$]*\$\W*")


@dataclass(frozen=True)
class Snapshot:
    code: Code
    clauses: tuple[Clause, ...]
    """A formula with no number of its own goes by the name of its symbol."""
    trees: dict[str, Node]
    """Each clause's formula, with its nodes located in the document."""
    unread: dict[str, str]
    """The text of each clause that could not be read in full, by its number."""
    symbols: dict[str, Symbol]
    new_values: dict[str, Symbol]
    paragraphs: frozenset[int]
    """Those that gave a clause its wording or its rule."""
    messages: tuple[Message, ...]


def read_snapshot(text: Text, codes: Sequence[Code]) -> Snapshot:
    passage = Passage(text.paragraphs)
    sections = [section for section in outline(passage) if section.number or section.formulas]
    reading = read_clauses(text.paragraphs, codes)
    clauses: dict[str, Clause] = {}
    trees: dict[str, Node] = {}
    for one in reading.clauses:
        number = one.free_number(clauses)
        rule = parse_rule(one.rule) if one.rule else None
        clauses[number] = Clause(number, text=one.text, rule=rule, location=one.tree.location)
        trees[number] = one.tree
    unread = {number: "" for number, clause in clauses.items() if clause.rule is None}
    for section in sections:
        number = section.number or ""
        if number and number not in clauses:
            clauses[number] = Clause(number, text=wording(passage, section))
        whole = " ".join(map(passage.at, [*section.wording, *section.formulas]))
        if GAP in whole or number in unread or (number and section.formulas and not clauses[number].rule):
            unread[number] = unread.get(number, "") + whole
    places = {section.number: place for place, section in enumerate(sections)}
    return Snapshot(
        reading.code,
        tuple(sorted(clauses.values(), key=lambda clause: places.get(clause.number, len(sections)))),
        trees,
        unread,
        {symbol.key: symbol for one in reading.clauses for symbol in one.symbols},
        reading.new_values,
        frozenset(line for section in sections for line in _paragraphs(passage, section)),
        (*text.messages, *stray_equations(text), *reading.messages),
    )


def stray_equations(text: Text) -> Iterator[Message]:
    """Equations on lines of their own that are part of no formula."""
    equations = [one for one in text.paragraphs if _EQUATION.fullmatch(one.text)]
    if not equations:
        return
    passage = Passage(text.paragraphs)
    formulas = [span for section in outline(passage) for span in section.formulas]
    placed = {line for span in formulas for line in _lines(passage, span)}
    for one in equations:
        if one.line not in placed:
            said = f"the equation in paragraph {one.line} defines no symbol, and is not read as a rule"
            place, mend = Location(one.file, one.line, text=one.text), "A formula starts with a symbol and =."
            yield Message("unreadable", said, place, mend=mend, severity="warning")


def _paragraphs(passage: Passage, section: Section) -> Iterator[int]:
    for span in [*section.own_wording, *section.formulas]:
        yield from _lines(passage, span)


def _lines(passage: Passage, span: Span) -> range:
    return range(passage.locate(span).line, passage.locate(Span(span.end - 1, span.end)).line + 1)
