"""The account of one sheet: each cell's fate, and the doubts, warnings and errors on the way."""

from dataclasses import dataclass, field
from pathlib import Path

from rfreport.problems import DOUBT, Location, Problem
from rfreport.spec.grids import Cell, Grid, letters
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Entry, Fate, Ledger
from rfreport.spec.tables.choices import Choices, in_quotes
from rfreport.spec.tables.label.cells import is_blank


@dataclass
class Account:
    grid: Grid
    name: str
    """The radio's."""
    radio: ModeKeys
    choices: Choices
    fates: dict[tuple[int, int], tuple[Fate, str]] = field(default_factory=dict)
    warnings: dict[object, Problem] = field(default_factory=dict)
    """By topic: one that holds for every row of a column is given once."""
    errors: dict[Problem, None] = field(default_factory=dict)

    def mark(self, cell: Cell, fate: Fate, meaning: str) -> None:
        """A cell that any mode uses stays used."""
        if fate is Fate.USED or self.fates.get(cell[:2], (None,))[0] is not Fate.USED:
            self.fates[cell[:2]] = fate, meaning

    def at(self, cell: Cell, title: str = "") -> Location:
        return self.grid.at(cell.row, cell.column, title)

    def error(self, at: Location, message: str) -> None:
        self.errors[Problem(at, message)] = None

    def warn(self, cell: Cell, code: str, message: str) -> None:
        self.warnings.setdefault((code, message), Problem(self.at(cell), message, code))

    def doubt(self, cell: Cell, topic: object, message: str) -> None:
        if topic not in self.warnings:
            place = f"{Path(self.grid.file).name}, {self.grid.place(cell.row, cell.column)}"
            problem = Problem(self.at(cell), f"{place}: {message}", DOUBT, radio=self.name)
            self.warnings[topic] = problem

    def to_ignore(self, cell: Cell, last: int = 0) -> str:
        """What to type to leave out the cell's row."""
        row = f"{cell.row}-{last}" if last > cell.row else str(cell.row)
        row = in_quotes(f"{self.grid.name}!{row}") if self.choices.has_several_sheets else row
        return self.choices.to_type(f"ignore_rows: [{row}]")

    def to_read(self, name: str, meaning: str) -> str:
        """What to type to say what a column holds."""
        return self.choices.to_type(f"columns: {{{name}: {meaning}}}")

    def ledger(self, path: Path) -> Ledger:
        entries = (
            Entry(cell.row, cell.column, cell.text, *(self.fates.get(cell[:2]) or _unplaced(cell)))
            for cell in self.grid.cells()
        )
        return Ledger(self.name, path, self.grid.name, tuple(entries))


def _unplaced(cell: Cell) -> tuple[Fate, str]:
    return (Fate.HARMLESS, "blank") if is_blank(cell) else (Fate.UNEXPLAINED, "in no table")


def name_of(title: str, column: int) -> str:
    """A column as `columns` takes it. Its heading is safer than its letter, which tables share."""
    is_typeable = 2 < len(title) <= 60 and title.isprintable()
    return in_quotes(title) if is_typeable else letters(column)
