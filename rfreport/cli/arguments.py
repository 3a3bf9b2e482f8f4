"""The arguments that several commands take, and the checks on those of `build`."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from rfreport.batch.discovery import is_folder
from rfreport.cli import console
from rfreport.export.report import FORMATS
from rfreport.problems import Location
from rfreport.resources import TEMPLATES
from rfreport.spec.nodes import Text
from rfreport.spec.words import quoted, suggestion

Paths = Annotated[
    list[Path],
    typer.Argument(
        metavar="PATH",
        help="Specs, or folders to search at any depth.",
        readable=False,  # One that is not must not stop the others.
    ),
]


def _check_templates(folder: Path | None) -> Path | None:
    if folder is not None and not is_folder(folder):
        raise typer.BadParameter(f"there is no folder {folder}; check its name and place")
    return folder


Templates = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        callback=_check_templates,
        help="A folder of templates that override or add to the built-in ones.",
    ),
]


Rules = Annotated[
    list[str] | None,
    typer.Option(metavar="LIST", help="Assess under these rule sets instead of each spec's."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit 2 while a spec has an open doubt.")]


def chosen_formats(lists: Sequence[str]) -> tuple[str, ...]:
    typed = [name for name in re.split(r"[,\s]+", ",".join(lists)) if name] or [""]
    wanted = {one_of(FORMATS, name, "--format") for name in typed}
    return tuple(name for name in FORMATS if name in wanted)


def chosen_rules(lists: Sequence[str] | None) -> tuple[str, ...] | None:
    """Read as the spec's key is."""
    if not lists:
        return None
    from rfreport.spec.keys.rule_sets import RULES
    from rfreport.spec.reading import Reading, Stopped

    reading, rules = Reading(), None
    with suppress(Stopped):
        rules = RULES.read(Text(Location("--rules"), ",".join(lists)), reading)
    if reading.errors:
        raise typer.BadParameter(next(iter(reading.errors)).message, param_hint="--rules")
    console.report(replace(each, message=f"warning: {each.message}") for each in reading.warnings)
    return rules


def one_of(names: Sequence[str], typed: str, option: str) -> str:
    matches = [name for name in names if name.lower() == typed.lower()]
    if not matches:
        message = f"{quoted(typed)} is not known; {suggestion(typed, names)}"
        raise typer.BadParameter(message, param_hint=option)
    return typed if typed in matches else matches[0]


def check_output(output: Path, templates: Path | None) -> None:
    nearest = next(filter(os.path.lexists, (output, *output.parents)), None)
    if nearest and not is_folder(nearest):
        raise typer.BadParameter(f"{nearest} is a file; name a folder", param_hint="-o")
    if templates is None or not output.resolve().is_relative_to(templates.resolve()):
        return
    if is_folder(TEMPLATES / output.resolve().relative_to(templates.resolve())):
        message = "reports there could replace your templates; name another folder"
        raise typer.BadParameter(message, param_hint="-o")
