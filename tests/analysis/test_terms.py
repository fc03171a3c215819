"""Terms are sympy expressions, and stay as they were written."""

from fractions import Fraction

import pytest
import sympy

from semcode.analysis.terms import Arithmetic, Call, Cases, Compare, Const, Logic, Ref, number
from semcode.api.calls.arguments import find_workspace, load_programs


@pytest.fixture
def meaning(draft):
    def lowered(expression):
        draft(f"clauses:\n  1:\n    rule: A[u,h] = {expression}\n")
        (program,) = load_programs(find_workspace(None), ["market"])
        return program.quantities["A[u,h]"].term.fallback.value

    return lowered


def spelt(term):
    """In prefix order, as sympy's own traversal finds it."""
    words = {
        Arithmetic: lambda part: part.operator,
        Compare: lambda part: part.operator,
        Logic: lambda part: part.operator,
        Call: lambda part: part.function,
        Cases: lambda part: "if",
        Const: lambda part: str(part.value),
        Ref: lambda part: part.quantity.partition("[")[0],
    }
    return " ".join(words[type(part)](part) for part in sympy.preorder_traversal(term) if type(part) in words)


@pytest.mark.parametrize(
    ("written", "prefix"),
    [
        ("Q[u,h] + B[u,h] + 1", "+ + Q B 1"),
        ("1 + (B[u,h] + Q[u,h])", "+ 1 + B Q"),
        ("Q[u,h] / Q[u,h]", "/ Q Q"),
        ("Q[u,h] - Q[u,h]", "- Q Q"),
        ("0 * Q[u,h]", "* 0 Q"),
        ("1 / 3 * 3", "* / 1 3 3"),
        ("min(Q[u,h], 2, B[u,h], 1, 1)", "min Q 2 B 1 1"),
        (
            "if Running[u,h] and 1 < B[u,h] then 1 elseif true then 1 else 2",
            "if and Running < 1 B 1 True 1 2",
        ),
    ],
)
def test_nothing_is_reordered_or_cancelled(meaning, written, prefix):
    term = meaning(written)
    assert spelt(term) == prefix
    assert spelt(term.doit()) == prefix


def test_every_part_keeps_the_contract_of_a_sympy_expression(meaning):
    term = meaning("if given(B[u,h]) then sum(BID[u,h,i-1] for i where i > 1) else -abs(Q[u,h-1] + NET[u,d])")
    for part in sympy.preorder_traversal(term):
        assert isinstance(part, sympy.Basic)
        assert part.func(*part.args) == part
        assert hash(part.func(*part.args)) == hash(part)


def test_sympy_can_search_and_rewrite_a_term(meaning):
    term = meaning("2 * Q[u,h] + B[u,h] / 0.1")
    assert {reference.quantity for reference in term.atoms(Ref)} == {"Q[u,h]", "B[u,h]"}
    assert term.has(number(Fraction(1, 10)))
    assert term.xreplace({number(2): number(0)}) == meaning("0 * Q[u,h] + B[u,h] / 0.1")
    assert term.subs(number(2), number(0)) == meaning("0 * Q[u,h] + B[u,h] / 0.1")


def test_order_tells_terms_apart_and_layout_does_not(meaning):
    assert meaning("Q[u,h] + 1") != meaning("1 + Q[u,h]")
    assert meaning("Q[u,h] + 1") == meaning("((Q[u, h])+1.0)")
