"""The one pint registry, and the step between decibels and linear ratios.

The registry holds linear units only: pint would halve 20 dBm to 10 dBm. Decibels become ratios
when a spec is read, and come back only for printing.
"""

import math
from functools import cache
from typing import TypeAlias

import pint
from pint.facets.plain import PlainQuantity, PlainUnit
from pint.util import UnitsContainer

Quantity: TypeAlias = PlainQuantity[float]
Unit: TypeAlias = PlainUnit

# Only our own units: pint's default registry takes a quarter of a second to build.
_DEFINITIONS = """
milli- = 1e-3 = m-
centi- = 1e-2 = c-
mega- = 1e6 = M-
giga- = 1e9 = G-
meter = [length] = m
second = [time] = s
watt = [power] = W
kilogram = [mass] = kg
volt = [potential] = V
minute = 60 * second = min
hertz = 1 / second = Hz
ohm = volt ** 2 / watt
ampere = watt / volt = A
"""
registry: pint.UnitRegistry[float] = pint.UnitRegistry(None)
registry.load_definitions(_DEFINITIONS.splitlines())

MW = registry.Unit("mW")
W = registry.Unit("W")
MM = registry.Unit("mm")
CM = registry.Unit("cm")
M = registry.Unit("m")
MHZ = registry.Unit("MHz")
GHZ = registry.Unit("GHz")
SECOND = registry.Unit("s")
MINUTE = registry.Unit("min")
OHM = registry.Unit("ohm")
V_PER_M = registry.Unit("V/m")
A = registry.Unit("A")
A_PER_M = registry.Unit("A/m")
MW_PER_CM2 = registry.Unit("mW/cm**2")
W_PER_M2 = registry.Unit("W/m**2")
W_PER_KG = registry.Unit("W/kg")
ONE = registry.Unit("")


def quantity(magnitude: float, unit: Unit) -> Quantity:
    """As pint's constructor, less the checks of its arguments: half of a large table's time."""
    made: Quantity = object.__new__(registry.Quantity)
    made._magnitude, made._units = magnitude, unit._units
    return made


def magnitude(value: Quantity, unit: Unit | Quantity) -> float:
    """As `value.m_as(unit)`, which is too slow for every row of a large table."""
    given, wanted = value._units, unit._units
    return value._magnitude if given is wanted else value._magnitude * _factor(given, wanted)


def quotient(top: Quantity, bottom: Quantity) -> float:
    """The plain ratio of two quantities of one dimension."""
    return magnitude(top, bottom) / bottom._magnitude


@cache
def _factor(given: UnitsContainer, wanted: UnitsContainer) -> float:
    return registry.Quantity(1.0, given).m_as(wanted)


def from_db(decibels: float) -> float:
    return math.pow(10, decibels / 10)


def to_db(ratio: float) -> float:
    return 10 * math.log10(ratio)


def snap(number: float) -> float:
    """Drop floating-point dust, so that 0.2 m is exactly 200 mm and lands on a table's edge."""
    return float(f"{number:.12g}")


DIPOLE_GAIN = from_db(2.15)
"""EIRP over ERP, and dBi over dBd."""
MICROTESLA_PER_A_PER_M = 1.256637
"""The permeability of free space."""
