"""Carries a document's change to a clause over to the workspace's clause, which may not read the same."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from semcode.code.amending.patches import whole_words_pattern
from semcode.code.drafting.rule_edits import rule_edits
from semcode.code.drafting.wording_edits import paragraphs, wording_edits
from semcode.code.loading.modifications import load_modification
from semcode.code.model import Clause, Code
from semcode.code.versions import Version
from semcode.code.workspace import Workspace
from semcode.code.yaml.writer import dump_yaml, to_plain_data
from semcode.language.printer import tokens
from semcode.language.tree import Node
from semcode.messages import Message, Refusal

Entry = dict[str, Any]


@dataclass(frozen=True)
class Base:
    """The version that a Modification is to be drafted against."""

    workspace: Workspace
    version: Version

    @property
    def code(self) -> Code:
        return self.version.code

    def text_of(self, entries: Entry) -> str:
        requires = [modification.name for modification in self.version.modifications]
        record = {"title": entries.get("title", "Trial"), "status": "draft", "requires": requires}
        return dump_yaml({key: value for key, value in (record | entries).items() if value})

    def apply(self, entries: Entry) -> Code:
        """Reads and applies the very text that would be written."""
        return self.apply_text(self.text_of(entries))

    def apply_text(self, text: str) -> Code:
        name = self.code.name
        with TemporaryDirectory() as folder:
            file = Path(folder, "(imported).yaml")
            file.write_text(text, encoding="utf-8")
            modification = load_modification(file, self.workspace.code(name))
            return self.workspace.composer_with(name, modification).compose([modification.name])


def is_same_rule(one: Node | None, other: Node | None) -> bool:
    return (one and one.structure()) == (other and other.structure())


def rebase_rule(base: Base, ours: Clause, old: Node | None, new: Node, notes: list[Message]) -> list[Entry]:
    """Only what was tracked, where that can be done; otherwise whatever gives the document's new rule."""
    if is_same_rule(old, new):
        return []
    if old and ours.rule and not is_same_rule(old, ours.rule) and _rebases_cleanly(base, ours, old, new):
        return rule_edits(old, new)
    if not is_same_rule(old, ours.rule):
        text = f"the tracked changes do not fit {base.version.name}, so the edits give the whole new rule"
        mend = "They therefore include differences that were not tracked. Check that each is meant."
        notes.append(Message("untracked-change", text, clause=ours.number, mend=mend, severity="warning"))
    if ours.rule is None:
        return [{"rule": to_plain_data(new)}]
    return [] if is_same_rule(ours.rule, new) else rule_edits(ours.rule, new)


def _rebases_cleanly(base: Base, ours: Clause, old: Node, new: Node) -> bool:
    """The edits carry over if the two texts differ after them in just the way that they did before."""
    edits = [{"amend": ours.number} | keys for keys in rule_edits(old, new)]
    try:
        apply = base.apply({"edits": edits}).clauses[ours.number].rule
    except Refusal:
        return False
    return bool(apply and ours.rule and _token_differences(new, apply) == _token_differences(old, ours.rule))


def _token_differences(one: Node, other: Node) -> tuple[list[str], list[str]]:
    """The words and signs that each rule has and the other lacks."""
    first, second = ([word for word, _ in tokens(rule.structure())] for rule in (one, other))
    stretches = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    unlike = [ends for verb, *ends in stretches if verb != "equal"]
    return (
        sorted(word for start, end, _, _ in unlike for word in first[start:end]),
        sorted(word for _, _, start, end in unlike for word in second[start:end]),
    )


def differences(theirs: Node, ours: Node) -> list[str]:
    return [] if is_same_rule(theirs, ours) else [*dict.fromkeys(map(_difference, rule_edits(theirs, ours)))]


def _difference(edit: Entry) -> str:
    said = {key: " ".join(str(value).split()) for key, value in edit.items()}
    if "replace" in said:
        return f"the document has `{said['replace']}` where the workspace has `{said['with']}`"
    if "remove" in said:
        return f"only the document has `{said['remove']}`"
    return f"only the workspace has `{said.get('add') or said.get('rule')}`"


def rebase_wording(ours: Clause, old: str, new: str, notes: list[Message]) -> Iterator[Entry]:
    edits = wording_edits(old, new)
    if paragraphs(old) == paragraphs(ours.text) or all(_is_found(edit, ours.text) for edit in edits):
        yield from edits
    else:
        text = (
            "the workspace words this clause in another way, so the document's new wording replaces it whole"
        )
        notes.append(Message("untracked-change", text, clause=ours.number, severity="warning"))
        yield {"text": new}


def _is_found(edit: Entry, text: str) -> bool:
    return "replace_text" in edit and len(whole_words_pattern(edit["replace_text"]).findall(text)) == 1
