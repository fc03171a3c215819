"""An author changes a formula, mends its fault, and makes and undoes the other kinds of change."""

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)


def test_editing(serve, page):
    page.goto(serve().url)
    page.get_by_role("tab", name="Edit").click()
    editor, form = page.get_by_role("region", name="Your draft"), page.get_by_role("dialog")
    formula, changes = editor.get_by_role("textbox", name="Formula"), editor.get_by_label("Your changes")
    expect(formula.or_(editor.get_by_text("Choose a clause"))).to_be_visible()
    editor.get_by_role("combobox", name="Clause").fill("Payments for Uninstructed")
    page.get_by_role("option", name="4.151").click()
    formula.fill("UNIMP[u,h] = Extra * ")
    page.keyboard.type("sm")
    expect(page.get_by_role("listbox", name="Completions")).to_contain_text("System Marginal Price")
    page.wait_for_timeout(100)  # CodeMirror ignores a key that comes just as its list opens.
    page.keyboard.press("Enter")
    expect(formula).to_have_text("UNIMP[u,h] = Extra * SMP[h]")
    page.keyboard.press("Tab")
    expect(formula).not_to_be_focused()

    expect(formula.locator(".edit-underline-error")).to_have_text("Extra")
    editor.get_by_role("button", name="Declare Extra").click()
    form.get_by_label("Unit").fill("MWh")
    form.get_by_label("Value", exact=True).fill("2")
    page.keyboard.press("Enter")
    expect(changes).to_contain_text("Declared Extra, with the value 2")
    expect(formula.locator(".edit-underline-error")).to_have_count(0)
    formula.hover(position={"x": 25, "y": 16})
    expect(page.locator(".edit-tip")).to_contain_text("Uninstructed Imbalance Payment")

    editor.get_by_role("button", name="Insert a clause").click()
    form.get_by_role("button", name="Insert").click()
    expect(changes).to_contain_text("Inserted clause 4.151A")
    editor.get_by_role("textbox", name="Wording").fill("Nothing more is paid.")
    changes.get_by_role("button", name="Undo: Inserted clause 4.151A").click()
    changes.get_by_role("button", name="Redo: Inserted clause 4.151A").click()
    expect(editor.get_by_role("textbox", name="Wording")).to_have_text("Nothing more is paid.")

    changes.get_by_role("button", name="Open: Amended clause 4.151").click()
    expect(formula).to_have_text("UNIMP[u,h] = Extra * SMP[h]")
    editor.get_by_role("button", name="Repeal this clause").click()
    expect(changes).to_contain_text("Repealed clause 4.151")
    changes.get_by_role("button", name="Undo: Repealed clause 4.151").click()
    expect(formula).to_contain_text("TOLOGLF")

    editor.get_by_role("button", name="Change a parameter").click()
    form.get_by_role("combobox", name="Parameter").fill("DOG")
    page.get_by_role("option", name="DOG[u,h]").click()
    form.get_by_label("New value").fill("0.3")
    page.keyboard.press("Enter")
    expect(changes).to_contain_text("Set DOG[u,h] to 0.3")
