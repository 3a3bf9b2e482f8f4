"""Value and limit against distance: a small panel for each radio."""

import math
from itertools import islice

from rfreport.engine.result import Assessment
from rfreport.render.charts.canvas import WIDTH, Chart, Names, draw
from rfreport.render.charts.panel import panel, plot

MOST_PANELS = 6
_GUTTER, _MARGIN = 20, 14
_HEIGHTS = {1: 220, 2: 200, 3: 184}
"""Of a panel, by the number in a row."""


def distance_chart(assessment: Assessment) -> Chart | None:
    modes = [radio.worst for radio in assessment.radios]
    worst_first = sorted(modes, key=lambda mode: mode.worst.rank, reverse=True)
    # Lazily, as a curve takes some milliseconds.
    plots = filter(None, (plot(mode, assessment.rule_set) for mode in worst_first))
    radios = [mode.source.radio for mode in modes]
    shown = sorted(islice(plots, MOST_PANELS), key=lambda p: radios.index(p.result.source.radio))
    if not shown:
        return None
    rows = math.ceil(len(shown) / len(_HEIGHTS))
    across = math.ceil(len(shown) / rows)
    width, height = (WIDTH - _MARGIN + _GUTTER) // across - _GUTTER, _HEIGHTS[across]
    names = Names()
    panels = [
        panel(
            each, names, index % across * (width + _GUTTER), index // across * height, width, height
        )
        for index, each in enumerate(shown)
    ]
    return draw(
        "distance",
        _caption(assessment, len(shown)) + names.key,
        panels=panels,
        key_y=rows * height + 10,
    )


def _caption(assessment: Assessment, drawn: int) -> list[str]:
    count = len(assessment.radios)
    sentences = [
        f"{assessment.title}: value and limit or threshold against distance, "
        "for each radio on its own, in its worst mode and band."
    ]
    if drawn < count:
        if drawn == MOST_PANELS:
            sentences.append(
                f"Of {count} radios, the worst {drawn} that depend on distance are drawn."
            )
        else:
            radios = "One radio is" if count - drawn == 1 else f"{count - drawn} radios are"
            sentences.append(f"{radios} left out, having no figure that changes with distance.")
    return sentences
