"""A trajectory as a sentence and a lettered list of its steps, rates and pauses."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.model import Code
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.phrases import (
    binder_phrase,
    index_phrase,
    inline_expression,
    punctuated_list,
    series,
)
from semcode.render.legal.model.document import Block, Paragraph, Prose, prose

_UNLESS = {"up": ", unless it is already higher", "down": ", unless it is already lower", "": ""}


def trajectory_blocks(rule: Node, code: Code) -> Iterator[Block]:
    target, path = rule.children[:2]
    (signal, initial, goal), moves = _expressions([target, *path.children[:2]], code), path.children[2:]
    event = index_phrase(path.text, code)
    yield Paragraph(
        prose(
            *(*signal, " stands at ", *initial, " until the first ", *event, ". From each ", *event),
            *(" it moves towards ", *goal, " in this way, the first rate listed applying where two overlap:"),
        )
    )
    if moves:
        yield punctuated_list([_move(move, code) for move in moves])


def _expressions(nodes: list[Node], code: Code) -> list[Prose]:
    return [inline_expression(node, code) for node in nodes]


def _move(move: Node, code: Code) -> Prose:
    first, second, *third = _expressions(
        [part for part in move.children if part.kind is not Kind.RANGE], code
    )
    if move.kind is Kind.STEP:
        return prose("where ", *second, ", it moves at once to ", *first, _UNLESS[move.text])
    if move.kind is Kind.LEG:
        words = prose(f"it {move.text}s at ", *first, " per minute from ", *second, " to ", *third[0])
    else:
        words = prose(f"while {move.text}, it waits for ", *first, " minutes on reaching ", *second)
    return prose(*words, *(part for scope in move.parts(Kind.RANGE) for part in _range_phrase(scope, code)))


def _range_phrase(scope: Node, code: Code) -> Prose:
    members = series([binder_phrase(binder, code) for binder in scope.parts(Kind.BINDER)])
    conditions = _expressions([where.children[0] for where in scope.parts(Kind.WHERE)], code)
    return prose(", for ", *members, *(part for one in conditions for part in prose(" for which ", *one)))
