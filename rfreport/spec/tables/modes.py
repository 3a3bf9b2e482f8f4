"""`modes: powers.xlsx`: a power table to the modes that it lists."""

from rfreport.problems import Location
from rfreport.spec.device import Places
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading
from rfreport.spec.tables import remarks
from rfreport.spec.tables.cells import Row, Sheet
from rfreport.spec.tables.checks import (
    check_alignment,
    check_meaning,
    check_units,
    warn_of_chains_in_rows,
)
from rfreport.spec.tables.columns import Column, read_columns
from rfreport.spec.tables.header import Table, find_tables
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.tables.names import made_unique, name_rows
from rfreport.spec.tables.rivals import check_rivals
from rfreport.spec.tables.rows import RowReader
from rfreport.spec.tables.sheets import read_sheet
from rfreport.spec.words import CONTROL, series

_Named = tuple[str, ModeKeys]


def read_table(
    table: TableKeys, name: str, radio: ModeKeys, reading: Reading
) -> tuple[ModeKeys, ...] | None:
    """None if its rows could not be read; the errors that say why are recorded."""
    if table.file is not None:
        with reading.checking(table.file.at):
            return read_modes(table.file, radio, reading)
    return None


def read_modes(typed: Text, radio: ModeKeys, reading: Reading) -> tuple[ModeKeys, ...] | None:
    sheet = read_sheet(typed, reading)
    above, tables = find_tables(sheet)
    reading.count_modes(sum(len(table.rows) for table in tables), typed.at)
    remarks.warn_of_rows_above(above, sheet, reading)
    read = [_read_table(table, above, radio, reading) for table in tables]
    named = [mode for modes in read for mode in modes or ()]
    if None in read:
        return None
    if not named:
        raise _no_table(sheet)
    names = made_unique([CONTROL.sub("", name) for name, _ in named])
    return tuple(_with_name(mode, name) for name, (_, mode) in zip(names, named, strict=True))


def _no_table(sheet: Sheet) -> Invalid:
    return Invalid(
        "no power table was found; it needs a row of headings such as 'Mode', 'Frequency (MHz)' "
        "and 'Power (dBm)', and below that a row for each mode or channel",
        Location(sheet.file, sheet.rows[0].line if sheet.rows else 1, sheet.name),
    )


def _with_name(mode: ModeKeys, name: str) -> ModeKeys:
    start = mode.places.start
    return ModeKeys(
        {**mode.values, "name": name}, Places(start, {**mode.places.keys, "name": start})
    )


def _read_table(
    table: Table, above: list[Row], radio: ModeKeys, reading: Reading
) -> list[_Named] | None:
    sheet, errors = table.sheet, reading.faults
    columns = read_columns(table, reading)
    check_rivals(columns, reading)
    rows = [row for row in table.rows if remarks.is_mode(row, sheet, columns, radio, reading)]
    check_alignment(table, rows, columns, reading)
    if reading.faults == errors:
        _check_complete(table, columns, radio, reading)
    if reading.faults == errors:
        check_units(columns, reading)
    if reading.faults > errors:
        return None
    modes = RowReader(table, columns, radio, reading).modes(rows)
    names, naming = name_rows(sheet, rows, columns)
    check_meaning(columns, modes, radio, reading)
    warn_of_chains_in_rows(rows, columns, reading)
    _warn_of_ignored(columns, naming, reading)
    remarks.warn_of_hidden(table, rows, columns, reading)
    numbers = {row.number for row in rows}
    others = above + [row for row in table.rows if row.number not in numbers]
    given = {*radio.places.keys, *(column.key for column in columns)}
    given |= {"tune_up" for column in columns if column.meaning.includes_tune_up}
    remarks.warn_of_stated_values(others, sheet, given, reading)
    return list(zip(names, modes, strict=True))


def _check_complete(table: Table, columns: list[Column], radio: ModeKeys, reading: Reading) -> None:
    """One error for a missing column, rather than one for each row."""
    given = {*radio.places.keys, *(column.key for column in columns)}
    for heading, keys in zip(("Power (dBm)", "Frequency (MHz)"), ALTERNATIVES, strict=True):
        if given.isdisjoint(keys):
            unread = [column.label for column in columns if not column.key]
            reading.error(
                columns[0].at,
                f"the table has no {keys[0]} column, and the radio has no '{keys[0]}'; head one "
                f"'{heading}'" + (f". Not understood: {series(unread, 'and')}" if unread else ""),
            )


def _warn_of_ignored(columns: list[Column], naming: list[Column], reading: Reading) -> None:
    used = {column.number for column in naming}
    for column in columns:
        is_input = column.key in ModeKeys.keys and column.key != "name"
        if not is_input and column.number not in used and (column.cells or not column.key):
            what = f"the column {column.label}" if column.heading else column.label
            reading.warn(column.at, "table-column-ignored", f"{what} is ignored")
