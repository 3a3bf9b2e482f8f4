"""A cell to a value, read by the same form as its key in a spec."""

import re
from collections.abc import Sequence
from typing import Any

from rfreport.problems import DOUBT
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid, Items, Node, Text
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.reading import Reading
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import Sort, sort_of
from rfreport.spec.tables.label.headings import FIGURES, LEVELS, unit_in
from rfreport.spec.tables.unfold.columns import Column
from rfreport.spec.tables.unfold.records import Figure, Record
from rfreport.spec.words import quoted

_USUAL_UNITS = dict.fromkeys(LEVELS, "dBm, mW or W") | {
    "field_strength": "dBuV/m",
    "frequency": "MHz, GHz or kHz",
    "gain": "dBi, dBd or numeric",
}
_MARK = re.compile(
    r"\s*(?:[*†‡#※]+\d?|[⁽]?[¹²³⁴-⁹]+[⁾]?|\([1-9a-e]\)|\[\d\]|\(?note ?\d*\)?)$", re.I
)
_LAST_DIGIT = re.compile(r"(?<=\d)(?!.*\d)", re.DOTALL)
_BARE_BEFORE_MORE = re.compile(r"[-+−– ]*[\d.,]+(?= *(?:±|\+|\( *[-+±\d]))")
_BETWEEN_CHAINS = re.compile(r" *; *|(?<=[A-Za-z]), *(?=[-−\d])")
_POINT_AND_THREE_DIGITS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\d.,])")
_DECIMAL = re.compile(r"[-+±− ]*\d+([.,])(?:\d{1,2}|\d{4,})(?![\d,.])")
_WORDS_IN_A_VALUE = re.compile(r"\b(?:to|and|or|max|min|peak|eirp|erp)\b|(?<=\d) ?[ex]", re.I)
_AFTER_ITS_CHANNEL = re.compile(
    r"(?:(?:ch[a-z]*\.? ?)?\d{1,6}|low|mid|middle|high)\s*[(/\n]\s*"
    r"([\d.,]{3,} ?(?:[kMG]Hz)?)\)?",
    re.IGNORECASE,
)
_CHANNEL_AFTER = re.compile(r"\s*\((?:ch[a-z]*\.? ?\d+|low|mid|middle|high)\)$", re.IGNORECASE)


class Values:
    """Each distinct text of a column is read once."""

    def __init__(self, records: Sequence[Record], account: Account) -> None:
        self.account = account
        self.known: dict[tuple[Column | None, str, str], Any] = {}
        self.bursts: set[Column] = set()
        """Columns that one row shows to hold burst powers."""
        texts = {
            figure.cell.text
            for record in records
            for key, figures in record.figures.items()
            if key in FIGURES
            for figure in figures
        }
        marks = {match[1] for match in map(_DECIMAL.match, texts) if match}
        # Semicolons say so too, unless a figure plainly has a decimal point.
        self.has_decimal_commas = "," in marks or (account.grid.separator == ";" and not marks)

    def read(self, figure: Figure, key: str = "", text: str = "", is_needed: bool = False) -> Any:
        """None if it cannot be read, which is an error if it is needed or its heading is plain."""
        cell, column, _ = figure
        key = key or column.key
        index = column, key, cell.trouble or text or cell.text
        if index not in self.known:
            try:
                self.known[index] = self._parsed(figure, key, text or cell.text)
            except Invalid as invalid:
                self.known[index] = invalid
        value = self.known[index]
        if isinstance(value, Invalid):
            self.refuse(figure, value, is_needed)
            return None
        self.account.mark(cell, Fate.USED, key)
        if cell.is_struck or cell.struck_part:
            self._doubt_struck(figure)
        return value

    def refuse(self, figure: Figure, invalid: Invalid, is_needed: bool) -> None:
        cell, column, _ = figure
        account = self.account
        account.mark(cell, Fate.UNEXPLAINED, "cannot be read")
        is_spare = column.said.says("upper", "lower", "min", "directional", "array")
        if is_needed or column.is_settled or (column.said.is_plain and not is_spare):
            at = invalid.at or account.at(cell, quoted(column.title)[1:-1])
            account.error(at, invalid.message)
            return
        remedy = account.to_read(column.name, "ignore")
        message = f"{quoted(cell.text)} under {column.label} cannot be read, and is left out"
        message += f". If it plays no part, {remedy}; or put its key and unit there"
        account.doubt(cell, ("unread", column.name), message)

    def _doubt_struck(self, figure: Figure) -> None:
        cell, column, _ = figure
        if column.is_settled or column.key not in (*LEVELS, "gain", "tune_up", "duty_cycle"):
            return
        keep = f"To keep it, {self.account.to_read(column.name, column.meaning)}"
        if cell.is_struck:
            message = f"is struck through, but is assessed. {keep}; to leave its row out, "
            message += self.account.to_ignore(cell)
        else:
            message = f"is read without the struck-through {quoted(cell.struck_part)}. {keep}"
        self.account.doubt(cell, ("struck", cell.row), f"{quoted(cell.text)} {message}")

    def _parsed(self, figure: Figure, key: str, text: str) -> Any:
        cell, column, _ = figure
        if cell.trouble:
            raise Invalid(cell.trouble)
        is_measure = key in FIGURES or (column.said.unit and key not in ("antenna", "note"))
        try:
            return self.typed(key, self.text(figure, text) if is_measure else text, figure)
        except Invalid:
            units = _USUAL_UNITS.get(key, "")
            unit = re.split(", | or ", units)[0]
            if unit and not column.said.unit and sort_of(cell) is Sort.NUMBER:
                remedy = self.account.to_read(column.name, f"{column.meaning} ({unit})")
                message = (
                    f"{column.label} has no unit; add it to the heading ({units}), or {remedy}"
                )
                raise Invalid(message, self.account.at(column.cell)) from None
            if not cell.stored or text != cell.text:
                raise
        value = self.typed(key, self.text(figure, f"{cell.stored} {unit_in(text)}".strip()), figure)
        if not column.is_settled:
            remedy = self.account.to_read(column.name, column.meaning)
            message = f"{quoted(text)} is read as {cell.stored}, without the words of its format"
            self.account.doubt(cell, ("format", column.name), f"{message}. To agree, {remedy}")
        return value

    def stated(self, key: str, text: str) -> Any:
        if (None, key, text) not in self.known:
            self.known[None, key, text] = self.typed(key, text)
        return self.known[None, key, text]

    def typed(self, key: str, text: str, figure: Figure | None = None) -> Any:
        """As if it had been typed under the key."""
        at = self.account.at(figure.cell) if figure else self.account.grid.at(1, 1)
        parts = _BETWEEN_CHAINS.split(text) if key in ("power", "gain", "evaluated") else [text]
        parts = re.split(r" *[,/&+] *| and ", text) if key == "rules" else parts
        parts = re.split(r"; *|, +", text) if key == "sar_peak" else parts
        items = tuple(Text(at, part) for part in parts)
        node: Node = Items(at, items) if len(items) > 1 else items[0]
        reading = Reading()
        value = ModeKeys.keys[key].form.read(node, reading)
        for error in reading.errors:
            raise Invalid(error.message)
        for warning in reading.warnings if figure else ():
            assert figure
            if warning.code == DOUBT:
                self.account.doubt(figure.cell, warning.message, warning.message)
            else:
                self.account.warn(figure.cell, warning.code, warning.message)
        return value

    def text(self, figure: Figure, text: str) -> str:
        """With its unit, and without a footnote's mark."""
        text = _with_unit(_MARK.sub("", text) or text, figure.column)
        if self.has_decimal_commas:  # As thousands, 869,525 MHz would be beyond any radio.
            text = re.sub(r"(?<![\d.,])([3-9]\d\d),(\d{3})(?= ?MHz)", r"\1.\g<2>0", text)
        unclear = self.has_decimal_commas and _POINT_AND_THREE_DIGITS.search(text)
        is_linear = unclear and unit_key(unit_in(text)) in ("mhz", "khz", "hz", "mw", "uw", "uv/m")
        if unclear and is_linear and not figure.cell.is_number:
            raise Invalid(
                "the table has decimal commas or semicolons, "
                f"so the point in {quoted(text)} may mark thousands; "
                f"write {unclear[0].replace('.', '')} or {unclear[0].replace('.', ',')}0"
            )
        return text


def _with_unit(text: str, column: Column) -> str:
    """The heading's unit, unless the cell has its own."""
    unit = column.said.unit
    if column.key == "frequency":
        numbered = _AFTER_ITS_CHANNEL.fullmatch(text)
        is_numbered = column.said.says("channel") or text[:1].isalpha() or "(" in text
        text = numbered[1] if numbered and is_numbered else _CHANNEL_AFTER.sub("", text)
    if column.key == "duty_cycle":
        # Of on to off and on to the whole period, the second gives the higher exposure.
        text = re.sub(r"^1 ?: ?(?=[1-9])", "1/", text)
    if not unit or (column.key == "duty_cycle" and "/" in text):
        return text
    if ";" in text:
        return "; ".join(_with_unit(part.strip(), column) for part in text.split(";"))
    if not unit_in(text):
        is_figures = not re.search(r"[^\W\d]", _WORDS_IN_A_VALUE.sub("", text))
        return _LAST_DIGIT.sub(f" {unit}", text[:2000], count=1) if is_figures else text
    bare = _BARE_BEFORE_MORE.match(text)
    return f"{bare[0]} {unit}{text[bare.end() :]}" if bare else text
