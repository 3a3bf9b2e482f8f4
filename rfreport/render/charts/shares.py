"""What each group, and each radio that transmits alone, takes of the limit."""

import math
from dataclasses import dataclass

from rfreport.engine.finding import Finding
from rfreport.engine.groups import GroupResult
from rfreport.engine.result import Assessment
from rfreport.engine.sums import GroupSum
from rfreport.render import numbers
from rfreport.rules.rule_set import JointExemption
from rfreport.rules.verdict import Verdict, within_limit
from rfreport.units import quotient


@dataclass(frozen=True)
class Part:
    name: str
    share: float | None


@dataclass(frozen=True)
class Share:
    parts: tuple[Part, ...]
    total: float | None
    passes: bool
    remark: str = ""
    """Why there is no total, or what sets this one apart."""

    @property
    def rank(self) -> tuple[float, ...]:
        if self.total is None:
            return (0, 0) if self.passes else (1, math.inf)
        return not self.passes, self.total


def shares(assessment: Assessment) -> list[Share]:
    joint = assessment.rule_set.joint_exemption
    found = []
    for group in assessment.groups:
        if joint and group.cleared_by:
            found.append(_joint(group, joint))
        found += [_summed(total, is_named=len(group.sums) > 1) for total in group.sums]
    grouped = {name for group in assessment.groups for name in group.all_radios}
    sums = [group for group in assessment.groups if group.sum is not None]
    summed = {name for group in sums for name in group.all_radios}
    over = {name for group in sums if group.verdict is not Verdict.PASS for name in group.radios}
    for radio in assessment.radios:
        name, finding = radio.radio.name, radio.worst.worst
        # A weighted sum can pass although a member does not: that must not look like a pass.
        hidden = finding.verdict is not Verdict.PASS and name not in over
        if name not in summed or hidden:
            found.append(_alone(finding, "on its own" if name in grouped else ""))
    return found


def _alone(finding: Finding, remark: str = "") -> Share:
    found, passes = finding.comparison, finding.verdict is Verdict.PASS
    ratio = found.highest_ratio if found else None
    if found is None:
        remark = "no calculation applies"
    elif found.highest_ratio > found.ratio:
        remark = max(found.checks, key=lambda check: check.ratio).title
    elif not passes and within_limit(found.ratio):
        ratio, remark = None, "its figure does not settle it"
    return Share((Part(finding.source.radio, ratio),), ratio, passes, remark)


def _summed(total: GroupSum, *, is_named: bool) -> Share:
    parts = tuple(Part(f.source.radio, term.value if term else None) for f, term in total.parts)
    remarks = [total.name] * is_named + ["cleared by the SAR peaks"] * total.is_cleared_by_peaks
    if total.total is None:
        remarks = ["no sum, as not every radio has a ratio to add"]
    return Share(parts, total.total, total.verdict is Verdict.PASS, "; ".join(remarks))


def _joint(group: GroupResult, joint: JointExemption) -> Share:
    if group.sum is None:
        parts = tuple(Part(name, None) for name in group.radios)
        return Share(parts, None, True, "exempt by antenna spacing, so no sum is needed")
    parts = tuple(
        Part(f.source.radio, quotient(f.exposure.emission.power, joint.total_below))
        for f in group.worst
    )
    return Share(parts, group.sum, True, f"of {numbers.amount(joint.total_below)} in all")
