"""RSS-102 on measured fields, and Issue 6's exemption of small coils from nerve stimulation."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from rfreport.rules.emission import Coil, Readings
from rfreport.rules.exposure import Body, Exposure, Population
from rfreport.rules.fields import NEEDS_FIELDS, FieldLimit, MeasuredFields, Stimulation, field_limit
from rfreport.rules.method import Check
from rfreport.rules.provision import Provision, Sourcing
from rfreport.rules.sums import Effect
from rfreport.rules.table import Formula
from rfreport.units import MM, A, Quantity, quantity

NERVES_BELOW_MHZ = 10
COIL = Provision("Nerve stimulation exemption", "RSS-102 Issue 6, 6.2", Sourcing.UNVERIFIED)
_CLOSEST_MM, _FARTHEST_MM, _LARGEST_MM = 0.15, 50, 100

_F = Formula
_NERVES = {Population.GENERAL: (83, 90), Population.OCCUPATIONAL: (170, 180)}
_SAR_BASED = {
    Population.GENERAL: ((1.1, 10, _F(87, -0.5)), (0.1, 10, _F(0.73, -1))),
    Population.OCCUPATIONAL: ((1.29, 10, _F(193, -0.5)), (0.1, 10, _F(1.6, -1))),
}
_FROM_10_MHZ = {
    # MHz from, MHz to, V/m, A/m, power of f
    Population.GENERAL: (
        (10, 20, 27.46, 0.0728, 0),
        (20, 48, 58.07, 0.1540, -0.25),
        (48, 300, 22.06, 0.05852, 0),
        (300, 6000, 3.142, 0.008335, 0.3417),
        (6000, 150_000, 61.4, 0.163, 0),
        (150_000, 300_000, 0.158, 4.21e-4, 0.5),
    ),
    Population.OCCUPATIONAL: (
        (10, 20, 61.4, 0.163, 0),
        (20, 48, 129.8, 0.3444, -0.25),
        (48, 100, 49.33, 0.1309, 0),
        (100, 6000, 15.60, 0.04138, 0.25),
        (6000, 150_000, 137, 0.364, 0),
        (150_000, 300_000, 0.354, 9.40e-4, 0.5),
    ),
}


def field_limits(edition: str) -> Mapping[Population, Sequence[FieldLimit]]:
    clause, recalled = f"{edition}, reference levels", Sourcing.UNVERIFIED
    nerves = Provision("Field levels for nerve stimulation", clause, recalled)
    heating = Provision("Field levels for heating", clause, recalled)
    limits = {}
    for population, rows in _FROM_10_MHZ.items():
        (e, h), (low_e, low_h) = _NERVES[population], _SAR_BASED[population]
        e_rows = [(low, high, _F(volts, power)) for low, high, volts, _, power in rows]
        h_rows = [(low, high, _F(amperes, power)) for low, high, _, amperes, power in rows]
        limits[population] = (
            field_limit("E", Effect.STIMULATION, nerves, (0.003, NERVES_BELOW_MHZ, _F(e))),
            field_limit("H", Effect.STIMULATION, nerves, (0.003, NERVES_BELOW_MHZ, _F(h))),
            field_limit("E", Effect.HEATING, heating, low_e, *e_rows),
            field_limit("H", Effect.HEATING, heating, low_h, *h_rows),
        )
    return limits


class IsedFields(MeasuredFields):
    def near_the_body(self, exposure: Exposure[Readings]) -> str | None:
        if exposure.band.within(0, NERVES_BELOW_MHZ) or exposure.band.above_sar_range:
            return None
        return "from 10 MHz to 6 GHz and closer than 20 cm it is held to SAR, not to field levels"


@dataclass(frozen=True)
class CoilWorking:
    coil: Coil
    distance: Quantity


def ampere_turns(mm: float) -> float:
    """The most that is exempt at x mm: 24 / (7.827 / (x + 0.2786)^0.1557 − 3.953)."""
    return 24 / (7.827 / math.pow(mm + 0.2786, 0.1557) - 3.953)


def _distance_for(turns: float) -> Quantity | None:
    if turns > ampere_turns(_FARTHEST_MM):
        return None
    mm = math.pow(7.827 / (24 / turns + 3.953), 1 / 0.1557) - 0.2786
    return quantity(max(mm, _CLOSEST_MM), MM)


def _coil_exemption(exposure: Exposure[Any]) -> Check | str:
    coil, mm = exposure.coil, exposure.separation.m_as(MM)
    if coil is None:
        return "it leaves nerve stimulation open below 10 MHz, which needs a coil's data or fields"
    if exposure.body is Body.IMPLANT:
        return "it needs the nerve stimulation exemption, which is not open to implants"
    if coil.size.m_as(MM) > _LARGEST_MM:
        return "it needs the nerve stimulation exemption, which is for coils of up to 100 mm"
    if mm < _CLOSEST_MM:
        return "it needs the nerve stimulation exemption, which begins 0.15 mm from the coil"
    # The formula has a pole at 80 mm, so it is held at the end of its range.
    mm, turns = min(mm, _FARTHEST_MM), coil.turns * coil.current.m_as(A)
    return Check(
        kind="coil",
        provision=COIL,
        value=quantity(turns, A),
        limit=quantity(ampere_turns(mm), A),
        follows_power=False,
        min_separation=_distance_for(turns),
        working=CoilWorking(coil, quantity(mm, MM)),
    )


ISSUE_5_NERVES = Stimulation(NERVES_BELOW_MHZ, lambda _: NEEDS_FIELDS)
ISSUE_6_NERVES = Stimulation(NERVES_BELOW_MHZ, _coil_exemption)
