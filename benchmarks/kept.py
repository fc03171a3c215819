"""The one run of each slow peer, kept for later invocations."""

from __future__ import annotations

import json
from dataclasses import asdict, replace
from datetime import datetime
from hashlib import sha256
from pathlib import Path

from benchmarks.timing import Run
from benchmarks.workloads import Case


def load(case: Case, home: Path) -> list[Run]:
    file = _file(case, home)
    return [Run(**json.loads(file.read_text(encoding="utf-8")))] if file.exists() else []


def save(case: Case, home: Path, run: Run) -> None:
    dated = replace(run, kept_from=f"{datetime.now():%Y-%m-%d %H:%M}")
    _file(case, home).write_text(json.dumps(asdict(dated)), encoding="utf-8")


def _file(case: Case, home: Path) -> Path:
    """Another command, or data made again, needs another run."""
    made = Path(case.arguments[case.arguments.index("--data") + 1]).stat().st_mtime_ns
    return home / f"kept-{sha256(repr((case.arguments, made)).encode()).hexdigest()[:16]}.json"
