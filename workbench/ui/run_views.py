"""Views of a simulation. Each takes a runner of `wb.simulate` in place of the session."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from workbench.design.model import Design
from workbench.dynamics.transient.channels import CHANNELS
from workbench.dynamics.transient.run import Run
from workbench.plots.records import channel_title
from workbench.ui.inputs import Number, Options, SharedMenu
from workbench.ui.runner import Runner
from workbench.ui.views import Menus, PlotView, TableView

_DIGITS = 3


class Chosen(NamedTuple):
    """A run, with the arguments that a view's menus and inputs give."""

    run: Run
    options: dict[str, Any]

    @classmethod
    def of(cls, run: Run, **options: Any) -> "Chosen":
        return cls(run, options)


class ChannelMenu(SharedMenu):
    """The channels of the newest run, as the argument `channel`. Views that are given the same one choose together."""

    def __init__(self, runner: Runner, first: str = "top_x_m") -> None:
        super().__init__(help="The recorded motion, force or load to show. A run has those that its load case gives.")
        self._runner, self.chosen = runner, CHANNELS[first].label

    def __call__(self, design: Design) -> Options:
        return {CHANNELS[name].label: {"channel": name} for name in self._runner.result_for(design).channels}


class RunPlot(PlotView):
    """`plot(run, baseline=..., **arguments)` draws it, and `table(run, **arguments)` gives the data to download."""

    def __init__(
        self,
        runner: Runner,
        title: str,
        plot: Callable[..., go.Figure],
        table: Callable[..., pd.DataFrame | pd.Series],
        *,
        menus: Menus | None = None,
        inputs: Sequence[Number] = (),
    ) -> None:
        def draw(chosen: Chosen, baseline: Chosen | None) -> go.Figure:
            return plot(chosen.run, baseline=baseline and baseline.run, **chosen.options)

        def data(chosen: Chosen) -> pd.DataFrame | pd.Series:
            try:
                return table(chosen.run, **chosen.options)
            except ValueError:
                if chosen is self._shown[0]:
                    raise
                return pd.DataFrame()  # the baseline lacks this channel or level, and is not drawn either

        super().__init__(runner, title, Chosen.of, draw, menus=menus, table=data, inputs=inputs)


class StatisticsView(TableView):
    """Every channel's mean, deviation and extremes, each in its own unit."""

    def __init__(self, runner: Runner, title: str = "Statistics") -> None:
        headings = {"mean": "Mean", "std": "σ", "min": "Min", "max": "Max"}
        super().__init__(runner, title, Run.statistics, {key: (text, 1, "g") for key, text in headings.items()})

    def _by_name(self, result: pd.DataFrame) -> pd.DataFrame:
        table = result.div([CHANNELS[name].scale for name in result.index], axis=0)
        # A row shares its last digit, so that a mean of next to nothing reads 0.
        decimals = _DIGITS - 1 - np.floor(np.log10(table.abs().max(axis=1).clip(lower=0.1)))
        return table.mul(10**decimals, axis=0).round().div(10**decimals, axis=0).rename(channel_title)
