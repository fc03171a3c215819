"""Edits turned into patches, each tied to its place in the text that it was drafted against."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from semcode.code.amending.matching import find_matches
from semcode.code.amending.rule_lines import CONTAINERS, container_of, find_lines, with_lines, without_line
from semcode.code.amending.tracked_text import PartId, TrackedNode, TrackedText
from semcode.code.loading.clauses import Rank, legal_rank
from semcode.code.loading.modifications import (
    Addition,
    Amend,
    Edit,
    Insert,
    Modification,
    Repeal,
    Replacement,
    Rewording,
)
from semcode.code.model import Acknowledgement, Clause
from semcode.language.printer import format_wrapped, unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Message, Problems, Refusal, counted, did_you_mean, refusal

Position = tuple[tuple[int, Rank], ...]
"""A clause's rank, then each step before (-1) or after (1) it by which an inserted clause was placed."""

_Found = TypeVar("_Found")
_REQUIRES = "If another Modification writes it, name that one under `requires`."
_FORMS = {
    Kind.DEFINITION: "a definition",
    Kind.CASES: "`if` and its branches",
    Kind.TABLE: "a table",
    Kind.TRAJECTORY: "a trajectory",
}


@dataclass(frozen=True)
class TrackedClause:
    """A clause in the course of amendment. `rule` and `text` stand in for those of `clause`."""

    clause: Clause
    position: Position
    rule: TrackedNode | None
    text: TrackedText

    @staticmethod
    def of(clause: Clause, position: Position, part_id: PartId) -> TrackedClause:
        rule = TrackedNode.of(clause.rule, (*part_id, "rule")) if clause.rule else None
        return TrackedClause(clause, position, rule, TrackedText.of(clause.text, (*part_id, "text")))

    def quoted_lines(self) -> tuple[str, ...]:
        return tuple((format_wrapped(self.rule.node()) if self.rule else self.text.text).splitlines())


@dataclass(frozen=True)
class Patch:
    modification: str
    number: str
    action: str
    """What it does, as the rest of a sentence that starts with the Modification."""
    location: Location
    change: Callable[[TrackedClause], TrackedClause] | TrackedClause | None
    """How the clause is amended; or the clause inserted; or None for a repeal."""
    replaces: frozenset[PartId] | None = None
    """The parts of the clause that it takes the place of; None for all of it."""
    anchors: frozenset[PartId] = frozenset()
    """The parts that it is positioned by. They must stay, though what is inside them may change."""

    def touches(self, other: Patch) -> bool:
        if self.number != other.number:
            return False
        if self.replaces is None or other.replaces is None:
            return True
        return bool(self.replaces & (other.replaces | other.anchors) or self.anchors & other.replaces)


def make_patches(
    modification: Modification, base: Mapping[str, TrackedClause], problems: Problems
) -> list[Patch]:
    """A Modification's patches, given the clauses that it was drafted against."""
    patches: list[Patch] = []
    positions = {number: tracked.position for number, tracked in base.items()}
    for serial, edit in enumerate(modification.edits):
        maker = _PatchMaker(modification.name, serial, edit)
        with problems.gathering(edit.number):
            if isinstance(edit, Insert):
                positions[edit.number] = maker.position(edit, positions)
                patches.append(maker.insertion(edit, positions[edit.number], modification.basis))
            elif isinstance(edit, Repeal):
                maker.find(edit.number, base, "repeals")
                patches.append(Patch(modification.name, edit.number, "repeals it", edit.location, None))
            else:
                patches += maker.amendments(edit, maker.find(edit.number, base, "amends"))
    return patches


@dataclass(frozen=True)
class _PatchMaker:
    author: str
    serial: int
    edit: Edit

    def find(self, number: str, clauses: Mapping[str, _Found], verb: str) -> _Found:
        if number not in clauses:
            text = f"{self.author} {verb} clause {number}, which is not in the text it was drafted against"
            mend = f"{did_you_mean(number, clauses) or ''} {_REQUIRES}".strip()
            raise refusal("absent-target", text, self.edit.location, mend)
        return clauses[number]

    def position(self, edit: Insert, positions: Mapping[str, Position]) -> Position:
        if edit.number in positions:
            text = f"{self.author} inserts a clause with a number that is already used"
            raise refusal("repeated-clause", text, edit.location, "Choose another number, or use `amend`.")
        rank = legal_rank(edit.number, self.author, self.serial)
        if edit.after:
            return (*self.find(edit.after, positions, "inserts it after"), (1, rank))
        if edit.before:
            return (*self.find(edit.before, positions, "inserts it before"), (-1, rank))
        return ((0, rank),)

    def insertion(self, edit: Insert, position: Position, basis: str | None) -> Patch:
        """A new clause that states no basis has that of its Modification."""
        clause = replace(edit.clause, **self._attribute(vars(edit.clause)))
        clause = replace(clause, basis=clause.basis or basis)
        tracked = TrackedClause.of(clause, position, (self.author, self.serial))
        return Patch(self.author, edit.number, "inserts it", edit.location, tracked)

    def amendments(self, edit: Amend, tracked: TrackedClause) -> Iterator[Patch]:
        for key, value in self._attribute(edit.parts).items():
            yield self._whole_key(key, value, tracked)
        if edit.replacement:
            yield from self._replacements(edit.replacement, tracked)
        if edit.rewording:
            yield from self._rewordings(edit.rewording, tracked.text)
        if edit.addition:
            yield self._addition(edit.addition, tracked)
        yield from (self._removal(line, tracked) for line in edit.removals)

    def _attribute(self, parts: Mapping[str, Any]) -> dict[str, Any]:
        attributed = dict(parts)
        if rule := parts.get("rule"):
            attributed["rule"] = rule.attributed(self.author)
        if practice := parts.get("practice"):
            attributed["practice"] = replace(practice, value=practice.value.attributed(self.author))
        if known := parts.get("acknowledged"):
            attributed["acknowledged"] = tuple(replace(one, written_by=self.author) for one in known)
        return attributed

    def _whole_key(self, key: str, value: Any, tracked: TrackedClause) -> Patch:
        replaces: set[PartId] = {(key,)}
        part_id = (self.author, self.serial, key)
        if key == "rule":
            replaces.update(tracked.rule.ids() if tracked.rule else ())
            change = partial(replace, rule=TrackedNode.of(value, part_id))
        elif key == "text":
            replaces.update(tracked.text.ids)
            change = partial(replace, text=TrackedText.of(value, part_id))
        elif key == "acknowledged":
            replaces.clear()  # These add up, so two Modifications never conflict over them.
            change = partial(_with_acknowledged, value)
        else:
            change = partial(_with_part, key, value)
        action = f"replaces its whole `{key}`"
        return Patch(self.author, self.edit.number, action, self.edit.location, change, frozenset(replaces))

    def _replacements(self, edit: Replacement, tracked: TrackedClause) -> Iterator[Patch]:
        if edit.as_rules and tracked.rule and find_matches(tracked.rule, edit.as_rules[0]):
            edit = replace(edit, old=edit.as_rules[0], new=edit.as_rules[1])
        found = find_matches(tracked.rule, edit.old, edit.within) if tracked.rule else []
        target = f"`{unparse(edit.old)}`" + (f" within `{unparse(edit.within)}`" if edit.within else "")
        action = f"replaces {target} with `{unparse(edit.new)}`"
        for count, match in enumerate(self._select(found, edit, target, tracked.quoted_lines())):
            new = TrackedNode.of(edit.new.attributed(self.author), (self.author, self.serial, "with", count))
            change = partial(_with_rule, partial(match.replace_in, new=new))
            yield Patch(self.author, self.edit.number, action, edit.location, change, match.ids)

    def _addition(self, edit: Addition, tracked: TrackedClause) -> Patch:
        action = f"adds `{' '.join(map(unparse, edit.lines))}`"
        container = self._container(edit.lines[0], action, tracked)
        anchor = self._line(edit.above, container, f"{action} above", tracked) if edit.above else None
        above = anchor.id if anchor and anchor.head.kind is not Kind.ELSE else None
        new = [
            TrackedNode.of(line.attributed(self.author), (self.author, self.serial, "add", count))
            for count, line in enumerate(edit.lines)
        ]
        change = partial(_with_rule, partial(with_lines, container=container.id, new=new, above=above))
        # Nothing could say which of two additions in one gap comes first, so each replaces the gap.
        gap = (*above, "above") if above else (*container.id, "last")
        anchors = frozenset({container.id, above or container.id})
        return Patch(
            self.author, self.edit.number, action, self.edit.location, change, frozenset({gap}), anchors
        )

    def _removal(self, line: Node, tracked: TrackedClause) -> Patch:
        action = f"removes `{unparse(line)}`"
        old = self._line(line, self._container(line, action, tracked), "removes", tracked)
        change = partial(_with_rule, partial(without_line, line=old.id))
        return Patch(self.author, self.edit.number, action, self.edit.location, change, old.ids())

    def _container(self, line: Node, action: str, tracked: TrackedClause) -> TrackedNode:
        if container := container_of(line, tracked.rule):
            return container
        text = f"{self.author} {action}, but the rule is not written as {_FORMS[CONTAINERS[line.kind]]}"
        mend = "Use `replace` and `with`, or give the whole `rule`."
        raise _target_error("absent-target", text, self.edit.location, mend, tracked.quoted_lines())

    def _line(self, line: Node, container: TrackedNode, verb: str, tracked: TrackedClause) -> TrackedNode:
        found = find_lines(line, container)
        if len(found) == 1:
            return found[0]
        if found:
            code, fault = "ambiguous-target", f"is there {counted(len(found), 'time')}"
            mend = "Give the whole `rule`."
        else:
            code, fault = "absent-target", "is not in the text it was drafted against"
            mend = f"Copy a whole branch or row of the text above. {_REQUIRES}"
        text = f"{self.author} {verb} `{unparse(line)}`, which {fault}"
        raise _target_error(code, text, self.edit.location, mend, tracked.quoted_lines())

    def _rewordings(self, edit: Rewording, text: TrackedText) -> Iterator[Patch]:
        found = list(whole_words_pattern(edit.old).finditer(text.text))
        action = f"replaces '{edit.old}' with '{edit.new}'"
        chosen = self._select(found, edit, f"'{edit.old}'", text.text.splitlines())
        for count, match in enumerate(chosen):
            old = text.ids[match.start() : match.end()]
            new = TrackedText.of(edit.new, (self.author, self.serial, "with_text", count))
            change = partial(_with_rewording, old, new)
            yield Patch(self.author, self.edit.number, action, edit.location, change, frozenset(old))

    def _select(
        self, found: list[_Found], edit: Replacement | Rewording, target: str, quoted: Sequence[str]
    ) -> list[_Found]:
        """The matches that an edit's `occurrence` asks for."""
        wanted, times = edit.occurrences, counted(len(found), "time")
        if not found:
            code, fault = "absent-target", "is not in the text it was drafted against"
            mend = f"Copy a whole part of the text above. {_REQUIRES}"
        elif wanted == "only" and len(found) > 1:
            code, fault = "ambiguous-target", f"is there {times}"
            mend = "Quote more of the text, or say which with `occurrence: 1` or `occurrence: all`."
        elif isinstance(wanted, str):
            return found
        elif max(wanted) > len(found):
            code, fault = "absent-target", f"is there {times}, and so has no occurrence {max(wanted)}"
            mend = "Count from 1, in the order written."
        else:
            return [found[number - 1] for number in wanted]
        text = f"{self.author} replaces {target}, which {fault}"
        raise _target_error(code, text, edit.location, mend, quoted)


def _target_error(code: str, text: str, location: Location, mend: str, quoted: Sequence[str]) -> Refusal:
    details = ("The clause reads:", *(f"  {line}" for line in quoted)) if quoted else ()
    return Refusal(Message(code, text, location, mend=mend, details=details))


def whole_words_pattern(words: str) -> re.Pattern[str]:
    """Matches whole words, however the lines are broken."""
    inside_a_word = r"(?<=\w)(?=\w)"
    body = r"\s+".join(map(re.escape, words.split()))
    return re.compile(f"(?!{inside_a_word}){body}(?!{inside_a_word})")


def _with_part(key: str, value: Any, tracked: TrackedClause) -> TrackedClause:
    return replace(tracked, clause=replace(tracked.clause, **{key: value}))


def _with_acknowledged(known: tuple[Acknowledgement, ...], tracked: TrackedClause) -> TrackedClause:
    return _with_part("acknowledged", (*tracked.clause.acknowledged, *known), tracked)


def _with_rule(change: Callable[[TrackedNode], TrackedNode], tracked: TrackedClause) -> TrackedClause:
    return replace(tracked, rule=tracked.rule and change(tracked.rule))


def _with_rewording(old: tuple[PartId, ...], new: TrackedText, tracked: TrackedClause) -> TrackedClause:
    return replace(tracked, text=tracked.text.rewrite_part(old, new))
