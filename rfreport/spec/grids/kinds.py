"""Which kind of file this is, by its content: labs' programs often give a false suffix."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from rfreport.spec.archives import OLD_OFFICE, Archive, refusing_damage
from rfreport.spec.grids.grid import Sheet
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
    if path.suffix.lower() in _TEXT and not data.startswith((b"PK\3\4", OLD_OFFICE)):
        from rfreport.spec.grids import delimited

        return [Sheet("", partial(delimited.read, data, path, is_heading))]
    from rfreport.spec.grids.xlsx import Workbook

    archive = Archive(data, quoted(path.name), ".xlsx")
    return Workbook(archive, archive.main_part(), path).sheets()
