"""Verdicts and remedies in words, for both the report and the terminal."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rfreport.engine.finding import Finding
from rfreport.engine.remedies import Remedy
from rfreport.engine.result import Assessment, Simultaneous, SourceResult
from rfreport.render import numbers
from rfreport.rules.fields import MeasuredFields
from rfreport.rules.verdict import Verdict, within_limit
from rfreport.units import SECOND

VERDICT_WORDS = {
    Verdict.PASS: "Pass",
    Verdict.EVALUATION_REQUIRED: "Evaluation required",
    Verdict.EXCEEDS_LIMIT: "Exceeds limit",
}
_AGAIN = ", and measure the fields again"
_UNMOVED = "; the fields count as they were read"


@dataclass(frozen=True)
class Advice:
    """For one source or group that does not pass. All are whole sentences."""

    finding: str
    steps: tuple[str, ...]
    """Alternatives: any one is enough."""


def advise(assessment: Assessment) -> Iterator[Advice]:
    # Mending such a source by itself may not be enough for its group.
    failing = [group for group in assessment.groups if group.verdict is not Verdict.PASS]
    in_a_sum = {name for group in failing for name in group.all_radios}
    for radio in assessment.radios:
        modes = sum(each.verdict is not Verdict.PASS for each in radio.sources)
        for result in radio.advised:
            if result.remedy:
                finding = _source_finding(result, " by itself" * (result.source.radio in in_a_sum))
                if modes > len(radio.advised):
                    finding += f" It is the worst of {modes:,} modes that do not pass; mend each."
                yield Advice(finding, tuple(_source_steps(result, result.remedy)))
    for group in failing:
        if group.remedy:
            yield Advice(_group_finding(group), tuple(_group_steps(group, group.remedy)))


def _source_finding(result: SourceResult, alone: str) -> str:
    label, found = result.source.label, result.worst.comparison
    if found is None:
        return f"No exemption or calculation settles {label}{_why_none(result.worst)}."
    share = numbers.percent(found.ratio)
    if found.over:
        return f"{label} exceeds the limit{alone}: it reaches {share} of it."
    if not within_limit(found.ratio):
        if found.method.is_exemption:
            return f"{label} is not exempt{alone}: it reaches {share} of the threshold."
        return f"{label} needs a further evaluation{alone}: it reaches {share} of the level."
    if found.unmet:
        return f"{label} needs a further evaluation{alone}: {found.unmet}."
    missed = max(found.checks, key=lambda check: check.ratio)
    return (
        f"{label} misses a second limit{alone} ({missed.title[0].lower()}{missed.title[1:]}): "
        f"it reaches {numbers.percent(missed.ratio)} of it."
    )


def _why_none(finding: Finding) -> str:
    """Where the reason is one that the spec can answer, by readings or a coil's data."""
    exposure = finding.exposure
    is_near_field = exposure.charger or exposure.coil or exposure.readings
    if not (is_near_field and finding.obstacles):
        return ""
    method, reason = finding.obstacles[0]
    return f" ({method.title}: {reason})"


def _rests_on_readings(findings: Iterable[Finding]) -> bool:
    return any(finding.source.fields for finding in findings)


def _group_finding(group: Simultaneous) -> str:
    if group.sum is None:
        missing = ", ".join(each.source.label for each in group.worst if each.term is None)
        names = " + ".join(group.radios)
        return f"The sum for {names} cannot be formed: there is no term for {missing}."
    total = max(group.sums, key=lambda each: (each.verdict.severity, each.total or 0))
    names = " + ".join(finding.source.radio for finding in total.findings)
    outcome = "need a further evaluation"
    if total.verdict is Verdict.EXCEEDS_LIMIT:
        outcome = "exceed the limit"
    elif any(each.comparison and each.comparison.method.is_exemption for each in total.findings):
        outcome = "are not exempt"
    which = f" ({total.name})" * (len(group.sums) > 1)
    added = numbers.ratio(total.total)
    return f"{names} together {outcome}: their sum of ratios{which} is {added}."


def _source_steps(result: SourceResult, remedy: Remedy) -> Iterator[str]:
    is_read = _rests_on_readings(result.findings)
    again, unmoved = _AGAIN * is_read, _UNMOVED * is_read
    yield from _near_field_steps(result.worst)
    if remedy.less_power_db is not None:
        yield f"Lower its power by {numbers.fixed(remedy.less_power_db)} dB{again}."
    if remedy.duty_cycle is not None and (window := result.chain.period_counted) is not None:
        seconds = numbers.significant(remedy.duty_cycle * window.m_as(SECOND), 3, "down")
        yield f"Limit its time on to {seconds} s in any {numbers.duration(window)}."
    elif remedy.duty_cycle is not None:
        now = numbers.duty(result.chain.duty_cycle)
        yield f"Limit its duty cycle to {_at_most(remedy.duty_cycle)}, from {now}."
    if remedy.separation is not None:
        yield f"Increase the separation to {numbers.distance(remedy.separation)}{unmoved}."
    # No other evaluation answers a field that was measured over the limit itself.
    is_over = is_read and result.verdict is Verdict.EXCEEDS_LIMIT
    if remedy.evaluations and not is_over:
        yield f"Show compliance by {' and '.join(remedy.evaluations)}."
    elif is_over:
        yield "Keep people further away, and measure the fields from there."
    elif result.worst.is_evaluated:
        yield "Reduce its exposure and evaluate it again."


def _near_field_steps(finding: Finding) -> Iterator[str]:
    """For a source that is within its own limit, and misses only one other thing."""
    found, exposure = finding.comparison, finding.exposure
    if found is None or not within_limit(found.ratio):
        return
    if (
        isinstance(found.method, MeasuredFields)
        and found.unmet
        and found.unmet == found.method.not_shown(exposure)
    ):
        yield f"Measure both E and H at {numbers.distance(exposure.separation)} or nearer."
    missed = [check for check in found.checks if not check.passes]
    if not found.unmet and [check.kind for check in missed] == ["coil"]:
        most = numbers.significant(missed[0].limit.magnitude, 4, "down")
        yield f"Lower its coil's turns times current to {most} A."
        yield "Measure both E and H, to settle nerve stimulation by them."


def _group_steps(group: Simultaneous, remedy: Remedy) -> Iterator[str]:
    is_read = _rests_on_readings(group.worst)
    again, unmoved = _AGAIN * is_read, _UNMOVED * is_read
    if remedy.one_radio is not None:
        name, less = remedy.one_radio
        own = _AGAIN * _rests_on_readings(f for f in group.worst if f.source.radio == name)
        yield f"Lower the power of {name} by {numbers.fixed(less)} dB{own}."
    if remedy.less_power_db is not None:
        less_db = numbers.fixed(remedy.less_power_db)
        yield f"Lower the power of every one of them by {less_db} dB{again}."
    if remedy.duty_cycle is not None:
        yield f"Cut every one's duty cycle to {_at_most(remedy.duty_cycle)} of what it is."
    if remedy.separation is not None:
        distance = numbers.distance(remedy.separation)
        if any(finding.exposure.separation >= remedy.separation for finding in group.worst):
            yield f"Increase each separation that is under {distance} to {distance}{unmoved}."
        else:
            yield f"Increase the separation to {distance}{unmoved}."
    if remedy.antenna_spacing is not None:
        yield f"Place their antennas at least {numbers.amount(remedy.antenna_spacing, 'cm')} apart."
    if all(finding.verdict is Verdict.PASS for finding in group.worst):
        yield "Prevent them from transmitting at the same time."
    termless = [finding.source.label for finding in group.worst if finding.term is None]
    subject = ", ".join(termless) or "the radios together"
    evaluations = remedy.evaluations or ("a further evaluation",)
    yield f"Show compliance by {' and '.join(evaluations)} of {subject}."


def _at_most(fraction: float) -> str:
    return f"{numbers.significant(fraction * 100, 3, 'down')} %"
