"""Telling a sheet's modes from its titles, banners and footnotes, and which modes each covers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from rfreport.spec.grids import Cell
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.ledger import Fate
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import FIGURE_SORTS, Sort, is_blank, is_figure, sort_of
from rfreport.spec.tables.label.headings import LEVELS, heading, in_english, unit_in
from rfreport.spec.tables.label.remarks import Remark, remark, stated
from rfreport.spec.tables.unfold.columns import Column, read_columns
from rfreport.spec.tables.unfold.layout import Row, Table
from rfreport.spec.tables.unfold.records import Record
from rfreport.spec.tables.unfold.rows import Unfolder
from rfreport.spec.words import quoted

_NOTE = re.compile(r"(?:notes?|remarks?|comments?|注|註|주) ?\d* ?[:：)]|#(?: |$)", re.IGNORECASE)
_FOOTER = re.compile(
    r"[*†#※]|\(?\d[.)] *[^\W\d]|.*[:：]$|(?:notes?|remarks?|date|signature|\w+ by|page|end of)\b",
    re.IGNORECASE,
)
_SIGNED = re.compile(
    r"(?:(?!powered|supplied|limited|controlled)\w+ed by|(?:test )?(?:date|engineer)|signature)"
    r" ?(?:[:：]|$)",
    re.IGNORECASE,
)
_STATES = re.compile("gain|toleran|tune", re.IGNORECASE)
_LONGEST_NAME = 40


@dataclass
class Unfolded:
    table: Table
    columns: list[Column]
    records: list[Record]

    @cached_property
    def has_powers(self) -> bool:
        keys = (*LEVELS, "evaluated")
        return any(not record.figures.keys().isdisjoint(keys) for record in self.records)


@dataclass
class _Body:
    table: Table
    unfolder: Unfolder
    rows: list[tuple[Row, tuple[Remark, ...]]] = field(default_factory=list)
    footnotes: list[Remark] = field(default_factory=list)

    @property
    def has_powers(self) -> bool:
        return self.unfolder.stubs.is_keyed or bool(self.unfolder.stubs.open)


def unfold(tables: list[Table], title: str, account: Account) -> Iterator[Unfolded]:
    """`title` is the sheet's name or caption."""
    if not tables:
        return
    above: tuple[Remark, ...] = ()
    if title:
        above = (replace(remark(Cell(1, 1), title, True), is_name=True, sorts=frozenset()),)
    for row in tables[0].titles:
        above = _with_banner(above, row, account)
        if sum(sort_of(cell) is Sort.NUMBER for cell in row.own) > 1 and not row.is_ignored:
            _not_read(row, "is above the header, and is not read", account)
    bodies: list[_Body] = []
    for table in tables:
        columns = read_columns(table, bodies[-1].unfolder.columns if bodies else [], account)
        body = _Body(table, Unfolder(columns, table.rows, above, account))
        body.footnotes += _notes_beside(table, columns)
        above = _sort_rows(body, above, table is tables[-1], account)
        bodies.append(body)
    notes = [note for body in bodies for note in body.footnotes]
    gains = [gain for body in bodies for gain in _listed_gains(body)]
    for body in bodies:
        # A table without footnotes may share those of one further down.
        later = [note for note in notes if note.cell.row > body.table.rows[0].number]
        own = (*(body.footnotes or later), *(gains if body.has_powers else ()))
        whole = {id(remarks): (*remarks, *own) for _, remarks in body.rows}
        rows = [(row, whole[id(remarks)]) for row, remarks in body.rows]
        yield Unfolded(body.table, body.unfolder.columns, body.unfolder.records(rows))


def _notes_beside(table: Table, columns: list[Column]) -> Iterator[Remark]:
    """A note may stand to the right of the table, where it looks like a heading or a cell."""
    unheaded = [column.number for column in columns[1:] if not column.title and not column.key]
    cells = [cell for row in table.header for cell in row.own]
    cells += [row[number] for number in unheaded for row in table.rows if not row.is_ignored]
    for cell in cells:
        if _NOTE.match(cell.text) or (_STATES.search(cell.text) and stated(cell.text).is_binding):
            yield remark(cell, cell.text, False)


def _listed_gains(body: _Body) -> Iterator[Remark]:
    """A table of antennas beside the powers says as much as a footnote would."""
    for column in body.unfolder.columns if not body.has_powers else ():
        for row, _ in body.rows if column.key == "gain" else ():
            cell = row[column.number]
            if is_figure(cell) and not row.is_ignored:
                unit = "" if unit_in(cell.text) else column.said.unit
                yield remark(cell, f"{column.meaning} {cell.text} {unit}".strip(), False)


def _sort_rows(
    body: _Body, above: tuple[Remark, ...], is_last: bool, account: Account
) -> tuple[Remark, ...]:
    rows = body.table.rows
    modes = [_is_mode(row, body.unfolder, account) for row in rows]
    end = max((index for index, is_mode in enumerate(modes) if is_mode), default=-1)
    for index, (row, is_mode) in enumerate(zip(rows, modes, strict=True)):
        if is_mode:
            body.rows.append((row, above))
            continue
        if not row.own or row.is_ignored:
            _with_banner(above, row, account)
            continue
        is_note = bool(_FOOTER.match(in_english(row.text[:200])) or _NOTE.match(row.text))
        is_close = index > end >= 0 and row.number - rows[end].number == index - end
        said = remark(row.own[0], row.text, False)
        if is_note or (index > end and (is_last or (is_close and said.stated.is_binding))):
            body.footnotes.append(said)
            _mark(row, Fate.HARMLESS, "a note", account)
            if not is_note and heading(row.text[:_LONGEST_NAME]).labels and len(row.cells) == 1:
                _not_read(row, "is not read as a mode; if it is one, give it figures", account)
        else:
            above = _with_banner(above, row, account)
    return above


def _is_mode(row: Row, unfolder: Unfolder, account: Account) -> bool:
    if not row.own or len(row.distinct) == 1 < len(row.cells):
        return False
    first = row.own[0].text[:200]
    filled = [cell for c in unfolder.valued if not is_blank(cell := row[c.number])]
    has_figures = any(sort_of(cell) in FIGURE_SORTS for cell in filled)
    if _SIGNED.match(first):
        return False
    if _NOTE.match(first):
        if any(sort_of(cell) is Sort.NUMBER for cell in filled) and not row.is_ignored:
            _not_read(row, "is not read as a mode; if it is one, give it a name", account)
        return False
    if _FOOTER.match(first) and (len(row.own) == 1 or not any(map(is_figure, filled))):
        return False
    if len(row.distinct) == 1 and filled:
        return has_figures or (len(unfolder.valued) == 1 and len(unfolder.columns) == 1)
    said = heading(first)
    if len(row.own) == 2 and said.is_pure and said.key not in LEVELS and not has_figures:
        return (
            not unfolder.stubs.is_keyed and said.key == "frequency"
        )  # Else as 'Test mode | 802.11g'.
    if filled or (len(row.distinct) > 1 and any(row[c.number].text for c in unfolder.valued)):
        return True
    # A name alone is a mode if the radio has all else that one needs.
    has_power = any(map(account.radio.has, ALTERNATIVES[0])) and not unfolder.stubs.open
    has_band = any(column.key == "band" and row[column.number].text for column in unfolder.columns)
    has_frequency = has_band or any(map(account.radio.has, ALTERNATIVES[1]))
    return has_power and has_frequency and len(first) <= _LONGEST_NAME


def _with_banner(above: tuple[Remark, ...], row: Row, account: Account) -> tuple[Remark, ...]:
    """Nearest first. A banner ends those of its own sort: 802.11g ends 802.11b, but not 5 GHz."""
    if row.is_ignored or not row.own:
        _mark(row, Fate.HARMLESS, "ignored by the spec" if row.own else "blank", account)
        return above
    _mark(row, Fate.LABEL, "a title", account)
    new = remark(row.own[0], row.text, not _FOOTER.match(row.text[:200]))
    kept = [
        old
        for old in above
        if old.sorts.isdisjoint(new.sorts) or (old.stated.is_binding and not new.stated.is_binding)
    ]
    return (new, *kept[:30])


def _mark(row: Row, fate: Fate, meaning: str, account: Account) -> None:
    for cell in row.distinct:
        account.mark(cell, fate, meaning)


def _not_read(row: Row, message: str, account: Account) -> None:
    account.warn(row.own[0], "table-row-ignored", f"the row {quoted(row.text)} {message}")
