"""Every check of a version, in the order that they run."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from semcode.checks.context import ProgramContext, TextContext
from semcode.checks.passes.citations import broken_references
from semcode.checks.passes.claims import claim_verdicts
from semcode.checks.passes.logic import logic_faults
from semcode.checks.passes.ranges import wrong_ranges
from semcode.checks.passes.redundancy import redundant_terms
from semcode.checks.passes.units import unit_mistakes
from semcode.checks.passes.unused import unused_subscripts, unused_symbols
from semcode.messages import Message

TEXT_PASSES: tuple[Callable[[TextContext], Iterable[Message]], ...] = (
    unit_mistakes,
    unused_subscripts,
    unused_symbols,
    wrong_ranges,
    redundant_terms,
    broken_references,
)
"""These read the text as it is written, and so run whatever other mistakes it has."""

PROGRAM_PASSES: tuple[Callable[[ProgramContext], Iterable[Message]], ...] = (logic_faults, claim_verdicts)
"""These read the analysed program, less any clauses that have no meaning."""
