"""All that a rendered document says of a Code, with its tracked changes either accepted or rejected."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from semcode.code.legal_english.declarations import Entry
from semcode.code.legal_english.names import clause_label
from semcode.code.legal_english.sentences import DEFINITIONS, collapse_spaces
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause, Code, Sort, Symbol, Type
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.rendered.clauses import Parts, read_clause, short_name
from semcode.importing.rendered.layout import Provision, place_of, read_layout
from semcode.importing.rendered.openings import Openings
from semcode.importing.rendered.terms import Term, read_index, read_term
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.word.paragraphs import Block, Text
from semcode.messages import Message, Problems, refusal


@dataclass(frozen=True)
class Pages:
    code: Code
    """The base, with the document's indices and the names of its symbols: enough to read formulas by."""
    clauses: Mapping[str, Clause]
    """Those that could be read. Their rules are located in the document."""
    shown: Mapping[str, Block]
    """The heading of each clause."""
    labels: Mapping[str, str]
    """The number of the clause that each label cites."""
    indices: Mapping[str, Entry]
    terms: Mapping[str, Sequence[Term]]
    """By the number of the clause that lists them, or else under DEFINITIONS."""
    unsorted: Mapping[str, Sequence[Block]]
    """Likewise, the paragraphs of each list that define no symbol."""
    others: Sequence[Block]
    """The paragraphs that are in no clause."""
    errors: Sequence[Message]

    def all_terms(self) -> list[tuple[str, Term]]:
        return [(number, term) for number, terms in self.terms.items() for term in terms]


def read_pages(text: Text, base: Base) -> Pages:
    layout, problems = read_layout(text.blocks), Problems()
    provisions = _by_number(layout.provisions, base.code, problems)
    glossary = provisions.pop(DEFINITIONS).blocks if DEFINITIONS in provisions else []
    indices, code = _indices(glossary, base, problems)
    parts = {number: Parts.of(one, code.clauses.get(number)) for number, one in provisions.items()}
    lists = {number: one.terms for number, one in parts.items()} | {DEFINITIONS: glossary}
    entries = {number: {one: read_term(one, code) for one in blocks} for number, blocks in lists.items()}
    terms = {number: [term for term in found.values() if term] for number, found in entries.items()}
    every = [term for found in terms.values() for term in found]
    code = _with_symbols(code, every)
    headings = {number: _heading(number, one) for number, one in provisions.items()}
    titles = {(key, one.title) for key, one in code.symbols.items()} | {
        (t.key, t.entry["name"]) for t in every
    }
    openings = Openings(code, _labels(code.clauses, headings), titles)
    return Pages(
        code,
        _clauses(headings, parts, openings, problems),
        {number: one.heading for number, one in provisions.items()},
        openings.labels,
        indices,
        terms,
        {number: [one for one, term in found.items() if not term] for number, found in entries.items()},
        layout.others,
        problems.messages,
    )


def _by_number(provisions: Sequence[Provision], code: Code, problems: Problems) -> dict[str, Provision]:
    found: dict[str, Provision] = {}
    for provision in provisions:
        number = provision.number or short_name(provision) or _name_for(provision.title, code)
        if found.setdefault(number, provision) is not provision:
            text, mend = "the document has this clause twice", "Keep one, or give this a number of its own."
            problems.add(Message("repeated-clause", text, place_of(provision.heading), number, mend))
    return found


def _name_for(heading: str, code: Code) -> str:
    """A clause with no title is headed by its name."""
    if heading == DEFINITIONS or heading in code.clauses:
        return heading
    unnumbered = (one for one in code.clauses.values() if not NUMBERED.match(one.number))
    titled = [one.number for one in unnumbered if collapse_spaces(one.title) == heading]
    return titled[0] if len(titled) == 1 else heading


def _indices(glossary: Sequence[Block], base: Base, problems: Problems) -> tuple[dict[str, Entry], Code]:
    """The new ones, and the base with them."""
    with problems.gathering():
        stated = dict(filter(None, map(read_index, glossary)))
        new = {name: entry for name, entry in stated.items() if name not in base.code.indices}
        return new, base.apply({"indices": new}) if new else base.code
    return {}, base.code


def _with_symbols(code: Code, terms: Sequence[Term]) -> Code:
    symbols = dict(code.symbols)
    for term in terms:
        symbol = symbols.get(term.key, Symbol(term.name, term.indices, term.entry["name"]))
        values = tuple(dict.fromkeys([*symbol.type.values, *term.entry.get("values", ())]))
        symbols[term.key] = replace(symbol, type=Type(Sort.NAME, values=values)) if values else symbol
    return replace(code, symbols=symbols)


def _clauses(
    headings: Mapping[str, Clause], parts: Mapping[str, Parts], openings: Openings, problems: Problems
) -> dict[str, Clause]:
    vocabulary, found = Vocabulary(openings.code), {}
    for number, heading in headings.items():
        with problems.gathering(number):
            try:
                found[number] = read_clause(heading, parts[number], vocabulary, openings)
            except RecursionError:
                text = "this formula is too long or too deeply nested"
                raise refusal("unreadable-formula", text, heading.location) from None
    return found


def _heading(number: str, provision: Provision) -> Clause:
    title = collapse_spaces(provision.title)
    is_name = title == number and not short_name(provision)
    return Clause(number, "" if is_name else title, location=place_of(provision.heading))


def _labels(known: Mapping[str, Clause], shown: Mapping[str, Clause]) -> dict[str, str]:
    """The number for each way to cite a clause. One that has been given a new title keeps the old too."""
    labels = {number: number for number in (*known, *shown)}
    for clauses in (known, {**known, **shown}):
        for number, clause in clauses.items():
            labels[f"“{collapse_spaces(clause.title or number)}” ({number})"] = number
            labels[clause_label(number, clauses)] = number
    return labels
