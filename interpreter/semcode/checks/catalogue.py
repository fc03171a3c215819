"""The kinds of finding. Their codes are stable: rule files and other programs name them."""

MEANINGLESS = (
    "unknown-symbol",
    "free-subscript",
)
"""These leave a version with no meaning, so they cannot be acknowledged."""

DRAFTING: tuple[str, ...] = ()
"""These are found by the passes, and a rule file may acknowledge them."""

CODES = (*MEANINGLESS, *DRAFTING)
