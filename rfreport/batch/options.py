"""What a build is asked to make, and where."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

INDEX_PAGE = "index.html"
SUMMARY_TABLE = "summary.csv"
WHOLE = ""
"""In place of a rule set's name: the report that covers all of a spec's rule sets."""


@dataclass(frozen=True, kw_only=True)
class Options:
    output: Path
    formats: tuple[str, ...]
    layout: str | None = None
    templates: Path | None = None
    detail: Literal["full", "brief"] | None = None
    rules: tuple[str, ...] | None = None
    per_rules: bool = False

    def target(self, report: str, format: str) -> Path:
        return self.output / f"{report}.{format}"


def report_name(stem: str, rules: str) -> str:
    """A rule set's name holds no dot, so two specs of one run never come to the same name."""
    return stem if rules == WHOLE else f"{stem}.{rules}"
