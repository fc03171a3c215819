"""Finds values that are added or compared in different units. It reads the syntax tree, to quote it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from semcode import decimals
from semcode.analysis.terms import MAX_EXPONENT
from semcode.analysis.units.dimensions import DIMENSIONLESS, HOURS, MINUTES, Unit
from semcode.analysis.units.inferred_unit import InferredUnit
from semcode.code.model import Clause, Code, Sort, declarations_key
from semcode.code.symbol_usage import referenced_symbols
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.memo import MANY, Identity, memoised
from semcode.messages import Location, Message, Refusal, listed

UNIT_MISTAKE = "unit-mistake"
_HOURS, _MINUTES = InferredUnit.of(HOURS), InferredUnit.of(MINUTES)
_LONGEST_QUOTE = 60


@dataclass(frozen=True)
class Mismatch:
    message: Message
    is_certain: bool
    """Every unit in it is declared, so no missing `unit` or bare number can explain it."""
    gap: Unit
    """What the one unit would have to be multiplied by, to give the other."""


def mismatches_in(code: Code, clause: Clause) -> list[Mismatch]:
    key = declarations_key(code), Identity(clause)
    return memoised("mismatches", key, lambda: _find_mismatches(code, clause), MANY)


def _find_mismatches(code: Code, clause: Clause) -> list[Mismatch]:
    checker = _UnitChecker(code, clause)
    if clause.rule:
        checker.measure(clause.rule)
    return checker.mismatches


def check_units(codes: Iterable[Code]) -> tuple[Message, ...]:
    """Refuses a certain mismatch that its clause does not acknowledge, and gives the others as warnings."""
    refused, warnings = [], []
    for code in codes:
        for clause in code.clauses.values():
            is_known = any(known.code == UNIT_MISTAKE for known in clause.acknowledged)
            for mismatch in mismatches_in(code, clause):
                if mismatch.is_certain and not is_known:
                    refused.append(mismatch.message)
                else:
                    warnings.append(replace(mismatch.message, severity="note" if is_known else "warning"))
    if refused:
        raise Refusal(*refused)
    return tuple(dict.fromkeys(warnings))


@dataclass(frozen=True)
class _Operand:
    measure: InferredUnit | None
    """None for what is not a number, or has a mistake of its own."""
    node: Node | str


@dataclass(frozen=True)
class _UnitChecker:
    code: Code
    clause: Clause
    mismatches: list[Mismatch] = field(default_factory=list)

    def measure(self, node: Node) -> InferredUnit | None:
        match node.kind:
            case Kind.NUMBER | Kind.PERCENT:
                measure = InferredUnit.of_number(decimals.parse(node.structure().text))
                return replace(measure, is_literal=node.kind is Kind.NUMBER)
            case Kind.POWER:
                return self._power(*node.children)
            case Kind.NAME | Kind.REFERENCE:
                self._visit(node.children)
                return self._of_name(node)
            case Kind.BRACKET | Kind.NEGATION:
                return self.measure(node.children[0])
            case Kind.ARITHMETIC | Kind.CALL:
                return self._operation(node.text, self._operands(node.children))
            case Kind.OTHERWISE:
                return self._unify(self._operands(node.children))
            case Kind.AGGREGATE:
                return self._aggregate(node)
            case Kind.CASES | Kind.TABLE:
                return self._unify(self._outcomes(node))
            case Kind.COMPARISON | Kind.MEMBERSHIP:
                self._unify(self._operands(node.children))
            case Kind.DEFINITION:
                self._definition(*node.children)
            case _:
                self._visit(node.children)
        return None

    def _operation(self, name: str, operands: Sequence[_Operand]) -> InferredUnit | None:
        first, last = operands[0].measure, operands[-1].measure
        match name:
            case "*":
                return first and last and first * last
            case "/":
                return first and last and first / last
            case "abs" | "round" | "floor" | "ceiling":
                return first
            case "hours" | "minutes":
                return _HOURS if name == "hours" else _MINUTES
            case "+" | "-" | "min" | "max":
                return self._unify(operands)
        return None

    def _power(self, base: Node, exponent: Node) -> InferredUnit | None:
        measure, _ = self._visit([base, exponent])
        power = decimals.parse(unparse(exponent.structure()))
        if power is None:
            pure = _Operand(InferredUnit.of(DIMENSIONLESS), "what is raised to a varying power")
            return self._unify([pure, _Operand(measure, base)])
        return measure ** int(power) if measure and abs(power) <= MAX_EXPONENT else None

    def _aggregate(self, node: Node) -> InferredUnit | None:
        body, _ = self._visit(node.children)
        if node.text == "count":
            return InferredUnit.of_number()
        return body * _HOURS if body and node.text == "integral" else body

    def _visit(self, nodes: Sequence[Node]) -> list[InferredUnit | None]:
        return [self.measure(node) for node in nodes]

    def _operands(self, nodes: Sequence[Node]) -> list[_Operand]:
        return [_Operand(self.measure(node), node) for node in nodes]

    def _of_name(self, node: Node) -> InferredUnit | None:
        symbols = referenced_symbols(self.code, node)
        if not symbols:
            index = self.code.indices.get(node.text.rstrip("'"))
            return InferredUnit.of_number() if index and index.type.sort is Sort.NUMBER else None
        if len({(symbol.unit, symbol.type.sort) for symbol in symbols}) > 1:
            return None
        return InferredUnit.of_symbol(symbols[0]) if symbols[0].type.sort is Sort.NUMBER else None

    def _outcomes(self, node: Node) -> list[_Operand]:
        """The values that a rule chooses between; or just the one."""
        node = node.unbracketed()
        if node.kind is Kind.CASES:
            lines = node.children
            self._visit([branch.children[0] for branch in node.parts(Kind.BRANCH)])
        elif node.kind is Kind.TABLE:
            lines = node.parts(Kind.ROW)
            for column, subject in enumerate(node.children[0].children):
                options = (option for row in lines for option in row.children[column].children)
                self._unify(self._operands([subject, *options]))
        else:
            return self._operands([node])
        return [operand for line in lines for operand in self._outcomes(line.children[-1])]

    def _definition(self, target: Node, value: Node, *when: Node) -> None:
        self._visit(when)
        wanted = _Operand(self._of_name(target), target)
        values = list(self._levels(value, wanted)) if value.kind is Kind.TRAJECTORY else self._outcomes(value)
        practice = self._outcomes(self.clause.practice.value) if self.clause.practice else []
        if wanted.measure and wanted.measure.undeclared:
            # One missing `unit` is one mistake, however many branches there are.
            values = [_Operand(self._unify(values), values[0].node if len(values) == 1 else "its value")]
        for operand in (*values, *practice):
            self._unify([wanted, operand])

    def _levels(self, trajectory: Node, level: _Operand) -> Iterator[_Operand]:
        """The levels that a trajectory names. Its rates and pauses are checked on the way."""
        rate = _Operand(level.measure and level.measure / _MINUTES, "a rate per minute")
        yield from self._operands(trajectory.children[:2])
        for part in trajectory.children[2:]:
            first, *others = self._operands(part.children)
            if part.kind is Kind.STEP:
                yield first
            else:
                self._unify([rate if part.kind is Kind.LEG else _Operand(_MINUTES, "a pause"), first])
                yield from others

    def _unify(self, operands: Sequence[_Operand]) -> InferredUnit | None:
        known = [(operand.measure, operand) for operand in operands if operand.measure]
        if not known:
            return None
        # The first whose unit is certain is the standard, so that a doubtful one hides no certain mismatch.
        shared, standard = max(known, key=lambda pair: (pair[0].is_certain, not pair[0].is_literal))
        is_settled = len(known) == len(operands) or not shared.is_literal
        for measure, operand in known:
            if both := shared.unify(measure):
                shared = both
            else:
                self.mismatches.append(_mismatch(operand, replace(standard, measure=shared), self.clause))
                is_settled = is_settled and shared.is_certain and not measure.is_certain
        return shared if is_settled else None


def _mismatch(found: _Operand, wanted: _Operand, clause: Clause) -> Mismatch:
    assert found.measure and wanted.measure
    text = f"{_describe(found.node, found.measure)}, but {_describe(wanted.node, wanted.measure)}"
    place = _place(found.node) or _place(wanted.node) or clause.location
    message = Message(UNIT_MISTAKE, text, place, clause.number, _mend(found.measure, wanted.measure))
    gap = wanted.measure.unit * found.measure.unit**-1
    return Mismatch(message, _is_certain(found) and _is_certain(wanted), gap)


def _is_certain(operand: _Operand) -> bool:
    """`5%` is 0.05, and so must never be held against a symbol that counts in per cent."""
    is_percent = isinstance(operand.node, Node) and operand.node.unbracketed().kind is Kind.PERCENT
    return is_percent or bool(operand.measure and operand.measure.is_certain)


def _place(node: Node | str) -> Location | None:
    """Where a Modification wrote part of a value, that part is the likely cause."""
    if isinstance(node, str):
        return None
    return next((part for _, part in node.walk() if part.written_by), node).location


def _describe(node: Node | str, measure: InferredUnit) -> str:
    quoted = node if isinstance(node, str) else " ".join(unparse(node).split())
    if len(quoted) > _LONGEST_QUOTE:
        quoted = f"{quoted[:_LONGEST_QUOTE].rsplit(' ', 1)[0]} ..."
    return f"{quoted} is in {measure.unit}" if measure.unit.names else f"{quoted} is a pure number"


def _mend(found: InferredUnit, wanted: InferredUnit) -> str:
    if undeclared := dict.fromkeys([*found.undeclared, *wanted.undeclared]):
        return f"A symbol with no `unit` is a pure number. Does {listed(undeclared, 'or')} need one?"
    gap = wanted.unit * found.unit**-1
    if not gap.dimensions and gap.scale != 1:
        verb, factor = ("divide", gap.scale) if gap.scale > 1 else ("multiply", 1 / gap.scale)
        return f"To convert it, {verb} by exactly {factor}."
    if found.has_factor or wanted.has_factor:
        return "If a number here stands for a quantity, make it a parameter with a `unit`."
    if gap.dimensions in (HOURS.dimensions, (HOURS**-1).dimensions):
        return "They differ by a length of time. Multiply or divide by one, or correct a `unit`."
    return "Look for a factor that is missing or one too many, or correct a `unit`."
