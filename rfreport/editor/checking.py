"""Unsaved text to each market's verdict."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from rfreport.editor.kept_tables import KeptTables
from rfreport.engine.evaluation import evaluate_device
from rfreport.engine.result import Assessment
from rfreport.export.report import Report
from rfreport.preview.draft import own_fault
from rfreport.problems import Problem, ReportError
from rfreport.render import numbers
from rfreport.render.advice import VERDICT_WORDS, advise
from rfreport.resources import layout_names
from rfreport.rules.verdict import Verdict
from rfreport.spec.ledger import Ledger
from rfreport.spec.loader import read_spec
from rfreport.spec.reading import Reading

_MOST_ADVICE = 20


@dataclass(frozen=True)
class Checked:
    spec: Path
    text: str
    report: Report | None
    errors: tuple[Problem, ...]
    warnings: tuple[Problem, ...]
    ledgers: tuple[Ledger, ...]


def check(
    spec: Path, text: str, templates: Path | None, tables: KeptTables | None = None
) -> Checked:
    reading = Reading(layout_names(templates), unsaved={spec: text.encode(errors="replace")})
    reading.table_reader = tables.read if tables else None
    try:
        result = evaluate_device(read_spec(spec, reading))
        report = Report(result, None, templates)
        return Checked(spec, text, report, (), result.warnings, tuple(reading.ledgers))
    except ReportError as error:
        errors = error.problems
    except Exception as error:  # the user's unsaved work must outlast a fault of ours
        errors = (own_fault(error, spec),)
    warnings = reading.in_order(reading.warnings)
    return Checked(spec, text, None, errors, warnings, tuple(reading.ledgers))


def markets(checked: Checked) -> list[dict[str, Any]]:
    if checked.report is None:
        return []
    result = checked.report.result
    # With `separation: auto` nearly every device passes, and the distance is the answer.
    auto = None if result.auto_separation is None else numbers.distance(result.auto_separation)
    return [_market(each) | {"at": auto} for each in result.assessments]


def _market(assessment: Assessment) -> dict[str, Any]:
    advice = list(islice(advise(assessment), _MOST_ADVICE + 1))
    return {
        "title": assessment.title,
        "verdict": assessment.verdict.value,
        "words": VERDICT_WORDS[assessment.verdict],
        "ratio": assessment.worst_ratio,
        "share": assessment.worst_ratio is not None and numbers.percent(assessment.worst_ratio),
        "margin": _margin(assessment),
        "advice": advice[:_MOST_ADVICE],
        "more": len(advice) > _MOST_ADVICE,
    }


def _margin(assessment: Assessment) -> str | None:
    """In dB. A field reading's ratio is not one of powers, so it gives none."""
    ratio = assessment.worst_ratio
    methods = {each.comparison.method.name for each in assessment.findings if each.comparison}
    if assessment.verdict is not Verdict.PASS or not ratio or ratio > 1 or "fields" in methods:
        return None
    return numbers.decibels(1 / ratio, "down")
