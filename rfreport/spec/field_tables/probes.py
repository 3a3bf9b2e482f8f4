"""From the file that `fields` names to its readings, each once."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from rfreport.rules.emission import Probe
from rfreport.rules.exposure import MOBILE_FROM, Band
from rfreport.spec import limits
from rfreport.spec.books import Opened, open_book
from rfreport.spec.device import Source
from rfreport.spec.field_tables.figures import Account, Value, is_about_fields, values
from rfreport.spec.field_tables.labels import UNITS, label, plain
from rfreport.spec.field_tables.layout import Layout
from rfreport.spec.files import split_sheet
from rfreport.spec.grids import SUFFIXES, Cell, Grid, letters
from rfreport.spec.keys.near_field import FieldTableKeys
from rfreport.spec.ledger import Entry, Fate, Ledger
from rfreport.spec.nodes import Invalid, Text
from rfreport.spec.reading import Reading
from rfreport.spec.words import quoted, squash
from rfreport.units import A_PER_M, MM, V_PER_M, quantity

_PLACE = re.compile(r"(?:(.+)!)?([A-Z]{0,3})(\d{0,5})(?: ?[-:] ?([A-Z]{0,3})(\d{0,5}))?")
_CONVERSION = re.compile(r"1[.,]25|(?<![\d.])0[.,](?:8|79\d+) ?A/m.*uT|1 ?uT ?=")
_RAISING = re.compile(
    r"(?i)(?:(?<!duty )factor|correction|toleran|tune.?up|multipl|\badd)\D{0,40}\d"
    r"|\d ?dB\b.{0,30}(?:toleran|tune.?up|higher)"
)
_APPLIED = re.compile(r"(?i)(?<!not )(?<!not yet )\b(?:includ|applied|corrected)|already")
_AGREE = 0.02
_LONGEST_NAME = 60
_Places = Callable[[Grid, int, int], bool]


def read_fields(
    keys: FieldTableKeys, source: Source, bands: Sequence[Band], reading: Reading
) -> tuple[Probe, ...]:
    """Empty if they could not be read; the errors that say why are recorded."""
    faults = reading.faults
    if keys.file is None:
        return ()
    with reading.checking(keys.file.at):
        if not split_sheet(keys.file.text)[0].lower().endswith(SUFFIXES):
            raise Invalid(
                "takes the path of a table (.csv, .xlsx, .docx), or readings such as "
                "'[{e: 3.1 V/m, h: 0.25 A/m}]'"
            )
        book = open_book(keys.file, keys.sheet or (), reading, _is_heading)
        accounts, read = _read_sheets(book, _ignoring(keys.ignore or ()), source, reading)
        used = _distinct(read)
        _check_frequencies(used, bands, source.label)
        for account in accounts:
            ledger = Ledger(source.radio, book.path, account.grid.name, _entries(account))
            reading.ledgers += [ledger] * (ledger not in reading.ledgers)
            _report(account, source.radio, reading)
        if reading.faults == faults and not used:
            raise Invalid(
                f"{quoted(book.path.name)} has no reading of a field; "
                "head its figures with their unit, as in 'E (V/m)' and 'H (A/m)'"
            )
        if len(used) > limits.MODES:
            raise Invalid(f"it is over the limit of {limits.MODES:,} readings; keep the highest")
        return _probes(used) if reading.faults == faults else ()
    return ()


def _is_heading(text: str) -> bool:
    said = label(text)
    return not re.search(r"[;|\t]", text) and bool(said.role or said.kind or said.units)


def _read_sheets(
    book: Opened, is_ignored: _Places, source: Source, reading: Reading
) -> tuple[list[Account], list[Value]]:
    """Those that the spec names, or else all that speak of a field."""
    mm = (MOBILE_FROM if source.separation is None else source.separation).m_as(MM)
    accounts, read = [], []
    for sheet in book.named or book.sheets:
        account = Account(sheet.read())
        figures = Layout(account.grid, _kept(account, is_ignored)).figures()
        if book.named or len(book.sheets) == 1 or any(map(is_about_fields, figures)):
            accounts.append(account)
            read += values(figures, account, mm)
        elif any(tag.said.kind == "position" for figure in figures for tag in figure.tags):
            message = (
                "this sheet has figures by position but no field or unit, and is not read. "
                "Add the unit, or name the sheets to read under 'sheet'"
            )
            account.doubt(figures[0].cell, "sheet", message)
            _report(account, source.radio, reading)
    return accounts, read


def _check_frequencies(used: Sequence[Value], bands: Sequence[Band], name: str) -> None:
    """Another frequency has other limits."""
    spans = [(band.mhz[0] * (1 - _AGREE), band.mhz[1] * (1 + _AGREE)) for band in bands]
    for value in used:
        at = value.megahertz
        if spans and at and not any(low <= at[0] and at[1] <= high for low, high in spans):
            message = (
                f"this reading is at {at[1]:g} MHz, but is held to the limits at the frequency "
                f"of {name}. Widen that, or list its row under 'ignore' and give it a radio of "
                "its own"
            )
            value.account.doubt(value.cell, "frequency", message)


def _report(account: Account, radio: str, reading: Reading) -> None:
    for cell, message in account.errors.values():
        reading.error(account.grid.at(cell.row, cell.column), message)
    for cell, message in account.doubts.values():
        reading.doubt(account.grid.at(cell.row, cell.column), message, radio)


def _ignoring(items: Sequence[Text]) -> _Places:
    ranges = []
    for item in items:
        match = _PLACE.fullmatch(item.text)
        if not match or not (match[2] or match[3]):
            example = "write a column, a row, a cell or a range, as in [F, 7, C5, 'Sheet2!B2:D4']"
            raise Invalid(f"{quoted(item.text)} is no place in a table; {example}", item.at)
        columns = [(len(each), each) for each in (match[2], match[4]) if each]
        rows = [int(each) for each in (match[3], match[5]) if each]
        ranges.append((squash(match[1] or ""), columns, rows))

    def is_ignored(grid: Grid, row: int, column: int) -> bool:
        name = letters(column)
        return any(
            sheet in ("", squash(grid.name))
            and (not columns or min(columns) <= (len(name), name) <= max(columns))
            and (not rows or min(rows) <= row <= max(rows))
            for sheet, columns, rows in ranges
        )

    return is_ignored


def _kept(account: Account, is_ignored: _Places) -> dict[int, dict[int, Cell]]:
    kept: dict[int, dict[int, Cell]] = {}
    for number, row in account.grid.rows.items():
        for column, cell in row.items():
            if not is_ignored(account.grid, number, column):
                kept.setdefault(number, {})[column] = cell
            elif (number, column) == cell[:2]:
                account.mark(cell, Fate.HARMLESS, "ignored by the spec")
    return kept


def _gathered(items: Iterable[Value], key: Callable[[Value], Hashable]) -> list[list[Value]]:
    found: dict[Hashable, list[Value]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return list(found.values())


def _distinct(read: Sequence[Value]) -> list[Value]:
    """Less the figures that only restate others. Titles name the states, if they differ."""
    used: list[Value] = []
    for own in _gathered(read, lambda each: each.field):
        if len({each.title for each in own}) > 1:
            own = [_under_its_title(each) for each in own]
        places = _gathered(_without_summaries(own), lambda v: (v.position, v.state, v.mm))
        used += [value for place in places for value in _in_one_unit(_from_axes(place))]
    for value in used:
        value.account.mark(value.cell, Fate.USED, f"{value.field} field, {value.unit}")
    return used


def _under_its_title(value: Value) -> Value:
    title = value.title[-_LONGEST_NAME:]
    if label(title).kind == "position" and not value.position:
        return replace(value, position=title)
    return replace(value, state=", ".join(filter(None, (title, value.state))))


def _without_summaries(own: Sequence[Value]) -> Iterator[Value]:
    """A maximum or a result is left out only if a reading in its row or column is as high."""

    def sides(value: Value) -> set[str]:
        return {t.side for t in value.own_tags if t.said.is_summary and not t.said.name}

    def line(value: Value, side: str) -> Hashable:
        at = value.cell.row if side == "column" else value.cell.column
        return value.account.grid.name, value.figure.table, side, at

    highest: dict[Hashable, float] = {}
    for value in own:
        for side in {"row", "column"} - sides(value):
            highest[line(value, side)] = max(value.value, highest.get(line(value, side), 0))
    for value in own:
        others = [highest[key] for side in sides(value) if (key := line(value, side)) in highest]
        if others and value.value <= max(others) * (1 + _AGREE):
            value.account.mark(value.cell, Fate.HARMLESS, "result")
            continue
        if others:
            message = (
                f"{quoted(value.cell.text)} is higher than the readings that it sums up, and is "
                "taken as one. If it is no field, list it under 'ignore'"
            )
            value.account.doubt(value.cell, (value.figure.table, "summary"), message)
        yield value


def _from_axes(place: Sequence[Value]) -> list[Value]:
    """Three axes of one place make √(x² + y² + z²), unless a total of at least that is given."""

    def axis(value: Value) -> str:
        return next((tag.said.axis for tag in value.own_tags if tag.said.axis), "")

    whole = [each for each in place if axis(each) in ("", "total")]
    for parts in _gathered((v for v in place if axis(v) not in ("", "total")), lambda v: v.unit):
        largest = [max(same, key=lambda v: v.value) for same in _gathered(parts, axis)]
        total = math.hypot(*(each.value for each in largest))
        is_given = any(axis(v) and v.value >= total * (1 - _AGREE) for v in whole)
        for each in parts:
            fate = Fate.HARMLESS if is_given else Fate.USED
            each.account.mark(each.cell, fate, f"one axis of the {each.field} field")
        whole += [] if is_given else [replace(parts[0], value=total)]
    return whole


def _in_one_unit(place: list[Value]) -> list[Value]:
    """µT beside A/m is one reading twice, and the higher is kept."""
    by_unit = _gathered(place, lambda each: each.unit.lower())
    if len(by_unit) == 1 or len(set(map(len, by_unit))) > 1:
        return place
    kept = []
    for same in zip(*by_unit, strict=True):
        first, *others = sorted(same, key=lambda each: each.value, reverse=True)
        kept.append(first)
        for other in others:
            other.account.mark(other.cell, Fate.HARMLESS, "the same in another unit")
            if first.value - other.value > _AGREE * first.value + _half_step(first) + _half_step(
                other
            ):
                message = (
                    f"{quoted(first.cell.text)} in {first.unit} does not agree with "
                    f"{quoted(other.cell.text)} in {other.unit}, and is taken as the higher; "
                    "mend the one that is wrong"
                )
                first.account.doubt(first.cell, (first.figure.table, "units"), message)
    return kept


def _half_step(value: Value) -> float:
    """How far rounding to the digits typed can have moved it."""
    digits = re.search(r"\d+(?:[.,](\d+))?", value.cell.text)
    typed = float(digits[0].replace(",", ".")) if digits else 0
    return value.value / typed * 0.5 / 10 ** len(digits[1] or "") if digits and typed else 0


def _probes(used: Sequence[Value]) -> tuple[Probe, ...]:
    """E and H of one place go together."""
    probes = []
    for place in _gathered(used, lambda each: (each.position, each.state, each.mm)):
        e, h = ([each.value for each in place if each.field == field] for field in "EH")
        first = place[0]
        probes += [
            Probe(
                position=first.position or None,
                distance=None if first.mm is None else quantity(first.mm, MM),
                state=first.state or None,
                e=quantity(e[index], V_PER_M) if index < len(e) else None,
                h=quantity(h[index], A_PER_M) if index < len(h) else None,
            )
            for index in range(max(len(e), len(h)))
        ]
    return tuple(probes)


def _entries(account: Account) -> tuple[Entry, ...]:
    return tuple(
        Entry(
            cell.row,
            cell.column,
            cell.text,
            *(account.fates.get(cell[:2]) or _as_text(cell, account)),
        )
        for cell in account.grid.cells()
    )


def _as_text(cell: Cell, account: Account) -> tuple[Fate, str]:
    """Text is a label, unless it holds a field or a factor that may bear on the readings."""
    if unread := _unread_in(plain(cell.text)):
        what, message = unread
        account.doubt(cell, cell[:2], f"{quoted(cell.text)} {message} list its cell under 'ignore'")
        return Fate.UNEXPLAINED, f"{what} inside text"
    meaning = account.labels.get(cell[:2])
    return (Fate.LABEL, meaning) if meaning else (Fate.HARMLESS, "names no reading")


def _unread_in(text: str) -> tuple[str, str] | None:
    if label(text).no_reading == "limit" or _CONVERSION.search(text):
        return None
    if any(re.search(rf"\d ?(?:{unit.pattern})", text, re.I) for unit in UNITS.values()):
        return "a field", (
            "holds a field that is not read. If it is a reading, give it a cell of its own; if not,"
        )
    if _RAISING.search(text) and not _APPLIED.search(text):
        return "a factor", (
            "may raise the readings, but is not applied. Correct them or give 'tune_up' if it "
            "applies, and then"
        )
    return None
