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
class Stumble:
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

    def slip(self, text: str, mend: str | None, at: Token | None = None) -> Slip:
        token = self.found if at is None else at
        return Slip(text, mend, token.start_pos or 0, max(1, len(token)))


@dataclass(frozen=True)
class Slip:
    text: str
    mend: str | None
    offset: int
    width: int


def explain(stumble: Stumble) -> Slip:
    for diagnosis in (_empty, _foreign_sign, _stray, _capitals, _no_target, _brackets, _misplaced_word):
        if slip := diagnosis(stumble):
            return slip
    found = "the text ends" if stumble.found.type == END else f"found `{_shortened(stumble.found)}`"
    return stumble.slip(f"expected {_expectation(stumble)}, but {found}", _likely_mend(stumble))


def _empty(stumble: Stumble) -> Slip | None:
    if stumble.read or stumble.found.type != END:
        return None
    return stumble.slip(f"expected {'a rule' if stumble.in_rule else 'a value'}, but there is none", None)


_FOREIGN_SIGNS = {
    r"==": "Write a single `=`.",
    r"<>|/=": "Write `!=` for 'is not equal to'.",
    r"=>|> =": "Write `>=` for 'is at least'.",
    r"=<|< =": "Write `<=` for 'is at most'.",
    r":=": "Write `=`.",
    r"\*\*|\^": "Write a power as a product, such as `X * X`.",
    r"&&?": "Write `and`.",
    r"\|\|": "Write `or`.",
    r"!(?!=)": "Write `not`.",
    r"%": "Write a percentage as a fraction, such as 0.05 for 5%.",
    r";": "Put a comma between values. Nothing is needed at the end of a rule.",
    r"[€£$]": "Write the number alone. Units belong to symbols.",
    r"(?<![\w.])\.[0-9]+": "Put a 0 before the decimal point.",
    r"(?<![\w.])[0-9.]{1,50}[eE][-+]?[0-9]+": "Write the number out in full, such as 0.001.",
}


def _foreign_sign(stumble: Stumble) -> Slip | None:
    """A habit from Excel or from a programming language."""
    for pattern, mend in _FOREIGN_SIGNS.items():
        for sign in re.finditer(pattern, stumble.text):
            if sign.start() <= stumble.offset < sign.end():
                text = f"`{_shortened(sign[0])}` is not part of the rule language"
                return Slip(text, mend, sign.start(), len(sign[0]))
    return None


_STRAY_MENDS = {
    "'": 'Put text in double quotes: "like this".',
    ".": "A rule ends with no full stop, and a decimal point needs a digit on each side.",
    ":": "Leave the colon out. A choice is written `if … then … else …`.",
    "∑": "Write a sum as `sum(X[u,h] for h in d)`.",
    "·": "Write `*` to multiply.",
}


def _stray(stumble: Stumble) -> Slip | None:
    if stumble.found.type != STRAY:
        return None
    sign = str(stumble.found)
    if sign == '"':
        return stumble.slip("this quotation mark is never closed", 'Put `"` at the end of the text.')
    if not sign.isprintable():
        name = unicodedata.name(sign, f"U+{ord(sign):04X}")
        return stumble.slip(f"there is an invisible character here ({name})", "Type this part again.")
    return stumble.slip(f"`{sign}` is not part of the rule language", _STRAY_MENDS.get(sign))


def _capitals(stumble: Stumble) -> Slip | None:
    for word in (*stumble.read[-1:], stumble.found):
        small = word.lower()
        meant = small in RESERVED or (word is stumble.found and word.upper() in stumble.expected & _WORDS)
        if meant and word != small and word.type == "NAME":
            return stumble.slip(f"`{word}` is read as a name", f"Write `{small}` in small letters.", word)
    return None


def _no_target(stumble: Stumble) -> Slip | None:
    started = any(token in ("=", "require") for token in stumble.read)
    if not stumble.in_rule or started or stumble.wants_value or _unclosed(stumble.read):
        return None
    text = "a rule starts with the symbol that it defines and `=`, or with `require`"
    return stumble.slip(text, "Write it as `X[u,h] = …` or `require …`.")


_CLOSERS = {"(": ")", "[": "]", "{": "}"}


def _unclosed(tokens: tuple[Token, ...]) -> list[Token]:
    opened = []
    for token in tokens:
        if token in _CLOSERS:
            opened.append(token)
        elif token in _CLOSERS.values():
            opened.pop()
    return opened


def _brackets(stumble: Stumble) -> Slip | None:
    opened, found = _unclosed(stumble.read), stumble.found
    if not opened:
        if found in _CLOSERS.values():
            return stumble.slip(f"this `{found}` closes nothing", "Remove it, or add its opening bracket.")
        return None
    if not stumble.expected & {"RPAR", "RSQB", "RBRACE"}:
        return None
    opener, closer = opened[-1], _CLOSERS[opened[-1]]
    if found in _CLOSERS.values():
        mend = f"Write `{closer}` here, or add it before."
        return stumble.slip(f"found `{found}` while a `{opener}` is still open", mend)
    rest = stumble.text[stumble.offset :]
    if rest.count(closer) - rest.count(opener) < opened.count(opener):
        return stumble.slip(f"this `{opener}` is never closed", f"Add `{closer}` where it ends.", opener)
    return None


def _misplaced_word(stumble: Stumble) -> Slip | None:
    found = stumble.found
    if stumble.wants_value and found in ("if", "not"):
        text = f"`{found}` cannot come straight after `{stumble.previous}`"
        return stumble.slip(text, f"Put brackets around the whole `{found} …`.")
    if stumble.wants_value and found in ("table", "trajectory"):
        text = f"a {found} must be the whole value of a rule"
        return stumble.slip(text, f"Give it a symbol of its own: `X[u,h] = {found} …`.")
    if found == "otherwise" and not stumble.wants_value:
        text = "`otherwise` must follow a symbol whose value may be missing"
        return stumble.slip(text, "Write `X[u,h] otherwise 0`. The last branch of an `if` takes `else`.")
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
_OPERATORS = {"PLUS", "MINUS", "STAR", "SLASH", "COMPARATOR", "LPAR", "LSQB"}
_JOINING_WORDS = {"AND", "OR", "NOT", "IN", "OTHERWISE"}
_WORDS = {word.upper() for word in RESERVED} | {
    *("ROW", "GIVES", "FROM", "TOWARDS", "STEP", "UP", "DOWN", "TO", "RISE", "FALL"),
    *("AT", "PER", "MINUTE", "MINUTES", "PAUSE", "RISING", "FALLING"),
}


def _expectation(stumble: Stumble) -> str:
    expected = stumble.expected
    if stumble.wants_value:
        return f"a value after `{stumble.previous}`" if stumble.read else "a value"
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


def _likely_mend(stumble: Stumble) -> str | None:
    found, expected = stumble.found, stumble.expected
    if "LBRACE" in expected:
        return "List the values in curly brackets: `X in {A, B}`."
    if "NAME" in expected:
        return _mend_for_value(stumble)
    if found == ",":
        return _mend_for_comma(stumble)
    if "THEN" in expected and found not in ("x", "X", "is"):
        return "Put `then` between the condition and its value."
    if found in _MENDS_AFTER_VALUE and expected & {"PLUS", END}:
        return _MENDS_AFTER_VALUE[found]
    words = [f"`{name.lower()}`" for name in expected & _WORDS]
    if len(found) > 2 and (likely := did_you_mean(f"`{found}`", [w for w in words if w[1] == found[0]])):
        return likely
    if stumble.in_rule and _ANOTHER_RULE.match(stumble.text, stumble.offset) and END in expected:
        return "A clause holds one rule. Give each further rule a clause of its own."
    if "PLUS" in expected and found.type in ("NAME", "NUMBER", "LPAR") and found.upper() not in _WORDS:
        return "Is an operator missing before this? To multiply, write `*`."
    return None


def _mend_for_value(stumble: Stumble) -> str | None:
    if stumble.found == "[" or stumble.found == "{":
        return "Group terms with round brackets."
    if stumble.found == "|":
        return "For a value without its sign, write `abs(X)`."
    if stumble.found in RESERVED:
        return f"`{stumble.found}` is a word of the rule language, and cannot be a name."
    return None


def _mend_for_comma(stumble: Stumble) -> str | None:
    if re.fullmatch(r"\d,\d", stumble.text[stumble.offset - 1 : stumble.offset + 2]):
        return NO_COMMAS
    if "if" in stumble.read:
        return "A choice is written `if … then … else …`, with no commas."
    return None


def _shortened(text: str) -> str:
    line = " ".join(text.split())
    return line if len(line) <= 40 else f"{line[:40]}…"
