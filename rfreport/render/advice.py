"""Verdicts and remedies in words, for both the report and the terminal."""

from collections.abc import Iterator
from dataclasses import dataclass

from rfreport.engine.remedies import Remedy
from rfreport.engine.result import Assessment, Simultaneous, SourceResult
from rfreport.render import numbers
from rfreport.rules.verdict import Verdict
from rfreport.units import SECOND

VERDICT_WORDS = {
    Verdict.PASS: "Pass",
    Verdict.EVALUATION_REQUIRED: "Evaluation required",
    Verdict.EXCEEDS_LIMIT: "Exceeds limit",
}


@dataclass(frozen=True)
class Advice:
    """For one source or group that does not pass. All are whole sentences."""

    finding: str
    steps: tuple[str, ...]
    """Alternatives: any one is enough."""


def advise(assessment: Assessment) -> Iterator[Advice]:
    # Mending such a source by itself may not be enough for its group.
    in_a_sum = {name for group in assessment.groups if group.remedy for name in group.all_radios}
    for result in assessment.sources:
        if result.remedy:
            finding = _source_finding(result, " by itself" * (result.source.radio in in_a_sum))
            yield Advice(finding, tuple(_source_steps(result, result.remedy)))
    for group in assessment.groups:
        if group.remedy:
            yield Advice(_group_finding(group), tuple(_group_steps(group, group.remedy)))


def _source_finding(result: SourceResult, alone: str) -> str:
    label, found = result.source.label, result.worst.comparison
    if found is None:
        return f"No exemption or calculation settles {label}."
    share = numbers.percent(found.ratio)
    if found.conclusive:
        return f"{label} exceeds the limit{alone}: it reaches {share} of it."
    return f"{label} is not exempt{alone}: it reaches {share} of the threshold."


def _group_finding(group: Simultaneous) -> str:
    names = " + ".join(group.radios)
    if group.sum is None:
        missing = ", ".join(each.source.label for each in group.worst if each.term is None)
        return f"The sum for {names} cannot be formed: there is no term for {missing}."
    outcome = "exceed the limit" if group.verdict is Verdict.EXCEEDS_LIMIT else "are not exempt"
    return f"{names} together {outcome}: their sum of ratios is {numbers.ratio(group.sum)}."


def _source_steps(result: SourceResult, remedy: Remedy) -> Iterator[str]:
    if remedy.less_power_db is not None:
        yield f"Lower its power by {numbers.fixed(remedy.less_power_db)} dB."
    if remedy.duty_cycle is not None and (window := result.chain.period_counted) is not None:
        seconds = numbers.significant(remedy.duty_cycle * window.m_as(SECOND), 3, "down")
        yield f"Limit its time on to {seconds} s in any {numbers.duration(window)}."
    elif remedy.duty_cycle is not None:
        now = numbers.duty(result.chain.duty_cycle)
        yield f"Limit its duty cycle to {_at_most(remedy.duty_cycle)}, from {now}."
    if remedy.separation is not None:
        yield f"Increase the separation to {numbers.distance(remedy.separation)}."
    if remedy.evaluations:
        yield f"Show compliance by {' and '.join(remedy.evaluations)}."
    elif result.worst.is_evaluated:
        yield "Reduce its exposure and evaluate it again."


def _group_steps(group: Simultaneous, remedy: Remedy) -> Iterator[str]:
    if remedy.one_radio is not None:
        name, less = remedy.one_radio
        yield f"Lower the power of {name} by {numbers.fixed(less)} dB."
    if remedy.less_power_db is not None:
        yield f"Lower the power of every one of them by {numbers.fixed(remedy.less_power_db)} dB."
    if remedy.duty_cycle is not None:
        yield f"Cut every one's duty cycle to {_at_most(remedy.duty_cycle)} of what it is."
    if remedy.separation is not None:
        distance = numbers.distance(remedy.separation)
        if any(finding.exposure.separation >= remedy.separation for finding in group.worst):
            yield f"Increase each separation that is under {distance} to {distance}."
        else:
            yield f"Increase the separation to {distance}."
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
