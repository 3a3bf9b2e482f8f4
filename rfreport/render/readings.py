"""A source's field readings as labs tabulate them: positions across, states and distances down."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rfreport.render import numbers
from rfreport.rules.emission import Field, Probe
from rfreport.rules.fields import FIELDS, counted
from rfreport.spec.device import Source
from rfreport.units import MICROTESLA_PER_A_PER_M, Quantity

_MOST_ACROSS = 8
_TITLES = {"E": "electric field", "H": "magnetic field"}
_UNITS = {"E": "V/m", "H": "A/m"}


@dataclass(frozen=True)
class ReadingCell:
    text: str
    is_highest: bool = False


@dataclass(frozen=True)
class ReadingTable:
    title: str
    corner: str
    columns: Sequence[str]
    rows: Sequence[tuple[str, Sequence[ReadingCell]]]
    has_flux: bool
    has_uncounted: bool
    has_highest: bool


@dataclass(frozen=True)
class _Figure:
    quantity: str
    """Such as `H (A/m)`."""
    state: str
    distance: str
    position: str
    cell: ReadingCell


def reading_tables(source: Source) -> list[ReadingTable]:
    """One for both fields if each is a single row, or else one for each."""
    assert source.separation is not None, "`auto` is settled before anything is printed"
    by_field = {f: list(_figures(source.fields, f, source.separation)) for f in FIELDS}
    both = [figure for own in by_field.values() for figure in own]
    if len({(each.state, each.distance) for each in both}) == 1 or len(both) <= 3 * _MOST_ACROSS:
        return list(_tables("measured fields", both))
    return [table for f, own in by_field.items() for table in _tables(_TITLES[f], own)]


def _figures(probes: Sequence[Probe], field: Field, separation: Quantity) -> Iterator[_Figure]:
    counting = {id(probe) for probe in counted(probes, field, separation)}
    read = [(p, found.magnitude) for p in probes if (found := p.of(field)) is not None]
    highest = max((value for probe, value in read if id(probe) in counting), default=None)
    highest = highest if len(read) > 1 else None
    as_flux = field == "H" and any(_was_flux(value) for _, value in read)
    for probe, value in read:
        distance = separation if probe.distance is None else probe.distance
        where = probe.state or "", numbers.amount(distance, "cm", 6), probe.position or ""
        counts = id(probe) in counting
        shown = [(f"{field} ({_UNITS[field]})", _as_read(value), counts and value == highest)]
        if as_flux:
            shown.insert(0, ("B (µT)", _as_read(value * MICROTESLA_PER_A_PER_M), False))
        for name, text, is_highest in shown:
            yield _Figure(name, *where, ReadingCell(text if counts else f"({text})", is_highest))


def _is_short(number: float) -> bool:
    return numbers.significant(number, 6) == numbers.significant(number, 9)


def _was_flux(amperes_per_metre: float) -> bool:
    """Whichever it was typed in has few digits."""
    flux = amperes_per_metre * MICROTESLA_PER_A_PER_M
    return _is_short(flux) and not _is_short(amperes_per_metre)


def _as_read(number: float) -> str:
    return numbers.significant(float(f"{number:.9g}"), 6 if _is_short(number) else numbers.DIGITS)


def _tables(title: str, figures: Sequence[_Figure]) -> Iterator[ReadingTable]:
    """The distance goes in the title, a column's heading or a row's, whichever says it once."""
    distances = {each.distance for each in figures}
    placed = {(each.position, each.distance) for each in figures}
    by_position = len(placed) == len({each.position for each in figures})
    if len(distances) == 1:
        title += f" at {figures[0].distance}"
    rows: dict[tuple[str, int], dict[str, ReadingCell]] = {}
    columns: dict[str, None] = {}
    seen: Counter[tuple[str, str]] = Counter()
    for each in sorted(figures, key=lambda each: "EBH".index(each.quantity[0])):
        distance = each.distance * (len(distances) > 1)
        column = _joined(each.position, distance * by_position) or "Reading"
        name = _joined(each.quantity, each.state, distance * (not by_position))
        columns[column] = None
        # A place that was read again gets a further row.
        rows.setdefault((name, seen[name, column]), {})[column] = each.cell
        seen[name, column] += 1
    for start in range(0, len(columns), _MOST_ACROSS):
        part = list(columns)[start : start + _MOST_ACROSS]
        yield ReadingTable(
            title + " (continued)" * bool(start),
            "Field and state" if any(each.state for each in figures) else "Field",
            part,
            [
                (name, [cells.get(column, ReadingCell(numbers.NONE)) for column in part])
                for (name, _), cells in rows.items()
                if any(column in cells for column in part)
            ],
            has_flux=any(each.quantity.startswith("B") for each in figures),
            has_highest=any(each.cell.is_highest for each in figures),
            has_uncounted=any(each.cell.text.startswith("(") for each in figures),
        )


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
