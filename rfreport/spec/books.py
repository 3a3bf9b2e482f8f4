"""From the path that a spec gives to the file's sheets, and those of them that it names."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from rfreport.spec import limits
from rfreport.spec.files import split_sheet
from rfreport.spec.grids import Sheet, list_sheets
from rfreport.spec.keys.forms import warn_of_lost_tail
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading, named_path
from rfreport.spec.words import quoted, squash, suggestion


class Opened(NamedTuple):
    path: Path
    sheets: list[Sheet]
    named: list[Sheet]


def open_book(
    typed: Text, names: Sequence[Text], reading: Reading, is_heading: Callable[[str], bool]
) -> Opened:
    file, after_hash = split_sheet(typed.text)
    path = named_path(replace(typed, text=file))
    sheets = list_sheets(reading.read(path, limits.TABLE_BYTES), path, is_heading)
    if not sheets:
        raise Invalid(f"{quoted(path.name)} has no table; add one, or name another file")
    wanted = [*names, replace(typed, text=after_hash)] if after_hash else names
    if sheets[0].name and not wanted:
        warn_of_lost_tail(typed, reading)
    named = {sheet.name: sheet for sheet in (_sheet(name, sheets) for name in wanted)}
    return Opened(path, sheets, list(named.values()))


def _sheet(typed: Text, sheets: list[Sheet]) -> Sheet:
    """By its name, or a document's table by a piece of its caption."""
    text = squash(typed.text)
    found = [sheet for sheet in sheets if sheet.name == typed.text]
    found = found or [sheet for sheet in sheets if squash(sheet.name) == text]
    found = found or [sheet for sheet in sheets if text in squash(sheet.title)]
    if len(found) != 1:
        names = [sheet.name for sheet in found or sheets]
        hint = suggestion(typed.text, names) if names[0] else "a text file has none"
        raise Invalid(f"the file has no sheet {quoted(typed.text)}; {hint}", typed.at)
    return found[0]
