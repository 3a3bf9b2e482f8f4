"""How much of an averaging time a source can be on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from rfreport.units import SECOND, Quantity, magnitude, quantity, snap

SHOWS = 5e-5
"""A worst window this close to the long-run mean prints as the same figure."""
SHORT_PULSE_S = 30e-6
"""A shorter pulse can be heard in the head, so some rules limit its energy."""


@dataclass(frozen=True)
class DutyCycle:
    """`on_time` and `period` are set only when it was typed as times."""

    fraction: float = 1.0
    """The long-run mean."""
    on_time: Quantity | None = None
    period: Quantity | None = None
    factors: tuple["DutyCycle", ...] = ()
    """Those of which it is the product, when it was typed as a list."""

    @property
    def timings(self) -> list[tuple[float, float]]:
        """On-time and period in seconds of each factor that has them, the slowest first."""
        timed = [
            (magnitude(each.on_time, SECOND), magnitude(each.period, SECOND))
            for each in self.factors or (self,)
            if each.on_time is not None and each.period is not None
        ]
        return sorted(timed, key=lambda timing: -timing[1])

    def worst_share(self, window: Quantity) -> float:
        """Of any stretch of that length (OET Bulletin 65, Supplement B).

        2 min on and 2 off is half of the time, but 4 min of the worst 6.
        """
        if not (timings := self.timings):
            return self.fraction
        seconds = magnitude(window, SECOND)
        untimed = self.fraction / math.prod(on / period for on, period in timings)
        return snap(untimed * _time_on(seconds, timings) / seconds)

    def rarer(self, fraction: float) -> "DutyCycle":
        """Brought down to this share. Short pulses keep their width, and come less often."""
        width = min((on for on, _ in self.timings), default=math.inf)
        if width >= SHORT_PULSE_S:
            return DutyCycle(fraction)
        return DutyCycle(fraction, quantity(width, SECOND), quantity(width / fraction, SECOND))


def _time_on(window: float, timings: Sequence[tuple[float, float]]) -> float:
    """n·on + min(on, T − n·period), where each burst may begin a faster cycle afresh."""
    if not timings:
        return window
    (on, period), faster = timings[0], timings[1:]
    whole = math.floor(snap(window / period))
    rest = min(on, max(window - whole * period, 0))
    return whole * _time_on(on, faster) + _time_on(rest, faster)
