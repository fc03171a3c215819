"""YAML as text, lists and keyed entries, each with its place in the file.

PyYAML only parses. Nothing is converted, so `4.150`, `01_11`, `23:30` and `NO` stay as written.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

import yaml

from semcode.code.yaml.errors import QUOTE_IT, explained
from semcode.code.yaml.outline import Entry, outline
from semcode.code.yaml.source_text import Locator, Source, load, tidied
from semcode.code.yaml.word_processor_signs import plain_figure, with_plain_structure
from semcode.messages import Location, Message, Problems, Refusal, refusal

MAX_DEPTH = 40
MAX_ALIASED_NODES = 100_000
_MOST_ENTRIES = 1000
"""In a faulty file with more, to try each entry by itself would take too long."""


class Locate(Protocol):
    def __call__(self, offset: int, width: int = 1) -> Location: ...


@dataclass(frozen=True)
class Scalar:
    text: str
    location: Location
    locate: Locate = field(compare=False, repr=False)
    """From an offset in `text` to its line and column in the file."""


@dataclass(frozen=True)
class Items:
    items: tuple[YamlNode, ...]
    location: Location


@dataclass(frozen=True)
class Entries:
    entries: tuple[tuple[Scalar, YamlNode], ...]
    location: Location


YamlNode = Scalar | Items | Entries


def read(path: Path) -> YamlNode:
    return read_text(load(path), str(path))


def read_text(text: str, file: str) -> YamlNode:
    """The file's one document. A file with nothing in it has no entries."""
    problems = Problems()
    document = _document(text, file, problems)
    problems.refuse_if_any()
    return document


def read_around_faults(path: Path, problems: Problems) -> YamlNode:
    """The file without its entries that are not YAML. If no one entry is to blame, it is refused."""
    text, file = tidied(load(path)), str(path)
    try:
        return _document(text, file, problems)
    except Refusal as refused:
        broken = unparsed(text, file)
        if not broken:
            raise
        # The first is best explained with the whole file in view.
        problems.add(*refused.messages, *(message for _, later in broken[1:] for message in later.messages))
    return _document(_without(text, broken), file, problems)


def unparsed(text: str, file: str) -> list[tuple[Entry, Refusal]]:
    """The entries that are not YAML by themselves, provided that the rest of the file is."""
    entries, broken = outline(text), []
    for entry in entries if len(entries) <= _MOST_ENTRIES else ():
        alone = entry.section + "\n" * (entry.line - 1) + entry.text
        # An alias may stand for a value in another entry.
        refused = _refused(re.sub(r"(?<=: )\*(?=\w+\s*([,}]|$))", "_", alone, flags=re.MULTILINE), file)
        if refused:
            broken.append((entry, refused))
    return [] if _refused(_without(text, broken), file) else broken


def _refused(text: str, file: str) -> Refusal | None:
    try:
        _document(text, file, Problems())
    except Refusal as refused:
        return refused
    return None


def _without(text: str, broken: list[tuple[Entry, Refusal]]) -> str:
    """Their lines are left blank, so that the others keep their numbers."""
    gone = {entry.line + offset for entry, _ in broken for offset in range(len(entry.lines))}
    return "\n".join("" if number in gone else line for number, line in enumerate(text.split("\n"), 1))


def _document(text: str, file: str, problems: Problems) -> YamlNode:
    composer = _Composer(Source(file, with_plain_structure(tidied(text))))
    document = composer.document()
    problems.add(*composer.problems.messages)
    return document


def _events(source: Source) -> Iterator[Any]:
    try:
        yield from yaml.parse(source.text, Loader=yaml.BaseLoader)
    except (yaml.YAMLError, ValueError, OverflowError) as error:  # The last two come of absurd escapes.
        raise explained(error, source) from None


@dataclass(frozen=True)
class _Composed:
    """A node, with the size and height that it has once its aliases are written out."""

    node: YamlNode
    size: int = 1
    height: int = 1


class _Composer:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.events = _events(source)
        self.anchors: dict[str, _Composed] = {}
        self.aliased = 0
        self.problems = Problems()

    def document(self) -> YamlNode:
        root: YamlNode | None = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if root is not None:
                    mend = "Remove the `---`, or move what follows it to a file of its own."
                    raise refusal("yaml", "a second document starts here", self._place(event), mend)
                root = self._compose(next(self.events), 1).node
        if root is None or (isinstance(root, Scalar) and not root.text):
            return Entries((), self.source.location(0))
        return root

    def _compose(self, event: Any, depth: int) -> _Composed:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        if depth > MAX_DEPTH:
            raise self._too_deep(event)
        if event.tag is not None:
            text = "a value that starts with `!` is a YAML tag, and tags are not allowed"
            raise refusal("yaml", text, self._place(event), QUOTE_IT)
        is_scalar = isinstance(event, yaml.ScalarEvent)
        composed = _Composed(self._scalar(event)) if is_scalar else self._collection(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = composed
        return composed

    def _scalar(self, event: Any) -> Scalar:
        if event.style == '"' and re.search(r"[\x00\ud800-\udfff]", event.value):
            text = "a backslash code in this text stands for no character"
            raise refusal("yaml", text, self._place(event), "Type the character itself.")
        start, end = event.start_mark.index, event.end_mark.index
        locate = Locator(self.source, event.value, event.style or "", start, end)
        return Scalar(plain_figure(event.value), self._place(event), locate)

    def _collection(self, start: Any, depth: int) -> _Composed:
        parts = []
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            parts.append(self._compose(event, depth + 1))
        nodes, place = tuple(part.node for part in parts), self._place(start)
        is_list = isinstance(start, yaml.SequenceStartEvent)
        node = Items(nodes, place) if is_list else Entries(tuple(self._entries(nodes)), place)
        height = max((part.height for part in parts), default=0)
        return _Composed(node, 1 + sum(part.size for part in parts), 1 + height)

    def _entries(self, nodes: tuple[YamlNode, ...]) -> Iterator[tuple[Scalar, YamlNode]]:
        seen: dict[str, Scalar] = {}
        for key, value in zip(nodes[::2], nodes[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise refusal("yaml", "a key must be a name, not a list or a group", key.location, QUOTE_IT)
            if key.text in seen:
                self.problems.add(_repeated(seen[key.text], key))
            else:
                seen[key.text] = key
                yield key, value

    def _alias(self, event: Any, depth: int) -> _Composed:
        composed = self.anchors.get(event.anchor)
        if composed is None:
            text = f"`*{event.anchor}` repeats a value marked `&{event.anchor}`, and none comes before it"
            raise refusal("yaml", text, self._place(event), QUOTE_IT)
        if depth + composed.height - 1 > MAX_DEPTH:
            raise self._too_deep(event)
        self.aliased += composed.size
        if self.aliased > MAX_ALIASED_NODES:
            text = f"the aliases in this file repeat more than {MAX_ALIASED_NODES:,} values"
            raise refusal("yaml", text, self._place(event), "Use fewer aliases inside one another.")
        return composed

    def _too_deep(self, event: Any) -> Refusal:
        return refusal("yaml", f"this is nested more than {MAX_DEPTH} levels deep", self._place(event))

    def _place(self, event: Any) -> Location:
        start = event.start_mark.index
        return self.source.location(start, max(1, event.end_mark.index - start))


def _repeated(first: Scalar, again: Scalar) -> Message:
    text = f"`{again.text}` is given twice, on lines {first.location.line} and {again.location.line}"
    return Message("repeated-key", text, again.location, mend="Remove one, or give it another name.")
