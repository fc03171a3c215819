from textwrap import dedent

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from language.trees import compounds, expressions, leaves, replaceable, rules
from semcode.language.parser import parse_expression, parse_rule
from semcode.language.precedence import add_brackets
from semcode.language.printer import format_wrapped, tokens, unparse

seeded = settings(
    max_examples=120, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


@seeded
@given(expressions)
def test_an_expression_reads_back_with_just_the_brackets_that_it_needs(tree):
    assert parse_expression(unparse(tree)) == add_brackets(tree)
    assert add_brackets(tree).structure() == tree.structure()


@seeded
@given(rules, compounds(leaves), st.integers(10, 100), st.data())
def test_a_rule_reads_back_after_any_replacement(rule, new, width, data):
    edited = rule.replaced(data.draw(st.sampled_from(replaceable(rule))), new)
    for text in (unparse(edited), format_wrapped(edited, width)):
        read_back = parse_rule(text)
        assert read_back.structure() == edited.structure()
        assert all(node.location for _, node in read_back.walk())


@pytest.mark.parametrize(
    ("text", "path", "new", "expected"),
    [
        ("a * b", (0,), "x + y", "(x + y) * b"),
        ("a + b", (0,), "x - y", "x - y + b"),
        ("a * b", (1,), "x * y", "a * (x * y)"),
        ("a + b", (1,), "x * y", "a + x * y"),
        ("a < b", (0,), "x < y", "(x < y) < b"),
        ("not a", (0,), "x and y", "not (x and y)"),
        ("a otherwise 0", (0,), "-x", "(-x) otherwise 0"),
        ("min(a, b)", (0,), "if x then y", "min(if x then y, b)"),
        ("if a then b else c", (1, 0), "if x then y", "if a then b else (if x then y)"),
    ],
)
def test_brackets_are_added_only_where_needed(text, path, new, expected):
    assert unparse(parse_expression(text).replaced(path, parse_expression(new))) == expected


def test_each_token_names_the_node_that_owns_it():
    tree = parse_expression("a * X[u]").replaced((0,), parse_expression("-b + 1"))
    assert [(text.strip(), path) for text, path in tokens(tree) if text.strip()] == [
        *[("(", (0,)), ("-", (0, 0)), ("b", (0, 0, 0)), ("+", (0,)), ("1", (0, 1)), (")", (0,))],
        *[("*", ()), ("X", (1,)), ("[", (1,)), ("u", (1, 0)), ("]", (1,))],
    ]


@pytest.mark.parametrize(
    "layout",
    [
        "X[u,d] = sum((if c then 1 else 0) * 2.50 for h in d)",
        "require X[u] > 0 for u where c",
        """
        X[u,h] =
          if Q[u,h] >= 0 then
            Q[u,h] * min(P[h], Cap[u])
          else
            0
          when Active[u]
        """,
        """
        X[u,h] =
          if Quantity[u,h] > Tolerance[u,h]
            and Quantity[u,h] < Capacity[u,h]
          then
            min(Price[h], Offer[u,h])
              * (Quantity[u,h] - Dispatch[u,h] - Tolerance[u,h])
            + Fee
            - sum(
              Payment[u,h] * Share[u,h]
              for h in d where Eligible[u,h] and Metered[u,h]
            )
        """,
        """
        X[u,h] = table Class[u] | OnTest[u,h]
          row A, B | true gives Q[u,h]
          row any | any gives 0
        """,
        """
        P[u,τ] = trajectory from Initial[u] towards Goal[u,e] for e
          step up to Block[u,e] when Starts[u,e]
          rise at Rate[u,s] per minute
            from A[u,s] to B[u,s]
            for s where Used[u,s]
          pause falling for Wait[u] minutes at Level[u]
        """,
    ],
)
def test_layout(layout):
    expected = dedent(layout).strip()
    assert format_wrapped(parse_rule(" ".join(layout.split())), width=60) == expected
