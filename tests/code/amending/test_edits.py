import pytest

from semcode.code.model import Sort
from semcode.language.printer import unparse

TOPIC = """
    symbols:
      X: {name: Result}
      Y: {name: Part}
      FEE: {name: Fee, unit: EUR, value: 1}
      Kind: {values: [A, B]}
      Last: {type: Kind}
    clauses:
      1.1:
        text: The price is the lesser of
          the prices and the cap.
        rule: X = min(a, b) + Y
      1.2: {rule: Y = 2}
      1.10: {rule: X = 0 when a > 0, notwithstanding: 1.1}
"""


def edits(*each):
    return "edits:\n" + "".join(f"  - {{{edit}}}\n" for edit in each)


def swap(old, new, more=""):
    return f'amend: 1.1, replace: "{old}", with: "{new}", {more}'


def rule_of(value):
    return f"clauses:\n  1.1:\n    rule: X = {value}"


@pytest.mark.parametrize(
    ("before", "edit", "after"),
    [
        ("(a + 1.0) * c", swap("a+1", "b"), "b * c"),
        ("(a + b) * c", swap("(a + b)", "a - b"), "(a - b) * c"),
        ("a * c", swap("a", "a + b"), "(a + b) * c"),
        ("a - c", swap("c", "b - c"), "a - (b - c)"),
        ("a + b + c", swap("b", "b - p + q"), "a + b - p + q + c"),
        ("a and b", swap("b", "b and p"), "a and b and p"),
        ("a + (b)", swap("b", "b + p"), "a + (b + p)"),
        ("a * b", swap("b", "b * p"), "a * (b * p)"),
        ("a + b + c + d", swap("b + c", "p"), "a + p + d"),
        ("a + b - c + d", swap("b - c + d", "p - q"), "a + p - q"),
        ("a + (b + c) + d", swap("(b + c) + d", "p"), "a + p"),
        ("(a + b) + c", swap("b + c", "p"), "a + p"),
        ("a * b * c", swap("b * c", "b * c * k"), "a * b * c * k"),
        ("a * b / c", swap("b / c", "p + q"), "a * (p + q)"),
        ("a and b and c", swap("b and c", "p or q"), "a and (p or q)"),
        ("a * a - a", swap("a", "b", "occurrence: 2"), "a * b - a"),
        ("a * a - a", swap("a", "b", "occurrence: [3, 1]"), "b * a - b"),
        ("a * a - a", swap("a", "a + a", "occurrence: all"), "(a + a) * (a + a) - (a + a)"),
        ("k + a + b + f(a + b)", swap("a + b", "p", "occurrence: 1"), "k + p + f(a + b)"),
        ("min(a, b) + max(a, b)", swap("a", "p", 'within: "max(a, b)"'), "min(a, b) + max(p, b)"),
        ("a + k + a + b", swap("a", "p", "within: a + b"), "a + k + p + b"),
        ("a + b", swap("X = a + b", "X = a when b > 0"), "a when b > 0"),
        ("if a = 1 then b else c", swap("a = 1", "a = 2"), "if a = 2 then b else c"),
        ("a", "amend: 1.1, rule: X = b", "b"),
    ],
)
def test_replacing(workspace, before, edit, after):
    clause = workspace(rule_of(before), M=edits(edit)).version("c+M").code.clauses["1.1"]
    assert unparse(clause.rule) == f"X = {after}"


@pytest.mark.parametrize(
    ("before", "edit", "code"),
    [
        ("a - b + c", swap("b + c", "p"), "absent-target"),
        ("a - b - c", swap("b - c", "p"), "absent-target"),
        ("a / b * c", swap("b * c", "p"), "absent-target"),
        ("a * b + c", swap("b + c", "p"), "absent-target"),
        ("a or b and c", swap("a or b", "p"), "absent-target"),
        ("a + b", swap("b + a", "p"), "absent-target"),
        ("a + a", swap("a", "p", "occurrence: 3"), "absent-target"),
        ("a + a", swap("a", "p"), "ambiguous-target"),
        ("a + a + a", swap("a + a", "p", "occurrence: all"), "conflict"),
        ("a + b", swap("a", "Y = 1 when b"), "bad-edit"),
    ],
)
def test_a_refused_replacement_names_the_clause_and_shows_it(workspace, refused, before, edit, code):
    (message,) = refused(workspace(rule_of(before), M=edits(edit)), "c+M").messages
    assert (message.code, message.clause, message.location.line) == (code, "1.1", 3)
    assert "M" in message.text
    assert code == "bad-edit" or before in str(message)


def test_the_left_of_a_rule_must_stay_a_symbol(workspace, refused):
    built = workspace("clauses:\n  1.1:\n    rule: X[u] = a", M=edits(swap("X[u]", "p + q")))
    assert "as amended by M, this is no longer a rule" in str(refused(built, "c+M"))


def test_a_rule_cannot_be_amended_to_any_depth(workspace, refused):
    long = " + 1" * 140
    both = workspace(rule_of(f"a{long}"), Small=edits(swap("a", "b")), Large=edits(swap("a", f"b{long}")))
    assert unparse(both.version("c+Small").code.clauses["1.1"].rule) == f"X = b{long}"
    assert "more than 150 operations" in str(refused(both, "c+Large"))


def test_an_edit_does_not_see_text_that_another_creates(workspace):
    both = workspace(TOPIC, A=edits(swap("a", "b")), B=edits(swap("b", "a * 2")))
    for version in ("c+A+B", "c+B+A"):
        clause = both.version(version).code.clauses["1.1"]
        assert unparse(clause.rule) == "X = min(b, a * 2) + Y"
        assert clause.modified_by == ("A", "B")
        authors = [(node.text, node.written_by) for _, node in clause.rule.walk() if not node.children]
        assert authors == [("X", None), ("b", "A"), ("a", "B"), ("2", "B"), ("Y", None)]


def test_an_edit_may_change_what_its_requirement_wrote(workspace):
    version = workspace(
        TOPIC,
        Z=edits(swap("a", "p + q")),
        A="requires: Z\n" + edits(swap("q", "r")),
        B="requires: A\n" + edits(swap("p + r", "p * r")),
        C=edits(swap("b", "q")),
    ).version("c+B+C")
    assert unparse(version.code.clauses["1.1"].rule) == "X = min(p * r, q) + Y"
    assert [note.text for note in version.notes] == [
        "Z is applied too, because it is required by A",
        "A is applied too, because it is required by B",
    ]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (swap("a", "p"), swap("a", "p")),
        (swap("a", "p"), swap("min(a, b)", "q")),
        (swap("a", "p"), "amend: 1.1, rule: X = 1"),
        ("amend: 1.10, title: P", "amend: 1.10, title: Q"),
        ("amend: 1.10, title: P", "repeal: 1.10"),
        ("repeal: 1.10", "repeal: 1.10"),
        ("insert: 2, text: P", "insert: 2, text: Q"),
        ("amend: 1.1, text: P", "amend: 1.1, replace_text: cap, with_text: Q"),
        ("amend: 1.1, replace_text: the cap, with_text: P", "amend: 1.1, replace_text: cap, with_text: Q"),
    ],
)
def test_edits_that_touch_conflict(workspace, refused, one, other):
    both = workspace(TOPIC, A=edits(one), B=edits(other))
    (message,) = refused(both, "c+A+B").messages
    assert (message.code, message.text) == ("conflict", "A and B conflict: they edit the same text")
    assert refused(both, "c+B+A").messages == (message,)


def test_rewording_matches_whole_words_and_commutes(workspace):
    both = workspace(
        TOPIC,
        A=edits("amend: 1.1, replace_text: price, with_text: cap, title: Price"),
        B=edits("amend: 1.1, replace_text: of the prices and the cap, with_text: price"),
    )
    clause = both.version("c+B+A").code.clauses["1.1"]
    assert (clause.title, clause.text) == ("Price", "The cap is the lesser price.")


def test_inserted_clauses_take_their_places(workspace):
    code = (
        workspace(
            TOPIC,
            A=edits("insert: 1.1B, after: 1.1, text: W", "insert: 1.3, text: W", "insert: Named, text: W"),
            B=edits("insert: 1.1A, after: 1.1, text: W", "insert: 0.5, after: 1.1A, text: W"),
            C=edits("insert: 9, before: 1.10, text: W"),
            D=edits("repeal: 1.10"),
        )
        .version("c+D+C+A+B")
        .code
    )
    assert " ".join(code.clauses) == "1.1 1.1A 0.5 1.1B 1.2 1.3 9 Named"


@pytest.mark.parametrize(
    ("modification", "words"),
    [
        (edits("repeal: 1.2"), "it alone defines Y, which clause 1.1 still reads"),
        (edits("repeal: 1.1"), "clause 1.10 names it under `notwithstanding`"),
        (edits("repeal: 1.20"), "Did you mean 1.2?"),
        (edits("insert: 1.2, text: W"), "already used"),
        (edits("insert: 2, after: 7, text: W"), "inserts it after clause 7, which is not"),
        (edits("amend: 1.1"), "changes nothing"),
        (edits("amend: 1.1, replace: a"), "`replace` needs `with`"),
        (edits("amend: 1.1, repeal: 1.2"), "just one of"),
        (edits("repeal: 1.2, rule: X = 1"), "does not go with `repeal`"),
        (edits(swap("a", "b", "rule: X = 1")), "cannot have both"),
        (edits(swap("a", "b", "occurrence: 0")), "a number from 1"),
        (edits(swap("a", "b"), swap("a", "c")), "two edits of M touch"),
        ("symbols: {FEEE: {value: 2}}", "Did you mean FEE?"),
        ("symbols: {Last: {add_values: C}}", "Did you mean Kind?"),
        ("indices: {u: {}}", "already declared"),
        ("status: rejected\neffective: {from: 2024-01-01}", "has no effective date"),
        ("effective: {by: u}", "not a calendar index"),
        ("requires: N", "which is not a Modification"),
    ],
)
def test_faults_in_a_modification(workspace, refused, modification, words):
    assert words in str(refused(workspace(TOPIC, M=modification), "c+M"))


def test_a_repeal_stands_once_nothing_needs_the_clause(workspace, refused):
    several = workspace(
        TOPIC,
        Unused=edits("repeal: 1.2", swap("Y", "3")),
        Input="symbols: {Y: {}}\n" + edits("repeal: 1.2"),
        User=edits("insert: 3, rule: Z = Y"),
    )
    for version in ("c+Unused", "c+Input+User"):
        assert "1.2" not in several.version(version).code.clauses
    assert "clause 3 (as written by User) still reads" in str(refused(several, "c+Unused+User"))


def test_a_repeal_tells_apart_symbols_that_share_a_name(workspace, refused):
    topic = """
        symbols: {"T[u,h]": {}, "T[u,d]": {}}
        clauses:
          1: {rule: "T[u,h] = 1"}
          2: {rule: "T[u,d] = sum(T[u,h-1] for h in d)"}
    """
    both = workspace(topic, Periodic=edits("repeal: 1"), Daily=edits("repeal: 2"))
    assert list(both.version("c+Daily").code.clauses) == ["1"]
    assert refused(both, "c+Periodic").messages[0].code == "still-used"


def test_symbols_change_only_in_the_keys_given(workspace):
    code = (
        workspace(
            TOPIC,
            A="symbols: {FEE: {value: 2}, Kind: {add_values: C}}",
            B="symbols: {FEE: {at_most: 5}, Kind: {add_values: [D, C]}}",
            C='indices: {i: {kind: numbered}}\nsymbols: {"N[i]": {name: New, type: boolean}}',
        )
        .version("c+B+C+A")
        .code
    )
    fee = code.symbols["FEE"]
    assert (fee.title, fee.unit, fee.value, fee.at_most) == ("Fee", "EUR", 2, 5)
    assert code.symbols["Last"].type.values == ("A", "B", "C", "D")
    assert code.symbols["N[i]"].type.sort is Sort.BOOLEAN


@pytest.mark.parametrize(
    ("one", "other", "words"),
    [
        ("FEE: {value: 2}", "FEE: {value: 3}", "both change `value` of FEE"),
        ("Kind: {values: [A]}", "Kind: {add_values: C}", "both change `values` of Kind"),
        ("N: {name: New}", "N: {unit: MW}", "both declare N"),
    ],
)
def test_changes_to_one_key_of_a_symbol_conflict(workspace, refused, one, other, words):
    both = workspace(TOPIC, A=f"symbols: {{{one}}}", B=f"symbols: {{{other}}}")
    assert f"A and B conflict: {words}" in str(refused(both, "c+B+A"))
