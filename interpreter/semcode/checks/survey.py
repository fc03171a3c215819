"""Runs the passes over versions, and reports each finding once."""

from __future__ import annotations

from semcode.analysis.program import Program, analyse
from semcode.checks.passes import PASSES
from semcode.checks.subject import Subject
from semcode.code.workspace import Workspace
from semcode.messages import Message, Problems


def survey(workspace: Workspace, version: str | None) -> tuple[Message, ...]:
    problems = Problems()
    every = (v for c in workspace.codes for v in (c, *(f"{c}+{m}" for m in workspace.modifications(c))))
    checked: list[Program] = []
    for name in [version] if version else every:
        with problems.gathering():
            program = analyse(workspace.version(name))
            subject = Subject(
                program, workspace, tuple(p for p in checked if p.code.name == program.code.name)
            )
            problems.add(*(message for find in PASSES for message in find(subject)))
            checked.append(program)
    return tuple(dict.fromkeys(problems.messages))
