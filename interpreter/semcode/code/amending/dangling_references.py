"""Checks that no repealed clause is still used, and that each changed symbol exists."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from semcode.code.loading.modifications import Modification, Repeal
from semcode.code.model import Clause, Code, Symbol
from semcode.code.symbol_usage import keys_read
from semcode.language.printer import unparse
from semcode.language.tree import Kind
from semcode.messages import Message, did_you_mean


def check_repeals(
    code: Code, modifications: Sequence[Modification], repealed: Mapping[tuple[str, str], Clause]
) -> Iterator[Message]:
    """`repealed` has each clause as it last stood, under the Modification that repealed it and its number."""
    for modification in modifications:
        for edit in modification.edits:
            if isinstance(edit, Repeal) and (clause := repealed.get((modification.name, edit.number))):
                for use, mend, details in _uses(code, clause, modification):
                    text = f"{modification.name} repeals it, but {use}"
                    yield Message("still-used", text, edit.location, edit.number, mend, details=details)


def check_symbol_names(code: Code, base: Code, modifications: Sequence[Modification]) -> Iterator[Message]:
    """A misspelt name of a symbol to change would otherwise add a new one, and change nothing."""
    seen = set(base.symbols)
    for modification in modifications:
        for key, declaration in modification.symbols.items():
            # A declaration that could not be resolved is not in `code.symbols`, and has been reported.
            is_new = key in code.symbols and key not in seen
            if is_new and "name" not in declaration.fields and not _is_used(code, key):
                text = f"{modification.name} changes {key}, which is not declared and which no rule uses"
                same_name = [other.key for other in code.named(declaration.name) if other.key != key]
                likely = did_you_mean(key, seen) or did_you_mean(key, same_name) or ""
                mend = f"{likely} To add a new symbol, give it a `name`.".strip()
                yield Message("unknown-symbol", text, declaration.location, mend=mend)
        seen.update(modification.symbols)


def becomes_input(code: Code, repealed: Clause) -> str | None:
    """The key of a symbol that only a repealed clause calculated, if the Code still reads it."""
    symbol = code.symbols.get(repealed.defines or "")
    if symbol is None or symbol.is_parameter or _is_exception(repealed):
        return None
    is_undefined = all(map(_is_exception, code.defining(symbol.key)))
    return symbol.key if is_undefined and any(_readers(code, symbol)) else None


def _uses(code: Code, repealed: Clause, by: Modification) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    for clause in code.clauses.values() if repealed.number not in code.clauses else ():
        for key in ("notwithstanding", "for_purposes_of"):
            if repealed.number in getattr(clause, key):
                mend = f"Amend or repeal clause {clause.number} too."
                yield f"{_citation(clause)} names it under `{key}`", mend, _quote_rule(clause)
    if (needed := becomes_input(code, repealed)) and needed not in by.symbols:
        mend = f"Remove that use, or list {needed} under `symbols` in {by.name} to make it an input."
        for reader, details in _readers(code, code.symbols[needed]):
            yield f"it alone defines {needed}, which {reader} still reads", mend, details


def _is_exception(clause: Clause) -> bool:
    """Whether a clause only overrides a value that comes from elsewhere."""
    is_conditional = clause.rule is not None and clause.rule.part(Kind.WHEN) is not None
    return bool(clause.for_purposes_of) or (is_conditional and bool(clause.notwithstanding))


def _is_used(code: Code, key: str) -> bool:
    return bool(code.defining(key)) or any(_readers(code, code.symbols[key]))


def _readers(code: Code, symbol: Symbol) -> Iterator[tuple[str, tuple[str, ...]]]:
    for clause in code.clauses.values():
        if symbol.key in keys_read(code, clause):
            yield _citation(clause), _quote_rule(clause)
    for index in code.indices.values():
        if index.spells and symbol.name in (index.spells.during, index.spells.starts):
            yield f"the index `{index.name}`", ()


def _citation(clause: Clause) -> str:
    authors = f" (as written by {', '.join(clause.modified_by)})" if clause.modified_by else ""
    return f"clause {clause.number}{authors}"


def _quote_rule(clause: Clause) -> tuple[str, ...]:
    return (f"{clause.number}: {unparse(clause.rule)}",) if clause.rule else ()
