"""The papers that an author sends, made from the draft as it stands, whether saved or not."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from semcode.api.calls import arguments
from semcode.api.calls.request import RunRequest
from semcode.api.publishing.documents import publish_proposal, write_document, write_proposal
from semcode.api.reviewing.out_folder import MODIFICATION, PAPER, REPORT
from semcode.api.session import SOLVER_LOCK, calculate_in, reading_rules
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
    make: Callable[[_Request], Download]


def make_download(project: Project, draft: Draft, target: str | None, paper: Paper) -> Download:
    """It is made from the Modification that a save would write, so a broken draft is refused."""
    finished = finish(project, draft)
    with TemporaryDirectory() as folder:
        out = Path(folder, draft.name + paper.ending)
        return paper.make(_Request(project, draft, target, {finished.path: finished.text}, out))


def _make_modification(request: _Request) -> Download:
    [text] = request.files.values()
    return Download(request.out.name, text.encode(), ())


def _make_redline(request: _Request) -> Download:
    project, draft = request.project, request.draft
    with reading_rules(project.session, request.files):
        notes = write_document(draft.version, out=request.out, against=draft.base, root=project.root)
    return _read_back(request.out, notes)


def _make_proposal(request: _Request) -> Download:
    """It has an impact only if there is data, and a figure to measure."""
    project, draft, out = request.project, request.draft, request.out
    data = project.data_for(draft.base)
    if not (data and request.target):
        with reading_rules(project.session, request.files, proving=True):
            notes = write_proposal(draft.version, out=out, against=draft.base, root=project.root)
        return _read_back(out, notes)
    publish = partial(publish_proposal, draft.version, request.target, out=out, against=draft.base)

    def make(run: RunRequest) -> Download:
        with SOLVER_LOCK:
            return _read_back(out, publish(run))

    return calculate_in(project.session, make, data, request.files, object())


def _make_report(request: _Request) -> Download:
    """With no figures to report, the web page is the proposal."""
    has_figures = request.target and request.project.data_for(request.draft.base)
    return _make_comparison(request) if has_figures else _make_proposal(request)


def _make_comparison(request: _Request) -> Download:
    project, draft = request.project, request.draft
    if request.target is None:
        raise refusal("no-target", "no figure is chosen to compare", mend="Choose one on the Edit screen.")
    data, by = project.data_for(draft.base), _by_unit(request)
    result = project.session.compare(
        draft.base, draft.version, data=data, target=request.target, by=by, summary=True, files=request.files
    )
    # A report says what can be proved of each change.
    with reading_rules(project.session, request.files, proving=True):
        result.write(request.out)
    return _read_back(request.out, result.notes)


def _read_back(path: Path, notes: tuple[Message, ...]) -> Download:
    return Download(path.name, path.read_bytes(), tuple(one for one in notes if one.severity != "note"))


def _by_unit(request: _Request) -> tuple[str, ...]:
    """The column of the target's first index whose members the data names, if it has one."""
    with reading_rules(request.project.session, request.files):
        [program] = arguments.load_programs(Workspace(request.project.root), [request.draft.version])
    indices = (program.code.indices[name] for name in program.symbol(request.target or "").indices)
    return tuple(index.column for index in indices if index.kind is IndexKind.NAMED)[:1]


REVIEW_PAPERS = (
    Paper("Proposal", "In Word: the case, the drafting and the impact.", PAPER, _make_proposal),
    Paper("Report", "A web page with charts of who gains and loses.", REPORT, _make_report),
    Paper("Modification", "The rule file, for another workspace.", MODIFICATION, _make_modification),
)
"""Those that `semcode review` writes."""
PAPERS = (
    Paper("Word redline", "The changed clauses, as tracked changes.", "-redline.docx", _make_redline),
    *REVIEW_PAPERS,
    Paper("Workbook", "The figures before and after, in Excel.", "-workbook.xlsx", _make_comparison),
)
