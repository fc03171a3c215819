"""What a document's lists of terms declare or change. One symbol may be in many of them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from semcode.code.drafting.modification import symbol_change
from semcode.code.legal_english.declarations import Entry, stated_entry
from semcode.code.legal_english.notation import listed_symbols
from semcode.code.legal_english.sentences import DEFINITIONS
from semcode.code.loading.symbols import Declaration
from semcode.code.model import Code
from semcode.importing.rendered.pages import Pages
from semcode.importing.rendered.terms import Term
from semcode.messages import Location, Message, Severity

_INSTANT = re.compile(r"(\d{4}-\d\d-\d\d) ([\d:]+) UTC")
_WAYS = "Use words such as “expressed in”, “set at”, “not less than” and “taken as … where none is given”."


@dataclass(frozen=True)
class SymbolChanges:
    stated: dict[str, Entry] = field(default_factory=dict)
    """All that is now said of each symbol that is new or changed."""
    places: dict[str, Location] = field(default_factory=dict)
    messages: list[Message] = field(default_factory=list)


@dataclass(frozen=True)
class _Mention:
    term: Term
    clause: str
    is_restated: bool
    """Whether the base lists the symbol in this very place, so that what is left out has been taken out."""
    earlier: Entry
    """What it said before the tracked changes."""

    def says(self, key: str, known: Entry) -> bool:
        """Whether it gives a key, or else shows that the symbol no longer has it."""
        entry = self.term.entry
        if key in entry:
            return (
                key != "name"
                or not known
                or self.is_restated
                or bool(self.term.is_exact and self.term.indices)
            )
        if key == "type" and key not in self.earlier:
            # An earlier release did not print types, but for those of conditions and enumerations.
            is_retyped = any(entry.get(one) != known.get(one) for one in ("unit", "values"))
            return self.is_restated and (known.get(key) == "boolean" or is_retyped)
        return self.is_restated and (key != "shape" or key in self.earlier)


def read_symbol_changes(pages: Pages, before: Pages, code: Code) -> SymbolChanges:
    changes = SymbolChanges()
    for key, mentions in _mentions(pages, before, code).items():
        known = stated_entry(code.symbols[key], code) if key in code.symbols else {}
        keys = dict.fromkeys([*known, *(name for one in mentions for name in one.term.entry)])
        entry = {name: value for name in keys if (value := _settle(name, mentions, known, changes.messages))}
        unread = [words for one in mentions for words in one.term.unread]
        changes.messages.extend(_unread_messages(mentions, bool(known)))
        if entry != known:
            changes.stated[key] = entry | ({"note": "; ".join(unread)} if unread else {})
            changed = (one.term for one in mentions if one.term.entry == entry)
            changes.places[key] = next(changed, mentions[0].term).location
    return changes


def _mentions(pages: Pages, before: Pages, code: Code) -> dict[str, list[_Mention]]:
    found: dict[str, list[_Mention]] = {}
    for number, terms in pages.terms.items():
        listed = listed_symbols(code.clauses[number], code) if number in code.clauses else set()
        earlier = {term.key: term.entry for term in before.terms.get(number, ())}
        for term in terms:
            is_restated = term.key in listed or (number == DEFINITIONS and term.key in code.symbols)
            found.setdefault(term.key, []).append(
                _Mention(term, number, is_restated, earlier.get(term.key, {}))
            )
    return found


def _settle(key: str, mentions: Sequence[_Mention], known: Entry, messages: list[Message]) -> Any:
    """One entry may differ from the base, and the rest from it, but two may not differ in two ways."""
    changed = [one for one in mentions if one.says(key, known) and one.term.entry.get(key) != known.get(key)]
    value = changed[0].term.entry.get(key) if changed else known.get(key)
    for one in mentions:
        is_full = one.says(key, known) or (one.term.is_exact and key not in ("name", "type", "shape"))
        if is_full and one.term.entry.get(key) != value and (changed or one.term.indices):
            messages.append(_disagreement(one, key, changed[0] if changed else None, one in changed))
    return value


def _disagreement(mention: _Mention, key: str, other: _Mention | None, is_clash: bool) -> Message:
    where = f"paragraph {other.term.location.line} of the document" if other else "the Code"
    outcome = "" if is_clash else ", which is followed"
    text = f"this entry and {where}{outcome}{outcome and ','} differ on the `{key}` of {mention.term.key}"
    severity: Severity = "error" if is_clash else "warning"
    return Message("terms-differ", text, mention.term.location, mention.clause, "Make them agree.", severity)


def _unread_messages(mentions: Sequence[_Mention], is_known: bool) -> Iterator[Message]:
    outcome = "so it would make no edit" if is_known else "so it is kept only as a note"
    for one in mentions:
        for words in one.term.unread:
            text = f"“{words}” cannot be read as said of {one.term.key}, {outcome}"
            severity: Severity = "error" if is_known else "warning"
            yield Message("change-left-out", text, one.term.location, one.clause, _WAYS, severity)


def symbol_entries(
    stated: Mapping[str, Entry], indexed: Code, code: Code, declared: Mapping[str, Declaration]
) -> dict[str, Entry]:
    """The `symbols` of the Modification."""
    found = {}
    for key, entry in stated.items():
        old = _in_file(stated_entry(code.symbols[key], code), code) if key in code.symbols else {}
        change = symbol_change(old, _in_file(entry, indexed))
        if "add_values" in change and not declared[key].fields.get("values"):
            # It takes its values from another symbol, and has only to part from that one if they differ.
            del change["add_values"]
            sources = (
                one
                for name, one in stated.items()
                if name in declared and declared[name].fields.get("values")
            )
            change |= (
                {}
                if any(one.get("values") == entry["values"] for one in sources)
                else {"values": entry["values"]}
            )
        found[key] = change
    return {key: change for key, change in found.items() if change}


def _in_file(entry: Entry, code: Code) -> Entry:
    """An entry as a rule file has it."""
    entry = {key: value if key in ("name", "unit", "note") else _typed(value) for key, value in entry.items()}
    if len(values := entry.get("value", ())) == 1 and "from" not in values[0]:
        entry["value"] = values[0]["value"]
    index = code.indices.get(entry.get("type", ""))
    is_implied = {
        "shape": entry.get("shape") == "linear",
        "values": index and [*index.values] == entry.get("values"),
    }
    return {key: value for key, value in entry.items() if not is_implied.get(key)}


def _typed(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_typed, value))
    if isinstance(value, dict):
        return {key: _typed(one) for key, one in value.items()}
    return _INSTANT.sub(r"\1T\2Z", value).replace("−", "-")
