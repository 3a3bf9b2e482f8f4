"""An exclusion on the mean power into the antenna, whose level steps down with frequency."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rfreport.rules.emission import Conducted
from rfreport.rules.exposure import Body, Exposure, Population
from rfreport.rules.method import Comparison, ConductedThreshold
from rfreport.rules.provision import Provision
from rfreport.rules.table import outside
from rfreport.units import MW, quantity


@dataclass(frozen=True)
class Tier:
    """Above `low` MHz, up to and including `high`."""

    low: float
    high: float
    mw: float
    provision: Provision


class TieredLowPower(ConductedThreshold):
    """Neither distance nor gain plays a part, and a limb has no higher level."""

    name = "low-power"
    title = "Low-power exclusion"

    def __init__(self, tiers: Mapping[Population, Sequence[Tier]]) -> None:
        self.tiers = tiers

    def obstacle(self, exposure: Exposure[Conducted]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return "it is not open to implants"
        tiers = self.tiers[exposure.population]
        return outside(exposure.band, tiers[0].low, tiers[-1].high)

    def tier(self, exposure: Exposure[Conducted]) -> Tier:
        """That of the top of the band, which is the lowest."""
        return next(t for t in self.tiers[exposure.population] if exposure.band.mhz[1] <= t.high)

    def compare(self, exposure: Exposure[Conducted]) -> Comparison:
        tier, band = self.tier(exposure), exposure.band
        at = band.low if band.mhz[0] > tier.low else band.high
        return self.against(exposure, quantity(tier.mw, MW), at, tier.provision, working=tier)
