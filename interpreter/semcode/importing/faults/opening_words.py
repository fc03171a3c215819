"""Where the sentence that leads to a formula announces another symbol than the formula gives."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from semcode.importing.faults.descriptions import Term, description_faults
from semcode.importing.faults.list_of_terms import title_in
from semcode.importing.formulas.vocabulary import Vocabulary
from semcode.language.tree import Node
from semcode.messages import Message

_BRACKETED = re.compile(r"\((\w+)\)")


def opening_faults(wording: str, rules: Sequence[Node], vocabulary: Vocabulary) -> Iterator[Message]:
    """A clause that is copied from another may keep that one's words."""
    sentence = re.split(r"(?<=[a-z)])\. ", wording)[-1]
    for target in (rule.children[0] for rule in rules):
        if title := title_in(sentence, target.text):
            yield from description_faults([Term(target, title, title, None)], vocabulary.code, "the wording")
    names = [vocabulary.split_subscripts(word)[0] for word in _BRACKETED.findall(sentence)]
    announced = [name for name in names if vocabulary.has_symbol(name) and title_in(sentence, name)]
    if announced and rules and not any(rule.children[0].text in names for rule in rules):
        target = rules[0].children[0]
        if not any(node.text in announced for rule in rules for _, node in rule.walk()):
            text = f"the wording speaks of {announced[0]}, but the formula gives {target.text}"
            yield Message("misnamed-term", text, target.location, mend="Correct one.", severity="warning")
