"""The commands, and what happens to whatever one of them raises."""

import sys
from typing import Annotated

import typer

from rfreport.cli import console
from rfreport.cli.build import build
from rfreport.cli.check import check
from rfreport.cli.diff import diff
from rfreport.cli.edit import edit
from rfreport.cli.new import new
from rfreport.cli.preview import preview
from rfreport.cli.schema import schema
from rfreport.problems import ReportError

app = typer.Typer(
    help="RF exposure reports for radio products, from a YAML device spec.",
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

for command in (edit, build, check, diff, new, schema, preview):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        console.say(f"rfreport {version('rfreport')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Typer takes the options that come before a command from this signature."""


def run() -> None:
    console.prepare()
    try:
        app(prog_name="rfreport")
    except ReportError as error:
        console.report(error.problems)
        sys.exit(2)
    except OSError as error:
        console.complain(f"{error.filename or 'rfreport'}: {error.strerror or error}")
        sys.exit(2)
