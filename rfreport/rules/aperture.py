"""A dish, by the regions of OET Bulletin 65, section 2, equations 11 to 18."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from rfreport.rules.density import DensityWorking, PowerDensity, compliance_distance
from rfreport.rules.emission import Dish, Radiating
from rfreport.rules.exposure import Band, Exposure, Population
from rfreport.rules.method import Check, Comparison
from rfreport.rules.provision import Caution, Provision, Sourcing
from rfreport.rules.verdict import Verdict, judge
from rfreport.units import (
    MM,
    MW,
    W_PER_M2,
    M,
    Quantity,
    Unit,
    W,
    from_db,
    quantity,
    quotient,
    to_db,
)

APERTURE = Provision("Aperture antennas", "OET Bulletin 65, section 2", Sourcing.SECONDARY)
USUAL_EFFICIENCY = 0.65
_EFFICIENCIES_AGREE = 0.1
_LEAST_LIKELY_EFFICIENCY = 0.25
_OFF_AXIS = 100
"""One diameter from the beam's centre, the near field is at least 20 dB lower."""
_ENVELOPE_AT_1_DEGREE = from_db(32)
"""The side lobes are within 32 − 25 log θ dBi, from θ = 1°."""


def far_field_start(diameter: Quantity, wavelength: Quantity) -> Quantity:
    """Rff = 0.6 D² / λ."""
    return quantity(0.6 * diameter.m_as(MM) ** 2 / wavelength.m_as(MM), MM)


def efficiency_for(gain: float, diameter: Quantity, wavelength: Quantity) -> float:
    """η = G λ² / (πD)²."""
    return gain * (quotient(wavelength, diameter) / math.pi) ** 2


def probable_far_field(gain: float, band: Band) -> Quantity:
    """Of a dish of the usual efficiency that has this gain."""
    diameter: Quantity = band.wavelength * math.sqrt(gain / USUAL_EFFICIENCY) / math.pi
    return far_field_start(diameter, band.wavelength)


@dataclass(frozen=True)
class Beam:
    """On the axis, at one frequency."""

    dish: Dish
    frequency: Quantity
    wavelength: Quantity
    power: Quantity
    """Into the feed, after line loss."""
    gain: float
    reflection: float

    @property
    def efficiency(self) -> float:
        return self.dish.efficiency or min(self.efficiency_by_gain, 1)

    @property
    def efficiency_by_gain(self) -> float:
        return efficiency_for(self.gain, self.dish.diameter, self.wavelength)

    @property
    def near_field_end(self) -> Quantity:
        """Rnf = D² / 4λ."""
        return quantity(self.dish.diameter.m_as(MM) ** 2 / (4 * self.wavelength.m_as(MM)), MM)

    @property
    def far_field_start(self) -> Quantity:
        return far_field_start(self.dish.diameter, self.wavelength)

    @property
    def area(self) -> Quantity:
        return quantity(math.pi * self.dish.diameter.m_as(M) ** 2 / 4, M**2)

    @property
    def side_lobe_gain(self) -> float:
        return min(_ENVELOPE_AT_1_DEGREE, self.gain)

    def over_area(self, times: float, diameter: Quantity) -> Quantity:
        """So many times P / A."""
        area = math.pi * diameter.m_as(M) ** 2 / 4
        return quantity(times * self.power.m_as(W) / area, W_PER_M2)

    @property
    def near(self) -> Quantity:
        """Snf = 16ηP / πD²."""
        return self.over_area(4 * self.efficiency * self.reflection, self.dish.diameter)

    def far(self, distance: Quantity) -> Quantity:
        """S = PG / 4πR²."""
        watts = self.power.m_as(W) * self.gain * self.reflection
        return quantity(watts / (4 * math.pi * distance.m_as(M) ** 2), W_PER_M2)

    def at(self, distance: Quantity) -> tuple[str, Quantity]:
        """The region whose formula counts, and the density."""
        if distance >= self.far_field_start:
            return "far field", self.far(distance)
        region, density = "near field", self.near
        if distance > self.near_field_end:
            region, density = "transition", self.near * quotient(self.near_field_end, distance)
        # The formulas do not meet at Rff, and a nearer place must never read lower.
        at_start = self.far(self.far_field_start)
        return (region, density) if density >= at_start else ("start of the far field", at_start)

    def reach(self, limit: Quantity) -> Quantity:
        """0 if the whole beam is within the limit."""
        return self.falls_to(limit)[1]

    def falls_to(self, limit: Quantity) -> tuple[str | None, Quantity]:
        """The region in which the density comes within the limit for good, and the distance."""
        if self.far(self.far_field_start) > limit:
            return "far field", compliance_distance(self.power * self.gain * self.reflection, limit)
        if self.near > limit:
            falls_to_it: Quantity = self.near_field_end * quotient(self.near, limit)
            return "transition", min(falls_to_it, self.far_field_start)
        return None, quantity(0, MM)


@dataclass(frozen=True)
class Region:
    name: str
    start: Quantity | None
    end: Quantity | None
    """Along the beam. None where it has no end, or is no stretch of the beam."""
    density: Quantity
    """The highest in it."""
    verdict: Verdict

    def against(self, limit: Quantity) -> Verdict:
        return judge(quotient(self.density, limit), conclusive=True)


@dataclass(frozen=True)
class Tier:
    """One population's limit, and the safe distance on the axis."""

    population: Population
    limit: Quantity
    beam: Beam
    """At the edge of the band that reaches furthest."""
    region: str | None
    distance: Quantity


@dataclass(frozen=True)
class ApertureWorking(DensityWorking):
    beam: Beam
    """At the edge of the band that is densest at the separation."""
    region: str
    regions: tuple[Region, ...]
    beams: tuple[Beam, ...]
    limits: Mapping[Population, Quantity]

    @property
    def tiers(self) -> list[Tier]:
        tiers = []
        for population, limit in self.limits.items():
            reaches = [(beam, *beam.falls_to(limit)) for beam in (self.beam, *self.beams)]
            tiers.append(Tier(population, limit, *max(reaches, key=lambda each: each[2])))
        return tiers


class Aperture(PowerDensity):
    name = "aperture"
    title = "Aperture antenna"
    far_field = False
    inverse_square = False

    def __init__(self, density: PowerDensity) -> None:
        """It shares the limits, second limits and reflection of a rule set's power density."""
        super().__init__(density.limits)
        self.plain = density

    def is_for(self, exposure: Exposure[Radiating]) -> bool:
        return exposure.dish is not None

    def reflection(self, exposure: Exposure[Radiating]) -> float:
        return self.plain.reflection(exposure)

    def beams(self, exposure: Exposure[Radiating]) -> list[Beam]:
        """At each edge of the band: the near field is densest at one and longest at the other."""
        dish, eirp, gain = exposure.dish, exposure.emission.eirp, exposure.emission.gain
        if dish is None or gain is None:
            return []
        power, reflection = quantity(eirp.m_as(MW) / gain, MW), self.reflection(exposure)
        return [
            Beam(dish, edge, Band(edge, edge).wavelength, power, gain, reflection)
            for edge in (exposure.band.low, exposure.band.high)
        ]

    def density(self, exposure: Exposure[Radiating], unit: Unit) -> Quantity:
        return max(beam.at(exposure.separation)[1] for beam in self.beams(exposure)).to(unit)

    def reach(self, exposure: Exposure[Radiating], limit: Quantity) -> Quantity:
        return max(beam.reach(limit) for beam in self.beams(exposure))

    def checks(self, exposure: Exposure[Radiating]) -> tuple[Check, ...]:
        return self.plain.second_limits(exposure, self)

    def compare(self, exposure: Exposure[Radiating]) -> Comparison:
        found, distance = super().compare(exposure), exposure.separation
        beams = self.beams(exposure)
        beam = max(beams, key=lambda each: each.at(distance)[1])
        working = ApertureWorking(
            **vars(found.working),
            beam=beam,
            region=beam.at(distance)[0],
            regions=_regions(beam, found.limit),
            beams=tuple(beams),
            limits=self._tier_limits(exposure, found.limit),
        )
        cautions = found.cautions + _doubtful_efficiency(beams)
        cautions += (
            _hot_parts(working.regions, found.limit, exposure.population) if found.passes else ()
        )
        return replace(found, also=(APERTURE, *found.also), cautions=cautions, working=working)

    def _tier_limits(
        self, exposure: Exposure[Radiating], own: Quantity
    ) -> dict[Population, Quantity]:
        """The other tier's too, unless its averaging time could make the power another."""
        limits = {
            population: each.table.strictest(exposure.band).limit
            for population, each in self.limits.items()
            if not each.table.outside(exposure.band)
        }
        is_one = exposure.emission.duty.timings or all(each == own for each in limits.values())
        return {exposure.population: own} if is_one else limits

    def max_eirp(self, exposure: Exposure[Radiating], comparison: Comparison, ratio: float) -> None:
        """Another gain is another dish."""
        return


def _regions(beam: Beam, limit: Quantity) -> tuple[Region, ...]:
    dish, zero = beam.dish, quantity(0, MM)
    near_end, far_start = beam.near_field_end, beam.far_field_start
    far = beam.far(far_start)
    feed = None if dish.feed_diameter is None else beam.over_area(4, dish.feed_diameter)
    rows: list[tuple[str, Quantity | None, Quantity | None, Quantity | None]] = [
        ("near field", zero, near_end, beam.near),
        ("transition", near_end, far_start, beam.near),
        ("far field", far_start, None, far),
        ("feed", None, None, feed),
        ("reflector surface", None, None, beam.over_area(4, dish.diameter)),
        ("reflector to ground", None, None, beam.over_area(1, dish.diameter)),
        ("near field, off axis", zero, far_start, beam.near / _OFF_AXIS),
        ("far field, off axis", far_start, None, far * beam.side_lobe_gain / beam.gain),
    ]
    return tuple(
        Region(name, start, end, at.to(limit.units), judge(quotient(at, limit), conclusive=True))
        for name, start, end, at in rows
        if at is not None
    )


def _hot_parts(
    regions: tuple[Region, ...], limit: Quantity, population: Population
) -> tuple[Caution, ...]:
    """A pass in the beam says nothing of the places that are no stretch of it."""
    over = [
        f"{each.name} ({quotient(each.density, limit):,.2f} times)"
        for each in regions
        if each.start is None and each.verdict is not Verdict.PASS
    ]
    message = (
        f"the {population} limit is exceeded at the dish itself: {', '.join(over)}; "
        "people must be kept from there while it transmits"
    )
    return (Caution("over-at-the-dish", message),) if over else ()


def _doubtful_efficiency(beams: list[Beam]) -> tuple[Caution, ...]:
    given = beams[0].dish.efficiency
    highest, lowest = (beam.efficiency_by_gain for beam in beams)
    if given is None:
        if highest >= _LEAST_LIKELY_EFFICIENCY:
            return ()
        but = "which is low for a dish; if either figure is wrong, the density is understated"
    elif lowest * (1 - _EFFICIENCIES_AGREE) <= given <= highest * (1 + _EFFICIENCIES_AGREE):
        return ()
    else:
        but = f"but {100 * given:.3g} % is declared and used for the near field"
    message = (
        f"a gain of {to_db(beams[0].gain):.4g} dBi from this diameter is an efficiency of "
        f"{100 * highest:.3g} %, {but}"
    )
    return (Caution("efficiency-mismatch", message),)
