"""Which kind of file this is, by its content: labs' programs often give a false suffix."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from rfreport.spec.archives import OLD_OFFICE, Archive, refusing_damage
from rfreport.spec.grids.grid import Sheet
from rfreport.spec.nodes import Invalid
from rfreport.spec.words import quoted

_TEXT = (".csv", ".tsv", ".tab", ".txt")
SUFFIXES = (*_TEXT, ".xlsx", ".xlsm", ".xls", ".ods", ".docx", ".docm")


def list_sheets(
    data: bytes, path: Path, is_heading: Callable[[str], bool] = lambda _: False
) -> list[Sheet]:
    """In the file's order. `is_heading` helps to tell what parts the cells of a text file."""
    suffix = path.suffix.lower()
    guard = refusing_damage(quoted(path.name), suffix if suffix not in _TEXT else ".xlsx")
    sheets = guard(_sheets)(data, path, is_heading)
    return [replace(sheet, read=guard(sheet.read)) for sheet in sheets]


def _sheets(data: bytes, path: Path, is_heading: Callable[[str], bool]) -> list[Sheet]:
    """Each reader is imported only when its kind is met."""
    if data.startswith(OLD_OFFICE):
        from rfreport.spec.grids.xls import OldWorkbook

        return OldWorkbook(data, path).sheets()
    if data.startswith(b"PK\3\4") or not _is_text(data, path):
        return _archived_sheets(Archive(data, quoted(path.name), path.suffix), path)
    from rfreport.spec.grids import delimited

    return [Sheet("", partial(delimited.read, data, path, is_heading))]


def _is_text(data: bytes, path: Path) -> bool:
    if path.suffix.lower() in _TEXT:
        return True
    start = data[:4096].removeprefix(b"\xef\xbb\xbf")
    if start.startswith((b"\xff\xfe", b"\xfe\xff")):
        start = start.decode("utf-16", "replace").encode()
    if start.lstrip().startswith((b"<", b"MIME-Version", b"{\\rtf", b"%PDF")):
        raise Invalid(
            f"{quoted(path.name)} is a web page, XML, RTF or PDF under another name; "
            "open it in Excel or Word, and save it as .xlsx or .docx"
        )
    return b"\0" not in start and bool(re.search(rb"[\t;|,].*[\r\n]", start[:1024]))


def _archived_sheets(archive: Archive, path: Path) -> list[Sheet]:
    if "META-INF/manifest.xml" in archive or "content.xml" in archive:
        from rfreport.spec.grids.ods import Spreadsheet

        return Spreadsheet(archive, path).sheets()
    part = archive.main_part()
    if part.endswith(".bin"):
        raise Invalid(f"{archive.name} is a binary workbook (.xlsb); save it as .xlsx")
    if part.startswith("word/"):
        from rfreport.spec.grids.docx import Document

        return Document(archive, part, path).sheets()
    from rfreport.spec.grids.xlsx import Workbook

    return Workbook(archive, part, path).sheets()
