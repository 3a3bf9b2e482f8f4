"""One result in every format. The HTML is rendered once and the others are converted from it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from rfreport.export.trouble import shortened
from rfreport.problems import Location, Problem, ReportError

if TYPE_CHECKING:
    from rfreport.engine.result import Result

FORMATS = ("html", "pdf", "md", "json", "docx")


class Report:
    """Each converter is imported when first used, since some take a second to load."""

    def __init__(
        self, result: "Result", layout: str | None = None, templates: Path | None = None
    ) -> None:
        self.result = result
        self.layout = layout
        self.templates = templates
        self.warnings: list[Problem] = []
        """What went wrong in the formats made so far without stopping them."""

    @cached_property
    def html(self) -> str:
        from rfreport.render.html import render_html

        html = render_html(self.result, self.layout, self.templates)
        if self.templates is not None:
            from rfreport.render.overrides import idle_overrides

            self.warnings.extend(idle_overrides(self.templates))
        return html

    def content(self, format: str) -> str | bytes:
        """Raises `ReportError` if this format cannot be made."""
        if format not in FORMATS:
            raise ValueError(f"unknown format {format!r}: use one of {', '.join(FORMATS)}")
        if format == "json":
            from rfreport.export.results import to_json

            return to_json(self.result)
        html = self.html
        if format == "html":
            return html
        spec = Location(self.result.device.places.start.file, key=format)
        try:
            with _gc_paused():
                return self._converted(html, format, spec)
        except ReportError:
            raise
        except Exception as error:  # of any library, and no reason to lose the other formats
            reason = "out of memory" if isinstance(error, MemoryError) else shortened(repr(error))
            message = (
                f"this format could not be made ({reason}); "
                "look at the report's pictures and at your own templates, if any"
            )
            raise ReportError([Problem(spec, message)]) from error

    def _converted(self, html: str, format: str, spec: Location) -> str | bytes:
        if format == "md":
            from rfreport.export.markdown import to_markdown

            return to_markdown(html)
        if format == "pdf":
            from rfreport.export.pdf import to_pdf

            return to_pdf(html, spec, self.warnings.append)
        from rfreport.export.word import to_docx

        return to_docx(html, self.result.device.lab.word_template, spec, self.warnings.append)


@contextmanager
def _gc_paused() -> Iterator[None]:
    """A converter keeps nearly all that it makes, so one collection does the work of many."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
