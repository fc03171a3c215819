"""`semcode lsp`, as an editor meets it. One server answers all, and is started outside any workspace."""

import asyncio
import sys

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

import semcode

pytestmark = pytest.mark.asyncio(loop_scope="module")

MOD = """\
title: Mine
symbols:
  BONUS: {name: Bonus, unit: EUR, value: 2}
edits:
  - {amend: 1, note: 😀😀, replace: FEE, with: (FEE - BONUS)}
"""
BONUS_AT = 54
"""In UTF-16 units, of which each face takes two."""


@pytest_lsp.fixture(
    scope="module",
    config=ClientServerConfig(server_command=[sys.executable, "-m", "semcode", "lsp", "--stdio"]),
)
async def client(lsp_client: LanguageClient):
    await lsp_client.initialize_session(types.InitializeParams(client_capabilities("visual-studio-code")))
    yield
    await lsp_client.shutdown_session()
    assert lsp_client._server.returncode == 0


class Document:
    def __init__(self, client, path, text):
        self.client, self.uri, self.version = client, path.as_uri(), 1
        self.id = types.TextDocumentIdentifier(self.uri)
        item = types.TextDocumentItem(self.uri, "yaml", 1, text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def change(self, text):
        self.version += 1
        which = types.VersionedTextDocumentIdentifier(self.version, self.uri)
        whole = types.TextDocumentContentChangeWholeDocument(text)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(which, [whole]))

    def close(self):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.id))

    async def errors(self):
        """From the next diagnostics that are published for it."""
        self.client.diagnostics.pop(self.uri, None)
        async with asyncio.timeout(60):
            while self.uri not in self.client.diagnostics:
                assert not self.client.messages  # The server reports its own failures so.
                await asyncio.sleep(0.02)
        return [one for one in self.client.diagnostics[self.uri] if one.severity == 1]

    async def complete(self, *place):
        params = types.CompletionParams(self.id, types.Position(*place))
        return await self.client.text_document_completion_async(params)

    async def hover(self, *place):
        return await self.client.text_document_hover_async(types.HoverParams(self.id, types.Position(*place)))

    async def definition(self, *place):
        params = types.DefinitionParams(self.id, types.Position(*place))
        found = await self.client.text_document_definition_async(params)
        return found.uri, found.range.start.line, found.range.start.character


def span(line, start, end):
    return types.Range(types.Position(line, start), types.Position(line, end))


async def test_a_fault_in_unsaved_text_is_shown_until_it_is_mended(client, shop):
    mod = Document(client, shop / "rules/shop/Mine.yaml", MOD.replace("- BONUS", "- BONSU"))
    (error,) = await mod.errors()
    assert (error.code, error.range) == ("unknown-symbol", span(4, BONUS_AT, BONUS_AT + 5))
    assert error.message.endswith("Did you mean BONUS?")
    for text in ("][", MOD + "}", MOD):
        mod.change(text)
    assert await mod.errors() == []
    assert not (shop / "rules/shop/Mine.yaml").exists()
    mod.close()


async def test_a_change_to_one_file_shows_in_another(client, shop):
    path = shop / "clause_library/shop/sales.yaml"
    saved = path.read_text(encoding="utf-8")
    mod = Document(client, shop / "rules/shop/Mine.yaml", MOD)
    sales = Document(client, path, saved.replace(" - FEE", ""))
    assert [error.code for error in await mod.errors()] == ["absent-target"]
    sales.close()
    assert await mod.errors() == []
    path.write_text(saved.replace(" - FEE", ""), encoding="utf-8")
    client.text_document_did_save(types.DidSaveTextDocumentParams(mod.id))
    assert await mod.errors()
    mod.close()
    assert await mod.errors() == []


async def test_symbols_and_subscripts_complete_in_broken_text(client, shop):
    mod = Document(client, shop / "rules/shop/Mine.yaml", MOD + "  - amend: 2\n    with: (BO + NET[")
    first = (await mod.complete(6, 13)).items[0]
    assert (first.detail, first.text_edit) == ("Bonus (EUR)", types.TextEdit(span(6, 11, 13), "BONUS"))
    assert (await mod.complete(6, 20)).items[0].text_edit == types.TextEdit(span(6, 20, 20), "u,d]")
    assert await mod.complete(0, 9) is None
    mod.close()


async def test_hover_and_definition(client, shop):
    mod = Document(client, shop / "rules/shop/Mine.yaml", MOD + "claims:\n  - never lowers NET\n")
    sales = (shop / "clause_library/shop/sales.yaml").as_uri()
    hover = await mod.hover(4, BONUS_AT + 1)
    assert hover.contents.value.startswith("BONUS: Bonus (EUR)\nA parameter: 2.")
    assert hover.range == span(4, BONUS_AT, BONUS_AT + 5)
    assert await mod.definition(4, BONUS_AT) == (mod.uri, 2, 2)
    assert await mod.definition(6, 18) == (sales, 23, 2)
    assert await mod.definition(4, 12) == (sales, 12, 2)
    assert await mod.hover(99, 99) is None
    mod.close()


async def test_a_draft_is_checked_and_completed(client, shop):
    path = semcode.start_draft("shop+Rebate", "Mine", clause="2")
    text = path.read_text(encoding="utf-8").replace(
        "symbols:\n", "symbols:\n  RATE: {name: Rate, value: 2}\n"
    )
    line = next(place for place, written in enumerate(text.splitlines()) if "/ SHARE[u]" in written)
    end = len(text.splitlines()[line])
    draft = Document(client, path, text.replace("/ SHARE[u]", "/ SHARE[u] * RAT"))
    (error,) = await draft.errors()
    assert (error.code, error.range) == ("unknown-symbol", span(line, end + 3, end + 6))
    draft.change(text.replace("/ SHARE[u]", "/ SHARE[u] * (R"))
    assert [error.code for error in await draft.errors()] == ["syntax"]
    assert {"RATE", "REBATE"} <= {item.label for item in (await draft.complete(line, end + 5)).items}
    draft.change("][")
    assert await draft.errors()
    assert await draft.hover(0, 0) is None
    draft.change(text.replace("/ SHARE[u]", "/ SHARE[u] * RATE"))
    assert await draft.errors() == []
    assert (await draft.definition(line, end + 4))[0] == draft.uri
    draft.close()


async def test_other_yaml_is_left_alone(client, shop):
    other = Document(client, shop / "settings.yaml", "rule: FEE [")
    assert await other.hover(0, 7) is None
    mod = Document(client, shop / "rules/absent/Mine.yaml", MOD)
    assert [error.code for error in await mod.errors()] == ["unknown-code"]
    assert await mod.hover(4, BONUS_AT) is None
    assert other.uri not in client.diagnostics
    other.close()
    mod.close()
