"""A Modification read from a document, with the place of each of its parts there."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from semcode.code.model import Clause, Code
from semcode.code.versions import Version
from semcode.importing.tracked_changes.rebase import Base
from semcode.language.tree import Kind, Node
from semcode.messages import Location

_CLOSER = re.compile(r"\s*(?:\\right)?\\?[])}|]")


@dataclass(frozen=True)
class ImportedModification:
    base: Version
    text: str
    """The text of its file, which has been seen to apply to `base`."""
    rules: Mapping[str, Node]
    """Each rule that it writes or changes, by the clause's number, with nodes located in the document."""
    places: Mapping[str, Location]
    """Where the document has each clause that it edits and each symbol that it declares, by number or key."""
    exact: frozenset[str] = frozenset()
    """The symbols of which the document leaves nothing out, so that one with no unit is a pure number."""


@dataclass(frozen=True)
class Draft:
    """A Code before and after a document's changes. The rules that it writes are located in the document."""

    base: Code
    code: Code
    places: Mapping[str, Location]
    exact: frozenset[str] = frozenset()

    @staticmethod
    def of(modification: ImportedModification, base: Base, file: str) -> Draft:
        """A change that the Modification does not place is put down to the `file` as a whole."""
        amended = base.apply_text(modification.text)
        old, new = ({**code.symbols, **code.clauses} for code in (base.code, amended))
        changed = {key: Location(file) for key in old | new if old.get(key) != new.get(key)}
        places = {**changed, **modification.places}
        clauses = {
            number: _located(clause, modification.rules.get(number), places[number])
            if number in places
            else clause
            for number, clause in amended.clauses.items()
        }
        return Draft(base.code, replace(amended, clauses=clauses), places, modification.exact)

    @property
    def new_symbols(self) -> list[str]:
        return [key for key in self.code.symbols if key not in self.base.symbols]


def _located(clause: Clause, formula: Node | None, place: Location) -> Clause:
    rule = with_locations(clause.rule, formula) if clause.rule and formula else clause.rule
    return replace(clause, rule=rule, location=place)


def with_locations(rule: Node, formula: Node) -> Node:
    """The rule, with each part located where the document's formula has it or, failing that, near there."""
    parts = {node.structure(): node for _, node in reversed(list(formula.walk()))}

    def locate(node: Node, near: Node) -> Node:
        if node.kind is Kind.BRACKET:
            inner = locate(node.children[0], near)
            return Node(
                node.kind, node.text, (inner,), _extent(near) if near.kind is node.kind else inner.location
            )
        twin = near.unbracketed()
        if twin.structure() != node.structure():
            twin = parts.get(node.structure(), twin).unbracketed()
        is_parallel = twin.kind is node.kind and len(twin.children) == len(node.children)
        nears = twin.children if is_parallel else [twin] * len(node.children)
        return Node(node.kind, node.text, tuple(map(locate, node.children, nears)), _extent(twin))

    return locate(rule, formula)


def _extent(node: Node) -> Location | None:
    """A value from its start to its end, or to the end of its first line. The parser keeps only its sign."""
    places = [part.location for _, part in node.walk() if part.location]
    if not places or node.kind in (Kind.DEFINITION, Kind.CASES, Kind.BRANCH, Kind.ELSE, Kind.BINDER):
        return node.location
    first = min(places, key=lambda place: (place.line, place.column))
    start = first.column - 1
    end = max(place.column - 1 + place.width for place in places if place.line == first.line)
    while (closer := _CLOSER.match(first.text, end)) and _is_open(first.text[start:end]):
        end = closer.end()
    return replace(first, width=end - start)


def _is_open(text: str) -> bool:
    return text.count("|") % 2 == 1 or sum(map(text.count, "([{")) > sum(map(text.count, ")]}"))
