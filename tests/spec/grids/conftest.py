import io
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from rfreport.spec.grids import list_sheets
from rfreport.spec.nodes import Invalid

ODS_ROOT = "<office:document-content {}>{{}}</office:document-content>".format(
    " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
)


def _bytes(content):
    if isinstance(content, str | bytes):
        return content.encode() if isinstance(content, str) else content
    content.save(saved := io.BytesIO())
    return saved.getvalue()


@pytest.fixture(scope="session")
def sheets_of():
    """Takes text, bytes, or a workbook or document that is not yet saved."""
    return lambda content, name="powers.xlsx": list_sheets(_bytes(content), Path(name))


@pytest.fixture(scope="session")
def grid_of(sheets_of):
    return lambda *file: sheets_of(*file)[0].read()


@pytest.fixture(scope="session")
def texts():
    return lambda grid: [[cell.text for cell in row.values()] for row in grid.rows.values()]


@pytest.fixture
def refusal(grid_of):
    def refuse(*file):
        with pytest.raises(Invalid) as raised:
            grid_of(*file)
        return f"{raised.value.at or ''} {raised.value.message}"

    return refuse


@pytest.fixture(scope="session")
def book_of():
    def build(*rows):
        book = openpyxl.Workbook()
        book.active.title = "WLAN"
        for row in rows:
            book.active.append(row)
        return book

    return build


@pytest.fixture(scope="session")
def zipped():
    def pack(parts):
        with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in parts.items():
                archive.writestr(name, content)
        return saved.getvalue()

    return pack


@pytest.fixture(scope="session")
def rewritten(zipped):
    """A file with its XML changed, as another program would have written it."""

    def change(content, *changes, added=None):
        with zipfile.ZipFile(io.BytesIO(_bytes(content))) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        for pattern, new in changes:
            before, parts = parts, {name: re.sub(pattern, new, xml) for name, xml in parts.items()}
            assert parts != before
        return zipped(parts | (added or {}))

    return change


@pytest.fixture(scope="session")
def ods_of(zipped):
    """Takes the XML of each sheet's rows."""

    def build(*sheets):
        tables = "".join(f"<table:table>{rows}</table:table>" for rows in sheets)
        body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        return zipped({"content.xml": ODS_ROOT.format(body)})

    return build
