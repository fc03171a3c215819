"""The messages that the language server answers."""

from __future__ import annotations

import asyncio
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from typing import TypeVar

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from semcode.lsp.checker import Checker
from semcode.lsp.lookups import Lookup
from semcode.lsp.positions import Documents
from semcode.lsp.rule_files import open_rule_files, rule_file
from semcode.messages import Refusal

_T = TypeVar("_T")
_Event = (
    types.DidOpenTextDocumentParams
    | types.DidChangeTextDocumentParams
    | types.DidSaveTextDocumentParams
    | types.DidCloseTextDocumentParams
)
_Place = types.CompletionParams | types.HoverParams | types.DefinitionParams


def serve_stdio() -> None:
    """Answers until the editor says to exit, or closes the pipe."""
    # Whole texts are asked for, since pygls applies a partial change by other line ends than an editor's.
    server = LanguageServer("semcode", version("semcode"), types.TextDocumentSyncKind.Full)
    _add_diagnostics(server)
    _add_lookups(server)
    # pygls closes the stream that it is given, and the command line has still to flush its own.
    with os.fdopen(os.dup(sys.stdout.fileno()), "wb") as output:
        server.start_io(stdout=output)


def _add_diagnostics(server: LanguageServer) -> None:
    checker = Checker(server)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    async def check(params: _Event) -> None:
        await checker.check(_documents(server))

    @server.feature(types.SHUTDOWN)
    def stop(params: None) -> None:
        checker.cancel()


def _add_lookups(server: LanguageServer) -> None:
    @server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["["]))
    async def completion(params: types.CompletionParams) -> types.CompletionList | None:
        return await _look_up(server, params, Lookup.completions)

    @server.feature(types.TEXT_DOCUMENT_HOVER)
    async def hover(params: types.HoverParams) -> types.Hover | None:
        return await _look_up(server, params, Lookup.hover)

    @server.feature(types.TEXT_DOCUMENT_DEFINITION)
    async def definition(params: types.DefinitionParams) -> types.Location | None:
        return await _look_up(server, params, Lookup.definition)


async def _look_up(server: LanguageServer, place: _Place, answer: Callable[[Lookup], _T]) -> _T | None:
    uri = place.text_document.uri
    # A refusal is shown as a diagnostic, and a file that is neither open nor saved has no text.
    with suppress(Refusal, OSError, UnicodeError):
        if file := rule_file(uri, server.workspace.get_text_document(uri).source):
            return await asyncio.to_thread(answer, Lookup(_documents(server), file, place.position))
    return None


def _documents(server: LanguageServer) -> Documents:
    return Documents(open_rule_files(server.workspace), server.workspace.position_codec)
