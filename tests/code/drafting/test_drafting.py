"""A changed copy of the text becomes the Modification that makes those changes."""

from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import yaml
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

import semcode
from language import trees
from semcode.code.drafting.rule_edits import rule_edits
from semcode.code.drafting.wording_edits import wording_edits
from semcode.code.workspace import Workspace
from semcode.code.yaml.writer import dump_yaml
from semcode.language.parser import parse_rule
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node

seeded = settings(
    max_examples=60, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)


def edit(old, new, **more):
    return {"replace": old, "with": new, **more}


LONG = "First[u,h] * Second[u,h] * Third[u,h] * Fourth[u,h] * Fifth[u,h]"


@pytest.mark.parametrize(
    ("old", "new", "edits"),
    [
        ("X = a * min(b, c)", "X = a * b", [edit("min(b, c)", "b")]),
        ("X = (a) + 2.0", "X = a + 2", []),
        ("X[h] = a * P[h]", "X[h] = a * P[h-1]", [edit("P[h]", "P[h - 1]")]),
        ("X = a + 2 * b", "X = a + 3 * b", [edit("2 * b", "3 * b")]),
        ("X = min(a, b) + max(a, c)", "X = min(a, b) + max(d, c)", [edit("max(a, c)", "max(d, c)")]),
        (f"X = {LONG} + b + c", f"X = {LONG} + b + c - d", [edit("b + c", "b + c - d")]),
        (f"X = {LONG} + b - c", f"X = {LONG} + b", [edit("b - c", "b")]),
        (f"X = a + {LONG} + a", f"X = b + {LONG} + b", [edit("a", "b", occurrence="all")]),
        (f"X = a + {LONG} * a", f"X = a + {LONG} * b", [edit("a", "b", within=f"{LONG} * a")]),
        (f"X = a + {LONG} + a", f"X = a + {LONG} + b", [edit("a", "b", occurrence="2")]),
        ("X = a", "Y = a", [{"rule": "Y = a"}]),
        ("X = a", "X = a when b", [{"add": "when b"}]),
    ],
)
def test_an_edit_quotes_the_least_that_is_clear(old, new, edits):
    assert rule_edits(parse_rule(old), parse_rule(new)) == edits


WORDING = "The unit is paid the price, and the unit shall be told of the price within two days."


@pytest.mark.parametrize(
    ("new", "pairs"),
    [
        (WORDING.replace("two", "three"), [("two", "three")]),
        (WORDING.replace("be told", "be promptly told"), [("be", "be promptly")]),
        (WORDING.replace("and the unit", "and the owner"), [("the unit", "the owner")]),
        (WORDING.replace(" ", "  "), []),
    ],
)
def test_a_rewording_quotes_words_that_are_there_once(new, pairs):
    found = [(keys["replace_text"], keys["with_text"]) for keys in wording_edits(WORDING, new)]
    assert found == pairs


def applied(clause, edits):
    """A clause before and after some edits, which pass through files as they do in use."""
    files = {
        "clause_library/c/code.yaml": {"format": "1", "timezone": "UTC"},
        "clause_library/c/topic.yaml": {"clauses": {"1": clause}},
        "rules/c/M.yaml": {"title": "T", "edits": [{"amend": "1"} | keys for keys in edits]},
    }
    with TemporaryDirectory() as folder:
        for name, entries in files.items():
            Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, name).write_text(dump_yaml(entries), encoding="utf-8")
        workspace = Workspace(Path(folder))
        base = workspace.version("c").code
        before = deepcopy(dict(base.clauses))
        after = workspace.version("c+M").code.clauses["1"]
    assert base.clauses == before == workspace.version("c").code.clauses
    return after


# Few names and many chains, so that parts repeat and runs of terms are common.
repetitive = st.recursive(
    st.sampled_from([Node(Kind.NAME, "a"), Node(Kind.NAME, "b" * 25), Node(Kind.NUMBER, "1")]),
    lambda inner: trees.nodes(Kind.ARITHMETIC, trees.either(*"++-*/"), inner, inner),
    max_leaves=16,
)
sums = trees.nodes(Kind.DEFINITION, "", st.just(Node(Kind.REFERENCE, "X")), repetitive)


@pytest.mark.parametrize(("rules", "parts"), [(trees.rules, trees.leaves), (sums, repetitive)])
@seeded
@given(data=st.data())
def test_applying_a_drafted_rule_gives_it_back_and_leaves_the_base_alone(rules, parts, data):
    old = new = data.draw(rules)
    for _ in range(data.draw(st.integers(1, 3))):
        path = data.draw(st.sampled_from(trees.replaceable(new)))
        part = data.draw(parts)
        extended = [Node(Kind.ARITHMETIC, sign, (new.at(path), part)) for sign in "+*"]
        assume(new.at(path).kind not in (Kind.TABLE, Kind.TRAJECTORY))
        new = new.replaced(path, data.draw(st.sampled_from([part, *extended])))
    edits = rule_edits(parse_rule(unparse(old)), parse_rule(unparse(new)))
    assert applied({"rule": unparse(old)}, edits).rule.structure() == new.structure()


words = st.lists(
    st.sampled_from(["the", "unit", "unit's", "price,", "a", "(b)", "#1:", "MW.\n", "γ"]), max_size=30
)


@seeded
@given(words, st.lists(st.tuples(st.integers(0, 30), st.integers(0, 2), words), max_size=3))
def test_applying_a_drafted_wording_gives_it_back(old, changes):
    new = list(old)
    for start, length, others in changes:
        new[start : start + length] = others[:2]
    old, new = (" ".join(text).replace("\n ", "\n").strip() for text in (old, new))
    assert applied({"title": "T", "text": old}, wording_edits(old, new)).text.split() == new.split()


TOPIC = """
symbols:
  P[h]: {name: Price, unit: EUR/MWh, at_least: 0}
  Q[u,h]: {name: Quantity, unit: MWh}
  CAP: {name: Cap, unit: EUR/MWh, value: 100}
  Fuel[u]: {name: Fuel, values: [gas, oil]}
  Paid[h]: {name: Price Paid, unit: EUR/MWh}
  X[u,h]: {name: Payment, unit: EUR}
clauses:
  1.1:
    title: Price paid
    basis: reported
    rule: Paid[h] = min(P[h], CAP)
  1.10:
    text: A unit is paid for all that it makes.
    rule: X[u,h] = Q[u,h] * Paid[h]
  Notice: {text: Notice is in writing.}
"""
FIRST = "edits: [{amend: 1.1, replace: CAP, with: 2 * CAP}]"


@pytest.fixture
def root(workspace):
    second = "requires: First\neffective: {from: 2024-01-01}\nsymbols: {CAP: {value: 90}}"
    return workspace(TOPIC, First=FIRST, Second=second).root


@pytest.fixture
def draft(root):
    """Drafts `New`, with each pair of texts swapped in the copy, and gives what its file then holds."""

    def run(*swaps, version="c", clause=()):
        path = semcode.start_draft(version, "New", clause=clause, root=root)
        text = path.read_text(encoding="utf-8")
        for old, new in swaps:
            assert text.count(old) == 1, text
            text = text.replace(old, new)
        path.write_text(text, encoding="utf-8")
        run.result = semcode.finish_draft("New", root=root)
        return yaml.load(run.result.path.read_text(encoding="utf-8"), yaml.BaseLoader)

    return run


def test_clauses_are_amended_inserted_and_repealed(draft):
    found = draft(
        ("min(P[h], CAP)", "min(P[h] * 2, CAP)"),
        ("title: Price paid", "title: Capped price"),
        ("all that", "half that"),
        ("  Notice:\n    text: Notice is in writing.", "  1.2:\n    text: Prices are published."),
        ("  1.10:", "  Preamble:\n    text: Units are paid.\n  1.10:"),
    )
    assert found["edits"] == [
        {"amend": "1.1", "replace": "P[h]", "with": "P[h] * 2"},
        {"amend": "1.1", "title": "Capped price"},
        {"insert": "Preamble", "before": "1.10", "text": "Units are paid."},
        {"amend": "1.10", "replace_text": "all", "with_text": "half"},
        {"insert": "1.2", "text": "Prices are published."},
        {"repeal": "Notice"},
    ]


def test_symbols_change_in_just_the_keys_that_differ(draft):
    found = draft(
        ("value: 100", "value: [{value: 100}, {from: 2025-01-01, value: 120.50}]"),
        (", at_least: 0", ""),
        ("[gas, oil]}", "[gas, oil, peat]}\n  Z[u]: {name: Spare, type: boolean, default: false}"),
    )
    assert found["symbols"] == {
        "P[h]": {"at_least": ""},
        "CAP": {"value": [{"value": "100"}, {"from": "2025-01-01", "value": "120.50"}]},
        "Fuel[u]": {"add_values": ["peat"]},
        "Z[u]": {"name": "Spare", "type": "boolean", "default": "false"},
    }


@pytest.mark.parametrize("version", ["c+Second", "c@2024-06-01", "c@in-force"])
def test_it_requires_the_version_that_it_was_drafted_against(draft, version):
    found = draft(("2 * CAP", "3 * CAP"), version=version)
    assert found["requires"] == ["Second"]
    assert found["edits"] == [{"amend": "1.1", "replace": "2 * CAP", "with": "3 * CAP"}]


def test_what_was_not_copied_is_not_repealed(draft):
    found = draft(("symbols:\n", "symbols:\n  CAP: {value: 5}\n"), clause="1.10")
    assert found == {"title": "New", "status": "draft", "symbols": {"CAP": {"value": "5"}}}


def test_the_record_and_examples_carry_over_and_run(draft, root):
    example = "examples: {source: 2 x 50, given: {Q: 2, P: 70}, expect: {X: 100}}"
    found = draft(
        ("title: New", f"title: 'Cap: lower'\neffective: {{from: 2025-01-01, by: d}}\n{example}"),
        ("value: 100", "value: 50"),
    )
    assert (found["title"], found["effective"]) == ("Cap: lower", {"from": "2025-01-01", "by": "d"})
    assert [outcome.passed for outcome in semcode.test(root=root)] == [True]


def test_a_new_clause_has_the_basis_of_its_draft(draft, root):
    draft(("title: New", "title: New\nbasis: supporting"), ("  1.1:", "  1.0: {text: Mine}\n  1.1:"))
    clauses = Workspace(root).version("c+New").code.clauses
    assert (clauses["1.0"].basis, clauses["1.1"].basis) == ("supporting", "reported")


def test_a_repeal_that_leaves_a_symbol_to_the_data_is_warned_of(draft):
    clause = "  1.1:\n    title: Price paid\n    basis: reported\n    rule: Paid[h] = min(P[h], CAP)\n"
    assert draft((clause, ""))["symbols"] == {"Paid[h]": {}}
    assert [note.code for note in draft.result.notes] == ["repealed", "new-input"]


@pytest.mark.parametrize(
    ("swap", "clause", "words"),
    [
        (("min(P[h], CAP)", "(min( P[h],CAP ))"), (), "changes nothing"),
        (("min(P[h], CAP)", "min(P[h], CAP"), (), "New.yaml:"),
        (("min(P[h], CAP)", "min(P[h], CAPP)"), (), "Did you mean CAP?"),
        (("    basis: reported\n", ""), (), "cannot remove it"),
        (("  1.1:", "  1.10: {text: Mine}\n  1.1:"), "1.1", "was not copied"),
        (("title: New", "titel: New"), (), "Did you mean title?"),
        (("title: New", "title: New\nexcludes: Absent\nindices: {k: {count: 2}}"), (), "Absent"),
    ],
)
def test_a_faulty_draft_is_refused_in_its_own_file_and_writes_nothing(draft, root, swap, clause, words):
    with pytest.raises(semcode.Refusal) as refused:
        draft(swap, clause=clause)
    assert words in str(refused.value)
    assert {Path(message.location.file) for message in refused.value.messages} == {root / "drafts/c/New.yaml"}
    assert not (root / "rules/c/New.yaml").exists()


def test_a_copy_of_text_that_has_since_changed_is_refused(root):
    semcode.start_draft("c+First", "New", root=root)
    (root / "rules/c/First.yaml").write_text(f"title: T\n{FIRST.replace('2 *', '4 *')}")
    with pytest.raises(semcode.Refusal, match="has changed since"):
        semcode.finish_draft("New", root=root)


def test_edits_that_do_not_give_back_the_text_are_never_written(draft, root, monkeypatch):
    monkeypatch.setattr(
        "semcode.code.drafting.modification.rule_edits", lambda old, new: [edit("CAP", "P[h]")]
    )
    with pytest.raises(semcode.Refusal, match="do not give back"):
        draft(("min(", "max("))
    assert not (root / "rules/c/New.yaml").exists()


def test_text_that_ends_in_a_new_line_leaves_the_rest_of_the_file_readable():
    written = dump_yaml({"justification": "One.\nTwo.\n", "edits": [{"repeal": "A"}]})
    assert yaml.safe_load(written) == {"justification": "One.\nTwo.\n", "edits": [{"repeal": "A"}]}
