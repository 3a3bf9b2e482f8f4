"""RSS-102's exemption from SAR evaluation: a table of power by frequency and distance."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rfreport.rules.emission import Radiating
from rfreport.rules.exposure import Band, Body, Exposure, Population
from rfreport.rules.method import Comparison, PowerThreshold
from rfreport.rules.provision import Provision
from rfreport.rules.rule_set import SAR_SUM, Option
from rfreport.rules.sums import Term
from rfreport.rules.table import outside, remembered
from rfreport.rules.verdict import within_limit
from rfreport.units import MHZ, MM, MW, Quantity, magnitude, quantity, snap

ISED_DISTANCE = Option(
    "ised_distance",
    ("lower", "interpolate"),
    "Between two distance columns of the RSS-102 SAR exemption table: "
    "use the lower column, or interpolate.",
)


def _neighbours(points: Sequence[float], at: float) -> tuple[int, ...]:
    """The indexes on each side of `at`: one if it is on a point or off either end."""
    below = max(bisect_right(points, at) - 1, 0)
    return (below,) if at <= points[below] or below == len(points) - 1 else (below, below + 1)


def _interpolate(points: Sequence[float], values: Sequence[float], at: float) -> float:
    match _neighbours(points, at):
        case (low, high):
            share = (at - points[low]) / (points[high] - points[low])
            return values[low] + share * (values[high] - values[low])
        case only:
            return values[only[0]]


@dataclass(frozen=True)
class Reading:
    """The limit in one distance column: the (MHz, mW) cells used, and what they give."""

    column_mm: float
    cells: tuple[tuple[float, float], ...]
    limit: Quantity


@dataclass(frozen=True)
class TableLookup:
    frequency: Quantity
    readings: Sequence[Reading]
    table_limit: Quantity
    past_last_row: bool


@dataclass(frozen=True)
class TableWorking(TableLookup):
    factor: float


@dataclass(frozen=True, eq=False)
class ExemptionTable:
    rows: Mapping[float, tuple[float, ...]]
    """Limits in mW for each column, by frequency in MHz."""
    columns_mm: tuple[float, ...] = (5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
    below: tuple[float, tuple[float, ...]] | None = None
    """From this frequency up to the first row, these limits hold without interpolation."""

    def rows_for(self, mhz: float) -> Mapping[float, tuple[float, ...]]:
        return dict([self.below]) if self.below and mhz < min(self.rows) else self.rows

    @remembered
    def row_at(self, mhz: float) -> list[float]:
        rows = self.rows_for(mhz)
        return [_interpolate(list(rows), each, mhz) for each in zip(*rows.values(), strict=True)]

    def turning_points(self, band: Band) -> list[float]:
        low, high = band.mhz
        return sorted({low, high, *(mhz for mhz in self.rows if low < mhz < high)})

    @remembered
    def strictest(self, band: Band, mm: float, interpolate: bool) -> "TableLookup":
        if not interpolate:
            mm = self.columns_mm[_neighbours(self.columns_mm, mm)[0]]
        mw, mhz = min(
            (snap(_interpolate(self.columns_mm, self.row_at(mhz), mm)), mhz)
            for mhz in self.turning_points(band)
        )
        past = band.mhz[1] > max(self.rows)
        return TableLookup(quantity(mhz, MHZ), self.readings(mhz, mm), quantity(mw, MW), past)

    def readings(self, mhz: float, mm: float) -> list[Reading]:
        rows, row = self.rows_for(mhz), self.row_at(mhz)
        frequencies = list(rows)
        used = [frequencies[index] for index in _neighbours(frequencies, mhz)]
        return [
            Reading(
                self.columns_mm[column],
                tuple((at, rows[at][column]) for at in used),
                quantity(row[column], MW),
            )
            for column in _neighbours(self.columns_mm, mm)
        ]


@dataclass(frozen=True)
class SarProvisions:
    table: Provision
    limb: Provision
    occupational: Provision
    implant: Provision
    estimate: Provision


class SarExemption(PowerThreshold):
    name = "sar-exemption"
    title = "SAR exemption"
    limb_factor: float | None = 2.5
    occupational_factor = 5
    implant_limit = quantity(1, MW)
    estimate_weight = 0.25

    def __init__(self, table: ExemptionTable, provisions: SarProvisions) -> None:
        self.table = table
        self.provisions = provisions

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        return outside(exposure.band, 0, 6000)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        if exposure.body is Body.IMPLANT:
            limit, low = self.implant_limit, exposure.band.low
            steps = TableWorking(low, (), limit, past_last_row=False, factor=1)
            return self.against(exposure, limit, low, self.provisions.implant, working=steps)
        mm = magnitude(exposure.separation, MM)
        found = self.table.strictest(exposure.band, mm, self._interpolates(exposure))
        factor, also = self._factor(exposure)
        limit = quantity(found.table_limit.magnitude * factor, MW)
        steps = TableWorking(**vars(found), factor=factor)
        return self.against(exposure, limit, found.frequency, self.provisions.table, also, steps)

    def _factor(self, exposure: Exposure[Radiating]) -> tuple[float, tuple[Provision, ...]]:
        # Never both. An occupational limb device takes the smaller, which is the safe one.
        if exposure.body is Body.LIMB and self.limb_factor:
            return self.limb_factor, (self.provisions.limb,)
        if exposure.population is Population.OCCUPATIONAL:
            return self.occupational_factor, (self.provisions.occupational,)
        return 1, ()

    def _interpolates(self, exposure: Exposure[Radiating]) -> bool:
        return ISED_DISTANCE.chosen(exposure.options) == "interpolate"

    def term(self, exposure: Exposure[Radiating], comparison: Comparison) -> Term:
        # The estimate rests on the table, which an implant does not use.
        if SAR_SUM.chosen(exposure.options) == "ratio" or exposure.body is Body.IMPLANT:
            return Term(comparison.value, comparison.limit)
        weight, provision = self.estimate_weight, self.provisions.estimate
        return Term(comparison.value, comparison.limit, weight, provision=provision)

    def min_separation(
        self, exposure: Exposure[Radiating], comparison: Comparison
    ) -> Quantity | None:
        if exposure.body is Body.IMPLANT:
            return None
        mw = magnitude(comparison.value, MW) / self._factor(exposure)[0]
        needed = []
        for mhz in self.table.turning_points(exposure.band):
            row = self.table.row_at(mhz)
            column = next((i for i, limit in enumerate(row) if within_limit(mw / limit)), None)
            if column is None:
                return None
            if column == 0:
                needed.append(0.0)
            elif self._interpolates(exposure):
                needed.append(_interpolate(row, self.table.columns_mm, mw))
            else:
                needed.append(self.table.columns_mm[column])
        return quantity(max(needed), MM)
