"""An author reads the Code, and changes version without losing a draft."""

import pytest

from semcode.code.workspace import Workspace
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.store import DraftStore
from semcode.workbench.project import Project

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)


def test_a_symbol_leads_to_its_clause_and_its_uses(workbench, page):
    page.goto(workbench.url)
    clause, symbol = page.get_by_role("article", name="Clause"), page.get_by_role("region", name="Symbol")
    expect(page.get_by_role("banner")).to_contain_text("Made-up data")
    clause.get_by_title("Dispatch Offer Price (EUR/MWh)").first.click()
    symbol.get_by_role("link", name="5.183 Dispatch Offer Price Under Test").click()
    expect(clause.get_by_role("heading")).to_contain_text("5.183")
    expect(clause).to_be_focused()

    page.get_by_label("Search clauses and symbols").fill("make whole")
    page.get_by_role("navigation", name="Contents").get_by_role("link", name="4.140").click()
    expect(clause.get_by_role("heading")).to_have_text("4.140 Make Whole Payments")


@pytest.mark.slow
def test_changing_version_never_silently_loses_a_draft(serve, page):
    store = DraftStore(Project(Workspace.built_in().root))
    page.goto(serve().url)
    header, question = page.get_by_role("banner"), page.get_by_role("dialog")
    tick = page.get_by_role("checkbox", name="Mod_01_11")
    tick.click()
    expect(page.get_by_role("article")).to_contain_text("As amended by Mod_01_11")

    theirs = Draft("part-a", "Mine").with_clause("4.151", wording="Words from another tab.")
    store.store(theirs, store.load().revision)
    tick.click()
    expect(question).to_contain_text("Words from another tab.")
    question.get_by_role("button", name="Keep the other tab's draft").click()
    expect(header).to_contain_text("Version part-a · 1 change, not yet saved")

    tick.click()
    expect(question).to_contain_text("has a different text of 4.151")
    question.get_by_role("button", name="Cancel").click()
    expect(tick).not_to_be_checked()
    assert store.load().draft == theirs

    page.get_by_label("As on").fill("2008-01-01")
    question.get_by_role("button", name="Take my changes with me").click()
    expect(header).to_contain_text("Version part-a@2008-01-01 · 1 change")
    assert store.load().draft.clauses == theirs.clauses
