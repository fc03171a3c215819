"""The findings that a draft brings about, less those that the importer has reported."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cache

from semcode.analysis.units.mismatches import mismatches_in
from semcode.checks.catalogue import HOUSEKEEPING, MEANINGLESS
from semcode.checks.drafts.advice import for_a_drafter
from semcode.checks.drafts.attribution import cause_of, in_document
from semcode.checks.runner import CodeChecker
from semcode.code.model import Clause, Code
from semcode.code.workspace import Workspace
from semcode.importing.inference.units import with_inferred_units
from semcode.importing.modification import Draft
from semcode.importing.passages.passage import Passage
from semcode.importing.tracked_changes.rebase import is_same_rule
from semcode.language.tree import Kind, Node
from semcode.messages import Message

_LIMITING = re.compile(r"\b(?:not appl(?:y|ied|icable)|unless|except|only|excluding|provided that)\b")
_OF_SYMBOLS = ("unknown-symbol", "unlisted-term", "misspelt-term", "wrong-subscript")
_OF_NAMES = (*_OF_SYMBOLS, "unknown-index", "free-subscript", "unused-subscript", "wrong-range")
"""The importer and `check` each have their own words for a name or a subscript that is wrong."""
_FOLLOWS_FROM = {
    "overlap": "never-applies",
    "unused-subscript": "wrong-range",
    "wrong-range": "free-subscript",
}
"""On one line, the first of each pair says no more than the second."""


def draft_findings(
    drafts: Sequence[Draft], passage: Passage, workspace: Workspace, reported: Sequence[Message]
) -> list[Message]:
    """The drafts share a base. `reported` has what the importer found in the same document."""
    checker = CodeChecker(workspace)
    # Most drafts have few findings or none, so the base is checked only when one is in doubt.
    earlier = cache(lambda: checker.check_code(_unacknowledged(drafts[0].base, drafts[0].base)))
    found: dict[Hashable, Message] = {}
    for draft in drafts:
        solved = _with_units(draft)
        for finding, cause in _findings(solved, checker, earlier):
            message = for_a_drafter(in_document(finding, cause, solved, passage), solved.code)
            # One change may give many other clauses the same fault.
            subject = message.text if finding.clause in (cause, None) else None
            if not _is_reported(message, draft.code.clauses.get(cause), reported):
                found.setdefault((message.code, message.location, subject), message)
    found |= {one: one for draft in drafts[:1] for one in _conditions_in_words(draft)}
    lines = {(one.code, _line(one)) for one in found.values()}
    return [one for one in found.values() if (_FOLLOWS_FROM.get(one.code), _line(one)) not in lines]


def _conditions_in_words(draft: Draft) -> Iterator[Message]:
    """New wording that limits a clause changes no amount, unless the rule changes too."""
    for number, place in draft.places.items():
        old, new = draft.base.clauses.get(number), draft.code.clauses.get(number)
        if old and new and old.defines and is_same_rule(old.rule, new.rule):
            added = Counter(_LIMITING.findall(new.text.lower())) - Counter(
                _LIMITING.findall(old.text.lower())
            )
            for words in list(added)[:1]:
                text = f'the wording gains "{words}", but the formula is as it was, so no amount changes'
                mend = "If the words are meant to limit it, say that in the formula too."
                yield Message("condition-in-wording", text, place, number, mend, "warning")


def _with_units(draft: Draft) -> Draft:
    """New symbols with no unit are pure numbers if that is sound. Otherwise their units are solved for."""
    clauses = (draft.code.clauses[number] for number in draft.places if number in draft.code.clauses)
    if not any(mismatches_in(draft.code, clause) for clause in clauses):
        return draft
    unknown = [key for key in draft.new_symbols if key not in draft.exact]
    return replace(draft, code=with_inferred_units(draft.code, unknown))


def _line(message: Message) -> int:
    return message.location.line if message.location else 0


def _findings(
    draft: Draft, checker: CodeChecker, earlier: Callable[[], list[Message]]
) -> Iterator[tuple[Message, str]]:
    """Each with its cause. A clause with no meaning stops the solver, so the rest are tried without it."""
    ignored = {"stale-acknowledgement"}
    while draft.places:
        checked = checker.check_code(_unacknowledged(draft.code, draft.base))
        found = [one for one in checked if one.code not in ignored]
        caused = [(one, cause_of(one, draft)) for one in _new(found, earlier() if found else [], draft)]
        yield from caused
        meaningless = {cause for one, cause in caused if one.code in MEANINGLESS}
        if not meaningless:
            return
        draft, ignored = _without(meaningless, draft), set(HOUSEKEEPING)


def _unacknowledged(code: Code, base: Code) -> Code:
    """The base's acknowledgements would also excuse a new fault of their kind. The draft's own are kept."""
    earlier = {(one.number, known) for one in base.clauses.values() for known in one.acknowledged}
    own = {
        number: [replace(k, written_by=None) for k in one.acknowledged if (number, k) not in earlier]
        for number, one in code.clauses.items()
        if one.acknowledged
    }
    known = {number: replace(code.clauses[number], acknowledged=tuple(kept)) for number, kept in own.items()}
    return replace(code, clauses={**code.clauses, **known})


def _new(found: Sequence[Message], earlier: Sequence[Message], draft: Draft) -> Iterator[Message]:
    old = Counter((one.code, one.clause, one.text) for one in earlier)
    for one in found:
        key = one.code, one.clause, one.text
        old[key] -= 1
        if old[key] < 0 or (one.code == "uncovered" and _drops_a_case(one.clause or "", draft)):
            yield one


def _drops_a_case(number: str, draft: Draft) -> bool:
    """If not, any gap in a clause is part of the one that it had."""
    return not _conditions(draft.base.clauses.get(number)) <= _conditions(draft.code.clauses.get(number))


def _conditions(clause: Clause | None) -> set[Node]:
    parts = clause.rule.walk() if clause and clause.rule else ()
    return {node.children[0].structure() for _, node in parts if node.kind in (Kind.BRANCH, Kind.WHEN)}


def _without(causes: Set[str], draft: Draft) -> Draft:
    """A new clause keeps its number, which others may cite."""
    emptied = {number: Clause(number) for number in causes if number in draft.code.clauses}
    restored = {number: one for number, one in draft.base.clauses.items() if number in causes}
    code = replace(draft.code, clauses={**draft.code.clauses, **emptied, **restored})
    return replace(
        draft, code=code, places={key: at for key, at in draft.places.items() if key not in causes}
    )


def _is_reported(finding: Message, clause: Clause | None, reported: Sequence[Message]) -> bool:
    errors = [one for one in reported if one.severity == "error"]
    if finding.code == "broken-reference":
        return any(_covers(one, finding) for one in reported if one.code.endswith("-reference"))
    if finding.code in (*_OF_NAMES, "unused-symbol"):
        parts = clause.rule.walk() if clause and clause.rule else ()
        lines = {node.location.line for _, node in parts if node.location}
        return any(one.code in _OF_NAMES and _line(one) in lines for one in errors)
    # Where another symbol was meant, what is found of this one is beside the point.
    return any(_covers(finding, one) for one in errors if one.code in _OF_SYMBOLS)


def _covers(outer: Message, inner: Message) -> bool:
    ours, theirs = outer.location, inner.location
    if not (ours and theirs):
        return False
    return ours.line == theirs.line and ours.column <= theirs.column < ours.column + ours.width
