"""A farm's work beside the page, and the bar that says which farm and which study."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import ipywidgets
import traitlets

from workbench.design.errors import DesignError, Problem, collecting_warnings
from workbench.design.model import Design
from workbench.dynamics.transient.parallel import Progress
from workbench.formats.layout import read_layout
from workbench.formats.named_sites import site_parts
from workbench.formats.reader.source import MAX_BYTES
from workbench.studies.farm.clusters import Clusters, clusters
from workbench.studies.farm.layout import Layout
from workbench.studies.farm.results import Farm
from workbench.ui.inputs import Options, described_menu
from workbench.ui.run_bar import RunBar
from workbench.ui.runner import Runner
from workbench.ui.session import Session
from workbench.ui.widget import Widget, script, styles

STYLE = styles("farm")

_SWITCHES = {
    "wakes": ("Wakes", "Jensen's wind and Frandsen's turbulence, unless the sea states hold them already"),
    "shoaling": ("Waves by depth", "Scale the design's wave heights with the root of the depth"),
    "same_length": ("Same length", "Keep the toe's level, not the embedment"),
}


class _Restartable(Runner):
    def restart(self, *, at_once: bool) -> None:
        """Forget every result, as something other than the design has changed."""
        with self._lock:
            self._finished, self._in_hand, self._is_asked, self._is_cancelled = {}, None, at_once, False
            for view in self._views:
                view.outdate()
            self._advance()
        self.refresh()


class FarmRunner(_Restartable):
    """Does `work(design, layout, progress=..., **options)`, where the options are those chosen in `menus`.

    `clusters` is a second runner, which waits to be started. `bar` has the layout, the menus and the progress.
    """

    def __init__(
        self, session: Session, work: Callable[..., Farm], layout: Layout, name: str, menus: dict[str, Options]
    ) -> None:
        self.layout, self._study, self._menus = layout, work, menus
        self.chosen = {key: next(iter(menu)) for key, menu in menus.items()}
        super().__init__(session, self._farm, ignoring=["load_case"])
        self.clusters = _Restartable(session, self._clusters, on_demand=True, ignoring=["load_case"])
        self.setup = FarmSetup(self, session, name, menus)
        self.bar = ipywidgets.VBox([self.setup, RunBar(self, "Farm")])

    def change(self, layout: Layout | None = None, **chosen: str) -> None:
        """Go on with another layout, or with other options of the menus, by their names."""
        self.layout, self.chosen = layout or self.layout, self.chosen | chosen
        self.clusters.restart(at_once=False)
        self.restart(at_once=True)
        self.setup.describe()

    def _farm(self, design: Design, progress: Progress) -> Farm:
        options = {key: value for name, menu in self._menus.items() for key, value in menu[self.chosen[name]].items()}
        progress(0.0)
        return self._study(design, self.layout, progress=progress, **options)

    def _clusters(self, design: Design, progress: Progress) -> Clusters:
        while (job := self._job_for(design)) is None and self._in_hand:
            progress(0.0)
            self._thread.submit(lambda: None).result()
        if job is None or job.result is None:
            raise DesignError("", "the clusters need the farm's result; run that first")
        return clusters(job.result, progress=progress)


class FarmSetup(Widget):
    """The layout with its uploads, and the choices of method."""

    _esm = script("farm_setup")
    _css = STYLE
    status = traitlets.Dict().tag(sync=True)

    def __init__(self, runner: FarmRunner, session: Session, name: str, menus: dict[str, Options]) -> None:
        super().__init__()
        self._runner, self._session, self._menus = runner, session, menus
        self._first, self._name = (runner.layout, name), name
        self._notes: list[Problem] = []
        self.visible, self.stale = True, False
        self.describe()
        session.follow(self)

    def redraw(self, snapshot: object) -> None:
        """What the readers assumed stays in sight as long as their files are in use."""
        self._session.caution(*self._notes)

    def describe(self) -> None:
        layout, chosen = self._runner.layout, self._runner.chosen
        self.status = {
            "name": self._name,
            "count": len(layout.positions),
            "is_first": layout.positions is self._first[0].positions,
            "largest_file": MAX_BYTES,
            "menus": [described_menu(name, menu, menu, chosen[name]) for name, menu in self._menus.items()],
            "switches": [[key, label, text, getattr(layout, key)] for key, (label, text) in _SWITCHES.items()],
        }

    def on_choose(self, name: str, index: int) -> None:
        self._runner.change(None, **{name: list(self._menus[name])[index]})

    def on_switch(self, key: str, value: bool) -> None:
        switch: dict[str, Any] = {key: bool(value)} if key in _SWITCHES else {}
        self._runner.change(replace(self._runner.layout, **switch))

    def on_reset(self) -> None:
        (layout, self._name), self._notes = self._first, []
        self._session.refuse()
        self._runner.change(layout)

    def on_layout(self, content: bytes, name: str) -> None:
        """Uploaded soils and states stay, but those of the first layout go with it."""
        before = self._runner.layout
        if (positions := self._read(name, content, read_layout, anew=True)) is not None:
            self._name, is_first = name, before.positions is self._first[0].positions
            self._runner.change(Layout(positions) if is_first else replace(before, positions=positions))

    def on_site(self, content: bytes, name: str) -> None:
        """The file's name, without its ending, is the one that the layout knows it by."""
        layout, stem = self._runner.layout, re.sub(r"\.\w+$", "", PurePath(name).name)
        if parts := self._read(name, content, lambda data: site_parts(data, self._session.design), anew=False):
            soils, states = ({stem: parts[key]} if key in parts else {} for key in ("soil", "states"))
            self._runner.change(replace(layout, soils={**layout.soils, **soils}, states={**layout.states, **states}))

    def _read(self, name: str, content: bytes, read: Callable[[bytes], Any], *, anew: bool) -> Any:
        try:
            with collecting_warnings() as notes:
                found = read(content)
        except DesignError as error:
            self._session.refuse(*(Problem("", f"{name} was not opened. {item}") for item in error.problems[:20]))
            return None
        self._notes = [*([] if anew else self._notes), *(Problem("", f"{name}: {note}") for note in notes)]
        self._session.refuse()
        return found
