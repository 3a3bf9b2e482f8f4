"""Measured electric and magnetic fields, each against its own limits.

In the near field E and H are independent, so neither is worked out from the other. A reading holds
where it was taken: it is never moved to another distance or turned into EIRP.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from rfreport.rules.emission import Field, Probe, Readings
from rfreport.rules.exposure import MOBILE_FROM, Band, Body, Exposure, Population
from rfreport.rules.method import Check, Comparison, Method
from rfreport.rules.provision import Caution, Provision
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.table import Formula, FrequencyTable, Row, outside
from rfreport.rules.verdict import within_limit
from rfreport.units import A_PER_M, CM, MHZ, MM, V_PER_M, Quantity, quantity, quotient, snap

FIELDS: tuple[Field, ...] = ("E", "H")
IMPEDANCE = 377
"""Of free space, in ohms: a plane wave has S = E² / 377 = 377 H²."""
NEEDS_FIELDS = "it leaves nerve stimulation open below 10 MHz, which needs measured fields"
_BOTH_FIELDS_UP_TO_MHZ = 300


@dataclass(frozen=True)
class FieldLimit:
    field: Field
    effect: Effect | None
    """None for a limit on peaks, which enters no sum."""
    table: FrequencyTable
    provision: Provision

    def rows_in(self, band: Band) -> list[Row]:
        table = self.table
        return [row for row in table.rows if replace(table, rows=(row,)).touches(band)]


def field_limit(
    field: Field,
    effect: Effect | None,
    provision: Provision,
    *rows: tuple[float, float, Formula],
    edge_goes_up: bool = False,
) -> FieldLimit:
    """Each row is from MHz, to MHz, and the limit in V/m or A/m."""
    unit = V_PER_M if field == "E" else A_PER_M
    table = FrequencyTable(unit, tuple(Row(*row) for row in rows), edge_goes_up)
    return FieldLimit(field, effect, table, provision)


def plane_wave(row: Row, field: Field, watts_per_m2: float = 1) -> tuple[float, float, Formula]:
    """A row's limit on a field: the printed one, or else that of a wave of its power density."""
    printed, density = row.e_field if field == "E" else row.h_field, row.limit
    scale = watts_per_m2 * (IMPEDANCE if field == "E" else 1 / IMPEDANCE)
    coefficient = math.sqrt(density.coefficient / density.divisor * scale)
    return row.low, row.high, printed or Formula(coefficient, density.exponent / 2, per=density.per)


@dataclass(frozen=True)
class FieldTest:
    """The highest reading of one field against one limit."""

    against: FieldLimit
    probe: Probe
    reading: Quantity
    factor: float
    """The tune-up, and for heating the duty cycle, as a ratio of power."""
    row: Row
    frequency: Quantity
    limit: Quantity

    @property
    def value(self) -> Quantity:
        value: Quantity = self.reading * math.sqrt(self.factor)
        return value

    @property
    def ratio(self) -> float:
        return quotient(self.value, self.limit)

    @property
    def passes(self) -> bool:
        return within_limit(self.ratio)


@dataclass(frozen=True)
class FieldsWorking:
    tests: tuple[FieldTest, ...]
    worst: FieldTest
    limits: tuple[FieldLimit, ...]
    """All that apply, even to a field that was not read."""


@dataclass(frozen=True)
class Stimulation:
    """Below this frequency a source is not settled by heating alone."""

    below_mhz: float
    exemption: Callable[[Exposure[Any]], Check | str]
    """What settles nerve stimulation without readings, or else why a method does not apply."""


class MeasuredFields(Method[Readings]):
    name = "fields"
    title = "Measured fields"
    takes = Readings
    are_limits = False
    """They are the exposure limits themselves, not reference levels."""

    def __init__(
        self,
        limits: Mapping[Population, Sequence[FieldLimit]],
        stimulation: Stimulation | None = None,
    ) -> None:
        self.limits = limits
        self.stimulation = stimulation

    def near_the_body(self, exposure: Exposure[Readings]) -> str | None:
        """Why the fields cannot settle this portable source, if they cannot."""
        return None

    def provisions(self, exposure: Exposure[Readings]) -> tuple[Provision, ...]:
        """Any that the result rests on beside the limits."""
        return ()

    def applying(self, exposure: Exposure[Readings]) -> Sequence[FieldLimit]:
        """Those that the band meets. A coil's exemption stands in for the stimulation levels."""
        is_steady = exposure.emission.share == 1
        limits = [
            each
            for each in self.limits[exposure.population]
            if each.table.touches(exposure.band) and not (each.effect is None and is_steady)
        ]
        heating = [each for each in limits if each.effect is not Effect.STIMULATION]
        return heating if heating and self._exempt_coil(exposure) else limits

    def _exempt_coil(self, exposure: Exposure[Readings]) -> tuple[Check, ...]:
        is_low = self.stimulation and exposure.band.mhz[0] < self.stimulation.below_mhz
        found = self.stimulation.exemption(exposure) if self.stimulation and is_low else None
        return (found,) if isinstance(found, Check) and found.passes else ()

    def obstacle(self, exposure: Exposure[Readings]) -> str | None:
        if exposure.body is Body.IMPLANT:
            return "it is not open to implants"
        if not exposure.emission.probes:
            return "it needs a charger's measured E and H fields"
        rows = [row for each in self.limits[exposure.population] for row in each.table.rows]
        return outside(exposure.band, min(r.low for r in rows), max(r.high for r in rows)) or (
            None if any(self.tests(exposure)) else "it has no limit for the field that was read"
        )

    def compare(self, exposure: Exposure[Readings]) -> Comparison:
        tests = tuple(self.tests(exposure))
        worst = max(tests, key=lambda test: snap(test.ratio))
        held_to_sar = self.near_the_body(exposure) if exposure.portable else None
        return Comparison(
            method=self,
            provision=worst.against.provision,
            frequency=worst.frequency,
            value=worst.value,
            limit=worst.limit,
            conclusive=self.are_limits and not held_to_sar,
            unmet=held_to_sar or self.not_shown(exposure),
            checks=self._exempt_coil(exposure),
            also=(*dict.fromkeys(t.against.provision for t in tests), *self.provisions(exposure)),
            cautions=tuple(self.cautions(exposure, tests)),
            working=FieldsWorking(tests, worst, tuple(self.applying(exposure))),
        )

    def nerve_checks(self, exposure: Exposure[Any]) -> tuple[Check, ...] | str:
        """For a source whose heating another method settles; or why that one does not apply."""
        if self.stimulation is None or exposure.band.mhz[0] >= self.stimulation.below_mhz:
            return ()
        exempt = self.stimulation.exemption(exposure)
        if exposure.readings is None or self._exempt_coil(exposure):
            return exempt if isinstance(exempt, str) else (exempt,)
        read = replace(exposure, emission=exposure.readings)
        if gap := self.not_shown(read):
            return f"it leaves nerve stimulation open, as {gap}"
        return tuple(
            Check(
                kind=test.against.field,
                provision=test.against.provision,
                value=test.value,
                limit=test.limit,
                follows_power=False,
                min_separation=exposure.separation if test.passes else None,
                working=test,
            )
            for test in self.tests(read)
            if test.against.effect is Effect.STIMULATION
        )

    def tests(self, exposure: Exposure[Readings]) -> Iterator[FieldTest]:
        readings = exposure.emission
        for limit in self.applying(exposure):
            probes = counted(readings.probes, limit.field, exposure.separation)
            if (highest := replace(readings, probes=probes).highest(limit.field)) is None:
                continue
            lowest, mhz, row = limit.table.lowest(exposure.band)
            factor = readings.tune_up * (readings.share if limit.effect is Effect.HEATING else 1)
            at = quantity(mhz, MHZ)
            yield FieldTest(limit, *highest, factor, row, at, quantity(lowest, limit.table.unit))

    def not_shown(self, exposure: Exposure[Readings]) -> str | None:
        """What further readings would have to show, as a clause."""
        needed = {each.field for each in self.applying(exposure)}
        for field in (field for field in FIELDS if field in needed):
            probes = [probe for probe in exposure.emission.probes if probe.of(field) is not None]
            if not probes and not _is_plane_wave(exposure):
                return f"the {field} field was not read, and E and H must each pass"
            if (nearest := _nearest(probes, exposure)) is not None:
                return (
                    f"the nearest {field} reading is from {nearest.m_as(CM):g} cm, which does not "
                    f"show the field at {exposure.separation.m_as(CM):g} cm"
                )
        # Labs read a charger's top at 20 cm and its sides nearer; beyond that is a gap.
        reach = replace(exposure, separation=max(exposure.separation, MOBILE_FROM))
        if farther := _read_only_further(reach):
            return (
                f"at {', '.join(farther)} the fields were read only from further away than "
                f"{reach.separation.m_as(CM):g} cm"
            )
        return None

    def cautions(
        self, exposure: Exposure[Readings], tests: Sequence[FieldTest]
    ) -> Iterator[Caution]:
        farther = _read_only_further(exposure)
        if farther and not self.not_shown(exposure):
            message = (
                f"at {', '.join(farther)} the fields were read only from further away than "
                f"{exposure.separation.m_as(CM):g} cm, so people must keep that further distance"
            )
            yield Caution("read-further-away", message)

    def over_but_exempt(self, exposure: Exposure[Any]) -> tuple[Caution, ...]:
        """Readings that only a coil's exemption answers must not pass unremarked."""
        if exposure.readings is None or not self._exempt_coil(exposure):
            return ()
        tests = self.tests(replace(exposure, emission=exposure.readings, coil=None))
        over = [t for t in tests if t.against.effect is Effect.STIMULATION and not t.passes]
        if not over:
            return ()
        worst = max(over, key=lambda test: test.ratio)
        message = (
            f"the {worst.against.field} field is {worst.ratio:.2f} times its reference level for "
            "nerve stimulation; only the coil's exemption settles that, so check its figures"
        )
        return (Caution("coil-over-levels", message),)

    def term(self, exposure: Exposure[Readings], comparison: Comparison) -> Term | None:
        heating = self.term_in(Sum(comparison.provision), exposure, comparison)
        return heating or Term(comparison.value, comparison.limit, weight=0)

    def term_in(
        self, total: Sum, exposure: Exposure[Readings], comparison: Comparison
    ) -> Term | None:
        """Heating goes with the square of a field, and stimulation with the field itself."""
        tests = [test for test in self.tests(exposure) if test.against.effect is total.effect]
        own = [test for test in tests if test.against.field == total.field]
        # Where one field is enough it is a plane wave, whose other field has the same ratio.
        is_wave = exposure.band.mhz[0] > _BOTH_FIELDS_UP_TO_MHZ
        counted = own or (tests if total.field is None or is_wave else [])
        if not counted:
            is_heating = total.effect is Effect.HEATING
            return None if is_heating else super().term_in(total, exposure, comparison)
        worst = max(counted, key=lambda test: test.ratio)
        return Term(worst.value, worst.limit, exponent=2 if total.effect is Effect.HEATING else 1)

    def headroom(self, exposure: Exposure[Readings], comparison: Comparison) -> None:
        return None

    def min_separation(
        self, exposure: Exposure[Readings], comparison: Comparison
    ) -> Quantity | None:
        """The nearest distance from which every position was read, and passes."""
        own, readings = exposure.separation, exposure.emission
        probes = tuple(replace(p, distance=_distance(p, own)) for p in readings.probes)
        distances = {_distance(probe, own).m_as(MM) for probe in probes} | {own.m_as(MM)}
        for distance in (quantity(mm, MM) for mm in sorted(distances)):
            there = replace(
                exposure, separation=distance, emission=replace(readings, probes=probes)
            )
            if (distance >= own or not _read_only_further(there)) and self.compare(there).passes:
                return distance
        return None


def _is_plane_wave(exposure: Exposure[Readings]) -> bool:
    band = exposure.band
    return band.mhz[0] > _BOTH_FIELDS_UP_TO_MHZ and exposure.separation >= band.near_field


def counted(probes: Sequence[Probe], field: Field, separation: Quantity) -> tuple[Probe, ...]:
    """Those that read a field, less any that the same position and state has a better one for.

    A reading from nearer than the separation stands in for one at it, unless one lies between.
    """
    mm = separation.m_as(MM)
    read = [(p, _distance(p, separation).m_as(MM)) for p in probes if p.of(field) is not None]
    start: dict[object, float] = {}
    for probe, at in read:
        if probe.position and at <= mm:
            start[probe.position, probe.state] = max(
                at, start.get((probe.position, probe.state), 0)
            )
    return tuple(probe for probe, at in read if at >= start.get((probe.position, probe.state), 0))


def _distance(probe: Probe, separation: Quantity) -> Quantity:
    return separation if probe.distance is None else probe.distance


def _read_only_further(exposure: Exposure[Readings]) -> list[str]:
    """The positions at which a field was read, but not from as near as the separation."""
    read: dict[tuple[str, Field], list[Probe]] = {}
    for probe in exposure.emission.probes:
        for field in (field for field in FIELDS if probe.of(field) is not None):
            read.setdefault((probe.position or "", field), []).append(probe)
    far = (key[0] for key, own in read.items() if _nearest(own, exposure) is not None)
    return list(dict.fromkeys(filter(None, far)))


def _nearest(probes: Sequence[Probe], exposure: Exposure[Readings]) -> Quantity | None:
    """The nearest distance read, if even that is beyond the separation."""
    nearest = min((_distance(probe, exposure.separation) for probe in probes), default=None)
    return nearest if nearest is not None and nearest > exposure.separation else None
