"""`au`: ARPANSA RPS S-1 (Rev. 1), as the ACMA's equipment rules apply it.

Power is averaged over the 6 minutes of the local levels, and again over 30 for the whole body.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from rfreport.rules.density import DensityLimits, QuarterWaveDensity
from rfreport.rules.emission import Conducted, Evaluated, Radiating, Readings
from rfreport.rules.evaluated import KnownExposure, SarLimits
from rfreport.rules.exposure import Exposure, Population
from rfreport.rules.fields import (
    FIELDS,
    IMPEDANCE,
    NEEDS_FIELDS,
    FieldLimit,
    MeasuredFields,
    Stimulation,
    field_limit,
    plane_wave,
)
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.sums import Effect, Sum
from rfreport.rules.table import Formula, FrequencyTable, Row
from rfreport.rules.tiers import Tier, TieredLowPower
from rfreport.units import MINUTE, MM, MW, W_PER_M2, Quantity, magnitude, quantity

_RPS, _NOTE = "RPS S-1", "RPS S-1 advisory note, Table 1"
_PUBLIC, _WORKERS = Population.GENERAL, Population.OCCUPATIONAL
_F, _NERVES_BELOW_MHZ, _TOP = Formula, 10, 300_000

WHOLE_BODY = Provision("Whole-body reference levels", f"{_RPS}, Table 4", Sourcing.SECONDARY)
LOCAL = Provision("Local reference levels", f"{_RPS}, Table 5", Sourcing.SECONDARY)
PEAK_FIELDS = Provision("Reference levels for stimulation", f"{_RPS}, Table 7", Sourcing.SECONDARY)
SAR = Provision("SAR limits", f"{_RPS}, basic restrictions", Sourcing.UNVERIFIED)
SUM = Provision("Sum of ratios", f"{_RPS}, simultaneous exposure", Sourcing.UNVERIFIED)
NERVE_SUM = Provision("Sum for nerve stimulation", SUM.clause, Sourcing.UNVERIFIED)
FOR_WORKERS = Provision("Low-power exclusion for workers", _NOTE, Sourcing.TEXT)
FOR_THE_PUBLIC = Provision("Low-power exclusion for the public", _NOTE, Sourcing.UNVERIFIED)


def _below_30_mhz(e: float, h: float) -> Row:
    """The tables give no density here. Of a plane wave's two fields, E meets its level first."""
    return Row(_NERVES_BELOW_MHZ, 30, _F(e**2, -1.4, IMPEDANCE), _F(e, -0.7), _F(h, -1))


_WHOLE_BODY = {
    _PUBLIC: (
        _below_30_mhz(300, 2.2),
        Row(30, 400, _F(2), _F(27.7), _F(0.073)),
        Row(400, 2000, _F(1, 1, 200), _F(1.375, 0.5), _F(0.0037, 0.5)),
        Row(2000, _TOP, _F(10)),
    ),
    _WORKERS: (
        _below_30_mhz(660, 4.9),
        Row(30, 400, _F(10), _F(61), _F(0.16)),
        Row(400, 2000, _F(1, 1, 40), _F(3, 0.5), _F(0.008, 0.5)),
        Row(2000, _TOP, _F(50)),
    ),
}
_LOCAL = {
    _PUBLIC: (
        _below_30_mhz(671, 4.9),
        Row(30, 400, _F(10), _F(62), _F(0.163)),
        Row(400, 2000, _F(0.058, 0.86), _F(4.72, 0.43), _F(0.0123, 0.43)),
        Row(2000, 6000, _F(40)),
        Row(6000, _TOP, _F(55, -0.177, per=1000)),
        Row(_TOP, _TOP, _F(20)),
    ),
    _WORKERS: (
        _below_30_mhz(1504, 10.8),
        Row(30, 400, _F(50), _F(139), _F(0.36)),
        Row(400, 2000, _F(0.29, 0.86), _F(10.58, 0.43), _F(0.0274, 0.43)),
        Row(2000, 6000, _F(200)),
        Row(6000, _TOP, _F(275, -0.177, per=1000)),
        Row(_TOP, _TOP, _F(100)),
    ),
}
_STIMULATION = {_PUBLIC: {"E": 83, "H": 21}, _WORKERS: {"E": 170, "H": 80}}
_HEATING_FROM_MHZ = {_PUBLIC: {"E": 6.27, "H": 0.1}, _WORKERS: {"E": 6.943, "H": 0.1}}


def _limits(
    rows: Mapping[Population, tuple[Row, ...]], provision: Provision, window: Quantity | None = None
) -> dict[Population, DensityLimits]:
    return {
        population: DensityLimits(FrequencyTable(W_PER_M2, own), provision, window=window)
        for population, own in rows.items()
    }


def _field_limits(population: Population) -> Iterator[FieldLimit]:
    """The local levels are higher everywhere, so the highest reading meets both or neither."""
    for field in FIELDS:
        peak = (0.1, _NERVES_BELOW_MHZ, _F(_STIMULATION[population][field]))
        yield field_limit(field, Effect.STIMULATION, PEAK_FIELDS, peak)
        (_, high, lowest), *rows = (plane_wave(row, field) for row in _WHOLE_BODY[population])
        first = (_HEATING_FROM_MHZ[population][field], high, lowest)
        yield field_limit(field, Effect.HEATING, WHOLE_BODY, first, *rows)


def _tiers(levels_mw: Sequence[float], provision: Provision) -> list[Tier]:
    """The levels guard against heating alone, so they stop where nerves can be stimulated."""
    spans = ((_NERVES_BELOW_MHZ, 6000), (6000, 30_000), (30_000, _TOP))
    return [Tier(*span, mw, provision) for span, mw in zip(spans, levels_mw, strict=True)]


class AustralianFields(MeasuredFields):
    def near_the_body(self, exposure: Exposure[Readings]) -> str | None:
        if exposure.band.mhz[1] > 2000:
            return "above 2 GHz, fields this near the body do not show that SAR is within its limit"
        if not all(exposure.emission.highest(field) for field in FIELDS):
            return "this near the body, E and H must each be read and pass"
        return None


class KnownIncident(KnownExposure):
    def local_cautions(self, exposure: Exposure[Evaluated]) -> tuple[Caution, ...]:
        cautions = super().local_cautions(exposure)
        reactive = magnitude(exposure.band.near_field, MM)
        if magnitude(exposure.separation, MM) >= reactive:
            return cautions
        message = (
            f"closer than λ/2π ({reactive:.3g} mm) a level for incident power density may not be "
            "enough; the limit on absorbed power density still holds"
        )
        return (*cautions, Caution("near-field", message))


WHOLE_BODY_LIMITS = _limits(_WHOLE_BODY, WHOLE_BODY, quantity(30, MINUTE))
LOCAL_LIMITS = _limits(_LOCAL, LOCAL)
_LOCAL_DENSITY = QuarterWaveDensity(LOCAL_LIMITS)
_LOW_POWER = TieredLowPower(
    {_PUBLIC: _tiers((20, 8, 4), FOR_THE_PUBLIC), _WORKERS: _tiers((100, 40, 20), FOR_WORKERS)}
)


def _brief_exposure(exposure: Exposure[Any]) -> tuple[Caution, ...]:
    """Above 400 MHz, t seconds may hold 0.05 + 0.95 √(t / 360) of what 6 minutes may.

    No document was seen for this, so it warns and decides nothing.
    """
    powers = exposure.emission
    if not isinstance(powers, Conducted) or not powers.duty.timings or exposure.band.mhz[1] <= 400:
        return ()
    if exposure.portable and not _LOW_POWER.obstacle(exposure):
        mean = magnitude(powers.power, MW) / _LOW_POWER.tier(exposure).mw
    elif isinstance(powers, Radiating) and not (exposure.dish or exposure.portable):
        if _LOCAL_DENSITY.obstacle(exposure):
            return ()
        mean = _LOCAL_DENSITY.compare(exposure).ratio
    else:
        return ()
    bursts = [on for on, _ in powers.duty.timings if on < 360] if mean <= 1 else []
    for seconds in bursts:
        on = seconds * powers.duty.worst_share(quantity(seconds / 60, MINUTE))
        if mean / powers.share * on / 360 > 0.05 + 0.95 * math.sqrt(seconds / 360):
            message = (
                f"one burst of {seconds:g} s may deliver more energy than {_RPS} allows in under "
                "6 minutes; that limit is not assessed here, so check it in the standard"
            )
            return (Caution("brief-exposure", message),)
    return ()


RULE_SET = RuleSet(
    name="au",
    title="Australia",
    edition=(
        "Radiocommunications Equipment (General) Rules 2021, Schedule 4; "
        f"ARPANSA {_RPS} (Rev. 1); AS/NZS 2772.2:2016"
    ),
    portable=(_LOW_POWER,),
    mobile=(_LOCAL_DENSITY,),
    whole_body=QuarterWaveDensity(WHOLE_BODY_LIMITS),
    evaluated=KnownIncident(
        SarLimits(
            general=(2, 4), occupational=(10, 20), head_body_grams=10, from_mhz=0.1, provision=SAR
        ),
        WHOLE_BODY_LIMITS,
        LOCAL_LIMITS,
    ),
    fields=AustralianFields(
        {population: list(_field_limits(population)) for population in Population},
        Stimulation(_NERVES_BELOW_MHZ, lambda _: NEEDS_FIELDS),
    ),
    sums=(Sum(SUM), *(Sum(NERVE_SUM, Effect.STIMULATION, field) for field in FIELDS)),
    needs_distance=False,
    cautions=_brief_exposure,
)
