"""Accepting a redline gives the new text, and rejecting it gives the old."""

import random
from dataclasses import replace

import pytest

from semcode.code.workspace import Workspace
from semcode.language.parser import parse_rule
from semcode.render.legal.from_rules.clauses import build_clause
from semcode.render.legal.model.document import Formula, Item, Text, accept_changes, reject_changes
from semcode.render.legal.model.maths import Name
from semcode.render.legal.model.maths_widths import INDENT, PAGE_WIDTH, width
from semcode.render.legal.model.parts import Change, children_by_field, walk
from semcode.render.legal.redline.compare_versions import build_redline
from semcode.render.legal.redline.mark_changes import mark_changes

PAIRS = [
    ("part-a", "part-a+Mod_01_11+Mod_37_07"),
    ("part-a", "part-a+Mod_65_08_V2"),
    ("part-a+Mod_65_08_V1", "part-a+Mod_65_08_V2"),
    ("part-b+Mod_02_22", "part-b+Mod_11_19"),
]
TERMS = ("DQ[u,h]", "AO[u,h]", "SMP[h]", "DOP[u,h]", "TPD", "2", "0")
SHAPES = (
    *("{} + {}", "{} - {}", "{} * {}", "({}) / ({})", "({})", "max({}, {})", "abs({})"),
    *("sum({} for h in d)", "(if {} > 0 then {} else {})"),
)


@pytest.fixture(scope="module")
def library(checkout):
    return Workspace(checkout)


def redline(library, old, new, *clauses):
    return build_redline(library, library.version(old), library.version(new), clauses)


def fits(part):
    lines = (line for one in walk(part) if isinstance(one, Formula) for line in one.lines)
    return all(INDENT * line.indent + width(line.terms) <= PAGE_WIDTH + 2 for line in lines)


def marks_are_deep(part):
    marked = (one for one in walk(part) if one.mark)
    return all(inner.mark for one in marked for run in children_by_field(one).values() for inner in run)


@pytest.mark.slow
@pytest.mark.parametrize(("old", "new"), PAIRS)
def test_a_redline_holds_both_texts_of_just_the_clauses_that_change(library, old, new):
    document = redline(library, old, new)
    before, after = (
        [build_clause(code, number) for number in code.clauses]
        for code in (library.version(old).code, library.version(new).code)
    )
    assert list(accept_changes(document).blocks) == [clause for clause in after if clause not in before]
    assert list(reject_changes(document).blocks) == [clause for clause in before if clause not in after]
    assert marks_are_deep(document)
    assert fits(document)


def test_only_the_terms_that_change_are_marked(library):
    document = redline(library, "part-b", "part-b+Mod_02_22", "F.11.4.2")
    (formula,) = (part for part in walk(document) if isinstance(part, Formula))
    marked = [(part.text, part.mark.change) for part in walk(formula) if isinstance(part, Name) and part.mark]
    assert marked == [(name, Change.INSERTED) for name in ("CAONEPC", "u", "γ")]
    (item,) = (part for part in walk(document) if isinstance(part, Item) and part.mark)
    assert "F.8.4.2" in [part.text for part in walk(item) if isinstance(part, Text)]


def test_each_change_has_the_name_of_its_own_modification(library):
    document = redline(library, "part-b+Mod_02_22", "part-b+Mod_11_19")
    authors = {one.name: {p.mark.modification for p in walk(one) if p.mark} for one in document.blocks}
    assert authors["F.11.4.2"] == {"Without Mod_02_22"}
    assert authors["F.11.2.5"] == {"Mod_11_19"}


def sketch(chance, depth):
    if not depth or chance.random() < 0.15:
        return chance.choice(TERMS)
    shape = chance.choice(SHAPES)
    return shape, [sketch(chance, depth - 1) for _ in range(shape.count("{}"))]


def edited(chance, tree):
    """With one part replaced, wrapped in something new, or taken out of what holds it."""
    if isinstance(tree, str) or chance.random() < 0.3:
        inner = tree if isinstance(tree, str) else chance.choice(tree[1])
        return chance.choice([sketch(chance, 1), ("max({}, 0)", [tree]), ("2 * ({})", [tree]), inner])
    place = chance.randrange(len(tree[1]))
    return tree[0], [edited(chance, one) if at == place else one for at, one in enumerate(tree[1])]


def typed(tree):
    return tree if isinstance(tree, str) else tree[0].format(*map(typed, tree[1]))


@pytest.mark.parametrize("seed", range(20))
def test_any_run_of_edits_can_be_accepted_or_rejected(library, seed):
    chance, code = random.Random(seed), library.code("part-a")
    tree, texts = sketch(chance, 4), []
    for _ in range(4):
        words = " ".join(chance.choices(["the", "unit", "pays,", "under", "4.140", "(b)"], k=6))
        clause = replace(
            code.clauses["4.151"], rule=parse_rule(f"UNIMP[u,h] = {typed(tree)}"), text=words, note=""
        )
        texts.append(build_clause(replace(code, clauses={**code.clauses, "4.151": clause}), "4.151"))
        tree = edited(chance, tree)
    marked = texts[0]
    for step, text in enumerate(texts[1:]):
        (marked,) = mark_changes([marked], [text], f"Mod_{step}")
        assert (reject_changes(marked), accept_changes(marked)) == (texts[0], text)
        assert marks_are_deep(marked)
        assert fits(marked)
