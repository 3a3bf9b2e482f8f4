"""What each column holds, from the headings over it, its cells and the columns beside it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rfreport.problems import Location
from rfreport.spec.grids import Cell, letters
from rfreport.spec.keys.radio import ModeKeys
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Text
from rfreport.spec.quantities.measures import unit_key
from rfreport.spec.reading import Reading
from rfreport.spec.tables.account import Account, name_of
from rfreport.spec.tables.label.cells import Sort, is_figure, one_line, sort_of
from rfreport.spec.tables.label.headings import (
    FIGURES,
    LEVELS,
    Heading,
    heading,
    key_of_unit,
    unit_in,
)
from rfreport.spec.tables.label.remarks import float_of
from rfreport.spec.tables.label.vocabulary import BESIDE, LABELS
from rfreport.spec.tables.unfold.layout import STUBS, Row, Table
from rfreport.spec.words import quoted

Labels = tuple[tuple[str, str], ...]
_WITH_TOLERANCE = re.compile(r"[-+−]? ?[\d.,]+ ?(?:dBm|mW|W)? ?\(?(?:[±~～]|\+)")
_TOLERANCE_ALONE = re.compile(r"\(?(?:±|\+ ?/? ?-|\+ ?[\d.,]+ ?(?:dB)? ?/ ?[-−])")
_USUAL_TOLERANCE = re.compile(r"\+?(?:[0-2](?:[.,]\d+)?|3(?:[.,][0-5]0*)?)")
_CHANNEL_AND_FREQUENCY = re.compile(r"(\d+)\s*[/(]\s*(\d{3,}[\d.]*)\)?")
_LIKE_MEGAHERTZ = re.compile(r"24[0-8]\d|[5-7]\d\d[05]|\d{3,4}\.\d+")
_LEAST_CEILING, _MOST_HEADROOM = 6, 3
"""In dBm, above any tolerance; and in dB."""
_KEPT = ("directional", "timeaveraged", "burst", "upper", "tuneup", "target", "total")
_FREE_TEXT = ("name", "note", "band", "technology", "antenna")


@dataclass(frozen=True, eq=False)
class Column:
    number: int
    said: Heading
    title: str
    """Its headings, from the top down."""
    cell: Cell
    """The last of them."""
    name: str
    """As `columns` takes it."""
    stack: tuple[Cell, ...] = ()
    is_settled: bool = False
    """The spec says what it holds, so that is in no doubt."""

    @cached_property
    def key(self) -> str:
        return self.said.key

    @cached_property
    def label(self) -> str:
        return quoted(self.title) if self.title else f"column {letters(self.number)}"

    @property
    def meaning(self) -> str:
        """As `columns` would say it."""
        words = {"tuneup": "tune-up", "timeaveraged": "time-averaged"}
        kept = [words.get(word, word) for word in _KEPT if self.said.says(word)]
        return " ".join([*kept, self.key] if self.key in (*LEVELS, "gain") else [self.key])

    def read_as(self, key: str, unit: str | None = None) -> "Column":
        unit = self.said.unit if unit is None else unit
        return replace(self, said=replace(self.said, key=key, unit=unit, is_plain=False))


def read_columns(table: Table, before: Sequence[Column], account: Account) -> list[Column]:
    """`before` are those of the table above, whose headings a row of channels alone keeps."""
    cells = _cells_by_column(table)
    stacks = _stacks(table, cells)
    if before and table.header:
        _keep_headings(stacks, table.header[0], before)
    top = (table.header or table.rows)[0].number
    columns = [
        _column(Cell(top, number), stacks.get(number, []), cells.get(number, []), table, account)
        for number in sorted({*stacks, *cells})
    ]
    for cell in (cell for row in table.header for cell in row.distinct):
        account.mark(cell, Fate.LABEL, "heading")
    filled = {column.key for column in columns if column.number in cells}
    # An empty column is the far side of merged cells, or was never filled in.
    columns = [
        column
        for column in columns
        if column.number in cells or column.key not in filled or _is_part(column.said)
    ]
    columns = [_beside(c, cells.get(c.number, []), columns, account) for c in columns]
    columns = [_as_tolerance(column, cells, columns, account) for column in columns]
    columns = [_as_ceiling(column, cells, columns) for column in columns]
    return _in_segments(_with_mimo([_named_apart(column, columns) for column in columns]))


def _named_apart(column: Column, columns: list[Column]) -> Column:
    """By its letter, if its heading in `columns` would catch another column too."""
    for other in columns if not column.said.labels else ():
        texts = (other.title, *(one_line(cell.text) for cell in other.stack))
        if other is not column and column.title in texts:
            return replace(column, name=letters(column.number))
    return column


def _as_tolerance(
    column: Column, cells: dict[int, list[Cell]], columns: list[Column], account: Account
) -> Column:
    """A tolerance headed dBm by mistake would replace the power with almost nothing."""
    own = cells.get(column.number, [])
    if column.key != "power" or column.is_settled or not column.said.says("tuneup") or not own:
        return column
    if not all(_USUAL_TOLERANCE.fullmatch(cell.text) for cell in own):
        return column
    others = [cells.get(c.number, []) for c in columns if c.key == "power" and c is not column]
    is_above = any(re.match(r"[4-9]|\d\d", cell.text) for each in others for cell in each)
    if not is_above and (others or not account.radio.has("power")):
        return column
    remedy = account.to_read(column.name, "tolerance (dB)")
    message = f"{column.label} could be the power, but is taken as the tolerance on it. To agree, "
    account.doubt(own[0], column.name, f"{message}{remedy}; if not, 'tune-up power' there")
    return column.read_as("tune_up", "dB")


def _as_ceiling(column: Column, cells: dict[int, list[Cell]], columns: list[Column]) -> Column:
    """`Tune-up limit` without a unit, or `Max limit`, a little above the powers in dBm."""
    said = column.said
    is_bare = column.key == "tune_up" and not said.unit and not said.says("tolerance")
    is_limit = column.key == "harmless" and {"max", "limit"} <= said.words <= BESIDE["power"]
    if column.is_settled or not (is_bare or (is_limit and unit_key(said.unit) == "dbm")):
        return column
    powers = [c for c in columns if c.key == "power" and unit_key(c.said.unit) == "dbm"]
    if is_limit and any(c.said.says("tuneup", "target", "upper") for c in powers):
        return column

    def top(among: list[Column]) -> float:
        texts = (cell.text for each in among for cell in cells.get(each.number, ()))
        return max((float_of(t) for t in texts if re.fullmatch(r"\d+([.,]\d+)?", t)), default=-99)

    ceiling = top([column])
    if ceiling < _LEAST_CEILING or not 0 <= ceiling - top(powers) <= _MOST_HEADROOM:
        return column
    # As an allowed power, a limit is assessed with a doubt.
    words = said.words | {"allowed"} if is_limit else said.words
    said = replace(said, words=words, unknown=said.unknown - BESIDE["power"])
    return replace(column, said=said).read_as("power", "dBm")


def _keep_headings(stacks: dict[int, list[Cell]], first: Row, before: Sequence[Column]) -> None:
    across = [cell.column for cell in first.own if sort_of(cell) in (Sort.NUMBER, Sort.LABEL)]
    if not across or any(_names_key(stacks.get(number, [])) for number in across):
        return
    for old in before:
        new = stacks.get(old.number, [])
        if not _names_key(new):
            stacks[old.number] = [cell for cell in old.stack if sort_of(cell) is Sort.TEXT] + new


def _names_key(stack: list[Cell]) -> bool:
    return any(heading(cell.text).key for cell in stack if sort_of(cell) is Sort.TEXT)


def _is_part(said: Heading) -> bool:
    return bool(said.chain) or said.says("total", "mimo")


def _cells_by_column(table: Table) -> dict[int, list[Cell]]:
    cells: dict[int, list[Cell]] = {}
    for row in table.rows:
        # A lone text is a note or a banner, whichever column it begins in.
        if len(row.distinct) > 1 or (len(row.cells) == 1 and row.has_values):
            for cell in row.own:
                cells.setdefault(cell.column, []).append(cell)
    return cells


def _stacks(table: Table, cells: dict[int, list[Cell]]) -> dict[int, list[Cell]]:
    """The headings over each column. Unless merged, one over several stands only in the first."""
    stubs = [row.stub for row in table.header if _is_keyed(row, table, cells)]
    stacks: dict[int, list[Cell]] = {}
    for number in sorted({column for row in table.header for column in row.cells}):
        own = dict.fromkeys(row.cells[number] for row in table.header if number in row.cells)
        stack = [cell for cell in own if cell not in stubs and sort_of(cell) is not Sort.BLANK]
        left = stacks.get(number - 1, [])
        shared = [cell for cell in left[:-1] if stack and cell.row < stack[0].row]
        stacks[number] = [cell for cell in shared if _covers(cell, stack)] + stack
    return stacks


def _is_keyed(row: Row, table: Table, cells: dict[int, list[Cell]]) -> bool:
    """Whether the stub heads its row. In `Channel | 802.11b | 802.11g` it heads its column."""
    if row.stub is None:
        return False
    key = heading(row.stub.text).key
    after = next(cell for cell in row.distinct if cell.column > row.stub.column)
    others = {each[row.stub.column] for each in table.header if each[row.stub.column].text}
    below = cells.get(row.stub.column, [])[:1]
    is_named = any(key in dict(heading(cell.text).labels) for cell in below)
    is_own = is_named or any(sort_of(cell) is Sort.NUMBER for cell in below)
    if sort_of(after) is Sort.LABEL:
        is_own = is_own or key not in dict(heading(after.text).labels)
    else:
        is_own = is_own or key in ("mode", "modulation")
    return len(others) > 1 or not is_own


def _covers(upper: Cell, stack: list[Cell]) -> bool:
    alone = heading(" ".join(cell.text for cell in stack if sort_of(cell) is Sort.TEXT))
    above = heading(upper.text)
    if alone.key == "tune_up" or above.key in LABELS:
        return above.key in LEVELS or not alone.key or alone.key in LABELS
    stands_alone = alone.key not in ("", "power", "mimo") or alone.says("power")
    return not (above.key and stands_alone)


def _column(
    top: Cell, stack: list[Cell], cells: list[Cell], table: Table, account: Account
) -> Column:
    words, labels = _split(stack, table)
    figures = [c.text for c in cells[:40] if sort_of(c) is not Sort.TEXT and is_figure(c)]
    text = one_line(" ".join(words))
    said = heading(text)
    units = [unit_in(figure) for figure in figures if unit_in(figure)]
    is_alike = len(set(map(key_of_unit, units))) == 1 and sort_of(cells[0]) is not Sort.TEXT
    if said.key != "band" and is_alike and not said.unit:
        said = heading(text, units[0])
    said = replace(said, labels=(*said.labels, *labels))
    title = one_line(" ".join(cell.text for cell in stack))
    texts = [title, text, *(one_line(cell.text) for cell in stack)]
    chosen = account.choices.meaning(said, texts, top.column)
    cell = stack[-1]._replace(column=top.column) if stack else top
    name = name_of(text if labels and heading(text).key in FIGURES else title, top.column)
    said = chosen or by_cells(said, cells)
    return Column(top.column, said, title, cell, name, tuple(stack), chosen is not None)


def _split(stack: list[Cell], table: Table) -> tuple[list[str], Labels]:
    """The headings that say what the figures are, and those that say which mode they are of."""
    words: list[str] = []
    labels: list[tuple[str, str]] = []
    is_across = any(sort_of(cell) in (Sort.NUMBER, Sort.LABEL) for cell in stack)
    has_key = any(heading(c.text).key in FIGURES for c in stack if sort_of(c) is Sort.TEXT)
    says: Heading | None = None
    for cell in stack:
        row = next((row for row in table.header if row.number == cell.row), None)
        stub = (
            heading(row.stub.text) if row and row.stub and row.stub.column < cell.column else None
        )
        text, said = one_line(cell.text), heading(cell.text)
        if sort_of(cell) is Sort.NUMBER:
            labels += _numbered(text, says or _as_rate(text, words, stub) or stub)
        elif sort_of(cell) is Sort.LABEL:
            labels += said.labels if len(said.labels) > 1 else [(said.labels[0][0], text)]
        elif _heads_labels(said, stack[stack.index(cell) + 1 :]):
            says = said
        elif not said.key and said.unknown and (has_key or is_across or _is_transposed(table)):
            labels.append(("mode", text))
            words += [f"({said.unit})"] * bool(said.unit) + [f"Ant {said.chain}"] * bool(said.chain)
        else:
            words.append(text)
    return words, tuple(labels)


def _as_rate(number: str, above: list[str], stub: Heading | None) -> Heading | None:
    """Small numbers under `Power at data rate` are rates, unless their row says otherwise."""
    is_small = re.fullmatch(r"\d\d?|5\.5", number) and (not stub or stub.key == "frequency")
    is_rate = is_small and any(heading(each).says("rate", "mcs") for each in above)
    return Heading("rate") if is_rate else None


def _heads_labels(said: Heading, below: list[Cell]) -> bool:
    """As `Data rate` does over `1 | 2 | 11`. `Frequency` over `Low | High` heads its figures."""
    texts = [cell.text for cell in below if sort_of(cell) in (Sort.NUMBER, Sort.LABEL)]
    if not (texts and said.is_pure and said.key in (*STUBS, "condition")):
        return False
    return said.key != "frequency" or bool(re.search(r"\d", texts[-1]))


def _is_transposed(table: Table) -> bool:
    return any(row.stub for row in table.header)


def _numbered(text: str, says: Heading | None) -> list[tuple[str, str]]:
    """The labels in a number that heads a column."""
    unit = says.unit if says else ""
    if both := _CHANNEL_AND_FREQUENCY.fullmatch(text):
        return [("channel", f"Ch {both[1]}"), ("frequency", f"{both[2]} {unit or 'MHz'}")]
    text, key = text.strip("()"), says.key if says else ""
    is_open = key in ("", "mode", "modulation", "band") or bool(
        says and says.says("channel") and unit
    )
    if (is_open and key != "band") or (key == "antenna" and len(text) > 2):
        is_frequency = _LIKE_MEGAHERTZ.fullmatch(text) or (unit and len(text) == 3)
        key = "frequency" if is_frequency else "channel"
    if key == "frequency":
        return [(key, f"{text} {unit or 'MHz'}" if unit or len(text) > 2 else text)]
    before = {"channel": "Ch ", "band": "Band ", "antenna": "Ant "}.get(key, "")
    after = " slots" if key == "slots" else "" if before else f" {unit}"
    return [(key, f"{before}{text}{after}".strip())]


def by_cells(said: Heading, cells: Sequence[Cell]) -> Heading:
    """What the cells show the heading to mean: `±1` is a tolerance, and `17±1` a power."""
    figures = [cell.text for cell in cells[:500] if is_figure(cell)]
    if not figures:
        is_units = not said.key and cells and all(unit_in(c.text) == c.text for c in cells[:500])
        return replace(said, key="unit") if is_units else said
    if said.key == "tune_up" and _WITH_TOLERANCE.match(figures[0]):
        return replace(said, key="power", unit="" if unit_key(said.unit) == "db" else said.unit)
    is_open = said.key in LEVELS or not said.words
    is_small = said.says("tolerance") and not said.says("including", "with", "max", "without")
    is_small = is_small and said.key == "power" and all(map(_USUAL_TOLERANCE.fullmatch, figures))
    if is_small or (is_open and all(map(_TOLERANCE_ALONE.match, figures))):
        return Heading("tune_up", "dB", said.words, labels=said.labels)
    return said


def _beside(column: Column, cells: list[Cell], columns: list[Column], account: Account) -> Column:
    """With the meaning that the other columns leave it."""
    key, said = column.key, column.said
    if column.is_settled:
        return column
    if key in ("separation", "measured_at"):
        return _distance(column, cells, columns)
    sure = {other.key for other in columns if not other.said.unknown}
    if key == "channel" and "frequency" not in sure and cells:
        is_in_hertz = key_of_unit(said.unit or unit_in(cells[0].text)) == "frequency"
        return column.read_as("frequency") if is_in_hertz else column
    tuned = [other for other in columns if other.key == "frequency" and not other.said.says("band")]
    if key == "frequency" and said.says("band") and any(not c.said.unknown for c in tuned):
        return column.read_as("band")
    has_figures = any(sort_of(cell) is not Sort.TEXT for cell in cells)
    if key in FIGURES and not said.is_plain and not has_figures and key != "frequency":
        return column.read_as("condition")
    is_worded = cells and not said.unit and not any(re.search(r"\d", c.text) for c in cells[:500])
    if key in LEVELS and is_worded and any(c.key in LEVELS and c.said.unit for c in columns):
        return column.read_as("condition")  # As `Power level` over High and Low.
    if key in FIGURES and said.unknown:
        return _unsure(column, sure, columns, account.radio)
    if key == "rules" and not said.says("rules", "rule"):
        return _as_markets(column, cells, account)
    if key in ModeKeys.keys and key not in (*FIGURES, *_FREE_TEXT) and not said.unit:
        return (
            column
            if any(_is_value(key, cell) for cell in cells[:50])
            else column.read_as("condition")
        )
    return column


def _as_markets(column: Column, cells: list[Cell], account: Account) -> Column:
    """A row marked US may be sold in Canada too, so only the spec can take it out of a market."""
    markets = list({cell.text: cell for cell in cells[:500]}.values())
    if len(markets) > 1 and any(_is_value("rules", cell) for cell in markets):
        remedy = account.to_read(column.name, "rules")
        message = (
            f"{column.label} may say which rule sets assess each row, but all rows are assessed "
            f"under each. If it does, {remedy}; if not, 'label' there"
        )
        account.doubt(column.cell, ("markets", column.name), message)
    return column.read_as("condition")


def _distance(column: Column, cells: list[Cell], columns: list[Column]) -> Column:
    said = column.said
    if column.key == "separation" and said.says("separation") and not said.unknown:
        return column
    if any(other.said.measured_at for other in columns) or said.unknown:
        return column.read_as("harmless")
    if any(other.key == "field_strength" for other in columns):
        return column.read_as("measured_at")
    # In metres it may be a test site's, and a minimum distance is a result.
    in_metres = unit_key(said.unit) == "m" or any(cell.text.endswith(" m") for cell in cells)
    is_other = column.key == "separation" and (in_metres or said.says("min"))
    return column.read_as("harmless") if is_other else column


def _unsure(column: Column, sure: set[str], columns: list[Column], radio: ModeKeys) -> Column:
    """A heading with unknown words. As a power or a gain it is weighed against any others."""
    said = column.said
    if column.key in LEVELS and sure.isdisjoint(LEVELS):
        if radio.has("power") and not said.says("power", "eirp", "erp", "field"):
            return column.read_as("")
        alike = [other for other in columns if other.key == column.key and not other.said.labels]
        if len({other.said.unknown for other in alike}) > 1 and not said.says("power"):
            labels = (("mode", re.sub(r"[(\[][^()]*[)\]]$", "", column.title).strip()),)
            return replace(column, said=replace(said, labels=labels, unknown=frozenset()))
    if column.key in (*LEVELS, "gain", "tune_up", "correction", "array_gain"):
        return column
    is_only = column.key == "frequency" and "frequency" not in sure and not radio.has("frequency")
    return column if is_only else column.read_as("harmless" if column.key == "frequency" else "")


def _is_value(key: str, cell: Cell) -> bool:
    reading = Reading()
    value = ModeKeys.keys[key].form.read(Text(Location(""), cell.text), reading)
    return value is not None and not reading.errors


def _with_mimo(columns: list[Column]) -> list[Column]:
    """Beside columns for SISO, those for MIMO are a mode of their own."""
    if not any("siso" in dict(column.said.labels) for column in columns):
        return columns
    return [
        replace(c, said=replace(c.said, labels=(*c.said.labels, ("siso", "MIMO"))))
        if c.key in LEVELS and "siso" not in dict(c.said.labels) and c.said.says("mimo", "total")
        else c
        for c in columns
    ]


def _in_segments(columns: list[Column]) -> list[Column]:
    """Tables side by side repeat a heading such as Channel, and share only what is left of it."""
    naming = [c for c in columns if (c.key in LABELS or c.key == "frequency") and not c.said.labels]
    for first in naming:
        starts = [c.number for c in naming if c.title == first.title]
        if any(c.key in LEVELS and starts[0] < c.number < starts[-1] for c in columns):
            return [
                replace(c, said=replace(c.said, labels=(*c.said.labels, ("side", str(side)))))
                if (side := sum(start <= c.number for start in starts))
                else c
                for c in columns
            ]
    return columns
