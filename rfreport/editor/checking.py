"""Unsaved text to verdicts, with each problem at the field that it is about."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from rfreport.editor.form import Form
from rfreport.editor.places import Path as FieldPath
from rfreport.engine.evaluation import evaluate_device
from rfreport.engine.result import Assessment
from rfreport.export.report import Report
from rfreport.preview.draft import own_fault
from rfreport.problems import DOUBT, Problem, ReportError
from rfreport.render import numbers
from rfreport.render.advice import VERDICT_WORDS, advise
from rfreport.resources import layout_names
from rfreport.rules.verdict import Verdict
from rfreport.spec.files import beside, split_sheet
from rfreport.spec.ledger import Ledger
from rfreport.spec.loader import read_spec
from rfreport.spec.nodes import Invalid, Text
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


def check(spec: Path, text: str, templates: Path | None) -> Checked:
    reading = Reading(layout_names(templates), unsaved={spec: text.encode(errors="replace")})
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
    assessments = checked.report.result.assessments if checked.report else ()
    return [_market(each) for each in assessments]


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


def problems(checked: Checked) -> list[dict[str, Any]]:
    """Errors, then doubts, then other warnings."""
    found = [("error", each) for each in checked.errors]
    found += [("doubt", each) for each in checked.warnings if each.code == DOUBT]
    found += [("warning", each) for each in checked.warnings if each.code != DOUBT]
    form = None
    with suppress(Invalid):
        form = Form(checked.text) if found else None
    naming = dict(_naming(form, checked.spec)) if form else {}
    listed = []
    for kind, problem in found:
        at, is_own = problem.location, problem.location.file == str(checked.spec)
        paths = [naming[at.file]] if at.file in naming else []
        listed.append(
            {
                "kind": kind,
                "message": problem.message,
                "file": "" if is_own else Path(at.file).name,
                "line": at.line,
                "key": at.key,
                "paths": form.paths_at(at) if form and is_own else paths,
            }
        )
    return listed


def _naming(form: Form, spec: Path) -> Iterator[tuple[str, FieldPath]]:
    """Each file, with the field that names it."""
    for slot in form.root.walk():
        if slot.kind.suffixes and isinstance(slot.node, Text):
            with suppress(Invalid):
                yield str(beside(spec, split_sheet(slot.node.text)[0])), slot.path
