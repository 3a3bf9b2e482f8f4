"""`fcc`: the exemptions of 47 CFR 1.1307(b)(3), with KDB 447498 D04.

The thresholds are the same for both populations.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

from rfreport.rules.emission import Conducted, Radiating
from rfreport.rules.exposure import MOBILE_FROM, Band, Body, Exposure, Population, extent_text
from rfreport.rules.fields import FIELDS
from rfreport.rules.method import Comparison, ConductedThreshold, PowerThreshold
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.rule_set import JointExemption, MixedSum, RuleSet
from rfreport.rules.sets import _fcc_fields as fields
from rfreport.rules.sets import _fcc_limits as limits
from rfreport.rules.splsr import SPLSR
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.table import Formula, FrequencyTable, Row, outside, remembered
from rfreport.rules.verdict import within_limit
from rfreport.units import CM, GHZ, MHZ, MM, MW, M, Quantity, W, magnitude, quantity, quotient, snap

ONE_MW = Provision("1 mW exemption", "47 CFR 1.1307(b)(3)(i)(A)", Sourcing.TEXT)
SAR_BASED = Provision("SAR-based exemption", "47 CFR 1.1307(b)(3)(i)(B)", Sourcing.TEXT)
MPE_BASED = Provision("MPE-based exemption", "47 CFR 1.1307(b)(3)(i)(C)", Sourcing.TEXT)
SEVERAL_1MW = Provision("Several 1 mW sources", "47 CFR 1.1307(b)(3)(ii)(A)", Sourcing.TEXT)
SUM = Provision("Sum of ratios", "47 CFR 1.1307(b)(3)(ii)(B)", Sourcing.TEXT)
PUBLIC_LIMIT = Provision("Public limit beside an exemption", SUM.clause, Sourcing.TEXT)
EVALUATIONS = Provision("Sum of ratios", "47 CFR 1.1310", Sourcing.TEXT)
LIMB = Provision("Threshold × 2.5 for limbs", "KDB 447498 D04", Sourcing.SECONDARY)
CLOSEST = Provision("Distances under 0.5 cm taken as 0.5 cm", "KDB 447498 D04", Sourcing.SECONDARY)

_NOT_FOR_IMPLANTS = "it is not open to implants"


class OneMilliwatt(ConductedThreshold):
    name = "1mw"
    title = ONE_MW.title
    threshold = quantity(1, MW)

    def obstacle(self, exposure: Exposure[Conducted]) -> str | None:
        return outside(exposure.band, 0.1, 100_000)

    def compare(self, exposure: Exposure[Conducted]) -> Comparison:
        return self.against(exposure, self.threshold, exposure.band.low, ONE_MW)

    def term(self, exposure: Exposure[Conducted], comparison: Comparison) -> None:
        return None


@dataclass(frozen=True)
class SarBasedWorking:
    frequency: Quantity
    distance: Quantity
    erp20: Quantity
    sloped: bool
    exponent: float | None
    before_factor: Quantity
    factor: float


@dataclass(frozen=True)
class MpeBasedWorking:
    row: Row


class SarBased(PowerThreshold):
    name = "sar-based"
    title = SAR_BASED.title
    radiated = "ERP"
    closest = quantity(0.5, CM)
    farthest = quantity(40, CM)
    farthest_mm = 400
    limb_factor = 2.5
    erp20_per_ghz = 2040
    erp20_flat = 3060
    flat_from = quantity(1.5, GHZ)
    exponent_base = 60

    def erp20(self, frequency: Quantity) -> Quantity:
        """The threshold at 20 cm."""
        sloped = frequency < self.flat_from
        return quantity(self.erp20_per_ghz * frequency.m_as(GHZ) if sloped else self.erp20_flat, MW)

    def exponent(self, frequency: Quantity) -> float:
        """x = −log(60 / (ERP20·√f)), with ERP20 in mW and f in GHz."""
        root = math.sqrt(frequency.m_as(GHZ))
        return -math.log10(self.exponent_base / (self.erp20(frequency).m_as(MW) * root))

    def threshold(self, frequency: Quantity, distance: Quantity) -> Quantity:
        """Pth = ERP20·(d / 20 cm)^x up to 20 cm, and ERP20 beyond."""
        fraction = min(quotient(distance, MOBILE_FROM), 1)
        threshold: Quantity = self.erp20(frequency) * fraction ** self.exponent(frequency)
        return threshold

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return _NOT_FOR_IMPLANTS
        if magnitude(exposure.separation, MM) > self.farthest_mm:
            return "it does not reach beyond 40 cm"
        return outside(exposure.band, 300, 6000)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        on_limb = exposure.body is Body.LIMB and exposure.portable
        mm = magnitude(exposure.separation, MM)
        steps, threshold, also = self._strictest(exposure.band, mm, on_limb)
        return self.against(exposure, threshold, steps.frequency, SAR_BASED, also, steps)

    @remembered
    def _strictest(
        self, band: Band, mm: float, on_limb: bool
    ) -> tuple[SarBasedWorking, Quantity, tuple[Provision, ...]]:
        separation = quantity(mm, MM)
        distance = max(separation, self.closest)
        threshold, frequency = min(
            ((self.threshold(at, distance), at) for at in self._turning_points(band)),
            key=lambda found: snap(found[0].magnitude),
        )
        steps = SarBasedWorking(
            frequency=frequency,
            distance=distance,
            erp20=self.erp20(frequency),
            sloped=frequency < self.flat_from,
            exponent=self.exponent(frequency) if distance < MOBILE_FROM else None,
            before_factor=threshold,
            factor=self.limb_factor if on_limb else 1,
        )
        also = (LIMB,) * on_limb + (CLOSEST,) * bool(separation < self.closest)
        return steps, threshold * steps.factor, also

    def min_separation(
        self, exposure: Exposure[Radiating], comparison: Comparison
    ) -> Quantity | None:
        # Any distance under 20 cm is portable, so a limb device that passes here has its factor.
        on_limb = exposure.body is Body.LIMB and (exposure.portable or comparison.passes)
        level = magnitude(comparison.value, MW) / (self.limb_factor if on_limb else 1)
        curves = self._curves(exposure.band)
        if not all(within_limit(level / erp20) for erp20, _ in curves):
            return None
        fraction = max(math.pow(level / erp20, 1 / x) for erp20, x in curves)
        return quantity(MOBILE_FROM.magnitude * fraction, MM)

    @remembered
    def _curves(self, band: Band) -> list[tuple[float, float]]:
        """ERP20 in mW and x, wherever the band may be strictest."""
        return [(self.erp20(at).m_as(MW), self.exponent(at)) for at in self._turning_points(band)]

    def _turning_points(self, band: Band) -> list[Quantity]:
        # Pth is a power of f on each side of 1.5 GHz, so its minimum is at one of these.
        if band.low < self.flat_from < band.high:
            return [band.low, self.flat_from.to(MHZ), band.high]
        return [band.low, band.high]


class MpeBased(PowerThreshold):
    name = "mpe-based"
    title = MPE_BASED.title
    far_field = True
    conducted = False
    radiated = "ERP"
    table = FrequencyTable(
        W / M**2,  # times R², the threshold ERP
        (
            Row(0.3, 1.34, Formula(1920)),
            Row(1.34, 30, Formula(3450, -2)),
            Row(30, 300, Formula(3.83)),
            Row(300, 1500, Formula(0.0128, 1)),
            Row(1500, 100_000, Formula(19.2)),
        ),
    )

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return _NOT_FOR_IMPLANTS
        if quotient(exposure.separation, exposure.band.near_field) < 1:
            return f"it does not hold closer than λ/2π ({extent_text(exposure.band.near_field)})"
        return self.table.outside(exposure.band)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        found = self.table.strictest(exposure.band)
        threshold = quantity(found.limit.magnitude * magnitude(exposure.separation, M) ** 2, W)
        steps = MpeBasedWorking(found.row)
        return self.against(exposure, threshold, found.frequency, MPE_BASED, working=steps)

    def min_separation(self, exposure: Exposure[Radiating], comparison: Comparison) -> Quantity:
        by_formula: Quantity = exposure.separation * math.sqrt(comparison.ratio)
        return max(by_formula, exposure.band.near_field)


def _beside_an_exemption(exposure: Exposure[Any], found: Comparison) -> Term | None:
    """The clause divides a known or calculated exposure by the general limit, whoever is near."""
    if found.method.is_exemption or exposure.population is Population.GENERAL:
        return found.method.term(exposure, found)
    public = replace(exposure, population=Population.GENERAL)
    term = found.method.term(public, found.method.compare(public))
    return term and replace(term, provision=PUBLIC_LIMIT)


_ONE_MW, _SAR_BASED, _MPE_BASED = OneMilliwatt(), SarBased(), MpeBased()

RULE_SET = RuleSet(
    name="fcc",
    title="FCC",
    edition="47 CFR 1.1307(b) of 2021-05-03; KDB 447498 D04 v01",
    portable=(_ONE_MW, _SAR_BASED, _MPE_BASED, limits.PORTABLE_MPE),
    mobile=(limits.MOBILE_MPE, _ONE_MW, _SAR_BASED, _MPE_BASED),
    evaluated=limits.EVALUATED,
    fields=fields.MEASURED,
    sums=(Sum(SUM), *(Sum(fields.BELOW_300_KHZ, Effect.STIMULATION, f) for f in FIELDS)),
    mixed_sum=MixedSum(lambda found: found.method.is_exemption, _beside_an_exemption, EVALUATIONS),
    splsr=SPLSR,
    averaging=limits.AVERAGING,
    joint_exemption=JointExemption(_ONE_MW, SEVERAL_1MW, quantity(1, MW), quantity(20, MM)),
    excludes=("fcc-v06",),
    alternative="fcc-v06",
    caps_cellular_power=True,
    public_only=limits.unlicensed,
    cautions=limits.below_table_1,
    checklist=fields.charger_conditions,
)
