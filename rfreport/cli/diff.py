"""`rfreport diff`."""

from pathlib import Path
from typing import Annotated

import typer

from rfreport.cli import console
from rfreport.cli.arguments import Templates

_SIDE = "A spec, a results file (.json), or a folder of either."


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_SIDE, readable=False)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same.", readable=False)],
    html: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Also write a redline, for a browser.", readable=False),
    ] = None,
    templates: Templates = None,
) -> None:
    """Say what changed: verdicts, then inputs, then figures.

    Exits 0 for no difference, 1 for differences, and 2 if a file cannot be read or written.
    """
    from rfreport.diff.all_devices import compare
    from rfreport.diff.file_pairs import are_folders
    from rfreport.diff.terminal import lines

    redline = None
    if html is not None:
        from rfreport.diff.redline.page import Redline

        redline = Redline(html, templates, of_folders=are_folders(old, new))
    found = compare(old, new, templates, redline.add if redline else None)
    for line in lines(found):
        console.say(line)
    console.report(found.problems)
    if redline:
        redline.write(found)
    raise typer.Exit(2 if found.problems else 1 if found.differing else 0)
