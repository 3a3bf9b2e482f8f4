"""Prints HTML with WeasyPrint, and passes on everything that it logs."""

import gc
import io
import logging
import os
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from typing import Any

from rfreport.export.pdf.long_tables import Boxes, lightened
from rfreport.export.trouble import Trouble, shortened

# The log, the environment and the shared fonts all belong to the whole process.
_ONE_AT_A_TIME = threading.Lock()


@cache
def is_usable() -> bool:
    """Whether WeasyPrint finds Pango. It prints a banner when it does not."""
    with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
        try:
            import weasyprint  # noqa: F401
        except (OSError, AttributeError):  # no library, or one too old to have a function
            return False
    return True


def print_pdf(html: str, trouble: Trouble) -> bytes:
    from weasyprint import HTML, URLFetcher

    fetcher = URLFetcher(allowed_protocols={"data"})
    with _ONE_AT_A_TIME, _logged() as records, _fixed_font_dates():
        # A font that one document embeds must not be there for the next.
        fonts = None if "@font-face" in html.lower() else _installed_fonts()

        def lay_out(sample: str) -> Boxes:
            pages = HTML(string=sample, url_fetcher=fetcher).render(font_config=fonts).pages
            records.clear()  # the whole report will say it all again
            return {name: box for page in pages for name, box in page.anchors.items()}

        light = lightened(html, lay_out)
        document = HTML(string=light, url_fetcher=fetcher).render(font_config=fonts)
        if light is not html:
            gc.collect()  # what the layout has finished with makes room for the drawing
        pdf: bytes = document.write_pdf()
        if light is not html:
            del document
            gc.collect()  # and the pages for the next format
    _pass_on(records, trouble)
    return pdf


@cache
def _installed_fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    return FontConfiguration()


def _pass_on(records: list[logging.LogRecord], trouble: Trouble) -> None:
    missing: list[str] = []
    messages: dict[str, None] = {}
    for record in records:
        message = record.getMessage()
        if message.startswith(".notdef glyph") and isinstance(record.args, tuple):
            missing.append(str(record.args[0]))
        elif not message.startswith("Using fontTools instead"):  # slower, and nothing is lost
            messages[message] = None
    trouble.missing_glyphs(missing)
    for message in messages:
        words = map(shortened, message.split())
        trouble.warn("lost-content", f"the PDF may lack something: {' '.join(words)}")


@contextmanager
def _logged() -> Iterator[list[logging.LogRecord]]:
    records: list[logging.LogRecord] = []

    def keep(record: logging.LogRecord) -> bool:
        records.append(record)
        return False

    # A program that calls us may well have silenced this logger.
    logger = logging.getLogger("weasyprint")
    level, disabled = logger.level, logger.disabled
    logger.setLevel(logging.WARNING)
    logger.disabled = False
    logger.addFilter(keep)
    try:
        yield records
    finally:
        logger.removeFilter(keep)
        logger.setLevel(level)
        logger.disabled = disabled


@contextmanager
def _fixed_font_dates() -> Iterator[None]:
    """fontTools stamps each font that it cuts down with this time, or else with the clock."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before
