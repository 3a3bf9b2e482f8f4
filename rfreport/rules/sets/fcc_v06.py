"""`fcc-v06`: the SAR test exclusion of KDB 447498 D01 v06.

The formulas are empirical and hold only in their own units, so the functions take plain numbers
named for those units; `SarExclusion` is where quantities go in and come out.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

from rfreport.rules.emission import Conducted
from rfreport.rules.exposure import Body, Exposure
from rfreport.rules.fields import FIELDS
from rfreport.rules.method import Comparison, ConductedThreshold
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.rule_set import SAR_SUM, MixedSum, RuleSet
from rfreport.rules.sets import _fcc_fields as fields
from rfreport.rules.sets import _fcc_limits as limits
from rfreport.rules.splsr import SPLSR
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.table import outside
from rfreport.rules.verdict import within_limit
from rfreport.units import MHZ, MM, MW, ONE, W_PER_KG, Quantity, magnitude, quantity, snap

_KDB = "KDB 447498 D01 v06"
Step = Literal["a", "b", "c"]
STEPS: dict[Step, Provision] = {
    "a": Provision("SAR test exclusion up to 50 mm", f"{_KDB}, 4.3.1 a)", Sourcing.TEXT),
    "b": Provision("SAR test exclusion beyond 50 mm", f"{_KDB}, 4.3.1 b)", Sourcing.SECONDARY),
    "c": Provision("SAR test exclusion below 100 MHz", f"{_KDB}, 4.3.1 c)", Sourcing.SECONDARY),
}
IMPLANT = Provision("1 mW limit for implants", f"{_KDB}, 4.2.4", Sourcing.UNVERIFIED)
ESTIMATE = Provision("Estimated SAR in a sum", f"{_KDB}, 4.3.2", Sourcing.UNVERIFIED)
SUM = Provision("Sum of ratios", f"{_KDB}, 7.2", Sourcing.TEXT)

CLOSEST_MM, NEAR_MM, FAR_MM = 5, 50, 200
LOW_MHZ, KNEE_MHZ = 100, 1500
SLOPE_DIVISOR = 150

# A power of exactly n + 0.5 mW rounds up and fails. This much under it survives six-digit output.
_JUST_UNDER = 1 - 5e-5


def half_up(number: float, decimals: int = 0) -> float:
    scale = math.pow(10, decimals)
    return math.floor(snap(number * scale) + 0.5) / scale


def score(mw: float, mm: float, mhz: float) -> float:
    """Step a) before any rounding: P/d × √f, with f in GHz."""
    return mw / mm * math.sqrt(mhz / 1000)


def rounded_score(mw: float, mm: float, mhz: float) -> float:
    return half_up(score(half_up(mw), mm, mhz), 1)


def threshold_mw(step: Step, n: float, mm: float, mhz: float) -> float:
    """The power threshold of step b) or c)."""
    if step == "c":
        at_100_mhz = threshold_mw("b", n, max(mm, NEAR_MM), LOW_MHZ)
        return _low_frequency_factor(mhz) * at_100_mhz / (2 if mm <= NEAR_MM else 1)
    slope = min(mhz, KNEE_MHZ) / SLOPE_DIVISOR
    return NEAR_MM * n / math.sqrt(mhz / 1000) + (mm - NEAR_MM) * slope


def _low_frequency_factor(mhz: float) -> float:
    return 1 + math.log10(LOW_MHZ / mhz)


def _turning_points(n: float, mm: float, low: float, high: float) -> Iterator[tuple[Step, float]]:
    """Each step that the band meets, at every frequency where it may be strictest."""
    if low < LOW_MHZ:
        yield "c", min(high, LOW_MHZ)
    if high < LOW_MHZ:
        return
    if mm > NEAR_MM:
        # Below 1500 MHz one term of step b) falls with f and the other rises: they balance here.
        balance = (NEAR_MM * n * math.sqrt(1000) * SLOPE_DIVISOR / (2 * (mm - NEAR_MM))) ** (2 / 3)
        yield "b", min(max(min(balance, KNEE_MHZ), low, LOW_MHZ), high)
    yield "b" if mm > NEAR_MM else "a", high


def _ratio(step: Step, mw: float, n: float, mm: float, mhz: float) -> float:
    return rounded_score(mw, mm, mhz) / n if step == "a" else mw / threshold_mw(step, n, mm, mhz)


def _highest_mw(step: Step, n: float, mm: float, mhz: float) -> float:
    if step != "a":
        return threshold_mw(step, n, mm, mhz)
    whole_mw = math.ceil(snap((n + 0.05) / score(1, mm, mhz))) - 1
    return (whole_mw + 0.5) * _JUST_UNDER


@dataclass(frozen=True)
class ImplantWorking:
    step: None = None


@dataclass(frozen=True)
class ScoreWorking:
    n: float
    distance: Quantity
    power: Quantity
    score: float
    unrounded: float
    step: Step = "a"


@dataclass(frozen=True)
class ThresholdWorking:
    step: Step
    n: float
    distance: Quantity
    near: bool
    sloped: bool


@dataclass(frozen=True)
class EstimateWorking:
    unrounded: float | None
    """The score, or None beyond 50 mm, where the estimate is a fixed figure."""
    divisor: float


class SarExclusion(ConductedThreshold):
    name = "sar-exclusion"
    title = "SAR test exclusion"
    implant_limit = quantity(1, MW)
    closest_mm, near_mm, far_mm = CLOSEST_MM, NEAR_MM, FAR_MM
    low_mhz, knee_mhz, slope_divisor = LOW_MHZ, KNEE_MHZ, SLOPE_DIVISOR

    @staticmethod
    def numeric_threshold(body: Body) -> float:
        """N: for 10 g extremity SAR, or for 1 g SAR."""
        return 7.5 if body == Body.LIMB else 3.0

    @staticmethod
    def estimate_figures(body: Body) -> tuple[float, float]:
        """What the score is divided by to estimate SAR, and the SAR in W/kg beyond 50 mm."""
        return (18.75, 1.0) if body == Body.LIMB else (7.5, 0.4)

    def obstacle(self, exposure: Exposure[Conducted]) -> str | None:
        too_far = exposure.body is not Body.IMPLANT and self._figures(exposure)[2] >= FAR_MM
        if exposure.band.mhz[0] < LOW_MHZ and too_far:
            return "it does not reach 200 mm below 100 MHz"
        return outside(exposure.band, 0, 6000)

    def compare(self, exposure: Exposure[Conducted]) -> Comparison:
        if exposure.body is Body.IMPLANT:
            limit, steps = self.implant_limit, ImplantWorking()
            return self.against(exposure, limit, exposure.band.low, IMPLANT, working=steps)
        comparisons = (self._at(exposure, step, mhz) for step, mhz in self._points(exposure))
        return max(comparisons, key=lambda comparison: snap(comparison.ratio))

    def _at(self, exposure: Exposure[Conducted], step: Step, mhz: float) -> Comparison:
        mw, n, mm = self._figures(exposure)
        frequency = quantity(mhz, MHZ)
        distance = quantity(mm, MM)
        if step != "a":
            threshold = quantity(threshold_mw(step, n, mm, mhz), MW)
            steps = ThresholdWorking(step, n, distance, mm <= NEAR_MM, mhz <= KNEE_MHZ)
            return self.against(exposure, threshold, frequency, STEPS[step], working=steps)
        whole, unrounded = half_up(mw), score(mw, mm, mhz)
        return Comparison(
            method=self,
            provision=STEPS[step],
            frequency=frequency,
            value=quantity(rounded_score(mw, mm, mhz), ONE),
            limit=quantity(n, ONE),
            unrounded_ratio=unrounded / n,
            rests_on_power=True,
            working=ScoreWorking(
                n, distance, quantity(whole, MW), score(whole, mm, mhz), unrounded
            ),
        )

    def term(self, exposure: Exposure[Conducted], comparison: Comparison) -> Term:
        if SAR_SUM.chosen(exposure.options) == "ratio":
            return Term(comparison.value, comparison.limit)
        return self.estimate(exposure, comparison)

    def estimate(self, exposure: Exposure[Conducted], comparison: Comparison) -> Term:
        """Its estimated SAR over the limit, where the KDB has an estimate; else its ratio."""
        if exposure.body is Body.IMPLANT:
            return Term(comparison.value, comparison.limit)
        terms = (self._estimate(exposure, *point) for point in self._points(exposure))
        return max(terms, key=lambda term: term.value)

    def _estimate(self, exposure: Exposure[Conducted], step: Step, mhz: float) -> Term:
        if step == "c":
            found = self._at(exposure, step, mhz)
            return Term(found.value, found.limit, proportional=False)
        mw, _, mm = self._figures(exposure)
        divisor, beyond_50_mm = self.estimate_figures(exposure.body)
        steps = EstimateWorking(score(mw, mm, mhz) if step == "a" else None, divisor)
        sar = beyond_50_mm if steps.unrounded is None else steps.unrounded / divisor
        limit = limits.SAR_LIMITS.limit(exposure.body, exposure.population)
        return Term(
            quantity(sar, W_PER_KG), limit, provision=ESTIMATE, proportional=False, working=steps
        )

    def headroom(self, exposure: Exposure[Conducted], comparison: Comparison) -> float:
        if exposure.body is Body.IMPLANT:
            return 1 / comparison.ratio
        mw, n, mm = self._figures(exposure)
        return min(_highest_mw(step, n, mm, mhz) for step, mhz in self._points(exposure)) / mw

    def min_separation(
        self, exposure: Exposure[Conducted], comparison: Comparison
    ) -> Quantity | None:
        if exposure.body is Body.IMPLANT:
            return None
        mw, n, start = self._figures(exposure)
        low, high = exposure.band.mhz

        def passes(mm: int) -> bool:
            points = _turning_points(n, mm, low, high)
            return all(within_limit(_ratio(step, mw, n, mm, mhz)) for step, mhz in points)

        # Rounding lets 50 mm pass where 51 mm does not, so walk from the device's own distance.
        first = next(filter(passes, range(min(int(start), FAR_MM - 1), FAR_MM)), None)
        if first is None:
            return None
        while first > CLOSEST_MM and passes(first - 1):
            first -= 1
        return quantity(0 if first == CLOSEST_MM else first - 0.5, MM)

    def _figures(self, exposure: Exposure[Conducted]) -> tuple[float, float, float]:
        """P in mW, N, and d in whole mm."""
        mm = half_up(max(magnitude(exposure.separation, MM), CLOSEST_MM))
        return magnitude(exposure.emission.power, MW), self.numeric_threshold(exposure.body), mm

    def _points(self, exposure: Exposure[Conducted]) -> Iterator[tuple[Step, float]]:
        _, n, mm = self._figures(exposure)
        return _turning_points(n, mm, *exposure.band.mhz)


_EXCLUSION = SarExclusion()


def _beside_an_evaluation(exposure: Exposure[Any], found: Comparison) -> Term | None:
    """A ratio to a threshold is no SAR: beyond 50 mm it can be far below the estimate."""
    if found.method is not _EXCLUSION:
        return found.method.term(exposure, found)
    terms = (_EXCLUSION.term(exposure, found), _EXCLUSION.estimate(exposure, found))
    return max(terms, key=lambda term: term.value)


RULE_SET = RuleSet(
    name="fcc-v06",
    title="FCC (KDB v06)",
    edition=f"47 CFR 1.1310; {_KDB}",
    portable=(_EXCLUSION, limits.PORTABLE_MPE),
    mobile=(limits.MOBILE_MPE,),
    evaluated=limits.EVALUATED,
    fields=fields.MEASURED,
    sums=(Sum(SUM), *(Sum(fields.BELOW_300_KHZ, Effect.STIMULATION, f) for f in FIELDS)),
    mixed_sum=MixedSum(lambda found: not found.method.is_exemption, _beside_an_evaluation),
    splsr=SPLSR,
    averaging=limits.AVERAGING,
    options=(SAR_SUM,),
    excludes=("fcc",),
    caps_cellular_power=True,
    public_only=limits.unlicensed,
    cautions=limits.below_table_1,
    checklist=fields.charger_conditions,
)
