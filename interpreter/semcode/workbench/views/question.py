"""What the figures are about: two versions, a target and some data."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from semcode.analysis.program import Program
from semcode.api.calls import arguments
from semcode.api.calls.request import RunRequest
from semcode.api.session import calculate_in, reading_rules
from semcode.code.model import Symbol
from semcode.code.versions import VersionSpec
from semcode.code.workspace import Workspace
from semcode.messages import refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.project import Project

_T = TypeVar("_T")


@dataclass(frozen=True)
class Rules:
    workspace: Workspace
    programs: tuple[Program, ...]
    """One for each version of the question."""


@dataclass(frozen=True)
class Question:
    """Its methods block, and stop at the word of the thread's `cancellable`."""

    project: Project
    draft: Draft
    target: str | None

    @property
    def sides(self) -> Mapping[str, str]:
        """The versions, each with its heading. An empty draft shows what its base's Modifications do."""
        base, code = self.draft.base, VersionSpec.parse(self.draft.base).code
        if not self.draft.is_empty:
            return {base: "Before", self.draft.version: "With your draft"}
        return {base: "Amount"} if base == code else {code: "Unmodified", base: "This version"}

    @property
    def versions(self) -> tuple[str, ...]:
        return tuple(self.sides)

    def caption(self, symbol: Symbol, is_comparison: bool) -> str:
        """What a total is."""
        if not is_comparison:
            return f"{symbol.name} in all, under {self.versions[-1]}"
        cause = f"the Modifications in {self.draft.base} make" if self.draft.is_empty else "your draft makes"
        return f"the difference that {cause} to {symbol.name}"

    @cached_property
    def files(self) -> Mapping[str, str]:
        return {} if self.draft.is_empty else draft_files(self.project, self.draft).files

    @contextmanager
    def rules(self, *, proving: bool = False) -> Iterator[Rules]:
        with reading_rules(self.project.session, self.files, proving=proving):
            workspace = arguments.find_workspace(self.project.root)
            yield Rules(workspace, tuple(arguments.load_programs(workspace, self.versions)))

    def calculate(self, answer: Callable[[RunRequest], _T], purpose: object) -> _T:
        """Requests with the same `purpose` read the same part of the data, which is then kept."""
        data = self.project.data_for(self.draft.base)
        if not data:
            raise refusal("no-data", "there is no data to calculate with", mend="Bring some under Data.")
        return calculate_in(self.project.session, answer, data, self.files, purpose)

    def declaring(self, request: RunRequest, target: str) -> tuple[list[str], Program, Symbol]:
        """The versions that have a symbol, and the last of them. A new symbol is in just one."""
        programs = arguments.load_programs(arguments.find_workspace(request.root), self.versions)
        arguments.parse_targets(target, programs)
        name = target.partition("[")[0]
        having = {v: p for v, p in zip(self.versions, programs, strict=True) if p.code.named(name)}
        last = list(having.values())[-1]
        symbol = last.symbol(target)
        return [v for v, program in having.items() if symbol.key in program.code.symbols], last, symbol
