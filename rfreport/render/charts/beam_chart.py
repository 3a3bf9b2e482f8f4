"""The power density along a dish's beam, with each tier's limit."""

import math

from rfreport.engine.result import Assessment
from rfreport.render import numbers
from rfreport.render.charts.canvas import WIDTH, Chart, Names, draw, fitted
from rfreport.render.charts.scale import Scale
from rfreport.render.views import printed_tiers
from rfreport.rules.aperture import ApertureWorking
from rfreport.units import M, quantity

_STEPS = 160
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, WIDTH - 14, 46, 230


def beam_chart(assessment: Assessment) -> Chart | None:
    """Of the worst dish. Both axes are logarithmic, so that each region is a straight line."""
    dishes = [
        (finding, found, found.working)
        for finding in assessment.findings
        if (found := finding.comparison) and isinstance(found.working, ApertureWorking)
    ]
    if not dishes:
        return None
    finding, found, steps = max(dishes, key=lambda each: each[0].rank)
    beam, unit = steps.beam, found.limit.units
    if not (tiers := printed_tiers(finding, assessment)):
        return None
    near_end, far_start = beam.near_field_end.m_as(M), beam.far_field_start.m_as(M)
    own = steps.distance.m_as(M)
    reaches = [metres for each in tiers if (metres := each.distance.m_as(M))]
    x = _decades([near_end / 2, 2 * far_start, own, *reaches], _LEFT, _RIGHT)
    grid = (x.low * (x.high / x.low) ** (step / _STEPS) for step in range(_STEPS + 1))
    curve = {
        metres: max(each.at(quantity(metres, M))[1] for each in steps.beams).m_as(unit)
        for metres in sorted({*grid, near_end, far_start, own})
    }
    y = _decades([*curve.values(), *(each.limit.m_as(unit) for each in tiers)], _BOTTOM, _TOP)
    names = Names()
    name = fitted(names.drawn(finding.source.label), _RIGHT - _LEFT, bold=True)
    edges = [_LEFT, x.at(near_end), x.at(far_start), _RIGHT]
    rules = assessment.rule_set.title if tiers[1:] else assessment.title
    caption = f"{rules}: power density along the axis of the beam"
    return draw(
        "beam",
        [caption + ", for the worst dish" * (len(dishes) > 1) + ".", *names.key],
        name=name,
        found=found,
        reading=f"{numbers.amount(found.value)} at {numbers.amount(steps.distance, 'm', 6)}",
        x=x,
        y=y,
        curve=" ".join(f"{x.at(metres):g},{y.at(value):g}" for metres, value in curve.items()),
        regions=list(
            zip(("Near field", "Transition", "Far field"), edges, edges[1:], strict=False)
        ),
        tiers=[(each, y.at(each.limit.m_as(unit))) for each in tiers],
        start_y=y.at(next(iter(curve.values()))),
        point=(x.at(own), y.at(found.value.magnitude)),
    )


def _decades(figures: list[float], start: float, stop: float) -> Scale:
    low, high = math.log10(min(figures) / 1.1), math.log10(max(figures) * 1.2)
    return Scale(10.0 ** math.floor(low), 10.0 ** math.ceil(high), start, stop, logarithmic=True)
