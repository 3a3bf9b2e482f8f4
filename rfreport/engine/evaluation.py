"""The way from a `Device` to its `Result`."""

from dataclasses import replace
from itertools import groupby

from rfreport.engine.doubts import assumed_powers, over_named_bands
from rfreport.engine.finding import Conditions
from rfreport.engine.margins import shares_left
from rfreport.engine.result import Assessment, RadioResult, Result, Simultaneous, SourceResult
from rfreport.engine.separation import auto_separation, placed
from rfreport.engine.trial import run_trial, would_pass
from rfreport.engine.warnings import advice, cautions, distance_cautions
from rfreport.problems import Problem, SpecError
from rfreport.rules.exposure import MOBILE_FROM
from rfreport.rules.registry import RULE_SETS
from rfreport.rules.verdict import Verdict
from rfreport.spec.device import Device
from rfreport.spec.markets import restricted


def evaluate_device(typed: Device) -> Result:
    both = len(typed.populations) > 1
    all_conditions = [
        Conditions(RULE_SETS[name], population, typed.options, typed.antenna_spacing, both)
        for name in typed.rules
        for population in typed.populations
    ]
    auto = auto_separation(typed, all_conditions)
    device = over_named_bands(typed, auto, all_conditions)
    if auto is not None and device != typed:
        auto = auto_separation(device, all_conditions)
    in_place = placed(device, auto)
    assessments: list[Assessment] = []
    problems: list[Problem] = []
    for conditions in all_conditions:
        try:
            assessments.append(
                _assess(restricted(in_place, [conditions.rule_set.name]), conditions)
            )
        except SpecError as error:
            problems += error.problems
    if problems := problems + _missing_distance(device, assessments):
        raise SpecError(sorted(problems, key=lambda each: each.location.line or 0), device.files)

    qualifying = tuple(dict.fromkeys((*cautions(assessments), *distance_cautions(device, auto))))
    others = (*device.warnings, *assumed_powers(assessments), *advice(device, assessments))
    warnings = tuple(dict.fromkeys((*others, *qualifying)))
    return Result(device, auto, tuple(assessments), qualifying, warnings)


def _assess(device: Device, conditions: Conditions) -> Assessment:
    trial = run_trial(device.sources, device.groups, conditions)
    shares = shares_left(trial.groups)
    radios = []
    for radio in device.radios:
        by_mode = groupby(trial.findings[radio.name], key=lambda finding: id(finding.source))
        share = shares.get(radio.name)
        results = tuple(SourceResult(tuple(own), share, conditions) for _, own in by_mode)
        radios.append(RadioResult(radio, results))
    groups = tuple(
        Simultaneous(**vars(group), trial=trial, conditions=conditions) for group in trial.groups
    )
    return Assessment(conditions, tuple(radios), groups)


def _missing_distance(device: Device, assessments: list[Assessment]) -> list[Problem]:
    """Without a separation a source is tried at contact, which serves only if it passes there."""
    for assessment in assessments:
        failing = {
            n for g in assessment.groups if g.verdict is not Verdict.PASS for n in g.all_radios
        }
        for finding in (each for each in assessment.findings if not each.source.separation_given):
            is_exempt = finding.comparison and finding.comparison.method.is_exemption
            passes = finding.verdict is Verdict.PASS and finding.source.radio not in failing
            # From 20 cm on, a pulse's peak is limited too.
            further = [replace(finding.source, separation=MOBILE_FROM)]
            is_pulsed = finding.chain.duty_cycle < 1
            if not (is_exempt and passes) or (
                is_pulsed and not would_pass(further, assessment.conditions)
            ):
                message = (
                    f"is missing, and {finding.source.label} needs it under "
                    f"{assessment.rule_set.name}, as it is not exempt at every distance; "
                    "add the smallest distance between antenna and body, with its unit"
                )
                return [Problem(device.places.of("separation"), message)]
    return []
