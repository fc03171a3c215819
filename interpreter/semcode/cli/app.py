"""The commands, gathered into one program."""

from __future__ import annotations

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from semcode.analysis.term_base import do_without_sympy
from semcode.cli.commands import (
    check,
    compare,
    demo,
    draft,
    explain,
    import_file,
    init,
    inputs,
    reconcile,
    render,
    rule_changes,
    run,
    test,
)
from semcode.cli.exits import handle_errors
from semcode.cli.progress_bar import progress_bar
from semcode.cli.streams import standard_streams

# Plain help keeps start-up quick, and keeps the brackets in X[u,h] from being read as markup.
app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

for command in (
    demo.demo,
    run.run,
    compare.compare,
    explain.explain,
    reconcile.reconcile,
    inputs.inputs,
    rule_changes.versions,
    rule_changes.diff,
    rule_changes.log,
    render.render,
    check.check,
    test.test,
    init.init,
):
    app.command()(command)
app.command("import")(import_file.import_file)
app.add_typer(draft.draft)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"semcode {version('semcode')}")
        raise typer.Exit


@app.callback()
def _semcode(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Run a market's rules on data, and see what a change to them does. Start with: semcode demo"""


def _tune_process(words: Sequence[str]) -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads for matrices alone.
    # Algebra is done only to say what a change of rule does, as the report of a comparison may.
    is_report = any(".html" in word.lower() for word in words)
    if words and words[0] in ("run", "compare", "explain", "reconcile", "inputs") and not is_report:
        do_without_sympy()
    elif words and words[0] == "diff":
        gc.disable()  # It reads no data, and leaves only a few megabytes of garbage.


def run_command(arguments: Sequence[str] | None) -> None:
    # A command makes many small, lasting objects, and the usual search for garbage among them is wasted.
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)  # So is the last search, as Python shuts down.
    if arguments is None:  # The process is the command's own.
        _tune_process(sys.argv[1:])
    with standard_streams(), handle_errors(), progress_bar():
        app(arguments, prog_name="semcode", windows_expand_args=False)
