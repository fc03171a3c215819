"""Print the median seconds that the live evaluator takes to answer an edit to a clause."""

from __future__ import annotations

import sys
import time
from pathlib import Path
from statistics import median

import semcode

_ROOT = Path(__file__).parents[1]
_FILE = "rules/part-a/Mod_01_11.yaml"
_WORDING = "with: DOP[u,h]"
_EDITS = 9


def edits() -> list[str]:
    """Each caps the price differently, so that no answer can be an earlier one's."""
    before, after = (_ROOT / _FILE).read_text(encoding="utf-8").split(_WORDING)
    return [f"{before}with: min(DOP[u,h], SMP[h] + {n} * abs(SMP[h])){after}" for n in range(1, _EDITS + 2)]


def main(data: str, request: str) -> None:
    """The request is `check`, or the symbol to compare."""
    live = semcode.Session(root=_ROOT, data=data)
    times = []
    for text in edits():
        start = time.perf_counter()
        if request == "check":
            live.check("part-a+Mod_01_11", files={_FILE: text})
        else:
            live.compare("part-a", "part-a+Mod_01_11", target=request, by="unit", files={_FILE: text})
        times.append(time.perf_counter() - start)
    print(median(times[1:]))  # The first request warms it.


if __name__ == "__main__":
    main(*sys.argv[1:])
