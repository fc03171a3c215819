"""Cross-references that lead nowhere."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from semcode.code.model import Code
from semcode.importing.passages.outline import CLAUSE_NUMBER
from semcode.importing.passages.passage import Passage, Span
from semcode.messages import Message

_BROKEN = re.compile(
    r"Error! (?:Reference source not found|Bookmark not defined)|\b[Pp]aragraph (?:[A-Z]|0)\b(?!\.\d)"
)
_CITED = re.compile(rf"(?<!new )\b(?:paragraph|section|clause)s?\s+({CLAUSE_NUMBER})", re.I)


def reference_faults(passage: Passage, numbers: Iterable[str], code: Code) -> Iterator[Message]:
    """A workspace may hold only part of a Code, so a number that it lacks is a warning."""
    for found in _BROKEN.finditer(passage.text):
        place, mend = passage.locate(Span(*found.span())), "Give the number of the paragraph that is meant."
        yield Message("broken-reference", "this cross-reference leads nowhere", place, mend=mend)
    known = {*numbers, *code.clauses}
    for found in _CITED.finditer(passage.text):
        cited = found[1]
        if not any(number == cited or number.startswith((f"{cited}.", f"{cited}(")) for number in known):
            known.add(cited)
            text = f"{cited} is neither in this text nor in {code.name}"
            yield Message("unknown-reference", text, passage.locate(Span(*found.span(1))), severity="warning")
