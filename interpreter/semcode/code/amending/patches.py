"""Edits turned into patches, each tied to its place in the text that it was drafted against."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

from semcode.code.amending.matching import matches
from semcode.code.amending.rule_lines import HOLDERS, holder_of, like, with_lines, without_line
from semcode.code.amending.tracked_text import Mark, Marked, MarkedText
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
from semcode.language.printer import laid_out, written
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
class Draft:
    """A clause in the course of amendment. `rule` and `text` stand in for those of `clause`."""

    clause: Clause
    position: Position
    rule: Marked | None
    text: MarkedText

    @staticmethod
    def of(clause: Clause, position: Position, mark: Mark) -> Draft:
        rule = Marked.of(clause.rule, (*mark, "rule")) if clause.rule else None
        return Draft(clause, position, rule, MarkedText.of(clause.text, (*mark, "text")))

    def shown(self) -> tuple[str, ...]:
        return tuple((laid_out(self.rule.node()) if self.rule else self.text.text).splitlines())


@dataclass(frozen=True)
class Patch:
    modification: str
    number: str
    deed: str
    """What it does, as the rest of a sentence that starts with the Modification."""
    location: Location
    change: Callable[[Draft], Draft] | Draft | None
    """How the clause is amended; or the clause inserted; or None for a repeal."""
    claims: frozenset[Mark] | None = None
    """The parts of the clause that it takes the place of; None for all of it."""
    needs: frozenset[Mark] = frozenset()
    """The parts that give it its place. They must stay, though what is inside them may change."""

    def touches(self, other: Patch) -> bool:
        if self.number != other.number:
            return False
        if self.claims is None or other.claims is None:
            return True
        return bool(self.claims & (other.claims | other.needs) or self.needs & other.claims)


def locate(modification: Modification, drafts: Mapping[str, Draft], problems: Problems) -> list[Patch]:
    """A Modification's patches, given the clauses that it was drafted against."""
    patches: list[Patch] = []
    positions = {number: draft.position for number, draft in drafts.items()}
    for serial, edit in enumerate(modification.edits):
        locator = _Locator(modification.name, serial, edit)
        with problems.gathering(edit.number):
            if isinstance(edit, Insert):
                positions[edit.number] = locator.position(edit, positions)
                patches.append(locator.insertion(edit, positions[edit.number], modification.basis))
            elif isinstance(edit, Repeal):
                locator.find(edit.number, drafts, "repeals")
                patches.append(Patch(modification.name, edit.number, "repeals it", edit.location, None))
            else:
                patches += locator.amendments(edit, locator.find(edit.number, drafts, "amends"))
    return patches


@dataclass(frozen=True)
class _Locator:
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
        clause = replace(edit.clause, **self._attributed(vars(edit.clause)))
        clause = replace(clause, basis=clause.basis or basis)
        draft = Draft.of(clause, position, (self.author, self.serial))
        return Patch(self.author, edit.number, "inserts it", edit.location, draft)

    def amendments(self, edit: Amend, draft: Draft) -> Iterator[Patch]:
        for key, value in self._attributed(edit.parts).items():
            yield self._whole(key, value, draft)
        if edit.replacement:
            yield from self._replacements(edit.replacement, draft)
        if edit.rewording:
            yield from self._rewordings(edit.rewording, draft.text)
        if edit.addition:
            yield self._addition(edit.addition, draft)
        yield from (self._removal(line, draft) for line in edit.removals)

    def _attributed(self, parts: Mapping[str, Any]) -> dict[str, Any]:
        signed = dict(parts)
        if rule := parts.get("rule"):
            signed["rule"] = rule.attributed(self.author)
        if practice := parts.get("practice"):
            signed["practice"] = replace(practice, value=practice.value.attributed(self.author))
        if known := parts.get("acknowledged"):
            signed["acknowledged"] = tuple(replace(one, written_by=self.author) for one in known)
        return signed

    def _whole(self, key: str, value: Any, draft: Draft) -> Patch:
        claims: set[Mark] = {(key,)}
        mark = (self.author, self.serial, key)
        if key == "rule":
            claims.update(draft.rule.marks() if draft.rule else ())
            change = partial(replace, rule=Marked.of(value, mark))
        elif key == "text":
            claims.update(draft.text.marks)
            change = partial(replace, text=MarkedText.of(value, mark))
        elif key == "acknowledged":
            claims.clear()  # These add up, so two Modifications never conflict over them.
            change = partial(_with_acknowledged, value)
        else:
            change = partial(_with_part, key, value)
        deed = f"replaces its whole `{key}`"
        return Patch(self.author, self.edit.number, deed, self.edit.location, change, frozenset(claims))

    def _replacements(self, edit: Replacement, draft: Draft) -> Iterator[Patch]:
        if edit.as_rules and draft.rule and matches(draft.rule, edit.as_rules[0]):
            edit = replace(edit, old=edit.as_rules[0], new=edit.as_rules[1])
        found = matches(draft.rule, edit.old, edit.within) if draft.rule else []
        target = f"`{written(edit.old)}`" + (f" within `{written(edit.within)}`" if edit.within else "")
        deed = f"replaces {target} with `{written(edit.new)}`"
        for count, match in enumerate(self._chosen(found, edit, target, draft.shown())):
            new = Marked.of(edit.new.attributed(self.author), (self.author, self.serial, "with", count))
            change = partial(_with_rule, partial(match.replaced, new=new))
            yield Patch(self.author, self.edit.number, deed, edit.location, change, match.marks)

    def _addition(self, edit: Addition, draft: Draft) -> Patch:
        deed = f"adds `{' '.join(map(written, edit.lines))}`"
        holder = self._holder(edit.lines[0], deed, draft)
        anchor = self._line(edit.above, holder, f"{deed} above", draft) if edit.above else None
        above = anchor.mark if anchor and anchor.head.kind is not Kind.ELSE else None
        new = [
            Marked.of(line.attributed(self.author), (self.author, self.serial, "add", count))
            for count, line in enumerate(edit.lines)
        ]
        change = partial(_with_rule, partial(with_lines, holder=holder.mark, new=new, above=above))
        # Nothing could say which of two additions in one gap comes first, so each claims the gap.
        gap = (*above, "above") if above else (*holder.mark, "last")
        needs = frozenset({holder.mark, above or holder.mark})
        return Patch(self.author, self.edit.number, deed, self.edit.location, change, frozenset({gap}), needs)

    def _removal(self, line: Node, draft: Draft) -> Patch:
        deed = f"removes `{written(line)}`"
        old = self._line(line, self._holder(line, deed, draft), "removes", draft)
        change = partial(_with_rule, partial(without_line, line=old.mark))
        return Patch(self.author, self.edit.number, deed, self.edit.location, change, old.marks())

    def _holder(self, line: Node, deed: str, draft: Draft) -> Marked:
        if holder := holder_of(line, draft.rule):
            return holder
        text = f"{self.author} {deed}, but the rule is not written as {_FORMS[HOLDERS[line.kind]]}"
        mend = "Use `replace` and `with`, or give the whole `rule`."
        raise Refusal(
            Message("absent-target", text, self.edit.location, mend=mend, details=_reads(draft.shown()))
        )

    def _line(self, line: Node, holder: Marked, verb: str, draft: Draft) -> Marked:
        found = like(line, holder)
        if len(found) == 1:
            return found[0]
        if found:
            code, fault = "ambiguous-target", f"is there {counted(len(found), 'time')}"
            mend = "Give the whole `rule`."
        else:
            code, fault = "absent-target", "is not in the text it was drafted against"
            mend = f"Copy a whole branch or row of the text above. {_REQUIRES}"
        text = f"{self.author} {verb} `{written(line)}`, which {fault}"
        raise Refusal(Message(code, text, self.edit.location, mend=mend, details=_reads(draft.shown())))

    def _rewordings(self, edit: Rewording, text: MarkedText) -> Iterator[Patch]:
        found = list(phrase(edit.old).finditer(text.text))
        deed = f"replaces '{edit.old}' with '{edit.new}'"
        for count, match in enumerate(self._chosen(found, edit, f"'{edit.old}'", text.text.splitlines())):
            old = text.marks[match.start() : match.end()]
            new = MarkedText.of(edit.new, (self.author, self.serial, "with_text", count))
            change = partial(_with_rewording, old, new)
            yield Patch(self.author, self.edit.number, deed, edit.location, change, frozenset(old))

    def _chosen(
        self, found: list[_Found], edit: Replacement | Rewording, target: str, shown: Sequence[str]
    ) -> list[_Found]:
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
        raise Refusal(Message(code, text, edit.location, mend=mend, details=_reads(shown)))


def _reads(shown: Sequence[str]) -> tuple[str, ...]:
    return ("The clause reads:", *(f"  {line}" for line in shown)) if shown else ()


def phrase(words: str) -> re.Pattern[str]:
    """Matches whole words, however the lines are broken."""
    inside_a_word = r"(?<=\w)(?=\w)"
    body = r"\s+".join(map(re.escape, words.split()))
    return re.compile(f"(?!{inside_a_word}){body}(?!{inside_a_word})")


def _with_part(key: str, value: Any, draft: Draft) -> Draft:
    return replace(draft, clause=replace(draft.clause, **{key: value}))


def _with_acknowledged(known: tuple[Acknowledgement, ...], draft: Draft) -> Draft:
    return _with_part("acknowledged", (*draft.clause.acknowledged, *known), draft)


def _with_rule(change: Callable[[Marked], Marked], draft: Draft) -> Draft:
    return replace(draft, rule=draft.rule and change(draft.rule))


def _with_rewording(old: tuple[Mark, ...], new: MarkedText, draft: Draft) -> Draft:
    return replace(draft, text=draft.text.rewritten(old, new))
