"""A `Result` arranged for printing: which methods, findings and power chains a report shows."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any, Protocol, TypeVar

from rfreport.engine.finding import Finding, worst_finding
from rfreport.engine.power import PowerChain
from rfreport.engine.result import Assessment, RadioResult, Simultaneous
from rfreport.render import numbers
from rfreport.render.excerpt import Excerpt
from rfreport.rules.aperture import ApertureWorking, Tier
from rfreport.rules.density import DensityLimits, DensityWorking, PeakWorking, PowerDensity
from rfreport.rules.evaluated import KnownDensity
from rfreport.rules.exposure import Population
from rfreport.rules.method import Check, Comparison, Method
from rfreport.rules.sums import Term
from rfreport.rules.table import Row
from rfreport.rules.verdict import Verdict
from rfreport.spec.device import Source
from rfreport.units import Quantity, quotient, snap

_T = TypeVar("_T")


class Assessed(Protocol):
    """A `Result`, or the part of it that is printed."""

    @property
    def assessments(self) -> Sequence[Assessment]: ...


def gathered(items: Iterable[_T], key: Callable[[_T], Hashable]) -> list[list[_T]]:
    """Those with equal keys together, in order of first appearance."""
    found: dict[Hashable, list[_T]] = {}
    for item in items:
        found.setdefault(key(item), []).append(item)
    return list(found.values())


@dataclass(frozen=True)
class MethodUse:
    """One method as one assessment uses it."""

    assessment: Assessment
    method: Method[Any]
    findings: Sequence[Finding]
    comparisons: Sequence[Comparison]
    """Those of the findings, and of sources that meet it alone but leave it for a sum."""


def methods_used(assessment: Assessment) -> list[MethodUse]:
    assessment, uses = Excerpt.of(assessment), []
    for name in assessment.rule_set.method_names:
        pairs = [
            (finding, found)
            for finding in assessment.findings
            for found in (finding.alone, finding.comparison)
            if found and found.method.name == name
        ]
        if pairs:
            findings = [finding for finding, found in pairs if found is finding.comparison]
            comparisons = [found for _, found in pairs]
            uses.append(MethodUse(assessment, comparisons[0].method, findings, comparisons))
    return uses


def distinct_methods(result: Assessed) -> list[MethodUse]:
    """Each method once, with the findings of all its uses: a shared formula is explained once."""
    uses = (use for assessment in result.assessments for use in methods_used(assessment))
    return [
        replace(
            same[0],
            findings=[finding for use in same for finding in use.findings],
            comparisons=[found for use in same for found in use.comparisons],
        )
        for same in gathered(uses, lambda use: (use.method.name, use.method.has_own_formula))
    ]


@dataclass(frozen=True)
class LimitsInUse:
    population: Population
    limits: DensityLimits
    rows: list[Row]
    method: str
    """The first that is held to them."""


def density_limits(assessment: Assessment) -> list[LimitsInUse]:
    """Each table of power density that some source is held to."""
    held: list[LimitsInUse] = []
    for use in methods_used(assessment):
        for finding in (each for f in use.findings for each in (f, f.lesser) if each):
            population, found = finding.exposure.population, finding.comparison
            steps = found and found.working
            if isinstance(steps, KnownDensity):
                held.append(LimitsInUse(population, steps.limits, [steps.row], use.method.name))
            elif (
                found
                and isinstance(steps, DensityWorking)
                and isinstance(found.method, PowerDensity)
            ):
                limits = found.method.limits[population]
                held.append(LimitsInUse(population, limits, [steps.row], use.method.name))
    return [
        replace(same[0], rows=[each.rows[0] for each in same])
        for same in gathered(held, lambda each: (each.population, each.limits.provision))
    ]


def summed(assessment: Assessment) -> list[Finding]:
    """Those that enter a sum, or a joint exemption."""
    groups = assessment.groups
    in_sums = [each for group in groups for total in group.sums for each in total.findings]
    return in_sums + [finding for group in groups for finding in group.worst]


def printed_checks(finding: Finding) -> list[Check]:
    """Its second limits, less a limit on peaks that the mean cannot help but meet."""
    return [
        check
        for check in (finding.comparison.checks if finding.comparison else ())
        if not isinstance(check.working, PeakWorking)
        or check.working.share * check.working.times < 1
        or (not check.passes and finding.verdict is not Verdict.EXCEEDS_LIMIT)
    ]


def term_figures(finding: Finding, term: Term) -> tuple[str, str]:
    """Its level and limit; as in the source's own row, where they are the same."""
    found = finding.comparison
    if found and term.level is found.value and term.limit is found.limit:
        return numbers.compared(found)
    return numbers.figure(term.level.to(term.limit.units)), numbers.figure(term.limit)


def whole_periods(window: Quantity, period: Quantity) -> int:
    return math.floor(snap(quotient(window, period)))


def printed_tiers(finding: Finding, assessment: Assessment) -> list[Tier]:
    """Of a dish: those that the rule set allows it, unless the public's assessment has them."""
    steps, rule_set = finding.comparison and finding.comparison.working, assessment.rule_set
    if not isinstance(steps, ApertureWorking):
        return []
    tiers, exposure = steps.tiers, finding.exposure
    is_public = rule_set.public_only(exposure.band) and not finding.source.population
    if rule_set.has_one_tier or is_public or len(tiers) == 1:
        return [each for each in tiers if each.population is exposure.population]
    is_second = assessment.conditions.both and assessment.population is Population.OCCUPATIONAL
    return [] if is_second else tiers


def by_unit(findings: Sequence[Finding]) -> list[list[Finding]]:
    return gathered(findings, lambda each: each.comparison and each.comparison.limit.units)


def worst_by_use(assessment: Assessment) -> list[tuple[str, Finding]]:
    """The worst finding of each method, in each kind of use that a regulator's form tells apart."""

    def use(finding: Finding) -> str:
        exposure = finding.exposure
        if not exposure.portable:
            return "Mobile or fixed"
        above = ", above 6 GHz" if exposure.band.above_sar_range else ""
        return {"limb": "Limb", "implant": "Implant"}.get(exposure.body, "Head or body") + above

    # A known SAR goes on the form even where an exempt source has the higher ratio.
    kinds = gathered(
        assessment.findings, lambda f: (use(f), f.comparison and f.comparison.method.name)
    )
    return [(use(same[0]), worst_finding(same)) for same in kinds]


def worked_findings(radio: RadioResult, assessment: Assessment) -> list[Finding]:
    """Those worked out in full: the radio's worst under each clause, and its terms in sums."""
    findings = [finding for source in radio.sources for finding in source.findings]
    by_clause = gathered(findings, lambda each: each.comparison and each.comparison.provision)
    wanted = {id(worst_finding(same)) for same in by_clause}
    wanted |= set(map(id, summed(assessment)))
    return [finding for finding in findings if id(finding) in wanted]


def passed_over(finding: Finding) -> list[Comparison]:
    """The methods tried and not met: those before the one that passes, or else all the others."""
    used = finding.comparison
    tried = takewhile(lambda each: each is not used or not each.passes, finding.candidates)
    return [each for each in tried if each is not used and not each.passes]


def by_averaging(result: Assessed) -> list[list[Assessment]]:
    """Assessments with the same powers together; their modes or averaging times may differ."""
    return gathered(
        result.assessments,
        lambda each: tuple((s.source.label, s.chain.duty_cycle) for s in each.sources),
    )


@dataclass(frozen=True)
class WorkedPower:
    """One mode's power, and its time average under each set of rules that averages it alike."""

    source: Source
    averages: Sequence[tuple[list[str], PowerChain]]


def worked_powers(result: Assessed, which: str | int) -> Iterator[WorkedPower]:
    """For one radio, by name or by number, the modes that any assessment works out in full."""
    radios = [(a, radio) for a in result.assessments for radio in a.radios]
    names = list(dict.fromkeys(radio.radio.name for _, radio in radios))
    name = names[which] if isinstance(which, int) else which
    radios = [(a, radio) for a, radio in radios if radio.radio.name == name]
    worked = {finding.source.mode for a, radio in radios for finding in worked_findings(radio, a)}
    modes = [(a, mode) for a, radio in radios for mode in radio.sources]
    for mode in gathered(modes, lambda pair: pair[1].source.mode):
        if (source := mode[0][1].source).mode in worked:
            alike = gathered(mode, lambda pair: pair[1].chain.duty_cycle)
            averages = [([a.title for a, _ in same], same[0][1].chain) for same in alike]
            yield WorkedPower(source, averages)


@dataclass(frozen=True)
class WorstCase:
    """A group's worst members, with every assessment in which those are the worst."""

    sums: Sequence[tuple[Assessment, Simultaneous]]

    @property
    def findings(self) -> Sequence[Finding]:
        return self.sums[0][1].worst

    @property
    def power(self) -> Quantity | None:
        return total_power([finding.chain.power for finding in self.findings])

    @property
    def eirp(self) -> Quantity | None:
        return total_power([finding.chain.eirp for finding in self.findings])


def worst_cases(result: Assessed) -> list[WorstCase]:
    def members(pair: tuple[Assessment, Simultaneous]) -> Hashable:
        return tuple((f.source.radio, f.source.mode, f.chain.duty_cycle) for f in pair[1].worst)

    pairs = ((each, group) for each in result.assessments for group in each.groups)
    return [
        WorstCase(same)
        for group in gathered(pairs, lambda pair: pair[1].members)
        for same in gathered(group, members)
    ]


def total_power(powers: Sequence[Quantity | None]) -> Quantity | None:
    """None unless every power is known."""
    known = [power for power in powers if power is not None]
    return sum(known[1:], known[0]) if len(known) == len(powers) else None
