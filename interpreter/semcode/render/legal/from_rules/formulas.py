"""A rule's syntax tree in the Code's notation, in its author's order. `import` reads this notation back."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from semcode.code.legal_english.sentences import REQUIRED, WHEREVER
from semcode.code.model import Code, Symbol
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.precedence import add_brackets
from semcode.language.tree import Kind, Node
from semcode.render.legal.model.maths import (
    Case,
    Cases,
    Fenced,
    Fraction,
    LargeOperator,
    Maths,
    Name,
    Number,
    Sign,
    Subscripted,
    Superscripted,
    Term,
    Words,
)
from semcode.render.legal.model.maths_widths import MAX_UNBREAKABLE, width
from semcode.render.legal.model.parts import Link

_SIGNS = {"-": "−", "*": "×", "!=": "≠", "<=": "≤", ">=": "≥", "in": "∈", "not in": "∉"}
_OPERATORS = {"sum": "∑", "integral": "∫"}
FENCES = {"abs": "||", "floor": "⌊⌋", "ceiling": "⌈⌉"}
"""The functions that are written as brackets around their one argument."""
_WIDEST_RANGE = 14.0
"""A condition that would make a range wider than this follows the body instead."""
# Cases and fractions first choose their form by this width, which leaves room for a redline.
_COMPACT = MAX_UNBREAKABLE - 4


def symbol_term(symbol: Symbol) -> Maths:
    """A symbol with the subscripts that it is declared with."""
    name = Name(symbol.name, link=Link("symbol", symbol.key))
    return _add_subscripts(name, [(Name(index, italic=True),) for index in symbol.indices])


def operator_text(function: str) -> str:
    return _OPERATORS.get(function, function.capitalize())


@dataclass(frozen=True)
class Notation:
    """Each `Kind` of node is typeset by the method of its name, such as `_call`."""

    code: Code

    def definition(self, rule: Node) -> Maths:
        """Cases too wide for a brace repeat the left side in each branch, as the Code does."""
        target, value, *when = add_brackets(rule).children
        left, value = (*self._terms(target), Sign("=")), value.unbracketed()
        right = self._terms(value)
        is_if_then = value.kind is Kind.CASES and not isinstance(right[0], Cases)
        if is_if_then and not when:
            return self._branches(value, left)
        if is_if_then or value.kind is Kind.COMPARISON:
            right = _parenthesise(right)
        return (*left, *right, *(term for one in when for term in self._proviso("when", one)))

    def requirement(self, rule: Node) -> Maths:
        condition, scope = add_brackets(rule).children
        provisos = (term for one in scope.parts(Kind.WHERE) for term in self._proviso(WHEREVER, one))
        return (Words(REQUIRED), *self._terms(condition), *provisos)

    def expression(self, node: Node) -> Maths:
        return self._terms(add_brackets(node))

    def _proviso(self, word: str, node: Node) -> Maths:
        return (Words(word), *self._terms(node.children[0]))

    def _terms(self, node: Node) -> Maths:
        terms: Maths = getattr(self, f"_{node.kind}")(node)
        return terms

    def _each(self, nodes: Iterable[Node]) -> list[Maths]:
        return [self._terms(node) for node in nodes]

    def _number(self, node: Node) -> Maths:
        return (Number(node.text),)

    def _percent(self, node: Node) -> Maths:
        return (Number(f"{node.text}%"),)

    def _boolean(self, node: Node) -> Maths:
        return (Words(node.text),)

    def _text(self, node: Node) -> Maths:
        return (Words(f"“{node.text}”"),)

    def _undefined(self, node: Node) -> Maths:
        return (Words("not defined"),)

    def _name(self, node: Node) -> Maths:
        if node.text.rstrip("'") in self.code.indices:
            return (Name(node.text, italic=True),)
        return self._reference(node)

    def _reference(self, node: Node) -> Maths:
        link = next((Link("symbol", symbol.key) for symbol in referenced_symbols(self.code, node)), None)
        return _add_subscripts(Name(node.text, link=link), self._each(node.children))

    def _bracket(self, node: Node) -> Maths:
        inner = node.unbracketed()
        return self._terms(inner) if inner.kind is Kind.OTHERWISE else _parenthesise(self._terms(inner))

    def _arithmetic(self, node: Node) -> Maths:
        if node.text == "/":
            fraction = Fraction(*self._each(child.unbracketed() for child in node.children))
            if width((fraction,)) <= _COMPACT:
                return (fraction,)
        left, right = self._each(node.children)
        if node.text in "*/" and isinstance(left[-1], LargeOperator):
            # A sum would otherwise seem to reach to the end of the product.
            left = (*left[:-1], *_parenthesise(left[-1:]))
        return (*left, _sign(node.text), *right)

    def _power(self, node: Node) -> Maths:
        base, exponent = self._terms(node.children[0]), self._terms(node.children[1].unbracketed())
        is_bare = len(base) == 1 and not isinstance(base[0], LargeOperator)
        return (Superscripted(base if is_bare else _parenthesise(base), exponent),)

    def _negation(self, node: Node) -> Maths:
        operand = self._terms(node.children[0])
        return (_sign("-"), *(_parenthesise(operand) if isinstance(operand[0], Sign) else operand))

    def _comparison(self, node: Node) -> Maths:
        first, *others = self._each(node.children)
        pairs = zip(node.text.split(), others, strict=True)
        return (*first, *(term for sign, other in pairs for term in (_sign(sign), *other)))

    def _membership(self, node: Node) -> Maths:
        subject, *options = self._each(node.children)
        return (*subject, _sign(node.text), Fenced("{", "}", _join_with_commas(options)))

    def _logic(self, node: Node) -> Maths:
        left, right = self._each(node.children)
        return (*left, Words(node.text), *right)

    def _not(self, node: Node) -> Maths:
        operand = node.children[0]
        if (operand.kind, operand.text) == (Kind.CALL, "given"):
            return (*self._terms(operand.children[0]), Words("is not given"))
        return (Words("not"), *self._terms(operand))

    def _otherwise(self, node: Node) -> Maths:
        value, fallback = self._each(node.children)
        return _parenthesise((*value, Words("if given, otherwise"), *fallback))

    def _call(self, node: Node) -> Maths:
        arguments = _join_with_commas(self._each(node.children))
        if (fence := FENCES.get(node.text)) and len(node.children) == 1:
            return (Fenced(fence[0], fence[1], arguments),)
        match node.text:
            case "given":
                return (*arguments, Words("is given"))
            case "min" | "max":
                return (Name(operator_text(node.text)), Fenced("{", "}", arguments))
        return (Name(node.text), *_parenthesise(arguments))

    def _aggregate(self, node: Node) -> Maths:
        inner, scope = node.children[0].unbracketed(), node.children[1]
        body, below = self._terms(inner), _join_with_commas(self._each(scope.parts(Kind.BINDER)))
        proviso = tuple(term for one in scope.parts(Kind.WHERE) for term in self._proviso("where", one))
        if width(below + proviso) <= _WIDEST_RANGE:
            below, proviso = below + proviso, ()
        if node.text not in _OPERATORS:
            body = (Fenced("{", "}", body + proviso),)
        elif proviso or inner.kind not in (Kind.NAME, Kind.REFERENCE, Kind.NUMBER, Kind.OTHERWISE):
            body = _parenthesise(body + proviso)
        return (LargeOperator(operator_text(node.text), below, body),)

    def _binder(self, node: Node) -> Maths:
        within = (term for container in self._each(node.children) for term in (Sign("∈"), *container))
        return (Name(node.text, italic=True), *within)

    def _cases(self, node: Node) -> Maths:
        brace = (Cases(tuple(map(self._case, node.children))),)
        return brace if len(node.children) > 1 and width(brace) <= _COMPACT else self._branches(node, ())

    def _case(self, line: Node) -> Case:
        *condition, value = self._each(line.children)
        return Case(value, (Words("if"), *condition[0]) if condition else (Words("otherwise"),))

    def _branches(self, node: Node, left: Maths) -> Maths:
        terms: list[Term] = []
        for line in node.children:
            *condition, value = map(_bare_brace, self._each(line.children))
            if condition:
                terms += [Words("elseif" if terms else "if"), *condition[0], Words("then"), *left, *value]
            else:
                terms += [Words("else"), *left, *value]
        return tuple(terms)


def _bare_brace(terms: Maths) -> Maths:
    """Cases that are a whole outcome need no brackets besides their brace."""
    match terms:
        case (Fenced("(", _, (Cases() as brace,)),):
            return (brace,)
    return terms


def _sign(text: str) -> Sign:
    return Sign(_SIGNS.get(text, text))


def _parenthesise(terms: Maths) -> Maths:
    return (Fenced("(", ")", terms),)


def _join_with_commas(runs: Iterable[Maths]) -> Maths:
    return tuple(term for run in runs for term in (Sign(","), *run))[1:]


def _add_subscripts(name: Name, subscripts: list[Maths]) -> Maths:
    return (Subscripted((name,), _join_with_commas(subscripts)),) if subscripts else (name,)
