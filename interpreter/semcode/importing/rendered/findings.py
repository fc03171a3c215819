"""What an edited document says that its Modification does not, or says with no tracked change."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from semcode.code.legal_english.notation import listed_symbols, notation_entries
from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import letters_of, plain
from semcode.code.model import Clause, Code
from semcode.importing.faults.descriptions import Term, name_of_another
from semcode.importing.rendered.layout import NOTICE, has_formula, place_of
from semcode.importing.rendered.pages import Pages
from semcode.importing.rendered.terms import item_text, read_index
from semcode.importing.tracked_changes.rebase import is_same_rule
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Message, Severity

_NOTATION = re.compile(r"the (?:operator|function|brackets) |.* is an unbroken run |\$?\W*(?:\\sum|[Σ∑])")


def left_out(after: Pages, before: Pages, base: Code) -> Iterator[Message]:
    """An error wherever words that may have meaning would make no edit."""
    yield from _outside_clauses(after, before)
    for number, blocks in after.unsorted.items():
        new, old = after.clauses.get(number), before.clauses.get(number)
        texts = [one for one in (new, base.clauses.get(number)) if one]
        implied = {letters_of(plain(one)) for text in texts for one in notation_entries(text, after.code)}
        is_rewritten = bool(new and not (old and is_same_rule(old.rule, new.rule)))
        for block in blocks if new or number not in after.shown else ():
            words = item_text(block.words)
            if letters_of(words) in implied or (new is None and read_index(block)):
                continue
            if is_rewritten and _NOTATION.match(words):
                text = "this entry is not what the formula says, and the formula is followed"
                yield Message("change-left-out", text, place_of(block), number, severity="warning")
            else:
                text = "this is no part of the clause's wording, rule or terms, so it would make no edit"
                mend = "Say it in the formula or, if it is only wording, above the formula."
                yield Message("change-left-out", text, place_of(block), number, mend)


def _outside_clauses(after: Pages, before: Pages) -> Iterator[Message]:
    earlier = {block.text for block in before.others}
    for block in after.others:
        if block.text not in earlier and block.style == NOTICE:
            text = "this paragraph's change is read only for a title, status, date or repeal in its own words"
            yield Message("change-left-out", text, place_of(block), severity="warning")
        elif block.words and block.text not in earlier:
            severity: Severity = "error" if has_formula(block) else "warning"
            text = "this paragraph is in no clause, and its change makes no edit"
            yield Message("change-left-out", text, place_of(block), severity=severity)


def list_faults(clauses: Iterable[Clause], pages: Pages, amended: Code) -> Iterator[Message]:
    """Where a new formula and its list of terms have not been kept in step."""
    for clause in clauses:
        terms, used = pages.terms[clause.number], listed_symbols(clause, amended)
        for term in terms:
            if term.key not in used:
                text = f"{term.name} is listed, but the formula does not use it"
                yield Message("unused-term", text, term.location, clause.number, severity="warning")
        for key in sorted((used & amended.symbols.keys()) - {clause.defines, *(one.key for one in terms)}):
            if terms:
                text = f"{amended.symbols[key].name} is not in the list of terms"
                yield Message("unlisted-term", text, terms[0].location, clause.number, severity="warning")


def wrong_sources(pages: Pages, amended: Code) -> Iterator[Message]:
    """Which paragraph calculates a symbol is for the rules to say, and not a list of terms."""
    for number, term in pages.all_terms():
        sources = {clause.number for clause in amended.defining(term.key)}
        for label in (label for label in term.sources if pages.labels.get(label) not in sources):
            text = f"paragraph {label} does not calculate {term.key}, and to cite it here makes no edit"
            yield Message("change-left-out", text, term.location, number, severity="warning")


def misnamed_terms(pages: Pages, base: Code) -> Iterator[Message]:
    """Any other new name is a change that the document may well mean to make."""
    for number, term in pages.all_terms():
        title, known = term.entry["name"], base.symbols.get(term.key)
        if known and collapse_spaces(known.title) != title:
            subscripts = tuple(Node(Kind.NAME, index) for index in term.indices)
            said = Term(Node(Kind.REFERENCE, term.name, subscripts, term.location), title, title, None)
            if misnamed := name_of_another(said, (), base, "the list"):
                yield replace(misnamed, clause=number)


def untracked(places: Mapping[str, Location], version: str) -> Iterator[Message]:
    for name, place in places.items():
        text = (
            f"{name} differs from {version} in a way that is not tracked, and is taken as the page shows it"
        )
        yield Message("untracked-change", text, place, mend="Check that this is meant.", severity="warning")
