"""The redline as one self-contained page."""

import os
import re
from contextlib import suppress
from dataclasses import dataclass
from html import unescape
from pathlib import Path

from markupsafe import Markup

from rfreport.atomic import why_not_written, write_atomically
from rfreport.batch.discovery import SPEC_SUFFIXES
from rfreport.diff.all_devices import Comparison
from rfreport.diff.moved_figures import BY_THE_RULES, COLUMNS
from rfreport.diff.one_device import DeviceDiff
from rfreport.diff.redline.blocks import merge
from rfreport.diff.redline.order import in_order_of
from rfreport.diff.redline.tree import Element, parse, with_own_ids
from rfreport.engine.evaluation import evaluate_device
from rfreport.engine.result import Result
from rfreport.problems import Location, Problem, ReportError
from rfreport.render.environment import environment
from rfreport.render.html import render_html
from rfreport.render.isolation import isolate

_PAGE_RULE = re.compile(r"@page\b[^{]*\{(?:[^{}]|\{[^{}]*\})*\}")
_HEADING = re.compile(r'<h[23] [^>]*?id="([^"]*)"[^>]*>(.*?)</h[23]>')
_DELETED = re.compile("<del>.*?</del>")
_MOST_LISTED = 500
"""Of the figures or inputs under one fold. Changed verdicts are all named."""


@dataclass(frozen=True)
class MarkedReport:
    layout: str
    body: Markup

    @property
    def changed(self) -> dict[str, str]:
        """The headings that have a mark under them, by id."""
        _, *parts = _HEADING.split(self.body)
        return {
            unescape(anchor): Markup(_DELETED.sub("", heading) or heading).striptags()
            for anchor, heading, text in zip(parts[::3], parts[1::3], parts[2::3], strict=True)
            if "<del>" in text or "<ins>" in text
        }


class Redline:
    """Gathers the reports of devices as they are compared, and then writes the page."""

    def __init__(self, path: Path, templates: Path | None, *, of_folders: bool) -> None:
        self.path, self.templates, self.of_folders = path, templates, of_folders
        self.reports: dict[str, MarkedReport] = {}
        self.styles: dict[str, None] = {}

    def add(self, device: DeviceDiff, old: Result | None, new: Result | None) -> None:
        if not device.differs and self.of_folders:
            return
        shown = new or old
        assert shown
        body, content = self._rendered(shown)
        html = content.inner
        if old and new and device.differs:
            ordered = in_order_of(old.device, new.device, device.renames)
            earlier = old if ordered == old.device else evaluate_device(ordered)
            html = merge(self._rendered(earlier)[1], content)
        html = with_own_ids(html, f"r{len(self.reports) + 1}-")
        self.reports[device.label] = MarkedReport(" ".join(body.classes), Markup(html))

    def _rendered(self, result: Result) -> tuple[Element, Element]:
        """The body, and the part of it that holds the report. A lab's layout may lack either."""
        root = parse(render_html(result, None, self.templates))
        head = root.find("head")
        for each in head.elements if head else ():
            if each.name == "style":
                # One report's running header would be wrong on another's pages.
                self.styles[_PAGE_RULE.sub("", each.inner)] = None
        body = root.find("body") or root
        only = body.elements[0] if len(body.elements) == 1 else body
        return body, only if only.name == "main" else body

    def write(self, found: Comparison) -> None:
        """Raises `ReportError`. If nothing could be compared, there is nothing to write."""
        if not found.devices:
            return
        at = Location(str(self.path))
        if self._is_an_input(found):
            message = "is an input, or is named like one; give --html a name such as redline.html"
            raise ReportError([Problem(at, message)])
        template = environment().get_template("diff/page.html")
        html = template.render(
            found=found,
            names=_shortest_names(found.old, found.new),
            columns=COLUMNS,
            by_the_rules=BY_THE_RULES,
            most_listed=_MOST_LISTED,
            reports=self.reports,
            styles=[Markup(style) for style in self.styles],
        )
        try:
            # A file's name need not be valid Unicode.
            write_atomically(self.path, isolate(html).encode(errors="replace"))
        except OSError as error:
            raise ReportError([Problem(at, why_not_written(error))]) from None

    def _is_an_input(self, found: Comparison) -> bool:
        if self.path.suffix.lower() in (*SPEC_SUFFIXES, ".json"):
            return True
        for file in (*found.files, *(self.templates.rglob("*") if self.templates else ())):
            with suppress(OSError, ValueError):
                if self.path.samefile(file):
                    return True
        return False


def _shortest_names(old: Path, new: Path) -> list[str]:
    """As much of the end of each path as tells them apart."""
    parts = [Path(os.path.abspath(path)).parts for path in (old, new)]  # noqa: PTH100
    lengths = range(1, max(map(len, parts)))
    length = next((n for n in lengths if parts[0][-n:] != parts[1][-n:]), 1)
    return [Path(*each[-length:]).as_posix() for each in parts]
