"""The entries of a list of terms, as the declarations of symbols and indices."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from semcode.code.legal_english import declarations
from semcode.code.legal_english.declarations import NEXT_FACT, WHETHER, Entry, Fact
from semcode.code.legal_english.names import cited_labels, indices_phrase
from semcode.code.legal_english.sentences import collapse_spaces
from semcode.code.legal_english.template import plain
from semcode.code.model import Code, symbol_key
from semcode.importing.faults.descriptions import unit_in
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.importing.rendered.layout import place_of
from semcode.importing.word.paragraphs import Block
from semcode.language.spelling import canonical_index
from semcode.messages import Location, refusal

_ITEM = re.compile(r"(?:[Ww]here\b:?\s*)?(?:\(\w{1,4}\)\s*)*(.*?)(?:; and|[;.])?\s*", re.DOTALL)
_SYMBOL = re.compile(
    r"\$?(?P<name>[^\W\d](?:\\?\w)*?)(?:_\{(?P<indices>[^{}]+)\}|\[(?P<typed>[^][]+)\])?\$?"
    r"\s+(?:is|are|means|denotes)\s+(?P<meaning>.+)",
    re.DOTALL,
)
_CITATIONS = r"paragraphs? (?:(?:[^\s“,]+|“.*?”(?: \(\S+\))?)(?:, | and |$))+"
_FORMS = (declarations.STATEMENT, declarations.CONDITION, declarations.QUOTED, declarations.TITLED)


@dataclass(frozen=True)
class Term:
    name: str
    indices: tuple[str, ...]
    entry: Entry
    """What it says, in the form that `stated_entry` gives."""
    is_exact: bool
    """Whether it is in the very words that `render` uses, and so may be taken to leave nothing out."""
    unread: tuple[str, ...]
    sources: tuple[str, ...]
    """The labels of the paragraphs that are said to calculate it."""
    location: Location

    @property
    def key(self) -> str:
        return symbol_key(self.name, self.indices)


def item_text(text: str) -> str:
    """Without its letter, or the punctuation that ends it."""
    found = _ITEM.fullmatch(collapse_spaces(text))
    return found[1] if found else text


def read_term(block: Block, code: Code) -> Term | None:
    found = _SYMBOL.fullmatch(item_text(block.text))
    if found is None or found["name"] in code.indices:
        return None
    name, indices = _symbol(found, Vocabulary(code))
    opening, *facts = _split_facts(found["meaning"])
    entry, is_exact, unread = _opening(opening, indices, code)
    sources = {fact: labels for fact in facts if (labels := _sources(fact))}
    unread += [fact for fact in facts if fact not in sources and not _add_fact(entry, fact, code)]
    if not is_exact and (unit := unit_in(found["meaning"], code)):
        entry.setdefault("unit", unit)
    return Term(
        name, indices, entry, is_exact, tuple(unread), tuple(chain(*sources.values())), place_of(block)
    )


def read_index(block: Block) -> tuple[str, Entry] | None:
    opening, *facts = NEXT_FACT.split(item_text(block.words))
    if (found := declarations.INDEX.match(opening)) is None:
        return None
    entry: Entry = {"name": found["name"]}
    for fact in facts:
        if (said := _stated(fact, declarations.INDEX_FACTS)) is None:
            raise refusal("unreadable-change", f"cannot read “{fact}” as said of an index", place_of(block))
        entry |= said
    spells = {key: entry.pop(key) for key in ("of", "per", "while", "starts") if key in entry}
    return found["index"], entry | ({"spells": spells} if spells else {})


def _symbol(found: re.Match[str], vocabulary: Vocabulary) -> tuple[str, tuple[str, ...]]:
    word = found["name"].replace("\\_", "_")
    if subscripts := found["indices"] or found["typed"]:
        letters = (one.strip().replace("\\_", "_") for one in subscripts.split(","))
        return word, tuple(canonical_index(i) for one in letters for i in vocabulary.indices_in(one))
    # Subscripts that were typed with no formatting are known by the Code, or by the words that follow.
    mentioned = frozenset(found["meaning"].replace(",", " ").split())
    name, indices = vocabulary.split_subscripts(word, mentioned & vocabulary.code.indices.keys())
    is_plain = symbol_key(name, indices) in vocabulary.code.symbols or mentioned.issuperset(indices)
    return (name, indices) if is_plain else (word, ())


def _split_facts(meaning: str) -> list[str]:
    """A name in quotation marks may hold anything."""
    quoted = re.match(r"the \w+ “.*?”(?=$|, | for | in | at )", meaning)
    end = quoted.end() if quoted else 0
    first, *others = NEXT_FACT.split(meaning[end:])
    return [meaning[:end] + first, *others]


def _opening(words: str, indices: Sequence[str], code: Code) -> tuple[Entry, bool, list[str]]:
    """The symbol's name and type, whether the words are exact, and any that follow its indices."""
    tail = plain(indices_phrase(indices, code))
    name, found, rest = words.rpartition(tail) if tail else (words, "", "")
    is_exact = bool(found or not tail)
    if not is_exact:
        name, rest = _without_indices(words, indices)
    name = name.removesuffix(",") if tail else name
    form, said = next(((one, said) for one in _FORMS if (said := one.match(name))), (None, None))
    title = said["name"] if said else re.sub(r"^an? ", "", name)
    entry: Entry = {"name": WHETHER + title if form is declarations.STATEMENT else title}
    entry |= {"type": "boolean"} if form in _FORMS[:2] else {}
    return entry, is_exact and bool(form) and not rest, [rest.strip(", ")] if rest.strip(", ") else []


def _without_indices(words: str, indices: Sequence[str]) -> tuple[str, str]:
    """The words before and after those that name the indices, however an author has put them."""
    letters = "|".join(map(re.escape, indices))
    mentions = re.search(
        rf"(?:,?(?: (?:for|in|at|and)|,)(?: each| the)?(?: [A-Z][\w-]*)* (?:{letters})\b)+", words
    )
    return (words[: mentions.start()], words[mentions.end() :]) if mentions else (words, "")


def _sources(fact: str) -> list[str]:
    matches = (one.match(fact, pattern={"clauses": _CITATIONS}) for one in declarations.SOURCES)
    return next((cited_labels(found["clauses"]) for found in matches if found), [])


def _add_fact(entry: Entry, fact: str, code: Code) -> bool:
    """Whether it could be read."""
    if member := declarations.MEMBER.match(fact):
        said: Entry | None = {"type": member["index"].split()[-1]}
    else:
        said = _dated_value(fact, code) or _stated(fact, declarations.SYMBOL_FACTS)
    if said and "value" in said:
        value = said["value"]
        said = {"value": [*entry.get("value", []), value if isinstance(value, dict) else {"value": value}]}
    elif said is None or said.keys() & entry.keys():
        return False
    entry |= said
    return True


def _dated_value(fact: str, code: Code) -> Entry | None:
    if found := declarations.DATED_BY.match(fact):
        return {
            "value": {"from": found["day"], "by": calendar_named(found["by"], code), "value": found["value"]}
        }
    found = declarations.DATED.match(fact)
    return found and {"value": {"from": found["day"], "value": found["value"]}}


def calendar_named(title: str, code: Code) -> str:
    """The letter of a calendar index; or the title again, for the loader to refuse."""
    calendars = (one for one in code.indices.values() if one.span)
    return next((one.name for one in calendars if collapse_spaces(one.title) == title), title)


def _stated(words: str, facts: Sequence[Fact]) -> dict[str, Any] | None:
    for key, only, template in facts:
        if found := template.match(words):
            value = only or found["value"]
            if key in ("values", "per"):
                return {key: re.split(r",? (?:and|or) |, ", value)}
            return None if key == "unit" and ", " in value else {key: value}
    return None
