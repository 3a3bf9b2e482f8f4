"""A `Result` through a layout to one self-contained HTML file."""

import re
import traceback
from dataclasses import replace
from pathlib import Path

from jinja2 import TemplateNotFound, TemplateSyntaxError

from rfreport.engine.result import Result
from rfreport.problems import Location, Problem, ReportError
from rfreport.render.charts import charts
from rfreport.render.environment import environment
from rfreport.render.isolation import isolate
from rfreport.render.outline import Outline
from rfreport.render.printed import Printed
from rfreport.render.text import tidy
from rfreport.resources import layout_names
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import quoted, suggestion


def render_html(result: Result, layout: str | None = None, templates: Path | None = None) -> str:
    """Raises `ReportError` for an unknown layout or a faulty template."""
    device = result.device
    layout = layout or device.layout
    if layout not in (known := layout_names(templates)):
        message = f"{quoted(layout)} is not a layout; {suggestion(layout, known)}"
        raise ReportError([Problem(device.places.of("layout"), message)])
    printed = Printed(result, layout)
    context = {
        "result": result,
        "device": device,
        "report": device.report,
        "lab": device.lab,
        "layout": layout,
        "brief": printed.brief,
        "printed": printed,
        "outline": Outline(),
        "charts": charts,
    }
    try:
        template = environment(templates).get_template
        html = template(f"layouts/{layout}.html").render(context)
        if result.doubts:
            html = _headed(html, template("partials/doubts.html").render(context))
    except Exception as error:  # a lab's template can raise anything
        raise ReportError([_template_problem(error, templates, layout)]) from error
    return isolate(tidy(html), device)


def _headed(html: str, head: str) -> str:
    """Put in here, not by a template, so that no layout of a lab's can leave it out."""
    tags = ("main", "body", "/head", "!doctype")
    starts = (re.search(rf"(?i)<{tag}\b[^>]*>", html) for tag in tags)
    at = next((found.end() for found in starts if found), 0)
    return f"{html[:at]}\n{head}{html[at:]}"


def _template_problem(error: Exception, templates: Path | None, layout: str) -> Problem:
    if isinstance(error, Invalid) and error.at:
        return Problem(replace(error.at, key="template"), error.message, "template")
    places = [
        Location(frame.filename, frame.lineno, "template")
        for frame in traceback.extract_tb(error.__traceback__)
        if Path(frame.filename).suffix not in (".py", "")
    ]
    # The lab can mend only its own files, so name the last of those that was running.
    own = [at for at in places if templates and Path(at.file).is_relative_to(templates)]
    at = (own or places or [Location(f"layouts/{layout}.html", key="template")])[-1]
    said = str(error)
    if isinstance(error, TemplateNotFound):
        said = f"there is no template '{error.name}'"
    elif isinstance(error, TemplateSyntaxError):
        said = error.message or said
    elif isinstance(error, RecursionError):
        said = "templates include or extend each other without end"
    return Problem(at, f"{said.rstrip('.')}; mend the template, or remove it", "template")
