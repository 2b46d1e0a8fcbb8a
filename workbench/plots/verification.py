"""Figures of the comparisons with closed forms, publications and other programs."""

import textwrap
from collections.abc import Iterable
from itertools import groupby

import plotly.graph_objects as go

from workbench.design.errors import NothingToCompute
from workbench.plots import style
from workbench.plots.style import Trace, axis, figure, translucent
from workbench.studies.verification import GROUPS, Outcome, Verification
from workbench.studies.verification.figures import CLOSE, FAIR, Figure
from workbench.studies.verification.results import cells

_MARKS = {
    "close": (style.GREEN, "circle"),
    "fair": (style.ORANGE, "diamond"),
    "poor": (style.RED, "square"),
    "beyond its limit": (style.INK, "x"),
}
_SMALLEST = 1e-5  # per cent; the logarithmic axis has no zero
_Point = tuple[float, float, Outcome, Figure]


def agreement(found: Verification, baseline: Verification | None = None) -> go.Figure:
    """The size of every figure's difference, by group. There is no design, so `baseline` is not drawn."""
    _require(found)
    groups = {name: list(members) for name, members in groupby(found, lambda outcome: outcome.comparison.group)}
    points = (
        (max(100 * each.size, _SMALLEST), row + 0.7 * ((index + 0.5) / len(members) - 0.5), outcome, each)
        for row, members in enumerate(groups.values())
        for index, outcome in enumerate(members)
        for each in _numbers(outcome)
    )
    ticks = [10.0**power for power in range(-5, 3)]
    labels = ["≤ 0.00001", *(f"{tick:g}" for tick in ticks[1:])]
    return figure(
        _traces(points),
        xaxis=axis("Size of the difference (%)", type="log", range=[-5.3, 2.3], tickvals=ticks, ticktext=labels),
        yaxis=_rows(["<br>".join(textwrap.wrap(GROUPS[name].title, 24)) for name in groups]),
        shapes=[*_stripes(len(groups)), *(_rule(100 * edge) for edge in (CLOSE, FAIR))],
        hovermode="closest",
    )


def differences(found: Verification, baseline: Verification | None = None) -> go.Figure:
    """On which side the comparisons err that are not close. There is no design, so `baseline` is not drawn."""
    _require(found)
    shown = [outcome for outcome in found.where("fair", "poor") if _numbers(outcome)]
    if not shown:
        raise NothingToCompute("", "every number of these groups is close to its reference")
    points = (
        (100 * (each.difference or 0), row, outcome, each)
        for row, outcome in enumerate(shown)
        for each in _numbers(outcome)
    )
    return figure(
        _traces(points),
        xaxis=axis("Difference from the reference (%)", zeroline=True),
        yaxis=_rows([textwrap.shorten(outcome.comparison.title, 56, placeholder="…") for outcome in shown]),
        shapes=[*_stripes(len(shown)), _rule(-100 * FAIR), _rule(100 * FAIR)],
        hovermode="closest",
    )


def _require(found: object) -> None:
    if not isinstance(found, Verification):
        raise TypeError(f"this figure draws the result of wb.verify(), not a {type(found).__name__}")


def _numbers(outcome: Outcome) -> list[Figure]:
    """A grade or an order has no place on an axis."""
    return [each for each in outcome.figures if each.difference is not None]


def _traces(points: Iterable[_Point]) -> list[Trace]:
    marked: dict[str, list[_Point]] = {name: [] for name in _MARKS}
    for point in points:
        marked[point[3].agreement if point[3].holds else "beyond its limit"].append(point)
    return [
        {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": [point[0] for point in marked[name]],
            "y": [point[1] for point in marked[name]],
            "hovertext": [_hover(*point[2:]) for point in marked[name]],
            "hoverinfo": "text",
            "marker": {"color": colour, "symbol": symbol, "size": 6, "opacity": 0.75},
        }
        for name, (colour, symbol) in _MARKS.items()
        if marked[name]
    ]


def _hover(outcome: Outcome, each: Figure) -> str:
    reference, result, unit, difference, _ = cells(each)
    lines = [outcome.comparison.title, each.quantity, f"{result} against {reference} {unit}: {difference}"]
    return "<br>".join(map(style.plain, [*lines, outcome.comparison.source]))


def _rows(labels: list[str]) -> dict[str, object]:
    places = {"tickvals": list(range(len(labels))), "ticktext": [f"{label} " for label in labels]}
    return {**places, "range": [len(labels) - 0.5, -0.5], "showgrid": False}


def _stripes(count: int) -> list[dict[str, object]]:
    band = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "layer": "below", "line": {"width": 0}}
    fill = translucent(style.GREY, 0.08)
    return [band | {"y0": row - 0.5, "y1": row + 0.5, "fillcolor": fill} for row in range(0, count, 2)]


def _rule(x: float) -> dict[str, object]:
    dotted = {"color": style.GREY, "width": 1, "dash": "dot"}
    return {"type": "line", "x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1, "line": dotted}
