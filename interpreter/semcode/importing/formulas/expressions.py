"""A recursive-descent parser for expressions, with a function for each level of precedence."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from semcode.importing.formulas.cursor import CLOSERS, Cursor
from semcode.importing.formulas.literals import LITERALS
from semcode.importing.formulas.lookahead import (
    at_indices,
    at_qualified_body,
    at_words,
    skip_words,
    splits_thousands,
)
from semcode.importing.formulas.tokens import (
    AGGREGATES,
    END,
    FUNCTIONS,
    GIVEN,
    IF_GIVEN,
    KEYWORDS,
    NAME,
    NOT_GIVEN,
    NUMBER,
    TEXT,
    Token,
)
from semcode.language.tree import Kind, Node

_COMPARATORS = ("=", "!=", "<", "<=", ">", ">=")
_OPERANDS = (NAME, NUMBER, "(", "[", "{", "∑", "∫", r"\frac", "cases")
_AFTER_OPERAND = {END, "+", "-", "*", "/", ",", "&", ":", ";", ".", "row", "endcases", "not in"}
_AFTER_OPERAND |= {*CLOSERS.values(), *_COMPARATORS, *KEYWORDS, IF_GIVEN}


def parse_expression(cursor: Cursor) -> Node:
    if not cursor.at("if"):
        return parse_condition(cursor)
    first, lines = cursor.peek(), list[Node]()
    while word := cursor.accept("elseif" if lines else "if"):
        test = parse_condition(cursor)
        cursor.expect("then", "the word then")
        lines.append(cursor.node(Kind.BRANCH, word, "", test, parse_condition(cursor)))
    if word := cursor.accept("else"):
        lines.append(cursor.node(Kind.ELSE, word, "", parse_condition(cursor)))
    return cursor.node(Kind.CASES, first, "", *lines)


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
    while sign := cursor.accept(*_COMPARATORS):
        signs.append(sign.kind)
        operands.append(_sum(cursor))
    return cursor.node(Kind.COMPARISON, first, " ".join(signs), *operands) if signs else operands[0]


def _sum(cursor: Cursor) -> Node:
    return _chain(cursor, Kind.ARITHMETIC, ("+", "-"), _product)


def _product(cursor: Cursor) -> Node:
    left = _unary(cursor)
    while True:
        token = cursor.peek()
        if token.kind in ("*", "/") or (token.kind, token.text) == (NAME, "x"):
            cursor.advance()
        elif starts_definition(cursor) or _ends_product(cursor):
            return left
        elif at_words(cursor):
            skip_words(cursor)
            continue
        elif cursor.at(*_OPERANDS, "|"):
            mend = "Put in the sign that is meant, or remove one of the two."
            cursor.error("missing-sign", "no sign joins this to what comes before it", token, mend)
        else:
            cursor.skip_stray()
            if not cursor.at(*_OPERANDS) or cursor.peek().text == "x":
                continue
        left = cursor.node(Kind.ARITHMETIC, token, "/" if token.kind == "/" else "*", left, _unary(cursor))


def _ends_product(cursor: Cursor) -> bool:
    if cursor.at("|") and "|" not in cursor.closers:
        return cursor.peek(1).kind not in _OPERANDS
    return cursor.peek().kind in _AFTER_OPERAND


def starts_definition(cursor: Cursor) -> bool:
    """Whether a symbol and `=` come next."""
    if not cursor.at(NAME) or cursor.closers:
        return False
    scratch = replace(cursor, errors=[], closers=[])
    parse_symbol(scratch)
    return scratch.at("=")


def _unary(cursor: Cursor) -> Node:
    if sign := cursor.accept("-"):
        return cursor.node(Kind.NEGATION, sign, "", _unary(cursor))
    value = _atom(cursor)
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
    opening = cursor.open()
    inner = parse_expression(cursor)
    while cursor.at(",") and opening.kind != "|":
        cursor.skip_stray()
        if cursor.peek().kind not in cursor.closers:
            inner = cursor.node(Kind.ARITHMETIC, opening, "*", inner, parse_expression(cursor))
    cursor.close(opening)
    if opening.kind == "|":
        return cursor.node(Kind.CALL, opening, "abs", inner)
    # LaTeX's braces are not seen, and the printer restores any that precedence needs.
    is_needless = opening.text == "{" or inner.kind in (Kind.CALL, Kind.AGGREGATE)
    return inner if is_needless else cursor.node(Kind.BRACKET, opening, "", inner)


def _fraction(cursor: Cursor) -> Node:
    return cursor.node(Kind.ARITHMETIC, cursor.advance(), "/", _atom(cursor), _atom(cursor))


def _cases(cursor: Cursor) -> Node:
    opening, lines = cursor.advance(), list[Node]()
    while not cursor.at("endcases", END) and not (lines and lines[-1].kind is Kind.ELSE):
        first, value = cursor.peek(), parse_condition(cursor)
        while cursor.accept(",", "&"):
            pass
        if cursor.accept("otherwise", "else"):
            lines.append(cursor.node(Kind.ELSE, first, "", value))
        else:
            cursor.accept("if", "elseif", "when", "where", "for")
            lines.append(cursor.node(Kind.BRANCH, first, "", parse_condition(cursor), value))
        cursor.accept(",", ";", ".")
        if not cursor.accept("row"):
            break
    if not lines or lines[0].kind is Kind.ELSE:
        cursor.error("unreadable-formula", "these cases have no condition", opening)
    cursor.expect("endcases", "the end of the cases")
    return cursor.node(Kind.CASES, opening, "", *lines)


def _name_or_call(cursor: Cursor) -> Node:
    token, following = cursor.peek(), cursor.peek(1).kind
    function = token.text.lower()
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
        arguments.append(_range(cursor, word, _limits(cursor)))
    while cursor.accept(","):
        if splits_thousands(cursor):
            mend = "Write a number without commas, and put a space after a comma in a list."
            cursor.error("ambiguous-formula", "this may be one number or two", cursor.peek(-2), mend)
        arguments.append(parse_expression(cursor))
    cursor.close(opening)
    return arguments


def _aggregate(cursor: Cursor) -> Node:
    """A sum reaches to the end of the product that follows it, and a sum of a sum is one range."""
    sign = cursor.advance()
    limits = _written_limits(cursor)
    while sign.kind == "∑" and cursor.accept("∑"):
        limits += _written_limits(cursor)
    function = {"∑": "sum", "∫": "integral"}.get(sign.kind, sign.text.lower())
    is_closed = cursor.at(r"\frac", "{") or at_qualified_body(cursor)
    if at_qualified_body(cursor):
        opening, body = cursor.open(), parse_expression(cursor)
        cursor.expect("where", "the word where")
        limits.append(parse_condition(cursor))
        cursor.close(opening)
    else:
        body = _product(cursor) if function == "sum" or not cursor.at("(", "[", "{") else _atom(cursor)
    if (
        (body.kind, body.text) == (Kind.ARITHMETIC, "/")
        and body.children[1].kind is Kind.AGGREGATE
        and not is_closed
    ):
        cursor.error("ambiguous-formula", "it is not plain where this sum ends", sign, "Put it in brackets.")
    return cursor.node(Kind.AGGREGATE, sign, function, body.unbracketed(), _range(cursor, sign, limits))


def _range(cursor: Cursor, sign: Token, limits: list[Node]) -> Node:
    parts = [limit for limit in limits if limit.kind is Kind.BINDER]
    if not parts:
        cursor.error("unreadable-formula", "this does not say which index it runs over", sign)
    if tests := [limit for limit in limits if limit.kind is not Kind.BINDER]:
        test = tests[0]
        for other in tests[1:]:
            test = cursor.node(Kind.LOGIC, sign, "and", test, other)
        parts.append(cursor.node(Kind.WHERE, sign, "", test))
    return cursor.node(Kind.RANGE, sign, "", *parts)


def _written_limits(cursor: Cursor) -> list[Node]:
    """`_{h in d}` or `_{i=1}^{N}`; or `h in d`, as it is left when pasted."""
    is_lowered = cursor.accept("_")
    if not (cursor.at("{", "(") and (is_lowered or cursor.peek(2).kind == "in")):
        return _binders(cursor) if at_indices(cursor) or is_lowered else []
    opening = cursor.open()
    limits = _limits(cursor)
    cursor.close(opening)
    if top := cursor.accept("^"):
        if len(limits) != 2 or limits[1].text != "=":
            cursor.error("unreadable-formula", "an upper limit needs a lower one, such as i=1", top)
            return [*limits, _atom(cursor)]
        index, bottom = limits[1].children
        return [limits[0], cursor.node(Kind.COMPARISON, top, "<= <=", bottom, index, _atom(cursor))]
    return limits


def _limits(cursor: Cursor) -> list[Node]:
    """Binders, then conditions."""
    if cursor.at("{"):
        opening = cursor.open()
        stacked = _limits(cursor)
        cursor.close(opening)
        return stacked
    limits: list[Node] = []
    while True:
        limits += [parse_condition(cursor)] if cursor.peek(-1).kind == "where" else _limit(cursor, limits)
        if not cursor.at(",", "row", ":", ";", "|", "where", "if"):
            return limits
        while cursor.accept(",", "row", ":", ";", "|", "where", "if"):
            pass


def _limit(cursor: Cursor, earlier: list[Node]) -> list[Node]:
    is_membership = (cursor.peek(1).kind, cursor.peek(2).kind) in (("in", "{"), ("not in", "{"))
    if not at_indices(cursor) or cursor.peek(1).kind in ("_", "(", "[") or is_membership:
        return [parse_condition(cursor)]
    if cursor.peek(1).kind not in _COMPARATORS:
        return _binders(cursor)
    index = cursor.peek()
    return [*([] if earlier else [cursor.node(Kind.BINDER, index, index.text)]), parse_condition(cursor)]


def _binders(cursor: Cursor) -> list[Node]:
    token = cursor.peek()
    cursor.expect(NAME, "an index")
    binders = [cursor.node(Kind.BINDER, token, one) for one in cursor.vocabulary.indices_in(token.text)]
    if binders and cursor.accept("in"):
        binders[-1] = replace(binders[-1], children=(_container(cursor),))
    return binders


def _container(cursor: Cursor) -> Node:
    token = cursor.peek()
    if token.text in FUNCTIONS or cursor.peek(1).kind == "_":
        return _atom(cursor)
    cursor.expect(NAME, "an index")
    return _offset(cursor, cursor.node(Kind.NAME, token, token.text))


def parse_symbol(cursor: Cursor, mentioned: frozenset[str] = frozenset()) -> Node:
    token = cursor.advance()
    name, subscripts = token.text, list[Node]()
    if cursor.accept("_") or (cursor.at("[") and cursor.is_adjacent()):
        subscripts = _bracketed_subscripts(cursor) if cursor.at("{", "[", "(") else _lone_subscripts(cursor)
    else:
        name, attached = cursor.vocabulary.split_subscripts(name, mentioned)
        subscripts = [cursor.node(Kind.NAME, token, index) for index in attached]
        subscripts += _attached_offset(cursor, subscripts)
    return cursor.node(Kind.REFERENCE if subscripts else Kind.NAME, token, name, *subscripts)


def _attached_offset(cursor: Cursor, attached: list[Node]) -> list[Node]:
    """`Qu(h-1)` is plain. `Quh-1` is not, since pasting has lost where the subscript ends."""
    kinds = [cursor.peek(ahead).kind for ahead in range(5)]
    if cursor.is_adjacent() and kinds in (["(", NAME, sign, NUMBER, ")"] for sign in "+-"):
        return _bracketed_subscripts(cursor) if cursor.vocabulary.has_index(cursor.peek(1).text) else []
    is_tight = cursor.is_adjacent() and cursor.peek().span.end == cursor.peek(1).span.start
    if attached and is_tight and kinds[0] in ("+", "-") and cursor.peek(1).text.isdigit():
        offset = f"{attached[-1].text}{kinds[0]}{cursor.peek(1).text}"
        mend = f"Write ({offset}) for a subscript, or put spaces around the sign."
        cursor.error("ambiguous-formula", "this may or may not be part of the subscript", cursor.peek(), mend)
    return []


def _bracketed_subscripts(cursor: Cursor) -> list[Node]:
    opening, subscripts = cursor.open(), list[Node]()
    while cursor.at(NAME, NUMBER, TEXT, "(", "{"):
        *others, last = _subscript(cursor) or [cursor.node(Kind.NUMBER, opening, "0")]
        subscripts += [*others, _offset(cursor, last)]
        cursor.accept(",")
    if not subscripts:
        cursor.error("unreadable-formula", "a subscript is needed here", cursor.peek())
    cursor.close(opening)
    return subscripts


def _subscript(cursor: Cursor) -> list[Node]:
    word, vocabulary = cursor.peek().text, cursor.vocabulary
    if cursor.at("(", "{") and cursor.peek(1).kind != "if":
        return _bracketed_subscripts(cursor)
    is_value = word in vocabulary.values or word in FUNCTIONS or vocabulary.has_symbol(word)
    is_look_up = cursor.peek(1).kind in ("_", "[")
    if not cursor.at(NAME) or is_look_up or (is_value and not vocabulary.has_index(word)):
        return [_atom(cursor)]
    return _lone_subscripts(cursor)


def _lone_subscripts(cursor: Cursor) -> list[Node]:
    if not cursor.at(NAME):
        return [_atom(cursor)]
    token = cursor.advance()
    return [cursor.node(Kind.NAME, token, index) for index in cursor.vocabulary.indices_in(token.text)]


def _offset(cursor: Cursor, index: Node) -> Node:
    if not (cursor.at("+", "-") and cursor.peek(1).kind == NUMBER):
        return index
    sign = cursor.advance()
    return cursor.node(Kind.ARITHMETIC, sign, sign.kind, index, _atom(cursor))


_ATOMS: dict[str, Callable[[Cursor], Node]] = {
    NAME: _name_or_call,
    **LITERALS,
    "∑": _aggregate,
    "∫": _aggregate,
    r"\frac": _fraction,
    "cases": _cases,
    **dict.fromkeys(CLOSERS, _bracket),
}
