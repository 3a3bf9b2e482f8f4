"""Numbers as the results file holds them: six significant digits, and null for "does not apply"."""

from rfreport.units import MW, Quantity, Unit, magnitude, snap, to_db


def number(value: float) -> float:
    # Snapped first, so that the last bit of one platform's arithmetic cannot tip the rounding.
    return float(f"{snap(value):.6g}") + 0.0


def in_unit(value: Quantity | None, unit: Unit) -> float | None:
    return None if value is None else number(magnitude(value, unit))


def in_db(ratio: float | None) -> float | None:
    return None if ratio is None else number(round(to_db(ratio), 9))


def in_dbm(power: Quantity | None) -> float | None:
    return None if power is None else in_db(magnitude(power, MW))
