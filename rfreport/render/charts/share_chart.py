"""Shares of the limit as stacked bars, each under its own key."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from rfreport.engine.result import Assessment
from rfreport.render import numbers
from rfreport.render.charts.canvas import WIDTH, Chart, Names, draw, fitted, text_width
from rfreport.render.charts.scale import Scale
from rfreport.render.charts.shares import Part, Share, shares
from rfreport.rules.verdict import within_limit

MOST_BARS = 8
SHADES = 6
"""As many fills as can be told apart in grey."""

_LEFT, _RIGHT = 1, WIDTH - 84
_LINE, _BAR, _GAP = 16, 16, 10
_SWATCH, _BETWEEN, _LONGEST_NAME = 14, 14, 210
_AXIS_ENDS = (1, 1.25, 1.5, 2)
_LEAST_BAR, _LEAST_EXCESS = 2, 6

Item = TypeVar("Item")


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    shade: int | None


@dataclass(frozen=True)
class Segment:
    x: float
    width: float
    shade: int


@dataclass(frozen=True)
class Bar:
    share: Share
    y: float
    labels: list[Label]
    segments: list[Segment]
    shortened: bool


def share_chart(assessment: Assessment) -> Chart | None:
    found = shares(assessment)
    if all(share.total is None for share in found):
        return None
    shown = _highest(found, MOST_BARS, lambda share: share.rank)
    most = max(
        (share.total or 0 for share in shown if not within_limit(share.total or 0)), default=0
    )
    end = next((end for end in _AXIS_ENDS if most <= end), _AXIS_ENDS[-1])
    scale = Scale(0, end, _LEFT, _RIGHT)
    radios = [radio.radio.name for radio in assessment.radios]
    names, bars, y = Names(), [], 0.0
    for share in shown:
        bars.append(_bar(share, radios, names, scale, y))
        y = bars[-1].y + _BAR + _GAP
    step = 0.25 if end <= 1.25 else 0.5
    return draw(
        "shares",
        _caption(assessment, bars, len(found)) + names.key,
        bars=bars,
        scale=scale,
        ticks=[step * count for count in range(round(end / step) + 1)],
        bar_height=_BAR,
        axis_y=y,
    )


def _highest(
    items: Sequence[Item], most: int, rank: Callable[[Item], tuple[float, ...]]
) -> list[Item]:
    """The `most` items that rank highest, in their own order."""
    by_rank = sorted(range(len(items)), key=lambda index: rank(items[index]), reverse=True)
    return [items[index] for index in sorted(by_rank[:most])]


def _bar(share: Share, radios: list[str], names: Names, scale: Scale, top: float) -> Bar:
    parts = _largest(share.parts)
    # A radio keeps its fill from bar to bar, if there are fills enough.
    shades = [radios.index(p.name) if len(radios) <= SHADES else i for i, p in enumerate(parts)]
    drawn_parts = [replace(part, name=names.drawn(part.name)) for part in parts]
    labels = _labels(replace(share, remark=names.drawn(share.remark)), drawn_parts, shades, top)
    total, segments = share.total or 0, []
    if total:
        # However small a share or an excess is, it shows.
        least = scale.start + _LEAST_BAR if share.passes else scale.at(1) + _LEAST_EXCESS
        length = min(max(scale.at(total), least), scale.stop) - scale.start
        x = scale.start
        for part, shade in zip(parts, shades, strict=True):
            width = length * (part.share or 0) / total
            segments.append(Segment(round(x, 1), round(width, 1), shade))
            x += width
    drawn = [segment for segment in segments if segment.width]
    return Bar(share, labels[-1].y + 5, labels, drawn, not within_limit(total / scale.high))


def _largest(parts: tuple[Part, ...]) -> list[Part]:
    """With the smallest merged, if there are more parts than fills."""
    if len(parts) <= SHADES:
        return list(parts)
    kept = _highest(parts, SHADES - 1, lambda part: (part.share is None, part.share or 0))
    rest = [part.share for part in parts if part not in kept]
    total = None if None in rest else sum(filter(None, rest))
    return [*kept, Part(f"{len(rest)} other radios", total)]


def _labels(share: Share, parts: list[Part], shades: list[int], top: float) -> list[Label]:
    """The bar's key, flowed into as many lines as it takes."""
    labels = []
    for part, shade in zip(parts, shades, strict=True):
        text = fitted(part.name, _LONGEST_NAME if len(parts) > 1 else 2 * _LONGEST_NAME)
        if len(parts) > 1 and part.share is not None:
            text += f": {numbers.percent(part.share)}"
        labels.append(Label(0, 0, text, shade))
    if share.remark and share.total is not None:
        labels.append(Label(0, 0, f"({share.remark})", None))
    x, y, placed = float(_LEFT), top + _LINE - 4, []
    for label in labels:
        width = _SWATCH + text_width(label.text)
        if x + width > _RIGHT:
            x, y = _LEFT, y + _LINE
        placed.append(replace(label, x=round(x, 1), y=y))
        x += width + _BETWEEN
    return placed


def _caption(assessment: Assessment, bars: list[Bar], count: int) -> list[str]:
    what = "each radio in its worst mode"
    if assessment.groups:
        what = "the radios that transmit together, stacked by radio"
        if any(len(bar.share.parts) == 1 for bar in bars):
            what += ", and by single radios"
    sentences = [f"{assessment.title}: share of the limit or threshold taken by {what}."]
    if len(bars) < count:
        sentences.append(f"Only the worst {len(bars)} of {count} bars are drawn.")
    if any(bar.shortened for bar in bars):
        sentences.append("A bar with a break is scaled down to fit.")
    return sentences
