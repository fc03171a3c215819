"""What a sentence calls an index or a clause."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import Citation, IndexName, Phrase, phrase, series
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause, Code
from semcode.language.tree import Kind, Node

_LABEL = re.compile(r"“.*?”(?: \(\S+\))?(?=, | and |$)|(?<!\S)(?!and )[^\s,]+")


def index_phrase(name: str, code: Code) -> Phrase:
    """As in "Trading Period h"."""
    index = code.indices.get(name.rstrip("'"))
    return phrase(f"{collapse_spaces(index.title)} " if index else "", IndexName(name))


def binder_phrase(binder: Node, code: Code, is_shown: bool = False) -> Phrase:
    """As in "each Trading Period h in Settlement Day d". `is_shown` says that a formula has the range."""
    each = phrase("each ", index_phrase(binder.text, code))
    if not binder.children:
        return each
    container = binder.children[0]
    if container.kind is Kind.NAME:
        return phrase(each, " in ", index_phrase(container.text, code))
    return phrase(each, " in ", "the period shown" if is_shown else container)


def binders_phrase(scope: Node, code: Code, is_shown: bool = False) -> Phrase:
    return series([binder_phrase(binder, code, is_shown) for binder in scope.parts(Kind.BINDER)])


def indices_phrase(indices: Sequence[str], code: Code, each: str = "") -> Phrase:
    """As in " for Generator Unit u in Trading Period h"."""
    times = [name for name in indices if name in code.indices and code.indices[name].is_time]
    others = [phrase(each, index_phrase(name, code)) for name in indices if name not in times]
    words = phrase(" for ", series(others)) if others else ()
    for name in times:
        index = code.indices[name]
        preposition = "in" if index.span or index.spells else "at"
        words = phrase(words, f" {preposition} {each}", index_phrase(name, code))
    return words


def cite_clauses(numbers: Sequence[str], code: Code) -> Phrase:
    """As in "paragraphs 1.1 and 1.2"."""
    citations = [Citation(number, clause_label(number, code.clauses)) for number in numbers]
    return phrase("paragraphs " if len(numbers) > 1 else "paragraph ", series(citations))


def cited_labels(citation: str) -> list[str]:
    """The labels in words that `cite_clauses` gave."""
    return _LABEL.findall(citation.partition(" ")[2])


def clause_label(number: str, clauses: Mapping[str, Clause]) -> str:
    """A clause that has no number goes by its title, and by its name as well if another shares that."""
    if NUMBERED.match(number):
        return number
    title = clauses[number].title if number in clauses else ""
    alike = (one for one in clauses.values() if (one.title or one.number) == title and one.number != number)
    is_shared = any(not NUMBERED.match(one.number) for one in alike)
    return f"“{collapse_spaces(title or number)}”" + (f" ({number})" if is_shared else "")
