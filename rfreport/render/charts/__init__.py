"""The charts of an assessment, as SVG that reads in print and in grey."""

from rfreport.engine.result import Assessment
from rfreport.render.charts.beam_chart import beam_chart
from rfreport.render.charts.canvas import Chart
from rfreport.render.charts.distance_chart import distance_chart
from rfreport.render.charts.share_chart import share_chart

__all__ = ["Chart", "charts"]


def charts(assessment: Assessment) -> list[Chart]:
    """Shares of the limit, then the effect of distance. A chart with nothing to draw is omitted."""
    drawings = share_chart, distance_chart, beam_chart
    return [chart for draw in drawings if (chart := draw(assessment))]
