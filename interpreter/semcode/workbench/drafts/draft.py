"""An author's edits to a version, as they were typed. Broken text is kept, never refused."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from semcode.api.authoring.draft import unused_id
from semcode.code.loading.code_files import yaml_files
from semcode.code.model import symbol_key
from semcode.code.versions import VersionSpec
from semcode.code.workspace import MODIFICATIONS

if TYPE_CHECKING:
    from semcode.workbench.project import Project

UNTITLED = "Untitled draft"
_EXAMPLE, _RECORD = "example:", "record:"

Extras = Mapping[str, Any]
"""Keys of a rule file that the editor has no field for. They come with a dropped file, and are passed on."""


@dataclass(frozen=True)
class ClauseEdit:
    """A part that is None stays as the base has it."""

    clause: str
    action: Literal["amend", "insert", "repeal"] = "amend"
    formula: str | None = None
    wording: str | None = None
    title: str | None = None
    after: str = ""
    extras: Extras = field(default_factory=dict)


@dataclass(frozen=True)
class SymbolEdit:
    """A symbol that is declared, or given a value, or both."""

    key: str
    name: str = ""
    unit: str = ""
    type: str = ""
    kind: str = ""
    """Blank unless the draft declares it. The rule files have no such key: it is for the editor."""
    value: str | None = None
    extras: Extras = field(default_factory=dict)


@dataclass(frozen=True)
class LastSave:
    name: str
    file_digest: str
    """Shows whether someone else has changed the file since."""
    draft_digest: str
    """Shows whether the author has changed the draft since."""


@dataclass(frozen=True)
class Change:
    key: str
    """What `Draft.reverted` takes to undo it."""
    label: str


@dataclass(frozen=True)
class Draft:
    base: str
    name: str
    title: str = ""
    justification: str = ""
    clauses: tuple[ClauseEdit, ...] = ()
    symbols: tuple[SymbolEdit, ...] = ()
    examples: tuple[Mapping[str, Any], ...] = ()
    last_save: LastSave | None = None
    extras: Extras = field(default_factory=dict)

    @property
    def is_empty(self) -> bool:
        return not (self.clauses or self.symbols or self.examples)

    @property
    def version(self) -> str:
        return self.base if self.is_empty else f"{self.base}+{self.name}"

    @property
    def code(self) -> str:
        return VersionSpec.parse(self.base).code

    @property
    def digest(self) -> str:
        content = json.dumps(asdict(replace(self, last_save=None), dict_factory=_stated), sort_keys=True)
        return hashlib.sha256(content.encode()).hexdigest()

    @property
    def is_saved(self) -> bool:
        """Whether the last save had all that it now holds."""
        return self.last_save is not None and self.last_save.draft_digest == self.digest

    def edit_of(self, clause: str) -> ClauseEdit | None:
        return next((edit for edit in self.clauses if edit.clause == clause), None)

    def with_clause(
        self, clause: str, *, formula: str | None = None, wording: str | None = None, title: str | None = None
    ) -> Draft:
        """Parts that are not given stay as they are. To edit a repealed clause brings it back."""
        old = self.edit_of(clause) or ClauseEdit(clause)
        edit = ClauseEdit(
            clause,
            "insert" if old.action == "insert" else "amend",
            old.formula if formula is None else formula,
            old.wording if wording is None else wording,
            old.title if title is None else title,
            old.after,
            old.extras,
        )
        return self.with_edit(edit)

    def with_inserted(self, clause: str, *, after: str, formula: str, wording: str, title: str) -> Draft:
        return self.with_edit(ClauseEdit(clause.strip(), "insert", formula, wording, title, after))

    def with_repealed(self, clause: str) -> Draft:
        old = self.edit_of(clause) or ClauseEdit(clause)
        if old.action == "insert":
            return self.reverted(clause)
        return self.with_edit(replace(old, action="repeal"))

    def reverted(self, clause_or_symbol: str) -> Draft:
        """Without one change, which is named by its `Change.key`."""
        key, gone = clause_or_symbol, self.edit_of(clause_or_symbol)
        clauses = [edit for edit in self.clauses if edit is not gone]
        if gone and gone.action == "insert":
            clauses = [replace(edit, after=gone.after) if edit.after == key else edit for edit in clauses]
        return replace(
            self,
            clauses=tuple(clauses),
            symbols=tuple(edit for edit in self.symbols if edit.key != key),
            examples=tuple(one for place, one in enumerate(self.examples) if f"{_EXAMPLE}{place}" != key),
            extras={name: value for name, value in self.extras.items() if _RECORD + name != key},
        )

    def with_symbol(
        self, symbol: str, *, name: str, unit: str, subscripts: tuple[str, ...], type: str, kind: str
    ) -> Draft:
        key = symbol_key(symbol.strip(), subscripts)
        old = next((edit for edit in self.symbols if edit.key == key), SymbolEdit(key))
        return self._with_symbol_edit(
            SymbolEdit(key, name, unit, type, kind or "input", old.value, old.extras)
        )

    def with_parameter(self, symbol: str, value: str) -> Draft:
        """`symbol` has its subscripts, as in X[u], unless the draft itself declares it."""
        exact = [edit for edit in self.symbols if edit.key == symbol]
        named = [edit for edit in self.symbols if edit.kind and edit.key.partition("[")[0] == symbol]
        return self._with_symbol_edit(replace([*exact, *named, SymbolEdit(symbol)][0], value=value))

    def with_example(self, example: Mapping[str, object]) -> Draft:
        """One that names this draft's version is kept without it, since the draft may yet be renamed."""
        kept = _as_text(example)
        if kept.get("version") == f"{self.base}+{self.name}":
            del kept["version"]
        return self if kept in self.examples else replace(self, examples=(*self.examples, kept))

    def changes(self) -> list[Change]:
        verbs = {"amend": "Amended", "insert": "Inserted", "repeal": "Repealed"}
        return [
            *(Change(edit.clause, f"{verbs[edit.action]} clause {edit.clause}") for edit in self.clauses),
            *(Change(edit.key, _symbol_label(edit)) for edit in self.symbols),
            *(
                Change(f"{_EXAMPLE}{place}", f"Worked example: {example.get('title', place + 1)}")
                for place, example in enumerate(self.examples)
            ),
            *(Change(_RECORD + name, f"From the file: {name.replace('_', ' ')}") for name in self.extras),
        ]

    def with_edit(self, edit: ClauseEdit) -> Draft:
        """In the place of any earlier edit to its clause."""
        if edit == ClauseEdit(edit.clause):
            return self.reverted(edit.clause)
        edits = {one.clause: one for one in (*self.clauses, edit)}
        return replace(self, clauses=tuple(edits.values()))

    def _with_symbol_edit(self, edit: SymbolEdit) -> Draft:
        edits = {one.key: one for one in (*self.symbols, edit)}
        return replace(self, symbols=tuple(edits.values()))


def new_draft(project: Project, base: str) -> Draft:
    return Draft(base, unused_name(project, VersionSpec.parse(base).code, "Draft"))


def unused_name(project: Project, code: str, stem: str) -> str:
    return unused_id(stem, (path.stem for path in yaml_files(project.root / MODIFICATIONS / code)))


def _stated(fields: list[tuple[str, Any]]) -> dict[str, Any]:
    """Without empty extras, so that a draft stored with no such key has the digest that it was saved with."""
    return {name: value for name, value in fields if value or name != "extras"}


def _symbol_label(edit: SymbolEdit) -> str:
    if not edit.kind:
        return f"Changed {edit.key}" if edit.value is None else f"Set {edit.key} to {edit.value}"
    return f"Declared {edit.key}" + (f", with the value {edit.value}" if edit.value else "")


def _as_text(value: Any) -> Any:
    """Every value in a rule file is text."""
    if isinstance(value, Mapping):
        return {str(key): _as_text(entry) for key, entry in value.items() if entry is not None}
    if isinstance(value, list | tuple):
        return [_as_text(item) for item in value]
    return str(value).lower() if isinstance(value, bool) else str(value)
