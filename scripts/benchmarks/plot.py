"""Draws mean gaps against time as an SVG. Lines differ in their dashes and marks, so that no colour is needed."""

import math
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

WIDTH, HEIGHT = 720, 400
LEFT, RIGHT, TOP, BOTTOM = 60, 540, 16, 350
FIRST_SECOND = 0.01
#: A line has a point at so many times in each tenfold, and a mark on every few points.
POINTS_PER_DECADE = 24
POINTS_PER_MARK = 8
#: Gaps are on a square-root scale, which spreads the small ones and still has a place for 0.
GAP_TICKS = (0, 0.1, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 100)
LEGEND_LEFT, LEGEND_SAMPLE, LEGEND_ROW = RIGHT + 20, 44, 24
#: The dashes and the mark of each line, in the order of the curves.
STYLES = (
    ("none", '<circle r="3.5"/>'),
    ("8 4", '<rect x="-3.5" y="-3.5" width="7" height="7" fill="white"/>'),
    ("2 3", '<path d="M0 -4.5L4 3H-4Z"/>'),
    ("10 3 2 3", '<circle r="3.5" fill="white"/>'),
    ("4 3", '<path d="M0 -5L4 0L0 5L-4 0Z"/>'),
)

#: Seconds and a gap.
Point = tuple[float, float]


class Curve(NamedTuple):
    label: str
    points: list[Point]


def mean_curve(label: str, runs: Sequence[Sequence[Point]], seconds: float) -> Curve:
    """Each run has a point for each improvement. The mean begins when all have a layout."""
    begin = max(run[0][0] for run in runs)
    count = math.ceil(POINTS_PER_DECADE * math.log10(seconds / FIRST_SECOND))
    times = [min(seconds, FIRST_SECOND * 10 ** (step / POINTS_PER_DECADE)) for step in range(count + 1)]
    points = [
        (time, fmean(min(gap for at, gap in run if at <= time) for run in runs)) for time in times if time >= begin
    ]
    return Curve(label, points)


def text(x: float, y: float, anchor: str, words: str, more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{more}>{words}</text>'


def line(places: Sequence[tuple[float, float]], marked: Sequence[tuple[float, float]], style: int) -> list[str]:
    dashes, mark = STYLES[style]
    corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
    return [
        f'<polyline points="{corners}" fill="none" stroke="black" stroke-width="1.5" stroke-dasharray="{dashes}"/>',
        *(f'<g transform="translate({x:.1f} {y:.1f})" stroke="black">{mark}</g>' for x, y in marked),
    ]


def svg(curves: Sequence[Curve], seconds: float) -> str:
    highest = max((gap for curve in curves for _, gap in curve.points), default=0)
    top_gap = next((tick for tick in GAP_TICKS[1:] if tick >= highest), highest)
    decades = math.log10(seconds / FIRST_SECOND)

    def x_of(time: float) -> float:
        return LEFT + (RIGHT - LEFT) * math.log10(time / FIRST_SECOND) / decades

    def y_of(gap: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * math.sqrt(max(gap, 0) / top_gap)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" '
        'font-family="sans-serif" font-size="13">',
        "<title>The mean gap of each set against the time of the search</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "middle", "seconds"),
        text(-(TOP + BOTTOM) / 2, 18, "middle", "mean gap, %, on a square-root scale", ' transform="rotate(-90)"'),
    ]
    for gap in (tick for tick in GAP_TICKS if tick <= top_gap):
        parts += [f'<path d="M{LEFT} {y_of(gap):.1f}H{RIGHT}" stroke="#ccc"/>']
        parts += [text(LEFT - 8, y_of(gap) + 4, "end", f"{gap:g}")]
    for time in (FIRST_SECOND * 10**decade for decade in range(math.floor(round(decades, 6)) + 1)):
        parts += [f'<path d="M{x_of(time):.1f} {TOP}V{BOTTOM}" stroke="#ccc"/>']
        parts += [text(x_of(time), BOTTOM + 20, "middle", f"{time:g}")]
    for style, curve in enumerate(curves):
        places = [(x_of(time), y_of(gap)) for time, gap in curve.points]
        # Marks are staggered, so that those of lines that meet do not hide each other.
        parts += line(places, places[style::POINTS_PER_MARK], style)
        y = TOP + LEGEND_ROW * (style + 0.5)
        parts += line(
            [(LEGEND_LEFT, y), (LEGEND_LEFT + LEGEND_SAMPLE, y)], [(LEGEND_LEFT + LEGEND_SAMPLE / 2, y)], style
        )
        parts += [text(LEGEND_LEFT + LEGEND_SAMPLE + 8, y + 4, "start", curve.label)]
    return "\n".join([*parts, "</svg>\n"])
