"""Putting a file's cells into a grid, within the limits, in the same way for every kind."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from rfreport.spec import limits
from rfreport.spec.archives import TooLarge
from rfreport.spec.grids import number_formats
from rfreport.spec.grids.grid import Cell, Grid
from rfreport.spec.words import quoted

UNCALCULATED = (
    "holds a formula with no stored value; open the workbook in Excel, let it calculate and save it"
)
DATE = (
    "holds a date or time, which is what Excel makes of 1/8 or 2-5; "
    "format the cell as Text and type the value again"
)
_UNSEEN = "\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"
_RAISED = str.maketrans("0123456789()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾")
_LINE_BREAK = re.compile("\r\n?|[\x0b\u2028\u2029]")


class Look(NamedTuple):
    """What matters of how a cell, or a run of text in it, is formatted."""

    number_format: str = ""
    is_struck: bool = False
    is_raised: bool = False


PLAIN = Look()
Run = tuple[str, Look]


def tidy(typed: str) -> str:
    """Joiners inside a word stay: some scripts need them."""
    if typed.isascii() and typed.isprintable():
        return typed.strip()
    return _LINE_BREAK.sub("\n", typed).strip().strip(_UNSEEN).strip()


def text_cell(row: int, column: int, runs: Iterable[Run], number_format: str = "") -> Cell:
    kept = struck = ""
    for text, look in runs:
        # Or the mark of a footnote would become one more digit.
        seen = text.translate(_RAISED) if look.is_raised and (kept or struck) else text
        if look.is_struck:
            struck += seen
        else:
            kept += seen
    kept, struck = tidy(kept), struck and tidy(struck)
    if not kept:
        return Cell(row, column, struck, is_struck=True)
    shown = number_formats.show_text(kept, number_format) if "@" in number_format else kept
    return Cell(row, column, shown, stored=kept * (shown != kept), struck_part=struck)


def number_cell(row: int, column: int, number: float, look: Look, epoch: int = 1900) -> Cell:
    stored = f"{number:.15g}"
    if not look.number_format:
        return Cell(row, column, stored, "", True, is_struck=look.is_struck)
    if number_formats.is_date(look.number_format):
        text = number_formats.show_date(number, epoch)
        return Cell(row, column, text, DATE, is_struck=look.is_struck)
    text = number_formats.show_number(number, look.number_format)
    return Cell(row, column, text, "", True, stored * (text != stored), is_struck=look.is_struck)


def error_cell(row: int, column: int, error: str, look: Look = PLAIN) -> Cell:
    trouble = f"shows the error {error}; mend its formula, or type the value"
    return Cell(row, column, error, trouble, is_struck=look.is_struck)


class Filling:
    """A grid while it is being read."""

    def __init__(self, path: Path, name: str = "") -> None:
        self.path, self.name = path, name
        self.rows: dict[int, dict[int, Cell]] = {}
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self._merged: dict[tuple[int, int], tuple[int, int]] = {}
        self._filled = self._characters = 0

    def add(self, cell: Cell) -> None:
        if cell.text:
            self._filled += 1
            self._characters += len(cell.text)
            self.check(cell.row, cell.column)
            self.rows.setdefault(cell.row, {})[cell.column] = cell

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """After its first cell is added. An empty one is let be."""
        if left in self.rows.get(top, ()) and bottom >= top and right >= left:
            self._merged[top, left] = bottom, right

    def hide_rows(self, first: int, last: int) -> None:
        self.hidden_rows.update(range(max(first, 1), min(last, limits.TABLE_ROWS) + 1))

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden_columns.update(range(max(first, 1), min(last, limits.TABLE_COLUMNS) + 1))

    def check(self, row: int, column: int) -> None:
        if (
            row > limits.TABLE_ROWS
            or column > limits.TABLE_COLUMNS
            or self._filled > limits.TABLE_CELLS
        ):
            raise self.over(
                f"{limits.TABLE_ROWS:,} rows, {limits.TABLE_COLUMNS} columns or "
                f"{limits.TABLE_CELLS:,} filled cells"
            )
        if self._characters > limits.TABLE_TEXT:
            raise self.over(f"{limits.megabytes(limits.TABLE_TEXT)} of text")

    def grid(self, is_hidden: bool = False) -> Grid:
        last_row = max(self.rows, default=0)
        last_column = max(map(max, self.rows.values()), default=0)
        if self.hidden_rows or self.hidden_columns:
            self._mark_hidden()
        for (top, left), (bottom, right) in self._merged.items():
            self._spread(top, left, min(bottom, last_row), min(right, last_column))
        rows = {row: dict(sorted(self.rows[row].items())) for row in sorted(self.rows)}
        hidden = frozenset(self.hidden_rows), frozenset(self.hidden_columns)
        return Grid(str(self.path), self.name, rows, is_hidden, *hidden)

    def _mark_hidden(self) -> None:
        for row, cells in self.rows.items():
            for column, cell in cells.items():
                if row in self.hidden_rows or column in self.hidden_columns:
                    cells[column] = cell._replace(is_hidden=True)

    def _spread(self, top: int, left: int, bottom: int, right: int) -> None:
        rows, columns = range(top, bottom + 1), range(left, right + 1)
        self._filled += len(rows) * len(columns) - 1
        self.check(top, left)
        cell = self.rows[top][left]
        if (cell.row, cell.column) != (top, left):
            return  # It lies under another merged cell.
        is_hidden = self.hidden_rows.issuperset(rows) or self.hidden_columns.issuperset(columns)
        cell = cell._replace(height=len(rows), width=len(columns), is_hidden=is_hidden)
        for row in rows:
            self.rows.setdefault(row, {}).update(dict.fromkeys(columns, cell))

    def over(self, limit: str) -> TooLarge:
        what = f"the sheet {quoted(self.name)} of " * bool(self.name) + quoted(self.path.name)
        return TooLarge(f"{what} is over the limit of {limit}; copy the power table to a new file")
