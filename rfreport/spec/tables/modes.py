"""`modes: powers.xlsx`: a power table to the modes that it lists.

    file ──▶ Grid ──layout──▶ Table ──columns, sections, unfold──▶ Record ──reconcile──▶ mode

Each stage notes in the sheet's `Account` what became of the cells that it handled.
"""

from dataclasses import dataclass, field

from rfreport.problems import DOUBT, Location, Problem
from rfreport.spec.device import Places
from rfreport.spec.grids import Sheet
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.audit import audit, check_alignment, check_leftovers, check_one_radio
from rfreport.spec.tables.choices import Choices
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.tables.label.cells import is_figure
from rfreport.spec.tables.label.headings import LEVELS
from rfreport.spec.tables.names import name_records
from rfreport.spec.tables.reconcile.chains import regrouped
from rfreport.spec.tables.reconcile.mode import reconcile
from rfreport.spec.tables.sheets import Book, open_book
from rfreport.spec.tables.unfold.layout import find_tables
from rfreport.spec.tables.unfold.sections import Unfolded, unfold
from rfreport.spec.words import quoted


@dataclass
class _Read:
    """A table of a sheet, and how reading it went."""

    account: Account
    unfolded: Unfolded
    modes: list[ModeKeys] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)

    @property
    def has_powers(self) -> bool:
        return any(key in record.figures for record in self.unfolded.records for key in LEVELS)


def read_table(
    keys: TableKeys, name: str, radio: ModeKeys, reading: Reading
) -> tuple[ModeKeys, ...] | None:
    """None if its rows could not be read; the errors that say why are recorded."""
    faults = reading.faults
    if keys.file is None:
        return None
    with reading.checking(keys.file.at):
        book = open_book(keys.file, keys.sheet or (), reading)
        choices = Choices(keys, book.path.name, reading)
        if reading.faults == faults:
            modes = _Reader(book, keys.file, name, radio, choices, reading).modes()
            return modes if reading.faults == faults else None
    return None


@dataclass
class _Reader:
    book: Book
    file: Text
    name: str
    radio: ModeKeys
    choices: Choices
    reading: Reading

    def modes(self) -> tuple[ModeKeys, ...]:
        accounts, tables = self.unfolded()
        try:
            self.reading.count_modes(sum(len(t.unfolded.records) for t in tables), self.file.at)
            for table in tables:
                _reconcile(table)
            tables = self.without_failures(tables)
            check_one_radio([(r, t.account) for t in tables for r in t.unfolded.records])
        finally:
            self.reading.ledgers += [account.ledger(self.book.path) for account in accounts]
        for account in accounts if tables else ():
            check_leftovers(account)
            self.reading.warnings |= dict.fromkeys(account.warnings.values())
        self.choices.check_matched(self.reading)
        self.doubt_other_sheets()
        if not tables:
            raise _no_table(accounts[0])
        names = name_records([table.unfolded.records for table in tables])
        modes = [mode for table in tables for mode in table.modes]
        return tuple(_with_name(mode, name) for mode, name in zip(modes, names, strict=True))

    def unfold(self, sheet: Sheet, choices: Choices) -> tuple[Account, list[_Read]]:
        account = Account(sheet.read(), self.name, self.radio, choices)
        title = sheet.title or (sheet.name if len(self.book.sheets) > 1 else "")
        found = [each for each in unfold(find_tables(account), title, account) if each.records]
        for each in found:
            each.records = regrouped(each.records, account)
        return account, [_Read(account, each) for each in found]

    def unfolded(self) -> tuple[list[Account], list[_Read]]:
        """The sheets named, or else the visible ones that hold a power table."""
        book = self.book
        self.choices.has_several_sheets = len(book.named or book.sheets) > 1
        read, refusals = [], []
        for sheet in book.named or book.sheets:
            try:
                read.append(self.unfold(sheet, self.choices))
            except Invalid as invalid:
                if book.named:
                    raise
                refusals.append((sheet.name, invalid))
        holding = [each for each in read if any(_is_likely(table) for table in each[1])]
        holding = holding or [each for each in read if each[1]]
        chosen = read if book.named else [e for e in holding if not e[0].grid.is_hidden] or holding
        if refusals and not chosen:
            raise refusals[0][1]
        chosen = chosen or [max(read, key=lambda each: len(each[0].grid.rows))]
        left = [a.grid for a, _ in read if not any(a is account for account, _ in chosen)]
        unread = [g.name for g in left if len(g.rows) > 1 and any(map(is_figure, g.cells()))]
        for name in (*unread, *(name for name, _ in refusals)):
            remedy = self.choices.to_type(f"sheet: {_listed([a.grid.name for a, _ in chosen])}")
            message = (
                f"the sheet {quoted(name)} is not read; to say that it is not wanted, {remedy}"
            )
            self.reading.warn(self.file.at, "table-sheet-ignored", message)
        for account, tables in chosen if len(book.named) > 1 else ():
            if not tables:
                raise _no_table(account)
        return [account for account, _ in chosen], [t for _, tables in chosen for t in tables]

    def without_failures(self, tables: list[_Read]) -> list[_Read]:
        """Beside a good power table, one that may be something else is not a reason to refuse."""
        has_good = any(not table.errors and _is_likely(table) for table in tables)
        kept = []
        for table in tables:
            account, first = table.account, table.unfolded.records[0]
            is_spare = (
                has_good and not table.unfolded.table.is_plain and not account.choices.meanings
            )
            if not (
                has_good
                and (is_spare or not _is_likely(table))
                and (table.errors or not table.has_powers)
            ):
                kept.append(table)
                for error in table.errors:
                    self.reading.error(error.location, error.message)
                continue
            rows = [record.row for record in table.unfolded.records]
            for cell in (cell for row in rows for cell in row.own):
                account.fates[cell[:2]] = Fate.UNEXPLAINED, "in a table that is not understood"
            if table.has_powers:
                span = account.to_ignore(first.cell, rows[-1].number)
                message = f"this table is left out: {table.errors[0].message.partition(';')[0]}"
                account.doubt(first.cell, first.cell, f"{message}. If it plays no part, {span}")
        return kept

    def doubt_other_sheets(self) -> None:
        """`file#Sheet` leaves out the others. That is in doubt until some radio reads them."""
        book, reading = self.book, self.reading
        read = {ledger.sheet for ledger in reading.ledgers if ledger.file == book.path}
        places = {sheet.name: Location(str(book.path), None, sheet.name) for sheet in book.sheets}
        settled = {places[name] for name in read if name in places}
        for problem in [each for each in reading.warnings if each.location in settled]:
            del reading.warnings[problem]
        doubted = {problem.location for problem in reading.warnings}
        for sheet in book.sheets if book.named and not self.choices.keys.has("sheet") else ():
            at = places[sheet.name]
            if (
                sheet.name not in read
                and not sheet.is_hidden
                and at not in doubted
                and self.holds_powers(sheet)
            ):
                file, own = book.path.name, book.named[0].name
                both = _listed([own, sheet.name])
                message = (
                    f"{file}: no radio reads the sheet {quoted(sheet.name)}, which holds powers. "
                    f"To read both, write modes: {{file: {file}, sheet: {both}}}; "
                    f"to leave it out, list only {quoted(own)} there"
                )
                reading.warnings[Problem(at, message, DOUBT, radio=self.name)] = None

    def holds_powers(self, sheet: Sheet) -> bool:
        nothing_chosen = Choices(TableKeys({}, self.choices.keys.places), "", self.reading)
        try:
            return any(table.has_powers for table in self.unfold(sheet, nothing_chosen)[1])
        except Invalid:
            return False


def _is_likely(table: _Read) -> bool:
    return table.unfolded.table.is_plain or table.has_powers


def _reconcile(table: _Read) -> None:
    account = table.account
    check_alignment(table.unfolded, account)
    if not account.errors:
        table.modes = reconcile(table.unfolded.records, account)
        audit(table.unfolded, table.modes, account)
    else:
        table.unfolded.records = table.unfolded.records[:1]
        table.modes = [ModeKeys({}, Places(account.at(table.unfolded.records[0].cell)))]
    table.errors = list(account.errors)
    account.errors.clear()


def _listed(names: list[str]) -> str:
    return "[" + ", ".join("'" + name.replace("'", "''") + "'" for name in names) + "]"


def _no_table(account: Account) -> Invalid:
    grid = account.grid
    first = next(iter(grid.rows), 1)
    return Invalid(
        "no power table was found; it needs headings such as 'Mode', 'Frequency (MHz)' and "
        f"'Power (dBm)'. To name the columns by letter, {account.to_read('C', 'power (dBm)')}",
        Location(grid.file, grid.lines.get(first, first), grid.name),
    )


def _with_name(mode: ModeKeys, name: str) -> ModeKeys:
    start = mode.places.start
    return ModeKeys(
        {**mode.values, "name": name}, Places(start, {**mode.places.keys, "name": start})
    )
