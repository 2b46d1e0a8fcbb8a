"""The state of a page, and the loop that keeps its views up to date."""

import inspect
import logging
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple, Protocol

from workbench.design.errors import DesignError, Problem, collecting_warnings
from workbench.design.idle_keys import idle_keys
from workbench.design.model import Design, changed, validate
from workbench.formats import opening

_UNDO_STEPS = 100


class Snapshot(NamedTuple):
    """What the views are to show. `state` is the index of the selected sea state."""

    design: Design
    baseline: Design | None
    state: int


class Follower(Protocol):
    """Anything that is drawn from results."""

    visible: bool
    stale: bool

    def redraw(self, snapshot: Snapshot) -> None: ...


class Source(Protocol):
    """What a view draws from: a session, or two concepts. `labels` name its two results in a download."""

    labels: tuple[str, str]

    def follow(self, follower: Follower) -> None: ...

    def results(self, compute: Callable[..., Any], snapshot: Snapshot, **options: Any) -> tuple[Any, Any]: ...

    def refresh(self) -> None: ...

    def refuse(self, *problems: Problem) -> None: ...

    def wait(self) -> None: ...


class Blocked(Exception):
    """A view cannot be drawn, for a reason that another session reports."""


class Session:
    """The design being edited, its baseline, and what is wrong with it.

    `draft` holds every input, valid or not; `design` is the last one that was valid. A design given to the
    `workbench` command takes the place of `start`, unless the session shares its `worker` with another. `request`
    counts the calls to redraw, and `computing` is the one in hand, or 0. `searches` counts the calls to `update_from`.
    `prepare` completes each design that is opened, the first one too.
    """

    labels = ("current", "baseline")

    def __init__(
        self,
        start: Design,
        *,
        state: int | None = None,
        worker: ThreadPoolExecutor | None = None,
        prepare: Callable[[Design], Design] = lambda design: design,
    ) -> None:
        with collecting_warnings() as self.notes:
            if worker is None and (chosen := os.environ.get("WORKBENCH_DESIGN")):
                start, state = validate(opening.data_of(chosen)), None
        self._prepare, start = prepare, prepare(start)
        self.opened = self.design = start
        self.draft = start.to_dict()
        self.baseline: Design | None = None
        self.state = likeliest_state(start) if state is None else state
        self.warnings = list(idle_keys(start))
        self._invalid: list[Problem] = []
        self._failures: list[Problem] = []
        self._history: list[dict[str, Any]] = []
        self._last_edit: object = None
        self._followers: list[Follower] = []
        self._listeners: list[Callable[[], None]] = []
        self._results: dict[Design, dict[object, tuple[Any, list[Problem]]]] = {}
        self._telling = threading.Lock()
        self.refusals: list[Problem] = []
        self.computing = 0
        self._worker = worker or ThreadPoolExecutor(max_workers=1)
        self.request = self.searches = 0
        self._reported: list[Problem] = []
        self._raised: list[Problem] = []

    @property
    def is_valid(self) -> bool:
        return not self._invalid

    @property
    def problems(self) -> list[Problem]:
        """Why the draft is no design, or else why a view could not be computed."""
        return self._invalid or self._failures

    def update(self, changes: Mapping[str, Any]) -> None:
        """Change fields by path, as the controls do."""
        self.replace_draft(changed(self.draft, changes))

    def update_from(
        self,
        find: Callable[[Design], Mapping[str, Any]],
        otherwise: str,
        outcome: Callable[[Design], str] | None = None,
    ) -> None:
        """Make the changes that `find` works out from the design, off the event loop; or say `otherwise`, and why.

        `outcome` words a note on the changed design, which shows until the next change.
        """

        def attempt(draft: dict[str, Any]) -> None:
            self.computing = self.request
            self._tell()
            try:
                with collecting_warnings():
                    changes = find(validate(draft))
                if self.draft is not draft:
                    raise DesignError("", "the design was changed meanwhile")
                self.update(changes)
                if outcome and self.is_valid:
                    self.notes = [Problem("", outcome(self.design))]
            except DesignError as error:
                self.refuse(*(Problem(path, f"{otherwise}: {message}") for path, message in error.problems))
            finally:
                self.computing = 0

        self.searches += 1
        self.refresh()
        self._worker.submit(attempt, self.draft)

    def refuse(self, *problems: Problem) -> None:
        """Say why an action changed nothing, until the next one that does."""
        self.refusals = list(problems)
        self.refresh()

    def report(self, *problems: Problem) -> None:
        """During a redraw, say why a view lacks a part of its results."""
        self._reported += problems

    def caution(self, *problems: Problem) -> None:
        """During a redraw, warn about a result."""
        self._raised += problems

    def open(self, design: Design, notes: Sequence[Problem] = ()) -> None:
        """Go on with another design. The `notes` on its file show until the next change."""
        design = self._prepare(design)
        self.opened, self.state = design, likeliest_state(design)
        self.replace_draft(design.to_dict())
        self.notes = list(notes)
        self._tell()

    def undo(self) -> None:
        if self._history:
            self._last_edit = None
            self._adopt(self._history.pop())

    @property
    def can_undo(self) -> bool:
        return bool(self._history)

    def pin(self, design: Design | None = None) -> None:
        """Keep the design that the views show as the baseline, or else another `design`."""
        self.baseline = self.design if design is None else self._prepare(design)
        self.refresh()

    def unpin(self) -> None:
        self.baseline = None
        self.refresh()

    def wait(self) -> None:
        """Return once the views have caught up."""
        request = -1
        while request != self.request:
            request = self.request
            self._worker.submit(lambda: None).result()

    def replace_draft(self, draft: dict[str, Any], edit: object = None) -> None:
        """Take new inputs. Changes that follow each other with the same `edit` are undone together."""
        if draft != self.draft and (edit is None or edit != self._last_edit):
            self._history = [*self._history[1 - _UNDO_STEPS :], self.draft]
        self._last_edit = edit
        self._adopt(draft)

    def follow(self, follower: Follower) -> None:
        """Draw now, and again after every change."""
        self._followers.append(follower)
        self.refresh()
        self.wait()

    def listen(self, listener: Callable[[], None]) -> None:
        """Call now, and again whenever the inputs or the messages change."""
        self._listeners.append(listener)
        self._tell()

    def results(self, compute: Callable[..., Any], snapshot: Snapshot, **options: Any) -> tuple[Any, Any]:
        """`compute` for the design and for the baseline, each only once however many views ask."""

        def of(design: Design) -> tuple[Any, list[Problem]]:
            arguments = dict(options)
            if "state" in inspect.signature(compute).parameters and design.site.states:
                arguments["state"] = min(snapshot.state, len(design.site.states) - 1)
            known, key = self._results.setdefault(design, {}), (compute, repr(arguments))
            if key not in known:
                with collecting_warnings() as warnings:
                    known[key] = compute(design, **arguments), warnings
            return known[key]

        result, warnings = of(snapshot.design)
        self._raised += warnings
        try:
            return result, snapshot.baseline and of(snapshot.baseline)[0]
        except DesignError as error:
            self._raised.append(Problem("", f"Some views lack the baseline. In it, {error}"))
            return result, None

    def refresh(self) -> None:
        """Bring the views up to date, off the event loop. Requests that are overtaken while waiting are dropped."""
        self.request += 1
        self._worker.submit(self._redraw, self.request)
        self._tell()

    def _adopt(self, draft: dict[str, Any]) -> None:
        self.draft, self.refusals, self.notes = draft, [], []
        self.state = max(0, min(self.state, len(draft["site"].get("states", ())) - 1))
        try:
            self.design, self._invalid = validate(draft), []
        except DesignError as error:
            self._invalid = list(error.problems)
        self.refresh()

    def _redraw(self, request: int) -> None:
        if request != self.request:
            return
        snapshot = Snapshot(self.design, self.baseline, self.state)
        self._reported, self._raised = [], list(idle_keys(snapshot.design))
        # A result holds its whole model, which on a fine mesh takes hundreds of megabytes.
        self._results = {design: known for design, known in self._results.items() if design in snapshot[:2]}
        self.computing = request
        self._tell()
        for follower in self._followers:
            if not self.is_valid:
                follower.stale = True
            elif follower.visible:
                failures = _attempt(follower, snapshot)
                follower.stale = failures is not None
                self.report(*failures or ())
        self._failures, self.warnings = list(dict.fromkeys(self._reported)), list(dict.fromkeys(self._raised))
        self.computing = 0
        self._tell()

    def _tell(self) -> None:
        with self._telling:
            for listener in self._listeners:
                listener()


def _attempt(follower: Follower, snapshot: Snapshot) -> tuple[Problem, ...] | None:
    """What kept the follower from being drawn, or None if nothing did."""
    try:
        follower.redraw(snapshot)
    except Blocked:
        return ()
    except DesignError as error:
        return error.problems
    except ValueError as error:  # an argument that the user typed
        return (Problem("", str(error)),)
    except Exception as error:  # on this thread it would go unseen, and the view would look up to date
        logging.getLogger(__name__).exception("A view failed")
        return (Problem("", f"A view could not be computed: {type(error).__name__}: {error}"),)
    return None


def likeliest_state(design: Design) -> int:
    states = design.site.states
    return max(range(len(states)), key=lambda index: states[index].probability, default=0)
