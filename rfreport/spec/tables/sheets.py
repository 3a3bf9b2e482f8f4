"""From the file that a spec names to the grids that may hold the radio's modes."""

from dataclasses import dataclass, replace
from pathlib import Path

from rfreport.spec import limits
from rfreport.spec.files import split_sheet
from rfreport.spec.grids import SUFFIXES, Sheet, list_sheets
from rfreport.spec.keys.forms import warn_of_lost_tail
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading, named_path
from rfreport.spec.tables.label.headings import heading
from rfreport.spec.words import quoted, squash, suggestion


@dataclass(frozen=True)
class Book:
    path: Path
    sheets: list[Sheet]
    named: list[Sheet]
    """Those that the spec names, if it does."""


def open_book(typed: Text, names: tuple[Text, ...], reading: Reading) -> Book:
    file, after_hash = split_sheet(typed.text)
    if file.lower().endswith((".xlsb", ".numbers", ".doc", ".pdf")):
        raise Invalid(f"{quoted(file)} is in a format that is not read; save it as .xlsx or .csv")
    if not file.lower().endswith(SUFFIXES):
        raise Invalid(
            f"{quoted(file)} is not the path of a .csv or .xlsx table; "
            "give one, or list the modes, each beginning with '- name:'"
        )
    path = named_path(replace(typed, text=file))
    data = reading.read(path, limits.TABLE_BYTES)
    sheets = list_sheets(data, path, lambda text: bool(heading(text).key))
    if not sheets:
        raise Invalid(f"{quoted(path.name)} has no sheet of cells; add the power table")
    if sheets[0].name and not after_hash and not names:
        warn_of_lost_tail(typed, reading)
    wanted = (*names, *[replace(typed, text=after_hash)] * bool(after_hash))  # type: ignore[arg-type]
    named = {sheet.name: sheet for sheet in (_named(name, sheets) for name in wanted)}
    return Book(path, sheets, list(named.values()))


def _named(typed: Text, sheets: list[Sheet]) -> Sheet:
    exact = [sheet for sheet in sheets if sheet.name == typed.text]
    alike = exact or [sheet for sheet in sheets if squash(sheet.name) == squash(typed.text)]
    if len(alike) != 1:
        names = [sheet.name for sheet in sheets]
        hint = suggestion(typed.text, names) if names[0] else "a text file has none"
        raise Invalid(f"the workbook has no sheet {quoted(typed.text)}; {hint}", typed.at)
    return alike[0]
