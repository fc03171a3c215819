"""Claims: provable statements about a Modification's effect, such as `never lowers X`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum

from semcode.code.yaml.nodes import Scalar
from semcode.language.parser import parse_expression
from semcode.language.tree import Node
from semcode.messages import Location, refusal


class Promise(Enum):
    """Each value is how the amount after a change compares with the amount before it."""

    NEVER_LOWERS = ">="
    NEVER_RAISES = "<="
    NO_CHANGE = "="


@dataclass(frozen=True)
class Claim:
    text: str
    promise: Promise
    symbol: Node
    only_when: Node | None
    """Where this holds, nothing is promised."""
    assuming: Node | None
    location: Location = field(compare=False)


_VERBS = {
    "never lowers": Promise.NEVER_LOWERS,
    "never raises": Promise.NEVER_RAISES,
    "never changes": Promise.NO_CHANGE,
    "does not change": Promise.NO_CHANGE,
    "lowers": Promise.NEVER_LOWERS,
    "raises": Promise.NEVER_RAISES,
    "changes": Promise.NO_CHANGE,
}
_SYMBOL = r"(?P<symbol>[^\W\d]\w*(?:\[[^\]]*\])?)"
_UNCONDITIONAL = re.compile(
    rf"\s*(?P<verb>never\s+(?:lowers|raises|changes)|does\s+not\s+change)\s+{_SYMBOL}"
    r"(?:,?\s+(?:assuming|when)\s(?P<assuming>.+?))?\.?\s*",
    re.IGNORECASE | re.DOTALL,
)
_CONDITIONAL = re.compile(
    rf"\s*(?P<verb>lowers|raises|changes)\s+{_SYMBOL}\s+only\s+when\s(?P<only_when>.+?)"
    r"(?:,?\s+assuming\s(?P<assuming>.+?))?\.?\s*",
    re.IGNORECASE | re.DOTALL,
)
_FORMS = (
    "Write `never lowers X`, `never raises X`, `does not change X` or `changes X only when …`. "
    "Any of them may end with `assuming …`."
)


def read_claim(node: Scalar) -> Claim:
    found = _UNCONDITIONAL.fullmatch(node.text) or _CONDITIONAL.fullmatch(node.text)
    if found is None:
        raise refusal("bad-claim", "this is not a claim that can be checked", node.location, _FORMS)

    def parsed(part: str) -> Node:
        start = found.start(part)
        return parse_expression(found[part], lambda offset, width: node.locate(start + offset, width))

    only_when, assuming = (parsed(p) if found.groupdict().get(p) else None for p in ("only_when", "assuming"))
    promise = _VERBS[" ".join(found["verb"].lower().split())]
    text = " ".join(node.text.split()).removesuffix(".")
    return Claim(text, promise, parsed("symbol"), only_when, assuming, node.location)
