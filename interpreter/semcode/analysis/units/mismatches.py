"""Values that meet in a rule and are not in the same unit. This reads the drafted tree, to quote it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from semcode import decimals
from semcode.analysis.units.dimensions import HOURS, MINUTES
from semcode.analysis.units.inferred_unit import Measure
from semcode.code.model import Clause, Code, Sort
from semcode.code.symbol_usage import meant
from semcode.language.printer import written
from semcode.language.tree import Kind, Node
from semcode.messages import Location, Message, Refusal, listed

UNIT_MISTAKE = "unit-mistake"
_HOURS, _MINUTES = Measure.of(HOURS), Measure.of(MINUTES)
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Clash:
    message: Message
    is_certain: bool
    """Every unit in it is declared, so no missing `unit` or bare number can explain it."""


def clashes_in(code: Code, clause: Clause) -> list[Clash]:
    reader = _Reader(code, clause)
    if clause.rule:
        reader.measure(clause.rule)
    return reader.clashes


def check_units(codes: Iterable[Code]) -> tuple[Message, ...]:
    """Refuses a certain clash that its clause does not acknowledge, and gives the others as warnings."""
    refused, warnings = [], []
    for code in codes:
        for clause in code.clauses.values():
            is_known = any(known.code == UNIT_MISTAKE for known in clause.acknowledged)
            for clash in clashes_in(code, clause):
                if clash.is_certain and not is_known:
                    refused.append(clash.message)
                else:
                    warnings.append(replace(clash.message, severity="note" if is_known else "warning"))
    if refused:
        raise Refusal(*refused)
    return tuple(dict.fromkeys(warnings))


@dataclass(frozen=True)
class _Side:
    measure: Measure | None
    """None for what is not a number, or has a mistake of its own."""
    node: Node | str


@dataclass(frozen=True)
class _Reader:
    code: Code
    clause: Clause
    clashes: list[Clash] = field(default_factory=list)

    def measure(self, node: Node) -> Measure | None:
        match node.kind:
            case Kind.NUMBER:
                return Measure.of_number(decimals.parse(node.text))
            case Kind.NAME | Kind.REFERENCE:
                self._visit(node.children)
                return self._named(node)
            case Kind.BRACKET | Kind.NEGATION:
                return self.measure(node.children[0])
            case Kind.ARITHMETIC | Kind.CALL:
                return self._operation(node.text, self._sides(node.children))
            case Kind.OTHERWISE:
                return self._agreed(self._sides(node.children))
            case Kind.AGGREGATE:
                return self._aggregate(node)
            case Kind.CASES | Kind.TABLE:
                return self._agreed(self._outcomes(node))
            case Kind.COMPARISON | Kind.MEMBERSHIP:
                self._agreed(self._sides(node.children))
            case Kind.DEFINITION:
                self._definition(*node.children)
            case _:
                self._visit(node.children)
        return None

    def _operation(self, name: str, operands: Sequence[_Side]) -> Measure | None:
        first, last = operands[0].measure, operands[-1].measure
        match name:
            case "*":
                return first and last and first * last
            case "/":
                return first and last and first / last
            case "abs" | "round":
                return first
            case "hours" | "minutes":
                return _HOURS if name == "hours" else _MINUTES
            case "+" | "-" | "min" | "max":
                return self._agreed(operands)
        return None

    def _aggregate(self, node: Node) -> Measure | None:
        body, _ = self._visit(node.children)
        if node.text == "count":
            return Measure.of_number()
        return body * _HOURS if body and node.text == "integral" else body

    def _visit(self, nodes: Sequence[Node]) -> list[Measure | None]:
        return [self.measure(node) for node in nodes]

    def _sides(self, nodes: Sequence[Node]) -> list[_Side]:
        return [_Side(self.measure(node), node) for node in nodes]

    def _named(self, node: Node) -> Measure | None:
        symbols = meant(self.code, node)
        if not symbols:
            index = self.code.indices.get(node.text.rstrip("'"))
            return Measure.of_number() if index and index.type.sort is Sort.NUMBER else None
        if len({(symbol.unit, symbol.type.sort) for symbol in symbols}) > 1:
            return None
        return Measure.of_symbol(symbols[0]) if symbols[0].type.sort is Sort.NUMBER else None

    def _outcomes(self, node: Node) -> list[_Side]:
        """The values that a rule chooses between; or just the one."""
        node = node.unbracketed()
        if node.kind is Kind.CASES:
            lines = node.children
            self._visit([branch.children[0] for branch in node.parts(Kind.BRANCH)])
        elif node.kind is Kind.TABLE:
            lines = node.parts(Kind.ROW)
            for column, subject in enumerate(node.children[0].children):
                options = (option for row in lines for option in row.children[column].children)
                self._agreed(self._sides([subject, *options]))
        else:
            return self._sides([node])
        return [side for line in lines for side in self._outcomes(line.children[-1])]

    def _definition(self, target: Node, value: Node, *when: Node) -> None:
        self._visit(when)
        wanted = _Side(self._named(target), target)
        values = list(self._levels(value, wanted)) if value.kind is Kind.TRAJECTORY else self._outcomes(value)
        practice = self._outcomes(self.clause.practice.value) if self.clause.practice else []
        if wanted.measure and wanted.measure.undeclared:
            # One missing `unit` is one mistake, however many branches there are.
            values = [_Side(self._agreed(values), values[0].node if len(values) == 1 else "its value")]
        for side in (*values, *practice):
            self._agreed([wanted, side])

    def _levels(self, trajectory: Node, level: _Side) -> Iterator[_Side]:
        """The levels that a trajectory names. Its rates and pauses are checked on the way."""
        rate = _Side(level.measure and level.measure / _MINUTES, "a rate per minute")
        yield from self._sides(trajectory.children[:2])
        for part in trajectory.children[2:]:
            first, *others = self._sides(part.children)
            if part.kind is Kind.STEP:
                yield first
            else:
                self._agreed([rate if part.kind is Kind.LEG else _Side(_MINUTES, "a pause"), first])
                yield from others

    def _agreed(self, sides: Sequence[_Side]) -> Measure | None:
        known = [(side.measure, side) for side in sides if side.measure]
        if not known:
            return None
        # The first whose unit is certain is the standard, so that a doubtful one hides no certain clash.
        shared, standard = max(known, key=lambda pair: (pair[0].is_certain, not pair[0].is_literal))
        is_settled = len(known) == len(sides) or not shared.is_literal
        for measure, side in known:
            if both := shared.shared_with(measure):
                shared = both
            else:
                self.clashes.append(_clash(side, replace(standard, measure=shared), self.clause))
                is_settled = is_settled and shared.is_certain and not measure.is_certain
        return shared if is_settled else None


def _clash(found: _Side, wanted: _Side, clause: Clause) -> Clash:
    assert found.measure and wanted.measure
    text = f"{_described(found.node, found.measure)}, but {_described(wanted.node, wanted.measure)}"
    place = _place(found.node) or _place(wanted.node) or clause.location
    message = Message(UNIT_MISTAKE, text, place, clause.number, _mend(found.measure, wanted.measure))
    return Clash(message, found.measure.is_certain and wanted.measure.is_certain)


def _place(node: Node | str) -> Location | None:
    """Where a Modification wrote part of a value, that part is the likely cause."""
    if isinstance(node, str):
        return None
    return next((part for _, part in node.walk() if part.written_by), node).location


def _described(node: Node | str, measure: Measure) -> str:
    quoted = node if isinstance(node, str) else " ".join(written(node).split())
    if len(quoted) > _LONGEST_QUOTE:
        quoted = f"{quoted[:_LONGEST_QUOTE].rsplit(' ', 1)[0]} ..."
    return f"{quoted} is in {measure.unit}" if measure.unit.names else f"{quoted} is a pure number"


def _mend(found: Measure, wanted: Measure) -> str:
    if undeclared := dict.fromkeys([*found.undeclared, *wanted.undeclared]):
        return f"A symbol with no `unit` is a pure number. Does {listed(undeclared, 'or')} need one?"
    gap = wanted.unit * found.unit**-1
    if not gap.dimensions and gap.scale != 1:
        deed, factor = ("divide", gap.scale) if gap.scale > 1 else ("multiply", 1 / gap.scale)
        return f"To convert it, {deed} by exactly {factor}."
    if found.has_factor or wanted.has_factor:
        return "If a number here stands for a quantity, make it a parameter with a `unit`."
    if gap.dimensions in (HOURS.dimensions, (HOURS**-1).dimensions):
        return "They differ by a length of time. Multiply or divide by one, or correct a `unit`."
    return "Look for a factor that is missing or one too many, or correct a `unit`."
