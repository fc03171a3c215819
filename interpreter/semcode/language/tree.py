"""The syntax tree, or drafted tree: a rule as its author wrote it, in order and with its brackets.

Every node has the same shape, so that editing, comparing and printing each need one walk.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto

from semcode.messages import Location


class Kind(StrEnum):
    """The constructs of the language. Each comment gives `text`, then the children."""

    DEFINITION = auto()  # target, value, [WHEN]
    WHEN = auto()  # condition
    REQUIREMENT = auto()  # condition, RANGE
    NUMBER = auto()  # the digits
    PERCENT = auto()  # the digits before the sign
    BOOLEAN = auto()  # true or false
    TEXT = auto()  # the words between the quotes
    NAME = auto()  # a symbol with no indices, an index, or a value of an enumeration
    REFERENCE = auto()  # the symbol's name; its subscripts
    BRACKET = auto()  # inner
    ARITHMETIC = auto()  # + - * or /; left, right
    POWER = auto()  # base, exponent
    NEGATION = auto()  # operand
    COMPARISON = auto()  # the operators, with spaces between; two or more operands
    MEMBERSHIP = auto()  # "in" or "not in"; subject, options
    LOGIC = auto()  # and, or; left, right
    NOT = auto()  # operand
    OTHERWISE = auto()  # reference, fallback
    CALL = auto()  # the function; arguments
    AGGREGATE = auto()  # the function; body, RANGE
    RANGE = auto()  # BINDERs, [WHERE]
    BINDER = auto()  # the index; [container]
    WHERE = auto()  # condition
    CASES = auto()  # BRANCHes, [ELSE]
    BRANCH = auto()  # condition, value
    ELSE = auto()  # value
    UNDEFINED = auto()  # the reason
    TABLE = auto()  # HEADING, ROWs
    HEADING = auto()  # the subject of each column
    ROW = auto()  # a CELL per column, value
    CELL = auto()  # options; none means any
    TRAJECTORY = auto()  # the event index; initial level, target, then STEPs, LEGs and PAUSEs
    STEP = auto()  # "up", "down" or ""; level, condition
    LEG = auto()  # rise or fall; rate, from, to, [RANGE]
    PAUSE = auto()  # rising or falling; minutes, level, [RANGE]


Path = tuple[int, ...]
"""The way from a tree's root to one of its nodes, as a child's position at each level."""


@dataclass(frozen=True)
class Node:
    kind: Kind
    text: str = ""
    children: tuple[Node, ...] = ()
    location: Location | None = field(default=None, compare=False, repr=False)
    written_by: str | None = field(default=None, compare=False, repr=False)
    """The Modification that put this node in the text; None for the Code's own."""

    def part(self, kind: Kind) -> Node | None:
        return next(iter(self.parts(kind)), None)

    def parts(self, kind: Kind) -> tuple[Node, ...]:
        return tuple(child for child in self.children if child.kind is kind)

    def walk(self, path: Path = ()) -> Iterator[tuple[Path, Node]]:
        """This node and all below it, in the order written."""
        yield path, self
        for position, child in enumerate(self.children):
            yield from child.walk((*path, position))

    def at(self, path: Path) -> Node:
        return self.children[path[0]].at(path[1:]) if path else self

    def replaced(self, path: Path, new: Node) -> Node:
        if not path:
            return new
        children = list(self.children)
        children[path[0]] = children[path[0]].replaced(path[1:], new)
        return replace(self, children=tuple(children))

    def attributed(self, modification: str) -> Node:
        children = tuple(child.attributed(modification) for child in self.children)
        return replace(self, children=children, written_by=modification)

    def unbracketed(self) -> Node:
        return self.children[0].unbracketed() if self.kind is Kind.BRACKET else self

    def structure(self) -> Node:
        """The tree without what is only layout: brackets, and how a number is spelt."""
        node = self.unbracketed()
        if node.kind is Kind.PERCENT:
            node = replace(node, kind=Kind.NUMBER, text=_hundredth(node.text))
        text = _plain_number(node.text) if node.kind is Kind.NUMBER else node.text
        return replace(node, text=text, children=tuple(child.structure() for child in node.children))


def _hundredth(digits: str) -> str:
    whole, _, fraction = f"00{digits}".partition(".")
    return f"{whole[:-2]}.{whole[-2:]}{fraction}"


def _plain_number(digits: str) -> str:
    whole, _, fraction = digits.partition(".")
    return f"{whole.lstrip('0') or '0'}.{fraction.rstrip('0')}".rstrip(".")
