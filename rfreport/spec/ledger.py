"""What became of every cell of a table."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path


class Fate(StrEnum):
    USED = "used"
    LABEL = "label"
    HARMLESS = "harmless"
    """Known to play no part, such as a limit or a result."""
    UNEXPLAINED = "unexplained"


@dataclass(frozen=True, slots=True)
class Entry:
    """A filled cell. Rows and columns count from 1, as the file has them."""

    row: int
    column: int
    text: str
    fate: Fate
    meaning: str = ""
    """The key that it was read as, or in a few words why it was not."""


@dataclass(frozen=True)
class Ledger:
    radio: str
    file: Path
    sheet: str
    """Empty if the file has no sheets."""
    entries: tuple[Entry, ...]


def letters(column: int) -> str:
    """As a spreadsheet names the column."""
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest else "") + chr(ord("A") + last)
