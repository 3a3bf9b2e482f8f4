"""A table that templates fill row by row, and that prints only the columns that say something."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from markupsafe import Markup

MOST_COLUMNS = 13
"""As many as fit beside the row's name on a page."""


@dataclass(frozen=True)
class Cell:
    text: object
    unit: str = ""
    idle: bool = False
    given: bool = False


@dataclass
class Row:
    name: str
    cells: dict[str, Cell] = field(default_factory=dict)

    def cell(
        self, heading: str, text: object, unit: str = "", idle: bool = False, given: bool = False
    ) -> str:
        """Adds a cell, unless `text` is None or the row has one under this heading.

        `heading` is HTML, so never a user's text. `idle` marks a value that changes nothing, such
        as a loss of 0 dB, and `given` an input rather than a result.
        """
        if text is not None:
            self.cells.setdefault(heading, Cell(text, unit, idle, given))
        return ""


@dataclass(frozen=True)
class Column:
    heading: Markup
    unit: str
    """The one that all its cells share, if they do."""
    given: bool

    def of(self, row: Row) -> Markup:
        cell = row.cells.get(self.heading)
        if cell is None:
            return Markup("–")
        own_unit = f" {cell.unit}" if cell.unit and not self.unit else ""
        return Markup("{}{}").format(cell.text, own_unit)


class Table:
    def __init__(self, inputs_printed: set[Hashable] | None = None) -> None:
        """Tables that share `inputs_printed` do not repeat a table of inputs."""
        self._inputs_printed = set() if inputs_printed is None else inputs_printed
        self.rows: list[Row] = []

    def row(self, name: str) -> Row:
        self.rows.append(Row(name))
        return self.rows[-1]

    def named(self, name: str) -> Row:
        """The row of this name, which is added if there is none yet."""
        return next((row for row in self.rows if row.name == name), None) or self.row(name)

    @cached_property
    def parts(self) -> list[list[Column]]:
        """Its columns: in one part, or with the inputs apart if they are too many for a page."""
        columns = list(self._columns())
        given = [each for each in columns if each.given]
        inputs = {(row.name, each.heading, each.of(row)) for each in given for row in self.rows}
        are_new = not inputs <= self._inputs_printed
        self._inputs_printed |= inputs
        if len(columns) <= MOST_COLUMNS:
            return [columns] if columns else []
        results = [each for each in columns if not each.given]
        return [given, results] if are_new else [results]

    def _columns(self) -> Iterator[Column]:
        for heading in self._headings():
            cells = [row.cells[heading] for row in self.rows if heading in row.cells]
            if not all(cell.idle for cell in cells):
                units = {cell.unit for cell in cells}
                unit = units.pop() if len(units) == 1 else ""
                yield Column(Markup(heading), unit, cells[0].given)

    def _headings(self) -> list[str]:
        """One that only some rows have stands before the heading that follows it there."""
        merged: list[str] = []
        for headings in dict.fromkeys(tuple(row.cells) for row in self.rows):
            place = len(merged)
            for heading in reversed(headings):
                if heading not in merged:
                    merged.insert(place, heading)
                place = merged.index(heading)
        return merged
