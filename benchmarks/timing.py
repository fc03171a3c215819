"""One run of a case, as a whole process."""

from __future__ import annotations

import os
import resource
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Timer

from benchmarks.workloads import Case

_MEGABYTE = 10**6
_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    """What it printed, if that is totals to be checked."""
    failure: str | None
    kept_from: str | None = None
    """When it ran, if that was in an earlier invocation."""


def timed(case: Case, cache: Path, limit: float) -> Run:
    with TemporaryDirectory() as scratch:
        out, err = Path(scratch, "out"), Path(scratch, "err")
        # Two engines must not read, or evict, each other's entries.
        folder = (Path(scratch) if case.cold else cache) / ("peer" if case.peer else "ours")
        with out.open("wb") as stdout, err.open("wb") as stderr:
            start = time.perf_counter()
            process = subprocess.Popen(
                (*case.program, *case.arguments),
                stdout=stdout,
                stderr=stderr,
                env=os.environ | {"SEMCODE_CACHE": str(folder)},
                preexec_fn=partial(_cap, case.cap) if case.cap else None,
            )
            megabytes = _peak_memory(process, limit)
            seconds = time.perf_counter() - start
        failure = f"stopped after {limit:g} s" if seconds >= limit else _failure(process.returncode, err)
        if case.prints and not failure and case.prints not in out.read_text(encoding="utf-8"):
            failure = f"did not print {case.prints}"
        if case.times_itself and not failure:
            seconds = float(out.read_text(encoding="utf-8"))
        return Run(seconds, megabytes, "" if failure else _totals(case, out), failure)


def _peak_memory(process: subprocess.Popen[bytes], limit: float) -> float:
    """Wait for the process to end, or end it at the time limit."""
    timer = Timer(limit, process.kill)
    timer.start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    finally:
        timer.cancel()
        process.kill()
    return usage.ru_maxrss * _RSS_UNIT / _MEGABYTE


def _cap(megabytes: float) -> None:
    most = int(megabytes * _MEGABYTE)
    resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _failure(code: int, err: Path) -> str | None:
    if not code:
        return None
    lines = err.read_text(encoding="utf-8", errors="replace").splitlines()
    errors = [line for line in lines if "error" in line.lower()]
    return f"exit {code}: {next(iter(errors or lines), 'no message')[:200]}"


def _totals(case: Case, out: Path) -> str:
    if case.parquet:
        # In another process, since Linux counts this one's peak memory in that of each that it starts.
        digest = (sys.executable, Path(__file__).with_name("digest.py"), case.parquet)
        return subprocess.check_output(digest, text=True)
    return out.read_text(encoding="utf-8") if case.peer or case.totals_of else ""
