"""The SAR to peak location separation ratio: two hot spots far enough apart do not add."""

import math
from dataclasses import dataclass

from rfreport.rules.exposure import Body
from rfreport.rules.provision import Provision, Sourcing
from rfreport.units import MM, W_PER_KG, Quantity, quantity, snap

SPLSR = Provision(
    "SAR to peak location separation ratio", "KDB 447498 D01 v06, 4.3.2", Sourcing.UNVERIFIED
)
Point = tuple[Quantity, ...]
"""x, y and z."""


@dataclass(frozen=True)
class PeakPair:
    labels: tuple[str, str]
    sars: tuple[Quantity, Quantity]
    peaks: tuple[Point, Point]
    body: Body

    @property
    def distance(self) -> Quantity:
        first, second = ([axis.m_as(MM) for axis in peak] for peak in self.peaks)
        return quantity(math.dist(first, second), MM)

    @property
    def ratio(self) -> float:
        """(SAR1 + SAR2)^1.5 / R, in W/kg and mm."""
        total, mm = sum(sar.m_as(W_PER_KG) for sar in self.sars), self.distance.magnitude
        return math.pow(total, 1.5) / mm if mm else math.inf

    @property
    def limit(self) -> float:
        return 0.10 if self.body is Body.LIMB else 0.04

    @property
    def passes(self) -> bool:
        """The ratio is first rounded to two decimals, halves up."""
        return snap(self.ratio) < snap(self.limit + 0.005)
