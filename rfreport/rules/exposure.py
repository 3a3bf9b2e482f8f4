"""The facts that a rule looks at: one band of one source, and how near whom it is used."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Generic, TypeVar

from rfreport.rules.emission import Charger, Coil, Dish, Emission, Readings
from rfreport.units import MHZ, MM, Quantity, magnitude, quantity

E_co = TypeVar("E_co", bound=Emission, covariant=True)

MOBILE_FROM = quantity(200, MM)
SAR_UP_TO = quantity(6000, MHZ)
_LIGHT_MM_MHZ = 299_792.458


class Body(StrEnum):
    HEAD_BODY = "head-body"
    LIMB = "limb"
    IMPLANT = "implant"


class Population(StrEnum):
    GENERAL = "general"
    OCCUPATIONAL = "occupational"


class Reflection(StrEnum):
    NONE = "none"
    GROUND = "ground"
    FULL = "full"


@dataclass(frozen=True, eq=False)
class Band:
    """A frequency range, edges included. A single frequency has equal edges."""

    low: Quantity
    high: Quantity
    also_names: "Band | None" = field(default=None, repr=False)
    """The whole band, if this frequency was typed as people also name it, as in `2.4 GHz`."""

    # By plain numbers, since pint is slow to hash and a table has a band in every row.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Band) and self.mhz == other.mhz

    def __hash__(self) -> int:
        return hash(self.mhz)

    @classmethod
    def from_mhz(cls, low: float, high: float) -> "Band":
        return cls(quantity(low, MHZ), quantity(high, MHZ))

    @cached_property
    def mhz(self) -> tuple[float, float]:
        return magnitude(self.low, MHZ), magnitude(self.high, MHZ)

    @cached_property
    def wavelength(self) -> Quantity:
        """The longest in the band, which sets the extent of the near field."""
        return quantity(_LIGHT_MM_MHZ / self.mhz[0], MM)

    @cached_property
    def near_field(self) -> Quantity:
        """λ/2π, where the reactive near field ends."""
        return quantity(self.wavelength.magnitude / (2 * math.pi), MM)

    @cached_property
    def above_sar_range(self) -> bool:
        return self.mhz[0] >= SAR_UP_TO.magnitude and self.mhz[1] > SAR_UP_TO.magnitude

    def within(self, low_mhz: float, high_mhz: float) -> bool:
        low, high = self.mhz
        return low_mhz <= low and high <= high_mhz

    def split_at_sar_range(self) -> tuple["Band", ...]:
        if self.mhz[0] < SAR_UP_TO.magnitude < self.mhz[1]:
            return Band(self.low, SAR_UP_TO), Band(SAR_UP_TO, self.high)
        return (self,)


def extent_text(length: Quantity) -> str:
    """A near field's extent, in metres where centimetres would need an exponent."""
    cm = magnitude(length, MM) / 10
    return f"{cm:.4g} cm" if round(cm) < 10_000 else f"{cm / 100:.0f} m"


def is_portable(separation: Quantity, body: Body) -> bool:
    return body is Body.IMPLANT or magnitude(separation, MM) < MOBILE_FROM.magnitude


@dataclass(frozen=True, kw_only=True)
class Exposure(Generic[E_co]):
    emission: E_co
    band: Band
    separation: Quantity
    body: Body
    population: Population
    options: Mapping[str, str]
    reflection: Reflection | float | None = None
    """None leaves it to the rule set."""
    readings: Readings | None = None
    """Also beside another kind of emission, where they settle nerve stimulation."""
    dish: Dish | None = None
    coil: Coil | None = None
    charger: Charger | None = None
    whole_body: bool = False
    """It is averaged for the rule set's `whole_body` levels, and not for its local ones."""

    @cached_property
    def portable(self) -> bool:
        return is_portable(self.separation, self.body)
