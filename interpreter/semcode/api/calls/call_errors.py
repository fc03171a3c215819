"""Faults in a call itself, as opposed to those in the rules or the data."""

from semcode.messages import Refusal, refusal

WRONG_CALL = "wrong-call"


def wrong_call(text: str, mend: str | None = None) -> Refusal:
    return refusal(WRONG_CALL, text, mend=mend)
