"""The short cut in factoring gives just what sympy would."""

import random

import sympy

from semcode.proof.equivalence.closed_forms import _factored


def test_the_short_cut_agrees_with_sympy():
    chance, unknowns = random.Random(1), sympy.symbols("x0000 x0001 x0002 x0003 x0010")
    sizes = [1, 1, -1, -1, 2, -4, sympy.Rational(1, 2), sympy.Rational(-2, 3)]

    def product():
        return chance.choice(sizes) * sympy.Mul(*chance.choices(unknowns, k=chance.randrange(3)))

    def total():
        return sum(product() for _ in range(chance.randint(1, 3)))

    for _ in range(200):
        expanded = sympy.expand(total() * chance.choice([product, total])())
        assert _factored(expanded) == sympy.factor(expanded)
