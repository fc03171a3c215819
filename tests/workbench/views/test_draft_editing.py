"""What is typed becomes a draft, and the draft's faults lead back to what was typed."""

import pytest

from semcode.api.editing.vocabulary import load_vocabulary
from semcode.code.workspace import Workspace
from semcode.messages import Refusal
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import Draft
from semcode.workbench.project import Project
from semcode.workbench.views import draft_forms
from semcode.workbench.views.draft_faults import find_mistakes
from semcode.workbench.views.draft_forms import Declaration

EMPTY = Draft("part-a", "Mine")


@pytest.fixture
def project():
    return Project(Workspace.built_in().root)


@pytest.fixture(scope="module")
def vocabulary():
    return load_vocabulary("part-a", Workspace.built_in().root, {})


def test_an_unknown_symbol_is_underlined_and_can_be_declared(project, vocabulary):
    formula = "UNIMP[u,h] =\n  TPD * SMP[h] * Extra[u,h]"
    draft = EMPTY.with_clause("4.151", formula=formula)
    [fault] = find_mistakes(project, draft)
    assert formula[slice(*fault.span_in(formula))].startswith("Extra")
    assert fault.unknown_symbol(formula) == "Extra"
    guess = draft_forms.guess_declaration(vocabulary, formula, fault.start)
    assert guess == Declaration("Extra", ("u", "h"), "input")
    new = Declaration("Extra", ("u", "h"), "parameter", "Extra Output", "MW", value="2")
    declared = draft_forms.with_declared(draft, new, vocabulary)
    assert find_mistakes(project, declared) == []
    assert draft_forms.declaration_in(declared, "Extra[u,h]") == new


def test_a_formula_that_stops_short_has_something_to_underline(project):
    formula = "UNIMP[u,h] = SMP[h] *"
    [fault] = find_mistakes(project, EMPTY.with_clause("4.151", formula=formula))
    assert formula[slice(*fault.span_in(formula))] == "*"


def test_a_bad_value_leads_to_its_parameter(project):
    [fault] = find_mistakes(project, draft_forms.with_value(EMPTY, "DOG[u,h]", "1,5x"))
    assert (fault.owner, fault.field) == ("DOG[u,h]", "symbol")


def test_text_typed_back_to_what_it_was_is_no_change():
    original = ClauseText("X = 1", "Words.", "Title")
    changed = draft_forms.with_typed(EMPTY, "1.1", "formula", "X = 2", original)
    assert not changed.is_empty
    assert draft_forms.with_typed(changed, "1.1", "formula", "X = 1", original).is_empty


@pytest.mark.parametrize(("after", "number"), [("4.1", "4.1A"), ("4.2", "4.2B"), ("4.2A", "4.2B")])
def test_an_insertion_is_numbered_as_in_a_legal_text(after, number):
    assert draft_forms.number_after(after, {"4.1", "4.2", "4.2A"}) == number


@pytest.mark.parametrize(
    "new", [Declaration("2x"), Declaration("if"), Declaration("SMP", ("h",)), Declaration("X")]
)
def test_a_declaration_that_cannot_stand_is_refused(vocabulary, new):
    with pytest.raises(Refusal):
        draft_forms.with_declared(EMPTY, new, vocabulary)
