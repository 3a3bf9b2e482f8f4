"""Finding the tables on a sheet: the rows that head each, those that fill it, and the remarks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from rfreport.spec.grids import Cell
from rfreport.spec.ledger import Fate
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import (
    FIGURE_SORTS,
    Sort,
    is_blank,
    is_figure,
    one_line,
    sort_of,
)
from rfreport.spec.tables.label.headings import FIGURES, LEVELS, Heading, heading
from rfreport.spec.tables.label.vocabulary import LABELS, ROLES

STUBS = (
    "channel",
    "frequency",
    "rate",
    "bandwidth",
    "band",
    "mode",
    "modulation",
    "slots",
    "antenna",
)
"""Keys that may head a row of labels, as in `Channel | 1 | 6 | 11`."""

_DEEPEST = 6
_SIGNS = ("±", "+/-", "+-", "~", "～")


@dataclass
class Row:
    number: int
    cells: Mapping[int, Cell]
    is_ignored: bool = False
    distinct: list[Cell] = field(init=False)
    own: list[Cell] = field(init=False)
    """Those that begin in this row and are not blank."""
    has_values: bool = field(init=False)

    def __post_init__(self) -> None:
        self.distinct = [cell for column, cell in self.cells.items() if cell.column == column]
        self.own = [c for c in self.distinct if c.row == self.number and not is_blank(c)]
        self.has_values = any(sort_of(cell) in FIGURE_SORTS for cell in self.own)

    def __getitem__(self, column: int) -> Cell:
        return self.cells.get(column) or Cell(self.number, column)

    @property
    def text(self) -> str:
        return one_line(" ".join(cell.text for cell in self.own))

    @property
    def stub(self) -> Cell | None:
        """The heading that says what the labels to its right are."""
        for cell, after in pairwise(self.distinct):
            said = heading(cell.text) if sort_of(cell) is Sort.TEXT else Heading()
            if sort_of(after) in (*FIGURE_SORTS, Sort.LABEL) and said.key:
                is_stub = said.is_pure and said.key in STUBS and not cell.text.endswith(":")
                return cell if is_stub and said.words != {"uplink"} else None
            if sort_of(cell) in FIGURE_SORTS:
                break
        return None


@dataclass
class Table:
    header: list[Row]
    titles: list[Row] = field(default_factory=list)
    """The rows above the first table of a sheet; later tables have theirs in the one before."""
    rows: list[Row] = field(default_factory=list)
    is_plain: bool = False
    """Headed by several keys, one of them in plain English: beyond doubt, a power table."""


def find_tables(account: Account) -> list[Table]:
    grid, choices = account.grid, account.choices
    rows = [
        Row(number, _signs_joined(cells, account), choices.ignores(grid, number, cells))
        for number, cells in grid.rows.items()
    ]
    rows = [row for row in rows if row.distinct]
    above: list[Row] = []
    tables: list[Table] = []
    for index, row in enumerate(rows):
        table = tables[-1] if tables else None
        body = table.rows if table else above
        if row.is_ignored:
            body.append(row)
        elif table and all(each.is_ignored for each in body) and _continues(table, row):
            table.header.append(row)
        elif _starts(row, rows[index + 1 : index + _DEEPEST], table, account):
            if table and not body:
                body = tables[-2].rows if tables[1:] else above
                body += tables.pop().header
            over = [body.pop()] if body and _stands_over(body[-1], row) else []
            tables.append(Table([*over, row], is_plain=_is_plain(row)))
        else:
            body.append(row)
    tables = [table for table in tables if table.rows] or _last_resort(rows, account)
    if tables:
        first = (tables[0].header or tables[0].rows)[0].number
        tables[0].titles = [row for row in rows if row.number < first]
    return tables


def _signs_joined(cells: Mapping[int, Cell], account: Account) -> Mapping[int, Cell]:
    """`34 | ± | 2` is one value."""
    for column in [column for column, cell in cells.items() if cell.text in _SIGNS]:
        left, right = cells.get(column - 1), cells.get(column + 1)
        if right and is_figure(right):
            parts = [left] if left and is_figure(left) else []
            parts += [cells[column], right]
            whole = parts[0]._replace(text="".join(part.text for part in parts))
            cells = {
                c: whole if x == parts[0] else x for c, x in cells.items() if x not in parts[1:]
            }
            for part in parts[1:]:
                account.mark(part, Fate.USED, "tune_up")
    return cells


def _headings(row: Row) -> list[Heading]:
    # "Frequency:" begins a line of particulars, not a column.
    named = (c for c in row.distinct if sort_of(c) is Sort.TEXT and not c.text.endswith(":"))
    return [heading(cell.text) for cell in named]


def _names_keys(row: Row) -> bool:
    if row.has_values:
        return False
    keys = {said.key for said in _headings(row)} - {"", "harmless", "ignore", "remark", "unit"}
    return len(keys) > 1 and bool(keys & (FIGURES | {"band"}))


def _is_plain(row: Row) -> bool:
    return _names_keys(row) and any(s.is_plain and s.key in FIGURES for s in _headings(row))


def _heads_figures(cell: Cell) -> bool:
    said = heading(cell.text)
    is_role = bool(said.words & ROLES or said.chain or said.unit) and not said.unknown
    is_value = said.words == {"value"}
    return sort_of(cell) is Sort.TEXT and (said.key in FIGURES or is_role or is_value)


def _starts(row: Row, below: list[Row], table: Table | None, account: Account) -> bool:
    if row.has_values or (row.stub and len(row.distinct) > 2):
        return _starts_with_labels(row, table)
    if _names_keys(row):
        return True
    figures = next((each for each in below if each.has_values and not each.stub), None)
    if figures is None or len(row.distinct) < 2:
        return False
    over = [cell for cell in row.own if not cell.text.endswith(":")]
    over = [cell for cell in over if sort_of(figures[cell.column]) in FIGURE_SORTS]
    if table is None and any(map(account.choices.names, over)):
        return len(row.distinct) >= len(figures.distinct) - 1
    if sum(sort_of(cell) is Sort.LABEL for cell in over) > 1:
        return True
    is_sure = table is None or not table.is_plain
    return any(_heads_figures(c) and (is_sure or not heading(c.text).unknown) for c in over)


def _starts_with_labels(row: Row, table: Table | None) -> bool:
    """A row such as `Channel | 1 | 6 | 11`, which a table may repeat further down."""
    stub = row.stub
    if stub is None:
        return table is not None and _repeats_numbers(table, row)
    if sum(cell.column > stub.column for cell in row.own) < 2:
        return False
    if table is None or not table.rows:
        is_data_sheet = table and any(s.words & ROLES for s in _headings(table.header[-1]))
        return table is None or not (table.is_plain or is_data_sheet)
    key = heading(stub.text).key
    if any(each.stub and heading(each.stub.text).key == key for each in table.header):
        return True
    last = table.rows[-1]
    is_apart = last.number < row.number - 1 or len(last.distinct) == 1
    return is_apart and (last.number < row.number - 1 or _may_label(table, row))


def _may_label(table: Table, row: Row) -> bool:
    """Not so if it fills the table's columns, as would a mode named Channel."""
    stub = row.stub.column if row.stub else 0
    columns = [cell.column for cell in row.own if cell.column > stub]
    if any(each.stub for each in table.header):
        return True
    spanned = _spanned(table)
    over = [heading(table.header[-1][c].text) for c in columns if c not in spanned]
    is_filled = any(
        (s.key in FIGURES and s.key not in LEVELS) or s.chain or (s.words & ROLES and not s.key)
        for s in over
        if not s.labels
    )
    return not is_filled and sum(bool(s.labels) for s in over) + len(columns) - len(over) > 1


def _repeats_numbers(table: Table, row: Row) -> bool:
    last = table.header[-1]
    columns = [cell.column for cell in last.own]
    if not last.has_values or last.stub or [cell.column for cell in row.own] != columns:
        return False
    return all(re.fullmatch(r"\d+", cell.text) for cell in row.own)


def _spanned(table: Table) -> set[int]:
    """The columns under a heading that covers several. In a text file, it is in only the first."""
    last = table.header[-1]
    starts = {cell.column for row in table.header for cell in row.distinct}
    spanned: set[int] = set()
    for cell in last.own:
        after = min((c for c in starts if c > cell.column), default=cell.column + 200)
        spanned.update(range(cell.column, after) if after > cell.column + 1 else ())
    return spanned


def _continues(table: Table, row: Row) -> bool:
    header = table.header
    if len(header) >= _DEEPEST or row.number > header[-1].number + 1 + len(table.rows):
        return False
    left = min(column for each in header for column in each.cells)
    first = next((cell for cell in row.own if cell.column <= left), None)
    if row.has_values or row.stub:
        return _continues_with_labels(table, row, first)
    rest = [cell for cell in row.own if cell is not first]
    known = [cell for cell in rest if _is_subheading(cell)]
    if first is None:
        return not rest or bool(known) or {c.column for c in rest} <= _spanned(table)
    if first.text.startswith(("(", "[")) and heading(first.text).unit:
        return True
    if _names_keys(row):
        # A line of particulars may look like a header, just above the real one.
        over = [heading(cell.text).key for cell in header[-1].distinct[1:]]
        return (
            table.is_plain
            or not _is_plain(row)
            or (len(over) < len(row.distinct) - 1 and not set(over).isdisjoint(LEVELS))
        )
    said = heading(first.text)
    return len(known) > 1 or (bool(known) and said.is_pure and said.key not in LEVELS)


def _continues_with_labels(table: Table, row: Row, first: Cell | None) -> bool:
    if row.stub:
        return _may_label(table, row)
    numbers = [cell for cell in row.own if sort_of(cell) in FIGURE_SORTS]
    if first or len(numbers) < 2 or any(sort_of(cell) is Sort.VALUE for cell in numbers):
        return False
    # Frequencies may stand under their channels, with nothing to say so.
    above = [table.header[-1][cell.column] for cell in numbers]
    is_labelled = all(sort_of(cell) in (Sort.LABEL, Sort.NUMBER) for cell in above)
    if is_labelled and all(re.match(r"\(?\d{3}", cell.text) for cell in numbers):
        return True
    return {cell.column for cell in numbers} <= _spanned(table)


def _is_subheading(cell: Cell) -> bool:
    said = heading(cell.text)
    is_label = sort_of(cell) is Sort.LABEL or (said.is_pure and said.key in LABELS)
    return is_label or (_heads_figures(cell) and not (said.unknown and not said.unit))


def _stands_over(upper: Row, row: Row) -> bool:
    """Headings over groups of columns. A title begins at the table's left edge; they do not."""
    if upper.is_ignored or upper.has_values or upper.number != row.number - 1:
        return False
    if min(upper.cells) > min(row.cells):
        return all(map(_is_subheading, upper.distinct))
    # Labels alone need the row above to head their first column, or to name the modes.
    headings = _headings(upper)
    is_headed = len(upper.distinct) > 1 and bool(headings) and headings[0].is_pure
    is_needed = not row[min(upper.cells)].text or row[min(upper.cells)].row < row.number
    is_needed |= sum(sort_of(cell) is Sort.LABEL for cell in upper.distinct) > 1
    return is_headed and (is_needed or (row.stub is not None and len(upper.distinct) > 2))


def _last_resort(rows: list[Row], account: Account) -> list[Table]:
    """A single column, a list of `key | value` rows, or figures that only `columns` heads."""
    for index, (row, below) in enumerate(pairwise(rows)):
        heads = (c for c in row.own if _heads_figures(c) and is_figure(below[c.column]))
        if not row.has_values and not row.is_ignored and any(heads):
            return [Table([row], rows=rows[index + 1 :], is_plain=True)]
    for row in rows:
        is_named = any(heading(c.text).key in LEVELS for c in row.own if sort_of(c) is Sort.TEXT)
        if row.has_values and (is_named or any(map(account.choices.names, row.own))):
            return [Table([], rows=rows)]
    return []
