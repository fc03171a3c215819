"""The document of what changes between two versions, each change in the name of its Modification."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from semcode.code.calendar import FOREVER
from semcode.code.model import Code
from semcode.code.versions import Version, timetabled
from semcode.code.workspace import Workspace
from semcode.messages import Refusal, listed
from semcode.render.legal.building import NOTICE, check_held, clause_of
from semcode.render.legal.document import Clause, Document, Paragraph, prose
from semcode.render.legal.merging import merged

Step = tuple[str, Code]
"""Who makes a change, and the text after it."""


def redline_of(
    workspace: Workspace, base: Version, version: Version, clauses: Sequence[str] = ()
) -> Document:
    old, new = base.code, version.code
    numbers = _in_order(old, new)
    check_held(clauses, numbers, version.name)
    steps = list(_steps(workspace, base, version))
    chosen = (number for number in numbers if number in clauses or not clauses)
    blocks = tuple(block for number in chosen for block in _changed(number, old, new, steps))
    unchanged = (Paragraph(prose("There is no change to the text.")),)
    return Document(new.title, f"Changes from {base.name} to {version.name}", NOTICE, blocks or unchanged)


def _changed(number: str, old: Code, new: Code, steps: Sequence[Step]) -> tuple[Clause, ...]:
    blocks = last = _held(old, number)
    if blocks == _held(new, number):
        return ()
    for modification, code in steps:
        if (text := _held(code, number)) != last:
            blocks, last = merged(blocks, text, modification), text
    return blocks


def _held(code: Code, number: str) -> tuple[Clause, ...]:
    return (clause_of(code, number),) if number in code.clauses else ()


def _in_order(old: Code, new: Code) -> list[str]:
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
    for author, names in _stages(base, version) if base.code.name == version.code.name else ():
        authors.append(author)
        try:
            code = timetabled(
                dict.fromkeys(names, -FOREVER), base.on, workspace.composer(base.code.name)
            ).code
        except Refusal:
            continue
        yield listed(authors), code
        authors = []
    # All that can remain is a parameter that has another value on another date, or another Code.
    yield listed(authors) if authors else version.name, version.code


def _stages(base: Version, version: Version) -> Iterator[tuple[str, list[str]]]:
    names, wanted = ([one.name for one in side.modifications] for side in (base, version))
    for name in [name for name in reversed(names) if name not in wanted]:
        names = [other for other in names if other != name]
        yield f"Without {name}", names
    for name in [name for name in wanted if name not in names]:
        names = [*names, name]
        yield name, names
