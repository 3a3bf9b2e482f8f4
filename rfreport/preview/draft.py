"""The report of a spec that is being edited, and what is wrong with it just now."""

from dataclasses import dataclass
from pathlib import Path

from rfreport.engine.evaluation import evaluate_device
from rfreport.export.report import Report
from rfreport.problems import Location, Problem, ReportError
from rfreport.resources import layout_names
from rfreport.spec.loader import load_spec
from rfreport.spec.references import named_files


@dataclass(frozen=True)
class Draft:
    html: str | None = None
    """The last report that could be made."""
    errors: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    files: tuple[Path, ...] = ()
    """The spec and the files that it names, whether or not they exist."""


def redraft(last: Draft, spec: Path, layout: str | None, templates: Path | None) -> Draft:
    try:
        device = load_spec(spec, layout_names(templates))
        report = Report(evaluate_device(device), layout, templates)
        return Draft(report.html, (), (*report.result.warnings, *report.warnings), device.files)
    except ReportError as error:
        errors, looked_for = error.problems, error.files
    except Exception as error:  # the next save may well mend it, so the preview goes on
        errors, looked_for = (own_fault(error, spec),), ()
    files = dict.fromkeys((spec, *looked_for, *named_files(spec).all))
    return Draft(last.html, errors, (), tuple(files))


def own_fault(error: Exception, spec: Path) -> Problem:
    message = f"rfreport itself failed on this spec ({error!r}); please report it"
    return Problem(Location(str(spec)), message)
