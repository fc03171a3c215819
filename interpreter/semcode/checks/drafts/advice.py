"""A finding reworded for someone who drafts in a document, and has no rule file to edit."""

from __future__ import annotations

import re
from dataclasses import replace

from semcode.checks.value_bounds import bounds_of
from semcode.code.model import Clause, Code
from semcode.language.tree import Kind
from semcode.messages import Message, Severity

_MENDS = {
    "uncovered": "Add a branch for that case, or end with an else.",
    "division-by-zero": "Say what the value is where the divisor is zero, in a branch of its own.",
    "unordered-clauses": "Keep one. If the other is an exception, word it as notwithstanding the first.",
    "cycle": "Calculate it from other values. A formula may use its own value only for the period before.",
    "broken-reference": "Give the number of the paragraph that is meant, unless the workspace leaves it out.",
    "free-subscript": "Sum over that index, or add it to the subscripts on the left.",
}
_PHRASES = {
    r"A symbol with no `unit` is a pure number\. Does (.*) need one\?": (
        r"\1 has no unit, and so is a pure number. Look for a factor that is missing or one too many."
    ),
    r", or correct a `unit`": "",
    r"make it a parameter with a `unit`": "give it a symbol, and its unit in the list of terms",
    r", or declare the result with type: boolean": "",
    r"Declare it (so )?under symbols": "Say what it is in the list of terms",
    r"Narrow one `when`, or put notwithstanding on the one that prevails": (
        "Narrow one condition, or word the one that prevails as notwithstanding the other"
    ),
    r"no `when` covers": "no formula covers",
    r"write `for (\S+)`": r"write Σ\1",
    r" To repeat a value, multiply it by a count\(\.\.\.\)\.": "",
    "`": "",
}
_SEVERITIES: dict[str, Severity] = {"broken-reference": "warning", "unused-symbol": "note"}
"""A workspace may hold only part of a Code, and a draft cannot remove a symbol."""


def for_a_drafter(finding: Message, code: Code) -> Message:
    if finding.code == "division-by-zero" and _divides_by_parameter(finding, code):
        return replace(
            finding, text=f"{finding.text}, if it is set so", severity="note", mend=None, details=()
        )
    mend = None if finding.code == "unused-symbol" else _MENDS.get(finding.code, finding.mend)
    details = () if finding.code == "unordered-clauses" else finding.details
    if finding.location and finding.location.file.casefold().endswith(".docx"):
        details = tuple(re.sub(r"\bline (?=\d+ gives)", "paragraph ", line) for line in details)
    severity = _SEVERITIES.get(finding.code, finding.severity)
    text = _reworded(finding.text)
    return replace(finding, text=text, mend=mend and _reworded(mend), severity=severity, details=details)


def _divides_by_parameter(finding: Message, code: Code) -> bool:
    """`check` lets a parameter take any value, but a drafter relies on the one that the Code gives it."""
    rule = code.clauses.get(finding.clause or "", Clause("")).rule
    quotients = (node for _, node in (rule.walk() if rule else ()) if node.text == "/")
    divisors = (node.children[1].unbracketed() for node in quotients if node.kind is Kind.ARITHMETIC)
    return any(bounds_of(one, code).excludes_zero for one in divisors if one.location == finding.location)


def _reworded(text: str) -> str:
    for pattern, words in _PHRASES.items():
        text = re.sub(pattern, words, text)
    return text
