"""`rfreport edit`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from rfreport.batch.discovery import SPEC_SUFFIXES, is_folder
from rfreport.cli import console
from rfreport.cli.arguments import Templates
from rfreport.cli.preview import Port


def edit(
    start: Annotated[
        Path,
        typer.Argument(
            metavar="[SPEC | FOLDER]",
            help="A spec to open, or the folder to choose from; by default, this one.",
            exists=True,
            show_default=False,
        ),
    ] = Path(),
    port: Port = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    templates: Templates = None,
) -> None:
    """Fill in a spec in the browser, beside its report.

    Writes only inside the folder. Ctrl-C ends it.
    """
    if not is_folder(start) and start.suffix.lower() not in SPEC_SUFFIXES:
        message = f"{start} is not a spec; name a .yaml file, or the folder that holds your files"
        raise typer.BadParameter(message, param_hint="SPEC")
    with suppress(KeyboardInterrupt):
        from rfreport.editor.session import serve
        from rfreport.preview.server import open_browser

        def announce(url: str) -> None:
            console.say(url)
            console.complain("The editor is at that address while this runs. Ctrl-C ends it.")
            if not no_browser:
                open_browser(url)

        serve(start, templates, port or 0, announce)
