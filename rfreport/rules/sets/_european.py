"""The limits that the EU and the UK share, and the methods of EN 62479 and EN IEC 62311."""

import math
from dataclasses import dataclass, replace

from rfreport.rules.averaging import SIX_MINUTES, Averaging, Shortening
from rfreport.rules.density import (
    DensityLimits,
    DensityWorking,
    PeakLimit,
    PowerDensity,
    QuarterWaveDensity,
)
from rfreport.rules.duty import SHORT_PULSE_S
from rfreport.rules.emission import Radiating
from rfreport.rules.evaluated import KnownExposure, SarLimits
from rfreport.rules.exposure import Band, Body, Exposure, Population
from rfreport.rules.fields import FIELDS, NEEDS_FIELDS, Stimulation
from rfreport.rules.method import Check, Comparison, PowerThreshold
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.sets._eu_fields import EuFields, field_limits
from rfreport.rules.sums import Effect, Sum
from rfreport.rules.table import Formula, FrequencyTable, Row, outside, remembered
from rfreport.rules.verdict import within_limit
from rfreport.units import (
    GHZ,
    MHZ,
    MW,
    SECOND,
    V_PER_M,
    W_PER_M2,
    M,
    Quantity,
    W,
    magnitude,
    quantity,
)

FROM_MHZ, TO_MHZ = 10, 300_000
PUBLIC = "Recommendation 1999/519/EC"
_LOW_POWER = "EN 62479; EN 50663"
STANDARDS = f"EN IEC 62311; {_LOW_POWER}"

LOW_POWER = Provision("Low-power exclusion at 20 mW", _LOW_POWER, Sourcing.SECONDARY)
HIGHER_LOW_POWER = Provision(
    "Low-power exclusion levels for limbs and workers", _LOW_POWER, Sourcing.SECONDARY
)
PULSE_ENERGY = Provision("Energy of one pulse", f"{PUBLIC}, Annex II", Sourcing.SECONDARY)
SUM = Provision("Sum of ratios", "EN IEC 62311", Sourcing.SECONDARY)
NERVE_SUM = Provision("Sum for nerve stimulation", f"{PUBLIC}, Annex IV", Sourcing.TEXT)
_PEAK_TIMES = 1000


def _from_field(low: float, high: float, field: Formula) -> Row:
    """The Directive gives these rows as a field only: S = E² / 377 Ω."""
    return Row(low, high, Formula(field.coefficient**2, 2 * field.exponent, 377), field)


_GENERAL = (
    Row(FROM_MHZ, 400, Formula(2), Formula(28)),
    Row(400, 2000, Formula(1, 1, 200), Formula(1.375, 0.5)),
    Row(2000, TO_MHZ, Formula(10), Formula(61)),
)
_OCCUPATIONAL = (
    _from_field(FROM_MHZ, 400, Formula(61)),
    _from_field(400, 2000, Formula(3, 0.5)),
    _from_field(2000, 6000, Formula(140)),
    Row(6000, TO_MHZ, Formula(50), Formula(140)),
)


@dataclass(frozen=True)
class FieldWorking(DensityWorking):
    field: Quantity
    field_limit: Quantity
    field_row: Row
    field_frequency: Quantity


@remembered
def _field_limit(table: FrequencyTable, band: Band) -> tuple[Quantity, Row, Quantity]:
    volts_per_m, mhz, row = table.lowest(band, lambda row: row.e_field)
    return quantity(volts_per_m, V_PER_M), row, quantity(mhz, MHZ)


class DensityAndField(QuarterWaveDensity):
    """Power density decides; the field is printed beside it, as the tables give both."""

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        found = super().compare(exposure)
        # E = √(30 Ω × EIRP) / R
        watts = magnitude(exposure.emission.eirp, W) * self.reflection(exposure)
        field = math.sqrt(30 * watts) / magnitude(exposure.separation, M)
        limit, row, frequency = _field_limit(self.limits[exposure.population].table, exposure.band)
        cautions = found.cautions
        if found.passes and not within_limit(field / limit.magnitude):
            message = (
                f"the power density is within its limit, but the field of {field:.5g} V/m is over "
                f"its limit of {limit.magnitude:.5g} V/m; a little more distance meets both"
            )
            cautions += (Caution("field-over-limit", message),)
        working = FieldWorking(
            **vars(found.working),
            field=quantity(field, V_PER_M),
            field_limit=limit,
            field_row=row,
            field_frequency=frequency,
        )
        return replace(found, cautions=cautions, working=working)


@dataclass(frozen=True)
class LowPowerWorking:
    body: Body
    """Whose level is used."""


@dataclass(frozen=True)
class PulseWorking:
    width: Quantity
    share: float
    microjoules: float


class LowPower(PowerThreshold):
    name = "low-power"
    title = "Low-power exclusion"
    levels_mw = (
        (Population.GENERAL, Body.HEAD_BODY, 20, LOW_POWER),
        (Population.GENERAL, Body.LIMB, 40, HIGHER_LOW_POWER),
        (Population.OCCUPATIONAL, Body.HEAD_BODY, 100, HIGHER_LOW_POWER),
        (Population.OCCUPATIONAL, Body.LIMB, 200, HIGHER_LOW_POWER),
    )

    def __init__(self, density: PowerDensity) -> None:
        self.density = density

    @staticmethod
    def sar_up_to_mhz(population: Population) -> float:
        """Above it the restriction is a density, the same for every part of the body."""
        return 10_000 if population is Population.GENERAL else 6000

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return "it is not open to implants"
        return outside(exposure.band, FROM_MHZ, TO_MHZ)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        by_sar = exposure.band.mhz[1] <= self.sar_up_to_mhz(exposure.population)
        part = exposure.body if by_sar else Body.HEAD_BODY
        mw, provision = next(
            (mw, provision)
            for population, body, mw, provision in self.levels_mw
            if (population, body) == (exposure.population, part)
        )
        at = exposure.band.low if part is exposure.body else exposure.band.high
        steps = LowPowerWorking(part)
        found = self.against(exposure, quantity(mw, MW), at, provision, working=steps)
        # A low mean can hide a strong pulse.
        checks = self._pulse(exposure) if exposure.portable else self.density.checks(exposure)
        return replace(found, checks=checks) if checks else found

    def _pulse(self, exposure: Exposure[Radiating]) -> tuple[Check, ...]:
        """From 0.3 to 10 GHz, a pulse under 30 µs may leave 2 mJ/kg in any 10 g of the head.

        The exclusion takes all of the power to end in 10 g, which makes that 20 µJ; workers, 100.
        """
        (low, high), powers = exposure.band.mhz, exposure.emission
        width = min((on for on, _ in powers.duty.timings), default=math.inf)
        if exposure.body is Body.LIMB or width >= SHORT_PULSE_S or high < 300 or low > 10_000:
            return ()
        microjoules = 20 if exposure.population is Population.GENERAL else 100
        pulse = Check(
            kind="pulse",
            provision=PULSE_ENERGY,
            value=self.level(exposure) / powers.share,
            limit=quantity(microjoules * 1e-3 / width, MW),
            working=PulseWorking(quantity(width, SECOND), powers.share, microjoules),
        )
        return (pulse,)


def european(name: str, title: str, edition: str, workers: str, action_levels: str) -> RuleSet:
    """`workers` is the law that protects them, and `action_levels` the part with its tables."""
    public, at_work, both = (
        f"{PUBLIC}, Annex III",
        f"{workers}, {action_levels}",
        f"{PUBLIC}; {workers}",
    )
    peaks = {
        Population.GENERAL: Provision("Peak during a pulse", public, Sourcing.TEXT),
        Population.OCCUPATIONAL: Provision("Peak during a pulse", at_work, Sourcing.SECONDARY),
    }
    limits = {
        population: DensityLimits(
            FrequencyTable(W_PER_M2, rows),
            Provision(levels, clause, Sourcing.TEXT),
            PeakLimit(_PEAK_TIMES, peaks[population]),
        )
        for population, rows, levels, clause in (
            (Population.GENERAL, _GENERAL, "Reference levels", public),
            (Population.OCCUPATIONAL, _OCCUPATIONAL, "Action levels", at_work),
        )
    }
    sar_limits = SarLimits(
        general=(2, 4),
        occupational=(10, 20),
        head_body_grams=10,
        from_mhz=0.1,
        provision=Provision("SAR limits", both, Sourcing.TEXT),
    )
    shorter = Provision("Shorter averaging above 10 GHz", both, Sourcing.SECONDARY)
    density = DensityAndField(limits)
    low_power = LowPower(density)
    return RuleSet(
        name=name,
        title=title,
        edition=edition,
        portable=(low_power,),
        mobile=(density, low_power),
        evaluated=KnownExposure(sar_limits, limits),
        fields=EuFields(
            {each: field_limits(each, limits[each].provision, peaks[each]) for each in peaks},
            Stimulation(FROM_MHZ, lambda _: NEEDS_FIELDS),
        ),
        sums=tuple(
            Sum(provision, effect, field)
            for effect, provision in ((Effect.HEATING, SUM), (Effect.STIMULATION, NERVE_SUM))
            for field in FIELDS
        ),
        averaging=Averaging(SIX_MINUTES, Shortening(quantity(10, GHZ), 68, 1.05, shorter, 1000)),
        limits_pulses=True,
        needs_distance=False,
    )
