"""A message as JSON has it."""

from __future__ import annotations

from semcode.messages import Location, Message


def message_record(message: Message) -> dict[str, object]:
    place = message.location or Location("")
    return {
        "code": message.code,
        "severity": message.severity,
        "clause": message.clause,
        "file": place.file or None,
        "line": place.line or None,
        "column": place.column or None,
        "message": message.text,
        "details": message.details,
        "mend": message.mend,
        "acknowledged": message.acknowledged,
    }
