"""Keeps the editor's diagnostics in step with the text of the open rule files."""

from __future__ import annotations

import asyncio
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from semcode.api.editing.diagnostics import Diagnostic, diagnose, diagnostic_of
from semcode.api.editing.draft_files import diagnose_draft
from semcode.api.session import Session
from semcode.interrupts import Cancellation, Cancelled
from semcode.lsp.positions import Documents, Positions
from semcode.lsp.rule_files import RuleFile, unsaved_texts
from semcode.messages import Message, Refusal

_PAUSE = 0.15
"""In seconds: how long typing must stop before a check begins."""
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "note": types.DiagnosticSeverity.Information,
}
_ByUri = dict[str, list[types.Diagnostic]]


class Checker:
    """Every open file is checked after each change, since an edit to one can break or mend another."""

    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._sessions: dict[Path, Session] = {}
        self._latest = Cancellation()
        self._faulty: set[str] = set()

    async def check(self, documents: Documents) -> None:
        """Publishes nothing if another check has been asked for meanwhile."""
        self.cancel()
        own = self._latest = Cancellation()
        await asyncio.sleep(_PAUSE)
        with suppress(Cancelled):
            found = await asyncio.to_thread(self._find, documents, own)
            if not own.is_cancelled:
                self._publish(found)

    def cancel(self) -> None:
        self._latest.cancel()

    def _publish(self, found: _ByUri) -> None:
        cleared: _ByUri = {uri: [] for uri in self._faulty}
        for uri, diagnostics in (cleared | found).items():
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics))
        self._faulty = {uri for uri, diagnostics in found.items() if diagnostics}

    def _find(self, documents: Documents, cancellation: Cancellation) -> _ByUri:
        by_path: defaultdict[Path, dict[Diagnostic, None]] = defaultdict(dict)
        for file, found in self._of_each_file(documents.files, cancellation):
            by_path.setdefault(file.root / file.name, {})
            for one in found:
                by_path[file.root / (one.file or file.name)][one] = None
        converted = {}
        for path, unique in by_path.items():
            uri, positions = documents.locate(path)
            converted[uri] = [_in_protocol(one, positions) for one in unique]
        return converted

    def _of_each_file(
        self, files: list[RuleFile], cancellation: Cancellation
    ) -> Iterator[tuple[RuleFile, list[Diagnostic]]]:
        checked: dict[tuple[Path, str], list[Diagnostic]] = {}
        for file in files:
            key = file.root, file.name if file.is_draft else file.version
            if key not in checked:
                checked[key] = self._diagnose(file, unsaved_texts(files, file.root), cancellation)
            yield file, checked[key]

    def _diagnose(
        self, file: RuleFile, texts: dict[str, str], cancellation: Cancellation
    ) -> list[Diagnostic]:
        try:
            if file.is_draft:
                return diagnose_draft(file.root, file.name, file.text, texts, cancellation)
            if file.root not in self._sessions:
                self._sessions[file.root] = Session(file.root)
            return diagnose(self._sessions[file.root], file.version, texts, cancellation)
        except Refusal as refused:
            return [diagnostic_of(message, file.root) for message in refused.messages]
        except Cancelled:
            raise
        except Exception as error:  # Otherwise the last diagnostics would stand, and seem to be current.
            text = f"semcode could not check this: {type(error).__name__}: {error}"
            return [diagnostic_of(Message("internal", text, mend="Please report this."), file.root)]


def _in_protocol(found: Diagnostic, positions: Positions) -> types.Diagnostic:
    clause = f"clause {found.clause}: " if found.clause else ""
    message = "\n".join(filter(None, [clause + found.text, *found.details, found.mend]))
    severity = _SEVERITIES[found.severity]
    return types.Diagnostic(positions.range_of(found), message, severity, found.code, source="semcode")
