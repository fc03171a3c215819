"""The Modification that makes a version read as a rendered document does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from semcode.code.drafting.working_copy import clause_entry
from semcode.code.legal_english.declarations import Entry
from semcode.code.model import Code
from semcode.code.workspace import Workspace
from semcode.importing.modification import ImportedModification
from semcode.importing.rendered.pages import Pages, read_pages
from semcode.importing.rendered.reading import Reading
from semcode.importing.rendered.record import Record
from semcode.importing.topic_file import topic_yaml
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.word.paragraphs import Tracked
from semcode.messages import Message, Refusal, has_error


@dataclass(frozen=True)
class RenderedImport:
    yaml: str
    """The Modification or, from a document that is no redline and has no tracked changes, its clauses."""
    modification: ImportedModification | None
    """There is none unless all of the document could be read, and it has been seen to apply."""
    messages: tuple[Message, ...]


def import_rendered(
    document: Tracked, title: str, workspace: Workspace, codes: Sequence[Code], version: str | None
) -> RenderedImport:
    record, base = Record(document.after.blocks), _choose_base(document, workspace, codes, version)
    reading = Reading(document, _drafted_against(document, record, base))
    modification, messages = _modification(reading, record.entries(title, base), base)
    if not (document.has_changes or record.is_redline):
        found = [message for message in messages if message.code != "no-change"]
        done = Message("read-by", f"read by the symbols of {base.version.name}", severity="note")
        return RenderedImport(_topic(reading), modification, (*found, *_left_out_symbols(reading), done))
    if modification is None:
        return RenderedImport("", None, tuple(messages))
    subject = "the tracked changes are" if document.has_changes else "the document is"
    done = Message("read-by", f"{subject} a Modification to {base.version.name}", severity="note")
    return RenderedImport(modification.text, modification, (*messages, *record.notes(base), done))


def _modification(
    reading: Reading, record: Entry, base: Base
) -> tuple[ImportedModification | None, list[Message]]:
    messages = list(reading.document.after.messages)
    try:
        messages += reading.findings()
        if has_error(messages):
            return None, [*messages, *reading.unread_clauses()]
        entries = record | reading.entries()
        messages += reading.verify(base, entries)
    except Refusal as refused:
        return None, [*messages, *map(reading.locate, refused.messages)]
    rules = {number: rule for number in reading.changed if (rule := reading.after.clauses[number].rule)}
    exact = frozenset(term.key for _, term in reading.after.all_terms() if term.is_exact)
    return ImportedModification(base.version, base.text_of(entries), rules, reading.places, exact), messages


def _topic(reading: Reading) -> str:
    pages, known = reading.after, reading.base.code.symbols
    listed = dict.fromkeys(term.key for _, term in pages.all_terms())
    new = {key: entry for key, entry in reading.symbol_entries().items() if key not in known}
    clauses = {number: clause_entry(clause) for number, clause in pages.clauses.items()}
    return topic_yaml(new, clauses, [known[key] for key in listed if key in known])


def _left_out_symbols(reading: Reading) -> Iterator[Message]:
    for key in reading.symbols.stated.keys() & reading.base.code.symbols.keys():
        text = f"this changes {key}, which a Modification can do and a file of clauses cannot"
        mend = "`semcode review` writes the Modification."
        yield Message("untracked-change", text, reading.places.get(key), mend=mend, severity="warning")


def _drafted_against(document: Tracked, record: Record, base: Base) -> Base:
    """Tracked changes are made to the text that the document names, whatever version they then go into."""
    named = _named_base(record, base.workspace, [base.code])
    return named if named and document.has_changes else base


def _choose_base(document: Tracked, workspace: Workspace, codes: Sequence[Code], version: str | None) -> Base:
    """The version given; or else the one that the document names; or else the Code that it fits best."""
    if version:
        return Base(workspace, workspace.version(version))
    if named := _named_base(Record(document.after.blocks), workspace, codes):
        return named
    bases = [Base(workspace, workspace.version(code.name)) for code in codes]
    return max(bases, key=lambda base: _fit(read_pages(document.before, base), base.code))


def _named_base(record: Record, workspace: Workspace, codes: Sequence[Code]) -> Base | None:
    """None where this workspace lacks it."""
    with suppress(Refusal):
        named = workspace.version(record.base or "")
        if any(code.name == named.code.name for code in codes):
            return Base(workspace, named)
    return None


def _fit(pages: Pages, code: Code) -> int:
    return sum(term.key in code.symbols for _, term in pages.all_terms())
