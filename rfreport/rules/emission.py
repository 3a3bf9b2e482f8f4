"""The kinds of thing that can be known of a source. A method states which kind it takes."""

from dataclasses import dataclass
from typing import Literal

from rfreport.rules.duty import DutyCycle
from rfreport.units import Quantity

Field = Literal["E", "H"]


@dataclass(frozen=True, kw_only=True)
class Conducted:
    """Time-averaged and with tune-up, as are the powers below."""

    power: Quantity
    duty: DutyCycle
    share: float
    """The share of the averaging time that it is on."""


@dataclass(frozen=True, kw_only=True)
class Radiating(Conducted):
    eirp: Quantity
    gain: float | None
    """Of the antenna or array; None if only a radiated figure is known."""


@dataclass(frozen=True)
class Evaluated:
    """A SAR or power density known from measurement or modelling."""

    sar: Quantity | None = None
    density: Quantity | None = None
    share: float = 1.0
    """The share of the time that it is on, which these are means over."""

    def times(self, factor: float) -> "Evaluated":
        sar, density = (None if v is None else v * factor for v in (self.sar, self.density))
        return Evaluated(sar, density, self.share)


@dataclass(frozen=True, kw_only=True)
class Probe:
    """The rms fields at one place, while the source is on. Either may be missing."""

    position: str | None = None
    distance: Quantity | None = None
    state: str | None = None
    e: Quantity | None = None
    h: Quantity | None = None

    def of(self, field: Field) -> Quantity | None:
        return self.e if field == "E" else self.h


@dataclass(frozen=True, kw_only=True)
class Readings:
    probes: tuple[Probe, ...]
    tune_up: float
    share: float
    """This and the tune-up are ratios of power, so a field takes their square roots."""

    def highest(self, field: Field) -> tuple[Probe, Quantity] | None:
        read = [(probe, value) for probe in self.probes if (value := probe.of(field)) is not None]
        return max(read, key=lambda pair: pair[1].magnitude, default=None)


Emission = Conducted | Evaluated | Readings


@dataclass(frozen=True)
class Dish:
    diameter: Quantity
    efficiency: float | None = None
    feed_diameter: Quantity | None = None


@dataclass(frozen=True)
class Coil:
    turns: float
    current: Quantity
    size: Quantity


@dataclass(frozen=True)
class Charger:
    power: Quantity
    """Of each coil."""
    contact: bool
