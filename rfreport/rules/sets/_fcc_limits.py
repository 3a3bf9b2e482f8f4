"""47 CFR 1.1310: the exposure limits behind both FCC rule sets."""

from dataclasses import replace
from typing import Any

from rfreport.rules.averaging import Averaging
from rfreport.rules.density import DensityLimits, PowerDensity
from rfreport.rules.emission import Radiating, Readings
from rfreport.rules.evaluated import KnownExposure, SarLimits
from rfreport.rules.exposure import Band, Body, Exposure, Population
from rfreport.rules.method import Comparison
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.table import Formula, FrequencyTable, Row
from rfreport.rules.verdict import within_limit
from rfreport.units import MINUTE, MM, MW, MW_PER_CM2, Quantity, quantity, quotient

TABLE_1 = Provision("Maximum permissible exposure", "47 CFR 1.1310(e)(1)", Sourcing.TEXT)
PORTABLE_ESTIMATE = Provision(
    "Power density of a portable device above 6 GHz, from 5 mm", "lab practice", Sourcing.SECONDARY
)

_GENERAL = (
    Row(0.3, 1.34, Formula(100), Formula(614), Formula(1.63)),
    Row(1.34, 30, Formula(180, -2), Formula(824, -1), Formula(2.19, -1)),
    Row(30, 300, Formula(0.2), Formula(27.5), Formula(0.073)),
    Row(300, 1500, Formula(1, 1, 1500)),
    Row(1500, 100_000, Formula(1)),
)
_OCCUPATIONAL = (
    Row(0.3, 3, Formula(100), Formula(614), Formula(1.63)),
    Row(3, 30, Formula(900, -2), Formula(1842, -1), Formula(4.89, -1)),
    Row(30, 300, Formula(1), Formula(61.4), Formula(0.163)),
    Row(300, 1500, Formula(1, 1, 300)),
    Row(1500, 100_000, Formula(5)),
)
LIMITS = {
    Population.GENERAL: DensityLimits(FrequencyTable(MW_PER_CM2, _GENERAL), TABLE_1),
    Population.OCCUPATIONAL: DensityLimits(FrequencyTable(MW_PER_CM2, _OCCUPATIONAL), TABLE_1),
}
AVERAGING = Averaging(
    {Population.GENERAL: quantity(30, MINUTE), Population.OCCUPATIONAL: quantity(6, MINUTE)}
)
SAR_LIMITS = SarLimits(
    general=(1.6, 4),
    occupational=(8, 20),
    head_body_grams=1,
    from_mhz=0.1,
    provision=Provision("SAR limits", "47 CFR 1.1310(b) and (c)", Sourcing.TEXT),
)


class PortableDensity(PowerDensity):
    """Above 6 GHz a portable device is held to Table 1, not to SAR."""

    title = "Power density (estimate)"
    closest = quantity(5, MM)
    near_field_power = quantity(1, MW)
    """Up to this power the estimate is accepted in the near field too."""

    def distance(self, exposure: Exposure[Radiating]) -> Quantity:
        return max(exposure.separation, self.closest)

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return "it is not open to implants"
        if not exposure.band.above_sar_range:
            return "it serves a portable device only above 6 GHz"
        if self._in_near_field(exposure) and not self._low_power(exposure):
            return "it does not hold closer than λ/2π for more than 1 mW"
        return super().obstacle(exposure)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        found = super().compare(exposure)
        also = (PORTABLE_ESTIMATE, *found.also)
        return replace(found, also=also, rests_on_power=self._in_near_field(exposure))

    def min_separation(self, exposure: Exposure[Radiating], comparison: Comparison) -> Quantity:
        by_formula = super().min_separation(exposure, comparison)
        near_field = exposure.band.near_field
        if self._low_power(exposure) or near_field <= self.closest:
            return by_formula
        return max(by_formula, near_field)

    def headroom(self, exposure: Exposure[Radiating], comparison: Comparison) -> float:
        if self._in_near_field(exposure):
            return min(
                1 / comparison.ratio, quotient(self.near_field_power, exposure.emission.power)
            )
        return 1 / comparison.ratio

    def _in_near_field(self, exposure: Exposure[Radiating]) -> bool:
        return bool(self.distance(exposure) < exposure.band.near_field)

    def _low_power(self, exposure: Exposure[Radiating]) -> bool:
        return within_limit(quotient(exposure.emission.power, self.near_field_power))


_U_NII, _UNLICENSED_PCS = ((5150, 5895), (5925, 7125)), (1920, 1930)
_PAST_U_NII = 7250


def unlicensed(band: Band) -> str | None:
    """A wider range that reaches into the U-NII bands counts too, unless it runs far past them."""
    low, high = band.mhz
    if band.within(*_UNLICENSED_PCS):
        kind = "unlicensed PCS"
    elif high <= _PAST_U_NII and any(
        band.within(a, b) or (low < b and a < high) for a, b in _U_NII
    ):
        kind = "U-NII"
    else:
        return None
    return f"it uses frequencies of {kind} devices (47 CFR 2.1091(d)(1), 2.1093(d)(1))"


def below_table_1(exposure: Exposure[Any]) -> tuple[Caution, ...]:
    if exposure.band.mhz[0] >= _GENERAL[0].low or isinstance(exposure.emission, Readings):
        return ()
    message = "below 300 kHz, field strength needs an assessment of its own; this is not one"
    return (Caution("below-300-khz", message),)


MOBILE_MPE = PowerDensity(LIMITS)
PORTABLE_MPE = PortableDensity(LIMITS)
EVALUATED = KnownExposure(SAR_LIMITS, LIMITS)
