"""Which workspace and version a document belongs to. The folder that the editor has open plays no part."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from pygls.uris import to_fs_path
from pygls.workspace import Workspace as EditorWorkspace

from semcode.api.authoring.init import DRAFTS
from semcode.code.workspace import CODES, MODIFICATIONS


@dataclass(frozen=True)
class RuleFile:
    """A document that is open in the editor, with its text as typed."""

    uri: str
    root: Path
    """As the editor spells it, which may be through a link."""
    name: str
    """Its path from the root."""
    version: str
    """Its Code; and itself too, if it is a Modification."""
    text: str

    @property
    def is_draft(self) -> bool:
        return self.name.startswith(f"{DRAFTS}/")


def open_rule_files(editor: EditorWorkspace) -> list[RuleFile]:
    found = (rule_file(document.uri, document.source) for document in editor.text_documents.values())
    return [file for file in found if file]


def rule_file(uri: str, text: str) -> RuleFile | None:
    """None for any other document, since an editor sends all its YAML."""
    path = Path(to_fs_path(uri) or "")
    if path.suffix.casefold() not in (".yaml", ".yml") or path.name.startswith((".", "~", "#")):
        return None
    for root in path.parents[2:]:
        name = path.relative_to(root)
        part, code, *rest = name.parts
        is_read = part == CODES or (part in (MODIFICATIONS, DRAFTS) and len(rest) == 1)
        if is_read and (root / CODES).is_dir():
            version = f"{code}+{path.stem}" if part == MODIFICATIONS else code
            return RuleFile(uri, root, name.as_posix(), version, text)
    return None


def unsaved_texts(files: list[RuleFile], root: Path) -> dict[str, str]:
    return {file.name: file.text for file in files if file.root == root and not file.is_draft}
