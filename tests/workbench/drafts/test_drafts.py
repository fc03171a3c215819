"""A draft keeps what was typed, reaches the engine, and outlasts the server."""

import pytest

from semcode.messages import Refusal
from semcode.workbench.drafts.clause_text import ClauseText, clause_text
from semcode.workbench.drafts.draft import Draft, new_draft
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.drafts.store import DraftConflict, DraftStore

EMPTY = Draft("small", "Mine")


def test_undoing_every_change_leaves_the_draft_empty():
    draft = (
        EMPTY.with_clause("4.15", formula="broken (")
        .with_repealed("4.151")
        .with_inserted("4.16", after="4.15", formula="", wording="New.", title="")
        .with_parameter("RATE", "3")
        .with_example({"title": "One", "expect": {"PAY": 1}})
    )
    assert draft.version == "small+Mine"
    for change in draft.changes():
        draft = draft.reverted(change.key)
    assert draft == EMPTY
    assert draft.version == "small"


def test_the_editor_shows_what_was_typed_and_otherwise_the_base(project):
    draft = EMPTY.with_clause("4.150", wording="a: #")
    assert clause_text(project, draft, "4.150") == ClauseText("NET[u] = PAY[u] - 3", "a: #", "")


def test_a_new_draft_takes_no_name_that_is_used(project):
    (project.root / "rules/small").mkdir(parents=True)
    (project.root / "rules/small/draft.yaml").write_text("title: Taken")
    assert new_draft(project, "small").name == "Draft_2"


@pytest.mark.parametrize("formula", ["PAY[u] = RATE * Oops", "\n   PAY[u] =\n\n\tRATE\n * Oops\n"])
def test_a_fault_is_located_in_the_text_that_was_typed(project, formula):
    draft = EMPTY.with_clause("4.15", formula=formula, wording='"a"\nb: c')
    files = draft_files(project, draft)
    with pytest.raises(Refusal) as refused:
        project.session.diff(draft.base, draft.version, files=files.files)
    place = refused.value.messages[0].location
    assert files.locate(place.file, place.line, place.column) == ("4.15", "formula", formula.index("Oops"))
    assert files.locate("rules/small/Other.yaml", place.line, place.column) is None


def test_a_stored_draft_comes_back_whole(project):
    draft = EMPTY.with_clause("4.15", formula="( \ud800").with_parameter("RATE", "x").with_example({"a": [1]})
    revision = DraftStore(project).store(draft, 0)
    stored = DraftStore(project).load()
    assert (stored.draft, stored.revision) == (draft, revision)


def test_one_tab_does_not_store_over_another(project):
    store, theirs = DraftStore(project), EMPTY.with_repealed("4.151")
    seen = store.store(EMPTY.with_parameter("RATE", "3"), 0)
    store.store(theirs, seen)
    with pytest.raises(DraftConflict) as conflict:
        store.store(EMPTY.with_parameter("RATE", "4"), seen)
    assert conflict.value.theirs.draft == store.load().draft == theirs


@pytest.mark.parametrize("content", ['{"format": 1, "dra', '{"format": 2}', "[]"])
def test_a_file_that_cannot_be_read_is_kept_aside(project, content):
    store = DraftStore(project)
    store.path.write_text(content)
    store.store(EMPTY, 0)
    assert [path.read_text() for path in project.state_folder.glob("unreadable-*")] == [content]
