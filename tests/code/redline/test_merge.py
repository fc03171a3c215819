import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from language.trees import compounds, leaves, replaceable, rules
from semcode.code.redline.merge import RedlineMark, is_changed, redline, redline_text, wording_redline
from semcode.language.parser import parse_rule
from semcode.language.tree import Kind

seeded = settings(
    max_examples=100, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


def marked(pieces):
    forms = {RedlineMark.KEPT: "%s", RedlineMark.REMOVED: "[-%s-]", RedlineMark.ADDED: "{+%s+}"}
    return "".join(forms[piece.fate] % piece.text for piece in pieces)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a + b", "a + x + b", "a{+ + x+} + b"),
        ("a + b", "x + a + b", "{+x + +}a + b"),
        ("a + b + c", "a + c", "a[- + b-] + c"),
        ("(a + b) + c", "a + b + c + d", "a + b + c{+ + d+}"),
        ("a + b", "(a + b) * c", "{+(+}a + b{+) * c+}"),
        ("a * b + c", "(a * x) + c", "(a * [-b-]{+x+}) + c"),
        ("a", "max(a, 0)", "{+max(+}a{+, 0)+}"),
        ("min(a, b)", "max(a, b, c)", "[-min-]{+max+}(a, b{+, c+})"),
        ("P[u,h]", "P[u,h-1]", "[-P[u,h]-]{+P[u,h - 1]+}"),
        ("if a then 1 else 0", "if a then 1 else 2", "if a then 1 else [-0-]{+2+}"),
        ("if a then 1", "if b then 2 elseif a then 1", "{+if b then 2 +}[-if -]{+elseif +}a then 1"),
        ("(a * b) + 1.0  # why", "a*b + 1", "a * b + 1"),
    ],
)
def test_only_the_terms_that_changed_are_marked(old, new, expected):
    assert marked(redline(parse_rule(f"X = {old}"), parse_rule(f"X = {new}"))) == f"X = {expected}"


@seeded
@given(rules, st.lists(compounds(leaves), max_size=2), st.sampled_from([None, 30]), st.data())
def test_a_redline_reads_as_either_rule(old, parts, width, data):
    new = old
    for part in parts:
        path = data.draw(st.sampled_from(replaceable(new)))
        ways = [part]
        if new.at(path).kind not in (Kind.DEFINITION, Kind.TABLE, Kind.TRAJECTORY):
            ways.append(part.replaced(data.draw(st.sampled_from(replaceable(part))), new.at(path)))
        new = new.replaced(path, data.draw(st.sampled_from(ways)))
    for before, after in ((old, new), (new, old)):
        pieces = redline(before, after, width)
        assert parse_rule(redline_text(pieces, without=RedlineMark.ADDED)).structure() == before.structure()
        assert parse_rule(redline_text(pieces, without=RedlineMark.REMOVED)).structure() == after.structure()
        assert is_changed(pieces) == (before.structure() != after.structure())


@seeded
@given(rules, rules)
def test_a_redline_of_unrelated_rules_reads_as_either(old, new):
    pieces = redline(old, new, 40)
    assert parse_rule(redline_text(pieces, without=RedlineMark.ADDED)).structure() == old.structure()
    assert parse_rule(redline_text(pieces, without=RedlineMark.REMOVED)).structure() == new.structure()


def test_each_change_names_its_modification(workspace):
    space = workspace(
        "symbols: {X: {}, a: {}, b: {}, c: {}}\nclauses: {1: {rule: 'X = a * 2 + min(b, c)'}}",
        M="edits: [{amend: 1, replace: '2', with: '3'}]",
        N="edits: [{amend: 1, replace: 'min(b, c)', with: b}]",
    )
    pieces = redline(*(space.version(name).code.clauses["1"].rule for name in ("c", "c+M+N")))
    changes = [(p.text, p.written_by, p.removed_by) for p in pieces if p.fate is not RedlineMark.KEPT]
    assert changes == [("2", None, "M"), ("3", "M", None), ("min(", None, "N"), (", c)", None, "N")]


@seeded
@given(*[st.lists(st.sampled_from(["a", "unit,", "4.5", "(pays)", "\n"]), max_size=5).map(" ".join)] * 2)
def test_a_redline_of_wording_reads_as_either(old, new):
    pieces = wording_redline(old, new)
    assert redline_text(pieces, without=RedlineMark.ADDED).split() == old.split()
    assert redline_text(pieces, without=RedlineMark.REMOVED) == " ".join(new.split())


def test_wording_changes_by_whole_words():
    pieces = wording_redline("The unit pays 4.5,\nalways.", "The unit pays 4.75, always.")
    assert marked(pieces) == "The unit pays[- 4.5-]{+ 4.75+}, always."
