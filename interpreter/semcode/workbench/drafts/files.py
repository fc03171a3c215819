"""A draft as an unsaved Modification, with a way back from each place in it to what the author typed.

It gives each changed part whole, so that broken text reaches the parser and is refused at its place.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import TYPE_CHECKING, Literal

from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause
from semcode.code.workspace import MODIFICATIONS
from semcode.code.yaml.writer import dump_yaml
from semcode.workbench.drafts.base_text import base_version
from semcode.workbench.drafts.draft import UNTITLED, ClauseEdit, Draft
from semcode.workbench.drafts.entries import clause_keys, printable, symbol_keys

if TYPE_CHECKING:
    from semcode.workbench.project import Project

Field = Literal["formula", "wording", "title", "symbol"]
Place = tuple[str, Field, int]
"""A clause, its field and an offset in that field's text; or a symbol's key, "symbol" and 0."""

_FIELDS: Mapping[str, Field] = {"rule": "formula", "text": "wording", "title": "title"}
_INDENT = " " * 6


@dataclass(frozen=True)
class _Line:
    text: str
    start: Place | None = None
    typed: int = 0
    """How many of its characters the author typed."""


@dataclass(frozen=True)
class DraftFiles:
    path: str
    """From the workspace's root."""
    lines: tuple[_Line, ...]

    @property
    def files(self) -> dict[str, str]:
        return {self.path: "".join(f"{line.text}\n" for line in self.lines)} if self.lines else {}

    def locate(self, file: str, line: int, column: int) -> Place | None:
        """Lines and columns count from 1. The file's path may be absolute."""
        if PurePath(file).parts[-3:] != PurePath(self.path).parts or not 0 < line <= len(self.lines):
            return None
        found = self.lines[line - 1]
        if found.start is None:
            return None
        owner, field, offset = found.start
        return owner, field, offset + min(max(column - 1 - len(_INDENT), 0), found.typed)


def draft_files(project: Project, draft: Draft) -> DraftFiles:
    path = f"{MODIFICATIONS}/{draft.code}/{draft.name}.yaml"
    return DraftFiles(path, () if draft.is_empty else tuple(_lines(project, draft)))


def _lines(project: Project, draft: Draft) -> Iterator[_Line]:
    base = base_version(project, draft.base)
    yield _Line(f"title: {_quoted(draft.title.strip() or UNTITLED)}")
    yield _Line(f"justification: {_quoted(draft.justification)}")
    yield _Line(f"requires: [{', '.join(_quoted(one.name) for one in base.modifications)}]")
    yield from (_Line(f"{key}: {_quoted(value)}") for key, value in draft.extras.items())
    yield _Line("symbols:")
    for symbol in draft.symbols:
        keys = ", ".join(f"{key}: {_quoted(text)}" for key, text in symbol_keys(symbol).items())
        yield _Line(f"  {_quoted(symbol.key)}: {{{keys}}}", (symbol.key, "symbol", 0))
    yield _Line("edits:")
    for edit in draft.clauses:
        yield from _edit_lines(edit, base.code.clauses.get(edit.clause))
    if draft.examples:
        yield from map(_Line, dump_yaml({"examples": list(draft.examples)}).splitlines())


def _edit_lines(edit: ClauseEdit, old: Clause | None) -> Iterator[_Line]:
    keys, extras = ({}, {}) if edit.action == "repeal" else (clause_keys(edit, old), edit.extras)
    if keys or extras.keys() - {"examples"} or edit.action == "repeal":
        yield _Line(f"  - {edit.action}: {_quoted(edit.clause)}", (edit.clause, "formula", 0))
        for key, value in extras.items():
            yield _Line(f"    {key}: {_quoted(value)}", (edit.clause, "formula", 0))
    # A number gives a clause its place, as it will in the saved Modification.
    if edit.after and not NUMBERED.match(edit.clause):
        yield _Line(f"    after: {_quoted(edit.after)}", (edit.clause, "formula", 0))
    for key, text in keys.items():
        yield _Line(f"    {key}: |2", (edit.clause, _FIELDS[key], 0))
        offset = 0
        for line in text.split("\n"):
            yield _Line(_INDENT + line, (edit.clause, _FIELDS[key], offset), len(line))
            offset += len(line) + 1


def _quoted(value: object) -> str:
    """JSON is YAML on one line."""
    return json.dumps(printable(value) if isinstance(value, str) else value, ensure_ascii=False)
