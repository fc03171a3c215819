"""A trajectory as a sentence and a lettered list of its steps, rates and pauses."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.legal_english import sentences
from semcode.code.legal_english.names import binders_phrase, index_phrase
from semcode.code.legal_english.template import Phrase
from semcode.code.model import Code
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.phrases import punctuated_list, typeset
from semcode.render.legal.model.document import Block, Paragraph


def trajectory_blocks(rule: Node, code: Code) -> Iterator[Block]:
    target, path = rule.children[:2]
    (initial, goal, *moves), event = path.children, index_phrase(path.text, code)
    opening = sentences.TRAJECTORY(target=target, initial=initial, event=event, again=event, goal=goal)
    yield Paragraph(typeset(opening, code))
    if moves:
        yield punctuated_list([typeset(_move(move, code), code) for move in moves])


def _move(move: Node, code: Code) -> Phrase:
    blanks = dict(zip(sentences.MOVE_PARTS[move.kind], move.children, strict=False))
    words = sentences.MOVES[move.kind, move.text](**blanks)
    if (scope := move.part(Kind.RANGE)) is None:
        return words
    binders = binders_phrase(scope, code)
    if where := scope.part(Kind.WHERE):
        binders = sentences.FILTERED(binders=binders, condition=where.children[0])
    return sentences.REPEATED(move=words, binders=binders)
