"""The names and faults of a copy made by `draft start`, which is in no version until it is finished."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from semcode.analysis.dependencies.depth import raise_recursion_limit
from semcode.analysis.program import analyse
from semcode.api.calls.arguments import parse_files
from semcode.api.editing.diagnostics import Diagnostic, diagnostic_of
from semcode.api.editing.vocabulary import Vocabulary, readable_code, vocabulary_of
from semcode.code.amending.symbol_changes import apply_change
from semcode.code.calendar import FOREVER
from semcode.code.drafting.modification import draft_warnings
from semcode.code.drafting.working_copy import Original, read_copy
from semcode.code.loading.clauses import read_clause
from semcode.code.loading.indices import merge_indices, read_indices
from semcode.code.loading.keys import DRAFT_FILE, read_file
from semcode.code.loading.symbols import read_declarations, resolve_symbols
from semcode.code.model import Code
from semcode.code.versions import Era
from semcode.code.workspace import Workspace
from semcode.code.yaml.shapes import Fields
from semcode.interrupts import Cancellation, cancellable
from semcode.memo import Memo
from semcode.messages import Message, Problems, Refusal
from semcode.overlay import Overlay

_MEMO, _MEMO_LOCK = Memo(), threading.Lock()


def diagnose_draft(
    root: Path, name: str, text: str, files: Mapping[str, str], cancellation: Cancellation | None = None
) -> list[Diagnostic]:
    """What `draft finish` would find in the draft whose path from the root is `name`."""
    root = root.resolve()
    with cancellable(cancellation or Cancellation()), _reading(root, name, text, files):
        return [diagnostic_of(message, root) for message in _findings(root / name, root)]


def load_draft_vocabulary(root: Path, name: str, text: str, files: Mapping[str, str]) -> Vocabulary:
    """That of the version which was copied, with as much of the draft as can be read."""
    root = root.resolve()
    with _reading(root, name, text, files):
        fields = read_file(root / name, DRAFT_FILE, Problems())
        version = fields.get("copied", {}).get("version", Path(name).parent.name)
        with Problems().gathering():
            return vocabulary_of(_with_draft(Original.of(Workspace(root, lenient=True), version, ()), fields))
        return vocabulary_of(readable_code(Path(name).parent.name, root, {}))


@contextmanager
def _reading(root: Path, name: str, text: str, files: Mapping[str, str]) -> Iterator[None]:
    raise_recursion_limit()
    parse_files(files, root)  # It refuses any that is no rule file.
    overlay = Overlay({root / path: typed for path, typed in {**files, name: text}.items()})
    with _MEMO_LOCK, _MEMO.applied(), overlay.applied():
        yield


def _findings(path: Path, root: Path) -> tuple[Message, ...]:
    try:
        copy = read_copy(path, Workspace(root))
        analyse(replace(copy.original.version, code=copy.code, eras=(Era(-FOREVER, copy.code),)))
        return tuple(draft_warnings(copy))
    except Refusal as refused:
        return refused.messages


def _with_draft(original: Original, fields: Fields) -> Code:
    base, ignored = original.version.code, Problems()
    added = read_indices(fields.get("indices", ()), ignored)
    indices = merge_indices([*base.indices.values(), *added], ignored)
    declarations, clauses = dict(original.declarations), dict(base.clauses)
    for key, own in read_declarations(fields.get("symbols", ()), ignored).items():
        with ignored.gathering():
            declarations[key] = apply_change(declarations[key], own) if key in declarations else own
    for key_node, entry in fields.get("clauses", ()):
        number = key_node.text.strip()
        with ignored.gathering():
            clause = read_clause(number, entry, key_node.location)
            clauses[number] = clause if clause.rule else clauses.get(number, clause)
    symbols = {**base.symbols, **resolve_symbols(declarations, indices, ignored)}
    return replace(base, indices=indices, symbols=symbols, clauses=clauses)
