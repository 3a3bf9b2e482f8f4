"""RF exposure reports from a YAML device spec: `render(evaluate(load("device.yaml")))`.

The names in `__all__` are the public API; the modules below this one are not. Each function
imports what it needs when called, so that the command line starts quickly.
"""

from __future__ import annotations

import os
import sys

try:
    import importlib
    from pathlib import Path
    from typing import TYPE_CHECKING, Literal, overload

    from rfreport.problems import Location, Problem, ReportError, SpecError
    from rfreport.resources import layout_names
except KeyboardInterrupt:
    # The command runs this file before any handler of its own.
    if sys.argv[0] == "-m" or "rfreport" in sys.argv[0].rpartition(os.sep)[2]:
        raise SystemExit(130) from None
    raise

if TYPE_CHECKING:
    from rfreport.engine.result import Result
    from rfreport.spec.device import Device

__all__ = ["ReportError", "SpecError", "evaluate", "load", "render"]

# A subpackage is bound to its parent on first import. Done later, it would replace `render` below.
importlib.import_module("rfreport.render")

_Path = str | os.PathLike[str]


def load(path: _Path, *, templates: _Path | None = None) -> Device:
    """Read a spec, or raise `SpecError` with all of its errors.

    `templates` is needed only if the spec's `layout` is one from that folder.
    """
    from rfreport.spec.loader import load_spec

    return load_spec(Path(path), layout_names(_folder(templates)))


def evaluate(device: Device) -> Result:
    """Assess a device under each of its rule sets.

    Raises `SpecError` if it names a method that does not apply, or lacks a gain that matters.
    """
    from rfreport.engine.evaluation import evaluate_device

    return evaluate_device(device)


@overload
def render(
    result: Result,
    format: Literal["html", "md", "json"] = "html",
    *,
    layout: str | None = None,
    templates: _Path | None = None,
) -> str: ...
@overload
def render(
    result: Result,
    format: Literal["pdf", "docx"],
    *,
    layout: str | None = None,
    templates: _Path | None = None,
) -> bytes: ...
def render(
    result: Result,
    format: str = "html",
    *,
    layout: str | None = None,
    templates: _Path | None = None,
) -> str | bytes:
    """The report: text for `html`, `md` and `json`, bytes for `pdf` and `docx`.

    Raises `ReportError` if it cannot be made, and `ValueError` for any other format. Trouble such
    as a missing font is a `UserWarning`.
    """
    import warnings

    from rfreport.batch.checksums import marked
    from rfreport.export.report import Report

    report = Report(result, layout, _folder(templates))
    content = report.content(format)
    for problem in report.warnings:
        warnings.warn(str(problem), stacklevel=2)
    return marked(content, format)


def _folder(templates: _Path | None) -> Path | None:
    if templates is not None and not Path(templates).is_dir():
        message = "is not a folder; name the one that holds your templates"
        raise ReportError([Problem(Location(os.fspath(templates), key="templates"), message)])
    return None if templates is None else Path(templates)
