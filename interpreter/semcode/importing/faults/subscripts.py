"""Subscripts that are wrong, free, or summed over and never used."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from semcode.code.model import Code, Index, IndexKind, Symbol
from semcode.importing.faults.descriptions import Term
from semcode.importing.formulas.references import fits, indices_of, key_of, symbols_in
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.language.tree import Kind, Node
from semcode.messages import Message, listed

_LOOK_ALIKES = {"y": "γ", "Q": "Ω", "w": "ω", "v": "ν", "p": "ρ"}
"""What a scanner makes of Greek letters."""
_MINUTES = {"minutes": 0, "day": 1440, "week": 7 * 1440, "month": 31 * 1440, "year": 366 * 1440}


def look_alike_letters(rules: Sequence[Node], code: Code) -> dict[str, str]:
    """The letters that the Code lacks, where it has their Greek look-alike and the formulas use that too."""
    names = {node.text for rule in rules for _, node in rule.walk()}
    return {
        latin: greek
        for latin, greek in _LOOK_ALIKES.items()
        if latin not in code.indices and greek in code.indices and greek in names
    }


def respell_indices(node: Node, letters: dict[str, str], notes: list[Message]) -> Node:
    children = []
    for child in node.children:
        if node.kind is Kind.REFERENCE and child.kind is Kind.NAME and child.text in letters:
            text = f"the Code has no index {child.text}, so it is read as {letters[child.text]}"
            if all(note.text != text for note in notes):
                notes.append(Message("look-alike-index", text, child.location, severity="warning"))
            children.append(replace(child, text=letters[child.text]))
        else:
            children.append(respell_indices(child, letters, notes))
    return replace(node, children=tuple(children))


def subscript_faults(rule: Node, terms: Sequence[Term], vocabulary: Vocabulary) -> list[Message]:
    """A free index is given once, at the first place where it shows."""
    target = rule.children[0]
    bound = frozenset(index.text for index in target.children)
    unbound = {fault.text: fault for fault in reversed(list(_unbound_indices(rule, bound, vocabulary)))}
    wrong = [*_reordered(target, vocabulary.code), *_wrong_subscripts(rule, terms, vocabulary)]
    wrong += _repeated_indices(rule, vocabulary)
    explained = {("free-subscript", fault.location) for fault in wrong if fault.severity == "error"}
    return [*wrong, *(one for one in unbound.values() if (one.code, one.location) not in explained)]


def _reordered(target: Node, code: Code) -> Iterator[Message]:
    """Other subscripts on the left make a new symbol, but the same in another order are a slip."""
    for symbol in code.named(target.text) if key_of(target) not in code.symbols else ():
        if set(symbol.indices) == set(indices_of(target)):
            text = f"the formula has {key_of(target)}, but {code.name} has {symbol.key}"
            yield Message("wrong-subscript", text, target.location, mend=f"Write {symbol.key}.")


def _repeated_indices(rule: Node, vocabulary: Vocabulary) -> Iterator[Message]:
    for use in symbols_in(rule, vocabulary):
        indices = list(filter(None, indices_of(use)))
        if len(set(indices)) < len(indices) and not vocabulary.code.named(use.text):
            yield Message("wrong-subscript", f"{key_of(use)} has the same index twice", use.location)


def _mend(use: Node, keys: Sequence[str], code: Code) -> str:
    alike = (one for one in code.symbols.values() if one.name.casefold() == use.text.casefold())
    meant = next((one for one in alike if fits(use, one.indices)), None)
    return f"Did you mean {meant.key}? Capitals matter." if meant else f"Write {listed(keys, 'or')}."


def _wrong_subscripts(rule: Node, terms: Sequence[Term], vocabulary: Vocabulary) -> Iterator[Message]:
    target, *uses = symbols_in(rule, vocabulary)
    for use in uses:
        own = [node for node in (target, *(term.symbol for term in terms)) if node.text == use.text]
        declared = vocabulary.code.named(use.text)
        keys = [one.key for one in declared] or list(dict.fromkeys(map(key_of, own)))
        if not keys or any(_matches(use, one, vocabulary.code) for one in declared):
            continue
        is_listed = any(fits(use, indices_of(node)) for node in own)
        source = vocabulary.code.name if declared else "the list of terms"
        text = f"the formula has {key_of(use)}, but {source} has {listed(keys)}"
        if not is_listed:
            yield Message("wrong-subscript", text, use.location, mend=_mend(use, keys, vocabulary.code))
        elif declared:
            yield Message("wrong-subscript", text, use.location, severity="warning")


def _matches(use: Node, symbol: Symbol, code: Code) -> bool:
    """A step holds from each event to the next, so it may be read at any instant."""
    signals = [
        index.name for index in code.indices.values() if index.kind is IndexKind.SIGNAL and symbol.step
    ]
    events = {name for name in symbol.indices if code.indices[name].kind is IndexKind.EVENT}
    held = ([signal if name in events else name for name in symbol.indices] for signal in signals)
    return any(fits(use, indices) for indices in (symbol.indices, *held))


def _unbound_indices(node: Node, bound: frozenset[str], vocabulary: Vocabulary) -> Iterator[Message]:
    if node.kind is Kind.AGGREGATE:
        binders = node.children[-1].parts(Kind.BINDER)
        yield from _unused_binders(node, binders, vocabulary)
        bound |= {binder.text for binder in binders}
    if node.kind in (Kind.REFERENCE, Kind.BINDER):
        for child, index in zip(node.children, indices_of(node), strict=True):
            if index and not vocabulary.has_symbol(index):
                yield from _free_index(
                    child.children[0] if child.children else child, node, bound, vocabulary
                )
    for child in node.children:
        yield from _unbound_indices(child, bound, vocabulary)


def _free_index(index: Node, owner: Node, bound: frozenset[str], vocabulary: Vocabulary) -> Iterator[Message]:
    if not vocabulary.has_index(index.text):
        yield _unknown_index(index, vocabulary.code)
    elif index.text not in bound and not _is_implied(index.text, bound, vocabulary.code):
        text = f"{index.text} is free: it is not on the left side, and no sum runs over it"
        title = vocabulary.code.indices[index.text.rstrip("'")].title
        mend = f"Sum over {index.text}, or say which {title} is meant."
        yield Message("free-subscript", text, owner.location, mend=mend)


def _unused_binders(aggregate: Node, binders: Sequence[Node], vocabulary: Vocabulary) -> Iterator[Message]:
    used = {node.text for _, node in aggregate.walk() if node.kind is Kind.NAME}
    for binder in binders:
        if binder.text not in used:
            text = f"this {aggregate.text} runs over {binder.text}, which its terms do not use"
            yield Message(
                "unused-subscript", text, binder.location, mend="Run it over an index of its terms."
            )
        elif not vocabulary.has_index(binder.text):
            yield _unknown_index(binder, vocabulary.code)


def _unknown_index(index: Node, code: Code) -> Message:
    greek = _LOOK_ALIKES.get(index.text)
    mend = f"Did you mean {greek}?" if greek in code.indices else f"Its indices are {listed(code.indices)}."
    return Message("unknown-index", f"{code.name} has no index {index.text}", index.location, mend=mend)


def _is_implied(name: str, bound: frozenset[str], code: Code) -> bool:
    """In a formula for a period, the day is the one that the period is in."""
    index = code.indices.get(name)
    times = [code.indices[one] for one in bound if one in code.indices and code.indices[one].is_time]
    if index is None or index.kind not in (IndexKind.CALENDAR, IndexKind.SPELL):
        return False
    return any(_length(time, code) < _length(index, code) for time in times)


def _length(index: Index, code: Code) -> int:
    if index.spells:
        return _length(code.indices[index.spells.of], code) + 1
    return index.span.minutes + _MINUTES[index.span.unit] if index.span else 0
