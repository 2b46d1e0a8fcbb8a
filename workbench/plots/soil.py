"""Figures of a soil curve's loops, and of a pile under a static load."""

import numpy as np
import plotly.graph_objects as go

from workbench.dynamics.piles.curve import SoilCurve
from workbench.dynamics.piles.embedment import Embedment
from workbench.dynamics.piles.lateral import LoadedPile, Pushover
from workbench.dynamics.piles.mudline_loads import load_text, scope
from workbench.plots import style
from workbench.plots.style import axis, baseline_line, figure, line

_DOTTED = "2px,3px"
_PROFILES = {
    "deflection_m": ("Deflection<br>(mm)", 1e3, style.BLUE),
    "moment_nm": ("Moment<br>(MN m)", 1e-6, style.RED),
    "shear_n": ("Shear<br>(MN)", 1e-6, style.GREEN),
    "reaction_n_per_m": ("Soil<br>(MN/m)", 1e-6, style.SAND),
}


def soil_loops(curve: SoilCurve, baseline: SoilCurve | None = None) -> go.Figure:
    """The p-y curve with a Masing and a Bouc-Wen loop."""
    style.require(SoilCurve, "soil_curve", curve, baseline)
    reach = 1.5 * curve.amplitude * np.linspace(-1, 1, 201) ** 3
    traces = [baseline_line(reach * 1e3, baseline.masing.resistance(reach) / 1e3)] if baseline else []
    traces.append(
        line(reach * 1e3, curve.masing.resistance(reach) / 1e3, f"p-y at {curve.depth:g} m", style.INK, width=1.5)
    )
    y, p = curve.masing.loop(curve.amplitude)
    traces.append(
        line(y * 1e3, p / 1e3, "Masing", style.BLUE, fill="toself", fillcolor=style.translucent(style.BLUE, 0.1))
    )
    if curve.bouc_wen:
        y, p = curve.bouc_wen.loop(curve.amplitude)
        name = "Bouc-Wen" if curve.bouc_wen_holds(curve.amplitude) else "Bouc-Wen, which does not fit here"
        traces.append(line(y * 1e3, p / 1e3, name, style.ORANGE, width=1.5))
    return figure(traces, xaxis=axis("Deflection (mm)", zeroline=True), yaxis=axis("Resistance (kN/m)", zeroline=True))


def soil_cycles(curve: SoilCurve, baseline: SoilCurve | None = None) -> go.Figure:
    """Secant stiffness and damping against the amplitude."""
    style.require(SoilCurve, "soil_curve", curve, baseline)
    amplitude, masing = curve.displacements, curve.masing
    x, initial, traces = amplitude * 1e3, masing.secant(0), []
    if baseline:
        before = baseline.masing.secant(amplitude) / baseline.masing.secant(0), baseline.masing.damping(amplitude)
        traces += [baseline_line(x, 100 * values, showlegend=not index) for index, values in enumerate(before)]
    traces += [
        line(x, 100 * masing.secant(amplitude) / initial, "stiffness", style.BLUE),
        line(x, 100 * masing.damping(amplitude), "damping", style.RED),
        line(x, 100 * masing.damping(amplitude, None), "without the cap", style.RED, dash=_DOTTED, width=1.5),
    ]
    if element := curve.bouc_wen:
        holds = curve.bouc_wen_holds(amplitude)
        for name, values, colour in (
            ("stiffness", element.secant(amplitude) / initial, style.GREEN),
            ("damping", element.damping(amplitude), style.ORANGE),
        ):
            faint = style.translucent(colour, 0.35)
            traces.append(line(x, 100 * values, f"Bouc-Wen {name}", faint, width=1, showlegend=False))
            traces.append(line(x, np.where(holds, 100 * values, np.nan), f"Bouc-Wen {name}", colour, width=1.5))
        if not holds.all():
            traces.append(caption("faint where Bouc-Wen does not fit"))
    yaxis = axis("Of the initial stiffness; of critical damping (%)", range=[0, 103])
    return figure(traces, xaxis=style.log_axis("Amplitude (mm)", dtick=1), yaxis=yaxis)


def pile(loaded: LoadedPile, baseline: LoadedPile | None = None) -> go.Figure:
    """Deflection, moment, shear and the soil's reaction over depth."""
    style.require(LoadedPile, "pile", loaded, baseline)
    table, before, traces = loaded.to_frame(), baseline.to_frame() if baseline else None, [_loads(loaded)]
    for panel, (key, (title, factor, colour)) in enumerate(_PROFILES.items()):
        place = style.in_panel(panel)
        if before is not None:
            traces.append(baseline_line(before[key] * factor, before["depth_m"], showlegend=not panel, **place))
        shade: style.Trace = {"fill": "tozerox", "fillcolor": style.translucent(colour, 0.12), "showlegend": False}
        traces.append(line(table[key] * factor, table["depth_m"], title.replace("<br>", " "), colour, **shade, **place))
    layout = style.depth_panels([title for title, *_ in _PROFILES.values()])
    for panel, (key, (_, factor, _)) in enumerate(_PROFILES.items()):
        # Four panels in a small card have room for one label beside the zero.
        if largest := factor * max(part[key].abs().max() for part in (table, before) if part is not None):
            power = 10 ** np.floor(np.log10(largest))
            layout[f"xaxis{panel + 1 if panel else ''}"]["dtick"] = float(largest // power * power)
    return figure(traces, **layout)


def pushover(pushed: Pushover, baseline: Pushover | None = None) -> go.Figure:
    """The load against the mudline's deflection, with the stated load on it."""
    style.require(Pushover, "pushover", pushed, baseline)
    key, title, unit = ("shear_n", "Shear", "MN") if pushed.shear else ("moment_nm", "Moment", "MN m")

    def curve(result: Pushover) -> tuple[np.ndarray, np.ndarray]:
        return result.deflections * 1e3, result.to_frame()[key].to_numpy() / 1e6

    traces = [_loads(pushed), *([baseline_line(*curve(baseline))] if baseline else [])]
    (x, y), level = curve(pushed), (pushed.shear or pushed.moment) / 1e6
    capacity = f"capacity {y[pushed.factors.argmax()]:.4g} {unit}, {pushed.factor:.3g} times the load"
    traces.append(line(x, y, capacity, style.BLUE))
    traces.append(line(x[[0, -1]], [level] * 2, "load", style.RED, dash="4px,3px", width=1))
    return figure(
        traces, xaxis=axis("Deflection at the mudline (mm)"), yaxis=axis(f"{title} ({unit})", rangemode="tozero")
    )


def critical_embedment(lengths: Embedment, baseline: Embedment | None = None) -> go.Figure:
    """The mudline's deflection against the embedment."""
    style.require(Embedment, "critical_embedment", lengths, baseline)
    traces = [_loads(lengths)]
    if baseline:
        traces.append(baseline_line(baseline.embedments, baseline.deflections * 1e3))
    traces.append(line(lengths.embedments, lengths.deflections * 1e3, "deflection", style.BLUE, showlegend=False))
    reach = 4 * abs(lengths.deflections[-1])
    span = 1e3 * np.clip(
        1.1 * np.array([np.nanmin([0, *lengths.deflections]), np.nanmax([0, *lengths.deflections])]), -reach, reach
    )
    own = -lengths.design.toe_level - lengths.design.site.water_depth
    enough = f"long enough{scope(lengths.design)}"
    for depth, name, colour in ((own, "this pile", style.INK), (lengths.critical, enough, style.GREEN)):
        if depth:
            traces.append(line([depth] * 2, span, f"{name}, {depth:.1f} m", colour, dash="4px,3px", width=1.5))
    yaxis = axis("Mudline deflection (mm)", range=span.tolist())
    return figure(traces, xaxis=axis("Embedment (m)"), yaxis=yaxis)


def caption(text: str) -> style.Trace:
    """Words in the legend, without a line."""
    return line([np.nan], [np.nan], text, "rgba(0,0,0,0)", hoverinfo="skip")


def _loads(result: LoadedPile | Pushover | Embedment) -> style.Trace:
    return caption(f"under {load_text(result.shear, result.moment)}{scope(result.design)}")
