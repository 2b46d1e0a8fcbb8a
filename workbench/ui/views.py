"""Cards that each show one result of the design, and redraw as it changes."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import traitlets

from workbench.design.errors import DesignError, NothingToCompute, Problem
from workbench.design.model import Design
from workbench.formats.tables import csv_text, workbook
from workbench.plots.style import words
from workbench.ui.inputs import Number, Options, SharedMenu, described_menu
from workbench.ui.session import Snapshot, Source
from workbench.ui.widget import Widget, file_stem, plotly_script, script

Compute = Callable[..., Any]
Menus = Mapping[str, Options | Callable[[Design], Options]]
Table = Callable[[Any], pd.DataFrame | pd.Series]


def _as_table(result: Any) -> pd.DataFrame:
    return result if isinstance(result, pd.DataFrame) else result.to_frame()


class View(Widget):
    """`compute(design, ...)` gives the result; if it takes `state`, it gets the selected sea state.

    Each option of each of `menus` holds more arguments for it, as in `{"Load": {"Waves": {"load": "wave"}, ...}}`.
    A `Menu` adds help to such options. A menu may also be a function that gives its options for the design.
    `inputs` are further arguments to type in. `table` turns the result into the data to download.
    """

    title = traitlets.Unicode().tag(sync=True)
    menus = traitlets.Any([]).tag(sync=True)
    inputs = traitlets.Any([]).tag(sync=True)
    file_kind = traitlets.Unicode("CSV").tag(sync=True)
    content = traitlets.Any().tag(sync=True)
    placeholder = traitlets.Unicode().tag(sync=True)
    awaiting = traitlets.Unicode("No result yet").tag(sync=True)
    stale = traitlets.Bool(False).tag(sync=True)
    visible = True  # until the browser says; a slow view starts unseen, so that the page need not wait for it

    def __init__(
        self,
        session: Source,
        title: str,
        compute: Compute,
        menus: Menus | None = None,
        table: Table = _as_table,
        inputs: Sequence[Number] = (),
    ) -> None:
        super().__init__(title=title)
        self._numbers = {number.label: number for number in inputs}
        self._session, self._compute, self._table = session, compute, table
        self._menus = dict(menus or {})
        self._choices = {
            name: menu if isinstance(menu, SharedMenu) else SharedMenu() for name, menu in self._menus.items()
        }
        self._shown: tuple[Any, Any] = (None, None)
        self.add_class("wb-view")
        session.follow(self)

    def redraw(self, snapshot: Snapshot) -> None:
        try:
            results = self._session.results(self._compute, snapshot, **self.arguments(snapshot))
            if any(new is not old for new, old in zip(results, self._shown, strict=True)):
                self.content = self.render(*results)
            self.placeholder, self._shown = "", results
        except NothingToCompute as missing:
            self.lack(missing)

    def lack(self, missing: NothingToCompute) -> None:
        reason = missing.problems[0].message
        self.placeholder, self._shown = f"{reason[:1].upper()}{reason[1:]}.", (None, None)

    def outdate(self) -> None:
        """Until the next redraw, which may be long in coming for a view out of sight. Its results are let go."""
        self.stale, self._shown = True, (None, None)

    def arguments(self, snapshot: Snapshot) -> dict[str, Any]:
        """Those of the chosen options. A choice that this design lacks gives way to the first."""
        arguments: dict[str, Any] = {}
        described = []
        for name, menu in self._menus.items():
            options = menu(snapshot.design) if callable(menu) else menu
            chosen = self._choices[name].chosen if self._choices[name].chosen in options else next(iter(options))
            arguments |= options[chosen]
            described.append(described_menu(name, menu, options, chosen))
        self.menus = described
        if self._numbers:
            self.inputs = [number.describe() for number in self._numbers.values()]
        return arguments | {number.argument: number.value for number in self._numbers.values()}

    def render(self, result: Any, baseline: Any) -> Any:
        """What the browser draws."""
        raise NotImplementedError

    def data(self) -> pd.DataFrame:
        """The numbers behind the view, with the baseline's or the second concept's below them."""
        tables = {
            name: pd.DataFrame(self._table(result))
            for name, result in zip(self._session.labels, self._shown, strict=True)
            if result is not None
        }
        tables = {name: table.reset_index(drop=table.index.name is None) for name, table in tables.items()}
        if len(tables) == 1:
            return tables[self._session.labels[0]]
        return pd.concat(tables, names=["design"]).reset_index(level=0)

    def on_choose(self, name: str, index: int) -> None:
        options = next(menu["options"] for menu in self.menus if menu["name"] == name)
        self._choices[name].chosen = options[min(index, len(options) - 1)]
        self._session.refresh()

    def on_input(self, name: str, text: str) -> None:
        try:
            self._numbers[name].read(text)
        except ValueError as error:
            self._session.refuse(Problem("", f"“{name}” was not changed to {text!r}: {error}"))
        else:
            self._session.refuse()

    def on_visibility(self, visible: bool) -> None:
        was_visible, self.visible = self.visible, visible
        if visible and not was_visible:
            self._session.refresh()

    def on_download(self) -> None:
        self._session.wait()
        if not (self.stale or self.placeholder):
            self.download(self.file_name, csv_text(self.data()))

    def on_workbook(self) -> None:
        self._session.wait()
        if not (self.stale or self.placeholder):
            try:
                self.download(f"{file_stem(self.title, 'table')}.xlsx", workbook({self.title: self.data()}))
            except DesignError as error:
                self._session.refuse(*error.problems)

    @property
    def file_name(self) -> str:
        return f"{file_stem(self.title, 'table')}.{self.file_kind.lower()}"


class PlotView(View):
    """A live figure: `plot(result, baseline)` draws it."""

    _esm = script("keys", "plot")

    def __init__(
        self,
        session: Source,
        title: str,
        compute: Compute,
        plot: Callable[[Any, Any], go.Figure],
        *,
        menus: Menus | None = None,
        table: Table = _as_table,
        inputs: Sequence[Number] = (),
    ) -> None:
        self._plot = plot
        super().__init__(session, title, compute, menus, table, inputs)

    def render(self, result: Any, baseline: Any) -> str:
        return self._plot(result, baseline).to_json(validate=False)

    def on_need_plotly(self) -> None:
        self.send({"plotly": True}, [plotly_script()])


class TableView(View):
    """A live table. `columns` gives each column to show its heading, its factor from SI and its number format."""

    _esm = script("table")

    def __init__(
        self,
        session: Source,
        title: str,
        compute: Compute,
        columns: Mapping[str, tuple[str, float, str]],
        *,
        table: Table = _as_table,
        menus: Menus | None = None,
        inputs: Sequence[Number] = (),
    ) -> None:
        self._columns = dict(columns)
        super().__init__(session, title, compute, menus, table, inputs)

    def render(self, result: Any, baseline: Any) -> dict[str, Any]:
        current = self._by_name(result)
        before = current.iloc[:0] if baseline is None else self._by_name(baseline)

        is_ours = current.index.name != "joint"

        def cell(table: pd.DataFrame, name: str, column: str) -> str:
            _, factor, style = self._columns[column]
            if name not in table.index or (table is before and isinstance(table[column][name], str)):
                return ""
            value = table[column][name]
            return value if isinstance(value, str) else re.sub(r"^-(?=[0.]+%?$)", "", format(value * factor, style))

        return {
            "headings": [current.columns.name or "", *(heading for heading, *_ in self._columns.values())],
            "rows": [
                [
                    [words(name) if is_ours else name, ""],
                    *([cell(current, name, key), cell(before, name, key)] for key in self._columns),
                ]
                for name in current.index
            ],
        }

    def _by_name(self, result: Any) -> pd.DataFrame:
        table = pd.DataFrame(self._table(result))
        return table if table.index.name else table.set_index(table.columns[0])
