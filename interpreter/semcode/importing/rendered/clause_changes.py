"""The clauses that a document has otherwise than a Code, and the edits that give them."""

from __future__ import annotations

from dataclasses import replace

from semcode.code.drafting.modification import clause_amendments, differing_clauses
from semcode.code.drafting.working_copy import clause_entry
from semcode.code.legal_english.declarations import Entry
from semcode.code.legal_english.sentences import collapse_spaces, split_paragraphs
from semcode.code.model import Clause, Code, Practice
from semcode.importing.rendered.pages import Pages
from semcode.language.parser import parse_expression, parse_rule
from semcode.language.printer import format_wrapped
from semcode.messages import Message, Refusal


def changed_clauses(pages: Pages, code: Code) -> dict[str, Clause]:
    """The new text of each clause that is not as the Code has it."""
    found = {}
    for number, clause in pages.clauses.items():
        old = code.clauses.get(number)
        new = as_loaded(clause) if old is None else _keeping_layout(as_loaded(clause), old)
        if old is None or new.acknowledged or differing_clauses({number: old}, {number: new}):
            found[number] = new
    return found


def as_loaded(clause: Clause) -> Clause:
    """With its algebra as the rule language reads it. Refuses what that cannot hold."""
    try:
        rule = clause.rule and parse_rule(format_wrapped(clause.rule))
        practice = clause.practice and Practice(
            parse_expression(format_wrapped(clause.practice.value)), clause.practice.note
        )
    except Refusal as refused:
        place = clause.location
        raise Refusal(
            *(Message("unreadable-formula", one.text, place, clause.number) for one in refused.messages)
        ) from None
    return replace(clause, rule=rule, practice=practice)


def _keeping_layout(new: Clause, old: Clause) -> Clause:
    """A page does not show how a file breaks its lines, so that is no change."""
    kept = {
        key: getattr(old, key)
        for key in ("title", "note", "message")
        if collapse_spaces(getattr(old, key)) == getattr(new, key)
    }
    if split_paragraphs(old.text) == split_paragraphs(new.text):
        kept["text"] = old.text
    if old.practice and new.practice and collapse_spaces(old.practice.note) == new.practice.note:
        kept["practice"] = replace(new.practice, note=old.practice.note)
    known = {(one.code, collapse_spaces(one.reason)) for one in old.acknowledged}
    added = tuple(one for one in new.acknowledged if (one.code, one.reason) not in known)
    return replace(new, **kept, basis=new.basis or old.basis, acknowledged=added)


def clause_edits(old: Clause | None, new: Clause) -> list[Entry]:
    if old is None:
        return [{"insert": new.number} | clause_entry(new)]
    found = clause_amendments(replace(old, acknowledged=()), new)
    return [{"amend": new.number} | keys for keys in found]
