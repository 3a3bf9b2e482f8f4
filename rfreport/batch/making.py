"""A spec to the bytes of its reports. It writes nothing, so it can be stopped at will."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import rfreport
from rfreport.batch.cache import digest, file_digest
from rfreport.batch.checksums import marked
from rfreport.batch.discovery import FoundSpec, inputs_of
from rfreport.batch.options import WHOLE, Options
from rfreport.batch.outcome import Outcome, Rating
from rfreport.batch.processes import End
from rfreport.export.report import FORMATS, Report
from rfreport.problems import Problem
from rfreport.resources import layout_names
from rfreport.rules.verdict import worst

if TYPE_CHECKING:
    from rfreport.engine.result import Result
    from rfreport.spec.device import Device

CAN_CRASH = ("docx", "pdf")
"""They call libraries in C, which can end the process. So they are made last."""


@dataclass(frozen=True)
class Part:
    """One file of a spec. As news, it is the one being made."""

    rules: str
    format: str


@dataclass(frozen=True)
class Made:
    part: Part
    content: bytes | None
    warnings: tuple[Problem, ...] = ()
    errors: tuple[Problem, ...] = ()


@dataclass(frozen=True)
class Order:
    spec: FoundSpec
    tried: frozenset[Part] = frozenset()
    """By a worker that then died."""


def make(options: Options, order: Order) -> Iterator[str | Outcome | Part | Made]:
    """Words for each stage, the outcome, then each file. Raises if the spec is invalid."""
    spec = order.spec.path
    yield "reading"
    before = {file: file_digest(file) for file in inputs_of(spec)}
    device = load(spec, options.templates, options.rules)
    devices = {WHOLE: device}
    if options.per_rules:
        devices = {name: load(spec, options.templates, (name,)) for name in device.rules}
    # A file that is saved while it is being read must not be remembered as built.
    inputs = {
        str(file): now if (now := file_digest(file)) == before.get(file) else None
        for file in device.files
    }
    yield "assessing"
    reports = {
        rules: Report(
            rfreport.evaluate(replace(each, detail=options.detail or each.detail)),
            options.layout,
            options.templates,
        )
        for rules, each in devices.items()
    }
    results = {rules: _made(spec, reports[rules], Part(rules, "json")) for rules in reports}
    outcome = summarise(report.result for report in reports.values())
    yield replace(
        outcome,
        warnings=tuple(dict.fromkeys((*device.warnings, *outcome.warnings))),
        inputs=inputs,
        results={rules: digest(made.content or b"") for rules, made in results.items()},
    )
    for format in (*(each for each in FORMATS if each not in CAN_CRASH), *CAN_CRASH):
        for rules, report in reports.items():
            if format in options.formats and (part := Part(rules, format)) not in order.tried:
                yield part
                yield results[rules] if format == "json" else _made(spec, report, part)


def _made(spec: Path, report: Report, part: Part) -> Made:
    try:
        content = report.content(part.format)
        content = content.encode() if isinstance(content, str) else content
    except Exception as error:  # One format's failure never costs another's.
        return Made(part, None, errors=End.of(error).problems(spec, part.format))
    return Made(part, marked(content, part.format), tuple(report.warnings))


def load(spec: Path, templates: Path | None, rules: tuple[str, ...] | None) -> "Device":
    from rfreport.spec.loader import load_spec

    return load_spec(spec, layout_names(templates), rules)


def summarise(of_one_spec: Iterable["Result"]) -> Outcome:
    from rfreport.render import numbers

    results = list(of_one_spec)
    ratings = tuple(
        Rating(
            each.rule_set.name,
            each.rule_set.title,
            str(each.population),
            each.verdict,
            each.worst_ratio,
            None if each.worst_ratio is None else numbers.ratio(each.worst_ratio),
        )
        for result in results
        for each in result.assessments
    )
    return Outcome(
        device=results[0].device.name,
        verdict=worst(result.verdict for result in results),
        ratings=ratings,
        warnings=tuple(dict.fromkeys(each for result in results for each in result.warnings)),
    )
