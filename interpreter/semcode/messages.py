"""What semcode tells its users: one message type for every front end."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Location:
    """A place in a user's file. Lines and columns count from 1; 0 means not known."""

    file: str
    line: int = 0
    column: int = 0
    text: str = field(default="", compare=False)
    width: int = field(default=1, compare=False)
    cell: str = field(default="", compare=False)
    """What a spreadsheet calls this line and column."""

    def __str__(self) -> str:
        if self.cell:
            return f"{_relative_to_cwd(self.file)}:{self.cell}"
        return ":".join([_relative_to_cwd(self.file), *(str(n) for n in (self.line, self.column) if n)])

    def excerpt(self) -> list[str]:
        """The line itself, with the place underlined."""
        line = self.text.strip()
        if not line:
            return []
        offset = self.column - 1 - (len(self.text) - len(self.text.lstrip()))
        if not 0 <= offset <= len(line):
            return [_clip(line, 0)]
        skipped = max(0, offset - 100)
        width = max(1, min(self.width, len(line) - offset, 100))
        return [_clip(line, skipped), " " * (offset - skipped) + "^" * width]


def _clip(line: str, start: int) -> str:
    return line[start : start + 200].replace("\t", " ")


def _relative_to_cwd(file: str) -> str:
    path = Path(file)
    return str(path.relative_to(Path.cwd())) if path.is_relative_to(Path.cwd()) else file


@dataclass(frozen=True)
class Message:
    """A finding. `code` is stable, so that programs can tell one kind from another."""

    code: str
    text: str
    location: Location | None = None
    clause: str | None = None
    mend: str | None = None
    severity: Severity = "error"
    details: tuple[str, ...] = ()
    acknowledged: str | None = None
    """Why a rule file leaves this fault as it is."""

    def __str__(self) -> str:
        place = f"{self.location}: " if self.location else ""
        clause = f"clause {self.clause}: " if self.clause else ""
        body = [*(self.location.excerpt() if self.location else ()), *self.details]
        label = "acknowledged" if self.acknowledged else self.severity
        last = self.acknowledged or self.mend
        lines = [f"{place}{label}: {clause}{self.text}", *(f"    {line}" for line in body)]
        return "\n".join([*lines, *([f"  {last}"] if last else [])])


def has_error(messages: Iterable[Message]) -> bool:
    return any(message.severity == "error" for message in messages)


class Refusal(Exception):
    """semcode will not go on, for the reasons in `messages`."""

    def __init__(self, *messages: Message) -> None:
        self.messages = tuple(dict.fromkeys(messages))
        super().__init__(*self.messages)

    def __str__(self) -> str:
        return "\n".join(map(str, self.messages))


def refusal(code: str, text: str, location: Location | None = None, mend: str | None = None) -> Refusal:
    return Refusal(Message(code, text, location, mend=mend))


class Problems:
    """Gathers refusals, so that all of them are reported in one run."""

    def __init__(self) -> None:
        self.messages: list[Message] = []

    def add(self, *messages: Message) -> None:
        self.messages.extend(messages)

    @contextmanager
    def gathering(self, clause: str | None = None) -> Iterator[None]:
        try:
            yield
        except Refusal as refused:
            self.add(*(replace(message, clause=message.clause or clause) for message in refused.messages))

    def refuse_if_any(self) -> None:
        if self.messages:
            raise Refusal(*self.messages)


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    """The likely mend for a name that is not known."""
    names = sorted(set(known))
    folded = {name.casefold() for name in names}
    closest = difflib.get_close_matches(word.casefold(), folded, n=1, cutoff=0.6)
    likely = [name for name in names if name.casefold() in closest]
    return f"Did you mean {listed(likely, 'or')}?" if likely else None


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    *others, last = list(words) or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def counted(number: int, noun: str) -> str:
    is_y = noun.endswith("y") and noun[-2:-1] not in "aeiou"
    return f"{number:,} {noun if number == 1 else noun[:-1] + 'ies' if is_y else noun + 's'}"
