"""What became of a spec. It is plain data: small, quick to cache, and free of heavy imports."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rfreport.problems import DOUBT, Problem
from rfreport.rules.verdict import Verdict


@dataclass(frozen=True)
class Rating:
    """A device under one rule set, for one population."""

    rules: str
    title: str
    population: str
    verdict: Verdict
    ratio: float | None
    worst_ratio: str | None
    """The same, as a report prints it."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """Its reports go by their rule set's name, or by `WHOLE`."""

    device: str = ""
    verdict: Verdict | None = None
    """None if the spec could not be assessed."""
    ratings: tuple[Rating, ...] = ()
    warnings: tuple[Problem, ...] = ()
    errors: tuple[Problem, ...] = ()
    inputs: Mapping[str, str | None] = field(default_factory=dict)
    """The digest of each file read, by path; None if it changed meanwhile."""
    results: Mapping[str, str] = field(default_factory=dict)
    """By report: the digest of its results file, which stands for what it says."""
    outputs: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """By report, then format: the digest of each file that is current."""
    skipped: bool = False

    @property
    def doubts(self) -> tuple[Problem, ...]:
        return tuple(warning for warning in self.warnings if warning.code == DOUBT)
