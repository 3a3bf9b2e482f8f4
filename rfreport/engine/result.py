"""What the engine hands to the templates and to the results file."""

from dataclasses import dataclass, field
from functools import cached_property

from rfreport.engine.exposures import exposed
from rfreport.engine.finding import Conditions, Finding, worst_finding
from rfreport.engine.groups import GroupResult
from rfreport.engine.margins import Margins, Share, group_min_separation, source_margins
from rfreport.engine.power import PowerChain
from rfreport.engine.remedies import Remedy, group_remedy, source_remedy
from rfreport.engine.trial import Trial
from rfreport.problems import DOUBT, Problem
from rfreport.rules.exposure import Population
from rfreport.rules.provision import Checklist, Provision
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import Verdict, worst
from rfreport.spec.device import Device, Radio, Source
from rfreport.units import Quantity

FEW_MODES = 8
"""Advice and cautions go to each of so many modes of a radio, and past that to its worst."""


@dataclass(frozen=True)
class SourceResult:
    """Margins and remedies are costly, so they are worked out only for the rows that show them."""

    findings: tuple[Finding, ...]
    share: Share | None
    conditions: Conditions = field(repr=False)

    @cached_property
    def margins(self) -> Margins:
        return source_margins(self.findings, self.share, self.conditions.rule_set)

    @cached_property
    def remedy(self) -> Remedy | None:
        if self.verdict is Verdict.PASS:
            return None
        nearest, in_a_sum = self.margins.min_separation, self.share is not None
        return source_remedy(self.findings, nearest, in_a_sum, self.conditions)

    @property
    def checklist(self) -> Checklist | None:
        return self.conditions.rule_set.checklist(self.worst.exposure, self.worst.comparison)

    @cached_property
    def worst(self) -> Finding:
        return worst_finding(self.findings)

    @property
    def source(self) -> Source:
        """With `separation: auto` settled."""
        return self.worst.source

    @property
    def chain(self) -> PowerChain:
        return self.worst.chain

    @property
    def verdict(self) -> Verdict:
        return self.worst.verdict


@dataclass(frozen=True)
class RadioResult:
    radio: Radio
    sources: tuple[SourceResult, ...]

    @cached_property
    def worst(self) -> SourceResult:
        """The mode that represents the radio."""
        return max(self.sources, key=lambda source: source.worst.rank)

    @cached_property
    def advised(self) -> tuple[SourceResult, ...]:
        failing = tuple(each for each in self.sources if each.verdict is not Verdict.PASS)
        return failing if len(failing) <= FEW_MODES else (self.worst,)


@dataclass(frozen=True, kw_only=True)
class Simultaneous(GroupResult):
    trial: Trial = field(repr=False)
    conditions: Conditions = field(repr=False)

    @cached_property
    def min_separation(self) -> Quantity | None:
        """Only for a group whose terms are all power densities."""
        return group_min_separation(self, self.trial.findings)

    @cached_property
    def remedy(self) -> Remedy | None:
        if self.verdict is Verdict.PASS:
            return None
        return group_remedy(self, self.min_separation, self.trial, self.conditions)


@dataclass(frozen=True)
class Assessment:
    """The radios and modes that one rule set assesses, for one population."""

    conditions: Conditions
    radios: tuple[RadioResult, ...]
    groups: tuple[Simultaneous, ...]

    @property
    def rule_set(self) -> RuleSet:
        return self.conditions.rule_set

    @property
    def population(self) -> Population:
        return self.conditions.population

    @property
    def title(self) -> str:
        who = "general public" if self.population is Population.GENERAL else "workers"
        return f"{self.rule_set.title}, {who}" if self.conditions.both else self.rule_set.title

    @cached_property
    def sources(self) -> tuple[SourceResult, ...]:
        return tuple(source for radio in self.radios for source in radio.sources)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for source in self.sources for finding in source.findings)

    @cached_property
    def verdict(self) -> Verdict:
        verdicts = [each.verdict for each in self.sources] + [each.verdict for each in self.groups]
        return worst(verdicts)

    @cached_property
    def worst_ratio(self) -> float | None:
        """The highest ratio or sum; None if a source or a group has no figure at all."""
        ratios = [f.comparison.highest_ratio if f.comparison else None for f in self.findings]
        ratios += [group.sum for group in self.groups if group.cleared_by == "total"]
        sums = (each for group in self.groups for each in group.sums)
        ratios += [each.total for each in sums if not each.is_cleared_by_peaks]
        known = [ratio for ratio in ratios if ratio is not None]
        return max(known) if len(known) == len(ratios) else None

    @cached_property
    def provisions(self) -> tuple[Provision, ...]:
        """Every rule that the verdict rests on."""
        used: list[Provision | None] = []
        for finding in self.findings:
            for found in filter(None, (finding.alone, finding.comparison)):
                used += [found.provision, *found.also, *(each.provision for each in found.checks)]
        for group in self.groups:
            used.append(None if group.method == "sum" else group.provision)
            # A sum of one term rests on no rule for adding.
            for total in (each for each in group.sums if len(each.parts) > 1):
                used += [total.provision, *(term.provision for term in total.terms if term)]
        return tuple(dict.fromkeys(filter(None, used)))

    @cached_property
    def assumptions(self) -> tuple[str, ...]:
        """Whole sentences, for the report."""
        sentences: list[str] = []
        for finding in self.findings:
            source, population = finding.source, finding.exposure.population
            _, reason = exposed(source, finding.exposure.band, self.conditions)
            if reason:
                sentences.append(f"{source.radio} takes the general limits, as {reason}.")
            elif population is not self.population:
                sentences.append(f"{source.radio} takes the {population} limits, as declared.")
            sentences += finding.comparison.assumptions if finding.comparison else ()
        return tuple(dict.fromkeys(sentences))


@dataclass(frozen=True)
class Result:
    device: Device
    auto_separation: Quantity | None
    """What `separation: auto` came to."""
    assessments: tuple[Assessment, ...]
    cautions: tuple[Problem, ...]
    """The warnings that qualify a result, and so belong in the report."""
    warnings: tuple[Problem, ...]
    """All of them, with those that are only for whoever wrote the spec."""

    @property
    def verdict(self) -> Verdict:
        return worst(assessment.verdict for assessment in self.assessments)

    @cached_property
    def sources(self) -> tuple[SourceResult, ...]:
        """Every source once, as the first rule set that assesses it has it."""
        found = {
            (each.source.radio, each.source.mode): each
            for assessment in reversed(self.assessments)
            for each in assessment.sources
        }
        return tuple(found[source.radio, source.mode] for source in self.device.sources)

    @property
    def doubts(self) -> tuple[Problem, ...]:
        """Every report begins with these, until the spec settles them."""
        return tuple(warning for warning in self.warnings if warning.code == DOUBT)
