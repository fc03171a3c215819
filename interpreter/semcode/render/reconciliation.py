"""A reconciliation's summary, notes and workbook pages."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from semcode import decimals
from semcode.analysis.program import Program
from semcode.impact.reconciliation import ReconciledRows, RowStatus
from semcode.messages import Message, counted, listed
from semcode.render.results.sheet import Sheet, sheet_of

if TYPE_CHECKING:
    from semcode.render.excel.workbook import Page

_LISTED = 10
_TITLES = {
    RowStatus.AGREES: "Agree",
    RowStatus.DIFFERS: "Differ",
    RowStatus.NOT_RECOMPUTED: "Not recomputed",
    RowStatus.NOT_PUBLISHED: "Not published",
}


@dataclass(frozen=True)
class ReconciliationReport:
    found: ReconciledRows
    program: Program
    allow_missing: bool

    @property
    def title(self) -> str:
        return f"{self._names} under {self.program.version.name}"

    @property
    def tally(self) -> Message:
        counts = self.found.counts
        within = f" within {self._tolerance}" if any(self.found.tolerances) else ""
        parts = [
            f"{_count_with_verb(counts[RowStatus.AGREES], 'agrees', 'agree')}{within}",
            _count_with_verb(counts[RowStatus.DIFFERS], "differs", "differ"),
        ]
        if unchecked := counts[RowStatus.NOT_RECOMPUTED]:
            parts.append(f"{unchecked:,} cannot be recomputed")
        if unpublished := counts[RowStatus.NOT_PUBLISHED]:
            parts.append(f"{_count_with_verb(unpublished, 'has', 'have')} no published figure")
        return Message("reconciled", f"{self.title}: {', '.join(parts)}.", severity="note")

    @cached_property
    def notes(self) -> tuple[Message, ...]:
        causes = (note for note in self.found.table.notes if note.code != "left-out")
        return (*causes, *self._unmatched_notes())

    def sheet(self, finding: RowStatus) -> Sheet:
        sheet = replace(sheet_of(self.found.rows(finding), self.program.code), is_exact=True)
        return replace(sheet, order=("abs(difference::HUGEINT) DESC", *sheet.order))

    def pages(self, differences: Sheet) -> list[Page]:
        from semcode.render.excel.pages import listing_page, notes_pages, sheet_page

        counts = self.found.counts
        summary = [
            (f"{title} within {self._tolerance}" if finding is RowStatus.AGREES else title, counts[finding])
            for finding, title in _TITLES.items()
        ]
        unmatched = (
            finding for finding in (RowStatus.NOT_RECOMPUTED, RowStatus.NOT_PUBLISHED) if counts[finding]
        )
        return [
            listing_page("Summary", (self.title, "Rows"), summary),
            sheet_page("Differences", differences),
            *(sheet_page(_TITLES[finding], self.sheet(finding)) for finding in unmatched),
            *notes_pages("Notes", self.notes),
        ]

    @property
    def _names(self) -> str:
        return listed(symbol.name for symbol in self.found.symbols)

    @property
    def _tolerance(self) -> str:
        return listed(dict.fromkeys(map(decimals.written, self.found.tolerances)))

    def _unmatched_notes(self) -> Iterator[Message]:
        counts = self.found.counts
        if number := counts[RowStatus.NOT_PUBLISHED]:
            text = f"there is no published figure for {counted(number, 'row')}"
            yield Message(
                "not-published", text, severity="note", details=self._example_rows(RowStatus.NOT_PUBLISHED)
            )
        if number := counts[RowStatus.NOT_RECOMPUTED]:
            text = f"{counted(number, 'published figure')} cannot be recomputed, for lack of data"
            message = Message("not-recomputed", text, details=self._example_rows(RowStatus.NOT_RECOMPUTED))
            if self.allow_missing:
                yield replace(message, severity="note")
            else:
                yield replace(message, mend="Give the data, or pass over these rows with --allow-missing.")
        if not counts[RowStatus.AGREES] + counts[RowStatus.DIFFERS]:
            yield Message("nothing-reconciled", "no row has both a published and a recomputed figure")

    def _example_rows(self, finding: RowStatus) -> tuple[str, ...]:
        sheet = self.sheet(finding)
        if not sheet.keys:
            return ()
        rows = sheet.select(key.text for key in sheet.keys).limit(_LISTED).fetchall()
        named = (zip(sheet.keys, row, strict=True) for row in rows)
        lines = [", ".join(f"{key.heading} {member}" for key, member in row) for row in named]
        more = sheet.size - len(rows)
        return (*lines, *([f"and {more:,} more, which --out FILE.xlsx lists"] if more else []))


def _count_with_verb(number: int, singular: str, plural: str) -> str:
    return f"{number:,} {singular if number == 1 else plural}"
