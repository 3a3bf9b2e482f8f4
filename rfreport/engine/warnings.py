"""The warnings of a result: cautions that qualify it, and advice on the spec."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace

from rfreport.engine.caps import cap_cautions
from rfreport.engine.finding import Finding
from rfreport.engine.result import FEW_MODES, Assessment
from rfreport.problems import Problem
from rfreport.rules.aperture import probable_far_field
from rfreport.rules.exposure import Band
from rfreport.rules.provision import Caution, Sourcing
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import within_limit
from rfreport.spec.device import Device
from rfreport.units import CM, M, Quantity, from_db, quotient, to_db

_AGREE_WITHIN_DB = 0.5
_PROBABLY_A_DISH = from_db(20)


def cautions(assessments: Sequence[Assessment]) -> Iterator[Problem]:
    """Worded for the reader of the report. One that many modes share is given for the worst."""
    alike: dict[Hashable, list[tuple[Finding, str, Problem]]] = {}

    def add(finding: Finding, key: str, caution: Caution, rule_set: RuleSet | None) -> None:
        source, rules = finding.source, rule_set.name if rule_set else None
        problem = Problem(source.places.of(key), caution.message, caution.code, rules, source.radio)
        kind = caution.code, rules, source.radio, source.cellular and source.cellular.uplink
        alike.setdefault(kind, []).append(
            (finding, f", {rule_set.title}" if rule_set else "", problem)
        )

    for assessment in assessments:
        for finding in (result.worst for result in assessment.sources):
            for key, caution in _about_the_inputs(finding):
                add(finding, key, caution, None)
    for assessment in assessments:
        for finding in assessment.findings:
            for key, caution in _about_a_finding(finding, assessment.rule_set):
                add(finding, key, caution, assessment.rule_set)
    for found in alike.values():
        modes = len({finding.source.mode for finding, _, _ in found})
        others = f" and {modes - 1} more of its modes" if modes > FEW_MODES else ""
        for finding, under, problem in (
            [max(found, key=lambda f: _gravity(f[0], f[2]))] if others else found
        ):
            yield replace(
                problem, message=f"{finding.source.label}{others}{under}: {problem.message}"
            )


def _gravity(finding: Finding, caution: Problem) -> tuple[float, ...]:
    """A cap is on burst power, which the highest ratio need not have."""
    burst = finding.chain.burst_eirp
    return (burst.magnitude,) if caution.code == "over-band-cap" and burst else finding.rank


def distance_cautions(device: Device, auto: Quantity | None) -> Iterator[Problem]:
    """A known exposure holds at the distance where it was found, which `auto` cannot know."""
    for source in device.sources:
        if auto is not None and source.separation is None and (source.evaluated or source.fields):
            key, what = (
                ("fields", "measured field")
                if source.fields
                else ("evaluated", "evaluated exposure")
            )
            message = (
                f"{source.label}: its {what} is taken to hold at {auto.m_as(CM):g} cm, "
                "which is so only if it was found at that distance or closer"
            )
            place = source.places.of(key)
            yield Problem(place, message, "evaluated-distance", radio=source.radio)


def advice(device: Device, assessments: Sequence[Assessment]) -> Iterator[Problem]:
    """Worded for whoever wrote the spec."""
    if device.simultaneous:
        for name in device.lone_radios:
            message = (
                f"{name} is in no group, so the report says that it transmits alone. "
                "If it can be on with another radio, add it to a group"
            )
            yield Problem(device.places.of("simultaneous"), message, "in-no-group", radio=name)
    in_use = {option.name for each in assessments for option in each.rule_set.options}
    for name in device.options:
        if name not in in_use:
            message = f"{name} has no effect under {', '.join(device.rules)}; remove it"
            yield Problem(device.places.of(f"options.{name}"), message, "option-unused")
    for assessment in assessments:
        yield from _about_the_rules(device, assessment)
        yield from _hints(device, assessment)


def _about_the_rules(device: Device, assessment: Assessment) -> Iterator[Problem]:
    place, rule_set = device.places.of("rules"), assessment.rule_set
    if rule_set.notice:
        yield Problem(place, rule_set.notice.message, rule_set.notice.code, rule_set.name)
    for provision in assessment.provisions:
        if provision.sourcing is Sourcing.UNVERIFIED:
            message = (
                f"the verdict rests on an unverified rule: {provision.title} ({provision.clause}). "
                "Compare what the report prints with the standard before signing"
            )
            yield Problem(place, message, "unverified-rule", rule_set.name, once_per_run=True)


def _hints(device: Device, assessment: Assessment) -> Iterator[Problem]:
    rules = assessment.rule_set.name
    advised = [each for radio in assessment.radios for each in radio.advised]
    remedies = [(s.remedy, s.source.places.start, s.source.radio) for s in advised] + [
        (group.remedy, device.places.of("simultaneous"), "") for group in assessment.groups
    ]
    for remedy, place, radio in remedies:
        for hint in remedy.hints if remedy else ():
            yield Problem(place, f"under {rules}, {hint.message}", hint.code, rules, radio or None)


def _about_the_inputs(finding: Finding) -> Iterator[tuple[str, Caution]]:
    source, chain, found = finding.source, finding.chain, finding.comparison
    if (
        found
        and found.method.far_field
        and not source.dish
        and (chain.gain or 0) >= _PROBABLY_A_DISH
    ):
        yield from _about_a_high_gain(finding, chain.gain or 0)
    if source.radiated is None or chain.eirp_by_radiated is None:
        return

    def warning(key: str, code: str, message: str) -> tuple[str, Caution]:
        return key, Caution(code, message)

    distance, near_field = source.radiated.measured_at, max(b.near_field for b in source.bands)
    if distance is not None and distance < near_field:
        yield warning(
            "measured_at",
            "measured-in-near-field",
            f"the field was measured at {distance.m_as(M):g} m, closer than λ/2π "
            f"({near_field.m_as(M):.4g} m), so the EIRP worked out from it is uncertain",
        )
    if chain.eirp_by_gain is not None:
        calculated = max(
            each for each in (chain.eirp_by_gain, chain.eirp_by_chains) if each is not None
        )
        apart = abs(to_db(quotient(chain.eirp_by_radiated, calculated)))
        if not within_limit(apart / _AGREE_WITHIN_DB):
            yield warning(
                source.radiated.kind,
                "eirp-mismatch",
                f"the radiated figure and the conducted power with its gain differ by {apart:.2f} "
                "dB; the larger EIRP is used",
            )


def _about_a_high_gain(finding: Finding, gain: float) -> Iterator[tuple[str, Caution]]:
    low, separation = finding.exposure.band.low, finding.exposure.separation
    if separation < (far_field := probable_far_field(gain, Band(low, low))):
        message = (
            f"an antenna of {to_db(gain):.4g} dBi probably has a near field out to "
            f"{far_field.m_as(M):.3g} m, where the far-field formula reads too high; "
            "the diameter of a dish would give the density there"
        )
        yield "gain", Caution("probable-near-field", message)


def _about_a_finding(finding: Finding, rule_set: RuleSet) -> Iterator[tuple[str, Caution]]:
    found = finding.comparison
    yield from (("frequency", caution) for caution in rule_set.cautions(finding.exposure))
    if rule_set.caps_cellular_power:
        yield from (("band", caution) for caution in cap_cautions(finding))
    if (conditions := rule_set.checklist(finding.exposure, found)) and conditions.caution:
        yield "charger", conditions.caution
    if found is None:
        return
    yield from (("separation", caution) for caution in found.cautions)
    if found.passes and found.rests_on_power and finding.chain.power_is_assumed:
        message = (
            "with no antenna gain given, the pass takes conducted power as equal to EIRP; "
            "a gain below 0 dBi would make it higher"
        )
        yield "gain", Caution("power-assumed", message)
    if found.passes and finding.skipped and not finding.exposure.portable:
        message = (
            "with no antenna gain given, its power density is not worked out; "
            "a very high gain could put it over the limit"
        )
        yield "gain", Caution("density-unknown", message)
