"""A finding at other distances, as its own method works it out.

Nothing is known here of where a rule has steps or ends: they are found by looking closer wherever
the curve is not straight.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from rfreport.rules.exposure import Exposure
from rfreport.rules.method import Comparison, Method
from rfreport.rules.rule_set import RuleSet
from rfreport.units import MM, quantity

_FIRST_STEPS = 12
_FINEST = 1 / 1500
"""Of the whole range: a step this narrow is drawn upright."""
_OFF_CENTRE = 0.382
"""The middle of an even staircase lies on the straight line between its ends; this does not."""
_BEND, _RISE = 0.006, 1.4
"""The rise is limited too, because a straight line bends on a logarithmic axis."""


@dataclass(frozen=True)
class Sample:
    mm: float
    comparison: Comparison | None
    """None where the method does not apply."""


def trace(
    method: Method[Any], exposure: Exposure[Any], rule_set: RuleSet, end_mm: float
) -> list[Sample]:
    """From 0 mm to `end_mm`, through the exposure's own separation."""

    def sample(mm: float) -> Sample:
        moved = replace(exposure, separation=quantity(mm, MM))
        found = rule_set.attempt(method, moved) if method in rule_set.order(moved) else None
        return Sample(mm, found if isinstance(found, Comparison) else None)

    grid = {end_mm * count / _FIRST_STEPS for count in range(_FIRST_STEPS + 1)}
    first = [sample(mm) for mm in sorted(grid | {exposure.separation.m_as(MM)})]
    samples = first[:1]
    for near, far in pairwise(first):
        samples += _refined(near, far, sample, end_mm * _FINEST)
    return samples


def _refined(
    near: Sample, far: Sample, sample: Callable[[float], Sample], finest: float
) -> Iterator[Sample]:
    """The samples that it takes to get from `near` to `far`, with `far`."""
    if far.mm - near.mm > finest:
        between = sample(near.mm + (far.mm - near.mm) * _OFF_CENTRE)
        if not _straight(near.comparison, between.comparison, far.comparison):
            yield from _refined(near, between, sample, finest)
            yield from _refined(between, far, sample, finest)
            return
    yield far


def _straight(*three: Comparison | None) -> bool:
    found = [each for each in three if each is not None]
    if len(found) < len(three):
        return not found
    values = [each.value.magnitude for each in found]
    limits = [each.limit.magnitude for each in found]
    return all(
        abs(near + (far - near) * _OFF_CENTRE - between) <= _BEND * between
        and max(near, far) <= _RISE * min(near, far)
        for near, between, far in (values, limits)
    )
