"""What a rule provides, as sentences, formulas and tables."""

from __future__ import annotations

from collections.abc import Iterator

from semcode.code.model import Clause, Code, Sort
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.tree import Kind, Node
from semcode.render.legal.from_rules.formulas import Notation
from semcode.render.legal.from_rules.phrases import (
    binder_phrase,
    capitalise,
    cite_clauses,
    collapse_spaces,
    index_phrase,
    indices_phrase,
    inline_expression,
    join_prose,
    series,
    symbol_phrase,
)
from semcode.render.legal.from_rules.trajectories import trajectory_blocks
from semcode.render.legal.model.document import (
    Block,
    Cell,
    Formula,
    Paragraph,
    Prose,
    Row,
    Table,
    Text,
    prose,
)


def provisions(clause: Clause, rule: Node, code: Code) -> Iterator[Block]:
    if rule.kind is Kind.REQUIREMENT:
        yield from _requirement(rule, code)
        return
    # An author's own sentence cannot be relied on to say what the clause overrides.
    if clause.notwithstanding or clause.for_purposes_of or not clause.text.strip():
        yield _opening_sentence(clause, rule, code)
    value = rule.children[1]
    if value.kind in (Kind.TABLE, Kind.TRAJECTORY):
        yield from _table(rule, code) if value.kind is Kind.TABLE else trajectory_blocks(rule, code)
        for when in rule.parts(Kind.WHEN):
            yield Paragraph(prose("This applies only when ", *inline_expression(when.children[0], code), "."))
    else:
        yield Formula(Notation(code).definition(rule))


def provisos(clause: Clause, rule: Node, code: Code) -> Iterator[Block]:
    """What happens where the rule gives no value, or does not hold."""
    for reason in dict.fromkeys(node.text for _, node in rule.walk() if node.kind is Kind.UNDEFINED):
        yield Paragraph(prose(f"Where no value is defined, the reason is: {_sentence(reason)}"))
    if clause.practice:
        lead = "Where this paragraph gives no value, the practice is to use "
        yield Paragraph(
            prose(
                lead, *inline_expression(clause.practice.value, code), f". {_sentence(clause.practice.note)}"
            )
        )
    if rule.kind is Kind.REQUIREMENT:
        outcome = "goes on, with a note" if clause.on_failure == "note" else "shall not proceed"
        message = f": {_sentence(clause.message)}" if clause.message.strip() else "."
        yield Paragraph(prose(f"If this requirement is not met, the calculation {outcome}{message}"))


def _sentence(text: str) -> str:
    words = collapse_spaces(text)
    return words if words.endswith((".", "?", "!")) else f"{words}."


def _opening_sentence(clause: Clause, rule: Node, code: Code) -> Paragraph:
    target = rule.children[0]
    symbol = next(iter(referenced_symbols(code, target)), None)
    limits = []
    if clause.notwithstanding:
        limits.append(prose("notwithstanding ", *cite_clauses(clause.notwithstanding, code)))
    if clause.for_purposes_of:
        limits.append(prose("for the purposes of ", *cite_clauses(clause.for_purposes_of, code), " only"))
    is_amount = symbol is not None and symbol.type.sort is Sort.NUMBER
    first, *rest = prose(
        *(prose(*join_prose(limits, ", and "), ", ") if limits else ()),
        f"{symbol_phrase(symbol) if symbol else 'the value'} (",
        *inline_expression(target, code),
        ")",
        *indices_phrase([index.text for index in target.children], code, "each "),
        f" shall be {'calculated' if is_amount else 'determined'} as follows:",
    )
    assert isinstance(first, Text)
    return Paragraph(prose(capitalise(first.text), *rest))


def _requirement(rule: Node, code: Code) -> Iterator[Block]:
    members = [binder_phrase(binder, code) for binder in rule.children[1].parts(Kind.BINDER)]
    members = members or [prose("each ", *index_phrase(name, code)) for name in _free_indices(rule, code)]
    yield Paragraph(prose("For ", *series(members), ":") if members else prose("In every case:"))
    yield Formula(Notation(code).requirement(rule))


def _free_indices(rule: Node, code: Code) -> tuple[str, ...]:
    bound = {node.text for _, node in rule.walk() if node.kind is Kind.BINDER}
    return code.in_order({node.text for _, node in rule.walk() if node.kind is Kind.NAME} - bound)


def _table(rule: Node, code: Code) -> Iterator[Block]:
    target, (heading, *rows) = rule.children[0], rule.children[1].children
    yield Paragraph(
        prose("The value of ", *inline_expression(target, code), " is that in the first row that applies:")
    )
    head = Row(tuple(Cell(inline_expression(subject, code)) for subject in (*heading.children, target)))
    yield Table((head, *(Row(tuple(_cell(cell, code) for cell in row.children)) for row in rows)))


def _cell(cell: Node, code: Code) -> Cell:
    if cell.kind is not Kind.CELL:
        return Cell(inline_expression(cell, code))
    return Cell(series([_option(option, code) for option in cell.children], "or") or prose("Any"))


def _option(option: Node, code: Code) -> Prose:
    if option.kind is Kind.BOOLEAN:
        return prose("Yes" if option.text == "true" else "No")
    is_word = option.kind is Kind.TEXT or (option.kind is Kind.NAME and not referenced_symbols(code, option))
    return prose(option.text) if is_word else inline_expression(option, code)
