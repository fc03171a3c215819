"""Totals that cover more than the value that they go into, as when a day's amount sums a week."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from semcode import decimals
from semcode.analysis.units.dimensions import unit_named
from semcode.checks.context import TextContext
from semcode.code.calendar import Calendar
from semcode.code.model import Clause, Code, Index, IndexKind, Symbol
from semcode.code.symbol_usage import referenced_symbols
from semcode.importing.inference.units import is_unknown
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.messages import Message

WRONG_RANGE = "wrong-range"
_SUMS = ("sum", "integral")
_LITERALS = (Kind.NUMBER, Kind.PERCENT)
_COMPOUND = (Kind.BRACKET, Kind.NEGATION, Kind.ARITHMETIC, Kind.CALL, Kind.CASES, Kind.ELSE, Kind.TABLE)


def wrong_ranges(text: TextContext) -> Iterator[Message]:
    calendar = Calendar(text.code)
    for clause in text.code.clauses.values():
        if clause.rule and clause.defines in text.code.symbols:
            target, value, *_ = clause.rule.children
            clock = calendar.clock(index.text for index in target.children)
            yield from _RangeChecker(text.code, calendar, clause, target).check(value, clock)


@dataclass(frozen=True)
class _RangeChecker:
    code: Code
    calendar: Calendar
    clause: Clause
    target: Node

    def check(self, value: Node, clock: str | None, *, is_summed: bool = False) -> Iterator[Message]:
        """`clock` is the stretch of time that the value is for."""
        for term in dict.fromkeys([*_terms(value, self.code), *self._own_totals(value)]):
            if not _is_sum(term):
                yield from self._longer_total(term, clock, is_summed)
            elif not _is_narrowed(term, self.target) and not _is_share(term, self.code):
                binders = term.children[-1].parts(Kind.BINDER)
                found = [] if is_summed else [m for one in binders for m in self._range(term, one, clock)]
                inner = self.calendar.clock(i.name for one in binders if (i := self._index(one)))
                body = self.check(term.children[0], inner or clock, is_summed=is_summed or bool(inner))
                yield from found[:1] or body

    def _own_totals(self, value: Node) -> Iterator[Node]:
        """A fixed part of the very amount on the left, as in 90% of it, is still meant for the same time."""
        if (value.kind, value.text) == (Kind.ARITHMETIC, "*") and value.children[0].kind in _LITERALS:
            total = value.children[1].unbracketed()
            if _is_sum(total) and total.children[0].unbracketed().text == self.target.text:
                yield total

    def _range(self, total: Node, binder: Node, clock: str | None) -> Iterator[Message]:
        index, container = self._index(binder), next(map(self._index, binder.children), None)
        if index and index.is_time and clock and self._is_stretch(clock):
            covered = container.name if container else None
            if (container or not binder.children) and not self._is_within(covered, clock):
                span = f"a whole {container.title}" if container else "all time"
                text = f"{self._left(clock)}, but this {total.text} runs over {span}"
                mend = "Remove the sum" if index.name == clock else f"Run it over {index.name} in {clock}"
                yield self._warning(text, total, f"{mend}, or take a share or a mean of it.")
            elif rate := _rate_in(total.children[0], self.code):
                text = f"this adds up {unparse(total.children[0])}, which is in {rate}, over time"
                yield self._warning(text, total, "Take its mean, or multiply each value by its quantity.")
        elif index and any(binder.text == one.text for one in self.target.children):
            text = f"{self._left(index.name)}, but this {total.text} runs over every {binder.text}"
            yield self._warning(text, total, f"Take {binder.text} out of the sum, or off the left side.")

    def _longer_total(self, term: Node, clock: str | None, is_summed: bool) -> Iterator[Message]:
        for symbol in referenced_symbols(self.code, term)[:1] if clock and self._is_stretch(clock) else ():
            own = self.calendar.clock(symbol.indices)
            if clock and own and not self._is_within(own, clock) and _is_total(symbol, self.code):
                whole, part = (self.code.indices[name].title for name in (own, clock))
                text = f"{unparse(term)} is the total for a whole {whole}, but is counted in each {part}"
                mend = "Move it outside the sum." if is_summed else f"Use the amount for one {part}."
                yield self._warning(text, term, mend)

    def _index(self, node: Node) -> Index | None:
        """That of a binder, or of a container such as `d` or `d - 1`."""
        name = node.children[0] if node.kind is Kind.ARITHMETIC else node
        return self.code.indices.get(name.text.rstrip("'"))

    def _is_stretch(self, clock: str) -> bool:
        return self.code.indices[clock].kind in (IndexKind.CALENDAR, IndexKind.SPELL)

    def _is_within(self, inner: str | None, outer: str) -> bool:
        """A spell has no set length, so it is taken to fit in anything but one of its own periods."""
        if inner is None:
            return False
        ours, theirs = (self.code.indices[name].spells for name in (inner, outer))
        if ours:
            return not self.calendar.nests(outer, ours.of)
        return self.calendar.nests(inner, theirs.of if theirs else outer)

    def _left(self, index: str) -> str:
        return f"{unparse(self.target)} is for one {self.code.indices[index].title}"

    def _warning(self, text: str, node: Node, mend: str) -> Message:
        return Message(WRONG_RANGE, text, node.location, self.clause.number, mend, "warning")


def _is_sum(node: Node) -> bool:
    return node.kind is Kind.AGGREGATE and node.text in _SUMS


def _terms(node: Node, code: Code) -> Iterator[Node]:
    """The parts that count in full towards a value: no condition, divisor, share or mean."""
    parts = node.children
    if node.kind in (Kind.BRANCH, Kind.ROW):
        parts = parts[-1:]
    elif node.kind is Kind.ARITHMETIC and node.text in "*/":
        parts = () if node.text == "/" or any(_is_fraction(part, code) for part in parts) else parts
    elif (node.kind, node.text) == (Kind.CALL, "min"):
        # A total for a longer time may well be a cap on the value.
        parts = parts if sum(part.unbracketed().kind is not Kind.NUMBER for part in parts) == 1 else ()
    elif node.kind not in _COMPOUND:
        yield node
        return
    for part in parts:
        yield from _terms(part, code)


def _is_fraction(factor: Node, code: Code) -> bool:
    """Whether a factor may take a share: a quotient, a number below 1, or a symbol with no unit."""
    node = factor.unbracketed()
    if node.kind is Kind.ARITHMETIC and node.text in "*/":
        return node.text == "/" or any(_is_fraction(part, code) for part in node.children)
    if node.kind is Kind.NUMBER:
        return (decimals.parse(node.text) or 0) < 1
    return node.kind is Kind.PERCENT or any(
        not unit_named(one.unit or "1").dimensions
        or (is_unknown(one) and any(code.indices[name].is_time for name in one.indices))
        for one in referenced_symbols(code, node)
    )


def _rate_in(body: Node, code: Code) -> str | None:
    """The unit of a lone symbol that is so much for each MWh, say, which makes its sum meaningless."""
    for symbol in referenced_symbols(code, body.unbracketed())[:1]:
        below = {name for name, power in unit_named(symbol.unit or "1").dimensions if power < 0}
        if below > {"h"} and not is_unknown(symbol):
            return symbol.unit
    return None


def _is_share(total: Node, code: Code) -> bool:
    """The Code's sums reach to the end of a product, so one may hold the factor that takes a share of it."""
    body, bound = total.children[0].unbracketed(), {one.text for one in total.children[-1].parts(Kind.BINDER)}
    while body.kind is Kind.ARITHMETIC and body.text in "*/":
        left, right = body.children
        fixed = [part for part in (left, right) if _is_sum(part.unbracketed()) or not _names(part) & bound]
        if right in fixed if body.text == "/" else any(_is_fraction(part, code) for part in fixed):
            return True
        body = left.unbracketed()
    return False


def _is_narrowed(total: Node, target: Node) -> bool:
    """Whether it sets its members against the one on the left, as a running total does."""
    range_ = total.children[-1]
    where, bound = range_.part(Kind.WHERE), {one.text for one in range_.parts(Kind.BINDER)}
    tests = [node for _, node in where.walk() if node.kind is Kind.COMPARISON] if where else []
    own = {one.text for one in target.children} - bound
    return any(all(_names(side) & (own | bound) for side in test.children) for test in tests)


def _names(node: Node) -> set[str]:
    return {part.text for _, part in node.walk() if part.kind is Kind.NAME}


def _is_total(symbol: Symbol, code: Code, seen: frozenset[str] = frozenset()) -> bool:
    """Whether a symbol adds up a stretch of time, or other such totals."""
    rules = [one.rule for one in code.defining(symbol.key) if one.rule and symbol.key not in seen]
    terms = [term for rule in rules for term in _terms(rule.children[1], code)]
    sums = (term for term in terms if _is_sum(term) and not _is_share(term, code))
    if any(binder.children for one in sums for binder in one.children[-1].parts(Kind.BINDER)):
        return True
    others = (one for term in terms for one in referenced_symbols(code, term))
    return any(one.indices == symbol.indices and _is_total(one, code, seen | {symbol.key}) for one in others)
