"""The clauses on one side of a document's tracked changes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.code.model import Clause, Code, Symbol
from semcode.importing.outline import Section, outline
from semcode.importing.passage import Passage, Span
from semcode.importing.reading import Imported, read_clauses, wording
from semcode.importing.word.document import GAP, Text
from semcode.language.parser import parse_rule
from semcode.messages import Message


@dataclass(frozen=True)
class Side:
    code: Code
    clauses: tuple[Clause, ...]
    """A formula with no number of its own goes by the name of its symbol."""
    unread: dict[str, str]
    """The text of each clause that could not be read in full, by its number."""
    symbols: dict[str, Symbol]
    paragraphs: frozenset[int]
    """Those that gave a clause its wording or its rule."""
    messages: tuple[Message, ...]


def read_side(text: Text, codes: Sequence[Code]) -> Side:
    passage = Passage(text.paragraphs)
    sections = [section for section in outline(passage) if section.number or section.formulas]
    reading = read_clauses(text.paragraphs, codes)
    clauses: dict[str, Clause] = {}
    for one in reading.clauses:
        clause = _clause(one, clauses)
        clauses[clause.number] = clause
    unread = {number: "" for number, clause in clauses.items() if clause.rule is None}
    for section in sections:
        number = section.number or ""
        if number and number not in clauses:
            clauses[number] = Clause(number, text=wording(passage, section))
        whole = " ".join(map(passage.at, [*section.wording, *section.formulas]))
        if GAP in whole or number in unread or (number and section.formulas and not clauses[number].rule):
            unread[number] = unread.get(number, "") + whole
    return Side(
        reading.code,
        tuple(clauses.values()),
        unread,
        {symbol.key: symbol for one in reading.clauses for symbol in one.symbols},
        frozenset(line for section in sections for line in _paragraphs(passage, section)),
        (*text.messages, *reading.messages),
    )


def _clause(one: Imported, taken: dict[str, Clause]) -> Clause:
    name = one.defines.partition("[")[0]
    choices = [one.number, name, *(f"{name}_{count}" for count in range(2, len(taken) + 3))]
    number = next(choice for choice in choices if choice and choice not in taken)
    return Clause(number, text=one.text, rule=parse_rule(one.rule) if one.rule else None)


def _paragraphs(passage: Passage, section: Section) -> Iterator[int]:
    for span in [*(section.wording if section.number else section.wording[-1:]), *section.formulas]:
        yield from range(passage.locate(span).line, passage.locate(Span(span.end - 1, span.end)).line + 1)
