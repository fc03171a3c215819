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
from benchmarks.workloads import Case

Results = Mapping[Case, Sequence[Run]]
_Row = tuple[str, str, str, str]
_CENT = Decimal("0.01")


def markdown(results: Results) -> str:
    rows = [("Case", "Measure", "Figure", "Target", "Result"), ("---", "---", "--:", "--:", "---")]
    for case in filter(results.get, results):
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
    if output == exact:
        return 0, 0
    found, expected = dict(_totals(output)), dict(_totals(exact))
    errors = [abs(found[key] - expected[key]) for key in found.keys() & expected.keys()]
    unmatched = len(found.keys() ^ expected.keys())
    return unmatched + sum(map(bool, errors)), unmatched + sum(error >= _CENT for error in errors)


def _rows(case: Case, results: Results) -> Iterator[_Row]:
    runs = results[case]
    if failure := runs[-1].failure:
        yield "failed", failure.replace("|", "/"), "", "**missed**"
        return
    times = [run.seconds for run in runs]
    yield _judged(_timing(case, runs), median(times), "{:.2f} s", case.seconds)
    megabytes = median(run.megabytes for run in runs)
    memory = f"peak memory, under a cap of {case.cap:,} MB" if case.cap else "peak memory"
    yield _judged(memory, megabytes, "{:,.0f} MB", case.megabytes)
    if case.memory_of:
        sizes = [run.megabytes for run in _finished(case.memory_of, results)]
        yield _ratio(f"memory as a multiple of {case.memory_of.name}", megabytes, sizes, 1)
    for other, most in case.ratios:
        theirs = _finished(other, results)
        measure = f"time as a multiple of {other.name}{' (kept)' if theirs and theirs[0].kept_from else ''}"
        yield _ratio(measure, median(times), [run.seconds for run in theirs], most)
    for other in case.totals_of:
        yield _exactness(case, runs, other, _finished(other, results))


def _timing(case: Case, runs: Sequence[Run]) -> str:
    if when := runs[0].kept_from:
        return f"time of one run, kept from {when}"
    times = [run.seconds for run in runs]
    what = "time of a request" if case.times_itself else "time"
    return f"{what}, median of {len(runs)} ({min(times):.2f} to {max(times):.2f})"


def _ratio(measure: str, ours: float, theirs: Sequence[float], most: float | None) -> _Row:
    return (
        _judged(measure, ours / median(theirs), "{:.2f}", most)
        if theirs
        else (measure, "", "", "not measured")
    )


def _finished(case: Case, results: Results) -> Sequence[Run]:
    runs = results.get(case, ())
    return () if any(run.failure for run in runs) else runs


def _judged(measure: str, figure: float, form: str, most: float | None) -> _Row:
    if most is None:
        return measure, form.format(figure), "", ""
    return measure, form.format(figure), f"≤ {form.format(most)}", "met" if figure <= most else "**missed**"


def _exactness(case: Case, runs: Sequence[Run], other: Case, exact: Sequence[Run]) -> _Row:
    what = "units' digests" if case.parquet else "totals"
    if not exact or not (count := sum(1 for _ in _totals(exact[0].output))):
        return f"{what} against {other.name}", "", "", "not checked"
    inexact, by_a_cent = max(wrong_totals(run.output, exact[0].output) for run in runs)
    if case.peer:
        return _judged(f"totals off by a cent or more, of {count:,}", by_a_cent, "{:,}", None)
    return _judged(f"{what} that differ from {other.name}, of {count:,}", inexact, "{:,}", 0)


def _totals(output: str) -> Iterator[tuple[tuple[str | int, ...], Decimal]]:
    """By unit, by Billing Period if there is one, and by version."""
    rows = csv.reader(output.splitlines())
    header = next(rows, [])
    keys = 2 if "billing_period" in header else 1
    for row in rows:
        for version_place, total in enumerate(row[keys : keys + 2]):
            yield (*row[:keys], version_place), Decimal(total)


def _processor() -> str:
    details = Path("/proc/cpuinfo")
    lines = details.read_text(encoding="utf-8").splitlines() if details.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())
