"""A mode while it is being put together from a record."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from rfreport.problems import Location
from rfreport.spec.grids import Cell
from rfreport.spec.ledger import Fate
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import Sort, sort_of
from rfreport.spec.tables.label.remarks import NOTHING, Stated, stated
from rfreport.spec.tables.reconcile.values import Values
from rfreport.spec.tables.unfold.records import Figure, Record
from rfreport.spec.words import quoted
from rfreport.units import to_db


class Statement(NamedTuple):
    cell: Cell
    text: str
    says: Stated
    column: str = ""
    """As `columns` takes it, if this is a cell of the mode's own row."""


def statements(record: Record) -> list[Statement]:
    """All that is said in words of the record's figures, nearest first."""
    found = []
    for label in record.labels:
        if (says := stated(label.text)) is not NOTHING and not label.is_muted:
            found.append(Statement(label.cell, label.text, says, label.column))
    for column in record.prose:
        cell = record.row[column.number]
        if sort_of(cell) is not Sort.NUMBER and (says := stated(cell.text)) is not NOTHING:
            found.append(Statement(cell, cell.text, says, column.name))
    return found + [
        Statement(remark.cell, remark.text, remark.stated)
        for remark in record.remarks
        if remark.stated is not NOTHING
    ]


@dataclass
class Draft:
    record: Record
    cells: Values
    account: Account
    said: list[Statement]
    values: dict[str, Any] = field(default_factory=dict)
    places: dict[str, Location] = field(default_factory=dict)

    def give(self, key: str, value: Any, source: Figure | Cell) -> None:
        """None stands for a value that could not be read."""
        if value is not None:
            self.values[key] = value
        if isinstance(source, Figure):
            self.places[key] = self.account.at(source.cell, source.column.label.strip("'"))
        else:
            self.places[key] = self.account.at(source)

    def get(self, key: str) -> Any:
        """The mode's value, or else the radio's."""
        return self.values.get(key, self.account.radio.values.get(key))

    def stating(self, fact: str) -> Statement | None:
        return next((each for each in self.said if getattr(each.says, fact)), None)

    def use(self, statement: Statement, key: str) -> None:
        if not statement.column:
            self.account.mark(statement.cell, Fate.USED, key)

    def to_drop(self, statement: Statement) -> str:
        if statement.column:
            return self.account.to_read(statement.column, "label")
        return self.account.to_ignore(statement.cell)

    def doubt(self, figure: Figure, topic: str, message: str, *choices: tuple[str, str]) -> None:
        """About a column's meaning. Each choice is a case, and the meaning that says so."""
        cell, column, blank = figure
        if column.is_settled or (topic, column.name) in self.account.warnings:
            return
        (case, meaning), *others = choices
        remedy = f"{case}, {self.account.to_read(column.name, meaning)}"
        remedy += "".join(f"; {case}, {quoted(meaning)} there" for case, meaning in others)
        self.account.doubt(blank or cell, (topic, column.name), f"{message}. {remedy}")


def decibels(ratio: float, unit: str = "dB") -> str:
    return f"{round(to_db(ratio), 2) + 0:g} {unit}"
