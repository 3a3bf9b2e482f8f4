"""The warnings of a result: cautions that qualify it, and advice on the spec."""

from collections.abc import Iterator, Sequence

from rfreport.engine.caps import cap_cautions
from rfreport.engine.finding import Finding
from rfreport.engine.result import Assessment, SourceResult
from rfreport.problems import Problem
from rfreport.rules.provision import Caution, Sourcing
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import Verdict, within_limit
from rfreport.spec.device import Device
from rfreport.units import CM, M, Quantity, quotient, to_db

_AGREE_WITHIN_DB = 0.5


def cautions(assessments: Sequence[Assessment]) -> Iterator[Problem]:
    """Worded for the reader of the report."""
    for result in assessments[0].sources:
        yield from _about_the_inputs(result)
    for assessment in assessments:
        rule_set = assessment.rule_set
        for finding in assessment.findings:
            source = finding.source
            found = [*_about_a_finding(finding, rule_set), *_about_the_window(finding, assessment)]
            for key, caution in found:
                message = f"{source.label}, {rule_set.title}: {caution.message}"
                yield Problem(
                    source.places.of(key), message, caution.code, rule_set.name, source.radio
                )


def distance_cautions(device: Device, auto: Quantity | None) -> Iterator[Problem]:
    """A known exposure holds at the distance where it was found, which `auto` cannot know."""
    for source in device.sources:
        if auto is not None and source.separation is None and source.evaluated:
            message = (
                f"{source.label}: its evaluated exposure is taken to hold at {auto.m_as(CM):g} cm, "
                "which is so only if it was found at that distance or closer"
            )
            place = source.places.of("evaluated")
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
    remedies = [(s.remedy, s.source.places.start, s.source.radio) for s in assessment.sources] + [
        (group.remedy, device.places.of("simultaneous"), "") for group in assessment.groups
    ]
    for remedy, place, radio in remedies:
        for hint in remedy.hints if remedy else ():
            yield Problem(place, f"under {rules}, {hint.message}", hint.code, rules, radio or None)


def _about_the_inputs(result: SourceResult) -> Iterator[Problem]:
    source, chain = result.source, result.chain
    if source.radiated is None or chain.eirp_by_radiated is None:
        return

    def warning(key: str, code: str, message: str) -> Problem:
        return Problem(
            source.places.of(key), f"{source.label}: {message}", code, radio=source.radio
        )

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


def _about_a_finding(finding: Finding, rule_set: RuleSet) -> Iterator[tuple[str, Caution]]:
    source, found = finding.source, finding.comparison
    yield from (("frequency", caution) for caution in rule_set.cautions(finding.exposure))
    if rule_set.caps_cellular_power:
        yield from (("band", caution) for caution in cap_cautions(finding))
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


def _about_the_window(finding: Finding, assessment: Assessment) -> Iterator[tuple[str, Caution]]:
    """An averaging time that is no whole number of periods can catch one burst more."""
    duty, exposure = finding.source.duty_cycle, finding.exposure
    if duty.on_time is None or duty.period is None or exposure.evaluated is not None:
        return
    if assessment.verdict is not Verdict.PASS or finding.comparison is None:
        return
    window = assessment.rule_set.averaging.time(exposure.population, finding.source.bands)
    periods, rest = divmod(quotient(window, duty.period), 1)
    share = (periods + min(rest / duty.fraction, 1)) * quotient(duty.on_time, window)
    sums = [g.sum or 0 for g in assessment.groups if finding.source.radio in g.all_radios]
    if not within_limit(max([finding.comparison.ratio, *sums]) * share / finding.chain.duty_cycle):
        message = (
            f"an averaging time that begins with a burst is on for {100 * share:.4g} % of it, more "
            "than on-time over period; the source may not pass at that duty cycle"
        )
        yield "duty_cycle", Caution("duty-in-window", message)
