"""The cells that no mode used: which are harmless, and which the user must be told of."""

import math
import re
from collections.abc import Sequence

from rfreport.spec.grids import Cell, letters
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.quantities.measures import DISTANCE, unit_key
from rfreport.spec.quantities.rounding import LOOSE_ROUNDING
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import FIGURE_SORTS, is_blank, is_figure, sort_of
from rfreport.spec.tables.label.headings import FIGURES, LEVELS, key_of_unit, unit_in
from rfreport.spec.tables.label.remarks import Stated, float_of, stated
from rfreport.spec.tables.label.vocabulary import HARMLESS
from rfreport.spec.tables.reconcile.frequencies import named_by
from rfreport.spec.tables.unfold.columns import Column
from rfreport.spec.tables.unfold.layout import Row
from rfreport.spec.tables.unfold.records import Record
from rfreport.spec.tables.unfold.sections import Unfolded
from rfreport.spec.words import quoted, series
from rfreport.units import MM, from_db

_FRACTION = re.compile(r"0?[.,]\d+|1([.,]0*)?")


def audit(unfolded: Unfolded, modes: Sequence[ModeKeys], account: Account) -> None:
    rows = list({record.row.number: record.row for record in unfolded.records}.values())
    for column in unfolded.columns:
        cells = [row[column.number] for row in rows if column.number in row.cells]
        if column.key in ("", "harmless") and unit_key(column.said.unit) in ("mm", "cm"):
            _warn_of_distance(column, cells, account)
            continue
        _account_for(column, [cell for cell in cells if cell[:2] not in account.fates], account)
        _warn_of(column, cells, modes, account)
        _doubt_scaling(column, cells, modes, account)
    _warn_of_hidden(rows, account)
    _check_remarks(unfolded, modes, account)


def _account_for(column: Column, cells: list[Cell], account: Account) -> None:
    figures = [cell for cell in cells if sort_of(cell) in FIGURE_SORTS]
    why = {"ignore": "ignored", "harmless": "a limit, a result or another quantity"}
    is_unread = not column.key and bool(figures) and not _is_count(figures)
    for cell in cells:
        if is_unread and not is_blank(cell):
            account.mark(cell, Fate.UNEXPLAINED, "its heading is not understood")
        else:
            meaning = "blank" if is_blank(cell) else why.get(column.key, "not needed")
            account.mark(cell, Fate.HARMLESS, meaning)
    if not is_unread:
        return
    unit = column.said.unit or unit_in(figures[0].text)
    is_weighty = key_of_unit(unit) in (*LEVELS, "gain") or unit_key(unit) == "db"
    remedy = account.to_read(column.name, "ignore")
    if (
        is_weighty
        or "±" in figures[0].text
        or (not column.title and _is_beside_power(column, figures[0], account))
    ):
        message = (
            f"{column.label} is not understood, and is left out. If it plays no part, {remedy}"
        )
        account.doubt(figures[0], ("unread", column.name), f"{message}; or put its key there")
    else:
        what = f"the column {column.label}" if column.title else column.label
        account.warn(column.cell, "table-column-ignored", f"{what} is ignored")


def _warn_of_distance(column: Column, cells: list[Cell], account: Account) -> None:
    """Under an unusual heading, a distance below the spec's may be the true separation."""
    own, scale = account.radio.separation, DISTANCE.units[unit_key(column.said.unit)]
    is_result = column.said.says("min", *HARMLESS)
    nearest = 0 if isinstance(own, str | None) or is_result else own.m_as(MM)
    for cell in cells:
        account.mark(cell, Fate.HARMLESS, "a distance")
        is_number = re.fullmatch(r"\d+(\.\d+)?", cell.text)
        if is_number and scale.linear(float(cell.text)) < nearest:
            remedy = account.to_read(column.name, "separation")
            message = f"the column {column.label} is ignored, though nearer than the spec's "
            account.warn(
                column.cell, "table-column-ignored", f"{message}separation; to use it, {remedy}"
            )


def _is_count(figures: list[Cell]) -> bool:
    return len(figures) > 1 and [cell.text for cell in figures] == [
        str(n + 1) for n in range(len(figures))
    ]


def _is_beside_power(column: Column, cell: Cell, account: Account) -> bool:
    return account.fates.get((cell.row, column.number - 1), ("", ""))[1] in LEVELS


def _warn_of(
    column: Column, cells: list[Cell], modes: Sequence[ModeKeys], account: Account
) -> None:
    said, radio = column.said, account.radio
    if column.number in account.grid.hidden_columns and column.key in ModeKeys.keys:
        message = f"the hidden column {column.label} is read like the others"
        account.warn(column.cell, "table-hidden", message)
    if column.is_settled or not cells:
        return
    if column.key == "tune_up" and not radio.has("tune_up"):
        if bare := sum(not mode.has("tune_up") for mode in modes):
            message = f"rows with nothing under {column.label} get no tolerance ({bare} here)"
            account.warn(
                column.cell, "table-no-tolerance", f"{message}; fill them in, if only with 0"
            )
    elif column.key == "duty_cycle" and said.unit == "%":
        bare_numbers = [cell.text for cell in cells if re.fullmatch(r"[\d.,]+", cell.text)]
        if bare_numbers and all(map(_FRACTION.fullmatch, bare_numbers)):
            message = f"the figures under {column.label} are read as percentages, so 0.5 is 0.5 %"
            remedy = "if they are fractions, take the % out of the heading"
            account.warn(column.cell, "table-small-percentages", f"{message}; {remedy}")
    elif column.key == "separation" and not said.says("separation"):
        own = radio.separation
        if any(mode.separation is not None and mode.separation != own for mode in modes):
            message = f"{column.label} replaces the spec's separation; if that is meant, "
            remedy = f"{account.to_read(column.name, 'separation')}, and if not, 'ignore' there"
            account.warn(column.cell, "table-distance", message + remedy)


def _doubt_scaling(
    column: Column, cells: list[Cell], modes: Sequence[ModeKeys], account: Account
) -> None:
    """A factor up to the tune-up power, where nothing else gives that."""
    said = column.said
    if column.key != "harmless" or not {"scaling", "factor"} <= said.words or said.says("duty"):
        return
    is_known = any(each.has("tune_up") or each.has("evaluated") for each in (account.radio, *modes))
    if not is_known and not all(_FRACTION.fullmatch(cell.text) for cell in cells):
        remedy = account.to_read(column.name, "ignore")
        account.doubt(cells[0], column.name, _not_applied(column.title, remedy))


def _warn_of_hidden(rows: list[Row], account: Account) -> None:
    if hidden := [row for row in rows if row.number in account.grid.hidden_rows]:
        message = f"hidden rows are read like the others ({len(hidden)} here); delete any unwanted"
        account.warn(hidden[0].distinct[0], "table-hidden", message)


def _check_remarks(unfolded: Unfolded, modes: Sequence[ModeKeys], account: Account) -> None:
    """Words that would raise the power, but do not say of which modes or just how."""
    sections = {id(record.remarks): record.remarks for record in unfolded.records}
    for remark in dict.fromkeys(each for remarks in sections.values() for each in remarks):
        says = remark.stated
        is_above = _is_above_the_power(says, modes, account) or _is_above_the_gain(
            says, modes, account
        )
        if (says.is_raising or is_above) and not remark.is_name:
            message = _not_applied(remark.text, account.to_ignore(remark.cell))
            account.doubt(remark.cell, remark.cell, message)
    for record in unfolded.records:
        for column in record.prose:
            cell = record.row[column.number]
            if stated(cell.text).is_raising:
                remedy = account.to_read(column.name, "ignore")
                account.doubt(cell, ("raising", column.name), _not_applied(cell.text, remedy))


def _is_above_the_power(says: Stated, modes: Sequence[ModeKeys], account: Account) -> bool:
    if not says.powers or says.is_tune_up:
        return False
    named = max(from_db(float_of(re.split("[ d±]", power)[0])) for power in says.powers)
    return named > _highest(modes, account) * LOOSE_ROUNDING


def _is_above_the_gain(says: Stated, modes: Sequence[ModeKeys], account: Account) -> bool:
    """An array gain where no array is known, or an EIRP that power and gain do not reach."""
    if not (says.eirp or says.has_array_gain):
        return False
    every = (account.radio, *modes)
    if any(len(each.gain or ()) > 1 or each.has("mimo") for each in every):
        return False
    gain = max((each.gain[0] for each in every if each.gain), default=math.inf)
    return says.has_array_gain or says.eirp > _highest(modes, account) * gain * LOOSE_ROUNDING


def _not_applied(text: str, remedy: str) -> str:
    return (
        f"{quoted(text)} may raise the power, but is not applied. Cover it with the "
        f"radio's 'tune_up' if it applies, and then {remedy}"
    )


def _highest(modes: Sequence[ModeKeys], account: Account) -> float:
    """Conducted, with tune-up, in mW."""
    own = account.radio.tune_up or 1
    tops = (sum(p.value.magnitude for p in m.power) * (m.tune_up or own) for m in modes if m.power)
    return max(tops, default=math.inf)


def check_leftovers(account: Account) -> None:
    """The net under all the stages: no figure with a unit is passed over in silence."""
    for cell in account.grid.cells():
        if cell[:2] not in account.fates and is_figure(cell) and unit_in(cell.text):
            message = f"{quoted(cell.text)} is in no column that is read. If it plays no part, "
            account.doubt(cell, "leftover", message + account.to_ignore(cell))


def check_alignment(unfolded: Unfolded, account: Account) -> None:
    """Figures under no heading: a decimal comma may have split a cell."""
    fields = account.grid.fields
    width = max((fields.get(row.number, 0) for row in unfolded.table.header), default=0)
    if not width or not unfolded.table.is_plain:
        return
    rows = [record.row for record in unfolded.records]
    others_fit = any(fields[row.number] == width for row in rows)
    for row in rows:
        if max(row.cells) > width or (others_fit and fields[row.number] > width and _is_split(row)):
            account.error(
                account.at(row[width + 1]),
                "the row has more cells than the header, so a comma may have split a value; "
                'use decimal points, and put text that holds a comma in "double quotes"',
            )
    keys = {column.number: column.key for column in unfolded.columns}
    for column in unfolded.columns:
        is_stray = not column.title and not column.key and keys.get(column.number - 1) in FIGURES
        if (
            is_stray
            and column.number <= width
            and any(is_figure(row[column.number]) for row in rows)
        ):
            remedy = account.to_read(letters(column.number), "ignore")
            message = f"{column.label} has figures but no heading; head it, or {remedy}"
            account.error(account.at(column.cell), message)


def _is_split(row: Row) -> bool:
    return any(
        re.fullmatch(r"[-+±]?\d+,\d+ ?\D*", f"{cell.text},{row[column + 1].text}")
        for column, cell in row.cells.items()
    )


def check_one_radio(records: Sequence[tuple[Record, Account]]) -> None:
    """Modes are never on together, so two radios in one table would not be added."""
    first: dict[str, tuple[str, Cell, str, Account]] = {}
    seen: set[str] = set()
    for record, account in records:
        texts = [
            (label.text, label.cell, label.column, label.key == "technology")
            for label in record.labels
            if label.key in ("technology", "mode", "name", "band") and not label.is_muted
        ]
        texts += [
            (r.text, r.cell, "", r.is_name)
            for r in record.remarks
            if r.is_name and not account.choices.keys.has("sheet")
        ]
        for text, cell, column, is_radio in texts:
            if text not in seen and (family := _family(text, is_radio)):
                first.setdefault(family, (text, cell, column, account))
            seen.add(text)
    if len(first) > 1:
        names = series((quoted(text) for text, *_ in first.values()), "and")
        text, cell, column, account = list(first.values())[-1]
        sheet = account.grid.name.replace("'", "''")
        one = f"'ignore_rows: [{text}]'" if column else f"'sheet: {sheet}'"
        both = account.to_read(column, "label") if column else "list the sheets as 'sheet'"
        message = (
            f"{names} are assessed as modes of one radio, which are never on together. "
            f"If so, {both}; if not, make a radio of each, parting them as in {one}"
        )
        account.doubt(cell, "radios", message)


def _family(text: str, is_radio: bool) -> str:
    """Outside a column of radios, Wi-Fi and Bluetooth are taken to share one chip in turn."""
    technology = named_by(text).technology
    if technology and technology.families:
        return technology.families[0].name.split()[0] if is_radio else "Wi-Fi"
    is_cellular = re.search(r"\b(?:lte|gsm|gprs|wcdma|umts|nb-?iot|wwan|cellular)", text, re.I)
    return "cellular" if is_cellular else ""
