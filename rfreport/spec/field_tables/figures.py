"""What each figure of a sheet is: a reading, something harmless, or unexplained."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import TypeVar

from rfreport.rules.emission import Field
from rfreport.rules.registry import RULE_SETS
from rfreport.spec.field_tables.labels import ABOVE, UNITS, Label, label, plain
from rfreport.spec.field_tables.layout import Figure, Tag
from rfreport.spec.grids import Cell, Grid
from rfreport.spec.ledger import Fate
from rfreport.spec.nodes import Invalid
from rfreport.spec.quantities import near_field
from rfreport.spec.quantities.frequencies import parse_frequencies
from rfreport.spec.words import quoted

_T = TypeVar("_T")
_PARSERS = {"E": near_field.parse_electric, "H": near_field.parse_magnetic}
_AS_A_LABEL = {"row": "row name", "column": "heading", "title": "title", "sheet": "title"}
_HALF = re.compile(r"50 ?%")
_STATE = re.compile(r"[<>]? ?(?!50|100)\d+ ?%")
_ROUNDING = 0.008
"""Labs round their limits, and some divide µT by 1.25."""


@dataclass
class Account:
    """One sheet's fates, and its troubles by topic, so that a column's is given once."""

    grid: Grid
    fates: dict[tuple[int, int], tuple[Fate, str]] = field(default_factory=dict)
    doubts: dict[object, tuple[Cell, str]] = field(default_factory=dict)
    labels: dict[tuple[int, int], str] = field(default_factory=dict)
    errors: dict[object, tuple[Cell, str]] = field(default_factory=dict)

    def mark(self, cell: Cell, fate: Fate, meaning: str) -> None:
        self.fates[cell[:2]] = fate, meaning

    def doubt(self, cell: Cell, topic: object, message: str) -> None:
        place = f"{Path(self.grid.file).name}, {self.grid.place(cell.row, cell.column)}"
        self.doubts.setdefault(topic, (cell, f"{place}: {message}"))

    def unexplained(self, figure: Figure, why: str) -> None:
        cell = figure.cell
        self.mark(cell, Fate.UNEXPLAINED, why)
        self.doubt(
            cell,
            (figure.table, why),
            f"{quoted(cell.text)} is not read, as it {why}. If it is a reading, give it a heading "
            "with its unit; if not, list its cell, column or row under 'ignore'",
        )


@dataclass(frozen=True)
class Value:
    """A figure that is read: in V/m or A/m."""

    figure: Figure
    account: Account
    field: Field
    value: float
    unit: str
    position: str
    state: str
    title: str
    """What its titles and its frequency say beyond the field, the unit and the distance."""
    mm: float | None
    megahertz: tuple[float, float] | None

    @property
    def cell(self) -> Cell:
        return self.figure.cell

    @property
    def own_tags(self) -> list[Tag]:
        return _own(self.figure)


def values(figures: Sequence[Figure], account: Account, separation_mm: float) -> list[Value]:
    read = []
    # Beside `1 %` and `99 %`, `50 %` may be a state of charge even if it reads nearly a limit.
    states = {(f.table, t.side) for f in figures for t in _own(f) if _STATE.fullmatch(t.said.name)}
    for figure in figures:
        account.labels |= {tag.cell[:2]: _AS_A_LABEL[tag.side] for tag in figure.tags}
        try:
            if value := _value(figure, account, separation_mm, states):
                read.append(value)
        except Invalid as invalid:
            account.mark(figure.cell, Fate.UNEXPLAINED, "cannot be read")
            topic = re.sub("'.*?'", "", invalid.message), figure.table
            account.errors.setdefault(topic, (figure.cell, invalid.message))
    return read


def is_about_fields(figure: Figure) -> bool:
    """Whether it makes its sheet one of readings."""
    said = [tag.said for tag in figure.tags] + [label(figure.cell.text)]
    is_other = any(tag.said.no_reading for tag in _own(figure))
    return not is_other and any(each.fields or each.units for each in said)


def _own(figure: Figure) -> list[Tag]:
    return [tag for tag in figure.tags if tag.side in ("row", "column")]


def _value(
    figure: Figure, account: Account, separation_mm: float, states: set[tuple[int, str]]
) -> Value | None:
    cell, own = figure.cell, _own(figure)
    kinds = [tag.said.no_reading for tag in own if tag.said.no_reading and not tag.is_spilled]
    if harmless := next((kind for kind in kinds if kind != "other"), None):
        account.mark(cell, Fate.HARMLESS, harmless)
        return None
    if _in_a_table_of_limits(figure) and not _is_in_field_units(figure):
        account.mark(cell, Fate.HARMLESS, "limit")
        return None
    if kinds:
        account.unexplained(figure, "is headed as something other than a field")
        return None
    if figure.is_headless and not label(cell.text).units and account.grid.separator == ",":
        raise Invalid(
            f"{quoted(cell.text)} has no heading; add one, or if a decimal comma has split a "
            "figure in two, use a point"
        )
    if cell.trouble:
        raise Invalid(cell.trouble)
    which, unit, text = _with_unit(figure)
    number = _PARSERS[which](text).magnitude
    might_be_limit = _in_a_table_of_limits(figure) or any(
        tag.said.no_reading == "limit" or "MPE" in tag.text for tag in own
    )
    halves = {(figure.table, tag.side) for tag in own if _HALF.fullmatch(tag.said.name)}
    is_limit = (might_be_limit or halves) and _is_a_limit(which, number)
    if is_limit and halves & states and not might_be_limit and number not in _limits(which):
        is_limit, might_be_limit = False, True
    if is_limit:
        account.mark(cell, Fate.HARMLESS, "limit")
        return None
    if might_be_limit:
        message = (
            "may be a limit, and is taken as a reading; if it is a limit, list it under 'ignore'"
        )
        account.doubt(cell, (figure.table, "limit"), f"{quoted(cell.text)} {message}")
    if cell.is_struck:
        message = "is struck through, but is taken as a reading; delete it, or remove the line"
        account.doubt(cell, "struck", f"{quoted(cell.text)} {message}")
    position, state = _names(own)
    titles = (t.said.name for t in figure.tags if t.side == "title" or t.role == "frequency")
    return Value(
        figure=figure,
        account=account,
        field=which,
        value=number,
        unit=unit,
        position=position,
        state=state,
        title=", ".join(reversed([name for name in titles if name])),
        mm=_distance(figure, position, account, separation_mm),
        megahertz=_frequency(own),
    )


def _in_a_table_of_limits(figure: Figure) -> bool:
    title = next((t for t in figure.tags if t.side == "title" and t.said.no_reading), None)
    if title is None or title.said.no_reading != "limit" or title.said.distances:
        return False
    is_stated = any(re.search(rf"\d ?(?:{each.pattern})", title.text) for each in UNITS.values())
    said = [title.said, *(tag.said for tag in _own(figure))]
    return not is_stated and not any(each.is_measured or each.kind == "position" for each in said)


def _is_in_field_units(figure: Figure) -> bool:
    """A formula such as 824/f is not."""
    return any(tag.said.units for tag in figure.tags) and "/f" not in figure.cell.text


@cache
def _limits(which: Field) -> set[float]:
    tables = (
        limit.table
        for rule_set in RULE_SETS.values()
        if rule_set.fields
        for limits in rule_set.fields.limits.values()
        for limit in limits
        if limit.field == which
    )
    flat = {row.limit(1) for table in tables for row in table.rows if not row.limit.exponent}
    return flat | {614 / 2 if which == "E" else 1.63 / 2}


def _is_a_limit(which: Field, number: float) -> bool:
    return any(math.isclose(number, limit, rel_tol=_ROUNDING) for limit in _limits(which))


def _with_unit(figure: Figure) -> tuple[Field, str, str]:
    """Its field, its unit and the two as one text. The nearest label that names each counts."""
    text = re.sub(r"^[EHB] ?[=:] ?|(?<=\d)(?:\^.|\*)$", "", plain(figure.cell.text))
    typed = label(re.sub(r"(?<=\d) ?([GT])$", r" (\1)", text))
    saids = [typed, *(tag.said for tag in figure.tags)]
    near = saids[: 1 + len(_own(figure))]
    which = _first(saids, _fields_of)
    named = [each.fields for each in near] + [_fields_of(each) for each in near]
    is_mixed = len({frozenset(each) for each in named if len(each) == 1}) > 1
    if is_mixed and not any(tag.is_spilled for tag in _own(figure)):
        raise Invalid(
            f"{quoted(text)} is headed as both an electric and a magnetic field; mend the heading "
            "or the unit: E is in V/m, and H in A/m or uT"
        )
    unit = _first(saids, lambda each: {u for f, u in each.units if f == which})
    if not which or not unit:
        usual = {"E": "(V/m)", "H": "(A/m) or (uT)", None: "(V/m), (A/m) or (uT)"}[which]
        raise Invalid(
            f"{quoted(text)} has no unit, and none is assumed; add {usual} to its heading or "
            "title, or if it is no reading, list its cell, column or row under 'ignore'"
        )
    return which, unit, text if typed.units else f"{text} {unit}{')' * ('(' in unit)}"


def _fields_of(said: Label) -> set[Field]:
    return {which for which, _ in said.units} or set(said.fields)


def _first(items: Sequence[Label], choices: Callable[[Label], set[_T]]) -> _T | None:
    """From the nearest that leaves no choice."""
    return next((found.pop() for item in items if len(found := choices(item)) == 1), None)


def _names(tags: Sequence[Tag]) -> tuple[str, str]:
    """A name that says neither is a position if it heads a column, and else a state."""
    named = [t for t in tags if t.said.name and t.role in ("", "position", "state")]
    named = [tag for tag in named if tag.said.role in ("", "position", "state")]
    kinds = [(tag, tag.role or tag.said.kind) for tag in named]
    taken = {kind: tag.side for tag, kind in kinds if kind}
    names: dict[str, list[str]] = {"position": [], "state": []}
    for tag, kind in reversed(kinds):
        has_columns = any(each.side == "column" and k != "state" for each, k in kinds)
        is_place = tag.side == "column" if has_columns else True
        guess = "position" if is_place and taken.get("position", tag.side) == tag.side else "state"
        names[kind or guess].append(tag.said.name)
    return ", ".join(dict.fromkeys(names["position"])), ", ".join(dict.fromkeys(names["state"]))


def _distance(
    figure: Figure, position: str, account: Account, separation_mm: float
) -> float | None:
    for tag in figure.tags:
        if tag.role == "distance" and not tag.said.distances:
            raise Invalid(
                f"its distance, {quoted(tag.text)}, is not a number with a unit; "
                "add (cm) or (mm) to the heading, or write it as in '20 cm'"
            )
        found, above = tag.said.distances, tag.said.distance_above
        if len(found) == 2 and above is not None and label(position).kind == "position":
            if ABOVE.search(position):
                return above
            if not re.search(r"\b(?:[A-H]|\d+)$", position):
                return next(mm for mm in found if mm != above)
        if len(found) > 1 and max(found) > separation_mm:
            account.doubt(
                figure.cell,
                (tag.cell, "distance"),
                f"{quoted(tag.text)} gives several distances, and the furthest is taken for every "
                "reading; put each one's own in its heading, as in 'A (15 cm)'",
            )
        if found:
            return max(found)
    return None


def _frequency(tags: Sequence[Tag]) -> tuple[float, float] | None:
    for tag in (each for each in tags if each.role == "frequency"):
        with suppress(Invalid):
            edges = [mhz for band in parse_frequencies(tag.text) for mhz in band.mhz]
            return min(edges), max(edges)
    return None
