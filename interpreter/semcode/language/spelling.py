"""Reserved words, and the canonical spellings of signs and Greek letters."""

from __future__ import annotations

import unicodedata

RESERVED = frozenset(
    {"if", "then", "elseif", "else", "and", "or", "not", "in", "for", "where", "when", "otherwise"}
    | {"true", "false", "undefined", "require", "table", "trajectory"}
)
"""Words that are never names. The language's other words are names wherever they could not be words."""

SPACES = "\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
DASHES = "−–—‐‑‒"
INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
"""Characters of no width, which word processors and web pages leave in text."""

# One character for one, so that offsets in the plain text are offsets in what was typed.
_TYPESET = {
    "*": "×∗⋅",
    "/": "÷∕",
    "-": DASHES,
    "≤": "⩽≦",
    "≥": "⩾≧",
    '"': "“”„",
    "'": "‘’′",
    " ": SPACES + INVISIBLE,
}
_PLAIN = str.maketrans({sign: plain for plain, signs in _TYPESET.items() for sign in signs})
_COMPARATORS = {"≤": "<=", "≥": ">=", "≠": "!="}

_SMALL_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξοπρστυφχψω"
}
_GREEK = _SMALL_GREEK | {name.title(): letter.upper() for name, letter in _SMALL_GREEK.items()}


def superscript(digits: str) -> str:
    return digits.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))


def plain_signs(text: str) -> str:
    return text.translate(_PLAIN)


def plain_operator(sign: str) -> str:
    return _COMPARATORS.get(sign, sign)


def canonical_index(name: str) -> str:
    """The one spelling of an index: `gamma` is `γ`, `Omega'` is `Ω'` and Word's `ϕ` is `φ`."""
    plain = plain_signs(name)
    stem = plain.rstrip("'")
    letter = unicodedata.normalize("NFKC", stem)
    return _GREEK.get(stem, letter if letter in _GREEK.values() else stem) + plain[len(stem) :]
