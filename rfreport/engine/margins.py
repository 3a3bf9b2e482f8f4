"""How far a source or a group is from its limit, under the methods in use."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from rfreport.engine.caps import cap_eirp
from rfreport.engine.finding import Finding
from rfreport.engine.groups import Findings, GroupResult
from rfreport.engine.power import array_factor
from rfreport.rules.method import Comparison
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import within_limit
from rfreport.units import MM, Quantity, quantity, quotient

_T = TypeVar("_T")


@dataclass(frozen=True)
class Margins:
    """Each is None if it plays no part or no value passes. Gains are linear, of each antenna."""

    min_separation: Quantity | None = None
    max_power: Quantity | None = None
    """Conducted burst power, with tune-up."""
    max_gain: float | None = None
    co_located_gain: float | None = None
    """The highest that also keeps every group of this radio within its sum."""
    cap_gain: float | None = None

    @property
    def allowed_gain(self) -> float | None:
        return self._capped(self.max_gain)

    @property
    def allowed_co_located_gain(self) -> float | None:
        return self._capped(self.co_located_gain)

    def _capped(self, gain: float | None) -> float | None:
        return gain and min(gain, self.cap_gain or math.inf)


def source_margins(findings: Sequence[Finding], share: float | None, rule_set: RuleSet) -> Margins:
    """`share` is what the other members leave of the radio's tightest sum, if it is in one."""
    source, chain = findings[0].source, findings[0].chain
    cap_gain = None
    power_is_known = chain.burst_power is not None and not chain.power_is_assumed
    if rule_set.caps_cellular_power and power_is_known and (cap := cap_eirp(source)) is not None:
        cap_gain = _gain_for(cap * chain.duty_cycle, findings[0])
    pairs = [(finding, finding.comparison) for finding in findings if finding.comparison]
    if len(pairs) < len(findings):
        return Margins(cap_gain=cap_gain)

    headroom = _of_all(min, (found.method.headroom(f.exposure, found) for f, found in pairs))
    return Margins(
        min_separation=_min_separation(pairs, rule_set),
        max_power=None
        if headroom is None or chain.burst_power is None
        else chain.burst_power * headroom,
        max_gain=_max_gain(pairs, None),
        co_located_gain=_max_gain(pairs, share) if share is None or share > 0 else None,
        cap_gain=cap_gain,
    )


def shares_left(groups: Sequence[GroupResult]) -> dict[str, float]:
    """For each radio that is in a sum, what the other members leave to it in its tightest one."""
    shares: dict[str, float] = {}
    for group in (group for group in groups if group.cleared_by is None):
        for member, finding in zip(group.members, group.worst, strict=True):
            # Nothing is known to be left of a sum that cannot be formed.
            left = (
                0 if group.sum is None or not finding.term else 1 - group.sum + finding.term.value
            )
            shares |= {name: min(left, shares.get(name, 1)) for name in member}
    return shares


def group_min_separation(group: GroupResult, findings: Findings) -> Quantity | None:
    """One distance for all members at which their power densities add to the limit."""
    squares, floors = [], []
    for member in group.members:
        reaches = []
        for finding in (finding for name in member for finding in findings[name]):
            found = finding.comparison
            if found is None or not found.method.inverse_square:
                return None
            reaches.append(found.ratio * found.working["distance"].m_as(MM) ** 2)
            floors.append(found.method.min_separation(finding.exposure, found))
        squares.append(max(reaches))
    return _of_all(max, [quantity(math.sqrt(sum(squares)), MM), *floors])


def _of_all(pick: Callable[[list[_T]], _T], values: Iterable[_T | None]) -> _T | None:
    """Every band must pass, so one without an answer leaves the source without one."""
    listed = list(values)
    known = [value for value in listed if value is not None]
    return pick(known) if known and len(known) == len(listed) else None


def _min_separation(
    pairs: Sequence[tuple[Finding, Comparison]], rule_set: RuleSet
) -> Quantity | None:
    needs = [(found.method.min_separation(f.exposure, found), found) for f, found in pairs]
    # A band that passes whatever the distance sets no bound.
    bounds = [need for need, found in needs if need is not None or not found.passes]
    distance = _of_all(max, bounds)
    # One band may need a distance at which another band's method no longer holds.
    if len(pairs) > 1 and distance is not None and distance > pairs[0][0].exposure.separation:
        for finding, found in pairs:
            there = replace(finding.exposure, separation=distance)
            methods = (method for method in rule_set.order(there) if not method.obstacle(there))
            if all(method.name != found.method.name for method in methods):
                return None
    return distance


def _max_gain(pairs: Sequence[tuple[Finding, Comparison]], share: float | None) -> float | None:
    first = pairs[0][0]
    if first.chain.conducted is None:
        return None  # a radiated figure already includes the antenna
    # A band that passes whatever the gain sets no bound.
    pairs = [(f, found) for f, found in pairs if found.method.needs_eirp or not found.passes]
    allowed = _of_all(
        min,
        (found.method.max_eirp(f.exposure, found, _ratio_for(f, share)) for f, found in pairs),
    )
    if allowed is None:
        return None
    measured = first.chain.eirp_by_radiated
    if measured is not None and not within_limit(
        quotient(measured, allowed) * first.chain.duty_cycle
    ):
        return None
    return _gain_for(allowed, first)


def _ratio_for(finding: Finding, share: float | None) -> float:
    if share is None or finding.term is None or finding.term.weight is None:
        return 1
    return min(share / finding.term.weight, 1)


def _gain_for(eirp: Quantity, finding: Finding) -> float:
    """The gain of each antenna that gives this time-averaged EIRP."""
    source = finding.source
    return quotient(eirp, finding.exposure.power) * source.cable_loss / array_factor(source)
