"""What the engine hands to the templates and to the results file."""

from dataclasses import dataclass
from functools import cached_property

from rfreport.engine.finding import Finding, worst_finding
from rfreport.engine.groups import GroupResult
from rfreport.engine.margins import Margins
from rfreport.engine.power import PowerChain
from rfreport.engine.remedies import Remedy
from rfreport.problems import DOUBT, Problem
from rfreport.rules.provision import Provision
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import Verdict, worst
from rfreport.spec.device import Device, Radio, Source
from rfreport.units import Quantity


@dataclass(frozen=True)
class SourceResult:
    findings: tuple[Finding, ...]
    margins: Margins
    remedy: Remedy | None
    """None if it passes."""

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


@dataclass(frozen=True, kw_only=True)
class Simultaneous(GroupResult):
    min_separation: Quantity | None
    """Only for a group whose terms are all power densities."""
    remedy: Remedy | None


@dataclass(frozen=True)
class Assessment:
    """A device under one rule set."""

    rule_set: RuleSet
    radios: tuple[RadioResult, ...]
    groups: tuple[Simultaneous, ...]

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
        ratios = [each.comparison.ratio if each.comparison else None for each in self.findings]
        ratios += [group.sum for group in self.groups if group.cleared_by != "spacing"]
        known = [ratio for ratio in ratios if ratio is not None]
        return max(known) if len(known) == len(ratios) else None

    @cached_property
    def provisions(self) -> tuple[Provision, ...]:
        """Every rule that the verdict rests on."""
        used: list[Provision | None] = []
        for finding in self.findings:
            for found in filter(None, (finding.alone, finding.comparison)):
                used += [found.provision, *found.also]
        for group in self.groups:
            used += [group.provision, *(f.term.provision for f in group.worst if f.term)]
        return tuple(dict.fromkeys(filter(None, used)))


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

    @property
    def doubts(self) -> tuple[Problem, ...]:
        """Every report begins with these, until the spec settles them."""
        return tuple(warning for warning in self.warnings if warning.code == DOUBT)
