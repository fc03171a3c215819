"""The sentences by which a redline says whose changes it shows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.code.legal_english import sentences
from semcode.code.legal_english.template import Phrase, plain
from semcode.code.loading.modifications import Modification
from semcode.code.model import Code
from semcode.code.versions import Version


def record_sentences(base: Version, version: Version, shown: Sequence[str]) -> list[str]:
    """Repeals are named, since accepting the changes leaves no other trace of them."""
    applied = {one.name for one in base.modifications}
    added = [one for one in version.modifications if one.name not in applied]
    named = [one for one in added if not any(one.name in other.requires for other in added)]
    found = list(_record(named[0], version.code)) if len(named) == 1 else []
    lists = {
        sentences.REPEALS: [number for number in shown if number not in version.code.clauses],
        sentences.NOT_HELD: [number for number in version.code.not_held if number not in base.code.not_held],
    }
    found += [words(names=", ".join(names)) for words, names in lists.items() if names]
    return list(map(plain, found))


def _record(modification: Modification, code: Code) -> Iterator[Phrase]:
    title = sentences.collapse_spaces(modification.title)
    yield sentences.RECORD(name=modification.name, title=title, status=modification.status)
    if modification.effective_from:
        yield sentences.EFFECTIVE_FROM(day=modification.effective_from.isoformat())
    if modification.effective_by:
        yield sentences.EFFECTIVE_BY(index=code.indices[modification.effective_by].title)
    if modification.excludes:
        yield sentences.EXCLUDES(names=", ".join(modification.excludes))
