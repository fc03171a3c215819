"""The kinds of finding. Their codes are stable: rule files and other programs name them."""

MEANINGLESS = (
    "syntax",
    "unknown-symbol",
    "unknown-index",
    "unknown-value",
    "unknown-function",
    "unknown-clause",
    "wrong-subscript",
    "free-subscript",
    "type-mistake",
    "cycle",
    "unordered-clauses",
    "curved-signal",
    "overflow",
    "absent-target",
    "ambiguous-target",
    "still-used",
)
"""These leave a version with no meaning, so they cannot be acknowledged."""

DRAFTING = (
    "unit-mistake",
    "unused-subscript",
    "wrong-range",
    "redundant-term",
    "broken-reference",
    "uncovered",
    "never-applies",
    "overlap",
    "division-by-zero",
    "unknown",
)
"""These are found by the passes, and a rule file may acknowledge them."""

HOUSEKEEPING = ("unused-symbol", "stale-acknowledgement")
"""These are mended by taking a line out."""

CLAIMS = ("proved-claim", "false-claim", "unknown-claim", "empty-claim", "bad-claim")
"""These are about what a Modification says of itself."""

CODES = (*MEANINGLESS, *CLAIMS, *DRAFTING, *HOUSEKEEPING)
