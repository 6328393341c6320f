"""`gearstress app`."""

import signal
import sys
import threading
from typing import Annotated

import typer

from gearstress.cli.options import flag


def app(
    port: Annotated[
        int, typer.Option(metavar="N", min=0, max=65535, help="By default, any that is free.")
    ] = 0,
    no_browser: Annotated[bool, flag("--no-browser", "Only print the page's address.")] = False,
) -> None:
    """Open a page on this machine, with forms and a live stress field."""
    import webbrowser

    from gearstress.app.server import serving

    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # so that the temporary files go
    with serving(port) as (address, run):
        print(f"The page is at {address} and Ctrl-C stops it.", flush=True)
        if not no_browser:  # a browser in the terminal would hold up the server
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        run()
