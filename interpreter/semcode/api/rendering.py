"""A version of a Code as legal text."""

from __future__ import annotations

from pathlib import Path

from semcode.api import arguments
from semcode.api.arguments import Folder, Names
from semcode.api.calls import wrong_call
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.messages import Message, listed
from semcode.render.files import check_place, whole_file
from semcode.render.legal.building import document_of
from semcode.render.legal.document import Document
from semcode.render.legal.redlining import redline_of
from semcode.render.legal.writers import WRITERS, writer_for


def write_document(
    version: str, *, out: Folder, against: str | None = None, clauses: Names = (), root: Folder | None = None
) -> tuple[Message, ...]:
    """Writes a version, or only what changes from `against`, in the format of `out`. Gives any notes."""
    path = Path(out).expanduser()
    ending = _ending(path)
    check_place(path)
    workspace = arguments.workspace_at(root)
    names = [version] if against is None else [against, version]
    versions = [program.version for program in arguments.analysed(workspace, names)]
    content = writer_for(ending)(_document(workspace, versions, _numbers(clauses)))
    with whole_file(path) as file:
        file.write(content)
    return tuple(dict.fromkeys(note for one in versions for note in one.notes))


def _document(workspace: Workspace, versions: list[Version], clauses: list[str]) -> Document:
    *base, version = versions
    if base:
        return redline_of(workspace, base[0], version, clauses)
    return document_of(version.code, clauses, _subtitle(version))


def _subtitle(version: Version) -> str:
    unnamed = [one.name for one in version.modifications if one.name not in version.name.split("+")]
    return f"Version {version.name}" + (f", which includes {listed(unnamed)}" if unnamed else "")


def _ending(path: Path) -> str:
    ending = path.suffix.casefold().removeprefix(".")
    if ending not in WRITERS:
        endings = listed((f".{one}" for one in WRITERS), "or")
        raise wrong_call(
            f"cannot tell what kind of document {path} is", f"Give a name that ends in {endings}."
        )
    return ending


def _numbers(clauses: Names) -> list[str]:
    if not isinstance(clauses, str | list | tuple) or not all(isinstance(one, str) for one in clauses):
        raise wrong_call("clauses must be given as text", 'Quote each: "1.10" is not 1.1.')
    return [number.strip() for number in arguments.names_in(clauses)]
