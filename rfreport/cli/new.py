"""`rfreport new`."""

from pathlib import Path
from typing import Annotated

import typer

from rfreport.batch.discovery import SPEC_SUFFIXES, is_folder
from rfreport.batch.examples import write_example
from rfreport.cli import console
from rfreport.cli.arguments import one_of
from rfreport.resources import examples

# After \b, the help's lines are not refilled, which would break the names at their hyphens.
_EXAMPLE_HELP = "\b\nOne of:\n" + "\n".join(examples())


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The spec to write: NAME.yaml.")],
    example: Annotated[str, typer.Option(metavar="NAME", help=_EXAMPLE_HELP)] = "starter",
) -> None:
    """Write a commented spec to start from. Never overwrites."""
    known = examples()
    source = known[one_of(list(known), example, "--example")]
    # Without its suffix, a build of the folder would pass the spec over.
    if file.suffix.lower() not in SPEC_SUFFIXES:
        if not file.name or file.name == ".." or (is_folder(file) and not file.suffix):
            raise typer.BadParameter(f"{file} is a folder; name a file, such as {file / 'x.yaml'}")
        file = file.with_name(f"{file.name}.yaml")
    for path in write_example(source, file):
        console.say(f"Wrote {path}")
    console.say(f"Edit {file.name}, then give it to 'rfreport check' and 'rfreport build'.")
