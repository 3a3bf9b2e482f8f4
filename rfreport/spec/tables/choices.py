"""What the spec's `columns` and `ignore_rows` say about the cells of a sheet."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import PureWindowsPath

from rfreport.spec.files import split_sheet
from rfreport.spec.grids import Cell, Grid, letters
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading
from rfreport.spec.tables.keys import TableKeys, column_meanings
from rfreport.spec.tables.label.headings import Heading, heading
from rfreport.spec.words import quoted, squash, suggestion

_ROWS = re.compile(r"(?:(.+)!)?(\d{1,7})(?: ?(?:[-–:]|to) ?(\d{1,7}))?")


class Choices:
    def __init__(self, keys: TableKeys, reading: Reading) -> None:
        self.keys = keys
        self.has_several_sheets = False
        self.meanings: dict[str, Heading] = {}
        self.unmatched = {squash(name.text): name for name, _ in keys.columns or ()}
        self.seen: dict[str, None] = {}
        for name, meaning in keys.columns or ():
            with reading.checking(meaning.at):
                self.meanings[squash(name.text)] = _meaning(meaning.text)
        self.ranges: list[tuple[str, int, int]] = []
        self.texts: dict[str, Text] = {}
        for item in keys.ignore_rows or ():
            if match := _ROWS.fullmatch(item.text):
                first, last = sorted((int(match[2]), int(match[3] or match[2])))
                self.ranges.append((squash(match[1] or ""), first, last))
            else:
                self.texts[squash(item.text)] = item
        self.unmatched_rows = dict(self.texts)

    def names(self, cell: Cell) -> bool:
        """Whether `columns` has the cell's text or its column."""
        return bool(self.meanings) and not self.meanings.keys().isdisjoint(
            (letters(cell.column).lower(), squash(cell.text))
        )

    def meaning(self, said: Heading, texts: Iterable[str], column: int = 0) -> Heading | None:
        """The spec's word on a column, keeping what the file adds to it. A letter goes first."""
        texts = [text for text in texts if text]
        self.seen |= dict.fromkeys(texts)
        names = [letters(column).lower() if column else "", *map(squash, texts)]
        given = [name for name in names if name in self.meanings]
        for name in given:
            self.unmatched.pop(name, None)
        if not given:
            return None
        own = self.meanings[given[0]]
        return replace(
            own,
            unit=own.unit or said.unit,
            chain=own.chain or ("" if own.says("total") else said.chain),
            labels=own.labels or said.labels,
            measured_at=own.measured_at or said.measured_at,
        )

    def ignores(self, grid: Grid, number: int, cells: Mapping[int, Cell]) -> bool:
        sheet = squash(grid.name)
        return any(
            first <= number <= last and named in ("", sheet) for named, first, last in self.ranges
        ) or self.ignores_text(cell.text for cell in cells.values())

    def ignores_text(self, texts: Iterable[str]) -> bool:
        found = self.texts.keys() & map(squash, texts) if self.texts else set()
        for text in found:
            self.unmatched_rows.pop(text, None)
        return bool(found)

    def check_matched(self, reading: Reading) -> None:
        for name in self.unmatched.values():
            hint = suggestion(name.text, self.seen) if self.seen else "give its letter"
            reading.error(name.at, f"the table has no column {quoted(name.text)}; {hint}")
        for text in self.unmatched_rows.values():
            message = f"no cell is {quoted(text.text)}; give a cell's whole text, or a row's number"
            reading.error(text.at, message)

    def to_type(self, entry: str, keeps_sheet: bool = True) -> str:
        """How to add the entry to `modes`, which may so far be only a path."""
        if self.keys.has("file") or self.keys.file is None:
            return f"add {entry} under 'modes'"
        path = self.keys.file.text if keeps_sheet else split_sheet(self.keys.file.text)[0]
        if PureWindowsPath(path).anchor:  # The report prints this, and is to hold no folder.
            return f"write modes: {{file: ..., {entry}}}"
        path = path if re.fullmatch(r"[\w./-]+", path) else in_quotes(path)
        return f"write modes: {{file: {path}, {entry}}}"


def in_quotes(text: str) -> str:
    """As YAML takes it."""
    return "'" + text.replace("'", "''") + "'"


def _meaning(typed: str) -> Heading:
    said = Heading("condition") if squash(typed) == "label" else heading(typed)
    if not said.key or said.key == "harmless" or said.unknown:
        raise Invalid(
            f"{quoted(typed)} is not what a column can hold; {suggestion(typed, column_meanings())}"
        )
    return said
