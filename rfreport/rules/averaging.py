"""The time over which exposure is averaged."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from rfreport.rules.exposure import Band, Population
from rfreport.rules.provision import Provision
from rfreport.units import MHZ, MINUTE, Quantity, quantity, quotient


@dataclass(frozen=True)
class Shortening:
    """Above a frequency the time is coefficient / (f / divisor)^exponent minutes, f in MHz."""

    above: Quantity
    coefficient: float
    exponent: float
    provision: Provision
    divisor: float = 1

    def at(self, frequency: Quantity) -> Quantity:
        scaled = frequency.m_as(MHZ) / self.divisor
        return quantity(self.coefficient / math.pow(scaled, self.exponent), MINUTE)


@dataclass(frozen=True)
class Averaging:
    usual: Mapping[Population, Quantity]
    shortening: Shortening | None = None

    def time(self, population: Population, bands: Iterable[Band]) -> Quantity:
        """The shortest in these bands, which gives the highest duty cycle."""
        highest = max(bands, key=lambda band: band.mhz[1]).high
        if self.shortening is None or quotient(highest, self.shortening.above) <= 1:
            return self.usual[population]
        return min(self.usual[population], self.shortening.at(highest))


SIX_MINUTES = dict.fromkeys(Population, quantity(6, MINUTE))
