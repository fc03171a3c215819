import shutil

import pytest

from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.views import reading_html
from semcode.workbench.views.reading import load_reading
from semcode.workbench.views.reading_search import search
from semcode.workbench.views.version_choice import ticks, why_draft_cannot_move, with_date, with_modification

LIBRARY = Workspace.built_in().root


def read(version):
    return load_reading(LIBRARY, version)


@pytest.mark.parametrize(
    ("query", "first"),
    [("4.151", "4.151"), ("SMP", "SMP[h]"), (" smp ", "SMP[h]"), ("imbalances payments", "4.151")],
)
def test_search_puts_the_closest_first(query, first):
    reading = read("part-a")
    name, _, _, address = search(reading.edition, query)[0]
    assert name == reading.link_at(address).target == first


def test_a_modification_is_ticked_on_and_off_and_a_date_keeps_it():
    ticked = with_modification("part-a", "Mod_01_11", True)
    assert with_date(ticked, "2012-01-31") == "part-a@2012-01-31+Mod_01_11"
    assert with_modification(with_date("part-a@2012-01-31+Mod_01_11", ""), "Mod_01_11", False) == "part-a"
    with pytest.raises(Refusal, match="not a date"):
        with_date("part-a", "0002-01-31")


def test_a_tick_says_why_it_is_fixed():
    reading = read("part-a+Mod_65_08_V1")
    found = {tick.name: tick for tick in ticks(reading.edition.version, reading.register)}
    assert found["Mod_65_08_V1"].is_applied
    assert not found["Mod_65_08_V1"].fixed_because
    assert found["Mod_65_08_V2"].fixed_because == "an alternative to Mod_65_08_V1"


def test_a_draft_moves_only_where_its_clauses_read_the_same():
    draft = Draft("part-a", "Mine").with_clause("4.151", wording="New words.")

    def obstacle(version):
        return why_draft_cannot_move(draft, read("part-a").edition.code, read(version).edition.version)

    assert obstacle("part-a+Mod_65_08_V1") is None
    assert "different text of 4.151" in obstacle("part-a+Mod_01_11")


def test_a_changed_file_is_read_again_and_its_text_stays_text(tmp_path):
    folder = shutil.copytree(LIBRARY / "clause_library/part-a", tmp_path / "clause_library/part-a")
    load_reading(tmp_path, "part-a")
    for file in folder.glob("*.yaml"):
        text = file.read_text("utf-8").replace("System Marginal Price", 'Price "<img src=x>')
        file.write_text(text.replace("Payments for Uninstructed", "<img src=x>"), "utf-8")
    reading = load_reading(tmp_path, "part-a")
    for html in (
        reading_html.contents_html(reading),
        reading_html.heading_html(reading, "4.151"),
        reading_html.clause_html(reading, "4.151"),
        reading_html.symbol_html(reading, "SMP[h]"),
        reading_html.results_html(search(reading.edition, "<img"), "<img"),
    ):
        assert "&lt;img" in html
        assert "<img" not in html
