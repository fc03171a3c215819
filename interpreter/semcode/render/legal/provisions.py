"""What a rule provides, as sentences, formulas and tables."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.model import Clause, Code, Sort
from semcode.code.symbol_usage import meant
from semcode.language.tree import Kind, Node
from semcode.render.legal.document import Block, Cell, Formula, Paragraph, Prose, Row, Table, prose
from semcode.render.legal.formulas import Notation
from semcode.render.legal.list_of_terms import over
from semcode.render.legal.phrases import called, cited, inline, member, scope, separated, series
from semcode.render.legal.trajectories import trajectory


def provisions(clause: Clause, rule: Node, code: Code) -> Iterator[Block]:
    if rule.kind is Kind.REQUIREMENT:
        yield from _requirement(rule, code)
        return
    # An author's own sentence cannot be relied on to say what the clause overrides.
    if clause.notwithstanding or clause.for_purposes_of or not clause.text.strip():
        yield _opening(clause, rule, code)
    value = rule.children[1]
    if value.kind in (Kind.TABLE, Kind.TRAJECTORY):
        yield from _table(rule, code) if value.kind is Kind.TABLE else trajectory(rule, code)
        for when in rule.parts(Kind.WHEN):
            yield Paragraph(prose("This applies only when ", *_said(when.children[0], code), "."))
    else:
        yield Formula(Notation(code).definition(rule))


def provisos(clause: Clause, rule: Node, code: Code) -> Iterator[Block]:
    """What happens where the rule gives no value, or does not hold."""
    for reason in dict.fromkeys(node.text for _, node in rule.walk() if node.kind is Kind.UNDEFINED):
        yield Paragraph(prose(f"Where no value is defined, the reason is: {_sentence(reason)}"))
    if clause.practice:
        lead = "Where this paragraph gives no value, the practice is to use "
        yield Paragraph(
            prose(lead, *_said(clause.practice.value, code), f". {_sentence(clause.practice.note)}")
        )
    if rule.kind is Kind.REQUIREMENT:
        outcome = "goes on, with a note" if clause.on_failure == "note" else "shall not proceed"
        message = f": {_sentence(clause.message)}" if clause.message.strip() else "."
        yield Paragraph(prose(f"If this requirement is not met, the calculation {outcome}{message}"))


def _sentence(text: str) -> str:
    words = " ".join(text.split())
    return words if words.endswith((".", "?", "!")) else f"{words}."


def _said(node: Node, code: Code) -> Prose:
    return inline(Notation(code).expression(node))


def _opening(clause: Clause, rule: Node, code: Code) -> Paragraph:
    target = rule.children[0]
    symbol = next(iter(meant(code, target)), None)
    limits = [
        *(
            [prose("notwithstanding ", *cited(clause.notwithstanding, code))]
            if clause.notwithstanding
            else []
        ),
        *(
            [prose("for the purposes of ", *cited(clause.for_purposes_of, code), " only")]
            if clause.for_purposes_of
            else []
        ),
    ]
    is_amount = symbol is not None and symbol.type.sort is Sort.NUMBER
    first, *rest = prose(
        *(prose(*separated(limits, ", and "), ", ") if limits else ()),
        f"{called(symbol) if symbol else 'the value'} (",
        *_said(target, code),
        ")",
        *scope([index.text for index in target.children], code, "each "),
        f" shall be {'calculated' if is_amount else 'determined'} as follows:",
    )
    words = getattr(first, "text", "")
    return Paragraph(prose(words[:1].upper() + words[1:], *rest))


def _requirement(rule: Node, code: Code) -> Iterator[Block]:
    members = [over(binder, code) for binder in rule.children[1].parts(Kind.BINDER)]
    members = members or [prose("each ", *member(name, code)) for name in _free(rule, code)]
    yield Paragraph(prose("For ", *series(members), ":") if members else prose("In every case:"))
    yield Formula(Notation(code).requirement(rule))


def _free(rule: Node, code: Code) -> tuple[str, ...]:
    bound = {node.text for _, node in rule.walk() if node.kind is Kind.BINDER}
    return code.in_order({node.text for _, node in rule.walk() if node.kind is Kind.NAME} - bound)


def _table(rule: Node, code: Code) -> Iterator[Block]:
    target, (heading, *rows) = rule.children[0], rule.children[1].children
    yield Paragraph(prose("The value of ", *_said(target, code), " is that in the first row that applies:"))
    head = Row(tuple(Cell(_said(subject, code)) for subject in (*heading.children, target)))
    yield Table((head, *(Row(tuple(_cell(cell, code) for cell in row.children)) for row in rows)))


def _cell(cell: Node, code: Code) -> Cell:
    if cell.kind is not Kind.CELL:
        return Cell(_said(cell, code))
    return Cell(series([_option(option, code) for option in cell.children], "or") or prose("Any"))


def _option(option: Node, code: Code) -> Prose:
    if option.kind is Kind.BOOLEAN:
        return prose("Yes" if option.text == "true" else "No")
    is_word = option.kind is Kind.TEXT or (option.kind is Kind.NAME and not meant(code, option))
    return prose(option.text) if is_word else _said(option, code)
