"""Text that is rewritten before it is parsed, and knows where each of its characters was typed."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

Edit = tuple[int, int, "str | EditedText"]
"""The start and end of what is replaced, and its replacement."""


@dataclass(frozen=True)
class EditedText:
    text: str
    starts: Sequence[int]
    ends: Sequence[int]
    """With `starts`, the part of the typed text that each character stands for."""

    @staticmethod
    def of(typed: str) -> EditedText:
        return EditedText(typed, range(len(typed)), range(1, len(typed) + 1))

    @staticmethod
    def join(parts: Sequence[EditedText]) -> EditedText:
        starts = tuple(chain.from_iterable(part.starts for part in parts))
        ends = tuple(chain.from_iterable(part.ends for part in parts))
        return EditedText("".join(part.text for part in parts), starts, ends)

    def part(self, start: int, end: int | None) -> EditedText:
        return EditedText(self.text[start:end], self.starts[start:end], self.ends[start:end])

    def edit(self, edits: Iterable[Edit]) -> EditedText:
        """The edits must not overlap. New text stands for what it replaces, or else for what follows it."""
        parts, position = [], 0
        for start, end, new in sorted(edits, key=lambda edit: edit[:2]):
            if isinstance(new, str):
                first, last = self.origin(start, end)
                new = EditedText(new, [first] * len(new), [last] * len(new))
            parts += [self.part(position, start), new]
            position = end
        return EditedText.join([*parts, self.part(position, None)]) if parts else self

    def sub(self, pattern: str | re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> EditedText:
        matches = re.finditer(pattern, self.text)
        return self.edit((*found.span(), new if isinstance(new, str) else new(found)) for found in matches)

    def origin(self, start: int, end: int) -> tuple[int, int]:
        """Where some of the text was typed."""
        if start >= len(self.text):
            last = self.ends[-1] if self.text else 0
            return last, last + 1
        first, last = self.starts[start], self.ends[min(max(start, end - 1), len(self.text) - 1)]
        return first, max(last, self.ends[start])
