"""What a rule provides, as sentences, formulas and tables."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.legal_english import sentences
from semcode.code.legal_english.declarations import symbol_phrase
from semcode.code.legal_english.names import binders_phrase, cite_clauses, indices_phrase
from semcode.code.legal_english.sentences import as_sentence
from semcode.code.legal_english.template import Part, Phrase, plain, series
from semcode.code.model import Clause, Code, Sort
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.formulas import Notation
from semcode.render.legal.from_rules.phrases import capitalise, typeset
from semcode.render.legal.from_rules.trajectories import trajectory_blocks
from semcode.render.legal.model.document import Block, Cell, Formula, Paragraph, Row, Table


def provisions(clause: Clause, rule: Node, code: Code) -> Iterator[Block]:
    if rule.kind is Kind.REQUIREMENT:
        yield Paragraph(typeset(_requirement_opening(rule, code), code))
        yield Formula(Notation(code).requirement(rule))
        return
    # An author's own sentence cannot be relied on to say what the clause overrides.
    if clause.notwithstanding or clause.for_purposes_of or not clause.text.strip():
        yield Paragraph(typeset(_opening_sentence(clause, rule.children[0], code), code))
    value = rule.children[1]
    if value.kind in (Kind.TABLE, Kind.TRAJECTORY):
        yield from _table(rule, code) if value.kind is Kind.TABLE else trajectory_blocks(rule, code)
        for when in rule.parts(Kind.WHEN):
            yield Paragraph(typeset(sentences.ONLY_WHEN(condition=when.children[0]), code))
    else:
        yield Formula(Notation(code).definition(rule))


def provisos(clause: Clause, rule: Node) -> Iterator[Phrase]:
    """What happens where the rule gives no value, or does not hold."""
    parts = [rule, clause.practice.value] if clause.practice else [rule]
    reasons = [node.text for part in parts for _, node in part.walk() if node.kind is Kind.UNDEFINED]
    # Where reasons differ, each place has a sentence of its own, in order.
    for reason in reasons if len(set(reasons)) > 1 else reasons[:1]:
        yield sentences.REASON(reason=as_sentence(reason))
    if clause.practice:
        yield sentences.PRACTICE(value=clause.practice.value, note=as_sentence(clause.practice.note))
    if rule.kind is Kind.REQUIREMENT:
        words = sentences.FAILURE_MESSAGE if clause.message.strip() else sentences.FAILURE
        yield words(outcome=sentences.OUTCOMES[clause.on_failure], message=as_sentence(clause.message))


def _opening_sentence(clause: Clause, target: Node, code: Code) -> Phrase:
    symbol = next(iter(referenced_symbols(code, target)), None)
    keys = tuple(key for key in ("notwithstanding", "for_purposes_of") if getattr(clause, key))
    subject = plain(symbol_phrase(symbol)) if symbol else "the value"
    is_amount = symbol is not None and symbol.type.sort is Sort.NUMBER
    words = (sentences.CALCULATED if is_amount else sentences.DETERMINED)(
        subject=subject if keys else capitalise(subject),
        target=("(", target, ")", *indices_phrase([index.text for index in target.children], code, "each ")),
    )
    limits = {key: cite_clauses(getattr(clause, key), code) for key in keys}
    return sentences.LIMITS[keys](rest=words, **limits) if keys else words


def _requirement_opening(rule: Node, code: Code) -> Phrase:
    if rule.children[1].part(Kind.BINDER):
        return sentences.FOR_EACH(binders=binders_phrase(rule.children[1], code))
    bound = {node.text for _, node in rule.walk() if node.kind is Kind.BINDER}
    free = code.in_order({node.text for _, node in rule.walk() if node.kind is Kind.NAME} - bound)
    scope = Node(Kind.RANGE, "", tuple(Node(Kind.BINDER, name) for name in free))
    return (sentences.ALWAYS_FOR_EACH if free else sentences.ALWAYS)(binders=binders_phrase(scope, code))


def _table(rule: Node, code: Code) -> Iterator[Block]:
    target, (heading, *rows) = rule.children[0], rule.children[1].children
    yield Paragraph(typeset(sentences.TABLE(target=target), code))
    lines = [(*heading.children, target), *(row.children for row in rows)]
    yield Table(tuple(Row(tuple(Cell(typeset(_cell(one, code), code)) for one in line)) for line in lines))


def _cell(cell: Node, code: Code) -> Phrase:
    if cell.kind is not Kind.CELL:
        return (cell,)
    return series([_option(option, code) for option in cell.children], "or") or (sentences.ANY,)


def _option(option: Node, code: Code) -> Part | Phrase:
    if option.kind is Kind.BOOLEAN:
        return sentences.TRUTHS[option.text]
    if option.kind is Kind.NAME and option.text in (sentences.ANY, *sentences.TRUTHS.values()):
        return sentences.NAMED_VALUE(name=option.text)
    return option.text if option.kind is Kind.NAME and not referenced_symbols(code, option) else option
