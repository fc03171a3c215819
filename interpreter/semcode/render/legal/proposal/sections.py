"""The sections of a proposal, in the order that a committee reads them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from semcode.code.legal_english.sentences import PAPER
from semcode.code.legal_english.template import plain
from semcode.code.loading.modifications import Modification
from semcode.code.model import Code
from semcode.impact.rule_changes.changes import Change, Subject
from semcode.impact.rule_changes.difference import Difference
from semcode.messages import Message, listed
from semcode.render.legal.from_rules.phrases import capitalise
from semcode.render.legal.model.document import Block, Document, Note, Prose, Text, prose
from semcode.render.legal.model.parts import Link
from semcode.render.legal.proposal import evidence
from semcode.render.legal.proposal.blocks import heading, paragraph, paragraphs, table, typeset
from semcode.render.legal.proposal.evidence import ExampleResult
from semcode.render.legal.proposal.impact import NO_DATA, Impact, impact_blocks

_CHANGE_LABELS = {"added": "Inserted", "removed": "Deleted", "changed": "Amended"}


@dataclass(frozen=True)
class Proposal:
    modifications: tuple[Modification, ...]
    difference: Difference
    drafting: Document
    examples: tuple[ExampleResult, ...]
    findings: tuple[Message, ...] = ()
    """What `check` finds in the version proposed."""
    earlier_findings: tuple[Message, ...] = ()
    impact: Impact = NO_DATA


def build_proposal_document(proposal: Proposal) -> Document:
    difference, modifications = proposal.difference, proposal.modifications
    sections = {
        "The proposal": _records(modifications, difference),
        "Sections affected": _sections_affected(difference.changes),
        "Justification": _justification(modifications),
        "Legal drafting": proposal.drafting.blocks,
        "Drafting checks": evidence.checks(proposal.findings, proposal.earlier_findings, modifications),
        "Effect on the calculations": evidence.effects(difference),
        "Worked examples": evidence.examples(proposal.examples),
        "Impact": impact_blocks(proposal.impact),
    }
    blocks = (
        block
        for number, (title, own) in enumerate(sections.items(), start=1)
        for block in (heading(1, f"{number}. {title}"), *own)
    )
    names = listed([one.name for one in modifications])
    has_title = len(modifications) == 1 and modifications[0].title != names
    title = f"{names}: {modifications[0].title}" if has_title else names
    subtitle = f"Modification proposal: {difference.new.code.title}"
    return Document(title, subtitle, proposal.drafting.notice, tuple(blocks))


def _records(modifications: Sequence[Modification], difference: Difference) -> Iterator[Block]:
    for one in modifications:
        rows = {
            "Title": one.title,
            "Status": capitalise(one.status),
            "Effective date": _effective_date(one, difference.new.code),
            "Basis": capitalise(one.basis or ""),
            "Requires": ", ".join(one.requires),
            "Excludes": ", ".join(one.excludes),
        }
        yield table(("Modification", one.name), [row for row in rows.items() if row[1]])
        if one.note:
            yield Note("Note", prose(one.note.strip()))
    yield paragraph(plain(PAPER(version=difference.new.name, base=difference.old.name)))
    kept = {one.name for one in difference.new.modifications}
    if dropped := [one.name for one in difference.old.modifications if one.name not in kept]:
        yield paragraph(f"The changes shown therefore include the undoing of {listed(dropped)}.")


def _effective_date(modification: Modification, code: Code) -> str:
    day, by = modification.effective_from, modification.effective_by
    return (day.isoformat() if day else "Not set") + (f", by {code.indices[by].title}" if by else "")


def _sections_affected(changes: Sequence[Change]) -> Iterator[Block]:
    rows = [(_provision_name(change), change.title, _CHANGE_LABELS[change.deed]) for change in changes]
    if rows:
        yield table(("Provision", "Title", "Change"), dict.fromkeys(rows))
    else:
        yield paragraph("None: the two versions have the same text.")


def _provision_name(change: Change) -> Prose:
    if change.subject is Subject.CLAUSE:
        return prose(Text(change.name, link=Link("clause", change.name)))
    return typeset(f"{change.subject.capitalize()} {change.name}")


def _justification(modifications: Sequence[Modification]) -> Iterator[Block]:
    for one in modifications:
        if len(modifications) > 1:
            yield heading(2, one.name)
        yield from paragraphs(one.justification or "None is given.")
