"""Figures as reports print them. Rounding here never decides a verdict, and never hides one."""

from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal
from functools import cache
from typing import Literal

from rfreport.rules.exposure import MOBILE_FROM, Band
from rfreport.rules.method import Check, Comparison
from rfreport.rules.verdict import within_limit
from rfreport.spec.device import Source
from rfreport.units import MM, MW, SECOND, Quantity, Unit, registry, snap, to_db

Toward = Literal["nearest", "up", "down"]
_ROUNDING = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}
DIGITS = 4
_METRES_FROM_MM = 10_000
NONE = "–"


def _rounded(number: float, decimals: int, toward: Toward) -> Decimal:
    exact = Decimal(repr(snap(number)))
    if -int(exact.as_tuple().exponent) <= decimals and abs(exact) > 1e15:
        return exact
    return exact.quantize(Decimal(1).scaleb(-decimals), _ROUNDING[toward]) + 0  # + 0: no −0


def fixed(number: float, decimals: int = 2, toward: Toward = "nearest") -> str:
    return f"{_rounded(number, decimals, toward):f}".replace("-", "−")


def significant(number: float, digits: int = DIGITS, toward: Toward = "nearest") -> str:
    """Whole digits are never dropped, nor zeros unless it is exact; below 0.0001, as 1.361e-6."""
    exact = Decimal(repr(snap(number)))
    value = _rounded(number, max(digits - 1 - exact.adjusted(), 0), toward)
    if value == exact or value.adjusted() > exact.adjusted():
        value = value.normalize()
    return f"{value:e}" if 0 < abs(value) < Decimal("0.0001") else f"{value:f}".replace("-", "−")


def given(number: float) -> str:
    """An input or a constant of a rule, with all of its digits."""
    return significant(number, 8)


def decibels(ratio: float | None, toward: Toward = "nearest") -> str:
    return NONE if ratio is None else fixed(round(to_db(ratio), 9), 2, toward)


def dbm(power: Quantity | None, toward: Toward = "nearest") -> str:
    return decibels(None if power is None else power.m_as(MW), toward)


def added_decibels(ratio: float) -> str:
    """As a term of a sum: + 2.00, or − 2.00."""
    printed = decibels(ratio)
    return f"− {printed[1:]}" if printed.startswith("−") else f"+ {printed}"


def given_power(power: Quantity) -> str:
    """In dBm if two decimals hold it exactly, else in mW or W: whichever it was typed in."""
    level = to_db(power.m_as(MW))
    exact = abs(level - round(level, 2)) < 1e-8
    return f"{dbm(power)} dBm" if exact else amount(power, "mW" if level < 30 else "W", digits=6)


def field_level(field: Quantity) -> str:
    return f"{decibels((field.m_as(_unit('V/m')) * 1e6) ** 2)} dBµV/m"


def ratio(number: float | None, scale: int = 1) -> str:
    """A ratio that fails gets as many digits as it takes to look over 1."""
    if number is None:
        return NONE
    digits = DIGITS
    while not within_limit(number) and float(significant(number, digits)) <= 1:
        digits += 1
    return significant(number * scale, digits)


def percent(number: float | None) -> str:
    """A share of a limit. The ratio beside it has the digits of one that is too small to matter."""
    if number is None:
        return NONE
    return "< 0.01 %" if 0 < number < 1e-4 else f"{ratio(number, 100)} %"


def duty(fraction: float) -> str:
    """A duty cycle keeps its digits however small it is, since a power is multiplied by it."""
    return f"{significant(fraction * 100)} %"


@cache
def symbol(unit: Unit) -> str:
    """As printed: mW/cm²."""
    return f"{unit:~P}"


@cache
def _unit(name: str) -> Unit:
    return registry.Unit(name)


def figure(value: Quantity | None, unit: str | None = None, digits: int = DIGITS) -> str:
    """Without its unit: in its own, or in the one named."""
    if value is None:
        return NONE
    return significant(value.magnitude if unit is None else value.m_as(_unit(unit)), digits)


def amount(value: Quantity, unit: str | None = None, digits: int = DIGITS) -> str:
    """`figure`, with the unit."""
    printed_unit = symbol(value.units if unit is None else _unit(unit))
    return f"{figure(value, unit, digits)} {printed_unit}".rstrip()


def duration(time: Quantity) -> str:
    seconds = time.m_as(SECOND)
    if seconds < 1e-4:
        return f"{significant(seconds * 1e6, 6)} µs"
    return amount(time, "ms" if seconds < 1 else "s", digits=6)


def compared(comparison: Comparison | Check) -> tuple[str, str]:
    """Value and limit, without their unit. A value over its limit never prints as equal to it."""
    value, limit = comparison.value.m_as(comparison.limit.units), comparison.limit.magnitude
    if isinstance(comparison, Comparison) and comparison.unrounded_ratio is not None:
        return fixed(value, 1), fixed(limit, 1)
    digits, is_over = DIGITS, not within_limit(comparison.ratio)
    while is_over and significant(value, digits) == significant(limit, digits):
        digits += 1
    return significant(value, digits), significant(limit, digits)


def distance(length: Quantity) -> str:
    """A separation as given: in mm if portable, in cm if mobile, and in m from 10 m."""
    return amount(length, _length_unit(length), digits=6)


def _length_unit(length: Quantity) -> str:
    return "mm" if length < MOBILE_FROM else "cm" if length.m_as(MM) < _METRES_FROM_MM else "m"


def separation(source: Source) -> str:
    if not source.separation_given or source.separation is None:
        return "any distance"
    return distance(source.separation)


def least_distance(length: Quantity, in_unit: str | None = None) -> str:
    """A smallest separation, rounded up."""
    unit = _unit(in_unit or _length_unit(length))
    magnitude = length.m_as(unit)
    return f"{significant(magnitude, 3 if magnitude < 100 else 4, 'up')} {symbol(unit)}"


def band(frequencies: Band) -> str:
    """In MHz, without the unit."""
    low, high = frequencies.mhz
    return given(low) if low == high else f"{given(low)}–{given(high)}"
