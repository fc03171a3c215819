"""References in a clause's wording to clauses that do not exist."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from semcode import overlay
from semcode.checks.context import TextContext
from semcode.code.amending.patches import whole_words_pattern
from semcode.code.model import Clause, Code
from semcode.messages import Location, Message, did_you_mean

BROKEN = "broken-reference"
_LOST_BY_WORD = "Error! Reference source not found"
_WORDING = ("title", "text", "message")

_NUMBER = r"(?<![\w.])(?:[A-Z]{1,3}\.)?[0-9]+[A-Z]{0,2}(?:\.[0-9]+[A-Z]{0,2})*(?!\w|\.[0-9])"
_ITEM = rf"{_NUMBER}(?:\([a-z0-9]+\))*"
_LIST = re.compile(rf"{_ITEM}(?:(?:,? (?:and|or|to)|,) {_ITEM})*")
_NAMED_AS_CLAUSE = re.compile(r"(?:\b(?:paragraph|clause|section)s? |§ ?)$", re.IGNORECASE)
_NAMED_AS_OTHER = re.compile(r"\b(?:table|figure|form|version|procedure|article)s? $", re.IGNORECASE)
_LEADS_TO_CLAUSE = re.compile(
    r"\b(?:accordance with|notwithstanding|subject to|pursuant to|see|under|in) $", re.I
)
_ENDS_PHRASE = re.compile(r"$|[.,;:)]")
_OF_ANOTHER_DOCUMENT = re.compile(r" of (?!(?:this|the) Code\b)(?:the )?[A-Z]")


def broken_references(text: TextContext) -> Iterator[Message]:
    code = text.code
    for clause in code.clauses.values():
        wordings = [" ".join(getattr(clause, key).split()) for key in _WORDING]
        for number in dict.fromkeys(number for wording in wordings for number in _cited(wording, code)):
            if not _exists(number, code):
                said = f"its wording cites {number}, and there is no such clause"
                yield Message(BROKEN, said, _place(number, clause, text), clause.number, _mend(number, code))
        if any(_LOST_BY_WORD in wording for wording in wordings):
            said, mend = "its wording has a cross-reference that Word has lost", "Write the clause's number."
            yield Message(BROKEN, said, _place("Error!", clause, text), clause.number, mend)


def _mend(number: str, code: Code) -> str:
    """The usual cause is that the clauses were renumbered by one."""
    section, dot, last = number.rpartition(".")
    beside = [f"{section}{dot}{int(last[:9]) + step}" for step in (-1, 1)] if last.isdecimal() else []
    likely = did_you_mean(number, code.clauses.keys() & beside) or ""
    return f"{likely} If these files leave that clause out, list it under `not_held`.".strip()


def _cited(wording: str, code: Code) -> Iterator[str]:
    """The clause numbers in some wording. One that could be a decimal needs words that say it is not."""
    chapters = {_chapter(number) for number in code.clauses}
    for found in _LIST.finditer(wording):
        before, after = wording[: found.start()], wording[found.end() :]
        if _NAMED_AS_OTHER.search(before) or _OF_ANOTHER_DOCUMENT.match(after):
            continue
        numbers = re.findall(_NUMBER, re.sub(r"\(\w+\)", "", found[0]))
        is_named = _NAMED_AS_CLAUSE.search(before)
        is_likely = _LEADS_TO_CLAUSE.search(before) and _ENDS_PHRASE.match(after)
        for number in numbers:
            is_dotted, is_ours = "." in number, _chapter(number) in chapters
            if (
                (is_named and is_dotted == ("." in numbers[0]))
                or re.match(r"[A-Z]\.", number)
                or (is_dotted and is_ours and (is_likely or not re.fullmatch(r"[0-9]+\.[0-9]+", number)))
            ):
                yield number


def _chapter(number: str) -> str:
    return number.partition(".")[0]


def _exists(number: str, code: Code) -> bool:
    """A section exists if a clause in it does, and all of one that is not held is taken on trust."""
    held = any(_is_within(known, number) for known in (*code.clauses, *code.not_held))
    return held or any(_is_within(number, section) for section in code.not_held)


def _is_within(number: str, section: str) -> bool:
    return number == section or number.startswith((f"{section}.", f"{section}("))


def _place(word: str, clause: Clause, text: TextContext) -> Location | None:
    """Where a word was written: in the last edit that gives it, or else in the clause itself."""
    pattern, start = whole_words_pattern(word), clause.location
    for edit in (edit for one in text.version.modifications for edit in one.fields.get("edits", ())):
        for key in (*_WORDING, "with_text") if edit.get("amend") == clause.number else ():
            if pattern.search(edit.get(key, "")) and not pattern.search(edit.get("replace_text", "")):
                start = edit.at(key)
    if start is None:
        return None
    lines = [line.decode(errors="replace") for line in overlay.read_bytes(Path(start.file)).splitlines()]
    for number, line in enumerate(lines[start.line - 1 :], start.line):
        if found := pattern.search(line):
            return Location(start.file, number, found.start() + 1, line, len(word))
    return start
