"""An author's copy of a version's text: written out in full, and read back once they have changed it."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from semcode.code.amending.symbol_changes import apply_change, apply_symbol_changes
from semcode.code.loading.clauses import BLANK_CLAUSE, CLAUSE_PARTS, read_clause
from semcode.code.loading.indices import merge_indices, read_indices
from semcode.code.loading.keys import DRAFT_FILE, SYMBOL
from semcode.code.loading.symbols import Declaration, read_declarations, resolve_symbols
from semcode.code.model import Clause, Code
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.code.yaml import nodes
from semcode.code.yaml.shapes import Fields
from semcode.code.yaml.writer import dump_yaml, to_plain_data
from semcode.language.printer import unparse
from semcode.language.spelling import canonical_index
from semcode.messages import Message, Problems, did_you_mean, refusal


@dataclass(frozen=True)
class Original:
    """The text that a copy starts from."""

    version: Version
    declarations: Mapping[str, Declaration]
    """Those of every symbol in the version, copied or not."""
    chosen: tuple[str, ...]
    """The clauses that were asked for; none means all."""

    @staticmethod
    def of(workspace: Workspace, name: str, chosen: Sequence[str]) -> Original:
        version = workspace.version(name)
        problems = Problems()
        for number in chosen:
            if number not in version.code.clauses:
                mend = did_you_mean(number, version.code.clauses)
                problems.add(Message("unknown-clause", f"{name} has no clause {number}", mend=mend))
        own = workspace.source(version.code.name).declarations
        declarations = apply_symbol_changes(own, version.modifications, problems)
        problems.refuse_if_any()
        return Original(version, declarations, tuple(chosen))

    @property
    def clauses(self) -> dict[str, Clause]:
        """Without their acknowledgements, which a Modification can add to but not change."""
        every = self.version.code.clauses
        return {n: replace(every[n], acknowledged=()) for n in every if n in (self.chosen or every)}

    @property
    def symbols(self) -> dict[str, dict[str, Any]]:
        """The entries of the symbols that the copied clauses name."""
        rules = [clause.rule for clause in self.clauses.values() if clause.rule]
        names = {canonical_index(node.text) for rule in rules for _, node in rule.walk()}
        return {
            key: symbol_entry(declaration)
            for key, declaration in self.declarations.items()
            if not self.chosen or canonical_index(declaration.name) in names
        }

    @property
    def fingerprint(self) -> str:
        clauses = {
            number: clause_entry(clause) | {"rule": clause.rule and unparse(clause.rule.structure())}
            for number, clause in self.clauses.items()
        }
        text = json.dumps([self.symbols, clauses], sort_keys=True)
        # It starts with a letter so that no editor takes it for a number.
        return "f" + hashlib.sha256(text.encode()).hexdigest()[:11]

    def written_out(self, title: str) -> str:
        copied = {"version": self.version.name, "clauses": list(self.chosen), "fingerprint": self.fingerprint}
        return dump_yaml(
            {
                "title": title,
                "justification": "",
                "symbols": self.symbols,
                "clauses": {number: clause_entry(clause) for number, clause in self.clauses.items()},
                "copied": {key: value for key, value in copied.items() if value},
            }
        )


@dataclass(frozen=True)
class WorkingCopy:
    """A copy as its author left it."""

    original: Original
    entries: Mapping[str, Any]
    """The whole file, as plain values."""
    fields: Fields
    declarations: Mapping[str, Declaration]
    clauses: Mapping[str, Clause]
    code: Code
    """The version's whole text, with the copy in the place of what was copied."""

    @property
    def repealed(self) -> list[Clause]:
        return [clause for number, clause in self.original.clauses.items() if number not in self.clauses]


def clause_entry(clause: Clause) -> dict[str, Any]:
    given = [key for key in CLAUSE_PARTS if getattr(clause, key) != getattr(BLANK_CLAUSE, key)]
    return {key: to_plain_data(getattr(clause, key)) for key in sorted(given, key=lambda key: key == "rule")}


def symbol_entry(declaration: Declaration) -> dict[str, Any]:
    given = to_plain_data(declaration.fields)
    return {key.name: given[key.name] for key in SYMBOL.keys if given.get(key.name)}


def read_copy(path: Path, workspace: Workspace) -> WorkingCopy:
    problems = Problems()
    node = nodes.read(path)
    fields = DRAFT_FILE.read(node, path.name, problems)
    problems.refuse_if_any()
    original = _original(fields["copied"], workspace)
    base = original.version.code
    indices = merge_indices(
        [*base.indices.values(), *read_indices(fields.get("indices", ()), problems)], problems
    )
    declarations = _declarations(fields, original, problems)
    symbols = resolve_symbols({**original.declarations, **declarations}, indices, problems)
    clauses = _clauses(fields, original, problems)
    problems.refuse_if_any()
    copied = original.clauses
    kept = {number: clause for number, clause in base.clauses.items() if number not in copied}
    code = replace(base, indices=indices, symbols=symbols, clauses=kept | clauses)
    return WorkingCopy(original, to_plain_data(node), fields, declarations, clauses, code)


def _original(copied: Fields, workspace: Workspace) -> Original:
    """Against a text that has since changed, the copy would seem to undo that change."""
    original = Original.of(workspace, copied["version"], copied.get("clauses", ()))
    if original.fingerprint != copied["fingerprint"]:
        text = f"the text of {copied['version']} has changed since this copy was made"
        mend = "Start a new draft, and paste your changes into it."
        raise copied.fault("version", text, mend, "stale-draft")
    return original


def _declarations(fields: Fields, original: Original, problems: Problems) -> dict[str, Declaration]:
    """A symbol that was not copied changes in just the keys given, since its author saw no others."""
    found = read_declarations(fields.get("symbols", ()), problems)
    for key in (found.keys() & original.declarations.keys()) - original.symbols.keys():
        found[key] = apply_change(original.declarations[key], found[key])
    return found


def _clauses(fields: Fields, original: Original, problems: Problems) -> dict[str, Clause]:
    left_out = original.version.code.clauses.keys() - original.clauses.keys()
    found = {}
    for name, entry in fields.get("clauses", ()):
        number = name.text.strip()
        with problems.gathering(number):
            if number in left_out:
                text = f"{original.version.name} already has a clause with this number, which was not copied"
                mend = f"Choose another number, or start a draft with --clause {number} too."
                raise refusal("repeated-clause", text, name.location, mend)
            found[number] = read_clause(number, entry, name.location)
    return found
