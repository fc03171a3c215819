"""Saving writes the smallest Modification, and never over someone else's work."""

from dataclasses import replace

import pytest

from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.drafts.conflicts import BaseChanged, Disagreement, FileChanged
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.drafts.saving import remaining_faults, save
from semcode.workbench.drafts.store import DraftStore

EMPTY = Draft("small", "Mine", "My title")
DOUBLED = EMPTY.with_clause("4.15", formula="PAY[u] = RATE * Q[u] + RATE")
AWKWARD = [
    "4.150",
    "a: b # c",
    "- 'x' \"y\" \\n {z} [w], &a *b !c %d @e `f` | >",
    "“Fair”",
    "‘Fair’",
    "• NO",
    "---",
    "null",
    "Ráta €5 ≤ 𝑥",
    "long: #" + " words, “quoted”," * 20,
    "One: 1\n# two\n- three\n“four”\n• five",
]


def hold(project, draft):
    stored = DraftStore(project).load()
    DraftStore(project).store(draft, stored.revision if stored else 0)
    return draft


def saved(project, draft):
    return save(project, hold(project, draft))


def version(project, name="small+Mine"):
    return Workspace(project.root).version(name)


def test_only_the_part_that_changed_is_written(project):
    assert saved(project, DOUBLED).path.read_text() == (
        "title: My title\nstatus: draft\n\nedits:\n"
        "  - amend: 4.15\n    replace: RATE * Q[u] + 1\n    with: RATE * Q[u] + RATE\n"
    )


@pytest.mark.parametrize("text", AWKWARD)
def test_typed_text_survives_into_the_file(project, text):
    line = text.replace("\n", " ")
    draft = (
        replace(EMPTY, title=line, justification=text)
        .with_clause("4.150", wording=text, title=line)
        .with_inserted("4.1500", after="4.150", formula="", wording=text, title=line)
        .with_symbol("NEW", name=line, unit="", subscripts=("u",), type="number", kind="input")
        .with_example({"title": line, "source": text, "given": {"Q": 1}, "expect": {"PAY": 3}})
    )
    [(path, unsaved)] = draft_files(project, draft).files.items()
    saved(project, draft)
    versions = [version(project)]
    (project.root / path).write_text(unsaved, encoding="utf-8")
    for found in (*versions, version(project)):
        [own], clauses = found.modifications, found.code.clauses
        assert (own.title, own.justification) == (line, text)
        assert (own.examples[0].title, own.examples[0].source) == (line, text)
        assert found.code.symbols["NEW[u]"].title == line
        assert {(clauses[number].title, clauses[number].text) for number in ("4.150", "4.1500")} == {
            (line, text)
        }


def test_wording_keeps_the_dash_of_a_negative_number(project):
    wording = "Payments are made \N{EN DASH}5"
    saved(project, EMPTY.with_clause("4.151", wording=wording))
    assert version(project).code.clauses["4.151"].text == wording


def test_the_saved_text_is_the_text_that_the_author_saw(project):
    draft = (
        DOUBLED.with_repealed("4.151")
        .with_parameter("RATE", "2.50")
        .with_symbol("CAP", name="Cap", unit="", subscripts=(), type="number", kind="parameter")
        .with_parameter("CAP", "9")
        .with_clause("4.150", formula="NET[u] = min(PAY[u], CAP)")
        .with_inserted("Middle", after="First", formula="", wording="Between.", title="")
    )
    seen = project.session.diff("small", draft.version, files=draft_files(project, draft).files).text()
    saved(project, draft)
    assert project.session.diff("small", draft.version).text() == seen
    assert list(version(project).code.clauses) == ["4.15", "4.150", "First", "Middle", "Last"]


def test_a_draft_on_a_modification_requires_it(project):
    saved(project, DOUBLED)
    saved(project, Draft("small+Mine", "Next", "Next").with_parameter("RATE", "5"))
    assert [one.name for one in version(project, "small+Next").modifications] == ["Mine", "Next"]


def test_saving_again_updates_the_file(project):
    first = saved(project, DOUBLED).stored.draft
    edited = first.with_parameter("RATE", "7")
    assert first.is_saved
    assert not edited.is_saved
    assert saved(project, edited).stored.draft.is_saved
    assert version(project).code.symbols["RATE"].value == 7


@pytest.mark.parametrize(
    ("draft", "words"),
    [
        (EMPTY.with_clause("4.15", formula="PAY[u] = (RATE"), "clause 4.15"),
        (EMPTY.with_clause("4.15", formula="PAY[u] = Oops"), "Oops"),
        (EMPTY.with_clause("4.15", formula=" "), "blank"),
        (EMPTY.with_clause("4.15", formula="PAY[u] = (RATE*Q[u]) + 1"), "changes nothing"),
        (EMPTY.with_parameter("RATE", "a lot"), "must be a number"),
        (EMPTY.with_repealed("4.15"), "still reads"),
        (EMPTY.with_inserted("4.150", after="4.15", formula="", wording="x", title=""), "already used"),
        (EMPTY, "changes nothing"),
        (replace(DOUBLED, title=" "), "needs a title"),
        (replace(DOUBLED, name="two words"), "cannot be named"),
        (replace(DOUBLED, name="../Mine"), "cannot be named"),
    ],
)
def test_a_broken_draft_is_not_saved(project, draft, words):
    with pytest.raises(Refusal, match=words):
        saved(project, draft)
    assert not (project.root / "rules").exists()


def test_the_name_of_another_modification_is_refused(project):
    saved(project, DOUBLED)
    with pytest.raises(Refusal, match="already has a Modification Mine"):
        saved(project, replace(DOUBLED, name="MINE"))


def test_a_file_changed_on_disk_is_shown_and_kept(project):
    first = saved(project, DOUBLED)
    theirs = first.path.read_text().replace("+ RATE", "+ 8")
    first.path.write_text(theirs)
    with pytest.raises(FileChanged) as conflict:
        saved(project, first.stored.draft)
    both = Disagreement("Clause 4.15: formula", "PAY[u] = RATE * Q[u] + 8", "PAY[u] = RATE * Q[u] + RATE")
    assert conflict.value.disagreements == (both,)
    assert first.path.read_text() == theirs


@pytest.mark.parametrize("added", ["# A remark\n", "edits: [\n"])
def test_a_change_that_no_clause_shows_is_shown_as_the_whole_file(project, added):
    first = saved(project, DOUBLED)
    mine = first.path.read_text()
    first.path.write_text(mine + added)
    with pytest.raises(FileChanged) as conflict:
        saved(project, first.stored.draft)
    assert conflict.value.disagreements == (Disagreement("The whole file", mine + added, mine),)


def test_a_change_to_the_amended_clause_is_not_undone_unseen(project):
    hold(project, DOUBLED)
    path = project.root / "clause_library/small/clauses.yaml"
    path.write_text(path.read_text().replace("RATE * Q[u]", "RATE * abs(Q[u])"))
    with pytest.raises(BaseChanged) as conflict:
        save(project, DOUBLED)
    assert conflict.value.disagreements[0].theirs == "PAY[u] = RATE * abs(Q[u]) + 1"
    DraftStore(project).accept_base()
    assert save(project, DOUBLED).path.exists()


def test_a_tab_left_open_does_not_save_over_newer_work(project):
    hold(project, DOUBLED.with_parameter("RATE", "3"))
    with pytest.raises(Refusal, match="another tab"):
        save(project, DOUBLED)


def test_an_example_that_no_longer_holds_is_reported(project):
    example = {"title": "Old", "source": "2 x 1 + 1", "given": {"Q": 1}, "expect": {"PAY": 3}}
    draft = saved(project, DOUBLED.with_example(example)).stored.draft
    assert [one.code for one in remaining_faults(project, draft)] == ["failed-example"]
