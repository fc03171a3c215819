"""Prints a syntax tree as text that parses back to the same structure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from semcode.language.line_wrapping import Break, Group, Word, wrap
from semcode.language.precedence import level, needs_brackets
from semcode.language.tree import Kind, Node, Path

WIDTH = 100


def unparse(node: Node) -> str:
    """The text on one line."""
    return "".join(text for text, _ in tokens(node))


def format_wrapped(node: Node, width: int = WIDTH) -> str:
    """The text with a line for each branch, row or part of a curve, and long lines broken."""
    return wrap(_group(node, (), outermost=True), width)


def format_lines(lines: Iterable[Node], start: int) -> str:
    """Some branches or rows as they read in their rule, where `start` others come before them."""
    return "\n".join(wrap(_group(line, (place,)), WIDTH) for place, line in enumerate(lines, start))


def tokens(node: Node) -> Iterator[tuple[str, Path]]:
    """The pieces of `written(node)`, spaces included, each with the path of the node that owns it.

    A bracket that precedence adds belongs to the node that it encloses.
    """
    return ((word.text, word.owner) for word in _group(node, ()).words() if word.text)


# A node's template lists its own words, the positions of its children, and where lines may break.
Template = list[str | int | Break]

_LINE, _LINE_IN = Break(" ", ()), Break(" ", (), steps=1)
_OPEN, _CLOSE = Break("", (), steps=1), Break("", ())

_CHAINS = {Kind.ARITHMETIC, Kind.LOGIC}
_HANGING = {*_CHAINS, Kind.COMPARISON, Kind.OTHERWISE, Kind.CASES, Kind.RANGE}
_BLOCKS = {Kind.CASES, Kind.TABLE, Kind.TRAJECTORY}


def _group(node: Node, path: Path, outermost: bool = False) -> Group:
    """`outermost` tells a rule's own branches, which always take lines, from those inside a term."""
    parts: list[Word | Group] = []
    for piece in _template(node, path):
        if isinstance(piece, str):
            parts.append(Word(piece, path))
        elif isinstance(piece, Break):
            parts.append(replace(piece, owner=path))
        else:
            parts += _child(node, path, piece, outermost and node.kind in (Kind.DEFINITION, Kind.CASES))
    if node.kind is Kind.BRANCH:
        # `then` stays beside a condition that fits its line, and sets a longer one off from the value.
        parts = [Group(tuple(parts[:-2])), *parts[-2:]]
    holds_block = node.kind is Kind.DEFINITION and node.children[1].kind in _BLOCKS
    broken = outermost and (holds_block or node.kind in (*_BLOCKS, Kind.BRANCH, Kind.ELSE))
    return Group(tuple(parts), always_broken=broken, hangs=node.kind in _HANGING)


def _child(parent: Node, path: Path, position: int, outermost: bool) -> tuple[Word | Group, ...]:
    child, own = parent.children[position], (*path, position)
    group = _group(child, own, outermost)
    if needs_brackets(parent, position):
        opening, closing = replace(_OPEN, owner=own), replace(_CLOSE, owner=own)
        return (Group((Word("(", own), opening, group, closing, Word(")", own))),)
    # `a + b - c` is one run of terms, to be broken before every sign or before none.
    continues_chain = parent.kind in _CHAINS and level(child) == level(parent)
    return group.parts if continues_chain else (group,)


def _template(node: Node, path: Path) -> Template:
    if node.kind is Kind.BRANCH:
        return ["elseif " if path and path[-1] else "if ", 0, _LINE, "then", _LINE_IN, 1]
    return _TEMPLATES[node.kind](node)


def _positions(node: Node, start: int = 0) -> range:
    return range(start, len(node.children))


def _join(positions: Iterable[int], *separator: str | Break) -> Template:
    return _each(positions, *separator)[len(separator) :]


def _each(positions: Iterable[int], *before: str | Break) -> Template:
    return [piece for position in positions for piece in (*before, position)]


def _definition(node: Node) -> Template:
    starts_beside = node.children[1].kind in (Kind.TABLE, Kind.TRAJECTORY)
    return [0, " =", " " if starts_beside else _LINE_IN, 1, *_each(_positions(node, 2), _LINE_IN)]


def _requirement(node: Node) -> Template:
    return ["require ", 0, _LINE_IN, 1] if node.children[1].children else ["require ", 0]


def _reference(node: Node) -> Template:
    return [node.text, "[", *_join(_positions(node), ","), "]"] if node.children else [node.text]


def _operation(node: Node) -> Template:
    template: Template = [0]
    for position, operator in enumerate(node.text.split(), start=1):
        template += [_LINE, f"{operator} ", position]
    return template


def _range(node: Node) -> Template:
    binders = len(node.parts(Kind.BINDER))
    if not binders:
        return []
    return ["for ", *_join(range(binders), ", "), *_each(_positions(node, binders), _LINE)]


def _list(opening: str, positions: range, closing: str) -> Template:
    return [opening, _OPEN, *_join(positions, ",", _LINE_IN), _CLOSE, closing]


def _row(node: Node) -> Template:
    *cells, value = _positions(node)
    return ["row ", *_join(cells, " | "), " gives", _LINE_IN, value]


def _trajectory(node: Node) -> Template:
    return ["trajectory from ", 0, " towards ", 1, " for ", node.text, *_each(_positions(node, 2), _LINE_IN)]


def _leg(node: Node) -> Template:
    course: Template = [f"{node.text} at ", 0, " per minute", _LINE_IN, "from ", 1, " to ", 2]
    return course + _each(_positions(node, 3), _LINE_IN)


def _pause(node: Node) -> Template:
    return [f"pause {node.text} for ", 0, " minutes at ", 1, *_each(_positions(node, 2), _LINE_IN)]


_TEMPLATES: dict[Kind, Callable[[Node], Template]] = {
    Kind.DEFINITION: _definition,
    Kind.WHEN: lambda _: ["when ", 0],
    Kind.REQUIREMENT: _requirement,
    Kind.NUMBER: lambda node: [node.text],
    Kind.PERCENT: lambda node: [f"{node.text}%"],
    Kind.BOOLEAN: lambda node: [node.text],
    Kind.TEXT: lambda node: [f'"{node.text}"'],
    Kind.NAME: lambda node: [node.text],
    Kind.REFERENCE: _reference,
    Kind.BRACKET: lambda node: _list("(", _positions(node), ")"),
    Kind.ARITHMETIC: _operation,
    Kind.POWER: lambda _: [0, "^", 1],
    Kind.NEGATION: lambda _: ["-", 0],
    Kind.COMPARISON: _operation,
    Kind.MEMBERSHIP: lambda node: [0, f" {node.text} ", *_list("{", _positions(node, 1), "}")],
    Kind.LOGIC: _operation,
    Kind.NOT: lambda _: ["not ", 0],
    Kind.OTHERWISE: lambda _: [0, _LINE, "otherwise ", 1],
    Kind.CALL: lambda node: [node.text, *_list("(", _positions(node), ")")],
    Kind.AGGREGATE: lambda node: [node.text, "(", _OPEN, 0, _LINE_IN, 1, _CLOSE, ")"],
    Kind.RANGE: _range,
    Kind.BINDER: lambda node: [node.text, *_each(_positions(node), " in ")],
    Kind.WHERE: lambda _: ["where ", 0],
    Kind.CASES: lambda node: _join(_positions(node), _LINE),
    Kind.ELSE: lambda _: ["else", _LINE_IN, 0],
    Kind.UNDEFINED: lambda node: ["undefined ", f'"{node.text}"'],
    Kind.TABLE: lambda node: ["table ", *_join(_positions(node), _LINE_IN)],
    Kind.HEADING: lambda node: _join(_positions(node), " | "),
    Kind.ROW: _row,
    Kind.CELL: lambda node: _join(_positions(node), ", ") or ["any"],
    Kind.TRAJECTORY: _trajectory,
    Kind.STEP: lambda node: [f"step {node.text} to " if node.text else "step to ", 0, _LINE_IN, "when ", 1],
    Kind.LEG: _leg,
    Kind.PAUSE: _pause,
}
