"""Completes the declarations of new symbols that someone has typed in, with less said than `render` says."""

from __future__ import annotations

from dataclasses import replace

from semcode.code.model import Code, Symbol
from semcode.importing.faults.list_of_terms import title_in
from semcode.importing.inference.declarations import infer_declarations
from semcode.importing.rendered.pages import Pages
from semcode.importing.rendered.symbols import SymbolChanges
from semcode.importing.topic_file import declaration


def with_inferences(changes: SymbolChanges, pages: Pages, base: Code) -> SymbolChanges:
    exact = {term.key for _, term in pages.all_terms() if term.is_exact}
    new = [key for key in changes.stated if key not in base.symbols]
    symbols = {key: replace(pages.code.symbols[key], unit=changes.stated[key].get("unit")) for key in new}
    places = dict(changes.places)
    for clause in pages.clauses.values():
        if clause.rule and clause.location and (key := clause.defines) and key not in pages.code.symbols:
            target = clause.rule.children[0]
            title = title_in(clause.text, target.text) or target.text
            symbols[key] = Symbol(target.text, tuple(index.text for index in target.children), title)
            places[key] = target.location or clause.location
    typed = [symbol for key, symbol in symbols.items() if key not in exact]
    if not typed:
        return changes
    code = replace(pages.code, symbols={**base.symbols, **{key: symbols[key] for key in exact & {*symbols}}})
    inferred, notes = infer_declarations(typed, [c.rule for c in pages.clauses.values() if c.rule], code)
    completed = {key: declaration(symbol) | changes.stated.get(key, {}) for key, symbol in inferred.items()}
    return SymbolChanges(changes.stated | completed, places, [*changes.messages, *notes])
