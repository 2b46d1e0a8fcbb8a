"""Figures of crushing ice: one run, and a sweep over its speed."""

import numpy as np
import plotly.graph_objects as go

from workbench.dynamics.transient.ice_regimes import REGIMES
from workbench.dynamics.transient.run import Run
from workbench.plots import style
from workbench.plots.records import history_line
from workbench.plots.soil import caption
from workbench.plots.style import Trace, axis, baseline_line, figure, line
from workbench.studies.ice_sweep import IceSweep

_COLOURS = dict(zip(REGIMES, (style.PURPLE, style.ORANGE, style.RED, style.GREEN), strict=True))
_SYMBOLS = dict(zip(REGIMES, ("circle-open", "square", "diamond", "circle"), strict=True))
_SHORTEST, _LONGEST, _TRAVEL = 12.0, 120.0, 0.6  # s, s, and m of ice that hold a few teeth of the sawtooth
_LOWER: Trace = {"yaxis": "y2", "showlegend": False}


def ice_crushing(run: Run, baseline: Run | None = None) -> go.Figure:
    """The ice's load, and the structure's speed against the ice's, over the last cycles of the record."""
    style.require(Run, "simulate", run, baseline)
    regime, ice = run.ice_regime, run.load_case.ice
    assert ice
    span = [max(run.time[-1] - np.clip(_TRAVEL / ice.speed, _SHORTEST, _LONGEST), 0), run.time[-1]]
    runs = [(baseline, "baseline", style.GREY)] if baseline and baseline.load_case.ice else []
    traces = [caption(f"{str(regime)[0].upper()}{str(regime)[1:]}")]
    for item, name, colour in [*runs, (run, "structure", style.BLUE)]:
        load, speed = (item[key].loc[span[0] : span[1]] for key in ("ice_load_n", "waterline_speed_m_s"))
        traces += [history_line(load / 1e6, name, colour), history_line(speed, name, colour, **_LOWER)]
    traces.append(line(span, [ice.speed] * 2, "the ice's speed", style.RED, dash="4px,3px", width=1.5, yaxis="y2"))
    return figure(
        traces,
        xaxis=axis("Time (s)", anchor="y2", range=span),
        yaxis=axis("Ice load (MN)", domain=[0.54, 1], rangemode="tozero"),
        yaxis2=axis("Speed along the drift (m/s)", domain=[0, 0.46], zeroline=True),
    )


def ice_sweep(sweep: IceSweep, baseline: IceSweep | None = None) -> go.Figure:
    """The loads, and the structure's peak speed over the ice's, against ice speed. Each regime has its mark."""
    style.require(IceSweep, "ice_sweep", sweep, baseline)
    table, traces = sweep.to_frame(), []
    if baseline:
        before = baseline.to_frame()
        traces.append(baseline_line(before.index, before["peak_load_n"] / 1e6))
        traces.append(baseline_line(before.index, before["speed_ratio"], **_LOWER))
    traces += [
        line(table.index, table["peak_load_n"] / 1e6, "peak", style.INK, width=1.5),
        line(table.index, table["mean_load_n"] / 1e6, "mean", style.SKY, width=1.5),
        line(table.index, table["speed_ratio"], "ratio", style.INK, width=1.5, **_LOWER),
        line(table.index[[0, -1]], [1, 1], "as fast as the ice", style.GREY, width=1, dash="dot", **_LOWER),
    ]
    for regime, rows in table.groupby("regime", sort=False):
        colour = _COLOURS[str(regime)]
        dots: Trace = {"mode": "markers", "marker": {"color": colour, "symbol": _SYMBOLS[str(regime)], "size": 9}}
        traces.append(line(rows.index, rows["peak_load_n"] / 1e6, str(regime), colour, **dots))
        traces.append(line(rows.index, rows["speed_ratio"], str(regime), colour, **dots, **_LOWER))
    ticks = [digit * 10.0**power for power in range(-4, 3) for digit in (1, 2, 5)]
    return figure(
        traces,
        xaxis=style.log_axis("Ice speed (m/s)", anchor="y2", tickvals=ticks),
        yaxis=axis("Ice load (MN)", domain=[0.54, 1], rangemode="tozero"),
        yaxis2=style.log_axis("Peak speed over the ice's", domain=[0, 0.46], tickvals=ticks),
    )
