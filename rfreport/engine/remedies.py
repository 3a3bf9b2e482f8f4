"""What would make a source or a group pass. Each change is confirmed by assessing it afresh."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rfreport.engine.finding import Conditions, Finding
from rfreport.engine.groups import GroupResult
from rfreport.engine.trial import Trial, strongest, would_pass, would_pass_in_a_sum
from rfreport.engine.what_if import WhatIf
from rfreport.rules.provision import Caution
from rfreport.rules.registry import RULE_SETS
from rfreport.rules.verdict import Verdict
from rfreport.units import Quantity, from_db


@dataclass(frozen=True, kw_only=True)
class Remedy:
    """Any one of the changes is enough. Those that cannot help are None."""

    less_power_db: float | None = None
    """For a group, taken from every member."""
    duty_cycle: float | None = None
    """For a source, its new duty cycle; for a group, the factor on every member's."""
    separation: Quantity | None = None
    antenna_spacing: Quantity | None = None
    one_radio: tuple[str, float] | None = None
    """The largest member of a group, and the dB to take from it alone."""
    evaluations: tuple[str, ...] = ()
    """What could settle it with the device unchanged."""
    hints: tuple[Caution, ...] = ()
    """Other readings of the rules under which it would pass."""


def source_remedy(
    findings: Sequence[Finding],
    min_separation: Quantity | None,
    in_a_sum: bool,
    conditions: Conditions,
) -> Remedy:
    failing = [finding for finding in findings if finding.verdict is not Verdict.PASS]
    source, chain = failing[0].source, failing[0].chain
    case = WhatIf([source], [source], conditions, would_pass_in_a_sum if in_a_sum else would_pass)
    ratio = max(
        (each.comparison.highest_ratio for each in failing if each.comparison), default=None
    )
    less = case.less_power_db({source.radio}, ratio)
    # One figure cannot bound the time on in two windows.
    has_one = not any(f.averages_differ or (f.lesser and f.chain.period_counted) for f in findings)
    factor = _lower_duty(case, less, {id(source): chain.duty_cycle}) if has_one else None
    return Remedy(
        less_power_db=less,
        duty_cycle=factor and factor * chain.duty_cycle,
        separation=case.separation(min_separation),
        evaluations=_evaluations(failing, conditions),
        hints=_other_readings(source.label, case),
    )


def group_remedy(
    group: GroupResult, min_separation: Quantity | None, trial: Trial, conditions: Conditions
) -> Remedy:
    findings = [finding for name in group.all_radios for finding in trial.findings[name]]
    case = WhatIf(
        strongest(finding.source for finding in findings),
        [finding.source for finding in group.worst],
        conditions,
        partial(would_pass, groups=[group.members]),
    )
    less = case.less_power_db(set(group.all_radios), group.sum)
    termless = [finding for finding in group.worst if finding.term is None]
    hints = _other_readings(" + ".join(group.radios), case)
    if termless:
        hints += tuple(_no_term(each) for each in termless if each.comparison)
        hints += _under_other_rules(trial, conditions)
    # The worst window of a slow cycle does not simply scale with its on-time.
    scales = all(f.chain.period_counted is None and not f.averages_differ for f in findings)
    duties = {id(finding.source): finding.chain.duty_cycle for finding in findings}
    return Remedy(
        less_power_db=less,
        duty_cycle=_lower_duty(case, less, duties) if scales else None,
        antenna_spacing=_antenna_spacing(case),
        separation=case.separation(min_separation),
        one_radio=None if termless else _from_the_largest(group, case),
        evaluations=_evaluations(termless or group.worst, conditions),
        hints=hints,
    )


def _lower_duty(case: WhatIf, less_db: float | None, duties: Mapping[int, float]) -> float | None:
    """The factor on each duty cycle that does as much, if it does: it lowers no peak."""
    if less_db is None:
        return None
    factor = from_db(-less_db)
    shorter = [
        replace(s, duty_cycle=s.duty_cycle.rarer(duties[id(s)] * factor)) for s in case.sources
    ]
    return factor if case.passes(shorter, case.conditions) else None


def _under_other_rules(trial: Trial, conditions: Conditions) -> tuple[Caution, ...]:
    """A hint, if the whole device passes under the rule set's alternative."""
    name, other = conditions.rule_set.name, conditions.rule_set.alternative
    if other is None:
        return ()
    sources = [
        replace(each, evaluated={other: each.evaluated[name]}) if name in each.evaluated else each
        for each in strongest(f.source for own in trial.findings.values() for f in own)
    ]
    groups = [group.members for group in trial.groups]
    if not would_pass(sources, replace(conditions, rule_set=RULE_SETS[other]), groups):
        return ()
    message = f"the device would pass with `{other}` in place of `{name}`"
    return (Caution("passes-under-other-rules", message),)


def _antenna_spacing(case: WhatIf) -> Quantity | None:
    joint = case.conditions.rule_set.joint_exemption
    if joint is None:
        return None
    spaced = replace(case.conditions, antenna_spacing=joint.or_spacing_from)
    return joint.or_spacing_from if case.passes(case.sources, spaced) else None


def _without_method(subject: str, case: WhatIf) -> tuple[Caution, ...]:
    is_named = any(source.methods for source in case.sources)
    if is_named and case.passes([replace(s, methods={}) for s in case.sources], case.conditions):
        return (Caution("passes-without-method", f"{subject} would pass without `method`"),)
    return ()


def _other_readings(subject: str, case: WhatIf) -> tuple[Caution, ...]:
    return _without_method(subject, case) + tuple(
        Caution(
            "passes-with-option",
            f"{subject} would pass with `{option.name}: {choice}` under `options`, "
            "if the certification body accepts that reading",
        )
        for option in case.conditions.rule_set.options
        for choice in option.choices
        if choice != option.chosen(case.conditions.options)
        and case.passes_with(option.name, choice)
    )


def _from_the_largest(group: GroupResult, case: WhatIf) -> tuple[str, float] | None:
    parts = zip(group.worst, group.terms, strict=True)
    largest, _ = max(parts, key=lambda part: part[1].value if part[1] else 0)
    less = case.less_power_db({largest.source.radio}, None)
    return None if less is None else (largest.source.radio, less)


def _no_term(finding: Finding) -> Caution:
    message = (
        f"{finding.source.label} has no term in the sum of ratios; it needs its known "
        "exposure under `evaluated`"
    )
    return Caution("no-term-in-sum", message)


def _evaluations(findings: Sequence[Finding], conditions: Conditions) -> tuple[str, ...]:
    needed = conditions.rule_set.required_evaluation
    open_to_it = (f for f in findings if not f.is_evaluated or f.comparison is None)
    return tuple(dict.fromkeys(needed(finding.exposure) for finding in open_to_it))
