"""An author redrafts a Modification of the library by typing, saves it and sends it, and loses nothing."""

import re
import zipfile

import pytest

from semcode.code.workspace import Workspace

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)

TITLE = 'Pay the offer price: "always" #1, under 4.150'
SELECT = """(editor, pattern) => {
  const walker = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT), places = [];
  while (walker.nextNode()) {
    for (let at = 0; at < walker.currentNode.length; at++) places.push([walker.currentNode, at]);
  }
  const found = new RegExp(pattern).exec(editor.textContent);
  const [last, at] = places[found.index + found[0].length - 1];
  getSelection().setBaseAndExtent(...places[found.index], last, at + 1);
}"""


def type_over(page, old, new):
    """Selects the first `old` in the formula, however its lines are broken, and types in its place."""
    formula = page.get_by_role("textbox", name="Formula")
    formula.focus()
    formula.evaluate(SELECT, r"\s*".join(map(re.escape, old.split())))
    page.keyboard.type(new)
    page.keyboard.press("Escape")


def show(page, screen):
    page.get_by_role("tab", name=screen).click()
    return page.get_by_role("tabpanel", name=screen)


def download(page, paper, folder):
    with page.expect_download(timeout=120_000) as started:
        page.get_by_role("button", name=f"Download the {paper}").click()
    path = folder / started.value.suggested_filename
    started.value.save_as(path)
    return path


def office_text(path):
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))


def redraft(page):
    page.get_by_label("Search clauses and symbols").fill("4.151")
    page.get_by_role("navigation", name="Contents").get_by_role("link", name="4.151").first.click()
    expect(page.get_by_role("article").get_by_role("heading").first).to_contain_text("4.151")
    page.get_by_role("button", name="Edit", exact=True).click()
    type_over(page, "min(SMP[h], DOP[u,h])", "DOP[u,h]")
    type_over(page, "min(SMP[h], DOP[u,h])", "DOP[u,h]")
    type_over(page, ", SMP[h] - DOG[u,h] * abs(SMP[h]) )", ")")
    type_over(page, "min(", "(")
    expect(page.get_by_role("region", name="What it changes")).to_contain_text("10,272.66")


def check_papers(page, folder):
    assert "<w:del " in office_text(download(page, "Word redline", folder))
    proposal = office_text(download(page, "Proposal", folder))
    assert "10,272.66" in proposal
    assert "Pay the offer price" in proposal
    assert "10,272.66" in download(page, "Report", folder).read_text(encoding="utf-8")
    cells = re.findall(r"<v>([\d.]+)</v>", office_text(download(page, "Workbook", folder)))
    assert "10272.66" in {f"{float(cell):.2f}" for cell in cells}


def test_a_modification_is_redrafted_saved_and_sent(serve, page, tmp_path):
    server, root = serve(), tmp_path / "mine"
    page.goto(server.url)
    redraft(page)

    page.reload()
    screen = show(page, "Save and send")
    expect(screen).to_contain_text("1 change to part-a, not yet saved.")
    screen.get_by_label("Name").fill("Mod_01_11")
    expect(screen).to_contain_text("part-a already has a Modification Mod_01_11")
    screen.get_by_label("Name").fill("Mine")
    screen.get_by_label("Title").fill(TITLE)
    check_papers(page, tmp_path)

    server.stop()
    page.goto(serve().url)
    screen = show(page, "Save and send")
    expect(screen.get_by_label("Title")).to_have_value(TITLE)
    screen.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("dialog").get_by_label("Folder").fill(str(root))
    page.get_by_role("button", name="Make it and save").click()
    expect(screen).to_contain_text("Saved as Mine.")
    expect(screen).to_contain_text("The checks find no new fault in it.")

    workspace = Workspace(root)
    mine, published = (workspace.version(f"part-a+{name}") for name in ("Mine", "Mod_01_11"))
    assert mine.code.clauses["4.151"].rule.structure() == published.code.clauses["4.151"].rule.structure()
    assert mine.modifications[0].title == TITLE
    assert len(mine.modifications[0].edits) == len(published.modifications[0].edits)

    path = root / "rules" / "part-a" / "Mine.yaml"
    theirs = path.read_text().replace("with: DOP[u,h]", "with: 7 * DOP[u,h]")
    path.write_text(theirs)
    screen.get_by_role("button", name="Save", exact=True).click()
    question = page.get_by_role("dialog")
    expect(question.get_by_role("group", name="In the file now")).to_contain_text("7 * DOP[u,h]")
    expect(question.get_by_role("group", name="In your draft")).to_contain_text("TPD * DOP[u,h]")
    question.get_by_role("button", name="Keep both: save mine as Mine_2").click()
    expect(screen).to_contain_text("Saved as Mine_2.")
    assert path.read_text() == theirs
