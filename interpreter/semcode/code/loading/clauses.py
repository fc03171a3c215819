"""Clauses from their entries, and their legal order."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from semcode.code.loading.keys import CLAUSE
from semcode.code.model import Acknowledgement, Clause, Practice
from semcode.code.yaml.shapes import Fields
from semcode.messages import Location

Rank = tuple[tuple[int, int, str], ...]

NUMBERED = re.compile(r"([A-Z]{1,3}\.)?[0-9]|[A-Z][0-9]")
BLANK_CLAUSE = Clause("")
CLAUSE_PARTS = tuple(key.name for key in CLAUSE.keys if key.name != "examples")
"""The keys of a clause's entry that are attributes of a Clause."""


def natural_sort_key(name: str) -> Rank:
    """A sort key that counts digits as numbers, so that 1.9 precedes 1.10, and 1.10 precedes 1.10A."""
    parts = re.findall(r"([0-9]{1,18})|([^\W\d_]+)", name)
    return (*((1, int(digits), "") if digits else (2, 0, word) for digits, word in parts), (0, 0, name))


def legal_rank(number: str, author: str, position: int) -> Rank:
    """Numbered clauses go by number. Named ones follow, in the order that each author wrote them."""
    return natural_sort_key(number) if NUMBERED.match(number) else ((3, 0, author), (3, position, ""))


def clause_parts(fields: Fields) -> dict[str, Any]:
    """The attributes of a Clause that an entry gives."""
    parts = {name: fields.get(name, getattr(BLANK_CLAUSE, name)) for name in CLAUSE_PARTS if name in fields}
    if practice := parts.get("practice"):
        parts["practice"] = Practice(practice["value"], practice["note"]) if practice.is_valid else None
    if known := parts.get("acknowledged"):
        parts["acknowledged"] = tuple(Acknowledgement(k.text.strip(), why, k.location) for k, why in known)
    return parts


def read_clause(number: str, fields: Fields, location: Location) -> Clause:
    clause = replace(Clause(number, location=location), **clause_parts(fields))
    if fields.is_valid and clause.rule is None and not (clause.text or clause.title or clause.note):
        raise fields.fault("rule", "the clause is empty", "Give it a `rule` or `text`.", "missing-key")
    return clause
