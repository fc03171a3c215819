"""Why a rule does not parse, in its author's terms, and the likely mend."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from lark import Token

from semcode.language.spelling import RESERVED
from semcode.messages import did_you_mean, listed

END = "$END"
STRAY = "$STRAY"

NO_COMMAS = "Write numbers as 1000 or 0.5, with no commas."


@dataclass(frozen=True)
class ParseFailure:
    """Where the parser stopped: the tokens it had read, the one it found and those it could take."""

    text: str
    read: tuple[Token, ...]
    found: Token
    expected: frozenset[str]
    in_rule: bool

    @property
    def offset(self) -> int:
        return self.found.start_pos or 0

    @property
    def previous(self) -> str:
        return self.read[-1] if self.read else ""

    @property
    def wants_value(self) -> bool:
        return "NUMBER" in self.expected

    def error(self, text: str, mend: str | None, at: Token | None = None) -> Diagnosis:
        token = self.found if at is None else at
        return Diagnosis(text, mend, token.start_pos or 0, max(1, len(token)))


@dataclass(frozen=True)
class Diagnosis:
    """A syntax error's message, its likely mend, and the characters to underline."""

    text: str
    mend: str | None
    offset: int
    width: int


def explain(failure: ParseFailure) -> Diagnosis:
    for diagnose in (
        _empty,
        _unsupported_sign,
        _stray_character,
        _capitals,
        _no_target,
        _misplaced_sign,
        _brackets,
        _misplaced_word,
    ):
        if diagnosis := diagnose(failure):
            return diagnosis
    found = "the text ends" if failure.found.type == END else f"found `{_shorten(failure.found)}`"
    return failure.error(f"expected {_expectation(failure)}, but {found}", _likely_mend(failure))


def _empty(failure: ParseFailure) -> Diagnosis | None:
    if failure.read or failure.found.type != END:
        return None
    return failure.error(f"expected {'a rule' if failure.in_rule else 'a value'}, but there is none", None)


_UNSUPPORTED_SIGNS = {
    r"==": "Write a single `=`.",
    r"<>|/=": "Write `!=` for 'is not equal to'.",
    r"=>|> =": "Write `>=` for 'is at least'.",
    r"=<|< =": "Write `<=` for 'is at most'.",
    r":=": "Write `=`.",
    r"\*\*": "Write a power as `X^2`.",
    r"&&?": "Write `and`.",
    r"\|\|": "Write `or`.",
    r"!(?!=)": "Write `not`.",
    r";": "Put a comma between values. Nothing is needed at the end of a rule.",
    r"[0-9]{1,2}:[0-9]{2}\b": 'Put a time of day in double quotes: "17:00".',
    r"[€£$]": "Write the number alone. Units belong to symbols.",
    r"(?<![\w.])\.[0-9]+": "Put a 0 before the decimal point.",
    r"(?<![\w.])[0-9.]{1,50}[eE][-+]?[0-9]+": "Write the number out in full, such as 0.001.",
}


def _unsupported_sign(failure: ParseFailure) -> Diagnosis | None:
    """A sign or number format from Excel or from a programming language."""
    for pattern, mend in _UNSUPPORTED_SIGNS.items():
        for sign in re.finditer(pattern, failure.text):
            if sign.start() <= failure.offset < sign.end():
                text = f"`{_shorten(sign[0])}` is not part of the rule language"
                return Diagnosis(text, mend, sign.start(), len(sign[0]))
    return None


_STRAY_MENDS = {
    "'": 'Put text in double quotes: "like this".',
    ".": "A rule ends with no full stop, and a decimal point needs a digit on each side.",
    ":": "Leave the colon out. A choice is written `if … then … else …`.",
    "∑": "Write a sum as `sum(X[u,h] for h in d)`.",
    "⌊": "Write `floor(X)`.",
    "⌈": "Write `ceiling(X)`.",
    "·": "Write `*` to multiply.",
}


def _stray_character(failure: ParseFailure) -> Diagnosis | None:
    if failure.found.type != STRAY:
        return None
    sign = str(failure.found)
    if sign == '"':
        return failure.error("this quotation mark is never closed", 'Put `"` at the end of the text.')
    if not sign.isprintable():
        name = unicodedata.name(sign, f"U+{ord(sign):04X}")
        return failure.error(f"there is an invisible character here ({name})", "Type this part again.")
    return failure.error(f"`{sign}` is not part of the rule language", _STRAY_MENDS.get(sign))


def _capitals(failure: ParseFailure) -> Diagnosis | None:
    for word in (*failure.read[-1:], failure.found):
        small = word.lower()
        meant = small in RESERVED or (word is failure.found and word.upper() in failure.expected & _WORDS)
        if meant and word != small and word.type == "NAME":
            return failure.error(f"`{word}` is read as a name", f"Write `{small}` in small letters.", word)
    return None


def _no_target(failure: ParseFailure) -> Diagnosis | None:
    started = any(token in ("=", "require") for token in failure.read)
    if not failure.in_rule or started or failure.wants_value or _unclosed(failure.read):
        return None
    text = "a rule starts with the symbol that it defines and `=`, or with `require`"
    return failure.error(text, "Write it as `X[u,h] = …` or `require …`.")


def _misplaced_sign(failure: ParseFailure) -> Diagnosis | None:
    if failure.found == "%":
        return failure.error("`%` can only follow a number, as in `5%`", "For X per cent, write `X * 1%`.")
    if failure.found.type in _POWERS and "PLUS" in failure.expected:
        mend = "Put brackets around the one that comes first, as in `(X^2)^3`."
        return failure.error("a power of a power can be read in two ways", mend)
    return None


_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def _unclosed(tokens: tuple[Token, ...]) -> list[Token]:
    opened = []
    for token in tokens:
        if token in _CLOSERS:
            opened.append(token)
        elif token in _CLOSERS.values():
            opened.pop()
    return opened


def _brackets(failure: ParseFailure) -> Diagnosis | None:
    opened, found = _unclosed(failure.read), failure.found
    if not opened:
        if found in _CLOSERS.values():
            return failure.error(f"this `{found}` closes nothing", "Remove it, or add its opening bracket.")
        return None
    if not failure.expected & {"RPAR", "RSQB", "RBRACE"}:
        return None
    opener, closer = opened[-1], _CLOSERS[opened[-1]]
    if found in _CLOSERS.values():
        mend = f"Write `{closer}` here, or add it before."
        return failure.error(f"found `{found}` while a `{opener}` is still open", mend)
    rest = failure.text[failure.offset :]
    if rest.count(closer) - rest.count(opener) < opened.count(opener):
        return failure.error(f"this `{opener}` is never closed", f"Add `{closer}` where it ends.", opener)
    return None


def _misplaced_word(failure: ParseFailure) -> Diagnosis | None:
    found = failure.found
    if failure.wants_value and found in ("if", "not"):
        text = f"`{found}` cannot come straight after `{failure.previous}`"
        return failure.error(text, f"Put brackets around the whole `{found} …`.")
    if failure.wants_value and found in ("table", "trajectory"):
        text = f"a {found} must be the whole value of a rule"
        return failure.error(text, f"Give it a symbol of its own: `X[u,h] = {found} …`.")
    if found == "otherwise" and not failure.wants_value:
        text = "`otherwise` must follow a symbol whose value may be missing"
        return failure.error(text, "Write `X[u,h] otherwise 0`. The last branch of an `if` takes `else`.")
    return None


_DESCRIPTIONS = {
    "NAME": "a name",
    "TEXT": "a reason in double quotes",
    "EQUAL": "`=`",
    "COMMA": "`,`",
    "VBAR": "`|`",
    "LBRACE": "`{`",
    "RPAR": "`)`",
    "RSQB": "`]`",
    "RBRACE": "`}`",
}
_POWERS = {"CIRCUMFLEX", "SUPERSCRIPT"}
_OPERATORS = {"PLUS", "MINUS", "STAR", "SLASH", "PERCENT", "COMPARATOR", "LPAR", "LSQB", *_POWERS}
_JOINING_WORDS = {"AND", "OR", "NOT", "IN", "OTHERWISE"}
_WORDS = {word.upper() for word in RESERVED} | {
    *("ROW", "GIVES", "FROM", "TOWARDS", "STEP", "UP", "DOWN", "TO", "RISE", "FALL"),
    *("AT", "PER", "MINUTE", "MINUTES", "PAUSE", "RISING", "FALLING"),
}


def _expectation(failure: ParseFailure) -> str:
    expected = failure.expected
    if failure.wants_value:
        return f"a value after `{failure.previous}`" if failure.read else "a value"
    options = []
    if "PLUS" in expected:
        options.append("an operator")
        expected -= {"EQUAL", *_JOINING_WORDS}
    if END not in expected or not options:
        names = sorted(expected - _OPERATORS - {END})
        options += [_DESCRIPTIONS.get(name, f"`{name.lower()}`") for name in names]
    return listed([*options, *(["the end"] if END in expected else [])], "or")


_ANOTHER_RULE = re.compile(r"require\b|\w+(\[[^]]*\])? *=")
_MENDS_AFTER_VALUE = {
    "x": "Write `*` to multiply.",
    "X": "Write `*` to multiply.",
    "elif": "Write `elseif`.",
    "elsif": "Write `elseif`.",
    "endif": "An `if` needs no ending: leave this out.",
    "is": "Write `=` to compare.",
    "if": "Write `if … then … else …`. A sum or a requirement takes `where`, and an exception `when`.",
    "then": "Each `then` needs its own `if` or `elseif`.",
    "else": "An `else` comes once, as the last branch of an `if … then …`.",
    "elseif": "An `elseif` comes after `if … then …`, and before any `else`.",
    "for": "A range belongs inside a function, such as `sum(X[u,h] for h in d)`.",
    "where": "`where` follows `for` and its indices. An exception takes `when`.",
}


def _likely_mend(failure: ParseFailure) -> str | None:
    found, expected = failure.found, failure.expected
    if "LBRACE" in expected:
        return "List the values in curly brackets: `X in {A, B}`."
    if "NAME" in expected:
        return _mend_for_value(failure)
    if found == ",":
        return _mend_for_comma(failure)
    if "THEN" in expected and found not in ("x", "X", "is"):
        return "Put `then` between the condition and its value."
    if found in _MENDS_AFTER_VALUE and expected & {"PLUS", END}:
        return _MENDS_AFTER_VALUE[found]
    words = [f"`{name.lower()}`" for name in expected & _WORDS]
    if len(found) > 2 and (likely := did_you_mean(f"`{found}`", [w for w in words if w[1] == found[0]])):
        return likely
    if failure.in_rule and _ANOTHER_RULE.match(failure.text, failure.offset) and END in expected:
        return "A clause holds one rule. Give each further rule a clause of its own."
    if "PLUS" in expected and found.type in ("NAME", "NUMBER", "LPAR") and found.upper() not in _WORDS:
        return "Is an operator missing before this? To multiply, write `*`."
    return None


def _mend_for_value(failure: ParseFailure) -> str | None:
    if failure.found == "[" or failure.found == "{":
        return "Group terms with round brackets."
    if failure.found == "|":
        return "For a value without its sign, write `abs(X)`."
    if failure.found in RESERVED:
        return f"`{failure.found}` is a word of the rule language, and cannot be a name."
    return None


def _mend_for_comma(failure: ParseFailure) -> str | None:
    if re.fullmatch(r"\d,\d", failure.text[failure.offset - 1 : failure.offset + 2]):
        return NO_COMMAS
    if "if" in failure.read:
        return "A choice is written `if … then … else …`, with no commas."
    return None


def _shorten(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 40 else f"{line[:40]}…"
