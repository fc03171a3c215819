"""Which part of a draft a finding is due to, and where the document has it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from semcode.code.amending.patches import whole_words_pattern
from semcode.code.model import Clause
from semcode.code.symbol_usage import expressions_of, keys_read, referenced_symbols
from semcode.importing.modification import Draft
from semcode.importing.passages.passage import Passage, Span
from semcode.messages import Location, Message

_NAME = re.compile(r"\w+(?:\.\w+)*(?:\[[^]]*\]|\(\w+\))?")
"""A symbol's key or a clause's number."""
_CITATION = re.compile(r"cites (\S+),")


def cause_of(finding: Message, draft: Draft) -> str:
    """One of the draft's `places`: that which the finding names, or else the nearest upstream of it."""
    if finding.clause and finding.clause in draft.places:
        return finding.clause
    candidates = (place for keys in _upstream(finding, draft) for place in _changing(keys, draft))
    dropping = (place for place in draft.places if _named(finding) & _reads(draft, place))
    return next(candidates, None) or next(dropping, None) or next(iter(draft.places))


def _named(finding: Message) -> set[str]:
    return set(_NAME.findall(finding.text))


def _upstream(finding: Message, draft: Draft) -> Iterator[set[str]]:
    """The symbols that bear on a finding, a step further from it each time."""
    code = draft.code
    yield _named(finding)
    clauses, seen = [one for one in code.clauses.values() if one.number == finding.clause], set[str]()
    yield {one.defines for one in clauses if one.defines}
    while keys := {key for one in clauses for key in keys_read(code, one)} - seen:
        yield keys
        seen |= keys
        clauses = [one for key in keys for one in code.defining(key)]


def _changing(keys: set[str], draft: Draft) -> Iterator[str]:
    for place in draft.places:
        clause = draft.code.clauses.get(place) or draft.base.clauses.get(place)
        if (clause and clause.defines in keys) or (place in keys and place not in draft.new_symbols):
            yield place


def _reads(draft: Draft, number: str) -> set[str]:
    """What a clause read before the draft."""
    return keys_read(draft.base, draft.base.clauses.get(number, Clause(number)))


def in_document(finding: Message, cause: str, draft: Draft, passage: Passage) -> Message:
    """The finding, at its own place if that is in the document, and otherwise at that of its cause."""
    place, clause = draft.places[cause], draft.code.clauses.get(cause)
    number = cause if clause or cause in draft.base.clauses else None
    if finding.code == "cycle" and clause:
        return _cycle(finding, clause, draft, place)
    if finding.code == "broken-reference" and finding.clause == cause:
        return replace(finding, location=_citation(finding, passage) or place)
    if finding.location and finding.location.file == place.file:
        return finding
    if finding.clause in (None, cause):
        return replace(finding, location=place, clause=number)
    quoted = [f"It has: {finding.location.text.strip()}"] if finding.location else []
    text = f"this gives clause {finding.clause} a fault: {finding.text}"
    return replace(finding, text=text, location=place, clause=number, details=(*quoted, *finding.details))


def _cycle(finding: Message, clause: Clause, draft: Draft, place: Location) -> Message:
    """It is shown where the draft's clause reads the next symbol on the way round."""
    code, named = draft.code, _named(finding)
    nodes = (node for part in expressions_of(clause) for _, node in part.walk())
    reads = (node for node in nodes if any(one.key in named for one in referenced_symbols(code, node)))
    others = [one for one in code.clauses.values() if one.defines in named and one is not clause]
    details = tuple(
        f"Clause {one.number} calculates {one.defines} from {key}."
        for one in others
        for key in sorted(keys_read(code, one) & named)
    )
    location = next((node.location for node in reads), None) or place
    return replace(finding, location=location, clause=clause.number, details=details)


def _citation(finding: Message, passage: Passage) -> Location | None:
    cited = _CITATION.search(finding.text)
    found = whole_words_pattern(cited[1] if cited else "Error!").search(passage.text)
    return passage.locate(Span(*found.span())) if found else None
