"""A rendered document set against a version: what differs, and whether that can all be carried over."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from semcode.code.amending.dangling_references import becomes_input
from semcode.code.drafting.modification import differing_clauses, new_input
from semcode.code.drafting.working_copy import Original
from semcode.code.legal_english.declarations import Entry
from semcode.code.model import Clause
from semcode.importing.rendered import findings
from semcode.importing.rendered.clause_changes import changed_clauses, clause_edits
from semcode.importing.rendered.layout import place_of
from semcode.importing.rendered.new_symbols import with_inferences
from semcode.importing.rendered.pages import Pages, read_pages
from semcode.importing.rendered.record import Record
from semcode.importing.rendered.symbols import SymbolChanges, read_symbol_changes, symbol_entries
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.word.paragraphs import Tracked
from semcode.messages import Location, Message, Problems, listed, refusal


@dataclass(frozen=True)
class Reading:
    """A document set against a version."""

    document: Tracked
    base: Base

    @cached_property
    def after(self) -> Pages:
        return read_pages(self.document.after, self.base)

    @cached_property
    def before(self) -> Pages:
        return read_pages(self.document.before, self.base) if self.document.has_changes else self.after

    @cached_property
    def changed(self) -> dict[str, Clause]:
        return changed_clauses(self.after, self.base.code)

    @cached_property
    def repealed(self) -> list[str]:
        numbers = dict.fromkeys([*self.before.shown, *Record(self.document.after.blocks).repeals])
        return [one for one in numbers if one in self.base.code.clauses and one not in self.after.shown]

    @cached_property
    def symbols(self) -> SymbolChanges:
        stated = read_symbol_changes(self.after, self.before, self.base.code)
        return with_inferences(stated, self.after, self.base.code)

    @cached_property
    def places(self) -> dict[str, Location]:
        headings = {**self.before.shown, **self.after.shown}
        edited = [number for number in (*self.after.clauses, *self.repealed) if number in headings]
        places = {n: place_of(headings[n]) for n in edited if n in self.changed or n in self.repealed}
        return self.symbols.places | places

    def findings(self) -> Iterator[Message]:
        yield from (*self.after.errors, *self.symbols.messages)
        yield from findings.left_out(self.after, self.before, self.base.code)
        yield from findings.misnamed_terms(self.after, self.base.code)
        if self.document.has_changes:
            yield from self._untracked_changes()

    def unread_clauses(self) -> Iterator[Message]:
        text = "its new text cannot be read in full, so no Modification is written"
        unread = (number for number in self.after.shown if number not in self.after.clauses)
        return (Message("unreadable-change", text, clause=number) for number in unread)

    def entries(self) -> Entry:
        code, problems, edits = self.base.code, Problems(), list[Entry]()
        for number, clause in self.changed.items():
            with problems.gathering(number):
                edits += clause_edits(code.clauses.get(number), clause)
        problems.refuse_if_any()
        edits += [{"repeal": number} for number in self.repealed]
        symbols: Entry = {key: {} for key in self._new_inputs()} | self.symbol_entries()
        if not (edits or symbols or self.after.indices):
            raise refusal("no-change", f"the document alters nothing in {self.base.version.name}")
        return {"indices": self.after.indices, "symbols": symbols, "edits": edits}

    def symbol_entries(self) -> dict[str, Entry]:
        declared = Original.of(self.base.workspace, self.base.version.name, ()).declarations
        return symbol_entries(self.symbols.stated, self.after.code, self.base.code, declared)

    def verify(self, base: Base, entries: Entry) -> list[Message]:
        """Refuses unless the edits apply, and give the document's text."""
        amended = base.apply(entries)
        clauses = {number: amended.clauses[number] for number in self.changed}
        if base == self.base and (faults := differing_clauses(self.changed, clauses)):
            text = f"the edits made from this document do not give back its text of {listed(faults)}"
            raise refusal("internal", text, mend="Please report this. Meanwhile, write that change by hand.")
        faults_in_lists = findings.list_faults(self.changed.values(), self.after, amended)
        return [
            *faults_in_lists,
            *findings.wrong_sources(self.after, amended),
            *(new_input(key, "note") for key in self._new_inputs()),
        ]

    def locate(self, message: Message) -> Message:
        """A fault in the Modification's own text is put where the document has its clause or symbol."""
        place = message.location
        if place is None or any(place.file == block.file for block in self.document.after.blocks[:1]):
            return message
        symbols = (at for key, at in self.symbols.places.items() if f"{key}:" in place.text)
        heading = self.after.shown.get(message.clause or "") or self.before.shown.get(message.clause or "")
        return replace(message, location=next(symbols, place_of(heading) if heading else None))

    def _new_inputs(self) -> list[str]:
        known = self.base.code.clauses
        kept = {
            number: one for number, one in {**known, **self.changed}.items() if number not in self.repealed
        }
        amended = replace(self.after.code, clauses=kept)
        return [key for number in self.repealed if (key := becomes_input(amended, known[number]))]

    def _untracked_changes(self) -> Iterator[Message]:
        code, name = self.base.code, self.base.version.name
        for number in self.changed.keys() & code.clauses.keys() - self.before.shown.keys():
            text, mend = f"{name} has a clause with this number already", "Give the new one another number."
            yield Message("repeated-clause", text, self.places[number], number, mend)
        earlier = [
            *changed_clauses(self.before, code),
            *read_symbol_changes(self.before, self.before, code).stated,
        ]
        yield from findings.untracked({one: self.places[one] for one in earlier if one in self.places}, name)
