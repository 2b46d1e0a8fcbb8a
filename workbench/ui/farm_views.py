"""Views of a farm. Each takes a `FarmRunner` in place of the session."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from plotly import colors

from workbench.design.errors import DesignError, Problem
from workbench.plots.farms import SCALE, SHADES, farm_depths, places_of, shade_of
from workbench.studies.farm.results import COLUMNS, Farm
from workbench.ui import links
from workbench.ui.farm_runner import STYLE
from workbench.ui.inputs import SharedMenu
from workbench.ui.runner import Runner
from workbench.ui.views import PlotView, TableView, View
from workbench.ui.widget import file_stem, script

_SHADE_HELP = "The figure that colours the positions, and is plotted over their water depth."


class Shaded(NamedTuple):
    farm: Farm
    by: str

    def to_frame(self) -> pd.DataFrame:
        return self.farm.to_frame()


def shade_menu(first: str = "life") -> SharedMenu:
    """What to show a farm by. Views that are given the same menu choose together."""
    menu = SharedMenu({key: {"by": key} for key in SHADES}, help=_SHADE_HELP)
    menu.chosen = first
    return menu


class FarmMap(View):
    """A click on a position opens it on the design page; in JupyterLab, which has no such page, it saves its file."""

    _esm = script("keys", "farm_map")
    _css = STYLE

    def __init__(self, runner: Runner, title: str = "Map", menu: SharedMenu | None = None) -> None:
        super().__init__(runner, title, Shaded, {"Show": menu or shade_menu()})

    def render(self, result: Shaded, baseline: Shaded | None) -> dict[str, Any]:
        farm, places = result.farm, places_of(result.farm)
        (shade, values), table = shade_of(*result), farm.to_frame()
        before = shade_of(*baseline)[1] if baseline else pd.Series()
        low, high, scale = values.min(), values.max(), SCALE[:: -1 if shade.is_reversed else 1]
        shares = ((values - low) / (high - low) if high - low > 1e-9 * high else 0 * values + 0.5).fillna(0)
        fills = dict(zip(values.index, colors.sample_colorscale(list(scale), shares.tolist()), strict=True))
        points, infeasible = [], set(farm.infeasible)
        for name, (x, y) in zip(places.index, places.to_numpy().tolist(), strict=True):
            row, has_value = table.loc[name], np.isfinite(values[name])
            figure = _figure(values[name]) + (f", baseline {_figure(before[name])}" if name in before else "")
            lines = [f"Position {name}", f"{shade.title}: {figure}", row["error"] or row.get("note", "")]
            point = {"name": name, "x": x, "y": y, "fill": fills[name] if has_value else "white"}
            point |= {"text": "\n".join(filter(None, lines)), "value": _figure(values[name])}
            fails = row["error"] or row["damage"] > 1 or name in infeasible or row.get("verdict") == "fails"
            points.append(point | {"fails": bool(fails), "link": _link(farm, name)})
        return {"points": points, "title": shade.title, "scale": scale, "ends": [_figure(low), _figure(high)]}

    def on_save(self, name: str) -> None:
        if self._shown[0]:
            try:
                self.download(f"{file_stem(f'position {name}', 'position')}.yaml", self._shown[0].farm[name].to_yaml())
            except DesignError as error:
                self._session.refuse(Problem("", f"Position {name} has no design. {error}"))


def _figure(value: float) -> str:
    return "–" if np.isnan(value) else f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"


def _link(farm: Farm, name: str) -> str:
    try:
        return links.encode(farm[name])
    except DesignError:
        return ""


class FarmDepths(PlotView):
    """What the map shows, over the water depth."""

    def __init__(self, runner: Runner, title: str = "By depth", menu: SharedMenu | None = None) -> None:
        def draw(result: Shaded, baseline: Shaded | None) -> Any:
            return farm_depths(result.farm, baseline and baseline.farm, by=result.by)

        super().__init__(runner, title, Shaded, draw, menus={"Show": menu or shade_menu()})


class FarmTable(TableView):
    """A row for each position. The download has every column."""

    def __init__(self, runner: Runner, title: str = "Positions") -> None:
        super().__init__(runner, title, _itself, {})

    def render(self, result: Farm, baseline: Farm | None) -> dict[str, Any]:
        table = result.to_frame()
        self._columns = {key: look for key, look in COLUMNS.items() if key in table and table[key].astype(bool).any()}
        if baseline and not set(self._columns) <= set(baseline.to_frame()):
            baseline = None
        content = super().render(result, baseline)
        for name, row in zip(table.index, content["rows"], strict=True):
            row[:] = [[name, ""], *(["" if text == "nan" else text for text in cell] for cell in row[1:])]
        return content

    def _by_name(self, result: Farm) -> pd.DataFrame:
        table = result.to_frame().rename_axis(columns="Position")
        return table.assign(governing=table["governing"].str.replace("_", " ")) if "governing" in table else table


def _itself(farm: Farm) -> Farm:
    return farm
