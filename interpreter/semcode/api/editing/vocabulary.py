"""The names that a rule of one version may use, even while some of its text cannot be read."""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from semcode.analysis.dependencies.depth import raise_recursion_limit
from semcode.api.calls.arguments import parse_files
from semcode.code.model import Clause, Code, Index, Symbol
from semcode.code.symbol_usage import keys_read
from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.language.spelling import RESERVED
from semcode.memo import Memo
from semcode.messages import Location, Refusal

KEYWORDS = tuple(sorted(RESERVED | {"row", "gives"}))
_MEMO, _MEMO_LOCK = Memo(), threading.Lock()
"""Keyed by the files' contents, so a keystroke reads only the file that it changed."""


@dataclass(frozen=True)
class SymbolEntry:
    """A symbol, with the clauses that define it and those that read it."""

    declared: Symbol
    defined_by: tuple[Clause, ...]
    used_by: tuple[str, ...]

    @property
    def key(self) -> str:
        """As in `X[u,h]`."""
        return self.declared.key

    @property
    def symbol(self) -> str:
        """As in `X`."""
        return self.declared.name

    @property
    def name(self) -> str:
        """What the Code calls it."""
        return self.declared.title

    @property
    def unit(self) -> str | None:
        return self.declared.unit

    @property
    def subscripts(self) -> tuple[str, ...]:
        return self.declared.indices

    @property
    def summary(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name

    @property
    def location(self) -> Location | None:
        """Its first defining clause; or, for an input or a parameter, its declaration."""
        return self.defined_by[0].location if self.defined_by else self.declared.location


@dataclass(frozen=True)
class Vocabulary:
    symbols: Mapping[str, SymbolEntry]
    """By key."""
    indices: Mapping[str, Index]
    clauses: Mapping[str, Clause]
    keywords: tuple[str, ...] = KEYWORDS

    def named(self, symbol: str) -> list[SymbolEntry]:
        return [entry for entry in self.symbols.values() if entry.symbol == symbol]


def load_vocabulary(version: str, root: Path, files: Mapping[str, str]) -> Vocabulary:
    """What a fault in `files` hides is taken from the saved text. If no text can be read, it has no names."""
    raise_recursion_limit()
    with _MEMO_LOCK, _MEMO.applied():
        typed = readable_code(version, root, files)
        if typed and not (typed.faults and files):
            return vocabulary_of(typed)
        saved = readable_code(version, root, {})
        return vocabulary_of(_filled_in(typed, saved) if typed and saved else typed or saved)


def readable_code(version: str, root: Path, files: Mapping[str, str]) -> Code | None:
    workspace = Workspace(root.resolve(), lenient=True)
    with parse_files(files, workspace.root).applied():
        for name in _with_fewer_modifications(VersionSpec.parse(version)):
            with suppress(Refusal):
                return workspace.version(name).code
    return None


def _with_fewer_modifications(request: VersionSpec) -> Iterator[str]:
    """The last Modification goes first, since a draft is named last."""
    for count in range(len(request.modifications), -1, -1):
        yield str(replace(request, modifications=request.modifications[:count]))
    yield request.code


def _filled_in(typed: Code, saved: Code) -> Code:
    read = {n: clause for n, clause in typed.clauses.items() if clause.rule or n not in saved.clauses}
    return replace(
        typed,
        indices={**saved.indices, **typed.indices},
        symbols={**saved.symbols, **typed.symbols},
        clauses={**saved.clauses, **read},
    )


def vocabulary_of(code: Code | None) -> Vocabulary:
    if code is None:
        return Vocabulary({}, {}, {})
    readers: defaultdict[str, list[str]] = defaultdict(list)
    for clause in code.clauses.values():
        for key in keys_read(code, clause):
            readers[key].append(clause.number)
    symbols = {
        key: SymbolEntry(symbol, code.defining(key), tuple(readers[key]))
        for key, symbol in code.symbols.items()
    }
    return Vocabulary(symbols, code.indices, code.clauses)
