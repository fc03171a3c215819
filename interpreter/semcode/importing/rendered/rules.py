"""A rule from the formula, table or sentences that state it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from semcode.code.legal_english import sentences
from semcode.code.legal_english.template import Template
from semcode.importing.formulas.definitions import parse_definitions
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.rendered.fragments import Fragment
from semcode.importing.rendered.layout import place_of
from semcode.importing.word.paragraphs import Block
from semcode.language.tree import Kind, Node
from semcode.messages import refusal

_REQUIRED = Template(f"{sentences.REQUIRED} {{condition}}")
_ITEM = Template("({letter}) {item}.")
_UNLETTERED_ITEM = Template("{item}.")


def is_requirement(block: Block) -> bool:
    return block.words.startswith(sentences.REQUIRED)


def opens_rule(block: Block) -> bool:
    """Whether this is the sentence before a table, or the first of a trajectory."""
    return any(template.match(block.words) for template in (sentences.TABLE, sentences.TRAJECTORY))


def read_rule(blocks: Sequence[Block], vocabulary: Vocabulary) -> Node:
    opening = Fragment.of(blocks[:1], vocabulary)
    if blocks[1:] and is_requirement(blocks[1]):
        return _requirement(opening, Fragment.of(blocks[1:], vocabulary))
    if not opens_rule(blocks[0]):
        return _definition(Fragment.of(blocks, vocabulary))
    when = Fragment.of(blocks[-1:], vocabulary).match(sentences.ONLY_WHEN)
    rest = blocks[1 : -1 if when else None]
    if blanks := opening.match(sentences.TABLE):
        value = _table(blanks["target"], rest, vocabulary)
    else:
        blanks = opening.match(sentences.TRAJECTORY) or {}
        value = _trajectory(opening, blanks, [_move(Fragment.of([one], vocabulary)) for one in rest])
    target = blanks["target"].expression()
    left = Node(Kind.REFERENCE, target.text, target.children, target.location)
    conditions = [_wrapped(Kind.WHEN, when["condition"])] if when else []
    return opening.node(Kind.DEFINITION, "", left, value, *conditions)


def _wrapped(kind: Kind, condition: Fragment) -> Node:
    return condition.node(kind, "", condition.expression())


def _definition(formula: Fragment) -> Node:
    rule, *others = formula.parse(parse_definitions)
    if others:
        mend = "Put it under a number of its own."
        raise refusal("repeated-clause", "this clause has a formula already", others[0].location, mend)
    return rule


def _requirement(opening: Fragment, formula: Fragment) -> Node:
    if blanks := opening.match(sentences.FOR_EACH):
        scope = list(blanks["binders"].binders())
    elif opening.match(sentences.ALWAYS) is not None or opening.match(sentences.ALWAYS_FOR_EACH):
        scope = []
    else:
        raise opening.unreadable(f"“For each …:” or “{sentences.ALWAYS.text}” before a requirement")
    if (blanks := formula.match(_REQUIRED)) is None:
        raise formula.unreadable("the condition that is required")
    condition, *provisos = blanks["condition"].split(rf"\b{sentences.WHEREVER}\b")
    scope += [_wrapped(Kind.WHERE, one) for one in provisos]
    return formula.node(Kind.REQUIREMENT, "", condition.expression(), opening.node(Kind.RANGE, "", *scope))


def _table(target: Fragment, blocks: Sequence[Block], vocabulary: Vocabulary) -> Node:
    rows = list(_rows(blocks, vocabulary))
    if len(rows) < 2:
        raise target.unreadable("a table below this sentence, with a heading and at least one row")
    (*subjects, result), *others = rows
    if result.expression().structure() != target.expression().structure():
        text = "the last column is not headed by the symbol that the table gives"
        raise refusal("different-left-sides", text, result.location, "Make the two the same.")
    heading = (
        subjects[0].node(Kind.HEADING, "", *(one.expression() for one in subjects)) if subjects else None
    )
    if heading is None or (uneven := [row for row in others if len(row) != len(rows[0])]):
        raise (uneven[0][0] if heading else result).unreadable("a cell for each condition, then the value")
    return target.node(Kind.TABLE, "", heading, *(_row(row) for row in others))


def _rows(blocks: Sequence[Block], vocabulary: Vocabulary) -> Iterator[list[Fragment]]:
    """A row whose words have all been deleted is no row."""
    for number, row in groupby(blocks, lambda block: block.cell and block.cell[0]):
        paragraphs = list(row)
        if number is None:
            mend = "Move it above the table, to make it part of the wording."
            raise refusal("change-left-out", "this is no part of the table", place_of(paragraphs[0]), mend)
        if any(one.words for one in paragraphs):
            yield [Fragment.of([*cell], vocabulary) for _, cell in groupby(paragraphs, lambda one: one.cell)]


def _row(cells: Sequence[Fragment]) -> Node:
    return cells[0].node(Kind.ROW, "", *map(_cell, cells[:-1]), cells[-1].expression())


def _cell(cell: Fragment) -> Node:
    options = [] if cell.text == sentences.ANY else cell.split(r",?\s+or\s+|,\s+")
    return cell.node(Kind.CELL, "", *map(_option, options))


def _option(option: Fragment) -> Node:
    if named := option.match(sentences.NAMED_VALUE):
        return option.node(Kind.NAME, named["name"].text)
    truths = (truth for truth, word in sentences.TRUTHS.items() if option.text == word)
    return next((option.node(Kind.BOOLEAN, truth) for truth in truths), None) or option.expression()


def _trajectory(opening: Fragment, blanks: dict[str, Fragment], moves: Sequence[Node]) -> Node:
    event = blanks["event"].index() if blanks else None
    if event is None or event != blanks["again"].index():
        raise opening.unreadable("the same event in both sentences, by its name and its letter")
    levels = blanks["initial"].expression(), blanks["goal"].expression()
    return opening.node(Kind.TRAJECTORY, event, *levels, *moves)


def _move(line: Fragment) -> Node:
    item = (line.match(_ITEM) or line.match(_UNLETTERED_ITEM) or {"item": line})["item"]
    words, *ranges = item.split(r",\s+for\s+(?=each\b)")
    for (kind, way), template in sentences.MOVES.items():
        if blanks := words.match(template):
            parts = (blanks[name].expression() for name in sentences.MOVE_PARTS[kind])
            return item.node(kind, way, *parts, *map(_range, ranges))
    raise item.unreadable("a step, a rate or a pause in the words that the other items use")


def _range(words: Fragment) -> Node:
    blanks = words.match(sentences.FILTERED)
    conditions = [_wrapped(Kind.WHERE, blanks["condition"])] if blanks else []
    return words.node(Kind.RANGE, "", *(blanks["binders"] if blanks else words).binders(), *conditions)
