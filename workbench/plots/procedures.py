"""Figures of the calculation procedures side by side. They draw no baseline: each is a comparison already."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from workbench.dynamics.reduction.recovery import Procedure
from workbench.plots import style
from workbench.plots.style import Trace, axis, figure, line
from workbench.studies.procedures.comparison import GRADES, MODELS, Procedures

MODEL_COLOURS = {
    "full": style.INK,
    "guyan": style.ORANGE,
    "craig_bampton": style.BLUE,
    "augmented": style.GREEN,
    "equivalent_monopile": style.PURPLE,
    "superposition": style.GREY,
}
PROCEDURE_STYLES = {
    "expansion": ("expansion", style.BLUE),
    "corrected_expansion": ("corrected expansion", style.SKY),
    "dynamic_force": ("force, dynamic", style.GREEN),
    "static_force": ("force, static", style.RED),
    "dynamic_displacement": ("displacement, dynamic", style.PURPLE),
    "static_displacement": ("displacement, static", style.ORANGE),
    "static_displacement_with_inertia": ("same, with coupling inertia", style.SAND),
}
_MARKS = {"accurate": ("✓", "#dcf3ea"), "reasonable": ("~", "#fdf0cc"), "inaccurate": ("✗", "#f6c7ad")}
_SHORT = {"craig_bampton": "Craig-Bampton", "guyan": "Guyan", "equivalent_monopile": "equivalent monopile"}
_DECADES = 14


def procedure_grades(study: Procedures, baseline: object = None) -> go.Figure:
    """De Valk's table: the largest error in damage, ✓ within 1 %, ~ within 2 % and ✗ beyond."""
    style.require(Procedures, "procedures", study)
    errors, grades = study.damage_error, study.grades()
    shades = [[(step + end) / 3, colour] for step, (_, colour) in enumerate(_MARKS.values()) for end in (0, 1)]
    cells = {
        "type": "heatmap",
        "x": [
            _model(study, str(name)).replace(" ", "<br>").replace("-", "-<br>").replace("superp", "super-<br>p")
            for name in errors
        ],
        "y": [PROCEDURE_STYLES[name][0].replace(", ", ",<br>").replace(" exp", "<br>exp") for name in errors.index],
        "z": [[list(GRADES).index(grade) if grade else None for grade in row] for row in grades.to_numpy()],
        "text": [
            [f"{_MARKS[grade][0]}<br>{_percent(error)}" if grade else "" for grade, error in zip(*pair, strict=True)]
            for pair in zip(grades.to_numpy(), errors.to_numpy(), strict=True)
        ],
        "texttemplate": "%{text}",
        "textfont": {"size": 11, "color": style.INK},
        **{"colorscale": shades, "zmin": -0.5, "zmax": 2.5, "showscale": False, "xgap": 3, "ygap": 3},
        "hoverinfo": "skip",
    }
    plain = {"showgrid": False, "showline": False, "fixedrange": True}
    xaxis = axis("Foundation in the turbine's model", side="top", tickangle=0, tickfont={"size": 10}, **plain)
    return figure([cells], xaxis=xaxis, yaxis=axis("", autorange="reversed", **plain), margin={"b": 8})


def hot_spot_errors(study: Procedures, baseline: object = None, procedure: Procedure = "static_force") -> go.Figure:
    """Each model's error in damage at each hot spot, by one procedure."""
    style.require(Procedures, "procedures", study)
    table, spots = study.to_frame(), [style.plain(name) for name in study.hot_spots.index]
    traces = [
        {"type": "bar", "orientation": "h", "x": 100 * rows["error"].to_numpy(), "y": spots}
        | {"name": _model(study, name), "marker": {"color": MODEL_COLOURS[name]}, "hovertemplate": "%{x:+.2f} %"}
        for name in MODELS
        if len(rows := table[(table["model"] == name) & (table["procedure"] == procedure)])
    ]
    xaxis = axis("Error in damage (%)<br>below 0 is unsafe", zeroline=True, autorangeoptions={"include": [-1, 1]})
    return figure(traces, xaxis=xaxis, yaxis=axis("", autorange="reversed", tickfont={"size": 10}), showlegend=True)


def frequency_errors(study: Procedures, baseline: object = None) -> go.Figure:
    """How far each reduced model moves the turbine's frequencies, and where the foundation's own begin."""
    style.require(Procedures, "procedures", study)
    table = study.frequencies
    traces = [
        line(table["frequency_hz"], _size(table[name]), _model(study, name), MODEL_COLOURS[name], width=1)
        | {"mode": "lines+markers", "marker": {"size": 5}}
        for name in (*MODELS[1:], "equivalent_monopile")
    ]
    return _over_frequency(study, traces, _error_axis("Error in frequency (%)"))


def interface_loads(study: Procedures, baseline: object = None, component: str = "my") -> go.Figure:
    """The spectrum of the load that each model hands to the foundation."""
    style.require(Procedures, "procedures", study)
    table = study.interface_loads(component) / 1e12
    labels = {name: (_model(study, name), colour) for name, colour in MODEL_COLOURS.items() if name in MODELS}
    unit = "MN²/Hz" if component.startswith("f") else "(MN m)²/Hz"
    return _over_frequency(study, _lines(table, labels), _spectral_axis(f"Spectrum ({unit})", table["full"]))


def foundation_energy(study: Procedures, baseline: object = None, model: str = "full") -> go.Figure:
    """The foundation's elastic energy by each procedure, over the full model's elastic and kinetic energy."""
    style.require(Procedures, "procedures", study)
    table = study.energy(model)
    exact = [
        line(table.index, table["kinetic"], "kinetic, exact", style.GREY, dash="dot", width=1.2),
        line(table.index, table["elastic"], "elastic, exact", style.INK, width=3),
    ]
    return _over_frequency(
        study, exact + _lines(table, _shown(model)), _spectral_axis("Energy (J/Hz)", table["elastic"])
    )


def energy_errors(study: Procedures, baseline: object = None, model: str = "full") -> go.Figure:
    """The size of each procedure's error in the foundation's elastic energy."""
    style.require(Procedures, "procedures", study)
    table = study.energy(model)
    errors = _size(table.div(table["elastic"], axis=0) - 1)
    return _over_frequency(study, _lines(errors, _shown(model)), _error_axis("Error in energy (%)"))


def residual_ratio(study: Procedures, baseline: object = None) -> go.Figure:
    """What each reduced model leaves out of equilibrium, over its elastic forces."""
    style.require(Procedures, "procedures", study)
    labels = {name: (_model(study, name), MODEL_COLOURS[name]) for name in MODELS[1:]}
    return _over_frequency(study, _lines(_size(study.residual_ratio), labels), _error_axis("Residual (%)"))


def mode_convergence(study: Procedures, baseline: object = None, error: float = 0.01) -> go.Figure:
    """The largest error in damage against the number of modes."""
    style.require(Procedures, "procedures", study)
    labels = PROCEDURE_STYLES | {"augmented": ("expansion, with load vectors", style.INK)}
    count, dotted = study.sizes["craig_bampton"], {"color": style.GREY, "width": 1, "dash": "dot"}
    shapes = [
        {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": 100 * error, "y1": 100 * error, "line": dotted},
        {"type": "line", "yref": "paper", "x0": count, "x1": count, "y0": 0, "y1": 1, "line": dotted},
    ]
    traces, yaxis = _lines(_size(study.convergence()), labels), _error_axis("Largest error in damage (%)")
    return figure(traces, xaxis=axis("Fixed-interface modes"), yaxis=yaxis, shapes=shapes, showlegend=True)


def _model(study: Procedures, name: str) -> str:
    if name == "augmented":
        return f"augmented {study.sizes[name] - study.load_vectors}+{study.load_vectors}"
    return _SHORT.get(name, name) + (f" {study.sizes[name]}" if name == "craig_bampton" else "")


def _shown(model: str) -> dict[str, tuple[str, str]]:
    """Without those that lie on another line."""
    hidden = "inertia" if model != "full" else ("inertia", "expansion", "dynamic_force", "dynamic_displacement")
    return {name: label for name, label in PROCEDURE_STYLES.items() if not name.endswith(hidden)}


def _percent(error: float) -> str:
    digits = 1 if abs(error) < 0.1 else 0
    return f"{100 * error:+z.{digits}f} %".replace("+0.0", "0.0").replace("-", "−")


def _size(errors: Any) -> Any:
    return (100 * errors.abs()).clip(lower=1e-3)


def _lines(table: pd.DataFrame, labels: Mapping[str, tuple[str, str]]) -> list[Trace]:
    return [line(table.index, table[name], *label, width=1.4) for name, label in labels.items() if name in table]


def _error_axis(title: str) -> Trace:
    return style.log_axis(title, dtick=1)


def _spectral_axis(title: str, values: pd.Series) -> Trace:
    top = np.log10(values.max() or 1) + 0.3
    return axis(
        title, type="log", exponentformat="power", range=[max(top - _DECADES, np.log10(values.min() + 1e-300)), top]
    )


def _over_frequency(study: Procedures, traces: list[Trace], yaxis: Trace) -> go.Figure:
    """With the foundation's first free- and fixed-interface frequencies, and the end of the loads."""
    marks = {"free": study.free_interface_hz[0], "fixed": study.fixed_interface_hz[0]}
    shapes = [
        {"type": "line", "yref": "paper", "x0": value, "x1": value, "y0": 0, "y1": 1}
        | {"line": {"color": style.GREY, "width": 1, "dash": "dot"}}
        | {
            "label": {
                "text": f" {name} interface",
                "textposition": "end",
                "textangle": 0,
                "xanchor": "left",
                "yanchor": "top",
                "font": {"size": 10, "color": style.GREY},
            }
        }
        for name, value in marks.items()
        if value < study.bandwidth
    ]
    xaxis = axis("Frequency (Hz), up to the loads' highest", range=[0, study.bandwidth])
    return figure(traces, xaxis=xaxis, yaxis=yaxis, shapes=shapes, showlegend=True)
