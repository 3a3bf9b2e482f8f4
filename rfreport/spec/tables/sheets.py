"""From the file that a spec names to the sheets that hold the radio's modes, each unfolded."""

import re
from dataclasses import dataclass

from rfreport.problems import DOUBT, Location, Problem
from rfreport.spec.books import open_book
from rfreport.spec.files import split_sheet
from rfreport.spec.grids import SUFFIXES, Sheet
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.quantities.rounding import LOOSE_ROUNDING
from rfreport.spec.reading import Reading
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.choices import Choices, in_quotes
from rfreport.spec.tables.keys import TableKeys
from rfreport.spec.tables.label.cells import Sort, sort_of
from rfreport.spec.tables.label.headings import LEVELS, heading, key_of_unit, unit_in
from rfreport.spec.tables.label.remarks import float_of
from rfreport.spec.tables.unfold.layout import find_tables
from rfreport.spec.tables.unfold.sections import Unfolded, unfold
from rfreport.spec.words import quoted
from rfreport.units import from_db, to_db

_GAIN = re.compile(r"([-+]?\d\d?(?:[.,]\d+)?) ?(dBi)?", re.IGNORECASE)


@dataclass(eq=False)
class Page:
    """A sheet, and the tables on it."""

    account: Account
    tables: list[Unfolded]

    @property
    def has_powers(self) -> bool:
        return any(table.has_powers for table in self.tables)

    @property
    def has_figures(self) -> bool:
        """More than a cover sheet has."""
        cells = list(self.account.grid.cells())
        rows = [cell.row for cell in cells if sort_of(cell) is Sort.NUMBER]
        units = {key_of_unit(unit_in(cell.text)) for cell in cells if cell.row < 100}
        return len(rows) > len(set(rows)) or not units.isdisjoint((*LEVELS, "gain"))

    @property
    def gain(self) -> float:
        """The highest in dBi, in a cell or under a heading that says so; 0 if it has none."""
        headed, found = set(), []
        for cell in self.account.grid.cells():
            number = _GAIN.fullmatch(cell.text)
            if number and (number[2] or cell.column in headed):
                found.append(from_db(float_of(number[1])))
            elif not number and "dbi" in cell.text[:60].lower():
                headed.add(cell.column)
        return max(found, default=0)


class Book:
    def __init__(
        self, typed: Text, name: str, radio: ModeKeys, choices: Choices, reading: Reading
    ) -> None:
        self.typed, self.name, self.radio = typed, name, radio
        self.choices, self.reading = choices, reading
        _check_suffix(split_sheet(typed.text)[0])
        self.path, self.sheets, self.named = open_book(
            typed, choices.keys.sheet or (), reading, lambda text: bool(heading(text).key)
        )
        choices.has_several_sheets = len(self.named or self.sheets) > 1

    def _page(self, sheet: Sheet, choices: Choices) -> Page:
        account = Account(sheet.read(), self.name, self.radio, choices)
        title = sheet.title or (sheet.name if len(self.sheets) > 1 else "")
        tables = unfold(find_tables(account), title, account)
        return Page(account, [table for table in tables if table.records])

    def pages(self) -> list[Page]:
        """The sheets named, or else the visible ones that hold a power table."""
        if self.named:
            return [self._page(sheet, self.choices) for sheet in self.named]
        pages, refused = [], {}
        for sheet in self.sheets:
            try:
                pages.append(self._page(sheet, self.choices))
            except Invalid as invalid:
                refused[sheet.name] = invalid
        holding = [page for page in pages if self._holds_modes(page)]
        holding = holding or [page for page in pages if page.tables]
        if refused and not holding:
            raise next(iter(refused.values()))
        chosen = [page for page in holding if not page.account.grid.is_hidden] or holding
        chosen = chosen or [max(pages, key=lambda page: len(page.account.grid.rows))]
        is_report = self.path.suffix.lower().startswith(".doc")
        for page in () if is_report else pages:
            if page not in chosen and page.has_figures:
                self._tell_unread(page.account.grid.name, page.gain, chosen)
        for name in refused:
            self._tell_unread(name, 0, chosen)
        return chosen

    def _tell_unread(self, name: str, gain: float, chosen: list[Page]) -> None:
        names = [page.account.grid.name for page in chosen]
        remedy = self.choices.to_type(f"sheet: {_listed(names)}")
        # The editor keeps a table across edits of the radio's gain, unless this looks at it.
        known = max([*(self.radio.gain or ()), *(page.gain for page in chosen)]) if gain else 0
        if known and gain > known * LOOSE_ROUNDING:
            message = (
                f"{self.path.name}: the sheet {quoted(name)} is not read, but has a higher gain, "
                f"{to_db(gain):.3g} dBi. Give that as 'gain', or if it does not apply, {remedy}"
            )
            self.reading.doubt(self.typed.at, message, self.name)
        else:
            message = f"the sheet {quoted(name)} is not read; if it is not wanted, {remedy}"
            self.reading.warn(self.typed.at, "table-sheet-ignored", message)

    def _holds_modes(self, page: Page) -> bool:
        has_power = any(map(self.radio.has, ALTERNATIVES[0]))
        return page.has_powers or (has_power and any(each.table.is_plain for each in page.tables))

    def doubt_other_sheets(self) -> None:
        """`file#Sheet` leaves out the others. That is in doubt until some radio reads them."""
        warnings, file = self.reading.warnings, self.path.name
        read = {ledger.sheet for ledger in self.reading.ledgers if ledger.file == self.path}
        is_open = self.named and not self.choices.keys.has("sheet")
        for sheet in self.sheets if len(self.sheets) > 1 else ():
            at = Location(str(self.path), None, sheet.name)
            raised = [problem for problem in warnings if problem.location == at]
            if sheet.name in read:
                for problem in raised:
                    del warnings[problem]
            elif is_open and not raised and not sheet.is_hidden and self._has_powers(sheet):
                own = self.named[0].name
                remedy = self.choices.to_type(f"sheet: {_listed([own, sheet.name])}", False)
                message = (
                    f"{file}: no radio reads the sheet {quoted(sheet.name)}, which holds powers. "
                    f"To read both, {remedy}; to leave it out, list only {quoted(own)}"
                )
                warnings[Problem(at, message, DOUBT, radio=self.name)] = None

    def _has_powers(self, sheet: Sheet) -> bool:
        nothing_chosen = Choices(TableKeys({}, self.choices.keys.places), self.reading)
        try:
            return self._page(sheet, nothing_chosen).has_powers
        except Invalid:
            return False


def _check_suffix(file: str) -> None:
    if file.lower().endswith((".xlsb", ".numbers", ".doc", ".pdf")):
        raise Invalid(f"{quoted(file)} is in a format that is not read; save it as .xlsx or .csv")
    if not file.lower().endswith(SUFFIXES):
        raise Invalid(
            f"{quoted(file)} is not the path of a .csv or .xlsx table; "
            "give one, or list the modes, each beginning with '- name:'"
        )


def _listed(names: list[str]) -> str:
    return f"[{', '.join(map(in_quotes, names))}]"
