"""PDF: by WeasyPrint, or through a browser where WeasyPrint's Pango library is missing."""

from collections.abc import Callable

from rfreport.export.pdf import weasy
from rfreport.export.pdf.pictures import printable
from rfreport.export.trouble import Trouble
from rfreport.problems import Location, Problem

_NO_PRINTER = (
    "a PDF needs the Pango library, or else Edge, Chrome or Chromium, and none was found. "
    "Install one of those browsers, or Pango. "
    "Windows: install MSYS2, then in its UCRT64 shell run `pacman -S mingw-w64-ucrt-x86_64-pango`. "
    "macOS: `brew install pango`. "
    "Debian or Ubuntu: `sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`. "
    "Fedora: `sudo dnf install pango`. "
    "The other formats need neither: try --format html,md,json,docx"
)


def to_pdf(html: str, spec: Location, warn: Callable[[Problem], None]) -> bytes:
    trouble = Trouble(spec, warn)
    html = printable(html, trouble)
    if weasy.is_usable():
        return weasy.print_pdf(html, trouble)

    from rfreport.export.pdf import browser, installed

    found = installed.browser()
    if found is None:
        raise trouble.error(_NO_PRINTER, once_per_run=True)
    trouble.warn(
        "pdf-by-browser",
        f"Pango is not installed, so PDFs are printed through {found.name}; "
        "their lines and pages may break in other places",
        once_per_run=True,
    )
    return browser.print_pdf(html, found, trouble)
