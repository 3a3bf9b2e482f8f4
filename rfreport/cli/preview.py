"""`rfreport preview`."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rfreport.cli import console
from rfreport.cli.arguments import Templates, one_of
from rfreport.resources import layout_names

if TYPE_CHECKING:
    from rfreport.preview.draft import Draft

Port = Annotated[
    int | None,
    typer.Option(metavar="N", min=0, max=65535, help="The port; by default, any free one."),
]


def preview(
    spec: Annotated[
        Path, typer.Argument(metavar="SPEC", help="The spec.", exists=True, dir_okay=False)
    ],
    port: Port = None,
    layout: Annotated[
        str | None, typer.Option(metavar="NAME", help="Use this layout instead of the spec's.")
    ] = None,
    templates: Templates = None,
) -> None:
    """Show a report in the browser, and refresh it on every save.

    Writes nothing. Ctrl-C ends it.
    """
    if layout is not None:
        layout = one_of(layout_names(templates), layout, "--layout")
    with suppress(KeyboardInterrupt):
        from rfreport.preview.session import serve

        serve(spec, layout, templates, port or 0, _announce, _tell)


def _announce(url: str) -> None:
    console.say(f"Preview at {url} (Ctrl-C ends it)")


def _tell(draft: "Draft") -> None:
    console.report(draft.errors or draft.warnings)
    console.say("Waiting for these errors to be mended." if draft.errors else "Up to date.")
