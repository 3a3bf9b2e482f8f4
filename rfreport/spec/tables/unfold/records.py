"""What unfolding gives: for each mode, its figures and its labels."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rfreport.spec.grids import Cell
from rfreport.spec.tables.label.cells import Sort, one_line, sort_of
from rfreport.spec.tables.label.remarks import Remark
from rfreport.spec.tables.unfold.columns import Column
from rfreport.spec.tables.unfold.layout import Row

ACROSS = 1000
"""The place of the first label that stands above a figure, and not beside it."""
_LONGEST_TITLE = 20
_BEFORE_A_NUMBER = {"channel": "Ch ", "band": "Band ", "antenna": "Ant "}


class Figure(NamedTuple):
    cell: Cell
    column: Column
    blank: Cell | None = None
    """The empty cell that it may stand for, being the last value above it."""


class Label(NamedTuple):
    place: int
    """Its column, or from `ACROSS` on."""
    key: str
    text: str
    cell: Cell
    column: str = ""
    """As `columns` takes it."""
    is_muted: bool = False
    """Only a name: nothing is to be read from its words."""


@dataclass
class Record:
    cell: Cell
    figures: dict[str, list[Figure]]
    labels: list[Label]
    remarks: tuple[Remark, ...]
    """Those that cover it, nearest first."""
    columns: Sequence[Column]
    row: Row
    gaps: list[Figure]
    """Its cells for a power that are empty or hold a placeholder."""
    prose: Sequence[Column] = ()
    """Columns of remarks, which may state what no figure does."""
    chain: str = ""
    """The one that its labels name, or `total`."""
    is_siso: bool = False
    has_total: bool = False
    """Another record holds the sum of its chain and the others."""

    def own(self, key: str) -> list[Figure]:
        return [figure for figure in self.figures.get(key, ()) if not figure.blank]

    def continues(self, figure: Figure) -> bool:
        """Whether the figure stands in the row where one of this record's labels was typed once."""
        return any(label.cell.row == figure.cell.row < self.row.number for label in self.labels)


def label_text(cell: Cell, column: Column) -> str:
    if column.said.words == {"mimo"} and cell.text.lower() in ("yes", "y", "true", "✓", "√"):
        return "MIMO"
    if sort_of(cell) is not Sort.NUMBER:
        return one_line(cell.text)
    if column.said.words == {"ntx"}:
        return f"NTX {cell.text}"
    if column.key == "condition" and len(column.title) <= _LONGEST_TITLE:
        return f"{column.title} {cell.text}".strip()
    return f"{_BEFORE_A_NUMBER.get(column.key, '')}{cell.text} {column.said.unit}".strip()
