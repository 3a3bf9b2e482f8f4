"""Radios that transmit together: the joint exemption, or else the sums of their ratios."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from rfreport.engine.finding import Conditions, Finding
from rfreport.engine.sums import GroupSum, group_sums
from rfreport.rules.provision import Provision
from rfreport.rules.sums import Term
from rfreport.rules.verdict import TOLERANCE, Verdict, worst
from rfreport.spec.device import Group
from rfreport.units import Quantity, quotient

Findings = Mapping[str, Sequence[Finding]]
"""Those of every mode, by radio."""


@dataclass(frozen=True, kw_only=True)
class GroupResult:
    members: Group
    worst: tuple[Finding, ...]
    """For each member, the alternative, mode and band that adds most to the highest sum."""
    terms: tuple[Term | None, ...] = ()
    sums: tuple[GroupSum, ...] = ()
    method: str
    """`sum`, `splsr`, or the name of the method that has a joint exemption."""
    provision: Provision
    cleared_by: Literal["total", "spacing"] | None = None
    """Which condition of the joint exemption is met."""
    sum: float | None
    """The highest. Under the joint exemption, the total power over its limit."""
    total_power: Quantity | None = None
    verdict: Verdict

    @property
    def radios(self) -> tuple[str, ...]:
        return tuple(finding.source.radio for finding in self.worst)

    @property
    def all_radios(self) -> tuple[str, ...]:
        return _radios(self.members)


def settle_groups(
    groups: Sequence[Group], alone: Findings, conditions: Conditions
) -> tuple[Findings, tuple[GroupResult, ...]]:
    """The findings once members have changed method for their groups' sake, and the groups."""
    cleared = {group: _joint_exemption(group, alone, conditions) for group in groups}
    summed = [group for group in groups if cleared[group] is None]
    findings = _changed(alone, summed, Finding.with_a_term)
    settled = {group: _summed(group, findings, conditions) for group in summed}
    over = [g for g, it in settled.items() if it.sum is not None and it.verdict is not Verdict.PASS]
    if over:
        findings = _changed(findings, over, Finding.with_lowest_term)
        settled = {group: _summed(group, findings, conditions) for group in summed}
    return findings, tuple(cleared[group] or settled[group] for group in groups)


def _radios(group: Group) -> tuple[str, ...]:
    return tuple(name for member in group for name in member)


def _of_member(member: tuple[str, ...], findings: Findings) -> list[Finding]:
    return [finding for name in member for finding in findings[name]]


def _changed(
    findings: Findings, groups: Sequence[Group], change: Callable[[Finding], Finding]
) -> Findings:
    names = {name for group in groups for name in _radios(group)}
    return {
        name: [change(finding) for finding in own] if name in names else own
        for name, own in findings.items()
    }


def _joint_exemption(group: Group, alone: Findings, conditions: Conditions) -> GroupResult | None:
    joint = conditions.rule_set.joint_exemption
    if joint is None or not all(
        finding.comparison
        and finding.comparison.method is joint.method
        and finding.comparison.passes
        for finding in _of_member(_radios(group), alone)
    ):
        return None
    highest = tuple(max(_of_member(member, alone), key=lambda f: f.rank) for member in group)
    powers = [finding.exposure.emission.power for finding in highest]
    total = sum(powers[1:], powers[0])
    share = quotient(total, joint.total_below)
    by_total = share < 1 - TOLERANCE  # the rule says "less than"
    spacing = conditions.antenna_spacing
    if not by_total and (spacing is None or spacing < joint.or_spacing_from):
        return None
    return GroupResult(
        members=group,
        worst=highest,
        method=joint.method.name,
        provision=joint.provision,
        cleared_by="total" if by_total else "spacing",
        sum=share if by_total else None,
        total_power=total,
        verdict=Verdict.PASS,
    )


def _summed(group: Group, findings: Findings, conditions: Conditions) -> GroupResult:
    rule_set = conditions.rule_set
    sums = group_sums([_of_member(member, findings) for member in group], rule_set)
    highest = max(sums, key=lambda each: (each.total is None, each.total or 0))
    verdict = worst(each.verdict for each in sums)
    by_peaks = rule_set.splsr if verdict is Verdict.PASS and highest.is_cleared_by_peaks else None
    return GroupResult(
        members=group,
        worst=tuple(finding for finding, _ in highest.chosen),
        terms=tuple(term for _, term in highest.chosen),
        sums=tuple(sums),
        method="splsr" if by_peaks else "sum",
        provision=by_peaks or highest.provision,
        sum=highest.total,
        verdict=verdict,
    )
