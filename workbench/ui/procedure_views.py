"""The comparison of procedures on a page: its settings, its figures and its advice."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from workbench.design.errors import NothingToCompute
from workbench.design.model import Design
from workbench.plots import procedures as plots
from workbench.studies.procedures import Procedures, procedures
from workbench.studies.procedures.advice import SCANNED
from workbench.ui.session import Session, Snapshot
from workbench.ui.settings import Choice, Count, Settings
from workbench.ui.views import Menus, PlotView, TableView, View

_ERRORS = {"1 %": 0.01, "0.1 %": 0.001, "2 %": 0.02, "5 %": 0.05}


class ProcedureBar(Settings):
    """The arguments of `wb.procedures` as sliders and menus. `view` makes a card that follows them."""

    def __init__(self, session: Session, modes: int = 20) -> None:
        super().__init__(
            session,
            {
                "modes": Count("Craig-Bampton modes", "Modes with the interface fixed; 0 is Guyan.", modes, SCANNED),
                "augmented_modes": Count(
                    "Augmented: modes", "The augmented model's modes, beside its load vectors.", 10, SCANNED
                ),
                "load_vectors": Count("and load vectors", "Static shapes under the strongest wave loads.", 10, 20),
                "loads": Choice(
                    "Loads",
                    "De Valk's thrust up to 7 Hz with one high sea, or this design's sea states.",
                    {"broadband": "broadband", "sea states": "states"},
                ),
                "domain": Choice(
                    "Damage",
                    "Dirlik on spectra, or rainflow on records.",
                    {"in frequency": "frequency", "in time": "time"},
                ),
                "blades": Choice(
                    "Blades", "Flexible ones are the NREL 5 MW's, scaled.", {"rigid": False, "flexible": True}
                ),
                "error": Choice("Allowed error", "The error in fatigue damage that the advice accepts.", _ERRORS),
            },
        )

    def view(
        self,
        title: str,
        plot: Callable[..., go.Figure],
        table: Callable[..., pd.DataFrame],
        menus: Menus | None = None,
    ) -> PlotView:
        """`plot` and `table` each get the comparison, and the arguments that the menus choose."""
        return _StudyPlot(self, title, plot, table, menus)

    def convergence(self, title: str = "Error against the number of modes") -> PlotView:
        def plot(study: Procedures) -> go.Figure:
            return plots.mode_convergence(study, error=self.values["error"])

        return self.view(title, plot, Procedures.convergence)

    def advice(self, title: str = "Advice for this design") -> TableView:
        return _AdviceView(self, title)

    def study(self, design: Design) -> Procedures:
        """The comparison as the bar has it."""
        return _compare(design, **self.values)

    def shown(self, snapshot: Snapshot) -> Procedures:
        """The same for a redraw, computed once for all its cards. It has no baseline."""
        return self.session.results(_compare, snapshot._replace(baseline=None), **self.values)[0]


def _compare(design: Design, error: float, **settings: Any) -> Procedures:
    return procedures(design, **settings)


class _OfStudy(View):
    """A card whose result is the bar's comparison, with the arguments that its menus choose."""

    _bar: ProcedureBar
    visible = False

    def redraw(self, snapshot: Snapshot) -> None:
        options = self.arguments(snapshot)
        try:
            chosen = self._bar.shown(snapshot), options
        except NothingToCompute as missing:
            self.lack(missing)
            return
        if chosen != self._shown[0]:
            self.content = self.render(chosen, None)
        self.placeholder, self._shown = "", (chosen, None)


class _StudyPlot(_OfStudy, PlotView):
    def __init__(
        self,
        bar: ProcedureBar,
        title: str,
        plot: Callable[..., go.Figure],
        table: Callable[..., pd.DataFrame],
        menus: Menus | None,
    ) -> None:
        self._bar = bar
        super().__init__(
            bar.session,
            title,
            procedures,
            lambda chosen, _: plot(chosen[0], **chosen[1]),
            menus=menus,
            table=lambda chosen: table(chosen[0], **chosen[1]),
        )


class _AdviceView(_OfStudy, TableView):
    def __init__(self, bar: ProcedureBar, title: str) -> None:
        self._bar = bar
        super().__init__(bar.session, title, procedures, {}, table=self._steps)
        self.add_class("wb-prose")

    def render(self, result: Any, baseline: Any) -> dict[str, Any]:
        return {"headings": [], "rows": [[[cell, ""] for cell in row] for row in self._steps(result).to_numpy()]}

    def _steps(self, chosen: tuple[Procedures, object]) -> pd.DataFrame:
        advice = chosen[0].advice(self._bar.values["error"])
        return pd.DataFrame([("Advice", advice.summary), *advice.steps.items()], columns=["question", "answer"])
