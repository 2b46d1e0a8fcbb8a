"""What the comparisons found, as objects, tables and text."""

import textwrap
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import pandas as pd

from workbench.studies.verification.comparison import Comparison
from workbench.studies.verification.figures import CLOSE, FAIR, Figure
from workbench.studies.verification.groups import ALL

SCALE = (
    f"Close is within {100 * CLOSE:g} % of the reference, fair within {100 * FAIR:g} %, and poor beyond. "
    "A limit is only what the tests hold a figure to: a poor figure within its limit is still poor."
)
_WORST = " Each comparison shows its worst figure."
TITLES = {group.name: group.title for group in ALL}
_COLUMNS = ["group", "comparison", *Figure._fields, "agreement", "holds", "kind", "source", "note"]


class Outcome(NamedTuple):
    """The figures of one comparison, or the `error` that kept it from being computed."""

    comparison: Comparison
    figures: tuple[Figure, ...]
    error: str = ""

    @property
    def worst(self) -> Figure | None:
        """A figure beyond its limit, or else the one that differs most."""
        return max(self.figures, key=lambda figure: (not figure.holds, figure.size), default=None)

    @property
    def holds(self) -> bool:
        return bool(self.figures) and all(figure.holds for figure in self.figures)

    @property
    def agreement(self) -> str:
        """That of the figure that differs most."""
        return max(self.figures, key=lambda figure: figure.size).agreement if self.figures else "not computed"

    @property
    def spread(self) -> str:
        """What the worst figure does not tell: how many there are, and on which side they err."""
        count = len(self.figures)
        differences = sorted(figure.difference for figure in self.figures if figure.difference is not None)
        if count < 2:
            return ""
        if not differences:
            return f"{sum(bool(figure.size) for figure in self.figures)} of {count} differ"
        low, high = differences[0], differences[-1]
        return f"{count} figures" + f", {per_cent(low, '+')} to {per_cent(high, '+')}" * (self.agreement != "close")

    def shown(self, *, every: bool) -> tuple[Figure, ...]:
        return self.figures if every or not self.worst else (self.worst,)

    def to_dict(self) -> dict[str, Any]:
        about = {key: value for key, value in self.comparison._asdict().items() if key not in ("compute", "needs")}
        found = {"agreement": self.agreement, "holds": self.holds, "error": self.error or None}
        return about | found | {"figures": list(map(_described, self.figures))}


class LeftOut(NamedTuple):
    """A comparison or a whole group that was not computed, though the user did not rule it out."""

    name: str
    title: str
    reason: str


@dataclass(frozen=True, eq=False, repr=False)
class Verification:
    """The outcomes of a run; index it by a comparison's name."""

    outcomes: tuple[Outcome, ...]
    left_out: tuple[LeftOut, ...] = ()

    def __getitem__(self, name: str) -> Outcome:
        return {outcome.comparison.name: outcome for outcome in self}[name]

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self.outcomes)

    @property
    def poor(self) -> list[Outcome]:
        return [outcome for outcome in self if outcome.agreement == "poor"]

    @property
    def failed(self) -> list[Outcome]:
        """Those beyond a limit, and those that could not be computed."""
        return [outcome for outcome in self if not outcome.holds]

    @property
    def holds(self) -> bool:
        """Whether all was computed, and nothing is beyond its limit. It holds with poor comparisons too."""
        return not self.failed

    @property
    def counts(self) -> dict[str, int]:
        """How many comparisons have each agreement that occurs, the best first."""
        counts = Counter(outcome.agreement for outcome in self)
        return {word: counts[word] for word in ("close", "fair", "poor", "not computed") if counts[word]}

    def where(self, *agreements: str) -> "Verification":
        """Only the comparisons with one of these agreements, and any that failed or were left out."""
        kept = tuple(each for each in self if each.agreement in agreements or not each.holds)
        return Verification(kept, self.left_out)

    @property
    def summary(self) -> str:
        figures = sum(len(outcome.figures) for outcome in self)
        grades = ", ".join(f"{count} {word}" for word, count in self.counts.items())
        failed = "; ".join(outcome.comparison.title for outcome in self.failed)
        verdict = f"FAILED: {failed}." if failed else "None is beyond its limit."
        count = len(self.outcomes)
        single = sum(each.name not in TITLES for each in self.left_out)
        lacking = f"; {single} left out" * bool(single)
        return f"{count} comparison{'s' * (count != 1)} of {figures} figures: {grades}{lacking}. {verdict}"

    def to_frame(self, *, worst: bool = False) -> pd.DataFrame:
        """A row for each figure, or only for the `worst` of each comparison. Differences and limits are fractions."""
        rows: list[dict[str, Any]] = []
        for outcome in self:
            group, _, title, kind, source, note, *_ = outcome.comparison
            about = {"group": group, "comparison": title, "kind": kind, "source": source, "note": note}
            rows += [about | _described(figure) for figure in outcome.shown(every=not worst)]
            if not outcome.figures:
                rows.append(about | {"agreement": outcome.agreement, "holds": False, "note": outcome.error})
        return pd.DataFrame(rows, columns=_COLUMNS).astype({"difference": float, "limit": float})

    def table(self, *, every: bool = False) -> str:
        """As text: the worst figure of each comparison, or `every` figure."""
        lines = []
        for group, members in groupby(self, lambda outcome: outcome.comparison.group):
            lines.append(_row(TITLES[group].upper(), "Reference", "Result", "Unit", "Difference", "Limit", "Agreement"))
            for outcome in members:
                lines += _lines(outcome, every)
            lines.append("")
        if self.left_out:
            lines += ["LEFT OUT", *(_filled(f"{each.title}: {each.reason}", "", "    ") for each in self.left_out), ""]
        return "\n".join([*lines, _filled(SCALE + _WORST * (not every), ""), _filled(self.summary, "")])

    def __repr__(self) -> str:
        return self.table()


def cells(figure: Figure) -> tuple[str, str, str, str, str]:
    """Reference, result, unit, difference and limit, as they are shown."""
    reference, result = (value if isinstance(value, str) else f"{value:.6g}" for value in figure[1:3])
    if figure.difference is None:
        return reference, result, "", "differs" if figure.size else "same", "none" if figure.limit is None else "same"
    limit = "none" if figure.limit is None else per_cent(figure.limit)
    return reference, result, figure.unit, per_cent(figure.difference, "+"), limit


def per_cent(fraction: float, sign: str = "") -> str:
    """Two digits, but none that is only rounding noise."""
    size = abs(100 * fraction)
    if size < 1e-9:
        return "0 %"
    style = ".0f" if size >= 9.95 else ".1f" if size >= 0.995 and sign else ".2g" if size >= 1e-4 else ".0e"
    return f"{100 * fraction:{sign}{style}} %"


def _described(figure: Figure) -> dict[str, Any]:
    return figure._asdict() | {"agreement": figure.agreement, "holds": figure.holds}


def _lines(outcome: Outcome, every: bool) -> Iterator[str]:
    comparison = outcome.comparison
    yield _filled(": ".join(filter(None, [f"{comparison.title} [{comparison.source}]", outcome.spread])), "")
    for figure in outcome.shown(every=every):
        yield _row(f"    {figure.quantity}", *cells(figure), figure.agreement + ", FAILED" * (not figure.holds))
    if outcome.error:
        yield _filled(f"FAILED to compute: {outcome.error}", "    ")
    if comparison.note and (every or outcome.agreement != "close"):
        yield _filled(f"Note: {comparison.note}", "    ")


def _row(name: str, reference: str, result: str, unit: str, difference: str, limit: str, agreement: str) -> str:
    return f"{name:48} {reference:>12} {result:>12} {unit:7} {difference:>10} {limit:>9}  {agreement}"


def _filled(text: str, indent: str, hanging: str = "") -> str:
    unbroken = text.replace(" %", "\0%")  # a per cent sign stays with its number
    wrapper = textwrap.TextWrapper(118, indent, indent + hanging, break_long_words=False, break_on_hyphens=False)
    return wrapper.fill(unbroken).replace("\0", " ")
