"""Writes redlines, and says how what is imported from them differs from what was meant."""

from pathlib import Path

from semcode.code.workspace import Workspace
from semcode.impact.rule_changes.changes import changes
from semcode.importing.rendered.modification import import_rendered
from semcode.importing.tracked_changes.rebase import Base
from semcode.importing.word.paragraphs import read_word
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.legal.writers.word.writer import write

MARKET = Workspace(Path(__file__).with_name("market"))
LIBRARY = Workspace(Path(__file__).resolve().parents[3])


def modifications(workspace):
    files = sorted(workspace.root.glob("rules/*/*.yaml"))
    return [f"{path.parent.name}+{path.stem}" for path in files]


def write_redline(workspace, version, folder):
    """Against the text that the version's last Modification was drafted on."""
    new = workspace.version(version)
    old = workspace.version("+".join([new.code.name, *new.modifications[-1].requires]))
    path = folder / f"{version}.docx"
    path.write_bytes(write(build_redline(workspace, old, new)))
    return path


def read(workspace, path, version=None):
    """Without the checks, which are most of the time that `import` takes."""
    codes = [workspace.code(name) for name in workspace.codes]
    return import_rendered(read_word(path), path.stem, workspace, codes, version)


def findings(imported):
    return [message.code for message in imported.messages if message.severity != "note"]


def amended(workspace, imported):
    assert imported.modification, "\n".join(map(str, imported.messages))
    return Base(workspace, imported.modification.base).apply_text(imported.yaml)


def differences(workspace, version, imported):
    """The clauses, symbols and indices that `diff` would list."""
    meant = workspace.version(version).code
    return [change.name for change in changes(meant, amended(workspace, imported), prove=False)]
