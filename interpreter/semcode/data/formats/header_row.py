"""Which row is the header, in a file or a sheet that may have titles above it."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from semcode.messages import Location, Message, counted

HEAD_ROWS = 60
"""How many rows are looked at."""

IsKnown = Callable[[str], bool]
Row = Sequence[str]

_DATE = re.compile(r"\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}([T ].*)?")
_NUMBER = re.compile(r"[\W_]*\d[\d\s.,']*([eE][-+]?\d+)?[\W_]*")


def find_header(rows: Sequence[Row], is_known: IsKnown | None = None) -> int:
    """The row that has most known names or, failing that, the first that is wide and has most words.

    A row that looks like the data is never passed over as a title.
    """
    shapes = {n: _shape(row) for n, row in enumerate(rows[:HEAD_ROWS]) if any(map(str.strip, row))}
    if not shapes:
        return 0
    known = {
        n: count_known(rows[n], is_known)
        for n, shape in shapes.items()
        if n == min(shapes) or set(shape.values()) == {"word"}
    }
    best = max(known, key=lambda n: (known[n], len(shapes[n])))
    found = best if known[best] else _row_with_most_words(shapes)
    data = [shape for n, shape in shapes.items() if n > found and set(shape.values()) != {"word"}]
    return min(shapes) if any(shape in data for n, shape in shapes.items() if n < found) else found


def count_known(row: Row, is_known: IsKnown | None) -> int:
    return sum(is_known(cell.strip()) for cell in row if cell.strip()) if is_known else 0


def is_number_or_date(cell: str) -> bool:
    return _kind(cell.strip()) != "word"


def title_rows_note(number: int, header: Location) -> Message:
    text = f"this is taken as the header, and {counted(number, 'row')} above it as a title"
    return Message("title-rows", text, header, severity="note")


def _row_with_most_words(shapes: dict[int, dict[int, str]]) -> int:
    widest = max(map(len, shapes.values()))
    wide = (n for n, shape in shapes.items() if 2 * len(shape) > widest)
    return max(wide, key=lambda n: list(shapes[n].values()).count("word"))


def _shape(row: Row) -> dict[int, str]:
    return {position: _kind(cell.strip()) for position, cell in enumerate(row) if cell.strip()}


def _kind(cell: str) -> str:
    return "date" if _DATE.fullmatch(cell) else "number" if _NUMBER.fullmatch(cell[:100]) else "word"
