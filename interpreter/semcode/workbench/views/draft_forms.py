"""From what an author types or fills in on the Edit screen, to the next draft."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from itertools import chain, count
from string import ascii_uppercase
from typing import Any, Literal

from semcode.api.editing.cursor import subscripts_after, word_at
from semcode.api.editing.vocabulary import Vocabulary
from semcode.code.loading.clauses import NUMBERED
from semcode.code.model import Clause, symbol_key
from semcode.language.spelling import canonical_index
from semcode.messages import refusal
from semcode.workbench.drafts.clause_text import ClauseText
from semcode.workbench.drafts.draft import ClauseEdit, Draft

Part = Literal["formula", "wording", "title"]


@dataclass(frozen=True)
class Declaration:
    symbol: str = ""
    subscripts: tuple[str, ...] = ()
    kind: str = "parameter"
    name: str = ""
    unit: str = ""
    type: str = "number"
    value: str = ""


def with_typed(draft: Draft, clause: str, part: Part, text: str, original: ClauseText) -> Draft:
    """A part that is typed back to what it was is no longer a change."""
    edit = draft.edit_of(clause) or ClauseEdit(clause)
    if edit.action == "insert" or text != getattr(original, part):
        return draft.with_clause(clause, **{part: text})
    restored: dict[str, Any] = {part: None}
    return draft.with_edit(replace(edit, action="amend", **restored))


def clause_choices(base: Mapping[str, Clause], draft: Draft) -> dict[str, str]:
    """Each clause's label by its number, with those that the draft inserts or repeals."""
    titles = [(number, clause.title) for number, clause in base.items()]
    for edit in draft.clauses:
        if edit.action == "insert":
            place = next((n + 1 for n, (number, _) in enumerate(titles) if number == edit.after), len(titles))
            titles.insert(place, (edit.clause, ""))
    return {number: _clause_label(number, title, draft.edit_of(number)) for number, title in titles}


def _clause_label(number: str, title: str, edit: ClauseEdit | None) -> str:
    if edit and edit.title is not None:
        title = edit.title
    label = f"{number} {title}" if NUMBERED.match(number) or not title else f"{title} ({number})"
    return label.strip() + (" (repealed)" if edit and edit.action == "repeal" else "")


def number_after(clause: str, taken: Collection[str]) -> str:
    """As a legal text numbers an insertion: 4.2A after 4.2, and 4.2B after that."""
    stem = clause[:-1] if clause[-1:].isupper() and clause[-2:-1].isdigit() else clause
    endings = chain(ascii_uppercase, (f"Z{number}" for number in count(1)))
    return next(stem + end for end in endings if stem + end not in taken and stem + end > clause)


def with_new_clause(draft: Draft, number: str, title: str, after: str, taken: Collection[str]) -> Draft:
    if not number:
        raise refusal("missing-key", "the clause needs a number")
    if number in taken:
        mend = f"{number_after(number, taken)} is free."
        raise refusal("repeated-clause", f"there is already a clause {number}", mend=mend)
    return draft.with_inserted(number, after=after, formula="", wording="", title=title)


def guess_declaration(vocabulary: Vocabulary, formula: str, offset: int) -> Declaration:
    """For the symbol at an offset, from the way that the formula uses it."""
    word = word_at(formula, offset)
    written = subscripts_after(formula, word.end)
    names = (canonical_index(word_at(subscript.strip(), 0).text) for subscript in written)
    subscripts = tuple(dict.fromkeys(name for name in names if name in vocabulary.indices))
    is_defined_here = not formula[: word.start].strip()
    kind = "calculated" if is_defined_here else "input" if subscripts else "parameter"
    return Declaration(word.text, subscripts, kind)


def with_declared(draft: Draft, new: Declaration, vocabulary: Vocabulary) -> Draft:
    key = symbol_key(new.symbol, new.subscripts)
    if not new.symbol.isidentifier() or new.symbol in vocabulary.keywords:
        mend = "Start with a letter, and use only letters, digits and _. Choose its subscripts beside it."
        raise refusal("bad-name", f"'{new.symbol}' cannot be a symbol", mend=mend)
    if key in vocabulary.symbols and not any(edit.key == key and edit.kind for edit in draft.symbols):
        raise refusal("repeated-symbol", f"{key} is already the {vocabulary.symbols[key].name}")
    blanked = (replace(edit, value=None) if edit.key == key else edit for edit in draft.symbols)
    declared = replace(draft, symbols=tuple(blanked)).with_symbol(
        new.symbol, name=new.name, unit=new.unit, subscripts=new.subscripts, type=new.type, kind=new.kind
    )
    return with_value(declared, key, new.value) if new.kind == "parameter" else declared


def declaration_in(draft: Draft, key: str) -> Declaration | None:
    """What the author filled in, if the draft declares this symbol."""
    edit = next((edit for edit in draft.symbols if edit.key == key and edit.kind), None)
    if edit is None:
        return None
    symbol, _, subscripts = key.removesuffix("]").partition("[")
    found = Declaration(symbol, tuple(filter(None, subscripts.split(","))), edit.kind, edit.name, edit.unit)
    return replace(found, type=edit.type or found.type, value=edit.value or "")


def parameter_choices(vocabulary: Vocabulary, draft: Draft) -> dict[str, str]:
    entries = [entry for entry in vocabulary.symbols.values() if entry.declared.is_parameter]
    own = {edit.key: edit.key for edit in draft.symbols if edit.value is not None}
    return dict(sorted((own | {entry.key: f"{entry.key}: {entry.summary}" for entry in entries}).items()))


def with_value(draft: Draft, parameter: str | None, value: str) -> Draft:
    if not parameter:
        raise refusal("missing-key", "no parameter is chosen", mend="Choose one from the list.")
    if not value:
        raise refusal("missing-key", f"{parameter} needs a value")
    return draft.with_parameter(parameter, value.replace("\N{MINUS SIGN}", "-"))
