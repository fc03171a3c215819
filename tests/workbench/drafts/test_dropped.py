"""A dropped file becomes a draft that means just what the file does."""

from dataclasses import replace

import pytest

from semcode.api.reviewing.submission import Submission
from semcode.code.workspace import Workspace
from semcode.impact.rule_changes.difference import changes_between
from semcode.messages import Refusal
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import ClauseEdit, Draft
from semcode.workbench.drafts.dropped import read_dropped
from semcode.workbench.drafts.files import draft_files
from semcode.workbench.drafts.finishing import finish
from semcode.workbench.drafts.store import DraftStore
from semcode.workbench.views.document_places import place_in_document, split_at_fault
from semcode.workbench.views.draft_forms import with_typed
from semcode.workbench.views.uploads import check_draft_offer

RICH = """\
title: Pay some units less
effective: 2024-05-01
indices:
  k: {name: Band, column: band, count: 2}
symbols:
  RATE: {value: 3, at_least: 0}
  Kind[u]: {name: Kind, values: [Small, Large], default: Small}
  Extra[u,k]: {name: Extra, default: 0}
  CUT: {name: Cut, value: [{value: 1}, {from: 2024-06-01, value: 2}]}
edits:
  - insert: 4.15A
    notwithstanding: [4.15]
    rule: PAY[u] = Q[u] - CUT + sum(Extra[u,k] for k) when Kind[u] = Large
  - amend: 4.150
    replace: "3"
    with: "4"
    basis: reported
  - repeal: 4.151
  - insert: Middle
    after: First
    text: Between.
claims:
  - does not change Q
"""


def version_with(project, name, text):
    submission = Submission(project.root, name, "small", text)
    with submission.applied() as workspace:
        return workspace.version(submission.version)


def test_what_the_editor_has_no_field_for_is_kept(project):
    draft = read_dropped(project, "Mine.yaml", RICH.encode()).draft
    DraftStore(project).store(draft, 0)
    draft = DraftStore(project).load().draft
    meant = version_with(project, "Mine", RICH)
    for text in (*draft_files(project, draft).files.values(), finish(project, draft).text):
        made = version_with(project, "Mine", text)
        assert changes_between(meant, made, prove=False) == ()
        assert list(made.code.clauses) == list(meant.code.clauses)
        assert made.modifications[0].effective == meant.modifications[0].effective
        assert [claim.text for claim in made.modifications[0].claims] == ["does not change Q"]
    assert Workspace(project.root).modifications("small") == {}


def test_typing_a_formula_back_keeps_the_rest_of_its_edit():
    edit = ClauseEdit("1", formula="X = 2", extras={"notwithstanding": ["2"]})
    draft = with_typed(
        Draft("small", "Mine", clauses=(edit,)), "1", "formula", "X = 1", ClauseText("X = 1", "", "")
    )
    assert draft.clauses == (replace(edit, formula=None),)


def test_a_draft_with_a_fault_opens_with_the_fault_at_its_place(project):
    dropped = read_dropped(project, "my draft.txt", b"\nNET_u = PAY_u / Q_u")
    assert dropped.draft.edit_of("4.150").formula == "NET[u] = PAY[u] / Q[u]"
    [fault] = dropped.faults
    assert place_in_document(fault) == " in my draft.txt, line 2, clause 4.150"
    assert split_at_fault(fault) == ("NET_u = PAY_u / ", "Q_u", "")


def test_a_draft_that_does_not_wholly_apply_is_not_opened(project):
    with pytest.raises(Refusal, match=r"Mine\.yaml:18:.* repeals clause 4\.9"):
        read_dropped(project, "Mine.yaml", RICH.replace("repeal: 4.151", "repeal: 4.9").encode())


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ({"a.docx": 100_000_001}, "limit for one file"),
        ({"a.docx": 1, "b.docx": 1}, "one draft"),
        ({"../a.yaml": 1}, "cannot be kept under the name"),
        ({"prices.csv": 1}, "Data screen"),
    ],
)
def test_an_offer_is_judged_by_name_and_size(sizes, words):
    with pytest.raises(Refusal, match=words):
        check_draft_offer(sizes)
