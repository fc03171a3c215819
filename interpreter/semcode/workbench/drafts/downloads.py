"""The papers that an author sends, made from the draft as it stands, whether saved or not."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from semcode.api.calls import arguments
from semcode.api.publishing.documents import write_document, write_proposal
from semcode.api.session import SOLVER_LOCK
from semcode.code.model import IndexKind
from semcode.code.workspace import Workspace
from semcode.messages import Message, refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.finishing import finish

if TYPE_CHECKING:
    from semcode.workbench.project import Project


@dataclass(frozen=True)
class Download:
    name: str
    content: bytes
    warnings: tuple[Message, ...]


@dataclass(frozen=True)
class _Request:
    project: Project
    draft: Draft
    target: str | None
    files: Mapping[str, str]
    out: Path


@dataclass(frozen=True)
class Paper:
    label: str
    description: str
    ending: str
    """What follows the Modification's name in the name of the file."""
    write: Callable[[_Request], tuple[Message, ...]]


def make_download(project: Project, draft: Draft, target: str | None, paper: Paper) -> Download:
    """It is made from the Modification that a save would write, so a broken draft is refused."""
    finished = finish(project, draft)
    with TemporaryDirectory() as folder:
        out = Path(folder, draft.name + paper.ending)
        notes = paper.write(_Request(project, draft, target, {finished.path: finished.text}, out))
        return Download(out.name, out.read_bytes(), tuple(one for one in notes if one.severity != "note"))


def _write_redline(request: _Request) -> tuple[Message, ...]:
    draft, root = request.draft, request.project.root
    with arguments.parse_files(request.files, root).applied():
        return write_document(draft.version, out=request.out, against=draft.base, root=root)


def _write_proposal(request: _Request) -> tuple[Message, ...]:
    """It has an impact only if there is data, and a figure to measure."""
    project, draft = request.project, request.draft
    write = partial(write_proposal, draft.version, out=request.out, against=draft.base, root=project.root)
    data = project.data_for(draft.base)
    with arguments.parse_files(request.files, project.root).applied(), SOLVER_LOCK:
        if not (data and request.target):
            return write()
        by, zone, order = _by_unit(request), project.timezone, project.date_order
        return write(data=data, target=request.target, by=by, timezone=zone, date_order=order)


def _write_comparison(request: _Request) -> tuple[Message, ...]:
    project, draft = request.project, request.draft
    if request.target is None:
        raise refusal("no-target", "no figure is chosen to compare", mend="Choose one on the Edit screen.")
    data, by = project.data_for(draft.base), _by_unit(request)
    result = project.session.compare(
        draft.base, draft.version, data=data, target=request.target, by=by, summary=True, files=request.files
    )
    with SOLVER_LOCK:  # A report says what can be proved of each change.
        result.write(request.out)
    return result.notes


def _by_unit(request: _Request) -> tuple[str, ...]:
    """The column of the target's first index whose members the data names, if it has one."""
    with arguments.parse_files(request.files, request.project.root).applied():
        [program] = arguments.load_programs(Workspace(request.project.root), [request.draft.version])
    indices = (program.code.indices[name] for name in program.symbol(request.target or "").indices)
    return tuple(index.column for index in indices if index.kind is IndexKind.NAMED)[:1]


PAPERS = (
    Paper("Word redline", "The changed clauses, as tracked changes.", "-redline.docx", _write_redline),
    Paper("Proposal", "In Word: the case, the drafting and the impact.", "-proposal.docx", _write_proposal),
    Paper("Report", "A web page with charts of who gains and loses.", "-report.html", _write_comparison),
    Paper("Workbook", "The figures before and after, in Excel.", "-workbook.xlsx", _write_comparison),
)
