"""Each figure of a sheet, with the labels beside it, above it and in its titles."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from rfreport.spec.field_tables.labels import ABOUT_THE_TEST, UNITS, Label, label, plain
from rfreport.spec.grids import Cell, Grid
from rfreport.spec.quantities.numbers import NUMBER
from rfreport.spec.tables.label.cells import is_blank

Row = Mapping[int, Cell]

_FIELD_UNIT = "|".join(f"(?:{each.pattern})" for each in UNITS.values())
_BARE = re.compile(rf"[<≤]? ?{NUMBER}(?:\^.|\*)?")
_WITH_UNIT = re.compile(rf"(?:[EHB] ?[=:] ?)?[<≤]? ?{NUMBER} ?\(?(?:{_FIELD_UNIT}|[GT]$)", re.I)
_NO_WORDS = re.compile(r"[\d.,~–\- ]+")
_ONLY_NAMES = re.compile(r"(?i)^(?:test )?(?:mode|state|position|point)$|battery|模式|位置")
_NOTE = re.compile(r"(?i)notes?\b|remarks?\b|\*|注|备注")
_MISSPELT = re.compile(r"(?:[>≥~] ?\d|\d+[.,]\d+[.,])(?!.*(?:%|[mc]m\b))")
_OF_NUMBERS = ("distance", "frequency", "position", "state")
"""Headings under which a number is a label."""


@dataclass(frozen=True)
class Tag:
    """A label as it bears on one figure."""

    cell: Cell
    said: Label
    side: str
    """`row`, `column`, `title`, or `sheet` for a title that is not its own table's."""
    role: str = ""
    """What the heading of the label says that it is."""
    text: str = ""
    is_spilled: bool = False
    """It stands over an empty cell's neighbour, and may or may not have been merged with it."""


@dataclass(frozen=True)
class Figure:
    cell: Cell
    tags: tuple[Tag, ...]
    """The nearest first."""
    table: int
    is_headless: bool
    """Its table has headings, but none over it."""


def is_figure(cell: Cell) -> bool:
    text = plain(cell.text)
    return bool(cell.trouble or _BARE.fullmatch(text) or _WITH_UNIT.match(text))


def _is_bare(cell: Cell) -> bool:
    return bool(_BARE.fullmatch(plain(cell.text)))


def _may_name(cell: Cell, heads: Label) -> bool:
    """A position or state without a unit is a whole number."""
    is_measure = heads.role in ("distance", "frequency") or heads.own_unit
    return _is_bare(cell) and bool(is_measure or cell.text.isdigit())


def _is_lettered(cells: list[Cell]) -> bool:
    names = {label(cell.text, True).name[:1] for cell in cells if _is_letter(cell)}
    return bool(names & {"A", "C", "D", "F"})


def _is_letter(cell: Cell) -> bool:
    return bool(re.fullmatch(r"[A-H](?: .*)?", label(cell.text, True).name))


@dataclass
class _Table:
    titles: list[Tag] = field(default_factory=list)
    headings: list[dict[int, Tag]] = field(default_factory=list)
    banners: list[Tag] = field(default_factory=list)
    stubs: dict[int, Tag] = field(default_factory=dict)
    """Of the row before, for the cells that this one leaves empty."""
    has_figures: bool = False
    figure_columns: set[int] = field(default_factory=set)

    @property
    def texts(self) -> list[list[str]]:
        return [[tag.text for tag in row.values()] for row in self.headings]

    def above(self, column: int) -> list[Tag]:
        return [row[column] for row in reversed(self.headings) if column in row]

    def corners(self, stubs: list[Tag]) -> list[Tag]:
        """A heading such as `H (A/m)` over the rows' names is the table's title."""
        over = [tag for stub in stubs for tag in self.above(stub.cell.column)]
        return [
            replace(tag, side="sheet")
            for tag in over
            if not tag.is_spilled and (tag.said.units or tag.said.fields or tag.said.distances)
        ]

    def spread_over(self, column: int) -> Label | None:
        """A heading such as `Position` that stands over this column and others."""
        row = self.headings[-1] if self.headings else {}
        over = row.get(column)
        is_wide = over and sum(tag.cell == over.cell for tag in row.values()) > 1
        return over.said if over and is_wide and over.said.role in _OF_NUMBERS else None


class Layout:
    """Reads down the sheet: titles, then rows of headings, then rows of figures, and again."""

    def __init__(self, grid: Grid, rows: Mapping[int, Row]) -> None:
        self.rows = {
            number: filled
            for number, row in rows.items()
            if (filled := {at: cell for at, cell in row.items() if not is_blank(cell)})
        }
        self.left = min((min(row) for row in self.rows.values()), default=1)
        self.right = max((max(row) for row in self.rows.values()), default=1)
        self.lettered = {
            column: _is_lettered([row[column] for row in self.rows.values() if column in row])
            for column in range(self.left, self.right + 1)
        }
        self.name = Tag(Cell(0, 0), label(grid.name), "title", text=grid.name)
        self.tables = [_Table()]
        self.notes: list[Tag] = []
        self.pending: list[Tag] = []

    def figures(self) -> list[Figure]:
        found: list[Figure] = []
        for number, row in self.rows.items():
            if title := self._title(number, row):
                (self.notes if _NOTE.match(title.text) else self.pending).append(title)
            elif headings := self._headings(number, row):
                self._add_headings(headings, number - 1 not in self.rows)
            else:
                found += self._figures(row)
        shared = [replace(each, side="sheet") for each in (*self.notes, *self.pending)]
        return [replace(each, tags=(*each.tags, self.name, *shared)) for each in found]

    def _title(self, number: int, row: Row) -> Tag | None:
        """Text alone on its row, or a name with its value, as in `Distance: | 20 cm`."""
        first, *rest = cells = list(dict.fromkeys(row.values()))
        said, text = label(first.text), " ".join(cell.text for cell in cells)
        if is_figure(first) or first.row != number:
            return None
        if not rest:
            is_heading = min(row) > self.left and not self.tables[-1].has_figures and said.role
            return None if is_heading else Tag(first, said, "title", text=text)
        if len(rest) == 1 and said.role in ("distance", "frequency", "unit"):
            text += f" {said.own_unit}" * _is_bare(rest[0])
            value = label(rest[0].text)
            is_unit = said.role == "unit" and value.units and not (value.name or value.fields)
            if is_unit or rest[0].text[0].isdigit():
                return Tag(first, replace(label(text), name=""), "title", text=text)
        whole = label(text)
        if not (whole.units or whole.fields or whole.distances) and all(
            label(cell.text).no_reading == ABOUT_THE_TEST for cell in cells[::2]
        ):
            return Tag(first, Label(), "title", text=text)
        is_named = first.text.rstrip().endswith((":", "：")) or _NOTE.match(first.text)
        is_prose = is_named and not any(map(is_figure, cells))
        return Tag(first, whole, "title", text=text) if is_prose else None

    def _headings(self, number: int, row: Row) -> dict[int, Tag]:
        """Empty for a row of figures. Numbers head columns after `Distance (cm)`, or under it."""
        table, lettered = self.tables[-1], _is_lettered(list(row.values()))
        headings: dict[int, Tag] = {}
        corner = None
        for column, cell in row.items():
            heads = None if table.has_figures else table.spread_over(column)
            if not is_figure(cell):
                headings[column] = _tag(cell, "column", heads, lettered)
                corner = column if headings[column].said.role in _OF_NUMBERS else None
            elif corner and _may_name(cell, headings[corner].said) and not table.above(column):
                headings[column] = _tag(cell, "column", headings[corner].said, lettered)
            elif heads and _may_name(cell, heads):
                headings[column] = _tag(cell, "column", heads, lettered)
            else:
                return {}
        if corner is not None and any(
            t.role == headings[corner].said.role for t in headings.values()
        ):
            del headings[corner]  # It speaks of its row, not of its column.
        saids = [tag.said for tag in headings.values()]
        # Otherwise it is a row of its table whose readings are all misspelt.
        is_new = (
            not table.has_figures
            or number - 1 not in self.rows
            or self.pending
            or any(each.role or each.units or each.fields for each in saids)
            or sum(bool(each.kind) for each in saids) > 1
        )
        is_misspelt = table.headings and any(_MISSPELT.match(c.text) for c in row.values())
        return headings if is_new and not is_misspelt else {}

    def _add_headings(self, headings: dict[int, Tag], after_a_gap: bool) -> None:
        table = self.tables[-1]
        if table.has_figures:
            table = _Table()
            self.tables.append(table)
        elif after_a_gap or self.pending:
            table.headings = []
        table.titles += self.pending
        self.pending = []
        last = None
        for column in range(min(headings), self.right + 1):
            if column in headings:
                last = headings[column]
            elif last:
                headings[column] = replace(last, is_spilled=True)
        table.headings.append(dict(sorted(headings.items())))

    def _titles(self) -> list[Tag]:
        table, first = self.tables[-1], self.tables[0]
        if self.pending:
            if table.headings:
                table.banners = self.pending
            else:
                table.titles = self.pending
            self.pending, table.stubs = [], {}
        if len(self.tables) > 1 and not table.titles and table.texts == self.tables[-2].texts:
            table.titles = self.tables[-2].titles
        earlier = [replace(each, side="sheet") for each in first.titles if table is not first]
        return [*reversed(table.banners), *reversed(table.titles), *reversed(earlier)]

    def _figures(self, row: Row) -> Iterator[Figure]:
        table, titles = self.tables[-1], self._titles()
        stubs: dict[int, Tag] = {}
        figures: dict[int, Cell] = {}
        for column, cell in row.items():
            heads, said = self._heads(column), label(cell.text)
            if heads and _is_a_reading(
                cell, heads, self.tables[-1].above(column)[0], column == min(row)
            ):
                heads = None
            if column - 1 in figures and said.units and not said.name and not is_figure(cell):
                stubs[column] = _tag(cell, "row", Label(role="own unit"), lettered=False)
            elif not heads and self._stands_for_a_figure(cell, column, bool(stubs or figures)):
                figures[column] = cell
            else:
                stubs[column] = _tag(cell, "row", heads, self.lettered[column])
        table.figure_columns |= figures.keys()
        start = min(figures, default=0)
        spilled = {c: replace(t, is_spilled=True) for c, t in table.stubs.items() if c < start}
        table.stubs, table.has_figures = dict(sorted((spilled | stubs).items())), True
        for column, cell in figures.items():
            above = table.above(column)
            # The last row of headings has nothing under it to show that a heading spreads.
            if above and above[0].is_spilled and not any(not tag.is_spilled for tag in above):
                above = []
            elif len(above) > 1 and above[0].is_spilled:
                above = above[1:]
            beside = _beside(table.stubs, column, figures)
            tags = (*beside, *above, *table.corners(beside), *titles)
            yield Figure(cell, tags, len(self.tables), bool(table.headings) and not above)

    def _stands_for_a_figure(self, cell: Cell, column: int, is_inside: bool) -> bool:
        """Words such as `overload` do too, where a reading belongs, so that they are refused."""
        table, said = self.tables[-1], label(cell.text)
        if is_figure(cell) or _MISSPELT.match(cell.text):
            return True
        has_unit = any(tag.said.units and not tag.is_spilled for tag in table.above(column)[:1])
        belongs = column in table.figure_columns or (is_inside and has_unit)
        return belongs and is_inside and said.no_reading != "result"

    def _heads(self, column: int) -> Label | None:
        """The heading of a column of labels."""
        own = [tag for tag in self.tables[-1].above(column) if not tag.is_spilled]
        if not own:
            return None
        said = own[0].said
        if own[1:] and own[1].said.role and said.own_unit and said.name in ("", said.own_unit):
            return replace(own[1].said, own_unit=said.own_unit)
        return said if said.role else None


def _is_a_reading(cell: Cell, heads: Label, heading: Tag, is_first: bool) -> bool:
    """`Charging` or `Side` may head readings, where `Mode` or `Load (W)` heads only names."""
    if heads.role in ("distance", "frequency", "remark") or not is_figure(cell):
        return False
    is_name = cell.text.isdigit() and (is_first or bool(_ONLY_NAMES.search(heading.text)))
    return not (_is_bare(cell) and (is_name or heads.own_unit))


def _tag(cell: Cell, side: str, heads: Label | None, lettered: bool) -> Tag:
    role, text = heads.role if heads else "", cell.text
    if heads and _NO_WORDS.fullmatch(text):
        text = f"{text} {heads.own_unit}".strip()
    said = label(text, lettered or (role == "position" and len(text) == 1))
    if role in ("position", "state") and not (said.units or said.fields or said.is_summary):
        # Here `X` is no axis, and `No. 1` or `Time 2` only a name.
        name = said.name or ("" if said.distances else " ".join(text.split()))
        stays = said.no_reading in ("limit", "result")
        said = replace(said, name=name, axis="", no_reading=said.no_reading * stays)
    return Tag(cell, said, side, role, text)


def _beside(stubs: Mapping[int, Tag], column: int, figures: Row) -> list[Tag]:
    """Its own unit, the nearest run of labels to its left, and any that a heading explains."""
    own = [tag for at, tag in stubs.items() if tag.role == "own unit" and at == column + 1]
    named = {at: t for at, t in stubs.items() if t.role not in ("own unit", "remark")}
    named = {
        at: t
        for at, t in named.items()
        if t.role or t.said.no_reading != "result" or at < min(figures)
    }
    nearest = max((at for at in named if at < column), default=0)
    start = max((at for at in figures if at < nearest), default=0)
    run = [named[at] for at in sorted(named, reverse=True) if start < at < column]
    roles = {tag.role for tag in run}
    others = {t.role: t for at, t in reversed(named.items()) if t.role and t.role not in roles}
    remarks = (t for t in stubs.values() if t.role == "remark" and not t.said.no_reading)
    return [*own, *run, *others.values(), *(_as_state(t) for t in remarks if not t.is_spilled)]


def _as_state(remark: Tag) -> Tag:
    """It may be all that tells a loaded reading from an idle one, or that gives its distance."""
    said = remark.said
    is_of_the_probe = said.is_measured or re.search(r"(?i)probe|distance|^(?:at|@)", remark.text)
    distances = said.distances if is_of_the_probe else ()
    return replace(remark, role="state", said=Label(said.name, distances=distances))
