"""The frame around the views: the messages, and the layout."""

from collections.abc import Mapping, Sequence

import ipywidgets
import traitlets

from workbench.ui.concepts import Concepts
from workbench.ui.controls import Controls
from workbench.ui.form import place_of
from workbench.ui.session import Session
from workbench.ui.toolbar import Toolbar, notebook_openers
from workbench.ui.widget import Widget, script

Views = Mapping[str, Sequence[ipywidgets.Widget]]


class Messages(Widget):
    """Errors and warnings of the named sessions, each with the field that it is about."""

    _esm = script("tips", "messages")
    lines = traitlets.Any([]).tag(sync=True)
    request = traitlets.Int().tag(sync=True)
    computing = traitlets.Int().tag(sync=True)

    def __init__(self, sessions: Mapping[str, Session]) -> None:
        super().__init__()
        self._sessions = dict(sessions)
        for session in sessions.values():
            session.listen(self._describe)

    def _describe(self) -> None:
        lines = []
        for name, session in self._sessions.items():
            notes, warnings = (session.notes, session.warnings) if session.is_valid else ([], [])
            # Only a few lines are in sight, so what answers the last action comes before lasting warnings.
            for rank, problems in enumerate(([*session.refusals, *session.problems], notes, warnings)):
                for path, text in problems:
                    place = " › ".join(filter(None, [name, place_of(session.draft, path)]))
                    lines.append(
                        (rank, {"level": "warning" if rank else "error", "place": place, "path": path, "text": text})
                    )
        with self.hold_sync():
            self.request = sum(session.request for session in self._sessions.values())
            self.computing = sum(session.computing for session in self._sessions.values())
            self.lines = [line for _, line in sorted(lines, key=lambda ranked: ranked[0])]


class Page(ipywidgets.Box):
    """Controls on the left; the headline, the messages and tabs of views on the right. `pins` offers a baseline."""

    def __init__(
        self,
        session: Session,
        controls: ipywidgets.Widget,
        headline: ipywidgets.Widget,
        views: Views,
        *,
        pins: bool = True,
    ) -> None:
        self.messages = Messages({"": session})
        self.toolbar = Toolbar(session, pins=pins).add_class("wb-toolbar-host")
        results = ipywidgets.Box([headline, _tabs(views), self.messages]).add_class("wb-results")
        super().__init__([self.toolbar, controls, results, *notebook_openers()])
        self.add_class("wb-page")


class ConceptSwitch(Widget):
    """Which concept the controls and the toolbar work on."""

    _esm = script("switch")
    names = traitlets.Any([]).tag(sync=True)
    chosen = traitlets.Int(0).tag(sync=True)

    def __init__(self, concepts: Concepts) -> None:
        super().__init__()
        self._sessions = concepts.sessions
        self._searches = [session.searches for session in self._sessions.values()]
        for session in self._sessions.values():
            session.listen(self._describe)

    def _describe(self) -> None:
        # A view that changes a concept also chooses it, so that the controls show the change and Undo takes it back.
        for index, session in enumerate(self._sessions.values()):
            if session.searches != self._searches[index]:
                self.chosen, self._searches[index] = index, session.searches
        self.names = [[key, session.design.name, bool(session.problems)] for key, session in self._sessions.items()]


class ConceptPage(ipywidgets.Box):
    """Two concepts. `fields` are the tabs of `Controls`, which each concept gets."""

    def __init__(self, concepts: Concepts, fields: Mapping[str, Sequence[str]], views: Views) -> None:
        self.messages, self.switch = Messages(concepts.sessions), ConceptSwitch(concepts)
        self.toolbars = [
            Toolbar(session, link_key=key, pins=False, paired=True).add_class("wb-toolbar-host")
            for session, key in ((concepts.a, "design"), (concepts.b, "second"))
        ]
        self.controls = [Controls(session, fields) for session in concepts.sessions.values()]
        side = ipywidgets.Box([self.switch, *self.controls]).add_class("wb-side")
        results = ipywidgets.Box([_tabs(views), self.messages]).add_class("wb-results")
        super().__init__([*self.toolbars, side, results, *notebook_openers()])
        self.add_class("wb-page")
        for index, toolbar in enumerate(self.toolbars):
            toolbar.observe(lambda _, index=index: self.switch.set_trait("chosen", index), "chosen")
        self.switch.observe(self._show_chosen, "chosen")
        self._show_chosen()

    def _show_chosen(self, change: object = None) -> None:
        for index, widgets in enumerate(zip(self.toolbars, self.controls, strict=True)):
            for widget in widgets:
                widget.layout.display = None if index == self.switch.chosen else "none"


def _tabs(views: Views) -> ipywidgets.Tab:
    grids = [
        ipywidgets.Box(list(cards)).add_class("wb-grid").add_class(f"wb-of-{len(cards)}") for cards in views.values()
    ]
    return ipywidgets.Tab(grids, titles=list(views)).add_class("wb-views")
