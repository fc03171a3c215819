import sys
import threading
from typing import Annotated

from typer import Option

from semcode.api.calls.request import RunRequest
from semcode.cli import options

Port = Annotated[int, Option(metavar="N", min=0, max=65535, help="The port. With 0, a free one is taken.")]
NoBrowser = Annotated[bool, Option("--no-browser", help="Only print the address.")]


@options.with_request(without={"settings", "start", "end", "allow_missing"})
def serve(*, request: RunRequest, port: Port = 0, no_browser: NoBrowser = False) -> None:
    """Open the workbench, to edit a clause and see the money move.

    Without --data, it uses the demo's made-up week. Press Ctrl-C to stop it.
    """
    import webbrowser

    from semcode.workbench.project import Project
    from semcode.workbench.server import serving

    def announce(address: str) -> None:
        print(address, flush=True)
        print("The workbench is at that address until you press Ctrl-C.", file=sys.stderr, flush=True)
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    project = Project(request.root, request.data, timezone=request.timezone, date_order=request.date_order)
    serving.serve(project, port, announce)
