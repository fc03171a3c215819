"""A Modification read from a document, with the place of each of its parts there."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from semcode.code.versions import Version
from semcode.language.tree import Node
from semcode.messages import Location


@dataclass(frozen=True)
class ImportedModification:
    base: Version
    text: str
    """The text of its file, which has been seen to apply to `base`."""
    rules: Mapping[str, Node]
    """Each rule that it writes or changes, by the clause's number, with nodes located in the document."""
    places: Mapping[str, Location]
    """Where the document has each clause that it edits and each symbol that it declares, by number or key."""
