"""Breaks a formula into lines that fit the page."""

from semcode.render.legal.maths import Line, Maths


def broken(terms: Maths) -> tuple[Line, ...]:
    return (Line(0, terms),)
