"""The list of groups of comparisons, and the table of their figures."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

import traitlets

from workbench.design.errors import NothingToCompute
from workbench.studies.verification import GROUPS, Outcome, Verification
from workbench.studies.verification.results import SCALE, cells
from workbench.ui.run_bar import RunBar
from workbench.ui.runner import Status
from workbench.ui.verification_runner import Verifier
from workbench.ui.views import Menus, View
from workbench.ui.widget import Widget, script, styles


class GroupList(Widget):
    """A box to tick for each group, with how far it is and what it found. `bar` has the progress of them all."""

    _esm = script("verification_marks", "verification_groups")
    _css = styles("verification")
    groups = traitlets.Any([]).tag(sync=True)
    scale = traitlets.Unicode(SCALE).tag(sync=True)

    def __init__(self, verifier: Verifier) -> None:
        super().__init__()
        self._verifier = verifier
        self.bar = RunBar(verifier, "Verification", _summary)
        self.add_class("wb-controls-host")
        verifier.listen(self._describe)

    def on_tick(self, name: str, is_chosen: bool) -> None:
        self._verifier.choose([each for each in self._verifier.chosen if each != name] + [name] * is_chosen)

    def _describe(self, status: Status) -> None:
        verifier, described = self._verifier, []
        for name, group in GROUPS.items():
            found, is_chosen = verifier.finished.get(name), name in verifier.chosen
            is_due = is_chosen and status.state == "running"
            waiting = "running…" if name == verifier.in_hand else "waiting"
            marks = [[word, f"{count} {word}"] for word, count in found.counts.items()] if found else []
            if found and found.failed:
                marks.append(["failed", f"{len(found.failed)} failed"])
            if found and found.left_out:
                marks.append(["left out", f"{len(found.left_out)} left out"])
            is_barred = group.needs_files and not verifier.has_files
            idle = (
                "left out: it needs your own copies"
                if is_barred
                else "slow: tick to run"
                if group.is_slow
                else "not run"
            )
            state = {"chosen": is_chosen, "marks": marks, "text": "" if found else waiting if is_due else idle}
            described.append(
                {"name": name, "title": group.title, "help": _help(name, is_barred), "barred": is_barred} | state
            )
        self.groups = described


def _help(name: str, is_barred: bool) -> str:
    if is_barred:
        return f"Run “workbench verify {name} --files FOLDER”, or give the notebook's Verifier files=FOLDER"
    return f"Compute and show this group, as “workbench verify {name}” does"


def _summary(found: Verification) -> str:
    counts = ", ".join(f"{count} {word}" for word, count in found.counts.items())
    return f"{counts}; {f'{len(found.failed)} FAILED' if found.failed else 'none beyond its limit'}"


class FiguresView(View):
    """Reference, result, difference, limit and source: of each comparison's worst figure, or of `every` figure."""

    _esm = script("verification_marks", "verification_table")
    _css = styles("verification")
    left_out = traitlets.Any([]).tag(sync=True)

    def __init__(
        self,
        verifier: Verifier,
        title: str,
        compute: Callable[..., Verification],
        *,
        every: bool = False,
        menus: Menus | None = None,
    ) -> None:
        self._every = every
        super().__init__(verifier, title, compute, menus, lambda found: found.to_frame(worst=not every))

    def render(self, result: Verification, baseline: None) -> list[Any]:
        if not result.outcomes:
            raise NothingToCompute("", "no comparison of these groups is of this kind")
        self.left_out = [[each.title, each.reason] for each in result.left_out]
        groups = groupby(result, lambda outcome: outcome.comparison.group)
        return [[GROUPS[name].title, list(map(self._described, members))] for name, members in groups]

    def _described(self, outcome: Outcome) -> dict[str, Any]:
        comparison, shown = outcome.comparison, outcome.shown(every=self._every)
        return {
            "title": comparison.title,
            "source": " · ".join(
                filter(None, [f"{comparison.kind.capitalize()}: {comparison.source}", outcome.spread])
            ),
            "note": comparison.note if self._every or outcome.agreement != "close" else "",
            "error": outcome.error,
            "rows": [[each.quantity, *cells(each), each.agreement, each.holds] for each in shown],
        }
