"""Cards that show what was understood of a table, before it goes into the design."""

import re
from collections.abc import Callable
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from workbench.formats.reader.header import Header
from workbench.formats.reader.sheets import Sheet
from workbench.formats.site_data.reading import Reading
from workbench.formats.turbine_files import TurbineFiles
from workbench.ui.session import Snapshot
from workbench.ui.table_import import STYLE, Outcome, TableImport
from workbench.ui.views import PlotView, View
from workbench.ui.widget import script

_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_LETTERS = 40, 40, 60
_FIGURES = {
    "mean_hs_m": "Mean Hs (m)",
    "mean_tp_s": "Mean Tp (s)",
    "mean_tz_s": "Mean Tz (s)",
    "mean_te_s": "Mean Te (s)",
    "mean_tm01_s": "Mean Tm01 (s)",
    "mean_wind_m_s": "Mean wind (m/s)",
    "depth_m": "Down to (m)",
    "sand_layers": "Of sand",
    "clay_layers": "Of clay",
    "min_depth_m": "Least depth (m)",
    "mean_depth_m": "Mean depth (m)",
    "max_depth_m": "Greatest depth (m)",
}
_WAITING = "Choose a file, drop one on the panel, or paste cells from a spreadsheet."


class ReadingView(View):
    """The table's figures, all that was assumed, and the file's first rows under the roles that they were given."""

    _esm = script("reading")
    _css = STYLE

    def __init__(self, source: TableImport, title: str) -> None:
        self._source = source
        super().__init__(source.session, title, lambda design: source.outcome.reading)

    def redraw(self, snapshot: Snapshot) -> None:
        outcome, (hindrance, assumptions) = self._source.outcome, self._source.conversion
        reading = outcome.reading
        figures = reading.figures() if reading else {}
        self._shown, self.placeholder = (reading, None), "" if outcome.request.name else _WAITING
        self.content = {
            "figures": [
                *([["Files" if outcome.request.turbine else "Usable rows", f"{reading.rows:,}"]] if reading else []),
                *([label, f"{figures[key]:.4g}"] for key, label in _FIGURES.items() if key in figures),
            ],
            "error": _sentence(outcome.error),
            "hindrance": _sentence(hindrance),
            "notes": [*(reading.notes if reading else ()), *map(_sentence, assumptions)],
            **_first_rows(outcome),
        }

    def on_download(self) -> None:
        if self._source.reading:
            super().on_download()


class ReadingPlot(PlotView):
    """`plot(reading)` draws what was read."""

    def __init__(self, source: TableImport, title: str, plot: Callable[[Reading], go.Figure]) -> None:
        def draw(reading: Reading, _: None) -> go.Figure:
            """Another table must not inherit the zoom and the direction of the last one's axes."""
            return plot(reading).update_layout(uirevision=id(reading))

        self._source = source
        super().__init__(source.session, title, lambda design: source.outcome.reading, draw)

    def redraw(self, snapshot: Snapshot) -> None:
        reading = self._source.outcome.reading
        if isinstance(reading, TurbineFiles):
            self._shown, self.placeholder = (None, None), "A turbine's files have no picture."
            return
        if reading and reading is not self._shown[0]:
            self.content = self.render(reading, None)
        self._shown, self.placeholder = (reading, None), "" if reading else "Nothing is read yet."
        if reading and reading.frame.iloc[:, -1].isna().all() and reading.needs:
            self.placeholder = "There is nothing to draw until the unit is stated."


def _sentence(text: str) -> str:
    return text and f"{text[0].upper()}{text[1:]}" + "." * (not text.endswith((".", "?")))


def _first_rows(outcome: Outcome) -> dict[str, Any]:
    found = outcome.found
    if found is None:
        frame = outcome.reading.frame.head(_SHOWN_ROWS).astype(object).fillna("") if outcome.reading else pd.DataFrame()
        return {"roles": list(frame.columns), "rows": [["", *map(str, row)] for row in frame.itertuples(index=False)]}
    sheet = found if isinstance(found, Sheet) else found.sheet
    start = max(found.start - 3, 0) if isinstance(found, Header) else 0
    rows = [row[:_SHOWN_COLUMNS] for row in sheet.head[start : start + _SHOWN_ROWS]]
    labels = (
        {column.position: column.role.label for column in found.columns.values()} if isinstance(found, Header) else {}
    )
    return {
        "roles": [labels.get(position, "") for position in range(max(map(len, rows), default=0))],
        "rows": [[number, *map(_short, row)] for number, row in enumerate(rows, start=start + 1)],
    }


def _short(cell: str) -> str:
    return f"{float(cell):.7g}" if re.fullmatch(r"-?\d{1,4}\.\d{8,}", cell) else cell[:_SHOWN_LETTERS]
