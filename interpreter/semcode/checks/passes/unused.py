"""What is declared or ranged over, and never used."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from semcode.checks.context import TextContext
from semcode.code.calendar import Calendar
from semcode.code.model import Clause, Code, IndexKind
from semcode.code.symbol_usage import expressions_of, keys_read
from semcode.language.printer import unparse
from semcode.language.tree import Kind, Node
from semcode.memo import Identity, memoised
from semcode.messages import Message


def unused_symbols(text: TextContext) -> Iterator[Message]:
    """A Modification cannot remove a symbol, so one that it leaves behind is only noted."""
    used = _used(text.code)
    unused = [symbol for key, symbol in text.code.symbols.items() if key not in used]
    once_used = {key for code in text.earlier for key in _used(code)} if unused else set()
    for symbol in unused:
        if symbol.key in once_used:
            yield Message(
                "unused-symbol", f"{symbol.key} is no longer used", symbol.location, severity="note"
            )
        elif not any(symbol.key in _used(code) for code in text.amended):
            mend = "Remove it, or see whether a rule names another symbol in its place."
            yield Message(
                "unused-symbol", f"no clause uses {symbol.key}", symbol.location, None, mend, "warning"
            )


def _used(code: Code) -> set[str]:
    return memoised("used", Identity(code), lambda: _find_used(code))


def _find_used(code: Code) -> set[str]:
    clauses = code.clauses.values()
    names = {word for clause in clauses for word in re.findall(r"\w{2,}", clause.text)}
    names |= {n for i in code.indices.values() if i.spells for n in (i.spells.during, i.spells.starts or "")}
    # A rule with the wrong subscripts on its left has that fault, and still uses the symbol.
    names |= {c.defines.partition("[")[0] for c in clauses if c.defines and c.defines not in code.symbols}
    used = {key for clause in clauses for key in (*keys_read(code, clause), clause.defines or "")}
    return used | {key for key, symbol in code.symbols.items() if symbol.name in names}


def unused_subscripts(text: TextContext) -> Iterator[Message]:
    uses = _IndexUsage(text.code)
    for clause in text.code.clauses.values():
        yield from _unused_on_the_left(clause, uses, text.workspace.code(text.code.name))
        for node in (node for part in expressions_of(clause) for _, node in part.walk()):
            if node.kind is Kind.AGGREGATE and node.text != "count":
                yield from _unused_in_range(node, clause, uses)


def _unused_on_the_left(clause: Clause, uses: _IndexUsage, base: Code) -> Iterator[Message]:
    """A subscript is needed if any clause for the symbol uses it: an exception may be the only one."""
    symbol = uses.code.symbols.get(clause.defines or "")
    if symbol is None or clause.rule is None or clause is not uses.code.defining(symbol.key)[0]:
        return
    target, value, *when = clause.rule.children
    if when or clause.for_purposes_of or value.kind is Kind.TRAJECTORY or not keys_read(uses.code, clause):
        return
    parts = [part for other in uses.code.defining(symbol.key) for part in expressions_of(other)]
    named = {name for part in parts for name in uses.free_in(part)}
    for subscript in target.children:
        if not uses.is_used(subscript.text, named):
            text = f"{unparse(target)} is the same for every {subscript.text}, which its rule never uses"
            mend = f"Remove {subscript.text} from the symbol, or see whether a term has lost it."
            found = Message("unused-subscript", text, subscript.location, clause.number, mend, "warning")
            # A Modification cannot change the subscripts of a symbol that it inherits.
            is_inherited = clause.modified_by and symbol.key in base.symbols
            yield replace(found, severity="note", mend=None) if is_inherited else found


def _unused_in_range(node: Node, clause: Clause, uses: _IndexUsage) -> Iterator[Message]:
    body, range_ = node.children
    for binder in range_.parts(Kind.BINDER) if not _is_literal(body) else ():
        others = [part for part in (body, *range_.children) if part is not binder]
        named = {name for part in others for name in uses.free_in(part)} - uses.fixed_by(binder)
        if uses.is_index(binder.text) and not uses.is_used(binder.text, named):
            text = f"this {node.text} runs over {binder.text}, which its terms never use"
            mend = "Range over the index that the terms have. To repeat a value, multiply it by a count(...)."
            yield Message("unused-subscript", text, binder.location, clause.number, mend, "warning")


def _is_literal(node: Node) -> bool:
    return not any(part.kind in (Kind.NAME, Kind.REFERENCE) for _, part in node.walk())


class _IndexUsage:
    def __init__(self, code: Code) -> None:
        self.code, self.calendar = code, Calendar(code)

    def is_index(self, name: str) -> bool:
        return name.rstrip("'") in self.code.indices

    def free_in(self, node: Node) -> set[str]:
        """The indices that a part of a rule takes from outside it."""
        if node.kind is Kind.NAME:
            return {node.text} if self.is_index(node.text) else set()
        named = {name for child in node.children for name in self.free_in(child)}
        range_ = node.part(Kind.RANGE)
        for binder in range_.parts(Kind.BINDER) if range_ else ():
            index = self.code.indices.get(binder.text.rstrip("'"))
            named = named - {binder.text} | set(index.spells.per if index and index.spells else ())
        return named

    def fixed_by(self, binder: Node) -> set[str]:
        """What is the same for every member of a range: in `for h in d`, the day and its week."""
        named = {name for container in binder.children for name in self.free_in(container)}
        fixed = {i for i in self.code.indices for name in named if self._implies(name, i)} | named
        return fixed - {binder.text}

    def is_used(self, index: str, named: set[str]) -> bool:
        return index in named or any(self._implies(index, name) for name in named)

    def _implies(self, inner: str, outer: str) -> bool:
        """Whether one index says which member of another is meant, as a period says which day."""
        ours, theirs = (self.code.indices[name.rstrip("'")] for name in (inner, outer))
        if theirs.spells and ours.name in theirs.spells.per:
            return True
        if ours is theirs or not ours.is_time or not (theirs.spells or theirs.kind is IndexKind.CALENDAR):
            return False
        return self.calendar.nests(*(i.spells.of if i.spells else i.name for i in (ours, theirs)))
