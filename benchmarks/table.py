"""The figures as Markdown, each beside its target."""

from __future__ import annotations

import csv
import os
import platform
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path
from statistics import median

from benchmarks.timing import Run
from benchmarks.workloads import SEMCODE, Case

Results = Mapping[Case, Sequence[Run]]
_Row = tuple[str, str, str, str]
_CENT = Decimal("0.01")


def markdown(results: Results) -> str:
    rows = [("Case", "Measure", "Figure", "Target", "Result"), ("---", "---", "--:", "--:", "---")]
    for case in results:
        rows += (("" if place else case.name, *row) for place, row in enumerate(_rows(case, results)))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def machine() -> str:
    gigabytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 10**9
    return (
        f"{_processor()}, {os.cpu_count()} cores, {gigabytes:.0f} GB, {platform.system()}; "
        f"Python {platform.python_version()}, DuckDB {version('duckdb')}, semcode {version('semcode')}"
    )


def wrong_totals(output: str, exact: str) -> tuple[int, int]:
    """How many totals differ at all, and how many by a cent or more. One that either lacks counts as both."""
    found, expected = _totals(output), _totals(exact)
    errors = [abs(found[key] - expected[key]) for key in found.keys() & expected.keys()]
    unmatched = len(found.keys() ^ expected.keys())
    return unmatched + sum(map(bool, errors)), unmatched + sum(error >= _CENT for error in errors)


def _rows(case: Case, results: Results) -> Iterator[_Row]:
    runs = results[case]
    if failure := runs[-1].failure:
        yield "failed", failure.replace("|", "/"), "", "**missed**"
        return
    times = [run.seconds for run in runs]
    spread = f"time, median of {len(runs)} ({min(times):.2f} to {max(times):.2f})"
    yield _judged(spread, median(times), "{:.2f} s", case.seconds)
    memory = "peak memory, under a cap" if case.capped else "peak memory"
    yield _judged(memory, median(run.megabytes for run in runs), "{:,.0f} MB", case.megabytes)
    for other, most in case.ratios:
        measure = f"time as a multiple of {other.name}"
        if theirs := _finished(other, results):
            yield _judged(measure, median(times) / median(run.seconds for run in theirs), "{:.2f}", most)
        else:
            yield measure, "", "", "not measured"
    if case.totals_of:
        yield _exactness(case, runs, _finished(case.totals_of, results))


def _finished(case: Case, results: Results) -> Sequence[Run]:
    runs = results.get(case, ())
    return () if any(run.failure for run in runs) else runs


def _judged(measure: str, figure: float, form: str, most: float | None) -> _Row:
    if most is None:
        return measure, form.format(figure), "", ""
    return measure, form.format(figure), f"≤ {form.format(most)}", "met" if figure <= most else "**missed**"


def _exactness(case: Case, runs: Sequence[Run], exact: Sequence[Run]) -> _Row:
    if not exact or not (count := len(_totals(exact[0].output))):
        return "totals", "", "", "not checked"
    inexact, by_a_cent = max(wrong_totals(run.output, exact[0].output) for run in runs)
    if case.program == SEMCODE:
        return _judged(f"totals not exact, of {count:,}", inexact, "{:,}", 0)
    return _judged(f"totals off by a cent or more, of {count:,}", by_a_cent, "{:,}", None)


def _totals(output: str) -> dict[tuple[str, int], Decimal]:
    """By unit and version."""
    rows = csv.reader(output.splitlines()[1:])
    return {(row[0], side): Decimal(row[side]) for row in rows for side in (1, 2)}


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text(encoding="utf-8").splitlines() if details.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())
