"""Each kind of quantity: the units that it may be typed in, and the values that are plausible."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from rfreport.units import DIPOLE_GAIN, MICROTESLA_PER_A_PER_M, from_db, snap


@dataclass(frozen=True)
class Scale:
    """Turns a number in one unit into the measure's own linear unit."""

    factor: float = 1.0
    decibels_per_decade: int | None = None
    offset: float = 0.0

    def linear(self, number: float) -> float:
        if self.decibels_per_decade is None:
            return snap(self.offset + number * self.factor)
        if abs(number) > 1000:
            return math.inf if number > 0 else 0.0
        return snap(from_db(number * 10 / self.decibels_per_decade) * self.factor)


@dataclass(frozen=True)
class Measure:
    name: str
    units: Mapping[str, Scale]
    """By `unit_key`."""
    usual: tuple[str, ...]
    """The units that messages offer, likeliest first."""
    low: float
    high: float
    span: str
    worst: str = "highest"
    """Which of several values to give."""

    def plausible(self, value: float) -> bool:
        return self.low <= value <= self.high


_SPELLED_OUT = (
    (r"percent|pct", "%"),
    (r"met(er|re)s?", "m"),
    (r"watts?", "w"),
    (r"volts?", "v"),
    (r"hertz", "hz"),
    (r"sec(ond)?s?", "s"),
    (r"decibels?", "db"),
    (r"^(milli|mega)(?=hz|[msv])|^milli", "m"),
    (r"^micro", "u"),
    (r"^nano", "n"),
    (r"^centi", "c"),
    (r"^kilo", "k"),
    (r"^giga", "g"),
)


@lru_cache(maxsize=1024)
def unit_key(typed: str) -> str:
    """`milliWatts`, `(mw)` and `mW` are all `mw`. A capital M on watts stays, for it is mega."""
    bare = re.sub(r"[ ()\[\]^.]", "", typed)
    if bare in ("MW", "Mw"):
        return "MW"
    key = bare.lower()
    for spelling, symbol in _SPELLED_OUT if len(key) > 2 else ():
        key = re.sub(spelling, symbol, key)
    return key


def _linear(factors: Mapping[str, float]) -> dict[str, Scale]:
    return {key: Scale(factor) for keys, factor in factors.items() for key in keys.split()}


def _decibels(factors: Mapping[str, float], per_decade: int = 10) -> dict[str, Scale]:
    return {key: Scale(scale.factor, per_decade) for key, scale in _linear(factors).items()}


_HERTZ = _linear({"hz": 1e-6, "khz": 1e-3, "mhz": 1, "ghz": 1e3})
_WATTS = _linear({"pw": 1e-9, "nw": 1e-6, "uw": 1e-3, "mw": 1, "w": 1e3, "kw": 1e6})
_WATTS |= _decibels({"dbm dbmw": 1, "dbw": 1e3})
_GAINS = _decibels({"dbi db dbic": 1, "dbd": DIPOLE_GAIN}) | _linear(
    {"numeric numerical linear num x": 1}
)
_LENGTHS = _linear(
    {
        "mm": 1,
        "cm cms": 10,
        "m": 1e3,
        "km": 1e6,
        "in inch inches \" ''": 25.4,
        "ft foot feet": 304.8,
    }
)
_FIELDS = _decibels({"dbuv/m": 1e-6, "dbmv/m": 1e-3, "dbv/m": 1}, per_decade=20)
_FIELDS |= _linear({"uv/m": 1e-6, "mv/m": 1e-3, "v/m": 1, "kv/m": 1e3})
_TESLAS = {"t": 1e6, "mt": 1e3, "ut": 1, "nt": 1e-3, "g gauss": 100, "mg": 0.1}
_MAGNETIC = _linear({"a/m": 1, "ma/m": 1e-3, "ua/m": 1e-6})
_MAGNETIC |= _linear({keys: size / MICROTESLA_PER_A_PER_M for keys, size in _TESLAS.items()})
_MAGNETIC |= _decibels({"dbua/m": 1e-6, "dbma/m": 1e-3, "dba/m": 1}, per_decade=20)
_TIMES = _linear({"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1, "min mins minute minutes": 60})
_TIMES |= _linear({"h hr hrs hour hours": 3600, "day days": 86_400})
_DB = _decibels({"db": 1})
_SARS = _linear({"w/kg mw/g": 1, "mw/kg": 1e-3})
_DENSITIES = _linear({"w/m2": 1, "mw/m2": 1e-3, "mw/cm2": 10, "uw/cm2": 1e-2, "w/cm2": 1e4})

FREQUENCY = Measure(
    "frequency", _HERTZ, ("MHz", "GHz", "kHz"), 0.003, 3e5, "3 kHz to 300 GHz", "one in use"
)
POWER = Measure("power", _WATTS, ("dBm", "mW", "W"), 1e-15, 1e10, "-150 dBm to 10,000 kW")
RADIATED = replace(POWER, name="radiated power", high=1e15, span="-150 dBm to 150 dBm")
FIELD = Measure(
    "field strength", _FIELDS, ("dBuV/m", "uV/m", "mV/m", "V/m"), 1e-8, 1e4, "-40 to 200 dBuV/m"
)
MAGNETIC = Measure("magnetic field", _MAGNETIC, ("A/m", "uT"), 0, 1e4, "0 to 10,000 A/m")
CURRENT = Measure(
    "current", _linear({"a arms": 1, "ma": 1e-3}), ("A", "mA"), 1e-6, 1e3, "1 uA to 1,000 A"
)
GAIN = Measure("gain", _GAINS, ("dBi", "dBd", "numeric"), 1e-8, 1e7, "-80 to 70 dBi")
DISTANCE = Measure(
    "distance", _LENGTHS, ("cm", "mm", "m", "in"), 0, 5e6, "0 mm to 5 km", "smallest"
)
TEST_DISTANCE = Measure(
    "distance", _LENGTHS, ("m", "cm"), 1, 1e6, "1 mm to 1 km", "one measured at"
)
TOLERANCE = Measure(
    "upper tolerance", _DB | {"%": Scale(0.01, offset=1)}, ("dB", "%"), 1, 10, "0 to 10 dB"
)
LOSS = Measure("loss", _DB, ("dB",), 1, 1e4, "0 to 40 dB", "smallest")
DUTY = Measure("duty cycle", _linear({"%": 0.01}), ("%",), 1e-9, 1, "above 0 up to 100 %")
REPETITION = Measure(
    "repetition rate", _HERTZ | _linear({"pps": 1e-6}), ("Hz", "kHz"), 1e-12, 1e4, "up to 10 GHz"
)
TIME = Measure("time", _TIMES, ("ms", "s", "min"), 1e-10, 1e8, "0.1 ns to three years")
SAR = Measure("SAR", _SARS, ("W/kg", "mW/g"), 1e-12, 100, "above 0 up to 100 W/kg")
DENSITY = Measure(
    "power density", _DENSITIES, ("mW/cm2", "W/m2"), 1e-15, 1e5, "above 0 up to 10 W/cm2"
)
