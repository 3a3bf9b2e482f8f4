"""Limits that depend on frequency. Reports print the very rows that are computed from."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

from rfreport.rules.exposure import Band
from rfreport.units import MHZ, Quantity, Unit, quantity, snap

remembered = lru_cache(maxsize=4096)
"""For a limit at given conditions: a large table's rows share a few, and differ in power."""


@dataclass(frozen=True)
class Formula:
    """coefficient × (f / per)^exponent / divisor, with f in MHz."""

    coefficient: float
    exponent: float = 0
    divisor: float = 1
    per: float = 1

    def __call__(self, mhz: float) -> float:
        return self.coefficient * math.pow(mhz / self.per, self.exponent) / self.divisor


@dataclass(frozen=True)
class Row:
    """From `low` to `high` MHz. The fields, in V/m and A/m, are those printed beside the limit."""

    low: float
    high: float
    limit: Formula
    e_field: Formula | None = None
    h_field: Formula | None = None


@dataclass(frozen=True)
class Lookup:
    row: Row
    frequency: Quantity
    limit: Quantity


@dataclass(frozen=True, eq=False)
class FrequencyTable:
    unit: Unit
    rows: tuple[Row, ...]
    edge_goes_up: bool = False
    """The rule gives a shared edge to the higher row. Otherwise the lower limit holds there."""

    def outside(self, band: Band) -> str | None:
        """Why the table does not cover the whole band, if it does not."""
        return outside(band, self.rows[0].low, self.rows[-1].high)

    def touches(self, band: Band) -> bool:
        return any(self._ends(band))

    def lowest(
        self, band: Band, column: Callable[[Row], Formula | None] = lambda row: row.limit
    ) -> tuple[float, float, Row]:
        """A column's lowest value in the band, with its frequency in MHz and its row."""
        values = [
            (formula(mhz), mhz, row)
            for mhz, row in self._ends(band)
            if (formula := column(row)) is not None
        ]
        return min(values, key=lambda found: (snap(found[0]), found[1]))

    def strictest(self, band: Band) -> Lookup:
        return _strictest(self, band)

    def _ends(self, band: Band) -> Iterator[tuple[float, Row]]:
        # Every formula is monotonic, so the lowest value is at an end of a row's share of the band.
        low, high = band.mhz
        for row in self.rows:
            if high < row.low or low > row.high or (self.edge_goes_up and low == row.high):
                continue
            yield max(low, row.low), row
            yield min(high, row.high), row


@remembered
def _strictest(table: FrequencyTable, band: Band) -> Lookup:
    limit, mhz, row = table.lowest(band)
    return Lookup(row, quantity(mhz, MHZ), quantity(limit, table.unit))


def outside(band: Band, low_mhz: float, high_mhz: float) -> str | None:
    """The reason that a rule for this frequency range does not cover the band, or None."""
    if band.within(low_mhz, high_mhz):
        return None
    if band.mhz[0] < low_mhz:
        return f"it does not cover frequencies below {_spelled(low_mhz)}"
    return f"it does not cover frequencies above {_spelled(high_mhz)}"


def _spelled(mhz: float) -> str:
    if mhz < 1:
        return f"{mhz * 1000:g} kHz"
    return f"{mhz:g} MHz" if mhz < 1000 else f"{mhz / 1000:g} GHz"
