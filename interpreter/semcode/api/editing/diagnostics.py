"""The findings of `check`, each with the range of text to underline."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from semcode.api.session import Session
from semcode.interrupts import Cancellation
from semcode.messages import Location, Message, Refusal, Severity

_WORD = re.compile(r"\w+(?:\.\w+)*")


@dataclass(frozen=True)
class Diagnostic:
    """Lines and columns count characters from 1, and the range stops short of `end_column`."""

    file: str
    """Its path from the workspace's root, as in `files`. It is empty where no one file is at fault."""
    line: int
    column: int
    end_line: int
    end_column: int
    severity: Severity
    code: str
    text: str
    mend: str | None
    clause: str | None = None
    details: tuple[str, ...] = ()


def diagnose(
    session: Session,
    version: str | None,
    files: Mapping[str, str],
    cancellation: Cancellation | None = None,
) -> list[Diagnostic]:
    """A refusal is a diagnostic too. A fault that the text acknowledges is left out."""
    try:
        findings = session.check(version, files=files, cancellation=cancellation)
    except Refusal as refused:
        findings = refused.messages
    return [diagnostic_of(finding, session.root) for finding in findings if not finding.acknowledged]


def diagnostic_of(message: Message, root: Path) -> Diagnostic:
    place = message.location or Location("")
    path, line, (column, end_column) = Path(place.file), max(place.line, 1), _columns(place)
    return Diagnostic(
        file=path.relative_to(root).as_posix() if path.is_relative_to(root) else place.file,
        line=line,
        column=column,
        end_line=line,
        end_column=end_column,
        severity=message.severity,
        code=message.code,
        text=message.text,
        mend=message.mend,
        clause=message.clause,
        details=message.details,
    )


def _columns(place: Location) -> tuple[int, int]:
    """A place with no column is its whole line, and one with no width is the word that starts there."""
    length = len(place.text.rstrip())
    if not place.column:
        return length - len(place.text.strip()) + 1, max(length, 1) + 1
    word = _WORD.match(place.text, place.column - 1)
    width = len(word[0]) if word and place.width <= 1 else place.width
    return place.column, max(place.column + 1, min(place.column + width, length + 1))
