"""Seeded damage to good files, of the kinds that editing, pasting and broken downloads do."""

import os
import random
import re

from semcode import Refusal

ROUNDS = int(os.environ.get("SEMCODE_FUZZ_ROUNDS", "1"))
"""Multiplies the number of cases."""
FIRST_SEED = int(os.environ.get("SEMCODE_FUZZ_SEED", "0"))

_WORDS = re.compile(r"\w+|\s+|.", re.DOTALL)
_ODD = (
    *"()[]{}<>,;:\"'#&*!|%@`\\/=+-.?_ \t\n\r\0\x1a\x85\u00a0\u200b\ufeff“”–×≤€γ²٣İ😀",
    *(
        "0",
        "-1",
        "0.5",
        "1e400",
        "1e-400",
        "9" * 14,
        "9" * 5000,
        "NaN",
        "inf",
        "null",
        "true",
        "1,234",
        "(5)",
    ),
    *("0001-01-01", "9999-12-31T23:59Z", "2024-02-30", "31/03/2024 01:30", "24:00", "+99:99", "[]", "{}", ""),
    *(
        "if",
        "else",
        "sum(",
        "for",
        "in",
        "where",
        "otherwise",
        "&a ",
        "*a",
        "---",
        "&amp;",
        "(" * 300,
        "x" * 300,
    ),
)


def seeds(cases):
    return range(FIRST_SEED, FIRST_SEED + cases * ROUNDS)


def damaged_text(text, chance):
    for _ in range(chance.choice((1, 1, 1, 2, 4))):
        by_line = chance.random() < 0.25
        parts = (text.splitlines(keepends=True) if by_line else _WORDS.findall(text)) or [""]
        here, there = chance.randrange(len(parts)), chance.choice(parts)
        alike = chance.choice([part for part in parts if part.isalnum() == parts[here].isalnum()])
        odd = chance.choice(_ODD)
        parts[here] = chance.choice(("", odd, alike, alike, parts[here] + odd, parts[here] + there))
        text = "".join(parts)
    return text


def damaged_bytes(content, chance):
    here = chance.randrange(len(content) + 1)
    noise = chance.randbytes(chance.randint(1, 4))
    return content[:here] + chance.choice((b"", noise + content[here:], noise + content[here + len(noise) :]))


def damaged_file(text, chance):
    encoding = chance.choice(("utf-8",) * 7 + ("utf-8-sig", "utf-16", "cp1252"))
    content = damaged_text(text, chance).encode(encoding, "replace")
    return damaged_bytes(content, chance) if chance.random() < 0.1 else content


def outcomes(attempt, cases):
    """Whether each attempt was accepted. Anything but a result or a worded refusal fails, with its seed."""
    accepted, crashes = [], {}
    for seed in seeds(cases):
        try:
            accepted.append(_is_accepted(attempt, random.Random(seed)))
        except Exception as error:
            error.add_note(f"To repeat this, set SEMCODE_FUZZ_SEED={seed}")
            crashes.setdefault((type(error), str(error)[:30]), error)
    if crashes:
        raise ExceptionGroup("not a clean refusal", list(crashes.values()))
    return accepted


def _is_accepted(attempt, chance):
    try:
        attempt(chance)
    except Refusal as refused:
        assert refused.messages
        assert all(message.text and str(message).encode() for message in refused.messages)
        return False
    return True
