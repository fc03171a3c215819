"""Gaps, overlaps, parts that never apply and divisors that can be zero, found by the solver."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from semcode.analysis.program import Program
from semcode.checks.context import ProgramContext
from semcode.memo import is_memoising, memoised
from semcode.messages import Message

if TYPE_CHECKING:
    from semcode.proof.rule_faults.finder import FaultFinder


def logic_faults(context: ProgramContext) -> Iterator[Message]:
    first, *_ = *context.checked, context.program
    if not is_memoising():
        return _finder(first).faults(context.program)
    from semcode.checks.passes.session_finder import SessionFinder

    return memoised("finder", None, SessionFinder).faults(context.program)


@lru_cache(maxsize=1)
def _finder(first: Program) -> FaultFinder:
    """One for all the versions that are checked together. Only now is z3 loaded."""
    from semcode.proof.rule_faults.finder import FaultFinder

    return FaultFinder()
