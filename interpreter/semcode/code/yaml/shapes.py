"""The shapes that a value in a YAML file may have, and how each is read."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, Protocol

from semcode.code.yaml.nodes import ListNode, MapNode, Scalar, YamlNode
from semcode.messages import Location, Message, Problems, Refusal, did_you_mean, listed, refusal

_IN_BRACES = (
    "Between { and } a comma ends a value, and a colon needs a space after it. "
    "Put text that has commas in quotes, and write numbers without them."
)


class Shape(Protocol):
    def read(self, node: YamlNode, key: str, problems: Problems) -> Any:
        """The value under `key`. A fault in a part goes to `problems`; one in the whole is raised."""


@dataclass(frozen=True)
class Key:
    name: str
    shape: Shape
    help: str
    required: bool = False


@dataclass(frozen=True)
class Fields:
    """The keys that one entry of a file gives, each read by its shape."""

    location: Location
    values: Mapping[str, Any] = field(default_factory=dict)
    places: Mapping[str, Location] = field(default_factory=dict)
    is_valid: bool = True
    """False if a fault here has been reported, so that a key may be lacking for that reason alone."""
    unreadable_keys: frozenset[str] = frozenset()
    """The keys that were written, or seem to be misspelt, and could not be read."""

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def get(self, key: str, otherwise: Any = None) -> Any:
        value = self.values.get(key)
        return otherwise if value is None else value

    def at(self, key: str) -> Location:
        return self.places.get(key, self.location)

    def fault(self, key: str, text: str, mend: str | None = None, code: str = "bad-value") -> Refusal:
        return refusal(code, text, self.at(key), mend)

    def updated(self, other: Fields) -> Fields:
        return Fields(self.location, {**self.values, **other.values}, {**self.places, **other.places})


@dataclass(frozen=True)
class OneValue:
    """One value, which `convert` reads from its text, giving None if it is not what is `wanted`."""

    wanted: str
    convert: Callable[[Scalar], Any]
    may_be_blank: bool = False
    mend: str | None = None
    """What to say when it is blank, or is not one value."""

    def read(self, node: YamlNode, key: str, problems: Problems) -> Any:
        if not isinstance(node, Scalar):
            mend = "Put text in quotes if it starts with a bracket or has a colon in it."
            raise _wrong_shape(node, key, self.wanted, self.mend or mend)
        if _is_blank(node):
            if self.may_be_blank:
                return None
            mend = _IN_BRACES if _is_in_braces(node) else self.mend or f"Give {self.wanted}."
            raise refusal("bad-value", f"`{key}` is blank", node.location, mend)
        value = self.convert(node)
        if value is None:
            raise _wrong_shape(node, key, self.wanted)
        return value


@dataclass(frozen=True)
class Choice:
    options: tuple[str, ...]

    def read(self, node: YamlNode, key: str, problems: Problems) -> str:
        word = node.text.strip() if isinstance(node, Scalar) else ""
        if word not in self.options:
            raise _wrong_shape(node, key, listed(self.options, "or"), did_you_mean(word, self.options))
        return word


@dataclass(frozen=True)
class ListOf:
    """A list, or one item without the list around it."""

    item: Shape

    def read(self, node: YamlNode, key: str, problems: Problems) -> tuple[Any, ...]:
        if _is_blank(node):
            return ()
        found = []
        for item in node.items if isinstance(node, ListNode) else (node,):
            with problems.gathering():
                found.append(self.item.read(item, key, problems))
        return tuple(found)


@dataclass(frozen=True)
class MapOf:
    """Entries under names of the author's choosing, as pairs of a name and its value."""

    entry: Shape
    example: str
    are_clauses: bool = False

    def read(self, node: YamlNode, key: str, problems: Problems) -> tuple[tuple[Scalar, Any], ...]:
        found = []
        for name, value in _entries(node, key, f"entries such as `{self.example}`"):
            own = Problems()
            with own.gathering():
                found.append((name, self.entry.read(value, name.text, own)))
            with problems.gathering(name.text if self.are_clauses else None):
                own.refuse_if_any()
        return tuple(found)


@dataclass(frozen=True)
class Either:
    """`usual`, unless the value is written as a `form`."""

    usual: Shape
    form: type[ListNode | MapNode]
    other: Shape

    def read(self, node: YamlNode, key: str, problems: Problems) -> Any:
        return (self.other if isinstance(node, self.form) else self.usual).read(node, key, problems)


@dataclass(frozen=True)
class Record:
    """Keys from a fixed set."""

    noun: str
    keys: tuple[Key, ...]
    suggestions: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Common wrong keys, each with what to write instead."""
    mend: str | None = None
    """What to say when it is given as one value or a list."""

    def read(self, node: YamlNode, key: str, problems: Problems) -> Fields:
        shapes = {known.name: known.shape for known in self.keys}
        entries = _entries(node, key, f"{self.noun}, with keys such as `{self.keys[0].name}:`", self.mend)
        before = len(problems.messages)
        values, places = {}, {}
        for name, value in entries:
            places[name.text] = value.location if isinstance(value, Scalar) else name.location
            with problems.gathering():
                if name.text not in shapes:
                    raise self._unknown_key(name, value)
                values[name.text] = shapes[name.text].read(value, name.text, problems)
        problems.add(*(self._missing_key(k, node) for k in self.keys if k.required and k.name not in places))
        unread = places.keys() - values.keys()
        unreadable_keys = frozenset(
            meant for name in unread for meant in get_close_matches(name.casefold(), shapes, 1)
        )
        return Fields(node.location, values, places, len(problems.messages) == before, unreadable_keys)

    def _unknown_key(self, name: Scalar, value: YamlNode) -> Refusal:
        names = [key.name for key in self.keys]
        mend = (
            self.suggestions.get(name.text)
            or did_you_mean(name.text, names)
            or f"Its keys are {listed(names)}."
        )
        if _is_blank(value) and _is_in_braces(name):
            mend = _IN_BRACES
        return refusal("unknown-key", f"`{name.text}` is not a key of {self.noun}", name.location, mend)

    def _missing_key(self, key: Key, node: YamlNode) -> Message:
        text = f"{self.noun} needs `{key.name}`"
        return Message("missing-key", text, node.location, mend=f"Add `{key.name}:`. {key.help}")


def _is_blank(node: YamlNode) -> bool:
    return isinstance(node, Scalar) and not node.text.strip()


def _is_in_braces(node: Scalar) -> bool:
    return "{" in node.location.text[: node.location.column]


def _entries(
    node: YamlNode, key: str, wanted: str, mend: str | None = None
) -> tuple[tuple[Scalar, YamlNode], ...]:
    if isinstance(node, MapNode):
        return node.entries
    if _is_blank(node):
        return ()
    raise _wrong_shape(node, key, wanted, mend)


def _wrong_shape(node: YamlNode, key: str, wanted: str, mend: str | None = None) -> Refusal:
    if isinstance(node, Scalar):
        found = f"'{' '.join(node.text.split())[:60]}'"
    else:
        found = "a list" if isinstance(node, ListNode) else "keys and values"
    return refusal("bad-value", f"`{key}` must be {wanted}, not {found}", node.location, mend)
