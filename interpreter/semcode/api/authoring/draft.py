"""The author's two steps: a copy of the text to edit, then the Modification that makes their changes."""

from __future__ import annotations

import dataclasses
import re
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from semcode.analysis.program import analyse
from semcode.api.authoring.init import DRAFTS, SCHEMAS, schema_line
from semcode.api.calls import arguments
from semcode.api.calls.arguments import Names
from semcode.api.calls.call_errors import wrong_call
from semcode.api.calls.request import Folder
from semcode.code.calendar import FOREVER
from semcode.code.drafting.modification import draft_warnings, modification_text, verify
from semcode.code.drafting.working_copy import Original, WorkingCopy, read_copy
from semcode.code.loading.code_files import yaml_files
from semcode.code.loading.modifications import load_modification
from semcode.code.versions import Era
from semcode.code.workspace import MODIFICATIONS, Workspace
from semcode.messages import Location, Message, Refusal, did_you_mean, listed, refusal
from semcode.paths import expand_home
from semcode.render.atomic_files import unwritable, whole_file

_ID = re.compile(r"\w([\w.-]{0,98}\w)?")
_INSTRUCTIONS = """\
# A copy of the text of {version}. Change it to read as you want it to, and give it a title.
# To insert a clause or add a symbol, write it in. To repeal a clause, delete it.
# Then run: semcode draft finish {id}

"""


@dataclasses.dataclass(frozen=True)
class Drafted:
    """A Modification made from a draft."""

    path: Path
    base: str
    """The version that it was drafted against."""
    version: str
    """That version with the Modification."""
    notes: tuple[Message, ...]


def start_draft(version: str, id: str, *, clause: Names = (), root: Folder | None = None) -> Path:
    """Writes a copy of a version's clauses, or of the chosen ones, for an author to edit."""
    if not is_valid_id(id):
        raise wrong_call(
            f"'{id}' cannot be a Modification's id", "Use letters, digits and _, as in Mod_07_25."
        )
    workspace = _own_workspace(root)
    original = Original.of(
        workspace, explicit_version_name(workspace, version), arguments.unique_names(clause)
    )
    code = original.version.code.name
    path = workspace.root / DRAFTS / code / f"{id}.yaml"
    if taken := find_file(id, path.parent):
        raise refusal(
            "exists", "this draft is already started", _at(taken), "Go on editing it, or delete it."
        )
    if taken := find_file(id, workspace.root / MODIFICATIONS / code):
        mend = f"Choose another id. To build on it, start from {code}+{taken.stem}."
        raise refusal("exists", f"{code} already has a Modification {taken.stem}", _at(taken), mend)
    how = _INSTRUCTIONS.format(version=original.version.name, id=id)
    write_file(path, _schema_line(workspace, "draft") + how + original.written_out(title=id))
    return path


def finish_draft(id: str, *, replace: bool = False, root: Folder | None = None) -> Drafted:
    """Writes the Modification that makes a draft's changes, once applying it has been seen to do so."""
    workspace = _own_workspace(root)
    draft = _find_draft(id, workspace)
    copy = read_copy(draft, workspace)
    base = copy.original.version
    folder = workspace.root / MODIFICATIONS / base.code.name
    taken = find_file(draft.stem, folder)
    if taken and not replace:
        mend = "Add --replace to write it afresh. Anything changed in it by hand is then lost."
        raise refusal("exists", "this Modification is already written", _at(taken), mend)
    path = taken or folder / f"{draft.stem}.yaml"
    write_file(path, finished_text(copy, draft, workspace))
    return Drafted(path, base.name, f"{base.name}+{path.stem}", tuple(draft_warnings(copy)))


def finished_text(copy: WorkingCopy, draft: Path, workspace: Workspace) -> str:
    """The whole file of the Modification that makes the changes in `copy`, which was read from `draft`."""
    # Faults are sought in the copy first, so that each is shown where its author can mend it.
    analyse(dataclasses.replace(copy.original.version, code=copy.code, eras=(Era(-FOREVER, copy.code),)))
    text = modification_text(copy)
    _verify_modification(text, draft, copy, workspace)
    return _schema_line(workspace, "modification") + text


def is_valid_id(id: str) -> bool:
    return _ID.fullmatch(id) is not None


def unused_id(stem: str, taken: Iterable[str]) -> str:
    """The stem itself, or else with the first number that sets it apart. Case is ignored."""
    folded = {name.casefold() for name in taken}
    names = (stem if number == 1 else f"{stem}_{number}" for number in count(1))
    return next(name for name in names if name.casefold() not in folded)


def _own_workspace(root: Folder | None) -> Workspace:
    workspace = arguments.find_workspace(root)
    if root is None and not Path.cwd().is_relative_to(workspace.root):
        mend = "Make one with `semcode init DIR` and go into it, or name one with --root."
        raise refusal("no-workspace", "a draft needs a workspace of your own, and none is here", mend=mend)
    return workspace


def explicit_version_name(workspace: Workspace, name: str) -> str:
    """A version by the Modifications in it, since those that a date brings in may change."""
    version = workspace.version(name)
    return "+".join([version.code.name, *(modification.name for modification in version.modifications)])


def find_file(id: str, folder: Path) -> Path | None:
    """Case is ignored, as it is by the file systems of Windows and macOS."""
    return next((path for path in yaml_files(folder) if path.stem.casefold() == id.casefold()), None)


def _find_draft(id: str, workspace: Workspace) -> Path:
    drafts = [path for code in workspace.codes for path in yaml_files(workspace.root / DRAFTS / code)]
    found = [
        path for path in drafts if id in (path.stem, _qualified_id(path)) or expand_home(id).resolve() == path
    ]
    if len(found) > 1:
        raise wrong_call(f"there are several drafts {id}", f"Say {listed(map(_qualified_id, found), 'or')}.")
    if not found:
        usual = "Start one with `semcode draft start VERSION ID`."
        mend = did_you_mean(id, (path.stem for path in drafts)) or usual
        raise refusal("unknown-draft", f"there is no draft {id} in {DRAFTS}/", mend=mend)
    return found[0]


def _qualified_id(draft: Path) -> str:
    return f"{draft.parent.name}/{draft.stem}"


def _verify_modification(text: str, draft: Path, copy: WorkingCopy, workspace: Workspace) -> None:
    """Reads and applies the very text that is to be written."""
    code = workspace.code(copy.code.name)
    with TemporaryDirectory() as folder:
        temporary = Path(folder, draft.name)
        temporary.write_text(text, encoding="utf-8")
        try:
            modification = load_modification(temporary, code)
            amended = workspace.composer_with(code.name, modification).compose([modification.name])
        except Refusal as refused:
            raise Refusal(*_relocate(refused.messages, temporary, draft)) from None
    verify(copy, amended)


def _relocate(messages: Iterable[Message], temporary: Path, draft: Path) -> Iterable[Message]:
    for message in messages:
        is_in_temporary = message.location is not None and message.location.file == str(temporary)
        yield dataclasses.replace(message, location=_at(draft)) if is_in_temporary else message


def _at(path: Path) -> Location:
    return Location(str(path))


def _schema_line(workspace: Workspace, kind: str) -> str:
    return schema_line(kind) if (workspace.root / SCHEMAS).is_dir() else ""


def write_file(path: Path, content: str | bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise unwritable(path, error) from error
    with whole_file(path) as file:
        file.write(content.encode() if isinstance(content, str) else content)
