"""The sentence that leads to a rule, which may be the author's wording or one that `render` made."""

from __future__ import annotations

import re
from collections.abc import Mapping

from semcode.code.legal_english import sentences
from semcode.code.legal_english.names import indices_phrase
from semcode.code.legal_english.sentences import collapse_spaces, split_paragraphs
from semcode.code.legal_english.template import plain
from semcode.code.model import Clause, Code
from semcode.importing.rendered.layout import place_of
from semcode.importing.word.paragraphs import Block
from semcode.messages import refusal

Limits = dict[str, tuple[str, ...]]

_CITATION = re.compile(r"“.*?”(?: \(\S+\))?(?=, | and |$)|(?<!\S)(?!and )[^\s,]+")


def read_opening(
    block: Block, clause: Clause, known: Clause | None, code: Code, labels: Mapping[str, str]
) -> tuple[Limits, bool]:
    """What the sentence says that the clause overrides, and whether it says no more than the rule does."""
    words = collapse_spaces(block.words)
    is_exception = bool(known and (known.notwithstanding or known.for_purposes_of))
    if known and not is_exception and words in split_paragraphs(known.text):
        return {}, False
    for keys, template in sentences.LIMITS.items():
        found = template.match(words, pattern=dict.fromkeys(keys, r"paragraphs? .+?") | _SUBJECT)
        if found and (is_exception or _is_like_generated(found["rest"])):
            limits = {key: _cited(found[key], labels, block) for key in keys}
            return limits, _is_generated(found["rest"], clause, code)
    return {}, _is_generated(words, clause, code)


_SUBJECT = {"rest": r"(?:the|whether) .+"}


def _is_like_generated(words: str) -> bool:
    return bool(sentences.CALCULATED.match(words) or sentences.DETERMINED.match(words))


def _is_generated(words: str, clause: Clause, code: Code) -> bool:
    """The symbol's name is not compared, since it is the list of terms that gives that."""
    assert clause.rule is not None
    target = clause.rule.children[0]
    indices = [index.text for index in target.children]
    symbol = "".join([target.text, ",".join(indices)])
    ending = f"({symbol}){plain(indices_phrase(indices, code, 'each '))}"
    bare = re.sub(r"[$\\{}_]", "", words)
    templates = (sentences.CALCULATED, sentences.DETERMINED)
    pattern = {"subject": "(?i:the|whether) .+", "target": re.escape(ending.replace("_", ""))}
    return any(template.match(bare, pattern=pattern) for template in templates)


def _cited(words: str, labels: Mapping[str, str], block: Block) -> tuple[str, ...]:
    cited = _CITATION.findall(words.partition(" ")[2])
    for label in cited:
        if label not in labels:
            mend = "Cite a paragraph by its number or, if it has none, by its title in quotation marks."
            raise refusal("unknown-clause", f"there is no paragraph {label}", place_of(block), mend)
    return tuple(labels[label] for label in cited)
