"""What Issues 5 and 6 of RSS-102 have in common, apart from the SAR exemption."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from rfreport.rules.averaging import SIX_MINUTES, Averaging, Shortening
from rfreport.rules.density import DensityLimits, PowerDensity
from rfreport.rules.emission import Radiating, Readings
from rfreport.rules.evaluated import KnownExposure, SarLimits
from rfreport.rules.exposure import MOBILE_FROM, Body, Exposure, Population
from rfreport.rules.fields import FIELDS, Stimulation
from rfreport.rules.method import Comparison, Method, PowerThreshold
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.rule_set import SAR_SUM, RuleSet, usual_evaluation
from rfreport.rules.sets._rss102_fields import NERVES_BELOW_MHZ, IsedFields, field_limits
from rfreport.rules.sets._rss102_sar import ISED_DISTANCE
from rfreport.rules.splsr import SPLSR
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.table import Formula, FrequencyTable, Row, outside
from rfreport.units import GHZ, MW, W_PER_M2, W, quantity, quotient

IPD = Provision("1 mW exemption from 6 to 30 GHz", "ISED Notice 2021-DRS0005", Sourcing.TEXT)

REFERENCE_LEVELS = {
    Population.GENERAL: (
        Row(10, 20, Formula(2)),
        Row(20, 48, Formula(8.944, -0.5)),
        Row(48, 300, Formula(1.291)),
        Row(300, 6000, Formula(0.02619, 0.6834)),
        Row(6000, 150_000, Formula(10)),
        Row(150_000, 300_000, Formula(6.67e-5, 1)),
    ),
    Population.OCCUPATIONAL: (
        Row(10, 20, Formula(10)),
        Row(20, 48, Formula(44.72, -0.5)),
        Row(48, 100, Formula(6.455)),
        Row(100, 6000, Formula(0.6455, 0.5)),
        Row(6000, 150_000, Formula(50)),
        Row(150_000, 300_000, Formula(3.33e-4, 1)),
    ),
}


class IpdExemption(PowerThreshold):
    name = "ipd-exemption"
    title = "Incident power density exemption"
    threshold = quantity(1, MW)
    weight = 0.1

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        return outside(exposure.band, 6000, 30_000)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        return self.against(exposure, self.threshold, exposure.band.low, IPD)

    def term(self, exposure: Exposure[Radiating], comparison: Comparison) -> Term:
        # The discount rests on a density at the skin, which says nothing of an implant.
        if exposure.body is Body.IMPLANT:
            return Term(comparison.value, comparison.limit)
        return Term(comparison.value, comparison.limit, self.weight, provision=IPD)


@dataclass(frozen=True)
class EirpWorking:
    row: Row


_AT_20_CM = (
    "RSS-102 words its EIRP exemption for more than 20 cm; as is usual, it is applied at exactly "
    "20 cm."
)


class EirpExemption(PowerThreshold):
    name = "eirp-exemption"
    title = "EIRP exemption"
    far_field = True
    conducted = False
    table = FrequencyTable(
        W,
        (
            Row(0, 20, Formula(1)),
            Row(20, 48, Formula(4.49, -0.5)),
            Row(48, 300, Formula(0.6)),
            Row(300, 6000, Formula(0.0131, 0.6834)),
            Row(6000, math.inf, Formula(5)),
        ),
        edge_goes_up=True,
    )

    def __init__(self, provision: Provision) -> None:
        self.provision = provision

    def obstacle(self, exposure: Exposure[Radiating]) -> str | None:
        return outside(exposure.band, 0, 300_000)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        row = self.table.strictest(exposure.band)
        steps = EirpWorking(row.row)
        found = self.against(exposure, row.limit, row.frequency, self.provision, working=steps)
        at_the_edge = quotient(exposure.separation, MOBILE_FROM) == 1
        return replace(found, assumptions=(_AT_20_CM,)) if at_the_edge else found


def _required_evaluation(exposure: Exposure[Any]) -> str:
    if exposure.band.mhz[0] < NERVES_BELOW_MHZ and not isinstance(exposure.emission, Readings):
        return f"a nerve stimulation evaluation as well as {usual_evaluation(exposure)}"
    return usual_evaluation(exposure)


def rss_102(
    issue: int,
    levels_clause: str,
    portable: tuple[Method[Any], ...],
    eirp: EirpExemption,
    nerves: Stimulation,
    local: Mapping[Population, DensityLimits] | None = None,
) -> RuleSet:
    edition = f"RSS-102 Issue {issue}"
    levels = Provision("Reference levels", f"{edition}, {levels_clause}", Sourcing.SECONDARY)
    limits = {
        population: DensityLimits(FrequencyTable(W_PER_M2, rows), levels)
        for population, rows in REFERENCE_LEVELS.items()
    }
    sar_limits = SarLimits(
        general=(1.6, 4),
        occupational=(8, 20),
        head_body_grams=1,
        from_mhz=0.1,
        provision=Provision("SAR limits", f"{edition}, SAR limits", Sourcing.SECONDARY),
    )
    shorter = Provision("Shorter averaging above 15 GHz", levels.clause, Sourcing.SECONDARY)
    together = f"{edition}, simultaneous transmission"
    heating = Provision("Sum of ratios", together, Sourcing.SECONDARY)
    stimulation = Provision("Sum for nerve stimulation", together, Sourcing.UNVERIFIED)
    return RuleSet(
        name=f"ised-{issue}",
        title=f"ISED (Issue {issue})",
        edition=edition,
        portable=portable,
        mobile=(eirp, PowerDensity(limits)),
        evaluated=KnownExposure(sar_limits, limits, local),
        fields=IsedFields(field_limits(edition), nerves),
        sums=(Sum(heating), *(Sum(stimulation, Effect.STIMULATION, field) for field in FIELDS)),
        splsr=SPLSR,
        averaging=Averaging(SIX_MINUTES, Shortening(quantity(15, GHZ), 616_000, 1.2, shorter)),
        options=(ISED_DISTANCE, SAR_SUM),
        required_evaluation=_required_evaluation,
    )
