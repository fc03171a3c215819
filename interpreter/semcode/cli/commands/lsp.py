from typing import Annotated

import typer

# Many editors add this flag unasked.
Stdio = Annotated[bool, typer.Option("--stdio", hidden=True)]


def lsp(stdio: Stdio = False) -> None:
    """Give a text editor faults, completion and definitions.

    The editor starts this language server, and talks to it on standard input and output.
    """
    from semcode.lsp.server import serve_stdio

    serve_stdio()
