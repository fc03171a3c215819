"""The commands, gathered into one program."""

from __future__ import annotations

import atexit
import gc
import os
from collections.abc import Sequence
from typing import Annotated

import typer

from semcode.cli.commands import (
    check,
    compare,
    demo,
    draft,
    explain,
    import_file,
    init,
    inputs,
    lsp,
    reconcile,
    render,
    review,
    rule_changes,
    run,
    serve,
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
    serve.serve,
    review.review,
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
    lsp.lsp,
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


def run_command(arguments: Sequence[str] | None) -> None:
    # A command makes many small, lasting objects, and the usual search for garbage among them is wasted.
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)  # So is the last search, as Python shuts down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start threads that only matrices use.
    # Arrow's own allocator reserves a gigabyte at once, which counts against a limit set with ulimit.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    with standard_streams(), handle_errors(), progress_bar():
        app(arguments, prog_name="semcode", windows_expand_args=False)
