"""Figures whose column does not say what they are: the row's first cell does, or else a title.

That is how a transposed table, a data sheet and a row of limits are all read.
"""

import re
from dataclasses import replace

from rfreport.spec.grids import Cell
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.tables.account import Account, name_of
from rfreport.spec.tables.label.cells import FIGURE_SORTS, Sort, is_figure, one_line, sort_of
from rfreport.spec.tables.label.headings import (
    FIGURES,
    LEVELS,
    Heading,
    heading,
    key_of_unit,
    unit_in,
)
from rfreport.spec.tables.label.remarks import Remark
from rfreport.spec.tables.label.vocabulary import BESIDE, FILLER, HARMLESS, LABELS, ROLES
from rfreport.spec.tables.unfold.columns import Column, by_cells
from rfreport.spec.tables.unfold.layout import Row

_CONSTANTS = ("tune_up", "gain", "duty_cycle", "cable_loss", "ignore")
_SPREAD = re.compile(r"power (?:deviation|variation|accuracy)", re.IGNORECASE)
"""A data sheet's words for the tolerance."""
_RESULTS = ("limit", "margin", "result", "verdict", "uncertainty", "plot")
_IN_A_RESULT = HARMLESS | FILLER | BESIDE["eirp"] | {"measurement", "fcc", "ic", "ised", "etsi"}


class Stubs:
    def __init__(
        self, columns: list[Column], rows: list[Row], above: tuple[Remark, ...], account: Account
    ) -> None:
        is_titled = any(heading(remark.quantity).key in LEVELS for remark in above)
        self.needs_power = is_titled and not any(map(account.radio.has, ALTERNATIVES[0]))
        self.columns, self.choices = columns, account.choices
        self.is_keyed = any(column.key in LEVELS for column in columns)
        """Some column's own heading says that it holds powers."""
        self.is_across = any(column.said.labels for column in columns)
        self.open = [column for column in columns if self._is_open(column, rows)]
        self.units = [column.number for column in columns if column.key == "unit"]
        self.known: dict[object, Column] = {}

    def _is_open(self, column: Column, rows: list[Row]) -> bool:
        """It has figures, under a heading such as `Ch 6`, `Ant 1` or `Max`, or under none."""
        said = column.said
        if said.key or (said.unknown and self.is_keyed):
            return False
        sorts = {sort_of(row[column.number]) for row in rows if len(row.distinct) > 1}
        if said.labels or (not said.unknown and (said.chain or said.words & ROLES)):
            return not sorts.isdisjoint(FIGURE_SORTS)
        if self.is_keyed:
            return False
        named = (heading(cell.text) for row in rows[:50] for cell in row.own[:2])
        has_stubs = any(each.key in LEVELS and each.words for each in named)
        has_stubs |= self.needs_power and bool(said.unknown)
        is_first = column is self.columns[0] and len(self.columns) > 1
        return not is_first and (Sort.VALUE in sorts or (Sort.NUMBER in sorts and has_stubs))

    def is_stub(self, cell: Cell, row: Row) -> bool:
        if sort_of(cell) is not Sort.TEXT or (len(cell.text) < 2 and cell.text.isascii()):
            return False
        said = heading(cell.text)
        if self.choices.meanings and self.choices.meaning(said, [cell.text]):
            return True
        if self.is_keyed:
            may_head = self.is_across or cell in row.own[:1]
            return (
                may_head
                and bool(said.key or said.words & ROLES)
                and self._outweighs_column(said, row)
            )
        is_role = bool(said.words & ROLES and said.unit)
        is_key = said.is_pure and (said.key in LABELS or said.key in ModeKeys.keys)
        return bool(self.open) and (
            said.key in (*FIGURES, "harmless", "ignore") or is_role or is_key
        )

    def _outweighs_column(self, said: Heading, row: Row) -> bool:
        """Under a power's heading, `High power` or `Max gain` may be the name of a mode."""
        tuned = [row[column.number] for column in self.columns if column.key == "frequency"]
        if any(map(is_figure, tuned)) or said.labels:
            return False
        if said.key == "harmless":
            return said.says(*_RESULTS) and said.words <= _IN_A_RESULT
        is_role = bool(self.is_across or tuned) and said.says("target", "measured", "tuneup")
        is_constant = said.key in _CONSTANTS and bool(tuned or said.unit or not said.says("max"))
        return not said.unknown and (is_constant or is_role)

    def column_for(
        self, column: Column, stub: Cell | None, row: Row, remarks: tuple[Remark, ...]
    ) -> Column:
        """The column as it is to be read in this row."""
        is_open = column in self.open
        is_level = column.key in LEVELS and (stub or not column.said.unit)
        if not (is_open or is_level or (column.number + 1 in self.units and not column.said.unit)):
            return column
        cell = row[column.number]
        after = [number for number in self.units if number > column.number] or self.units
        unit = row[after[0]].text if after else ""
        shape = re.sub(r"[\d.,]+", "0", cell.text[:30])
        index = column, stub and stub.text, unit, shape, id(remarks)
        if index not in self.known:
            if is_open or stub:
                self.known[index] = self._derived(column, cell, stub, unit, remarks)
            else:
                self.known[index] = self._with_unit(column, unit, remarks)
        return self.known[index]

    def _with_unit(self, column: Column, unit: str, remarks: tuple[Remark, ...]) -> Column:
        stated = (remark.stated.unit for remark in remarks if column.key in LEVELS)
        beside = (c.said.unit for c in self.columns if c.key == column.key and column.said.labels)
        unit = next(filter(None, (unit_in(unit), *stated, *beside)), "")
        return replace(column, said=replace(column.said, unit=unit)) if unit else column

    def _derived(
        self, column: Column, cell: Cell, stub: Cell | None, unit: str, remarks: tuple[Remark, ...]
    ) -> Column:
        own, named = column.said, one_line(stub.text) if stub else ""
        if not column.title and not stub and not is_figure(cell):
            return column.read_as("harmless")
        above = column.title if column.key else self._quantity_above(column, remarks)
        meant = "tolerance" if _SPREAD.search(named) else named
        words = " ".join([meant, *sorted(own.words & ROLES)]).strip()
        said = _joined(above, words, unit or own.unit, unit_in(cell.text), bool(stub))
        chosen = self.choices.meaning(said, [named]) if stub else None
        said = chosen or by_cells(said, [cell])
        # With nothing else to tell it from the next, each column is a mode of its own.
        is_alone = not (own.chain or own.words & ROLES or column.key) and len(self.open) > 1
        labels = (*own.labels, *[("side", str(column.number))] * is_alone)
        labels += (("mode", column.title),) * bool(is_alone and own.unknown and not own.labels)
        said = replace(said, labels=labels, chain=said.chain or own.chain, is_plain=False)
        if stub:
            column = replace(column, title=named, name=name_of(named, column.number))
        return replace(column, said=said, is_settled=chosen is not None)

    def _quantity_above(self, column: Column, remarks: tuple[Remark, ...]) -> str:
        """The heading to the left, or else the nearest title, or else any power's heading."""
        sure = [c for c in self.columns if c.key in (*LEVELS, "gain") and not c.said.unknown]
        left = [f"{c.key} ({c.said.unit})" for c in sure if c.number < column.number]
        titles = [remark.quantity for remark in remarks if remark.quantity]
        right = [f"{c.key} ({c.said.unit})" for c in sure if c.key in LEVELS]
        return next(iter(left[-1:] + titles + right), "")


def _joined(above: str, words: str, unit: str, unit_in_cell: str, is_stub: bool) -> Heading:
    """A stub that names a quantity stands alone. Other words add to the heading above."""
    if unit and not unit_in(unit) and sort_of(Cell(0, 0, unit)) is not Sort.BLANK:
        return Heading("harmless")
    text = f"{words} ({unit})" if unit_in(unit) else words
    said = heading(text, unit_in_cell)
    is_role = said.says("target", "measured") and heading(above).key in LEVELS
    whole = heading(f"{heading(above).key if is_role else above} {text}", unit_in_cell)
    whole = replace(whole, unit=said.unit or whole.unit)
    is_named = said.says("power", "eirp", "erp", "field", "tolerance") and is_stub
    if not is_named and said.key in ("", "mimo", "tune_up", *LEVELS) and whole.key:
        is_other = unit_in(unit or unit_in_cell) and said.key not in LEVELS
        said = Heading("harmless") if is_other and whole.key in LEVELS else whole
    own_unit = unit_in(unit) or unit_in_cell or said.unit
    if own_unit and (not said.key or (said.key in LEVELS and key_of_unit(own_unit) not in LEVELS)):
        return Heading("harmless")
    if said.unit or unit_in_cell:
        return said
    inherited = heading(above).unit if said.key in LEVELS else ""
    if is_stub and said.unknown and not inherited and said.key in LEVELS:
        return Heading("harmless")  # Such as a power sensor, in a list of instruments.
    return replace(said, unit="dB" if said.key == "tune_up" else inherited)
