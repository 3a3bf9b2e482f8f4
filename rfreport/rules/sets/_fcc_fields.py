"""Measured fields under 47 CFR 1.1310, and wireless chargers under KDB 680106."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from rfreport.rules.emission import Field, Readings
from rfreport.rules.exposure import MOBILE_FROM, Exposure, Population
from rfreport.rules.fields import (
    FIELDS,
    FieldLimit,
    FieldTest,
    MeasuredFields,
    field_limit,
    plane_wave,
)
from rfreport.rules.method import Comparison
from rfreport.rules.provision import Caution, Checklist, Condition, Provision, Sourcing
from rfreport.rules.sets._fcc_limits import LIMITS, TABLE_1
from rfreport.rules.sums import Effect
from rfreport.rules.table import Formula
from rfreport.rules.verdict import TOLERANCE, within_limit
from rfreport.units import CM, W

_KDB = "KDB 680106 D01 v04"
BELOW_300_KHZ = Provision("Field limits below 300 kHz", _KDB, Sourcing.SECONDARY)
NO_INQUIRY = Provision("Chargers that need no inquiry", f"{_KDB}, 5.2", Sourcing.SECONDARY)
PORTABLE = Provision("Field limits in place of SAR below 4 MHz", _KDB, Sourcing.UNVERIFIED)

_BELOW_100_KHZ = {"E": 83, "H": 90}
_FROM_100_KHZ = {"E": 614, "H": 1.63}
_W_PER_M2_IN_A_MW_PER_CM2 = 10
_MOST_WATTS, _BELOW_MHZ, _SHARE = 15, 1, 0.5


def _limits(population: Population, field: Field) -> Iterator[FieldLimit]:
    lowest = (0.003, 0.1, Formula(_BELOW_100_KHZ[field]))
    yield field_limit(field, Effect.STIMULATION, BELOW_300_KHZ, lowest, edge_goes_up=True)
    low = (0.1, 0.3, Formula(_FROM_100_KHZ[field]))
    yield field_limit(field, Effect.HEATING, BELOW_300_KHZ, low, edge_goes_up=True)
    rows = (plane_wave(r, field, _W_PER_M2_IN_A_MW_PER_CM2) for r in LIMITS[population].table.rows)
    yield field_limit(field, Effect.HEATING, TABLE_1, *rows)


class FccFields(MeasuredFields):
    are_limits = True

    def near_the_body(self, exposure: Exposure[Readings]) -> str | None:
        _, high = exposure.band.mhz
        if exposure.band.above_sar_range or high < 0.1 or (exposure.charger and high < 4):
            return None
        return "closer than 20 cm it is held to SAR, not to field limits (47 CFR 1.1310(d)(2))"

    def provisions(self, exposure: Exposure[Readings]) -> tuple[Provision, ...]:
        in_place_of_sar = exposure.portable and exposure.charger and exposure.band.within(0, 4)
        return (PORTABLE,) if in_place_of_sar else ()

    def cautions(
        self, exposure: Exposure[Readings], tests: Sequence[FieldTest]
    ) -> Iterator[Caution]:
        yield from super().cautions(exposure, tests)
        peaks = [t.ratio * math.sqrt(2) for t in tests if t.against.effect is Effect.STIMULATION]
        if peaks:
            message = "below 100 kHz the limits are interim, and the FCC expects an inquiry"
            if not within_limit(max(peaks)):
                message += "; they are for the peak, and √2 times these rms readings is over them"
            yield Caution("below-100-khz", message)


def charger_conditions(exposure: Exposure[Any], found: Comparison | None) -> Checklist | None:
    """Missing one is no failure: it means an inquiry to the FCC."""
    if (charger := exposure.charger) is None:
        return None
    watts, high = charger.power.m_as(W), exposure.band.mhz[1]
    conditions = (
        Condition("Frequency below 1 MHz", f"Up to {high * 1000:g} kHz", high < _BELOW_MHZ),
        Condition("At most 15 W from each coil", f"{watts:g} W", within_limit(watts / _MOST_WATTS)),
        Condition(
            "The client touches the charger", "Yes" if charger.contact else "No", charger.contact
        ),
        Condition(
            "Mobile use only, at 20 cm or more",
            f"{exposure.separation.m_as(CM):g} cm",
            not exposure.portable,
        ),
        *(_under_half(field, exposure) for field in FIELDS),
    )
    missed = [each.wording[0].lower() + each.wording[1:] for each in conditions if not each.met]
    message = f"an inquiry to the FCC is needed, as {_KDB} is not met in: {'; '.join(missed)}"
    return Checklist(NO_INQUIRY, conditions, Caution("fcc-inquiry", message) if missed else None)


def _under_half(field: Field, exposure: Exposure[Any]) -> Condition:
    """At 20 cm, whatever the separation."""
    wording = f"The {field} field under 50 % of its limit at 20 cm"
    readings = exposure.readings
    probes = [each for each in readings.probes if each.of(field) is not None] if readings else []
    placed = tuple(
        replace(each, distance=exposure.separation) if each.distance is None else each
        for each in probes
    )
    tests = []
    if readings and placed:
        there = replace(exposure, emission=replace(readings, probes=placed), separation=MOBILE_FROM)
        tests = [test for test in MEASURED.tests(there) if test.against.field == field]
    if not tests:
        return Condition(wording, "Not measured", met=False)
    nearest = min(each.distance for each in placed if each.distance is not None)
    if nearest > MOBILE_FROM:
        return Condition(wording, f"Measured only from {nearest.m_as(CM):g} cm", met=False)
    worst = max(tests, key=lambda test: test.ratio)
    unit = "V/m" if field == "E" else "A/m"
    figures = f"{worst.value.magnitude:.4g} / {worst.limit.magnitude:.4g} {unit}"
    # The KDB says "less than".
    is_met = worst.ratio < _SHARE - TOLERANCE
    return Condition(wording, f"{figures} = {100 * worst.ratio:.4g} %", is_met)


MEASURED = FccFields(
    {each: [limit for f in FIELDS for limit in _limits(each, f)] for each in Population}
)
