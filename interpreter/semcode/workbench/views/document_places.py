"""Where a fault is in a dropped file, for an author who looks at that file in Word or an editor."""

from __future__ import annotations

from pathlib import PurePath

from semcode.messages import Message

_CONTEXT = 80
"""In characters, on each side of a fault."""


def place_in_document(fault: Message) -> str:
    """Such as " in draft.docx, paragraph 3, clause 1.1", or nothing."""
    at = fault.location
    name = PurePath(at.file).name if at else ""
    unit = "paragraph" if name.lower().endswith(".docx") else "line"
    parts = name, at and at.line and f"{unit} {at.line}", fault.clause and f"clause {fault.clause}"
    return f" in {', '.join(given)}" if (given := [part for part in parts if part]) else ""


def split_at_fault(fault: Message) -> tuple[str, str, str]:
    """The text before the fault, the part to mark, and the text after."""
    if (at := fault.location) is None:
        return "", "", ""
    start = max(at.column - 1, 0)
    end = start + at.width if at.column else start
    before, marked, after = at.text[:start].lstrip(), at.text[start:end], at.text[end:].rstrip()
    opening = before if len(before) <= _CONTEXT else f"…{before[-_CONTEXT:]}"
    return opening, marked, after if len(after) <= _CONTEXT else f"{after[:_CONTEXT]}…"
