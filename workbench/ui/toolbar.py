"""The bar at the top of a page."""

import logging
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import ipywidgets
import traitlets

from workbench.design import files, yaml_text
from workbench.design.errors import DesignError, Problem, collecting_warnings
from workbench.design.model import Design
from workbench.formats import opening
from workbench.ui import links
from workbench.ui.exports import EXPORTS, Export
from workbench.ui.session import Session
from workbench.ui.widget import Widget, file_stem, script

# In the order of the course.
PAGES = {
    "Design": "design.ipynb",
    "Jackets": "jacket.ipynb",
    "Soil": "soil.ipynb",
    "Simulation": "simulation.ipynb",
    "Fatigue": "fatigue.ipynb",
    "Superelements": "superelements.ipynb",
    "Farm": "farm.ipynb",
    "Data": "data.ipynb",
    "Verification": "verification.ipynb",
}


def _notebook() -> str:
    """The file that JupyterLab runs this kernel for, if it does."""
    return Path(os.environ.get("JPY_SESSION_NAME", "")).name


def _link_of(design: Design | None) -> str:
    return links.encode(design) if design else ""


def notebook_openers() -> list[ipywidgets.Output]:
    """JupyterLab opens a notebook from a link in Markdown only, so a page holds unseen ones for its bar to follow."""
    if not _notebook():
        return []
    text = " ".join(f"[{name}]({file})" for name, file in PAGES.items())
    output = {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
    return [ipywidgets.Output(outputs=[output]).add_class("wb-openers")]


class Toolbar(Widget):
    """The other pages, examples, open, save and export, undo, the baseline, and the design's link.

    `link_key` names the design in the page's address. Without `pins` there is no baseline to offer. A `paired`
    toolbar is one of two on its page; `chosen` counts the links that asked for its design to be the one in hand.
    """

    _esm = script("navigation", "toolbar")
    status = traitlets.Dict().tag(sync=True)
    exporting = traitlets.Bool(False).tag(sync=True)
    chosen = traitlets.Int()

    def __init__(self, session: Session, *, link_key: str = "design", pins: bool = True, paired: bool = False) -> None:
        super().__init__()
        self._fixed: dict[str, object] = {"pages": PAGES, "link_key": link_key, "pins": pins, "paired": paired}
        self._fixed["exports"] = [[key, item.group, item.label] for key, item in EXPORTS.items()]
        self._session, self._exporter = session, ThreadPoolExecutor(1)
        self._opening_notes: tuple[Design, list[Problem]] = session.opened, list(session.notes)
        self._start, self._start_state = session.design, session.state
        self._linked_baseline: Design | None = None
        self._fixed["start"] = session.design.name
        self._fixed["notebook"] = _notebook()
        self._fixed["given"] = not paired and bool(os.environ.get("WORKBENCH_DESIGN"))
        session.listen(self._describe)

    def on_example(self, name: str) -> None:
        self._session.open(files.example(name))

    def on_open(self, content: bytes, name: str) -> None:
        self._open(name, lambda: opening.from_bytes(content, name))

    def on_restart(self) -> None:
        """Back to the design that the page opened on, which its lesson is about. A baseline from elsewhere goes."""
        if self._session.baseline is self._linked_baseline:
            self._session.baseline = None
        self._session.open(self._start)
        self._start, self._session.state = self._session.design, self._start_state
        self._session.refresh()

    def on_link(self, text: str, chosen: bool = False, baseline: str | None = None) -> None:
        self._open("The link", lambda: links.decode(text))
        self.chosen += chosen
        if self._fixed["pins"] and not self._session.refusals:
            self._take_baseline(baseline)

    def on_leave(self) -> None:
        """Messages keep their order, so the answer has the link of the last edit."""
        self.send({"may_leave": self.status})

    def on_save(self) -> None:
        if self._is_complete("Not saved"):
            design = self._session.design
            try:
                self.download(f"{file_stem(design.name, 'design')}.yaml", design.to_yaml())
            except DesignError as error:
                self._session.refuse(Problem("", f"Not saved: {error}"))

    def on_export(self, key: str) -> None:
        """The file is made off the event loop, from the design as it is now."""
        if not self._session.is_valid:
            self._session.refuse(Problem("", "Not exported: mend the design first, or undo."))
        elif not self.exporting:
            export, (opened, notes) = EXPORTS[key], self._opening_notes
            self.exporting = True
            self._exporter.submit(self._export, export, self._session.design, notes * (opened is self._session.opened))

    def wait(self) -> None:
        """Return once the export in hand has ended."""
        self._exporter.submit(lambda: None).result()

    def on_copy_link(self) -> None:
        if self._is_complete("No link copied"):
            self.send({"link": _link_of(self._session.design), "baseline": _link_of(self._session.baseline)})

    def on_rename(self, name: str) -> None:
        self._session.update({"name": name})

    def on_undo(self) -> None:
        self._session.undo()

    def on_pin(self, pinned: bool) -> None:
        (self._session.pin if pinned else self._session.unpin)()

    def _open(self, source: str, read: Callable[[], Design]) -> None:
        try:
            with collecting_warnings() as notes:
                design = read()
            self._session.open(design, [Problem("", f"{source}: {note}") for note in notes])
            self._opening_notes = self._session.opened, list(self._session.notes)
        except DesignError as error:
            self._session.refuse(*(Problem("", f"{source} was not opened. {item}") for item in error.problems[:20]))

    def _take_baseline(self, link: str | None) -> None:
        try:
            if link:
                with collecting_warnings():
                    self._session.pin(links.decode(link))
                self._linked_baseline = self._session.baseline
            elif self._session.baseline:
                self._session.unpin()
        except DesignError as error:
            self._session.refuse(Problem("", f"The link's baseline was not pinned: {error}"))

    def _export(self, export: Export, design: Design, notes: list[Problem]) -> None:
        session = self._session
        try:
            with collecting_warnings() as raised:
                name, content = export.make(design, notes)
            self.download(f"{file_stem(design.name, 'design')}-{name}", content)
            if raised and session.design is design:
                session.notes = [
                    Problem(path, f"Exported, but note: {message}") for path, message in dict.fromkeys(raised)
                ]
            session.refuse()
        except DesignError as error:
            session.refuse(*(Problem(path, f"Not exported: {message}") for path, message in error.problems))
        except Exception as error:  # on this thread it would go unseen
            logging.getLogger(__name__).exception("An export failed")
            session.refuse(Problem("", f"Not exported: {type(error).__name__}: {error}"))
        finally:
            self.exporting = False

    def _is_complete(self, otherwise: str) -> bool:
        if not self._session.is_valid:
            self._session.refuse(Problem("", f"{otherwise}: it would not open again. Mend the design first, or undo."))
        return self._session.is_valid

    def _describe(self) -> None:
        session = self._session
        self.status = self._fixed | {
            "name": session.draft.get("name", session.design.name),
            "description": session.design.description,
            "examples": list(files.EXAMPLES),
            "largest_file": yaml_text.MAX_BYTES,
            "can_undo": session.can_undo,
            "can_pin": not session.problems,
            "pinned": session.baseline is not None,
            "link": links.encode(session.design),
            "baseline": _link_of(session.baseline),
            "edited": session.design is not self._start,
        }
