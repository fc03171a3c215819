"""Every check of a version, in the order that they run."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from semcode.checks.context import Subject, Text
from semcode.checks.passes.citations import broken_references
from semcode.checks.passes.claims import claims
from semcode.checks.passes.logic import faults_of_logic
from semcode.checks.passes.units import unit_mistakes
from semcode.checks.passes.unused import unused_subscripts, unused_symbols
from semcode.messages import Message

TEXT_PASSES: tuple[Callable[[Text], Iterable[Message]], ...] = (
    unit_mistakes,
    unused_subscripts,
    unused_symbols,
    broken_references,
)
"""These read the text as it is written, and so run whatever other mistakes it has."""

PASSES: tuple[Callable[[Subject], Iterable[Message]], ...] = (faults_of_logic, claims)
"""These read the analysed program, less any clauses that have no meaning."""
