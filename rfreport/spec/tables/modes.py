"""`modes: powers.xlsx`: a power table to the modes that it lists.

    file ──grids──▶ Grid ──unfold──▶ Record ──reconcile──▶ mode

Both stages ask `label` what a piece of text means, and note in the sheet's `Account` what became
of each cell. `audit` then looks at the cells that are left.
"""

from dataclasses import dataclass

from rfreport.problems import Location, Problem
from rfreport.spec.device import Places
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid
from rfreport.spec.reading import Reading
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.audit import audit, check_alignment, check_leftovers, check_one_radio
from rfreport.spec.tables.choices import Choices
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.tables.names import name_records
from rfreport.spec.tables.reconcile.chains import regrouped
from rfreport.spec.tables.reconcile.mode import reconcile
from rfreport.spec.tables.sheets import Book, Page
from rfreport.spec.tables.unfold.sections import Unfolded


@dataclass
class _Read:
    """A table, and how reading it went."""

    account: Account
    unfolded: Unfolded
    modes: list[ModeKeys]
    errors: list[Problem]


def read_table(
    keys: TableKeys, name: str, radio: ModeKeys, reading: Reading
) -> tuple[ModeKeys, ...] | None:
    """None if its rows could not be read; the errors that say why are recorded."""
    faults = reading.faults
    choices = Choices(keys, reading)
    if keys.file is not None and reading.faults == faults:
        with reading.checking(keys.file.at):
            modes = _modes(Book(keys.file, name, radio, choices, reading), reading)
            return modes if reading.faults == faults else None
    return None


def _modes(book: Book, reading: Reading) -> tuple[ModeKeys, ...] | None:
    pages = book.pages()
    try:
        count = sum(len(table.records) for page in pages for table in page.tables)
        reading.count_modes(count, book.typed.at)
        tables = _without_strays([_read(t, page.account) for page in pages for t in page.tables])
    finally:
        reading.ledgers += [page.account.ledger(book.path) for page in pages]
    book.choices.check_matched(reading)
    for page in pages:
        if not page.tables:
            raise _no_table(page)
    if errors := [error for table in tables for error in table.errors]:
        for error in errors:
            reading.error(error.location, error.message)
        return None
    check_one_radio([(r, table.account) for table in tables for r in table.unfolded.records])
    for page in pages:
        check_leftovers(page.account)
        reading.warnings |= dict.fromkeys(page.account.warnings.values())
    book.doubt_other_sheets()
    names = name_records([table.unfolded.records for table in tables])
    modes = [mode for table in tables for mode in table.modes]
    return tuple(_with_name(mode, name) for mode, name in zip(modes, names, strict=True))


def _read(unfolded: Unfolded, account: Account) -> _Read:
    modes, warnings = [], dict(account.warnings)
    check_alignment(unfolded, account)
    if not account.errors:
        unfolded.records = regrouped(unfolded.records, account)
        modes = reconcile(unfolded.records, account)
        audit(unfolded, modes, account)
    errors = list(account.errors)
    if errors:
        account.errors, account.warnings = {}, warnings
    return _Read(account, unfolded, modes, errors)


def _without_strays(tables: list[_Read]) -> list[_Read]:
    """Beside a good power table, one that may be something else is no reason to refuse."""

    def is_sure(table: _Read) -> bool:
        is_plain = table.unfolded.table.is_plain
        return is_plain and (table.unfolded.has_powers or not table.errors)

    if not any(not t.errors and (t.unfolded.has_powers or is_sure(t)) for t in tables):
        return tables
    kept = []
    for table in tables:
        if is_sure(table) or (table.unfolded.has_powers and not table.errors):
            kept.append(table)
        else:
            _leave_out(table)
    return kept


def _leave_out(table: _Read) -> None:
    account, records = table.account, table.unfolded.records
    fate = Fate.UNEXPLAINED if table.unfolded.has_powers else Fate.HARMLESS
    for cell in (cell for record in records for cell in record.row.own):
        account.fates[cell[:2]] = fate, "in a table that gives no modes"
    if table.unfolded.has_powers:
        first, why = records[0].cell, table.errors[0].message.partition(";")[0]
        remedy = account.to_ignore(first, records[-1].row.number)
        account.doubt(first, first, f"this table is left out: {why}. If it plays no part, {remedy}")


def _no_table(page: Page) -> Invalid:
    grid, remedy = page.account.grid, page.account.to_read("LETTER", "power (dBm)")
    first = next(iter(grid.rows), 1)
    return Invalid(
        "no power table was found; it needs headings such as 'Mode', 'Frequency (MHz)' and "
        f"'Power (dBm)'. To name the columns by their letters, {remedy}",
        Location(grid.file, grid.lines.get(first, first), grid.name),
    )


def _with_name(mode: ModeKeys, name: str) -> ModeKeys:
    start = mode.places.start
    return ModeKeys(
        {**mode.values, "name": name}, Places(start, {**mode.places.keys, "name": start})
    )
