"""Writing a version as legal text: a document, a redline, a site or a proposal."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import Folder, Moment, RunRequest
from semcode.code.legal_english.sentences import VERSION, VERSION_INCLUDING
from semcode.code.legal_english.template import plain
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.data.cells.date_notation import DateOrder
from semcode.messages import Message, listed
from semcode.paths import expand_home
from semcode.render.atomic_files import check_place, whole_file
from semcode.render.legal.from_rules.clauses import build_document
from semcode.render.legal.model.document import Document
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.legal.writers.formats import WRITERS, writer_for


def write_document(
    version: str, *, out: Folder, against: str | None = None, clauses: Names = (), root: Folder | None = None
) -> tuple[Message, ...]:
    """Writes a version, or only what changes from `against`, in the format of `out`. Gives any notes.

    Where `out` names a folder, it writes the static site.
    """
    if _is_folder(out):
        if against is not None or clauses:
            mend = "Leave out --against and --clause, or name a file such as changes.html."
            raise wrong_call("a site holds the whole Code, with a redline of each Modification", mend)
        return _write_site(version, expand_home(out), arguments.find_workspace(root))
    path = expand_home(out)
    ending = _document_format(path)
    check_place(path)
    workspace = arguments.find_workspace(root)
    names = [version] if against is None else [against, version]
    versions = [program.version for program in arguments.load_programs(workspace, names)]
    content = writer_for(ending)(_document(workspace, versions, _clause_numbers(clauses)))
    with whole_file(path) as file:
        file.write(content)
    return tuple(dict.fromkeys(note for one in versions for note in one.notes))


def write_proposal(
    version: str,
    *,
    out: Folder,
    against: str | None = None,
    clauses: Names = (),
    data: Any = None,
    target: Names = (),
    by: Names = (),
    settings: Mapping[str, object] | None = None,
    start: Moment | None = None,
    end: Moment | None = None,
    timezone: str = "UTC",
    date_order: DateOrder | None = None,
    allow_missing: bool = False,
    root: Folder | None = None,
) -> tuple[Message, ...]:
    """Writes the proposal for the last Modification named, or for all that `against` lacks.

    Given `data`, it has the impact too, for which the other arguments are those of `compare`.
    """
    request = RunRequest(data, settings or {}, start, end, timezone, date_order, allow_missing, root)
    return publish_proposal(version, target, request, out=out, against=against, clauses=clauses, by=by)


def publish_proposal(
    version: str,
    target: Names,
    request: RunRequest,
    *,
    out: Folder,
    against: str | None = None,
    clauses: Names = (),
    by: Names = (),
) -> tuple[Message, ...]:
    """It has no impact section if the request's data is None."""
    from semcode.api.publishing.proposal import build_proposal
    from semcode.api.publishing.proposal_impact import impact_arguments

    path = expand_home(out)
    write = writer_for(_document_format(path))
    check_place(path)
    targets, columns = impact_arguments(target, by, request)
    paper, notes = build_proposal(version, against, _clause_numbers(clauses), targets, columns, request)
    with whole_file(path) as file:
        file.write(write(paper))
    return tuple(dict.fromkeys(notes))


def _is_folder(out: Folder) -> bool:
    """A Path has lost any closing slash, so there a name with no ending is enough."""
    if isinstance(out, str):
        return out.endswith(("/", os.sep)) or (
            bool(out) and not Path(out).suffix and expand_home(out).is_dir()
        )
    return not Path(out).suffix


def _write_site(version: str, folder: Path, workspace: Workspace) -> tuple[Message, ...]:
    from semcode.render.site.pages import write_site

    [program] = arguments.load_programs(workspace, [version])
    warnings = write_site(workspace, program.version, folder)
    return (*program.version.notes, *warnings)


def _document(workspace: Workspace, versions: list[Version], clauses: list[str]) -> Document:
    *base, version = versions
    if base:
        return build_redline(workspace, base[0], version, clauses)
    return build_document(version.code, clauses, _subtitle(version))


def _subtitle(version: Version) -> str:
    unnamed = [one.name for one in version.modifications if one.name not in version.name.split("+")]
    return plain((VERSION_INCLUDING if unnamed else VERSION)(version=version.name, others=listed(unnamed)))


def _document_format(path: Path) -> str:
    ending = path.suffix.casefold().removeprefix(".")
    if ending not in WRITERS:
        endings = listed((f".{one}" for one in WRITERS), "or")
        raise wrong_call(
            f"cannot tell what kind of document {path} is",
            f"Give a name that ends in {endings}, or in / for a site.",
        )
    return ending


def _clause_numbers(clauses: Names) -> list[str]:
    if not isinstance(clauses, str | list | tuple) or not all(isinstance(one, str) for one in clauses):
        raise wrong_call("clauses must be given as text", 'Quote each: "1.10" is not 1.1.')
    return [number.strip() for number in arguments.unique_names(clauses)]
