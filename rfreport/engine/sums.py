"""The sums of a group: one for each effect, test position and extent, each at its worst."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

from rfreport.engine.finding import Finding
from rfreport.rules.emission import Readings
from rfreport.rules.exposure import Body, Population
from rfreport.rules.provision import Provision
from rfreport.rules.rule_set import MixedSum, RuleSet
from rfreport.rules.splsr import PeakPair
from rfreport.rules.sums import Effect, Sum, Term
from rfreport.rules.verdict import Verdict, judge, within_limit
from rfreport.units import W_PER_KG, Quantity, quantity, snap

Members = Sequence[Sequence[Finding]]
"""For each member, the findings of which one is on at a time."""
Part = tuple[Finding, Term | None]


@dataclass(frozen=True, kw_only=True)
class GroupSum:
    name: str
    effect: Effect
    provision: Provision
    chosen: tuple[Part, ...]
    """For each member, the alternative, mode and band that adds most."""
    total: float | None
    """None if a member has no term."""
    verdict: Verdict
    room: tuple[float, ...]
    """For each member, what the others leave to it."""
    is_mixed: bool = False
    """The rule set's terms for a mixed sum can come into it."""
    pairs: tuple[PeakPair, ...] = ()
    """If it is over 1 and the SAR peaks are known: the worst pair of every two members."""

    @property
    def parts(self) -> list[Part]:
        """Less the members that have nothing to do with this sum."""
        return [(each, term) for each, term in self.chosen if term or each.term is None]

    @property
    def findings(self) -> list[Finding]:
        return [finding for finding, _ in self.parts]

    @property
    def terms(self) -> list[Term | None]:
        return [term for _, term in self.parts]

    @property
    def is_cleared_by_peaks(self) -> bool:
        return bool(self.pairs) and self.verdict is Verdict.PASS


def group_sums(members: Members, rule_set: RuleSet) -> list[GroupSum]:
    everyone = [finding for member in members for finding in member]
    has_fields = any(isinstance(each.exposure.emission, Readings) for each in everyone)
    heating = [each for each in rule_set.sums if each.effect is Effect.HEATING]
    if not has_fields:
        heating = [replace(heating[0], field=None)]
    positions = {each.position.casefold(): each.position for each in everyone if each.position}
    found = []
    for total in heating:
        for key, position in positions.items() or [("", "")]:
            there = [_at(key, member) for member in members] if key else members
            name = f"{position}, {total.name}" if key and total.field else position or total.name
            for label, held in _extents(name, there):
                highest = _highest(label, total, held, rule_set)
                # A value borrowed from another position has no known peak at this one.
                is_here = all((f.position or key).casefold() == key for m in held for f in m)
                found.append(_with_peaks(highest, held, rule_set) if is_here else highest)
    if has_fields or any(each.exposure.readings or each.exposure.coil for each in everyone):
        nerves = (each for each in rule_set.sums if each.effect is Effect.STIMULATION)
        found += [_highest(total.name, total, members, rule_set) for total in nerves]
    unformed = [each for each in found if each.total is None]
    return unformed[:1] or [each for each in found if each.parts]


def _extents(name: str, members: Members) -> list[tuple[str, Members]]:
    """Whole-body and local ratios are added apart; a source with one ratio adds it to both."""
    if not any(each.averages_differ for member in members for each in member):
        return [(name, members)]
    return [
        (f"{name}, {extent}", [[each.held_to(whole) for each in member] for member in members])
        for extent, whole in (("whole body", True), ("local", False))
    ]


def _at(position: str, member: Sequence[Finding]) -> list[Finding]:
    """A radio with no value at this position adds its highest."""
    here = {f.source.radio for f in member if (f.position or "").casefold() == position}
    return [
        each
        for each in member
        if each.source.radio not in here or (each.position or position).casefold() == position
    ]


def _size(part: Part) -> float:
    finding, term = part
    return term.value if term else math.inf if finding.term is None else 0


def _largest(member: Sequence[Finding], term: Callable[[Finding], Term | None]) -> Part:
    parts = [(finding, term(finding)) for finding in member]
    nearly = max(map(_size, parts)) * (1 - 1e-11)
    largest = (part for part in parts if _size(part) >= nearly)
    return max(largest, key=lambda part: (snap(_size(part)), *part[0].rank))


def _highest(name: str, total: Sum, members: Members, rule_set: RuleSet) -> GroupSum:
    def plain(finding: Finding) -> Term | None:
        found = finding.comparison
        if found is None or (total.effect is Effect.HEATING and not finding.exposure.readings):
            return finding.term
        return found.method.term_in(total, finding.exposure, found)

    mixed = rule_set.mixed_sum if total.effect is Effect.HEATING else None
    ways = list(_ways(members, plain, mixed))
    chosen, is_mixed = max(ways, key=lambda way: math.fsum(map(_size, way[0])))
    is_near = all(f.exposure.portable and not f.exposure.readings for f, _ in chosen)
    provision = (total.for_portables if is_near else None) or total.provision
    for_workers = any(each.exposure.population is Population.OCCUPATIONAL for each, _ in chosen)
    if mixed and for_workers and not is_mixed:
        provision = mixed.otherwise_for_workers or provision
    added = math.fsum(map(_size, chosen))
    # Known values are each a highest, found at different places, so their sum proves nothing.
    conclusive = all(
        (found := each.comparison) and found.conclusive and found.method is not rule_set.evaluated
        for each, _ in chosen
    )
    return GroupSum(
        name=name,
        effect=total.effect,
        provision=provision,
        chosen=tuple(chosen),
        total=None if math.isinf(added) else added,
        verdict=judge(None if math.isinf(added) else added, conclusive=conclusive),
        room=tuple(min(_left(way, index) for way, _ in ways) for index in range(len(members))),
        is_mixed=any(is_mixed for _, is_mixed in ways),
    )


def _left(parts: Sequence[Part], index: int) -> float:
    """Nothing is known to be left of a sum that cannot be formed."""
    total = math.fsum(map(_size, parts))
    return 0 if math.isinf(total) else 1 - total + _size(parts[index])


def _ways(
    members: Members, plain: Callable[[Finding], Term | None], mixed: MixedSum | None
) -> Iterator[tuple[list[Part], bool]]:
    """The highest choice of modes that makes a mixed sum, and the highest that does not."""
    if mixed is None:
        yield [_largest(member, plain) for member in members], False
        return

    def brings_in(finding: Finding) -> bool:
        return bool(finding.comparison and mixed.brought_in_by(finding.comparison))

    def changed(finding: Finding) -> Term | None:
        found = finding.comparison
        return mixed.term(finding.exposure, found) if found and plain(finding) else None

    others = [[each for each in member if not brings_in(each)] for member in members]
    if all(others):
        yield [_largest(member, plain) for member in others], False
    bringers = [[each for each in member if brings_in(each)] for member in members]
    if any(bringers):
        best = [_largest(member, changed) for member in members]
        if not any(brings_in(finding) for finding, _ in best):
            swaps = (
                [*best[:index], _largest(own, changed), *best[index + 1 :]]
                for index, own in enumerate(bringers)
                if own
            )
            best = max(swaps, key=lambda parts: math.fsum(map(_size, parts)))
        yield best, True


def _with_peaks(total: GroupSum, members: Members, rule_set: RuleSet) -> GroupSum:
    """Every pair of SARs must pass, in every mode, and mobile terms must still add to at most 1."""
    if rule_set.splsr is None or total.total is None or within_limit(total.total):
        return total
    near = [[each for each in member if each.exposure.portable] for member in members]
    far = [[each for each in member if not each.exposure.portable] for member in members]
    peaks = [each for member in near for each in member]
    on_limb = {each.exposure.body is Body.LIMB for each in peaks}
    has_peaks = all(f.source.sar_peak and not f.exposure.band.above_sar_range for f in peaks)
    if not has_peaks or len(on_limb) != 1 or sum(map(bool, near)) < 2:
        return total
    pairs = tuple(
        max((_pair(*two, total, rule_set) for two in product(*both)), key=lambda pair: pair.ratio)
        for both in combinations(filter(None, near), 2)
    )
    mobile = math.fsum(
        max(_term_beside(each, total, rule_set) for each in member) for member in far if member
    )
    alone = all(each.verdict is Verdict.PASS for each in peaks)
    clears = alone and within_limit(mobile) and all(pair.passes for pair in pairs)
    return replace(total, pairs=pairs, verdict=Verdict.PASS if clears else total.verdict)


def _pair(first: Finding, second: Finding, total: GroupSum, rule_set: RuleSet) -> PeakPair:
    return PeakPair(
        (first.source.label, second.source.label),
        (_sar(first, total, rule_set), _sar(second, total, rule_set)),
        (first.source.sar_peak, second.source.sar_peak),
        first.exposure.body,
    )


def _term_beside(finding: Finding, total: GroupSum, rule_set: RuleSet) -> float:
    """The most that it adds to this sum."""
    found, mixed = finding.comparison, rule_set.mixed_sum if total.is_mixed else None
    term = mixed.term(finding.exposure, found) if mixed and found else finding.term
    return _size((finding, term))


def _sar(finding: Finding, total: GroupSum, rule_set: RuleSet) -> Quantity:
    """As known; for an exempt source, the share of the SAR limit that it has in the sum."""
    exposure, found = finding.exposure, finding.comparison
    if found and found.value.units == W_PER_KG:
        return found.value
    limit = rule_set.evaluated.sar.limit(exposure.body, exposure.population)
    return quantity(limit.magnitude * _term_beside(finding, total, rule_set), W_PER_KG)
