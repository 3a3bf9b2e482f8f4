"""What `check` prints for a device. It is plain text, so that no width of window cuts a figure."""

import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from rfreport.engine.finding import Finding
from rfreport.engine.result import Assessment, Result
from rfreport.render import numbers
from rfreport.render.advice import VERDICT_WORDS, advise
from rfreport.rules.exposure import Population
from rfreport.rules.verdict import within_limit
from rfreport.units import MHZ

_HEADER = ("Rules", "Source", "Method", "MHz", "Value", "Limit", "Ratio", "Verdict")
_WIDEST = 60


def verdict_table(spec: Path, result: Result) -> str:
    lines = [f"{spec}: {result.device.name}: {VERDICT_WORDS[result.verdict]}"]
    if result.auto_separation is not None:
        lines.append(f"  separation: auto comes to {numbers.distance(result.auto_separation)}")
    rows = [row for assessment in result.assessments for row in _rows(assessment)]
    lines += _aligned([_HEADER, *rows])
    for assessment in result.assessments:
        for advice in advise(assessment):
            lead = " Any one of these would mend that:" if len(advice.steps) > 1 else ""
            lines += ["", f"  {_rules(assessment)}: {advice.finding}{lead}"]
            lines += [f"    - {step}" for step in advice.steps]
    return "\n".join(lines) + "\n"


def _rows(assessment: Assessment) -> Iterator[tuple[str, ...]]:
    """Each radio by its worst mode, then each group."""
    rules = _rules(assessment)
    for radio in assessment.radios:
        worst, figures = radio.worst, (numbers.NONE,) * 5
        if found := worst.worst.comparison:
            value, limit = numbers.compared(found)
            figures = (
                found.method.name,
                numbers.given(found.frequency.m_as(MHZ)),
                value,
                f"{limit} {numbers.symbol(found.limit.units)}".rstrip(),
                numbers.ratio(found.ratio),
            )
        modes = f" (worst of {len(radio.sources)})" if len(radio.sources) > 1 else ""
        yield rules, worst.source.label + modes, *figures, _verdict(worst.worst)
    for group in assessment.groups:
        # Antennas far enough apart are exempt whatever their total, so it is no ratio to judge by.
        total = numbers.ratio(None if group.cleared_by == "spacing" else group.sum)
        names = " + ".join(group.radios)
        yield rules, names, group.method, "", "", "", total, VERDICT_WORDS[group.verdict]


def _rules(assessment: Assessment) -> str:
    who = "public" if assessment.population is Population.GENERAL else "workers"
    return assessment.rule_set.name + f" ({who})" * assessment.conditions.both


def _verdict(finding: Finding) -> str:
    """With the reason, where the ratio beside it would pass."""
    words, found = VERDICT_WORDS[finding.verdict], finding.comparison
    if found is None or found.passes or not within_limit(found.ratio):
        return words
    if found.unmet:
        return f"{words}: {found.unmet}"
    missed = max(found.checks, key=lambda check: check.ratio)
    return f"{words}: {numbers.ratio(missed.ratio)} for a second limit ({missed.title})"


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """A cell too long for its column pushes only its own row along."""
    widths = [
        max(width for width in map(_width, column) if width <= _WIDEST)
        for column in zip(*rows, strict=True)
    ]
    for row in rows:
        cells = (
            cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)
        )
        yield f"  {'  '.join(cells)}".rstrip()


def _width(text: str) -> int:
    """In a terminal's cells: a Chinese character takes two, and an accent none."""
    spacing = (each for each in text if not unicodedata.combining(each))
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in spacing)
