"""A SAR or power density that is already known, against its limit."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from rfreport.rules.density import DensityLimits
from rfreport.rules.emission import Evaluated
from rfreport.rules.exposure import SAR_UP_TO, Body, Exposure, Population
from rfreport.rules.method import Comparison, Method
from rfreport.rules.provision import Caution, Provision
from rfreport.rules.table import Row, outside
from rfreport.units import W_PER_KG, Quantity, quantity

_SPATIAL_PEAK_ABOVE_MHZ = 30_000


@dataclass(frozen=True)
class SarLimits:
    """Local SAR in W/kg: for head and body, then for limbs. Limbs are averaged over 10 g."""

    general: tuple[float, float]
    occupational: tuple[float, float]
    head_body_grams: int
    from_mhz: float
    provision: Provision

    def limit(self, body: Body, population: Population) -> Quantity:
        head_body, limb = self.general if population is Population.GENERAL else self.occupational
        return quantity(limb if body is Body.LIMB else head_body, W_PER_KG)

    def grams(self, body: Body) -> int:
        return 10 if body is Body.LIMB else self.head_body_grams


@dataclass(frozen=True)
class KnownSar:
    grams: int


@dataclass(frozen=True)
class KnownDensity:
    row: Row
    limits: DensityLimits


def usable(exposure: Exposure[Evaluated]) -> Evaluated:
    """The given values that count here: SAR up to 6 GHz, density above it or when mobile."""
    given = exposure.emission
    return Evaluated(
        sar=given.sar if exposure.band.high <= SAR_UP_TO else None,
        density=given.density if exposure.band.above_sar_range or not exposure.portable else None,
    )


class KnownExposure(Method[Evaluated]):
    name = "evaluated"
    title = "Evaluated exposure"
    takes = Evaluated

    def __init__(
        self,
        sar: SarLimits,
        density: Mapping[Population, DensityLimits],
        local: Mapping[Population, DensityLimits] | None = None,
    ) -> None:
        """`local` is for a density near the body, where a rule set has limits of its own for it."""
        self.sar = sar
        self.density = density
        self.local = local

    def density_limits(self, exposure: Exposure[Any]) -> DensityLimits:
        is_local = exposure.portable and exposure.body is not Body.IMPLANT
        return (self.local if self.local and is_local else self.density)[exposure.population]

    def obstacle(self, exposure: Exposure[Evaluated]) -> str | None:
        if usable(exposure).density is not None:
            return self.density_limits(exposure).table.outside(exposure.band)
        return outside(exposure.band, self.sar.from_mhz, SAR_UP_TO.magnitude)

    def compare(self, exposure: Exposure[Evaluated]) -> Comparison:
        given = usable(exposure)
        comparisons = []
        if given.sar is not None:
            comparisons.append(self._sar(exposure, given.sar))
        if given.density is not None:
            comparisons.append(self._density(exposure, given.density))
        return max(comparisons, key=lambda comparison: comparison.ratio)

    def _sar(self, exposure: Exposure[Evaluated], sar: Quantity) -> Comparison:
        return Comparison(
            method=self,
            provision=self.sar.provision,
            frequency=exposure.band.low,
            value=sar.to(W_PER_KG),
            limit=self.sar.limit(exposure.body, exposure.population),
            conclusive=True,
            working=KnownSar(self.sar.grams(exposure.body)),
        )

    def _density(self, exposure: Exposure[Evaluated], density: Quantity) -> Comparison:
        limits = self.density_limits(exposure)
        found = limits.table.strictest(exposure.band)
        is_local = limits is not self.density[exposure.population]
        value, share = density.to(limits.table.unit), exposure.emission.share
        peak = limits.peak if share < 1 else None
        return Comparison(
            method=self,
            provision=limits.provision,
            frequency=found.frequency,
            value=value,
            limit=found.limit,
            conclusive=True,
            checks=(peak.check(value, share, found.limit),) if peak else (),
            cautions=self.local_cautions(exposure) if is_local else (),
            working=KnownDensity(found.row, limits),
        )

    def local_cautions(self, exposure: Exposure[Evaluated]) -> tuple[Caution, ...]:
        if exposure.band.mhz[1] <= _SPATIAL_PEAK_ABOVE_MHZ:
            return ()
        message = (
            "above 30 GHz the spatial peak is also held to twice this limit, so the value must be "
            "the greater of the mean over 4 cm² and half of that peak"
        )
        return (Caution("spatial-peak", message),)

    def headroom(self, exposure: Exposure[Evaluated], comparison: Comparison) -> None:
        return None
