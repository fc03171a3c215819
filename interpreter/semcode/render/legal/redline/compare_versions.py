"""The redline between two versions, with each change attributed to its Modification."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from semcode.code.calendar import FOREVER
from semcode.code.legal_english.sentences import CHANGES
from semcode.code.legal_english.template import plain
from semcode.code.model import Code
from semcode.code.versions import Version, version_from_starts
from semcode.code.workspace import Workspace
from semcode.messages import Refusal, listed
from semcode.render.legal.from_rules.clauses import NOTICE, build_clause, check_clauses_exist
from semcode.render.legal.model.document import Clause, Document, Paragraph, prose
from semcode.render.legal.redline.definitions import Definitions
from semcode.render.legal.redline.mark_changes import mark_changes
from semcode.render.legal.redline.record import record_sentences

Step = tuple[str, Code]
"""The author of a change, and the Code after it."""
Builder = Callable[[Code], tuple[Clause, ...]]
"""Gives one part of a text, if the text has it."""


def build_redline(
    workspace: Workspace, base: Version, version: Version, clauses: Sequence[str] = ()
) -> Document:
    old, new = base.code, version.code
    numbers = _clause_order(old, new)
    check_clauses_exist(clauses, numbers, version.name)
    steps = list(_steps(workspace, base, version))
    chosen = [number for number in numbers if number in clauses or not clauses]
    parts: list[Builder] = [partial(_clause_if_present, number) for number in chosen]
    parts.append(Definitions.between(old, version, clauses).as_blocks)
    blocks = tuple(block for build in parts for block in _redline(build, old, new, steps))
    unchanged = (Paragraph(prose("There is no change to the text.")),)
    subtitle = plain(CHANGES(base=base.name, version=version.name))
    notice = " ".join([NOTICE, *record_sentences(base, version, chosen)])
    return Document(new.title, subtitle, notice, blocks or unchanged)


def _redline(build: Builder, old: Code, new: Code, steps: Sequence[Step]) -> tuple[Clause, ...]:
    blocks = last = build(old)
    if blocks == build(new):
        return ()
    for modification, code in steps:
        if (text := build(code)) != last:
            blocks, last = mark_changes(blocks, text, modification), text
    return blocks


def _clause_if_present(number: str, code: Code) -> tuple[Clause, ...]:
    return (build_clause(code, number),) if number in code.clauses else ()


def _clause_order(old: Code, new: Code) -> list[str]:
    """A repealed clause keeps its place after the one that it followed."""
    numbers, place = list(new.clauses), 0
    for number in old.clauses:
        if number not in new.clauses:
            numbers.insert(place, number)
        place = numbers.index(number) + 1
    return numbers


def _steps(workspace: Workspace, base: Version, version: Version) -> Iterator[Step]:
    """One Modification at a time. One that cannot stand alone shares the next one's step."""
    authors: list[str] = []
    for author, names in _modification_sets(base, version) if base.code.name == version.code.name else ():
        authors.append(author)
        try:
            code = version_from_starts(
                dict.fromkeys(names, -FOREVER), base.on, workspace.composer(base.code.name)
            ).code
        except Refusal:
            continue
        yield listed(authors), code
        authors = []
    # All that can remain is a parameter that has another value on another date, or another Code.
    yield listed(authors) if authors else version.name, version.code


def _modification_sets(base: Version, version: Version) -> Iterator[tuple[str, list[str]]]:
    """Removes and then adds one Modification at a time. Gives the author, and the names then applied."""
    names, wanted = ([one.name for one in each.modifications] for each in (base, version))
    for name in [name for name in reversed(names) if name not in wanted]:
        names = [other for other in names if other != name]
        yield f"Without {name}", names
    for name in [name for name in wanted if name not in names]:
        names = [*names, name]
        yield name, names
