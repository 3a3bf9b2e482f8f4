"""What a rule set makes of one band of a source."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

from rfreport.engine.power import PowerChain
from rfreport.rules.duty import SHOWS
from rfreport.rules.emission import Evaluated
from rfreport.rules.exposure import Exposure, Population
from rfreport.rules.method import Comparison, Method
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.sums import Term
from rfreport.rules.verdict import Verdict
from rfreport.spec.device import Source
from rfreport.units import Quantity, snap


@dataclass(frozen=True)
class Conditions:
    """What all the sources of one assessment share."""

    rule_set: RuleSet
    population: Population
    options: Mapping[str, str]
    antenna_spacing: Quantity | None
    both: bool = False
    """The spec asks for an assessment of each population."""


class Choice(StrEnum):
    """Why a finding uses its method."""

    IN_ORDER = "in-order"
    NONE_PASSES = "none-passes"
    NAMED = "named"
    LOWER_SUM = "lower-sum"


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One band of one source. `comparison` is None if no method applies."""

    source: Source
    chain: PowerChain
    exposure: Exposure[Any]
    candidates: tuple[Comparison, ...]
    """Every method that applies, in the rule set's order."""
    offered: tuple[Comparison, ...]
    """Those of them that may settle it."""
    obstacles: tuple[tuple[Method[Any], str], ...]
    """Every method that does not, with the reason."""
    skipped: tuple[Method[Any], ...]
    """Those that would apply if the gain were known."""
    comparison: Comparison | None = None
    choice: Choice = Choice.IN_ORDER
    alone: Comparison | None = None
    """The exemption that it meets alone, but had to leave because it transmits with others."""
    lesser: "Finding | None" = None
    """Where both whole-body and local levels hold: the finding for those with the lower ratio."""

    def held_to(self, whole_body: bool) -> "Finding":
        """Itself, if it has one finding for both."""
        is_other = self.exposure.whole_body != whole_body
        return self.lesser if self.lesser and is_other else self

    @property
    def averages_differ(self) -> bool:
        """Only then can the local levels be the stricter."""
        if self.lesser is None:
            return False
        return not math.isclose(self.chain.duty_cycle, self.lesser.chain.duty_cycle, rel_tol=SHOWS)

    @property
    def verdict(self) -> Verdict:
        return self.comparison.verdict if self.comparison else Verdict.EVALUATION_REQUIRED

    @property
    def is_evaluated(self) -> bool:
        return isinstance(self.exposure.emission, Evaluated)

    @property
    def position(self) -> str | None:
        """Only a known exposure belongs to one test position."""
        return self.source.position if self.source.position and self.is_evaluated else None

    @cached_property
    def term(self) -> Term | None:
        """In a plain sum of heating."""
        found = self.comparison
        return None if found is None else found.method.term(self.exposure, found)

    @cached_property
    def rank(self) -> tuple[float, ...]:
        """Higher is worse: by verdict, ratio, unrounded ratio, then the lower frequency."""
        if (found := self.comparison) is None:
            return self.verdict.severity, math.inf
        ratio = snap(found.ratio if found.passes else found.highest_ratio)
        unrounded = snap(found.unrounded_ratio) if found.unrounded_ratio else ratio
        return self.verdict.severity, ratio, unrounded, -found.frequency.magnitude

    @staticmethod
    def first_of(offered: Sequence[Comparison]) -> tuple[Comparison, Choice]:
        """The first that passes, or else the nearest miss."""
        if first := next((each for each in offered if each.passes), None):
            return first, Choice.IN_ORDER
        return min(offered, key=lambda each: snap(each.highest_ratio)), Choice.NONE_PASSES

    def with_a_term(self) -> "Finding":
        """Moved to its next method, if its own has no term in a sum and it has another."""
        if self.term is not None or self.choice is Choice.NAMED or not self._summable:
            return self
        comparison, choice = self.first_of([found for found, _ in self._summable])
        return replace(self, comparison=comparison, choice=choice, alone=self.comparison)

    def with_lowest_term(self) -> "Finding":
        if self.choice is Choice.NAMED or len(self.offered) < 2 or not self._summable:
            return self
        lowest, _ = min(self._summable, key=lambda each: (not each[0].passes, snap(each[1].value)))
        if lowest is self.comparison or not lowest.passes:
            return self
        return replace(self, comparison=lowest, choice=Choice.LOWER_SUM)

    @cached_property
    def _summable(self) -> list[tuple[Comparison, Term]]:
        terms = ((each, each.method.term(self.exposure, each)) for each in self.offered)
        return [(each, term) for each, term in terms if term]


def worst_finding(findings: Iterable[Finding]) -> Finding:
    return max(findings, key=lambda finding: finding.rank)
