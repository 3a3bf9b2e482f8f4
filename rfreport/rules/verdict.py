"""The three verdicts, and the one comparison that decides them."""

from collections.abc import Iterable
from enum import StrEnum

TOLERANCE = 1e-9
"""20 dBm is a hair over 100 mW in floating point, and must still equal it."""


class Verdict(StrEnum):
    """From best to worst. Not being exempt is not a failure of the limit."""

    PASS = "pass"
    EVALUATION_REQUIRED = "evaluation-required"
    EXCEEDS_LIMIT = "exceeds-limit"

    @property
    def severity(self) -> int:
        return _SEVERITY[self]


_SEVERITY = {verdict: rank for rank, verdict in enumerate(Verdict)}


def within_limit(ratio: float) -> bool:
    return ratio <= 1 + TOLERANCE


def judge(ratio: float | None, *, conclusive: bool) -> Verdict:
    """`conclusive`: the ratio is of exposure itself, not of an exemption or an estimate."""
    if ratio is None:
        return Verdict.EVALUATION_REQUIRED
    if within_limit(ratio):
        return Verdict.PASS
    return Verdict.EXCEEDS_LIMIT if conclusive else Verdict.EVALUATION_REQUIRED


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    return max(set(verdicts), key=lambda verdict: verdict.severity, default=Verdict.PASS)
