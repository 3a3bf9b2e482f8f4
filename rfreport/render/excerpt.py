"""An assessment as the built-in templates see it."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields
from typing import Any

from rfreport.engine.result import Assessment, RadioResult, Simultaneous
from rfreport.rules.verdict import Verdict
from rfreport.spec.device import Group


@dataclass(frozen=True)
class Cut:
    """A radio whose modes are not all printed."""

    radio: str
    modes: int
    printed: int
    failing: int
    failing_printed: int


@dataclass(frozen=True, kw_only=True)
class Excerpt(Assessment):
    """An assessment with only the modes that are printed, and how to print it."""

    whole: Assessment
    brief: bool = False
    rows_in_use_only: bool = False
    """Whether a table of limits is cut down to the rows that apply."""
    inputs_printed: set[Hashable] = field(default_factory=set, compare=False)

    @classmethod
    def of(cls, assessment: Assessment) -> "Excerpt":
        """Whole and in full, unless it is an excerpt already."""
        if isinstance(assessment, Excerpt):
            return assessment
        same: dict[str, Any] = {f.name: getattr(assessment, f.name) for f in fields(assessment)}
        return cls(**same, whole=assessment)

    def radio(self, name: str) -> RadioResult | None:
        """None for a radio that this rule set does not assess."""
        return next((each for each in self.radios if each.radio.name == name), None)

    def group(self, members: Group) -> Simultaneous | None:
        return next((each for each in self.groups if each.members == members), None)

    def mode_count(self, name: str) -> int:
        return sum(len(each.sources) for each in self.whole.radios if each.radio.name == name)

    @property
    def cuts(self) -> list[Cut]:
        return [
            Cut(own.radio.name, len(whole.sources), len(own.sources), *map(_failing, (whole, own)))
            for own, whole in zip(self.radios, self.whole.radios, strict=True)
            if len(own.sources) < len(whole.sources)
        ]


def _failing(radio: RadioResult) -> int:
    return sum(mode.verdict is not Verdict.PASS for mode in radio.sources)
