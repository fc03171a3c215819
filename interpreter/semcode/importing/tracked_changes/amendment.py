"""The Modification that a Word document's tracked changes make."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from string import ascii_uppercase

from semcode.code.drafting.working_copy import clause_entry
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause, Code
from semcode.code.workspace import Workspace
from semcode.importing.modification import ImportedModification
from semcode.importing.topic_file import declaration, value_entry
from semcode.importing.tracked_changes.before_and_after import Snapshot, read_snapshot
from semcode.importing.tracked_changes.clause_pairing import Pair, pair_clauses
from semcode.importing.tracked_changes.rebase import (
    Base,
    Entry,
    differences,
    is_same_rule,
    rebase_rule,
    rebase_wording,
)
from semcode.importing.word.paragraphs import Tracked
from semcode.language.printer import unparse
from semcode.messages import Location, Message, Refusal


def draft_modification(
    document: Tracked, title: str, workspace: Workspace, codes: Sequence[Code], version: str | None
) -> tuple[ImportedModification | None, tuple[Message, ...]]:
    """There is no Modification unless it has been seen to apply."""
    after = read_snapshot(document.after, codes)
    before = read_snapshot(document.before, [after.code])
    pairs = pair_clauses(before.clauses, after.clauses)
    changed = [pair for pair in pairs if _is_changed(pair, before, after)]
    notes = [*after.messages, *_renumbering_warnings(pairs), *_left_out_warnings(document, before, after)]
    notes = _without_tracked_values(notes, before, after)
    base = (
        Base(workspace, workspace.version(version)) if version else _best_base(workspace, after.code, changed)
    )
    try:
        edits = _Editor(base, pairs, before, after, notes).edits(changed)
        if not (edits or after.new_values):
            mend = "To import the clauses themselves, accept all the changes in Word first."
            raise Refusal(
                Message("no-change", f"the tracked changes alter no clause of {base.version.name}", mend=mend)
            )
        values = {key: value_entry(one) for key, one in after.new_values.items()}
        entries = {"title": title, "symbols": values | _new_symbols(edits, after, base.code), "edits": edits}
        base.apply(entries)
    except Refusal as refused:
        return None, (*notes, *(replace(message, location=None) for message in refused.messages))
    done = Message(
        "read-by", f"the tracked changes are a Modification to {base.version.name}", severity="note"
    )
    numbers = {pair.new.number: pair.number for pair in changed if pair.new}
    rules = {numbers[number]: tree for number, tree in after.trees.items() if number in numbers}
    shown = {pair.number: pair.new or pair.old for pair in changed}
    places = {number: one.location for number, one in shown.items() if one and one.location}
    return ImportedModification(base.version, base.text_of(entries), rules, places), (*notes, done)


def _without_tracked_values(notes: Sequence[Message], before: Snapshot, after: Snapshot) -> list[Message]:
    """A tracked change to a parameter's value makes an edit, and needs no warning."""
    tracked = (one for key, one in after.new_values.items() if one != before.new_values.get(key))
    lines = {one.location.line for one in tracked if one.location}
    kinds = ("listed-value", "change-left-out")
    return [one for one in notes if not (one.code in kinds and one.location and one.location.line in lines)]


def _is_changed(pair: Pair, before: Snapshot, after: Snapshot) -> bool:
    old = pair.old and before.unread.get(pair.old.number)
    return pair.is_changed or old != (pair.new and after.unread.get(pair.new.number))


def _best_base(workspace: Workspace, code: Code, changed: Sequence[Pair]) -> Base:
    """The Code itself, unless the text before the changes is that of the Code with some Modification."""
    olds = [pair.old for pair in changed if pair.old and pair.old.rule]
    for name in (code.name, *(f"{code.name}+{one}" for one in workspace.register(code.name).sound)):
        try:
            version = workspace.version(name)
        except Refusal:
            continue
        if all(
            (ours := _counterpart(old, version.code)) and is_same_rule(old.rule, ours.rule) for old in olds
        ):
            return Base(workspace, version)
    return Base(workspace, workspace.version(code.name))


def _counterpart(old: Clause, code: Code) -> Clause | None:
    """The clause of that number; or of that very rule; or, if it has no number, the rule for its symbol."""
    ours = code.clauses.get(old.number)
    if ours and (old.defines is None or ours.defines in (None, old.defines)):
        return ours
    candidates = code.defining(old.defines or "")
    found = [clause for clause in candidates if is_same_rule(clause.rule, old.rule)]
    if not found and not NUMBERED.match(old.number):
        found = [clause for clause in candidates if not clause.notwithstanding]
    return found[0] if len(found) == 1 else None


class _Editor:
    def __init__(
        self, base: Base, pairs: Sequence[Pair], before: Snapshot, after: Snapshot, notes: list[Message]
    ) -> None:
        self._base, self._pairs, self._notes = base, pairs, notes
        self._before, self._after = before, after
        self._taken = {clause.number for clause in before.clauses}

    def edits(self, changed: Sequence[Pair]) -> list[Entry]:
        text = "its new text cannot be read in full, so no Modification is written"
        unread = [pair.number for pair in changed if pair.new and pair.new.number in self._after.unread]
        if unread:
            raise Refusal(*(Message("unreadable-change", text, clause=number) for number in unread))
        return [edit for pair in changed for edit in self._edits(pair)]

    def _edits(self, pair: Pair) -> list[Entry]:
        old, new = pair.old, pair.new
        ours = old and _counterpart(old, self._base.code)
        if old and ours:
            self._compare(old, ours)
            return self._amend_edits(ours, old, new) if new else [{"repeal": ours.number}]
        if old:
            outcome = "it is inserted as it reads after the changes" if new else "there is nothing to repeal"
            self._warn(
                "before-differs", f"{self._base.version.name} lacks this clause, so {outcome}", pair.number
            )
        return [self._insert_edit(pair, new)] if new else []

    def _compare(self, old: Clause, ours: Clause) -> None:
        name = self._base.version.name
        if old.number != ours.number and NUMBERED.match(old.number):
            self._warn("before-differs", f"the document numbers this clause {old.number}", ours.number)
        if old.number in self._before.unread:
            self._warn(
                "before-differs", f"its earlier text cannot be read, to compare with {name}", ours.number
            )
        elif old.rule and ours.rule and (found := differences(old.rule, ours.rule)):
            self._warn(
                "before-differs", f"the rule before the changes is not that of {name}", ours.number, *found
            )

    def _amend_edits(self, ours: Clause, old: Clause, new: Clause) -> list[Entry]:
        if new.rule is None and (old.rule or old.number in self._before.unread):
            text, mend = "a Modification cannot remove a clause's formula", "Delete the whole clause instead."
            raise Refusal(Message("bad-edit", text, clause=ours.number, mend=mend))
        found = rebase_rule(self._base, ours, old.rule, new.rule, self._notes) if new.rule else []
        found += rebase_wording(ours, old.text, new.text, self._notes)
        return [{"amend": ours.number} | keys for keys in found]

    def _insert_edit(self, pair: Pair, new: Clause) -> Entry:
        number = pair.number if pair.old or pair.number not in self._taken else self._lettered_number(pair)
        self._taken.add(number)
        if pair.old and pair.is_changed:
            earlier = unparse(pair.old.rule) if pair.old.rule else pair.old.text
            new = replace(new, note=f"Before the tracked changes: {earlier}")
        return {"insert": number} | clause_entry(new)

    def _lettered_number(self, pair: Pair) -> str:
        """The Code's own way to insert a clause without renumbering: 1.2A follows 1.2."""
        earlier = [one.number for one in self._pairs[: self._pairs.index(pair)] if one.old]
        if not earlier:
            text = "this new clause takes the number of the one after it"
            mend = "Type a number of its own for it, in place of the automatic one."
            raise Refusal(Message("repeated-clause", text, clause=pair.number, mend=mend))
        choices = (earlier[-1] + letter * times for times in count(1) for letter in ascii_uppercase)
        number = next(one for one in choices if one not in self._taken and one not in self._base.code.clauses)
        self._warn(
            "renumbered", f"this new clause is inserted as {number}, as its number is taken", pair.number
        )
        return number

    def _warn(self, code: str, text: str, clause: str, *details: str) -> None:
        self._notes.append(Message(code, text, clause=clause, severity="warning", details=details))


def _new_symbols(edits: Sequence[Entry], after: Snapshot, code: Code) -> dict[str, Entry]:
    rules = " ".join(edit.get(key, "") for edit in edits for key in ("rule", "with", "add"))
    names = set(re.findall(r"\w+", rules))
    return {
        key: declaration(symbol)
        for key, symbol in after.symbols.items()
        if symbol.name in names and key not in code.symbols
    }


def _renumbering_warnings(pairs: Sequence[Pair]) -> Iterator[Message]:
    moved = [
        f"{pair.number} becomes {pair.new.number}"
        for pair in pairs
        if pair.new and pair.new.number != pair.number
    ]
    if moved:
        text = "the document renumbers clauses, which keep their old numbers in the Modification"
        yield Message("renumbered", text, severity="warning", details=tuple(moved[:5]))


def _left_out_warnings(document: Tracked, before: Snapshot, after: Snapshot) -> Iterator[Message]:
    """Changes to text that is in no clause's wording or rule, such as a list of terms."""
    found: dict[int, Location] = {}
    for snapshot, text, other in (
        (before, document.before, document.after),
        (after, document.after, document.before),
    ):
        unchanged = {"", *(paragraph.text for paragraph in other.paragraphs)}
        for one in text.paragraphs:
            if one.text not in unchanged and one.line not in snapshot.paragraphs:
                found[one.line] = Location(one.file, one.line, text=one.text)
    said = "this paragraph's change is to no clause's rule or opening words, and makes no edit"
    return (Message("change-left-out", said, found[line], severity="warning") for line in sorted(found))
