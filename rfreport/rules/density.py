"""Far-field power density (OET Bulletin 65), against any regulator's table of limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from rfreport.rules.emission import Radiating
from rfreport.rules.exposure import Band, Exposure, Population, Reflection, extent_text
from rfreport.rules.method import Check, Comparison, Method
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.table import FrequencyTable, Row
from rfreport.units import CM, MM, MW, Quantity, Unit, magnitude, quantity

REFLECTION = Provision("Reflection from the ground", "OET Bulletin 65", Sourcing.SECONDARY)
REFLECTION_FACTORS = {Reflection.NONE: 1.0, Reflection.GROUND: 2.56, Reflection.FULL: 4.0}
"""On power density: the field is taken 1.6 times, or doubled."""
_MW_PER_MM2 = MW / MM**2


def power_density(eirp: Quantity, distance: Quantity, unit: Unit) -> Quantity:
    """S = EIRP / 4πR²."""
    density = magnitude(eirp, MW) / (4 * math.pi * magnitude(distance, MM) ** 2)
    return quantity(magnitude(quantity(density, _MW_PER_MM2), unit), unit)


def compliance_distance(eirp: Quantity, limit: Quantity) -> Quantity:
    """R = √(EIRP / 4πS): where the power density falls to the limit."""
    area = magnitude(eirp, MW) / magnitude(limit, _MW_PER_MM2)
    return quantity(math.sqrt(area / (4 * math.pi)), MM)


@dataclass(frozen=True)
class PeakLimit:
    """The density during a pulse may reach this many times the limit."""

    times: float
    provision: Provision

    def check(self, average: Quantity, share: float, level: Quantity) -> Check:
        return Check(
            kind="peak",
            provision=self.provision,
            value=quantity(average.magnitude / share, average.units),
            limit=quantity(level.magnitude * self.times, level.units),
            working=PeakWorking(average, share, self.times, level),
        )


@dataclass(frozen=True)
class DensityLimits:
    table: FrequencyTable
    provision: Provision
    peak: PeakLimit | None = None
    window: Quantity | None = None
    """Their averaging time, if it is not the rule set's."""


@dataclass(frozen=True)
class DensityWorking:
    row: Row
    distance: Quantity
    reflection: float
    reached_at: Quantity
    """Where the density falls to the limit."""


@dataclass(frozen=True)
class PeakWorking:
    average: Quantity
    share: float
    times: float
    level: Quantity


class PowerDensity(Method[Radiating]):
    name = "mpe"
    title = "Power density"
    takes = Radiating
    far_field = True
    inverse_square = True
    far_field_formula = "λ/2π"
    reflection_symbol = "F"

    def __init__(self, limits: Mapping[Population, DensityLimits]) -> None:
        self.limits = limits

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        return self.limits[exposure.population].table.outside(exposure.band)

    def distance(self, exposure: Exposure[Radiating]) -> Quantity:
        return exposure.separation

    def far_field_from(self, band: Band) -> Quantity:
        return band.near_field

    def reflection(self, exposure: Exposure[Radiating]) -> float:
        """The factor on power density."""
        given = exposure.reflection or Reflection.NONE
        return REFLECTION_FACTORS[given] if isinstance(given, Reflection) else given

    def density(self, exposure: Exposure[Radiating], unit: Unit) -> Quantity:
        return power_density(self._reflected(exposure), self.distance(exposure), unit)

    def reach(self, exposure: Exposure[Radiating], limit: Quantity) -> Quantity:
        """The distance beyond which the density is within a limit."""
        return compliance_distance(self._reflected(exposure), limit)

    def _reflected(self, exposure: Exposure[Radiating]) -> Quantity:
        eirp, factor = exposure.emission.eirp, self.reflection(exposure)
        return eirp if factor == 1 else quantity(magnitude(eirp, MW) * factor, MW)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        limits = self.limits[exposure.population]
        found = limits.table.strictest(exposure.band)
        distance, reflection = self.distance(exposure), self.reflection(exposure)
        return Comparison(
            method=self,
            provision=limits.provision,
            frequency=found.frequency,
            value=self.density(exposure, limits.table.unit),
            limit=found.limit,
            conclusive=not exposure.portable,
            checks=self.checks(exposure),
            also=(REFLECTION,) * (reflection != 1),
            cautions=self._near_field(exposure.band, distance),
            working=DensityWorking(
                found.row, distance, reflection, self.reach(exposure, found.limit)
            ),
        )

    def checks(self, exposure: Exposure[Radiating]) -> tuple[Check, ...]:
        return self.second_limits(exposure, self)

    def second_limits(self, exposure: Exposure[Radiating], by: "PowerDensity") -> tuple[Check, ...]:
        """`by` works out the density, which for a dish is not that of the far field."""
        limits, share = self.limits[exposure.population], exposure.emission.share
        if limits.peak is None:
            return ()
        unit, level = limits.table.unit, limits.table.strictest(exposure.band).limit
        peak = limits.peak.check(by.density(exposure, unit), share, level)
        reach = by.reach(exposure, quantity(peak.limit.magnitude * share, unit))
        return (replace(peak, min_separation=reach),)

    def _near_field(self, band: Band, distance: Quantity) -> tuple[Caution, ...]:
        far_field = self.far_field_from(band)
        if magnitude(distance, MM) >= magnitude(far_field, MM):
            return ()
        message = (
            f"{distance.m_as(CM):g} cm is closer than {self.far_field_formula} "
            f"({extent_text(far_field)} at {band.mhz[0]:g} MHz), where the far-field formula "
            "is unreliable; a field measurement would confirm the result"
        )
        return (Caution("near-field", message),)

    def min_separation(self, exposure: Exposure[Radiating], comparison: Comparison) -> Quantity:
        return self.reach(exposure, comparison.limit)

    def max_eirp(
        self, exposure: Exposure[Radiating], comparison: Comparison, ratio: float
    ) -> Quantity | None:
        return quantity(magnitude(exposure.emission.eirp, MW) * ratio / comparison.ratio, MW)


class QuarterWaveDensity(PowerDensity):
    """For standards whose reactive near field reaches to λ/4."""

    far_field_formula = "λ/4"

    def far_field_from(self, band: Band) -> Quantity:
        return quantity(band.wavelength.magnitude / 4, MM)
