"""What differs between two texts of a Code, key by key, under the names that the files use."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from functools import partial

from semcode import decimals
from semcode.code.calendar import FOREVER, Calendar
from semcode.code.loading.clauses import natural_sort_key
from semcode.code.model import Clause, Code, Effective, Index, Symbol
from semcode.code.redline.merge import Piece, Redline, RedlineMark, is_changed, redline, wording_redline
from semcode.data.cells.values import written_value
from semcode.impact.rule_changes.code_pair import CodePair
from semcode.impact.rule_changes.equivalence import clause_finding, parameter_findings
from semcode.impact.rule_changes.verdicts import Finding
from semcode.language.tree import Node

WIDTH = 88
"""Leaves room on a line for what is struck out."""

_WORDING = ("title", "name", "text", "message", "practice_note")

Keys = Mapping[str, Node | str | None]


class Subject(StrEnum):
    CODE = auto()
    CLAUSE = auto()
    SYMBOL = auto()
    PARAMETER = auto()
    INDEX = auto()


@dataclass(frozen=True)
class Change:
    subject: Subject
    name: str
    title: str
    deed: str
    """added, removed or changed."""
    keys: Mapping[str, Redline]
    modifications: tuple[str, ...] = ()
    """Those that touch a clause in just one of the two texts."""
    finding: Finding | None = None
    effects: tuple[Finding, ...] = ()
    """What a parameter's new value does to each symbol that reads it."""
    start: int = field(default=-FOREVER, compare=False)
    end: int = field(default=FOREVER, compare=False)


def changes(old: Code, new: Code, *, prove: bool = True) -> Iterator[Change]:
    yield from _change(Subject.CODE, new.name, *({"timezone": code.timezone} for code in (old, new)))
    codes = CodePair(old, new)
    for number in _merged_order(old.clauses, new.clauses):
        yield from clause_changes(number, codes, prove=prove)
    for key in {**new.symbols, **old.symbols}:
        before, after = old.symbols.get(key), new.symbols.get(key)
        is_parameter = any(symbol.is_parameter for symbol in (before, after) if symbol)
        subject = Subject.PARAMETER if is_parameter else Subject.SYMBOL
        pair = _symbol_keys(before, old) if before else None, _symbol_keys(after, new) if after else None
        effects = parameter_findings(before, after, old, new) if prove and before and after else ()
        yield from (replace(change, effects=effects) for change in _change(subject, key, *pair))
    for name in {**new.indices, **old.indices}:
        was, now = old.indices.get(name), new.indices.get(name)
        yield from _change(
            Subject.INDEX, name, _index_keys(was) if was else None, _index_keys(now) if now else None
        )


def clause_changes(number: str, codes: CodePair, *, prove: bool = True) -> Iterator[Change]:
    """The change to one clause, if there is one."""
    before, after = codes.old.clauses.get(number), codes.new.clauses.get(number)
    ours, theirs = (clause.modified_by if clause else () for clause in (before, after))
    authors = tuple(name for name in (*ours, *theirs) if (name in ours) != (name in theirs))
    pair = _clause_keys(before) if before else None, _clause_keys(after) if after else None
    for change in _change(Subject.CLAUSE, number, *pair):
        yield replace(change, modifications=authors, finding=clause_finding(number, codes) if prove else None)


def original_clause(clause: Clause) -> Change:
    """A clause as it stands, with nothing marked."""
    keys = {key: _redline(key, value, value) for key, value in _clause_keys(clause).items() if value}
    return Change(Subject.CLAUSE, clause.number, clause.title, "original", keys)


def _merged_order(old: Mapping[str, Clause], new: Mapping[str, Clause]) -> list[str]:
    """The new text's order, with each clause that it lacks after the one that it followed."""
    order, place = list(new), 0
    for number in old:
        if number not in new:
            order.insert(place, number)
        place = order.index(number) + 1
    return order


def _change(subject: Subject, name: str, old: Keys | None, new: Keys | None) -> Iterator[Change]:
    before, after = old or {}, new or {}
    differing = (key for key in after or before if before.get(key) != after.get(key))
    redlines = {key: _redline(key, before.get(key), after.get(key)) for key in differing}
    keys = {key: pieces for key, pieces in redlines.items() if is_changed(pieces)}
    deed = "added" if old is None else "removed" if new is None else "changed"
    if keys or (old is None) != (new is None):
        latest = after or before
        yield Change(subject, name, str(latest.get("title") or latest.get("name") or ""), deed, keys)


def _redline(key: str, old: Node | str | None, new: Node | str | None) -> Redline:
    if not (isinstance(old, str) or isinstance(new, str)):
        return redline(old, new, WIDTH)
    before, after = str(old or ""), str(new or "")
    if key in _WORDING or before == after or ", " in before + after:
        return wording_redline(before, after)
    return tuple(
        piece for piece in (Piece(before, RedlineMark.REMOVED), Piece(after, RedlineMark.ADDED)) if piece.text
    )


def _clause_keys(clause: Clause) -> Keys:
    """`note` and `basis` are commentary on the Code, and no part of it."""
    return {
        "title": clause.title,
        "notwithstanding": ", ".join(sorted(clause.notwithstanding, key=natural_sort_key)),
        "for_purposes_of": ", ".join(sorted(clause.for_purposes_of, key=natural_sort_key)),
        "text": clause.text,
        "rule": clause.rule,
        "practice": clause.practice.value if clause.practice else None,
        "practice_note": clause.practice.note if clause.practice else None,
        "message": clause.message,
        "on_failure": None if clause.on_failure == Clause.on_failure else clause.on_failure,
    }


def _symbol_keys(symbol: Symbol, code: Code) -> Keys:
    written = partial(written_value, type=symbol.type, calendar=Calendar(code))
    values = [] if symbol.value is None else [written(symbol.value)]
    values += [
        f"{written(value)} {effective_text(effective, code)}" for effective, value in symbol.dated_values
    ]
    kind = symbol.type.name or symbol.type.index or symbol.type.sort
    return {
        "name": symbol.title,
        "unit": symbol.unit,
        "type": None if symbol.type.values or kind == "number" else str(kind),
        "values": ", ".join(symbol.type.values),
        "value": ", ".join(values),
        "default": None if symbol.default is None else written(symbol.default),
        "at_least": None if symbol.at_least is None else decimals.written(symbol.at_least),
        "at_most": None if symbol.at_most is None else decimals.written(symbol.at_most),
        "shape": "step" if symbol.step else None,
    }


def effective_text(effective: Effective, code: Code) -> str:
    basis = f" by {code.indices[effective.by].title}" if effective.by else ""
    return f"from {effective.day}{basis}"


def _index_keys(index: Index) -> Keys:
    span, spells = index.span, index.spells
    return {
        "name": index.title,
        "column": index.column,
        "kind": str(index.kind),
        "every": f"{span.minutes or ''} {span.unit}".strip() if span else None,
        "from": span.start_text if span else None,
        "named_by": "end" if span and span.named_by_end else None,
        "complete": "true" if index.complete else None,
        "values": ", ".join(index.values),
        "count": str(index.count or ""),
        "spells_of": spells.of if spells else None,
        "per": ", ".join(spells.per) if spells else None,
        "during": spells.during if spells else None,
        "starts": spells.starts if spells else None,
    }
