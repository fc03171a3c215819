"""Suppresses findings that only follow from a part of a file that could not be read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass
from pathlib import Path

from semcode import overlay
from semcode.code.model import Code
from semcode.code.symbol_usage import keys_read
from semcode.code.yaml.nodes import invalid_entries
from semcode.code.yaml.outline import Entry, outline
from semcode.code.yaml.source_text import normalise_white_space, read_source_text
from semcode.language.parser import canonical_index
from semcode.messages import Message, Refusal

_OF_NAMES = (
    *("unknown-symbol", "unknown-index", "unknown-type", "unknown-value", "unknown-clause"),
    *("wrong-subscript", "broken-reference", "absent-target"),
)
_OF_DECLARATIONS = ("unit-mistake", "type-mistake", "unknown-value", "curved-signal")
_BETWEEN_CLAUSES = ("still-used", "cycle", "unordered-clauses")
_OF_EDITS = ("absent-target", "ambiguous-target")

_WORD = re.compile(r"\w+(?:\.\w+)*(?:\(\w+\))*")
_KEY = r"""["']?([\w.()]+) *(\[[^\]]*\])?["']? *:"""
_EDITED = re.compile(r"""\b(amend|insert|repeal) *: *["']?([\w.()]+)""")
_VALUES = re.compile(r": *\[([^\]]*)\]|^ *- (\w+) *$", re.MULTILINE)
_DEFINED = re.compile(r"""\brule\W*?[\s"'](\w+)|\b(\w+) *\[[^\]]*\] *=""")


@dataclass(frozen=True)
class UnreadPart:
    """What the text around one fault seems to say. It has not been parsed, so this goes by its words."""

    fault: Message
    words: Set[str]
    absent: Set[str]
    """The symbols, indices, values and clauses that it would have given the Code."""
    symbols: Set[str]
    """The names of the symbols that it declares."""
    clauses: Set[str]
    """The numbers of the clauses that it writes or edits."""
    governed: Set[str]
    """The names of the symbols that its rules define or constrain."""

    def explains(self, finding: Message, code: Code) -> bool:
        said = words_of(finding.text)
        if finding.code in _OF_NAMES and said & self.absent:
            return True
        if finding.code in _OF_DECLARATIONS:
            return self._changes_a_type(finding, code)
        if finding.code in _BETWEEN_CLAUSES:
            return bool(words_of(" ".join([finding.text, *finding.details])) & self.clauses)
        if finding.code in _OF_EDITS:
            return _file(finding) != _file(self.fault) and self._may_write_target(finding)
        return self.may_use(finding, code)

    def may_use(self, finding: Message, code: Code) -> bool:
        """Whether a finding is that nothing uses a symbol which this text names."""
        is_unused = finding.code in ("unused-symbol", "unknown-symbol") and finding.clause is None
        symbols = (symbol for symbol in code.symbols.values() if symbol.location == finding.location)
        return is_unused and any(canonical_index(symbol.name) in self.words for symbol in symbols)

    def _may_write_target(self, finding: Message) -> bool:
        """An edit that names no clause of the Code may have been meant for any."""
        quoted = words_of("".join(finding.text.split("`")[1:2]))
        is_misdirected = self.fault.code == "absent-target" and bool(quoted) and quoted <= self.words
        return is_misdirected or finding.clause in self.clauses

    def _changes_a_type(self, finding: Message, code: Code) -> bool:
        clause = code.clauses.get(finding.clause or "")
        keys = (*keys_read(code, clause), clause.defines or "") if clause else ()
        # An edit that was not made may be what brings a clause into line with a changed symbol.
        is_unedited = (
            clause is not None and clause.number in self.clauses and _file(finding) != _file(self.fault)
        )
        return is_unedited or bool(_names(keys) & self.symbols)


def unread_parts(code: Code) -> list[UnreadPart]:
    return [_unread_part(fault, code) for fault in code.faults]


def independent_findings(
    findings: Iterable[Message], unread: Sequence[UnreadPart], code: Code
) -> Iterator[Message]:
    """The faults met in reading, then the findings; each only if no fault before it explains it."""
    for position, finding in enumerate([*(part.fault for part in unread), *findings]):
        if not any(part.explains(finding, code) for part in unread[:position]):
            yield finding


def incomplete_clauses(unread: Sequence[UnreadPart], code: Code) -> set[str]:
    """The clauses that may not mean what they would if everything had been read."""
    numbers = {number for part in unread for number in part.clauses}
    names = {name for part in unread for name in (*part.symbols, *part.governed)}
    keys = {key for key, symbol in code.symbols.items() if symbol.name in names}
    return {
        number
        for number, clause in code.clauses.items()
        if number in numbers or (keys and keys & {clause.defines, *keys_read(code, clause)})
    }


def words_of(text: str) -> set[str]:
    return {form for word in _WORD.findall(text) for form in (word, canonical_index(word))}


def _unread_part(fault: Message, code: Code) -> UnreadPart:
    entries = _entries_at(fault)
    text = "\n".join(entry.text for entry in entries)
    # A section whose name is misspelt may be of either kind.
    declarations = _outside(entries, "clauses", "edits", "examples")
    declared = {key for entry in declarations for key in _keys(entry)}
    numbers = {key for entry in _outside(entries, "symbols", "indices", "examples") for key in _keys(entry)}
    edits = _EDITED.findall(text)
    added = {*declared, *numbers, *(number for verb, number in edits if verb == "insert")}
    absent = _names(added.difference(code.symbols, code.indices, code.clauses))
    values = ("".join(found) for entry in declarations for found in _VALUES.findall(entry.text))
    defined = {"".join(found) for found in _DEFINED.findall(text)}
    return UnreadPart(
        fault,
        words=words_of(text) | words_of(" ".join(re.findall(r"\w+", text))),
        absent=words_of(" ".join([*absent, *(values if declared else ())])),
        symbols=_names(declared),
        clauses=numbers.intersection(code.clauses).union(number for _, number in edits),
        governed=words_of(text) if "require" in defined else defined,
    )


def _outside(entries: Iterable[Entry], *sections: str) -> list[Entry]:
    return [entry for entry in entries if (entry.section or entry.text).partition(":")[0] not in sections]


def _names(keys: Iterable[str]) -> set[str]:
    return {key.partition("[")[0] for key in keys}


def _keys(entry: Entry) -> Iterator[str]:
    """What an entry declares. A section written in braces has all of its entries on its own line."""
    if entry.section:
        found = re.findall(rf"^\s*{_KEY[:-1]}", entry.text) if entry.text.split()[0] != "-" else []
    else:
        found = re.findall(rf"[{{,]\s*{_KEY} *\{{", entry.text)
    for name, subscripts in found:
        indices = ",".join(map(canonical_index, re.findall(r"\w+", subscripts)))
        yield f"{name}[{indices}]" if indices else name


def _entries_at(fault: Message) -> list[Entry]:
    if fault.location is None or (fault.code == "missing-key" and fault.location.column <= 1):
        return []
    path, line = Path(fault.location.file), fault.location.line
    try:
        text = normalise_white_space(read_source_text(path))
    except Refusal:
        content = overlay.read_bytes(path)[:1_000_000] if line else b""
        return outline(normalise_white_space(content.decode(errors="replace")))
    entries = outline(text)
    if fault.code == "yaml":
        return [entry for entry, _ in invalid_entries(text, str(path))] or entries
    at = [entry for entry in entries if entry.line <= line][-1:]
    return [*at, *(entry for head in at for entry in entries if entry.section == head.lines[0])]


def _file(message: Message) -> str | None:
    return message.location.file if message.location else None
