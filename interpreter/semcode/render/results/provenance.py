"""What a file records beside the rows of a result, if its format has room."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from semcode.impact.receipt import Receipt
    from semcode.messages import Message
    from semcode.render.excel.workbook import Page
    from semcode.render.results.sheet import Sheet


@dataclass(frozen=True)
class Provenance:
    title: str
    notes: Sequence[Message]
    receipt: Callable[[], Receipt]
    """It hashes every input, so it is called only when a file is written."""
    pages: Callable[[Sheet], Sequence[Page]] | None = None
    """A workbook's pages before the receipt, if they are more than the result and its notes."""
