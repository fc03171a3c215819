"""YAML as text, lists and keyed entries, each with its place in the file.

PyYAML only parses. Nothing is converted, so `4.150`, `01_11`, `23:30` and `NO` stay as written.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from semcode.code.yaml.errors import QUOTE_IT, explain_error
from semcode.code.yaml.outline import Entry, outline
from semcode.code.yaml.source_text import Locator, SourceText, normalise_white_space, read_source_text
from semcode.code.yaml.word_processor_signs import plain_number_or_date, with_plain_structure
from semcode.messages import Location, Message, Problems, Refusal, refusal

MAX_DEPTH = 40
MAX_ALIASED_NODES = 100_000
_MAX_ENTRIES = 1000
"""In a faulty file with more, to try each entry by itself would take too long."""


@dataclass(frozen=True)
class Scalar:
    text: str
    location: Location
    locate: Locator = field(compare=False, repr=False)
    """From an offset in `text` to its line and column in the file."""


@dataclass(frozen=True)
class ListNode:
    items: tuple[YamlNode, ...]
    location: Location


@dataclass(frozen=True)
class MapNode:
    entries: tuple[tuple[Scalar, YamlNode], ...]
    location: Location


YamlNode = Scalar | ListNode | MapNode


def read(path: Path) -> YamlNode:
    return read_text(read_source_text(path), str(path))


def read_text(text: str, file: str) -> YamlNode:
    """The file's one document. A file with nothing in it has no entries."""
    problems = Problems()
    document = _document(text, file, problems)
    problems.refuse_if_any()
    return document


def read_with_recovery(path: Path, problems: Problems) -> YamlNode:
    """The file without its entries that are not YAML. If no one entry is to blame, it is refused."""
    text, file = normalise_white_space(read_source_text(path)), str(path)
    try:
        return _document(text, file, problems)
    except Refusal as refused:
        broken = invalid_entries(text, file)
        if not broken:
            raise
        # The first is best explained with the whole file in view.
        problems.add(*refused.messages, *(message for _, later in broken[1:] for message in later.messages))
    return _document(_blank_out(text, broken), file, problems)


def invalid_entries(text: str, file: str) -> list[tuple[Entry, Refusal]]:
    """The entries that are not YAML by themselves, provided that the rest of the file is."""
    entries, broken = outline(text), []
    for entry in entries if len(entries) <= _MAX_ENTRIES else ():
        alone = entry.section + "\n" * (entry.line - 1) + entry.text
        # An alias may stand for a value in another entry.
        refused = _parse_error(re.sub(r"(?<=: )\*(?=\w+\s*([,}]|$))", "_", alone, flags=re.MULTILINE), file)
        if refused:
            broken.append((entry, refused))
    return [] if _parse_error(_blank_out(text, broken), file) else broken


def _parse_error(text: str, file: str) -> Refusal | None:
    try:
        _document(text, file, Problems())
    except Refusal as refused:
        return refused
    return None


def _blank_out(text: str, broken: list[tuple[Entry, Refusal]]) -> str:
    """The text with the broken entries' lines left blank, so that the others keep their numbers."""
    gone = {entry.line + offset for entry, _ in broken for offset in range(len(entry.lines))}
    return "\n".join("" if number in gone else line for number, line in enumerate(text.split("\n"), 1))


def _document(text: str, file: str, problems: Problems) -> YamlNode:
    builder = _NodeBuilder(SourceText(file, with_plain_structure(normalise_white_space(text))))
    document = builder.document()
    problems.add(*builder.problems.messages)
    return document


def _events(source: SourceText) -> Iterator[Any]:
    try:
        yield from yaml.parse(source.text, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, ValueError, OverflowError) as error:  # The last two come of absurd escapes.
        raise explain_error(error, source) from None


@dataclass(frozen=True)
class _SizedNode:
    """A node, with the size and height that it has once its aliases are written out."""

    node: YamlNode
    size: int = 1
    height: int = 1


class _NodeBuilder:
    def __init__(self, source: SourceText) -> None:
        self.source = source
        self.events = _events(source)
        self.anchors: dict[str, _SizedNode] = {}
        self.aliased = 0
        self.problems = Problems()

    def document(self) -> YamlNode:
        root: YamlNode | None = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if root is not None:
                    mend = "Remove the `---`, or move what follows it to a file of its own."
                    raise refusal("yaml", "a second document starts here", self._location(event), mend)
                root = self._build(next(self.events), 1).node
        if root is None or (isinstance(root, Scalar) and not root.text):
            return MapNode((), self.source.location(0))
        return root

    def _build(self, event: Any, depth: int) -> _SizedNode:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        if depth > MAX_DEPTH:
            raise self._too_deep(event)
        if event.tag is not None:
            text = "a value that starts with `!` is a YAML tag, and tags are not allowed"
            raise refusal("yaml", text, self._location(event), QUOTE_IT)
        is_scalar = isinstance(event, yaml.ScalarEvent)
        built = _SizedNode(self._scalar(event)) if is_scalar else self._collection(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = built
        return built

    def _scalar(self, event: Any) -> Scalar:
        if event.style == '"' and re.search(r"[\x00\ud800-\udfff]", event.value):
            text = "a backslash code in this text stands for no character"
            raise refusal("yaml", text, self._location(event), "Type the character itself.")
        start, end = event.start_mark.index, event.end_mark.index
        locate = Locator(self.source, event.value, event.style or "", start, end)
        return Scalar(plain_number_or_date(event.value), self._location(event), locate)

    def _collection(self, start: Any, depth: int) -> _SizedNode:
        parts = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            parts.append(self._build(event, depth + 1))
        nodes, place = tuple(part.node for part in parts), self._location(start)
        is_list = isinstance(start, yaml.SequenceStartEvent)
        node = ListNode(nodes, place) if is_list else MapNode(tuple(self._entries(nodes)), place)
        height = max((part.height for part in parts), default=0)
        return _SizedNode(node, 1 + sum(part.size for part in parts), 1 + height)

    def _entries(self, nodes: tuple[YamlNode, ...]) -> Iterator[tuple[Scalar, YamlNode]]:
        seen: dict[str, Scalar] = {}
        for key, value in zip(nodes[::2], nodes[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise refusal("yaml", "a key must be a name, not a list or a group", key.location, QUOTE_IT)
            if key.text in seen:
                self.problems.add(_repeated_key(seen[key.text], key))
            else:
                seen[key.text] = key
                yield key, value

    def _alias(self, event: Any, depth: int) -> _SizedNode:
        built = self.anchors.get(event.anchor)
        if built is None:
            text = f"`*{event.anchor}` repeats a value marked `&{event.anchor}`, and none comes before it"
            raise refusal("yaml", text, self._location(event), QUOTE_IT)
        if depth + built.height - 1 > MAX_DEPTH:
            raise self._too_deep(event)
        self.aliased += built.size
        if self.aliased > MAX_ALIASED_NODES:
            text = f"the aliases in this file repeat more than {MAX_ALIASED_NODES:,} values"
            raise refusal("yaml", text, self._location(event), "Use fewer aliases inside one another.")
        return built

    def _too_deep(self, event: Any) -> Refusal:
        return refusal("yaml", f"this is nested more than {MAX_DEPTH} levels deep", self._location(event))

    def _location(self, event: Any) -> Location:
        start = event.start_mark.index
        return self.source.location(start, max(1, event.end_mark.index - start))


def _repeated_key(first: Scalar, again: Scalar) -> Message:
    text = f"`{again.text}` is given twice, on lines {first.location.line} and {again.location.line}"
    return Message("repeated-key", text, again.location, mend="Remove one, or give it another name.")
