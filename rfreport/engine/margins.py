"""How far a source or a group is from its limit, under the methods in use."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from rfreport.engine.caps import cap_eirp
from rfreport.engine.finding import Finding
from rfreport.engine.groups import Findings, GroupResult
from rfreport.engine.power import array_factor
from rfreport.rules.density import PowerDensity
from rfreport.rules.emission import Radiating
from rfreport.rules.method import Comparison
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.sums import Effect
from rfreport.rules.verdict import within_limit
from rfreport.units import MM, MW, Quantity, magnitude, quantity, quotient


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


@dataclass(frozen=True)
class Share:
    """What the other members leave to a radio in the tightest of its sums."""

    left: float
    is_mixed: bool


def source_margins(findings: Sequence[Finding], share: Share | None, rule_set: RuleSet) -> Margins:
    source, chain = findings[0].source, findings[0].chain
    cap_gain = None
    power = None if chain.power_is_assumed else chain.burst_power
    if rule_set.caps_cellular_power and power is not None and (cap := cap_eirp(source)) is not None:
        cap_gain = _gain_for(quotient(cap, power), findings[0])
    pairs = [(finding, finding.comparison) for finding in findings if finding.comparison]
    if len(pairs) < len(findings):
        return Margins(cap_gain=cap_gain)

    headroom = _of_all(min, (_headroom(finding, found) for finding, found in pairs))
    max_gain = _max_gain(pairs, None, rule_set)
    return Margins(
        min_separation=_min_separation(pairs, rule_set),
        max_power=None
        if headroom is None or chain.burst_power is None
        else quantity(magnitude(chain.burst_power, MW) * headroom, MW),
        max_gain=max_gain,
        co_located_gain=max_gain if share is None else _max_gain(pairs, share, rule_set),
        cap_gain=cap_gain,
    )


def shares_left(groups: Sequence[GroupResult]) -> dict[str, Share]:
    """For each radio that is in a sum."""
    shares: dict[str, Share] = {}
    for group in groups:
        for total in (each for each in group.sums if each.effect is Effect.HEATING):
            for member, left in zip(group.members, total.room, strict=True):
                for name in member:
                    known = shares.get(name, Share(1, is_mixed=False))
                    shares[name] = Share(min(left, known.left), total.is_mixed or known.is_mixed)
    return shares


def group_min_separation(group: GroupResult, findings: Findings) -> Quantity | None:
    """One distance for all members at which their power densities add to the limit."""
    squares, floors = [], []
    for member in group.members:
        reaches = []
        for finding in (finding for name in member for finding in findings[name]):
            found = finding.comparison
            method = found.method if found else None
            if not (found and isinstance(method, PowerDensity) and method.inverse_square):
                return None
            reaches.append(found.ratio * magnitude(method.distance(finding.exposure), MM) ** 2)
            floors.append(_needed_mm(finding, found))
        squares.append(max(reaches))
    mm = _of_all(max, [math.sqrt(sum(squares)), *floors])
    return None if mm is None else quantity(mm, MM)


def _of_all(pick: Callable[[list[float]], float], values: Iterable[float | None]) -> float | None:
    """Every band and limit must pass, so one without an answer leaves the source without one."""
    listed = list(values)
    known = [value for value in listed if value is not None]
    return pick(known) if known and len(known) == len(listed) else None


def _needed_mm(finding: Finding, found: Comparison) -> float | None:
    """A limit that is met whatever the distance sets no bound."""
    own = found.method.min_separation(finding.exposure, found)
    needs = [(own, within_limit(found.ratio))]
    needs += [(check.min_separation, check.passes) for check in found.checks]
    bounds = (need for need, passes in needs if need is not None or not passes)
    return _of_all(max, (None if need is None else magnitude(need, MM) for need in bounds))


def _min_separation(
    pairs: Sequence[tuple[Finding, Comparison]], rule_set: RuleSet
) -> Quantity | None:
    needs = [(_needed_mm(finding, found), found) for finding, found in pairs]
    mm = _of_all(max, (need for need, found in needs if need is not None or not found.passes))
    if mm is None:
        return None
    distance = quantity(mm, MM)
    # One band may need a distance at which another band's method no longer holds.
    if len(pairs) > 1 and distance > pairs[0][0].exposure.separation:
        for finding, found in pairs:
            there = replace(finding.exposure, separation=distance)
            same = (each for each in rule_set.order(there) if each.name == found.method.name)
            if all(isinstance(rule_set.attempt(method, there), str) for method in same):
                return None
    return distance


def _room_in_checks(found: Comparison) -> float | None:
    """The factor on the power that its second limits allow; None if no power meets them."""
    if not all(check.passes or check.follows_power for check in found.checks):
        return None
    return min((1 / check.ratio for check in found.checks if check.follows_power), default=math.inf)


def _headroom(finding: Finding, found: Comparison) -> float | None:
    return _of_all(min, (found.method.headroom(finding.exposure, found), _room_in_checks(found)))


def _max_gain(
    pairs: Sequence[tuple[Finding, Comparison]], share: Share | None, rule_set: RuleSet
) -> float | None:
    chain = pairs[0][0].chain
    # A radiated figure already includes the antenna.
    if chain.conducted is None or chain.burst_power is None or (share and share.left <= 0):
        return None
    # A band that passes whatever the gain sets no bound.
    pairs = [(f, found) for f, found in pairs if found.method.needs_eirp or not found.passes]
    allowed = _of_all(min, (_max_burst_mw(f, found, share, rule_set) for f, found in pairs))
    measured = chain.eirp_by_radiated
    if allowed is None or (measured is not None and not within_limit(measured.m_as(MW) / allowed)):
        return None
    return _gain_for(allowed / magnitude(chain.burst_power, MW), pairs[0][0])


def _max_burst_mw(
    finding: Finding, found: Comparison, share: Share | None, rule_set: RuleSet
) -> float | None:
    """The highest burst EIRP that passes at this conducted power."""
    powers, room = finding.exposure.emission, _room_in_checks(found)
    if not isinstance(powers, Radiating) or room is None:
        return None
    ratio = _ratio_for(finding, found, share, rule_set)
    if (eirp := found.method.max_eirp(finding.exposure, found, ratio)) is None:
        return None
    # A second limit on the greater of P and EIRP is not met by less gain alone.
    if room < 1 and found.rests_on_power:
        return None
    return min(magnitude(eirp, MW), magnitude(powers.eirp, MW) * room) / powers.share


def _ratio_for(
    finding: Finding, found: Comparison, share: Share | None, rule_set: RuleSet
) -> float:
    if share is None:
        return 1
    mixed = rule_set.mixed_sum if share.is_mixed else None
    term = mixed.term(finding.exposure, found) if mixed else finding.term
    if term is None or not term.proportional:
        return 1
    return min(share.left * found.ratio / term.value, 1)


def _gain_for(eirp_over_power: float, finding: Finding) -> float:
    """The gain of each antenna."""
    return eirp_over_power * finding.source.cable_loss / array_factor(finding.source)
