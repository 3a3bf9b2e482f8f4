"""Prints HTML through a headless Edge, Chrome or Chromium."""

import io
import logging
import os
import re
import subprocess
import tempfile
from pathlib import Path

from bs4 import BeautifulSoup
from pypdf import PdfReader, PdfWriter
from pypdf.errors import PyPdfError

from rfreport.export.markup import RUNNING_TEXTS, meta, parse, words
from rfreport.export.pdf.addresses import outside_addresses
from rfreport.export.pdf.boxes import boxed_characters
from rfreport.export.pdf.installed import Browser
from rfreport.export.pdf.long_tables import untagged
from rfreport.export.trouble import Trouble

TIME_LIMIT_S = 120
_ROWS_A_SECOND = 20
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-extensions",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--use-mock-keychain",  # or macOS asks for a password
    # On Windows it may otherwise start itself again, and return before the PDF is written.
    "--edge-skip-compat-layer-relaunch",
    "--do-not-de-elevate",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)
_POLICY = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'\">"
)
_OPENING = re.compile(
    r"\s*(<!doctype[^>]*>\s*)?(<html[^>]*>\s*)?(<head(\s[^>]*)?>)?", re.IGNORECASE
)
_RUNNING_TEXT = re.compile(r'@(?:top|bottom)-\w+ \{ content: "[^"<]*"')
_FIRST_WITH_PAGE_HEADERS = 131

# pypdf remarks on harmless quirks of a browser's PDF, and Python would print that unasked.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def print_pdf(html: str, browser: Browser, trouble: Trouble) -> bytes:
    html = _RUNNING_TEXT.sub(_breakable, untagged(html))
    soup = parse(html)
    printed = _print(html, "", browser, trouble)
    if numbers := _contents_numbers(soup, printed):
        printed = _print(html, numbers, browser, trouble)
    trouble.missing_glyphs(boxed_characters(printed, _all_text(soup)))
    for address in outside_addresses(html):
        trouble.not_embedded(address)
    version = re.search(r"Skia/PDF m(\d+)", str(printed.metadata))
    if version and int(version[1]) < _FIRST_WITH_PAGE_HEADERS:
        message = f"{browser.name} is too old to print headers and page numbers; update it"
        trouble.warn("lost-content", message, once_per_run=True)

    # The browser's own details hold the time of printing.
    writer = PdfWriter(clone_from=printed)
    details = {"/Title": words(soup.title), "/Author": meta(soup, "author")}
    writer.metadata = {key: text for key, text in details.items() if text}
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def _breakable(running_text: re.Match[str]) -> str:
    """A browser ignores `overflow-wrap` in a page's margin."""
    return re.sub(r'[^\s"\\]{30}(?=[^\s"])', "\\g<0>\u200b", running_text[0])


def _print(html: str, css: str, browser: Browser, trouble: Trouble) -> PdfReader:
    head = f"{_POLICY}<style>html {{ print-color-adjust: exact }} {css}</style>"
    limit = TIME_LIMIT_S + html.count("<tr") // _ROWS_A_SECOND
    with tempfile.TemporaryDirectory(prefix="rfreport-", ignore_cleanup_errors=True) as folder:
        page, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_text(_OPENING.sub(lambda m: m[0] + head, html, count=1), encoding="utf-8-sig")
        command = [browser.program, *_FLAGS, f"--user-data-dir={Path(folder, 'profile')}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")  # it does not start as root otherwise
        try:
            # No pipes: a helper process that outlives the browser would hold them open.
            subprocess.run(
                [*command, f"--print-to-pdf={pdf}", page.as_uri()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=limit,
                check=True,
            )
            return PdfReader(io.BytesIO(pdf.read_bytes()), strict=True)
        except subprocess.TimeoutExpired:
            reason = f"did not finish within {limit} seconds"
        except subprocess.CalledProcessError as error:
            reason = f"stopped with exit code {error.returncode}"
        except (OSError, PyPdfError):
            reason = "gave no PDF"
    raise trouble.error(
        f"{browser.name} {reason}; update it, or install Pango, "
        "or build --format html and print that from the browser"
    )


def _contents_numbers(soup: BeautifulSoup, printed: PdfReader) -> str:
    """A browser has no `target-counter()`, so page numbers come from a first printing."""
    pages = {
        name.removeprefix("/"): printed.get_destination_page_number(place)
        for name, place in printed.named_destinations.items()
    }
    navs = soup.find_all("nav", class_="contents")
    links = (link for nav in navs for link in nav.select('a[href^="#"]'))
    targets = (str(link["href"])[1:] for link in links)
    return "".join(
        f'nav.contents a[href="#{target}"]::after {{ content: "{page + 1}"; float: right }}'
        for target in targets
        if (page := pages.get(target)) is not None and re.fullmatch(r"[\w.-]+", target)
    )


def _all_text(soup: BeautifulSoup) -> str:
    running = (meta(soup, name) for name in RUNNING_TEXTS)
    return "".join([words(soup.body), *running])
