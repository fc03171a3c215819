"""A new workspace, set up so that editors complete and check its files."""

from __future__ import annotations

import codecs
import json
import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from semcode.api.calls.request import Folder
from semcode.code.loading.code_files import CODE_FILE_NAME
from semcode.code.loading.descriptions import FOLDER as DESCRIPTIONS
from semcode.code.loading.schemas import KINDS, schema
from semcode.code.workspace import CODES, MODIFICATIONS, Workspace
from semcode.messages import Location, Message, Refusal, refusal
from semcode.paths import expand_home
from semcode.render.atomic_files import unwritable

DRAFTS, SCHEMAS = "drafts", ".schemas"

_STARTER = Path(__file__).resolve().parents[2] / "starter"
_PATTERNS = {
    "code": [f"{CODES}/*/{CODE_FILE_NAME}"],
    "topic": [f"{CODES}/*/*.yaml", f"!{CODES}/*/{CODE_FILE_NAME}"],
    "modification": [f"{MODIFICATIONS}/*/*.yaml"],
    "description": [f"{CODES}/*/{DESCRIPTIONS}/*.yaml"],
    "draft": [f"{DRAFTS}/*/*.yaml"],
}
_EDITOR_FILES = {
    ".vscode/settings.json": {
        "yaml.schemas": {f"./{SCHEMAS}/{kind}.json": _PATTERNS[kind] for kind in KINDS}
    },
    ".vscode/extensions.json": {"recommendations": ["redhat.vscode-yaml"]},
}


def init(folder: Folder, *, empty: bool = False) -> Path:
    """Makes a workspace from the built-in library, or with only a small starter Code. Overwrites nothing."""
    root = expand_home(folder)
    source = _STARTER if empty else Workspace.built_in().root
    files = dict(_files_to_copy(source, [CODES, MODIFICATIONS, *(["data"] if empty else [])]))
    files |= {Path(SCHEMAS, f"{kind}.json"): _json(schema(kind)) for kind in KINDS}
    # Settings that are there already are the user's own. Each file's first line names its schema anyway.
    files |= {Path(name): _json(value) for name, value in _EDITOR_FILES.items() if not _exists(root / name)}
    _check_free(root, files)
    with ExitStack() as undo:
        for name, content in files.items():
            _create(root / name, content, undo)
        undo.pop_all()
    return root


def schema_line(kind: str) -> str:
    """The comment by which an editor finds the schema of a file in the workspace."""
    root = "../" * (3 if kind == "description" else 2)
    return f"# yaml-language-server: $schema={root}{SCHEMAS}/{kind}.json\n"


def _files_to_copy(source: Path, folders: list[str]) -> Iterator[tuple[Path, bytes]]:
    for folder in folders:
        for path in sorted((source / folder).rglob("[!.]*")):
            if path.is_file():
                name = path.relative_to(source)
                content = path.read_bytes().removeprefix(codecs.BOM_UTF8)
                has_schema = path.suffix == ".yaml" and len(name.parts) >= 3
                yield name, schema_line(_kind(name)).encode() + content if has_schema else content


def _kind(name: Path) -> str:
    if name.parts[0] == MODIFICATIONS:
        return "modification"
    if name.parts[2] == DESCRIPTIONS:
        return "description"
    return "code" if name.name == CODE_FILE_NAME else "topic"


def _json(value: object) -> bytes:
    return f"{json.dumps(value, indent=2, ensure_ascii=False)}\n".encode()


def _exists(path: Path) -> bool:
    """Unlike `Path.exists`, true of a link that leads nowhere."""
    return os.path.lexists(path)


def _check_free(root: Path, files: Mapping[Path, bytes]) -> None:
    mend = "Nothing was changed. Choose another folder."
    if _exists(root / CODES):
        raise refusal("exists", f"{root} is a workspace already", mend=mend)
    folders = {folder for name in files for folder in (root / name).parents}
    taken = [root / name for name in files if _exists(root / name)]
    taken += sorted(folder for folder in folders if _exists(folder) and not folder.is_dir())
    if taken:
        text = "this file is in the way"
        raise Refusal(*(Message("exists", text, Location(str(path)), mend=mend) for path in taken))


def _create(path: Path, content: bytes, undo: ExitStack) -> None:
    """Adds to `undo` the removal of all that it makes, since half a workspace would bar a second try."""
    try:
        for folder in reversed(path.parents):
            if not folder.is_dir():
                folder.mkdir()
                undo.callback(_try_removing, folder.rmdir)
        with path.open("xb") as file:
            undo.callback(_try_removing, path.unlink)
            file.write(content)
    except OSError as error:
        raise unwritable(path, error) from error


def _try_removing(remove: Callable[[], None]) -> None:
    with suppress(OSError):
        remove()
