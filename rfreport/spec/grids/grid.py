"""A sheet as cells of text, whatever kind of file it came from."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from rfreport.problems import Location


class Cell(NamedTuple):
    """Rows and columns count from 1. A merged cell has those of its top left corner."""

    row: int
    column: int
    text: str = ""
    """As the user sees it, but a number has all its digits. Raised digits are as in 17.5¹."""
    trouble: str = ""
    """Why its value cannot be had, and the remedy. An error only if the cell is used."""
    is_number: bool = False
    """Stored as a number, so its point is certainly a decimal point."""
    stored: str = ""
    """The stored value, if the cell's format scales it or adds to it."""
    height: int = 1
    width: int = 1
    is_struck: bool = False
    """All of it is struck through."""
    struck_part: str = ""
    """If only some of it is struck through, that part, which `text` leaves out."""
    is_hidden: bool = False

    @property
    def lines(self) -> list[str]:
        return [line.strip() for line in self.text.split("\n") if line.strip()]


@dataclass(frozen=True)
class Grid:
    file: str
    name: str
    """Empty for a text file."""
    rows: Mapping[int, Mapping[int, Cell]]
    """By row and column, in order, without empty ones. A merged cell is in each of its places."""
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    separator: str = ""
    """What parts the cells of a text file."""
    fields: Mapping[int, int] = field(default_factory=dict)
    """If commas part them, how many each row has, the empty ones too."""
    lines: Mapping[int, int] = field(default_factory=dict)
    """The line of a text file on which each row starts."""

    def cell(self, row: int, column: int) -> Cell:
        return self.rows.get(row, {}).get(column) or Cell(row, column)

    def cells(self) -> Iterator[Cell]:
        """Each filled cell once, in reading order."""
        for row, cells in self.rows.items():
            for column, cell in cells.items():
                if cell.row == row and cell.column == column:
                    yield cell

    def place(self, row: int, column: int) -> str:
        """Such as `WLAN!D7`."""
        return f"{self.name}!" * bool(self.name) + f"{letters(column)}{row}"

    def at(self, row: int, column: int, heading: str = "") -> Location:
        place = self.place(row, column) + f", {heading}" * bool(heading)
        return Location(self.file, self.lines.get(row, row), place)


@dataclass(frozen=True)
class Sheet:
    """A sheet that is listed, but not yet read."""

    name: str
    read: Callable[[], Grid]
    """Raises `TooLarge` past a limit, and `Invalid` if it is damaged."""
    is_hidden: bool = False
    title: str = ""
    """The caption or heading above a table in a document."""


def letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)
