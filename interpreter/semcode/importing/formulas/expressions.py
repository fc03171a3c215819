"""A recursive-descent parser for expressions, with a function for each level of precedence."""

from __future__ import annotations

from collections.abc import Callable

from semcode.importing.formulas.cases import parse_braced_cases, parse_if
from semcode.importing.formulas.cursor import CLOSERS, Cursor
from semcode.importing.formulas.invisible_notation import check_group, check_product, open_sum_warning
from semcode.importing.formulas.literals import LITERALS
from semcode.importing.formulas.lookahead import (
    at_qualified_body,
    at_words,
    skip_words,
    splits_thousands,
)
from semcode.importing.formulas.powers import parse_power
from semcode.importing.formulas.ranges import LimitParser, range_of
from semcode.importing.formulas.symbols import SymbolParser
from semcode.importing.formulas.tokens import (
    AGGREGATES,
    COMPARATORS,
    END,
    FUNCTIONS,
    GIVEN,
    IF_GIVEN,
    KEYWORDS,
    NAME,
    NOT_GIVEN,
    NUMBER,
    OVER,
    TEXT,
    Token,
)
from semcode.language.precedence import Level, level
from semcode.language.tree import Kind, Node

_OPERANDS = (NAME, NUMBER, "(", "[", "{", "⌊", "⌈", "∑", "∫", r"\frac", "cases")
_ENCLOSING = {"|": "abs", "⌊": "floor", "⌈": "ceiling"}
_AFTER_OPERAND = {END, "+", "-", "*", "/", ",", "&", ":", ";", ".", "row", "endcases", "not in"}
_AFTER_OPERAND |= {*CLOSERS.values(), *COMPARATORS, *KEYWORDS, IF_GIVEN}


def parse_expression(cursor: Cursor) -> Node:
    return parse_if(cursor, parse_condition) if cursor.at("if") else parse_condition(cursor)


def parse_condition(cursor: Cursor) -> Node:
    return _chain(cursor, Kind.LOGIC, ("or",), lambda _: _chain(cursor, Kind.LOGIC, ("and",), _negation))


def _chain(cursor: Cursor, kind: Kind, signs: tuple[str, ...], operand: Callable[[Cursor], Node]) -> Node:
    left = operand(cursor)
    while sign := cursor.accept(*signs):
        if kind is Kind.ARITHMETIC and cursor.peek().starts_line and cursor.at(sign.kind):
            mend = "If it only carries the sum over the line break, remove it."
            cursor.error("stray-sign", f"this {sign.text} repeats the one before it", cursor.advance(), mend)
        left = cursor.node(kind, sign, sign.kind, left, operand(cursor))
    return left


def _negation(cursor: Cursor) -> Node:
    word = cursor.accept("not")
    return cursor.node(Kind.NOT, word, "", _negation(cursor)) if word else _relation(cursor)


def _relation(cursor: Cursor) -> Node:
    first, operands, signs = cursor.peek(), [_sum(cursor)], []
    if word := cursor.accept("in", "not in", "not"):
        if word.kind == "not":
            cursor.expect("in", "the word in")
        options = _arguments(cursor)
        return cursor.node(
            Kind.MEMBERSHIP, word, "in" if word.kind == "in" else "not in", *operands, *options
        )
    while sign := cursor.accept(*COMPARATORS):
        signs.append(sign.kind)
        operands.append(_sum(cursor))
    return cursor.node(Kind.COMPARISON, first, " ".join(signs), *operands) if signs else operands[0]


def _sum(cursor: Cursor) -> Node:
    return _chain(cursor, Kind.ARITHMETIC, ("+", "-"), _product)


def _product(cursor: Cursor) -> Node:
    left = _linear_fraction(cursor)
    while True:
        token = cursor.peek()
        if token.kind in ("*", "/") or (token.kind, token.text) == (NAME, "x"):
            check_product(cursor, left)
            cursor.advance()
        elif starts_definition(cursor) or _ends_product(cursor):
            return left
        elif at_words(cursor):
            skip_words(cursor)
            continue
        elif cursor.at(*_OPERANDS, "|"):
            cursor.missing_sign()
        else:
            cursor.skip_stray()
            if not cursor.at(*_OPERANDS) or cursor.peek().text == "x":
                continue
        sign = "/" if token.kind == "/" else "*"
        left = cursor.node(Kind.ARITHMETIC, token, sign, left, _linear_fraction(cursor))


def _linear_fraction(cursor: Cursor) -> Node:
    """Word's linear form adds the brackets round a numerator and a denominator. The page has none."""
    left = _unary(cursor)
    while sign := cursor.accept(OVER):
        left = cursor.node(Kind.ARITHMETIC, sign, "/", left.unbracketed(), _unary(cursor).unbracketed())
    return left


def _ends_product(cursor: Cursor) -> bool:
    if cursor.at("|") and "|" not in cursor.closers:
        return cursor.peek(1).kind not in _OPERANDS
    return cursor.peek().kind in _AFTER_OPERAND


def starts_definition(cursor: Cursor) -> bool:
    """Whether a symbol and `=` come next."""
    if not cursor.at(NAME) or cursor.closers:
        return False
    scratch = cursor.lookahead()
    parse_symbol(scratch)
    return scratch.at("=")


def _unary(cursor: Cursor) -> Node:
    if sign := cursor.accept("-"):
        return cursor.node(Kind.NEGATION, sign, "", _unary(cursor))
    value = parse_power(cursor, _atom(cursor), _atom)
    if word := cursor.accept(GIVEN, NOT_GIVEN):
        test = cursor.node(Kind.CALL, word, "given", value)
        return test if word.kind == GIVEN else cursor.node(Kind.NOT, word, "", test)
    if cursor.at(IF_GIVEN):
        return cursor.node(Kind.OTHERWISE, cursor.advance(), "", value, _unary(cursor))
    if cursor.at("otherwise") and not cursor.peek().starts_line and _opens_value(cursor.peek(1)):
        return cursor.node(Kind.OTHERWISE, cursor.advance(), "", value, _unary(cursor))
    return value


def _opens_value(token: Token) -> bool:
    return not token.starts_line and token.kind in (*_OPERANDS, TEXT, "-", "true", "false", "undefined")


def _atom(cursor: Cursor) -> Node:
    token = cursor.peek()
    if token.kind in _ATOMS:
        return _ATOMS[token.kind](cursor)
    if token.kind in (END, "&", "row", "endcases", *KEYWORDS, *cursor.closers):
        cursor.error("unreadable-formula", "a value is missing here", token)
        return cursor.node(Kind.NUMBER, token, "0")
    cursor.skip_stray()
    return _unary(cursor)


def _bracket(cursor: Cursor) -> Node:
    before, opening = cursor.peek(-1), cursor.open()
    inner = parse_expression(cursor)
    while cursor.at(",") and opening.kind != "|":
        cursor.skip_stray()
        if cursor.peek().kind not in cursor.closers:
            inner = cursor.node(Kind.ARITHMETIC, opening, "*", inner, parse_expression(cursor))
    cursor.close(opening)
    if opening.kind in _ENCLOSING:
        return cursor.node(Kind.CALL, opening, _ENCLOSING[opening.kind], inner)
    if opening.text == "〖":
        check_group(cursor, before, opening, inner)
    # LaTeX's braces are not seen, and the printer restores any that precedence needs.
    is_needless = opening.text in ("{", "〖") or inner.kind in (Kind.CALL, Kind.AGGREGATE)
    return inner if is_needless else cursor.node(Kind.BRACKET, opening, "", inner)


def _fraction(cursor: Cursor) -> Node:
    fraction = cursor.node(Kind.ARITHMETIC, cursor.advance(), "/", _atom(cursor), _atom(cursor))
    if cursor.at("^"):
        text = "this may raise the fraction or only its numerator"
        cursor.error("ambiguous-formula", text, cursor.peek(), "Put brackets round what is raised.")
    return fraction


def _name_or_call(cursor: Cursor) -> Node:
    token, following = cursor.peek(), cursor.peek(1).kind
    function = "ceiling" if token.text.lower() == "ceil" else token.text.lower()
    if at_words(cursor):
        return skip_words(cursor)
    if function not in FUNCTIONS or cursor.vocabulary.has_symbol(token.text):
        return parse_symbol(cursor)
    if function in AGGREGATES and following == "_":
        return _aggregate(cursor)
    if following not in ("(", "[", "{"):
        return parse_symbol(cursor)
    cursor.advance()
    arguments = _arguments(cursor)
    is_ranged = any(argument.kind is Kind.RANGE for argument in arguments)
    if not is_ranged and function in AGGREGATES and (len(arguments) < 2 or function not in ("min", "max")):
        wanted = "two or more values" if function in ("min", "max") else "an index to run over"
        cursor.error("unreadable-formula", f"{token.text} needs {wanted}", token)
    return cursor.node(Kind.AGGREGATE if is_ranged else Kind.CALL, token, function, *arguments)


def _arguments(cursor: Cursor) -> list[Node]:
    if not cursor.at("(", "[", "{"):
        cursor.error("unreadable-formula", "a list in brackets is needed here", cursor.peek())
        return [_sum(cursor)]
    opening = cursor.open()
    arguments = [parse_expression(cursor)]
    if word := cursor.accept("for"):
        arguments.append(range_of(cursor, word, LimitParser(cursor, _atom, parse_condition).limits()))
    while cursor.accept(","):
        if splits_thousands(cursor):
            mend = "Write a number without commas, and put a space after a comma in a list."
            cursor.error("ambiguous-formula", "this may be one number or two", cursor.peek(-2), mend)
        arguments.append(parse_expression(cursor))
    cursor.close(opening)
    return arguments


def _aggregate(cursor: Cursor) -> Node:
    """A sum reaches to the end of the product that follows it, and a sum of a sum is one range."""
    before, sign, parser = cursor.peek(-1), cursor.advance(), LimitParser(cursor, _atom, parse_condition)
    limits = parser.after_sign()
    while sign.kind == "∑" and cursor.accept("∑"):
        limits += parser.after_sign()
    function = {"∑": "sum", "∫": "integral"}.get(sign.kind, sign.text.lower())
    is_boxed = cursor.peek().text == "〖" and sign.kind in ("∑", "∫")
    is_closed = cursor.at(r"\frac", "{") or at_qualified_body(cursor)
    if at_qualified_body(cursor):
        opening, body = cursor.open(), parse_expression(cursor)
        cursor.expect("where", "the word where")
        limits.append(parse_condition(cursor))
        cursor.close(opening)
    else:
        body = _product(cursor) if function == "sum" or not cursor.at("(", "[", "{") else _atom(cursor)
    if is_boxed and level(body) is Level.SUM:
        cursor.warnings.append(open_sum_warning(cursor.passage.locate(sign.span)))
    divides_by_sum = (body.kind, body.text) == (Kind.ARITHMETIC, "/") and body.children[
        1
    ].kind is Kind.AGGREGATE
    runs_past_fraction = before.kind == OVER and body.kind is Kind.ARITHMETIC and cursor.peek(-1).text != "〗"
    if (divides_by_sum and not is_closed) or runs_past_fraction or cursor.at("^"):
        cursor.error("ambiguous-formula", "it is not plain where this sum ends", sign, "Put it in brackets.")
    return cursor.node(Kind.AGGREGATE, sign, function, body.unbracketed(), range_of(cursor, sign, limits))


def parse_symbol(cursor: Cursor, mentioned: frozenset[str] = frozenset()) -> Node:
    return SymbolParser(cursor, _atom, parse_expression).symbol(mentioned)


_ATOMS: dict[str, Callable[[Cursor], Node]] = {
    NAME: _name_or_call,
    **LITERALS,
    "∑": _aggregate,
    "∫": _aggregate,
    r"\frac": _fraction,
    "cases": lambda cursor: parse_braced_cases(cursor, parse_condition),
    **dict.fromkeys(CLOSERS, _bracket),
}
