"""Builds the document of a version: its headings, and each clause with its notes."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from pathlib import Path

from semcode.code import model
from semcode.code.legal_english import sentences
from semcode.code.legal_english.sentences import collapse_spaces, split_paragraphs
from semcode.code.legal_english.template import plain
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Code
from semcode.messages import Problems, did_you_mean, refusal
from semcode.render.legal.from_rules.phrases import link_citations, typeset
from semcode.render.legal.from_rules.provisions import provisions, provisos
from semcode.render.legal.from_rules.where_list import build_where_list
from semcode.render.legal.model.document import Block, Clause, Document, Heading, Note, Paragraph, prose
from semcode.render.legal.model.maths import Name
from semcode.render.legal.model.parts import walk

NOTICE = (
    "This is not the official Code. It is made from the rules that semcode runs, and has no legal effect. "
    "Where the two differ, the official text prevails."
)


def build_document(code: Code, clauses: Sequence[str] = (), subtitle: str = "") -> Document:
    """The whole Code under headings, or just the clauses named, in their legal order."""
    check_clauses_exist(clauses, code.clauses, code.name)
    chosen = (build_clause(code, number) for number in code.clauses if number in clauses)
    blocks = tuple(chosen if clauses else _sections(code))
    return Document(code.title, subtitle or plain(sentences.VERSION(version=code.name)), NOTICE, blocks)


def check_clauses_exist(numbers: Sequence[str], existing: Collection[str], version: str) -> None:
    problems = Problems()
    for number in numbers:
        if number not in existing:
            with problems.gathering():
                mend = did_you_mean(number, existing)
                raise refusal("unknown-clause", f"{version} has no clause {number}", mend=mend)
    problems.refuse_if_any()


def build_clause(code: Code, number: str) -> Clause:
    clause = code.clauses[number]
    shown = number if NUMBERED.match(number) else ""
    title = prose(collapse_spaces(clause.title) or ("" if shown else number))
    return Clause(shown, title, (*_operative_text(clause, code), *_notes(clause, code)), number)


def _operative_text(clause: model.Clause, code: Code) -> Iterator[Block]:
    yield from (Paragraph(link_citations(text, code)) for text in split_paragraphs(clause.text))
    if clause.rule is None:
        return
    body = list(provisions(clause, clause.rule, code))
    after = [Paragraph(typeset(words, code)) for words in provisos(clause, clause.rule)]
    names = [part for block in (*body, *after) for part in walk(block) if isinstance(part, Name)]
    terms = build_where_list(clause, code, [name.link.target for name in names if name.link])
    yield from body
    if terms.items:
        yield from (Paragraph(prose(sentences.WHERE.text)), terms)
    yield from after


def _notes(clause: model.Clause, code: Code) -> Iterator[Note]:
    if clause.title.strip() and not NUMBERED.match(clause.number):
        yield Note(sentences.NAME_LABEL, prose(clause.number))
    if clause.basis:
        basis = sentences.BASIS(basis=clause.basis, meaning=sentences.BASES[clause.basis])
        yield Note(sentences.BASIS_LABEL, typeset(basis, code))
    if clause.note.strip():
        yield Note(sentences.NOTE_LABEL, link_citations(clause.note, code))
    for known in clause.acknowledged:
        fault = sentences.FAULT(code=known.code, reason=known.reason)
        yield Note(sentences.FAULT_LABEL, link_citations(plain(fault), code))


def _sections(code: Code) -> Iterator[Block]:
    for heading, clauses in groupby(code.clauses.values(), _heading):
        yield Heading(1, prose(heading))
        yield from (build_clause(code, clause.number) for clause in clauses)


def _heading(clause: model.Clause) -> str:
    """Clauses that have no number go under the name of their file."""
    if NUMBERED.match(clause.number):
        return f"Section {clause.number.partition('.')[0]}"
    topic = Path(clause.location.file).stem if clause.location else ""
    topic = topic.replace("_", " ") if topic.islower() else topic
    return f"Unnumbered paragraphs: {topic}".removesuffix(": ")
