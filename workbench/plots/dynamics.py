"""Figures of frequencies, responses, energy and damping."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from workbench.assessment.frequency_window import FrequencyWindow
from workbench.dynamics.energy import EnergyDistribution
from workbench.dynamics.frf import FrequencyResponse
from workbench.dynamics.modes import Modes
from workbench.plots import style
from workbench.plots.style import Trace, axis, baseline_line, figure, frequency_axis, line, shading, translucent

# For each load and response: the factor from SI, and the unit that engineers read it in.
_FRF_UNITS = {
    ("force", "displacement"): (1e6, "m / MN"),
    ("force", "acceleration"): (1e6, "m/s² / MN"),
    ("force", "moment"): (1, "MN m / MN"),
    ("wave", "displacement"): (1, "m / m amplitude"),
    ("wave", "acceleration"): (1, "m/s² / m amplitude"),
    ("wave", "moment"): (1e-6, "MN m / m amplitude"),
}
_SOURCE_COLOURS = {"structure": style.GREY, "soil": style.SAND, "water": style.BLUE, "rotor": style.GREEN}
_MODES_SHOWN = 8


def frequency_window(window: FrequencyWindow, baseline: FrequencyWindow | None = None) -> go.Figure:
    """Natural frequencies between the 1P and 3P bands, over the wind and wave spectra."""
    style.require(FrequencyWindow, "frequency_window", window, baseline)
    highest, traces = window.frequencies[-1], []
    for name, colour in (("wind", style.GREEN), ("wave", style.BLUE)):
        spectrum = getattr(window, f"{name}_spectrum")
        if spectrum.any():
            traces.append(
                line(window.frequencies, spectrum / spectrum.max(), name, colour, width=1.5, **shading(colour))
            )
            if baseline and not np.array_equal(before := getattr(baseline, f"{name}_spectrum"), spectrum):
                traces.append(baseline_line(baseline.frequencies, before / spectrum.max(), showlegend=False))
    if baseline:
        traces.append(baseline_line(*_marks(baseline.natural, highest)))
    x, y = _marks(window.natural, highest)
    labels = np.repeat([label for label, value in window.natural.items() if value < highest], 3).tolist()
    traces.append(line(x, y, "modes", style.RED, text=labels, hovertemplate="%{text}: %{x:.4f} Hz<extra></extra>"))
    shapes = [
        {
            "type": "rect",
            "x0": band.low,
            "x1": band.high,
            "y0": 0,
            "y1": 1,
            "yref": "paper",
            "layer": "below",
            "fillcolor": translucent(style.ORANGE, 0.2),
            "line": {"width": 0},
            "label": {"text": band.name, "textposition": "top center"},
        }
        for band in window.bands
    ]
    return figure(
        traces,
        xaxis=axis("Frequency (Hz)", range=[0, highest]),
        yaxis=axis("Spectrum over its peak", range=[0, 1.15]),
        shapes=shapes,
        showlegend=True,
    )


def _marks(natural: Mapping[str, float], highest: float) -> tuple[np.ndarray, np.ndarray]:
    shown = [value for value in natural.values() if value < highest]
    return np.repeat(shown, 3), np.tile([0, 1.15, np.nan], len(shown))


def frf(response: FrequencyResponse, baseline: FrequencyResponse | None = None) -> go.Figure:
    """Magnitude above phase."""
    style.require(FrequencyResponse, "frf", response, baseline)
    scale, unit = _FRF_UNITS[response.load, response.response]
    traces = []
    if baseline:
        traces.append(baseline_line(baseline.frequencies, baseline.magnitude * scale))
        traces.append(baseline_line(baseline.frequencies, _lag(baseline), yaxis="y2", showlegend=False))
    name = f"at {response.level:+.1f} m"
    traces.append(line(response.frequencies, response.magnitude * scale, name, style.BLUE))
    traces.append(line(response.frequencies, _lag(response), "phase", style.BLUE, yaxis="y2", showlegend=False))
    phase_axis = axis("Phase (°)", domain=[0, 0.26], range=[-285, 105], tickvals=[-180, 0])
    layout = {"xaxis": frequency_axis(anchor="y2"), "yaxis": style.log_axis(unit, domain=[0.32, 1], dtick=1)}
    if not response.values.any():
        layout["yaxis"] = axis(unit, domain=[0.32, 1], range=[-1, 1])
    return figure(traces, **layout, yaxis2=phase_axis, showlegend=True)


def _lag(response: FrequencyResponse) -> np.ndarray:
    """The phase from −260° to 100°, so that neither 0°, −180° nor a wave load's 90° flickers across the edge."""
    return (response.phase_deg + 260) % 360 - 260


def energy(distribution: EnergyDistribution, baseline: EnergyDistribution | None = None) -> go.Figure:
    """The kinetic share below each curve, and the elastic share above it."""
    style.require(EnergyDistribution, "energy", distribution, baseline)
    frequency = distribution.frequencies
    traces = [
        line(frequency, 100 * distribution.kinetic_share, "whole", style.BLUE, **shading(style.BLUE)),
        line(frequency, 100 * distribution.substructure_kinetic_share, "substructure", style.ORANGE),
    ]
    if baseline:
        traces.append(baseline_line(baseline.frequencies, 100 * baseline.kinetic_share))
        traces.append(
            baseline_line(baseline.frequencies, 100 * baseline.substructure_kinetic_share, dash="dot", showlegend=False)
        )
    note = {"xref": "paper", "x": 0.02, "y": 94, "text": "elastic above, kinetic below", "showarrow": False}
    return figure(
        traces,
        xaxis=frequency_axis(),
        yaxis=axis("Kinetic share (%)", range=[0, 100], dtick=25),
        annotations=[note | {"font": {"color": style.GREY}}],
    )


def strain_energy(modes: Modes, baseline: Modes | None = None) -> go.Figure:
    """Where each of the lowest modes stores its elastic energy."""
    style.require(Modes, "modes", modes, baseline)
    before = baseline.strain_energy if baseline else None
    return _stacked(modes.strain_energy, before, style.COMPONENT_COLOURS, "Share of the strain energy (%)")


def damping(table: pd.DataFrame, baseline: pd.DataFrame | None = None) -> go.Figure:
    """What each of the lowest modes gets from each source."""
    style.require(pd.DataFrame, "damping", table, baseline)
    return _stacked(table, baseline, _SOURCE_COLOURS, "Damping (% of critical)")


def _stacked(table: pd.DataFrame, baseline: pd.DataFrame | None, colours: Mapping[str, str], title: str) -> go.Figure:
    """A bar for each mode, with the baseline's as a thin pale one beneath it."""
    labels = table.index[:_MODES_SHOWN].tolist()

    def bars(shares: pd.DataFrame, **settings: Any) -> list[Trace]:
        values = 100 * shares.reindex(labels)[[key for key in colours if key in shares]].fillna(0)
        starts = values.clip(lower=0).cumsum(axis=1) - values.clip(lower=0)
        return [
            {
                "type": "bar",
                "orientation": "h",
                "y": labels,
                "x": values[key].to_numpy(),
                "base": starts[key].tolist(),
                "customdata": values[key].tolist(),
                "hovertemplate": "%{customdata:.2f} %",
                "name": style.words(key),
                "legendgroup": key,
                "marker": {"color": colours[key]},
                **settings,
            }
            for key in values.columns
        ]

    if baseline is None:
        traces = bars(table, width=0.7)
    else:
        traces = bars(table, width=0.5, offset=-0.4) + bars(
            baseline, width=0.22, offset=0.14, opacity=0.45, showlegend=False
        )
        title += "; pale: baseline"
    return figure(
        traces,
        barmode="overlay",
        xaxis=axis(title),
        yaxis={"autorange": "reversed", "showgrid": False, "ticksuffix": " "},
    )
