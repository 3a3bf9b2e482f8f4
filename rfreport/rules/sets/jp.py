"""`jp`: Article 21-4 by Notice 300 for a mobile source, and Article 14-2 for a portable one.

Each article binds only some kinds of radio. The spec does not know a radio's kind in Japanese law,
so all are assessed, and the report lists the kinds.
"""

from collections.abc import Iterator
from dataclasses import replace

from rfreport.rules.density import REFLECTION_FACTORS, DensityLimits, PowerDensity
from rfreport.rules.emission import Evaluated, Radiating, Readings
from rfreport.rules.evaluated import KnownExposure, SarLimits
from rfreport.rules.exposure import MOBILE_FROM, Exposure, Population, Reflection
from rfreport.rules.fields import (
    FIELDS,
    NEEDS_FIELDS,
    FieldLimit,
    Stimulation,
    field_limit,
    plane_wave,
)
from rfreport.rules.method import Comparison
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.sets._eu_fields import EuFields
from rfreport.rules.sums import Effect, Sum
from rfreport.rules.table import Formula, FrequencyTable, Row
from rfreport.rules.tiers import Tier, TieredLowPower
from rfreport.units import MW_PER_CM2, quotient

_TABLE, _PRODUCTS = "Article 21-4, Appended Table 2-3-3", "Article 14-2"
_NOTICE_31 = "MIC Notice 31 of 2019"
_F, _NERVES_BELOW_MHZ, _TOP = Formula, 10, 300_000

LEVELS = Provision("Limits on field strength", _TABLE, Sourcing.TEXT)
INSTANT = Provision("Limits on instantaneous fields", f"{_TABLE}, Part 2", Sourcing.TEXT)
NOTICE_300 = Provision("Reflection factor K", "MPT Notice 300 of 1999", Sourcing.TEXT)
SAR = Provision("SAR limits", _PRODUCTS, Sourcing.TEXT)
LOCAL = Provision("Local power density", _PRODUCTS, Sourcing.TEXT)
UP_TO_6_GHZ = Provision("Exemption at 20 mW", _NOTICE_31, Sourcing.SECONDARY)
ABOVE_6_GHZ = Provision("Exemption levels above 6 GHz", _NOTICE_31, Sourcing.UNVERIFIED)
SUM = Provision("Sum of ratios", _TABLE, Sourcing.UNVERIFIED)
TOTAL_RATIO = Provision("Total exposure ratio", _PRODUCTS, Sourcing.TEXT)
NERVE_SUM = Provision("Sum for nerve stimulation", INSTANT.clause, Sourcing.UNVERIFIED)

_ROWS = (
    # The table gives no density here. Of a plane wave's fields H meets its limit first: 37.7 H².
    Row(_NERVES_BELOW_MHZ, 30, _F(37.7 * 2.18**2, -2), _F(824, -1), _F(2.18, -1)),
    Row(30, 300, _F(0.2), _F(27.5), _F(0.0728)),
    Row(300, 1500, _F(1, 1, 1500), _F(1.585, 0.5), _F(1, 0.5, 237.8)),
    Row(1500, _TOP, _F(1), _F(61.4), _F(0.163)),
)
_UP_TO_30_MHZ = {"E": ((0.1, 3, _F(275)), (3, 30, _F(824, -1))), "H": ((0.1, 30, _F(2.18, -1)),)}
_INSTANT = {"E": 83, "H": 21}
LIMITS = dict.fromkeys(Population, DensityLimits(FrequencyTable(MW_PER_CM2, _ROWS), LEVELS))
_LOCAL_LIMITS = DensityLimits(FrequencyTable(MW_PER_CM2, (Row(6000, _TOP, _F(2)),)), LOCAL)
_TIERS = (
    Tier(_NERVES_BELOW_MHZ, 6000, 20, UP_TO_6_GHZ),
    Tier(6000, 30_000, 8, ABOVE_6_GHZ),
    Tier(30_000, _TOP, 2, ABOVE_6_GHZ),
)
_AT_20_CM = (
    "Article 14-2 reaches to 20 cm inclusive; a source at exactly 20 cm is taken to stay beyond it."
)


def _field_limits() -> Iterator[FieldLimit]:
    for field in FIELDS:
        instant = (0.01, _NERVES_BELOW_MHZ, _F(_INSTANT[field]))
        yield field_limit(field, Effect.STIMULATION, INSTANT, instant)
        above = (plane_wave(row, field) for row in _ROWS[1:])
        yield field_limit(field, Effect.HEATING, LEVELS, *_UP_TO_30_MHZ[field], *above)


class Notice300(PowerDensity):
    """S = PGK / 40πR², which is the far-field formula in mW/cm², W and m."""

    title = "Power density by Notice 300"
    has_own_formula = True
    reflection_symbol = "K"
    full_ground_below_mhz = 76

    def reflection(self, exposure: Exposure[Radiating]) -> float:
        if exposure.reflection not in (None, Reflection.GROUND):
            return super().reflection(exposure)
        is_low = exposure.band.mhz[0] < self.full_ground_below_mhz
        return REFLECTION_FACTORS[Reflection.FULL if is_low else Reflection.GROUND]

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        at_the_edge = quotient(exposure.separation, MOBILE_FROM) == 1
        found = super().compare(exposure)
        return replace(found, also=(NOTICE_300,), assumptions=(_AT_20_CM,) * at_the_edge)


class Exemption(TieredLowPower):
    title = "Low-power exemption"


class JapaneseFields(EuFields):
    """As in Europe, the table is for the whole body, and a reading near it gets that caution."""

    are_limits = True

    def compare(self, exposure: Exposure[Readings]) -> Comparison:
        # A field that covers only part of the body has other ways to comply.
        found = super().compare(exposure)
        return replace(found, conclusive=False) if exposure.portable else found

    def near_the_body(self, exposure: Exposure[Readings]) -> str | None:
        if exposure.band.mhz[1] <= 30:
            return None
        return "above 30 MHz a source this near the body is held to Article 14-2, not to fields"


class KnownLocal(KnownExposure):
    def local_cautions(self, exposure: Exposure[Evaluated]) -> tuple[Caution, ...]:
        if exposure.band.mhz[1] <= 30_000:
            return ()
        message = "above 30 GHz the value must be the mean over 1 cm², not over 4 cm² or more"
        return (Caution("spatial-peak", message),)


RULE_SET = RuleSet(
    name="jp",
    title="Japan",
    edition=(
        f"Radio Equipment Regulations, {_PRODUCTS}; Radio Act Enforcement Regulations, "
        f"Article 21-4; {NOTICE_300.clause}"
    ),
    portable=(Exemption(dict.fromkeys(Population, _TIERS)),),
    mobile=(Notice300(LIMITS),),
    evaluated=KnownLocal(
        SarLimits(
            general=(2, 4), occupational=(2, 4), head_body_grams=10, from_mhz=0.1, provision=SAR
        ),
        LIMITS,
        dict.fromkeys(Population, _LOCAL_LIMITS),
    ),
    fields=JapaneseFields(
        dict.fromkeys(Population, tuple(_field_limits())),
        Stimulation(_NERVES_BELOW_MHZ, lambda _: NEEDS_FIELDS),
    ),
    sums=(
        Sum(SUM, for_portables=TOTAL_RATIO),
        *(Sum(NERVE_SUM, Effect.STIMULATION, field) for field in FIELDS),
    ),
    has_one_tier=True,
    needs_distance=False,
)
