"""Completion, hover and go-to-definition at one place in a rule file, in the protocol's terms."""

from __future__ import annotations

from functools import cached_property
from pathlib import Path

from lsprotocol import types

from semcode.api.editing.completion import Completion, Kind, complete
from semcode.api.editing.draft_files import load_draft_vocabulary
from semcode.api.editing.hover import describe
from semcode.api.editing.vocabulary import Vocabulary, load_vocabulary
from semcode.lsp.positions import Documents, Positions
from semcode.lsp.rule_files import RuleFile, unsaved_texts
from semcode.lsp.yaml_keys import clause_number_at, formula_start
from semcode.messages import Location

_KINDS: dict[Kind, types.CompletionItemKind] = {
    "symbol": types.CompletionItemKind.Variable,
    "subscript": types.CompletionItemKind.TypeParameter,
    "value": types.CompletionItemKind.EnumMember,
    "function": types.CompletionItemKind.Function,
    "keyword": types.CompletionItemKind.Keyword,
}


class Lookup:
    def __init__(self, documents: Documents, file: RuleFile, position: types.Position) -> None:
        self._documents, self._file = documents, file
        self._positions = Positions(file.text, documents.codec)
        self._offset = self._positions.offset(position)

    def completions(self) -> types.CompletionList | None:
        start = formula_start(self._file.text, self._offset)
        if start is None:
            return None
        found = complete(self._vocabulary, self._file.text[start:], self._offset - start)
        items = [self._item(one, start, rank) for rank, one in enumerate(found)]
        # A further letter may find a symbol by its name, so the editor must ask again.
        return types.CompletionList(is_incomplete=True, items=items)

    def hover(self) -> types.Hover | None:
        found = describe(self._vocabulary, self._file.text, self._offset)
        if found is None:
            return None
        contents = types.MarkupContent(types.MarkupKind.PlainText, found.text)
        return types.Hover(contents, self._positions.between(found.start, found.end))

    def definition(self) -> types.Location | None:
        place = self._defining_place()
        if place is None:
            return None
        root = self._file.root
        uri, positions = self._documents.locate(root / Path(place.file).relative_to(root.resolve()))
        return types.Location(uri, positions.start_of(place.line, place.column))

    def _defining_place(self) -> Location | None:
        if clause := self._vocabulary.clauses.get(clause_number_at(self._file.text, self._offset) or ""):
            return clause.location
        found = describe(self._vocabulary, self._file.text, self._offset)
        return found.location if found else None

    def _item(self, found: Completion, shift: int, rank: int) -> types.CompletionItem:
        start, end = found.start + shift, found.end + shift
        typed = self._file.text[start : self._offset]
        return types.CompletionItem(
            found.label,
            kind=_KINDS[found.kind],
            detail=found.detail or None,
            sort_text=f"{rank:05}",
            # An editor drops an item that does not start as the typed word does.
            filter_text=found.label if found.label.startswith(typed) else typed + found.label,
            text_edit=types.TextEdit(self._positions.between(start, end), found.insert),
        )

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        file = self._file
        texts = unsaved_texts(self._documents.files, file.root)
        if file.is_draft:
            return load_draft_vocabulary(file.root, file.name, file.text, texts)
        return load_vocabulary(file.version, file.root, texts)
