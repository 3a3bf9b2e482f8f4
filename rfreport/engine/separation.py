"""`separation: auto`: the nearest mobile distance, in whole cm, that passes the device."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from rfreport.engine.finding import Conditions
from rfreport.engine.search import MOBILE_STAGES_CM, first_mobile_cm
from rfreport.engine.trial import strongest, trial_of
from rfreport.problems import SpecError
from rfreport.spec.device import Device
from rfreport.units import MM, Quantity, quantity


def placed(device: Device, auto: Quantity | None) -> Device:
    if auto is None:
        return device
    return device.with_sources(lambda s: replace(s, separation=auto) if s.separation is None else s)


def auto_separation(device: Device, assessments: Sequence[Conditions]) -> Quantity | None:
    """None if nothing asks for it. If no distance passes, the smallest that does all it can."""
    if all(source.separation is not None for source in device.sources):
        return None

    radios = (replace(radio, sources=tuple(strongest(radio.sources))) for radio in device.radios)
    deciding = replace(device, radios=tuple(radios))

    @cache
    def outcome(cm: int) -> tuple[float, float]:
        """How much does not pass at this distance, and the highest ratio."""
        there = placed(deciding, quantity(cm * 10, MM))
        try:
            trials = [trial_of(there, each) for each in assessments]
        except SpecError:
            return math.inf, 0
        return sum(each.failures for each in trials), max(each.highest_ratio for each in trials)

    nearest = MOBILE_STAGES_CM[0][0]
    failures, ratio = outcome(nearest)
    fewest = failures and min(outcome(high)[0] for _, high in MOBILE_STAGES_CM)
    guess = nearest if failures <= fewest else math.ceil(nearest * math.sqrt(ratio))
    cm = first_mobile_cm(lambda cm: outcome(cm)[0] <= fewest, guess=guess) or nearest
    return quantity(cm * 10, MM)
