import pytest

from semcode.code.yaml.nodes import read_text
from semcode.language.parser import (
    MAX_DEPTH,
    canonical_index,
    grammar,
    parse_expression,
    parse_fragment,
    parse_rule,
)
from semcode.language.printer import format_wrapped, unparse
from semcode.language.tree import Kind
from semcode.messages import Refusal


def shape(node):
    """The tree as `label(children)`, where a label is the node's text, or else its kind."""
    label = node.text or node.kind.upper()
    return f"{label}({' '.join(map(shape, node.children))})" if node.children else label


def rule_in(yaml):
    scalar = read_text(yaml, "f.yaml").entries[0][1]
    return parse_rule(scalar.text, scalar.locate)


def test_the_grammar_has_no_conflicts():
    assert grammar(strict=True).options.strict


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a - b - c * d / e", "-(-(a b) /(*(c d) e))"),
        ("-a * (b + 1.50)", "*(NEGATION(a) BRACKET(+(b 1.50)))"),
        ("a or b and not c = d", "or(a and(b NOT(=(c d))))"),
        ("max(0,100)", "max(0 100)"),
        ("0 <= a < b", "<= <(0 a b)"),
        ("not a not in {A, B}", "NOT(not in(a A B))"),
        ("2 * X[u,h-1] otherwise -1 * 3", "*(*(2 OTHERWISE(X(u -(h 1)) NEGATION(1))) 3)"),
        ("a otherwise b otherwise 0", "OTHERWISE(a OTHERWISE(b 0))"),
        ("if a then 1 elseif b then 2", "CASES(BRANCH(a 1) BRANCH(b 2))"),
        ("if a then 1 else if b then 2 else 3", "CASES(BRANCH(a 1) BRANCH(b 2) ELSE(3))"),
        ("min(if a then 1 else 2, 3)", "min(CASES(BRANCH(a 1) ELSE(2)) 3)"),
        ("sum(x for h in d-1, u' where c)", "sum(x RANGE(h(-(d 1)) u' WHERE(c)))"),
        ("any(if a then b else c for h in next(d))", "any(CASES(BRANCH(a b) ELSE(c)) RANGE(h(next(d))))"),
        ("start(h) + end + at * step - minute[to]", "-(+(+(start(h) end) *(at step)) minute(to))"),
        ("If + order + android + notice", "+(+(+(If order) android) notice)"),
        ("a # one\n + b # two", "+(a b)"),
    ],
)
def test_expressions(text, expected):
    assert shape(parse_expression(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("X[u] = a = b when c", "DEFINITION(X(u) =(a b) WHEN(c))"),
        ("require a", "REQUIREMENT(a RANGE)"),
        ("require a for u, t where c", "REQUIREMENT(a RANGE(u t WHERE(c)))"),
        (
            "X = table a | b  row A, B | true gives 1  row any | -1 gives any(c for h)",
            "DEFINITION(X TABLE(HEADING(a b) ROW(CELL(A B) CELL(true) 1)"
            " ROW(CELL CELL(NEGATION(1)) any(c RANGE(h)))))",
        ),
        (
            """P[tau] = trajectory from I towards T for epsilon
                 step up to B when c
                 step to up when c
                 fall at R per minute from A to B for s where c
                 pause rising for 5 minutes at L""",
            "DEFINITION(P(τ) ε(I T up(B c) STEP(up c) fall(R A B RANGE(s WHERE(c))) rising(5 L)))",
        ),
    ],
)
def test_rules(text, expected):
    assert shape(parse_rule(text)) == expected


@pytest.mark.parametrize(
    ("text", "kind", "held"),
    [
        ("true", Kind.BOOLEAN, "true"),
        ("X", Kind.NAME, "X"),
        ("X[u]", Kind.REFERENCE, "X"),
        ("“unit’s # 1 – if”", Kind.TEXT, "unit’s # 1 – if"),
        ('undefined "the Code\n   is silent"', Kind.UNDEFINED, "the Code is silent"),
        ("X[u] = 1", Kind.COMPARISON, "="),
        ("X[u] = 1 when c", Kind.DEFINITION, ""),
        ("X[u] = if c then 1", Kind.DEFINITION, ""),
        ("require c", Kind.REQUIREMENT, ""),
    ],
)
def test_fragments(text, kind, held):
    node = parse_fragment(text)
    assert (node.kind, node.text) == (kind, held)


def test_a_target_is_a_reference_even_with_no_subscripts():
    assert parse_rule("X = 1").children[0].kind is Kind.REFERENCE


def test_text_pasted_from_word_reads_as_plain_text_does():
    pasted = parse_expression("a\u00a0×\u00a0b − c ÷ X[u’] – 1 ≤ d ≥ e ≠ “f”")
    assert pasted == parse_expression('a * b - c / X[u\'] - 1 <= d >= e != "f"')


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("gamma", "γ"), ("Omega", "Ω"), ("lambda", "λ"), ("phi’", "φ'"), ("ϕ", "φ"), ("GAMMA", "GAMMA")],
)
def test_greek_letters_may_be_spelt(typed, meant):
    assert canonical_index(typed) == meant
    assert shape(parse_expression(f"f(X[{typed}] for {typed})")) == f"f(X({meant}) RANGE({meant}))"


def test_nodes_point_at_their_own_words_in_the_file():
    rule = rule_in("rule: |\n  Pay[u] =\n    if Q >= 10.5 then\n      abs(Q) × 2\n")
    places = [node.location for _, node in rule.walk()]
    words = [place.text[place.column - 1 :][: place.width] for place in places]
    assert words == ["=", "Pay", "u", "if", "if", ">=", "Q", "10.5", "×", "abs", "Q", "2"]
    assert [place.line for place in places] == [2] * 3 + [3] * 5 + [4] * 4


def test_a_comment_may_not_hide_lines_that_yaml_folds_into_it():
    with pytest.raises(Refusal, match=r"f.yaml:2:9: .* would hide the rest"):
        rule_in("rule: >\n  X = a # energy\n  + b\n")
    assert unparse(rule_in("rule: |\n  X = a # energy\n  + b\n")) == "X = a + b"


def test_the_deepest_tree_allowed_can_be_printed_and_compared():
    tree = parse_expression("f(" * (MAX_DEPTH - 1) + "a" + ")" * (MAX_DEPTH - 1))
    assert parse_expression(format_wrapped(tree)).structure() == parse_expression(unparse(tree))


@pytest.mark.parametrize(
    "text", ["a+" * MAX_DEPTH + "a", "(" * 3000 + "a" + ")" * 3000, "-" * 3000 + "a"], ids=len
)
def test_deeper_trees_are_refused(text):
    with pytest.raises(Refusal, match=r"<rule>:1:\d+: error: this rule has more than 150 operations"):
        parse_expression(text)


def test_a_rule_of_absurd_length_is_refused_unread():
    with pytest.raises(Refusal, match="more than 100,000 characters"):
        parse_rule("X = " + "1 + " * 25_000 + "1")


def test_a_name_on_the_left_may_end_in_a_superscript():
    assert parse_rule("σ² = a²").children[0].text == "σ²"
