"""How one value came about under each version."""

from __future__ import annotations

import re
import shlex
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath

from semcode.api.calculating.explain import explain_value
from semcode.api.calls.request import RunRequest
from semcode.impact.explaining.model import Step, ValueExplanation
from semcode.messages import Message
from semcode.workbench.views.question import Question

_DEPTH = 3
_LINE = re.compile(r"(?P<file>.+?):(?P<line>\d+)(:\d+)?")
_ORIGINS = {"parameter": "a parameter of the Code", "default": "the default, as the data gives no value"}


@dataclass(frozen=True)
class Case:
    """One value: a symbol, and a member for each of its columns."""

    target: str
    at: Mapping[str, str]
    in_full: bool = False
    """Explain it from the top, and not from where the versions part."""


@dataclass(frozen=True)
class Explained:
    case: Case
    headings: tuple[str, ...]
    account: ValueExplanation
    notes: tuple[Message, ...]


def case_below(step: Step) -> Case | None:
    """The value that a step leaves unopened, if it does."""
    if step.deeper is None:
        return None
    target, *members = shlex.split(step.deeper)[1::2]
    return Case(target, {column: member for column, _, member in (one.partition("=") for one in members)})


def find_explanation(question: Question, case: Case) -> Explained:
    return question.calculate(partial(_explain, question, case), object())


def source_text(source: str) -> str:
    """Where an input is from, without the folders above its file."""
    if found := _LINE.fullmatch(source):
        return f"{PurePath(found['file']).name}, line {found['line']}"
    return _ORIGINS.get(source, PurePath(source).name)


def _explain(question: Question, case: Case, request: RunRequest) -> Explained:
    versions, _, symbol = question.declaring(request, case.target)
    groups = [[name] for name in versions] if case.in_full else [versions]
    found = [explain_value(group, symbol.key, request, at=case.at, depth=_DEPTH) for group in groups]
    trees = tuple(tree for one in found for tree in one._account.trees)
    account = replace(found[0]._account, versions=tuple(versions), trees=trees)
    notes = dict.fromkeys(note for one in found for note in one.notes)
    return Explained(case, tuple(question.sides[name] for name in versions), account, tuple(notes))
