"""An author watches the money move, follows it to a line of the data, and keeps the case."""

import re

import pytest

from semcode.code.workspace import Workspace
from semcode.language.printer import unparse
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.store import DraftStore
from semcode.workbench.project import Project

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)


def store_a_redraft_of_mod_01_11():
    library = Workspace.built_in()
    published = library.version("part-a+Mod_01_11").code.clauses["4.151"].rule
    draft = Draft("part-a", "Mine", "Pay the offer price").with_clause("4.151", formula=unparse(published))
    DraftStore(Project(library.root)).store(draft, 0)


def see(page):
    page.get_by_role("tab", name="Edit").click()
    money, proof, redline = (page.get_by_role("region", name=name) for name in ("Money", "Proof", "Redline"))
    expect(money.get_by_role("row", name="Total")).to_contain_text("+10,272.66")
    expect(money.get_by_role("img", name="Chart")).to_contain_text("Oil")
    expect(money).to_contain_text("used in place of the general rule")
    expect(proof).to_contain_text("Proved: it never lowers UNIMP")
    expect(redline.locator("del, .del").first).to_be_in_viewport()

    page.get_by_role("button", name="Open: Amended clause 4.151").click()
    page.get_by_role("textbox", name="Formula").press("ControlOrMeta+End")
    page.keyboard.type("*")
    for part in (money, proof, redline):
        expect(part.get_by_role("status")).to_have_text("Out of date: the text has a fault")
    expect(money).to_contain_text("+10,272.66")
    page.keyboard.press("Backspace")
    expect(money.get_by_role("status")).to_have_text("Up to date")
    money.get_by_role("button", name="Oil").press("Enter")


def ask_why(page):
    why = page.get_by_role("tabpanel", name="Ask why")
    for level in ("Settlement Day", "Trading Period"):
        why.get_by_role("table", name=f"UNIMP by {level}").get_by_role("button").first.press("Enter")
    expect(why).to_contain_text("in clause 4.151, as written by Mine")
    for version in ("Before", "With your draft"):
        expect(why.get_by_role("region", name=version)).to_contain_text(re.compile(r"meters\.csv, line \d+"))
    why.get_by_role("button", name="Keep as a worked example").click()
    expect(why).to_contain_text("Kept in your draft")


def test_from_the_money_to_a_worked_example(serve, page):
    store_a_redraft_of_mod_01_11()
    page.goto(serve().url)
    see(page)
    ask_why(page)
    [example] = DraftStore(Project(Workspace.built_in().root)).load().draft.examples
    assert example["source"].startswith("Calculated by this draft, and not independently")
