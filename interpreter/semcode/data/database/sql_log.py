"""The statements that make a run's tables, kept for a reader who asks to see them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_LONG_LIST = re.compile(r"(from_json\('\[(?:[^']|''){60})(?:[^']|'')+")
_statements: ContextVar[list[str] | None] = ContextVar("statements", default=None)


@contextmanager
def transcript() -> Iterator[list[str]]:
    """A list that fills with the statements, in order. Long lists of constants are cut short."""
    statements: list[str] = []
    token = _statements.set(statements)
    try:
        yield statements
    finally:
        _statements.reset(token)


def recorded(statement: str) -> str:
    if (statements := _statements.get()) is not None:
        statements.append(_LONG_LIST.sub(r"\1 ...]", statement))
    return statement
