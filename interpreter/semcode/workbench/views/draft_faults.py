"""The faults that a draft brings, each at its place in what the author typed."""

from __future__ import annotations

from dataclasses import dataclass, replace

from semcode.api.calls import arguments
from semcode.api.editing.cursor import word_at
from semcode.api.editing.diagnostics import Diagnostic, diagnose, diagnostic_of
from semcode.api.session import reading_rules
from semcode.interrupts import Cancellation
from semcode.messages import Message, Refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.files import DraftFiles, Field, draft_files
from semcode.workbench.project import Project
from semcode.workbench.views.mends import mend_for_page


@dataclass(frozen=True)
class Fault:
    message: Message
    owner: str | None
    """A clause's number, or a symbol's key where `field` is "symbol"."""
    field: Field | None = None
    """None where the fault is not in anything typed."""
    start: int = 0
    end: int = 0

    @property
    def words(self) -> str:
        text = self.message.text
        return f"{text}{'' if text.endswith(('.', '?')) else '.'} {self.message.mend or ''}".strip()

    def span_in(self, text: str) -> tuple[int, int] | None:
        """What to underline. A fault of something missing at the end of a line marks what comes before."""
        start, end = self.start, min(max(self.end, self.start + 1), len(text))
        if text[start:end].strip():
            return start, end
        end = len(text[:start].rstrip())
        return (end - 1, end) if end else None

    def unknown_symbol(self, text: str) -> str | None:
        is_unknown = self.message.code == "unknown-symbol" and self.field == "formula"
        return (word_at(text, self.start).text or None) if is_unknown else None


def find_mistakes(project: Project, draft: Draft) -> list[Fault]:
    """Only what leaves the draft with no meaning. It is quick, since the money needs the same analysis."""
    files = draft_files(project, draft)
    try:
        with reading_rules(project.session, files.files):
            arguments.load_programs(arguments.find_workspace(project.root), [draft.version])
    except Refusal as refused:
        return [_place(diagnostic_of(message, project.root), files) for message in refused.messages]
    return []


def find_faults(project: Project, draft: Draft, cancellation: Cancellation | None = None) -> list[Fault]:
    """Errors first. A warning about text that the draft leaves alone is not the author's to mend."""
    if draft.is_empty:
        return []
    files = draft_files(project, draft)
    faults = [
        _place(one, files) for one in diagnose(project.session, draft.version, files.files, cancellation)
    ]
    own = [fault for fault in faults if fault.field or fault.message.severity == "error"]
    return sorted(own, key=lambda fault: fault.message.severity != "error")


def _place(found: Diagnostic, files: DraftFiles) -> Fault:
    mend = mend_for_page(found.mend)
    message = Message(found.code, found.text, mend=mend, severity=found.severity, details=found.details)
    fault = Fault(message, found.clause)
    if not (start := files.locate(found.file, found.line, found.column)):
        return fault
    end = files.locate(found.file, found.end_line, found.end_column) or start
    return replace(fault, owner=start[0], field=start[1], start=start[2], end=end[2])
