"""One radio's value and limit against distance, placed in a box."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from rfreport.engine.result import SourceResult
from rfreport.render import numbers
from rfreport.render.charts.canvas import Names, fitted
from rfreport.render.charts.curve import Sample, trace
from rfreport.render.charts.scale import Scale, round_end, scale_for
from rfreport.rules.aperture import Aperture
from rfreport.rules.emission import Conducted
from rfreport.rules.exposure import MOBILE_FROM
from rfreport.rules.method import Comparison
from rfreport.rules.rule_set import RuleSet
from rfreport.rules.verdict import within_limit
from rfreport.units import CM, MM, quantity, snap

_LEAST_RANGE_MM = 50
_AXIS_LABELS, _HEADING, _FOOT = 40, 47, 34


@dataclass(frozen=True)
class Plot:
    result: SourceResult
    comparison: Comparison
    samples: list[Sample]

    @property
    def comparisons(self) -> list[Comparison]:
        return [sample.comparison for sample in self.samples if sample.comparison]


@dataclass(frozen=True)
class Stretch:
    """A range of distance, with the points of its two lines if the method applies there."""

    start: float
    stop: float
    value: str
    limit: str


@dataclass(frozen=True)
class Panel:
    plot: Plot
    left: float
    top: float
    name: str
    reading: str
    y_title: str
    x_unit: str
    x: Scale
    y: Scale
    stretches: list[Stretch]
    point: tuple[float, float]


def plot(result: SourceResult, rule_set: RuleSet) -> Plot | None:
    """None if distance plays no part in this result."""
    exposure, comparison = result.worst.exposure, result.worst.comparison
    # What was measured holds only where it was measured.
    if comparison is None or not isinstance(exposure.emission, Conducted):
        return None
    if isinstance(comparison.method, Aperture):  # It has a chart of its own.
        return None
    reach = (5 if comparison.method.inverse_square else 3) * exposure.separation
    if exposure.portable:
        reach = min(reach, 1.25 * MOBILE_FROM)
    if not comparison.passes:
        # Far enough to show where it would pass, or that no portable distance does.
        needed = comparison.method.min_separation(exposure, comparison)
        reach = max(reach, 1.25 * (MOBILE_FROM if needed is None else needed))
    end_mm = round_end(max(reach.m_as(MM), _LEAST_RANGE_MM))
    found = Plot(result, comparison, trace(comparison.method, exposure, rule_set, end_mm))
    figures = {(snap(c.value.magnitude), snap(c.limit.magnitude)) for c in found.comparisons}
    return found if len(figures) > 1 else None


def panel(plot: Plot, names: Names, left: float, top: float, width: float, height: float) -> Panel:
    own, exposure = plot.comparison, plot.result.worst.exposure
    # A rule may compare another quantity farther out; then only the ratio fits on one axis.
    as_ratio = any(each.limit.units != own.limit.units for each in plot.comparisons)

    def figures(found: Comparison) -> tuple[float, float]:
        return (
            (100 * found.ratio, 100) if as_ratio else (found.value.magnitude, found.limit.magnitude)
        )

    unit = MM if exposure.portable else CM
    per_mm = quantity(1, MM).m_as(unit)
    x = Scale(0, snap(plot.samples[-1].mm * per_mm), left + _AXIS_LABELS, left + width)
    every = [figure for each in plot.comparisons for figure in figures(each)]
    y = scale_for(every, top + height - _FOOT, top + _HEADING)
    stretches = []
    for _, run in groupby(plot.samples, key=lambda sample: sample.comparison is None):
        samples = list(run)
        xs = [x.at(sample.mm * per_mm) for sample in samples]
        pairs = [figures(sample.comparison) for sample in samples if sample.comparison]
        value, limit = (_points(xs, [y.at(pair[line]) for pair in pairs]) for line in (0, 1))
        stretches.append(Stretch(xs[0], xs[-1], value, limit))
    y_unit = "% of the limit" if as_ratio else numbers.symbol(own.limit.units)
    return Panel(
        plot=plot,
        left=left,
        top=top,
        name=fitted(names.drawn(plot.result.source.label), width, bold=True),
        reading=_reading(plot) + (f" ({numbers.percent(own.ratio)})" if as_ratio else ""),
        y_title=f"{own.method.title}, {y_unit or 'calculated value'}",
        x_unit=numbers.symbol(unit),
        x=x,
        y=y,
        stretches=stretches,
        point=(x.at(exposure.separation.m_as(unit)), y.at(figures(own)[0])),
    )


def _reading(plot: Plot) -> str:
    value, limit = numbers.compared(plot.comparison)
    sign = "≤" if within_limit(plot.comparison.ratio) else ">"
    unit = numbers.symbol(plot.comparison.limit.units)
    compared = f"{value} {sign} {limit} {unit}".rstrip()
    unsettled = within_limit(plot.comparison.ratio) and not plot.comparison.passes
    separation = numbers.distance(plot.result.worst.exposure.separation)
    return f"{compared} at {separation}" + ", yet no pass" * unsettled


def _points(xs: Sequence[float], ys: Sequence[float]) -> str:
    """As SVG lists them, without those inside a level run."""
    return " ".join(
        f"{xs[index]:g},{y:g}"
        for index, y in enumerate(ys)
        if index in (0, len(ys) - 1) or not ys[index - 1] == y == ys[index + 1]
    )
