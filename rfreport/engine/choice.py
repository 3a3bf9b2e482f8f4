"""Every method tried on each band of a source, and the choice of one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from rfreport.engine.caps import as_allocated
from rfreport.engine.exposures import exposures
from rfreport.engine.finding import Choice, Conditions, Finding, worst_finding
from rfreport.engine.power import PowerChain, power_chain
from rfreport.problems import Problem, SpecError
from rfreport.rules.density import PowerDensity
from rfreport.rules.emission import Emission, Evaluated, Radiating
from rfreport.rules.evaluated import usable
from rfreport.rules.exposure import Exposure
from rfreport.rules.method import Comparison
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import Verdict
from rfreport.spec.device import Source


def examine(source: Source, conditions: Conditions) -> list[Finding]:
    """A finding for each item of the frequency list, a portable or evaluated one split at 6 GHz."""
    rule_set = conditions.rule_set
    source = as_allocated(source) if rule_set.caps_cellular_power else source
    findings = [_try_methods(source, *each, rule_set) for each in exposures(source, conditions)]
    if rule_set.whole_body:
        findings = [_with_whole_body(each, rule_set.whole_body, rule_set) for each in findings]
    named = source.methods.get(rule_set.name)
    if named is not None and rule_set.name not in source.evaluated and not source.fields:
        return [_keep_named(finding, named, findings, rule_set) for finding in findings]
    return [_beside_readings(finding, rule_set) or finding for finding in findings]


def _try_methods(
    source: Source, chain: PowerChain, exposure: Exposure[Any], rule_set: RuleSet
) -> Finding:
    if isinstance(exposure.emission, Evaluated):
        _require_the_right_kind(source, exposure, rule_set)
    candidates, obstacles, skipped = [], [], []
    for method in rule_set.order(exposure):
        found = rule_set.attempt(method, exposure)
        if found is None:
            skipped.append(method)
        elif isinstance(found, str):
            obstacles.append((method, found))
        else:
            candidates.append(found)
    offered = _offered(candidates, exposure, rule_set)
    comparison, choice = Finding.first_of(offered) if offered else (None, Choice.IN_ORDER)
    return Finding(
        source=source,
        chain=chain,
        exposure=exposure,
        candidates=tuple(candidates),
        offered=tuple(offered),
        obstacles=tuple(obstacles),
        skipped=tuple(skipped),
        comparison=comparison,
        choice=choice,
    )


def _with_whole_body(local: Finding, levels: PowerDensity, rule_set: RuleSet) -> Finding:
    """A mobile source is averaged afresh for the whole-body levels; the higher ratio governs."""
    source, exposure = local.source, local.exposure
    if exposure.portable or not isinstance(exposure.emission, Radiating):
        return local
    window = levels.limits[exposure.population].window
    chain = local.chain if window is None else power_chain(source, window)
    averaged = replace(exposure, emission=chain.emission, whole_body=True)
    whole = _try_methods(source, chain, averaged, rule_set)
    if whole.comparison is None or local.comparison is None:
        return worst_finding((local, whole))
    return replace(local, lesser=whole) if local.rank > whole.rank else replace(whole, lesser=local)


def _offered(
    candidates: Sequence[Comparison], exposure: Exposure[Any], rule_set: RuleSet
) -> Sequence[Comparison]:
    densities = [each for each in candidates if each.conclusive]
    if densities and (_needs_a_density(exposure) or any(each.over for each in densities)):
        return densities[:1]
    # A tiny power into a large antenna can exceed the limit, so the density has the last word.
    joint = rule_set.joint_exemption
    return [
        each
        for each in candidates
        if joint is None or each.method is not joint.method or (each.passes and not densities)
    ]


def _needs_a_density(exposure: Exposure[Any]) -> bool:
    """An exemption's threshold allows for neither a dish nor reflection."""
    return bool(exposure.dish) or exposure.reflection not in (None, "none", 1)


def _beside_readings(finding: Finding, rule_set: RuleSet) -> Finding | None:
    """The finding by what else is known of a source with readings, where that must count."""
    exposure, source = finding.exposure, finding.source
    if not source.fields:
        return None
    if finding.is_evaluated:
        # A known SAR answers a reference level, but not a field that is over the limit itself.
        emission: Emission | None = exposure.readings
        counts = Verdict.EXCEEDS_LIMIT
    elif finding.verdict is Verdict.EVALUATION_REQUIRED and exposure.portable and source.power:
        # Near the body, readings may not settle heating where an exemption by power does.
        emission, counts = finding.chain.emission, Verdict.PASS
    else:
        return None
    found = _try_methods(source, finding.chain, replace(exposure, emission=emission), rule_set)
    return found if found.verdict is counts else None


def _keep_named(
    finding: Finding, name: str, all_bands: Sequence[Finding], rule_set: RuleSet
) -> Finding:
    source = finding.source
    if any(method.name == name for method in finding.skipped):
        raise SpecError([missing_gain(source)])
    if name in _may_be_named(finding):
        named = next(each for each in finding.candidates if each.method.name == name)
        return replace(finding, comparison=named, choice=Choice.NAMED, skipped=())

    use = "portable (under 20 cm)" if finding.exposure.portable else "mobile (20 cm or more)"
    barred = "its power density is over the limit"
    if _needs_a_density(finding.exposure):
        barred = "it allows for neither a dish nor reflection"
    reasons = {each.method.name: barred for each in finding.candidates}
    reasons |= {method.name: reason for method, reason in finding.obstacles}
    reasons[rule_set.evaluated.name] = "it needs a value under `evaluated`"
    reason = reasons.get(name, f"it is not a method for a device that is {use}")
    apply = [m for m in _may_be_named(finding) if all(m in _may_be_named(f) for f in all_bands)]
    remedy = "No one method applies to it; remove `method`"
    if apply:
        remedy = f"Name one that does ({', '.join(apply)}), or remove `method`"
    message = f"{name} does not apply to {source.label} under {rule_set.name}: {reason}. {remedy}"
    raise SpecError([Problem(source.places.of("method"), message)])


def _may_be_named(finding: Finding) -> list[str]:
    """Naming an exemption cannot pass a source that is shown to exceed the limit."""
    exceeds = any(each.verdict is Verdict.EXCEEDS_LIMIT for each in finding.candidates)
    names = [each.method.name for each in finding.candidates if not (exceeds and each.passes)]
    if _needs_a_density(finding.exposure) and any(each.conclusive for each in finding.candidates):
        names = [each.method.name for each in finding.candidates if each.conclusive]
    return names + [method.name for method in finding.skipped]


def missing_gain(source: Source) -> Problem:
    message = (
        f"{source.label} cannot be assessed without its antenna gain. Add as `gain` the peak "
        "gain from the antenna's data sheet, with its unit, or give `eirp`; 0 dBi is never assumed"
    )
    return Problem(source.places.of("gain"), message)


def _require_the_right_kind(
    source: Source, exposure: Exposure[Evaluated], rule_set: RuleSet
) -> None:
    if usable(exposure) != Evaluated():
        return
    needs = "a SAR in W/kg for its frequencies up to 6 GHz, as it is portable"
    if exposure.band.above_sar_range:
        needs = "a power density in mW/cm2 or W/m2 for its frequencies above 6 GHz"
    message = (
        f"under {rule_set.name}, {source.label} needs {needs}. "
        "Give that value; a band that crosses 6 GHz takes a list of both"
    )
    raise SpecError([Problem(source.places.of("evaluated"), message)])
