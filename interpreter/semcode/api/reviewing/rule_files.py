"""A rule file of any kind as the text of a Modification: which kind it is, and which Code it is for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from semcode.api.authoring.draft import explicit_version_name
from semcode.api.reviewing.topic_copy import read_topic
from semcode.code.drafting.modification import draft_warnings, modification_text
from semcode.code.drafting.working_copy import WorkingCopy, read_copy
from semcode.code.model import Code
from semcode.code.workspace import Workspace
from semcode.code.yaml.source_text import read_source_text
from semcode.importing.modification import with_locations
from semcode.messages import Location, Message, Problems, listed, refusal


@dataclass(frozen=True)
class RuleFile:
    path: Path
    base: str
    """The version that it amends, perhaps without what it `requires`."""
    text: str
    copy: WorkingCopy | None = None
    """What the file says, where `text` is not its own but was made from it."""
    messages: tuple[Message, ...] = ()

    def locate(self, message: Message, stand_in: Path, amended: Code | None) -> Message:
        """A message about `text`, which was read as the file `stand_in`, at its place in this file."""
        at, file = message.location, str(self.path)
        if at and self.copy and amended and (same := dict(_places(amended, self.copy)).get(at)):
            return replace(message, location=same) if same.file == file else message
        if at is None or at.file != str(stand_in):
            return message
        if self.copy is None:
            return replace(message, location=replace(at, file=file))
        clause = self.copy.clauses.get(message.clause or "")
        return replace(
            message, location=self._same_words(at) or (clause and clause.location) or Location(file)
        )

    def _same_words(self, at: Location) -> Location | None:
        """Claims and examples pass from a copy to its Modification with only their layout changed."""
        words = at.text[max(at.column - 1, 0) :].rstrip(" ]}").partition(",")[0]
        lines = enumerate(read_source_text(self.path).splitlines(), 1)
        found = [(number, line) for number, line in lines if words and words in line]
        if len(found) != 1:
            return None
        [(number, line)] = found
        return Location(str(self.path), number, line.index(words) + 1, line, len(words))


def is_rule_file(path: Path) -> bool:
    return path.suffix.casefold() in (".yaml", ".yml")


def kind_of(text: str) -> Literal["copy", "topic", "modification"]:
    """From the keys in the margin, so that a file which is not sound YAML has a kind too."""
    keys = set(re.findall(r"""^["']?(\w+)["']? *:""", text, re.MULTILINE))
    if "copied" in keys:
        return "copy"
    return "topic" if "edits" not in keys and ("clauses" in keys or keys == {"symbols"}) else "modification"


def read_rule_file(path: Path, workspace: Workspace, version: str | None) -> RuleFile:
    text = read_source_text(path)
    kind = kind_of(text)
    if kind == "copy":
        copy = read_copy(path, workspace)
        base = version or copy.original.version.name
        return RuleFile(path, base, modification_text(copy), copy, tuple(draft_warnings(copy)))
    base = version or _find_code(path, text, workspace)
    if kind == "modification":
        return RuleFile(path, base, text)
    copy, notes = read_topic(path, workspace, explicit_version_name(workspace, base))
    return RuleFile(path, base, modification_text(copy), copy, notes)


def _find_code(path: Path, text: str, workspace: Workspace) -> str:
    """That which its folder is named for; or else that whose clauses, symbols and Modifications it names."""
    if (folder := path.absolute().parent.name) in workspace.codes:
        return folder
    words = set(re.findall(r"\w+(?:\.\w+)*", text))
    scores = {name: len(words & _names(name, workspace)) for name in workspace.codes}
    best = [name for name, score in scores.items() if score == max(scores.values())]
    if len(best) != 1:
        mend = f"Name one with --version: {listed(workspace.codes, 'or')}."
        raise refusal("unknown-code", "it is not clear which Code this is for", Location(str(path)), mend)
    return best[0]


def _names(name: str, workspace: Workspace) -> set[str]:
    with Problems().gathering():  # A Code that cannot be read should not stop a review for another.
        code, modifications = workspace.code(name), workspace.register(name).sound
        symbols = (symbol.name for symbol in code.symbols.values())
        return {*code.clauses, *code.indices, *symbols, *modifications}
    return set()


def _places(amended: Code, copy: WorkingCopy) -> Iterator[tuple[Location | None, Location | None]]:
    """Where each part of the amended Code is written, and where the copy has it."""
    for number in copy.clauses.keys() & amended.clauses.keys():
        ours, theirs = amended.clauses[number], copy.clauses[number]
        yield ours.location, theirs.location
        if ours.rule and theirs.rule:
            nodes = zip(ours.rule.walk(), with_locations(ours.rule, theirs.rule).walk(), strict=True)
            yield from ((node.location, twin.location) for (_, node), (_, twin) in nodes)
    for key in copy.declarations.keys() & amended.symbols.keys():
        yield amended.symbols[key].location, copy.declarations[key].location
