"""Verdicts for some sources under one rule set: the core that is rerun to find what would pass."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from rfreport.engine.choice import examine, missing_gain
from rfreport.engine.finding import Conditions, Finding
from rfreport.engine.groups import Findings, GroupResult, settle_groups
from rfreport.problems import Problem, SpecError
from rfreport.rules.verdict import Verdict, within_limit
from rfreport.spec.device import Device, Group, Source
from rfreport.spec.markets import restricted


@dataclass(frozen=True)
class Trial:
    findings: Findings
    groups: tuple[GroupResult, ...]

    @property
    def highest_ratio(self) -> float:
        """Of any finding or sum; 0 if there is none."""
        found = [f.comparison for own in self.findings.values() for f in own if f.comparison]
        sums = [group.sum for group in self.groups if group.sum]
        return max([each.highest_ratio for each in found] + sums, default=0)

    @property
    def failures(self) -> int:
        """How many findings and groups do not pass."""
        findings = [finding for own in self.findings.values() for finding in own]
        verdicts = [each.verdict for each in findings] + [each.verdict for each in self.groups]
        return sum(verdict is not Verdict.PASS for verdict in verdicts)


def run_trial(sources: Sequence[Source], groups: Sequence[Group], conditions: Conditions) -> Trial:
    """Raises `SpecError` for every source that cannot be assessed as the spec gives it."""
    # A group may name alternatives that are left out of `sources`.
    grouped = [name for group in groups for member in group for name in member]
    alone: dict[str, list[Finding]] = {name: [] for name in [s.radio for s in sources] + grouped}
    problems: list[Problem] = []
    for source in sources:
        try:
            alone[source.radio] += examine(source, conditions)
        except SpecError as error:
            problems += error.problems
    trial = Trial(*settle_groups(() if problems else groups, alone, conditions))
    if problems := problems + _missing_gains(trial) + _exempt_but_over(trial):
        raise SpecError(problems)
    return trial


def trial_of(device: Device, conditions: Conditions) -> Trial:
    """Of what this rule set assesses, less the modes that cannot decide a verdict."""
    own = restricted(device, [conditions.rule_set.name])
    return run_trial(strongest(own.sources), own.groups, conditions)


def strongest(sources: Iterable[Source]) -> list[Source]:
    """Of modes that differ only in power, the highest: the others pass wherever it does."""
    kept: dict[Hashable, tuple[float, Source]] = {}
    for source in sources:
        likeness, level = source.likeness()
        if likeness not in kept or level > kept[likeness][0]:
            kept[likeness] = level, source
    return [source for _, source in kept.values()]


def would_pass(
    sources: Sequence[Source], conditions: Conditions, groups: Sequence[Group] = ()
) -> bool:
    try:
        return run_trial(sources, groups, conditions).failures == 0
    except SpecError:
        return False


def would_pass_in_a_sum(sources: Sequence[Source], conditions: Conditions) -> bool:
    """Each by itself, but by a method that gives it a term, if it has one."""
    try:
        findings = [finding for source in sources for finding in examine(source, conditions)]
    except SpecError:
        return False
    return all(finding.with_a_term().verdict is Verdict.PASS for finding in findings)


def _exempt_but_over(trial: Trial) -> list[Problem]:
    """Naming the joint exemption cannot pass a group that is shown to exceed the limit."""

    def density(names: Sequence[str]) -> float:
        tried = (each for name in names for f in trial.findings[name] for each in f.candidates)
        return max((each.ratio for each in tried if each.conclusive), default=0)

    return [
        Problem(
            group.worst[0].source.places.of("method"),
            f"{group.method} does not apply to {' + '.join(group.radios)}: together their power "
            "density is over the limit. Remove `method`",
        )
        for group in trial.groups
        if group.cleared_by and not within_limit(sum(map(density, group.members)))
    ]


def _missing_gains(trial: Trial) -> list[Problem]:
    """A missing gain matters once a method that needs it might have made the difference."""
    in_failing_group = {
        name
        for group in trial.groups
        if group.verdict is not Verdict.PASS
        for name in group.all_radios
    }
    problems = []
    for name, own in trial.findings.items():
        lacking = [
            finding.source
            for finding in own
            if finding.skipped and (finding.verdict is not Verdict.PASS or name in in_failing_group)
        ]
        # One gain on the radio mends all of its modes.
        problems += [missing_gain(source) for source in lacking[:1]]
    return problems
