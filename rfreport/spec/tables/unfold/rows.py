"""A table's rows to records: one row may hold several modes, and several rows one."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from rfreport.spec.grids import Cell
from rfreport.spec.inheritance import ALTERNATIVES
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.tables.account import Account
from rfreport.spec.tables.label.cells import Sort, is_blank, is_figure, one_line, sort_of
from rfreport.spec.tables.label.headings import FIGURES, LEVELS, heading
from rfreport.spec.tables.label.remarks import Remark
from rfreport.spec.tables.label.vocabulary import LABELS
from rfreport.spec.tables.unfold.columns import Column, Labels
from rfreport.spec.tables.unfold.layout import Row
from rfreport.spec.tables.unfold.records import ACROSS, Figure, Label, Record, label_text
from rfreport.spec.tables.unfold.stubs import Stubs
from rfreport.spec.words import quoted

_NAMING = frozenset(LABELS) | {"band", "position", "rules"}
_TYPED_ONCE = (FIGURES | {"band", "rules", "position", "population"}) - {"correction"}
_OFDM_RATES = frozenset({"6", "9", "12", "18", "24", "36", "48", "54"})
_RANKS = frozenset({"max", "min", "average", "worst"})
_IN_A_SUMMARY = _RANKS | {"case", "power", "eirp", "erp", "output", "value", "conducted"}


@dataclass
class _Line:
    """A row, with what each of its cells is."""

    row: Row
    remarks: tuple[Remark, ...]
    stub: Cell | None
    """The cell that says what its figures are, as in `Tolerance | 1 | 1 | 1`."""
    labels: list[tuple[Label, Labels]]
    """Each with the labels that its column stands under."""
    figures: list[Figure]
    gaps: list[Figure]
    rates: dict[int, str] = field(default_factory=dict)
    """By column, if a row above has headed them anew."""

    @property
    def powers(self) -> list[Figure]:
        return [f for f in self.figures if f.column.key in LEVELS and not f.blank]

    @property
    def frequencies(self) -> list[Cell]:
        return [f.cell for f in self.figures if f.column.key == "frequency" and not f.blank]

    @property
    def texts(self) -> tuple[str, ...]:
        return tuple(label.text for label, _ in self.labels)


class Unfolder:
    def __init__(
        self, columns: list[Column], rows: list[Row], above: tuple[Remark, ...], account: Account
    ) -> None:
        self.account, self.columns = account, columns
        self.stubs = Stubs(columns, rows, above, account)
        self.valued = [c for c in columns if c.key in FIGURES or c in self.stubs.open]
        self.worded = [c for c in columns if c.key in ModeKeys.keys and c.key not in FIGURES]
        first = min((c.number for c in self.valued if c.key != "frequency"), default=ACROSS)
        rest = [column for column in columns if column not in self.valued]
        self.naming = [
            column if column.key else column.read_as("condition")
            for column in rest
            if column.key in _NAMING or (not column.key and column.number < first)
        ]
        after = [column for column in rest if column.number > first and not column.is_settled]
        self.prose = [column for column in after if column.key in ("", "remark", "note")]
        self.heads = [*self.naming, *(c for c in columns[:1] if c.key == "frequency")]
        """Where a row's stub may stand."""
        self.last_label: dict[int, Cell] = {}
        self.last_figure: dict[int, Cell] = {}

    def records(self, rows: list[tuple[Row, tuple[Remark, ...]]]) -> list[Record]:
        lines = []
        rates: dict[int, str] = {}
        for index, (row, remarks) in enumerate(rows):
            if index and remarks is not rows[index - 1][1]:
                self.last_figure.clear()
            line = self._line(row, remarks)
            if row.is_ignored or self.account.choices.ignores_text(line.texts):
                self._set_aside(row, "ignored by the spec")
            elif _heads_rates(line):
                self._set_aside(row, "a heading of data rates")
                rates = {cell.column: f"{cell.text} Mbps" for cell in row.own}
            elif line.stub and not line.figures:
                self._set_aside(row, "a limit, a result or another quantity")
            else:
                line.rates = rates
                lines.append(line)
        lines = _gathered(self._without_summaries(self._without_sums(lines)), self.stubs.is_keyed)
        return [record for line in lines if self._has_power(line) for record in self._split(line)]

    def _set_aside(self, row: Row, why: str) -> None:
        for cell in row.own:
            self.account.mark(cell, Fate.HARMLESS, why)

    def _line(self, row: Row, remarks: tuple[Remark, ...]) -> _Line:
        stub = self._stub(row)
        line = _Line(row, remarks, stub, list(self._labels(row, stub)), [], [])
        for column in self.valued:
            if not stub or row[column.number] != stub:
                self._add(line, self.stubs.column_for(column, stub, row, remarks))
        for column in self.worded if not stub or line.powers else ():
            self._add(line, column)
        if stub:
            self.account.mark(stub, Fate.LABEL, "row heading")
            self.last_figure.clear()
        for number in self.stubs.units:
            self.account.mark(row[number], Fate.LABEL, "unit")
        return line

    def _add(self, line: _Line, column: Column) -> None:
        cell, key, number = line.row[column.number], column.key, column.number
        is_own_mode = bool(column.said.labels)
        if key in ("harmless", "ignore"):
            self.account.mark(cell, Fate.HARMLESS, "another quantity")
        elif not key or (cell.column < number and self._is_taken(cell, column, line)):
            pass
        elif not is_blank(cell):
            line.figures.append(Figure(cell, column))
            self.last_figure[number] = cell
        else:
            line.gaps += [Figure(cell, column)] * (key in LEVELS)
            if cell.text:
                self.last_figure.pop(number, None)
            elif line.stub and line.figures and key not in LEVELS and is_own_mode:
                line.figures.append(Figure(line.figures[-1].cell, column))  # Merged sideways.
            elif line.stub and line.figures and is_own_mode:
                line.figures.append(Figure(line.figures[-1].cell, column, cell))
            elif not line.stub and key in _TYPED_ONCE and number in self.last_figure:
                line.figures.append(Figure(self.last_figure[number], column, cell))

    def _is_taken(self, merged: Cell, column: Column, line: _Line) -> bool:
        is_label = any(column.number == merged.column for column in self.naming)
        return is_label or any(
            f.cell == merged and f.column.said.labels == column.said.labels for f in line.figures
        )

    def _stub(self, row: Row) -> Cell | None:
        for column in self.heads:
            cell = row[column.number]
            if not cell.text and not self.stubs.is_keyed:
                cell = self.last_label.get(column.number, cell)
            if self.stubs.is_stub(cell, row):
                return cell
        return None

    def _labels(self, row: Row, stub: Cell | None) -> Iterator[tuple[Label, Labels]]:
        """A label is often typed only in the first row that it applies to."""
        for column in self.naming:
            cell = row[column.number]
            is_after_stub = stub and stub.row == row.number and column.number > stub.column
            if not cell.text and column.key != "channel" and not is_after_stub:
                cell = self.last_label.get(column.number, cell)
            self.last_label[column.number] = cell
            self.account.mark(cell, Fate.LABEL, column.key)
            if not is_blank(cell) and (cell != stub or _names_a_mode(cell)):
                is_muted = column.is_settled and not column.said.words
                text = label_text(cell, column)
                yield (
                    Label(column.number, column.key, text, cell, column.name, is_muted),
                    column.said.labels,
                )

    def _without_sums(self, lines: list[_Line]) -> list[_Line]:
        """A `Total` at another row's frequency is that of its chains. Any other sums a column."""
        tuned = Counter(cell.text for line in lines for cell in line.frequencies)
        kept = []
        for line in lines:
            first = line.row.own[0]
            is_alone = any(tuned[cell.text] == 1 for cell in line.frequencies)
            if is_alone and first.text.lower() in ("total", "sum") and len(lines) > 1:
                message = f"the row {quoted(line.row.text)} is not read as a mode"
                self.account.warn(first, "table-row-ignored", f"{message}; if it is one, name it")
                self._set_aside(line.row, "a sum")
            else:
                kept.append(line)
        return kept

    def _without_summaries(self, lines: list[_Line]) -> list[_Line]:
        """A row such as `Maximum` is no mode if it repeats a figure, or has no frequency."""
        summaries = {line.row.number: line for line in lines if self._is_summary(line)}
        others = [line for line in lines if line.row.number not in summaries]
        known = {number for line in others for number in _numbers(line)} if summaries else set()
        is_untuned = any(column.key == "frequency" for column in self.valued)
        kept = {line.row.number for line in others}
        for number, line in summaries.items():
            own, first = _numbers(line), line.row.own[0]
            if not known or not (is_untuned or known.issuperset(own)):
                kept.add(number)
                continue
            self._set_aside(line.row, "a summary")
            if own and max(own) > max(known):
                message = f"{quoted(line.row.text)} is above every mode, but has no frequency and "
                message += f"is left out. If it plays no part, {self.account.to_ignore(first)}"
                self.account.doubt(first, first, message)
        return [line for line in lines if line.row.number in kept]

    def _is_summary(self, line: _Line) -> bool:
        first = line.row.own[0]
        if sort_of(first) is not Sort.TEXT or (line.stub and not self.stubs.is_keyed):
            return False
        said = heading(first.text)
        if said.words.isdisjoint(_RANKS) or not said.words <= _IN_A_SUMMARY or said.labels:
            return False
        return not any(map(is_figure, line.frequencies))

    def _has_power(self, line: _Line) -> bool:
        """Not so if its powers are all struck out with a dash, or are all of another quantity."""
        is_left_open = any(gap.cell.text or gap.column.said.labels for gap in line.gaps)
        is_other = self.stubs.open and not line.gaps
        if line.powers or not (is_left_open or is_other):
            return True
        is_evaluated = any(figure.column.key == "evaluated" for figure in line.figures)
        if is_evaluated or any(map(self.account.radio.has, ALTERNATIVES[0])):
            return True
        self._set_aside(line.row, "no power")
        if line.gaps and any(map(is_figure, line.frequencies)):
            message = f"the row {quoted(line.row.text)} has no power, and is not assessed"
            self.account.warn(line.row.own[0], "table-row-ignored", message)
        return False

    def _split(self, line: _Line) -> Iterator[Record]:
        """A record for each set of labels over the row's powers. Other figures are shared."""
        heads = line.powers or [f for f in line.figures if f.column.key == "evaluated"]
        sets = {figure.column.said.labels: figure for figure in reversed(heads)}
        known = {label for labels in sets for label in labels}
        widest = [one for one in reversed(sets) if not any(set(one) < set(each) for each in sets)]
        for across in sorted(widest, key=lambda one: sets[one].column.number) or [()]:
            # Labels over no power, as in 'Low frequency', do not part one mode from another.
            others = known.difference(across)
            figures: dict[str, list[Figure]] = {}
            for figure in line.figures:
                if others.isdisjoint(figure.column.said.labels):
                    figures.setdefault(figure.column.key, []).append(figure)
            labels = [label for label, under in line.labels if others.isdisjoint(under)]
            for key in sorted(LABELS.keys() & figures.keys()):
                if figures[key][0].column not in self.worded:
                    labels.append(_as_label(figures.pop(key)[0]))
                    self.account.mark(labels[-1].cell, Fate.LABEL, key)
            labels += [_as_label(f) for f in figures.get("power", ()) if ":" in f.cell.text]
            cell = line.row.distinct[0]._replace(row=line.row.number)
            if across:
                cell, column, _ = sets[across]
                anew = {"rate": line.rates.get(column.number)}
                labels += [
                    Label(ACROSS + index, key, anew.get(key) or text, column.cell, column.name)
                    for index, (key, text) in enumerate(across)
                    if key != "side"
                ]
            if not self.account.choices.ignores_text(label.text for label in labels):
                gaps = [gap for gap in line.gaps if set(across).issuperset(gap.column.said.labels)]
                yield Record(
                    cell, figures, labels, line.remarks, self.columns, line.row, gaps, self.prose
                )


def _heads_rates(line: _Line) -> bool:
    """802.11g's rates, on a row of their own in columns headed by 802.11b's."""
    texts = [cell.text for cell in line.row.own]
    if not 2 < len(texts) == len(line.powers) or not _OFDM_RATES.issuperset(texts):
        return False
    is_rising = texts == sorted(set(texts), key=int)
    return is_rising and all("rate" in dict(f.column.said.labels) for f in line.powers)


def _names_a_mode(stub: Cell) -> bool:
    """As well as a quantity, as `LE 2M (dBm)` does."""
    said = heading(stub.text)
    return bool(said.labels or (said.key in LEVELS and said.unknown and not said.says("power")))


def _as_label(figure: Figure) -> Label:
    cell, column, _ = figure
    if column.key == "power":  # As in '802.11b: 17 dBm'.
        return Label(cell.column, "mode", one_line(cell.text.partition(":")[0]), cell)
    return Label(ACROSS + 100 + cell.row, column.key, label_text(cell, column), cell, column.name)


def _numbers(line: _Line) -> list[float]:
    found = (re.match(r"-?\d+(?:\.\d+)?", f.cell.text.replace(",", ".")) for f in line.powers)
    return [float(match[0]) for match in found if match]


def _gathered(lines: list[_Line], is_keyed: bool) -> list[_Line]:
    """Rows that each give one quantity of the same modes, made one."""
    if not any(line.stub for line in lines):
        return lines
    # Under rows of measured powers, one of tune-up powers belongs to them all.
    has_modes = is_keyed and any(line.powers and not line.stub for line in lines)
    own = [line for line in lines if not line.stub or (line.powers and not has_modes)]
    constants = [line for line in lines if line.stub and (has_modes or not line.powers)]
    main = _with_powers_gathered(own)
    alike: dict[object, list[_Line]] = {}
    for line in [line for line in main if line.powers] or main:
        alike.setdefault(id(line.remarks), []).append(line)
        alike.setdefault((id(line.remarks), line.texts), []).append(line)
    for line in constants:
        section = id(line.remarks)
        for each in alike.get((section, line.texts)) or alike.get(section) or main:
            each.figures += line.figures
    return main


def _with_powers_gathered(lines: list[_Line]) -> list[_Line]:
    gathered: list[_Line] = []
    titles: set[str] = set()
    for line in lines:
        last, title = gathered[-1] if gathered else None, line.stub.text if line.stub else ""
        is_same = last and last.remarks is line.remarks and last.texts == line.texts
        if last and is_same and title and titles and title not in titles:
            last.figures += line.figures
        else:
            gathered.append(line)
            titles = set()
        titles |= {title} - {""}
    return gathered
