"""A topic file laid over a version, as if its clauses had been pasted into a copy of the whole text."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from semcode.analysis.lowering.clause_precedence import is_general
from semcode.code.amending.symbol_changes import apply_change
from semcode.code.drafting.working_copy import Original, WorkingCopy
from semcode.code.loading.clauses import clause_parts, read_clause
from semcode.code.loading.keys import TOPIC_FILE
from semcode.code.loading.symbols import read_declarations, resolve_symbols
from semcode.code.model import Clause, Code
from semcode.code.workspace import Workspace
from semcode.code.yaml import nodes
from semcode.code.yaml.writer import to_plain_data
from semcode.messages import Message, Problems


def read_topic(path: Path, workspace: Workspace, version: str) -> tuple[WorkingCopy, tuple[Message, ...]]:
    """With a note for each clause that takes the place of one with another number."""
    problems, node = Problems(), nodes.read(path)
    fields = TOPIC_FILE.read(node, path.name, problems)
    problems.refuse_if_any()
    original, given = Original.of(workspace, version, ()), to_plain_data(node)
    code, clauses, notes = original.version.code, original.clauses, []
    own = read_declarations(fields.get("symbols", ()), problems)
    changed = {key: apply_change(original.declarations.get(key), one) for key, one in own.items()}
    declarations = {**original.declarations, **changed}
    entries: dict[str, object] = {number: {} for number in clauses}
    taken = {name.text.strip() for name, _ in fields.get("clauses", ())}
    for name, entry in fields.get("clauses", ()):
        with problems.gathering(name.text.strip()):
            new = read_clause(name.text.strip(), entry, name.location)
            number = _number_in(code, new, taken)
            clauses[number] = replace(clauses.get(number, new), **clause_parts(entry), location=new.location)
            entries[number] = given["clauses"][new.number]
            taken.add(number)
            if number != new.number:
                text = f"this takes the place of clause {number}, which calculates {new.defines}"
                notes.append(Message("replaces", text, new.location, severity="note"))
    amended = replace(code, symbols=resolve_symbols(declarations, code.indices, problems), clauses=clauses)
    problems.refuse_if_any()
    record = {"title": path.stem, **given, "clauses": entries}
    return WorkingCopy(original, record, fields, declarations, clauses, amended), tuple(notes)


def _number_in(code: Code, new: Clause, taken: Collection[str]) -> str:
    """A symbol has one general rule, so a new one amends the old, unless the topic gives that too."""
    peers = code.defining(new.defines or "")
    if not is_general(new) or any(one.number == new.number for one in peers):
        return new.number
    return next((one.number for one in peers if is_general(one) and one.number not in taken), new.number)
