"""Every check of an analysed version, in the order that they run."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from semcode.checks.subject import Subject
from semcode.messages import Message

Pass = Callable[[Subject], Iterable[Message]]

PASSES: tuple[Pass, ...] = ()
