"""Figures of the design checks."""

import numpy as np
import plotly.graph_objects as go

from workbench.assessment.checks import Check, Checks
from workbench.assessment.frequency_window import Band, FrequencyWindow
from workbench.design.errors import NothingToCompute
from workbench.plots import style
from workbench.plots.style import Trace, axis, baseline_line, figure, line, translucent

_LONGEST_BAR = 2.0
_STATUS_COLOURS = {"passes": style.GREEN, "fails": style.RED, "not checked": style.ORANGE}


def _numbers_in_a_column(bars: Trace, at: float) -> Trace:
    """Takes the numbers off the bars' ends, where the baseline's marks would cover them."""
    numbers = {"x": [at] * len(bars["y"]), "y": bars["y"], "text": [f"  {text}" for text in bars.pop("text")]}
    look = {"textposition": "middle right", "cliponaxis": False, "hoverinfo": "skip", "showlegend": False}
    return {"type": "scatter", "mode": "text", **numbers, **look}


def utilisation(checks: Checks, baseline: Checks | None = None) -> go.Figure:
    """A bar for each check that applies. Bars stop at 2, and so does a failure that has no number."""
    style.require(Checks, "checks", checks, baseline)
    shown = [check for check in checks if check.status in _STATUS_COLOURS]
    traces: list[Trace] = [
        {
            "type": "bar",
            "orientation": "h",
            "x": [_bar_length(check) for check in shown],
            "y": [check.title for check in shown],
            "text": [_bar_text(check) for check in shown],
            "textposition": "outside",
            "cliponaxis": False,
            "hovertext": [style.plain(check.place or check.detail) for check in shown],
            "hoverinfo": "text",
            "marker": {"color": [_STATUS_COLOURS[check.status] for check in shown]},
            "showlegend": False,
        }
    ]
    if before := [check for check in baseline or () if check.place and check.title in traces[0]["y"]]:
        marker = {"symbol": "diamond", "size": 6, "color": style.GREY}
        points = {"x": [_bar_length(check) for check in before], "y": [check.title for check in before]}
        traces.append({"type": "scatter", "mode": "markers", **points, "marker": marker, "name": "baseline"})
    longest = max([1, *map(_bar_length, [*shown, *before])])
    if before:
        traces.append(_numbers_in_a_column(traces[0], longest))
    room = (1.6 if any(check.status == "fails" for check in shown) else 1.18) + 0.12 * bool(before)
    limit = {"color": style.GREY, "width": 1, "dash": "dot"}
    return figure(
        traces,
        xaxis=axis("Utilisation", range=[0, room * longest]),
        yaxis={"autorange": "reversed", "ticksuffix": " ", "dtick": 1},
        shapes=[{"type": "line", "x0": 1, "x1": 1, "y0": 0, "y1": 1, "yref": "paper", "line": limit, "layer": "below"}],
        showlegend=bool(before),
    )


def _bar_text(check: Check) -> str:
    """A failure is also told in words: its colour is not enough, and 1.004 reads as 1.00."""
    if check.utilisation is None:
        return check.status
    return f"{check.utilisation:.2f}" + " fails" * (check.status == "fails")


def _bar_length(check: Check) -> float:
    if check.utilisation is None:
        return _LONGEST_BAR if check.status == "fails" else 0
    return min(check.utilisation, _LONGEST_BAR)


def campbell(window: FrequencyWindow, baseline: FrequencyWindow | None = None) -> go.Figure:
    """The rotor's 1P and 3P over its speed, with the margin around them, against the natural frequencies at rest."""
    style.require(FrequencyWindow, "frequency_window", window, baseline)
    if not window.bands:
        raise NothingToCompute("turbine.rotor", "a Campbell diagram needs a rotor")
    speeds = 60 * np.array([window.bands[0].low, window.bands[0].high])
    across = np.array([0, 1.15 * speeds[1]])
    highest = 1.15 * max(window.bands[-1].high * (1 + window.margin), min(window.natural.values()))
    traces = [trace for band in window.bands for trace in _excitation(band, speeds, across, window.margin)]
    if baseline:
        before = [value for value in baseline.natural.values() if value < highest]
        traces.append(baseline_line(np.tile([*across, np.nan], len(before)), np.repeat(before, 3)))
    shown = {label: value for label, value in window.natural.items() if value < highest}
    hover = {"text": np.repeat(list(shown), 3).tolist(), "hovertemplate": "%{text}: %{y:.4f} Hz<extra></extra>"}
    levels = np.repeat(list(shown.values()), 3)
    traces.append(line(np.tile([*across, np.nan], len(shown)), levels, "modes", style.RED) | hover)
    running = {"type": "rect", "x0": speeds[0], "x1": speeds[1], "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    label = {"text": "running", "textposition": "top left"}
    return figure(
        traces,
        xaxis=axis("Rotor speed (rpm)", range=across.tolist()),
        yaxis=axis("Frequency (Hz)", range=[0, highest]),
        shapes=[running | {"fillcolor": translucent(style.GREY, 0.1), "line": {"width": 0}, "label": label}],
        showlegend=True,
    )


def _excitation(band: Band, speeds: np.ndarray, across: np.ndarray, margin: float) -> list[Trace]:
    colour = style.ORANGE if band.name == "1P" else style.BLUE
    outline = [band.low * (1 - margin), band.high * (1 - margin), band.high * (1 + margin), band.low * (1 + margin)]
    fill = {"fill": "toself", "fillcolor": translucent(colour, 0.25), "showlegend": False, "hoverinfo": "skip"}
    return [
        line([*speeds, *speeds[::-1]], outline, f"{band.name} margin", colour, width=0) | fill,
        line(across, across * band.high / speeds[1], f"{band.name} ± {100 * margin:g} %", colour, width=1.5),
    ]
