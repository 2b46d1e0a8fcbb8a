"""The comparisons, computed beside the page one group after another."""

import time
from collections.abc import Callable, Iterable
from typing import Any

from workbench.design.errors import DesignError, NothingToCompute, Problem
from workbench.studies.verification import GROUPS, Verification, chosen_groups
from workbench.studies.verification.copies import Folder
from workbench.studies.verification.run import left_out
from workbench.ui.runner import Background, Status
from workbench.ui.session import Blocked, Session, Snapshot


class _Unwanted(Exception):
    """Raised inside a group that was cancelled or is no longer chosen."""


class Verifier(Background):
    """Does `work(group, progress=...)` for each chosen group. Its views get what is finished in place of a design.

    The session's design has no part in the results. Only the notebook can name the folder of `files`, since a
    dashboard's visitors must not search the server's disk.
    """

    def __init__(
        self,
        session: Session,
        work: Callable[..., Verification],
        groups: Iterable[str] | None = None,
        *,
        files: Folder | None = None,
    ) -> None:
        super().__init__(session)
        self._work, self._files, self.has_files = work, files, files is not None
        self._seconds: dict[str, float] = {}
        self._derived: dict[object, Any] = {}
        self._share, self._is_cancelled = 0.0, False
        self.finished: dict[str, Verification] = {}
        self.chosen: list[str] = []
        self.in_hand: str | None = None
        self.result = Verification(())
        self.choose(group.name for group in chosen_groups(groups, has_files=self.has_files))

    @property
    def status(self) -> Status:
        with self._lock:
            if not self.chosen:
                return Status("empty")
            if not self._missing:
                return Status("done", 1.0, self.result, sum(self._seconds[name] for name in self.chosen))
            done = len(self.chosen) - len(self._missing) + self._share * (self.in_hand in self._missing)
            return Status("cancelled" if self._is_cancelled else "running", done / len(self.chosen))

    @property
    def can_start(self) -> bool:
        return self.status.state in ("done", "cancelled")

    def choose(self, groups: Iterable[str]) -> None:
        """Show these groups, and compute those that are not finished."""
        with self._lock:
            names = list(groups)
            known = chosen_groups(names, has_files=self.has_files) if names else []
            self.chosen = [group.name for group in known if group.name in names or "all" in names]
            self._go_on()

    def start(self) -> None:
        """Go on after a cancel, or else compute everything again."""
        with self._lock:
            if not self._missing:
                self.finished = {}
            self.refuse()
            self._go_on()

    def cancel(self) -> None:
        with self._lock:
            self._is_cancelled = True
            self._tell()

    def finish(self) -> Verification:
        """Wait for the chosen groups and for the views, and return the `result`."""
        self._thread.submit(self.wait).result()
        return self.result

    def results(self, compute: Callable[..., Any], snapshot: Snapshot, **options: Any) -> tuple[Any, None]:
        with self._lock:
            found, derived = self.result, self._derived
        if not self.chosen:
            raise NothingToCompute("", "tick a group on the left")
        if not found.outcomes:
            raise Blocked
        if (key := (compute, repr(options))) not in derived:
            derived[key] = compute(found, **options)
        return derived[key], None

    @property
    def _missing(self) -> list[str]:
        return [name for name in self.chosen if name not in self.finished]

    def _go_on(self) -> None:
        self._is_cancelled = False
        self._publish()
        self._thread.submit(self._work_through)

    def _work_through(self) -> None:
        while name := self._take_next():
            began = time.perf_counter()
            try:
                more = {"files": self._files} if GROUPS[name].needs_files else {}
                found = self._work(name, progress=self._progress, **more)
            except _Unwanted:
                continue
            except DesignError as error:
                self.cancel()
                self.refuse(*error.problems)
                continue
            except Exception as error:  # on this thread it would go unseen, and the bar would never stop
                self.cancel()
                self.refuse(Problem("", f"The run failed: {type(error).__name__}: {error}"))
                continue
            with self._lock:
                self._seconds[name], self.finished[name] = time.perf_counter() - began, found
                self._publish()

    def _take_next(self) -> str | None:
        with self._lock:
            self.in_hand, self._share = None if self._is_cancelled else next(iter(self._missing), None), 0.0
            self._tell()
            return self.in_hand

    def _progress(self, share: float) -> None:
        with self._lock:
            if self._is_cancelled or self.in_hand not in self.chosen:
                raise _Unwanted
            if share != self._share:
                self._share = share
                self._tell()

    def _publish(self) -> None:
        shown = [self.finished[name] for name in GROUPS if name in self.chosen and name in self.finished]
        outcomes = tuple(outcome for group in shown for outcome in group)
        lacking = tuple(each for group in shown for each in group.left_out)
        wanting = (left_out(group) for group in GROUPS.values() if group.needs_files and not self.has_files)
        self.result, self._derived = Verification(outcomes, (*lacking, *wanting)), {}
        self._tell()
        self.refresh()
